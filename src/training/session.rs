//! One lesson or exercise as it is being taken.

use super::marking::{Mark, mark, value_of};
use super::question::{HINTS, Question};
use super::slips::Slip;
use crate::engine::{Code, Design, Key, Step};
use crate::report::document::{Block, Role, Span};
use crate::units::{Units, significant};

/// What each hint and each wrong try costs, of the one point for a question.
const COST: f64 = 0.25;
const TRIES: usize = 2;

/// What may be wrong with a faulty drive, in the order in which it is offered.
pub const FAULTS: [(Code, &str); 5] = [
    (Code::Overloaded, "The belts cannot carry the load"),
    (
        Code::PulleyTooSmall,
        "A pulley is too small for the section",
    ),
    (
        Code::CentreMismatch,
        "The belt's length does not match the centres",
    ),
    (Code::TensionLow, "It is too slack"),
    (Code::TensionHigh, "It is too tight"),
];

#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Picture {
    Sketch,
    /// The rating against the small pulley, and against its speed.
    Size,
    Speed,
    Tension,
    Steps,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Task {
    Read,
    Value(Key),
    Fault(Code),
}

#[derive(Debug, Clone)]
pub struct Card {
    /// It may name the drive's values as `{key}`.
    pub text: String,
    pub task: Task,
    pub picture: Option<Picture>,
}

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
        }
    }

    pub fn task(&self) -> Task {
        self.cards.get(self.at).map_or(Task::Read, |card| card.task)
    }

    pub fn is_finished(&self) -> bool {
        self.at >= self.cards.len()
    }

    /// True while the card waits for an answer.
    pub fn is_asking(&self) -> bool {
        self.task() != Task::Read && self.attempts[self.at].points.is_none()
    }

    fn open_questions(&self) -> impl Iterator<Item = Key> {
        let open = self
            .cards
            .iter()
            .zip(&self.attempts)
            .filter(|(_, attempt)| attempt.points.is_none());
        open.filter_map(|(card, _)| {
            if let Task::Value(key) = card.task {
                Some(key)
            } else {
                None
            }
        })
    }

    /// The step of the procedure that the learner is at.
    pub fn step(&self) -> Step {
        let asked = |card: &Card| {
            if let Task::Value(key) = card.task {
                Some(key.step())
            } else {
                None
            }
        };
        let (before, after) = self.cards.split_at(self.at.min(self.cards.len()));
        after
            .iter()
            .find_map(asked)
            .or(before.iter().rev().find_map(asked))
            .unwrap_or(Step::Drive)
    }

    /// A value is hidden while it is still to be found, and so is all that follows it, which would
    /// give it away.
    pub fn hides(&self, key: Key) -> bool {
        let given = self
            .design
            .traced(key)
            .is_some_and(|traced| matches!(traced.origin, crate::engine::Origin::Given));
        !given && self.open_questions().any(|open| open <= key)
    }

    pub fn prompt(&self) -> String {
        match self.task() {
            Task::Value(key) => Question::new(&self.design, key)
                .map(|question| question.prompt())
                .unwrap_or_default(),
            _ => "Number of the fault".into(),
        }
    }

    /// Marks an answer. Gives the step and the points once the question is settled.
    pub fn answer(&mut self, text: &str) -> Option<(Step, f64)> {
        let marked = match self.task() {
            _ if text.trim().is_empty() => {
                Err("Type a number or a sum, such as 50*1.3, or ask for a hint.".into())
            }
            Task::Value(key) => value_of(text, key)
                .map(|value| (mark(&self.design, key, value), significant(value, 5))),
            Task::Fault(code) => {
                match text
                    .trim()
                    .parse::<usize>()
                    .ok()
                    .and_then(|number| FAULTS.get(number.checked_sub(1)?))
                {
                    Some((chosen, _)) => Ok((
                        if *chosen == code {
                            Mark::Right
                        } else {
                            Mark::Wrong
                        },
                        text.trim().to_owned(),
                    )),
                    None => Err(format!("Type a number from 1 to {}.", FAULTS.len())),
                }
            }
            Task::Read => return None,
        };
        let attempt = self
            .attempts
            .get_mut(self.at)
            .filter(|attempt| attempt.points.is_none())?;
        match marked {
            Err(advice) => attempt.feedback = Some(Role::Warning.span(format!("! {advice}"))),
            // Being ahead is no mistake, and costs nothing.
            Ok((Mark::Slipped(slip @ Slip::OneStepAhead), _)) => {
                attempt.feedback = Some(Role::Warning.span(format!("! {}", slip.diagnosis())));
            }
            Ok((Mark::Right, value)) => {
                attempt.points =
                    Some((1.0 - COST * (attempt.hints + attempt.wrong) as f64).max(COST));
                attempt.feedback = Some(Role::Ok.span(format!("✓ {value} is right.")));
            }
            Ok((wrong, value)) => {
                attempt.wrong += 1;
                attempt.points = (attempt.wrong >= TRIES).then_some(0.0);
                let diagnosis = if let Mark::Slipped(slip) = wrong {
                    slip.diagnosis()
                } else {
                    ""
                };
                let next = if attempt.points.is_some() {
                    "We go on from the right value."
                } else {
                    "Try again."
                };
                attempt.feedback = Some(Role::Error.span(format!(
                    "✗ Not {value}. {}",
                    if diagnosis.is_empty() {
                        next
                    } else {
                        diagnosis
                    }
                )));
            }
        }
        self.settled()
    }

    /// Gives the next hint, and after the last one the answer.
    pub fn hint(&mut self) -> Option<(Step, f64)> {
        let asking = self.is_asking();
        let attempt = self.attempts.get_mut(self.at).filter(|_| asking)?;
        attempt.hints += 1;
        attempt.points = (attempt.hints > HINTS).then_some(0.0);
        attempt.feedback = None;
        self.settled()
    }

    fn settled(&self) -> Option<(Step, f64)> {
        let step = if let Task::Value(key) = self.task() {
            key.step()
        } else {
            Step::Result
        };
        Some((step, self.attempts[self.at].points?))
    }

    pub fn feedback(&self) -> Option<&Span> {
        self.attempts.get(self.at)?.feedback.as_ref()
    }

    /// The points won, and the number of questions.
    pub fn score(&self) -> (f64, usize) {
        (
            self.attempts
                .iter()
                .filter_map(|attempt| attempt.points)
                .fold(0.0, |sum, points| sum + points),
            self.cards
                .iter()
                .filter(|card| card.task != Task::Read)
                .count(),
        )
    }

    pub fn blocks(&self) -> Vec<Block> {
        let (Some(card), Some(attempt)) = (self.cards.get(self.at), self.attempts.get(self.at))
        else {
            let (points, questions) = self.score();
            return vec![
                Role::Ok.text(format!("✓ Done: {points} of {questions} points.")),
                Block::Gap,
                Role::Text.text("Each hint and each wrong try cost a quarter of a point."),
            ];
        };
        let mut blocks = card.blocks(&self.design, attempt.hints, attempt.points.is_some());
        // The hint or the answer must be in sight, so the introduction makes room for it.
        if card.task != Task::Read
            && (attempt.hints > 0 || attempt.points.is_some())
            && !card.text.is_empty()
        {
            blocks.remove(0);
        }
        blocks
    }
}

impl Card {
    pub fn blocks(&self, design: &Design, hints: usize, solved: bool) -> Vec<Block> {
        let shown = design.shown(Units::Metric);
        let mut blocks: Vec<Block> = Some(&self.text)
            .filter(|text| !text.is_empty())
            .map(|text| Role::Text.text(design.in_words(text, Units::Metric)))
            .into_iter()
            .collect();
        blocks.push(Block::Gap);
        blocks.extend(match self.picture {
            Some(Picture::Sketch) => shown.sketch(7).into_iter().collect(),
            Some(Picture::Size) => shown.charts().into_iter().take(1).collect(),
            Some(Picture::Speed) => shown.charts().into_iter().skip(1).collect(),
            Some(Picture::Tension) => shown.tension_table().into_iter().collect(),
            Some(Picture::Steps) => shown.tension_steps(),
            None => Vec::new(),
        });
        match self.task {
            Task::Read => {}
            Task::Value(key) => {
                let Some(question) = Question::new(design, key) else {
                    return blocks;
                };
                blocks.extend(if solved {
                    question.solution()
                } else {
                    Some(question.hint(hints))
                        .filter(|_| hints > 0)
                        .into_iter()
                        .collect()
                });
                blocks.push(Block::Gap);
                blocks.extend(question.givens(solved || hints >= HINTS, &|_| false));
            }
            Task::Fault(code) if solved => blocks.extend(
                design
                    .findings()
                    .iter()
                    .filter(|finding| finding.code == code)
                    .map(|finding| shown.finding(finding)),
            ),
            Task::Fault(_) => {
                blocks.extend((1..).zip(FAULTS).map(|(number, (_, fault))| {
                    Block::Item(Role::Accent.span(format!("{number}.")), fault.into())
                }));
                let advice = [
                    "Hint: take the five in turn, and compare what the drive has with what it \
                     needs.",
                    "Hint: compare needed with fitted, the pulley with its minimum, and \
                     calculated with measured centres.",
                    "Hint: the measured tension should be 0.95 to 1.5 times the static tension.",
                ];
                blocks.extend(
                    hints
                        .checked_sub(1)
                        .and_then(|stage| advice.get(stage))
                        .map(|advice| Role::Accent.text(*advice)),
                );
            }
        }
        blocks
    }
}
