//! The pairs of pulleys that give the speed.

use std::ops::RangeInclusive;

use crate::catalogue::{Family, Size};
use crate::engine::drive::candidate::Candidate;
use crate::engine::{Pair, Side};
use crate::job::Field;

/// Without a rating table, small pulleys are tried up to this multiple of the least.
const UNRATED_REACH: f64 = 6.0;
/// Above the table, they are tried up to this multiple of its largest.
const BEYOND_REACH: f64 = 2.0;
/// So many teeth either side of the exact number are always tried.
const NEAR_TEETH: f64 = 3.0;
/// A pulley that is made to size gets the roundest of these that gives the speed, in mm.
const MACHINING_STEPS: [f64; 4] = [10.0, 1.0, 0.1, 0.01];
const MAKEABLE: RangeInclusive<f64> = 3.0..=10_000.0;

/// Which small pulleys to try.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reach {
    Rated,
    Beyond,
}

impl Candidate<'_> {
    pub fn pairs(self, reach: Reach) -> Vec<Pair<Size>> {
        let ratio = self.wanted_ratio().unwrap_or(1.0);
        let given = self.fixed.sizes;
        let (side, sizes) = match (given.driver, given.driven) {
            (None, None) => {
                let small = if ratio < 1.0 {
                    Side::Driven
                } else {
                    Side::Driver
                };
                (small, self.small_sizes(reach))
            }
            _ if reach == Reach::Beyond => return Vec::new(),
            (Some(driver), Some(driven)) => return vec![Pair { driver, driven }],
            (Some(driver), None) => (Side::Driver, vec![driver]),
            (None, Some(driven)) => (Side::Driven, vec![driven]),
        };
        let pairs_with = |size: Size| {
            let partners = self.partners(side, size, ratio).into_iter();
            partners.map(move |partner| Pair::with(side, size, partner))
        };
        sizes.into_iter().flat_map(pairs_with).collect()
    }

    /// By how many per cent these pulleys miss the wanted speed, either way.
    pub fn speed_error(self, sizes: Pair<Size>) -> f64 {
        let pitch = |side: Side| sizes[side].number() + self.addition(side);
        let ratio = pitch(Side::Driven) / pitch(Side::Driver);
        100.0 * (self.wanted_ratio().unwrap_or(ratio) / ratio - 1.0).abs()
    }

    fn wanted_ratio(self) -> Option<f64> {
        Some(self.driver_speed()? / self.job().number(Field::DrivenSpeed)?)
    }

    fn small_sizes(self, reach: Reach) -> Vec<Size> {
        let section = self.section;
        let domain = section.rating().domain();
        let (least, most) = match domain {
            Some(domain) if !self.job().has(Field::Rating) => {
                (domain.least_size, domain.largest_size)
            }
            _ => (0.0, UNRATED_REACH * section.min_size),
        };
        let is_in_reach = |size: &Size| match reach {
            Reach::Rated => (least.max(section.min_size)..=most).contains(&size.number()),
            Reach::Beyond => size.number() > most && size.number() <= BEYOND_REACH * most,
        };
        self.sizes().iter().copied().filter(is_in_reach).collect()
    }

    /// What to add to a size to get the one that the ratio goes by.
    pub fn addition(self, side: Side) -> f64 {
        let flat = if self.brief.flat_side == Some(side) {
            self.section.flat_rise()
        } else {
            None
        };
        self.pitch_addition(self.brief.arrangement.place_of(side)) + flat.unwrap_or_default()
    }

    /// The sizes that give the speed with the pulley on `side`: the standard ones, or else one made
    /// to size.
    fn partners(self, side: Side, size: Size, ratio: f64) -> Vec<Size> {
        let (section, tolerance) = (self.section, self.brief.tolerance());
        let addition = self.addition(side.other());
        let exact = (size.number() + self.addition(side)) * side.pick(ratio, 1.0 / ratio);
        let gives_speed = |partner: &Size| {
            let oversize = (partner.number() + addition) / exact;
            let speed_share = side.pick(1.0 / oversize, oversize);
            100.0 * (speed_share - 1.0).abs() <= tolerance + 1e-9
        };
        let first_from = |least: f64| {
            self.sizes()
                .partition_point(|size| size.number() + addition < least)
        };
        let window = 1.0 - (tolerance + 1.0) / 100.0;
        let near = &self.sizes()[first_from(exact * window)..first_from(exact / window)];
        let mut standard: Vec<Size> = near.iter().copied().filter(gives_speed).collect();
        if let (Some(&least), Some(&most)) = (standard.first(), standard.last()) {
            // Every number of teeth is standard, so a wide tolerance would admit dozens that differ
            // in nothing.
            standard.retain(|partner| match *partner {
                Size::Diameter(_) => true,
                Size::Teeth(teeth) => {
                    (f64::from(teeth) - exact).abs() < NEAR_TEETH
                        || [least, most].contains(partner)
                        || section.has_common_teeth(teeth)
                }
            });
            return standard;
        }
        let rounded = |step: f64| {
            let per_mm = step.recip();
            section.size(((exact - addition) * per_mm).round() / per_mm)
        };
        let made = match section.family() {
            Family::V | Family::Ribbed => {
                MACHINING_STEPS.map(rounded).into_iter().find(gives_speed)
            }
            Family::Timing => None,
        };
        let made = made.unwrap_or(rounded(1.0));
        Vec::from_iter(MAKEABLE.contains(&made.number()).then_some(made))
    }
}
