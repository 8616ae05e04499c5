//! The History screen: one drive's readings.

use super::Shared;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, Scroll};
use super::screen::{Behaviour, Transition};
use crate::log::entry::LogEntry;
use crate::log::{Book, Standing};

#[derive(Debug, Clone)]
pub struct History {
    pub name: String,
    pub entries: Vec<LogEntry>,
    pub standing: Standing,
    pub scroll: Scroll,
}

impl History {
    pub fn of(tag: Option<&str>, name: &str, log: &Book) -> Self {
        let entries = log.of_drive(tag, name);
        // The latest readings are the ones to see.
        Self {
            name: tag.unwrap_or(name).to_owned(),
            standing: log.standing(entries),
            entries: entries.to_vec(),
            scroll: Scroll::END,
        }
    }
}

impl Behaviour for History {
    fn offers(&self) -> Vec<Offer> {
        vec![BACK, Offer::new(ARROWS, "scroll"), PAGES]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Transition {
        if command == Command::Back {
            return Transition::Close;
        }
        self.scroll.follow(command);
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }
}
