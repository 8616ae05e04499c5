//! What the calculator found, and the belts that a worn one may be.

use serde_json::{Map, Value, json};

use super::document::{Block, Grid, Role};
use super::summary::Shown;
use crate::catalogue::belt::Belt;
use crate::engine::{Design, Level};
use crate::json::{self, number};

const TELLING_APART: &str = "Wear takes width and height, and a used belt is up to 1 % longer \
                             than it was: of two lengths, take the shorter. Measure the groove of \
                             a pulley too, and look for its marking. For a timing belt, count the \
                             teeth.";

impl Shown<'_> {
    pub fn calculation_answers(self) -> Vec<Block> {
        [Block::Pairs(self.pairs(&self.design.answers())), Block::Gap]
            .into_iter()
            .chain(self.layout_tables())
            .chain(self.findings())
            .collect()
    }
}

pub fn calculation_json(design: &Design) -> Value {
    let mut value = json::design(design);
    let answers = design
        .answers()
        .into_iter()
        .filter_map(|key| Some((key.name(), design.get(key)?)));
    let values = design
        .values()
        .chain(answers)
        .map(|(key, known)| (key.to_owned(), number(known)));
    value["values"] = values.collect::<Map<String, Value>>().into();
    value["ok"] = json!(design.standing() != Level::Error);
    value
}

pub fn worn_belts(candidates: &[Belt]) -> Vec<Block> {
    let row = |belt: &Belt| vec![belt.name(), belt.notes.join(" ")];
    vec![
        Block::Grid(Grid::new(
            &["It may be", "How to tell"],
            candidates.iter().map(row),
        )),
        Block::Gap,
        Role::Dim.text(TELLING_APART),
    ]
}
