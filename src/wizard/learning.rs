//! The way through training: who is learning, what they begin, and what is recorded.

use super::command::{Command, Commands, moved};
use super::dialog::{Dialog, Purpose};
use super::entry::Entry;
use super::menu::Menu;
use super::{App, Effect, Screen};
use crate::catalogue::Family;
use crate::error::Result;
use crate::training::exercise::{ExerciseRequest, generate};
use crate::training::progress::Progress;
use crate::training::session::Session;

const MAX_NAME: usize = 40;

pub fn commands(session: &Session) -> Commands {
    let first: &[(Command, &str)] = if session.is_asking() {
        &[(Command::Accept, "answer"), (Command::Hint, "hint")]
    } else {
        &[(Command::Accept, "next")]
    };
    let rest = [
        (Command::Back, "back"),
        (Command::Up, "scroll"),
        (Command::Down, "scroll"),
        (Command::PageUp, "page"),
        (Command::PageDown, "page"),
    ];
    [first, &rest].concat()
}

impl App {
    /// Opens training. Logins are shared, so it asks who is learning unless that is known.
    pub(super) fn train(&mut self, learner: Option<&str>, request: Option<ExerciseRequest>) {
        self.push(Screen::Dialog(Dialog::new(
            Purpose::Learner(request),
            learner.unwrap_or(&self.progress.learner).to_owned(),
        )));
        if let Some(name) = learner {
            self.name_learner(name);
        }
    }

    pub(super) fn name_learner(&mut self, name: &str) {
        if name.is_empty() {
            self.progress_read(Ok(Progress::default()));
        } else if name.chars().count() > MAX_NAME || !name.chars().any(char::is_alphanumeric) {
            self.refuse_in_dialog(format!("Give a name of up to {MAX_NAME} letters."));
        } else {
            self.effects.push(Effect::ReadProgress(name.to_owned()));
        }
    }

    pub(super) fn progress_read(&mut self, outcome: Result<Progress>) {
        let Screen::Dialog(Dialog {
            purpose: Purpose::Learner(request),
            ..
        }) = self.screen
        else {
            return;
        };
        match outcome {
            Ok(progress) => self.progress = progress,
            Err(error) => return self.refuse_in_dialog(error.to_string()),
        }
        self.pop();
        if matches!(self.screen, Screen::Menu(Menu::Training, _)) {
            self.pop();
        }
        self.push(Screen::Menu(Menu::Training, self.next_in_training()));
        if let Some(request) = request {
            self.start_session(generate(request));
        }
    }

    pub(super) fn start_session(&mut self, session: Option<Session>) {
        match session {
            Some(session) => self.push(Screen::Lesson(Box::new(session), Entry::default())),
            None => {
                self.refuse_in_dialog("That number gives no exercise. Try the next one.".into())
            }
        }
    }

    pub(super) fn start_any_exercise(&mut self, family: Option<Family>, faulty: bool) {
        self.next_seed = self.next_seed.wrapping_add(1);
        self.start_session(generate(ExerciseRequest {
            seed: self.next_seed,
            family,
            faulty: Some(faulty),
        }));
    }

    pub(super) fn start_numbered_exercise(&mut self, typed: &str) {
        let Ok(seed) = typed.parse() else {
            return self.refuse_in_dialog("Give a whole number, such as 42.".into());
        };
        self.pop();
        self.start_session(generate(ExerciseRequest {
            seed,
            family: None,
            faulty: None,
        }));
    }

    pub(super) fn lesson_command(&mut self, command: Command) {
        let Screen::Lesson(session, entry) = &mut self.screen else {
            return;
        };
        let before = self.progress.clone();
        let scroll = std::mem::take(&mut self.scroll);
        match command {
            Command::Accept | Command::Hint if session.is_asking() => {
                let settled = if command == Command::Hint {
                    session.hint()
                } else {
                    session.answer(entry.text())
                };
                *entry = Entry::offering(if settled.is_some() {
                    String::new()
                } else {
                    entry.text().to_owned()
                });
                settled
                    .into_iter()
                    .for_each(|(step, points)| self.progress.record(step, points));
            }
            Command::Accept if !session.is_finished() => {
                session.at += 1;
                if session.is_finished() {
                    self.progress.finish(session.lesson.as_ref());
                }
            }
            Command::Back if session.at > 0 && !session.is_finished() => {
                (session.at, *entry) = (session.at - 1, Entry::default())
            }
            Command::Accept | Command::Back => {
                let finished_lesson = session.is_finished() && session.lesson.is_some();
                self.pop();
                if finished_lesson {
                    self.screen = Screen::Menu(Menu::Training, self.next_in_training());
                }
            }
            _ => self.scroll = moved(scroll, usize::MAX, command),
        }
        if self.progress != before && !self.progress.learner.is_empty() {
            self.effects
                .push(Effect::SaveProgress(self.progress.clone()));
        }
    }
}
