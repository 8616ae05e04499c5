//! Whether the belts carry the load, and whether so many or so wide a one can be had.

use crate::catalogue::{Amount, Family};
use crate::engine::Level;
use crate::engine::capacity::count::MOST_OVER_MAX_COUNT;
use crate::engine::capacity::flat_pulley::SurfacePressure;
use crate::engine::capacity::sizing::{Belts, Sizing};
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::Record;
use crate::job::Field;

/// A margin of 1000 %.
const IMPLAUSIBLE_CAPACITY: f64 = 11.0;

pub fn check_load(drive: &Candidate, layout: &Layout, sizing: &Sizing, record: &mut Record) {
    let (Ok(belts), Some(capacity)) = (sizing.belts, sizing.capacity_power()) else {
        return;
    };
    if !layout.pulleys.are_two() {
        let name = || {
            arrangement::pulley_names(drive.brief.job).swap_remove(sizing.deciding.contact.place)
        };
        record.add_note(|| message::DecidingPulley {
            pulley: name(),
            capacity,
        });
    }
    let (Some(power), Some(required), true) =
        (sizing.loads.power, sizing.required, sizing.is_overloaded())
    else {
        return;
    };
    match belts.amount {
        Amount::Width(_) => record.add_error(|| message::BeltTooNarrow { capacity, power }),
        amount => record.add_error(|| message::TooFewBelts {
            capacity,
            power,
            needs: drive.section.amount(required.ceil()),
            has: amount.number(),
        }),
    }
}

pub fn check_count(drive: &Candidate, amount: Amount, record: &mut Record) {
    let Some(count) = amount.grooves() else {
        return;
    };
    if let Some(most) = drive.section.max_count
        && count > most
    {
        let is_hopeless = drive.fixed.amount.is_none() && count > most * MOST_OVER_MAX_COUNT;
        let level = if is_hopeless {
            Level::Error
        } else {
            Level::Warning
        };
        record.add(level, || message::TooManyBelts { amount, most });
    }
    if let Some(least) = drive.section.min_count
        && count < least
        && !drive.fixed.is_one_unit
    {
        record.add_warning(|| message::TooFewRibs { least, ribs: count });
    }
}

pub fn check_grooves(drive: &Candidate, amount: Amount, record: &mut Record) {
    let stocked = &drive.section.groove_counts;
    let Some(grooves) = amount.grooves() else {
        return;
    };
    if drive.is_installed() || stocked.is_empty() || stocked.contains(&grooves) {
        return;
    }
    let level = if drive.fixed.amount.is_some() {
        Level::Note
    } else {
        Level::Warning
    };
    record.add(level, || message::GroovesNotStocked {
        stocked: stocked.iter().map(f64::to_string).collect(),
        grooves,
    });
}

/// Holds the effective pull against the cords, and against a flat pulley.
pub fn check_pull(
    drive: &Candidate,
    layout: &Layout,
    belts: Belts,
    pull: Option<f64>,
    record: &mut Record,
) {
    let Some(pull) = pull else { return };
    if let Some(pressure) = SurfacePressure::of(drive, layout, pull) {
        pressure.check(drive, belts.amount.number(), record);
    }
    if let Some(allowable) = belts.allowable_pull
        && pull > allowable
    {
        record.add(drive.load_level(), || message::CordsOverloaded {
            pull,
            allowable,
        });
    }
}

pub fn check_face(drive: &Candidate, face: f64, record: &mut Record) {
    if let Some(limit) = drive.job().number(Field::MaxWidth)
        && face > limit + 1e-9
    {
        record.add_error(|| message::FaceAboveLimit { face, limit });
    }
}

/// For a check that does not know the power, or the belts, ribs or width.
pub fn tell_of_unknowns(drive: &Candidate, sizing: &Sizing, record: &mut Record) {
    let capacity = sizing.capacity_power();
    if !drive.fixed.is_one_unit {
        if let (Some(capacity), None) = (capacity, sizing.loads.power) {
            record.add_note(|| message::PowerNotKnown { capacity });
        }
        return;
    }
    let (unknown, unit) = match drive.section.family() {
        Family::V => ("number of belts", "one belt"),
        Family::Ribbed => ("number of ribs", "one rib"),
        Family::Timing => ("width", "the reference width"),
    };
    let (unknown, unit) = (unknown.to_owned(), unit.to_owned());
    match (capacity, drive.power()) {
        (None, _) => record.add_note(|| message::AmountNotKnown { unknown, unit }),
        (Some(_), None) => record.add_note(|| message::CapacityOfOneUnit { unknown, unit }),
        (Some(capacity), Some(power)) => record.add_warning(|| message::UnitsNeeded {
            unknown,
            unit,
            power,
            times: power / capacity,
        }),
    }
}

/// A drive that is out by so much has most likely had W for kW, or the reverse.
pub fn check_margin(drive: &Candidate, sizing: &Sizing, record: &mut Record) {
    let (Some(power), Some(capacity)) = (sizing.loads.power, sizing.capacity_power()) else {
        return;
    };
    if capacity > IMPLAUSIBLE_CAPACITY * power {
        record.add_note(|| message::FarTooStrong { capacity, power });
    } else if drive.is_installed() && power > IMPLAUSIBLE_CAPACITY * capacity {
        record.add_note(|| message::FarTooWeak { capacity, power });
    }
}
