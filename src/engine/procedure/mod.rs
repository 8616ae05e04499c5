//! One file for each published procedure: the places where it parts from the others.

mod contitech_ribbed;
mod contitech_timing;
mod contitech_v;
mod megadyne_ribbed;
mod megadyne_v;
mod twist;

use super::calculation::Calculation;
use crate::catalogue::Procedure;

/// A step that gives `None` lacked a value, and whatever lacked it has left a finding.
pub trait Method {
    fn service_factor(&self, drive: &mut Calculation) -> Option<()> {
        drive.service_factor_by_class()
    }

    /// Puts down the range of centre distances that the maker recommends.
    fn recommend_centres(&self, _drive: &mut Calculation) {}

    /// The centre distance for a flat large pulley, with its formula.
    fn flat_centre(&self, _drive: &Calculation) -> Option<(f64, &'static str)> {
        None
    }

    fn arc_shortcut(&self) -> &'static str {
        "180 − 60·({large_diameter} − {small_diameter})/{centre_distance}"
    }

    fn allowances(&self, drive: &mut Calculation);

    /// From the rating to belts, ribs or width.
    fn size(&self, drive: &mut Calculation) -> Option<()> {
        drive.size_by_count()
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()>;

    /// The static tension and the shaft loads.
    fn tension(&self, drive: &mut Calculation) -> Option<()>;
}

pub fn method(procedure: Procedure) -> &'static dyn Method {
    match procedure {
        Procedure::ContitechV => &contitech_v::ContitechV,
        Procedure::ContitechRibbed => &contitech_ribbed::ContitechRibbed,
        Procedure::ContitechTiming => &contitech_timing::ContitechTiming,
        Procedure::MegadyneV => &megadyne_v::MegadyneV,
        Procedure::MegadyneRibbed => &megadyne_ribbed::MegadyneRibbed,
    }
}
