//! A design that was saved with its parts, opened again or checked.

use super::*;

fn saved(answers: &str) -> (Design, String) {
    let design = designed(answers);
    let text = design.job_to_save().to_toml();
    (design, text)
}

#[test]
fn a_saved_design_is_checked_with_its_parts_in_every_form() {
    let catalogues = Catalogues::built_in();
    let mut jobs = [
        "",
        "family=timing",
        "idler_diameter=125",
        "outside_diameters=yes, driver_diameter=145.6",
    ]
    .map(|further| job(&format!("{DUTY}, {further}")))
    .to_vec();
    jobs.extend(examples::layouts().into_iter().take(1));
    for job in jobs {
        let design = design(&catalogues, &job).unwrap();
        let mut built = Job::from_toml(&design.job_to_save().to_toml()).unwrap();
        // What was built stays, whatever it has to do now.
        built.set("hours", "24").unwrap();
        let checked = check(&catalogues, &built).unwrap();
        assert_eq!(
            (checked.catalogue(), checked.belt()),
            (design.catalogue(), design.belt())
        );
        assert_near(
            &checked,
            Key::Centre,
            design.get(Key::Centre).unwrap(),
            1e-6,
        );
        assert!(checked.has_finding(Code::SavedParts));
    }
}

#[test]
fn a_belt_that_the_check_names_comes_before_the_saved_one() {
    let (design, text) = saved(DUTY);
    let mut job = Job::from_toml(&text).unwrap();
    job.set("belt", "5 x SPA 2000").unwrap();
    let checked = check(&Catalogues::built_in(), &job).unwrap();
    assert_eq!(checked.belt().unwrap(), "5 x SPA 2000");
    assert_eq!(checked.sizes(), design.sizes());
}

#[test]
fn the_centres_that_a_design_aimed_at_are_no_measurement() {
    let (_, text) = saved(&format!("{DUTY}, section=SPC, centre_distance=740"));
    let mut job = Job::from_toml(&text).unwrap();
    let as_saved = check(&Catalogues::built_in(), &job).unwrap();
    assert_eq!(as_saved.get(Key::PathLength), as_saved.get(Key::Length));
    assert!(as_saved.has_finding(Code::Unused));
    job.set("centre_distance", "1200").unwrap();
    assert!(
        check(&Catalogues::built_in(), &job)
            .unwrap()
            .has_finding(Code::CentreMismatch)
    );
}

#[test]
fn a_change_of_letter_case_keeps_the_parts_and_a_change_of_answer_does_not() {
    let (design, text) = saved(&format!(
        "{DUTY}, section=XPA, catalogue=contitech-foz, driver_diameter=SPA 140x2"
    ));
    for respelt in [
        text.to_lowercase(),
        text.replace("contitech-foz", "ContiTech-FOZ"),
    ] {
        let opened =
            crate::design(&Catalogues::built_in(), &Job::from_toml(&respelt).unwrap()).unwrap();
        assert!(
            opened.is_as_saved && opened.belt() == design.belt(),
            "{respelt}"
        );
    }
    let changed = Job::from_toml(&text.replace("7.5", "5.5")).unwrap();
    assert!(changed.saved_parts().is_none());
}
