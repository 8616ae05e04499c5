//! Questions that are asked with what a technician knows: markings, and part of a drive.

use super::*;
use crate::catalogue::Amount;
use crate::catalogue::pulley::{Fit, PulleyMarking};
use crate::engine;
use crate::engine::advice::{what_if, worn};

const PULLEYS: &str = "driver_diameter=200, driven_diameter=400, driver_speed=1450";

#[test]
fn every_pulley_that_we_name_reads_back_as_itself() {
    let catalogues = Catalogues::built_in();
    for section in catalogues.iter().flat_map(|catalogue| catalogue.sections()) {
        for parts in ["metric", "inch"] {
            let duty = format!(
                "power={}, driver_speed=1450, driven_speed=700, parts={parts}",
                section.height.powi(2) / 20.0
            );
            let design = designed(&format!(
                "catalogue={}, section={}, {duty}",
                section.range.id, section.name
            ));
            for (pulley, size) in design.pulleys().iter().zip(design.sizes().unwrap().both()) {
                let name = pulley.designation();
                if design.amount().is_none() {
                    continue;
                }
                let read = PulleyMarking::read(name).unwrap_or_else(|cause| panic!("{cause}"));
                assert!(
                    (read.size_for(section).unwrap().number() - size.number()).abs() < 0.06,
                    "{name}"
                );
                assert_eq!(
                    (read.fit(section), read.grooves.map(f64::from)),
                    (Fit::Right, design.amount().and_then(Amount::grooves)),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn a_marking_is_held_against_the_belt_and_kept_in_the_job() {
    let level = |belt: &str| {
        let design = checked(&format!(
            "belt={belt}, driver_diameter=SPB 200x3, driven_diameter=400, driver_speed=1450"
        ));
        assert_eq!(Job::from_toml(&design.job.to_toml()).unwrap(), design.job);
        finding(&design, "pulley-mismatch").map(Finding::level)
    };
    let levels = [
        "3 x XPB 2500",
        "2 x SPB 2500",
        "4 x SPB 2500",
        "3 x SPA 2500",
    ]
    .map(level);
    assert_eq!(
        levels,
        [
            None,
            Some(Level::Note),
            Some(Level::Error),
            Some(Level::Error)
        ]
    );
}

/// By hand: 177.8 mm·875/1750.
#[test]
fn an_adjustable_sheave_is_asked_for_or_worked_out() {
    let drive = "belt=1 x A42, driver_diameter=1VP44, driven_diameter=AK74, driver_speed=1750";
    assert!(
        check(&Catalogues::built_in(), &job(drive))
            .unwrap_err()
            .to_string()
            .contains("adjustable")
    );
    let design = checked(&format!("{drive}, measured_driven_speed=875"));
    assert_near(&design, Key::DriverDiameter, 88.9, 1e-6);
    assert_eq!(design.get(Key::Slip), None);
}

#[test]
fn inch_parts_are_whole_inch_belts_on_listed_sheaves() {
    let design = designed(
        "section=B, parts=inch, power=7.5, driver_speed=1750, driven_speed=875, \
         centre_distance=600",
    );
    let changed = what_if::other_speed(&Catalogues::built_in(), &design, 700.0);
    assert_eq!(changed.len(), 2);
    for design in [design].iter().chain(&changed) {
        let belt = design.belt().unwrap();
        assert!(
            belt.split_once(" x B")
                .is_some_and(|(_, inches)| inches.parse::<u32>().is_ok()),
            "{belt}"
        );
    }
    assert!(
        PulleyMarking::read(changed[0].pulleys()[1].designation())
            .unwrap()
            .is_sheave()
    );
    assert!(
        changed
            .iter()
            .all(|design| design.has_finding(Code::Adjustable))
    );
}

#[test]
fn a_belt_without_a_count_gets_its_geometry_and_what_one_carries() {
    let [one, unknown] =
        ["1 x SPB 2500", "SPB 2500"].map(|belt| checked(&format!("belt={belt}, {PULLEYS}")));
    assert_eq!(
        [Key::Capacity, Key::Centre].map(|key| unknown.get(key)),
        [Key::Capacity, Key::Centre].map(|key| one.get(key))
    );
    assert_eq!(unknown.belt().unwrap(), "SPB 2500");
    let loaded = checked(&format!("belt=SPB 2500, {PULLEYS}, power=22"));
    assert_eq!(loaded.chief_fault().unwrap().code, Code::CountUnknown);
    assert!(loaded.get(Key::CountRequired).is_some() && loaded.get(Key::StaticShaftLoad).is_none());
    assert_eq!(
        checked(&format!("belt=PJ 1956, {PULLEYS}")).get(Key::StaticTension),
        None
    );
}

#[test]
fn a_measured_speed_gives_slip_and_advice_above_two_per_cent() {
    let slips = |speed: u32| {
        checked(&format!("{SPB}, measured_driven_speed={speed}")).has_finding(Code::Slip)
    };
    assert_eq!([715, 700, 760].map(slips), [false, true, true]);
}

#[test]
fn the_calculator_agrees_with_a_check_and_its_formulas_give_its_values() {
    let whole = checked(&format!("{SPB}, measured_frequency=40"));
    let questions = [
        format!("belt=SPB 2500, {PULLEYS}, measured_frequency=40, tension=500"),
        "section=SPB, driver_diameter=200, driven_diameter=400, driven_speed=725, length=2500, \
         measured_frequency=40"
            .into(),
    ];
    for question in questions {
        let design = engine::run(
            &Catalogues::built_in(),
            &job(&question),
            Mode::Calc,
            Detail::Trace,
        )
        .unwrap();
        for key in [Key::Centre, Key::Arc, Key::BeltSpeed, Key::MeasuredTension] {
            assert_near(&design, key, whole.get(key).unwrap(), 1e-6);
        }
        assert_formulas_hold(&design);
        assert_eq!(
            check(&Catalogues::built_in(), &design.carried_on())
                .unwrap()
                .get(Key::Centre),
            whole.get(Key::Centre)
        );
    }
}

#[test]
fn a_worn_belt_is_found_by_its_pitch_or_by_its_pulleys() {
    let first = |measured: worn::WornBelt| {
        worn::candidates(&Catalogues::built_in(), &measured).unwrap()[0].name()
    };
    let ribbed = worn::WornBelt {
        pitch: Some(2.3),
        top_width: Some(14.0),
        outside_length: Some(1332.0),
        ..Default::default()
    };
    assert_eq!(first(ribbed), "6 PJ 1321");
    let wedge = worn::WornBelt {
        top_width: Some(16.0),
        height: Some(13.0),
        pulleys: [Some(207.0), Some(407.0)],
        centre_distance: Some(772.0),
        ..Default::default()
    };
    assert_eq!(first(wedge), "SPB 2500");
}
