//! What the drive carries. The weakest pulley decides.

use super::rated_pulleys::{self, RatedPulley};
use super::service::Loads;
use super::{count, width};
use crate::catalogue::{Amount, Family};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::PerPulley;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Origin, Outcome, Record};

/// The belts on the drive, given or chosen.
#[derive(Debug, Clone, Copy)]
pub struct Belts {
    pub amount: Amount,
    /// How many times the rating they carry: their count, or their width's factor.
    pub rated_units: Outcome<f64>,
    /// The width of the pulleys' face, in mm.
    pub face_width: f64,
    /// The most effective pull that the cords may carry, in N, where the catalogue limits it.
    pub allowable_pull: Option<f64>,
}

/// The proof that a drive was rated. No drive is sound without one.
#[derive(Debug, Clone, Copy)]
pub struct Capacity {
    /// The largest power in kW that the belts carry at this service factor.
    pub power: f64,
    /// The job's power as a share of that, where it is known.
    pub load_share: Option<f64>,
}

/// An unrated drive may still have its belts, from the job, and its grip. Those are enough for a
/// tension.
#[derive(Debug, Clone)]
pub struct Sizing {
    /// Without the power, where that says nothing of one belt out of an unknown number.
    pub loads: Loads,
    pub rated: PerPulley<RatedPulley>,
    pub deciding: RatedPulley,
    /// How many belts, ribs or reference widths the design power needs.
    pub required: Option<f64>,
    pub belts: Outcome<Belts>,
    pub capacity: Outcome<Capacity>,
}

impl Sizing {
    pub fn capacity_power(&self) -> Option<f64> {
        self.capacity.ok().map(|capacity| capacity.power)
    }

    pub fn is_overloaded(&self) -> bool {
        let units = self.belts.and_then(|belts| belts.rated_units);
        match (self.required, units, self.loads.power, self.capacity) {
            (Some(required), Ok(units), Some(_), Ok(_)) => required > units + 1e-9,
            _ => false,
        }
    }
}

/// `None` where no pulley is known to pass power on.
pub fn size(
    drive: &Candidate,
    layout: &Layout,
    speeds: &Speeds,
    duty: Loads,
    record: &mut Record,
) -> Option<Sizing> {
    let rated = rated_pulleys::rate(drive, layout, speeds, &duty, record);
    let Some(deciding) = weakest(&rated) else {
        record.add_warning(|| message::NoPulleyHasPower);
        return None;
    };
    let per_unit = deciding.driver_power_per_unit();
    let required = duty
        .design_power()
        .zip(per_unit.ok())
        .map(|(needed, each)| needed / each);
    rated_pulleys::share_values(drive, layout, &deciding, required, record);
    if let Some(required) = required {
        record
            .put(Key::of_need(drive.section.family()), required)
            .formula_with(|| format!("{{design_power}}/{}", per_unit_formula(&deciding)));
    }
    let mut loads = duty;
    if drive.fixed.is_one_unit {
        loads.power = None;
    }
    let need = |record: &mut Record| need(per_unit, &loads, record);
    let belts = match drive.section.family() {
        Family::V | Family::Ribbed => count::belts(drive, layout, speeds, &loads, need, record),
        Family::Timing => width::belts(drive, layout, &rated, &loads, need, record),
    };
    let all_rated = require_all_rated(layout, &rated, record);
    let capacity = belts.and_then(|belts| {
        all_rated?;
        capacity(belts, &deciding, &loads, record)
    });
    Some(Sizing {
        loads,
        rated,
        deciding,
        required,
        belts,
        capacity,
    })
}

/// Of those that have a rating, or else the first.
fn weakest(rated: &[RatedPulley]) -> Option<RatedPulley> {
    let allowed = |pulley: &RatedPulley| pulley.driver_power_per_unit().unwrap_or(f64::MAX);
    rated
        .iter()
        .min_by(|left, right| allowed(left).total_cmp(&allowed(right)))
        .copied()
}

fn require_all_rated(layout: &Layout, rated: &[RatedPulley], record: &mut Record) -> Outcome<()> {
    let mut outcome = Ok(());
    for pulley in rated {
        outcome = outcome.and(pulley.unit_power.map(drop));
    }
    for (place, pulley) in layout.pulleys.loaded() {
        if pulley.is_on_back {
            outcome = Err(record.on_pulley(place, |record| {
                record.stop_with(|| message::PowerFromTheBack)
            }));
        }
    }
    outcome
}

fn per_unit_formula(deciding: &RatedPulley) -> &'static str {
    if deciding.contact.power_share < 1.0 {
        "({unit_power}/{power_share})"
    } else {
        "{unit_power}"
    }
}

/// How many units the design power needs, for a drive whose belts are still to be chosen.
fn need(per_unit: Outcome<f64>, loads: &Loads, record: &mut Record) -> Outcome<f64> {
    let per_unit = per_unit?;
    let service_factor = loads.service_factor?;
    let Some(power) = loads.power else {
        return Err(record.stop_with(|| message::NeitherPowerNorBelts));
    };
    Ok(power * service_factor / per_unit)
}

fn capacity(
    belts: Belts,
    deciding: &RatedPulley,
    loads: &Loads,
    record: &mut Record,
) -> Outcome<Capacity> {
    let carried = belts.rated_units? * deciding.driver_power_per_unit()?;
    let capacity = carried / loads.service_factor?;
    let units = match belts.amount {
        Amount::Belts(_) | Amount::Ribs(_) => "{count}",
        Amount::Width(_) => "{width_factor}",
    };
    let per_unit = per_unit_formula(deciding);
    record
        .put(Key::Capacity, capacity)
        .formula_with(|| format!("{units}·{per_unit}/{{service_factor}}"))
        .origin(Origin::Derived);
    if let Some(power) = loads.power {
        record
            .put(Key::Margin, motion::percent_above(capacity, power))
            .derived("100·({capacity}/{power} − 1)");
        record
            .put(Key::ActualServiceFactor, carried / power)
            .formula_with(|| format!("{units}·{per_unit}/{{power}}"))
            .origin(Origin::Derived);
    }
    Ok(Capacity {
        power: capacity,
        load_share: loads.power.map(|power| power / capacity),
    })
}
