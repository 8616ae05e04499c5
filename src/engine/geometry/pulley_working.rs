//! Each pulley's own working, where the job gives the pulleys places: its size, wrap, span, speed
//! and power.

use super::layout::Layout;
use super::path::{Path, distance, distance_in_numbers};
use super::pulleys::{MountedPulley, Pulleys, powers_taken};
use crate::catalogue::Size;
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::trace::record::{Origin, Place, Record};
use crate::job::Field;
use crate::job::layout::Load;
use crate::units::decimals;

pub fn record(drive: &Candidate, layout: &Layout, record: &mut Record) {
    if !record.has_pulley_sheets() {
        return;
    }
    let path = layout.path();
    let powers = powers_taken(drive, &layout.pulleys);
    for (place, pulley) in layout.pulleys.iter().enumerate() {
        record.on_pulley(place, |record| {
            record_size(drive, place, pulley, record);
            record_wrap(&path, place, record);
            record.at(Place::Span(place), |record| {
                record_span(&path, place, record)
            });
            record_speed(drive, &layout.pulleys, place, record);
            record_power(
                drive,
                place,
                pulley,
                powers.get(place).copied().flatten(),
                record,
            );
        });
    }
}

fn record_size(drive: &Candidate, place: usize, pulley: &MountedPulley, record: &mut Record) {
    let job = drive.brief.job;
    let on_path = pulley.path_diameter();
    let entry = record.put(Key::PathDiameter, on_path);
    let written = job
        .pulleys
        .get(place)
        .map_or(pulley.diameter, |listed| listed.size.number());
    if let Size::Teeth(teeth) = pulley.size {
        entry
            .formula_with(|| format!("{teeth}·{}/π", drive.section.pitch))
            .origin(Origin::Derived)
            .remark("Its teeth times the belt's pitch.");
    } else if (on_path - written).abs() < 1e-9 {
        let is_open = drive
            .brief
            .arrangement
            .side_at(place)
            .is_some_and(|side| drive.fixed.sizes[side].is_none());
        entry.given_or_chosen(!is_open, "A standard pulley that gives the speed.");
    } else {
        drive.job().count_as_read(&[Field::OutsideDiameters]);
        entry
            .formula_with(|| sum(&decimals(written, 3), on_path - written))
            .origin(Origin::Derived)
            .remark("From its outside diameter, to the line on which the belt's length is listed.");
    }
    record
        .put(Key::PitchDiameter, pulley.pitch_diameter)
        .formula_with(|| sum("{path_diameter}", pulley.pitch_diameter - on_path))
        .origin(Origin::Derived);
}

fn record_wrap(path: &Path, place: usize, record: &mut Record) {
    let count = path.spans.len();
    let heading = |span: usize| path.spans[span].heading.to_degrees().rem_euclid(360.0);
    let (arriving, leaving) = (heading((place + count - 1) % count), heading(place));
    let (from, to) = if path.wraps[place] > 0.0 {
        (arriving, leaving)
    } else {
        (leaving, arriving)
    };
    let wrap = path.wraps[place].abs().to_degrees();
    let full_turn = if to - from < wrap - 180.0 {
        " + 360"
    } else {
        ""
    };
    record
        .put(Key::Wrap, wrap)
        .formula_with(|| format!("{} − {}{full_turn}", decimals(to, 4), decimals(from, 4)))
        .origin(Origin::Derived)
        .remark("The turn between its two spans, by their directions from the x axis.");
}

fn record_span(path: &Path, place: usize, record: &mut Record) {
    let (own, next) = (
        path.circles[place],
        path.circles[(place + 1) % path.circles.len()],
    );
    record
        .put(Key::AxisDistance, distance(own.at, next.at))
        .formula_with(|| distance_in_numbers(own.at, next.at))
        .origin(Origin::Derived);
    let (larger, smaller) = (own.radius.max(next.radius), own.radius.min(next.radius));
    let addition = if own.back == next.back {
        -smaller
    } else {
        smaller
    };
    record
        .put(Key::RadiusStep, larger + addition)
        .formula_with(|| sum(&decimals(larger, 4), addition))
        .origin(Origin::Derived)
        .remark("The radii of the two pulleys. They add up where the belt changes sides.");
    record
        .put(Key::Span, path.spans[place].length)
        .derived("√({axis_distance}² − {radius_step}²)");
}

fn record_speed(drive: &Candidate, pulleys: &Pulleys, place: usize, record: &mut Record) {
    let Some(driver_speed) = drive.driver_speed() else {
        return;
    };
    let driver_pitch = pulleys[0].pitch_diameter;
    record.restate(
        Key::BeltSpeed,
        motion::belt_speed(driver_pitch, driver_speed),
    );
    record
        .put(
            Key::ShaftSpeed,
            driver_speed * driver_pitch / pulleys[place].pitch_diameter,
        )
        .derived("60000·{belt_speed}/(π·{pitch_diameter})");
}

/// `own` is the power that the list gives this pulley.
fn record_power(
    drive: &Candidate,
    place: usize,
    pulley: &MountedPulley,
    own: Option<f64>,
    record: &mut Record,
) {
    let load = drive
        .brief
        .job
        .pulleys
        .get(place)
        .and_then(|listed| listed.load);
    match (load, own) {
        (Some(Load::Torque(torque)), Some(power)) => {
            record.given(Key::Torque, torque);
            record
                .put(Key::Power, power)
                .derived("π·{torque}·{shaft_speed}/30000");
        }
        (_, Some(power)) => _ = record.given(Key::Power, power),
        (None, None) if pulley.power_share.is_some() => {
            if let Some(power) = drive.power() {
                record.restate(Key::Power, power);
            }
        }
        _ => {}
    }
}

fn sum(first: &str, addition: f64) -> String {
    match addition {
        0.0 => first.to_owned(),
        ..0.0 => format!("{first} − {}", decimals(-addition, 4)),
        _ => format!("{first} + {}", decimals(addition, 4)),
    }
}
