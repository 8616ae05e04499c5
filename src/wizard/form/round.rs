//! A visit to one drive of a register: its readings go to the log.

use std::path::PathBuf;
use std::sync::Arc;

use super::Form;
use super::page::Page;
use crate::engine::Mode;
use crate::error::Result;
use crate::job::{Field, Job};

use crate::log::entry::{Event, LogEntry};
use crate::report::document::Role;
use crate::wizard::screen::Transition;
use crate::wizard::{Effect, Shared};

#[derive(Debug, Clone)]
pub struct Round {
    /// What the log calls the drive.
    pub drive: String,
    /// The field of its last reading.
    instrument: Option<Field>,
    /// Why its readings cannot be logged.
    obstacle: Option<&'static str>,
    has_been_read: bool,
    has_unlogged_reading: bool,
    /// The page from which Back leads to the list.
    pub opened_at: Page,
}

impl Round {
    pub fn new(drive: &str, instrument: Option<Field>, obstacle: Option<&'static str>) -> Self {
        Self {
            drive: drive.to_owned(),
            instrument,
            obstacle,
            has_been_read: false,
            has_unlogged_reading: false,
            opened_at: Page::Belt,
        }
    }
}

impl Form {
    /// Opens on the card, with the cursor on the reading. A drive that fails opens on its verdict.
    pub fn visit(job: Job, mode: Mode, mut round: Round, shared: &mut Shared) -> Transition {
        let own_instrument = Field::READINGS.into_iter().find(|field| job.has(*field));
        let mut form = Self::new(job, Page::first(mode), None, shared);
        let design = &form.derived.design;
        if form.derived.problem.is_none() && design.section.is_some() {
            let is_ready = mode == Mode::Check && !design.fails();
            form.turn_to(if is_ready {
                Page::Card
            } else {
                Page::result(mode)
            });
        }
        if let Some(field) = round
            .instrument
            .or(own_instrument)
            .filter(|field| form.fields().contains(field))
        {
            form.focus_on(Some(field));
        }
        round.opened_at = form.page;
        form.round = Some(round);
        Transition::open(form)
    }

    /// True where a reading has been typed on the card, and is not in the log yet.
    pub(super) fn has_reading_to_log(&self) -> bool {
        self.round
            .as_ref()
            .is_some_and(|round| round.has_unlogged_reading)
            && self.page == Page::Card
    }

    pub(super) fn note_typing(&mut self) {
        let is_of_reading = self
            .editor
            .focus
            .is_some_and(|field| Field::READINGS.contains(&field));
        if is_of_reading && let Some(round) = self.round.as_mut() {
            round.has_unlogged_reading = !self.editor.entry.text().trim().is_empty();
        }
    }

    /// The first reading of a visit is as found, and each later one as left.
    pub(super) fn log_reading(&mut self, shared: &mut Shared) {
        let Some(round) = &mut self.round else { return };
        round.has_unlogged_reading = false;
        if let Some(obstacle) = round.obstacle {
            return shared.tell_error(&format!("The reading is not logged: {obstacle}."));
        }
        let mut design = self.derived.design.clone();
        design.job.clear(&[Field::MeasuredOn]);
        let event = if design.job.flag(Field::NewBelt) {
            Event::NewBelts
        } else if round.has_been_read {
            Event::Left
        } else {
            Event::Found
        };
        match LogEntry::of(&design, &round.drive, event, shared.log.today, self.units) {
            Ok(entry) => shared.effects.push(Effect::Log(Box::new(entry))),
            Err(error) => shared.tell_error(&error.to_string()),
        }
    }

    pub(super) fn logged(
        &mut self,
        outcome: Result<(Box<LogEntry>, PathBuf)>,
        shared: &mut Shared,
    ) {
        let (entry, path) = match outcome {
            Ok(logged) => logged,
            Err(error) => return shared.tell_error(&format!("Not logged: {error}")),
        };
        let file = path.file_name().unwrap_or_default().display();
        shared.notice = Some(Role::Ok.span(format!("✓ Logged {} in {file}", entry.event.words())));
        Arc::make_mut(&mut shared.log).add(*entry);
        if let Some(round) = &mut self.round {
            round.has_been_read = true;
        }
    }

    /// A reading is in the log, so only another answer makes a draft of a visit.
    pub(super) fn differs_from_draft(&self) -> bool {
        let (job, (drafted, page)) = (&self.answers.job, &self.drafted);
        match self.round {
            Some(_) => job.without(&Field::OF_A_READING) != drafted.without(&Field::OF_A_READING),
            None => job != drafted || self.page != *page,
        }
    }
}
