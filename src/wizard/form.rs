//! The wizard proper: a job, the page that it is at, and what is being typed. All else is derived from the job.

use std::path::PathBuf;
use std::sync::Arc;

use tui_input::InputRequest;

use super::choices::{Choice, choices};
use super::command::{Command, Commands, moved};
use super::entry::Entry;
use super::page::Page;
use super::picks::{OF_THE_SECTION, PULLEYS, Picks};
use crate::catalogue::belt::{Belt, Identified};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Design, Detail, Key, Mode, Step};
use crate::error::{Error, Result};
use crate::job::{Field, Job, Kind, Notation};
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Wizard {
    catalogues: Arc<Catalogues>,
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
    /// Why the last Enter was refused. It stands beside the focused field.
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
    pub fn new(catalogues: Arc<Catalogues>, mut job: Job, page: Page, units: Units) -> Self {
        if page.mode() == Mode::Design {
            engine::unfold_belt(&catalogues, &mut job);
        }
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
        let shelf = job.text(Field::Catalogue).and_then(|id| self.catalogues.shelf(id).ok());
        match self.catalogues.identify(job.text(Field::Belt).or(job.text(Field::Section))?, shelf).ok()? {
            Identified::Rated(belt) => Some(belt),
            Identified::Unrated { .. } => None,
        }
    }

    pub fn family(&self) -> Family {
        let by_belt = || self.belt().map(|belt| belt.section.family());
        let section = self.design.section.as_ref().map(|section| section.family());
        section.or_else(by_belt).or_else(|| Family::named(self.job.text(Field::Family)?)).unwrap_or(Family::V)
    }

    /// The job that this page's fields answer.
    pub fn answers(&self) -> &Job {
        if self.page == Page::WhatIf { &self.what_if.0 } else { &self.job }
    }

    fn asked(&self) -> Vec<Field> {
        let coded = self.page == Page::Belt && self.belt().is_some_and(|belt| belt.amount.is_some());
        let needless = |field: &Field| coded && matches!(field, Field::Count | Field::Width) && !self.job.has(*field);
        self.page.fields(self.family()).0.iter().copied().filter(|field| !needless(field)).collect()
    }

    /// The fields on the screen. One that holds an answer or is at fault is never out of sight.
    pub fn fields(&self) -> Vec<Field> {
        let mut fields = self.asked();
        let optional = self.page.fields(self.family()).1.iter().copied();
        fields.extend(optional.filter(|field| self.shows_more || self.job.has(*field) || self.focus == Some(*field)));
        let at_fault = self.problem.as_ref().filter(|problem| !problem.is_incomplete()).and_then(Error::field);
        for field in at_fault.into_iter().chain(self.focus) {
            if !fields.contains(&field) {
                fields.push(field);
            }
        }
        fields
    }

    pub fn choices(&self) -> Option<Vec<Choice>> {
        choices(self.focus?, self.entry.text(), &self.catalogues, self.design.get(Key::Power))
    }

    /// True where `?` is a character of the answer, and not a call for help.
    pub fn takes_free_text(&self) -> bool {
        self.focus.is_some_and(|field| field.kind() == Kind::Text)
    }

    pub fn commands(&self) -> Commands {
        let (last, lists) = (self.page == Page::Design(Step::Result), self.picks.is_some() || self.choices().is_some());
        let arrows = if lists {
            "choose"
        } else if self.focus.is_some() && self.page != Page::WhatIf {
            "field"
        } else {
            "scroll"
        };
        let (calculated, designing) = (self.design.section.is_some(), self.page.mode() == Mode::Design);
        let finished = calculated && (last || matches!(self.page, Page::Verdict | Page::Card | Page::WhatIf));
        let all = [
            (!last, Command::Accept, if self.focus.is_some() { "accept" } else { "next" }),
            (true, Command::Up, arrows),
            (true, Command::Down, arrows),
            (true, Command::Back, "back"),
            (finished, Command::Save, "save"),
            (finished, Command::Export, "export"),
            (!self.design.trace().is_empty(), Command::Explain, "explain"),
            (
                !self.page.fields(self.family()).1.is_empty(),
                Command::More,
                if self.shows_more { "fewer" } else { "more" },
            ),
            (calculated && designing, Command::Compare, "compare"),
            (self.focus.is_some(), Command::Next, "next field"),
            (self.focus.is_some(), Command::Previous, "previous field"),
            (!finished, Command::Save, "save"),
            (true, Command::PageUp, "page"),
            (true, Command::PageDown, "page"),
        ];
        all.into_iter().filter(|(offered, ..)| *offered).map(|(_, command, label)| (command, label)).collect()
    }

    fn calculate(&self, job: &Job) -> (Design, Option<Error>) {
        match engine::run(&self.catalogues, job, Some(self.page.mode()), Detail::Trace) {
            Ok(design) => (design, None),
            Err(error) => (engine::beginning(&self.catalogues, job, self.page.mode()), Some(error)),
        }
    }

    /// Shows a design in the sidebar, and marks where it differs from the one that was last accepted.
    fn show(&mut self, live: Design) {
        self.changed = Key::ALL.iter().copied().filter(|key| live.get(*key) != self.design.get(*key)).collect();
        self.live = live;
    }

    fn settle(&mut self, (design, problem): (Design, Option<Error>)) {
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

    fn refresh_lists(&mut self) {
        self.picks = Picks::new(&self.catalogues, &self.design, self.page.step());
        if let Some(speed) = self.what_if.0.number(Field::DrivenSpeed).filter(|_| self.page == Page::WhatIf) {
            self.what_if.1 = engine::what_if::other_speed(&self.catalogues, &self.design, speed);
        }
    }

    pub fn focus_on(&mut self, field: Option<Field>) {
        (self.focus, self.is_editing, self.error, self.entry) = (field, false, None, Entry::default());
        match (self.choices(), field) {
            (Some(choices), _) => self.choice = choices.iter().position(|choice| choice.is_in(&self.job)).unwrap_or(0),
            (None, Some(field)) => {
                self.entry = Entry::offering(
                    self.answers().get(field).map(|answer| answer.bare(field, self.units)).unwrap_or_default(),
                )
            }
            (None, None) => {}
        }
        if self.live.job != self.job {
            self.show(self.design.clone());
        }
    }

    /// The answers as they would be with the entry accepted.
    pub fn proposal(&self) -> Result<Job> {
        let mut job = self.answers().clone();
        let Some(field) = self.focus.filter(|_| self.is_editing) else { return Ok(job) };
        match self.choices().and_then(|choices| choices.into_iter().nth(self.choice)) {
            Some(choice) => {
                job.clear(&[&[field], field.twins()].concat());
                choice.answer.into_iter().for_each(|(field, answer)| job.put(field, answer));
            }
            None => {
                let bare_unit = field.quantity().map_or(1.0, |quantity| quantity.unit(self.units).1);
                job.enter(field, self.entry.text(), Notation { bare_unit, ..Notation::default() })?;
            }
        }
        if job.has(field) {
            job.clear(field.twins());
            self.settle_neighbours(field, &mut job);
        }
        Ok(job)
    }

    /// An answer about a part fixes the choices that it rests on, and frees those that it overrules.
    fn settle_neighbours(&self, field: Field, job: &mut Job) {
        let designing = self.page.mode() == Mode::Design;
        match field {
            Field::DriverDiameter | Field::DrivenDiameter | Field::DriverTeeth | Field::DrivenTeeth if designing => {
                *job = self.design.pinned(job, Step::Section)
            }
            Field::Length | Field::Count | Field::Width | Field::Rating | Field::BeltMass if designing => {
                *job = self.design.pinned(job, Step::Diameters)
            }
            Field::CentreDistance if designing => job.clear(&[Field::Length]),
            Field::Family if job.text(field) != Some(self.family().key()) && job.has(Field::Section) => {
                job.clear(&OF_THE_SECTION);
                if job.has(Field::DrivenSpeed) {
                    job.clear(&PULLEYS);
                }
            }
            Field::Belt => {
                let Some(Ok(Identified::Rated(belt))) =
                    job.text(field).map(|code| self.catalogues.identify(code, None))
                else {
                    return;
                };
                let timing = belt.section.family() == Family::Timing;
                let overruled = [
                    (Field::Section, true),
                    (Field::Length, belt.length.is_some()),
                    (Field::Count, belt.amount.is_some() || timing),
                    (Field::Width, belt.amount.is_some() || !timing),
                    (Field::DriverTeeth, !timing),
                    (Field::DrivenTeeth, !timing),
                ];
                overruled.into_iter().filter(|(_, overruled)| *overruled).for_each(|(field, _)| job.clear(&[field]));
            }
            _ => {}
        }
    }

    pub fn edit(&mut self, requests: &[InputRequest]) {
        if self.focus.is_some() && self.entry.edit(requests) {
            self.choice = 0;
            self.preview();
        }
    }

    fn preview(&mut self) {
        (self.is_editing, self.error) = (true, None);
        if let Some(job) = self.proposal().ok().filter(|job| self.page != Page::WhatIf && *job != self.live.job) {
            self.show(self.calculate(&job).0);
        }
    }

    /// Takes the entry into the job. Gives false, and says why, where it will not do.
    pub fn commit(&mut self) -> bool {
        if !self.is_editing {
            return true;
        }
        if let Err(error) = self.proposal().and_then(|job| self.take_answers(job)) {
            self.error = Some(error.to_string());
            return false;
        }
        self.focus_on(self.focus);
        self.refresh_lists();
        true
    }

    fn take_answers(&mut self, job: Job) -> Result<()> {
        if self.page == Page::WhatIf {
            self.what_if = (job, Vec::new());
            return Ok(());
        }
        match self.calculate(&job) {
            // A job that was at fault already must stay open to mending.
            (_, Some(fault)) if !fault.is_incomplete() && self.problem.as_ref().is_none_or(Error::is_incomplete) => {
                return Err(fault);
            }
            outcome => self.settle(outcome),
        }
        Ok(())
    }

    fn accept(&mut self) {
        let edited = self.is_editing;
        if !self.commit() {
            return;
        }
        let missing = self.problem.as_ref().and_then(Error::field);
        let counterpart = |field: Field| if field == Field::Width { Field::Count } else { field };
        if self.focus.is_some_and(|field| {
            missing.is_some_and(|missing| missing == counterpart(field) || missing.twins().contains(&field))
        }) {
            return self.refuse();
        }
        let (fields, asked) = (self.fields(), self.asked());
        let walked = if self.focus.is_some_and(|field| asked.contains(&field)) { asked } else { fields };
        let next = walked.into_iter().skip_while(|field| Some(*field) != self.focus).nth(1);
        match (self.picks.is_some() || matches!(self.page, Page::Card | Page::WhatIf), edited, next) {
            // On a page that shows consequences, a typed answer first shows its own.
            (true, true, _) if self.page == Page::Design(Step::Diameters) => self.focus_on(next.or(self.focus)),
            (true, true, _) => {}
            (false, _, Some(next)) => self.focus_on(Some(next)),
            _ => self.go_on(),
        }
    }

    /// Stays, with the reason beside the field that it concerns.
    fn refuse(&mut self) {
        let Some(problem) = self.problem.clone() else { return };
        let field = problem.field().filter(|field| self.fields().contains(field)).or(self.focus);
        self.focus_on(field);
        let needed = field.filter(|_| problem.is_incomplete()).map(|field| match field {
            Field::CentreDistance => "The belt's length is not known, so measure the centres.".to_owned(),
            field => format!("This is needed. {}", field.help()),
        });
        self.error = Some(needed.unwrap_or_else(|| problem.to_string()));
    }

    fn go_on(&mut self) {
        let pages = Page::all(self.page.mode());
        let asked_later =
            |field: Field| pages[self.page.place() + 1..].iter().any(|page| page.fields(Family::V).0.contains(&field));
        let waits = |problem: &Error| {
            self.page.mode() == Mode::Check && problem.is_incomplete() && problem.field().is_some_and(asked_later)
        };
        let stopped = self.design.unrated_section.is_some()
            || (self.page == Page::Design(Step::Length) && self.design.get(Key::Centre).is_none());
        if self.problem.as_ref().is_some_and(|problem| !waits(problem)) {
            self.refuse();
        } else if stopped {
            self.error = self.design.chief_fault().map(|fault| fault.phrase.show(self.units));
        } else if let Some(next) = pages.get(self.page.place() + 1) {
            self.turn_to(*next);
        }
    }

    fn step_focus(&mut self, forwards: bool) {
        if self.commit() {
            let fields = self.fields();
            let at = fields.iter().position(|field| Some(*field) == self.focus).unwrap_or(0);
            self.focus_on(
                fields.get((at + if forwards { 1 } else { fields.len().max(1) - 1 }) % fields.len().max(1)).copied(),
            );
        }
    }

    /// Gives false for a command that is not the wizard's to take here, such as Back on the first page.
    pub fn take(&mut self, command: Command) -> bool {
        let moves = matches!(command, Command::Up | Command::Down | Command::PageUp | Command::PageDown);
        match (command, self.choices()) {
            (Command::Accept, _) => self.accept(),
            (Command::Back, _) => {
                self.commit();
                let previous = self.page.place().checked_sub(1).map(|place| Page::all(self.page.mode())[place]);
                self.turn_to(previous.unwrap_or(self.page));
                return previous.is_some();
            }
            (Command::Next | Command::Previous, _) => self.step_focus(command == Command::Next),
            (Command::More, _) if self.commit() => {
                (self.shows_more, self.focus) = (!self.shows_more, None);
                let first_optional = self.page.fields(self.family()).1.first().copied().filter(|_| self.shows_more);
                self.focus_on(first_optional.or(self.fields().first().copied()));
            }
            (Command::More, _) => {}
            (_, Some(choices)) if moves => {
                self.choice = moved(self.choice, choices.len(), command);
                self.preview();
            }
            _ if moves && self.picks.is_some() => self.pick(command),
            (Command::Up | Command::Down, _) if self.focus.is_some() && self.page != Page::WhatIf => {
                self.step_focus(command == Command::Down)
            }
            _ => return false,
        }
        true
    }

    fn pick(&mut self, command: Command) {
        if self.commit()
            && let Some(picks) = &mut self.picks
        {
            picks.selected = moved(picks.selected, picks.options.len(), command);
            let job = picks.job();
            self.adopt(&job);
            self.focus_on(self.focus);
        }
    }
}
