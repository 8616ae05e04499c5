//! Where the idler of a drive without coordinates stands at first. It then slides to suit the belt.

use super::path::{Path, Point, Tangent, Turn};
use super::pulleys::Pulleys;
use super::rotation;
use crate::engine::drive::candidate::Candidate;
use crate::job::Field;

/// By what share of the centres it bends the span. The first that gives the belt a path is taken: a
/// back idler may meet the tight span, and a large inside one may need more room.
const DEFLECTIONS: [f64; 7] = [0.08, 0.04, 0.16, 0.02, 0.24, 0.01, 0.32];

pub fn first_path(drive: &Candidate, pulleys: &Pulleys, centres: f64) -> Path {
    let shafts = [
        pulleys[0].circle_at([0.0, 0.0]),
        pulleys[1].circle_at([centres, 0.0]),
    ];
    let without = Path::round(&shafts);
    let (Some(slack), Some(idler)) = (without.spans.last(), pulleys.get(2)) else {
        return without;
    };
    let midway = shafts[0].radius.midpoint(centres - shafts[1].radius);
    let [x, y] = on_span(*slack, drive.job().number(Field::IdlerPosition), midway);
    let (outwards, radius) = if idler.is_on_back {
        (1.0, idler.diameter / 2.0)
    } else {
        (-1.0, idler.path_diameter() / 2.0)
    };
    // The slack span is the upper one where the driver turns clockwise.
    let upwards = if rotation::stated_turn(drive) == Some(Turn::Anticlockwise) {
        -1.0
    } else {
        1.0
    };
    let path_at = |share: f64| {
        let at = [
            x.round(),
            upwards * (y + outwards * (radius - share * centres)),
        ];
        Path::round(&[shafts[0], shafts[1], idler.circle_at(at)])
    };
    let mut paths = DEFLECTIONS.into_iter().map(path_at);
    paths
        .find(|path| path.fault.is_none())
        .unwrap_or_else(|| path_at(DEFLECTIONS[0]))
}

/// So many per cent of the way from the driver, or else at `midway` between the two rims.
fn on_span(slack: Tangent, percent: Option<f64>, midway: f64) -> Point {
    let from_driven = match percent {
        Some(percent) => 1.0 - percent / 100.0,
        None => (midway - slack.from[0]) / (slack.to[0] - slack.from[0]),
    };
    [0, 1].map(|axis| slack.from[axis] + from_driven * (slack.to[axis] - slack.from[axis]))
}
