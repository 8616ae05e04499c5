//! The exact path of a belt round any pulleys: tangents and arcs. Lengths are mm, and angles
//! radians.

use std::f64::consts::TAU;

use smallvec::SmallVec;

use crate::units::decimals;

pub type Point = [f64; 2];
/// A drive with one idler needs no allocation, so placing it many times stays cheap.
pub type PerPulley<T> = SmallVec<[T; 3]>;
pub type Circles = PerPulley<Circle>;

/// Lengths and angles that differ by less are equal.
const ROUNDING: f64 = 1e-6;
const GRAZE: f64 = 1e-9;

#[derive(Debug, Clone, Copy)]
pub struct Circle {
    pub at: Point,
    pub radius: f64,
    /// How far the pulley reaches from its axis, with the belt on.
    pub reach: f64,
    /// The belt's back runs on it.
    pub back: bool,
}

/// The span that leaves a pulley in the list's order.
#[derive(Debug, Clone, Copy)]
pub struct Tangent {
    pub from: Point,
    pub to: Point,
    pub heading: f64,
    /// The heading as a vector of length one.
    pub direction: Point,
    pub length: f64,
}

/// Why a belt cannot go round the pulleys. Each cause holds the place of the pulley at fault.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum PathFault {
    Touch(usize, usize),
    NotReached(usize),
    Crosses(usize),
    Cuts(usize),
}

impl PathFault {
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
    BothWays,
}

impl Turn {
    pub fn name(self) -> &'static str {
        match self {
            Self::Clockwise => "cw",
            Self::Anticlockwise => "ccw",
            Self::BothWays => "both",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Clockwise => "clockwise",
            Self::Anticlockwise => "anticlockwise",
            Self::BothWays => "both ways",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Clockwise => Self::Anticlockwise,
            Self::Anticlockwise => Self::Clockwise,
            Self::BothWays => Self::BothWays,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Path {
    pub circles: Circles,
    /// The span that leaves each pulley. There are none where two pulleys touch.
    pub spans: PerPulley<Tangent>,
    /// The wrap on each pulley. It is positive where the list's order goes round anticlockwise.
    pub wraps: PerPulley<f64>,
    pub length: f64,
    pub fault: Option<PathFault>,
}

pub fn distance(from: Point, to: Point) -> f64 {
    ((to[0] - from[0]).powi(2) + (to[1] - from[1]).powi(2)).sqrt()
}

/// The distance between two points, written as a formula.
pub fn distance_in_numbers(from: Point, to: Point) -> String {
    let [across, up] = [0, 1].map(|axis| decimals((to[axis] - from[axis]).abs(), 3));
    format!("√({across}² + {up}²)")
}

impl Circle {
    /// 1 where the list's order goes round it anticlockwise, and otherwise -1.
    fn turn(self, sense: f64) -> f64 {
        if self.back { -sense } else { sense }
    }

    /// The point at which a span in this direction touches the pulley.
    fn touched_at(self, [cosine, sine]: Point, sense: f64) -> Point {
        let arm = self.turn(sense) * self.radius;
        [self.at[0] + arm * sine, self.at[1] - arm * cosine]
    }

    /// The angle by which the belt wraps the pulley, with the sign of its turn.
    fn wrap(self, arriving: Tangent, leaving: Tangent, sense: f64) -> f64 {
        let turn = self.turn(sense);
        let bend = turn * (leaving.heading - arriving.heading);
        // A belt that only grazes the pulley has no wrap, whichever way the rounding falls.
        turn * ((bend + GRAZE).rem_euclid(TAU) - GRAZE).max(0.0)
    }

    fn touches(self, other: Self) -> bool {
        distance(self.at, other.at) <= self.reach + other.reach
    }
}

impl Tangent {
    fn between(from: Circle, to: Circle, sense: f64) -> Self {
        let apart = distance(from.at, to.at);
        let rise = to.turn(sense) * to.radius - from.turn(sense) * from.radius;
        let length = (apart.powi(2) - rise.powi(2)).sqrt();
        // The line of centres, turned by the slant that the two radii give the span.
        let [x, y] = [0, 1].map(|axis| (to.at[axis] - from.at[axis]) / apart.powi(2));
        let direction = [x * length + y * rise, y * length - x * rise];
        Self {
            from: from.touched_at(direction, sense),
            to: to.touched_at(direction, sense),
            heading: direction[1].atan2(direction[0]),
            direction,
            length,
        }
    }

    /// How far a point is along the span, and to its left.
    fn place_of(self, [x, y]: Point) -> [f64; 2] {
        let [cosine, sine] = self.direction;
        let [x, y] = [x - self.from[0], y - self.from[1]];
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
        let nearest = [along.clamp(0.0, self.length), 0.0];
        distance(nearest, [along, aside]) < circle.radius - ROUNDING
    }
}

impl Path {
    /// The belt round the pulleys, or else the pulley that keeps it from going round.
    pub fn round(circles: &[Circle]) -> Self {
        let mut path = Self::either_way_round(circles);
        if matches!(path.fault, None | Some(PathFault::Touch(..))) {
            return path;
        }
        // A back idler on the wrong side shows first at its neighbour, which is not to blame.
        for (place, circle) in circles.iter().enumerate() {
            if !circle.back || path.fault.map(PathFault::pulley) == Some(place) {
                continue;
            }
            let mut with_it_inside = Circles::from_slice(circles);
            with_it_inside[place].back = false;
            if Self::either_way_round(&with_it_inside).fault.is_none() {
                path.fault = Some(PathFault::NotReached(place));
                break;
            }
        }
        path
    }

    /// The order does not say which way round it goes, so both are tried.
    fn either_way_round(circles: &[Circle]) -> Self {
        if let Some(touching) = Self::touching(circles) {
            return touching;
        }
        let mut ways = [1.0, -1.0].map(|sense| (Self::in_sense(circles, sense), sense));
        if ways[1].0.length < ways[0].0.length - ROUNDING {
            ways.reverse();
        }
        let [(shorter, sense), (longer, _)] = ways;
        let shorter = shorter.judged(sense);
        if shorter.fault.is_none() {
            return shorter;
        }
        let longer = longer.judged(-sense);
        if longer.fault.is_none() {
            longer
        } else {
            shorter
        }
    }

    /// As [`Self::round`], for this path's pulleys after a move. It keeps its sense: a belt does
    /// not jump to the other side of an idler.
    pub fn following(&self, circles: &[Circle]) -> Self {
        let Some(sense) = self.sense() else {
            return Self::round(circles);
        };
        Self::touching(circles).unwrap_or_else(|| Self::in_sense(circles, sense).judged(sense))
    }

    /// A back pulley between two spans may press on either.
    pub fn other_way_round(&self) -> Option<Self> {
        let sense = -self.sense()?;
        let other = Self::in_sense(&self.circles, sense).judged(sense);
        other.fault.is_none().then_some(other)
    }

    /// 1 where the list goes round anticlockwise, and -1 the other way.
    pub fn sense(&self) -> Option<f64> {
        let turned = self.wraps.iter().sum::<f64>();
        self.fault.is_none().then_some(turned.signum())
    }

    /// Pulleys that touch have no spans in either sense.
    fn touching(circles: &[Circle]) -> Option<Self> {
        let mut pairs =
            (0..circles.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let (one, other) = pairs.find(|(one, other)| circles[*one].touches(circles[*other]))?;
        Some(Self::without_spans(
            circles,
            Some(PathFault::Touch(one, other)),
        ))
    }

    /// The path that goes round in one sense. It is not yet searched for a fault.
    pub fn in_sense(circles: &[Circle], sense: f64) -> Self {
        let mut path = Self::without_spans(circles, None);
        let count = circles.len();
        for (place, circle) in circles.iter().enumerate() {
            let next = circles[(place + 1) % count];
            path.spans.push(Tangent::between(*circle, next, sense));
        }
        for (place, circle) in circles.iter().enumerate() {
            let (arriving, leaving) = (path.spans[(place + count - 1) % count], path.spans[place]);
            let wrap = circle.wrap(arriving, leaving, sense);
            path.wraps.push(wrap);
            path.length += leaving.length + wrap.abs() * circle.radius;
        }
        path
    }

    fn without_spans(circles: &[Circle], fault: Option<PathFault>) -> Self {
        Self {
            circles: Circles::from_slice(circles),
            spans: SmallVec::new(),
            wraps: SmallVec::new(),
            length: 0.0,
            fault,
        }
    }

    fn judged(mut self, sense: f64) -> Self {
        self.fault = self
            .crossing()
            .or_else(|| self.looped())
            .or_else(|| self.wound_wrongly(sense))
            .or_else(|| self.cut());
        self
    }

    fn next(&self, place: usize) -> usize {
        if place + 1 == self.circles.len() {
            0
        } else {
            place + 1
        }
    }

    fn crossing(&self) -> Option<PathFault> {
        let count = self.spans.len();
        let crosses_a_later_one = |span: &usize| {
            let mut apart = (span + 2..count).filter(|other| self.next(*other) != *span);
            apart.any(|other| self.spans[*span].crosses(self.spans[other]))
        };
        let span = (0..count).find(crosses_a_later_one)?;
        Some(PathFault::Crosses(self.next(span)))
    }

    /// A belt that would have to make a loop round a pulley does not reach it.
    fn looped(&self) -> Option<PathFault> {
        let count = self.spans.len();
        let loops = |span: &usize| self.spans[*span].crosses(self.spans[self.next(*span)]);
        if count <= 2 {
            return None;
        }
        let span = (0..count).find(loops)?;
        Some(PathFault::NotReached(self.next(span)))
    }

    /// The signed wraps of a real belt add up to one turn.
    fn wound_wrongly(&self, sense: f64) -> Option<PathFault> {
        if (self.wraps.iter().sum::<f64>() - sense * TAU).abs() < ROUNDING {
            return None;
        }
        if self.circles.len() == 2 {
            return Some(PathFault::Crosses(1));
        }
        let wraps = self.wraps.iter().map(|wrap| wrap.abs()).enumerate();
        let (most_wrapped, _) = wraps.max_by(|left, right| left.1.total_cmp(&right.1))?;
        Some(PathFault::NotReached(most_wrapped))
    }

    fn cut(&self) -> Option<PathFault> {
        let count = self.spans.len();
        let cut_by = |span: usize| {
            let mut others = (0..count).filter(|other| ![span, self.next(span)].contains(other));
            others.find(|other| self.spans[span].cuts(self.circles[*other]))
        };
        (0..count).find_map(cut_by).map(PathFault::Cuts)
    }

    /// The belt travels against the list's order.
    #[cfg(feature = "cli")]
    pub fn turn(&self, place: usize) -> Turn {
        if self.wraps[place] > 0.0 {
            Turn::Clockwise
        } else {
            Turn::Anticlockwise
        }
    }

    /// The force of both spans on a pulley's shaft, where each has a tension of one.
    pub fn pull_on(&self, place: usize) -> Point {
        let before = (place + self.spans.len() - 1) % self.spans.len();
        [0, 1].map(|axis| self.spans[place].direction[axis] - self.spans[before].direction[axis])
    }

    /// The force of both spans on a pulley's shaft.
    pub fn hub_load(&self, place: usize, tensions: &[f64]) -> Point {
        let before = (place + self.spans.len() - 1) % self.spans.len();
        let pull = |span: usize| self.spans[span].direction.map(|part| part * tensions[span]);
        [0, 1].map(|axis| pull(place)[axis] - pull(before)[axis])
    }
}
