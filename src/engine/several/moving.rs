//! Places the moving pulley so that the path equals a belt.

use super::path::{Circle, Path, Point, distance};
use crate::job::layout::Motion;

/// The way is searched in so many steps to either side, over half the path's length.
const STEPS: u32 = 150;
const HALVINGS: u32 = 45;

#[derive(Debug, Clone, Copy)]
pub struct Mover {
    pub place: usize,
    pub motion: Motion,
}

impl Mover {
    /// The path with the pulley moved by so many mm along its way.
    pub fn moved(self, circles: &[Circle], way: f64) -> Path {
        let mut circles = circles.to_vec();
        let from = circles[self.place].at;
        let towards = |[x, y]: Point, angle: f64, reach: f64| {
            [x + reach * angle.cos(), y + reach * angle.sin()]
        };
        circles[self.place].at = match self.motion {
            Motion::Slide(angle) => towards(from, angle.to_radians(), way),
            Motion::Pivot(pivot) => {
                let arm = distance(pivot, from).max(1e-6);
                towards(
                    pivot,
                    (from[1] - pivot[1]).atan2(from[0] - pivot[0]) + way / arm,
                    arm,
                )
            }
        };
        Path::round(&circles)
    }

    /// The shortest way to a path of this length.
    pub fn way_to(self, circles: &[Circle], length: f64) -> Option<f64> {
        let excess = |way: f64| {
            Some(self.moved(circles, way))
                .filter(|path| path.fault.is_none())
                .map(|path| path.length - length)
        };
        let step = length / 2.0 / f64::from(STEPS);
        let brackets = (0..STEPS).flat_map(|place| {
            [step, -step].map(|step| [step * f64::from(place), step * f64::from(place + 1)])
        });
        let root = |[mut near, mut far]: [f64; 2]| {
            if excess(near).is_none() {
                (near, far) = (far, near);
            }
            let is_long = excess(near)? > 0.0;
            // The length may be reached just before the path becomes impossible.
            let is_past = |way: f64| excess(way).is_none_or(|excess| (excess > 0.0) != is_long);
            let halvings = if is_past(far) { HALVINGS } else { 0 };
            for _ in 0..halvings {
                let middle = near.midpoint(far);
                if is_past(middle) {
                    far = middle
                } else {
                    near = middle
                }
            }
            (excess(near)?.abs() < 1e-4).then_some(near)
        };
        brackets.into_iter().find_map(root)
    }
}
