//! An exercise on paper, and its solution apart from it.

use super::question::Question;
use super::session::{Session, Task};
use crate::engine::Key;
use crate::report::document::{Block, Role};
use crate::units::Units;

impl Session {
    pub fn worksheet(&self) -> Vec<Block> {
        let mut blocks = vec![
            Block::Title(self.title.clone()),
            Role::Text.text("Name: ______________________"),
        ];
        for (number, card) in self.cards.iter().enumerate() {
            let Some(question) = self.question(card.task) else {
                blocks.push(Block::Gap);
                blocks.extend(card.blocks(&self.design, 0, false));
                continue;
            };
            blocks.push(Block::Subheading(format!(
                "{number}. {}: __________",
                question.prompt()
            )));
            blocks.extend(
                Some(&card.text)
                    .filter(|text| !text.is_empty())
                    .map(|text| Role::Text.text(self.design.in_words(text, Units::Metric))),
            );
            blocks.extend(question.givens(false, &|key| self.asks(key)));
        }
        blocks
    }

    pub fn solution(&self) -> Vec<Block> {
        let mut blocks = vec![Block::Title(format!("Solution: {}", self.title))];
        for (number, card) in self.cards.iter().enumerate() {
            match self.question(card.task) {
                Some(question) => blocks.extend(
                    [Block::Subheading(format!(
                        "{number}. {}",
                        question.prompt()
                    ))]
                    .into_iter()
                    .chain(question.solution()),
                ),
                None => blocks.extend([Block::Gap].into_iter().chain(card.blocks(
                    &self.design,
                    0,
                    true,
                ))),
            }
        }
        blocks
    }

    fn question(&self, task: Task) -> Option<Question<'_>> {
        if let Task::Value(key) = task {
            Question::new(&self.design, key)
        } else {
            None
        }
    }

    fn asks(&self, key: Key) -> bool {
        self.cards.iter().any(|card| card.task == Task::Value(key))
    }
}
