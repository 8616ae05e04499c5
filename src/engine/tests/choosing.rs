//! What the engine chooses where a job leaves it open.

use proptest::prelude::*;

use super::*;
use crate::catalogue::Family;
use crate::engine::choose::{Effort, Reach, Trial, best, best_of_each, options};
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::geometry::pulleys::Pulleys;
use crate::testing::seeded;

/// The bound may only pass over drives that fail.
#[test]
fn passing_over_hopeless_pulleys_loses_no_sections_best_drive() {
    let catalogues = Catalogues::built_in();
    let duties = [0.1, 1.5, 11.0, 90.0, 400.0].into_iter();
    for (power, speeds) in duties
        .flat_map(|power| [(1450, 500), (2900, 4100), (300, 250)].map(|speeds| (power, speeds)))
    {
        let job = job(&format!(
            "power={power}, driver_speed={}, driven_speed={}",
            speeds.0, speeds.1
        ));
        let brief = Brief::new(&catalogues, &job, Mode::Design).unwrap();
        let candidates = Vec::from_iter(brief.all_candidates());
        let [every, promising] = [Effort::Every, Effort::Promising].map(|effort| {
            let bests = best_of_each(&candidates, effort).into_iter();
            let sound = bests.filter(|trial| trial.rank.is_sound());
            Vec::from_iter(sound.map(|trial| (trial.candidate.section.title(), trial.rank)))
        });
        assert_eq!(every, promising, "{power} kW, {speeds:?}");
    }
}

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
            // From 90 kW at 2900 rpm, a pulley that spares the motor is too fast for grey iron.
            let is_fast = power >= 90.0 && driver == 2900;
            let faults = design
                .findings()
                .iter()
                .filter(|finding| finding.level() < Level::Note);
            let faults: Vec<&str> = faults.map(Finding::code).collect();
            assert_eq!(
                faults,
                Vec::from_iter(is_fast.then_some("rim-speed")),
                "{power} kW"
            );
            let sensible = value(Key::Count) <= 10.0
                && value(Key::Small) > section.min_size
                && (0.7..=2.0).contains(&spacing);
            assert!(
                design.family() == Family::V && sensible,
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
        let speed =
            candidate.driver_speed().unwrap() / Pulleys::of_sizes(&candidate, *sizes).ratio();
        100.0 * (speed / wanted - 1.0).abs() <= candidate.brief.tolerance() + 1e-9
    };
    let is_roughly_right = |sizes: &Pair<Size>| {
        let speed =
            candidate.driver_speed().unwrap() * sizes.driver.number() / sizes.driven.number();
        (0.5..2.0).contains(&(speed / wanted))
    };
    let with_driver = |driver: Size| sizes.iter().map(move |&driven| Pair { driver, driven });
    let standard = sizes
        .iter()
        .copied()
        .flat_map(with_driver)
        .filter(is_roughly_right)
        .filter(gives_speed);
    let is_made = |pair: &Pair<Size>| !pair.both().iter().all(|size| sizes.contains(size));
    let made = [Reach::Rated, Reach::Beyond]
        .into_iter()
        .flat_map(|reach| candidate.pairs(reach));
    let nearest_sound = |sizes: Pair<Size>| {
        let mut options = candidate.open_lengths(sizes, &lengths).options;
        options.sort_by(|left, right| left.distance.total_cmp(&right.distance));
        let mut trials = options
            .iter()
            .map(|option| candidate.trial(Parts::new(sizes, option.length)));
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

/// The taper-bush programmes of Optibelt and SATI, written out apart from the catalogue data.
fn is_stocked(section: &str, diameter: f64, grooves: f64) -> bool {
    const R20: [u32; 20] = [
        100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710,
        800, 900,
    ];
    const BETWEEN: [u32; 20] = [
        106, 118, 132, 150, 170, 190, 212, 236, 265, 300, 335, 375, 425, 475, 530, 600, 670, 750,
        850, 950,
    ];
    let (least, r40_to, r20_to, also, counts): (f64, f64, f64, f64, &[u32]) = match section {
        "SPZ" | "XPZ" | "Z" | "ZX" => (50.0, 200.0, 500.0, 630.0, &[1, 2, 3, 4, 5, 6, 8]),
        "SPA" | "XPA" | "A" | "AX" => (63.0, 250.0, 630.0, 800.0, &[1, 2, 3, 4, 5, 6]),
        "SPB" | "XPB" | "B" | "BX" => (100.0, 355.0, 1000.0, 1250.0, &[1, 2, 3, 4, 5, 6, 8, 10]),
        "SPC" | "XPC" | "C" | "CX" => (200.0, 500.0, 1000.0, 1250.0, &[3, 4, 5, 6, 8, 10]),
        _ => return false,
    };
    let is_in = |series: [u32; 20]| {
        [10.0, 1.0, 0.1]
            .iter()
            .any(|scale| series.contains(&((diameter * scale) as u32)))
    };
    let is_listed = (is_in(R20) && diameter <= r20_to) || (is_in(BETWEEN) && diameter <= r40_to);
    counts.contains(&(grooves as u32)) && diameter >= least && (is_listed || diameter == also)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_first_choice_is_sound_from_its_bare_marking_on_stocked_pulleys(
        power in -0.7..2.1f64,
        speed in prop::sample::select(vec![960.0, 1450.0, 1750.0]),
        ratio in 0.7..4.0f64,
        machine in "fan|crusher|lathe",
    ) {
        let duty = format!(
            "power={:.2}, driver_speed={speed}, machine={machine}",
            10f64.powf(power)
        );
        let first = designed(&format!("{duty}, driven_speed={:.0}", speed / ratio));
        let [driver, driven] = first.sizes().unwrap().both().map(Size::number);
        let belt = first.belt().unwrap();
        let supplied = checked(&format!(
            "{duty}, belt={belt}, driver_diameter={driver}, driven_diameter={driven}"
        ));
        prop_assert!(supplied.is_sound(), "{belt}");
        let (section, grooves) = (first.section().unwrap(), first.amount().unwrap().number());
        for diameter in [driver, driven] {
            prop_assert!(
                is_stocked(section, diameter, grooves),
                "{belt} on {diameter}"
            );
        }
    }
}

#[test]
fn ribbed_designs_take_groove_counts_that_are_made() {
    for (section, made) in [
        ("PJ", &[4, 8, 12, 16, 20][..]),
        ("PL", &[6, 8, 10, 12, 16, 20]),
    ] {
        for power in [0.5, 1.5, 2.2, 4.0, 7.5] {
            let design = designed(&format!(
                "section={section}, power={power}, driver_speed=2900, driven_speed=1450"
            ));
            assert!(
                made.contains(&(design.amount().unwrap().number() as i32)),
                "{:?}",
                design.belt()
            );
        }
    }
}

#[test]
fn a_premium_range_stands_beside_the_first_choice_with_what_it_saves() {
    let duty = "section=SPZ, power=7.5, driver_speed=1450, driven_speed=600";
    let designs = search(&Catalogues::built_in(), &job(duty)).unwrap();
    assert_eq!(designs[0].catalogue(), Some("contitech-ultraflex"));
    assert!(
        designed(&format!("{duty}, driver_diameter=125, machine=fan"))
            .has_finding(Code::PremiumRange)
    );
    let premium = designs[..4]
        .iter()
        .find(|design| design.saving.is_some())
        .unwrap();
    assert!(premium.has_finding(Code::MakerDependent));
}

#[test]
fn with_an_idler_design_the_section_step_and_search_agree() {
    let catalogues = Catalogues::built_in();
    for power in [0.75, 4.0, 22.0, 75.0] {
        for idler in ["idler_diameter=160", "idler_diameter=160, idler_back=true"] {
            let answers = format!("power={power}, driver_speed=960, driven_speed=400, {idler}");
            let parts = |design: &Design| (design.belt(), design.sizes());
            let (job, first) = (job(&answers), parts(&designed(&answers)));
            assert_eq!(
                parts(&options::sections(&catalogues, &job)[0]),
                first,
                "{answers}"
            );
            assert_eq!(
                parts(&search(&catalogues, &job).unwrap()[0]),
                first,
                "{answers}"
            );
        }
    }
}
