//! The list of a form's steps, from which one key leads to any.

use tui_input::InputRequest;

use super::Shared;
use super::command::{ARROWS, BACK, Command, Offer, moved};
use super::form::page::Page;
use super::screen::{Behaviour, Reply, Transition, Typing};
use crate::catalogue::Family;

#[derive(Debug, Clone)]
pub struct Steps {
    pub pages: Vec<Page>,
    pub family: Family,
    pub selected: usize,
}

impl Steps {
    pub fn around(page: Page, family: Family) -> Self {
        Self {
            pages: Page::all(page.mode()),
            family,
            selected: page.place(),
        }
    }

    fn go_to(&self, place: usize) -> Transition {
        self.pages.get(place).map_or(Transition::Stay, |page| {
            Transition::Close.then(Reply::GoTo(*page))
        })
    }
}

impl Behaviour for Steps {
    fn offers(&self) -> Vec<Offer> {
        vec![
            Offer::new(&[Command::Accept], "go"),
            Offer::new(ARROWS, "choose"),
            BACK,
        ]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Transition {
        match command {
            Command::Back => return Transition::Close,
            Command::Accept => return self.go_to(self.selected),
            _ => self.selected = moved(self.selected, self.pages.len(), command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    fn edit(&mut self, requests: &[InputRequest], _: &mut Shared) -> Transition {
        match requests {
            [InputRequest::InsertChar(digit @ '1'..='9')] => {
                self.go_to(*digit as usize - '1' as usize)
            }
            _ => Transition::Stay,
        }
    }
}
