//! The belt on its pulleys: where each stands, its wrap, and the spans. It needs no rating.

use super::centres::RecommendedCentres;
use super::path::{Circles, Path, PerPulley, Point, Turn};
use super::pulleys::Pulleys;
use super::rotation::Rotation;
use super::travel::Travel;
use crate::engine::drive::candidate::Candidate;

/// What a tape may be off: this share, and at least so many mm.
const TAPE_SHARE: f64 = 0.01;
pub const TAPE_ERROR: f64 = 3.0;

/// A pulley in its place, with the span that leaves it.
#[derive(Debug, Clone, Copy)]
pub struct Station {
    pub axis: Point,
    /// The arc of contact, in degrees.
    pub wrap: f64,
    pub span: f64,
}

/// How the pulleys stand with the belt on, against what the job says of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Departure {
    /// The job leaves the places to us.
    None,
    /// The job wants these centres, and a shaft moves to suit the belt.
    FromWanted(f64),
    /// These centres were measured on the machine.
    FromMeasured(f64),
    /// The moving pulley went so far from where it is drawn.
    Moved { place: usize, way: f64 },
    /// Nothing moves, so the path must equal the belt as it is.
    NothingMoves,
    /// The moving pulley cannot make the path equal the belt.
    OutOfReach,
}

/// Lengths are mm.
#[derive(Debug, Clone)]
pub struct Layout {
    pub pulleys: Pulleys,
    /// The place, the wrap and the span of each pulley.
    pub stations: PerPulley<Station>,
    /// The belt's.
    pub length: f64,
    /// The length of the way round the pulleys as they stand.
    pub path_length: f64,
    /// The distance from the driver to the machine, with this belt on.
    pub centre_distance: f64,
    /// 1 where the pulleys' order goes round anticlockwise, and -1 the other way.
    pub sense: f64,
    pub rotation: Rotation,
    pub departure: Departure,
    pub recommended: RecommendedCentres,
    pub travel: Travel,
    pub moving: Option<usize>,
}

impl Layout {
    /// The least wrap on a pulley that passes power on.
    pub fn least_wrap(&self) -> f64 {
        let wraps = self
            .pulleys
            .loaded()
            .map(|(place, _)| self.stations[place].wrap);
        wraps.fold(360.0, f64::min)
    }

    /// The smallest diameter among the pulleys that pass power on.
    pub fn least_diameter(&self) -> f64 {
        self.pulleys.smallest().1.path_diameter()
    }

    /// The longest span. Of equal spans, it is the first.
    pub fn longest_span(&self) -> usize {
        let mut longest = 0;
        for (place, station) in self.stations.iter().enumerate() {
            if station.span > self.stations[longest].span + 1e-6 {
                longest = place;
            }
        }
        longest
    }

    /// On two pulleys, the sine of half the arc, which turns the spans' pull into a load on the
    /// shaft.
    pub fn half_arc_sine(&self) -> f64 {
        (self.stations[0].wrap.to_radians() / 2.0).sin()
    }

    /// The belt travels against the list's order, unless the job says otherwise.
    pub fn turn_as_listed(&self, place: usize) -> Turn {
        if (self.sense > 0.0) == self.pulleys[place].is_on_back {
            Turn::Anticlockwise
        } else {
            Turn::Clockwise
        }
    }

    pub fn turn(&self, place: usize) -> Turn {
        self.rotation.turn(self.turn_as_listed(place))
    }

    /// The belt and the stated centres agree within the take-up, or within what a tape may be off.
    pub fn agrees_with(&self, stated: f64) -> bool {
        let tape = TAPE_ERROR.max(TAPE_SHARE * self.centre_distance);
        (self.centre_distance - stated).abs() <= self.travel.take_up.unwrap_or(0.0).max(tape)
    }

    /// The measured centres, where they can be those of this belt.
    pub fn trusted_centres(&self, drive: &Candidate) -> Option<f64> {
        let Departure::FromMeasured(measured) = self.departure else {
            return None;
        };
        let is_belt_assumed = drive.fixed.length.is_none();
        let is_trusted =
            self.unplaced_idlers(drive) == 0.0 && (is_belt_assumed || self.agrees_with(measured));
        is_trusted.then_some(measured)
    }

    /// The centres when all of the take-up is used.
    pub fn longest_centres(&self) -> f64 {
        self.centre_distance + self.travel.centres_growth.max(0.0)
    }

    /// False where the moving pulley cannot reach the belt, free it or take it up.
    pub fn has_travel(&self) -> bool {
        self.departure != Departure::OutOfReach && !self.travel.is_short
    }

    /// How far a pulley stands from where the job wants it, as a share of the centres.
    pub fn miss(&self) -> f64 {
        match self.departure {
            Departure::None => 0.0,
            Departure::FromWanted(stated) | Departure::FromMeasured(stated) => {
                (self.centre_distance / stated - 1.0).abs()
            }
            Departure::Moved { way, .. } => way / self.centre_distance,
            Departure::NothingMoves | Departure::OutOfReach => {
                (self.path_length - self.length).abs() / (2.0 * self.centre_distance)
            }
        }
    }

    /// Those that the job only counts, and that have no part in the path.
    pub fn unplaced_idlers(&self, drive: &Candidate) -> f64 {
        if self.pulleys.are_two() {
            drive.idlers()
        } else {
            0.0
        }
    }

    /// The tangents and arcs, for drawings and for the directions of forces.
    pub fn path(&self) -> Path {
        let placed = self.pulleys.iter().zip(&self.stations);
        let circles =
            Circles::from_iter(placed.map(|(pulley, station)| pulley.circle_at(station.axis)));
        Path::in_sense(&circles, self.sense)
    }
}
