//! Sizes a timing belt: its width, and what that carries.

use super::greatest_pull::GreatestPull;
use super::service::Loads;
use super::sizing::{self, Belts, Contact, Dimensioned, Sizing};
use super::{factors, rating};
use crate::catalogue::widths::ListedWidth;
use crate::catalogue::{Amount, Section};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::phrase::{kw, mm, say, text};
use crate::engine::trace::record::{Outcome, Record};
use crate::engine::{Code, Key};
use crate::units::Quantity;

/// Without a listed face, the pulley is taken to be so many mm wider than the belt.
const FACE_ESTIMATE: f64 = 3.0;

/// What some procedures look at besides the rating and the mesh.
#[derive(Default, Clone, Copy)]
pub struct Further {
    pub length_factor: Option<Outcome<f64>>,
    pub peak: Option<GreatestPull>,
}

/// What the reference width carries, and how many times that the duty needs.
#[derive(Clone, Copy)]
struct Rated {
    grip: Outcome<f64>,
    unit_power: Outcome<f64>,
    required: Option<f64>,
}

pub fn size(
    drive: &Candidate,
    contact: &Contact,
    loads: &Loads,
    further: Further,
    record: &mut Record,
) -> Dimensioned {
    let rated = rate(drive, contact, loads, further, record);
    let width = match drive.fixed.amount {
        Some(given) => Ok(given_width(drive, given, record)),
        None => sizing::required(rated.unit_power, loads, record).and_then(|required| {
            let pull = motion::effective_pull(loads.power.unwrap_or(0.0), contact.belt_speed);
            let bears = |listed: ListedWidth| further.is_borne_by(listed, pull, rated.grip);
            choose(drive.section, required, bears, record)
        }),
    };
    match width {
        Ok(width) => at_width(drive, width, rated, loads, further.peak, record),
        Err(stopped) => Dimensioned {
            grip: rated.grip,
            belts: Err(stopped),
            sizing: Err(stopped),
        },
    }
}

impl Further {
    fn is_borne_by(self, listed: ListedWidth, pull: f64, grip: Outcome<f64>) -> bool {
        match self.peak {
            Some(peak) => peak.is_borne_by(listed, grip.unwrap_or(1.0)),
            None => listed
                .allowable_pull()
                .is_none_or(|allowable| allowable.value >= pull),
        }
    }
}

fn rate(
    drive: &Candidate,
    contact: &Contact,
    loads: &Loads,
    further: Further,
    record: &mut Record,
) -> Rated {
    let (grip, unit_power) = record.at(contact.place, |record| {
        let rating = rating::rating(drive, contact.point, record);
        let grip = mesh_factor(drive, contact, record);
        (grip, unit_power(rating, grip, further, record))
    });
    let needed = loads.design_power().zip(unit_power.ok());
    let required = needed.map(|(needed, each)| needed / each);
    if let Some(required) = required {
        record
            .put(Key::WidthFactorRequired, required)
            .formula("{design_power}/{unit_power}");
    }
    Rated {
        grip,
        unit_power,
        required,
    }
}

fn unit_power(
    rating: Outcome<f64>,
    grip: Outcome<f64>,
    further: Further,
    record: &mut Record,
) -> Outcome<f64> {
    let in_mesh = rating? * grip?;
    let (power, formula) = match further.length_factor {
        Some(factor) => (in_mesh * factor?, "{rating}·{mesh_factor}·{length_factor}"),
        None => (in_mesh, "{rating}·{mesh_factor}"),
    };
    record.put(Key::UnitPower, power).formula(formula);
    Ok(power)
}

fn given_width(drive: &Candidate, given: Amount, record: &mut Record) -> f64 {
    record.put(Key::Width, given.number()).given_or_chosen(
        !drive.fixed.is_one_unit,
        "The width is not known, so the reference width is worked out.",
    );
    given.number()
}

fn at_width(
    drive: &Candidate,
    width: f64,
    rated: Rated,
    loads: &Loads,
    peak: Option<GreatestPull>,
    record: &mut Record,
) -> Dimensioned {
    // A width between two listed ones is rated as the narrower.
    let mut widths = drive.section.listed_widths();
    let listed = widths.rfind(|listed| listed.width <= width);
    let factor = width_factor(drive, width, listed, record);
    let allowable = listed
        .filter(|_| factor.is_ok())
        .and_then(|listed| allowable_pull(listed, record));
    if let (Some(peak), Some(listed), Ok(grip)) = (peak, listed, rated.grip) {
        peak.check(listed, grip, record);
    }
    let belts = Belts {
        amount: Amount::Width(width),
        rated_units: factor.ok(),
        face_width: face_width(width, listed, record),
        allowable_pull: allowable.filter(|_| peak.is_none()),
    };
    Dimensioned {
        grip: rated.grip,
        belts: Ok(belts),
        sizing: factor.and_then(|factor| capacity(drive, factor, rated, loads, record)),
    }
}

fn capacity(
    drive: &Candidate,
    factor: f64,
    rated: Rated,
    loads: &Loads,
    record: &mut Record,
) -> Outcome<Sizing> {
    let carried = factor * rated.unit_power?;
    let sizing = sizing::capacity(drive, carried, "{width_factor}·{unit_power}", loads, record)?;
    if let (Some(required), Some(power)) = (rated.required, loads.power)
        && required > factor + 1e-9
    {
        record.add_error(|| message::BeltTooNarrow {
            capacity: sizing.capacity,
            power,
        });
    }
    Ok(sizing)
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
        return Err(record.stop_with(|| message::NoWidthsListed));
    }
    let sufficient = section.listed_widths().filter(suffices);
    let narrowest = sufficient.min_by_key(|listed| !listed.is_stock());
    let Some(listed) = narrowest.or_else(|| section.listed_widths().next_back()) else {
        return Err(record.stop_with(|| message::BlankWidths {
            table: section.widths.source.clone(),
        }));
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
            return Err(record.stop_with(|| message::BlankWidths {
                table: section.widths.source.clone(),
            }));
        };
        return Err(record.stop_with(|| message::NarrowerThanRated {
            belt: section.title(),
            narrowest: narrowest.width,
            width,
        }));
    };
    let Some(factor) = listed.factor() else {
        return Err(factors::blank(
            listed.table,
            "width factor",
            (listed.width, Quantity::Length),
            record,
        ));
    };
    record
        .read(Key::WidthFactor, listed.table, &factor)
        .remark("Read for a width of {width}.");
    if listed.width != width {
        record.add_warning(|| message::WidthNotListed {
            width,
            rated_as: listed.width,
        });
    } else if !listed.is_stock() {
        record.add(drive.advice_level(), || message::WidthCutToOrder { width });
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
