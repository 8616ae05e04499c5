//! A plant's register: how its columns were read, and then its drives, worst first.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::command::{ARROWS, BACK, Command, Offer, PAGES, moved};
use super::entry::Entry;
use super::form::Form;
use super::form::round::Round;
use super::history::History;
use super::screen::{Behaviour, Reply, Transition, Typing};
use super::{Effect, Shared};
use crate::catalogue::Catalogues;
use crate::engine::advice::cures::first_cure;
use crate::engine::audit::{Handling, Verdict};
use crate::engine::{Design, Mode};
use crate::error::Result;
use crate::job::Field;
use crate::log::{Book, RollCall, Standing};
use crate::register::Options;
use crate::register::header::{Column, Told};
use crate::register::judge::{Judged, judge};
use crate::register::row::Row;
use crate::report::document::Role;
use crate::report::register::{Tally, margin, reason};
use crate::units::Units;
use std::sync::Arc;

/// What is kept of a row: much less than its design, since there may be many.
#[derive(Debug, Clone)]
pub struct ListedDrive {
    row: Row,
    pub belt: String,
    pub verdict: Verdict,
    /// Why it is not simply sound: in a few words, and in a sentence.
    pub brief: &'static str,
    pub reason: String,
    /// Only a drive that has a belt is ever due.
    pub standing: Option<Standing>,
    margin: f64,
    /// All that the filter looks at, in lower case.
    text: String,
}

impl ListedDrive {
    pub fn of(catalogues: &Catalogues, row: &Row, log: &Book, units: Units) -> Self {
        let Judged {
            job,
            result,
            standing,
            ..
        } = judge(catalogues, row, Some(log));
        let (design, verdict) = (result.as_ref().ok(), Verdict::of(&result));
        let belt = design
            .and_then(Design::belt)
            .or(job.text(Field::Belt).map(String::from))
            .unwrap_or_default();
        let brief = match design.map(|design| (design, design.chief_fault())) {
            None => "",
            Some((_, Some(fault))) => fault.heading(),
            Some((design, None)) if design.section.is_none() => "no belt known",
            Some((design, None)) if design.handling() != Handling::Checked => {
                design.handling().key()
            }
            Some(_) if verdict == Verdict::NotJudged => "no power or count",
            Some(_) => "",
        };
        let own = Vec::from_iter(row.own_cells().map(|(_, cell)| cell)).join(" ");
        let is_installed =
            design.is_some_and(|design| design.section.is_some() && design.mode == Mode::Check);
        Self {
            text: format!("{} {belt} {} {brief} {own}", row.name(), verdict.words()).to_lowercase(),
            reason: reason(&result, units),
            margin: margin(&result),
            standing: if is_installed { standing } else { None },
            row: row.clone(),
            belt,
            verdict,
            brief,
        }
    }

    pub fn line(&self) -> u64 {
        self.row.line()
    }

    pub fn name(&self) -> &str {
        self.row.name()
    }

    fn is_due(&self) -> bool {
        self.standing.is_some_and(|standing| standing.is_due)
    }
}

/// A register whose header has been read.
#[derive(Debug, Clone)]
pub struct Opened {
    pub path: PathBuf,
    pub options: Options,
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub log: Arc<Book>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub enum ReadingState {
    #[default]
    Reading,
    Done,
    /// The reading ended early, for this reason.
    Stopped(String),
}

/// The rows that were read since the last word.
#[derive(Debug, Clone, Default)]
pub struct RowsRead {
    pub drives: Vec<ListedDrive>,
    pub progress: ReadingState,
    /// These three come with the last rows.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
    pub roll: RollCall,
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
    pub progress: ReadingState,
    /// The drives that are due longest come first, and not the worst.
    pub is_by_due: bool,
    /// The first cure of the drive under the cursor, in words.
    pub cure: Option<String>,
    roll: RollCall,
    drives: Vec<ListedDrive>,
    /// Places in `drives`, in the list's order.
    shown: Vec<usize>,
}

impl Plant {
    pub fn new(register: Opened, shared: &mut Shared) -> Self {
        shared.log = Arc::clone(&register.log);
        if let Some(warning) = register.warnings.first() {
            shared.notice = Some(Role::Warning.span(format!("! {warning}")));
        }
        Self {
            register,
            tab: Tab::Columns,
            entry: Entry::default(),
            error: None,
            selected: 0,
            is_by_due: false,
            cure: None,
            roll: RollCall::default(),
            progress: ReadingState::Reading,
            drives: Vec::new(),
            shown: Vec::new(),
        }
    }

    pub fn shown(&self) -> impl ExactSizeIterator<Item = &ListedDrive> {
        self.shown.iter().map(|place| &self.drives[*place])
    }

    pub fn tally(&self) -> Tally {
        self.drives.iter().map(|drive| drive.verdict).collect()
    }

    pub fn due_count(&self) -> usize {
        self.drives.iter().filter(|drive| drive.is_due()).count()
    }

    fn chosen(&self) -> Option<&ListedDrive> {
        self.drives.get(*self.shown.get(self.selected)?)
    }

    fn find_cure(&mut self, shared: &Shared) {
        let failing = self
            .chosen()
            .filter(|drive| self.tab == Tab::Drives && drive.verdict == Verdict::Fails);
        let failing =
            failing.and_then(|drive| judge(&shared.catalogues, &drive.row, None).result.ok());
        self.cure = failing.and_then(|failing| {
            Some(
                first_cure(&shared.catalogues, &failing)?
                    .shown(shared.presentation.units)
                    .cure_line(&failing),
            )
        });
    }

    fn visit(&self, shared: &mut Shared) -> Transition {
        let Some(drive) = self.chosen() else {
            return Transition::Stay;
        };
        let judged = judge(&shared.catalogues, &drive.row, None);
        let (job, mode) = judged.result.map_or((judged.job, Mode::Check), |design| {
            (design.job, design.mode)
        });
        let (tag, name) = (drive.row.tag(), drive.name());
        let last = shared.log.of_drive(tag, name).last();
        // The drive keeps the name that its entries have.
        let name = last.map_or(tag.unwrap_or(name), |last| &last.drive);
        let obstacle = if name.is_empty() {
            Some("it has no tag or name")
        } else {
            self.roll
                .is_shared(name)
                .then_some("another drive has its name")
        };
        let round = Round::new(name, last.map(|last| last.instrument()), obstacle);
        Form::visit(job, mode, round, shared)
    }

    /// Judges the drive that was visited anew, and may go on to the next one that is due.
    fn come_back(&mut self, goes_on: bool, shared: &mut Shared) -> Transition {
        if let Some(&place) = self.shown.get(self.selected) {
            self.drives[place] = ListedDrive::of(
                &shared.catalogues,
                &self.drives[place].row,
                &shared.log,
                shared.presentation.units,
            );
        }
        if !goes_on {
            return Transition::Stay;
        }
        let count = self.shown.len();
        let mut following = (1..count).map(|step| (self.selected + step) % count);
        let Some(next) = following.find(|place| self.drives[self.shown[*place]].is_due()) else {
            shared.notice = Some(Role::Ok.span("✓ No other drive of this list is due."));
            return Transition::Stay;
        };
        self.selected = next;
        self.find_cure(shared);
        self.visit(shared)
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
            let due = |drive: &ListedDrive| {
                (
                    drive.standing.is_none(),
                    drive.standing.map(|standing| standing.due),
                )
            };
            if self.is_by_due {
                return due(left).cmp(&due(right));
            }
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
            !earlier.has_caption(&told.caption)
                && (told.field.is_none() || earlier.field != told.field)
        });
        options.columns.push(told);
        shared.effects.push(Effect::OpenRegister(
            self.register.path.clone(),
            Some(options),
        ));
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
        let back = if self.progress == ReadingState::Reading {
            Offer::new(&[Command::Back], "cancel")
        } else {
            BACK
        };
        let mut offers = vec![Offer::new(&[Command::Accept], accept), back];
        if self.tab == Tab::Drives {
            offers.push(Offer::new(
                &[Command::Order],
                if self.is_by_due {
                    "worst first"
                } else {
                    "due first"
                },
            ));
            offers.push(Offer::new(&[Command::History], "history"));
        }
        offers.extend([Offer::new(ARROWS, "choose"), PAGES]);
        offers
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        match (command, self.tab) {
            (Command::Back, _) if self.progress == ReadingState::Reading => {
                self.progress = ReadingState::Stopped("Cancelled".into());
                shared.effects.push(Effect::CloseRegister);
            }
            (Command::Back, Tab::Columns) => return Transition::Close,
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
            (Command::Accept, Tab::Drives) => return self.visit(shared),
            (Command::Order, _) => {
                (self.is_by_due, self.selected) = (!self.is_by_due, 0);
                self.filter();
            }
            (Command::History, _) => {
                return self.chosen().map_or(Transition::Stay, |drive| {
                    Transition::open(History::of(drive.row.tag(), drive.name(), &shared.log))
                });
            }
            (_, Tab::Columns) => {
                self.selected = moved(self.selected, self.register.columns.len(), command)
            }
            (_, Tab::Drives) => self.selected = moved(self.selected, self.shown.len(), command),
        }
        self.find_cure(shared);
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Transition {
        if self.entry.edit(requests) && self.tab == Tab::Drives {
            self.selected = 0;
            self.filter();
            self.find_cure(shared);
        }
        Transition::Stay
    }

    fn receive(&mut self, reply: Reply, shared: &mut Shared) -> Transition {
        match reply {
            Reply::RegisterOpened(Ok(register)) => {
                *self = Self {
                    selected: self.selected,
                    ..Self::new(register, shared)
                }
            }
            Reply::RegisterOpened(Err(error)) => self.error = Some(error.to_string()),
            Reply::Rows(rows) => {
                self.drives.extend(rows.drives);
                self.register.notes.extend(rows.notes);
                self.register.warnings.extend(rows.warnings);
                (self.roll, self.progress) = (rows.roll, rows.progress);
                self.filter();
                self.find_cure(shared);
            }
            Reply::Visited { goes_on } => return self.come_back(goes_on, shared),
            _ => {}
        }
        Transition::Stay
    }
}
