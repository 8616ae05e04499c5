//! Help for the screen that it was called from.

use super::Shared;
use super::command::{ARROWS, Command, Offer, Scroll};
use super::screen::{Behaviour, Screen, Turn};

#[derive(Debug, Clone)]
pub struct Help {
    /// Those of the screen below.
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

    fn command(&mut self, command: Command, _: &mut Shared) -> Turn {
        match command {
            Command::Back | Command::Accept => return Turn::Close,
            _ => self.scroll.follow(command),
        }
        Turn::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }

    fn gives_way_to(&self, _: &Screen) -> bool {
        true
    }
}
