//! Plays a user at the keys, for tests.

use crossterm::event::KeyCode;

use super::keys::{KeyMap, Press};
use crate::Catalogues;
use crate::report::Presentation;
use crate::wizard::form::Form;
use crate::wizard::{Action, App, Effect};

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

    /// Presses named keys, and types every other word; `_` is a space. `@Check` opens the
    /// menu's line that begins so.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            if let Some(label) = word.strip_prefix('@') {
                self.open_from_menu(&label.replace('_', " "));
                continue;
            }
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

    fn open_from_menu(&mut self, label: &str) {
        let crate::wizard::screen::Screen::Menu(menu) = &mut self.app.screen else {
            panic!("no menu")
        };
        let items = menu.items(&self.app.shared);
        menu.selected = items
            .iter()
            .position(|item| item.label.starts_with(label))
            .unwrap();
        self.keys("Enter");
    }

    pub fn form(&self) -> &Form {
        self.app.form().unwrap()
    }
}
