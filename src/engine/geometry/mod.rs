//! Where the pulleys stand, how the belt runs round them, and how far one must move.

pub mod centres;
mod idler;
pub mod layout;
pub mod length;
pub mod moving_pulley;
pub mod path;
mod pulley_working;
pub mod pulleys;
pub mod rotation;
mod serpentine;
pub mod speeds;
pub mod travel;
mod two_pulleys;

use self::layout::Layout;
use self::path::{Circles, Path};
use self::pulleys::Pulleys;
use self::rotation::Rotation;
use super::drive::candidate::{Candidate, Parts};
use super::trace::record::Record;

/// Why a belt has no layout.
#[derive(Debug, Clone)]
pub struct Obstacle {
    /// A longer belt would do. Otherwise the pulleys leave no room for any.
    pub is_short_belt: bool,
    /// The pulleys as the job places them, for a drawing.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub drawn: Option<Box<Path>>,
}

/// `None` where the job has neither a belt nor a place for its pulleys.
pub fn lay_out(
    drive: &Candidate,
    pulleys: &Pulleys,
    parts: Parts,
    record: &mut Record,
) -> Option<Result<Layout, Obstacle>> {
    let mut laid_out = if pulleys.are_two() {
        two_pulleys::lay_out(drive, pulleys, parts.length, record)?
    } else {
        serpentine::lay_out(drive, pulleys, parts, record)
    };
    if let Ok(layout) = &mut laid_out {
        layout.rotation = Rotation::of(drive, layout.turn_as_listed(0));
        pulley_working::record(drive, layout, record);
    }
    Some(laid_out)
}

/// The belt's way round the pulleys before any has moved. Two shafts alone have none.
pub fn drawn_path(
    drive: &Candidate,
    pulleys: &Pulleys,
    idler_centres: Option<f64>,
) -> Option<Path> {
    if let Some(centres) = idler_centres {
        return Some(idler::first_path(drive, pulleys, centres));
    }
    let listed = &drive.brief.job.pulleys;
    if listed.is_empty() {
        return None;
    }
    let placed = pulleys.iter().zip(listed);
    let circles = Circles::from_iter(placed.map(|(pulley, listed)| pulley.circle_at(listed.at)));
    Some(Path::round(&circles))
}
