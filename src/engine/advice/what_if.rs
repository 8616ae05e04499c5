//! Another speed for an installed drive, by changing one pulley.

use crate::catalogue::{Catalogues, Family, machines};
use crate::engine::checks::markings;
use crate::engine::drive::brief;
use crate::engine::phrase::{Phrase, factor, fine_mm, kw, rpm, text};
use crate::engine::{Code, Design, Finding, Level, Side, Step};
use crate::job::{Field, Job};

/// Answers that hold only for the drive as it is.
const OF_THE_OLD_DRIVE: [Field; 10] = [
    Field::MeasuredDrivenSpeed,
    Field::MeasuredSpan,
    Field::Belt,
    Field::Length,
    Field::Rating,
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::Torque,
    Field::MinCentreDistance,
    Field::MaxCentreDistance,
];

/// The drive with a new driver pulley, and with a new driven one; the better first. Each keeps the
/// belt where the motor's travel allows it.
pub fn other_speed(catalogues: &Catalogues, drive: &Design, speed: f64) -> Vec<Design> {
    let changed = |side: Side| with_new_pulley(catalogues, drive, speed, side);
    let mut designs: Vec<Design> = Side::BOTH.into_iter().filter_map(changed).collect();
    designs.sort_by_key(|design| std::cmp::Reverse(design.standing()));
    designs
}

fn with_new_pulley(
    catalogues: &Catalogues,
    drive: &Design,
    speed: f64,
    side: Side,
) -> Option<Design> {
    // Without a known power, the question is whether the new drive carries what the old one can.
    let capacity = drive.sizing().map(|sizing| sizing.capacity);
    let power = brief::power(&drive.job).or(capacity)?;
    let mut job = with_open_pulley(drive, side)?;
    job.put_number(Field::DrivenSpeed, speed);
    job.put_number(Field::Power, power);
    let mut design = crate::engine::design(catalogues, &job).ok()?;

    // Once the pulley is pinned it counts as given, and that it is not stocked as known.
    let is_special =
        |finding: &&Finding| finding.code == Code::SpecialPulley && finding.level == Level::Warning;
    let special = design.findings().iter().find(is_special).cloned();
    job = design.pinned(&job, Step::Diameters);

    let cube = (design.driven_speed()? / drive.driven_speed()?).powi(3);
    let cube_law = follows_cube_law(&job);
    if cube_law == Some(true) && cube > 1.0 {
        job.put_number(Field::Power, power * cube);
        design = crate::engine::design(catalogues, &job).ok()?;
    }
    let mut design = with_old_belt_if_it_fits(catalogues, drive, design, job)?;
    if let Some((level, phrase)) = cube_law_finding(cube_law, cube, power * cube) {
        design.add_finding(level, Code::CubeLaw, phrase);
    }
    if let Some(special) = special.filter(|special| !design.findings().contains(special)) {
        design.file(special);
    }
    if let Some(phrase) = exact_setting(drive, speed, side) {
        design.add_finding(Level::Note, Code::Adjustable, phrase);
    }
    Some(design)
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
    job.clear(&OF_THE_OLD_DRIVE);
    job.clear(&fields_of(side));
    job.put_number(Field::CentreDistance, drive.centre_distance()?);
    Some(job)
}

fn follows_cube_law(job: &Job) -> Option<bool> {
    Some(machines::named(job.text(Field::Machine)?).ok()?.cube_law)
}

fn fields_of(side: Side) -> [Field; 2] {
    [side.diameter_field(), side.teeth_field()]
}

/// Only V-pulleys are made adjustable.
fn exact_setting(drive: &Design, speed: f64, side: Side) -> Option<Phrase> {
    let stages = drive
        .stages
        .as_ref()
        .filter(|_| drive.family() == Family::V)?;
    let (pulley, faster) = (stages.pulleys[side], speed / stages.speeds.driven);
    let growth = side.pick(faster, 1.0 / faster) - 1.0;
    let exact = pulley.diameter + pulley.pitch_diameter * growth;
    let figures = [rpm(speed), text(side.name().to_lowercase()), fine_mm(exact)];
    Some(Phrase::new(
        "For exactly {}, an adjustable {} pulley is set to {}.",
        figures,
    ))
}

fn with_old_belt_if_it_fits(
    catalogues: &Catalogues,
    old: &Design,
    new: Design,
    mut job: Job,
) -> Option<Design> {
    job.put_number(Field::Length, old.length()?);
    if job.has_layout() {
        // The centres stay, and the idler takes up the difference if it can.
        let has_travel =
            |design: &Design| design.is_sound() && !design.has_finding(Code::Allowance);
        let same_belt = crate::engine::design(catalogues, &job)
            .ok()
            .filter(has_travel);
        return Some(same_belt.unwrap_or(new));
    }
    let fitted = old.stages.as_ref()?.fitted()?;
    job.clear(&[Field::CentreDistance]);
    let same_belt = crate::engine::design(catalogues, &job).ok()?;
    // Half of the travel stays free, for fitting and for stretch.
    let travel = fitted
        .travel
        .take_up
        .unwrap_or(0.0)
        .min(fitted.travel.installation.unwrap_or(0.0))
        / 2.0;
    let centre = fitted.layout.centre_distance();
    let moved = |design: &Design| {
        design
            .centre_distance()
            .map_or(f64::MAX, |new| (new - centre).abs())
    };
    Some(if moved(&same_belt) <= travel.max(moved(&new)) {
        same_belt
    } else {
        new
    })
}

/// `cube_law` is unknown where the machine is.
fn cube_law_finding(cube_law: Option<bool>, cube: f64, new_power: f64) -> Option<(Level, Phrase)> {
    match cube_law {
        Some(true) if cube > 1.0 => {
            let template = "Power rises with the cube of speed: {} times, from full load to {}. \
                            The belts are checked for that; check the motor too.";
            Some((
                Level::Warning,
                Phrase::new(template, [factor(cube), kw(new_power)]),
            ))
        }
        Some(true) => {
            let template = "Power goes with the cube of speed, and falls to {} times what it was.";
            Some((Level::Note, Phrase::new(template, [factor(cube)])))
        }
        None => {
            let template = "If this is a fan or a centrifugal pump, its power goes with the cube \
                            of speed: {} times.";
            Some((Level::Note, Phrase::new(template, [factor(cube)])))
        }
        Some(false) => None,
    }
}
