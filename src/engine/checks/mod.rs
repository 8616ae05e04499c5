//! The one list of checks. Each part of it runs as soon as the pipeline has what it needs, so the
//! findings stand in the order of the procedure.

mod belts;
mod bushes;
pub mod centres;
mod idlers;
pub mod markings;
mod motor;
mod pulley_sizes;
mod running_speeds;
pub mod slip;
mod stock_belt;
mod surroundings;
pub mod twist;
pub mod unused;

use super::Side;
use super::capacity::sizing::Sizing;
use super::capacity::{flat_pulley, greatest_pull};
use super::drive::candidate::{Candidate, Parts};
use super::geometry::layout::Layout;
use super::geometry::pulleys::Pulleys;
use super::geometry::speeds::Speeds;
use super::tension::Tensioning;
use super::trace::record::Record;

pub fn of_pulleys(
    drive: &Candidate,
    pulleys: &Pulleys,
    speeds: Option<&Speeds>,
    record: &mut Record,
) {
    pulley_sizes::check_least(drive, pulleys, speeds, record);
    pulley_sizes::check_largest_listed(drive, pulleys, record);
    pulley_sizes::check_stocked(drive, pulleys, record);
    pulley_sizes::check_room(drive, pulleys, record);
    if let Some(speeds) = speeds {
        running_speeds::check_belt_speed(drive, speeds.belt, record);
        running_speeds::check_rim_speed(speeds.belt, record);
    }
    bushes::check_hubs(drive, pulleys, record);
    if let Some(speeds) = speeds
        && drive.brief.arrangement.has_machine()
    {
        running_speeds::check_speed_error(drive, speeds, record);
        slip::check(drive, speeds.driven, record);
        running_speeds::check_ratio(drive, speeds.pulley_ratio(), record);
        flat_pulley::check_ratio(drive, speeds.pulley_ratio(), record);
    }
    idlers::check_placed(drive, pulleys, record);
    pulley_sizes::name_main_machine(drive, pulleys, record);
}

pub fn of_surroundings(drive: &Candidate, record: &mut Record) {
    if drive.section.is_named() {
        surroundings::check_temperature(drive, record);
        greatest_pull::warn_if_unused(drive, record);
        surroundings::advise_on_vertical_shafts(drive, record);
    }
}

pub fn of_layout(
    drive: &Candidate,
    layout: &Layout,
    parts: Parts,
    speeds: Option<&Speeds>,
    record: &mut Record,
) {
    if let Some(speeds) = speeds {
        running_speeds::check_flexing(drive, layout, speeds, record);
        record
            .put(
                super::Key::BeltFrequency,
                1000.0 * speeds.belt / layout.length,
            )
            .derived("1000·{belt_speed}/{length}");
    }
    pulley_sizes::advise_on_flanges(drive, layout, record);
    centres::check_limits(drive, layout, record);
    centres::check_recommended(drive, layout, record);
    centres::check_fit(drive, layout, record);
    centres::check_stretch(drive, layout, record);
    stock_belt::check(drive, layout, parts, record);
    idlers::tell_of_unplaced(drive, layout, record);
}

/// `pull` is the effective pull.
pub fn of_belts(
    drive: &Candidate,
    layout: &Layout,
    sizing: &Sizing,
    pull: Option<f64>,
    record: &mut Record,
) {
    belts::check_load(drive, layout, sizing, record);
    if let Ok(belts) = sizing.belts {
        belts::check_count(drive, belts.amount, record);
        belts::check_grooves(drive, belts.amount, record);
        pulley_sizes::check_light_sheaves(drive, &layout.pulleys, belts.amount.belts(), record);
        bushes::check_bushes(drive, &layout.pulleys, belts.amount, record);
        belts::check_pull(drive, layout, belts, pull, record);
        drive.method().check_belts(drive, layout, belts, record);
        belts::check_face(drive, belts.face_width, record);
    }
    idlers::advise_on_unplaced(drive, layout, sizing.belts.ok(), record);
    belts::tell_of_unknowns(drive, sizing, record);
}

pub fn of_tension(
    drive: &Candidate,
    layout: &Layout,
    sizing: &Sizing,
    tensioning: &Tensioning,
    record: &mut Record,
) {
    motor::check_pulley(
        drive,
        layout.pulleys[Side::Driver],
        tensioning.shaft_load,
        record,
    );
    belts::check_margin(drive, sizing, record);
}
