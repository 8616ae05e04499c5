//! ContiTech, CONTI V-belts: calculation of two-pulley and V-flat drives.
//!
//! The print has `v₂` in the shaft load formula; its own examples square the belt speed, and so do
//! we.

use super::prelude::*;
use crate::engine::formulas::tension::contitech_share;
use crate::engine::phrase::{mm, say};
use crate::engine::stage::{factors, loads};

pub struct ContitechV;

impl Method for ContitechV {
    fn flat_centre(&self, belt: OpenBelt) -> Option<Worked> {
        match belt.large / belt.small {
            // Below the ratio that a flat pulley needs, the formula would put one pulley inside the
            // other.
            ..3.0 => None,
            ..=5.0 => Some(Worked {
                value: 1.2 * (belt.large - belt.small),
                formula: "1.2·({large_diameter} − {small_diameter})",
            }),
            _ => Some(Worked {
                value: belt.large,
                formula: "{large_diameter}",
            }),
        }
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        _: &Layout,
        _: Option<Belts>,
        record: &mut Record,
    ) {
        let phrase = say!(
            "Put idlers inside the slack span, grooved like the pulleys and at least {} across. \
             They count in the flex frequency.",
            mm(drive.section.min_size)
        );
        record.note(Code::Idlers, phrase);
    }

    fn tension_law(
        &self,
        drive: &Candidate,
        contact: &Contact,
        _: &Loads,
        _: Outcome<f64>,
        record: &mut Record,
    ) -> Outcome<TensionLaw> {
        let formula = "{tension_factor}·{effective_pull}/(2·{count}) + {belt_mass}·{belt_speed}²";
        law_by_factor(drive, contact, formula, record)
    }
}

/// ContiTech's tension for friction belts: the pull times a factor for wrap and load.
pub fn law_by_factor(
    drive: &Candidate,
    contact: &Contact,
    formula: &'static str,
    record: &mut Record,
) -> Outcome<TensionLaw> {
    let (table, column) = (&drive.range().tension_factors, loads::load_class(drive));
    let factor = factors::by_arc(Key::TensionFactor, table, column, contact.arc, record)?;
    Ok(TensionLaw {
        share: contitech_share(factor),
        adds_centrifugal_force: true,
        formula,
        running_load: RunningLoad::ByFactor(factor),
    })
}
