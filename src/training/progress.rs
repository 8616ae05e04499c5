//! What one learner has done, and what to practise next.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::course::{Lesson, lessons};
use crate::catalogue::Family;
use crate::engine::Step;
use crate::error::{Error, Result};
use crate::report::document::{Block, Grid, Role, heading};
use crate::text::toml_fault;

const FORMAT: u64 = 1;
/// A step with a lower share of its points needs practice.
const PASS: f64 = 0.8;
/// The steps' names in the file. The last is for faults, and for questions of the plant.
const STEP_KEYS: [&str; 8] = [
    "drive",
    "service",
    "section",
    "diameters",
    "length",
    "count",
    "tension",
    "faults",
];

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub points: f64,
    pub questions: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    format: u64,
    pub learner: String,
    pub lessons: Vec<String>,
    pub exercises: u32,
    steps: BTreeMap<String, Score>,
}

/// What a learner has just done. It is added to the file as that stands, which another wizard may
/// have written since.
#[derive(Debug, Clone, PartialEq)]
pub enum Feat {
    Answered(Step, f64),
    Lesson(String),
    Exercise,
}

pub enum Next {
    Lesson(&'static Lesson),
    Practise(&'static Lesson),
    Exercise,
}

impl Progress {
    pub fn new(learner: &str) -> Self {
        Self {
            format: FORMAT,
            learner: learner.to_owned(),
            ..Self::default()
        }
    }

    pub fn from_toml(text: &str) -> Result<Self> {
        let malformed = |error: toml::de::Error| {
            let (line, cause) = toml_fault(text, &error);
            Error::new(format!("line {line}: {cause}. Mend or remove the file."))
        };
        let format = toml::from_str::<toml::Table>(text)
            .map_err(malformed)?
            .get("format")
            .map(ToString::to_string);
        crate::text::version::check_format(&format.unwrap_or_default(), FORMAT)?;
        toml::from_str(text).map_err(malformed)
    }

    pub fn to_toml(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }

    pub fn record(&mut self, feat: &Feat) {
        match feat {
            Feat::Answered(step, points) => {
                let key = STEP_KEYS[*step as usize];
                let score = self.steps.entry(key.into()).or_default();
                score.points += points;
                score.questions = score.questions.saturating_add(1);
            }
            Feat::Lesson(key) if self.lessons.contains(key) => {}
            Feat::Lesson(key) => self.lessons.push(key.clone()),
            Feat::Exercise => self.exercises = self.exercises.saturating_add(1),
        }
    }

    fn score(&self, step: Step) -> Option<Score> {
        self.steps
            .get(STEP_KEYS[step as usize])
            .copied()
            .filter(|score| score.questions > 0)
    }

    pub fn next(&self) -> Next {
        let share = |lesson: &'static Lesson| {
            self.score(lesson.step()?)
                .map(|score| (score.points / f64::from(score.questions), lesson))
        };
        let weakest = lessons()
            .iter()
            .filter_map(share)
            .filter(|(share, _)| *share < PASS)
            .min_by(|left, right| left.0.total_cmp(&right.0));
        match (
            lessons()
                .iter()
                .find(|lesson| !self.lessons.contains(&lesson.key)),
            weakest,
        ) {
            (Some(lesson), _) => Next::Lesson(lesson),
            (None, Some((_, lesson))) => Next::Practise(lesson),
            (None, None) => Next::Exercise,
        }
    }

    pub fn blocks(&self) -> Vec<Block> {
        let next = match self.next() {
            Next::Lesson(lesson) => format!("Next: the lesson \"{}\".", lesson.title),
            Next::Practise(lesson) => {
                format!("Practise next: \"{}\", your weakest step.", lesson.title)
            }
            Next::Exercise => "Next: exercises, practice in each choice, and open designs.".into(),
        };
        let row = |step: Step| {
            let score = self.score(step)?;
            let name = if step == Step::Result {
                "At the machine"
            } else {
                step.name(Family::V)
            };
            Some(vec![
                name.into(),
                format!("{} of {}", score.points, score.questions),
                format!("{:.0} %", 100.0 * score.points / f64::from(score.questions)),
            ])
        };
        let done = lessons()
            .iter()
            .filter(|lesson| self.lessons.contains(&lesson.key))
            .count();
        let mut blocks = vec![
            Role::Text.text(format!(
                "{done} of {} lessons and {} exercises done.",
                lessons().len(),
                self.exercises
            )),
            Role::Accent.text(next),
        ];
        if !self.steps.is_empty() {
            blocks.extend([
                Block::Gap,
                Block::Grid(Grid::new(
                    &["Step", ">Points", ">Score"],
                    Step::ALL.into_iter().filter_map(row),
                )),
            ]);
        }
        blocks
    }

    /// The learner's progress, written out for a trainer.
    pub fn report(&self) -> Vec<Block> {
        let row = |lesson: &Lesson| {
            (
                if self.lessons.contains(&lesson.key) {
                    "done"
                } else {
                    "open"
                }
                .to_owned(),
                lesson.title.clone(),
            )
        };
        let list = [
            heading("Lessons"),
            Block::Pairs(lessons().iter().map(row).collect()),
            Block::Gap,
        ];
        [Block::Title(format!("Training record of {}", self.learner))]
            .into_iter()
            .chain(self.blocks())
            .chain(list)
            .collect()
    }
}
