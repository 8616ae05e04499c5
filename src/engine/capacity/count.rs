//! Sizes a V-belt or ribbed drive: how many belts or ribs, and what they then carry.

use super::flat_pulley::SurfacePressure;
use super::service::Loads;
use super::sizing::{self, Belts, Contact, Dimensioned, Sizing};
use super::{factors, rating};
use crate::catalogue::{Amount, Section};
use crate::engine::checks::bushes;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::phrase::{count, kw, say, text};
use crate::engine::trace::record::{Origin, Outcome, Record};
use crate::engine::{Code, Key, Level};
use crate::text::listed;

/// Beyond the catalogue's most belts or ribs a drive is still offered, with a warning, up to this
/// multiple.
pub const MOST_OVER_MAX_COUNT: f64 = 5.0 / 3.0;
/// Without groove data, a face is taken as so many belt widths for each groove, and for the two
/// edges.
const SPACING_ESTIMATE: f64 = 1.2;
const EDGES_ESTIMATE: f64 = 0.6;

/// What one belt or rib carries on a pulley, in kW, and the arc factor that is in that.
struct Unit {
    power: Outcome<f64>,
    grip: Outcome<f64>,
}

pub fn size(
    drive: &Candidate,
    layout: &Layout,
    contact: &Contact,
    loads: &Loads,
    record: &mut Record,
) -> Dimensioned {
    let unit = record.at(contact.place, |record| {
        unit(drive, layout.length, contact, record)
    });
    let required = loads
        .design_power()
        .zip(unit.power.ok())
        .map(|(needed, each)| needed / each);
    if let Some(required) = required {
        record
            .put(Key::CountRequired, required)
            .formula("{design_power}/{unit_power}");
    }
    let pressure_at = |power: Option<f64>| {
        SurfacePressure::of(
            drive,
            layout,
            motion::effective_pull(power?, contact.belt_speed),
        )
    };
    let amount = match drive.fixed.amount {
        Some(given) => {
            record.put(Key::Count, given.number()).given_or_chosen(
                !drive.fixed.is_one_unit,
                "The count is not known, so one is worked out.",
            );
            Ok(given)
        }
        None => sizing::required(unit.power, loads, record)
            .map(|required| choose(drive.section, required, pressure_at(loads.power), record)),
    };
    let belts = amount.map(|amount| mount(drive, layout, amount, record));
    let sizing = amount.and_then(|amount| {
        let carried = amount.number() * unit.power?;
        sizing::capacity(drive, carried, "{count}·{unit_power}", loads, record)
    });
    if let Ok(amount) = amount {
        if let (Some(required), Some(power), Ok(sizing)) = (required, loads.power, sizing) {
            check_load(amount, required, power, sizing, record);
        }
        let capacity = sizing.ok().map(|sizing| sizing.capacity);
        if let Some(pressure) = pressure_at(loads.power.or(capacity)) {
            pressure.check(drive, amount.number(), record);
        }
    }
    Dimensioned {
        grip: unit.grip,
        belts,
        sizing,
    }
}

/// Every factor is read even if another is missing, so that all that is wrong is told at once.
fn unit(drive: &Candidate, length: f64, contact: &Contact, record: &mut Record) -> Unit {
    let rating = rating::rating(drive, contact.point, record);
    let grip = factors::arc_factor(drive, contact.arc, record);
    let length_factor = factors::length_factor(drive.section, length, record);
    let power = rating.and_then(|rating| {
        let plain = rating * grip? * length_factor?;
        let (power, formula) = match factors::idler_factor(drive, record)? {
            Some(idlers) => (
                plain * idlers,
                "{rating}·{arc_factor}·{length_factor}·{idler_factor}",
            ),
            None => (plain, "{rating}·{arc_factor}·{length_factor}"),
        };
        record.put(Key::UnitPower, power).formula(formula);
        Ok(power)
    });
    Unit { power, grip }
}

fn choose(
    section: &Section,
    required: f64,
    pressure: Option<SurfacePressure>,
    record: &mut Record,
) -> Amount {
    let rounded = (required - 1e-9).ceil().max(1.0);
    let for_pressure = pressure.map_or(0.0, SurfacePressure::belts_needed);
    let least = rounded
        .max(for_pressure)
        .max(section.min_count.unwrap_or(1.0));
    let mut made = section.groove_counts.iter().copied();
    let standard = made.find(|grooves| *grooves >= least).unwrap_or(least);
    let entry = record.put(Key::Count, standard);
    if standard == rounded {
        entry
            .formula("ceil({count_required})")
            .remark("Always rounded up.");
    } else if for_pressure > rounded {
        entry.chosen("More than the power needs, to keep the pressure on the flat pulley down.");
    } else {
        entry.chosen("{count_required} are needed; this is the next standard number of grooves.");
        record.add_note(|| message::NextGrooveCount {
            enough: section.amount(rounded),
            grooves: standard,
        });
    }
    section.amount(standard)
}

fn mount(drive: &Candidate, layout: &Layout, amount: Amount, record: &mut Record) -> Belts {
    check_count(drive, amount, record);
    check_grooves(drive, amount.number(), record);
    bushes::check_bushes(drive, layout, amount.number(), record);
    let face_width = face_width(drive.section, amount.number(), record);
    Belts {
        amount,
        rated_units: Some(amount.number()),
        face_width,
        allowable_pull: None,
    }
}

fn check_load(amount: Amount, required: f64, power: f64, sizing: Sizing, record: &mut Record) {
    if required > amount.number() + 1e-9 {
        let phrase = say!(
            "The drive carries {} at this service factor, not {}. It needs {} and has {}: fit \
             more, or larger pulleys. More tension does not cure it.",
            kw(sizing.capacity),
            kw(power),
            text(amount.counted(required.ceil())),
            count(amount.number())
        );
        record.error(Code::Overloaded, phrase);
    }
}

fn check_count(drive: &Candidate, amount: Amount, record: &mut Record) {
    let number = amount.number();
    if let Some(most) = drive.section.max_count
        && number > most
    {
        let hopeless = drive.fixed.amount.is_none() && number > most * MOST_OVER_MAX_COUNT;
        let level = if hopeless {
            Level::Error
        } else {
            Level::Warning
        };
        record.add(level, || message::TooManyBelts { amount, most });
    }
    if let Some(least) = drive.section.min_count
        && number < least
        && !drive.fixed.is_one_unit
    {
        record.add_warning(|| message::TooFewRibs {
            least,
            ribs: number,
        });
    }
}

fn check_grooves(drive: &Candidate, grooves: f64, record: &mut Record) {
    let stocked = &drive.section.groove_counts;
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

fn face_width(section: &Section, grooves: f64, record: &mut Record) -> f64 {
    if let Some(groove) = section.groove
        && let (Some(spacing), Some(edge)) = (groove.spacing, groove.edge)
    {
        let spacings = grooves - 1.0;
        let face = spacings * spacing + 2.0 * edge;
        record
            .put(Key::FaceWidth, face)
            .origin(Origin::Elsewhere(&groove.source))
            .remark_with(|| {
                format!("{spacings} groove spacings of {spacing} mm, and two edges of {edge} mm.")
            });
        return face;
    }
    let belt_width = section.top_width.unwrap_or(section.pitch);
    let estimate = (SPACING_ESTIMATE * grooves + EDGES_ESTIMATE) * belt_width;
    record
        .put(Key::FaceWidth, estimate)
        .chosen("Our estimate from the belts' width: the catalogue has no groove dimensions.");
    estimate
}
