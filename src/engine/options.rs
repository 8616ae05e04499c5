//! The real options at each step, each calculated, so that a list can show its consequences.

use super::brief::Brief;
use super::calculation::{Candidate, Parts};
use super::choose::best;
use super::search::families_first;
use super::sheet::Detail;
use super::{Design, Key, Mode};
use crate::catalogue::Catalogues;
use crate::job::{Field, Job};

/// Per cent of speed.
const NEIGHBOURS: f64 = 15.0;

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

/// The best drive of every section that the job leaves open, sound or not, in the order of `search`.
pub fn sections(catalogues: &Catalogues, job: &Job) -> Vec<Design> {
    let Ok(brief) = Brief::new(catalogues, job, Mode::Design) else {
        return Vec::new();
    };
    let candidates = brief.all_candidates();
    let bests = candidates
        .filter_map(|candidate| best(candidate.trials()))
        .collect();
    families_first(bests)
        .into_iter()
        .map(|trial| trial.candidate.design(trial.parts, Detail::Findings))
        .collect()
}

/// The pairs of pulleys in the job's section, by size: for each small pulley, its best partner.
pub fn pulleys(catalogues: &Catalogues, job: &Job) -> Vec<Design> {
    let mut job = job.clone();
    // With one pulley fixed, the neighbours of its partner are worth seeing too, though they miss the speed.
    if [
        Field::DriverDiameter,
        Field::DrivenDiameter,
        Field::DriverTeeth,
        Field::DrivenTeeth,
    ]
    .iter()
    .any(|field| job.has(*field))
    {
        job.put_number(
            Field::SpeedTolerance,
            job.number(Field::SpeedTolerance)
                .unwrap_or(0.0)
                .max(NEIGHBOURS),
        );
    }
    in_section(catalogues, &job, |candidate| {
        let mut trials = candidate.trials();
        if candidate.given.sizes == [None; 2] {
            let small = Parts::small_size;
            trials.sort_by(|left, right| {
                small(left.parts)
                    .total_cmp(&small(right.parts))
                    .then(left.rank.order(&right.rank))
            });
            trials.dedup_by(|next, kept| small(next.parts) == small(kept.parts));
        }
        trials
            .into_iter()
            .map(|trial| candidate.design(trial.parts, Detail::Findings))
            .collect()
    })
}

/// Every stock belt on the job's pulleys, from the last one that is too short.
pub fn lengths(catalogues: &Catalogues, job: &Job) -> Vec<Design> {
    in_section(catalogues, job, |mut candidate| {
        let [Some(driver), Some(driven)] = candidate.given.sizes else {
            return Vec::new();
        };
        let mut designs: Vec<Design> = Vec::new();
        for stock in &candidate.section.stock {
            candidate.given.length = Some(stock.length);
            let design = candidate.design(
                Parts {
                    sizes: [driver, driven],
                    length: stock.length,
                },
                Detail::Findings,
            );
            if design.get(Key::Centre).is_none() {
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
        .pinned(&design.job, super::Step::Length)
        .without(&[Field::Count, Field::Width]);
    in_section(catalogues, &job, |mut candidate| {
        let (Some(sizes), Some(length)) = (design.sizes(), design.get(Key::Length)) else {
            return Vec::new();
        };
        let widths = &candidate.section.widths;
        let mut amounts: Vec<f64> = (0..widths.rows.len())
            .filter_map(|row| widths.named_cell(row, "width"))
            .collect();
        if amounts.is_empty() {
            let needed = design
                .get(Key::CountRequired)
                .or(design.amount())
                .unwrap_or(3.0)
                .ceil()
                .min(190.0);
            let most = design.amount().unwrap_or_default().min(196.0).max(needed) + 4.0;
            amounts = ((needed - 2.0).max(1.0) as u32..=most as u32)
                .map(f64::from)
                .collect();
        }
        let with_amount = |amount: f64| {
            candidate.given.amount = Some(amount);
            candidate.design(Parts { sizes, length }, Detail::Findings)
        };
        amounts.into_iter().map(with_amount).collect()
    })
}
