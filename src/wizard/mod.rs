//! The state machine behind the screens: `update` takes an action and gives effects. It knows no
//! terminal and no files.

pub mod browser;
pub mod calculator;
pub mod command;
pub mod compare;
pub mod cures;
pub mod dialog;
pub mod entry;
pub mod form;
pub mod help;
pub mod history;
pub mod layout;
pub mod lesson;
pub mod menu;
pub mod plant;
pub mod screen;
pub mod steps;
#[cfg(test)]
mod tests;
pub mod workshop;

use std::path::PathBuf;
use std::sync::Arc;

use browser::Browser;
use command::{Command, EVERYWHERE, Offer};
use dialog::Dialog;
use form::Form;
use form::page::Page;
use help::Help;
use menu::{Menu, Stored};
use screen::{Reply, Screen, Transition, Typing};
use tui_input::InputRequest;

use crate::catalogue::Catalogues;
use crate::job::Job;
use crate::log::Date;
use crate::report::Presentation;
use crate::report::document::{Role, Span};
use crate::training::exercise::ExerciseRequest;
use crate::training::progress::{Feat, Progress};

#[derive(Debug, Clone)]
pub enum Action {
    Command(Command),
    /// One key, or a whole paste.
    Edit(Vec<InputRequest>),
    /// How many lines of the screen's text are out of sight.
    Overflow(usize),
    /// What came of an effect.
    Reply(Reply),
    Notice(Span),
    /// The learner's record as it is stored, with what other wizards have added.
    Progress(Progress),
    /// Opens training, for a learner and at an exercise if they are named.
    Train(Option<String>, Option<ExerciseRequest>),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Effect {
    /// Starts another draft, which takes the place of the one named.
    NewDraft(Option<PathBuf>),
    /// Goes on with the draft that was started so many before it.
    SwitchDraft(usize),
    SaveDraft(Job, Page),
    /// The jobs, registers and folders whose paths begin so.
    ListFiles(String),
    Write {
        path: PathBuf,
        text: String,
        overwrite: bool,
        is_job: bool,
    },
    Open(PathBuf),
    /// Without options, it is read as it was the last time.
    OpenRegister(PathBuf, Option<crate::register::Options>),
    /// Adds a reading to the log of the open register.
    Log(Box<crate::log::entry::LogEntry>),
    CloseRegister,
    ReadProgress(String),
    RecordProgress(String, Vec<Feat>),
    Suspend,
    Repaint,
    Quit,
}

/// What outlives a screen.
#[derive(Debug, Clone)]
pub struct Shared {
    catalogues: Arc<Catalogues>,
    pub presentation: Presentation,
    /// Drafts and recent jobs, for the start screen.
    pub stored: Vec<Stored>,
    /// The registers that were opened last.
    pub registers: Vec<PathBuf>,
    /// The readings of the open register.
    pub log: Arc<crate::log::Book>,
    /// Mistakes in the settings, for the start screen.
    pub mistakes: Vec<String>,
    /// A message that is shown until the next key.
    pub notice: Option<Span>,
    pub progress: Progress,
    /// As 2026-03-31, for a reading; empty where it is not known.
    pub today: Option<Date>,
    /// The forms that were left for the start screen, the latest last.
    parked: Vec<Form>,
    parked_layouts: Vec<layout::LayoutEditor>,
    drafts_started: usize,
    next_seed: u64,
    effects: Vec<Effect>,
}

impl Shared {
    fn record(&mut self, feats: Vec<Feat>) {
        for feat in &feats {
            self.progress.record(feat);
        }
        if !self.progress.learner.is_empty() {
            let learner = self.progress.learner.clone();
            self.effects.push(Effect::RecordProgress(learner, feats));
        }
    }

    fn tell_error(&mut self, reason: &str) {
        self.notice = Some(Role::Error.span(format!("✗ {reason}")));
    }
}

#[derive(Debug, Clone)]
pub struct App {
    pub screen: Screen,
    /// The screens that Back leads to.
    below: Vec<Screen>,
    pub shared: Shared,
}

impl App {
    /// `seed` is the number of the first exercise that nobody asks for by its number.
    pub fn new(catalogues: Catalogues, presentation: Presentation, seed: u64) -> Self {
        let shared = Shared {
            catalogues: Arc::new(catalogues),
            presentation,
            stored: Vec::new(),
            registers: Vec::new(),
            log: Arc::default(),
            mistakes: Vec::new(),
            notice: None,
            progress: Progress::default(),
            today: None,
            parked: Vec::new(),
            parked_layouts: Vec::new(),
            drafts_started: 0,
            next_seed: seed,
            effects: Vec::new(),
        };
        Self {
            screen: Menu::start().into(),
            below: Vec::new(),
            shared,
        }
    }

    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        if matches!(action, Action::Command(_) | Action::Edit(_)) {
            self.shared.notice = None;
        }
        let turn = self.act(action);
        self.take(turn);
        std::mem::take(&mut self.shared.effects)
    }

    /// The screen to which Back leads.
    pub fn screen_below(&self) -> Option<&Screen> {
        self.below.last()
    }

    /// The screen's commands, and then those that work everywhere.
    pub fn offers(&self) -> Vec<Offer> {
        [self.screen.behaviour().offers(), EVERYWHERE.to_vec()].concat()
    }

    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.offers()
            .into_iter()
            .flat_map(|offer| offer.commands)
            .copied()
    }

    pub fn typing(&self) -> Typing {
        self.screen.behaviour().typing()
    }

    /// The job that is being worked on, whichever screen is shown.
    pub fn form(&self) -> Option<&Form> {
        let open = self
            .below
            .iter()
            .chain([&self.screen])
            .find_map(Screen::as_form);
        open.or(self.shared.parked.last())
    }

    fn act(&mut self, action: Action) -> Transition {
        match action {
            Action::Command(command) if self.commands().any(|offered| offered == command) => {
                return self.command(command);
            }
            Action::Command(_) => {}
            Action::Edit(requests) => {
                return self
                    .screen
                    .behaviour_mut()
                    .edit(&requests, &mut self.shared);
            }
            Action::Overflow(lines) => self.screen.behaviour_mut().limit_scroll(lines),
            Action::Reply(reply) => {
                return self.screen.behaviour_mut().receive(reply, &mut self.shared);
            }
            Action::Progress(progress) => self.shared.progress = progress,
            Action::Notice(notice) => self.shared.notice = Some(notice),
            Action::Train(learner, request) => {
                self.take(Transition::open(Dialog::for_learner(
                    learner.as_deref().unwrap_or(""),
                    request,
                )));
                if learner.is_some() {
                    return self.command(Command::Accept);
                }
            }
        }
        Transition::Stay
    }

    fn command(&mut self, command: Command) -> Transition {
        match command {
            Command::Help if matches!(self.screen, Screen::Help(_)) => return Transition::Close,
            Command::Help => return Transition::open(Help::of(self.screen.behaviour().offers())),
            Command::Glossary => return Transition::open(Browser::glossary()),
            Command::Guide => return Transition::open(Browser::guide()),
            Command::Units => self.switch_units(),
            Command::Suspend => self.shared.effects.push(Effect::Suspend),
            Command::Repaint => self.shared.effects.push(Effect::Repaint),
            Command::Quit => self.shared.effects.push(Effect::Quit),
            _ => {
                return self
                    .screen
                    .behaviour_mut()
                    .command(command, &mut self.shared);
            }
        }
        Transition::Stay
    }

    fn switch_units(&mut self) {
        self.shared.presentation.units = self.shared.presentation.units.other();
        for screen in self.below.iter_mut().chain([&mut self.screen]) {
            screen.behaviour_mut().follow_units(&mut self.shared);
        }
    }

    fn take(&mut self, turn: Transition) {
        match turn {
            Transition::Stay => {}
            Transition::Open(screen) if self.screen.behaviour().gives_way_to(&screen) => {
                self.screen = screen
            }
            Transition::Open(screen) => {
                self.below.push(std::mem::replace(&mut self.screen, screen))
            }
            Transition::Replace(screen) => self.screen = screen,
            Transition::Begin(screen) => {
                (self.below, self.screen) = (vec![Menu::start().into()], screen)
            }
            Transition::Close => {
                if let Some(screen) = self.below.pop() {
                    self.screen = screen;
                }
            }
            Transition::Then(first, reply) => {
                self.take(*first);
                let turn = self.act(Action::Reply(reply));
                self.take(turn);
            }
        }
    }
}
