//! The range of tension against the makers' charts, the motor's shaft and statics.

use super::layouts::pulley;
use super::*;
use crate::catalogue::Family;
use crate::job::layout::ListedPulley;
use crate::units::{INCH, POUND_FORCE};

fn chart(belt: &str, small: &str, speed: f64) -> Option<[f64; 2]> {
    let design = checked(&format!(
        "belt={belt}, driver_diameter={small}, driven_diameter=640, driver_speed={speed}"
    ));
    Some([
        design.get(Key::ChartTension)?,
        design.get(Key::ChartNewTension)?,
    ])
}

#[test]
fn the_charts_give_their_printed_figures() {
    let pounds = |tensions: [f64; 2]| {
        tensions.map(|tension| (tension / POUND_FORCE / 16.0 * 10.0).round() / 10.0)
    };
    assert_eq!(
        chart("1 x BX100", "5 in", 1750.0).map(pounds),
        Some([7.1, 10.5])
    );
    assert_eq!(
        chart("1 x B100", "5 in", 3450.0).map(pounds),
        Some([4.5, 6.7])
    );
    // Between two rows, the row below.
    assert_eq!(
        chart("1 x A100", "3.7 in", 1750.0).map(pounds),
        Some([3.7, 5.5])
    );
    assert_eq!(
        chart("1 x AX100", "6 in", 1750.0).map(pounds),
        Some([5.7, 8.4])
    );
    assert_eq!(chart("1 x SPB 3000", "224", 1450.0), Some([550.0, 700.0]));
    assert_eq!(chart("1 x XPB 3000", "236", 1450.0), Some([800.0, 1000.0]));
}

#[test]
fn beyond_a_chart_there_is_no_figure() {
    assert_eq!(chart("1 x A100", "7.5 in", 1750.0), None);
    assert_eq!(chart("1 x A100", "4 in", 900.0), None);
    assert_eq!(chart("1 x B100", "4 in", 1750.0), None);
    assert_eq!(chart("1 x SPB 3000", "400", 1450.0), None);
}

#[test]
fn a_timing_belts_least_tension_goes_by_its_width() {
    let catalogues = Catalogues::built_in();
    let least = |name: &str, width: f64| {
        let section = catalogues.identify(name, None).unwrap().section;
        section
            .least_tension(width)
            .map(|least| (100.0 * least.used / POUND_FORCE).round() / 100.0)
    };
    assert_eq!(least("H", 1.5 * INCH), Some(112.5));
    assert_eq!(least("5M", 15.0), Some(12.0));
    assert_eq!(least("5M", 20.0), Some(12.0));
    assert_eq!(least("5M", 30.0), None);
}

/// Drives of every section that has a chart, at loads from light to full, in each form.
fn charted_drives() -> Vec<Job> {
    let catalogues = Catalogues::built_in();
    let mut drives = Vec::new();
    for section in catalogues.iter().flat_map(|catalogue| catalogue.sections()) {
        for (power, idler) in [(0.75, ""), (4.0, ""), (4.0, "200"), (22.0, ""), (90.0, "")] {
            let answers = format!(
                "catalogue={}, section={}, power={power}, driver_speed=1450, driven_speed=900, idler_diameter={idler}",
                section.range.id, section.name
            );
            let Ok(design) = design(&catalogues, &job(&answers)) else {
                continue;
            };
            if design.is_sound() && design.get(Key::ChartTension).is_some() {
                drives.push(design.job_to_save());
            }
        }
    }
    assert!(drives.len() > 100, "{}", drives.len());
    drives
}

#[test]
fn the_chart_is_never_too_tight_unless_the_motor_says_so() {
    let catalogues = Catalogues::built_in();
    let (mut loaded, mut light) = (0, 0);
    for mut drive in charted_drives() {
        let design = check(&catalogues, &drive).unwrap();
        let value = |key: Key| design.get(key).unwrap();
        if design.has_finding(Code::LightLoad) && design.family() != Family::Timing {
            light += 1;
            let top = value(Key::MaxTension) / value(Key::StaticTension);
            let load = top * value(Key::StaticShaftLoad);
            assert!(
                load <= value(Key::MotorRadialLoad) + 1e-6 || top <= 1.5 + 1e-9,
                "{drive:?}"
            );
            continue;
        }
        loaded += 1;
        for (key, is_new) in [(Key::ChartTension, "no"), (Key::ChartNewTension, "yes")] {
            let Some(tension) = design.get(key) else {
                continue;
            };
            drive.put_number(Field::MeasuredTension, tension);
            drive.set("new_belt", is_new).unwrap();
            let read = check(&catalogues, &drive).unwrap();
            assert!(read.get(Key::MeasuredShaftLoad).is_some());
            assert!(!read.has_finding(Code::TensionHigh), "{drive:?}");
        }
    }
    assert!(loaded > 30 && light > 30, "{loaded} {light}");
}

#[test]
fn a_force_at_another_depth_is_scaled_and_an_odd_depth_is_not_judged() {
    let read = |reading: &str| checked(&format!("{SPB}, power=22, measured_force={reading}"));
    // 6 lbf is 26.69 N, 5/8 in is 15.875 mm, and the span is 765.8 mm.
    assert_near(
        &read("6 lb at 5/8 in"),
        Key::MeasuredTension,
        26.69 * 765.8 / 63.5,
        0.1,
    );
    let deep = read("30 N at 40 mm");
    assert!(deep.has_finding(Code::TensionNotJudged) && deep.get(Key::MeasuredTension).is_none());
    assert!(Job::new().set("measured_force", "6 lb at 5").is_err());
}

#[test]
fn a_machine_that_runs_faster_is_not_said_to_slip() {
    let design = checked(&format!("{SPB}, measured_driven_speed=790"));
    assert_eq!(
        finding(&design, "slip").unwrap().heading(),
        "runs faster than calculated"
    );
}

fn listed(answers: &str, mut pulleys: Vec<ListedPulley>, is_reversed: bool) -> Design {
    if is_reversed {
        pulleys[1..].reverse();
    }
    super::layouts::laid(answers, pulleys, Mode::Design)
}

/// The machine is next to the driver, so the sense of rotation matters.
pub fn four_pulleys(turns: &str, is_reversed: bool) -> Design {
    let pulleys = vec![
        pulley([0.0, 0.0], 140.0, &[]),
        pulley([600.0, 0.0], 200.0, &[("power", "7")]),
        pulley([450.0, 450.0], 160.0, &[]),
        pulley([150.0, 450.0], 140.0, &[("slide", "135")]),
    ];
    listed(
        &format!("section=SPA, count=3, driver_speed=1450, turns={turns}"),
        pulleys,
        is_reversed,
    )
}

fn of_each_pulley(design: &Design, key: Key) -> Vec<f64> {
    Vec::from_iter(
        design
            .pulley_workings
            .iter()
            .map(|own| own.get(key).unwrap()),
    )
}

#[test]
fn reversing_the_list_changes_nothing_once_the_sense_is_stated() {
    for turns in ["cw", "ccw", "both"] {
        let [listed, reversed] = [false, true].map(|is_reversed| four_pulleys(turns, is_reversed));
        for key in [
            Key::StaticTension,
            Key::MaxTension,
            Key::DynamicShaftLoad,
            Key::Capacity,
        ] {
            assert_near(&reversed, key, listed.get(key).unwrap(), 1e-3);
        }
        let mut loads = of_each_pulley(&reversed, Key::HubLoad);
        loads[1..].reverse();
        for (one, other) in loads.iter().zip(of_each_pulley(&listed, Key::HubLoad)) {
            assert!((one - other).abs() < 1e-3, "{turns}: {one} {other}");
        }
        assert!(!listed.has_finding(Code::Rotation));
    }
    let tension = |turns: &str| four_pulleys(turns, false).get(Key::StaticTension).unwrap();
    assert!(tension("ccw") > 1.1 * tension("cw"));
    assert_eq!(tension("both"), tension("ccw"));
}

#[test]
fn a_spring_that_passes_meets_the_bound_on_tight_over_slack() {
    let (mut passed, mut warned) = (0, 0);
    for section in ["SPA", "PK", "B"] {
        for held in [1, 40, 80, 120, 160, 220, 300, 450, 700] {
            for turns in ["cw", "ccw"] {
                let held = held.to_string();
                let pulleys = vec![
                    pulley([0.0, 0.0], 140.0, &[]),
                    pulley([600.0, 0.0], 280.0, &[("power", "4")]),
                    pulley(
                        [250.0, 230.0],
                        140.0,
                        &[("slide", "90"), ("tension", &held)],
                    ),
                ];
                let design = listed(
                    &format!("section={section}, driver_speed=1450, turns={turns}"),
                    pulleys,
                    false,
                );
                if design.has_finding(Code::TensionLow) {
                    warned += 1;
                    continue;
                }
                passed += 1;
                let (spans, wraps) = (
                    of_each_pulley(&design, Key::SpanTension),
                    of_each_pulley(&design, Key::Wrap),
                );
                for (place, before) in [(0, 2), (1, 0)] {
                    let ratio = (spans[place] / spans[before]).max(spans[before] / spans[place]);
                    assert!(
                        ratio <= (0.5123 * wraps[place].to_radians()).exp() + 1e-6,
                        "{section} {held} {turns}"
                    );
                }
            }
        }
    }
    assert!(passed > 10 && warned > 10, "{passed} {warned}");
}

#[test]
fn an_idler_stays_on_the_slack_span_when_the_motor_turns_the_other_way() {
    let with = |turns: &str| {
        checked(&format!(
            "{SPB}, power=22, centre_distance=740, idler_diameter=160, turns={turns}"
        ))
    };
    let (clockwise, anticlockwise) = (with("cw"), with("ccw"));
    let height = |design: &Design| design.layout().unwrap().stations[2].axis[1];
    assert!(height(&clockwise) > 0.0 && (height(&clockwise) + height(&anticlockwise)).abs() < 1e-3);
    assert_near(
        &anticlockwise,
        Key::StaticTension,
        clockwise.get(Key::StaticTension).unwrap(),
        1e-3,
    );
}
