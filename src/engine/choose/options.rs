//! The real options at each step, each calculated, so that a list can show its consequences.

use super::search::families_first;
use super::{Effort, Trial, best_of_each};
use crate::catalogue::{Amount, Catalogues, Family, Section, Stock, stock};
use crate::engine::drive::brief::Brief;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::several::idler;
use crate::engine::trace::record::Detail;
use crate::engine::{Design, Mode, Side, Step, amount_field};
use crate::job::{Field, Job};
use crate::parallel;

/// Per cent of speed.
const NEIGHBOURS: f64 = 15.0;
/// Counts are listed from so many below those needed to so many above, and no further than a job
/// allows.
const COUNTS_BELOW: f64 = 2.0;
const COUNTS_ABOVE: f64 = 4.0;
const MOST_COUNT: f64 = 200.0;
/// With an idler, so many stock belts on either side are listed.
const IDLER_REACH: usize = 4;
/// Where nothing says how many are needed.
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
    let plain = on_two_shafts(job);
    let Ok(brief) = Brief::new(catalogues, &plain, Mode::Design) else {
        return Vec::new();
    };
    let candidates = Vec::from_iter(brief.all_candidates());
    let mut bests = best_of_each(&candidates, Effort::Promising);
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
    let plain = parallel::map(&grouped, |trial| trial.listed());
    with_idler(catalogues, job, plain)
}

/// Trials only count an idler, so the job's own is put into the path of each.
fn with_idler(catalogues: &Catalogues, job: &Job, plain: Vec<Design>) -> Vec<Design> {
    if !job.has_layout() {
        return plain;
    }
    let add = |plain: &Design| idler::add_to(catalogues, job, plain.clone(), Detail::Findings);
    parallel::map(&plain, add).into_iter().flatten().collect()
}

/// The job as trials take it.
fn on_two_shafts(job: &Job) -> Job {
    match job.has_layout() {
        true => idler::without_path(job),
        false => job.clone(),
    }
}

/// The drive of a job that has an idler, with one answer changed.
fn changed(catalogues: &Catalogues, job: &Job, field: Field, value: f64) -> Option<Design> {
    let mut job = job.clone();
    job.put_number(field, value);
    crate::engine::run(catalogues, &job, Mode::Design, Detail::Findings).ok()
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
    let plain = in_section(catalogues, &on_two_shafts(&job), |candidate| {
        let mut trials = candidate.trials(Effort::Every);
        if candidate.fixed.sizes.is_empty() {
            let small = |trial: &Trial| trial.parts.sizes.small().number();
            trials.sort_by(|left, right| {
                small(left)
                    .total_cmp(&small(right))
                    .then(left.rank.order(&right.rank))
            });
            trials.dedup_by(|next, kept| small(next) == small(kept));
        }
        trials.iter().map(Trial::listed).collect()
    });
    with_idler(catalogues, &job, plain)
}

/// Every stock belt on the job's pulleys, from the last one that is too short.
pub fn lengths(catalogues: &Catalogues, job: &Job, design: &Design) -> Vec<Design> {
    if job.has_layout() {
        return lengths_on_idler(catalogues, design).unwrap_or_default();
    }
    in_section(
        catalogues,
        &job.without(&[Field::CentreDistance]),
        |mut candidate| {
            let Some(sizes) = candidate.fixed.sizes.complete() else {
                return Vec::new();
            };
            let mut designs: Vec<Design> = Vec::new();
            for length in candidate.stock().iter().map(|stock| stock.length) {
                candidate.fixed.length = Some(length);
                let design = Design::of(&candidate, Parts { sizes, length }, Detail::Findings);
                if design.centre_distance().is_none() {
                    designs.clear();
                }
                designs.push(design);
            }
            designs
        },
    )
}

/// The centres stay, so only the belts near the drive's own can be taken up.
fn lengths_on_idler(catalogues: &Catalogues, design: &Design) -> Option<Vec<Design>> {
    let job = design.pinned(&design.job, Step::Length);
    let belts = stock::around(
        &design.section.as_ref()?.stock,
        design.length()?,
        IDLER_REACH,
    );
    let with_belt = |stock: &Stock| changed(catalogues, &job, Field::Length, stock.length);
    Some(belts.iter().filter_map(with_belt).collect())
}

/// The drive with other numbers of belts or ribs, or in every listed width.
pub fn amounts(catalogues: &Catalogues, design: &Design) -> Vec<Design> {
    let job = design
        .pinned(&design.job, Step::Length)
        .without(&[Field::Count, Field::Width]);
    in_section(catalogues, &job, |mut candidate| {
        let (Some(sizes), Some(length)) = (design.sizes(), design.length()) else {
            return Vec::new();
        };
        let amounts = amounts_worth_listing(candidate.section, design);
        let field = amount_field(design.family());
        let with_amount = |amount: Amount| {
            if job.has_layout() {
                return changed(catalogues, &job, field, amount.number());
            }
            candidate.fixed.amount = Some(amount);
            Some(Design::of(
                &candidate,
                Parts { sizes, length },
                Detail::Findings,
            ))
        };
        amounts.into_iter().filter_map(with_amount).collect()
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
        .sizing()
        .and_then(|sizing| Some(fitted? * sizing.load_share?));
    let needed = required.or(fitted).unwrap_or(USUAL_COUNT).ceil();
    let most = (needed.max(fitted.unwrap_or(0.0)) + COUNTS_ABOVE).min(MOST_COUNT);
    let least = (needed.min(most) - COUNTS_BELOW).max(1.0);
    (least as u32..=most as u32)
        .map(|count| section.amount(count.into()))
        .collect()
}
