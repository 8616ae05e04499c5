//! The limits of a layout that belong to no single loaded pulley.

use super::name_of;
use super::sizing::Rated;
use super::stations::Worksheet;
use crate::catalogue::Family;
use crate::engine::Code;
use crate::engine::capacity::{greatest_pull, sizing};
use crate::engine::checks::{guards, pulley_limits};
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::length;
use crate::engine::geometry::pulleys::{Pulley, Speeds};
use crate::engine::phrase::{mm, say, text};
use crate::engine::tension::tensioning::{self, Tensioning};
use crate::engine::trace::record::Record;

pub fn check_path(drive: &Candidate, sheet: &Worksheet, speeds: &Speeds, record: &mut Record) {
    pulley_limits::check_belt_speed(drive, speeds.belt, record);
    guards::check_rim_speed(speeds.belt, record);
    length::check_flexing(drive, &sheet.layout, speeds, record);
    greatest_pull::warn_if_unused(drive, record);
    for (place, column) in sheet.columns.iter().enumerate() {
        if place > 0 && column.share.is_none() {
            check_idler(drive, place, column.mounted, record);
        }
    }
}

pub fn check_load(
    drive: &Candidate,
    sheet: &Worksheet,
    rated: &Rated,
    tensioning: &Tensioning,
    record: &mut Record,
) {
    let sizing = rated.decided.map(|decided| decided.sizing);
    if let Some(belts) = rated.belts {
        drive
            .method()
            .check_belts(drive, &sheet.layout, belts, record);
        sizing::check_face(drive, belts.face_width, record);
    }
    if let Some(belt_speed) = sheet.belt_speed {
        let capacity = sizing.map(|sizing| sizing.capacity);
        tensioning::effective_pull(
            drive,
            sheet.power,
            capacity,
            belt_speed,
            rated.belts,
            record,
        );
    }
    let driver = sheet.columns[0].mounted;
    guards::check_motor_pulley(drive, driver, tensioning.shaft_load, record);
    if let Some(sizing) = sizing {
        guards::check_margin(drive, sizing, record);
    }
}

fn check_idler(drive: &Candidate, place: usize, idler: Pulley, record: &mut Record) {
    let (section, pulleys) = (drive.section, &drive.job().pulleys);
    let (name, is_on_back) = (name_of(pulleys, place), pulleys[place].back);
    let diameter_of = |size: f64| section.diameter(section.size(size));
    let stated = match is_on_back {
        true => section
            .outside_idler
            .or(section.back_bent_teeth.map(diameter_of)),
        false => section.inside_idler,
    };
    let least = stated.unwrap_or(diameter_of(section.min_size));
    if idler.path_diameter() < least - 1e-6 {
        let phrase = say!(
            "The belt is bent too sharply: {} is {}, and {} needs at least {}.",
            text(&name),
            mm(idler.diameter),
            text(&section.name),
            mm(least)
        );
        record.warn(Code::Idlers, phrase);
    }
    if is_on_back && section.family() == Family::V && drive.rules().outside_idler.is_none() {
        let advice = drive.range().outside_idlers.as_deref();
        let phrase = say!(
            "The belt's back runs on {}. {}",
            text(&name),
            text(advice.unwrap_or("Ask the maker whether this belt may be bent backwards."))
        );
        record.warn(Code::Idlers, phrase);
    }
    if is_on_back && section.no_back_bending {
        let phrase = say!(
            "{} is not made to be bent backwards. Take a larger or a cogged section, or an inside \
             idler.",
            text(section.title())
        );
        record.warn(Code::Idlers, phrase);
    }
}
