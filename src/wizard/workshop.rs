//! An open design as it is taken, and what is recorded of it.

use tui_input::InputRequest;

use super::Shared;
use super::browser::Browser;
use super::command::{ARROWS, BACK, Command, FORMULAS, Offer, PAGES, Scroll};
use super::entry::Entry;
use super::screen::{Behaviour, Transition, Typing};
use crate::engine::Key;
use crate::training::open::{OpenDesign, OpenPage};
use crate::training::progress::Feat;

#[derive(Debug, Clone)]
pub struct Workshop {
    pub open: OpenDesign,
    pub entry: Entry,
    pub scroll: Scroll,
}

impl Workshop {
    pub fn new(open: OpenDesign) -> Self {
        Self {
            open,
            entry: Entry::default(),
            scroll: Scroll::default(),
        }
    }

    fn accept(&mut self, shared: &mut Shared) {
        let points = self.open.accept(self.entry.text());
        if !points.is_empty() {
            let answered = points
                .into_iter()
                .map(|(step, points)| Feat::Answered(step, points));
            shared.record(answered.chain([Feat::Exercise]).collect());
        }
        match self.open.feedback {
            Some(_) => self.entry.fresh = true,
            None => self.show_page(),
        }
    }

    fn show_page(&mut self) {
        self.entry = Entry::offering(self.open.earlier_answer().to_owned());
        self.scroll = Scroll::default();
    }
}

impl Behaviour for Workshop {
    fn offers(&self) -> Vec<Offer> {
        let accept = match self.open.page {
            OpenPage::Brief => "next",
            OpenPage::Question(_) => "answer",
            OpenPage::Verdict(_) => "done",
        };
        let accept = Offer::new(&[Command::Accept], accept);
        vec![accept, BACK, Offer::new(ARROWS, "scroll"), FORMULAS, PAGES]
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        match command {
            Command::Formulas => return Transition::open(Browser::formulas(Key::DesignPower)),
            Command::Accept if matches!(self.open.page, OpenPage::Verdict(_)) => {
                return Transition::Close;
            }
            Command::Accept => self.accept(shared),
            Command::Back if self.open.go_back() => self.show_page(),
            Command::Back => return Transition::Close,
            _ => self.scroll.follow(command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        match self.open.choice() {
            Some(_) => Typing::Answer,
            None => Typing::Off,
        }
    }

    fn edit(&mut self, requests: &[InputRequest], _: &mut Shared) -> Transition {
        if self.open.choice().is_some() {
            self.entry.edit(requests);
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }
}
