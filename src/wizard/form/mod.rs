//! The wizard proper: a job, the page that it is at, and what is being typed. All else is derived
//! from the job.

mod answering;
pub mod choices;
mod derived;
mod fixed;
mod navigation;
pub mod page;
pub mod picks;
mod questions;
pub mod round;

use std::path::PathBuf;
use std::sync::Arc;

use derived::Derived;
use page::Page;
use tui_input::InputRequest;

use super::browser::Browser;
use super::command::{Command, Offer, Scroll};
use super::compare::Compare;
use super::dialog::Dialog;
use super::entry::Entry;
use super::layout::LayoutEditor;
use super::menu::Stored;
use super::screen::{Behaviour, Reply, Screen, Transition, Typing};
use super::{Effect, Shared};
use crate::catalogue::Catalogues;
use crate::engine::{self, Mode, Step};
use crate::job::{Field, Job, Kind};
use crate::report::document::{Block, Role};
use crate::text::slug;
use crate::units::Units;

const MAX_FILE_STEM: usize = 40;

/// What the user has said.
#[derive(Debug, Clone)]
pub struct FormAnswers {
    pub job: Job,
    /// The other speed of the What if page, which is no part of the job.
    pub what_if: Job,
}

/// The answer that is being given.
#[derive(Debug, Clone, Default)]
pub struct Editor {
    pub focus: Option<Field>,
    pub entry: Entry,
    /// The place in the field's list, if it has one.
    pub choice: usize,
    /// The entry or the choice differs from the job's answer.
    pub is_editing: bool,
    /// Why the last Enter was refused. It stays beside the field while the answer is being mended.
    pub error: Option<String>,
}

/// The file that a job came from or went to, and the job as it is there.
#[derive(Debug, Clone)]
pub struct Saved {
    pub path: PathBuf,
    pub job: Job,
}

#[derive(Debug, Clone)]
pub struct Form {
    catalogues: Arc<Catalogues>,
    units: Units,
    pub answers: FormAnswers,
    pub page: Page,
    shows_more: bool,
    pub editor: Editor,
    pub derived: Derived,
    pub scroll: Scroll,
    pub saved: Option<Saved>,
    /// The job and the page as they were opened, or as the draft has them.
    drafted: (Job, Page),
    /// Where readings are logged, if the drive is one of a register.
    pub round: Option<round::Round>,
    draft_number: usize,
    today: Option<crate::log::Date>,
}

impl Form {
    pub fn begin(job: Job, mode: Mode, shared: &mut Shared) -> Transition {
        if !job.pulleys.is_empty() {
            return LayoutEditor::open(job, None, None, shared);
        }
        Transition::Begin(Self::new(job, Page::first(mode), None, shared).into())
    }

    pub fn open(
        Stored {
            path,
            job,
            left_at,
            is_open_elsewhere,
        }: Stored,
        shared: &mut Shared,
    ) -> Transition {
        if !job.pulleys.is_empty() {
            shared
                .stored
                .retain(|other| other.left_at.is_none() || other.job != job);
            let draft = if is_open_elsewhere {
                None
            } else {
                left_at.map(|_| path.clone())
            };
            return LayoutEditor::open(job, left_at.is_none().then_some(path), draft, shared);
        }
        if let Some((page, _)) = left_at {
            shared.stored.retain(|other| other.path != path);
            return Transition::Begin(
                Self::new(job, page, (!is_open_elsewhere).then_some(path), shared).into(),
            );
        }
        let mode = engine::mode_of(&shared.catalogues, &job);
        let mut form = Self::new(job.clone(), Page::first(mode), None, shared);
        if form.derived.problem.is_none() {
            form.turn_to(Page::result(mode));
        }
        form.saved = Some(Saved { path, job });
        Transition::Begin(form.into())
    }

    /// Goes back to the form that was left for the start screen.
    pub fn resume(place: usize, shared: &mut Shared) -> Transition {
        let mut form = shared.parked.remove(place);
        shared.effects.push(Effect::SwitchDraft(form.draft_number));
        form.follow_units(shared);
        Transition::open(form)
    }

    /// `draft` is the one that this form goes on with.
    fn new(mut job: Job, page: Page, draft: Option<PathBuf>, shared: &mut Shared) -> Self {
        if page.mode() == Mode::Design
            && let Some(ambiguity) = engine::unfold_belt(&shared.catalogues, &mut job)
        {
            shared.notice = Some(Role::Warning.span(format!("! {ambiguity}")));
        }
        // A job that is not saved stays on the start screen.
        shared.parked.retain(|form| {
            form.has_answers()
                && form
                    .saved
                    .as_ref()
                    .is_none_or(|saved| saved.job != form.answers.job)
        });
        shared.drafts_started += 1;
        shared.effects.push(Effect::NewDraft(draft));
        let mut form = Self {
            catalogues: Arc::clone(&shared.catalogues),
            units: shared.presentation.units,
            derived: Derived::new(&shared.catalogues, &job, page.mode()),
            drafted: (job.clone(), page),
            answers: FormAnswers {
                job,
                what_if: Job::new(),
            },
            page,
            shows_more: false,
            editor: Editor::default(),
            scroll: Scroll::default(),
            saved: None,
            round: None,
            draft_number: shared.drafts_started,
            today: shared.today,
        };
        form.turn_to(page);
        form
    }

    /// The section chart with the duty marked. Only the Section step has one.
    pub fn section_chart(&self) -> Option<Block> {
        let is_wanted = self.page == Page::Design(Step::Section);
        let shown = is_wanted.then(|| self.derived.design.shown(self.units))?;
        shown.section_chart(&self.catalogues)
    }

    /// On the What if page, the option under the cursor.
    pub fn other_speed(&self) -> Option<&engine::Design> {
        if self.page == Page::WhatIf {
            self.derived.other_speeds.get(self.derived.chosen_speed)
        } else {
            None
        }
    }

    /// Where the job is saved, or else a name for it.
    fn path(&self) -> PathBuf {
        if let Some(saved) = &self.saved {
            return saved.path.clone();
        }
        let name = slug(self.answers.job.text(Field::Name).unwrap_or_default(), "-");
        let stem: String = name.chars().take(MAX_FILE_STEM).collect();
        PathBuf::from(if stem.is_empty() { "drive" } else { &stem }).with_extension("toml")
    }

    /// The system of parts is filled in by the wizard, and is no answer yet.
    pub fn has_answers(&self) -> bool {
        self.answers
            .job
            .given()
            .any(|(field, _)| field != Field::Parts)
    }

    /// A job that was only opened is no draft yet; an answer or a step makes it one.
    fn keep_draft(&mut self, shared: &mut Shared) {
        let (job, page) = (&self.answers.job, self.page);
        if self.differs_from_draft() && self.has_answers() {
            shared.effects.push(Effect::SaveDraft(job.clone(), page));
            self.drafted = (job.clone(), page);
            self.scroll = Scroll::default();
        }
    }

    /// The screen on top of the form that a command leads to.
    fn screen_for(&self, command: Command) -> Option<Screen> {
        let design = &self.derived.design;
        Some(match command {
            Command::Explain => {
                Browser::explaining(design, self.page.main_value(), self.units).into()
            }
            Command::Compare => Compare::new(&self.catalogues, design).into(),
            Command::Cures => super::cures::Cures::of(&self.catalogues, design).into(),
            Command::Save => Dialog::to_save(&design.job_to_save(), &self.path()).into(),
            Command::Export => Dialog::to_export(design, &self.path()).into(),
            Command::Steps => super::steps::Steps::around(self.page, self.family()).into(),
            _ => return None,
        })
    }
}

impl Behaviour for Form {
    fn offers(&self) -> Vec<Offer> {
        self.offers_on_page()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        let mut turn = Transition::Stay;
        // Any key that leads away from a typed reading first logs it, and shows that it has.
        let stays_on_card = matches!(command, Command::Next | Command::Previous) || command.moves();
        if self.has_reading_to_log() && !stays_on_card && self.proposal().is_ok() {
            if self.commit() {
                self.log_reading(shared);
            }
            return Transition::Stay;
        }
        match command {
            Command::NextDue => turn = Transition::Close.then(Reply::Visited { goes_on: true }),
            Command::History => {
                if let Some(round) = &self.round {
                    turn = Transition::open(super::history::History::of(
                        None,
                        &round.drive,
                        &shared.log,
                    ));
                }
            }
            Command::Explain
            | Command::Compare
            | Command::Cures
            | Command::Save
            | Command::Export
            | Command::Steps => {
                if self.commit() {
                    turn = self
                        .screen_for(command)
                        .map_or(Transition::Stay, Transition::Open);
                }
            }
            Command::Back
                if self
                    .round
                    .as_ref()
                    .is_some_and(|round| round.opened_at.place() >= self.page.place()) =>
            {
                turn = Transition::Close.then(Reply::Visited { goes_on: false })
            }
            Command::Back if self.page.place() == 0 => {
                self.go_back();
                self.keep_draft(shared);
                shared.parked.push(self.clone());
                turn = Transition::Close;
            }
            _ => self.navigate(command),
        }
        self.keep_draft(shared);
        turn
    }

    fn typing(&self) -> Typing {
        match self.editor.focus {
            None if self.filters() => Typing::Answer,
            None => Typing::Off,
            Some(field) if field.kind() == Kind::Text => Typing::FreeText,
            Some(_) => Typing::Answer,
        }
    }

    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Transition {
        if self.filters() {
            self.filter_picks(requests);
            self.keep_draft(shared);
        } else if self.editor.focus.is_some() && self.editor.entry.edit(requests) {
            self.editor.choice = 0;
            self.note_typing();
            self.preview();
        }
        Transition::Stay
    }

    fn receive(&mut self, reply: Reply, shared: &mut Shared) -> Transition {
        match reply {
            Reply::JobSaved(path, job) => {
                self.adopt(&job);
                self.drafted.0 = job.clone();
                self.saved = Some(Saved { path, job });
            }
            Reply::GoTo(page) => {
                self.go_to(page);
                // Opening a job on its result makes no draft of it.
                self.drafted.1 = self.page;
                self.scroll = Scroll::default();
            }
            Reply::Logged(outcome) => self.logged(outcome, shared),
            Reply::Cured(job) => {
                // The cure is another drive, and must not be saved over the one that is installed.
                self.saved = None;
                self.adopt(&job);
                self.turn_to(Page::Verdict);
                self.keep_draft(shared);
            }
            Reply::Taken(job) => {
                self.adopt(&job);
                self.turn_to(Page::Design(self.page.step().max(Step::Section)));
                self.keep_draft(shared);
            }
            _ => {}
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }

    fn follow_units(&mut self, shared: &mut Shared) {
        // What is half typed was meant in the old unit.
        self.commit();
        self.units = shared.presentation.units;
        self.focus_on(self.editor.focus);
        self.keep_draft(shared);
    }
}
