//! What to do about an installed drive that fails: other belts, other pulleys, or another drive.
//!
//! Every cure is the result of a check of its printed names, so whoever orders those gets this
//! drive.

mod belts;
mod pulleys;

use crate::catalogue::Catalogues;
use crate::engine::{self, Change, Design, Detail, Mode};
use crate::job::{Field, Job};

/// More are shown only so that each kind has one.
const MOST_SHOWN: usize = 3;

/// Answers about the belt that is fitted, and what was measured on it.
const OF_THE_OLD_BELT: [Field; 19] = [
    Field::Belt,
    Field::Family,
    Field::Catalogue,
    Field::Section,
    Field::Length,
    Field::Count,
    Field::Width,
    Field::Banded,
    Field::Rating,
    Field::BeltMass,
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::MeasuredDeflection,
    Field::MeasuredTension,
    Field::MeasuredSpan,
    Field::ReadingSpan,
    Field::MeasuredOn,
    Field::MeasuredDrivenSpeed,
    Field::NewBelt,
];

/// Why a failing drive has no cure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoCure {
    /// Its pulleys or its speed are not known.
    #[error("There is no cure yet. Give both pulleys and the motor's speed.")]
    TooLittleKnown,
    /// Other belts do not help, and new pulleys cannot be chosen without the power.
    #[error(
        "No other belt cures this drive. Give the motor's power, and we can choose new pulleys."
    )]
    PowerUnknown,
    /// No belt and no pulleys meet the job's limits and conditions.
    #[error(
        "No belts and no pulleys in our catalogues cure this drive within its limits. Remove the cause that the findings name, or allow more room."
    )]
    NoPartsHelp,
}

/// The cures of a checked drive, with the least change first. Each has been checked itself. There
/// are none for a drive that does not fail.
///
/// # Errors
/// The drive fails, and no cure can be given.
///
/// ```
/// use beltwright::{Catalogues, Job, check, cures};
///
/// let catalogues = Catalogues::built_in();
/// let job = Job::from_toml(
///     "belt = '2 x SPB 2500'
///      driver_diameter = 200
///      driven_diameter = 400
///      driver_speed = 1470
///      power = 22",
/// )?;
/// let cures = cures(&catalogues, &check(&catalogues, &job)?)?;
/// assert_eq!(cures[0].change(), Some("belts"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cures(catalogues: &Catalogues, failing: &Design) -> Result<Vec<Design>, NoCure> {
    if !is_curable(failing)? {
        return Ok(Vec::new());
    }
    let mut found = belts::cures(catalogues, failing);
    found.extend(pulleys::cures(catalogues, failing));
    let mut shown = Vec::new();
    let mut room = MOST_SHOWN.saturating_sub(
        found
            .chunk_by(|left, right| left.change == right.change)
            .count(),
    );
    for of_kind in found.chunk_by(|left, right| left.change == right.change) {
        let further = room.min(of_kind.len() - 1);
        room -= further;
        shown.extend(
            of_kind[..=further]
                .iter()
                .map(|cure| with_trace(catalogues, cure)),
        );
    }
    if shown.is_empty() {
        return Err(why_none(failing));
    }
    Ok(shown)
}

/// The first of [`cures`], without its trace.
#[cfg(feature = "cli")]
pub fn first_cure(catalogues: &Catalogues, failing: &Design) -> Option<Design> {
    if is_curable(failing) != Ok(true) {
        return None;
    }
    let of_belts = belts::cures(catalogues, failing).into_iter().next();
    of_belts.or_else(|| pulleys::cures(catalogues, failing).into_iter().next())
}

fn is_curable(drive: &Design) -> Result<bool, NoCure> {
    if drive.mode != Mode::Check || !drive.fails() {
        return Ok(false);
    }
    drive
        .driven_speed()
        .map(|_| true)
        .ok_or(NoCure::TooLittleKnown)
}

fn why_none(failing: &Design) -> NoCure {
    if failing.get(engine::Key::Power).is_some() {
        NoCure::NoPartsHelp
    } else {
        NoCure::PowerUnknown
    }
}

fn with_trace(catalogues: &Catalogues, cure: &Design) -> Design {
    let mut traced = engine::run(catalogues, &cure.job, Mode::Check, Detail::Trace)
        .unwrap_or_else(|_| cure.clone());
    traced.change = cure.change;
    traced
}

/// The job without its belt.
fn duty_of(failing: &Design) -> Job {
    let mut job = failing.job.without(&OF_THE_OLD_BELT);
    job.save_parts(None);
    job
}

/// The job's drive, or `None` where it does not pass its check.
fn checked(catalogues: &Catalogues, job: &Job, change: Change) -> Option<Design> {
    let mut cure = engine::run(catalogues, job, Mode::Check, Detail::Findings).ok()?;
    cure.change = Some(change);
    cure.is_sound().then_some(cure)
}
