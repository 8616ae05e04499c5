//! The calculation engine. It does no I/O, and every number that it gives can say where it came from.

mod blockers;
mod brief;
mod calculation;
mod choose;
mod curves;
mod design;
mod finding;
mod fitting;
pub(crate) mod geometry;
mod key;
pub(crate) mod options;
mod procedure;
mod rank;
mod search;
mod sheet;
#[cfg(test)]
mod tests;
pub(crate) mod what_if;
mod working;

use std::sync::Arc;

use brief::Brief;
pub(crate) use brief::Mode;
use calculation::{Candidate, Parts};
pub(crate) use curves::Curve;
pub use design::Design;
pub(crate) use finding::{Code, Phrase};
pub use finding::{Finding, Level};
pub(crate) use key::{Key, Step};
pub(crate) use search::Sort;
pub(crate) use sheet::{Detail, Origin, Traced};

use crate::catalogue::{Catalogues, Family};
use crate::error::Result;
use crate::job::{Field, Job};

/// Designs a drive, choosing whatever the job leaves out. Where no drive is sound, it gives the nearest and says why.
///
/// # Errors
/// The job lacks the power or a speed, contradicts itself, or names an unknown catalogue, section or belt.
pub fn design(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Some(Mode::Design), Detail::Trace)
}

/// Checks an installed drive. It chooses nothing; without a power, it says what the drive can carry.
///
/// # Errors
/// As for [`design`], and where the job lacks the belt, its count, a pulley or the driver's speed.
pub fn check(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    run(catalogues, job, Some(Mode::Check), Detail::Trace)
}

/// Sound alternatives across makers and families, best first. The first is the drive of [`design`], which also
/// says why there is none.
///
/// # Errors
/// As for [`design`].
pub fn search(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    let brief = Brief::new(catalogues, job, Mode::Design)?;
    if brief.unrated.is_some() {
        return Ok(Vec::new());
    }
    brief.require_complete()?;
    let trials = search::alternatives(brief.trials(true)?);
    Ok(trials
        .into_iter()
        .map(|trial| trial.candidate.design(trial.parts, Detail::Findings))
        .collect())
}

/// Without a mode, a job that describes an installed drive is checked and any other is designed.
pub(crate) fn run(
    catalogues: &Catalogues,
    job: &Job,
    mode: Option<Mode>,
    detail: Detail,
) -> Result<Design> {
    let mut brief = Brief::new(catalogues, job, Mode::Design)?;
    brief.mode = mode.unwrap_or(if brief.describes_installed_drive() {
        Mode::Check
    } else {
        Mode::Design
    });
    if let Some((section, message)) = &brief.unrated {
        let mut design = Design {
            unrated_section: Some(section.clone()),
            ..brief.duty_only(detail)
        };
        sheet::find!(
            design.sheet,
            Level::Error,
            Unrated,
            "{}",
            finding::text(message)
        );
        return Ok(design);
    }
    brief.require_complete()?;
    if brief.mode == Mode::Check {
        let candidate = brief.all_candidates().next();
        let candidate = candidate.ok_or_else(|| brief.no_candidate())?;
        if let ([Some(driver), Some(driven)], Some(length)) =
            (candidate.given.sizes, candidate.given.length)
        {
            return Ok(candidate.design(
                Parts {
                    sizes: [driver, driven],
                    length,
                },
                detail,
            ));
        }
    }
    let trials = brief.trials(false)?;
    let best = choose::best(trials.iter().copied()).ok_or_else(|| brief.no_candidate())?;
    let mut design = best.candidate.design(best.parts, detail);
    if !design.is_sound()
        && trials.len() > 1
        && (best.rank.faults.job > 0 || !job.has(Field::Section))
    {
        design
            .sheet
            .find(Level::Error, Code::NoDrive, |_| blockers::explain(&trials));
    }
    Ok(design)
}

/// What can be said of a job that is not complete yet.
pub(crate) fn beginning(catalogues: &Catalogues, job: &Job, mode: Mode) -> Design {
    let duty = job.without(&[Field::Catalogue, Field::Section, Field::Belt]);
    match Brief::new(catalogues, &duty, mode) {
        Ok(brief) => Design {
            job: job.clone(),
            ..brief.duty_only(Detail::Trace)
        },
        Err(_) => Design {
            job: job.clone(),
            mode,
            section: None,
            unrated_section: None,
            sheet: sheet::Sheet::new(Detail::Trace),
        },
    }
}

/// Replaces a belt code by the keys that it stands for, so that each can be changed alone.
/// Gives the warning of an ambiguous code, which no later finding can repeat.
pub(crate) fn unfold_belt(catalogues: &Catalogues, job: &mut Job) -> Option<String> {
    let brief = Brief::new(catalogues, job, Mode::Design).ok();
    let belt = brief?.belt?;
    job.clear(&[Field::Belt]);
    job.put_text(Field::Catalogue, &belt.section.range.id);
    job.put_text(Field::Section, &belt.section.name);
    let amount = if belt.section.family() == Family::Timing {
        Field::Width
    } else {
        Field::Count
    };
    for (field, value) in [(Field::Length, belt.length), (amount, belt.amount)] {
        value
            .filter(|_| !job.has(field))
            .into_iter()
            .for_each(|value| job.put_number(field, value));
    }
    belt.ambiguous.then(|| belt.notes.join(" "))
}

impl Brief<'_> {
    fn duty_only(&self, detail: Detail) -> Design {
        Design {
            job: self.job.clone(),
            mode: self.mode,
            section: None,
            unrated_section: None,
            sheet: calculation::duty(self, detail),
        }
    }
}

impl Candidate<'_> {
    fn design(self, parts: Parts, detail: Detail) -> Design {
        let (job, mode) = (self.brief.job.clone(), self.brief.mode);
        Design {
            job,
            mode,
            section: Some(Arc::clone(self.section)),
            unrated_section: None,
            sheet: self.calculate(parts, detail),
        }
    }
}
