//! The Cures screen: what would make a failing drive sound.

use super::Shared;
use super::command::{ARROWS, BACK, Command, Offer, moved};
use super::screen::{Behaviour, Reply, Transition};
use crate::catalogue::Catalogues;
use crate::engine::Design;
use crate::engine::advice::cures::{self, NoCure};

#[derive(Debug, Clone)]
pub struct Cures {
    pub failing: Design,
    pub found: Result<Vec<Design>, NoCure>,
    pub selected: usize,
}

impl Cures {
    pub fn of(catalogues: &Catalogues, failing: &Design) -> Self {
        Self {
            found: cures::cures(catalogues, failing),
            failing: failing.clone(),
            selected: 0,
        }
    }

    pub fn listed(&self) -> &[Design] {
        self.found.as_deref().unwrap_or_default()
    }
}

impl Behaviour for Cures {
    fn offers(&self) -> Vec<Offer> {
        if self.listed().is_empty() {
            return vec![BACK];
        }
        vec![
            Offer::new(&[Command::Accept], "take it as the job"),
            Offer::new(ARROWS, "choose"),
            BACK,
        ]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Transition {
        match (command, self.listed().get(self.selected)) {
            (Command::Accept, Some(cure)) => {
                return Transition::Close.then(Reply::Cured(cure.job.clone()));
            }
            (Command::Back, _) => return Transition::Close,
            _ => self.selected = moved(self.selected, self.listed().len(), command),
        }
        Transition::Stay
    }
}
