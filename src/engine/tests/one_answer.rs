//! A drive gets one answer however it is described, and every answer counts.

use proptest::prelude::*;

use super::layouts::pulley;
use super::*;
use crate::job::layout::ListedPulley;
use crate::testing::seeded;

/// The same two pulleys with their places, and a motor that slides along the line of centres.
fn at_coordinates(two_shafts: &Job, angle: f64) -> Job {
    let centres = two_shafts.number(Field::CentreDistance).unwrap();
    let listed = |side: Side, at: [f64; 2], answers: &[(&str, &str)]| match two_shafts
        .number(side.teeth_field())
    {
        Some(teeth) => pulley(
            at,
            100.0,
            &[&[("teeth", &*teeth.to_string())], answers].concat(),
        ),
        None => pulley(
            at,
            two_shafts.number(side.diameter_field()).unwrap(),
            answers,
        ),
    };
    let (sine, cosine) = angle.to_radians().sin_cos();
    let mut job = two_shafts.without(&[
        Field::CentreDistance,
        Field::DriverDiameter,
        Field::DrivenDiameter,
        Field::DriverTeeth,
        Field::DrivenTeeth,
    ]);
    job.pulleys = vec![
        listed(Side::Driver, [0.0, 0.0], &[("slide", &angle.to_string())]),
        listed(Side::Driven, [centres * cosine, centres * sine], &[]),
    ];
    job
}

#[track_caller]
fn assert_same(one: &Design, other: &Design) {
    let names = |design: &Design| (design.catalogue().map(str::to_owned), design.belt());
    assert_eq!(names(one), names(other));
    assert_eq!(one.findings(), other.findings());
    let [ones, others] = [one, other].map(|design| Vec::from_iter(design.values()));
    assert_eq!(ones.len(), others.len(), "{ones:?} {others:?}");
    for ((key, value), (other_key, other)) in ones.into_iter().zip(others) {
        assert!(
            key == other_key && (value - other).abs() <= 1e-6 * value.abs().max(1.0),
            "{key}: {value} and {other}"
        );
    }
}

fn two_shaft_jobs() -> impl Strategy<Value = Job> {
    let pulleys = prop::sample::select(vec![
        "driver_diameter=140, driven_diameter=280",
        "driver_diameter=250, driven_diameter=112",
        "family=ribbed, driver_diameter=80, driven_diameter=200",
        "family=ribbed, driver_diameter=80, driven_diameter=400, flat_pulley=yes",
        "section=5V, driver_diameter=180, driven_diameter=355, outside_diameters=yes",
        "driver_teeth=24, driven_teeth=48",
        "section=AT10, driver_teeth=40, driven_teeth=20, starting_torque=30",
    ]);
    let further = prop::sample::select(vec![
        "",
        "machine=crusher, start=high, hours=24",
        "max_centre_distance=950, max_diameter=290, max_width=60",
        "overhang=50, bearing_spacing=120, driver_shaft=38, driven_shaft=60",
        "driven_speed=700, measured_driven_speed=690",
        "measured_frequency=45, new_belt=yes",
        "measured_span=300, measured_frequency=80, ambient_temperature=75",
    ]);
    (pulleys, further, -0.5..1.6f64, 200..950u32).prop_map(|(pulleys, further, power, centres)| {
        let power = 10f64.powf(power);
        job(&format!(
            "{pulleys}, {further}, power={power:.2}, driver_speed=1450, centre_distance={centres}"
        ))
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn two_shafts_and_coordinates_give_one_design_and_one_check(job in two_shaft_jobs(), angle in 0..360u32) {
        let catalogues = Catalogues::built_in();
        let first = design(&catalogues, &job).unwrap();
        assert_same(&first, &design(&catalogues, &at_coordinates(&job, angle.into())).unwrap());

        prop_assume!(first.amount().is_some() && first.layout().is_some());
        let mut built = first.pinned(&job, Step::Count);
        built.put_number(Field::CentreDistance, first.centre_distance().unwrap().round());
        let mut standing = at_coordinates(&built, angle.into());
        standing.pulleys[0].motion = None;
        for mode in [Mode::Check, Mode::Calc] {
            let [plain, listed] = [&built, &standing].map(|job| run(&catalogues, job, mode, Detail::Trace).unwrap());
            assert_same(&plain, &listed);

        }
    }
}

#[test]
fn the_calculator_gives_every_value_of_a_check_that_it_has_the_answers_for() {
    let job = job(&format!("{SPB}, power=22, measured_frequency=40"));
    let [checked, calculated] = [Mode::Check, Mode::Calc]
        .map(|mode| run(&Catalogues::built_in(), &job, mode, Detail::Trace).unwrap());
    assert_same(&checked, &calculated);
}

/// A value that cannot leave the drives below as they are. A new key must be given one here.
fn telling_value(field: Field) -> &'static str {
    use Field::*;
    match field {
        Name | Notes => "Roof fan",
        Family => "ribbed",
        Catalogue => "megadyne-extra",
        Section => "SPC",
        Belt => "4 x SPA 2240",
        Power => "9",
        Torque | StartingTorque => "70",
        DriverSpeed => "2900",
        DrivenSpeed | MeasuredDrivenSpeed => "610",
        SpeedTolerance => "0",
        Machine => "crusher",
        Duty => "extra-heavy",
        Start => "high",
        Hours => "24",
        Idlers | ReadingSpan => "2",
        IdlerDiameter | DriverDiameter | DrivenDiameter => "190",
        IdlerPosition => "25",
        AmbientTemperature => "150",
        ServiceFactor => "1.9",
        Load => "heavy",
        DriverTeeth | DrivenTeeth => "44",
        IdlerBack | OutsideDiameters | FlatPulley | VerticalShafts | Banded | NewBelt => "yes",
        CentreDistance => "655",
        MinCentreDistance => "3000",
        MaxCentreDistance | MaxDiameter => "100",
        MaxWidth | Width => "12",
        Length => "2240",
        Count => "6",
        Parts => "inch",
        Rating => "3",
        BeltMass => "0.3",
        MeasuredFrequency | MeasuredForce => "33",
        MeasuredSpan => "333",
        MeasuredOn => "2026-03-31",
        Tension | MeasuredTension | MotorRadialLoad => "400",
        MeasuredDeflection | BeltSpeed => "12",
        Ratio | Grooves => "3",
        MaxDriverSpeed => "9000",
        Turns => "both",
        DriverShaft | DrivenShaft => "300",
        Overhang | BearingSpacing => "80",
        Twist => "90",
    }
}

fn forms(mode: Mode, is_whole: bool) -> Vec<Job> {
    let duty = match (mode, is_whole) {
        (Mode::Design, _) => "section=SPA, driver_speed=1450, driven_speed=730",
        (_, true) => "section=SPA, length=2000, count=2, driver_speed=1450",
        (_, false) => "",
    };
    let power = if is_whole { "5" } else { "" };
    let shafts = format!(
        "{duty}, power={power}, driver_diameter=140, driven_diameter=280, centre_distance=640"
    );
    let mut forms = vec![job(&shafts), job(&format!("{shafts}, idler_diameter=125"))];
    let listed: [ListedPulley; 3] = [
        pulley([0.0, 0.0], 140.0, &[]),
        pulley([640.0, 0.0], 280.0, &[("power", power), ("slide", "0")]),
        pulley([300.0, 150.0], 125.0, &[]),
    ];
    for count in [2, 3] {
        let mut job = job(duty);
        job.pulleys = listed[..count].to_vec();
        forms.push(job);
    }
    forms
}

/// The trace is left out, since it repeats what is given whether that is used or not.
fn outcome(designs: Result<Vec<Design>>) -> Option<Vec<serde_json::Value>> {
    let without_trace = |design: &Design| {
        let mut value = crate::json::design(design);
        value["steps"].take();
        value
    };
    Some(designs.ok()?.iter().map(without_trace).collect())
}

#[test]
fn every_key_changes_the_result_or_is_refused_in_every_command_and_form() {
    let catalogues = &Catalogues::built_in();
    let in_mode =
        |mode: Mode| move |job: &Job| Ok(vec![run(catalogues, job, mode, Detail::Trace)?]);
    type Command<'a> = &'a dyn Fn(&Job) -> Result<Vec<Design>>;
    let commands: [(Command, Vec<Job>); 5] = [
        (&in_mode(Mode::Design), forms(Mode::Design, true)),
        (&|job| search(catalogues, job), forms(Mode::Design, true)),
        (&in_mode(Mode::Check), forms(Mode::Check, true)),
        (&in_mode(Mode::Calc), forms(Mode::Calc, true)),
        (&in_mode(Mode::Calc), forms(Mode::Calc, false)),
    ];
    let mut dropped = Vec::new();
    for (number, (command, forms)) in commands.iter().enumerate() {
        for (form, base) in forms.iter().enumerate() {
            let before = outcome(command(base)).unwrap();
            assert!(!before.is_empty(), "command {number}, form {form}");
            for field in Field::ALL {
                let mut job = base.clone();
                job.set(field.key(), telling_value(*field)).unwrap();
                if outcome(command(&job)).as_ref() == Some(&before) {
                    dropped.push((number, form, field.key()));
                }
            }
        }
    }
    assert_eq!(dropped, []);
}

#[test]
fn an_answer_that_has_no_part_in_the_result_is_named_and_one_that_has_is_not() {
    let unused = |answers: &str| {
        let design = designed(&format!("{DUTY}, {answers}"));
        finding(&design, "unused").map(Finding::message)
    };
    for (answers, key) in [
        ("tension=400", "tension"),
        ("service_factor=1.3, hours=24", "hours"),
        ("catalogue=megadyne-extra, load=heavy", "load"),
        ("idler_back=yes", "idler_back"),
        ("new_belt=yes", "new_belt"),
    ] {
        assert!(
            unused(answers).is_some_and(|note| note.starts_with(key)),
            "{answers}"
        );
    }
    let all_used =
        "hours=24, load=heavy, max_width=200, measured_frequency=40, new_belt=yes, flat_pulley=no";
    assert_eq!(unused(all_used), None);
}

#[test]
fn a_design_keeps_rim_and_take_up_in_the_room_and_given_parts_only_draw_a_warning() {
    for (room, largest) in [(380.0, 250.0), (500.0, 315.0), (700.0, 280.0)] {
        let design = designed(&format!(
            "{DUTY}, max_centre_distance={room}, max_diameter={largest}"
        ));
        assert!(design.is_sound());
        assert!(design.get(Key::Centre).unwrap() + design.get(Key::TakeUp).unwrap() <= room);
        assert!(
            design
                .pulleys()
                .iter()
                .all(|pulley| pulley.outside_diameter() <= largest)
        );
    }
    // The centres are 772 mm, and the large pulley is 407 mm over its rim.
    let level = |limit: &str, code: &str| {
        finding(&checked(&format!("{SPB}, {limit}")), code).map(Finding::level)
    };
    let levels = [Some(Level::Error), Some(Level::Warning), None];
    assert_eq!(
        [399, 400, 407].map(|limit| level(&format!("max_diameter={limit}"), "max-diameter")),
        levels
    );
    assert_eq!(
        [770, 780, 820].map(|limit| level(
            &format!("max_centre_distance={limit}"),
            "max-centre-distance"
        )),
        levels
    );
}
