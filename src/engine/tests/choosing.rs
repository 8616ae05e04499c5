//! What the engine chooses where a job leaves it open.

use proptest::prelude::*;

use super::*;
use crate::catalogue::Family;
use crate::engine::candidate::{Candidate, Parts};
use crate::engine::choose::{Reach, Trial, best};
use crate::engine::stage::pulleys::Pulleys;
use crate::testing::seeded;

#[test]
fn when_nothing_fits_the_limit_is_named_with_a_value_that_works() {
    for (key, tight) in [
        ("max_diameter", 100.0),
        ("max_centre_distance", 100.0),
        ("max_width", 5.0),
    ] {
        let blocked = designed(&format!("{DUTY}, {key}={tight}"));
        let message = finding(&blocked, "no-drive").unwrap().message();
        let needed: f64 = message
            .split(" to ")
            .last()
            .unwrap()
            .trim_end_matches(" mm.")
            .parse()
            .unwrap();
        assert!(
            message.contains(key) && designed(&format!("{DUTY}, {key}={needed}")).is_sound(),
            "{message}"
        );
        assert!(
            !designed(&format!("{DUTY}, {key}={}", needed * 0.9)).is_sound(),
            "{message}"
        );
    }
}

#[test]
fn standard_motors_get_an_unremarkable_v_belt_drive() {
    for power in [0.37, 1.1, 3.0, 7.5, 18.5, 45.0, 90.0, 160.0, 250.0] {
        for (driver, driven) in [
            (960, 320),
            (960, 1400),
            (1450, 500),
            (1450, 2200),
            (2900, 1450),
        ] {
            let design = designed(&format!(
                "power={power}, driver_speed={driver}, driven_speed={driven}"
            ));
            let (section, value) = (design.section.as_ref().unwrap(), |key: Key| {
                design.get(key).unwrap()
            });
            let spacing = value(Key::Centre) / (value(Key::Small) + value(Key::Large));
            let sensible = value(Key::Count) <= 10.0
                && value(Key::Small) > section.min_size
                && (0.7..=2.0).contains(&spacing);
            assert!(
                design.family() == Family::V && design.standing() == Level::Note && sensible,
                "{power} kW {driver}/{driven}: {:?}",
                design.belt()
            );
        }
    }
}

#[test]
fn search_lists_every_family_and_no_near_copies() {
    let designs = search(&Catalogues::built_in(), &job(DUTY)).unwrap();
    assert_eq!(
        designs[..3].iter().map(Design::family).collect::<Vec<_>>(),
        Family::ALL
    );
    let sections: std::collections::BTreeSet<_> =
        designs[..10].iter().map(Design::section).collect();
    assert!(
        sections.len() >= 6 && designs.iter().all(Design::is_sound),
        "{sections:?}"
    );
}

fn duties() -> impl Strategy<Value = String> {
    let limits = [
        "",
        "centre_distance=600",
        "max_centre_distance=400",
        "min_centre_distance=1200",
        "max_width=40",
        "max_diameter=250",
        "flat_pulley=yes",
        "twist=90",
        "count=2",
        "family=timing",
    ];
    (
        -1.0..2.2f64,
        prop::sample::select(vec![720, 1450, 2900]),
        0.5..5.0f64,
        prop::sample::select(limits.to_vec()),
    )
        .prop_map(|(power, speed, ratio, limit)| {
            format!(
                "power={:.2}, driver_speed={speed}, driven_speed={:.0}, {limit}",
                10f64.powf(power),
                f64::from(speed) / ratio
            )
        })
}

/// Any two standard pulleys that give the speed, and the pairs with one made to size, each with its
/// nearest sound belt out of all that go round.
fn every_sound_drive(candidate: Candidate) -> Vec<Trial> {
    let (sizes, lengths) = (&candidate.section.sizes, candidate.lengths());
    let wanted = candidate.job().number(Field::DrivenSpeed).unwrap();
    let gives_speed = |sizes: &Pair<Size>| {
        let pulleys = Pulleys::new(&candidate, *sizes, None);
        let speed =
            candidate.driver_speed * pulleys.driver.pitch_diameter / pulleys.driven.pitch_diameter;
        100.0 * (speed / wanted - 1.0).abs() <= candidate.brief.tolerance() + 1e-9
    };
    let with_driver = |driver: Size| sizes.iter().map(move |&driven| Pair { driver, driven });
    let standard = sizes
        .iter()
        .copied()
        .flat_map(with_driver)
        .filter(gives_speed);
    let is_made = |pair: &Pair<Size>| !pair.both().iter().all(|size| sizes.contains(size));
    let made = [Reach::Rated, Reach::Beyond]
        .into_iter()
        .flat_map(|reach| candidate.pairs(reach));
    let nearest_sound = |sizes: Pair<Size>| {
        let mut options = candidate.open_lengths(sizes, &lengths).options;
        options.sort_by(|left, right| left.distance.total_cmp(&right.distance));
        let mut trials = options.iter().map(|option| {
            candidate.trial(Parts {
                sizes,
                length: option.length,
            })
        });
        trials.find(|trial| trial.rank.is_sound())
    };
    standard
        .chain(made.filter(is_made))
        .filter_map(nearest_sound)
        .collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn pruning_loses_nothing_against_trying_everything(answers in duties()) {
        let (catalogues, job) = (Catalogues::built_in(), job(&answers));
        let brief = Brief::new(&catalogues, &job, Mode::Design).unwrap();
        let pruned = best(brief.trials(Families::UntilSound).unwrap());
        let pruned = pruned.filter(|trial| trial.rank.is_sound());
        let reference = best(brief.all_candidates().flat_map(every_sound_drive));
        prop_assert_eq!(
            pruned.map(|trial| trial.parts),
            reference.map(|trial| trial.parts)
        );
    }

    #[test]
    fn design_the_section_step_and_search_agree(answers in duties()) {
        let (catalogues, job) = (Catalogues::built_in(), job(&answers));
        let identity = |design: &Design| {
            (
                design.catalogue().map(str::to_owned),
                design.belt(),
                design.sizes(),
            )
        };
        let first = designed(&answers);
        prop_assert_eq!(
            identity(&options::sections(&catalogues, &job)[0]),
            identity(&first)
        );
        prop_assert_eq!(
            search(&catalogues, &job).unwrap().first().map(identity),
            first.is_sound().then(|| identity(&first))
        );
    }

    #[test]
    fn more_power_never_needs_fewer_belts_on_the_same_pulleys(
        power in 0.5..40.0f64,
        more in 1.0..2.0f64,
        range in "contitech-ultraflex|megadyne-extra",
        machine in "fan|crusher",
    ) {
        let drive = format!(
            "catalogue={range}, machine={machine}, section=SPA, driver_diameter=140, \
             driven_diameter=280, driver_speed=1450"
        );
        let belts = |power: f64| {
            designed(&format!("{drive}, power={power}"))
                .get(Key::Count)
                .unwrap()
        };
        prop_assert!(belts(power) <= belts(power * more));
    }
}
