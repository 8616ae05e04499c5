//! ContiTech, CONTI V-belts: calculation of two-pulley and V-flat drives.
//!
//! The print has `v₂` in the shaft load formula; its own examples square the belt speed, and so do
//! we.

use super::{Method, Worked};
use crate::engine::Key;
use crate::engine::capacity::factors;
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::{self, Loads};
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::formulas::tension::contitech_share;
use crate::engine::geometry::layout::Layout;
use crate::engine::tension::target::{RunningLoad, TensionLaw};
use crate::engine::trace::record::{Outcome, Record};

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
        pulley: &RatedPulley,
        _: &Loads,
        capacity: Option<f64>,
        record: &mut Record,
    ) -> Outcome<TensionLaw> {
        let formula = "{tension_factor}·{effective_pull}/(2·{count}) + {belt_mass}·{belt_speed}²";
        law_by_factor(drive, pulley, capacity, formula, record)
    }
}

/// ContiTech's tension for friction belts: the pull times a factor for wrap and load.
pub fn law_by_factor(
    drive: &Candidate,
    pulley: &RatedPulley,
    capacity: Option<f64>,
    formula: &'static str,
    record: &mut Record,
) -> Outcome<TensionLaw> {
    let (table, power) = (&drive.range().tension_factors, drive.power());
    let column = service::load_class(drive, power);
    let factor = factors::by_arc(
        Key::TensionFactor,
        table,
        column,
        pulley.contact.arc,
        record,
    )?;
    // A small fan's belts may be able to carry the power of a large one, which is a heavier load.

    let top_column =
        service::load_class(drive, power.map(|power| power.max(capacity.unwrap_or(0.0))));
    let mut top_factor = None;
    if top_column != column {
        let arc = pulley.contact.arc;
        top_factor = Some(factors::by_arc(
            Key::TopTensionFactor,
            table,
            top_column,
            arc,
            record,
        )?);
    }
    Ok(TensionLaw {
        share: contitech_share(factor),
        share_at_capacity: top_factor.map(contitech_share),
        adds_centrifugal_force: true,
        formula,
        running_load: RunningLoad::ByFactor(factor),
    })
}
