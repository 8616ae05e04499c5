//! Helpers that the unit tests share.

use crossterm::event::KeyCode;
use proptest::test_runner::{Config, RngSeed};

use crate::report::Presentation;
use crate::tui::keys::{KeyMap, Press};
use crate::wizard::form::Form;
use crate::wizard::{Action, App, Effect};
use crate::{Catalogues, Design, Job};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A job from `key=value` pairs, parted by commas.
pub fn job(answers: &str) -> Job {
    let mut job = Job::new();
    for (key, value) in answers.split(',').filter_map(|pair| pair.split_once('=')) {
        job.set(key.trim(), value).unwrap();
    }
    job
}

pub fn designed(answers: &str) -> Design {
    crate::design(&Catalogues::built_in(), &job(answers)).unwrap()
}

/// The state machine with a user at its keys, and no terminal.
pub struct Driver {
    pub app: App,
    pub effects: Vec<Effect>,
}

impl Driver {
    pub fn new(presentation: Presentation) -> Self {
        Self {
            app: App::new(Catalogues::built_in(), presentation, 0),
            effects: Vec::new(),
        }
    }

    pub fn after(keys: &str) -> Self {
        let mut driver = Self::new(Presentation::default());
        driver.keys(keys);
        driver
    }

    pub fn act(&mut self, action: Action) {
        self.effects.extend(self.app.update(action));
    }

    pub fn press(&mut self, press: Press) {
        if let Some(action) = KeyMap::default().action(press, &self.app) {
            self.act(action);
        }
    }

    /// Presses named keys, and types every other word; `_` is a space.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            match Press::named(word)
                .or((word == "Backspace").then_some(Press::plain(KeyCode::Backspace)))
            {
                Some(press) => self.press(press),
                None => word
                    .replace('_', " ")
                    .chars()
                    .for_each(|c| self.press(Press::plain(KeyCode::Char(c)))),
            }
        }
        self
    }

    pub fn form(&self) -> &Form {
        self.app.form().unwrap()
    }
}
