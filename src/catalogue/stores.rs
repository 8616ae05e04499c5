//! The belts that a plant or a club has on its shelf.

use std::sync::Arc;

use super::{Amount, Family, Naming, Section};

/// In mm. Two lengths this near are one belt.
pub const SAME_LENGTH: f64 = 0.6;

#[derive(Debug, Clone, Default)]
pub struct Stores(Vec<Shelved>);

/// One line of the list of belts in the stores.
#[derive(Debug, Clone)]
pub struct Shelved {
    pub section: Arc<Section>,
    pub length: f64,
    /// The ribs, the width, or the belts of a band. A single V-belt has none.
    pub amount: Option<Amount>,
    /// Infinite where the list has no quantities.
    pub quantity: f64,
}

impl Stores {
    #[cfg(feature = "cli")]
    pub fn new(belts: Vec<Shelved>) -> Self {
        Self(belts)
    }

    pub fn belts(&self) -> &[Shelved] {
        &self.0
    }
}

impl Shelved {
    /// A bare marking is any maker's belt, so it also serves an ordinary range that the job names.
    pub fn serves(&self, section: &Section, is_range_named: bool) -> bool {
        let (own, other) = (&self.section.range, &section.range);
        let is_alike = own.suffix == other.suffix && !own.is_premium && !other.is_premium;
        self.section.name == section.name && (own.id == other.id || (is_range_named && is_alike))
    }

    /// Makers calculate an RMA belt with different lines, but its outside is the same.
    pub fn length_in(&self, section: &Section) -> f64 {
        if section.naming != Naming::Rma {
            return self.length;
        }
        self.length + self.section.outside_offset() - section.outside_offset()
    }

    pub fn is(
        &self,
        section: &Section,
        length: f64,
        amount: Option<Amount>,
        is_banded: bool,
    ) -> bool {
        let wanted = if is_banded || section.family() != Family::V {
            amount
        } else {
            None
        };
        (self.length_in(section) - length).abs() <= SAME_LENGTH && self.amount == wanted
    }
}
