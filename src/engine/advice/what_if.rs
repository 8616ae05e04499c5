//! Another speed for an installed drive, by changing one pulley.

use crate::catalogue::{Catalogues, Family, Size};
use crate::engine::checks::markings;
use crate::engine::choose::{self, Effort, Trial};
use crate::engine::drive::brief::{self, Brief};
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Design, Mode, Pair, Side, Step, pipeline};
use crate::job::layout::{Load, Motion, PulleySize};
use crate::job::{Field, Job};

/// Answers that hold only for the drive as it is.
const OF_THE_OLD_DRIVE: [Field; 15] = [
    Field::MeasuredDrivenSpeed,
    Field::MeasuredSpan,
    Field::Belt,
    Field::Length,
    Field::Rating,
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::MeasuredDeflection,
    Field::MeasuredTension,
    Field::MeasuredOn,
    Field::NewBelt,
    Field::ReadingSpan,
    Field::Torque,
    Field::MinCentreDistance,
    Field::MaxCentreDistance,
];

/// The drive with a new driver pulley, and with a new driven one; the better first. Each keeps the
/// belt where the moving pulley's travel allows it.
pub fn other_speed(catalogues: &Catalogues, drive: &Design, speed: f64) -> Vec<Design> {
    let changed = |side: Side| with_new_pulley(catalogues, drive, speed, side);
    let mut designs: Vec<Design> = Side::BOTH.into_iter().filter_map(changed).collect();
    designs.sort_by_key(|design| std::cmp::Reverse(design.standing()));
    designs
}

fn with_new_pulley(
    catalogues: &Catalogues,
    old: &Design,
    speed: f64,
    side: Side,
) -> Option<Design> {
    let mut job = with_open_pulley(old, side)?;
    job.put_number(Field::DrivenSpeed, speed);
    let first = Brief::new(catalogues, &job, Mode::Design).ok()?;
    let chosen = choose::best(open_at(&first, side)?.trials(Effort::Every))?;
    let sizes = chosen.parts.sizes;
    let cube = (chosen.stages().speeds?.driven / old.driven_speed()?).powi(3);
    let cube_law = first.machine.map(|machine| machine.cube_law);

    let mut job = job.clone();
    if let Some(listed) = job
        .pulleys
        .get_mut(old.stages.pulleys.as_ref()?.place_of(side))
    {
        listed.size = match sizes[side] {
            Size::Diameter(diameter) => PulleySize::Diameter(diameter),
            Size::Teeth(teeth) => PulleySize::Teeth(teeth.into()),
        };
    }
    if cube_law == Some(true) && cube > 1.0 {
        raise_power(&mut job, old, side, cube);
    }
    let brief = Brief::new(catalogues, &job, Mode::Design).ok()?;
    let drive = open_at(&brief, side)?;
    let parts = with_old_belt_if_it_fits(drive, old, sizes)?;
    Some(Design::made_by(&drive, Detail::Trace, |drive, record| {
        let stages = pipeline::run(drive, Some(parts), record);
        tell_of_cube_law(drive, cube, record);
        tell_exact_setting(old, speed, side, record);
        stages
    }))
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
    let is_sheave =
        |side: Side| brief::marking(&job, side).is_some_and(|(_, marking)| marking.is_sheave());
    if !job.has(Field::Parts) && Side::BOTH.into_iter().any(is_sheave) {
        job.put_text(Field::Parts, "inch");
    }
    // A setting that came from the old speed must not follow the new one.
    if markings::has_open_setting(&job) {
        job.clear(&fields_of(side.other()));
    }
    let mut job = drive.pinned(&job, Step::Count);
    job.save_parts(None);
    job.clear(&OF_THE_OLD_DRIVE);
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

/// A new driver speeds every machine up, and a new driven pulley only its own.
fn raise_power(job: &mut Job, old: &Design, side: Side, times: f64) {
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

fn tell_of_cube_law(drive: &Candidate, times: f64, record: &mut Record) {
    match drive.machine() {
        None => record.add_note(|| message::PowerMayChange { times }),
        Some(machine) if !machine.cube_law => {}
        Some(_) if times > 1.0 => {
            record.add_warning(|| message::PowerRises {
                times,
                power: drive.power().unwrap_or_default(),
            });
        }
        Some(_) => record.add_note(|| message::PowerFalls { times }),
    }
}

/// Only V-pulleys are made adjustable.
fn tell_exact_setting(old: &Design, speed: f64, side: Side, record: &mut Record) {
    let (Some(pulleys), Some(before), Family::V) =
        (&old.stages.pulleys, old.driven_speed(), old.family())
    else {
        return;
    };
    let (pulley, faster) = (pulleys[side], speed / before);
    let growth = side.pick(faster, 1.0 / faster) - 1.0;
    let setting = pulley.diameter + pulley.pitch_diameter * growth;
    record.add_note(|| message::ExactSetting {
        speed,
        side: side.name().to_lowercase(),
        setting,
    });
}
