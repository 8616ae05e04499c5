//! Another speed for an installed drive, by changing one pulley.

use crate::catalogue::{Catalogues, Family, Size};
use crate::catalogue::{machines, sheaves};
use crate::engine::checks::markings;
use crate::engine::choose::{self, Effort, Trial};
use crate::engine::drive::brief::{self, Brief};
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::pulleys::Pulleys;
use crate::engine::pipeline::Stages;
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Change, Code, Level};
use crate::engine::{Design, Mode, Pair, Side, Step, pipeline};
#[cfg(feature = "cli")]
use crate::error::Result;
use crate::job::layout::{Load, Motion, PulleySize};
use crate::job::{Field, Job, Notation};
use crate::units::{INCH, decimals};

/// Answers that hold only for the drive as it is, besides its reading.
const OF_THE_OLD_DRIVE: [Field; 9] = [
    Field::MeasuredDrivenSpeed,
    Field::MeasuredSpan,
    Field::Belt,
    Field::Length,
    Field::Rating,
    Field::ReadingSpan,
    Field::Torque,
    Field::MinCentreDistance,
    Field::MaxCentreDistance,
];

/// Reads a speed, or a change such as `+10%`.
#[cfg(feature = "cli")]
pub fn wanted_speed(drive: &Design, text: &str) -> Result<f64> {
    let (mut wanted, text) = (Job::new(), text.trim());
    let Some(percent) = text.strip_suffix('%') else {
        wanted.enter(Field::DrivenSpeed, text, Notation::default())?;
        return wanted
            .number(Field::DrivenSpeed)
            .ok_or_else(|| Field::DrivenSpeed.invalid("Give a speed, or a change such as +10%."));
    };
    let percent = percent.replace('−', "-").replace(',', ".").replace(' ', "");
    let change = percent
        .parse::<f64>()
        .ok()
        .filter(|change| percent.starts_with(['+', '-']) && (-99.0..1000.0).contains(change));
    let change = change.ok_or_else(|| {
        Field::DrivenSpeed.invalid("Write a change with its sign, as +10% or -20%.")
    })?;
    let now = drive.driven_speed().ok_or_else(|| {
        Field::DrivenSpeed.invalid("The present speed is not known. Give the new one in rpm.")
    })?;
    Ok(now * (1.0 + change / 100.0))
}

/// The drive with an adjustable sheave turned, if that reaches the speed. Then with a new driver
/// pulley and with a new driven one, the better first. Each keeps the belt where the moving
/// pulley's travel allows it.
pub fn other_speed(catalogues: &Catalogues, drive: &Design, speed: f64) -> Vec<Design> {
    let changed = |side: Side| with_new_pulley(catalogues, drive, speed, side);
    let mut designs: Vec<Design> = Side::BOTH.into_iter().filter_map(changed).collect();
    designs.sort_by_key(|design| std::cmp::Reverse(design.standing()));
    let turned = Side::BOTH
        .into_iter()
        .find_map(|side| with_sheave_turned(catalogues, drive, speed, side));
    turned.into_iter().chain(designs).collect()
}

fn with_sheave_turned(
    catalogues: &Catalogues,
    old: &Design,
    speed: f64,
    side: Side,
) -> Option<Design> {
    let sheave = brief::marking(&old.job, side)?.1.adjustable()?;
    let (now, half_turn) = (
        old.sizes()?[side].number(),
        sheaves::get().per_turn * INCH / 2.0,
    );
    let half_turns = ((exact_setting(old, speed, side)? - now) / half_turn).round();
    let setting = now + half_turns * half_turn;
    let mut job = with_open_pulley(old, side)?;
    job.put_number(Field::DrivenSpeed, speed);
    let marking = format!("{} at {} in", sheave.name, decimals(setting / INCH, 2));
    job.enter(side.diameter_field(), &marking, Notation::default())
        .ok()?;
    let sizes = Brief::new(catalogues, &job, Mode::Design)
        .ok()?
        .all_candidates()
        .next()?
        .fixed
        .sizes
        .complete()?;
    let tell = |record: &mut Record| {
        let verb = if half_turns > 0.0 { "Close" } else { "Open" };
        let turns = match half_turns.abs() {
            1.0 => "half a turn".into(),
            2.0 => "1 turn".into(),
            halves => format!("{} turns", halves / 2.0),
        };
        record.add_note(|| message::TurnSheave {
            verb: verb.into(),
            sheave: sheave.name.clone(),
            turns,
            setting,
        });
    };
    let design = at_new_speed(catalogues, old, job, sizes, Change::Setting(side), tell)?;
    let is_out_of_reach = design.findings().iter().any(|finding| {
        finding.level == Level::Error && matches!(finding.code, Code::Adjustable | Code::SpeedError)
    });
    (half_turns != 0.0 && !is_out_of_reach).then_some(design)
}

fn with_new_pulley(
    catalogues: &Catalogues,
    old: &Design,
    speed: f64,
    side: Side,
) -> Option<Design> {
    let mut job = with_open_pulley(old, side)?;
    job.put_number(Field::DrivenSpeed, speed);
    // The pulley is chosen for the power that the machine will take.
    let mut at_speed = job.clone();
    follow_cube_law(&mut at_speed, old, side, speed / old.driven_speed()?);
    let first = Brief::new(catalogues, &at_speed, Mode::Design).ok()?;
    let sizes = choose::best(open_at(&first, side)?.trials(Effort::Every))?
        .parts
        .sizes;
    if let Some(listed) = job
        .pulleys
        .get_mut(old.stages.pulleys.as_ref()?.place_of(side))
    {
        listed.size = match sizes[side] {
            Size::Diameter(diameter) => PulleySize::Diameter(diameter),
            Size::Teeth(teeth) => PulleySize::Teeth(teeth.into()),
        };
    }
    let tell = |record: &mut Record| tell_exact_setting(old, speed, side, record);
    let design = at_new_speed(catalogues, old, job, sizes, Change::Pulley(side), tell)?;
    design.layout().is_some().then_some(design)
}

fn at_new_speed(
    catalogues: &Catalogues,
    old: &Design,
    mut job: Job,
    sizes: Pair<Size>,
    change: Change,
    tell: impl FnOnce(&mut Record),
) -> Option<Design> {
    let (Change::Setting(side) | Change::Pulley(side)) = change else {
        return None;
    };
    let unchanged = Brief::new(catalogues, &job, Mode::Design).ok()?;
    let at_full_power = unchanged.all_candidates().next()?;
    let motor = at_full_power.power()?;
    let driven = at_full_power.driver_speed()? / Pulleys::of_sizes(&at_full_power, sizes).ratio();
    let faster = driven / old.driven_speed()?;
    follow_cube_law(&mut job, old, side, faster);
    let brief = Brief::new(catalogues, &job, Mode::Design).ok()?;
    let mut drive = brief.all_candidates().next()?;
    if change == Change::Pulley(side) {
        drive.fixed.sizes[side] = None;
    }
    let parts = with_old_belt_if_it_fits(drive, old, sizes)?;
    let mut design = Design::made_by(&drive, Detail::Trace, |drive, record| {
        let stages = pipeline::run(drive, Some(parts), record);
        tell(record);
        tell_of_cube_law(drive, &stages, faster.powi(3), motor, record);
        stages
    });
    design.change = Some(change);
    Some(design)
}

/// The job's section, with one pulley left to choose. A list of pulleys cannot say that itself.
fn open_at<'a>(brief: &'a Brief<'a>, side: Side) -> Option<Candidate<'a>> {
    let mut drive = brief.all_candidates().next()?;
    drive.fixed.sizes[side] = None;
    Some(drive)
}

/// The drive as a job to design, with this pulley and the belt's length left open.
fn with_open_pulley(drive: &Design, side: Side) -> Option<Job> {
    let mut job = drive.job.clone();
    if !job.has(Field::Parts) && drive.has_inch_parts() {
        job.put_text(Field::Parts, "inch");
    }
    // A setting that came from the old speed must not follow the new one.
    if markings::has_open_setting(&job) {
        job.clear(&fields_of(side.other()));
    }
    let mut job = drive.pinned(&job, Step::Count);
    job.save_parts(None);
    job.clear(&OF_THE_OLD_DRIVE);
    job.clear(&Field::OF_A_READING);
    job.clear(&fields_of(side));
    if job.pulleys.is_empty() {
        job.put_number(Field::CentreDistance, drive.centre_distance()?);
    } else {
        stand_as_built(&mut job, drive)?;
    }
    if job.pulleys.iter().all(|pulley| pulley.load.is_none()) {
        // Without a known power, the question is whether the new drive carries what the old can.
        let capacity = drive.stages.capacity().map(|capacity| capacity.power);
        job.put_number(Field::Power, brief::power(&drive.job).or(capacity)?);
    }
    Some(job)
}

/// Listed pulleys, each where it stands with the old belt on, and with the power that it takes.
fn stand_as_built(job: &mut Job, drive: &Design) -> Option<()> {
    let layout = drive.layout()?;
    job.clear(&[Field::OutsideDiameters]);
    for (place, listed) in job.pulleys.iter_mut().enumerate() {
        let pulley = layout.pulleys[place];
        listed.at = layout.stations[place].axis;
        if drive.job.flag(Field::OutsideDiameters)
            && let PulleySize::Diameter(outside) = listed.size
        {
            listed.size = PulleySize::Outside(outside);
        }
        if let Some(Load::Torque(torque)) = listed.load {
            listed.load = Some(Load::Power(motion::power(
                torque,
                drive.stages.speeds?.of(&pulley),
            )));
        }
    }
    // Two pulleys are two shafts, of which the motor's can be moved.
    if let ([driver, driven], None) = (job.pulleys.as_mut_slice(), layout.moving) {
        let line = (driven.at[1] - driver.at[1]).atan2(driven.at[0] - driver.at[0]);
        driver.motion = Some(Motion::Slide(line.to_degrees()));
    }
    Some(())
}

/// A new driver changes the speed of every machine, and a new driven pulley only its own.
fn follow_cube_law(job: &mut Job, old: &Design, side: Side, faster: f64) {
    let machine = job
        .text(Field::Machine)
        .and_then(|key| machines::named(key).ok());
    if !machine.is_some_and(|machine| machine.cube_law) {
        return;
    }
    let times = faster.powi(3);
    if let Some(power) = job.number(Field::Power) {
        job.put_number(Field::Power, times * power);
    }
    let machine = old
        .stages
        .pulleys
        .as_ref()
        .map(|pulleys| pulleys.place_of(Side::Driven));
    for (place, listed) in job.pulleys.iter_mut().enumerate() {
        if let Some(Load::Power(power)) = listed.load
            && (side == Side::Driver || machine == Some(place))
        {
            listed.load = Some(Load::Power(times * power));
        }
    }
}

fn fields_of(side: Side) -> [Field; 2] {
    [side.diameter_field(), side.teeth_field()]
}

fn with_old_belt_if_it_fits(drive: Candidate, old: &Design, sizes: Pair<Size>) -> Option<Parts> {
    let new = drive.with_idler_placed(drive.with_best_length(sizes, &drive.lengths())?);
    let same_belt = drive.trial(Parts {
        length: old.length(),
        ..new.parts
    });
    if !same_belt.has_travel {
        return Some(new.parts);
    }
    // Half of the travel stays free, for fitting and for stretch.
    let before = old.layout()?;
    let [outwards, inwards] =
        [before.travel.take_up, before.travel.installation].map(Option::unwrap_or_default);
    let spare = outwards.min(inwards) / 2.0 / before.centre_distance;
    let miss = |trial: &Trial| {
        trial
            .stages()
            .layout
            .map_or(f64::MAX, |layout| layout.miss())
    };
    if miss(&same_belt) <= spare.max(miss(&new)) + 1e-12 {
        return Some(same_belt.parts);
    }
    Some(new.parts)
}

/// `motor` is the power before the change.
fn tell_of_cube_law(
    drive: &Candidate,
    stages: &Stages,
    times: f64,
    motor: f64,
    record: &mut Record,
) {
    let power = drive.power().unwrap_or_default();
    match drive.machine() {
        None => record.add_note(|| message::PowerMayChange { times }),
        Some(machine) if !machine.cube_law => {}
        Some(_) if times > 1.0 => record.add_warning(|| message::PowerRises {
            times,
            power,
            motor,
        }),
        Some(_) => {
            record.add_note(|| message::PowerFalls { times, power });
            if let Some(capacity) = stages.capacity().map(|capacity| capacity.power)
                && (power..motor).contains(&capacity)
            {
                record.add_note(|| message::MotorCouldOverload { motor, capacity });
            }
        }
    }
}

/// The diameter that gives the speed exactly.
fn exact_setting(old: &Design, speed: f64, side: Side) -> Option<f64> {
    let (pulley, faster) = (
        old.stages.pulleys.as_ref()?[side],
        speed / old.driven_speed()?,
    );
    Some(pulley.diameter + pulley.pitch_diameter * (side.pick(faster, 1.0 / faster) - 1.0))
}

/// Only V-pulleys are made adjustable.
fn tell_exact_setting(old: &Design, speed: f64, side: Side, record: &mut Record) {
    let (Some(setting), Family::V) = (exact_setting(old, speed, side), old.family()) else {
        return;
    };
    record.add_note(|| message::ExactSetting {
        speed,
        side: side.name().to_lowercase(),
        setting,
    });
}
