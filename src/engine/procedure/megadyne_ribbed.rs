//! Megadyne, PV belts: drive calculation procedure.
//!
//! The print's frequency formula takes the mass of one rib with the tension of the whole belt; we take the whole of both.

use super::contitech_ribbed::ContitechRibbed;
use super::megadyne_v::{MegadyneV, tension_by_design_power};
use super::{Method, twist};
use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::Note, mm};
use crate::engine::sheet::find;

pub struct MegadyneRibbed;

impl Method for MegadyneRibbed {
    fn flat_centre(&self, drive: &Calculation) -> Option<(f64, &'static str)> {
        ContitechRibbed.flat_centre(drive)
    }

    fn arc_shortcut(&self) -> &'static str {
        MegadyneV.arc_shortcut()
    }

    fn allowances(&self, drive: &mut Calculation) {
        drive.allowances_by_table();
    }

    fn size(&self, drive: &mut Calculation) -> Option<()> {
        drive.size_by_count();
        let width = drive.get(Key::Count)? * drive.section.pitch;
        twist::check(drive, width, 1.5 * width)
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()> {
        let (inside, outside, ribs) = (
            drive.section.inside_idler?,
            drive.section.outside_idler?,
            drive.get(Key::Count)?,
        );
        let face = (ribs + if ribs < 10.0 { 2.0 } else { 4.0 }) * drive.section.pitch;
        let template = "Put idlers on the slack span. Flat ones must be {} wide, and at least {} \
                        across inside the belt or {} outside it.";
        find!(
            drive.sheet,
            Note,
            Idlers,
            template,
            mm(face),
            mm(inside),
            mm(outside)
        );
        Some(())
    }

    fn tension(&self, drive: &mut Calculation) -> Option<()> {
        let formula = "500·(2.5 − \
                       {arc_factor})/{arc_factor}·{power}·{service_factor}/{belt_speed} + \
                       {belt_mass}·{belt_speed}²";
        tension_by_design_power(drive, drive.get(Key::ArcFactor)?, formula)
    }
}
