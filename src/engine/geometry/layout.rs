//! The belt's path: a list of pulleys, and the spans between them. It needs no rating.

use smallvec::{SmallVec, smallvec};

use super::centres;
use super::pulleys::{Pulley, Pulleys};
use crate::engine::drive::candidate::Candidate;
use crate::engine::phrase::{Phrase, mm};
use crate::engine::trace::record::{Outcome, Place, Record};
use crate::engine::{Code, Key, Side};

pub const ARC_FORMULA: &str = "2·acos(({large_diameter} − {small_diameter})/(2·{centre_distance}))";
pub const SPAN_FORMULA: &str = "{centre_distance}·sin({arc}/2)";

/// In mm, with y upwards.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }
}

/// A pulley in its place.
#[derive(Debug, Clone, Copy)]
pub struct Wrapped {
    pub pulley: Pulley,
    pub axis: Point,
    /// The arc of contact, in degrees.
    pub wrap: f64,
}

/// The free belt from one pulley to the next.
#[derive(Debug, Clone, Copy)]
pub struct FreeSpan {
    pub length: f64,
}

/// Two pulleys and two spans need no allocation, so ranking thousands of drives stays cheap.
#[derive(Debug, Clone)]
pub struct Layout {
    pub length: f64,
    /// In the order in which the belt runs, from the driver.
    pub pulleys: SmallVec<[Wrapped; 2]>,
    /// Each leaves the pulley of the same index.
    pub spans: SmallVec<[FreeSpan; 2]>,
}

impl Layout {
    /// Two shafts on the x axis, at the centre distance that the belt gives. `None` where it cannot
    /// go round.
    pub fn of_two(pulleys: &Pulleys, length: f64) -> Option<Self> {
        let belt = pulleys.open_belt();
        let centre = belt.centre(length)?;
        let (arc, small) = (belt.arc(centre), pulleys.small_side());
        let wrapped = |side: Side| Wrapped {
            pulley: pulleys[side],
            axis: Point {
                x: side.pick(0.0, centre),
                y: 0.0,
            },
            wrap: if side == small { arc } else { 360.0 - arc },
        };
        let span = FreeSpan {
            length: belt.span(centre),
        };
        Some(Self {
            length,
            pulleys: SmallVec::from_buf(Side::BOTH.map(wrapped)),
            spans: smallvec![span; 2],
        })
    }

    /// From the driver to the next pulley.
    pub fn centre_distance(&self) -> f64 {
        match self.pulleys.as_slice() {
            [driver, next, ..] => driver.axis.distance(next.axis),
            _ => 0.0,
        }
    }

    pub fn least_wrap(&self) -> f64 {
        self.pulleys
            .iter()
            .map(|pulley| pulley.wrap)
            .fold(360.0, f64::min)
    }

    pub fn least_diameter(&self) -> f64 {
        self.path_diameters().fold(f64::MAX, f64::min)
    }

    pub fn largest_diameter(&self) -> f64 {
        self.path_diameters().fold(0.0, f64::max)
    }

    fn path_diameters(&self) -> impl Iterator<Item = f64> {
        self.pulleys
            .iter()
            .map(|wrapped| wrapped.pulley.path_diameter())
    }

    pub fn longest_span(&self) -> f64 {
        self.spans
            .iter()
            .map(|span| span.length)
            .fold(0.0, f64::max)
    }

    /// On two shafts, the sine of half the arc, which turns the spans' pull into a load on the
    /// shaft.
    pub fn half_arc_sine(&self) -> f64 {
        self.longest_span() / self.centre_distance()
    }
}

pub fn between_shafts(
    drive: &Candidate,
    pulleys: &Pulleys,
    length: f64,
    record: &mut Record,
) -> Outcome<Layout> {
    let touching = centres::touching(drive, pulleys);
    let layout = Layout::of_two(pulleys, length);
    let Some(layout) = layout.filter(|layout| layout.centre_distance() > touching) else {
        let phrase = || too_short(length, pulleys.open_belt().length(touching));
        return Err(record.stop(Code::BeltTooShort, phrase));
    };
    if record.is_read() {
        record_two_shafts(
            &layout,
            pulleys.small_side(),
            drive.method().arc_shortcut(),
            record,
        );
    }
    Ok(layout)
}

pub fn too_short(length: f64, least: f64) -> Phrase {
    Phrase::new(
        "A belt of {} is too short: the pulleys would overlap. They need more than {}.",
        [mm(length), mm(least)],
    )
}

pub fn record_centre(centre: f64, record: &mut Record) {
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

fn record_two_shafts(
    layout: &Layout,
    small: Side,
    arc_shortcut: &'static str,
    record: &mut Record,
) {
    record_centre(layout.centre_distance(), record);
    record.at(small.place(), |record| {
        record
            .put(Key::Arc, layout.least_wrap())
            .exact(ARC_FORMULA, arc_shortcut);
    });
    record.at(Place::Span(0), |record| {
        record
            .put(Key::Span, layout.longest_span())
            .formula(SPAN_FORMULA);
    });
}
