use proptest::prelude::*;

use super::*;
use crate::job::{Field, Job};
use crate::testing::{job, seeded};

fn open(bytes: &[u8]) -> Result<Register<'_>> {
    Register::open(bytes, &Options::default(), &Catalogues::built_in())
}

fn readings(text: &str) -> Vec<String> {
    open(text.as_bytes()).unwrap().tables[0]
        .header
        .columns
        .iter()
        .map(header::Column::describe)
        .collect()
}

#[test]
fn captions_are_read_as_people_write_them() {
    let cases = [
        ("Motor kW", "22", "power [kW]"),
        ("Power [K W]", "22", "power [kW]"),
        ("HP", "5", "power [hp]"),
        ("Motor size", "5 HP", "power [kW]"),
        ("Power (nameplate, hp)", "5", "power [hp]"),
        ("Nennleistung in kW", "5", "power [kW]"),
        ("Motor RPM", "1470", "driver_speed [rpm]"),
        ("Speed (fan)", "700", "driven_speed [rpm]"),
        ("Fan sheave", "12.4", "driven_diameter [in]"),
        (
            "Motor pulley OD (mm)",
            "207",
            "driver_diameter [mm] over the rim",
        ),
        ("No. of belts", "3", "count"),
        ("C to C", "772", "centre_distance [mm]"),
        ("Ctr dist", "772", "centre_distance [mm]"),
        ("Hours per day", "24", "hours [h]"),
        ("Section", "Packing", "your own column"),
        ("Motor size", "132", "not read; did you mean power?"),
        ("Pwoer [kW]", "22", "power [kW]"),
        ("Pwoer", "22", "not read; did you mean power?"),
        ("Rating [kW]", "22", "not read; did you mean power?"),
        ("Motor power [kVA]", "22", "not read; did you mean power?"),
        ("Quantity", "4", "not read; did you mean count?"),
    ];
    for (caption, cell, reading) in cases {
        assert_eq!(
            readings(&format!(
                "Name;Belt;Filter;{caption}\nFan;SPB 2500;F7;{cell}\n"
            ))[3],
            reading,
            "{caption}"
        );
    }
    assert_eq!(readings("Machine,Belt\nExtractor 7,SPB 2500\n")[0], "name");
}

#[test]
fn an_odd_cell_does_not_cost_the_row_of_units() {
    let rows =
        rows_of(b"name,belt,power,driver_speed\n(text),as marked,hp,approx.\nFan,B91,10,1450\n");
    assert!((rows[0].1.as_ref().unwrap().number(Field::Power).unwrap() - 7.457).abs() < 0.001);
}

#[test]
fn headings_and_totals_are_skipped_and_drives_never() {
    let text = "Site,Name,Belt,Power\nHall A,,,\nTotal,Fan,B91,5\n,Total air fan,B91,-\n,Grand \
                total,,5\nTotal,,,5\n";
    let mut register = open(text.as_bytes()).unwrap();
    let lines: Vec<u64> = std::iter::from_fn(|| register.next_drive().unwrap())
        .map(|row| row.line())
        .collect();
    assert_eq!((lines, register.account().skipped_rows), (vec![3, 4], 3));
}

#[test]
fn a_note_may_span_lines_and_hold_commas() {
    let rows = rows_of(
        b"name,power,notes\nFan,5,\"Checked:\nguard, key, bush, oil\nall well\"\nPump,7,\n",
    );
    assert_eq!(
        rows.iter()
            .map(|(line, job)| (*line, job.is_ok()))
            .collect::<Vec<_>>(),
        [(2, true), (5, true)]
    );
}

#[test]
fn the_sheet_with_the_drives_is_found_and_a_huge_workbook_is_refused() {
    let book = |filler: usize| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let cover = book.add_worksheet();
        for row in 0..filler {
            cover
                .write_string(row as u32, 0, format!("{row}{}", "x".repeat(32_000)))
                .unwrap();
        }
        let drives = book.add_worksheet();
        drives
            .write_row(2, 1, ["Name", "Motor kW"])
            .unwrap()
            .write(3, 1, "Fan")
            .unwrap()
            .write(3, 2, 1.125)
            .unwrap();
        book.save_to_buffer().unwrap()
    };
    assert_eq!(rows_of(&book(1)), [(4, Ok(job("name=Fan, power=1.1250")))]);
    assert!(
        open(&book(3200))
            .err()
            .unwrap()
            .to_string()
            .contains("unpacked")
    );
}

fn rows_of(bytes: &[u8]) -> Vec<(u64, Result<Job>)> {
    let mut register = open(bytes).unwrap();
    let records = Vec::from_iter(std::iter::from_fn(|| register.next_drive().unwrap()));
    let job_of = |row: &Row| {
        let mut answers = row.answers()?;
        answers
            .odd_cells
            .pop()
            .map_or(Ok(answers.job), |odd| Err(odd.cause))
    };
    records
        .iter()
        .map(|row| (row.line(), job_of(row)))
        .collect()
}

#[test]
fn units_in_the_header_apply_to_bare_numbers_only() {
    let rows = rows_of(b"Power [W];Driver Speed (1/min);max width in\n750;1450;2\n2 kW;960;\n");
    assert_eq!(
        rows[0].1,
        Ok(job("power=0.75, driver_speed=1450, max_width=50.8"))
    );
    assert_eq!(rows[1].1, Ok(job("power=2, driver_speed=960")));
}

#[test]
fn a_row_of_units_applies_and_a_row_of_sums_is_no_drive() {
    let rows = rows_of(b"name,power,driver_speed\n,[W],rpm\nFan,750,1450\nTotal,750,1450\n");
    assert_eq!(
        rows,
        [(3, Ok(job("name=Fan, power=0.75, driver_speed=1450")))]
    );
}

#[test]
fn a_header_that_cannot_be_trusted_is_refused() {
    for (text, cause) in [
        ("power [mm],name\n", "kW, W"),
        ("power,Power [hp]\n", "twice"),
        ("a,b\n1,2\n", "no header"),
    ] {
        assert!(
            open(text.as_bytes())
                .err()
                .unwrap()
                .to_string()
                .contains(cause),
            "{text}"
        );
    }
}

#[test]
fn a_bad_row_costs_only_itself() {
    let long = "x".repeat(200_000);
    let text =
        format!("name,power,hours\n\"open,1,2\nb,7,5,8\n{long},1,2\n\"two\nlines\",3,4\nlast,5,6");
    let rows = rows_of(text.as_bytes());
    let outcome: Vec<(u64, String)> = rows
        .into_iter()
        .map(|(line, job)| {
            (
                line,
                job.map_or_else(|error| error.to_string(), |job| job.to_toml()),
            )
        })
        .collect();
    let expected = [
        (2, "not closed"),
        (3, "more cells"),
        (4, "longer than"),
        (5, "power = 3"),
        (7, "power = 5"),
    ];
    assert_eq!(outcome.len(), expected.len());
    assert!(
        outcome
            .iter()
            .zip(expected)
            .all(|((line, text), (at, holds))| *line == at && text.contains(holds)),
        "{outcome:?}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_dialect_gives_the_same_job(
        separator in "[,;\t]",
        end in "\n|\r\n|\r",
        title in "(Plant 7, hall B; drives|sep=;|)",
        encoding in 0..5usize,
        comma in any::<bool>(),
    ) {
        let power = if comma { "\"7,5\"" } else { "7.5" };
        let text = [
            title.as_str(),
            "",
            "NAME|Asset|Power",
            "||",
            &format!("Lüfter|A1|{power}"),
            "",
        ]
        .join(&end)
        .replace('|', &separator);
        let bytes: Vec<u8> = match encoding {
            0 => text.into(),
            1 => format!("\u{feff}{text}").into(),
            2 => format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            3 => format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect(),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        };
        prop_assert_eq!(
            rows_of(&bytes),
            vec![(5, Ok(job("name=Lüfter, power=7.5")))]
        );
    }

    #[test]
    fn any_bytes_give_rows_or_a_message(
        tail in proptest::collection::vec(proptest::sample::select(b"\",;\r\n1a\xff\0".to_vec()), 0..200),
    ) {
        let bytes = [&[b' '; 64][..], b"name,power\n", &tail].concat();
        let lines: Vec<u64> = rows_of(&bytes).into_iter().map(|(line, _)| line).collect();
        prop_assert!(lines.is_sorted_by(|earlier, later| earlier < later));
    }
}
