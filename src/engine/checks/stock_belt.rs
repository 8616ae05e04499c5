//! Whether the belt can be had, and which others are near it.

use crate::catalogue::Family;
use crate::catalogue::stores::SAME_LENGTH;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::Record;
use crate::engine::{Key, Level};

pub fn check(drive: &Candidate, layout: &Layout, parts: Parts, record: &mut Record) {
    let section = drive.section;
    if !section.is_named() {
        return;
    }
    let Some(length) = parts.length else {
        return tell_nearest(drive, layout, record);
    };
    if let Some(reading) = section.length_tolerances.band(length, "tolerance") {
        record
            .read(Key::LengthTolerance, &section.length_tolerances, &reading)
            .remark("The band that holds {length}.");
    }
    let is_on_shelf = drive
        .shelved()
        .any(|belt| (belt.length_in(section) - length).abs() <= SAME_LENGTH);
    match section.stock_at(length) {
        _ if is_on_shelf => {}
        None if section.is_unrated() => {}
        None => tell_not_stocked(drive, layout, record),
        Some(stock) if stock.starred => {
            let level = match section.family() {
                Family::Timing => drive.advice_level(),
                Family::V | Family::Ribbed => Level::Note,
            };
            record.add(level, || message::LengthStarred {
                meaning: section.lengths.star_meaning().into(),
            });
        }
        Some(_) => {}
    }
    if drive.is_installed() && drive.fixed.length.is_none() {
        tell_assumed(drive, layout, record);
    }
}

fn tell_not_stocked(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let (level, length) = (drive.advice_level(), layout.length);
    let belts = || with_centres(drive, layout, length, 1);
    if !layout.pulleys.are_two() {
        record.add(level, || message::LengthNotListedForPath {
            belts: names_around(drive, length),
        });
    } else if drive.section.lengths.partial {
        record.add(level, || message::LengthNotListed { belts: belts() });
    } else {
        record.add(level, || message::LengthNotStocked { belts: belts() });
    }
}

fn tell_assumed(drive: &Candidate, layout: &Layout, record: &mut Record) {
    match drive.stated_centres() {
        Some(centres) if layout.pulleys.are_two() => {
            let needed = layout.pulleys.open_belt().length(centres);
            record.add_note(|| message::BeltAssumed {
                belts: with_centres(drive, layout, needed, 2),
            });
        }
        _ => record.add_note(|| message::BeltAssumedForPath {
            belt: drive.name_of(layout.length),
        }),
    }
}

/// Names the nearest stock belts, since the calculator chooses none itself.
fn tell_nearest(drive: &Candidate, layout: &Layout, record: &mut Record) {
    if layout.pulleys.are_two() {
        record.add_note(|| message::NearestBelts {
            belts: with_centres(drive, layout, layout.length, 2),
        });
    } else {
        record.add_note(|| message::NearestBeltsForPath {
            belts: names_around(drive, layout.length),
        });
    }
}

fn names_around(drive: &Candidate, length: f64) -> Vec<String> {
    let belts = drive.stock_around(length, 1).into_iter();
    belts.map(|stock| drive.name_of(stock.length)).collect()
}

/// Those near a length that go round the two pulleys, each with the centres that it gives.
fn with_centres(
    drive: &Candidate,
    layout: &Layout,
    length: f64,
    reach: usize,
) -> Vec<(String, f64)> {
    let mut belts = Vec::new();
    for stock in drive.stock_around(length, reach) {
        if let Some(centres) = layout.pulleys.open_belt().centre(stock.length)
            && centres > layout.pulleys.touching_centres()
        {
            belts.push((drive.name_of(stock.length), centres));
        }
    }
    belts
}
