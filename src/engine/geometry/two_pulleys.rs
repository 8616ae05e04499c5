//! The layout of two pulleys, in closed form. It is the same on two shafts and at coordinates.

use super::layout::{Departure, Layout, Station};
use super::moving_pulley::MovingPulley;
use super::path::{Path, PerPulley, Point};
use super::pulleys::Pulleys;
use super::rotation::Rotation;
use super::travel::{self, BeltRun, Travel};
use super::{Obstacle, centres, drawn_path, length};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::{Origin, Place, Record};
use crate::engine::{Key, Side};

const ARC_FORMULA: &str = "2·acos(({large_diameter} − {small_diameter})/(2·{centre_distance}))";

/// `None` where neither the belt nor the centres are known.
pub fn lay_out(
    drive: &Candidate,
    pulleys: &Pulleys,
    length: Option<f64>,
    record: &mut Record,
) -> Option<Result<Layout, Obstacle>> {
    let stated = drive.stated_centres();
    let drawn = drawn_path(drive, pulleys, None);
    let (belt, touching) = (pulleys.open_belt(), pulleys.touching_centres());
    let recommended = centres::recommend(drive, pulleys, record);
    let obstacle = |is_short_belt: bool| {
        Some(Err(Obstacle {
            is_short_belt,
            drawn: drawn.clone().map(Box::new),
        }))
    };
    if let Some(centres) = stated
        && centres <= touching
    {
        record.add_error(|| message::CentresTooSmall { touching, centres });
        return obstacle(false);
    }
    if let Some(fault) = drawn.as_ref().and_then(|path| path.fault) {
        super::serpentine::tell_fault(drive, fault, record);
        return obstacle(false);
    }
    let (length, centre) = match length {
        Some(length) => {
            length::record_belt(drive, length, record);
            length::record_needed(drive, pulleys, record);
            let Some(centre) = belt.centre(length).filter(|centre| *centre > touching) else {
                record.add_error(|| message::BeltTooShort {
                    length,
                    least: belt.length(touching),
                });
                return obstacle(true);
            };
            record_centre(centre, record);
            (length, centre)
        }
        None => {
            let centre = stated?;
            record.given(Key::Centre, centre);
            length::record_for_centres(drive, belt.length(centre), record);
            (belt.length(centre), centre)
        }
    };
    let (arc, span, small) = (belt.arc(centre), belt.span(centre), pulleys.small_side());
    let station = |side: Side| Station {
        axis: [side.pick(0.0, centre), 0.0],
        wrap: if side == small { arc } else { 360.0 - arc },
        span,
    };
    let mut layout = Layout {
        pulleys: pulleys.clone(),
        stations: PerPulley::from_slice(&Side::BOTH.map(station)),
        length,
        path_length: length,
        centre_distance: centre,
        sense: 1.0,
        departure: Departure::None,
        rotation: Rotation::Assumed,
        recommended,
        travel: Travel::default(),
        moving: None,
    };
    settle(drive, &mut layout, stated, drawn, record);
    if let Some(measured) = layout.trusted_centres(drive) {
        for station in &mut layout.stations {
            station.span = belt.span(measured);
        }
    }
    if record.is_read() {
        record_geometry(drive, &layout, stated, record);
    }
    Some(Ok(layout))
}

/// Puts the pulleys in their places, and finds the travel that the moving one needs.
fn settle(
    drive: &Candidate,
    layout: &mut Layout,
    stated: Option<f64>,
    drawn: Option<Path>,
    record: &mut Record,
) {
    let run = BeltRun::of(layout);
    let moving = MovingPulley::among(&drive.brief.job.pulleys);
    layout.departure = match (stated, moving) {
        (None, _) => Departure::None,
        (Some(measured), None) if drive.is_installed() => Departure::FromMeasured(measured),
        (Some(_), None) if drawn.is_some() => Departure::NothingMoves,
        (Some(wanted), _) => Departure::FromWanted(wanted),
    };
    if let Some(drawn) = drawn {
        let mut path = drawn;
        if let Some(moving) = moving {
            layout.moving = Some(moving.place);
            let [driver, driven]: [Point; 2] = [0, 1].map(|place| path.circles[place].at);
            match moving.way_to(&path, layout.length) {
                None => layout.departure = Departure::OutOfReach,
                Some(way) if moving.slides_along(driver, driven) => path = moving.moved(&path, way),
                Some(way) => {
                    path = moving.moved(&path, way);
                    layout.departure = Departure::Moved {
                        place: moving.place,
                        way: way.abs(),
                    };
                    layout.travel = travel::of_moving_pulley(
                        drive,
                        run,
                        moving,
                        &path,
                        layout.pulleys.place_of(Side::Driven),
                        record,
                    );
                }
            }
        }
        for (station, circle) in layout.stations.iter_mut().zip(&path.circles) {
            station.axis = circle.at;
        }
    }
    if !matches!(layout.departure, Departure::Moved { .. }) {
        layout.travel = travel::of_shaft(drive, run, record);
    }
    // An idler without a place takes up belt that we know nothing of.
    if let Some(standing) = standing_centres(layout, stated)
        && layout.unplaced_idlers(drive) == 0.0
    {
        layout.path_length = layout.pulleys.open_belt().length(standing);
    }
}

/// The centres as the pulleys stand, where they do not move to suit the belt.
fn standing_centres(layout: &Layout, stated: Option<f64>) -> Option<f64> {
    match layout.departure {
        Departure::FromMeasured(_) | Departure::NothingMoves | Departure::OutOfReach => stated,
        Departure::None | Departure::FromWanted(_) | Departure::Moved { .. } => None,
    }
}

fn record_centre(centre: f64, record: &mut Record) {
    record
        .put(Key::Centre, centre)
        .exact(
            "({length} − π/2·({large_diameter} + {small_diameter}) − π·(180 − \
             {arc})/360·({large_diameter} − {small_diameter}))/(2·sin({arc}/2))",
            "({length} − π/2·({large_diameter} + {small_diameter}) + √(({length} − \
             π/2·({large_diameter} + {small_diameter}))² − 2·({large_diameter} − \
             {small_diameter})²))/4",
        )
        .remark("Exact geometry: the centres and the arc are solved together.");
}

fn record_geometry(drive: &Candidate, layout: &Layout, stated: Option<f64>, record: &mut Record) {
    let small = layout.pulleys.place_of(layout.pulleys.small_side());
    record.at(Place::Pulley(small), |record| {
        record
            .put(Key::Arc, layout.stations[small].wrap)
            .exact(ARC_FORMULA, drive.method().arc_shortcut());
    });
    record.at(Place::Span(0), |record| {
        let entry = record.put(Key::Span, layout.stations[0].span);
        if layout.trusted_centres(drive).is_some() && layout.path_length != layout.length {
            entry
                .derived("√({standing_centres}² − (({large_diameter} − {small_diameter})/2)²)")
                .remark("From the centres as they were measured.");
        } else {
            entry.formula("{centre_distance}·sin({arc}/2)");
        }
    });
    if layout.unplaced_idlers(drive) > 0.0 {
        return;
    }
    match stated {
        Some(standing) if layout.path_length != layout.length => {
            record.given(Key::StandingCentres, standing);
            record
                .put(Key::PathLength, layout.path_length)
                .formula_with(|| length::formula_at(Key::StandingCentres))
                .origin(Origin::Derived);
        }
        _ => {
            _ = record
                .put(Key::PathLength, layout.length)
                .derived("{length}")
        }
    }
}
