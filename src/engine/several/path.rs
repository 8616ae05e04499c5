//! The exact path of a belt round any pulleys: tangents and arcs. Lengths are mm, and angles
//! radians.

use std::f64::consts::TAU;

pub type Point = [f64; 2];

#[derive(Debug, Clone, Copy)]
pub struct Circle {
    pub at: Point,
    pub radius: f64,
    /// The belt's back runs on it.
    pub back: bool,
}

/// The span that leaves a pulley in the list's order.
#[derive(Debug, Clone, Copy)]
pub struct Tangent {
    pub from: Point,
    pub to: Point,
    pub heading: f64,
    pub length: f64,
}

/// Each with the pulley at fault.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fault {
    Touch(usize, usize),
    NotReached(usize),
    Crosses(usize),
    Cuts(usize),
}

impl Fault {
    pub fn pulley(self) -> usize {
        let (Self::Touch(_, pulley)
        | Self::NotReached(pulley)
        | Self::Crosses(pulley)
        | Self::Cuts(pulley)) = self;
        pulley
    }
}

/// How a pulley turns, seen with x to the right and y upwards.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Turn {
    Clockwise,
    Anticlockwise,
}

impl Turn {
    pub fn name(self) -> &'static str {
        match self {
            Self::Clockwise => "cw",
            Self::Anticlockwise => "ccw",
        }
    }
}

#[derive(Debug, Clone)]
pub struct Path {
    pub circles: Vec<Circle>,
    /// Empty where two pulleys touch.
    pub spans: Vec<Tangent>,
    /// Positive where the list's order goes round the pulley anticlockwise.
    pub wraps: Vec<f64>,
    pub length: f64,
    pub fault: Option<Fault>,
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

impl Tangent {
    /// How far a point is along the span, and to its left.
    fn place_of(self, [x, y]: Point) -> [f64; 2] {
        let ((sine, cosine), [x, y]) =
            (self.heading.sin_cos(), [x - self.from[0], y - self.from[1]]);
        [x * cosine + y * sine, y * cosine - x * sine]
    }

    fn crosses(self, other: Self) -> bool {
        let parts = |line: Self, span: Self| {
            line.place_of(span.from)[1] * line.place_of(span.to)[1] < -1e-12
        };
        parts(self, other) && parts(other, self)
    }

    fn cuts(self, circle: Circle) -> bool {
        let [along, aside] = self.place_of(circle.at);
        (along - along.clamp(0.0, self.length)).hypot(aside) < circle.radius - 1e-6
    }
}

impl Path {
    /// The order does not say which way round it goes, so both are tried.
    pub fn round(circles: &[Circle]) -> Self {
        let mut pairs =
            (0..circles.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let touch = |(one, other): &(usize, usize)| {
            distance(circles[*one].at, circles[*other].at)
                <= circles[*one].radius + circles[*other].radius
        };
        if let Some((one, other)) = pairs.find(touch) {
            return Self {
                circles: circles.to_vec(),
                spans: Vec::new(),
                wraps: Vec::new(),
                length: 0.0,
                fault: Some(Fault::Touch(one, other)),
            };
        }
        let [anticlockwise, clockwise] = [1.0, -1.0].map(|sense| Self::in_sense(circles, sense));
        let merit = |path: &Self| (path.fault.is_some(), path.length);
        let has_edge =
            merit(&clockwise) < (anticlockwise.fault.is_some(), anticlockwise.length - 1e-6);
        if has_edge { clockwise } else { anticlockwise }
    }

    fn in_sense(circles: &[Circle], sense: f64) -> Self {
        let count = circles.len();
        let turn = |circle: Circle| if circle.back { -sense } else { sense };
        let tangent = |place: usize| {
            let (from, to) = (circles[place], circles[(place + 1) % count]);
            let (apart, rise) = (
                distance(from.at, to.at),
                turn(to) * to.radius - turn(from) * from.radius,
            );
            let heading =
                (to.at[1] - from.at[1]).atan2(to.at[0] - from.at[0]) - (rise / apart).asin();
            let on = |circle: Circle| {
                [
                    circle.at[0] + turn(circle) * circle.radius * heading.sin(),
                    circle.at[1] - turn(circle) * circle.radius * heading.cos(),
                ]
            };
            Tangent {
                from: on(from),
                to: on(to),
                heading,
                length: (apart.powi(2) - rise.powi(2)).sqrt(),
            }
        };
        let spans: Vec<Tangent> = (0..count).map(tangent).collect();
        let wrap = |place: usize| {
            let bend = spans[place].heading - spans[(place + count - 1) % count].heading;
            turn(circles[place])
                * ((turn(circles[place]) * bend + 1e-9).rem_euclid(TAU) - 1e-9).max(0.0)
        };
        let wraps: Vec<f64> = (0..count).map(wrap).collect();
        let length = (0..count)
            .map(|place| spans[place].length + wraps[place].abs() * circles[place].radius)
            .sum();
        let mut path = Self {
            circles: circles.to_vec(),
            spans,
            wraps,
            length,
            fault: None,
        };
        path.fault = path.find_fault(sense);
        path
    }

    fn find_fault(&self, sense: f64) -> Option<Fault> {
        let (count, spans) = (self.circles.len(), &self.spans);
        let next = |place: usize| (place + 1) % count;
        let pairs = || (0..count).flat_map(|one| (0..count).map(move |other| (one, other)));
        let crossing = pairs().find(|(one, other)| {
            *other > one + 1 && next(*other) != *one && spans[*one].crosses(spans[*other])
        });
        let looped =
            (0..count).find(|place| count > 2 && spans[*place].crosses(spans[next(*place)]));
        let cut = pairs().find(|(span, pulley)| {
            pulley != span && *pulley != next(*span) && spans[*span].cuts(self.circles[*pulley])
        });
        let most_wrapped = (0..count)
            .max_by(|left, right| self.wraps[*left].abs().total_cmp(&self.wraps[*right].abs()))?;
        let is_one_turn = (self.wraps.iter().sum::<f64>() - sense * TAU).abs() < 1e-6;
        match (crossing, looped, cut) {
            (Some((span, _)), ..) => Some(Fault::Crosses(next(span))),
            (_, Some(span), _) => Some(Fault::NotReached(next(span))),
            _ if !is_one_turn && count == 2 => Some(Fault::Crosses(1)),
            _ if !is_one_turn => Some(Fault::NotReached(most_wrapped)),
            (.., cut) => cut.map(|(_, pulley)| Fault::Cuts(pulley)),
        }
    }

    /// The belt travels against the list's order.
    pub fn turn(&self, place: usize) -> Turn {
        match self.wraps[place] > 0.0 {
            true => Turn::Clockwise,
            false => Turn::Anticlockwise,
        }
    }

    /// The force of both spans on a pulley's shaft.
    pub fn hub_load(&self, place: usize, tensions: &[f64]) -> Point {
        let before = (place + self.spans.len() - 1) % self.spans.len();
        let pull = |span: usize| {
            [
                self.spans[span].heading.cos(),
                self.spans[span].heading.sin(),
            ]
            .map(|part| part * tensions[span])
        };
        [0, 1].map(|axis| pull(place)[axis] - pull(before)[axis])
    }
}
