//! The belt's length: the one needed, the one in stock, and how often it is bent.

use std::f64::consts::TAU;

use super::centres;
use super::layout::Layout;
use super::pulleys::{Pulleys, Speeds};
use crate::catalogue::{Family, Stock};
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::formulas::motion;
use crate::engine::phrase::{Figure, Phrase, hertz, mm, say, text};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key, Level};

const NOT_LISTED: &str =
    "This length is not in our list, so ask whether it is made. Nearest listed belts";
const NOT_STOCKED: &str =
    "This length is not in stock, and is calculated as given. Nearest stock belts";
const ASSUMED: &str =
    "The belt is not known, so the nearest is assumed. Stock belts for these centres";

pub const FORMULA: &str = "√(4·{wanted_centre}² − ({large_diameter} − {small_diameter})²) + π/2·({large_diameter} + \
     {small_diameter}) + π/180·asin(({large_diameter} − \
     {small_diameter})/(2·{wanted_centre}))·({large_diameter} − {small_diameter})";

/// Gives the length that the centres aimed at would need, unless the job names the belt.
pub fn record_length(
    drive: &Candidate,
    pulleys: &Pulleys,
    length: f64,
    record: &mut Record,
) -> Option<f64> {
    if !record.is_read() {
        return None;
    }
    let section = drive.section;
    if section.family() == Family::Timing {
        let teeth = (length / section.pitch).round();
        record
            .put(Key::BeltTeeth, teeth)
            .formula("{length}/{pitch}");
    }
    if drive.fixed.length.is_some() {
        record.given(Key::Length, length);
        return None;
    }
    let needed = pulleys
        .open_belt()
        .length(centres::aim(drive, pulleys, record));
    record.put(Key::CalculatedLength, needed).exact(
        FORMULA,
        "2·{wanted_centre} + π/2·({large_diameter} + {small_diameter}) + ({large_diameter} − \
         {small_diameter})²/(4·{wanted_centre})",
    );
    record
        .put(Key::Length, length)
        .origin(Origin::Chosen)
        .remark_with(|| {
            let source = &section.lengths.source;
            format!(
                "A stock belt ({source}) near the {{calculated_length}} needed, that keeps within \
                 the limits."
            )
        });
    Some(needed)
}

pub fn check_flexing(drive: &Candidate, layout: &Layout, speeds: &Speeds, record: &mut Record) {
    let section = drive.section;
    let unplaced = if drive.job().pulleys.is_empty() {
        drive.idlers()
    } else {
        0.0
    };
    let pulleys = layout.pulleys.len() as f64 + unplaced;
    record.given(Key::PulleyCount, pulleys);
    let (length, formula) = match section.family() {
        Family::Ribbed => (
            layout.length + TAU * section.pitch_offset,
            "1000·{belt_speed}·{pulley_count}/({length} + 2·π·{pitch_offset})",
        ),
        Family::V | Family::Timing => (layout.length, "1000·{belt_speed}·{pulley_count}/{length}"),
    };
    let frequency = motion::flex_frequency(speeds.belt, pulleys, length);
    let entry = record.put(Key::FlexFrequency, frequency).formula(formula);
    match section.max_flex_frequency {
        None => {
            let source = "ContiTech, CONTI V-belts; this range's catalogue sets no limit";
            entry.origin(Origin::Elsewhere(source));
        }
        Some(limit) if frequency > limit => {
            let phrase = say!(
                "The belt is bent at {}, and {} allows {}. Use a longer belt, or smaller pulleys.",
                hertz(frequency),
                text(&section.name),
                hertz(limit)
            );
            record.error(Code::FlexFrequency, phrase);
        }
        Some(_) => {}
    }
}

/// `needed` is the length for the stated centres, where the job does not name the belt.
pub fn check_stock(
    drive: &Candidate,
    pulleys: &Pulleys,
    length: f64,
    needed: Option<f64>,
    record: &mut Record,
) {
    let section = drive.section;
    if let Some(reading) = section.length_tolerances.band(length, "tolerance") {
        record
            .read(Key::LengthTolerance, &section.length_tolerances, &reading)
            .remark("The band that holds {length}.");
    }
    let around = |lead: &'static str, length: f64, reach: usize| {
        let stock = drive.stock_around(length, reach);
        with_centres(lead, drive, stock, pulleys.open_belt())
    };
    match section.stock_at(length) {
        None if section.is_unrated() => {}
        None => {
            let lead = if section.lengths.partial {
                NOT_LISTED
            } else {
                NOT_STOCKED
            };
            record.find(drive.advice_level(), Code::NotStock, || {
                around(lead, length, 1)
            });
        }
        Some(stock) if stock.starred => {
            let level = match section.family() {
                Family::Timing => drive.advice_level(),
                Family::V | Family::Ribbed => Level::Note,
            };
            let phrase = say!("This length is {}.", text(section.lengths.star_meaning()));
            record.find(level, Code::NotStock, phrase);
        }
        Some(_) => {}
    }
    if let Some(needed) = needed.filter(|_| drive.is_installed()) {
        record.note(Code::FittingBelts, || around(ASSUMED, needed, 2));
    }
}

/// Lists those of the belts that go round the pulleys, each with the centres that it gives.
pub fn with_centres(lead: &str, drive: &Candidate, belts: Vec<Stock>, pulleys: OpenBelt) -> Phrase {
    let fitted = |stock: &Stock| {
        let centre = pulleys.centre(stock.length)?;
        Some([text(drive.name_of(stock.length)), mm(centre)])
    };
    let belts: Vec<[Figure; 2]> = belts.iter().filter_map(fitted).collect();
    let list = match belts.len() {
        0 => "none fits".into(),
        count => vec!["{} (centres {})"; count].join(", "),
    };
    Phrase::new(format!("{lead}: {list}."), belts.concat())
}
