//! A sheave whose flanges screw together, so that the belt runs on a larger diameter.

use crate::catalogue::Section;
use crate::catalogue::sheaves::{self, ListedAdjustable};
use crate::units::INCH;

/// In inches. No sheave opens further than this below its rim.
const DEEPEST: f64 = 2.0;

/// Diameters are mm.
#[derive(Debug, Clone, PartialEq)]
pub struct Adjustable {
    /// The marking without its setting.
    pub name: String,
    /// The datum diameter that it is set to.
    pub setting: Option<f64>,
    pub(super) marked_range: Option<[f64; 2]>,
    pub(super) listed: Option<&'static ListedAdjustable>,
    /// The sheave's outside diameter, as nearly as the number in its name tells it.
    pub(super) rim: Option<f64>,
}

/// The datum diameters that a sheave can be set to, least and most, in mm.
#[derive(Debug, Clone, Copy)]
pub enum SheaveReach {
    Known([f64; 2]),
    /// It cannot go beyond these, and may not reach them.
    AtMost([f64; 2]),
}

impl Adjustable {
    pub fn reach(&self, section: &Section) -> Option<SheaveReach> {
        let is_for_belt = |listed: &&ListedAdjustable| {
            !section.is_named() || section.seat() == Some(&listed.seat)
        };
        let listed = self
            .listed
            .filter(is_for_belt)
            .map(|listed| listed.range.map(|inches| inches * INCH));
        match self.marked_range.or(listed) {
            Some(range) => Some(SheaveReach::Known(range)),
            None => self
                .rim
                .map(|rim| SheaveReach::AtMost([rim - DEEPEST * INCH, rim])),
        }
    }

    /// The belt for which a setting in turns holds.
    pub fn seat_of_turns(&self) -> Option<&'static str> {
        Some(&self.listed?.seat)
    }

    pub(super) fn at_turns_open(&self, turns: f64) -> Result<f64, String> {
        let Some(listed) = self.listed else {
            return Err(format!(
                "We have no range for {0}, so its turns do not give its size. Write its datum diameter, like {0} at 3.6 in, or give measured_driven_speed.",
                self.name
            ));
        };
        if turns > listed.most_turns {
            return Err(format!(
                "{} may be {} turns open at most.",
                self.name, listed.most_turns
            ));
        }
        Ok((listed.range[0] + sheaves::get().per_turn * (listed.most_turns - turns)) * INCH)
    }
}
