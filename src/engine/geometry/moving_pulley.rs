//! Places the moving pulley so that the path equals a belt.

use super::path::{Circles, Path, Point, distance, distance_in_numbers};
use crate::job::layout::{ListedPulley, Motion};
use crate::units::significant;

/// The way is searched in so many steps to either side, over half the belt's length.
const STEPS: u32 = 60;
const MOST_REFINEMENTS: u32 = 60;
const MOST_NEWTON_STEPS: u32 = 8;
/// A longer jump could pass through another pulley.
const MOST_STEPS_AT_ONCE: f64 = 3.0;
/// A path that misses the belt's length by less than this many mm fits it.
const NEAR_ENOUGH: f64 = 1e-7;
/// The sine of an angle that makes no difference to the travel: a tenth of a degree.
const ALONG_THE_LINE: f64 = 0.002;
const AT_THE_EDGE: f64 = 0.01;
/// A mm of way adds at most a mm to each of the pulley's two spans.
const MOST_BELT_PER_WAY: f64 = 2.0;

#[derive(Debug, Clone, Copy)]
pub struct MovingPulley {
    pub place: usize,
    pub motion: Motion,
}

/// A place on the pulley's way, and how much longer than the belt the path is there. A path that is
/// impossible has no length.
#[derive(Clone, Copy)]
struct Probe {
    way: f64,
    excess: Option<f64>,
}

impl MovingPulley {
    pub fn among(pulleys: &[ListedPulley]) -> Option<Self> {
        pulleys.iter().enumerate().find_map(|(place, pulley)| {
            let motion = pulley.motion?;
            Some(Self { place, motion })
        })
    }

    /// The idler of a drive without coordinates slides at right angles to the line of centres.
    pub fn idler() -> Self {
        Self {
            place: 2,
            motion: Motion::Slide(90.0),
        }
    }

    /// True where it slides along the line through two points.
    pub fn slides_along(self, from: Point, to: Point) -> bool {
        let Motion::Slide(angle) = self.motion else {
            return false;
        };
        let line = (to[1] - from[1]).atan2(to[0] - from[0]);
        (line - angle.to_radians()).sin().abs() < ALONG_THE_LINE
    }

    /// A way as a formula, from the pulley's places before and after.
    pub fn way_in_numbers(self, from: &Path, way: f64) -> String {
        let start = from.circles[self.place].at;
        match self.motion {
            Motion::Slide(_) => {
                distance_in_numbers(start, self.moved(from, way).circles[self.place].at)
            }
            Motion::Pivot(pivot) => {
                let arm = distance(pivot, start).max(1e-6);
                let angle = (way / arm).abs().to_degrees();
                format!("π·{}·{}/180", significant(arm, 5), significant(angle, 5))
            }
        }
    }

    /// The path with the pulley moved by so many mm along its way.
    pub fn moved(self, path: &Path, way: f64) -> Path {
        let mut circles = Circles::from_slice(&path.circles);
        let from = circles[self.place].at;
        let towards = |[x, y]: Point, angle: f64, reach: f64| {
            [x + reach * angle.cos(), y + reach * angle.sin()]
        };
        circles[self.place].at = match self.motion {
            Motion::Slide(angle) => towards(from, angle.to_radians(), way),
            Motion::Pivot(pivot) => {
                let arm = distance(pivot, from).max(1e-6);
                let bearing = (from[1] - pivot[1]).atan2(from[0] - pivot[0]);
                towards(pivot, bearing + way / arm, arm)
            }
        };
        path.following(&circles)
    }

    /// The shortest way to a path of this length. It ends where the belt would leave the pulley or
    /// meet another.
    pub fn way_to(self, from: &Path, length: f64) -> Option<f64> {
        let excess = |path: &Path| path.fault.is_none().then_some(path.length - length);
        let probe = |way: f64| Probe {
            way,
            excess: excess(&self.moved(from, way)),
        };
        let start = Probe {
            way: 0.0,
            excess: excess(from),
        };
        let step = length / 2.0 / f64::from(STEPS);
        if let Some(way) = self.short_slide_to(from, length, MOST_STEPS_AT_ONCE * step) {
            return Some(way);
        }
        let mut fronts = [(step, Some(start)), (-step, Some(start))];
        for _ in 0..STEPS {
            for (step, front) in &mut fronts {
                let Some(near) = *front else { continue };
                let far = probe(near.way + *step);
                if let Some(way) = root_between(near, far, probe) {
                    return Some(way);
                }
                let is_blocked = near.excess.is_some() && far.excess.is_none();
                let is_over = is_blocked || self.only_grows(near, far);
                *front = (!is_over).then_some(far);
            }
        }
        None
    }

    /// Most slides are short and meet nothing, and Newton's method finds their end in a few probes.
    fn short_slide_to(self, from: &Path, length: f64, longest_step: f64) -> Option<f64> {
        let Motion::Slide(angle) = self.motion else {
            return None;
        };
        let (sine, cosine) = angle.to_radians().sin_cos();
        let (mut path, mut way) = (from.clone(), 0.0);
        for _ in 0..MOST_NEWTON_STEPS {
            if path.fault.is_some() {
                return None;
            }
            let excess = path.length - length;
            if excess.abs() < NEAR_ENOUGH {
                return Some(way);
            }
            // The belt gets shorter in the direction in which its two spans pull the pulley.
            let [x, y] = path.pull_on(self.place);
            way += (excess / (x * cosine + y * sine)).clamp(-longest_step, longest_step);
            if !way.is_finite() {
                return None;
            }
            path = self.moved(from, way);
        }
        None
    }

    /// Along a straight way the length is convex: once it is too long and growing, it stays so.
    fn only_grows(self, near: Probe, far: Probe) -> bool {
        let grows = |(near, far): (f64, f64)| 0.0 < near && near < far;
        matches!(self.motion, Motion::Slide(_)) && near.excess.zip(far.excess).is_some_and(grows)
    }
}

/// By secants, and by halving where they lead outside. An impossible end is approached too: the
/// length may be reached just before it.
fn root_between(one: Probe, other: Probe, probe: impl Fn(f64) -> Probe) -> Option<f64> {
    let (mut near, mut far) = match one.excess {
        Some(_) => (one, other),
        None => (other, one),
    };
    let (mut last, mut before_last) = (far, near);
    for _ in 0..MOST_REFINEMENTS {
        let (excess, gap) = (near.excess?, (far.way - near.way).abs());
        match far.excess {
            _ if excess.abs() < NEAR_ENOUGH => return Some(near.way),
            Some(beyond) if beyond.abs() < NEAR_ENOUGH => return Some(far.way),
            Some(beyond) if (beyond > 0.0) == (excess > 0.0) => return None,
            None if gap < AT_THE_EDGE || MOST_BELT_PER_WAY * gap < excess.abs() => return None,
            _ => {}
        }
        let is_between = |way: &f64| (way - near.way) * (way - far.way) < 0.0;
        let way = secant([last, before_last])
            .filter(is_between)
            .unwrap_or(near.way.midpoint(far.way));
        let middle = probe(way);
        match middle.excess {
            Some(there) if (there > 0.0) == (excess > 0.0) => near = middle,
            _ => far = middle,
        }
        (last, before_last) = (middle, last);
    }
    None
}

/// Where the line through two probes meets the belt's length.
fn secant([one, other]: [Probe; 2]) -> Option<f64> {
    let (here, there) = one.excess.zip(other.excess)?;
    Some(one.way + (other.way - one.way) * here / (here - there))
}
