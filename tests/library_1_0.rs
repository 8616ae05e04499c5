//! A program written against version 1.0, which uses every item that the library had then. It
//! never changes, and must pass with every later version.
#![cfg(test)]

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::process::ExitCode;

use beltwright::{Catalogues, Design, Error, Finding, Job, Level, check, design, search};

fn is_plain_data<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}

#[test]
fn the_types_keep_their_traits() {
    fn is_compared<T: PartialEq>() {}
    fn is_ordered<T: Copy + Ord>() {}
    is_plain_data::<(Catalogues, Design, Error, Finding, Job, Level)>();
    is_compared::<(Error, Finding, Job)>();
    is_ordered::<Level>();
    let _: fn() -> ExitCode = beltwright::run;
    assert_eq!(Job::default(), Job::new());
    assert!(Level::Error < Level::Warning && Level::Warning < Level::Note);
}

/// ContiTech, CONTI V-belts: the two-pulley example.
#[test]
fn a_drive_is_designed_checked_and_searched_for() -> Result<(), Box<dyn std::error::Error>> {
    let catalogues: Catalogues = Catalogues::built_in();
    let mut job: Job = Job::from_toml(include_str!("../docs/examples/generator.toml"))?;
    let text: String = job.to_toml();
    assert_eq!(Job::from_toml(&text)?, job);

    let drive: Design = design(&catalogues, &job)?;
    let (catalogue, section): (Option<&str>, Option<&str>) = (drive.catalogue(), drive.section());
    let (belt, centres): (Option<String>, Option<f64>) =
        (drive.belt(), drive.value("centre_distance"));
    assert_eq!((catalogue, section), (Some("contitech-foz"), Some("XPB")));
    assert_eq!(
        (belt.as_deref(), centres.map(f64::round)),
        (Some("5 x XPB 1600"), Some(512.0))
    );
    assert!(drive.is_sound());

    let alternatives: Vec<Design> = search(&catalogues, &job)?;
    assert_eq!(alternatives[0].belt(), belt);

    job.set("driver_diameter", "140")?;
    job.set("belt", "4 x XPB 1600")?;
    let installed: Design = check(&catalogues, &job)?;
    let findings: &[Finding] = installed.findings();
    let (level, code, message): (Level, &'static str, String) = (
        findings[0].level(),
        findings[0].code(),
        findings[0].message(),
    );
    assert_eq!((level, code), (Level::Error, "overloaded"));
    assert!(message.contains("50 kW"));
    Ok(())
}

#[test]
fn a_users_range_is_added_and_a_wrong_answer_is_an_error() {
    let mut catalogues = Catalogues::default();
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/format-1/config/catalogues/my-belts"
    );
    let added: Result<(), Error> = catalogues.add_folder(folder);
    assert_eq!(added, Ok(()));
    assert!(
        catalogues
            .add_folder(std::path::PathBuf::from(folder))
            .is_err()
    );

    let refused: Result<(), Error> = Job::new().set("hours", "25");
    assert!(refused.unwrap_err().to_string().contains("24"));
}
