//! The calculation engine. It does no I/O, and every number that it gives can say where it came
//! from.

pub(crate) mod advice;
pub(crate) mod audit;
pub(crate) mod calc;
mod capacity;
mod checks;
pub(crate) mod choose;
mod design;
mod drive;
mod findings;
pub(crate) mod formulas;
pub(crate) mod geometry;
mod makers;
mod order;
mod phrase;
mod pipeline;
pub(crate) mod several;
mod tension;
#[cfg(test)]
mod tests;
mod trace;

use self::choose::{Families, blockers, search};
use self::drive::brief::Brief;
use self::drive::saved_parts;
use crate::catalogue::{Amount, Catalogues};
use crate::error::Result;
use crate::job::{Field, Job};
pub(crate) use choose::search::Sort;
pub use design::Design;
pub(crate) use drive::brief::Mode;
pub(crate) use drive::fixed_parts::amount_field;
pub(crate) use drive::side::{Pair, Side};
pub(crate) use findings::code::Code;
pub use findings::{Finding, Level};
pub use order::Pulley;
pub(crate) use phrase::Phrase;
pub(crate) use tension::reading::JudgedReading;
pub(crate) use tension::target::Basis;
pub(crate) use trace::curves::Curve;
pub(crate) use trace::key::{Key, Step};
pub(crate) use trace::record::{Detail, Origin, Place, Traced};

/// Designs a drive, choosing whatever the job leaves out. Where no drive is sound, it gives the
/// nearest and says why.
///
/// # Errors
/// The job lacks the power or a speed, contradicts itself, or names an unknown catalogue, section
/// or belt.
pub fn design(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Mode::Design, Detail::Trace)
}

/// Checks an installed drive. It chooses nothing; without a power, it says what the drive can
/// carry.
///
/// # Errors
/// As for [`design`], and where the job lacks the belt, a pulley or the driver's speed.
pub fn check(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Mode::Check, Detail::Trace)
}

/// Sound alternatives across makers and families, best first. The first is the drive of [`design`],
/// which also says why there is none.
///
/// # Errors
/// As for [`design`].
pub fn search(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    if job.has_layout() {
        return search_layouts(catalogues, job);
    }
    let brief = Brief::new(catalogues, job, Mode::Design)?;
    if brief.unrated().is_some() {
        return Ok(Vec::new());
    }
    brief.require_complete()?;
    let trials = search::alternatives(&brief.trials(Families::All)?);
    Ok(crate::parallel::map(&trials, choose::Trial::listed))
}

fn search_layouts(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    let first = design(catalogues, job)?;
    if !first.is_sound() {
        return Ok(Vec::new());
    }
    let mut designs = match job.pulleys.is_empty() {
        true => several::idler::alternatives(catalogues, job)?,
        false => several::alternatives(catalogues, job)?,
    };
    designs.retain(|other| other.is_sound() && !other.agrees_up_to(Step::Diameters, &first));
    designs.insert(0, first);
    Ok(designs)
}

/// Whether a job is to be checked or designed, where the user has not said.
pub(crate) fn mode_of(catalogues: &Catalogues, job: &Job) -> Mode {
    match Brief::new(catalogues, job, Mode::Design) {
        Ok(brief) => brief.implied_mode(),
        // The pages of a check are where a belt's code can be mended.
        Err(error) if Field::at_fault(&error) == Some(Field::Belt) => Mode::Check,
        Err(_) => Mode::Design,
    }
}

pub(crate) fn run(
    catalogues: &Catalogues,
    job: &Job,
    mode: Mode,
    detail: Detail,
) -> Result<Design> {
    if !job.has_layout() {
        return run_brief(&Brief::new(catalogues, job, mode)?, detail);
    }
    let lay_out = |job: &Job| match job.pulleys.is_empty() {
        true => several::idler::run(catalogues, job, mode, detail),
        false => several::run(catalogues, job, Some(mode), detail),
    };
    match job.saved_parts().filter(|_| mode == Mode::Design) {
        Some(kept) => saved_parts::layout(job, kept, lay_out),
        None => lay_out(job),
    }
}

fn run_brief(brief: &Brief, detail: Detail) -> Result<Design> {
    if let Some(design) = Design::of_unknown_belt(brief, detail) {
        return Ok(design);
    }
    brief.require_complete()?;
    if brief.mode == Mode::Check {
        let drive = brief
            .all_candidates()
            .next()
            .ok_or_else(|| brief.no_candidate())?;
        if let Some(parts) = drive.fixed.parts() {
            return Ok(Design::of(&drive, parts, detail));
        }
    }
    let Some(kept) = brief
        .job
        .saved_parts()
        .filter(|_| brief.mode == Mode::Design)
    else {
        return choose_drive(brief, detail);
    };
    saved_parts::design(brief, kept, detail)
        .map(Ok)
        .unwrap_or_else(|| {
            let mut design = choose_drive(brief, detail)?;
            saved_parts::tell_of_loss(&mut design, kept);
            Ok(design)
        })
}

fn choose_drive(brief: &Brief, detail: Detail) -> Result<Design> {
    let trials = brief.trials(Families::UntilSound)?;
    let best = choose::best(trials.iter().copied()).ok_or_else(|| brief.no_candidate())?;
    let mut design = Design::of(&best.candidate, best.parts, detail);
    let is_no_sections_fault = best.rank.faults.job > 0 || !brief.job.has(Field::Section);
    if !design.is_sound() && trials.len() > 1 && is_no_sections_fault {
        design.add_finding(Level::Error, Code::NoDrive, blockers::explain(&trials));
    }
    Ok(design)
}

/// What can be said of a job that is not complete yet.
pub(crate) fn beginning(catalogues: &Catalogues, job: &Job, mode: Mode) -> Design {
    let duty = job.without(&[Field::Catalogue, Field::Section, Field::Belt]);
    let Ok(brief) = Brief::new(catalogues, &duty, mode) else {
        return Design::empty(job, mode);
    };
    let mut design = Design::of_duty(&brief, Detail::Trace);
    design.job = job.clone();
    design
}

/// Replaces a belt code by the keys that it stands for, so that each can be changed alone.
/// Gives the warning of an ambiguous code, which no later finding can repeat.
pub(crate) fn unfold_belt(catalogues: &Catalogues, job: &mut Job) -> Option<String> {
    let belt = Brief::new(catalogues, job, Mode::Design).ok()?.belt?;
    job.clear(&[Field::Belt]);
    design::pin_section(job, &belt.section);
    if belt.wording.banded {
        job.put_flag(Field::Banded);
    }
    let parts = [
        (Field::Length, belt.length),
        (
            amount_field(belt.section.family()),
            belt.amount.map(Amount::number),
        ),
    ];
    for (field, value) in parts {
        if let Some(value) = value
            && !job.has(field)
        {
            job.put_number(field, value);
        }
    }
    belt.ambiguous.then(|| belt.notes.join(" "))
}
