//! An exercise on paper, and its solution apart from it.

use super::card::Card;
use super::question::Question;
use super::session::Session;
use crate::engine::Key;
use crate::report::document::{Block, Role};

pub fn head(title: &str) -> Vec<Block> {
    vec![
        Block::Title(title.into()),
        Role::Text.text("Name: ______________________"),
    ]
}

impl Session {
    pub fn worksheet(&self) -> Vec<Block> {
        let is_asked = |key: Key| self.cards.iter().any(|card| card.asked() == Some(key));
        let mut blocks = head(&self.title);
        for (number, card) in self.cards.iter().enumerate() {
            let Some(question) = self.question(card) else {
                blocks.extend(self.in_full(card, false));
                continue;
            };
            let prompt = question.prompt();
            blocks.push(Block::Subheading(format!("{number}. {prompt}: __________")));
            blocks.extend(card.introduction(&self.design));
            blocks.extend(question.givens(false, &is_asked));
        }
        blocks
    }

    pub fn solution(&self) -> Vec<Block> {
        let mut blocks = vec![Block::Title(format!("Solution: {}", self.title))];
        for (number, card) in self.cards.iter().enumerate() {
            let Some(question) = self.question(card) else {
                blocks.extend(self.in_full(card, true));
                continue;
            };
            blocks.push(Block::Subheading(format!(
                "{number}. {}",
                question.prompt()
            )));
            blocks.extend(question.solution());
        }
        blocks
    }

    fn in_full(&self, card: &Card, solved: bool) -> Vec<Block> {
        let introduction = [Block::Gap]
            .into_iter()
            .chain(card.introduction(&self.design));
        introduction
            .chain(card.body(&self.design, 0, solved))
            .collect()
    }

    fn question(&self, card: &Card) -> Option<Question<'_>> {
        Question::new(&self.design, card.asked()?)
    }
}
