//! The belt for a path, and the place and travel of the pulley that moves.

use smallvec::smallvec;

use crate::catalogue::Size;
use crate::engine::drive::brief::Brief;
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::layout::{FreeSpan, Layout, Point, Wrapped};
use crate::engine::geometry::moving_pulley::Mover;
use crate::engine::geometry::path::Path;
use crate::engine::geometry::pulleys::Pulley;
use crate::engine::phrase::{mm, say, text};
use crate::engine::trace::record::{Detail, Origin, Record};
use crate::engine::{Code, Key, Level, Mode};
use crate::job::Field;

/// The share by which a path may differ from its belt, within the tolerances of both.
const LENGTH_SLACK: f64 = 0.005;
/// Beyond this share no belt of that length can be on these pulleys.
const LENGTH_FAULT: f64 = 0.02;
/// A path that is placed to the mm is taken to equal its belt.
const SAME_LENGTH: f64 = 0.5;
/// So many stock belts on either side of the path as it is drawn are tried.
const STOCK_REACH: usize = 3;

/// The path as it is with the belt on, and that belt's length.
pub struct Fit {
    pub path: Path,
    pub length: f64,
}

/// A change of the path's length that the moving pulley must allow, and its way for that. In mm.
struct Allowance {
    key: Key,
    change: f64,
    way: Option<f64>,
}

pub fn fit(
    brief: &Brief,
    drive: Option<Candidate>,
    drawn: Path,
    mode: Option<Mode>,
    record: &mut Record,
) -> Fit {
    let given = drive.map_or(brief.job.number(Field::Length), |drive| drive.fixed.length);
    let drawn = given
        .and_then(|length| other_way_for(length, &drawn))
        .unwrap_or(drawn);
    let lengths = match drive {
        Some(drive) if given.is_none() && mode.is_some() && drawn.fault.is_none() => {
            nearest_stock(&drive, drawn.length)
        }
        _ => Vec::from_iter(given),
    };
    let mover = Mover::among(&brief.job.pulleys);
    let placed = mover.and_then(|mover| place(drive, &drawn, mover, &lengths));
    let (fit, allowances) = placed.unwrap_or_else(|| {
        let length = lengths.first().copied().unwrap_or(drawn.length);
        let path = drawn;
        (Fit { path, length }, Vec::new())
    });
    if fit.path.fault.is_some() {
        return fit;
    }
    record_path(&fit.path, record);
    if !lengths.is_empty() {
        record.put(Key::Length, fit.length).given_or_chosen(
            given.is_some(),
            "The nearest stock belt that the pulleys can be fitted to.",
        );
    }
    let freedom = match (mover, given) {
        (None, _) => Freedom::None,
        (Some(_), Some(_)) => Freedom::Pulley,
        (Some(_), None) => Freedom::PulleyAndBelt,
    };
    check_match(&fit, freedom, mode, record);
    if let Some(drive) = drive.filter(|_| given.is_some()) {
        check_stock(&drive, fit.length, record);
    }
    if let Some((drive, mover)) = drive.zip(mover) {
        for allowance in &allowances {
            allowance.record(&drive, mover, record);
        }
    }
    fit
}

/// Where the belt could run either way round the pulleys, its length may tell which.
fn other_way_for(length: f64, drawn: &Path) -> Option<Path> {
    let off = |path: &Path| (path.length - length).abs();
    drawn.other_way_round().filter(|other| {
        off(other) <= LENGTH_SLACK * length && off(other) + SAME_LENGTH < off(drawn)
    })
}

/// Nearest first, and those that are hard to get last.
fn nearest_stock(drive: &Candidate, length: f64) -> Vec<f64> {
    let mut belts = drive.stock_around(length, STOCK_REACH);
    belts.sort_by(|left, right| {
        let off = |other: f64| (other - length).abs();
        let by_length = off(left.length).total_cmp(&off(right.length));
        left.starred.cmp(&right.starred).then(by_length)
    });
    belts.into_iter().map(|stock| stock.length).collect()
}

/// The first belt that the pulley can both free and take up, or else the first that it can reach.
fn place(
    drive: Option<Candidate>,
    drawn: &Path,
    mover: Mover,
    lengths: &[f64],
) -> Option<(Fit, Vec<Allowance>)> {
    let mut reachable = lengths.iter().filter_map(|&length| {
        let path = mover.moved(drawn, mover.way_to(drawn, length)?);
        let fit = Fit { path, length };
        let allowances = drive.map_or(Vec::new(), |drive| allowances(&drive, &fit, mover));
        Some((fit, allowances))
    });
    let has_travel = |(_, allowances): &(Fit, Vec<Allowance>)| {
        allowances.iter().all(|allowance| allowance.way.is_some())
    };
    let first = reachable.next()?;
    if has_travel(&first) {
        return Some(first);
    }
    Some(reachable.find(has_travel).unwrap_or(first))
}

/// Between two equal pulleys, each mm of the makers' allowances is two mm of belt.
fn allowances(drive: &Candidate, fit: &Fit, mover: Mover) -> Vec<Allowance> {
    // The path's own length is off by a rounding, which at the edge of a table's row is a row.
    let half = fit.length / 2.0;
    let end = |x: f64| Wrapped {
        pulley: Pulley::plain(Size::Diameter(0.0), 0.0),
        axis: Point { x, y: 0.0 },
        wrap: 180.0,
    };
    let parallel = Layout {
        length: fit.length,
        pulleys: smallvec![end(0.0), end(half)],
        spans: smallvec![FreeSpan { length: half }; 2],
    };
    let travel = drive
        .method()
        .allowances(drive, &parallel, &mut Record::new(Detail::Rank));
    let changes = [
        (Key::TakeUp, travel.take_up.map(|out| 2.0 * out)),
        (
            Key::Installation,
            travel.installation.map(|back| -2.0 * back),
        ),
    ];
    let allowance = |(key, change): (Key, Option<f64>)| {
        Some(Allowance {
            key,
            change: change?,
            way: mover.way_to(&fit.path, fit.length + change?),
        })
    };
    changes.into_iter().filter_map(allowance).collect()
}

impl Allowance {
    fn record(&self, drive: &Candidate, mover: Mover, record: &mut Record) {
        let Some(way) = self.way else {
            let purpose = match self.key {
                Key::TakeUp => "take up a stretch",
                _ => "free, for fitting, a length",
            };
            let phrase = say!(
                "The moving pulley alone cannot {} of {}. Let a shaft move too, or put the \
                 pulley where it has more room.",
                text(purpose),
                mm(self.change.abs())
            );
            return record.find(drive.advice_level(), Code::Allowance, phrase);
        };
        record
            .put(self.key, way.abs())
            .origin(Origin::Derived)
            .remark_with(|| {
                format!(
                    "The way of pulley {} for {:+.1} mm of belt, which is what the maker's \
                     allowance on two shafts stands for.",
                    mover.place + 1,
                    self.change
                )
            });
    }
}

fn record_path(path: &Path, record: &mut Record) {
    let term = |place: usize| {
        let arc = path.wraps[place].abs() * path.circles[place].radius;
        format!("{arc:.2} + {:.2}", path.spans[place].length)
    };
    record
        .put(Key::PathLength, path.length)
        .formula_with(|| Vec::from_iter((0..path.spans.len()).map(term)).join(" + "))
        .origin(Origin::Derived)
        .remark("The arc on each pulley, and the span that leaves it.");
}

/// What was left open to make path and belt agree.
#[derive(Clone, Copy)]
enum Freedom {
    None,
    Pulley,
    PulleyAndBelt,
}

fn check_match(fit: &Fit, freedom: Freedom, mode: Option<Mode>, record: &mut Record) {
    let excess = (fit.path.length - fit.length).abs();
    let slack = match mode {
        Some(Mode::Design) => 0.0,
        _ => LENGTH_SLACK * fit.length,
    };
    if excess <= slack + SAME_LENGTH {
        return;
    }
    let cure = "Check the places, or let one pulley slide or pivot.";
    let (level, cure) = match freedom {
        Freedom::PulleyAndBelt => (
            Level::Error,
            "The moving pulley reaches no stock belt. Move a shaft, or take another section.",
        ),
        Freedom::Pulley => (
            Level::Error,
            "The moving pulley cannot make up for that: take another belt.",
        ),
        Freedom::None if excess > LENGTH_FAULT * fit.length => (Level::Error, cure),
        Freedom::None => (Level::Warning, cure),
    };
    let phrase = say!(
        "The path is {} long, and the belt {}. {}",
        mm(fit.path.length),
        mm(fit.length),
        text(cure)
    );
    record.find(level, Code::CentreMismatch, phrase);
}

fn check_stock(drive: &Candidate, length: f64, record: &mut Record) {
    if drive.section.is_unrated() || drive.section.stock_at(length).is_some() {
        return;
    }
    let nearest = || {
        let belts = drive.stock_around(length, 1).into_iter();
        crate::text::listed(belts.map(|stock| drive.name_of(stock.length)), "and")
    };
    let phrase = say!(
        "This length is not in our list, and is calculated as given. The nearest are {}.",
        text(nearest())
    );
    record.find(drive.advice_level(), Code::NotStock, phrase);
}
