//! The layout of three or more pulleys: the belt's path, with the moving pulley placed to suit it.
//!
//! The list goes from the driver along its tight span. A belt runs from its tight span onto the
//! driver, so it travels against the list's order.

use super::centres::RecommendedCentres;
use super::layout::{Departure, Layout, Station};
use super::moving_pulley::MovingPulley;
use super::path::{Path, PathFault, distance, distance_in_numbers};
use super::pulleys::{MountedPulley, Pulleys};
use super::rotation::Rotation;
use super::travel::{self, BeltRun, Travel};
use super::{Obstacle, drawn_path, length};
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::findings::message;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Side};

pub fn lay_out(
    drive: &Candidate,
    pulleys: &Pulleys,
    parts: Parts,
    record: &mut Record,
) -> Result<Layout, Obstacle> {
    let Some(drawn) = drawn_path(drive, pulleys, parts.idler_centres) else {
        return Err(Obstacle {
            is_short_belt: false,
            drawn: None,
        });
    };
    let moving = match parts.idler_centres {
        Some(_) => Some(MovingPulley::idler()),
        None => MovingPulley::among(&drive.brief.job.pulleys),
    };
    let (path, mut departure) = match parts.length {
        Some(length) => fitted(drawn, moving, length),
        None => (drawn, Departure::None),
    };
    let Some(sense) = path.sense() else {
        if let Some(fault) = path.fault {
            tell_fault(drive, fault, record);
        }
        return Err(Obstacle {
            is_short_belt: false,
            drawn: Some(Box::new(path)),
        });
    };
    let (length, machine) = (
        parts.length.unwrap_or(path.length),
        pulleys.place_of(Side::Driven),
    );
    let mut travel = Travel::default();
    if let Some(moving) = moving
        && departure != Departure::OutOfReach
    {
        travel = travel::of_moving_pulley(
            drive,
            BeltRun::parallel(length),
            moving,
            &path,
            machine,
            record,
        );
        // The idler's first place is ours, so leaving it departs from nothing.
        if parts.idler_centres.is_some() {
            departure = Departure::None;
        }
    }
    let station = |place: usize| Station {
        axis: path.circles[place].at,
        wrap: path.wraps[place].abs().to_degrees(),
        span: path.spans[place].length,
    };
    let layout = Layout {
        pulleys: pulleys.clone(),
        stations: (0..pulleys.len()).map(station).collect(),
        length,
        path_length: path.length,
        centre_distance: distance(path.circles[0].at, path.circles[machine].at),
        sense,
        departure,
        rotation: Rotation::Assumed,
        recommended: RecommendedCentres::default(),
        travel,
        moving: moving.map(|moving| moving.place),
    };
    if record.is_read() {
        record_path(drive, &layout, parts, record);
    }
    Ok(layout)
}

/// The path with a belt on.
fn fitted(drawn: Path, moving: Option<MovingPulley>, length: f64) -> (Path, Departure) {
    let drawn = other_way_for(length, &drawn).unwrap_or(drawn);
    let Some(moving) = moving else {
        return (drawn, Departure::NothingMoves);
    };
    match moving.way_to(&drawn, length) {
        Some(way) => (
            moving.moved(&drawn, way),
            Departure::Moved {
                place: moving.place,
                way: way.abs(),
            },
        ),
        None => (drawn, Departure::OutOfReach),
    }
}

/// Where the belt could run either way round the pulleys, its length may tell which.
fn other_way_for(length: f64, drawn: &Path) -> Option<Path> {
    if !drawn.circles.iter().any(|circle| circle.back) {
        return None;
    }
    let off = |path: &Path| (path.length - length).abs();
    let other = drawn.other_way_round()?;
    let fits_better =
        off(&other) <= length::TOLERANCE * length && off(&other) + length::SAME < off(drawn);
    fits_better.then_some(other)
}

pub fn tell_fault(drive: &Candidate, fault: PathFault, record: &mut Record) {
    let name = |place: usize| arrangement::pulley_names(drive.brief.job).swap_remove(place);
    match fault {
        PathFault::Touch(one, other) => record.add_error(|| message::PulleysTouch {
            one: name(one),
            other: name(other),
        }),
        PathFault::NotReached(place) => record.add_error(|| message::NotReached {
            pulley: name(place),
        }),
        PathFault::Crosses(place) => record.add_error(|| message::BeltCrosses {
            pulley: name(place),
        }),
        PathFault::Cuts(place) => record.add_error(|| message::SpanCuts {
            pulley: name(place),
        }),
    }
}

fn record_path(drive: &Candidate, layout: &Layout, parts: Parts, record: &mut Record) {
    let term = |(pulley, station): (&MountedPulley, &Station)| {
        let arc = station.wrap.to_radians() * pulley.path_diameter() / 2.0;
        format!("{arc:.2} + {:.2}", station.span)
    };
    let terms = layout.pulleys.iter().zip(&layout.stations).map(term);
    record
        .put(Key::PathLength, layout.path_length)
        .formula_with(|| Vec::from_iter(terms).join(" + "))
        .origin(Origin::Derived)
        .remark("The arc on each pulley, and the span that leaves it.");
    match parts.length {
        Some(length) => length::record_belt(drive, length, record),
        None => length::record_for_path(drive, layout.length, record),
    }
    if !drive.brief.arrangement.has_machine() {
        return;
    }
    let entry = record.put(Key::Centre, layout.centre_distance);
    if parts.idler_centres.is_some() {
        entry.given_or_chosen(
            drive.stated_centres().is_some(),
            "As for the same drive without its idler.",
        );
    } else {
        let [driver, machine] =
            Side::BOTH.map(|side| layout.stations[layout.pulleys.place_of(side)].axis);
        entry
            .formula_with(|| distance_in_numbers(driver, machine))
            .origin(Origin::Derived);
    }
}
