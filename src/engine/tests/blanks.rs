//! A user's catalogue may have a blank anywhere. None may pass for a sound drive.

use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::engine::choose::options;
use crate::testing::seeded;

const ID: &str = "own";

/// A built-in range as a user's own, with each of its files changed. `None` where that does not
/// load.
fn own_copy(id: &str, mut change: impl FnMut(&str) -> String) -> Option<Catalogues> {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join(ID);
    std::fs::create_dir(&folder).unwrap();
    let built_in = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("catalogues")
        .join(id);
    let mut files: Vec<_> = built_in.read_dir().unwrap().flatten().collect();
    files.sort_by_key(std::fs::DirEntry::file_name);
    for file in files {
        let text = std::fs::read_to_string(file.path()).unwrap();
        std::fs::write(folder.join(file.file_name()), change(&text)).unwrap();
    }
    let mut catalogues = Catalogues::built_in();
    catalogues.add_folder(&folder).ok().map(|()| catalogues)
}

/// Blanks those cells of a file's tables that `is_blanked` picks, and keeps headers and row labels.
fn blanked(text: &str, is_blanked: &mut impl FnMut() -> bool) -> String {
    let mut parts: Vec<String> = text.split("'''").map(str::to_owned).collect();
    for place in (1..parts.len()).step_by(2) {
        if !parts[place - 1].ends_with("cells = ") {
            continue;
        }
        let mut lines = parts[place].trim().lines();
        let header = lines.next().unwrap();
        let second = header.split_whitespace().nth(1);
        let labels = if matches!(second, Some("ratio" | "hours" | "size")) {
            2
        } else {
            1
        };
        let mut table = format!("\n{header}\n");
        for line in lines {
            for (column, cell) in line.split_whitespace().enumerate() {
                table.push_str(if column >= labels && is_blanked() {
                    "-"
                } else {
                    cell
                });
                table.push(' ');
            }
            table.push('\n');
        }
        parts[place] = table;
    }
    parts.join("'''")
}

#[test]
fn a_blank_factor_is_told_as_that() {
    let v = "belt=3 x SPB 2500, driver_diameter=200, driven_diameter=400";
    let timing = "section=H, length=1524, driver_teeth=24, driven_teeth=48";
    let with_width = format!("{timing}, width=25.4");
    let cases = [
        (
            "contitech-ultraflex",
            "166    0.97",
            "166 -",
            v,
            "arc factor",
        ),
        (
            "contitech-ultraflex",
            "1.59    1.79",
            "1.59 -",
            v,
            "tension factor",
        ),
        (
            "contitech-ultraflex",
            "2500    0.94",
            "2500 -",
            v,
            "length factor",
        ),
        (
            "contitech-synchrobelt",
            ">=6     1.0",
            ">=6 -",
            timing,
            "mesh factor",
        ),
        (
            "contitech-synchrobelt",
            "25.4    1.00",
            "25.4 -",
            &with_width,
            "width factor",
        ),
    ];
    for (id, cell, blank, drive, what) in cases {
        let catalogues = own_copy(id, |text| text.replace(cell, blank)).unwrap();
        let job = job(&format!(
            "catalogue={ID}, {drive}, power=2, driver_speed=1450"
        ));
        let design = design(&catalogues, &job).unwrap();
        let message = finding(&design, "unrated")
            .map(Finding::message)
            .unwrap_or_default();
        assert!(
            message.contains("blank") && message.contains(what),
            "{what}: {message}"
        );
        assert!(!design.is_sound() && !design.has_finding(Code::ArcTooSmall));
    }
}

#[test]
fn a_drive_for_which_no_width_is_listed_is_not_sound() {
    let catalogues = own_copy("contitech-synchrobelt", |text| {
        let (Some(start), Some(end)) = (text.find("[widths]"), text.find("[ratings]")) else {
            return text.to_owned();
        };
        let cells = "code width factor allowable stock flanged plain\n100 - 1 620 1 27 31";
        let widths = format!("[widths]\nsource = 'T'\ncells = '''\n{cells}\n'''\n");
        [&text[..start], &widths, &text[end..]].concat()
    });
    let job = job(&format!(
        "catalogue={ID}, section=H, power=900, driver_speed=1450, driven_speed=725, \
         driver_teeth=30"
    ));
    let design = design(&catalogues.unwrap(), &job).unwrap();
    assert!(!design.is_sound());
    assert!(
        finding(&design, "unrated")
            .unwrap()
            .message()
            .contains("blank")
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_sound_drive_lacks_a_capacity(
        id in "contitech-(ultraflex|multirib|synchrobelt)|megadyne-(extra|pv)",
        one_in in prop::sample::select(vec![2u32, 5, 20, 100, u32::MAX]),
        dice in prop::collection::vec(any::<u32>(), 997),
        power in -1.0..3.0f64,
        ratio in 0.5..4.0f64,
        idlers in 0..3,
    ) {
        let mut dice = dice.iter().cycle();
        let mut is_blanked = || dice.next().unwrap() % one_in == 0;
        let catalogues = own_copy(&id, |text| blanked(text, &mut is_blanked)).unwrap();
        let power = 10f64.powf(power);
        let duty = job(&format!(
            "catalogue={ID}, power={power:.2}, driver_speed=1450, driven_speed={:.0}, \
             idlers={idlers}",
            1450.0 / ratio
        ));
        let mut designs = options::sections(&catalogues, &duty);
        let installed = designs
            .iter()
            .map(|design| design.pinned(&duty, Step::Count));
        let checks: Vec<Design> = installed
            .filter_map(|job| check(&catalogues, &job).ok())
            .collect();
        designs.extend(checks);
        prop_assert!(!designs.is_empty());
        for design in designs {
            let carries = design
                .value("capacity")
                .is_some_and(|capacity| capacity >= power - 0.01);
            let has_error = design
                .findings()
                .iter()
                .any(|found| found.level() == Level::Error);
            prop_assert!(design.is_sound() != has_error, "{:?}", design.findings());
            prop_assert!(carries || has_error, "{:?}", design.belt());
        }
    }
}
