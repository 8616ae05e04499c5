//! What the calculator found, and the belts that a worn one may be.

use serde_json::{Map, Value, json};

use super::document::{Block, Grid, Role};
use super::summary::Shown;
use crate::catalogue::Family;
use crate::catalogue::belt::Belt;
use crate::engine::{Design, Key, Level};
use crate::json::{self, number};
use crate::units::Quantity;

const TELLING_APART: &str = "A worn belt is narrower and lower than a new one, and up to 1 % \
                             longer. So if two lengths may fit, take the shorter. Measure the groove of \
                             a pulley too, and look for its marking. For a timing belt, count the \
                             teeth.";

impl Shown<'_> {
    /// Says which line of a pulley its diameter is measured on, and gives that over the rim.
    fn kind_of_diameter(self) -> Option<Block> {
        let diameter = self.design.get(Key::DriverDiameter)?;
        let Some(section) = &self.design.section else {
            return Some(Role::Dim.text("Diameters are those at which the belt's cords run. Give the section to get the outside ones."));
        };
        let kind = match section.family() {
            Family::V if section.rim_addition() == 0.0 => {
                return Some(Role::Dim.text("Diameters are outside diameters."));
            }
            Family::Ribbed => {
                return Some(Role::Dim.text("Diameters are effective diameters, over the ribs."));
            }
            Family::V => "datum",
            Family::Timing => "pitch",
        };
        let rim = Quantity::FineLength.show(diameter + section.rim_addition(), self.units);
        Some(Role::Dim.text(format!(
            "Diameters are {kind} diameters. Over its rim, the driver is {rim}."
        )))
    }

    pub fn calculation_answers(self) -> Vec<Block> {
        [Block::Pairs(self.pairs(&self.design.answers()))]
            .into_iter()
            .chain(self.kind_of_diameter())
            .chain([Block::Gap])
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
