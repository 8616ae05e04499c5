//! The one ranking of drives: what an experienced designer would order comes first. The manual
//! states the rule.

mod score;
pub mod weights;

use std::cmp::Ordering;

use enumset::enum_set;

use crate::catalogue::Family;
use crate::engine::Code;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::code::Codes;
use crate::engine::pipeline::Stages;
use crate::engine::trace::record::Found;

/// Errors against the job's own limits, which the user could relax.
pub const JOB_LIMITS: Codes = enum_set!(
    Code::SpeedError
        | Code::MaxDiameter
        | Code::MaxWidth
        | Code::MinCentre
        | Code::MaxCentre
        | Code::CentreMissed
        | Code::CentreMismatch
);

/// Warnings that do not choose the section. Short centres count in the score. The others ask for
/// another idler, spring or setting, or for more room to move it.
const BESIDE_THE_CHOICE: Codes = enum_set!(
    Code::CentreDistance
        | Code::Idlers
        | Code::Allowance
        | Code::Rotation
        | Code::ShaftLoad
        | Code::Stretched
        | Code::TensionLow
        | Code::TensionHigh
        | Code::SpanUnknown
        | Code::SpanMismatch
);

/// Compared field by field; less is better.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Rank {
    pub faults: Faults,
    /// There is a list of stores, and the whole set is not on it.
    pub must_be_bought: bool,
    /// Stores that go by the belt's marking would supply another range.
    pub needs_brand: bool,
    pub family: Family,
    pub reservations: Reservations,
    /// The logarithm of the drive's cost, plus a penalty for each thing that a designer avoids.
    pub score: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Faults {
    pub catalogue: usize,
    pub job: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reservations {
    pub beyond_table: bool,
    pub hard_on_motor: bool,
    pub special_pulleys: bool,
    pub warnings: usize,
    /// Inch sheaves come in few sizes, so a large stock one is better than one made to order.
    pub sheave_beyond_table: bool,
    pub not_preferred: bool,
}

impl Rank {
    pub fn of(drive: &Candidate, stages: &Stages, found: Found) -> Self {
        let stops = usize::from(stages.capacity().is_none()) + usize::from(stages.layout.is_none());
        // A spring that is too weak is so for every belt.
        let faults = Faults {
            catalogue: (found.errors - JOB_LIMITS - Code::TensionLow).len()
                + weights::failing::FAULTS_PER_STOP * stops,
            job: (found.errors & JOB_LIMITS).len(),
        };
        // Among drives that fail, only how near they come matters.
        let is_sound = faults == Faults::default();
        let warnings = (found.warnings - BESIDE_THE_CHOICE).len();
        let deciding = stages
            .sizing
            .as_ref()
            .and_then(|sizing| sizing.deciding.rating.ok());
        let is_beyond_table = is_sound && deciding.is_some_and(|rating| rating.is_beyond_table);
        let reservations = Reservations {
            beyond_table: is_beyond_table && !drive.has_sheaves(),
            hard_on_motor: is_sound && found.warnings.contains(Code::MotorPulley),
            special_pulleys: is_sound && found.warnings.contains(Code::SpecialPulley),
            warnings: if is_sound { warnings } else { 0 },
            sheave_beyond_table: is_beyond_table && drive.has_sheaves(),
            not_preferred: !drive.brief.catalogues.is_preferred(drive.range()),
        };
        Self {
            faults,
            must_be_bought: is_sound && stages.is_in_stores == Some(false),
            needs_brand: is_sound && drive.needs_brand,
            family: drive.section.family(),
            reservations,
            score: score::of(drive, stages, found),
        }
    }

    pub fn is_sound(&self) -> bool {
        self.faults == Faults::default()
    }

    pub fn has_more_faults_than(&self, other: &Self) -> bool {
        (self.faults, self.reservations.warnings) > (other.faults, other.reservations.warnings)
    }

    /// The order of a list below its leaders, in which families and premium ranges stand side by
    /// side.
    pub fn order_by_merit(&self, other: &Self) -> Ordering {
        let tiers = |rank: &Self| (rank.faults, rank.must_be_bought, rank.reservations);
        tiers(self)
            .cmp(&tiers(other))
            .then(self.score.total_cmp(&other.score))
    }

    pub fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}
