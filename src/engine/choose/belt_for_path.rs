//! The best stock belt for three or more pulleys.

use super::rank::weights;
use super::{Effort, Trial, best};
use crate::catalogue::{Size, Stock};
use crate::engine::Pair;
use crate::engine::drive::arrangement::Arrangement;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::geometry::drawn_path;
use crate::engine::geometry::pulleys::Pulleys;
use crate::job::Field;

/// So many stock belts on either side of the path as it is drawn are tried.
const STOCK_REACH: usize = 3;

impl<'a> Candidate<'a> {
    /// Of the belts that the moving pulley can both free and take up, the one that moves it least.
    pub fn with_belt_for_path(self, sizes: Pair<Size>, idler_centres: Option<f64>) -> Trial<'a> {
        let bare = Parts {
            sizes,
            length: self.fixed.length,
            idler_centres,
        };
        // The way may be shorter for the second nearest belt, if that lies on the other side.
        let enough = if idler_centres.is_some() { 1 } else { 2 };
        let (mut fitting, mut others) = (Vec::new(), Vec::new());
        for length in self.lengths_near_path(bare) {
            let trial = self.trial(Parts {
                length: Some(length),
                ..bare
            });
            if !trial.has_travel {
                others.push(trial);
                continue;
            }
            fitting.push(trial);
            if fitting.len() == enough {
                break;
            }
        }
        let nearest = || others.into_iter().min_by_key(|trial| trial.rank.faults);
        best(fitting)
            .or_else(nearest)
            .unwrap_or_else(|| self.trial(bare))
    }

    /// Nearest first. There are none to choose where the belt is given, or has no path.
    fn lengths_near_path(self, parts: Parts) -> Vec<f64> {
        if parts.length.is_some() {
            return Vec::new();
        }
        let drawn = drawn_path(&self, &Pulleys::new(&self, parts), parts.idler_centres);
        let Some(drawn) = drawn.filter(|path| path.fault.is_none()) else {
            return Vec::new();
        };
        let handicap = match parts.idler_centres {
            Some(_) => weights::length::STARRED,
            None if self.is_installed() => 0.0,
            None => weights::length::STARRED_AT_WANTED_CENTRES,
        };
        let distance = |stock: &Stock| {
            let miss = (stock.length / drawn.length - 1.0).abs();
            if stock.starred { miss + handicap } else { miss }
        };
        let mut belts = self.stock_around(drawn.length, STOCK_REACH);
        belts.sort_by(|left, right| distance(left).total_cmp(&distance(right)));
        belts.into_iter().map(|stock| stock.length).collect()
    }

    /// A trial that only counted its idler, with the idler in its place.
    pub fn with_idler_placed(self, counted: Trial<'a>) -> Trial<'a> {
        if self.brief.arrangement != Arrangement::WithIdler {
            return counted;
        }
        match self
            .idler_centres()
            .or_else(|| self.round_centres(&counted))
        {
            Some(centres) => self.with_belt_for_path(counted.parts.sizes, Some(centres)),
            None => counted,
        }
    }

    /// A trial's centres rounded to the mm, unless that would leave the job's limits.
    fn round_centres(self, counted: &Trial) -> Option<f64> {
        let exact = counted.stages().centre_distance()?;
        let least = self.job().number(Field::MinCentreDistance).unwrap_or(0.0);
        let most = self
            .job()
            .number(Field::MaxCentreDistance)
            .unwrap_or(f64::MAX);
        if (least..=most).contains(&exact) {
            return Some(exact.round().max(least).min(most));
        }
        Some(exact.round())
    }

    /// Placing an idler costs many trials' time, so only the best pulleys get one.
    pub(super) fn with_idlers_placed(
        self,
        mut counted: Vec<Trial<'a>>,
        effort: Effort,
    ) -> Vec<Trial<'a>> {
        if self.brief.arrangement != Arrangement::WithIdler {
            return counted;
        }
        counted.sort_by(|left, right| left.rank.order(&right.rank));
        let (mut placed, mut as_good) = (Vec::new(), 0);
        for before in counted.into_iter().take(weights::idler::MOST_TRIED) {
            let mut after = self.with_idler_placed(before);
            // The idler counts against these pulleys only where it calls for more belt.
            let needs_more = after.amount > before.amount;
            if after.rank.is_sound() && before.rank.is_sound() {
                after.rank.score = if needs_more {
                    after.rank.score.max(before.rank.score)
                } else {
                    before.rank.score
                };
            }
            placed.push(after);
            if !after.has_travel || after.rank.has_more_faults_than(&before.rank) {
                continue;
            }
            as_good += 1;
            // Further pairs cannot take the lead then, and only a list of good drives wants them.
            let keeps_the_lead = !needs_more && !before.rank.has_more_faults_than(&after.rank);
            let wants_more = effort != Effort::Best && before.has_only_lasting_warnings();
            if as_good == weights::idler::ENOUGH || (keeps_the_lead && !wants_more) {
                break;
            }
        }
        prefer_travel(&mut placed);
        placed
    }
}

/// Pulleys that leave the idler its travel take the lead of their section. They take over the
/// leader's score, since an idler must not choose the section.
fn prefer_travel(trials: &mut [Trial]) {
    trials.sort_by(|left, right| left.rank.order(&right.rank));
    let Some((leader, rest)) = trials.split_first_mut() else {
        return;
    };
    let is_better =
        |other: &&mut Trial| other.has_travel && !other.rank.has_more_faults_than(&leader.rank);
    if !leader.has_travel
        && let Some(better) = rest.iter_mut().find(is_better)
    {
        std::mem::swap(&mut leader.rank.score, &mut better.rank.score);
    }
}
