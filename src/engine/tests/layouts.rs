//! Drives with an idler, and pulleys at coordinates.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;

use super::*;
use crate::engine::Key;
use crate::engine::geometry::path::{Circle, Path, PathFault};
use crate::job::layout::{ListedPulley, PulleySize};
use crate::testing::{designed, job, seeded};

pub(super) fn calculated(answers: &str, pulleys: Vec<ListedPulley>, mode: Mode) -> Result<Design> {
    let mut job = job(answers);
    job.pulleys = pulleys;
    let saved = Job::from_toml(&job.to_toml()).unwrap();
    run(&Catalogues::built_in(), &saved, mode, Detail::Trace)
}

pub(super) fn laid(answers: &str, pulleys: Vec<ListedPulley>, mode: Mode) -> Design {
    let design = calculated(answers, pulleys, mode).unwrap();
    assert_formulas_hold(&design);
    workings(&design).for_each(assert_formulas_hold);
    for traced in workings(&design).chain([&design]).flat_map(Design::trace) {
        let is_read_from_chart = matches!(traced.key, Key::ChartTension | Key::ChartNewTension);
        let is_worked_out = matches!(
            traced.origin,
            Origin::Calculated | Origin::Derived | Origin::Elsewhere(_) | Origin::Cited(_)
        );
        assert!(
            !is_worked_out || is_read_from_chart || !traced.formula.is_empty(),
            "{:?} has no formula",
            traced.key
        );
    }
    design
}

fn workings(design: &Design) -> impl Iterator<Item = &Design> {
    design.pulley_workings.iter()
}

fn each(design: &Design, key: Key) -> Vec<f64> {
    workings(design).map(|own| own.get(key).unwrap()).collect()
}

#[track_caller]
fn assert_near(found: &[f64], printed: &[f64], slack: impl Fn(f64) -> f64) {
    let is_near = |(found, printed): (&f64, &f64)| (found - printed).abs() <= slack(*printed);
    assert!(
        found.len() == printed.len() && found.iter().zip(printed).all(is_near),
        "{found:?} is not {printed:?}"
    );
}

pub(super) fn pulley(at: [f64; 2], diameter: f64, answers: &[(&str, &str)]) -> ListedPulley {
    let mut pulley = ListedPulley::new(at, PulleySize::Diameter(diameter));
    for (key, text) in answers {
        pulley
            .set(key, text, crate::job::layout::NumberStyle::AsNumbers)
            .unwrap();
    }
    pulley
}

fn three_pulleys(tension: &str) -> Design {
    let pulleys = vec![
        pulley([0.0, 0.0], 175.01, &[]),
        pulley([263.0, 15.0], 118.01, &[("power", "4.7")]),
        pulley(
            [126.06, 62.15],
            79.6,
            &[("back", "yes"), ("tension", tension)],
        ),
    ];
    laid(
        "belt=8PK1020, driver_speed=2000, service_factor=1, rating=4",
        pulleys,
        Mode::Check,
    )
}

/// The reports count a little drag at each idler, which we leave out.
fn force_slack(printed: f64) -> f64 {
    0.01 * printed + 2.5
}

/// The figures of two Gates design reports, as the project kaydgn/MFSim records them.
#[test]
fn a_sprung_drive_of_three_pulleys_gives_the_makers_geometry_and_forces() {
    let design = three_pulleys("355.6");
    assert_near(&[design.get(Key::PathLength).unwrap()], &[1019.7], |_| 0.15);
    assert_near(&each(&design, Key::Wrap), &[228.2, 194.5, 62.7], |_| 0.15);
    assert_near(&each(&design, Key::Span), &[261.9, 105.9, 59.5], |_| 0.15);
    assert_near(
        &each(&design, Key::SpanTension),
        &[609.0, 356.0, 356.0],
        force_slack,
    );
    assert_near(
        &each(&design, Key::HubLoad),
        &[887.0, 958.0, 370.0],
        force_slack,
    );
}

#[test]
fn a_sprung_drive_of_four_pulleys_gives_the_makers_geometry_and_forces() {
    let pulleys = vec![
        pulley([0.0, 0.0], 160.0, &[]),
        pulley([-72.0, 267.0], 79.6, &[("back", "yes")]),
        pulley([-224.0, 448.0], 127.0, &[("power", "8.2")]),
        pulley(
            [-156.85, 186.97],
            79.6,
            &[("back", "yes"), ("tension", "765.7")],
        ),
    ];
    let answers =
        "catalogue=contitech-multirib, belt=8PK1475, driver_speed=2000, service_factor=1, rating=4";
    let design = laid(answers, pulleys, Mode::Check);
    assert_near(&[design.get(Key::PathLength).unwrap()], &[1478.5], |_| 0.15);
    assert_near(
        &each(&design, Key::Wrap),
        &[210.2, 26.7, 202.9, 26.4],
        |_| 0.15,
    );
    assert_near(
        &each(&design, Key::Span),
        &[249.2, 212.6, 248.9, 212.6],
        |_| 0.15,
    );
    assert_near(
        &each(&design, Key::SpanTension),
        &[1249.0, 1248.0, 766.0, 766.0],
        force_slack,
    );
    assert_near(
        &each(&design, Key::HubLoad),
        &[1949.0, 576.0, 1977.0, 349.0],
        force_slack,
    );
}

#[test]
fn a_spring_that_is_too_weak_or_too_strong_is_told_what_would_do() {
    assert!(three_pulleys("5").has_finding(Code::TensionLow));
    assert!(three_pulleys("9000").has_finding(Code::TensionHigh));
    let right = three_pulleys("355.6");
    assert!(!right.has_finding(Code::TensionLow) && !right.has_finding(Code::TensionHigh));
}

#[test]
fn the_geometry_needs_no_belt_and_no_speed() {
    let corners = [[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]];
    let design = calculated(
        "",
        corners.map(|at| pulley(at, 100.0, &[])).into(),
        Mode::Calc,
    )
    .unwrap();
    assert_near(
        &[design.get(Key::PathLength).unwrap()],
        &[1800.0 + 100.0 * PI],
        |_| 1e-9,
    );
    assert_near(&each(&design, Key::Wrap), &[90.0; 4], |_| 1e-9);
}

#[test]
fn the_pulley_that_needs_most_decides_in_every_family() {
    for (answers, size) in [
        ("family=v", "diameter"),
        ("family=ribbed", "diameter"),
        ("section=8M", "teeth"),
        ("section=AT10, starting_torque=60", "teeth"),
    ] {
        let scale = if size == "teeth" { 0.25 } else { 1.0 };
        let sized = |at: [f64; 2], diameter: f64, answers: &[(&str, &str)]| {
            let size = (size, &*(scale * diameter).to_string());
            pulley(at, diameter, &[&[size], answers].concat())
        };
        let pulleys = vec![
            sized([0.0, 0.0], 200.0, &[]),
            sized([500.0, -100.0], 240.0, &[("torque", "35"), ("slide", "0")]),
            sized([300.0, 300.0], 112.0, &[("power", "6")]),
        ];
        let design = laid(
            &format!("driver_speed=1450, {answers}"),
            pulleys,
            Mode::Design,
        );
        let key = if size == "teeth" {
            Key::WidthFactorRequired
        } else {
            Key::CountRequired
        };
        let needs = each(&design, key);
        assert!(design.is_sound(), "{answers}: {:?}", design.findings());
        let deciding = design.deciding_pulley().unwrap();
        assert!(
            needs.iter().all(|need| *need <= needs[deciding]),
            "{answers}"
        );
        assert_near(&[design.get(key).unwrap()], &[needs[deciding]], |_| 1e-9);
        assert_eq!(design.pulleys().len(), 3);
    }
}

#[test]
fn the_guards_and_the_jobs_limits_hold_for_a_layout_too() {
    let pulleys = vec![
        pulley([0.0, 0.0], 140.0, &[]),
        pulley([800.0, 0.0], 400.0, &[("power", "55")]),
        pulley([400.0, 300.0], 63.0, &[("slide", "90")]),
    ];
    let design = laid(
        "catalogue=contitech-ultraflex, section=SPB, driver_speed=1450, max_width=50",
        pulleys,
        Mode::Design,
    );
    for code in [
        Code::MotorPulley,
        Code::MaxWidth,
        Code::Idlers,
        Code::TooManyBelts,
    ] {
        let findings = design.findings().iter();
        assert_eq!(
            findings.filter(|found| found.code == code).count(),
            1,
            "{code:?}"
        );
    }
}

#[test]
fn an_idler_without_coordinates_is_placed_for_a_stock_belt_that_can_be_fitted() {
    // Pressed inwards between small pulleys, an idler meets the other span before it has the travel.
    let cramped = "driven_speed=1450, idler_back=yes, section=XPZ, driver_diameter=106";
    for further in [
        "driven_speed=500",
        "driven_speed=500, idler_back=yes",
        "driven_speed=500, idler_back=yes, section=XPZ, driver_diameter=106",
        cramped,
        "driven_speed=500, idler_position=25",
        "driven_speed=500, section=H",
    ] {
        let design = designed(&format!(
            "power=5, driver_speed=1450, centre_distance=600, idler_diameter=125, {further}"
        ));
        assert_formulas_hold(&design);
        let path = design.path().unwrap();
        assert!(design.is_sound(), "{further}: {:?}", design.findings());
        assert_eq!(path.circles[1].at, [600.0, 0.0]);
        assert!(
            design
                .section
                .as_ref()
                .unwrap()
                .stock_at(path.length)
                .is_some()
        );
        let is_cramped = further == cramped;
        assert_eq!(
            design.layout().unwrap().travel.is_short,
            is_cramped,
            "{further}"
        );
        assert_eq!(design.pulleys().len(), 3);
    }
}

#[test]
fn an_idler_finds_room_where_its_usual_place_has_none() {
    for duty in [
        // The usual deflection would press the slack span through the tight one.
        "power=0.75, driver_speed=960, driven_speed=1800, centre_distance=1400, idler_back=yes",
        // The best section without the idler has no belt long enough.
        "power=2.2, driver_speed=2900, driven_speed=400, centre_distance=1400",
        // Midway between the shafts there is no room.
        "power=11, driver_speed=2900, driven_speed=400, centre_distance=600",
    ] {
        let design = designed(&format!("{duty}, idler_diameter=160"));
        assert!(design.is_sound(), "{duty}: {:?}", design.findings());
        assert_formulas_hold(&design);
    }
}

#[test]
fn a_warning_about_an_idler_asks_for_another_idler_and_keeps_the_section() {
    let duty = "power=22, driver_speed=960, driven_speed=400, centre_distance=1400";
    for side in ["no", "yes"] {
        let [small, large] = [63, 315]
            .map(|size| designed(&format!("{duty}, idler_diameter={size}, idler_back={side}")));
        assert_eq!(small.section(), large.section());
        assert!(
            small
                .findings()
                .iter()
                .any(|found| found.message().contains("larger idler"))
        );
    }
    let not_for_it = designed(
        "section=SPZ, catalogue=contitech-ultraflex, power=2.2, driver_speed=960, \
         driven_speed=1100, centre_distance=400, idler_diameter=125, idler_back=yes",
    );
    assert!(
        not_for_it
            .to_json()
            .contains("not made to be bent backwards")
    );
}

#[test]
fn a_weak_spring_asks_for_a_stronger_one_and_keeps_the_section() {
    for power in ["1.5", "4", "7.5", "15"] {
        let [weak, strong] = ["20", "600"].map(|tension| {
            let pulleys = vec![
                pulley([0.0, 0.0], 140.0, &[]),
                pulley([600.0, 0.0], 280.0, &[("power", power)]),
                pulley(
                    [300.0, 180.0],
                    125.0,
                    &[("slide", "90"), ("tension", tension)],
                ),
            ];
            laid("driver_speed=1450, machine=fan", pulleys, Mode::Design)
        });
        assert_eq!(weak.belt(), strong.belt(), "{power} kW");
        assert!(weak.has_finding(Code::TensionLow));
    }
}

#[test]
fn a_shaft_is_held_against_the_machines_pulley_and_not_against_an_idler_before_it() {
    let with_shaft = |shaft: u32| {
        let pulleys = vec![
            pulley([0.0, 0.0], 140.0, &[]),
            pulley([300.0, 200.0], 100.0, &[("slide", "90")]),
            pulley([600.0, 0.0], 280.0, &[("power", "5")]),
        ];
        let answers = format!("section=SPA, driver_speed=1450, driven_shaft={shaft}");
        laid(&answers, pulleys, Mode::Design)
            .to_json()
            .contains("hardly any hub")
    };
    assert_eq!([80, 200].map(with_shaft), [false, true]);
}

#[test]
fn a_layout_depends_on_the_maker_where_its_two_shafts_do() {
    let mut dependent = 0;
    for power in [15, 25, 30, 35, 45, 90] {
        let duty = format!("belt=3 x SPB 2500, driver_speed=1450, power={power}");
        let plain = job(&format!("{duty}, driver_diameter=200, driven_diameter=400"));
        let plain = crate::check(&Catalogues::built_in(), &plain).unwrap();
        let driven = pulley([700.0, 0.0], 400.0, &[("slide", "0")]);
        let placed = laid(
            &duty,
            vec![pulley([0.0, 0.0], 200.0, &[]), driven],
            Mode::Check,
        );
        let [plain, placed] = [plain, placed].map(|design| {
            let mut findings = design.findings().iter();
            let note = findings.find(|finding| finding.code == Code::MakerDependent);
            note.map(|finding| finding.message())
        });
        assert_eq!(placed, plain, "{power} kW");
        dependent += usize::from(plain.is_some());
    }
    assert!((1..6).contains(&dependent));
}

#[test]
fn a_search_lists_alternatives_with_every_pulley_after_the_design() {
    let idler = job("power=5, driver_speed=1450, driven_speed=500, idler_diameter=125");
    for job in [idler, crate::job::examples::layouts().remove(0)] {
        let catalogues = Catalogues::built_in();
        let designs = crate::search(&catalogues, &job).unwrap();
        let first = crate::design(&catalogues, &job).unwrap();
        assert_eq!(designs[0].belt(), first.belt());
        assert!(
            designs
                .iter()
                .any(|other| other.section() != first.section())
        );
        assert!(
            designs
                .iter()
                .all(|other| other.is_sound() && other.pulleys().len() == 3)
        );
    }
}

#[test]
fn an_idler_drive_of_unknown_power_says_what_it_can_carry() {
    let drive = "belt=2 x SPA 2000, driver_diameter=125, driven_diameter=250, centre_distance=680, idler_diameter=125, driver_speed=1450";
    let checked = |answers: &str| crate::check(&Catalogues::built_in(), &job(answers)).unwrap();
    let capacity = checked(drive).get(Key::Capacity).unwrap();
    let at = |share: f64| checked(&format!("{drive}, power={:.4}", share * capacity));
    assert!(at(0.99).is_sound() && at(1.01).is_overloaded());
}

#[test]
fn a_saved_layout_opens_as_the_same_drive_under_other_preferences() {
    let idler = job("power=5, driver_speed=1450, driven_speed=500, idler_diameter=125");
    for job in [idler, crate::job::examples::layouts().remove(0)] {
        let mut catalogues = Catalogues::built_in();
        let design = crate::design(&catalogues, &job).unwrap();
        let saved = Job::from_toml(&design.job_to_save().to_toml()).unwrap();
        catalogues.prefer(vec!["optibelt-sk".into(), "optibelt-super-tx".into()]);
        let [open, kept] = [job, saved].map(|job| crate::design(&catalogues, &job).unwrap());
        assert_ne!(open.catalogue(), design.catalogue());
        assert_eq!(
            (kept.catalogue(), kept.belt()),
            (design.catalogue(), design.belt())
        );
        assert_eq!(
            kept.get(Key::StaticTension).map(f64::round),
            design.get(Key::StaticTension).map(f64::round)
        );
    }
}

#[test]
fn two_pulleys_at_coordinates_give_the_two_pulley_results() {
    for range in ["contitech-ultraflex", "megadyne-extra", "optibelt-sk"] {
        let duty = format!("catalogue={range}, belt=3 x SPB 2500, driver_speed=1450, power=22");
        let plain = crate::check(
            &Catalogues::built_in(),
            &job(&format!("{duty}, driver_diameter=200, driven_diameter=400")),
        )
        .unwrap();
        let placed = laid(
            &duty,
            vec![
                pulley([0.0, 0.0], 200.0, &[]),
                pulley([700.0, 0.0], 400.0, &[("slide", "0")]),
            ],
            Mode::Check,
        );
        for key in [
            Key::Capacity,
            Key::StaticTension,
            Key::Frequency,
            Key::FlexFrequency,
        ] {
            assert!(
                (placed.get(key).unwrap() / plain.get(key).unwrap() - 1.0).abs() < 1e-6,
                "{key:?}"
            );
        }
    }
}

#[test]
fn a_belt_at_the_edge_of_a_table_row_has_that_rows_travel_wherever_its_pulley_is_drawn() {
    let duty = "catalogue=megadyne-extra, belt=3 x SPB 2240, driver_speed=1450, power=15";
    let on_equal_pulleys = job(&format!("{duty}, driver_diameter=200, driven_diameter=200"));
    let plain = crate::check(&Catalogues::built_in(), &on_equal_pulleys).unwrap();
    for drawn_at in (700..900).step_by(7) {
        let pulleys = vec![
            pulley([0.0, 0.0], 200.0, &[]),
            pulley([f64::from(drawn_at), 0.3], 200.0, &[("slide", "0")]),
        ];
        let placed = laid(duty, pulleys, Mode::Check);
        for key in [Key::TakeUp, Key::Installation] {
            let [found, wanted] = [&placed, &plain].map(|design| design.get(key).unwrap());
            assert_near(&[found], &[wanted], |_| 0.001);
        }
    }
}

#[test]
fn a_back_idler_may_stand_beyond_the_line_of_centres() {
    // Radii of 200 and 50 mm: each span to the idler is a crossed tangent.
    let [across, down, radii] = [600.0_f64, 60.0_f64, 250.0_f64];
    let apart = across.hypot(down);
    let slope = (radii / apart).asin() + down.atan2(across);
    let spans = 2.0 * across + 2.0 * (apart.powi(2) - radii.powi(2)).sqrt();
    let length = spans + 2.0 * 200.0 * (PI + slope) + 2.0 * 50.0 * slope;
    let with_idler = |y: f64, answers: &[(&str, &str)]| {
        let pulleys = vec![
            pulley([0.0, 0.0], 400.0, &[]),
            pulley([2.0 * across, 0.0], 400.0, &[]),
            pulley([across, y], 100.0, answers),
        ];
        let design = calculated(&format!("length={length}"), pulleys, Mode::Calc).unwrap();
        design.path().unwrap()
    };
    let standing = with_idler(-down, &[("back", "yes")]);
    assert_near(&[standing.length], &[length], |_| 1e-6);
    let moved = with_idler(180.0, &[("back", "yes"), ("slide", "90")]);
    assert_near(&moved.circles[2].at, &[across, -down], |_| 1e-3);
}

#[test]
fn an_idler_does_not_swing_through_the_belt_to_fit_it() {
    // The arm holds it at least 150 mm into the upper span, which adds some 40 mm to the 3657 mm
    // without it. Only from below the lower span could it add as little as 5.
    let pulleys = vec![
        pulley([0.0, 0.0], 400.0, &[]),
        pulley([1200.0, 0.0], 400.0, &[]),
        pulley(
            [600.0, 100.0],
            100.0,
            &[("back", "yes"), ("pivot", "600 -60")],
        ),
    ];
    let design = calculated("length=3662", pulleys, Mode::Calc).unwrap();
    assert!(design.has_finding(Code::CentreMismatch));
    assert_eq!(design.path().unwrap().circles[2].at, [600.0, 100.0]);
}

#[test]
fn a_design_places_the_moving_pulley_for_a_stock_belt() {
    let pulleys = vec![
        pulley([0.0, 0.0], 140.0, &[]),
        pulley([600.0, 0.0], 280.0, &[("power", "7.5")]),
        pulley([300.0, 220.0], 125.0, &[("slide", "90")]),
    ];
    let design = laid("driver_speed=1450", pulleys, Mode::Design);
    let length = design.get(Key::PathLength).unwrap();
    assert!(
        design.is_sound()
            && design.section.as_ref().unwrap().stock_at(length).is_some()
            && design.get(Key::TakeUp).is_some()
    );
}

#[test]
fn an_impossible_path_names_its_pulley() {
    let fault = |places: &[[f64; 2]]| {
        Path::round(
            &places
                .iter()
                .map(|at| Circle {
                    at: *at,
                    radius: 50.0,
                    reach: 50.0,
                    back: false,
                })
                .collect::<Vec<_>>(),
        )
        .fault
    };
    assert_eq!(
        fault(&[[0.0, 0.0], [90.0, 0.0]]),
        Some(PathFault::Touch(0, 1))
    );
    assert_eq!(
        fault(&[[0.0, 0.0], [500.0, 400.0], [500.0, 0.0], [0.0, 400.0]]),
        Some(PathFault::Crosses(1))
    );
    assert_eq!(
        fault(&[
            [0.0, 0.0],
            [600.0, 0.0],
            [600.0, 400.0],
            [300.0, 300.0],
            [0.0, 400.0]
        ]),
        Some(PathFault::NotReached(3))
    );
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_path_closes_and_is_the_same_turned_shifted_and_mirrored(
        drawn in prop::collection::vec((-900.0..900.0f64, -900.0..900.0f64, 10.0..120.0f64, prop::bool::weighted(0.2)), 2..6),
        angle in 0.0..TAU,
    ) {
        let round = |place: &dyn Fn(f64, f64) -> [f64; 2]| {
            Path::round(
                &drawn
                    .iter()
                    .map(|(x, y, radius, back)| Circle {
                        at: place(*x, *y),
                        radius: *radius,
                        reach: *radius,
                        back: *back,
                    })
                    .collect::<Vec<_>>(),
            )
        };
        let path = round(&|x, y| [x, y]);
        let other = round(&|x, y| {
            [
                x * angle.cos() - y * angle.sin() + 77.0,
                -(x * angle.sin() + y * angle.cos()),
            ]
        });
        assert!(path.length.is_finite() && path.fault.is_none() == other.fault.is_none());
        if path.fault.is_none() {
            let tensions: Vec<f64> = (1..=drawn.len()).map(|span| 100.0 * span as f64).collect();
            let loads = |path: &Path| {
                (0..drawn.len())
                    .map(|place| path.hub_load(place, &tensions))
                    .collect::<Vec<_>>()
            };
            assert!(
                (path.length - other.length).abs() < 1e-6
                    && (path.wraps.iter().sum::<f64>().abs() - TAU).abs() < 1e-6
            );
            assert!([0, 1].iter().all(|axis| {
                loads(&path)
                    .iter()
                    .map(|load| load[*axis])
                    .sum::<f64>()
                    .abs()
                    < 1e-6
            }));
            assert!(loads(&path).iter().zip(loads(&other)).all(|(own, other)| {
                (own[0].hypot(own[1]) - other[0].hypot(other[1])).abs() < 1e-6
            }));
        }
    }

    #[test]
    fn no_layout_gives_a_panic_or_a_value_that_is_no_number(
        drawn in prop::collection::vec((-9..9i32, -9..9i32, 20..300u32, 0..6usize), 2..5),
        belt in prop::sample::select(vec!["section=SPZ", "section=PK", "belt=2 x B91", "belt=4L400", ""]),
    ) {
        let roles = [("name", "x"), ("back", "yes"), ("power", "3"), ("torque", "900"), ("slide", "30"), ("pivot", "0 0")];
        let one = |(place, (x, y, diameter, role)): (usize, &(i32, i32, u32, usize))| {
            let at = [*x, *y].map(|step| 100.0 * f64::from(step));
            pulley(at, f64::from(*diameter), &[roles[if place == 0 { 0 } else { *role }]])
        };
        let mode = if belt.starts_with("section") { Mode::Design } else { Mode::Calc };
        let answers = format!("driver_speed=1450, {belt}");
        if let Ok(design) = calculated(&answers, drawn.iter().enumerate().map(one).collect(), mode) {
            let words = design.to_json();
            prop_assert!(!words.contains("NaN") && !words.contains("inf "), "{words}");
            prop_assert!(design.path().unwrap().length.is_finite());
        }
    }
}

/// ContiTech's table of tension factors begins at 90° of wrap, and Optibelt has a formula.
#[test]
fn the_ranking_knows_where_a_makers_tension_table_ends() {
    let pulleys = vec![
        pulley([0.0, 0.0], 160.0, &[]),
        pulley([600.0, 0.0], 200.0, &[("power", "4.24")]),
        pulley([300.0, 300.0], 160.0, &[("power", "1"), ("slide", "90")]),
    ];
    let design = laid("driver_speed=720, section=SPA", pulleys, Mode::Design);
    assert!(each(&design, Key::Wrap)[2] < 90.0);
    assert!(design.is_sound());
}

#[test]
fn a_back_idler_that_belongs_inside_the_belt_is_blamed_and_not_its_neighbour() {
    let circle = |at: [f64; 2], radius: f64, back: bool| Circle {
        at,
        radius,
        reach: radius,
        back,
    };
    let mut faulty = 0;
    for x in (-300..900).step_by(50) {
        for y in (150..700).step_by(50) {
            let round = |back: bool| {
                Path::round(&[
                    circle([0.0, 0.0], 50.0, false),
                    circle([600.0, 0.0], 140.0, false),
                    circle([x.into(), y.into()], 40.0, back),
                    circle([-100.0, 200.0], 60.0, false),
                ])
            };
            if let (None, Some(fault)) = (round(false).fault, round(true).fault) {
                assert_eq!(fault.pulley(), 2, "at {x} {y}");
                faulty += 1;
            }
        }
    }
    assert!(faulty > 50);
}

#[test]
fn power_from_the_belts_back_is_not_rated_and_no_limit_is_blamed() {
    let pulleys = vec![
        pulley([0.0, 0.0], 175.0, &[]),
        pulley([600.0, 0.0], 118.0, &[("power", "3")]),
        pulley(
            [300.0, 70.0],
            80.0,
            &[("back", "yes"), ("power", "0.5"), ("slide", "90")],
        ),
    ];
    let design = laid("driver_speed=2000, family=ribbed", pulleys, Mode::Design);
    assert!(design.has_finding(Code::Unrated));
    assert!(!design.has_finding(Code::NoDrive) && !design.is_sound());
}
