//! A lesson or an exercise as it is taken, and what is recorded of it.

use tui_input::InputRequest;

use super::Shared;
use super::browser::Browser;
use super::command::{ARROWS, BACK, Command, FORMULAS, Offer, PAGES, Scroll};
use super::entry::Entry;
use super::screen::{Behaviour, Reply, Screen, Transition, Typing};
use super::workshop::Workshop;
use crate::engine::Key;
use crate::training::exercise::Exercise;
use crate::training::progress::Feat;
use crate::training::session::Session;

pub const NO_EXERCISE: &str = "That number gives no exercise. Try the next one.";

#[derive(Debug, Clone)]
pub struct GuidedSession {
    pub session: Session,
    pub entry: Entry,
    pub scroll: Scroll,
}

pub fn screen_for(exercise: Exercise) -> Screen {
    match exercise {
        Exercise::Guided(session) => GuidedSession::new(*session).into(),
        Exercise::Open(open) => Workshop::new(*open).into(),
    }
}

pub fn open(exercise: Option<Exercise>, shared: &mut Shared) -> Transition {
    let Some(exercise) = exercise else {
        shared.tell_error(NO_EXERCISE);
        return Transition::Stay;
    };
    Transition::Open(screen_for(exercise))
}

impl GuidedSession {
    pub fn new(session: Session) -> Self {
        Self {
            session,
            entry: Entry::default(),
            scroll: Scroll::default(),
        }
    }

    fn answer(&mut self, command: Command, shared: &mut Shared) {
        let settled = match command {
            Command::Hint => self.session.hint(),
            _ => self.session.answer(self.entry.text()),
        };
        let kept = if settled.is_some() {
            ""
        } else {
            self.entry.text()
        };
        self.entry = Entry::offering(kept.to_owned());
        if let Some((step, points)) = settled {
            shared.record(vec![Feat::Answered(step, points)]);
        }
    }

    fn go_on(&mut self, shared: &mut Shared) {
        self.session.at += 1;
        if self.session.is_finished() {
            let lesson = self.session.lesson.clone();
            shared.record(vec![lesson.map_or(Feat::Exercise, Feat::Lesson)]);
        }
    }
}

impl Behaviour for GuidedSession {
    fn offers(&self) -> Vec<Offer> {
        let asking = self.session.is_asking();
        let offers = [
            Some(Offer::new(
                &[Command::Accept],
                if asking { "answer" } else { "next" },
            )),
            Offer::new(&[Command::Hint], "hint").only_if(asking),
            Some(BACK),
            Some(FORMULAS),
            Some(Offer::new(ARROWS, "scroll")),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        if command.moves() {
            self.scroll.follow(command);
            return Transition::Stay;
        }
        if command == Command::Formulas {
            let at_hand = self.session.value_at_hand();
            return Transition::open(Browser::formulas(at_hand.unwrap_or(Key::Power)));
        }
        self.scroll = Scroll::default();
        let finished = self.session.is_finished();
        match command {
            Command::Accept | Command::Hint if self.session.is_asking() => {
                self.answer(command, shared)
            }
            Command::Accept if !finished => self.go_on(shared),
            Command::Back if !finished && self.session.at > 0 => {
                self.session.at -= 1;
                self.entry = Entry::default();
            }
            _ if finished && self.session.lesson.is_some() => {
                return Transition::Close.then(Reply::LessonFinished);
            }
            _ => return Transition::Close,
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        if self.session.is_asking() {
            Typing::Answer
        } else {
            Typing::Off
        }
    }

    fn edit(&mut self, requests: &[InputRequest], _: &mut Shared) -> Transition {
        if self.session.is_asking() {
            self.entry.edit(requests);
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }
}
