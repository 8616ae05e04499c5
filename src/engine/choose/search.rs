//! Real alternatives for one duty, across makers and families.

use super::rank::weights::listing::{FEW, NEAR, NEAR_WITH_SAME_BELTS, REPEAT, WORTH_LISTING};
use super::{Trial, best};
use crate::catalogue::Family;
use crate::engine::Side;

/// A range that must be ordered by name is no alternative where an ordinary belt does as well.
/// `ordinary` is sorted by `parts_of`.
fn saves_nothing(premium: &Trial, ordinary: &[&Trial]) -> bool {
    let first = ordinary.partition_point(|other| parts_of(other) < parts_of(premium));
    let mut alike = ordinary[first..]
        .iter()
        .take_while(|other| parts_of(other) == parts_of(premium));
    alike.any(|other| other.amount <= premium.amount)
}

fn parts_of<'a>(trial: &Trial<'a>) -> ([u64; 2], &'a str) {
    let sizes = Side::BOTH.map(|side| trial.parts.sizes[side].number().to_bits());
    (sizes, &trial.candidate.section.name)
}

/// The same section, with about the same pulleys or the same belts. Premium ranges stand apart.
fn is_near_copy(left: &Trial, right: &Trial) -> bool {
    let small = |trial: &Trial| trial.parts.sizes.small().number();
    let apart = (small(left) / small(right)).ln().abs();
    left.candidate.section.name == right.candidate.section.name
        && left.rank.needs_brand == right.rank.needs_brand
        && apart
            < if left.amount == right.amount {
                NEAR_WITH_SAME_BELTS
            } else {
                NEAR
            }
}

/// Puts the best of each family first, and the rest in the order of their merit whatever their
/// family.
pub fn families_first<'a>(mut trials: Vec<Trial<'a>>) -> Vec<Trial<'a>> {
    let sound_in = |family: Family| {
        best(
            trials
                .iter()
                .copied()
                .filter(|trial| trial.rank.family == family && trial.rank.is_sound()),
        )
    };
    let mut leaders: Vec<Trial> = Family::ALL.into_iter().filter_map(sound_in).collect();
    leaders.sort_by(|left, right| left.rank.order(&right.rank));
    if leaders.is_empty() {
        leaders.extend(best(trials.iter().copied()));
    }
    let same = |left: &Trial, right: &Trial| {
        std::ptr::eq(left.candidate.section, right.candidate.section) && left.parts == right.parts
    };
    trials.retain(|trial| !leaders.iter().any(|leader| same(leader, trial)));
    trials.sort_by(|left, right| left.rank.order_by_merit(&right.rank));
    leaders.append(&mut trials);
    leaders
}

pub fn alternatives<'a>(trials: &[Trial<'a>]) -> Vec<Trial<'a>> {
    let sound = || trials.iter().filter(|trial| trial.rank.is_sound());
    let mut ordinary: Vec<&Trial> = sound().filter(|trial| !trial.rank.needs_brand).collect();
    ordinary.sort_unstable_by_key(|trial| parts_of(trial));
    let is_worth_it = |trial: &&Trial| !trial.rank.needs_brand || !saves_nothing(trial, &ordinary);
    let mut ranked: Vec<&Trial> = sound().filter(is_worth_it).collect();
    ranked.sort_by(|left, right| left.rank.order(&right.rank));
    let mut kept: Vec<Trial> = Vec::new();
    for mut trial in ranked.into_iter().copied() {
        let of_family = || {
            kept.iter()
                .filter(|other| other.rank.family == trial.rank.family)
        };
        let outclassed = of_family().next().is_some_and(|leader| {
            trial.rank.score > leader.rank.score + WORTH_LISTING
                || trial.rank.reservations.warnings > leader.rank.reservations.warnings
        });
        if (outclassed && of_family().count() >= FEW)
            || of_family().any(|other| is_near_copy(other, &trial))
        {
            continue;
        }
        let is_repeat = |other: &&Trial| {
            other.candidate.section.name == trial.candidate.section.name
                && other.rank.needs_brand == trial.rank.needs_brand
        };
        let repeats = of_family().filter(is_repeat).count();
        trial.rank.score += REPEAT * repeats as f64;
        kept.push(trial);
    }
    families_first(kept)
}
