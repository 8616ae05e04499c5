//! Megadyne, V-belts: technical calculation and belt tensioning.

use super::Method;
use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::Note, mm};
use crate::engine::sheet::find;

pub struct MegadyneV;

impl Method for MegadyneV {
    fn recommend_centres(&self, drive: &mut Calculation) {
        let pulleys = drive.pulleys;
        let (least, formula) = if pulleys.large < 3.0 * pulleys.small {
            (
                (pulleys.large + pulleys.small) / 2.0 + pulleys.small,
                "({large_diameter} + {small_diameter})/2 + {small_diameter}",
            )
        } else {
            (pulleys.large, "{large_diameter}")
        };
        drive.sheet.put(Key::MinCentre, least).formula(formula);
    }

    fn arc_shortcut(&self) -> &'static str {
        "180 − 57·({large_diameter} − {small_diameter})/{centre_distance}"
    }

    fn allowances(&self, drive: &mut Calculation) {
        drive.allowances_by_table();
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()> {
        let face = drive.get(Key::FaceWidth)? + 1.5 * drive.section.top_width?;
        let template = "Put idlers on the slack span. Inside: grooved, at least {}. Outside: \
                        flat, uncrowned, at least {} and {} wide, just after the preceding pulley.";
        find!(
            drive.sheet,
            Note,
            Idlers,
            template,
            Key::Small,
            mm(drive.pulleys.small * 4.0 / 3.0),
            mm(face)
        );
        Some(())
    }

    fn tension(&self, drive: &mut Calculation) -> Option<()> {
        let factor =
            drive.factor_by_arc(Key::TensionFactor, &drive.range.tension_factors, "factor")?;
        let formula = "500·(2.5 − \
                       {tension_factor})/{tension_factor}·{power}·{service_factor}/({count}·\
                       {belt_speed}) + {belt_mass}·{belt_speed}²";
        tension_by_design_power(drive, factor, formula)
    }
}

/// Megadyne's tension, which unlike ContiTech's grows with the service factor.
pub fn tension_by_design_power(
    drive: &mut Calculation,
    factor: f64,
    formula: &'static str,
) -> Option<()> {
    let pull = drive.get(Key::EffectivePull)? * drive.get(Key::ServiceFactor)? / drive.belts()?;
    let tension = 0.5 * (2.5 - factor) / factor * pull
        + drive.get(Key::BeltMass)? * drive.get(Key::BeltSpeed)?.powi(2);
    drive
        .sheet
        .put(Key::StaticTension, tension)
        .formula(formula);
    drive.static_shaft_load();
    drive.resultant_shaft_load()
}
