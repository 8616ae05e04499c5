//! Every weight of the ranking. They are our judgement, read against duties from 0.37 to 250 kW.
//!
//! A score is the logarithm of an estimated cost, so a penalty of 0.1 counts like a tenth more
//! cost. Where a weight is for going beyond a limit, it counts for each 100 % beyond it.

use crate::catalogue::Family;

/// The cost, in kilograms of cast pulley.
pub mod cost {
    /// A pulley's mass goes with its face and this power of its diameter, both in mm.
    pub const DIAMETER_EXPONENT: f64 = 1.4;
    pub const PER_PULLEY: f64 = 5.5e-5;
    /// The hub, as mm of face.
    pub const HUB: f64 = 12.0;
    /// The face, in belt heights, of a drive that was not sized.
    pub const UNKNOWN_FACE: f64 = 20.0;
    pub const PER_BELT: f64 = 0.25;
    /// Belt costs more by the kilogram than iron, and is replaced.
    pub const PER_GRAM_OF_BELT: f64 = 0.012;
    pub const PER_DRIVE: f64 = 0.5;
}

/// What differs between belts that grip by friction and by teeth.
pub struct Grip {
    /// A small pulley should be this multiple of the section's least.
    pub clear_of_minimum: f64,
    /// A pulley below this many mm for each cube root of N·m overloads a standard motor's bearings.
    pub diameter_for_torque: f64,
    pub per_percent_of_speed_error: f64,
    /// Where a small pulley has a good drive, partners that miss the speed by this many per cent
    /// more are not tried. It is no less than the usual tolerance, within which all are tried.
    pub further_speed_error: f64,
}

const FRICTION: Grip = Grip {
    clear_of_minimum: 1.25,
    diameter_for_torque: 28.0,
    per_percent_of_speed_error: 0.04,
    further_speed_error: 4.0,
};

const TEETH: Grip = Grip {
    clear_of_minimum: 1.35,
    diameter_for_torque: 20.0,
    per_percent_of_speed_error: 0.1,
    further_speed_error: 3.0,
};

pub fn grip(family: Family) -> Grip {
    match family {
        Family::V | Family::Ribbed => FRICTION,
        Family::Timing => TEETH,
    }
}

pub mod pulleys {
    pub const NEAR_MINIMUM: f64 = 1.5;
    pub const SMALL_FOR_TORQUE: f64 = 1.5;
    /// In m/s.
    pub const EASY_BELT_SPEED: f64 = 30.0;
    pub const FAST: f64 = 2.0;
    /// The face, as a share of the small pulley.
    pub const EASY_FACE: f64 = 0.8;
    pub const WIDE: f64 = 0.6;
    pub const UNCOMMON_TEETH: f64 = 0.1;
    pub const ODD_TEETH: f64 = 0.1;
    /// The section has a list of bushed pulleys, and this one is not on it.
    pub const UNLISTED: f64 = 0.15;
    pub const NOT_R20: f64 = 0.05;
    pub const NOT_R40: f64 = 0.06;
}

pub mod belts {
    /// Above this many kW, a second belt is worth having: it keeps the machine going when one
    /// breaks.
    pub const POWER_FOR_ONE: f64 = 2.5;
    pub const SINGLE: f64 = 0.5;
    pub const FEW: f64 = 2.0;
    pub const EACH_ABOVE_FEW: f64 = 0.06;
    pub const MANY: f64 = 6.0;
    pub const EACH_ABOVE_MANY: f64 = 0.08;
    pub const FEW_RIBS: f64 = 10.0;
    pub const EACH_RIB_ABOVE_FEW: f64 = 0.03;
    pub const NO_STANDARD_GROOVES: f64 = 0.12;
    pub const ODD_RIBS: f64 = 0.08;
    /// The penalty if too few teeth in mesh took all of the rating away.
    pub const POOR_MESH: f64 = 0.3;
}

pub mod layout {
    pub const CENTRES_MISSED: f64 = 3.0;
    pub const BELOW_RECOMMENDED: f64 = 1.0;
    /// The centres, as a multiple of D + d.
    pub const EASY_SPACING: f64 = 2.0;
    pub const LONG: f64 = 0.5;
    /// In degrees. A wrap below the least counts as that.
    pub const EASY_WRAP: f64 = 120.0;
    pub const LEAST_WRAP: f64 = 60.0;
    pub const LITTLE_WRAP: f64 = 2.0;
}

pub mod section {
    pub const CLASSICAL: f64 = 0.3;
    pub const INCH_AMONG_METRIC: f64 = 0.3;
    /// Cast belts with steel cords cost more than rubber ones, and are louder.
    pub const POLYURETHANE: f64 = 0.6;
    pub const NO_GROOVE_DATA: f64 = 0.4;
    /// A range that must be ordered by name has to save something to be listed first.
    pub const NEEDS_BRAND: f64 = 0.1;
    pub const RESERVE: f64 = 0.8;
    /// Small drives in inch parts have classical belts, and best on light sheaves.
    pub const NARROW_ON_SMALL_FAN: f64 = 2.0;
    pub const NO_LIGHT_SHEAVES: f64 = 0.3;
}

/// The weights that order drives that fail.
pub mod failing {
    /// A stage that stopped has not met all of its faults, and counts as this many.
    pub const FAULTS_PER_STOP: usize = 2;
    pub const SHORTFALL: f64 = 5.0;
}

/// The handicaps of stock belts that are hard to get, as a share of the length aimed at.
pub mod length {
    pub const STARRED: f64 = 0.3;
    /// Where centres are wanted, they count for more than a belt that is easy to get.
    pub const STARRED_AT_WANTED_CENTRES: f64 = 0.01;
    pub const NOT_R40: f64 = 0.05;
}

/// How many of a section's pairs of pulleys get their idler placed.
pub mod idler {
    /// Placing stops when this many pairs have taken their idler without a new fault.
    pub const ENOUGH: usize = 2;
    pub const MOST_TRIED: usize = 5;
}

/// The weights that keep a list of alternatives short and varied.
pub mod listing {
    /// Each further drive of one section is listed as if it scored this much worse.
    pub const REPEAT: f64 = 0.3;
    /// A drive that scores this much worse than its family's best is no alternative, unless there
    /// are few.
    pub const WORTH_LISTING: f64 = 1.0;
    pub const FEW: usize = 4;
    /// Small pulleys whose logarithms are nearer than this make a near-copy.
    pub const NEAR_WITH_SAME_BELTS: f64 = 0.3;
    pub const NEAR: f64 = 0.1;
}
