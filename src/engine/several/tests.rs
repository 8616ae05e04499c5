use std::f64::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::testing::{job, seeded};

fn laid(answers: &str, pulleys: Vec<LaidPulley>, mode: Mode) -> Design {
    let mut job = job(answers);
    job.pulleys = pulleys;
    run(
        &Catalogues::built_in(),
        &Job::from_toml(&job.to_toml()).unwrap(),
        Some(mode),
    )
    .unwrap()
}

fn pulley(at: [f64; 2], diameter: f64, answers: &[(&str, &str)]) -> LaidPulley {
    let mut pulley = LaidPulley::new(at, Across::Diameter(diameter));
    answers
        .iter()
        .for_each(|(key, text)| pulley.set(key, text, 1.0).unwrap());
    pulley
}

/// The figures of a Gates design report, as the project kaydgn/MFSim records them.
#[test]
fn a_sprung_serpentine_drive_gives_the_makers_geometry_and_forces() {
    let pulleys = vec![
        pulley([0.0, 0.0], 175.01, &[]),
        pulley([263.0, 15.0], 118.01, &[("power", "4.7")]),
        pulley(
            [126.06, 62.15],
            79.6,
            &[("back", "yes"), ("tension", "355.6")],
        ),
    ];
    let design = laid(
        "belt=8PK1020, driver_speed=2000, service_factor=1, rating=4",
        pulleys,
        Mode::Check,
    );
    let Laid { path, stations, .. } = *design.laid.unwrap();
    assert!((path.length - 1019.7).abs() < 0.15);
    for (place, (wrap, span, hub)) in [
        (228.2, 261.9, 887.0),
        (194.5, 105.9, 958.0),
        (62.7, 59.5, 370.0),
    ]
    .into_iter()
    .enumerate()
    {
        assert!(
            (path.wraps[place].abs().to_degrees() - wrap).abs() < 0.15
                && (path.spans[place].length - span).abs() < 0.15
        );
        assert!(
            (path::distance([0.0; 2], stations[place].hub_load.unwrap()) / hub - 1.0).abs() < 0.015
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
                    back: false,
                })
                .collect::<Vec<_>>(),
        )
        .fault
    };
    assert_eq!(fault(&[[0.0, 0.0], [90.0, 0.0]]), Some(Fault::Touch(0, 1)));
    assert_eq!(
        fault(&[[0.0, 0.0], [500.0, 400.0], [500.0, 0.0], [0.0, 400.0]]),
        Some(Fault::Crosses(1))
    );
    assert_eq!(
        fault(&[
            [0.0, 0.0],
            [600.0, 0.0],
            [600.0, 400.0],
            [300.0, 300.0],
            [0.0, 400.0]
        ]),
        Some(Fault::NotReached(3))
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
}
