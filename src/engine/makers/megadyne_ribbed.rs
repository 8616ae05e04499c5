//! Megadyne, PV belts: drive calculation procedure.
//!
//! The print's frequency formula takes the mass of one rib with the tension of the whole belt; we
//! take the whole of both.

use super::contitech_ribbed::{ContitechRibbed, RibbedIdlers};
use super::megadyne_v::{MegadyneV, law_by_design_power};
use super::{Method, Worked};
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::Loads;
use crate::engine::capacity::sizing::Belts;
use crate::engine::checks::twist;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::TensionLaw;
use crate::engine::trace::record::{Outcome, Record};

pub struct MegadyneRibbed;

impl Method for MegadyneRibbed {
    fn flat_centre(&self, belt: OpenBelt) -> Option<Worked> {
        ContitechRibbed.flat_centre(belt)
    }

    fn arc_shortcut(&self) -> &'static str {
        MegadyneV.arc_shortcut()
    }

    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        travel::by_table(drive, run, record)
    }

    fn check_belts(&self, drive: &Candidate, layout: &Layout, belts: Belts, record: &mut Record) {
        twist::check(
            drive,
            layout,
            belts.amount.number() * drive.section.pitch,
            record,
        );
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        _: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    ) {
        let Some(idlers) = RibbedIdlers::of(drive, belts) else {
            return;
        };
        record.add_note(|| message::PlaceFlatIdlers {
            inside: idlers.inside,
            outside: idlers.outside,
            face: idlers.face,
        });
    }

    fn tension_law(
        &self,
        _: &Candidate,
        pulley: &RatedPulley,
        loads: &Loads,
        _: Option<f64>,
        _: &mut Record,
    ) -> Outcome<TensionLaw> {
        let formula = "500·(2.5 − \
                       {arc_factor})/{arc_factor}·{power}·{service_factor}/{belt_speed} + \
                       {belt_mass}·{belt_speed}²";
        law_by_design_power(pulley.grip?, loads, formula)
    }
}
