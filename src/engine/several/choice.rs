//! Chooses the section for pulleys at coordinates.

use std::cmp::Ordering;

use super::{lay_out, with_loads_placed};
use crate::catalogue::{Catalogues, Family};
use crate::engine::drive::brief::Brief;
use crate::engine::drive::candidate::Candidate;
use crate::engine::{Design, Detail, Level, Mode, choose};
use crate::error::Result;
use crate::job::Job;
use crate::parallel;

/// A belt's cost, as mm of pulley face, when sections are compared.
const FACE_PER_BELT: f64 = 10.0;

/// Compared field by field; less is better.
#[derive(PartialEq, PartialOrd)]
struct Merit {
    is_unsound: bool,
    errors: usize,
    needs_brand: bool,
    warnings: usize,
    family: Family,
    is_unusual: bool,
    bulk: f64,
}

impl Merit {
    fn of(drive: &Candidate, design: &Design) -> Self {
        let belts = design.laid.as_ref().and_then(|laid| laid.belts);
        Self {
            is_unsound: !design.is_sound(),
            errors: design.count_of(Level::Error),
            needs_brand: drive.needs_brand,
            warnings: design.count_of(Level::Warning),
            family: drive.section.family(),
            is_unusual: drive.section.is_inch_profile() || drive.section.reserve.is_some(),
            bulk: belts.map_or(f64::MAX, |belts| {
                belts.face_width + FACE_PER_BELT * belts.amount.belts()
            }),
        }
    }
}

pub fn best_section<'a>(brief: &'a Brief) -> Result<Candidate<'a>> {
    let merit = |drive: &Candidate<'a>| {
        let design = lay_out(brief, Some(*drive), Some(Mode::Design), Detail::Findings)?;
        Ok((Merit::of(drive, &design), *drive))
    };
    let mut best: Option<(Merit, Candidate)> = None;
    let mut refusal = None;
    for (needs_brand, family) in choose::tiers() {
        let is_settled = |(merit, _): &(Merit, _)| {
            !merit.is_unsound && (merit.warnings == 0 || merit.needs_brand != needs_brand)
        };
        if best.as_ref().is_some_and(is_settled) {
            break;
        }
        for tried in parallel::map(&brief.candidates_of_tier(needs_brand, family), merit) {
            match tried {
                Ok(tried) if best.as_ref().is_none_or(|best| tried.0 < best.0) => {
                    best = Some(tried)
                }
                Ok(_) => {}
                Err(error) => refusal = Some(error),
            }
        }
    }
    best.map(|(_, drive)| drive)
        .ok_or_else(|| refusal.unwrap_or_else(|| brief.no_candidate()))
}

/// The drive in every section that the job leaves open, best first.
pub fn alternatives(catalogues: &Catalogues, job: &Job) -> Result<Vec<Design>> {
    let own = with_loads_placed(job);
    let brief = Brief::new(catalogues, &own, Mode::Design)?;
    if brief.belt.is_some() {
        return Ok(Vec::new());
    }
    let judged = |drive: &Candidate| {
        let mut design =
            lay_out(&brief, Some(*drive), Some(Mode::Design), Detail::Findings).ok()?;
        super::makers::compare(drive, &mut design);
        design.job = job.clone();
        Some((Merit::of(drive, &design), design))
    };
    let candidates = Vec::from_iter(brief.all_candidates());
    let mut designs = Vec::from_iter(parallel::map(&candidates, judged).into_iter().flatten());
    designs.sort_by(|(left, _), (right, _)| left.partial_cmp(right).unwrap_or(Ordering::Equal));
    Ok(designs.into_iter().map(|(_, design)| design).collect())
}
