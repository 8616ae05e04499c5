//! What the engine has to say about a drive. A finding is a value with its figures, and all of its
//! words stand in `message`.

pub mod code;
pub mod figure;
pub mod message;

use std::fmt;
use std::sync::Arc;

use self::code::Code;
use self::message::Message;
use crate::units::Units;

/// How serious a finding is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// The drive breaks a limit, or cannot be rated.
    Error,
    /// The drive works, but needs a second look.
    Warning,
    /// An assumption, or something to know.
    Note,
}

impl Level {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A broken limit, a doubt or an assumption.
#[derive(Clone)]
pub struct Finding {
    pub(crate) level: Level,
    pub(crate) code: Code,
    /// The pulley that it concerns, where a drive has more than two; or the speed.
    pub(crate) place: Option<String>,
    pub(crate) content: Arc<dyn Message>,
}

impl Finding {
    /// How serious it is.
    pub fn level(&self) -> Level {
        self.level
    }

    /// A stable name for programs, such as `overloaded`.
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    /// What is wrong, the limit, and what to change, in metric units.
    pub fn message(&self) -> String {
        self.text(Units::Metric)
    }

    /// A few words for a list.
    #[cfg(feature = "cli")]
    pub(crate) fn heading(&self) -> &'static str {
        self.content.heading().unwrap_or(self.code.brief())
    }

    /// What was found, and then its remedy.
    pub(crate) fn text(&self, units: Units) -> String {
        let mut words = String::with_capacity(160);
        self.push_text(&mut words, units);
        words
    }

    pub(crate) fn push_text(&self, words: &mut String, units: Units) {
        if let Some(place) = &self.place {
            words.extend(["At ", place, ": "]);
        }
        self.content.push_statement(words, units);
        self.content.push_remedy(words, units);
    }

    /// The reason that nothing fits leads; the rest stand by level, in the order found.
    pub(super) fn file_in(self, findings: &mut Vec<Self>) {
        let order = |finding: &Self| (finding.code != Code::NoDrive, finding.level);
        let place = findings.partition_point(|other| order(other) <= order(&self));
        findings.insert(place, self);
    }
}

impl PartialEq for Finding {
    fn eq(&self, other: &Self) -> bool {
        (self.level, self.code) == (other.level, other.code) && self.message() == other.message()
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (level, code) = (self.level.name(), self.code());
        write!(formatter, "{level} {code}: {}", self.message())
    }
}
