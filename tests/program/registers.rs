//! No drive of a register is lost, invented or misread, and no input is overwritten.

use proptest::prelude::*;
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use serde_json::Value;

use crate::home::Home;

const HEADER: &str = "Name,Belt,Motor pulley,Fan pulley,Motor kW,Motor rpm";
/// One SPZ belt on 90 mm carries about 2 kW, so the third drive fails.
const DRIVES: [&str; 4] = [
    "AHU-1,3 x SPB 2500,200,400,22,1470",
    "AHU-2,2 x SPA 1600,125,250,5.5,1450",
    "AHU-3,1 x SPZ 1250,90,180,11,1450",
    "AHU-4,2 x SPZ 1400,100,200,3,1440",
];
const VERDICTS: [&str; 4] = ["AHU-1 sound", "AHU-2 sound", "AHU-3 fails", "AHU-4 sound"];

fn fill(sheet: &mut Worksheet, lines: &[&str]) {
    for (row, line) in (0..).zip(lines) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
}

fn audit(name: &str, content: impl AsRef<[u8]>) -> Vec<Value> {
    let home = Home::new();
    home.write(name, content);
    home.run(&format!("batch {name} --format json")).json()["designs"]
        .as_array()
        .unwrap()
        .clone()
}

fn audit_sheet(lines: &[&str], change: impl FnOnce(&mut Worksheet)) -> Vec<Value> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    fill(sheet, lines);
    change(sheet);
    audit("plant.xlsx", book.save_to_buffer().unwrap())
}

fn clean() -> Vec<&'static str> {
    [&[HEADER][..], &DRIVES].concat()
}

fn verdicts(designs: &[Value]) -> Vec<String> {
    let text = |design: &Value, key: &str| design[key].as_str().unwrap().to_owned();
    designs
        .iter()
        .map(|design| text(design, "name") + " " + &text(design, "verdict"))
        .collect()
}

fn value(design: &Value, key: &str) -> f64 {
    design["values"][key].as_f64().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]
    #[test]
    fn titles_blank_rows_headers_and_sheets_change_no_drive(breaks in prop::array::uniform4(0..6)) {
        let mut sheets = vec![vec!["Plant register", HEADER]];
        for (drive, kind) in DRIVES.into_iter().zip(breaks) {
            if kind == 5 {
                sheets.push(vec![HEADER]);
            }
            let between: [&[&str]; 6] = [&[], &[""], &[HEADER], &["", "Building B", HEADER], &["", "", "Roof"], &[]];
            let lines = sheets.last_mut().unwrap();
            lines.extend(between[kind as usize]);
            lines.push(drive);
        }
        let mut book = Workbook::new();
        for lines in &sheets {
            fill(book.add_worksheet(), lines);
        }
        prop_assert_eq!(verdicts(&audit("plant.xlsx", book.save_to_buffer().unwrap())), VERDICTS);
        prop_assert_eq!(verdicts(&audit("plant.csv", sheets.concat().join("\n"))), VERDICTS);
    }
}

#[test]
fn a_second_table_is_read_by_its_own_header() {
    let second = [
        "",
        "Name,Belt,Fan pulley,Motor pulley,Motor kW,Motor rpm",
        "AHU-3,1 x SPZ 1250,180,90,11,1450",
    ];
    let designs = audit_sheet(&[&clean()[..3], &second].concat(), |_| {});
    assert_eq!(verdicts(&designs), VERDICTS[..3]);
    assert_eq!(value(&designs[2], "driver_diameter"), 90.0);
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    let lines = [HEADER, "A,,90,180,1,1450", "B,,90,180,11,1450"];
    let designs = audit_sheet(&lines, |sheet| {
        sheet
            .merge_range(1, 1, 2, 1, "1 x SPZ 1250", &Format::new())
            .unwrap();
    });
    assert_eq!(verdicts(&designs), ["A sound", "B fails"]);
}

#[test]
fn a_header_may_have_two_rows() {
    let header = [
        "Name,Belt,,,,Fan",
        ",,Pulley,kW,rpm,Pulley",
        "AHU-3,1 x SPZ 1250,90,11,1450,180",
    ];
    let designs = audit_sheet(&header, |sheet| {
        sheet
            .merge_range(0, 2, 0, 4, "Motor", &Format::new())
            .unwrap();
    });
    assert_eq!(verdicts(&designs), ["AHU-3 fails"]);
    assert_eq!(value(&designs[0], "driven_diameter"), 180.0);
}

#[test]
fn a_number_format_gives_the_unit_and_what_passes_through() {
    let lines = [
        "Asset,Name,Belt,Motor pulley,Fan pulley,Power,Motor rpm",
        ",A,3 x SPB 2500,200,400,,1470",
    ];
    let designs = audit_sheet(&lines, |sheet| {
        sheet
            .write_with_format(1, 0, 42, &Format::new().set_num_format("000000"))
            .unwrap();
        sheet
            .write_with_format(1, 5, 10, &Format::new().set_num_format("0.0 \"hp\""))
            .unwrap();
    });
    // 10 hp are 7.457 kW, and the usual service factor is 1.2.
    assert!((value(&designs[0], "design_power") - 8.948).abs() < 0.001);
    assert_eq!(designs[0]["columns"]["Asset"], "000042");
}

#[test]
fn a_formula_without_a_value_gets_no_belt_designed() {
    let designs = audit_sheet(&[HEADER, "A,,200,400,22,1470"], |sheet| {
        sheet
            .write(1, 1, Formula::new("=Belts!A1").set_result(""))
            .unwrap();
    });
    assert_ne!(designs[0]["verdict"], "sound");
    assert!(designs[0]["belt"].is_null());
}

#[test]
fn a_stray_cell_and_a_hidden_column_change_nothing() {
    let stray = audit_sheet(&clean(), |sheet| {
        sheet.write(1_000_000, 16_000, "x").unwrap();
    });
    assert_eq!(verdicts(&stray), VERDICTS);
    let lines = [
        "Name,Belt,Motor pulley,Fan pulley,Power,Motor kW,Motor rpm",
        "AHU-3,1 x SPZ 1250,90,180,1,11,1450",
    ];
    let hidden = audit_sheet(&lines, |sheet| {
        sheet.set_column_hidden(4).unwrap();
    });
    assert_eq!(verdicts(&hidden), ["AHU-3 fails"]);
}

#[test]
fn a_drive_without_a_known_belt_is_listed_and_gets_none() {
    let designs = audit(
        "plant.csv",
        format!("{HEADER},Fan rpm\nA,?,?,?,?,?,?\nB,tbd,,,,,\nC,N/A,N/A,N/A,2,1750,1750\n"),
    );
    assert_eq!(
        verdicts(&designs),
        ["A not-judged", "B not-judged", "C not-judged"]
    );
    assert!(designs.iter().all(|design| design["belt"].is_null()));
}

#[test]
fn a_vague_machine_is_judged_as_the_worst_that_it_may_be() {
    let factor = |machine: &str| {
        value(
            &audit(
                "plant.csv",
                format!("{HEADER},Machine\n{},{machine}\n", DRIVES[0]),
            )[0],
            "service_factor",
        )
    };
    assert!(factor("compressor") >= factor("piston-compressor"));
    assert!(factor("compressor") > factor("fan"));
}

#[test]
fn centres_are_inches_beside_horsepower_and_sheaves() {
    let text = "Designation,HP,Motor RPM,Motor Sheave,Fan Pulley,Belts,C to C\nRTU-1,2,1725,AK41 x 7/8,AK74 x 1,1 x A44,14 1/4\n";
    assert!((value(&audit("plant.csv", text)[0], "centre_distance") - 14.25 * 25.4).abs() < 5.0);
}

#[test]
fn a_flywheel_is_a_pulley_and_the_filters_are_not_belts() {
    let text = "Equipment Name,Capacity,AHU Filter Qty,AHU V Belt Qty,AHU V Belt Size,Blower Flywheel Size,Motor Capacity,Motor Pulley Size,Motor RPM\n\
                AHU,20 TR,6,2,B-65,12 inch,7.5 HP,6 inch,1440\n";
    let design = &audit("plant.csv", text)[0];
    assert_eq!(value(design, "count"), 2.0);
    assert!((value(design, "driven_speed") - 720.0).abs() < 10.0);
}

#[test]
fn no_command_overwrites_its_input() {
    let home = Home::new();
    let (job, register) = (
        "power = 7.5\ndriver_speed = 1450\ndriven_speed = 600\n",
        clean().join("\n"),
    );
    home.write("job.toml", job);
    home.write("plant.csv", &register);
    for command in [
        "design job.toml -o job.toml",
        "design --power 3 --driver-speed 960 --driven-speed 480 -o job.toml",
        "batch plant.csv -o ./plant.csv",
        "history plant.csv -o plant.csv",
    ] {
        assert_eq!(home.run(command).status, 2, "{command}");
    }
    assert_eq!(
        [home.read("job.toml"), home.read("plant.csv")],
        [job, &register]
    );
}

#[test]
fn the_table_for_people_names_each_cell_that_is_left_out() {
    let rows = format!(
        "{HEADER},Hours\nA,3 x SPB 2500,200,400,lots,1470,8\n{},often\n",
        DRIVES[2]
    );
    let table = Home::new()
        .run_with(&["batch", "-", "--format", "text"], rows)
        .out;
    assert!(
        table.contains("\"lots\"") && table.contains("\"often\""),
        "{table}"
    );
}
