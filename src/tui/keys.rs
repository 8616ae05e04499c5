//! The key map: from keys to commands, and from commands back to the names that the key bar and the
//! help show.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::to_input_request;

use crate::store::settings::Placed;
use crate::text::{quoted, suggestion};
use crate::wizard::command::Command;
use crate::wizard::screen::Typing;
use crate::wizard::{Action, App};

/// Each command's name in the settings, and its keys. Every F-key has a twin that any terminal can
/// send.
const DEFAULTS: [(Command, &str, &str); 36] = [
    (Command::Accept, "accept", "Enter"),
    (Command::Back, "back", "Esc"),
    (Command::Up, "up", "Up k"),
    (Command::Down, "down", "Down j"),
    (Command::PageUp, "page_up", "PgUp"),
    (Command::PageDown, "page_down", "PgDn"),
    (Command::First, "first", "Home"),
    (Command::Last, "last", "End"),
    (Command::Next, "next_field", "Tab"),
    (Command::Previous, "previous_field", "Shift-Tab"),
    (Command::Help, "help", "? F1 Ctrl-Y"),
    (Command::Explain, "explain", "Ctrl-E F2 e"),
    (Command::More, "more", "Ctrl-O F3 m"),
    (Command::Compare, "compare", "Ctrl-T F4 c"),
    (Command::Cures, "cures", "w F11"),
    (Command::Units, "units", "Ctrl-N F5 u"),
    (Command::Save, "save", "Ctrl-K F6 s"),
    (Command::Export, "export", "Ctrl-X F7 x"),
    (Command::Glossary, "glossary", "Ctrl-G F8 g"),
    (Command::Guide, "troubleshooting", "Ctrl-P F9 t"),
    (Command::Sort, "sort", "s"),
    (Command::Family, "family", "f"),
    (Command::Catalogue, "range", "r"),
    (Command::Mark, "mark", "Space"),
    (Command::SideBySide, "side_by_side", "v"),
    (Command::Hint, "hint", "Tab"),
    (Command::Formulas, "formulas", "Ctrl-E F2"),
    (Command::Check, "check", "Ctrl-A"),
    (Command::Steps, "steps", "Ctrl-F F10"),
    (Command::Release, "release", "Ctrl-R F12"),
    (Command::Order, "order", "Ctrl-B"),
    (Command::History, "history", "Ctrl-V"),
    (Command::NextDue, "next_due", "Ctrl-D"),
    (Command::Quit, "quit", "Ctrl-C q"),
    (Command::Suspend, "suspend", "Ctrl-Z"),
    (Command::Repaint, "repaint", "Ctrl-L"),
];

/// Settings that are older than these commands may take all of their keys, and still hold.
const MAY_LOSE_KEYS: [Command; 10] = [
    Command::First,
    Command::Last,
    Command::Order,
    Command::History,
    Command::NextDue,
    Command::Cures,
    Command::Formulas,
    Command::Check,
    Command::Steps,
    Command::Release,
];

const NAMED: [(&str, KeyCode); 14] = [
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Space", KeyCode::Char(' ')),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
    ("Insert", KeyCode::Insert),
];

/// A key, after all that terminals differ in has been taken out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Press {
    pub code: KeyCode,
    pub control: bool,
}

impl Press {
    pub const fn plain(code: KeyCode) -> Self {
        Self {
            code,
            control: false,
        }
    }

    pub const fn with_control(letter: char) -> Self {
        Self {
            code: KeyCode::Char(letter),
            control: true,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        if let Some((_, code)) = NAMED
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
        {
            return Some(Self::plain(*code));
        }
        let lower = name.to_lowercase();
        let control = ["ctrl-", "ctrl+", "c-"]
            .iter()
            .find_map(|prefix| lower.strip_prefix(prefix));
        match (
            control.map(str::as_bytes),
            name.chars().count(),
            lower
                .strip_prefix('f')
                .and_then(|number| number.parse().ok()),
        ) {
            // Terminals send these four as Backspace, Tab and Enter.
            (Some([b'h' | b'i' | b'j' | b'm']), ..) => None,
            (Some([letter @ b'a'..=b'z']), ..) => Some(Self {
                code: KeyCode::Char(char::from(*letter)),
                control: true,
            }),
            (None, 1, _) => name.chars().next().map(|c| Self::plain(KeyCode::Char(c))),
            (None, _, Some(number @ 1..=12)) => Some(Self::plain(KeyCode::F(number))),
            _ => None,
        }
    }

    pub fn name(self) -> String {
        match (self.code, NAMED.iter().find(|(_, code)| *code == self.code)) {
            (_, Some((name, _))) => (*name).into(),
            (KeyCode::Char(letter), _) if self.control => {
                format!("Ctrl-{}", letter.to_ascii_uppercase())
            }
            (code, _) => code.to_string(),
        }
    }

    /// True where the key is a character of the answer, or moves the cursor in it.
    fn is_typed(self, typing: Typing) -> bool {
        let KeyCode::Char(c) = self.code else {
            return typing != Typing::Off && matches!(self.code, KeyCode::Home | KeyCode::End);
        };
        match typing {
            Typing::Off => false,
            Typing::Answer => !self.control && c != '?',
            Typing::FreeText => !self.control,
        }
    }
}

#[derive(Debug, Clone)]
pub struct KeyMap(Vec<(Command, Vec<Press>)>);

impl Default for KeyMap {
    fn default() -> Self {
        Self(
            DEFAULTS
                .iter()
                .map(|(command, _, keys)| {
                    (*command, keys.split(' ').filter_map(Press::named).collect())
                })
                .collect(),
        )
    }
}

impl KeyMap {
    /// The defaults with the user's bindings in their place, and the mistakes among those.
    pub fn with(bindings: &[Placed<(String, Vec<String>)>]) -> (Self, Vec<String>) {
        let mut map = Self::default();
        let mistakes = bindings.iter().filter_map(
            |Placed {
                 place,
                 value: (name, keys),
             }| {
                map.bind(name, keys)
                    .err()
                    .map(|cause| format!("{place}: {cause} The default is used."))
            },
        );
        let mistakes = mistakes.collect();
        (map, mistakes)
    }

    fn bind(&mut self, name: &str, keys: &[String]) -> Result<(), String> {
        let names = DEFAULTS.map(|(_, name, _)| name);
        let place = names
            .iter()
            .position(|known| *known == name)
            .ok_or_else(|| {
                format!(
                    "{} is not a command.{}",
                    quoted(name),
                    suggestion(name, names)
                )
            })?;
        let press = |key: &String| {
            Press::named(key).ok_or_else(|| {
                format!(
                    "{} is not a key. Write it like F2, Ctrl-E, PgDn or x.",
                    quoted(key)
                )
            })
        };
        let presses = keys
            .iter()
            .map(press)
            .collect::<Result<Vec<Press>, String>>()?;
        let mut changed = self.0.clone();
        changed.iter_mut().for_each(|(_, keys)| {
            keys.retain(|key| !presses.contains(key) || self.0[place].1.contains(key))
        });
        changed[place].1 = presses;
        match changed
            .iter()
            .position(|(command, keys)| keys.is_empty() && !MAY_LOSE_KEYS.contains(command))
        {
            Some(bare) => return Err(format!("That would leave {} without a key.", names[bare])),
            None => self.0 = changed,
        }
        Ok(())
    }

    /// A command's keys that work while the screen is as it is.
    pub fn keys(&self, command: Command, typing: Typing) -> Vec<Press> {
        let all = self
            .0
            .iter()
            .filter(|(bound, _)| *bound == command)
            .flat_map(|(_, keys)| keys);
        all.copied().filter(|key| !key.is_typed(typing)).collect()
    }

    pub fn action(&self, press: Press, app: &App) -> Option<Action> {
        // Whatever the settings say, there is a way out.
        if press == Press::with_control('c') {
            return Some(Action::Command(Command::Quit));
        }
        let typing = app.typing();
        let command = app
            .commands()
            .find(|command| self.keys(*command, typing).contains(&press));
        command.map(Action::Command).or_else(|| {
            let modifiers = if press.control {
                KeyModifiers::CONTROL
            } else {
                KeyModifiers::NONE
            };
            let request = to_input_request(&Event::Key(KeyEvent::new(press.code, modifiers)))?;
            (typing != Typing::Off).then(|| Action::Edit(vec![request]))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_key_has_a_plain_twin_and_nothing_needs_ctrl_s() {
        for (command, keys) in KeyMap::default().0 {
            assert!(
                keys.iter().any(|key| !matches!(key.code, KeyCode::F(_))),
                "{command:?}"
            );
            assert!(!keys.contains(&Press::named("Ctrl-S").unwrap()));
        }
    }

    #[test]
    fn a_binding_replaces_the_default_unless_it_is_a_mistake() {
        let binding = |name: &str, key: &str| Placed {
            place: "here".into(),
            value: (name.to_owned(), vec![key.to_owned()]),
        };
        let (map, mistakes) = KeyMap::with(&[
            binding("explain", "f6"),
            binding("more", "Hyper-X"),
            binding("help", "Enter"),
            binding("explian", "x"),
        ]);
        assert_eq!(
            map.keys(Command::Explain, Typing::Off),
            [Press::plain(KeyCode::F(6))]
        );
        assert!(
            !map.keys(Command::Save, Typing::Off)
                .contains(&Press::plain(KeyCode::F(6)))
        );
        assert_eq!(
            map.keys(Command::Accept, Typing::Off),
            [Press::plain(KeyCode::Enter)]
        );
        assert_eq!(mistakes.len(), 3);
    }
}
