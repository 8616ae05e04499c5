//! The ranges that are rated by formula, banded belts, and belts without ratings.

use super::*;

const DRIVE: &str = "driver_diameter=200, driven_diameter=400, driver_speed=1450";

#[test]
fn outside_its_domain_a_formula_is_unrated() {
    let drives = [
        "belt=1 x BX60, driver_diameter=85, driven_diameter=200, driver_speed=1450",
        "belt=1 x BX90, driver_diameter=250, driven_diameter=250, driver_speed=2900",
        "belt=1200-8M-30, driver_teeth=22, driven_teeth=22, driver_speed=6500",
    ];
    for drive in drives {
        let design = checked(drive);
        assert!(
            design.has_finding(Code::Unrated) && design.get(Key::Capacity).is_none(),
            "{drive}"
        );
    }
}

#[test]
fn a_fitted_rating_says_whose_the_constants_are() {
    let design = checked(&format!("{SPB}, catalogue=optibelt-sk"));
    let source = design.source(design.traced(Key::BasicRating).unwrap());
    assert!(
        source.contains("our fit") && source.contains("0.01 kW"),
        "{source}"
    );
    assert_eq!(design.rating_curves().len(), 2);
}

#[test]
fn a_section_keeps_its_default_range() {
    for (section, id) in [
        ("SPB", "contitech-ultraflex"),
        ("XPB", "contitech-foz"),
        ("B", "contitech-multiflex"),
        ("5V", "megadyne-oleostatic"),
    ] {
        assert_eq!(
            Catalogues::built_in().home_of(section).unwrap().range.id,
            id
        );
    }
}

/// By hand: 300 N·m on 79.58 mm pull 7540 N, and 12 teeth of 50 mm bear 12·73.5·5 = 4410 N.
#[test]
fn the_starting_torque_is_held_against_the_teeth_or_said_to_be_unused() {
    let duty = "driver_teeth=25, driven_teeth=25, driver_speed=800, power=5, starting_torque=300";
    let design = checked(&format!("belt=50 AT10/1500, {duty}"));
    assert_near(&design, Key::StartingPull, 7540.0, 1.0);
    assert!(
        finding(&design, "starting-torque")
            .unwrap()
            .message()
            .contains("4410 N")
    );
    let rubber = checked(&format!("belt=1200-8M-85, {duty}"));
    assert!(
        finding(&rubber, "starting-torque")
            .unwrap()
            .message()
            .contains("not checked")
    );
}

#[test]
fn a_band_is_pushed_as_a_whole_and_plucked_only_with_its_mass() {
    let [loose, band] =
        ["3 x 5V1000", "3/5V1000"].map(|belt| checked(&format!("belt={belt}, {DRIVE}, power=30")));
    assert_eq!(band.get(Key::Capacity), loose.get(Key::Capacity));
    assert_near(
        &band,
        Key::ForceMin,
        3.0 * loose.get(Key::ForceMin).unwrap(),
        1e-6,
    );
    assert_eq!(band.get(Key::Frequency), None);
    let weighed = checked(&format!("belt=3/5V1000, {DRIVE}, power=30, belt_mass=0.63"));
    assert_near(
        &weighed,
        Key::Frequency,
        loose.get(Key::Frequency).unwrap(),
        1e-6,
    );
}

/// By hand: 1038 mm less 18 mm is 1020 mm, which leaves 352.92 mm of span; 4·0.108·0.35292²·50² is
/// 134.5 N.
#[test]
fn a_belt_without_ratings_gets_all_but_its_capacity() {
    let drive = "belt=1 x AVX13 x 1038, belt_mass=0.108, driver_diameter=100, driven_diameter=100, driver_speed=1725, power=0.5";
    let design = checked(&format!("{drive}, measured_frequency=50"));
    assert_near(&design, Key::Centre, 352.92, 0.01);
    assert_near(&design, Key::MeasuredTension, 134.5, 0.1);
    assert!(
        !design.is_sound()
            && design.catalogue().is_none()
            && design.get(Key::StaticTension).is_none()
    );
    let rated = checked(&format!("{drive}, rating=0.9"));
    assert!(rated.is_sound() && rated.get(Key::Frequency).is_some());
    assert!(
        checked(
            "belt=300-S3M-6, driver_teeth=22, driven_teeth=22, driver_speed=600, rating=0.02, \
             belt_mass=0.008"
        )
        .is_sound()
    );
}

#[test]
fn timing_belts_grow_with_the_motor_from_fine_pitches_to_htd() {
    let pitch = |power: f64| {
        let design = designed(&format!(
            "family=timing, power={power}, driver_speed=1450, driven_speed=725"
        ));
        assert!(
            design.is_sound() && design.standing() == Level::Note,
            "{power}"
        );
        design.section.unwrap().pitch
    };
    assert!(pitch(0.1) <= 5.08 && (5.0..=10.0).contains(&pitch(3.0)) && pitch(90.0) >= 14.0);
}
