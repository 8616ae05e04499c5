//! Which way the belt runs. It decides which spans are tight.

use super::path::Turn;
use crate::engine::drive::candidate::Candidate;
use crate::job::Field;

/// One way for the belt to run.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Way {
    /// The span from the driver to the next pulley of the list is the tight one.
    AsListed,
    Reversed,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Rotation {
    /// The job does not say, so the list's order decides.
    #[default]
    Assumed,
    Stated(Way),
    BothWays,
}

impl Rotation {
    /// `as_listed` is how the driver turns if the list's order decides.
    pub fn of(drive: &Candidate, as_listed: Turn) -> Self {
        // Two shafts alone have no drawing to which a sense could refer.
        if !drive.brief.job.has_layout() {
            return Self::Assumed;
        }
        match stated_turn(drive) {
            None => Self::Assumed,
            Some(Turn::BothWays) => Self::BothWays,
            Some(turn) if turn == as_listed => Self::Stated(Way::AsListed),
            Some(_) => Self::Stated(Way::Reversed),
        }
    }

    pub fn ways(self) -> &'static [Way] {
        match self {
            Self::Assumed | Self::Stated(Way::AsListed) => &[Way::AsListed],
            Self::Stated(Way::Reversed) => &[Way::Reversed],
            Self::BothWays => &[Way::AsListed, Way::Reversed],
        }
    }

    /// How a pulley turns, from how it would if the list's order decided.
    pub fn turn(self, as_listed: Turn) -> Turn {
        match self {
            Self::Assumed | Self::Stated(Way::AsListed) => as_listed,
            Self::Stated(Way::Reversed) => as_listed.opposite(),
            Self::BothWays => Turn::BothWays,
        }
    }

    /// The span that runs onto the driver, among so many.
    #[cfg(feature = "cli")]
    pub fn tight_span(self, spans: usize) -> Option<usize> {
        match self.ways() {
            [Way::AsListed] => Some(0),
            [Way::Reversed] => Some(spans - 1),
            _ => None,
        }
    }
}

pub fn stated_turn(drive: &Candidate) -> Option<Turn> {
    let word = drive.job().text(Field::Turns)?;
    [Turn::Clockwise, Turn::Anticlockwise, Turn::BothWays]
        .into_iter()
        .find(|turn| turn.name() == word)
}
