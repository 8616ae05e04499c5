//! Optibelt, Technical Manual for V-Belt Drives.

use super::Method;
use super::contitech_v::ContitechV;
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::Loads;
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::{RunningLoad, TensionLaw};
use crate::engine::trace::record::{Outcome, Record};

/// The constant of the manual's tension formula.
const TENSION_CONSTANT: f64 = 2.02;

pub struct OptibeltV;

impl Method for OptibeltV {
    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        record.add_note(|| message::TravelBorrowed);
        travel::by_formula(drive, run, record)
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        layout: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    ) {
        ContitechV.advise_on_idlers(drive, layout, belts, record);
    }

    fn tension_law(
        &self,
        _: &Candidate,
        pulley: &RatedPulley,
        loads: &Loads,
        _: Option<f64>,
        _: &mut Record,
    ) -> Outcome<TensionLaw> {
        let arc_factor = pulley.grip?;
        Ok(TensionLaw {
            share: 0.5 * (TENSION_CONSTANT - arc_factor) / arc_factor * loads.service_factor?,
            share_at_capacity: None,
            adds_centrifugal_force: true,
            formula: "500·(2.02 − \
                      {arc_factor})·{power}·{service_factor}/({arc_factor}·{count}·{belt_speed}) \
                      + {belt_mass}·{belt_speed}²",
            running_load: RunningLoad::Resultant,
        })
    }
}
