//! Sizes a timing belt: its width.

use super::factors;
use super::greatest_pull::GreatestPull;
use super::rated_pulleys::RatedPulley;
use super::service::Loads;
use super::sizing::Belts;
use crate::catalogue::widths::ListedWidth;
use crate::catalogue::{Amount, Section};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Outcome, Record};
use crate::units::Quantity;

/// Without a listed face, the pulley is taken to be so many mm wider than the belt.
const FACE_ESTIMATE: f64 = 3.0;

/// `need` gives the width factor that the design power needs.
pub fn belts(
    drive: &Candidate,
    layout: &Layout,
    rated: &[RatedPulley],
    loads: &Loads,
    need: impl FnOnce(&mut Record) -> Outcome<f64>,
    record: &mut Record,
) -> Outcome<Belts> {
    let belt_speed = rated
        .first()
        .map_or(1.0, |pulley| pulley.contact.belt_speed);
    let grips = rated.iter().filter_map(|pulley| pulley.grip.ok());
    let least_grip = grips.reduce(f64::min);
    let greatest_pull = drive
        .method()
        .bears_greatest_pull()
        .then(|| GreatestPull::of(drive, layout, belt_speed, loads, record));
    let teeth = layout.pulleys.smallest().1.size.number();
    let width = match drive.fixed.amount {
        Some(fixed) => {
            record.put(Key::Width, fixed.number()).given_or_chosen(
                !drive.fixed.is_one_unit,
                "The width is not known, so the reference width is worked out.",
            );
            fixed.number()
        }
        None => {
            let pull = motion::effective_pull(loads.power.unwrap_or(0.0), belt_speed);
            let bears = |listed: ListedWidth| match greatest_pull {
                Some(greatest) => greatest.is_borne_by(listed, least_grip.unwrap_or(1.0)),
                None => listed
                    .allowable_pull()
                    .is_none_or(|allowable| allowable.value >= pull),
            };
            choose(drive.section, need(record)?, teeth, bears, record)?
        }
    };
    // A width between two listed ones is rated as the narrower.
    let listed = drive
        .section
        .listed_widths()
        .rfind(|listed| listed.width <= width);
    let factor = match listed.map(ListedWidth::least_teeth) {
        Some(least) if teeth < least => Err(record.stop_with(|| message::WidthNeedsTeeth {
            width,
            least,
            teeth,
        })),
        _ => width_factor(drive, width, listed, record),
    };
    let mut allowable = None;
    if let (Some(listed), Ok(_)) = (listed, factor) {
        allowable = allowable_pull(listed, record);
    }
    if let (Some(greatest), Some(listed), Some(grip)) = (greatest_pull, listed, least_grip) {
        greatest.check(listed, grip, record);
    }
    Ok(Belts {
        amount: Amount::Width(width),
        rated_units: factor,
        face_width: face_width(width, listed, record),
        allowable_pull: if greatest_pull.is_none() {
            allowable
        } else {
            None
        },
    })
}

/// Where no width suffices, the widest shows how far the section falls short.
fn choose(
    section: &Section,
    required: f64,
    teeth: f64,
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
    let rated = || {
        section
            .listed_widths()
            .filter(|listed| listed.least_teeth() <= teeth)
    };
    let sufficient = rated().filter(suffices);
    let narrowest = sufficient.min_by_key(|listed| !listed.is_stock());
    let Some(listed) = narrowest.or_else(|| rated().next_back()) else {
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
