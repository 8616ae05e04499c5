//! Cures for failing drives, and adjustable sheaves.

use super::layouts::{calculated, pulley};
use super::*;
use crate::catalogue::Family;
use crate::engine::advice::cures::{NoCure, cures, first_cure};

fn failing_drives() -> Vec<Design> {
    let mut drives = Vec::new();
    let installed = [
        ("2 x SPZ 1250", "71", "180"),
        ("3 x SPA 1800", "SPA 125x4", "SPA 250x4"),
        ("3 x SPB 2000", "125", "315"),
        ("2 x B60", "140", "280"),
        ("2 x B75", "SPB 160x3", "SPB 315x3"),
        ("1 x A42", "AK34", "AK74"),
        ("2 x BX60", "2B54", "2B110"),
        ("2 x 3V500", "2-3V-365", "2-3V-690"),
        ("3 x 5V900", "180", "355"),
        ("1 x 4L440", "AK34", "AK64"),
        ("6 PJ 1321", "63", "160"),
        ("6 PL 1841", "100", "200"),
        ("1200-8M-20", "30 T", "60 T"),
        ("450-5M-9", "20 T", "40 T"),
        ("480 H 100", "20 T", "40 T"),
        ("16 T10/980", "20 T", "40 T"),
        ("1280-8MGT-20", "30 T", "60 T"),
    ];
    for (belt, driver, driven) in installed {
        for power in [1.1, 3.0, 5.5, 11.0, 22.0, 45.0] {
            for more in [
                "driver_speed=960",
                "driver_speed=1450, machine=crusher",
                "driver_speed=2900",
                "driver_speed=1450, max_diameter=330",
                "driver_speed=1450, ambient_temperature=140",
            ] {
                drives.push(checked(&format!("belt={belt}, driver_diameter={driver}, driven_diameter={driven}, power={power}, {more}")));
            }
        }
    }
    drives.retain(Design::fails);
    drives
}

#[test]
fn every_failing_drive_gets_cures_that_pass_by_their_printed_names_or_is_told_why_not() {
    let (catalogues, drives) = (Catalogues::built_in(), failing_drives());
    let mut cured = 0;
    assert!(drives.len() > 300);
    for failing in &drives {
        let found = match cures(&catalogues, failing) {
            Ok(found) => found,
            Err(cause) => {
                assert_eq!(cause, NoCure::NoPartsHelp);
                assert!(
                    failing
                        .job
                        .has_any(&[Field::MaxDiameter, Field::AmbientTemperature])
                        || failing.get(Key::Power) >= Some(22.0),
                    "{:?}",
                    failing.job
                );
                continue;
            }
        };
        cured += 1;
        assert!(!found.is_empty() && found.is_sorted_by_key(|cure| cure.change));
        assert_eq!(
            first_cure(&catalogues, failing).unwrap().belt(),
            found[0].belt()
        );
        for cure in &found {
            let mut ordered = failing.job.clone();
            ordered.set("belt", &cure.belt().unwrap()).unwrap();
            ordered.set("catalogue", cure.catalogue().unwrap()).unwrap();
            let keeps_pulleys = cure.change == Some(Change::Belts);
            for side in Side::BOTH.into_iter().filter(|_| !keeps_pulleys) {
                ordered
                    .set(
                        side.diameter_field().key(),
                        cure.pulley(side).unwrap().designation(),
                    )
                    .unwrap();
            }
            let again = check(&catalogues, &ordered).unwrap();
            // A bare diameter of a narrow inch sheave means another line to each maker.
            assert!(
                again.is_sound() || failing.section() == Some("5V"),
                "{ordered:?}"
            );
            let speed = cure.driven_speed().unwrap() / failing.driven_speed().unwrap();
            assert!((speed - 1.0).abs() <= 0.03, "{ordered:?}");
            if keeps_pulleys && failing.family() != Family::Timing {
                let marked = drive::brief::marking(&failing.job, Side::Driver)
                    .and_then(|(_, marking)| marking.grooves);
                let grooves = marked.map_or(failing.amount().unwrap().number(), f64::from);
                assert!(cure.amount().unwrap().number() <= grooves);
                let may_be_classical = ["B60", "A42", "BX60", "4L440"]
                    .iter()
                    .any(|code| failing.job.text(Field::Belt).unwrap().ends_with(code));
                assert!(
                    !may_be_classical || !cure.section().unwrap().contains('P'),
                    "{ordered:?}"
                );
            }
        }
    }
    assert!(cured > 200, "{cured}");
}

#[test]
fn an_idler_drive_and_a_layout_have_cures_too() {
    let catalogues = Catalogues::built_in();
    let with_idler = checked(&format!(
        "{SPB}, power=36, centre_distance=740, idler_diameter=160"
    ));
    let pulleys = vec![
        pulley([0.0, 0.0], 140.0, &[]),
        pulley([600.0, 0.0], 280.0, &[("power", "9")]),
        pulley([300.0, 220.0], 125.0, &[("slide", "90")]),
    ];
    let listed = calculated("belt=2 x SPA 1957, driver_speed=1450", pulleys, Mode::Check).unwrap();
    for failing in [with_idler, listed] {
        assert!(failing.fails());
        let found = cures(&catalogues, &failing).unwrap();
        assert!(
            found
                .iter()
                .all(|cure| cure.is_sound() && cure.layout().unwrap().stations.len() == 3)
        );
        assert_eq!(found[0].change, Some(Change::Belts));
        assert_eq!(
            search(&catalogues, &failing.job).unwrap()[0].belt(),
            found[0].belt()
        );
    }
}

#[test]
fn a_cogged_cure_saves_two_sevenths_of_the_loss() {
    let failing = checked(&format!("{SPB}, power=50 hp, hours=10"));
    let cure = first_cure(&Catalogues::built_in(), &failing).unwrap();
    // The loss at 50 hp is 0.2556 + 0.0001 + 3.9963 per cent of 37.285 kW.
    let expected = 2.0 / 7.0 * 0.04252 * 37.285 * 3650.0;
    assert!(
        (cure
            .energy_saved_against(failing.section.as_ref().unwrap())
            .unwrap()
            - expected)
            .abs()
            < 1.0
    );
}

#[test]
fn an_adjustable_sheave_is_held_against_its_range() {
    let with = |sheave: &str| {
        checked(&format!(
            "belt=1 x B60, driver_diameter={sheave}, driven_diameter=BK90, driver_speed=1750"
        ))
    };
    let is_refused = |sheave: &str| {
        finding(&with(sheave), "adjustable-sheave")
            .is_some_and(|finding| finding.level == Level::Error)
    };
    assert!(
        is_refused("1VP34 at 4.5 in")
            && is_refused("1VP56 at 5.5 in")
            && is_refused("4.3-5.3 at 5.6 in")
    );
    assert!(!is_refused("1VP56 at 5.3 in") && !is_refused("1VP50 at 4.5 in"));
    assert_near(
        &with("1VP56 3 1/2 turns open"),
        Key::DriverDiameter,
        4.8 * 25.4,
        0.01,
    );
    assert!(
        Job::new()
            .set("driver_diameter", "1VP44 2 turns open")
            .is_err()
    );
}
