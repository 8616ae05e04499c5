//! The state machine behind the screens: `update` takes an action and gives effects. It knows no terminal and no files.

mod answering;
pub mod browser;
pub mod choices;
pub mod command;
pub mod compare;
pub mod dialog;
pub mod entry;
mod files;
pub mod form;
mod learning;
pub mod menu;
mod navigation;
pub mod page;
pub mod picks;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use browser::Browser;
use command::{Command, Commands, EVERYWHERE, moved};
use compare::Compare;
use dialog::{Dialog, Purpose};
use entry::Entry;
use form::Wizard;
use menu::{Menu, Stored, Target};
use page::Page;
use tui_input::InputRequest;

use crate::catalogue::Catalogues;
use crate::engine::{Mode, Step};
use crate::error::Result;
use crate::job::{Field, Job};
use crate::reference;
use crate::report::Presentation;
use crate::report::document::{Role, Span};
use crate::training::exercise::ExerciseRequest;
use crate::training::progress::Progress;
use crate::training::session::Session;

#[derive(Debug, Clone)]
pub enum Action {
    Command(Command),
    /// One key, or a whole paste.
    Edit(Vec<InputRequest>),
    /// How many lines of the screen's text are out of sight.
    Overflow(usize),
    /// The answers to effects.
    Written(Result<PathBuf>),
    FileExists,
    Opened(Result<Stored>),
    ProgressRead(Result<Progress>),
    Notice(Span),
    /// Opens training, for a learner and at an exercise if they are named.
    Train(Option<String>, Option<ExerciseRequest>),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Effect {
    /// Starts another draft, which takes the place of the one named.
    NewDraft(Option<PathBuf>),
    SaveDraft(Job, Page),
    Write {
        path: PathBuf,
        text: String,
        overwrite: bool,
        is_job: bool,
    },
    Open(PathBuf),
    ReadProgress(String),
    SaveProgress(Progress),
    Suspend,
    Repaint,
    Quit,
}

#[derive(Debug, Clone)]
pub enum Screen {
    Menu(Menu, usize),
    Wizard,
    Compare(Box<Compare>),
    Browser(Browser),
    /// The commands of the screen below.
    Help(Commands),
    Dialog(Dialog),
    Lesson(Box<Session>, Entry),
}

#[derive(Debug, Clone)]
pub struct App {
    catalogues: Arc<Catalogues>,
    pub presentation: Presentation,
    pub screen: Screen,
    /// The screens that Back leads to.
    below: Vec<Screen>,
    pub wizard: Option<Wizard>,
    pub stored: Vec<Stored>,
    /// Mistakes in the settings, for the start screen.
    pub mistakes: Vec<String>,
    /// Shown until the next key.
    pub notice: Option<Span>,
    pub scroll: usize,
    pub progress: Progress,
    next_seed: u64,
    effects: Vec<Effect>,
}

impl App {
    /// `seed` is the number of the first exercise that nobody asks for by its number.
    pub fn new(catalogues: Catalogues, presentation: Presentation, seed: u64) -> Self {
        Self {
            catalogues: Arc::new(catalogues),
            presentation,
            screen: Screen::Menu(Menu::Start, 0),
            below: Vec::new(),
            wizard: None,
            stored: Vec::new(),
            mistakes: Vec::new(),
            notice: None,
            scroll: 0,
            progress: Progress::default(),
            next_seed: seed,
            effects: Vec::new(),
        }
    }

    pub fn update(&mut self, action: Action) -> Vec<Effect> {
        let position = |app: &Self| {
            app.wizard
                .as_ref()
                .map(|wizard| (wizard.job.clone(), wizard.page))
        };
        let before = position(self);
        if matches!(action, Action::Command(_) | Action::Edit(_)) {
            self.notice = None;
        }
        match action {
            Action::Command(command)
                if self
                    .commands()
                    .iter()
                    .any(|(offered, _)| *offered == command) =>
            {
                self.command(command)
            }
            Action::Command(_) => {}
            Action::Edit(requests) => self.edit(&requests),
            Action::Overflow(lines) => self.scroll = self.scroll.min(lines),
            Action::Written(outcome) => self.written(outcome),
            Action::FileExists => self.ask_before_overwriting(),
            Action::Opened(outcome) => self.opened(outcome),
            Action::ProgressRead(outcome) => self.progress_read(outcome),
            Action::Train(learner, request) => self.train(learner.as_deref(), request),
            Action::Notice(notice) => self.notice = Some(notice),
        }
        // A job that was only opened is no draft yet; an answer or a step makes it one.
        let begun = self
            .effects
            .iter()
            .any(|effect| matches!(effect, Effect::NewDraft(_)));
        if let Some((job, page)) = position(self)
            .filter(|now| !begun && Some(now) != before.as_ref() && now.0 != Job::new())
        {
            self.scroll = 0;
            self.effects.insert(0, Effect::SaveDraft(job, page));
        }
        std::mem::take(&mut self.effects)
    }

    /// The wizard, while it is the screen.
    pub fn shown_wizard(&self) -> Option<&Wizard> {
        self.wizard
            .as_ref()
            .filter(|_| matches!(self.screen, Screen::Wizard))
    }

    pub fn commands(&self) -> Commands {
        let list = [(Command::Up, "choose"), (Command::Down, "choose")];
        let pages = [(Command::PageUp, "page"), (Command::PageDown, "page")];
        let back = (Command::Back, "back");
        let own: Commands = match &self.screen {
            Screen::Menu(Menu::Start, _) => {
                [&[(Command::Accept, "open")], &list[..], &pages].concat()
            }
            Screen::Menu(..) => [&[(Command::Accept, "open")], &list[..], &[back], &pages].concat(),
            Screen::Wizard => self.wizard.iter().flat_map(Wizard::commands).collect(),
            Screen::Compare(compare) => compare.commands(),
            Screen::Browser(_) => [
                &list[..],
                &[
                    (Command::PageUp, "scroll"),
                    (Command::PageDown, "scroll"),
                    (Command::Accept, "find"),
                    back,
                ],
            ]
            .concat(),
            Screen::Help(_) => {
                vec![
                    back,
                    (Command::Accept, "back"),
                    (Command::Up, "scroll"),
                    (Command::Down, "scroll"),
                ]
            }
            Screen::Dialog(dialog) => dialog.commands(),
            Screen::Lesson(session, _) => learning::commands(session),
        };
        own.into_iter().chain(EVERYWHERE).collect()
    }

    /// `None` where letters are commands. Otherwise they are typed, and the flag says whether `?` is too.
    pub fn typing(&self) -> Option<bool> {
        match &self.screen {
            Screen::Wizard => self
                .wizard
                .as_ref()
                .filter(|wizard| wizard.focus.is_some())
                .map(Wizard::takes_free_text),
            Screen::Lesson(session, _) => session.is_asking().then_some(false),
            Screen::Browser(_) | Screen::Dialog(_) => Some(false),
            _ => None,
        }
    }

    fn push(&mut self, screen: Screen) {
        // Help on top of help, or a glossary on a glossary, would only lengthen the way back.
        let repeats = match (&self.screen, &screen) {
            (Screen::Help(_), _) => true,
            (Screen::Browser(shown), Screen::Browser(next)) => shown.title == next.title,
            _ => false,
        };
        let covered = std::mem::replace(&mut self.screen, screen);
        self.below.extend((!repeats).then_some(covered));
        self.scroll = 0;
    }

    fn pop(&mut self) {
        if let Some(screen) = self.below.pop() {
            (self.screen, self.scroll) = (screen, 0);
        }
    }

    fn begin(&mut self, mut job: Job, page: Page, resumed: Option<PathBuf>) {
        if page.mode() == Mode::Design
            && let Some(doubt) = crate::engine::unfold_belt(&self.catalogues, &mut job)
        {
            self.notice = Some(Role::Warning.span(format!("! {doubt}")));
        }
        self.wizard = Some(Wizard::new(
            Arc::clone(&self.catalogues),
            job,
            page,
            self.presentation.units,
        ));
        self.effects.push(Effect::NewDraft(resumed));
        self.below = vec![Screen::Menu(Menu::Start, 0)];
        (self.screen, self.scroll) = (Screen::Wizard, 0);
    }

    fn edit(&mut self, requests: &[InputRequest]) {
        match (&mut self.screen, &mut self.wizard) {
            (Screen::Wizard, Some(wizard)) => wizard.edit(requests),
            (Screen::Browser(browser), _) => drop(browser.filter.edit(requests)),
            (Screen::Dialog(dialog), _) if dialog.confirming => self.confirm_overwriting(requests),
            (Screen::Dialog(dialog), _) => {
                dialog.entry.edit(requests);
            }
            (Screen::Lesson(session, entry), _) if session.is_asking() => {
                drop(entry.edit(requests))
            }
            _ => {}
        }
    }

    fn command(&mut self, command: Command) {
        match command {
            Command::Help if matches!(self.screen, Screen::Help(_)) => self.pop(),
            Command::Help => self.push(Screen::Help(self.commands())),
            Command::Glossary => self.push(Screen::Browser(Browser::new(
                "Glossary",
                reference::glossary(),
            ))),
            Command::Guide => self.push(Screen::Browser(Browser::new(
                "Troubleshooting",
                reference::guide(),
            ))),
            Command::Units => self.switch_units(),
            Command::Suspend => self.effects.push(Effect::Suspend),
            Command::Repaint => self.effects.push(Effect::Repaint),
            Command::Quit => self.effects.push(Effect::Quit),
            _ => self.screen_command(command),
        }
    }

    fn switch_units(&mut self) {
        // What is half typed was meant in the old unit.
        if let Some(wizard) = &mut self.wizard {
            wizard.commit();
            wizard.units = self.presentation.units.other();
            wizard.focus_on(wizard.focus);
        }
        self.presentation.units = self.presentation.units.other();
        if matches!(&self.screen, Screen::Browser(browser) if browser.title == "Explain") {
            self.explain();
        }
    }

    fn screen_command(&mut self, command: Command) {
        match (&mut self.screen, command) {
            (Screen::Wizard, _) => self.wizard_command(command),
            (Screen::Lesson(..), _) => self.lesson_command(command),
            (Screen::Compare(compare), Command::Back) if compare.side_by_side => {
                compare.side_by_side = false
            }
            (Screen::Dialog(dialog), Command::Back) if dialog.confirming => {
                dialog.confirming = false
            }
            (Screen::Browser(browser), Command::Accept) if browser.has_new_filter() => {
                browser.find();
                self.scroll = 0;
            }
            (_, Command::Back) | (Screen::Browser(_) | Screen::Help(_), Command::Accept) => {
                self.pop()
            }
            (&mut Screen::Menu(menu, selected), Command::Accept) => {
                if let Some(item) = self.items(menu).into_iter().nth(selected) {
                    self.follow(item.target);
                }
            }
            (&mut Screen::Menu(menu, selected), _) => {
                self.screen = Screen::Menu(menu, moved(selected, self.items(menu).len(), command))
            }
            (Screen::Compare(_), Command::Accept) => self.take_compared(),
            (Screen::Compare(compare), _) => compare.take(command, &self.catalogues),
            (Screen::Browser(browser), Command::Up | Command::Down) => {
                (browser.selected, self.scroll) = (
                    moved(browser.selected, browser.matching().len(), command),
                    0,
                );
            }
            (Screen::Dialog(_), Command::Accept) => self.answer_dialog(false),
            (Screen::Dialog(dialog), _) => dialog.change_medium(command),
            (Screen::Browser(_) | Screen::Help(_), _) => {
                self.scroll = moved(self.scroll, usize::MAX, command)
            }
        }
    }

    fn wizard_command(&mut self, command: Command) {
        let Some(wizard) = &mut self.wizard else {
            return;
        };
        match command {
            Command::Explain | Command::Compare | Command::Save | Command::Export
                if !wizard.commit() => {}
            Command::Explain => self.explain(),
            Command::Compare => {
                let compare = Compare::new(&self.catalogues, &wizard.design);
                self.push(Screen::Compare(Box::new(compare)));
            }
            Command::Save => self.ask_for_file(Purpose::Save),
            Command::Export => self.ask_for_file(Purpose::Export),
            _ if wizard.take(command) => {}
            Command::Back => self.pop(),
            _ => self.scroll = moved(self.scroll, usize::MAX, command),
        }
    }

    fn explain(&mut self) {
        let Some(wizard) = &self.wizard else { return };
        self.push(Screen::Browser(Browser::explaining(
            &wizard.design,
            wizard.page.main_value(),
            self.presentation.units,
        )));
    }

    fn take_compared(&mut self) {
        let (Screen::Compare(compare), Some(wizard)) = (&self.screen, &mut self.wizard) else {
            return;
        };
        let Some(design) = compare.designs.get(compare.selected) else {
            return;
        };
        let keeps_family = compare.duty.text(Field::Family) == Some(design.family().key());
        let duty = compare
            .duty
            .without(if keeps_family { &[] } else { &[Field::Family] });
        wizard.adopt(&design.pinned(&duty, Step::Diameters));
        wizard.turn_to(Page::Design(wizard.page.step().max(Step::Section)));
        self.pop();
    }

    fn follow(&mut self, target: Target) {
        match target {
            Target::Begin(mode) => self.begin(Job::new(), Page::all(mode)[0], None),
            Target::Continue => self.push(Screen::Wizard),
            Target::Training => self.train(None, None),
            Target::Examples => self.push(Screen::Menu(Menu::Examples, 0)),
            Target::Guide => self.command(Command::Guide),
            Target::OpenFile => {
                self.push(Screen::Dialog(Dialog::new(Purpose::Open, String::new())))
            }
            Target::Example(job) => self.begin(job, Page::all(Mode::Design)[0], None),
            Target::Stored(stored) => self.open(stored),
            Target::Lesson(lesson) => self.start_session(lesson.begin()),
            Target::Exercise(family, faulty) => self.start_any_exercise(family, faulty),
            Target::NumberedExercise => {
                self.push(Screen::Dialog(Dialog::new(Purpose::Seed, String::new())))
            }
            Target::Learner => self.push(Screen::Dialog(Dialog::new(
                Purpose::Learner(None),
                String::new(),
            ))),
        }
    }
}
