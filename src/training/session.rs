//! One lesson or exercise as it is being taken.

use super::card::{Card, Quiz, Task};
use super::marking::{self, Mark, mark, value_of};
use super::question::{HINTS, Question};
use super::slips::Slip;
use crate::engine::{Design, Key, Origin, Step};
use crate::report::document::{Block, Role, Span};
use crate::units::significant;

/// What each hint and each wrong try costs, of the one point for a question.
const COST: f64 = 0.25;
const TRIES: usize = 2;

#[derive(Debug, Clone, Default)]
struct Attempt {
    hints: usize,
    wrong: usize,
    points: Option<f64>,
    feedback: Option<Span>,
}

#[derive(Debug, Clone)]
pub struct Session {
    pub title: String,
    /// The lesson's key; an exercise has none.
    pub lesson: Option<String>,
    pub design: Design,
    pub cards: Vec<Card>,
    pub at: usize,
    /// The step that a lesson is about. What comes after it, later lessons will ask for.
    pub horizon: Option<Step>,
    attempts: Vec<Attempt>,
}

impl Session {
    pub fn new(title: String, lesson: Option<String>, design: Design, cards: Vec<Card>) -> Self {
        Self {
            title,
            lesson,
            design,
            attempts: vec![Attempt::default(); cards.len()],
            cards,
            at: 0,
            horizon: None,
        }
    }

    pub fn task(&self) -> &Task {
        self.cards
            .get(self.at)
            .map_or(&Task::Read, |card| &card.task)
    }

    pub fn is_finished(&self) -> bool {
        self.at >= self.cards.len()
    }

    /// True while the card waits for an answer.
    pub fn is_asking(&self) -> bool {
        *self.task() != Task::Read && self.attempts[self.at].points.is_none()
    }

    fn open_questions(&self) -> impl Iterator<Item = Key> {
        let cards = self.cards.iter().zip(&self.attempts);
        let open = cards.filter(|(_, attempt)| attempt.points.is_none());
        open.filter_map(|(card, _)| card.asked())
    }

    /// The value that is asked next, or else the last one that was.
    pub fn value_at_hand(&self) -> Option<Key> {
        let (before, after) = self.cards.split_at(self.at.min(self.cards.len()));
        after
            .iter()
            .chain(before.iter().rev())
            .find_map(Card::asked)
    }

    /// The step of the procedure that the learner is at.
    pub fn step(&self) -> Step {
        let at_hand = self.value_at_hand().map(Key::step);
        self.horizon.or(at_hand).unwrap_or(Step::Drive)
    }

    /// What is asked beyond that step.
    pub fn values_ahead(&self) -> impl Iterator<Item = Key> {
        let asked = self.cards.iter().filter_map(Card::asked);
        asked.filter(|key| self.horizon.is_some_and(|horizon| key.step() > horizon))
    }

    /// A value is hidden while it is still to be found, and so is all that follows it, which would
    /// give it away.
    pub fn hides(&self, key: Key) -> bool {
        let origin = self.design.traced(key).map(|traced| &traced.origin);
        !matches!(origin, Some(Origin::Given)) && self.open_questions().any(|open| open <= key)
    }

    pub fn prompt(&self) -> String {
        match self.task() {
            Task::Value(key) => Question::new(&self.design, *key)
                .map(|question| question.prompt())
                .unwrap_or_default(),
            _ => "Number of your answer".into(),
        }
    }

    /// Marks an answer. Gives the step and the points once the question is settled.
    pub fn answer(&mut self, text: &str) -> Option<(Step, f64)> {
        let text = text.trim();
        let marked = match self.task() {
            _ if !self.is_asking() => return None,
            _ if text.is_empty() => {
                Err("Type a number or a sum, such as 50*1.3, or ask for a hint.".into())
            }
            Task::Value(key) => {
                let marked = |value: f64| (mark(&self.design, *key, value), significant(value, 5));
                value_of(text, *key).map(marked)
            }
            Task::Pick(quiz) => mark_pick(quiz, text),
            Task::Read => return None,
        };
        let attempt = &mut self.attempts[self.at];
        attempt.feedback = Some(match (marking::on_the_side(text), marked) {
            (Some(result), _) => result,
            (None, Err(advice)) => Role::Warning.span(format!("! {advice}")),
            (None, Ok((mark, value))) => attempt.take(mark, &value),
        });
        self.settled()
    }

    /// Gives the next hint, and after the last one the answer.
    pub fn hint(&mut self) -> Option<(Step, f64)> {
        let hints = match self.task() {
            _ if !self.is_asking() => return None,
            Task::Pick(quiz) => quiz.hints.len(),
            Task::Read | Task::Value(_) => HINTS,
        };
        let attempt = &mut self.attempts[self.at];
        attempt.hints += 1;
        attempt.points = (attempt.hints > hints).then_some(0.0);
        attempt.feedback = None;
        self.settled()
    }

    fn settled(&self) -> Option<(Step, f64)> {
        let step = self.cards[self.at].asked().map_or(Step::Result, Key::step);
        Some((step, self.attempts[self.at].points?))
    }

    pub fn feedback(&self) -> Option<&Span> {
        self.attempts.get(self.at)?.feedback.as_ref()
    }

    /// The points won, and the number of questions.
    pub fn score(&self) -> (f64, usize) {
        let points = self.attempts.iter().filter_map(|attempt| attempt.points);
        let questions = self.cards.iter().filter(|card| card.task != Task::Read);
        (
            points.fold(0.0, |sum, points| sum + points),
            questions.count(),
        )
    }

    pub fn blocks(&self) -> Vec<Block> {
        let Some((card, attempt)) = self.cards.get(self.at).zip(self.attempts.get(self.at)) else {
            let (points, questions) = self.score();
            return vec![
                Role::Ok.text(format!("✓ Done: {points} of {questions} points.")),
                Block::Gap,
                Role::Text.text("Each hint and each wrong try cost a quarter of a point."),
            ];
        };
        // The hint or the working must be in sight, so the introduction makes room for it.
        let is_solved = attempt.points.is_some();
        let makes_room = card.asked().is_some() && (attempt.hints > 0 || is_solved);
        let introduction = if makes_room {
            None
        } else {
            card.introduction(&self.design)
        };
        let body = card.body(&self.design, attempt.hints, is_solved);
        introduction.into_iter().chain(body).collect()
    }
}

fn mark_pick(quiz: &Quiz, text: &str) -> Result<(Mark, String), String> {
    match text.parse::<usize>() {
        Ok(number) if number == quiz.right => Ok((Mark::Right, text.to_owned())),
        Ok(number) if (1..=quiz.options.len()).contains(&number) => {
            Ok((Mark::Wrong, text.to_owned()))
        }
        _ => Err(format!("Type a number from 1 to {}.", quiz.options.len())),
    }
}

impl Attempt {
    /// Takes the learner's answer, and gives what is said in reply.
    fn take(&mut self, mark: Mark, value: &str) -> Span {
        let diagnosis = match mark {
            Mark::Right => {
                self.points = Some((1.0 - COST * (self.hints + self.wrong) as f64).max(COST));
                return Role::Ok.span(format!("✓ {value} is right."));
            }
            // Being ahead is no mistake, and costs nothing.
            Mark::Slipped(slip @ Slip::OneStepAhead) => {
                return Role::Warning.span(format!("! {}", slip.diagnosis()));
            }
            Mark::Slipped(slip) => slip.diagnosis(),
            Mark::Wrong if self.wrong + 1 < TRIES => "Try again, or ask for a hint.",
            Mark::Wrong => "We go on from the right answer.",
        };
        self.wrong += 1;
        self.points = (self.wrong >= TRIES).then_some(0.0);
        Role::Error.span(format!("✗ Not {value}. {diagnosis}"))
    }
}
