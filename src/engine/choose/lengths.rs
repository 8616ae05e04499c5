//! The best stock belt for a pair of pulleys.

use std::ops::RangeInclusive;

use super::Trial;
use super::rank::{JOB_LIMITS, weights};
use crate::catalogue::stores::SAME_LENGTH;
use crate::catalogue::{Naming, Size, Stock, common};
use crate::engine::checks::centres::MISS_WARNING;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::centres;
use crate::engine::geometry::pulleys::Pulleys;
use crate::engine::geometry::travel::{self, BeltRun};
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Code, Pair};
use crate::job::Field;

#[derive(Debug, Clone, Copy)]
pub struct LengthOption {
    pub length: f64,
    /// The share by which it misses the length aimed at, plus a handicap if it is hard to get.
    pub distance: f64,
}

pub struct OpenLengths {
    /// The lengths to try, shortest first.
    pub options: Vec<LengthOption>,
    /// The lengths that the job's limits on the centres allow.
    allowed: RangeInclusive<f64>,
}

impl<'a> Candidate<'a> {
    /// The lengths to choose from, each with its handicap alone.
    pub fn lengths(self) -> Vec<LengthOption> {
        if let Some(length) = self.fixed.length {
            return vec![LengthOption {
                length,
                distance: 0.0,
            }];
        }
        let option = |stock: &Stock| LengthOption {
            length: stock.length,
            distance: self.handicap(stock),
        };
        let mut options = Vec::from_iter(self.stock().iter().map(option));
        for belt in self.shelved() {
            let length = belt.length_in(self.section);
            if !options
                .iter()
                .any(|option| (option.length - length).abs() <= SAME_LENGTH)
            {
                options.push(LengthOption {
                    length,
                    distance: 0.0,
                });
                options.sort_by(|left, right| left.length.total_cmp(&right.length));
            }
        }
        options
    }

    fn handicap(self, stock: &Stock) -> f64 {
        let is_metric = matches!(self.section.naming, Naming::Datum | Naming::Inside)
            && !self.brief.wording.in_inches;
        if self.stated_centres().is_some() {
            let counts = (stock.starred || stock.is_rare) && !self.is_installed();
            if counts {
                weights::length::STARRED_AT_WANTED_CENTRES
            } else {
                0.0
            }
        } else if stock.starred || stock.is_rare {
            weights::length::STARRED
        } else if is_metric && common::get().preferred_place(stock.mark).is_none() {
            weights::length::NOT_R40
        } else {
            0.0
        }
    }

    /// The lengths that go round a pair of pulleys, and that come near enough to any wanted
    /// centres.
    pub fn open_lengths(self, sizes: Pair<Size>, lengths: &[LengthOption]) -> OpenLengths {
        let pulleys = Pulleys::of_sizes(&self, sizes);
        let aim = centres::aim(&self, &pulleys, &mut Record::new(Detail::Rank));
        let belt = pulleys.open_belt();
        let touching = (belt.small + belt.large) / 2.0;
        let length_at = |centre: f64| belt.length(centre.max(touching));
        let (aimed, shortest) = (length_at(aim), length_at(touching));
        let too_short = lengths.partition_point(|option| option.length <= shortest);
        // If none goes round, the longest is kept to say so.
        let first = too_short.min(lengths.len().saturating_sub(1));
        let measured = |option: &LengthOption| LengthOption {
            distance: (option.length / aimed - 1.0).abs() + option.distance,
            ..*option
        };
        let mut options: Vec<LengthOption> = lengths[first..].iter().map(measured).collect();
        if lengths.is_empty() {
            options.push(LengthOption {
                length: self.section.nearest_makeable(aimed),
                distance: 0.0,
            });
        }
        if self.stated_centres().is_some() {
            let leeway = if self.is_installed() {
                0.0
            } else {
                MISS_WARNING
            };
            let near = length_at(aim * (1.0 - leeway))..length_at(aim * (1.0 + leeway));
            let nearest = options
                .iter()
                .map(|option| option.distance)
                .fold(f64::MAX, f64::min);
            options.retain(|option| near.contains(&option.length) || option.distance == nearest);
        }
        let limit = |field: Field| self.job().number(field).map(length_at);
        let least = limit(Field::MinCentreDistance).unwrap_or(0.0);
        let mut most = limit(Field::MaxCentreDistance).unwrap_or(f64::MAX);
        if let Some(room) = self.job().number(Field::MaxCentreDistance) {
            let within = options.iter().rev().filter(|option| option.length <= most);
            let mut lengths = within.map(|option| option.length);
            most = lengths
                .find(|length| self.leaves_take_up(belt, *length, room))
                .unwrap_or(0.0);
        }
        OpenLengths {
            options,
            allowed: least..=most,
        }
    }

    fn leaves_take_up(self, pulleys: OpenBelt, length: f64, room: f64) -> bool {
        BeltRun::round(pulleys, length).is_some_and(|run| {
            let travel = travel::of_shaft(&self, run, &mut Record::new(Detail::Rank));
            run.centres + travel.centres_growth <= room + 1e-6
        })
    }

    /// Of the belts with the fewest faults, the one nearest to the aim.
    pub fn with_best_length(
        self,
        sizes: Pair<Size>,
        lengths: &[LengthOption],
    ) -> Option<Trial<'a>> {
        if self.brief.job.pulleys.len() > 2 {
            return Some(self.with_belt_for_path(sizes, None));
        }
        let OpenLengths { options, allowed } = self.open_lengths(sizes, lengths);
        if let Some(from_shelf) = self.with_belt_from_shelf(sizes, &options) {
            return Some(from_shelf);
        }
        let first = options.partition_point(|option| option.length < *allowed.start());
        let end = options
            .partition_point(|option| option.length <= *allowed.end())
            .max(first);
        let inside = self.nearest_with_fewest_faults(sizes, &options[first..end]);
        if inside.is_some_and(|trial| trial.rank.faults.catalogue == 0) {
            return inside;
        }
        let beyond_limits = [&options[..first], &options[end..]].concat();
        let outside = self.nearest_with_fewest_faults(sizes, &beyond_limits);
        inside
            .into_iter()
            .chain(outside)
            .min_by_key(|trial| trial.rank.faults)
    }

    /// The best sound drive whose whole set is on the shelf.
    fn with_belt_from_shelf(
        self,
        sizes: Pair<Size>,
        options: &[LengthOption],
    ) -> Option<Trial<'a>> {
        let mut trials = Vec::new();
        for belt in self.shelved() {
            let is_it = |option: &&LengthOption| {
                (option.length - belt.length_in(self.section)).abs() <= SAME_LENGTH
            };
            if let Some(option) = options.iter().find(is_it) {
                trials.push(self.trial(Parts::new(sizes, option.length)));
            }
        }
        super::best(trials.into_iter().filter(Trial::is_from_shelf))
    }

    /// `options` are shortest first.
    fn nearest_with_fewest_faults(
        self,
        sizes: Pair<Size>,
        options: &[LengthOption],
    ) -> Option<Trial<'a>> {
        let by_distance =
            |left: &&LengthOption, right: &&LengthOption| left.distance.total_cmp(&right.distance);
        let try_option = |option: &LengthOption| self.trial(Parts::new(sizes, option.length));
        let nearest = options.iter().min_by(by_distance)?;
        let mut best = try_option(nearest);
        if best.errors.is_empty() {
            return Some(best);
        }
        // Whatever a belt's length can cure, the longest belt cures, so the faults that it keeps
        // are there to stay. A flat pulley is the exception: it also has conditions that want a
        // shorter belt.
        let longest = try_option(options.last()?);
        let lasting = longest.errors - Code::FlatPulley - Code::SurfacePressure;
        if !lasting.is_subset(JOB_LIMITS) || best.errors.is_subset(lasting) {
            return Some(if longest.rank.faults < best.rank.faults {
                longest
            } else {
                best
            });
        }
        let mut may_cure = options;
        if self.brief.flat_side.is_none() {
            let longer =
                &options[options.partition_point(|option| option.length <= nearest.length)..];
            let is_too_short =
                |option: &LengthOption| !try_option(option).errors.is_subset(lasting);
            may_cure = &longer[longer.partition_point(is_too_short)..];
        }
        let mut rest = Vec::from_iter(may_cure);
        rest.sort_by(by_distance);
        for trial in rest.into_iter().map(try_option) {
            if trial.rank.faults < best.rank.faults {
                best = trial;
            }
            if best.errors.is_subset(lasting) {
                break;
            }
        }
        Some(best)
    }
}
