//! A plant's register: how its columns were read, and then its drives, worst first.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::command::{ARROWS, BACK, Command, Offer, PAGES, moved};
use super::entry::Entry;
use super::form::Form;
use super::screen::{Behaviour, Reply, Turn, Typing};
use super::{Effect, Shared};
use crate::engine::audit::{Handling, Verdict};
use crate::engine::{Design, Mode};
use crate::error::Result;
use crate::job::{Answer, Field, Job};
use crate::register::Options;
use crate::register::header::{Column, Told};
use crate::report::register::{Tally, margin, reason};
use crate::units::Units;

/// What is kept of a row: much less than its design, since there may be many.
#[derive(Debug, Clone)]
pub struct Drive {
    pub line: u64,
    pub name: String,
    pub belt: String,
    pub verdict: Verdict,
    /// Why it is not simply sound: in a few words, and in a sentence.
    pub brief: &'static str,
    pub reason: String,
    margin: f64,
    /// All that the filter looks at, in lower case.
    text: String,
    answers: Vec<(Field, Answer)>,
    mode: Mode,
}

impl Drive {
    /// `job` is as much as could be read of the row.
    pub fn new(
        line: u64,
        name: &str,
        own: &[&str],
        job: &Job,
        result: &Result<Design>,
        units: Units,
    ) -> Self {
        let (design, verdict) = (result.as_ref().ok(), Verdict::of(result));
        let belt = design
            .and_then(Design::belt)
            .or(job.text(Field::Belt).map(String::from))
            .unwrap_or_default();
        let brief = match design {
            None => "wrong input",
            Some(design) => match design.chief_fault() {
                Some(fault) => fault.heading(),
                None if design.handling() != Handling::Checked => design.handling().key(),
                None if verdict == Verdict::NotJudged => "no power or count",
                None => "",
            },
        };
        let answers = design.map_or(job, |design| &design.job).given();
        Self {
            text: format!(
                "{name} {belt} {} {brief} {}",
                verdict.words(),
                own.join(" ")
            )
            .to_lowercase(),
            answers: answers
                .map(|(field, answer)| (field, answer.clone()))
                .collect(),
            mode: design.map_or(Mode::Check, |design| design.mode),
            reason: reason(result, units),
            margin: margin(result),
            name: name.to_owned(),
            line,
            belt,
            verdict,
            brief,
        }
    }

    fn job(&self) -> Job {
        let mut job = Job::new();
        self.answers
            .iter()
            .for_each(|(field, answer)| job.put(*field, answer.clone()));
        job
    }
}

/// A register whose header has been read.
#[derive(Debug, Clone)]
pub struct Opened {
    pub path: PathBuf,
    pub options: Options,
    pub columns: Vec<Column>,
    pub sheet_note: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Progress {
    Reading,
    Done,
    /// With the reason.
    Stopped(String),
}

/// The rows that were read since the last word.
#[derive(Debug, Clone)]
pub struct Rows {
    pub drives: Vec<Drive>,
    pub tally: Tally,
    pub progress: Progress,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tab {
    Columns,
    Drives,
}

#[derive(Debug, Clone)]
pub struct Plant {
    pub register: Opened,
    pub tab: Tab,
    /// A job key for the selected column, or the filter.
    pub entry: Entry,
    pub error: Option<String>,
    pub selected: usize,
    pub tally: Tally,
    pub progress: Progress,
    drives: Vec<Drive>,
    /// Places in `drives`, in the list's order.
    shown: Vec<usize>,
}

impl Plant {
    pub fn new(register: Opened) -> Self {
        Self {
            register,
            tab: Tab::Columns,
            entry: Entry::default(),
            error: None,
            selected: 0,
            tally: Tally::default(),
            progress: Progress::Reading,
            drives: Vec::new(),
            shown: Vec::new(),
        }
    }

    pub fn shown(&self) -> impl ExactSizeIterator<Item = &Drive> {
        self.shown.iter().map(|place| &self.drives[*place])
    }

    fn filter(&mut self) {
        let filter = if self.tab == Tab::Drives {
            self.entry.text().to_lowercase()
        } else {
            String::new()
        };
        let drives = &self.drives;
        let passes = |place: &usize| {
            filter
                .split_whitespace()
                .all(|word| drives[*place].text.contains(word))
        };
        self.shown = (0..drives.len()).filter(passes).collect();
        self.shown.sort_by(|left, right| {
            let (left, right) = (&drives[*left], &drives[*right]);
            left.verdict
                .cmp(&right.verdict)
                .then(left.margin.total_cmp(&right.margin))
        });
    }

    fn turn_to(&mut self, tab: Tab) {
        (self.tab, self.entry, self.error, self.selected) = (tab, Entry::default(), None, 0);
        self.filter();
    }

    fn correct_column(&mut self, shared: &mut Shared) -> Result<()> {
        let Some(column) = self.register.columns.get(self.selected) else {
            return Ok(());
        };
        let told = Told::new(&column.caption, self.entry.text())?;
        let mut options = self.register.options.clone();
        options.columns.retain(|earlier| {
            !earlier.is_for(&told.caption) && (told.field.is_none() || earlier.field != told.field)
        });
        options.columns.push(told);
        shared
            .effects
            .push(Effect::OpenRegister(self.register.path.clone(), options));
        Ok(())
    }
}

impl Behaviour for Plant {
    fn offers(&self) -> Vec<Offer> {
        let accept = match self.tab {
            Tab::Columns if self.entry.text().is_empty() => "drives",
            Tab::Columns => "read it so",
            Tab::Drives => "open",
        };
        let back = if self.progress == Progress::Reading {
            Offer::new(&[Command::Back], "cancel")
        } else {
            BACK
        };
        vec![
            Offer::new(&[Command::Accept], accept),
            Offer::new(ARROWS, "choose"),
            back,
            PAGES,
        ]
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Turn {
        match (command, self.tab) {
            (Command::Back, _) if self.progress == Progress::Reading => {
                self.progress = Progress::Stopped("Cancelled".into());
                shared.effects.push(Effect::CloseRegister);
            }
            (Command::Back, Tab::Columns) => return Turn::Close,
            (Command::Back, Tab::Drives) => self.turn_to(Tab::Columns),
            (Command::Accept, Tab::Columns) if self.entry.text().is_empty() => {
                self.turn_to(Tab::Drives)
            }
            (Command::Accept, Tab::Columns) => {
                self.error = self
                    .correct_column(shared)
                    .err()
                    .map(|error| error.to_string())
            }
            (Command::Accept, Tab::Drives) => {
                return self.shown().nth(self.selected).map_or(Turn::Stay, |drive| {
                    Form::visit(drive.job(), drive.mode, shared)
                });
            }
            (_, Tab::Columns) => {
                self.selected = moved(self.selected, self.register.columns.len(), command)
            }
            (_, Tab::Drives) => self.selected = moved(self.selected, self.shown.len(), command),
        }
        Turn::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    fn edit(&mut self, requests: &[InputRequest], _: &mut Shared) -> Turn {
        if self.entry.edit(requests) && self.tab == Tab::Drives {
            self.selected = 0;
            self.filter();
        }
        Turn::Stay
    }

    fn receive(&mut self, reply: Reply, _: &mut Shared) -> Turn {
        match reply {
            Reply::RegisterOpened(Ok(register)) => {
                *self = Self {
                    selected: self.selected,
                    ..Self::new(register)
                }
            }
            Reply::RegisterOpened(Err(error)) => self.error = Some(error.to_string()),
            Reply::Rows(rows) => {
                self.drives.extend(rows.drives);
                (self.tally, self.progress) = (rows.tally, rows.progress);
                self.filter();
            }
            _ => {}
        }
        Turn::Stay
    }
}
