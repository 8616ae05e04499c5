//! The length from the centres, or the centres from the length.

use super::{Known, offer};
use crate::catalogue::Family;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::{centres, layout, length};
use crate::engine::phrase::{mm, say};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key, Pair, Side};
use crate::job::{Field, Job};

/// Gives the free span.
pub fn solve(known: &Known, diameters: Option<Pair<f64>>, record: &mut Record) -> Option<f64> {
    let job = known.job;
    let length = known
        .drive
        .map_or(job.number(Field::Length), |drive| drive.fixed.length);
    let stated = job.number(Field::CentreDistance);
    if let Some(length) = length {
        record.given(Key::Length, length);
    }
    let (Some(diameters), Some(_)) = (diameters, length.or(stated)) else {
        offer_what_is_missing(known, diameters.is_some(), record);
        return None;
    };
    warn_of_other_pulleys(job, record);
    let belt = open_belt(diameters, record);
    let touching = belt.small.midpoint(belt.large);
    let centre = match length {
        Some(length) => centre_for(belt, length, stated, record)?,
        None => stated?,
    };
    if centre <= touching {
        let phrase = say!(
            "The pulleys touch at centres of {}, so {} is too little.",
            mm(touching),
            mm(centre)
        );
        record.error(Code::PulleysOverlap, phrase);
        return None;
    }
    if length.is_none() {
        length_for(known, belt, centre, record);
    }
    count_teeth(known, belt.length(centre), record);
    record
        .put(Key::Arc, belt.arc(centre))
        .derived(layout::ARC_FORMULA);
    record
        .put(Key::Span, belt.span(centre))
        .derived(layout::SPAN_FORMULA);
    Some(belt.span(centre))
}

fn offer_what_is_missing(known: &Known, has_diameters: bool, record: &mut Record) {
    let has_teeth = known.job.has_any(&[Field::DriverTeeth, Field::DrivenTeeth]);
    let (missing, gain) = if has_diameters {
        ("length or centre_distance", "the other of the two")
    } else if has_teeth && known.drive.is_none() {
        ("the section", "diameters and lengths")
    } else {
        let missing = "both pulleys, and length or centre_distance,";
        (missing, "the other of the two")
    };
    offer(missing, gain, record);
}

fn warn_of_other_pulleys(job: &Job, record: &mut Record) {
    let has_idler = job.has(Field::IdlerDiameter) || job.number(Field::Idlers) > Some(0.0);
    if has_idler || job.flag(Field::FlatPulley) {
        let phrase = say!(
            "Length and centres are for two grooved pulleys alone: an idler or a flat pulley \
             changes them."
        );
        record.warn(Code::Idlers, phrase);
    }
}

fn count_teeth(known: &Known, length: f64, record: &mut Record) {
    let section = known.section();
    let Some(section) = section.filter(|section| section.family() == Family::Timing) else {
        return;
    };
    let teeth = length / section.pitch;
    record
        .put(Key::BeltTeeth, (1e4 * teeth).round() / 1e4)
        .formula_with(|| format!("{{length}}/{}", section.pitch))
        .origin(Origin::Derived);
}

fn open_belt(diameters: Pair<f64>, record: &mut Record) -> OpenBelt {
    let small = if diameters.driver > diameters.driven {
        Side::Driven
    } else {
        Side::Driver
    };
    for (key, side) in [(Key::Small, small), (Key::Large, small.other())] {
        record
            .put(key, diameters[side])
            .derived(side.pick("{driver_diameter}", "{driven_diameter}"));
    }
    OpenBelt {
        small: diameters[small],
        large: diameters[small.other()],
    }
}

fn centre_for(
    belt: OpenBelt,
    length: f64,
    stated: Option<f64>,
    record: &mut Record,
) -> Option<f64> {
    let touching = belt.small.midpoint(belt.large);
    let Some(centre) = belt.centre(length).filter(|centre| *centre > touching) else {
        record.error(Code::BeltTooShort, || {
            layout::too_short(length, belt.length(touching))
        });
        return None;
    };
    layout::record_centre(centre, record);
    if let Some(stated) =
        stated.filter(|stated| (stated - centre).abs() > centres::tape_error(centre))
    {
        let phrase = say!(
            "This belt gives centres of {}, not the {} given, which need a belt of {}.",
            mm(centre),
            mm(stated),
            mm(belt.length(stated.max(touching)))
        );
        record.warn(Code::CentreMismatch, phrase);
    }
    Some(centre)
}

fn length_for(known: &Known, belt: OpenBelt, centre: f64, record: &mut Record) {
    let needed = belt.length(centre);
    record.given(Key::Centre, centre);
    let formula = || length::FORMULA.replace("{wanted_centre}", "{centre_distance}");
    record
        .put(Key::Length, needed)
        .formula_with(formula)
        .origin(Origin::Derived);
    match &known.drive {
        Some(drive) => record.note(Code::FittingBelts, || {
            length::with_centres("Nearest belts", drive, drive.stock_around(needed, 2), belt)
        }),
        None => offer("the section", "the nearest stock belts", record),
    }
}
