//! ContiTech, CONTI-V MULTIRIB Power: calculation of two-pulley, flat-pulley and twisted drives.
//!
//! The print's frequency formula lacks its root and its square; the examples have both.

use super::contitech_v::law_by_factor;
use super::{Method, Worked};
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::Loads;
use crate::engine::capacity::sizing::Belts;
use crate::engine::checks::twist;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::layout::Layout;
use crate::engine::tension::target::TensionLaw;
use crate::engine::trace::record::{Outcome, Record};

pub struct ContitechRibbed;

impl Method for ContitechRibbed {
    fn flat_centre(&self, belt: OpenBelt) -> Option<Worked> {
        let for_arc = (belt.large - belt.small) / 0.85;
        Some(if for_arc > belt.large {
            Worked {
                value: for_arc,
                formula: "({large_diameter} − {small_diameter})/0.85",
            }
        } else {
            Worked {
                value: belt.large,
                formula: "{large_diameter}",
            }
        })
    }

    fn check_belts(&self, drive: &Candidate, layout: &Layout, belts: Belts, record: &mut Record) {
        let width = belts.amount.number() * drive.section.pitch;
        if width > layout.least_diameter() {
            record.add(drive.advice_level(), || message::BeltTooWide {
                width,
                diameter: layout.least_diameter(),
            });
        }
        twist::check(drive, layout, width, record);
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
        record.add_note(|| message::PlaceRibbedIdlers {
            inside: idlers.inside,
            outside: idlers.outside,
            face: idlers.face,
        });
    }

    fn tension_law(
        &self,
        drive: &Candidate,
        pulley: &RatedPulley,
        _: &Loads,
        capacity: Option<f64>,
        record: &mut Record,
    ) -> Outcome<TensionLaw> {
        let formula = "{tension_factor}·{effective_pull}/2 + {belt_mass}·{belt_speed}²";
        law_by_factor(drive, pulley, capacity, formula, record)
    }
}

/// The least diameters of a ribbed belt's idlers, and the face of a flat one, in mm.
pub struct RibbedIdlers {
    pub inside: f64,
    pub outside: f64,
    pub face: f64,
}

impl RibbedIdlers {
    pub fn of(drive: &Candidate, belts: Option<Belts>) -> Option<Self> {
        let (section, ribs) = (drive.section, belts?.amount.number());
        Some(Self {
            inside: section.inside_idler?,
            outside: section.outside_idler?,
            face: (ribs + drive.rules().idler_margin(ribs)) * section.pitch,
        })
    }
}
