//! Chooses what a job leaves out, by sizing real drives: every pair of standard pulleys, each with its best stock belt.

use super::brief::Brief;
use super::calculation::{CENTRE_MISS, Candidate, Parts};
use super::rank::Rank;
use super::sheet::Detail;
use super::{Key, Level};
use crate::catalogue::{Family, Naming, Stock, common};
use crate::error::{Error, Result};
use crate::job::Field;

/// One drive that was calculated and ranked.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub candidate: Candidate<'a>,
    pub parts: Parts,
    pub rank: Rank,
    pub errors: u64,
    /// Belts or ribs, or the width.
    pub amount: f64,
}

pub fn best<'a>(trials: impl IntoIterator<Item = Trial<'a>>) -> Option<Trial<'a>> {
    trials
        .into_iter()
        .min_by(|left, right| left.rank.order(&right.rank))
}

impl<'a> Brief<'a> {
    pub fn candidates(&'a self, family: Family) -> impl Iterator<Item = Candidate<'a>> {
        let open = self
            .sections(family)
            .into_iter()
            .filter_map(|(section, given)| {
                Some(Candidate {
                    brief: self,
                    section,
                    given: given.ok()?,
                })
            });
        // Diameters that happen to be whole teeth do not ask for a timing belt.
        let named = [
            Field::Family,
            Field::Catalogue,
            Field::Section,
            Field::Belt,
            Field::Width,
            Field::DriverTeeth,
            Field::DrivenTeeth,
        ];
        let by_diameter =
            self.has_pulleys() != [false; 2] && !named.iter().any(|field| self.job.has(*field));
        open.filter(move |_| !(by_diameter && family == Family::Timing))
    }

    pub fn all_candidates(&'a self) -> impl Iterator<Item = Candidate<'a>> {
        Family::ALL
            .into_iter()
            .flat_map(|family| self.candidates(family))
    }

    /// Every trial of every family, or only up to the first family that has a sound drive.
    pub fn trials(&'a self, all_families: bool) -> Result<Vec<Trial<'a>>> {
        let mut trials: Vec<Trial> = Vec::new();
        for family in Family::ALL {
            if all_families || !trials.iter().any(|trial| trial.rank.is_sound()) {
                trials.extend(self.candidates(family).flat_map(Candidate::trials));
            }
        }
        if trials.is_empty() {
            Err(self.no_candidate())
        } else {
            Ok(trials)
        }
    }

    pub fn no_candidate(&self) -> Error {
        let wanted = self.job.text(Field::Family).and_then(Family::named);
        let mut reasons = wanted
            .into_iter()
            .chain(Family::ALL)
            .flat_map(|family| self.sections(family))
            .filter_map(|(_, given)| given.err());
        reasons.next().unwrap_or_else(|| {
            Field::DrivenSpeed.invalid("No pulleys give this ratio. Check the two speeds.")
        })
    }
}

impl<'a> Candidate<'a> {
    pub fn trial(self, parts: Parts) -> Trial<'a> {
        let sheet = self.calculate(parts, Detail::Rank);
        let amount = sheet
            .get(Key::Count)
            .or(sheet.get(Key::Width))
            .unwrap_or_default();
        Trial {
            candidate: self,
            parts,
            rank: Rank::of(self, parts, &sheet),
            errors: sheet.codes(Level::Error),
            amount,
        }
    }

    /// The section's drives. Pulleys above the rating table are tried only where it holds no sound drive.
    pub fn trials(self) -> Vec<Trial<'a>> {
        let lengths = self.lengths();
        let try_all = |pairs: Vec<[f64; 2]>| {
            pairs
                .into_iter()
                .filter_map(|sizes| self.with_best_length(sizes, &lengths))
        };
        let mut trials: Vec<Trial> = try_all(self.pairs(false)).collect();
        if !trials.iter().any(|trial| trial.rank.is_sound()) {
            trials.extend(try_all(self.pairs(true)));
        }
        trials
    }

    /// The pairs of pulleys to try, the driver first.
    pub fn pairs(self, beyond_table: bool) -> Vec<[f64; 2]> {
        let (section, job) = (self.section, self.brief.job);
        let ratio = job
            .number(Field::DriverSpeed)
            .zip(job.number(Field::DrivenSpeed))
            .map_or(1.0, |(driver, driven)| driver / driven);
        let (side, sizes) = match self.given.sizes {
            [Some(_), _] | [_, Some(_)] if beyond_table => return Vec::new(),
            [Some(driver), Some(driven)] => return vec![[driver, driven]],
            [Some(driver), None] => (0, vec![driver]),
            [None, Some(driven)] => (1, vec![driven]),
            [None, None] => {
                let rated = section
                    .ratings
                    .sizes
                    .first()
                    .zip(section.ratings.sizes.last())
                    .filter(|_| !job.has(Field::Rating));
                let (least, most) = rated.map_or((0.0, 6.0 * section.min_size), |(least, most)| {
                    (*least, *most)
                });
                let span = if beyond_table {
                    most + 0.1..=2.0 * most
                } else {
                    least.max(section.min_size)..=most
                };
                (
                    usize::from(ratio < 1.0),
                    section
                        .sizes
                        .iter()
                        .copied()
                        .filter(|size| span.contains(size))
                        .collect(),
                )
            }
        };
        let pairs_with = |size: f64| {
            self.partners(side, size, ratio)
                .into_iter()
                .map(move |other| {
                    if side == 0 {
                        [size, other]
                    } else {
                        [other, size]
                    }
                })
        };
        sizes.into_iter().flat_map(pairs_with).collect()
    }

    /// The sizes that give the speed with the pulley on `side`: the standard ones, or else one made to size.
    fn partners(self, side: usize, size: f64, ratio: f64) -> Vec<f64> {
        let section = self.section;
        let addition = |side: usize| {
            let flat = section
                .flat_addition
                .filter(|_| self.brief.flat_side() == Some(side));
            section.pitch_addition() + flat.unwrap_or_default()
        };
        let exact = (size + addition(side)) * if side == 0 { ratio } else { 1.0 / ratio };
        let fits = |other: &f64| {
            let over = (other + addition(1 - side)) / exact;
            100.0 * (if side == 0 { 1.0 / over } else { over } - 1.0).abs()
                <= self.brief.tolerance() + 1e-9
        };
        let near = |share: f64| {
            section
                .sizes
                .partition_point(|other| other + addition(1 - side) < exact * share)
        };
        let reach = 1.0 - (self.brief.tolerance() + 1.0) / 100.0;
        let mut standard: Vec<f64> = section.sizes[near(reach)..near(1.0 / reach)]
            .iter()
            .copied()
            .filter(fits)
            .collect();
        if let (Some(&least), Some(&most)) = (standard.first(), standard.last()) {
            // Every number of teeth is standard, so a wide tolerance would admit dozens that differ in nothing.
            let worth_trying = |teeth: &f64| {
                (teeth - exact).abs() < 3.0
                    || [least, most].contains(teeth)
                    || section.has_common_teeth(*teeth)
            };
            standard.retain(|other| section.family() != Family::Timing || worth_trying(other));
            return standard;
        }
        let rounded = |scale: f64| ((exact - addition(1 - side)) * scale).round() / scale;
        let made = [0.1, 1.0, 10.0, 100.0]
            .map(rounded)
            .into_iter()
            .find(fits)
            .filter(|_| section.family() != Family::Timing);
        Some(made.unwrap_or(rounded(1.0)))
            .filter(|other| (3.0..=10_000.0).contains(other))
            .into_iter()
            .collect()
    }

    /// The lengths to choose from, each with a handicap that favours belts which are easy to get.
    pub fn lengths(self) -> Vec<(f64, f64)> {
        if let Some(length) = self.given.length {
            return vec![(length, 0.0)];
        }
        let handicap = |stock: &Stock| match (
            self.brief.job.has(Field::CentreDistance),
            self.section.naming,
        ) {
            (true, _) if stock.starred && self.brief.mode == super::Mode::Design => 0.01,
            (true, _) => 0.0,
            (false, _) if stock.starred => 0.3,
            (false, Naming::Datum | Naming::Inside)
                if common::get().preferred_place(stock.mark).is_none() =>
            {
                0.05
            }
            (false, _) => 0.0,
        };
        self.section
            .stock
            .iter()
            .map(|stock| (stock.length, handicap(stock)))
            .collect()
    }

    /// The lengths open to a pair of pulleys, each with how far it is from the one aimed at; and the span of
    /// lengths that the job's limits allow.
    pub fn open_lengths(
        self,
        sizes: [f64; 2],
        lengths: &[(f64, f64)],
    ) -> (Vec<(f64, f64)>, [f64; 2]) {
        let ((pulleys, aim), job) = (self.layout(sizes), self.brief.job);
        let touching = (pulleys.small + pulleys.large) / 2.0;
        let length_at = |centre: f64| pulleys.length(centre.max(touching));
        let (aimed, shortest) = (length_at(aim), length_at(touching));
        let goes_round = lengths
            .partition_point(|(length, _)| *length <= shortest)
            .min(lengths.len().saturating_sub(1));
        let mut open: Vec<(f64, f64)> = lengths[goes_round..]
            .iter()
            .map(|(length, handicap)| (*length, (length / aimed - 1.0).abs() + handicap))
            .collect();
        if job.has(Field::CentreDistance) {
            let leeway = if self.brief.mode == super::Mode::Design {
                CENTRE_MISS.0
            } else {
                0.0
            };
            let near = length_at(aim * (1.0 - leeway))..length_at(aim * (1.0 + leeway));
            let nearest = open
                .iter()
                .map(|(_, distance)| *distance)
                .fold(f64::MAX, f64::min);
            open.retain(|(length, distance)| near.contains(length) || *distance == nearest);
        }
        let limit = |field: Field, none: f64| job.number(field).map_or(none, length_at);
        (
            open,
            [
                limit(Field::MinCentreDistance, 0.0),
                limit(Field::MaxCentreDistance, f64::MAX),
            ],
        )
    }

    /// Of the belts with the fewest faults, the one nearest to the aim.
    fn with_best_length(self, sizes: [f64; 2], lengths: &[(f64, f64)]) -> Option<Trial<'a>> {
        let (open, [shortest, longest]) = self.open_lengths(sizes, lengths);
        let within = |(length, _): &(f64, f64)| (shortest..=longest).contains(length);
        let inside = self.nearest_with_fewest_faults(sizes, open.iter().copied().filter(within));
        if inside.is_some_and(|trial| trial.rank.faults.catalogue == 0) {
            return inside;
        }
        let outside = self.nearest_with_fewest_faults(
            sizes,
            open.iter().copied().filter(|length| !within(length)),
        );
        inside
            .into_iter()
            .chain(outside)
            .min_by_key(|trial| trial.rank.faults)
    }

    fn nearest_with_fewest_faults(
        self,
        sizes: [f64; 2],
        lengths: impl Iterator<Item = (f64, f64)> + Clone,
    ) -> Option<Trial<'a>> {
        let by_distance = |left: &(f64, f64), right: &(f64, f64)| left.1.total_cmp(&right.1);
        let try_length = |(length, _): (f64, f64)| self.trial(Parts { sizes, length });
        let mut best = try_length(lengths.clone().min_by(by_distance)?);
        if best.errors == 0 {
            return Some(best);
        }
        // Whatever a belt's length can cure, the longest belt cures, so the faults that it keeps are there to stay.
        // A flat pulley is the exception: it also has conditions that want a shorter belt.
        let longest = try_length(lengths.clone().last()?);
        let flat = self.brief.flat_side().is_some();
        let lasting = longest.errors
            & if flat {
                !super::Code::FlatPulley.bit() & !super::Code::SurfacePressure.bit()
            } else {
                u64::MAX
            };
        if lasting & !super::rank::JOB_LIMITS != 0 || (best.errors & !lasting == 0) {
            return Some(if longest.rank.faults < best.rank.faults {
                longest
            } else {
                best
            });
        }
        let mut rest: Vec<(f64, f64)> = lengths
            .filter(|(length, _)| flat || *length > best.parts.length)
            .collect();
        rest.sort_by(by_distance);
        for trial in rest.into_iter().map(try_length) {
            if trial.rank.faults < best.rank.faults {
                best = trial;
            }
            if best.errors & !lasting == 0 {
                break;
            }
        }
        Some(best)
    }
}
