//! Sizes a timing belt: its width, and what that carries.

use super::loads::Loads;
use super::sizing::{self, Belts, Contact, Dimensioned};
use super::{factors, rating};
use crate::catalogue::widths::ListedWidth;
use crate::catalogue::{Amount, Section};
use crate::engine::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::phrase::{kw, mm, say, text};
use crate::engine::record::{Outcome, Record};
use crate::engine::{Code, Key};

/// Without a listed face, the pulley is taken to be so many mm wider than the belt.
const FACE_ESTIMATE: f64 = 3.0;

pub fn size(
    drive: &Candidate,
    contact: &Contact,
    loads: &Loads,
    record: &mut Record,
) -> Dimensioned {
    let (rating, grip) = record.at(contact.place, |record| {
        let rating = rating::rating(drive, contact.point, record);
        (rating, mesh_factor(drive, contact, record))
    });
    let unit_power = rating.and_then(|rating| Ok(rating * grip?));
    if let Ok(unit_power) = unit_power {
        record.at(contact.place, |record| {
            record
                .put(Key::UnitPower, unit_power)
                .formula("{rating}·{mesh_factor}");
        });
    }
    let required = loads
        .design_power()
        .zip(unit_power.ok())
        .map(|(needed, each)| needed / each);
    if let Some(required) = required {
        record
            .put(Key::WidthFactorRequired, required)
            .formula("{design_power}/{unit_power}");
    }
    let width = match drive.given.amount {
        Some(given) => {
            record.given(Key::Width, given.number());
            Ok(given.number())
        }
        None => sizing::required(unit_power, loads, record).and_then(|required| {
            let pull = motion::effective_pull(loads.power.unwrap_or(0.0), contact.belt_speed);
            choose(drive.section, required, pull, record)
        }),
    };
    let width = match width {
        Ok(width) => width,
        Err(stopped) => {
            return Dimensioned {
                grip,
                belts: Err(stopped),
                sizing: Err(stopped),
            };
        }
    };
    // A width between two listed ones is rated as the narrower.
    let listed = drive
        .section
        .listed_widths()
        .rfind(|listed| listed.width <= width);
    let factor = width_factor(drive, width, listed, record);
    let belts = Belts {
        amount: Amount::Width(width),
        rated_units: factor.ok(),
        face_width: face_width(width, listed, record),
        allowable_pull: factor
            .ok()
            .and(listed)
            .and_then(|listed| allowable_pull(listed, record)),
    };
    let sizing = factor.and_then(|factor| {
        let carried = factor * unit_power?;
        sizing::capacity(carried, "{width_factor}·{unit_power}", loads, record)
    });
    if let (Some(required), Some(power), Ok(factor), Ok(sizing)) =
        (required, loads.power, factor, sizing)
        && required > factor + 1e-9
    {
        let phrase = say!(
            "The drive carries {} at this service factor, not {}. Use a wider belt, more teeth, \
             or a coarser pitch. More tension does not cure it.",
            kw(sizing.capacity),
            kw(power)
        );
        record.error(Code::Overloaded, phrase);
    }
    Dimensioned {
        grip,
        belts: Ok(belts),
        sizing,
    }
}

fn mesh_factor(drive: &Candidate, contact: &Contact, record: &mut Record) -> Outcome<f64> {
    let in_mesh = contact.point.size.number() * contact.arc / 360.0;
    record
        .put(Key::TeethInMesh, in_mesh)
        .formula("{small_teeth}·{arc}/360");
    factors::mesh_factor(&drive.range().mesh_factors, in_mesh, record)
}

/// Where no width suffices, the widest shows how far the section falls short.
fn choose(section: &Section, required: f64, pull: f64, record: &mut Record) -> Outcome<f64> {
    let suffices = |listed: &ListedWidth| {
        let carries = listed
            .factor()
            .is_some_and(|factor| factor.value + 1e-9 >= required);
        carries
            && listed
                .allowable_pull()
                .is_none_or(|allowable| allowable.value >= pull)
    };
    let sufficient = section.listed_widths().filter(suffices);
    let narrowest = sufficient.min_by_key(|listed| !listed.is_stock());
    let Some(listed) = narrowest.or_else(|| section.listed_widths().next_back()) else {
        return Err(factors::blank(
            &section.widths,
            "width",
            text("a belt"),
            record,
        ));
    };
    record.put(Key::Width, listed.width).chosen(
        "The narrowest stock width that has a factor of {width_factor_required} and may carry the \
         pull.",
    );
    Ok(listed.width)
}

fn face_width(width: f64, listed: Option<ListedWidth>, record: &mut Record) -> f64 {
    if let Some(listed) = listed
        && listed.width == width
        && let Some(face) = listed.flanged_face()
    {
        record
            .read(Key::FaceWidth, listed.table, &face)
            .remark("The least face between flanges.");
        return face.value;
    }
    let estimate = width + FACE_ESTIMATE;
    record
        .put(Key::FaceWidth, estimate)
        .chosen("Our estimate: the catalogue has no face for this width.");
    estimate
}

fn width_factor(
    drive: &Candidate,
    width: f64,
    listed: Option<ListedWidth>,
    record: &mut Record,
) -> Outcome<f64> {
    let section = drive.section;
    let Some(listed) = listed else {
        let Some(narrowest) = section.listed_widths().next() else {
            return Err(factors::blank(
                &section.widths,
                "width",
                text("a belt"),
                record,
            ));
        };
        let phrase = say!(
            "{} is rated from a width of {}, not for {}. Use a wider belt.",
            text(section.title()),
            mm(narrowest.width),
            mm(width)
        );
        return Err(record.stop(Code::Unrated, phrase));
    };
    let Some(factor) = listed.factor() else {
        return Err(factors::blank(
            listed.table,
            "width factor",
            mm(listed.width),
            record,
        ));
    };
    record
        .read(Key::WidthFactor, listed.table, &factor)
        .remark("Read for a width of {width}.");
    if listed.width != width {
        let phrase = say!(
            "The catalogue has no width of {}, so the belt is rated as one of {}.",
            mm(width),
            mm(listed.width)
        );
        record.warn(Code::NotStockWidth, phrase);
    } else if !listed.is_stock() {
        let phrase = say!("A width of {} is cut to order.", mm(width));
        record.find(drive.advice_level(), Code::NotStockWidth, phrase);
    }
    Ok(factor.value)
}

fn allowable_pull(listed: ListedWidth, record: &mut Record) -> Option<f64> {
    let allowable = listed.allowable_pull()?;
    record
        .read(Key::AllowablePull, listed.table, &allowable)
        .remark("Read for a width of {width}, or the next narrower one that is listed.");
    Some(allowable.value)
}
