//! Help for the screen that it was called from.

use super::Shared;
use super::command::{ARROWS, Command, Offer, Scroll};
use super::screen::{Behaviour, Screen, Transition};

#[derive(Debug, Clone)]
pub struct Help {
    /// The commands of the screen from which the help was opened.
    pub listed: Vec<Offer>,
    pub scroll: Scroll,
}

impl Help {
    pub fn of(listed: Vec<Offer>) -> Self {
        Self {
            listed,
            scroll: Scroll::default(),
        }
    }
}

impl Behaviour for Help {
    fn offers(&self) -> Vec<Offer> {
        vec![
            Offer::new(&[Command::Back, Command::Accept], "back"),
            Offer::new(ARROWS, "scroll"),
        ]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Transition {
        match command {
            Command::Back | Command::Accept => return Transition::Close,
            _ => self.scroll.follow(command),
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }

    fn gives_way_to(&self, _: &Screen) -> bool {
        true
    }
}
