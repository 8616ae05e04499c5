//! The wizard proper: a job, the page that it is at, and what is being typed. All else is derived from the job.

use std::path::PathBuf;
use std::sync::Arc;

use super::choices::{Choice, choices};
use super::entry::Entry;
use super::page::Page;
use super::picks::Picks;
use crate::catalogue::belt::{Belt, Identified};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Design, Detail, Key};
use crate::error::Error;
use crate::job::{Field, Job, Kind};
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Wizard {
    pub(super) catalogues: Arc<Catalogues>,
    pub units: Units,
    pub job: Job,
    pub page: Page,
    /// The file that the job came from or went to, and the job as it is there.
    pub file: Option<(PathBuf, Job)>,
    pub focus: Option<Field>,
    pub shows_more: bool,
    pub entry: Entry,
    /// The entry or the choice differs from the job's answer.
    pub is_editing: bool,
    pub choice: usize,
    /// Why the last Enter was refused. It stays beside the field while the answer is being mended.
    pub error: Option<String>,
    /// From the job alone.
    pub design: Design,
    /// Why the job gives no drive yet.
    pub problem: Option<Error>,
    /// From the job and what is being typed.
    pub live: Design,
    pub changed: Vec<Key>,
    pub picks: Option<Picks>,
    /// The other speed of the What if page, and the drives that give it. It is not part of the job.
    pub what_if: (Job, Vec<Design>),
}

impl Wizard {
    pub fn new(catalogues: Arc<Catalogues>, job: Job, page: Page, units: Units) -> Self {
        let design = engine::beginning(&catalogues, &job, page.mode());
        let mut wizard = Self {
            catalogues,
            units,
            job: job.clone(),
            page,
            file: None,
            focus: None,
            shows_more: false,
            entry: Entry::default(),
            is_editing: false,
            choice: 0,
            error: None,
            live: design.clone(),
            design,
            problem: None,
            changed: Vec::new(),
            picks: None,
            what_if: (Job::new(), Vec::new()),
        };
        wizard.adopt(&job);
        wizard.turn_to(page);
        wizard
    }

    /// The belt of a check, as it was understood.
    pub fn belt(&self) -> Option<Belt> {
        let job = &self.live.job;
        let catalogue = job
            .text(Field::Catalogue)
            .and_then(|id| self.catalogues.named(id).ok());
        match self
            .catalogues
            .identify(
                job.text(Field::Belt).or(job.text(Field::Section))?,
                catalogue,
            )
            .ok()?
        {
            Identified::Rated(belt) => Some(belt),
            Identified::Unrated { .. } => None,
        }
    }

    pub fn family(&self) -> Family {
        let by_belt = || self.belt().map(|belt| belt.section.family());
        let section = self.design.section.as_ref().map(|section| section.family());
        section
            .or_else(by_belt)
            .or_else(|| Family::named(self.job.text(Field::Family)?))
            .unwrap_or(Family::V)
    }

    /// The job that this page's fields answer.
    pub fn answers(&self) -> &Job {
        if self.page == Page::WhatIf {
            &self.what_if.0
        } else {
            &self.job
        }
    }

    pub(super) fn asked(&self) -> Vec<Field> {
        let coded =
            self.page == Page::Belt && self.belt().is_some_and(|belt| belt.amount.is_some());
        let needless = |field: &Field| {
            coded && matches!(field, Field::Count | Field::Width) && !self.job.has(*field)
        };
        self.page
            .fields(self.family())
            .0
            .iter()
            .copied()
            .filter(|field| !needless(field))
            .collect()
    }

    /// The fields on the screen. One that holds an answer or is at fault is never out of sight.
    pub fn fields(&self) -> Vec<Field> {
        let mut fields = self.asked();
        let optional = self.page.fields(self.family()).1.iter().copied();
        fields.extend(
            optional.filter(|field| {
                self.shows_more || self.job.has(*field) || self.focus == Some(*field)
            }),
        );
        let at_fault = self
            .problem
            .as_ref()
            .filter(|problem| !problem.is_incomplete())
            .and_then(Field::at_fault);
        for field in at_fault.into_iter().chain(self.focus) {
            if !fields.contains(&field) {
                fields.push(field);
            }
        }
        fields
    }

    pub fn choices(&self) -> Option<Vec<Choice>> {
        choices(
            self.focus?,
            self.entry.text(),
            &self.catalogues,
            self.design.get(Key::Power),
        )
    }

    /// True where `?` is a character of the answer, and not a call for help.
    pub fn takes_free_text(&self) -> bool {
        self.focus.is_some_and(|field| field.kind() == Kind::Text)
    }

    pub(super) fn calculate(&self, job: &Job) -> (Design, Option<Error>) {
        // What was typed has been calculated for the sidebar already.
        if self.live.section.is_some() && self.live.job == *job {
            return (self.live.clone(), None);
        }
        match engine::run(&self.catalogues, job, Some(self.page.mode()), Detail::Trace) {
            Ok(design) => (design, None),
            Err(error) => (
                engine::beginning(&self.catalogues, job, self.page.mode()),
                Some(error),
            ),
        }
    }

    /// Shows a design in the sidebar, and marks where it differs from the one that was last accepted.
    pub(super) fn show(&mut self, live: Design) {
        self.changed = Key::ALL
            .iter()
            .copied()
            .filter(|key| live.get(*key) != self.design.get(*key))
            .collect();
        self.live = live;
    }

    pub(super) fn settle(&mut self, (design, problem): (Design, Option<Error>)) {
        self.show(design.clone());
        (self.job, self.design, self.problem) = (design.job.clone(), design, problem);
    }

    pub fn adopt(&mut self, job: &Job) {
        self.settle(self.calculate(job));
    }

    pub fn turn_to(&mut self, page: Page) {
        (self.page, self.shows_more, self.focus, self.changed) = (page, false, None, Vec::new());
        self.refresh_lists();
        self.focus_on(self.fields().first().copied());
    }

    pub(super) fn refresh_lists(&mut self) {
        self.picks = Picks::new(&self.catalogues, &self.design, self.page.step());
        if let Some(speed) = self
            .what_if
            .0
            .number(Field::DrivenSpeed)
            .filter(|_| self.page == Page::WhatIf)
        {
            self.what_if.1 = engine::what_if::other_speed(&self.catalogues, &self.design, speed);
        }
    }

    pub fn focus_on(&mut self, field: Option<Field>) {
        (self.focus, self.is_editing, self.error, self.entry) =
            (field, false, None, Entry::default());
        match (self.choices(), field) {
            (Some(choices), _) => {
                self.choice = choices
                    .iter()
                    .position(|choice| choice.is_in(&self.job))
                    .unwrap_or(0)
            }
            (None, Some(field)) => {
                self.entry = Entry::offering(
                    self.answers()
                        .get(field)
                        .map(|answer| answer.bare(field, self.units))
                        .unwrap_or_default(),
                )
            }
            (None, None) => {}
        }
        if self.live.job != self.job {
            self.show(self.design.clone());
        }
    }
}
