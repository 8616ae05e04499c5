//! Megadyne, V-belts: technical calculation and belt tensioning.

use super::{Method, Worked};
use crate::engine::Key;
use crate::engine::capacity::factors;
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::Loads;
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::formulas::tension::megadyne_share;
use crate::engine::geometry::centres::RecommendedCentres;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::{RunningLoad, TensionLaw};
use crate::engine::trace::record::{Outcome, Record};

pub struct MegadyneV;

impl Method for MegadyneV {
    fn recommend_centres(
        &self,
        _: &Candidate,
        belt: OpenBelt,
        record: &mut Record,
    ) -> RecommendedCentres {
        let least = if belt.large < 3.0 * belt.small {
            Worked {
                value: (belt.large + belt.small) / 2.0 + belt.small,
                formula: "({large_diameter} + {small_diameter})/2 + {small_diameter}",
            }
        } else {
            Worked {
                value: belt.large,
                formula: "{large_diameter}",
            }
        };
        record
            .put(Key::MinCentre, least.value)
            .formula(least.formula);
        RecommendedCentres {
            least: Some(least.value),
            most: None,
        }
    }

    fn arc_shortcut(&self) -> &'static str {
        "180 − 57·({large_diameter} − {small_diameter})/{centre_distance}"
    }

    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        travel::by_table(drive, run, record)
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        layout: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    ) {
        let (Some(belts), Some(outside)) = (belts, drive.rules().outside_idler) else {
            return;
        };
        let margin = outside.margin * drive.section.top_width.unwrap_or_default();
        record.add_note(|| message::PlaceMegadyneIdlers {
            inside: layout.least_diameter(),
            outside: outside.diameter(layout.least_diameter()),
            face: belts.face_width + margin,
        });
    }

    fn tension_law(
        &self,
        drive: &Candidate,
        pulley: &RatedPulley,
        loads: &Loads,
        _: Option<f64>,
        record: &mut Record,
    ) -> Outcome<TensionLaw> {
        let table = &drive.range().tension_factors;
        let factor = factors::by_arc(
            Key::TensionFactor,
            table,
            "factor",
            pulley.contact.arc,
            record,
        )?;
        let formula = "500·(2.5 − \
                       {tension_factor})/{tension_factor}·{power}·{service_factor}/({count}·\
                       {belt_speed}) + {belt_mass}·{belt_speed}²";
        law_by_design_power(factor, loads, formula)
    }
}

pub fn law_by_design_power(
    arc_factor: f64,
    loads: &Loads,
    formula: &'static str,
) -> Outcome<TensionLaw> {
    Ok(TensionLaw {
        share: megadyne_share(arc_factor, loads.service_factor?),
        share_at_capacity: None,
        adds_centrifugal_force: true,
        formula,
        running_load: RunningLoad::Resultant,
    })
}
