//! Sizes a timing belt: its width, and what that carries.

use super::loads::Loads;
use super::peak::Peak;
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

/// What some procedures look at besides the rating and the mesh.
#[derive(Default, Clone, Copy)]
pub struct Further {
    pub length_factor: Option<Outcome<f64>>,
    pub peak: Option<Peak>,
}

pub fn size(
    drive: &Candidate,
    contact: &Contact,
    loads: &Loads,
    further: Further,
    record: &mut Record,
) -> Dimensioned {
    let (rating, grip) = record.at(contact.place, |record| {
        let rating = rating::rating(drive, contact.point, record);
        (rating, mesh_factor(drive, contact, record))
    });
    let unit_power =
        rating.and_then(|rating| Ok(rating * grip? * further.length_factor.unwrap_or(Ok(1.0))?));
    if let Ok(unit_power) = unit_power {
        record.at(contact.place, |record| {
            record
                .put(Key::UnitPower, unit_power)
                .formula(match further.length_factor {
                    Some(_) => "{rating}·{mesh_factor}·{length_factor}",
                    None => "{rating}·{mesh_factor}",
                });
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
            record.put(Key::Width, given.number()).given_or_chosen(
                !drive.given.is_one_unit,
                "The width is not known, so the reference width is worked out.",
            );
            Ok(given.number())
        }
        None => sizing::required(unit_power, loads, record).and_then(|required| {
            let pull = motion::effective_pull(loads.power.unwrap_or(0.0), contact.belt_speed);
            let bears = |listed: ListedWidth| match further.peak {
                Some(peak) => peak.is_borne_by(listed, grip.unwrap_or(1.0)),
                None => listed
                    .allowable_pull()
                    .is_none_or(|allowable| allowable.value >= pull),
            };
            choose(drive.section, required, bears, record)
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
    let allowable = factor
        .ok()
        .and(listed)
        .and_then(|listed| allowable_pull(listed, record));
    if let (Some(peak), Some(listed), Ok(grip)) = (further.peak, listed, grip) {
        peak.check(listed, grip, record);
    }
    let belts = Belts {
        amount: Amount::Width(width),
        rated_units: factor.ok(),
        face_width: face_width(width, listed, record),
        allowable_pull: allowable.filter(|_| further.peak.is_none()),
    };
    let sizing = factor.and_then(|factor| {
        let carried = factor * unit_power?;
        sizing::capacity(drive, carried, "{width_factor}·{unit_power}", loads, record)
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
fn choose(
    section: &Section,
    required: f64,
    bears: impl Fn(ListedWidth) -> bool,
    record: &mut Record,
) -> Outcome<f64> {
    let suffices = |listed: &ListedWidth| {
        let carries = listed
            .factor()
            .is_some_and(|factor| factor.value + 1e-9 >= required);
        carries && bears(*listed)
    };
    if section.is_unrated() {
        return Err(record.stop(
            Code::Unrated,
            say!("No widths are listed for this belt. Give its width."),
        ));
    }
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
    if section.is_unrated() {
        record
            .put(Key::WidthFactor, 1.0)
            .chosen("A supplied rating is taken to be for this belt's own width.");
        return Ok(1.0);
    }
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
