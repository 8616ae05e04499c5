//! Chooses what a job leaves out, by sizing real drives: pairs of standard pulleys, each with its
//! best stock belt.

pub mod lengths;
mod pairs;

pub use pairs::Reach;

use super::Design;
use super::brief::Brief;
use super::candidate::{Candidate, Parts};
use super::finding::Codes;
use super::rank::Rank;
use super::record::{Detail, Record};
use super::stage::{self, Stages};
use crate::catalogue::{Amount, Family};
use crate::error::Result;

/// One drive that was calculated and ranked.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub candidate: Candidate<'a>,
    pub parts: Parts,
    pub rank: Rank,
    pub errors: Codes,
    pub amount: Option<Amount>,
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

impl<'a> Brief<'a> {
    pub fn trials(&'a self, families: Families) -> Result<Vec<Trial<'a>>> {
        let mut trials: Vec<Trial> = Vec::new();
        // An ordinary range comes before any that must be ordered by name, whatever its family.
        for needs_brand in [false, true] {
            for family in Family::ALL {
                if families == Families::All || !any_sound(&trials) {
                    let candidates = self
                        .candidates(family)
                        .filter(|drive| drive.needs_brand == needs_brand);
                    trials.extend(candidates.flat_map(Candidate::trials));
                }
            }
        }
        if trials.is_empty() {
            Err(self.no_candidate())
        } else {
            Ok(trials)
        }
    }
}

impl<'a> Candidate<'a> {
    pub fn trial(self, parts: Parts) -> Trial<'a> {
        let mut record = Record::new(Detail::Rank);
        let stages = stage::run(&self, parts, &mut record);
        Trial {
            candidate: self,
            parts,
            rank: Rank::of(&self, &stages, record.found()),
            errors: record.found().errors,
            amount: stages.belts().map(|belts| belts.amount),
        }
    }

    /// The section's drives. Pulleys above the rating table are tried only where it holds no sound
    /// drive.
    pub fn trials(self) -> Vec<Trial<'a>> {
        let lengths = self.lengths();
        let try_all = |reach: Reach| {
            let pairs = self.pairs(reach).into_iter();
            pairs.filter_map(|sizes| self.with_best_length(sizes, &lengths))
        };
        let mut trials: Vec<Trial> = try_all(Reach::Rated).collect();
        if !any_sound(&trials) {
            trials.extend(try_all(Reach::Beyond));
        }
        trials
    }
}

impl Trial<'_> {
    /// The drive with its values and findings, for a list.
    pub fn listed(&self) -> Design {
        Design::of(&self.candidate, self.parts, Detail::Findings)
    }
    /// A trial keeps only its rank, so its stages are run again.
    pub fn stages(&self) -> Stages {
        stage::run(&self.candidate, self.parts, &mut Record::new(Detail::Rank))
    }
}
