//! Chooses what a job leaves out, by sizing real drives: pairs of standard pulleys, each with its
//! best stock belt.

mod belt_for_path;
pub mod blockers;
mod bound;
pub mod lengths;
#[cfg(feature = "cli")]
pub mod options;
mod pairs;
pub mod rank;
pub mod search;
#[cfg(feature = "cli")]
pub mod section_chart;
#[cfg(feature = "cli")]
pub mod sort;

use self::bound::RankBound;
use self::lengths::LengthOption;
use self::rank::{Rank, weights};
use super::drive::brief::Brief;
use super::drive::candidate::{Candidate, Parts};
use super::findings::code::Codes;
use super::geometry::layout::Layout;
use super::pipeline::{self, Stages};
use super::trace::record::{Detail, Record};
use super::{Design, Pair};
use crate::catalogue::{Amount, Family, Size};
use crate::error::Result;
use crate::parallel;
pub use pairs::Reach;

/// One drive that was calculated and ranked.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub candidate: Candidate<'a>,
    pub parts: Parts,
    pub rank: Rank,
    pub errors: Codes,
    pub amount: Option<Amount>,
    /// The belt fits, and can be freed and taken up.
    pub has_travel: bool,
}

pub fn best<'a>(trials: impl IntoIterator<Item = Trial<'a>>) -> Option<Trial<'a>> {
    trials
        .into_iter()
        .min_by(|left, right| left.rank.order(&right.rank))
}

fn any_sound(trials: &[Trial]) -> bool {
    trials.iter().any(|trial| trial.rank.is_sound())
}

/// Which families to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Families {
    All,
    UntilSound,
}

/// Which pairs of pulleys to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// All, for a list of one section's pulleys, or to find the nearest where nothing is sound.
    Every,
    /// Those that may be sound, and are not much further from the speed than one that is.
    Promising,
    /// The same, where only each section's best drive is wanted.
    Best,
}

/// An ordinary range comes before any that must be ordered by name, whatever its family.
pub fn tiers() -> impl Iterator<Item = (bool, Family)> {
    let of_brand = |needs_brand: bool| Family::ALL.map(|family| (needs_brand, family));
    [false, true].into_iter().flat_map(of_brand)
}

#[cfg(feature = "cli")]
pub fn best_of_each<'a>(candidates: &[Candidate<'a>], effort: Effort) -> Vec<Trial<'a>> {
    let bests = parallel::map(candidates, |candidate| best(candidate.trials(effort)));
    bests.into_iter().flatten().collect()
}

fn trials_of<'a>(candidates: &[Candidate<'a>], effort: Effort) -> Vec<Trial<'a>> {
    parallel::map(candidates, |candidate| {
        candidate.trials(effort).into_boxed_slice()
    })
    .concat()
}

impl<'a> Brief<'a> {
    pub fn trials(&'a self, families: Families) -> Result<Vec<Trial<'a>>> {
        let effort = match families {
            Families::All => Effort::Promising,
            Families::UntilSound => Effort::Best,
        };
        let mut trials = self.trials_with(families, effort);
        if !any_sound(&trials) {
            trials = self.trials_with(families, Effort::Every);
        }
        if trials.is_empty() {
            Err(self.no_candidate())
        } else {
            Ok(trials)
        }
    }

    /// Without the search for the nearest drive where none is sound.
    pub fn promising_trials(&'a self, families: Families) -> Vec<Trial<'a>> {
        self.trials_with(families, Effort::Promising)
    }

    fn trials_with(&'a self, families: Families, effort: Effort) -> Vec<Trial<'a>> {
        let of_tier = |(needs_brand, family)| self.candidates_of_tier(needs_brand, family);
        // What is on the shelf comes first, whatever its family.
        if families == Families::All || self.catalogues.stores.is_some() {
            return trials_of(&Vec::from_iter(tiers().flat_map(of_tier)), effort);
        }
        let mut trials: Vec<Trial> = Vec::new();
        for candidates in tiers().map(of_tier) {
            trials.append(&mut trials_of(&candidates, effort));
            if any_sound(&trials) {
                break;
            }
        }
        trials
    }

    pub fn candidates_of_tier(&'a self, needs_brand: bool, family: Family) -> Vec<Candidate<'a>> {
        let candidates = self.candidates(family);
        candidates
            .filter(|drive| drive.needs_brand == needs_brand)
            .collect()
    }
}

impl<'a> Candidate<'a> {
    pub fn trial(self, parts: Parts) -> Trial<'a> {
        let mut record = Record::new(Detail::Rank);
        let stages = pipeline::run(&self, Some(parts), &mut record);
        Trial {
            candidate: self,
            parts,
            rank: Rank::of(&self, &stages, record.found()),
            errors: record.found().errors,
            amount: stages.belts().map(|belts| belts.amount),
            has_travel: stages.layout.as_ref().is_some_and(Layout::has_travel),
        }
    }

    /// The section's drives.
    pub fn trials(self, effort: Effort) -> Vec<Trial<'a>> {
        let mut trials = self.with_idlers_placed(self.trials_of_pairs(effort), effort);
        // A ribbed or timing belt on the shelf may be wider than the drive needs.
        let mut amounts = Vec::from_iter(self.shelved().filter_map(|belt| belt.amount));
        amounts.dedup();
        if self.fixed.amount.is_some() || self.section.family() == Family::V {
            return trials;
        }
        for amount in amounts {
            let mut wider = self;
            wider.fixed.amount = Some(amount);
            let found = wider.with_idlers_placed(wider.trials_of_pairs(Effort::Promising), effort);
            let is_new = |trial: &Trial| {
                !trials
                    .iter()
                    .any(|old| (old.parts, old.amount) == (trial.parts, trial.amount))
            };
            let from_shelf = Vec::from_iter(
                found
                    .into_iter()
                    .filter(|trial| trial.is_from_shelf() && is_new(trial)),
            );
            trials.extend(from_shelf);
        }
        trials
    }

    /// An idler without coordinates is only counted here. Pulleys above the rating table are tried
    /// only where it holds no sound drive.
    pub fn trials_of_pairs(self, effort: Effort) -> Vec<Trial<'a>> {
        let (lengths, mut bound) = (self.lengths(), RankBound::of(self));
        let mut trials: Vec<Trial> = Vec::new();

        for reach in [Reach::Rated, Reach::Beyond] {
            let pairs = self.pairs(reach);
            if effort == Effort::Every {
                for sizes in pairs {
                    trials.extend(self.with_best_length(sizes, &lengths));
                }
            } else {
                for partners in pairs.chunk_by(|left, right| left.small() == right.small()) {
                    trials.extend(self.near_the_speed(partners, &lengths, &mut bound));
                }
            }
            let is_stocked =
                |trial: &Trial| trial.rank.is_sound() && !trial.rank.reservations.special_pulleys;
            let may_find_stock =
                reach == Reach::Rated && self.has_sheaves() && !trials.iter().any(is_stocked);
            if any_sound(&trials) && !may_find_stock {
                trials.retain(|trial| effort == Effort::Every || trial.rank.is_sound());
                return trials;
            }
        }
        // A section that fails still has a row in a list, which says why.
        if let Some(sizes) = bound.nearest_passed_over() {
            trials.extend(self.with_best_length(sizes, &lengths));
        }
        trials
    }

    /// The pairs of one small pulley. Beside a drive that no other partner would rid of a warning,
    /// those far from the speed would only lose.
    fn near_the_speed(
        self,
        pairs: &[Pair<Size>],
        lengths: &[LengthOption],
        bound: &mut RankBound,
    ) -> Vec<Trial<'a>> {
        let mut by_error =
            Vec::from_iter(pairs.iter().map(|sizes| (self.speed_error(*sizes), *sizes)));
        by_error.sort_by(|left, right| left.0.total_cmp(&right.0));
        let further = weights::grip(self.section.family()).further_speed_error;
        let (mut trials, mut most_error) = (Vec::new(), f64::MAX);
        for (place, (error, sizes)) in by_error.into_iter().enumerate() {
            if error > most_error {
                break;
            }
            if bound.passes_over(sizes) {
                if place == 0 && bound.rules_out_all(pairs) {
                    break;
                }
                continue;
            }
            let Some(trial) = self.with_best_length(sizes, lengths) else {
                continue;
            };
            bound.learn_from(&trial);
            if trial.has_only_lasting_warnings() {
                most_error = most_error.min(error + further);
            }
            trials.push(trial);
        }
        trials
    }
}

impl Trial<'_> {
    /// The drive is sound, and any warning is about its section or its small pulley.
    fn has_only_lasting_warnings(&self) -> bool {
        let (drive, reservations) = (&self.candidate, self.rank.reservations);

        let is_driver_small = self.parts.sizes.driver == self.parts.sizes.small();
        let lasting = usize::from(reservations.special_pulleys && drive.has_no_stock_pulleys())
            + usize::from(reservations.hard_on_motor && is_driver_small);
        self.rank.is_sound() && reservations.warnings == lasting
    }

    pub fn is_from_shelf(&self) -> bool {
        self.candidate.brief.catalogues.stores.is_some()
            && self.rank.is_sound()
            && !self.rank.must_be_bought
    }

    /// The drive with its values and findings, for a list.
    pub fn listed(&self) -> Design {
        Design::of(&self.candidate, self.parts, Detail::Findings)
    }
    /// A trial keeps only its rank, so its stages are run again.
    pub fn stages(&self) -> Stages {
        pipeline::run(
            &self.candidate,
            Some(self.parts),
            &mut Record::new(Detail::Rank),
        )
    }
}
