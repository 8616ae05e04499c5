//! ContiTech, CONTI V-belts: calculation of two-pulley and V-flat drives.
//!
//! The print has `v₂` in the shaft load formula; its own examples square the belt speed, and so do we.

use super::Method;
use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::Note, mm};
use crate::engine::sheet::find;

pub struct ContitechV;

impl Method for ContitechV {
    fn recommend_centres(&self, drive: &mut Calculation) {
        let sum = drive.pulleys.large + drive.pulleys.small;
        drive
            .sheet
            .put(Key::MinCentre, 0.7 * sum)
            .formula("0.7·({large_diameter} + {small_diameter})");
        drive
            .sheet
            .put(Key::MaxCentre, 2.0 * sum)
            .formula("2·({large_diameter} + {small_diameter})");
    }

    fn flat_centre(&self, drive: &Calculation) -> Option<(f64, &'static str)> {
        let pulleys = drive.pulleys;
        // Below the ratio that a flat pulley needs, the formula would put one pulley inside the other.
        match pulleys.large / pulleys.small {
            ..3.0 => None,
            ..=5.0 => Some((
                1.2 * (pulleys.large - pulleys.small),
                "1.2·({large_diameter} − {small_diameter})",
            )),
            _ => Some((pulleys.large, "{large_diameter}")),
        }
    }

    fn allowances(&self, drive: &mut Calculation) {
        drive.allowances_by_formula();
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()> {
        let template = "Put idlers inside the slack span, grooved like the pulleys and at least \
                        {} across. They count in the flex frequency.";
        find!(
            drive.sheet,
            Note,
            Idlers,
            template,
            mm(drive.section.min_size)
        );
        Some(())
    }

    fn tension(&self, drive: &mut Calculation) -> Option<()> {
        let per_belt = "{tension_factor}·{effective_pull}/(2·{count}) + {belt_mass}·{belt_speed}²";
        tension_by_factor(drive, per_belt)
    }
}

/// ContiTech's tension for friction belts: the pull times a factor for wrap and load, and the centrifugal force.
pub fn tension_by_factor(drive: &mut Calculation, formula: &'static str) -> Option<()> {
    let factor = drive.factor_by_arc(
        Key::TensionFactor,
        &drive.range.tension_factors,
        drive.load(),
    )?;
    let pull = factor * drive.get(Key::EffectivePull)?;
    let running = pull * drive.half_arc_sine()?;
    drive
        .sheet
        .put(Key::DynamicShaftLoad, running)
        .formula("{tension_factor}·{effective_pull}·sin({arc}/2)");
    let tension = pull / (2.0 * drive.belts()?)
        + drive.get(Key::BeltMass)? * drive.get(Key::BeltSpeed)?.powi(2);
    drive
        .sheet
        .put(Key::StaticTension, tension)
        .formula(formula);
    drive.static_shaft_load()
}
