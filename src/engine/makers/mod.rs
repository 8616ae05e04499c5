//! One file for each published procedure: the places where it parts from the others.

mod contitech_ribbed;
mod contitech_timing;
mod contitech_v;
mod gates_timing;
mod megadyne_ribbed;
mod megadyne_v;
mod metric_timing;
mod optibelt_v;
pub mod rivals;

use super::Key;
use super::capacity::rated_pulleys::RatedPulley;
use super::capacity::service::{self, Loads, Service};
use super::capacity::sizing::Belts;
use super::drive::candidate::Candidate;
use super::formulas::geometry::OpenBelt;
use super::geometry::centres::RecommendedCentres;
use super::geometry::layout::Layout;
use super::geometry::speeds::Speeds;
use super::geometry::travel::{self, BeltRun, Travel};
use super::tension::target::{Bedding, TensionLaw};
use super::trace::record::{Origin, Outcome, Record};
use crate::catalogue::{Procedure, Section};

/// A value, with the formula that gave it.
#[derive(Debug, Clone, Copy)]
pub struct Worked {
    pub value: f64,
    pub formula: &'static str,
}

/// The defaults are those of ContiTech's V-belt procedure.
pub trait Method {
    fn service_factor(
        &self,
        drive: &Candidate,
        service: &Service,
        _speeds: &Speeds,
        record: &mut Record,
    ) -> Outcome<f64> {
        service::factor_by_class(Key::ServiceFactor, drive, service, record)
    }

    fn recommend_centres(
        &self,
        drive: &Candidate,
        belt: OpenBelt,
        record: &mut Record,
    ) -> RecommendedCentres {
        let sum = "({large_diameter} + {small_diameter})";
        RecommendedCentres::by_shares(drive, belt.large + belt.small, sum, record)
    }

    /// The centre distance for a flat large pulley.
    fn flat_centre(&self, _belt: OpenBelt) -> Option<Worked> {
        None
    }

    fn arc_shortcut(&self) -> &'static str {
        "180 − 60·({large_diameter} − {small_diameter})/{centre_distance}"
    }

    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        travel::by_formula(drive, run, record)
    }

    /// Whether a timing belt's rating has a factor for its length.
    fn rates_by_length(&self, section: &Section) -> bool {
        !section.length_factors.is_empty()
    }

    /// Whether a timing belt's teeth and cords are held against the greatest pull, at a start too.
    fn bears_greatest_pull(&self) -> bool {
        false
    }

    /// The checks that need the belt's width.
    fn check_belts(
        &self,
        _drive: &Candidate,
        _layout: &Layout,
        _belts: Belts,
        _record: &mut Record,
    ) {
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        layout: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    );

    /// `capacity` is the whole drive's, in kW.
    fn tension_law(
        &self,
        drive: &Candidate,
        pulley: &RatedPulley,
        loads: &Loads,
        capacity: Option<f64>,
        record: &mut Record,
    ) -> Outcome<TensionLaw>;

    /// Where the maker sets used and new belts to multiples of a base tension, which has a least.
    fn bedding(&self, _section: &Section) -> Option<Bedding> {
        None
    }

    /// Whose that law is.
    fn tension_origin(&self) -> Origin {
        Origin::Calculated
    }
}

pub fn method(procedure: Procedure) -> &'static dyn Method {
    match procedure {
        Procedure::ContitechV => &contitech_v::ContitechV,
        Procedure::ContitechRibbed => &contitech_ribbed::ContitechRibbed,
        Procedure::ContitechTiming => &contitech_timing::ContitechTiming,
        Procedure::MegadyneV => &megadyne_v::MegadyneV,
        Procedure::MegadyneRibbed => &megadyne_ribbed::MegadyneRibbed,
        Procedure::OptibeltV => &optibelt_v::OptibeltV,
        Procedure::OptibeltTiming => &metric_timing::MetricTiming::Optibelt,
        Procedure::MulcoTiming => &metric_timing::MetricTiming::Mulco,
        Procedure::GatesPowergrip => &gates_timing::GatesTiming::PowerGrip,
        Procedure::GatesPolychain => &gates_timing::GatesTiming::PolyChain,
    }
}
