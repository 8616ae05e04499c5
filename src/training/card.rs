//! One screen of a lesson or an exercise.

use serde::Deserialize;

use super::formulas::Formula;
use super::question::{HINTS, Question};
use crate::catalogue::Catalogues;
use crate::engine::{Design, Key};
use crate::report::document::{Block, Role};
use crate::units::Units;

const SKETCH_LINES: usize = 7;
const GROOVE: &str = r"______ _________ ______  rim
######\  belt   /######
- - - -\o o o o/- - - -  datum line
########\_____/########
#########\   /#########  a gap below
##########\_/##########  the belt";
const TOOTH: &str = r"_______________________  belt's back
-o-o-o-o-o-o-o-o-o-o-o-  pitch line
_____       _____        pulley's rim
#####\tooth/#####\tooth
######\___/#######\___/
#######################  pulley";

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Picture {
    Sketch,
    /// The rating against the small pulley, and against its speed.
    Size,
    Speed,
    Sections,
    Tension,
    Steps,
    /// A V-belt in its groove, and a timing belt on its pulley.
    Groove,
    Tooth,
}

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quiz {
    pub options: Vec<String>,
    /// The number of the right option, counted from 1, as the learner types it.
    pub right: usize,
    pub why: String,
    #[serde(default)]
    pub hints: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Task {
    Read,
    Value(Key),
    Pick(Quiz),
}

#[derive(Debug, Clone)]
pub struct Card {
    /// It may name the drive's values as `{key}`.
    pub text: String,
    pub task: Task,
    pub picture: Option<Picture>,
    /// The formulas that are written out below the text.
    pub formulas: Vec<Formula>,
}

impl Card {
    pub fn new(text: impl Into<String>, task: Task) -> Self {
        Self {
            text: text.into(),
            task,
            picture: None,
            formulas: Vec::new(),
        }
    }

    pub fn asked(&self) -> Option<Key> {
        match self.task {
            Task::Value(key) => Some(key),
            Task::Read | Task::Pick(_) => None,
        }
    }

    pub fn introduction(&self, design: &Design) -> Option<Block> {
        (!self.text.is_empty()).then(|| Role::Text.text(design.in_words(&self.text, Units::Metric)))
    }

    /// What stands below the introduction.
    pub fn body(&self, design: &Design, hints: usize, solved: bool) -> Vec<Block> {
        let mut blocks = vec![Block::Gap];
        blocks.extend(
            self.picture
                .into_iter()
                .flat_map(|picture| picture.of(design)),
        );
        blocks.extend(self.formulas.iter().map(Formula::block));
        match &self.task {
            Task::Read => {}
            Task::Value(key) => {
                let Some(question) = Question::new(design, *key) else {
                    return blocks;
                };
                if solved {
                    blocks.extend(question.solution());
                } else if hints > 0 {
                    blocks.push(question.hint(hints));
                }
                blocks.push(Block::Gap);
                blocks.extend(question.givens(solved || hints >= HINTS, &|_| false));
            }
            Task::Pick(quiz) => blocks.extend(quiz.blocks(design, hints, solved)),
        }
        blocks
    }
}

impl Picture {
    fn of(self, design: &Design) -> Vec<Block> {
        let shown = design.shown(Units::Metric);
        match self {
            Self::Sketch => Vec::from_iter(shown.sketch(SKETCH_LINES)),
            Self::Size => shown.charts().into_iter().take(1).collect(),
            Self::Speed => shown.charts().into_iter().skip(1).collect(),
            Self::Sections => Vec::from_iter(shown.section_chart(&Catalogues::built_in())),
            Self::Tension => Vec::from_iter(shown.tension_table()),
            Self::Groove => vec![Block::Figure(GROOVE)],
            Self::Tooth => vec![Block::Figure(TOOTH)],
            Self::Steps => shown.tension_steps(),
        }
    }
}

impl Quiz {
    fn blocks(&self, design: &Design, hints: usize, solved: bool) -> Vec<Block> {
        let words = |text: &str| design.in_words(text, Units::Metric);
        let option = |(number, option): (usize, &String)| {
            Block::Item(Role::Accent.span(format!("{number}.")), words(option))
        };
        let options = (1..).zip(&self.options);
        if solved {
            let right = options.filter(|(number, _)| *number == self.right);
            let why = [Block::Gap, Role::Text.text(words(&self.why))];
            return right.map(option).chain(why).collect();
        }
        let hint = hints.checked_sub(1).and_then(|stage| self.hints.get(stage));
        let hint = hint.map(|hint| Role::Accent.text(format!("Hint: {hint}")));
        options.map(option).chain(hint).collect()
    }
}
