//! Verdicts and tension advice on drives that were not sized for their load.

use proptest::prelude::*;

use super::*;
use crate::catalogue::{Family, Section};
use crate::testing::seeded;

const FAN: &str = "belt=3 x SPB 2500, driver_diameter=200, driven_diameter=400, \
                   driver_speed=1470, machine=fan, power=22";
const LIGHT: &str = "belt=2 x SPA 1800, driver_diameter=140, driven_diameter=250, \
                     driver_speed=1430, machine=fan, power=2.2";
const NO_POWER: &str =
    "belt=3 x SPB 2240, driver_diameter=160, driven_diameter=315, driver_speed=1470";
const VERDICTS: [Code; 3] = [Code::TensionLow, Code::TensionHigh, Code::TensionRight];

fn verdict(design: &Design) -> Option<Code> {
    VERDICTS.into_iter().find(|code| design.has_finding(*code))
}

fn level(design: &Design, code: &str) -> Option<Level> {
    finding(design, code).map(Finding::level)
}

/// By hand: 2.08 kW at 7.645 m/s pull 272 N, and 1.79·272/2 + 0.068·7.645² is 247 N.
#[test]
fn an_overloaded_belt_is_tensioned_for_its_capacity() {
    let design = checked(
        "belt=1 x SPZ 1250, driver_diameter=100, driven_diameter=200, driver_speed=1460, \
         machine=fan, power=15",
    );
    assert!(design.is_overloaded());
    assert_near(&design, Key::StaticTension, 247.0, 3.0);
    assert_eq!(design.get(Key::TensionPower), design.get(Key::Capacity));
}

#[test]
fn a_pulley_too_small_to_be_rated_does_not_lift_that_bound() {
    let tension = |pulley: u32| {
        let drive = "belt=1 x SPZ 1250, driven_diameter=200, driver_speed=1460, power=15";
        checked(&format!("{drive}, driver_diameter={pulley}"))
            .get(Key::StaticTension)
            .unwrap()
    };
    assert!(tension(50) < tension(100));
}

#[test]
fn a_lightly_loaded_drive_may_be_as_tight_as_its_motor_takes() {
    let design = checked(&format!("{LIGHT}, measured_force=19"));
    assert_near(&design, Key::StaticTension, 93.0, 1.0);
    // 14.69 N·m allow 1265 N, which two belts give at a wrap of 169.4°.
    assert_near(&design, Key::MaxTension, 1265.0 / (4.0 * 0.9957), 0.5);
    assert!(
        finding(&design, "tension-ok")
            .unwrap()
            .message()
            .contains("on the shaft")
    );
    let strong = checked(&format!("{LIGHT}, motor_radial_load=5000"));
    assert_near(&strong, Key::MaxTension, 420.0, 35.0);
    assert!(design.has_finding(Code::LightLoad));
    assert_eq!(
        verdict(&checked(&format!("{LIGHT}, measured_force=45"))),
        Some(Code::TensionHigh)
    );
}

#[test]
fn without_a_power_a_reading_says_what_it_is_enough_for() {
    let design = checked(&format!("{NO_POWER}, measured_frequency=30"));
    assert_eq!(verdict(&design), None);
    assert_near(&design, Key::SupportedPower, 13.5, 1.0);

    let supported = design.get(Key::SupportedPower).unwrap();
    let at_that_power = checked(&format!("{NO_POWER}, power={supported:.6}"));
    assert_near(&at_that_power, Key::Frequency, 30.0, 1e-4);

    let ceiling = design.get(Key::Frequency).unwrap();
    for (share, expected) in [(1.49f64, None), (1.51, Some(Code::TensionHigh))] {
        let tight = checked(&format!(
            "{NO_POWER}, measured_frequency={:.4}",
            ceiling * share.sqrt()
        ));
        assert_eq!(verdict(&tight), expected);
        assert_eq!(tight.get(Key::SupportedPower), tight.get(Key::Capacity));
    }
}

#[test]
fn new_belts_are_held_against_their_own_target() {
    let reading = format!("{FAN}, measured_frequency=33.5");
    assert_eq!(verdict(&checked(&reading)), Some(Code::TensionRight));
    assert_eq!(
        verdict(&checked(&format!("{reading}, new_belt=yes"))),
        Some(Code::TensionLow)
    );
}

/// By hand: 4·0.178·0.383²·67² is 468.8 N.
#[test]
fn an_idler_needs_a_measured_span() {
    let reading = format!("{FAN}, idlers=1, measured_frequency=67, centre_distance=650");
    let unknown = checked(&reading);
    assert_eq!(
        (verdict(&unknown), level(&unknown, "span-unknown")),
        (None, Some(Level::Warning))
    );
    assert_eq!(
        [Key::Frequency, Key::Deflection, Key::MeasuredTension].map(|key| unknown.get(key)),
        [None; 3]
    );
    assert!(
        unknown.get(Key::StaticTension).is_some() && !unknown.has_finding(Code::CentreMismatch)
    );

    let measured = checked(&format!("{reading}, measured_span=383"));
    assert_eq!(verdict(&measured), Some(Code::TensionRight));
    assert_near(&measured, Key::MeasuredTension, 468.8, 0.1);
    assert_near(&measured, Key::Deflection, 383.0 / 64.0, 1e-9);
    assert!(!measured.has_finding(Code::SpanMismatch));
    assert!(checked(&format!("{FAN}, measured_span=383")).has_finding(Code::SpanMismatch));
}

#[test]
fn a_force_gives_a_timing_belt_no_verdict() {
    let design = checked(
        "belt=480 H 100, driver_teeth=24, driven_teeth=48, power=0.75, driver_speed=1420, \
         measured_force=4",
    );
    assert_eq!(
        (verdict(&design), design.get(Key::MeasuredTension)),
        (None, None)
    );
    assert!(design.has_finding(Code::TensionNotJudged));
}

/// 55 kW at 1480 rpm are 355 N·m, for which the least pulley is 218 mm; 15 % below is 185.3 mm.
#[test]
fn a_small_motor_pulley_is_a_note_or_a_warning() {
    let drive = "belt=10 x XPB 2500, driven_diameter=400, driver_speed=1480, machine=fan, power=55";
    let with = |change: &str| level(&checked(&format!("{drive}, {change}")), "motor-pulley");
    assert_eq!(with("driver_diameter=125"), Some(Level::Warning));
    assert_eq!(with("driver_diameter=185"), Some(Level::Warning));
    assert_eq!(with("driver_diameter=190"), Some(Level::Note));
    assert_eq!(with("driver_diameter=224"), None);
    assert_eq!(with("driver_diameter=125, driver_speed=2000"), None);
    let design = designed(&format!("{drive}, driver_diameter=212"));
    assert_eq!(level(&design, "motor-pulley"), Some(Level::Warning));
}

#[test]
fn the_other_guards() {
    let cases = [
        (
            "belt=3 x XPB 2500, driver_diameter=315, driver_speed=2950",
            "rim-speed",
            Level::Warning,
        ),
        ("ambient_temperature=120", "temperature", Level::Error),
        ("ambient_temperature=75", "temperature", Level::Error),
        (
            "ambient_temperature=-40, catalogue=megadyne-extra",
            "temperature",
            Level::Error,
        ),
        ("power=22 W", "implausible-margin", Level::Note),
        ("power=2200", "implausible-margin", Level::Note),
        ("vertical_shafts=yes", "vertical-shafts", Level::Note),
    ];
    for (change, code, expected) in cases {
        assert_eq!(level(&checked(FAN), code), None);
        assert_eq!(
            level(&checked(&format!("{FAN}, {change}")), code),
            Some(expected),
            "{change}"
        );
    }
    assert!(checked(&format!("{FAN}, ambient_temperature=-40")).is_sound());
}

#[test]
fn a_pulley_of_a_few_mm_is_suspected_of_inches() {
    let advice = |diameter: f64| {
        let drive = checked(&format!("{FAN}, driver_diameter={diameter}"));
        let mut findings = drive.findings().iter();
        let finding = findings.find(|finding| finding.code == Code::PulleyTooSmall);
        finding.unwrap().message()
    };
    assert!(advice(7.4).contains("inches"));
    assert!(!advice(100.0).contains("inches"));
}

#[test]
fn a_drive_that_is_sound_with_one_makers_belts_only_says_so_both_ways() {
    let drive = "belt=2 x SPZ 1700, driver_diameter=125, driven_diameter=300, driver_speed=1450, \
                 machine=fan, power=7.5";
    for (range, is_sound) in [
        ("megadyne-oleostatic-gold", true),
        ("contitech-ultraflex", false),
    ] {
        let design = checked(&format!("{drive}, catalogue={range}"));
        let message = finding(&design, "maker-dependent").unwrap().message();
        assert_eq!(design.is_sound(), is_sound);
        assert!(
            message.contains("Gold needs 2 belts") && message.contains("needs 3 belts"),
            "{message}"
        );
    }
    assert!(!checked(&format!("{drive}, power=3")).has_finding(Code::MakerDependent));
}

#[test]
fn a_twisted_drive_is_given_one_idler_width() {
    for range in ["contitech-multirib, rating=0.9", "megadyne-pv"] {
        let design = checked(&format!(
            "belt=8 PJ 2083, driver_diameter=80, driven_diameter=160, driver_speed=2900, power=1, \
             twist=90, idlers=1, catalogue={range}"
        ));
        let messages: String = design.findings().iter().map(Finding::message).collect();
        assert_eq!(messages.matches(" wide").count(), 1, "{messages}");
        assert!(messages.contains("shortens"));
    }
}

fn any_section() -> impl Strategy<Value = std::sync::Arc<Section>> {
    let catalogues = Catalogues::built_in();
    let sections = catalogues
        .iter()
        .flat_map(|catalogue| catalogue.sections().cloned());
    prop::sample::select(sections.collect::<Vec<_>>()).no_shrink()
}

/// A drive of the section with pulleys so many times its least, and a belt of middling length.
fn installed(section: &Section, pulley: f64, speed: f64) -> String {
    let small = (pulley * section.min_size).round();
    let length = 5.0 * section.diameter(section.size(2.0 * small));
    let parts = match section.family() {
        Family::Timing => format!(
            "driver_teeth={small}, driven_teeth={}, width={}, length={:.4}",
            2.0 * small,
            section.listed_widths().nth(1).unwrap().width,
            (length / section.pitch).round() * section.pitch
        ),
        _ => format!(
            "driver_diameter={small}, driven_diameter={}, count=4, length={length}",
            2.0 * small
        ),
    };
    format!(
        "catalogue={}, section={}, {parts}, driver_speed={speed:.0}",
        section.range.id, section.name
    )
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_tension_rises_with_the_power_and_stops_at_the_capacity(
        section in any_section(),
        pulley in 1.0..2.5f64,
        speed in 200.0..3000.0f64,
        share in -2.0..1.5f64,
        more in 1.0..3.0f64,
        duty in "light|heavy",
    ) {
        let drive = format!("{}, duty={duty}", installed(&section, pulley, speed));
        let at_capacity = checked(&drive);
        let Some(capacity) = at_capacity.get(Key::Capacity) else {
            return Ok(());
        };
        let tension = |power: f64| {
            let design = checked(&format!("{drive}, power={:.6}", power.clamp(1e-5, 1e4)));
            assert!(design.get(Key::MaxTension) > design.get(Key::StaticTension));
            design.get(Key::StaticTension).unwrap()
        };
        let power = capacity * 10f64.powf(share);
        prop_assert!(tension(power) <= tension(power * more) + 1e-9);
        prop_assert!(tension(power * more) <= at_capacity.get(Key::StaticTension).unwrap() + 1e-9);
    }
}
