//! The ranking knows nothing of the idler's size or room, so its alternatives are tried with it.

use super::{add_to, without_path};
use crate::catalogue::Catalogues;
use crate::engine::choose::{Families, Trial, search};
use crate::engine::drive::brief::Brief;
use crate::engine::{Code, Design, Detail, Level, Mode};
use crate::error::Result;
use crate::job::Job;
use crate::parallel;

/// Compared field by field; less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_unsound: bool,
    needs_brand: bool,
    is_of_other_family: bool,
    harms_motor: bool,
    warnings: usize,
}

impl Merit {
    fn of(design: &Design, needs_brand: bool, first: &Design) -> Self {
        Self {
            is_unsound: !design.is_sound(),
            needs_brand,
            is_of_other_family: design.family() != first.family(),
            harms_motor: design.has_finding(Code::MotorPulley),
            warnings: design.count_of(Level::Warning),
        }
    }
}

pub fn alternatives(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    let bare = without_path(job);
    let brief = Brief::new(catalogues, &bare, Mode::Design)?;
    let tried = with_idler(&brief, job, Families::All)?;
    Ok(tried.into_iter().map(|(_, design)| design).collect())
}

/// Keeps the first choice, unless a sound alternative is better.
pub fn or_better(
    catalogues: &Catalogues,
    job: &Job,
    first: Design,
    detail: Detail,
) -> Result<Design> {
    let bare = without_path(job);
    let brief = Brief::new(catalogues, &bare, Mode::Design)?;
    let families = if first.is_sound() {
        Families::UntilSound
    } else {
        Families::All
    };
    let merit =
        |(trial, design): &(Trial, Design)| Merit::of(design, trial.candidate.needs_brand, &first);
    let to_beat = Merit::of(&first, false, &first);
    let best = with_idler(&brief, job, families)?
        .into_iter()
        .min_by_key(merit);
    match best.filter(|best| best.1.is_sound() && merit(best) < to_beat) {
        Some((trial, _)) => {
            let plain = Design::of(&trial.candidate, trial.parts, detail);
            add_to(catalogues, job, plain, detail)
        }
        None => Ok(first),
    }
}

/// In the order of recommendation.
fn with_idler<'a>(
    brief: &'a Brief,
    job: &Job,
    families: Families,
) -> Result<Vec<(Trial<'a>, Design)>> {
    if brief.unrated().is_some() {
        return Ok(Vec::new());
    }
    let add = |trial: &Trial<'a>| {
        let design = add_to(brief.catalogues, job, trial.listed(), Detail::Findings);
        Some((*trial, design.ok()?))
    };
    let trials = search::alternatives(&brief.trials(families)?);
    Ok(parallel::map(&trials, add).into_iter().flatten().collect())
}
