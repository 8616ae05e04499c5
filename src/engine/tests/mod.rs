mod advice;
mod blanks;
mod choosing;
mod codes;
mod cures;
mod known;
mod layouts;
mod one_answer;
mod ranges;
mod saved;
mod shelf;
mod tension;

use super::advice::what_if;
use super::formulas::geometry::OpenBelt;
use super::*;
use crate::catalogue::Size;
use crate::job::examples;
use crate::testing::{designed, job};
use crate::units::Units;

const SPB: &str = "belt=3 x SPB 2500, driver_diameter=200, driven_diameter=400, driver_speed=1450";
const DUTY: &str = "power=7.5, driver_speed=1450, driven_speed=600";

fn checked(answers: &str) -> Design {
    check(&Catalogues::built_in(), &job(answers)).unwrap()
}

fn finding<'a>(design: &'a Design, code: &str) -> Option<&'a Finding> {
    design
        .findings()
        .iter()
        .find(|finding| finding.code() == code)
}

#[track_caller]
fn assert_near(design: &Design, key: Key, expected: f64, tolerance: f64) {
    let value = design.get(key).unwrap_or(f64::NAN);
    assert!(
        (value - expected).abs() <= tolerance,
        "{key:?} is {value}, not {expected}"
    );
}

/// Drives that between them take every branch that has a formula.
fn varied_designs() -> Vec<Design> {
    let catalogues = Catalogues::built_in();
    let others = [
        "catalogue=megadyne-extra, torque=50, driver_speed=1450, driven_speed=2900, idlers=1, \
         measured_force=30",
        "catalogue=megadyne-oleostatic, power=2, driver_speed=60, driven_speed=15, \
         measured_frequency=30",
        "catalogue=contitech-foz, power=0.2, driver_speed=60, driven_speed=20",
        "family=timing, power=0.05, driver_speed=1000, driven_speed=2500, idlers=1",
        "family=ribbed, power=2, driver_speed=1450, driven_speed=700, twist=90",
        "family=ribbed, power=2, driver_speed=1450, driven_speed=300, twist=90",
        "family=ribbed, power=2, driver_speed=1450, driven_speed=700, twist=45, idlers=1",
        "family=ribbed, power=2, driver_speed=300, driven_speed=1450, flat_pulley=yes",
        "section=B, power=15, driver_speed=1450, driven_speed=360, flat_pulley=yes",
        "section=B, power=15, driver_speed=1450, driven_speed=200, flat_pulley=yes",
        "section=SPB, count=4, machine=fan, power=3, driver_speed=1450, driven_speed=700, \
         measured_force=9, new_belt=yes",
        "catalogue=optibelt-sk, section=5V, power=30, driver_speed=1450, driven_speed=700, \
         idlers=1, banded=yes, belt_mass=0.7, measured_force=90",
        "catalogue=optibelt-vb, power=0.2, driver_speed=15, driven_speed=10",
        "catalogue=optibelt-omega, power=3, driver_speed=1450, driven_speed=2900, idlers=1",
        "section=3M, power=0.01, driver_speed=150, driven_speed=100",
        "section=AT10, power=3, driver_speed=1450, driven_speed=700, starting_torque=80",
        "section=SPA, power=3, driver_speed=1450, driven_speed=700, idlers=1, measured_span=200, \
         measured_frequency=99",
        "section=SPA, power=3, driver_speed=1450, driven_speed=700, centre_distance=640, measured_force=20 N at 12 mm",
        "section=SPB, count=4, power=4, driver_speed=1450, driven_speed=700, measured_tension=150",
        "section=8M, power=3, driver_speed=1450, driven_speed=700, starting_torque=60",
        "section=SPA, power=3, driver_speed=1450, driven_speed=700, idler_diameter=125, turns=both",
    ];
    let published = examples::all()
        .into_iter()
        .map(|job| design(&catalogues, &job).unwrap());
    published
        .chain(others.map(designed))
        .chain([checked(SPB)])
        .collect()
}

fn failing_designs() -> [Design; 3] {
    [
        "power=90",
        "power=90, catalogue=megadyne-extra",
        "power=90, driver_diameter=125",
    ]
    .map(|change| checked(&format!("{SPB}, {change}")))
}

#[test]
fn every_formula_and_every_set_of_cells_gives_its_value() {
    let sound = varied_designs();
    assert!(sound.iter().all(Design::is_sound));
    sound
        .iter()
        .chain(&failing_designs())
        .for_each(assert_formulas_hold);
}

pub(super) fn assert_formulas_hold(design: &Design) {
    for traced in design.trace() {
        let value = design.get(traced.key).unwrap();
        let by_hand = match &*traced.formula {
            "" => traced.interpolation(),
            formula => Some(design.in_numbers(formula)),
        };
        // Five digits in the operands give four in the result; a margin or an error is a small
        // difference.
        let slack = if traced.key.quantity() == crate::units::Quantity::Percent {
            0.02
        } else {
            5e-4 * value.abs()
        };
        let worked = by_hand
            .as_deref()
            .map_or(Ok(value), crate::units::arithmetic::evaluate);
        assert!(
            worked
                .as_ref()
                .is_ok_and(|worked| (worked - value).abs() <= slack),
            "{:?}: {by_hand:?} is not {value}",
            traced.key
        );
        assert!(
            !design.in_words(&traced.remark, Units::Metric).contains('{'),
            "{}",
            traced.remark
        );
        assert_eq!(
            design.work_out(traced.shortcut, |_| None).is_some(),
            !traced.shortcut.is_empty()
        );
    }
}

#[test]
fn every_section_yields_a_sound_drive() {
    let catalogues = Catalogues::built_in();
    for section in catalogues.iter().flat_map(|catalogue| catalogue.sections()) {
        let ratings = &section.ratings;
        let middle = [ratings.sizes.len() / 3, 0, ratings.speeds.len() / 4];
        let by_formula = section
            .formula
            .as_ref()
            .map(|formula| formula.kilowatts(1.5 * section.min_size, 700.0));
        let duty = match ratings.cell(middle) {
            None if by_formula.is_some() => {
                format!("power={:.4}, driver_speed=700", by_formula.unwrap())
            }
            Some(rating) => {
                format!(
                    "power={:.4}, driver_speed={}",
                    rating * section.rating_unit.in_kilowatts(),
                    ratings.speeds[middle[2]]
                )
            }
            None => "power=3, rating=0.88, driver_speed=2850".into(),
        };
        let mut job = job(&format!(
            "catalogue={}, section={}, {duty}",
            section.range.id, section.name
        ));
        job.put_number(
            Field::DrivenSpeed,
            job.number(Field::DriverSpeed).unwrap() / 1.5,
        );
        let design = design(&catalogues, &job).unwrap();
        assert!(
            design.is_sound() && design.get(Key::Frequency).is_some(),
            "{}: {:?}",
            section.title(),
            design.findings()
        );
        assert_eq!(design.pulleys().len(), 2);
    }
}

/// ContiTech, CONTI V-belts. Table 59 is the tension from the power, for a tension factor of 1.75
/// (light load, 145°); Table 60 is the part from centrifugal force. Both are printed to the newton.
#[test]
fn static_tension_agrees_with_contitechs_tables() {
    let tension = |section: &str, power: f64, belt_speed: f64| {
        // Pulleys 300 mm apart in diameter wrap 145° at centres of 150/cos(72.5°).
        let length = OpenBelt {
            small: 200.0,
            large: 500.0,
        }
        .length(150.0 / 72.5f64.to_radians().cos());
        let speed = belt_speed * 60_000.0 / (std::f64::consts::PI * 200.0);
        let drive = format!(
            "section={section}, count=1, length={length}, driver_diameter=200, \
             driven_diameter=500, load=light, rating=500"
        );
        checked(&format!("{drive}, power={power}, driver_speed={speed}"))
            .get(Key::StaticTension)
            .unwrap()
    };
    for (power, belt_speed, printed) in [
        (10.0, 18.0, 486.0),
        (2.0, 4.0, 437.0),
        (5.0, 10.0, 437.0),
        (20.0, 20.0, 875.0),
        (50.0, 30.0, 1458.0),
        (1.0, 12.0, 72.0),
    ] {
        let from_power = tension("SPB", power, belt_speed) - tension("SPB", 1e-5, belt_speed);
        assert!(
            (from_power - printed).abs() < 1.0,
            "{power} kW at {belt_speed} m/s: {from_power}"
        );
    }
    for (section, belt_speed, printed) in [
        ("XPB", 18.0, 62.0),
        ("XPB", 30.0, 173.0),
        ("XPZ", 20.0, 29.0),
        ("SPC", 20.0, 152.0),
        ("B", 10.0, 17.0),
        ("D", 30.0, 567.0),
        ("SPB", 40.0, 285.0),
    ] {
        assert!(
            (tension(section, 1e-5, belt_speed) - printed).abs() < 1.0,
            "{section} at {belt_speed} m/s"
        );
    }
}

#[test]
fn each_limit_is_a_finding_at_its_level() {
    use Level::*;
    let pj = "catalogue=megadyne-pv, belt=8 PJ 1321, driver_diameter=80, driven_diameter=160, \
              driver_speed=2900, power=1";
    let h = "belt=600 H 100, driver_teeth=24, driven_teeth=48, driver_speed=1450, power=1";
    let flat = "belt=5 x 22x5600, driver_diameter=280, driven_diameter=1400, flat_pulley=yes, \
                driver_speed=1450";
    let cases = [
        (SPB, "power=60", "overloaded", Error),
        (SPB, "driver_speed=4000", "belt-speed", Error),
        (SPB, "driver_speed=3600, idlers=5", "flex-frequency", Error),
        (SPB, "driver_diameter=125", "pulley-too-small", Error),
        (SPB, "driver_diameter=125", "unrated", Error),
        (SPB, "driven_diameter=900", "belt-too-short", Error),
        (SPB, "centre_distance=300", "pulleys-overlap", Error),
        (
            SPB,
            "belt=3 x SPB 4950, driven_diameter=1500",
            "arc-too-small",
            Error,
        ),
        (SPB, "centre_distance=900", "centre-mismatch", Warning),
        (SPB, "driven_speed=600", "speed-error", Warning),
        (SPB, "belt=13 x SPB 2500", "too-many", Warning),
        (SPB, "belt=3 x SPB 2510", "not-stock", Note),
        (SPB, "max_width=60", "max-width", Error),
        (SPB, "catalogue=megadyne-extra, idlers=3", "unrated", Error),
        (
            SPB,
            "catalogue=megadyne-extra, driver_speed=3000",
            "balancing",
            Warning,
        ),
        (SPB, "belt=2 x BB98", "unrated", Error),
        (pj, "twist=90", "twist", Error),
        (pj, "catalogue=contitech-multirib", "unrated", Error),
        (
            pj,
            "catalogue=contitech-multirib, driver_shaft=48",
            "bush",
            Warning,
        ),
        (
            pj,
            "catalogue=contitech-multirib, belt=16 PJ 1321, driver_diameter=30",
            "belt-too-wide",
            Note,
        ),
        (h, "driver_teeth=16", "pulley-too-small", Error),
        (h, "power=9", "working-tension", Error),
        (h, "belt=600 H 125", "not-stock-width", Note),
        (
            h,
            "belt=100 XL 037, driver_teeth=10, driven_teeth=44, driver_speed=900",
            "teeth-in-mesh",
            Note,
        ),
        (flat, "driven_diameter=700", "flat-pulley", Error),
        (flat, "power=110", "surface-pressure", Error),
    ];
    for (base, change, code, level) in cases {
        assert!(
            finding(&checked(base), code).is_none(),
            "{base} has {code} already"
        );
        let changed = checked(&format!("{base}, {change}"));
        assert_eq!(
            finding(&changed, code).map(Finding::level),
            Some(level),
            "{change}: {:?}",
            changed.findings()
        );
    }
}

#[test]
fn an_unrated_point_keeps_geometry_and_tension_and_says_what_to_do() {
    let design = checked(
        "catalogue=contitech-multirib, belt=10 PL 2477, driver_diameter=112, driven_diameter=224, \
         driver_speed=700, power=5",
    );
    let message = finding(&design, "unrated").unwrap().message();
    assert!(
        ["170 mm to 250 mm", "megadyne-pv", "give it as rating"]
            .iter()
            .all(|part| message.contains(part)),
        "{message}"
    );
    assert!(
        design.get(Key::Rating).is_none()
            && design.get(Key::Centre).is_some()
            && design.get(Key::Frequency).is_some()
    );
}

/// Table 26 has 0.53 kW for 100 mm at 100 rpm. Megadyne's Table 4 has 0.91 kW for 250 mm Extra SPA
/// at 100 rpm, 1.72 at 200.
#[test]
fn the_two_safe_readings_beyond_a_table_come_with_a_note() {
    let slow =
        checked("belt=1 x XPB 1600, driver_diameter=100, driven_diameter=100, driver_speed=50");
    let large = checked(
        "catalogue=megadyne-extra, belt=1 x SPA 3000, driver_diameter=500, driven_diameter=500, \
         driver_speed=100",
    );
    assert_near(&slow, Key::Rating, 0.53 / 2.0, 1e-9);
    assert_near(&large, Key::Rating, 1.72, 1e-9);
    assert!(slow.has_finding(Code::BeyondTable) && large.has_finding(Code::BeyondTable));
}

#[test]
fn a_single_hole_in_a_table_is_bridged_with_a_note() {
    let rating = |size: u32| {
        checked(&format!(
            "catalogue=megadyne-extra, belt=1 x SPC 5000, driver_diameter={size}, \
             driven_diameter={size}, driver_speed=1400"
        ))
    };
    let [below, hole, above] = [400, 450, 500].map(rating);
    assert_near(&above, Key::Rating, 42.74, 1e-9);
    assert_near(
        &hole,
        Key::Rating,
        (below.get(Key::Rating).unwrap() + 42.74) / 2.0,
        1e-9,
    );
    assert!(hole.has_finding(Code::BeyondTable) && !above.has_finding(Code::BeyondTable));
}

#[test]
fn service_factors_follow_each_catalogues_table() {
    let cases = [
        ("catalogue=contitech-foz, machine=fan, hours=8", 1.0),
        (
            "catalogue=contitech-foz, machine=fan, hours=8, power=7.6",
            1.1,
        ),
        (
            "catalogue=contitech-foz, duty=medium-heavy, start=low, hours=24",
            1.4,
        ),
        (
            "catalogue=megadyne-pv, duty=medium-heavy, start=high, hours=8",
            1.4,
        ),
        // 1.9 for the machine, 0.2 for doubling the speed, 0.4 for the hours and 0.2 for the idler.
        (
            "catalogue=contitech-synchrobelt, duty=extra-heavy, driven_speed=2900, hours=24, \
             idlers=1",
            2.7,
        ),
    ];
    for (answers, factor) in cases {
        assert_eq!(
            designed(&format!("{DUTY}, {answers}")).get(Key::ServiceFactor),
            Some(factor),
            "{answers}"
        );
    }
}

#[test]
fn a_reading_says_whether_to_tighten_slacken_or_leave() {
    // Near its capacity, where the range ends at 1.5 times the target.
    let drive = format!("{SPB}, power=28");
    let target = checked(&drive).get(Key::Frequency).unwrap();
    for (share, code) in [
        (0.94f64, "tension-low"),
        (0.96, "tension-ok"),
        (1.49, "tension-ok"),
        (1.51, "tension-high"),
    ] {
        assert!(
            finding(
                &checked(&format!(
                    "{drive}, measured_frequency={}",
                    target * share.sqrt()
                )),
                code
            )
            .is_some(),
            "{share}"
        );
    }
    assert_near(
        &checked(&format!("{drive}, measured_force=25")),
        Key::MeasuredTension,
        400.0,
        1e-9,
    );
}

#[test]
fn a_check_works_from_what_is_known() {
    let capacity = checked(SPB).get(Key::Capacity).unwrap();
    assert!(checked(&format!("{SPB}, power={}", capacity * 0.999)).is_sound());
    assert!(!checked(&format!("{SPB}, power={}", capacity * 1.001)).is_sound());
    assert_near(
        &checked(&format!(
            "{SPB}, outside_diameters=yes, driver_diameter=207"
        )),
        Key::DriverDiameter,
        200.0,
        1e-9,
    );

    let unknown_belt = checked(&format!("{SPB}, belt=3 x SPB, centre_distance=770"));
    assert!(
        finding(&unknown_belt, "fitting-belts")
            .unwrap()
            .message()
            .contains("SPB 2500")
    );
    let missing = check(
        &Catalogues::built_in(),
        &job("belt=SPB 2500, driver_speed=1450"),
    )
    .unwrap_err()
    .to_string();
    assert!(
        ["driver_diameter", "driven_diameter"]
            .iter()
            .all(|key| missing.contains(key)),
        "{missing}"
    );
}

#[test]
fn contradictions_are_wrong_input() {
    let cases = [
        "torque=40",
        "belt=SPB 2500, section=SPA",
        "belt=3 x SPB 2500, count=4",
        "family=v, catalogue=megadyne-pv",
        "section=SPB, twist=90",
        "section=H, length=1010",
        "min_centre_distance=900, max_centre_distance=500",
    ];
    for answers in cases {
        assert!(
            design(&Catalogues::built_in(), &job(&format!("{DUTY}, {answers}"))).is_err(),
            "{answers}"
        );
    }
}

#[test]
fn a_faster_fan_is_checked_for_the_cube_of_its_speed() {
    let fan = checked(&format!("{SPB}, power=15, machine=fan"));
    let changed = what_if::other_speed(&Catalogues::built_in(), &fan, 812.0);
    let diameters = |design: &Design| design.sizes().unwrap().both().map(Size::number);
    let mut sizes: Vec<[f64; 2]> = changed.iter().map(diameters).collect();
    sizes.sort_by(|left, right| left[0].total_cmp(&right[0]));
    assert_eq!(sizes, [[200.0, 355.0], [224.0, 400.0]]);
    let larger_driver = changed
        .iter()
        .find(|design| diameters(design) == [224.0, 400.0])
        .unwrap();
    assert_near(larger_driver, Key::Power, 15.0 * 1.12f64.powi(3), 1e-6);
    assert!(larger_driver.has_finding(Code::CubeLaw));
}
