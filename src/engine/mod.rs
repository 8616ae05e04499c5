//! The calculation engine. It does no I/O, and every number that it gives can say where it came
//! from.

pub(crate) mod advice;
#[cfg(feature = "cli")]
pub(crate) mod audit;
mod calculator;
mod capacity;
mod checks;
pub(crate) mod choose;
mod design;
pub(crate) mod drive;
mod findings;
pub(crate) mod formulas;
pub(crate) mod geometry;
mod makers;
#[cfg(feature = "cli")]
mod open_job;
mod order;
mod phrase;
mod pipeline;

mod tension;
#[cfg(test)]
#[cfg(feature = "cli")]
mod tests;
mod trace;

use self::choose::{Families, blockers, search};
use self::drive::brief::Brief;
use self::drive::candidate::{Candidate, Parts};
use self::drive::fixed_parts::FixedParts;
use self::drive::saved_parts;
use self::findings::message;
use crate::catalogue::Catalogues;
use crate::error::Result;
use crate::job::{Field, Job};
#[cfg(feature = "cli")]
pub(crate) use choose::sort::Sort;
pub(crate) use design::Change;
pub use design::Design;
pub(crate) use drive::brief::Mode;
#[cfg(feature = "cli")]
pub(crate) use drive::fixed_parts::amount_field;
pub(crate) use drive::side::{Pair, Side};
pub(crate) use findings::code::Code;
pub use findings::{Finding, Level};
#[cfg(feature = "cli")]
pub(crate) use open_job::{beginning, mode_of, unfold_belt};
pub use order::Pulley;
#[cfg(feature = "cli")]
pub(crate) use phrase::Phrase;
#[cfg(feature = "cli")]
pub(crate) use tension::reading::JudgedReading;
#[cfg(feature = "cli")]
pub(crate) use tension::target::{Basis, UpperEnd};
#[cfg(feature = "cli")]
pub(crate) use trace::curves::Curve;
pub(crate) use trace::key::{Key, Step};
pub(crate) use trace::record::{Detail, Origin, Place, Traced};

/// Designs a drive, choosing whatever the job leaves out. Where no drive is sound, it gives the
/// nearest and says why.
///
/// # Errors
/// The job lacks the power or a speed, contradicts itself, or names an unknown catalogue, section
/// or belt.
///
/// The [crate's first page](crate) has an example.
pub fn design(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Mode::Design, Detail::Trace)
}

/// Checks an installed drive. It chooses nothing; without a power, it says what the drive can
/// carry.
///
/// # Errors
/// As for [`design`], and where the job lacks the belt, a pulley or the driver's speed.
///
/// ```
/// use beltwright::{Catalogues, Job, check};
///
/// let job = Job::from_toml(
///     "belt = '3 x SPB 2500'
///      driver_diameter = 200
///      driven_diameter = 400
///      driver_speed = 1470",
/// )?;
/// assert_eq!(check(&Catalogues::built_in(), &job)?.value("driven_speed"), Some(735.0));
/// # Ok::<(), beltwright::Error>(())
/// ```
pub fn check(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Mode::Check, Detail::Trace)
}

/// Sound alternatives across makers and families, best first. The first is the drive of [`design`],
/// which also says why there is none. For an installed drive that fails, they are its cures.
///
/// # Errors
/// As for [`design`].
///
/// ```
/// use beltwright::{Catalogues, Job, search};
///
/// let job = Job::from_toml("power = 7.5\ndriver_speed = 1450\ndriven_speed = 600")?;
/// let drives = search(&Catalogues::built_in(), &job)?;
/// assert!(drives.len() > 10 && drives[0].is_sound());
/// # Ok::<(), beltwright::Error>(())
/// ```
pub fn search(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    let brief = Brief::new(catalogues, job, Mode::Design)?;
    if brief.implied_mode() == Mode::Check
        && let Ok(installed) = run(catalogues, job, Mode::Check, Detail::Findings)
        && installed.fails()
    {
        return Ok(advice::cures::cures(catalogues, &installed).unwrap_or_default());
    }
    if brief.unrated().is_some() {
        return Ok(Vec::new());
    }
    brief.require_complete()?;
    let trials = search::alternatives(&brief.trials(Families::All)?);
    Ok(crate::parallel::map(&trials, choose::Trial::listed))
}

pub(crate) fn run(
    catalogues: &Catalogues,
    job: &Job,
    mode: Mode,
    detail: Detail,
) -> Result<Design> {
    if mode != Mode::Design
        && let Some(built) = saved_parts::as_built(catalogues, job)
    {
        let mut brief = Brief::new(catalogues, &built.job, mode)?;
        brief.built = Some(&built);
        return run_brief(&brief, detail);
    }
    run_brief(&Brief::new(catalogues, job, mode)?, detail)
}

fn run_brief(brief: &Brief, detail: Detail) -> Result<Design> {
    if brief.mode == Mode::Calc {
        return calculator::calculate(brief);
    }
    if let Some(design) = unrated_belt_alone(brief, detail) {
        return Ok(design);
    }
    brief.require_complete()?;
    if brief.mode == Mode::Check {
        let drive = brief
            .all_candidates()
            .next()
            .ok_or_else(|| brief.no_candidate())?;
        if let Some(parts) = drive.fixed_parts() {
            return Ok(check_drive(&drive, parts, detail));
        }
        return choose_drive(brief, detail, None);
    }
    let Some(saved) = brief.job.saved_parts() else {
        return choose_drive(brief, detail, None);
    };
    match saved_parts::design(brief, saved, detail) {
        Some(design) => Ok(design),
        None => choose_drive(brief, detail, Some(saved)),
    }
}

fn check_drive(drive: &Candidate, parts: Parts, detail: Detail) -> Design {
    let design = Design::of(drive, parts, detail);
    let brief = drive.brief;
    let is_range_open = brief.catalogue.is_none() && brief.catalogues.is_default(drive.section);
    if is_range_open
        && design.has_finding(Code::Unrated)
        && let Some((other, parts)) = makers::rivals::stand_in(drive, parts)
    {
        return Design::of(&other, parts, detail);
    }
    design
}

/// Nothing can be chosen for a belt without ratings, so it needs the whole drive.
fn unrated_belt_alone(brief: &Brief, detail: Detail) -> Option<Design> {
    let section = brief.unrated()?;
    let missing = match brief.require_complete() {
        Ok(()) if brief.has_both_pulleys() => return None,
        Ok(()) => "Give both pulleys.".into(),
        Err(error) => error.to_string(),
    };
    let drive = Candidate::with(brief, section, FixedParts::default());
    Some(Design::made_by(&drive, detail, |drive, record| {
        record.add_error(|| message::KindNeedsWholeDrive {
            section: section.name.clone(),
            kind: section.range.name.clone(),
            missing,
        });
        pipeline::run(drive, None, record)
    }))
}

/// `lost` are saved parts that cannot be had here.
fn choose_drive(brief: &Brief, detail: Detail, lost: Option<&Job>) -> Result<Design> {
    let trials = brief.trials(Families::UntilSound)?;
    let best = choose::best(trials.iter().copied()).ok_or_else(|| brief.no_candidate())?;
    let is_no_sections_fault = best.rank.faults.job > 0 || !brief.job.has(Field::Section);
    // No belt is rated for this, and its own finding says so. It does not follow that none fits.
    let takes_power_from_back = brief
        .job
        .pulleys
        .iter()
        .any(|pulley| pulley.back && pulley.load.is_some());
    let is_blocked =
        !best.rank.is_sound() && trials.len() > 1 && is_no_sections_fault && !takes_power_from_back;
    Ok(Design::with_remarks(
        &best.candidate,
        best.parts,
        detail,
        |record| {
            if is_blocked {
                blockers::explain(&trials, record);
            }
            if let Some(saved) = lost {
                saved_parts::tell_of_loss(saved, record);
            }
        },
    ))
}
