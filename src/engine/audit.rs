//! One row of a register: it is checked, designed or only listed, and gets a verdict in one word.

use std::borrow::Cow;

use super::drive::brief::{Brief, Mode};
use super::drive::candidate::FixedParts;
use super::drive::duty;
use super::phrase::{say, text};
use super::trace::record::{Detail, Record};
use super::{Code, Design, Key, Level};
use crate::catalogue::belt::Belt;
use crate::catalogue::{Amount, Catalogues, Family};
use crate::error::Result;
use crate::job::{Field, Job};

/// Worst first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Fails,
    Doubtful,
    NotJudged,
    Sound,
}

impl Verdict {
    pub fn of(result: &Result<Design>) -> Self {
        let Ok(design) = result else {
            return Self::Fails;
        };
        let breaks_limit = design
            .findings()
            .iter()
            .any(|finding| finding.level == Level::Error && finding.code != Code::Unrated);
        if breaks_limit {
            Self::Fails
        } else if design
            .sizing()
            .is_none_or(|sizing| sizing.load_share.is_none())
        {
            Self::NotJudged
        } else if design.standing() == Level::Warning {
            Self::Doubtful
        } else {
            Self::Sound
        }
    }

    pub fn key(self) -> &'static str {
        ["fails", "doubtful", "not-judged", "sound"][self as usize]
    }

    pub fn words(self) -> &'static str {
        ["fails", "doubtful", "not judged", "sound"][self as usize]
    }
}

impl Design {
    /// What was done with the row.
    pub(crate) fn handling(&self) -> &'static str {
        match self.mode {
            _ if self.listed.is_some() && self.laid.is_none() => "listed",
            Mode::Check => "checked",
            Mode::Design => "designed",
        }
    }
}

/// A belt that is named by its code is installed, and is never designed anew.
pub fn audit(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    let job = without_count_of_one(catalogues, job);
    let mut brief = Brief::new(catalogues, &job, Mode::Design)?;
    let is_installed = job.has(Field::Belt) && brief.has_length()
        || (brief.has_length() && brief.has_both_pulleys() && job.has(Field::Section));
    brief.mode = if is_installed {
        Mode::Check
    } else {
        brief.implied_mode()
    };
    match brief.require_complete() {
        Err(missing) if brief.mode == Mode::Check => {
            list(brief, &missing.to_string()).unwrap_or(Err(missing))
        }
        _ if job.has(Field::IdlerDiameter) => {
            super::run(catalogues, &job, brief.mode, Detail::Findings)
        }
        _ => super::run_brief(&brief, Detail::Findings),
    }
}

/// Beside a ribbed belt, a count of 1 is one belt and not one rib.
fn without_count_of_one<'a>(catalogues: &Catalogues, job: &'a Job) -> Cow<'a, Job> {
    let is_ribbed = || {
        let code = job.text(Field::Belt).or(job.text(Field::Section));
        code.and_then(|code| catalogues.identify(code, None).ok())
            .is_some_and(|belt| belt.section.family() == Family::Ribbed)
    };
    match job.number(Field::Count) == Some(1.0) && is_ribbed() {
        true => Cow::Owned(job.without(&[Field::Count])),
        false => Cow::Borrowed(job),
    }
}

fn list(brief: Brief, missing: &str) -> Option<Result<Design>> {
    let section = brief.named_section()?;
    let listed = |given: FixedParts| {
        let mut record = Record::new(Detail::Findings);
        duty::record_duty(&brief, &mut record);
        if let Some(length) = given.length {
            record.given(Key::Length, length);
        }
        if let Some(amount) = given.amount {
            record.given(
                if matches!(amount, Amount::Width(_)) {
                    Key::Width
                } else {
                    Key::Count
                },
                amount.number(),
            );
        }
        record.note(
            Code::Listed,
            say!(
                "The belt is only listed, and the drive is not judged. {}",
                text(missing)
            ),
        );
        duty::echo_marking(&brief, &mut record);
        let mut design = Design::of_record(&brief, Some(section), record);
        design.listed = Some(Belt {
            length: given.length,
            amount: given.amount,
            wording: brief.wording,
            ..Belt::of(section)
        });
        design
    };
    Some(FixedParts::of_belt(&brief, section).map(listed))
}
