//! The real options at each step, each calculated, so that a list can show its consequences.

use super::search::families_first;
use super::{Effort, Trial, best_of_each};
use crate::catalogue::{Amount, Catalogues, Family, Section, stock};
use crate::engine::drive::brief::Brief;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::trace::record::Detail;
use crate::engine::{Design, Mode, Side, Step};
use crate::job::{Field, Job};
use crate::parallel;

/// Beside a fixed pulley, partners are listed that miss the speed by up to this many per cent.
const NEIGHBOURS: f64 = 15.0;
/// Counts are listed from so many below those needed to so many above, and no further than a job
/// allows.
const COUNTS_BELOW: f64 = 2.0;
const COUNTS_ABOVE: f64 = 4.0;
const MOST_COUNT: f64 = 200.0;
/// With an idler, so many stock belts on either side are listed.
const IDLER_REACH: usize = 4;
/// The count to list around, where nothing says how many are needed.
const USUAL_COUNT: f64 = 3.0;

/// Runs `list` on the one section that `job` names.
fn in_section(
    catalogues: &Catalogues,
    job: &Job,
    list: impl FnOnce(Candidate) -> Vec<Design>,
) -> Vec<Design> {
    let Ok(brief) = Brief::new(catalogues, job, Mode::Design) else {
        return Vec::new();
    };
    brief.all_candidates().next().map(list).unwrap_or_default()
}

/// The best drive of every section that the job leaves open, sound or not. They are grouped by
/// family and by section, and each group stands where its best does in `search`.
pub fn sections(catalogues: &Catalogues, job: &Job) -> Vec<Design> {
    let Ok(brief) = Brief::new(catalogues, job, Mode::Design) else {
        return Vec::new();
    };
    let candidates = Vec::from_iter(brief.all_candidates());
    let mut bests = best_of_each(&candidates, Effort::Best);
    if !bests.iter().any(|trial| trial.rank.is_sound()) {
        bests = best_of_each(&candidates, Effort::Every);
    }
    let ranked = families_first(bests);
    let first = |alike: &dyn Fn(&Trial) -> bool| ranked.iter().position(alike);
    let mut grouped: Vec<&Trial> = ranked.iter().collect();
    grouped.sort_by_cached_key(|trial| {
        let name = &trial.candidate.section.name;
        (
            first(&|other| other.rank.family == trial.rank.family),
            first(&|other| other.candidate.section.name == *name),
        )
    });
    parallel::map(&grouped, |trial| trial.listed())
}

/// The pairs of pulleys in the job's section, by size: for each small pulley, its best partner.
pub fn pulleys(catalogues: &Catalogues, job: &Job) -> Vec<Design> {
    let mut job = job.clone();
    // With one pulley fixed, the neighbours of its partner are worth seeing too, though they miss
    // the speed.
    if Side::BOTH
        .iter()
        .any(|side| job.has_any(&[side.diameter_field(), side.teeth_field()]))
    {
        let tolerance = job.number(Field::SpeedTolerance).unwrap_or(0.0);
        job.put_number(Field::SpeedTolerance, tolerance.max(NEIGHBOURS));
    }
    in_section(catalogues, &job, |candidate| {
        let mut trials = candidate.trials_of_pairs(Effort::Every);
        if candidate.fixed.sizes.is_empty() {
            let small = |trial: &Trial| trial.parts.sizes.small().number();
            trials.sort_by(|left, right| {
                small(left)
                    .total_cmp(&small(right))
                    .then(left.rank.order(&right.rank))
            });
            trials.dedup_by(|next, kept| small(next) == small(kept));
        }
        let placed = trials
            .into_iter()
            .map(|trial| candidate.with_idler_placed(trial));
        placed.map(|trial| trial.listed()).collect()
    })
}

/// Every stock belt on the job's pulleys, from the last one that is too short. Where an idler takes
/// the belt up, the centres stay, so only those near the drive's own are listed.
pub fn lengths(catalogues: &Catalogues, job: &Job, design: &Design) -> Vec<Design> {
    let Some(own) = design.stages.parts else {
        return Vec::new();
    };
    let mut job = job.without(&[Field::CentreDistance]);
    if let Some(centres) = own.idler_centres {
        job.put_number(Field::CentreDistance, centres);
    }
    in_section(catalogues, &job, |mut candidate| {
        let belts = match own.idler_centres.and(own.length) {
            Some(length) => stock::around(candidate.stock(), length, IDLER_REACH),
            None => candidate.stock(),
        };
        let mut designs: Vec<Design> = Vec::new();
        for stock in belts {
            let length = Some(stock.length);
            candidate.fixed.length = length;
            let design = Design::of(&candidate, Parts { length, ..own }, Detail::Findings);
            if design.centre_distance().is_none() {
                designs.clear();
            }
            designs.push(design);
        }
        designs
    })
}

/// The drive with other numbers of belts or ribs, or in every listed width.
pub fn amounts(catalogues: &Catalogues, design: &Design) -> Vec<Design> {
    let job = design
        .pinned(&design.job, Step::Length)
        .without(&[Field::Count, Field::Width]);
    in_section(catalogues, &job, |mut candidate| {
        let (Some(parts), Some(_)) = (design.stages.parts, design.length()) else {
            return Vec::new();
        };
        let amounts = amounts_worth_listing(candidate.section, design);
        let with_amount = |amount: Amount| {
            candidate.fixed.amount = Some(amount);
            Design::of(&candidate, parts, Detail::Findings)
        };
        amounts.into_iter().map(with_amount).collect()
    })
}

fn amounts_worth_listing(section: &Section, design: &Design) -> Vec<Amount> {
    if section.family() == Family::Timing {
        return section
            .listed_widths()
            .map(|listed| Amount::Width(listed.width))
            .collect();
    }
    let fitted = design.amount().map(Amount::number);
    let required = design
        .stages
        .capacity()
        .and_then(|capacity| Some(fitted? * capacity.load_share?));
    let needed = required.or(fitted).unwrap_or(USUAL_COUNT).ceil();
    let most = (needed.max(fitted.unwrap_or(0.0)) + COUNTS_ABOVE).min(MOST_COUNT);
    let least = (needed.min(most) - COUNTS_BELOW).max(1.0);
    (least as u32..=most as u32)
        .map(|count| section.amount(count.into()))
        .collect()
}
