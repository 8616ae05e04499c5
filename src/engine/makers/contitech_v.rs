//! ContiTech, CONTI V-belts: calculation of two-pulley and V-flat drives.
//!
//! The print has `v₂` in the shaft load formula; its own examples square the belt speed, and so do
//! we.

use super::prelude::*;
use crate::engine::capacity::{factors, service};
use crate::engine::findings::message;
use crate::engine::formulas::tension::contitech_share;
use crate::engine::phrase::{mm, say};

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
        record.add_note(|| message::PlaceGroovedIdlers {
            least: drive.section.min_size,
        });
    }

    fn tension_law(
        &self,
        drive: &Candidate,
        contact: &Contact,
        _: &Loads,
        dimensioned: &Dimensioned,
        record: &mut Record,
    ) -> Outcome<TensionLaw> {
        let formula = "{tension_factor}·{effective_pull}/(2·{count}) + {belt_mass}·{belt_speed}²";
        law_by_factor(drive, contact, dimensioned, formula, record)
    }
}

/// ContiTech's tension for friction belts: the pull times a factor for wrap and load.
pub fn law_by_factor(
    drive: &Candidate,
    contact: &Contact,
    dimensioned: &Dimensioned,
    formula: &'static str,
    record: &mut Record,
) -> Outcome<TensionLaw> {
    let (table, power) = (&drive.range().tension_factors, drive.brief.power);
    let column = service::load_class(drive, power);
    let factor = factors::by_arc(Key::TensionFactor, table, column, contact.arc, record)?;
    // A small fan's belts may be able to carry the power of a large one, which is a heavier load.
    let capacity = dimensioned.sizing.ok().map(|sizing| sizing.capacity);
    let top_column =
        service::load_class(drive, power.map(|power| power.max(capacity.unwrap_or(0.0))));
    let top_factor = match top_column == column {
        true => None,
        false => Some(factors::by_arc(
            Key::TopTensionFactor,
            table,
            top_column,
            contact.arc,
            record,
        )?),
    };
    Ok(TensionLaw {
        share: contitech_share(factor),
        share_at_capacity: top_factor.map(contitech_share),
        adds_centrifugal_force: true,
        formula,
        running_load: RunningLoad::ByFactor(factor),
    })
}
