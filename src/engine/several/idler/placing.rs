//! Where the idler stands at first. It then slides to suit the belt.

use crate::catalogue::Size;
use crate::engine::Side;
use crate::engine::drive::brief;
use crate::engine::geometry::path::{Circle, Path, Point};
use crate::engine::geometry::pulleys::Pulleys;
use crate::job::layout::{ListedPulley, Load, Motion, PulleySize};
use crate::job::{Field, Job};

/// By what share of the centres it bends the span. The first that gives the belt a path is taken: a
/// back idler may meet the tight span, and a large inside one may need more room.
const DEFLECTIONS: [f64; 7] = [0.08, 0.04, 0.16, 0.02, 0.24, 0.01, 0.32];
/// A back idler's diameter is over its rim, and the belt's own line lies up to so many mm outside.
const BELT_DEPTH: f64 = 12.0;

pub fn pulleys(job: &Job, shafts: &Pulleys, centre: f64) -> Vec<ListedPulley> {
    let circle = |side: Side| Circle {
        at: [side.pick(0.0, centre), 0.0],
        radius: shafts[side].diameter / 2.0,
        back: false,
    };
    let shaft = |side: Side| {
        let size = match shafts[side].size {
            Size::Diameter(diameter) => PulleySize::Diameter(diameter),
            Size::Teeth(teeth) => PulleySize::Teeth(teeth.into()),
        };
        ListedPulley {
            name: Some(side.name().into()),
            ..ListedPulley::new(circle(side).at, size)
        }
    };
    let driven = ListedPulley {
        load: Some(brief::power(job).map_or(Load::Unknown, Load::Power)),
        ..shaft(Side::Driven)
    };
    let idler = idler(job, &Path::round(&Side::BOTH.map(circle)), centre);
    [shaft(Side::Driver), driven]
        .into_iter()
        .chain(idler)
        .collect()
}

fn idler(job: &Job, without: &Path, centre: f64) -> Option<ListedPulley> {
    let radius = job.number(Field::IdlerDiameter)? / 2.0;
    let back = job.flag(Field::IdlerBack);
    let [x, y] = on_slack_span(job, without)?;
    let outwards = if back { 1.0 } else { -1.0 };
    let places = DEFLECTIONS.map(|share| [x.round(), y + outwards * (radius - share * centre)]);
    let gives_path = |at: &Point| {
        let radius = if back { radius + BELT_DEPTH } else { radius };
        let idler = Circle {
            at: *at,
            radius,
            back,
        };
        let circles = [&without.circles[..], &[idler]].concat();
        Path::round(&circles).fault.is_none()
    };
    let at = places.into_iter().find(gives_path).unwrap_or(places[0]);
    let size = match back {
        true => PulleySize::Outside(2.0 * radius),
        false => PulleySize::Diameter(2.0 * radius),
    };
    Some(ListedPulley {
        name: Some("Idler".into()),
        back,
        motion: Some(Motion::Slide(90.0)),
        ..ListedPulley::new(at, size)
    })
}

/// Unless the job says where, midway between the rims of the two pulleys.
fn on_slack_span(job: &Job, without: &Path) -> Option<Point> {
    let (slack, [driver, driven]) = (without.spans.last()?, without.circles.as_slice()) else {
        return None;
    };
    let from_driven = match job.number(Field::IdlerPosition) {
        Some(percent) => 1.0 - percent / 100.0,
        None => {
            let midway = driver.radius.midpoint(driven.at[0] - driven.radius);
            (midway - slack.from[0]) / (slack.to[0] - slack.from[0])
        }
    };
    let along = |axis: usize| slack.from[axis] + from_driven * (slack.to[axis] - slack.from[axis]);
    Some([along(0), along(1)])
}
