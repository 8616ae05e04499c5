//! One row of a register: it is checked, designed or only listed, and gets a verdict in one word.

use std::borrow::Cow;

use super::drive::brief::{Brief, Mode};
use super::drive::candidate::Candidate;
use super::drive::fixed_parts::FixedParts;
use super::findings::message;
use super::trace::record::Detail;
use super::{Code, Design, Level, pipeline};
use crate::catalogue::{Catalogues, Family};
use crate::error::Result;
use crate::job::{Field, Job};

/// What a register says of a drive. The worst comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Fails,
    /// The row cannot be read as a drive.
    WrongInput,
    Doubtful,
    NotJudged,
    Sound,
}

impl Verdict {
    pub fn of(result: &Result<Design>) -> Self {
        let Ok(design) = result else {
            return Self::WrongInput;
        };
        let breaks_limit = design
            .findings()
            .iter()
            .any(|finding| finding.level == Level::Error && finding.code != Code::Unrated);
        if breaks_limit {
            Self::Fails
        } else if design
            .stages
            .capacity()
            .is_none_or(|capacity| capacity.load_share.is_none())
        {
            Self::NotJudged
        } else if design.standing() == Level::Warning {
            Self::Doubtful
        } else {
            Self::Sound
        }
    }

    /// The verdict's name for scripts. To them, wrong input is a failure.
    pub fn key(self) -> &'static str {
        ["fails", "fails", "doubtful", "not-judged", "sound"][self as usize]
    }

    pub fn words(self) -> &'static str {
        ["fails", "wrong input", "doubtful", "not judged", "sound"][self as usize]
    }
}

/// What was done with a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Handling {
    /// It names a belt, and says too little for a check.
    Listed,
    Checked,
    Designed,
}

impl Handling {
    pub fn key(self) -> &'static str {
        match self {
            Self::Listed => "listed",
            Self::Checked => "checked",
            Self::Designed => "designed",
        }
    }
}

/// What only the reader of a register knows of a row.
pub enum RowRemark {
    LeftOut { caption: String, cause: String },
    WorstMachine { written: String, machine: String },
    Hidden,
    StruckOut,
    SlackAgain,
}

impl Design {
    pub(crate) fn add_remark(&mut self, remark: RowRemark) {
        match remark {
            RowRemark::LeftOut { caption, cause } => {
                self.add_finding(Level::Warning, message::CellLeftOut { caption, cause })
            }
            RowRemark::WorstMachine { written, machine } => {
                self.add_finding(Level::Note, message::WorstMachine { written, machine })
            }
            RowRemark::Hidden => self.add_finding(Level::Note, message::RowHidden),
            RowRemark::StruckOut => self.add_finding(Level::Note, message::RowStruckOut),
            RowRemark::SlackAgain => self.add_finding(Level::Warning, message::SlackAgain),
        }
    }

    pub(crate) fn handling(&self) -> Handling {
        match self.mode {
            Mode::Design => Handling::Designed,
            _ if self.stages.parts.is_none() => Handling::Listed,
            Mode::Check | Mode::Calc => Handling::Checked,
        }
    }
}

/// A belt that is named by its code is installed, and is never designed anew.
pub fn audit(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    let job = without_count_of_one(catalogues, job);
    let mut brief = Brief::new(catalogues, &job, Mode::Design)?;
    brief.mode = if names_its_belt(&brief) {
        Mode::Check
    } else {
        brief.implied_mode()
    };
    match brief.require_complete() {
        Err(missing) if brief.mode == Mode::Check => {
            list(&brief, &missing.to_string()).unwrap_or(Err(missing))
        }

        _ => super::run_brief(&brief, Detail::Findings),
    }
}

fn names_its_belt(brief: &Brief) -> bool {
    let by_keys = brief.has_both_pulleys() && brief.job.has(Field::Section);
    brief.has_length() && (brief.job.has(Field::Belt) || by_keys)
}

/// True where the job describes a belt that is there, by its code or by its section and size.
pub fn is_installed(catalogues: &Catalogues, job: &Job) -> bool {
    Brief::new(catalogues, job, Mode::Design)
        .is_ok_and(|brief| names_its_belt(&brief) || brief.implied_mode() == Mode::Check)
}

/// A drive of which too little is known even to list its belt.
pub fn not_judged(job: &Job, reason: String) -> Design {
    let mut design = Design::empty(job, Mode::Check);
    design.add_finding(Level::Note, message::NotJudged { reason });
    design
}

/// Beside a ribbed belt, a count of 1 is one belt and not one rib.
fn without_count_of_one<'a>(catalogues: &Catalogues, job: &'a Job) -> Cow<'a, Job> {
    let is_ribbed = || {
        let code = job.text(Field::Belt).or(job.text(Field::Section));
        code.and_then(|code| catalogues.identify(code, None).ok())
            .is_some_and(|belt| belt.section.family() == Family::Ribbed)
    };
    if job.number(Field::Count) == Some(1.0) && is_ribbed() {
        return Cow::Owned(job.without(&[Field::Count]));
    }
    Cow::Borrowed(job)
}

/// The row's belt alone, or `None` where the row names no belt.
fn list(brief: &Brief, missing: &str) -> Option<Result<Design>> {
    let section = brief.named_section()?;
    let listed = |fixed: FixedParts| {
        let drive = Candidate::with(brief, section, fixed);
        Design::made_by(&drive, Detail::Findings, |drive, record| {
            record.add_note(|| message::OnlyListed {
                missing: missing.into(),
            });
            pipeline::run(drive, None, record)
        })
    };
    Some(FixedParts::of_belt(brief, section).map(listed))
}
