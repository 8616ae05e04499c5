use std::path::Path;

use super::*;

#[test]
fn all_built_in_ranges_load_and_make_physical_sense() {
    let validations = validate(&Path::new(env!("CARGO_MANIFEST_DIR")).join("catalogues")).unwrap();
    let faults: Vec<String> = validations
        .iter()
        .flat_map(|found| found.errors.iter().chain(&found.warnings))
        .map(Fault::to_string)
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert_eq!(validations.len(), 19);
    assert_eq!(
        Catalogues::built_in()
            .iter()
            .flat_map(Catalogue::sections)
            .count(),
        99
    );
}

#[test]
fn every_machine_has_a_class_in_every_catalogue() {
    let machines = &machines::get().machines;
    assert!(machines.len() > 50);
    for (machine, catalogue) in machines
        .iter()
        .flat_map(|machine| BUILT_IN.iter().map(move |catalogue| (machine, catalogue)))
    {
        for power in [1.0, 100.0] {
            let class = machine.class(catalogue.range.procedure(), Some(power)).name;
            let row = catalogue
                .range
                .load_factors
                .rows
                .iter()
                .any(|label| &*label.text == class);
            assert!(
                row || catalogue.range.service_factors.column(class).is_some(),
                "{} in {}",
                machine.key,
                catalogue.range.id
            );
        }
    }
}

#[test]
fn machines_are_found_by_any_of_their_names() {
    assert_eq!(
        machines::named("Centrifugal Pump").unwrap().key,
        "centrifugal-pump"
    );
    assert_eq!(machines::named("hammer").unwrap().key, "hammer-mill");
    assert!(machines::named("conveyor").unwrap_err().contains("several"));
}

/// Validates a copy of a built-in range in which one piece of text is replaced.
fn spoiled(id: &str, file: &str, from: &str, to: &str) -> (Validation, usize) {
    let folder = tempfile::tempdir().unwrap();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("catalogues")
        .join(id)
        .read_dir()
        .unwrap()
        .flatten()
    {
        std::fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let text = std::fs::read_to_string(folder.path().join(file)).unwrap();
    std::fs::write(folder.path().join(file), text.replacen(from, to, 1)).unwrap();
    (
        validate(folder.path()).unwrap().remove(0),
        crate::text::line_of(&text, text.find(from).unwrap()),
    )
}

#[test]
fn a_malformed_range_is_named_by_file_line_and_cause() {
    let cases = [
        ("XPB.toml", "15.82", "15,82", "not a cell"),
        ("XPB.toml", "15.82", "", "17 cells"),
        ("XPB.toml", "mass = 0.192", "mass = 0", "above zero"),
        (
            "XPB.toml",
            "mass = 0.192",
            "weight = 0.192",
            "unknown field",
        ),
        ("XPB.toml", "1500 1600", "1600 1500", "out of order"),
        (
            "XPB.toml",
            "  1400    0.85",
            "  1300    0.85",
            "out of order",
        ),
        (
            "catalogue.toml",
            "format = 1",
            "format = 2\nnovel = 1",
            "newer",
        ),
        (
            "catalogue.toml",
            "contitech-ultraflex",
            "nothing",
            "not a built-in",
        ),
    ];
    for (file, from, to, cause) in cases {
        let (validation, line) = spoiled("contitech-foz", file, from, to);
        let fault = &validation.errors[0];
        assert!(
            fault.file.ends_with(file) && fault.line == line && fault.message.contains(cause),
            "{fault}"
        );
    }
}

#[test]
fn an_implausible_cell_draws_a_warning_on_its_line() {
    let cases = [
        ("contitech-foz", "XPB.toml", "15.82", "18.52"),
        (
            "contitech-foz",
            "XPB.toml",
            "  1250    0.83",
            "  1250    0.38",
        ),
        ("contitech-foz", "XPB.toml", "mass = 0.192", "mass = 192"),
        ("megadyne-extra", "SPA.toml", "1.58  1.95", "1.18  1.95"),
        (
            "contitech-ultraflex",
            "catalogue.toml",
            "2.49    2.69",
            "3.49    2.69",
        ),
    ];
    for (id, file, from, to) in cases {
        let (validation, line) = spoiled(id, file, from, to);
        assert!(
            validation.errors.is_empty()
                && validation.warnings.iter().any(|fault| fault.line == line),
            "{to}: {validation:?}"
        );
    }
}

#[test]
fn everyday_names_find_their_machines() {
    let names = [
        ("AHU", "fan"),
        ("exhauster", "fan"),
        ("air compressor", "piston-compressor"),
        ("Roots blower", "roots-blower"),
        ("vacuum pump", "vacuum-pump"),
        ("table saw", "disc-saw"),
    ];
    for (name, key) in names {
        assert_eq!(machines::named(name).unwrap().key, key);
    }
}

#[test]
fn no_blower_ranks_below_a_fan() {
    for catalogue in BUILT_IN.iter() {
        for power in [3, 30] {
            let factor = |machine: &str| {
                let answers = format!(
                    "catalogue={}, machine={machine}, power={power}, driver_speed=1450, \
                     driven_speed=1000",
                    catalogue.range.id
                );
                crate::testing::designed(&answers)
                    .value("service_factor")
                    .unwrap()
            };
            assert!(
                factor("blower") >= factor("fan") && factor("roots-blower") >= factor("blower")
            );
        }
    }
}

#[test]
fn the_usual_temperatures_are_those_that_every_range_allows() {
    let stated = BUILT_IN
        .iter()
        .filter_map(|catalogue| catalogue.range.environment.as_ref()?.temperature);
    let shared = stated.reduce(|[cold, hot], [colder, hotter]| [cold.max(colder), hot.min(hotter)]);
    assert_eq!(shared, Some(common::get().usual_temperature));
}
