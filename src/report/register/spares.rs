//! The belts to keep in stock.

use std::collections::BTreeMap;

use crate::catalogue::naming::Wording;
use crate::catalogue::{Amount, Family};
use crate::engine::{Design, Mode};
use crate::report::document::{Block, Grid};

const CAPTIONS: [&str; 7] = [
    "Belt",
    "Catalogue",
    ">Drives",
    ">In use",
    ">Keep",
    ">On shelf",
    ">Short",
];

pub struct Spare {
    /// The belt's name, as its first drive writes it.
    pub name: String,
    pub catalogue: String,
    /// The drives, the belts on them, and the largest set.
    pub counts: [f64; 3],
    /// Where there is a list of stores. It is infinite where that has no quantities.
    pub on_shelf: Option<f64>,
}

impl Spare {
    /// What is on the shelf, and how many more make a whole set.
    pub fn shelf_cells(&self) -> Option<[String; 2]> {
        let (on_shelf, [.., set]) = (self.on_shelf?, self.counts);
        let shelf = if on_shelf.is_finite() {
            on_shelf.to_string()
        } else {
            "yes".into()
        };
        let short = if on_shelf < set {
            (set - on_shelf).to_string()
        } else {
            String::new()
        };
        Some([shelf, short])
    }
}

/// By the belt's plain name and its catalogue, so that its spellings fall together.
#[derive(Default)]
pub struct Spares(BTreeMap<(String, String), Spare>);

impl Spares {
    /// An installed drive needs its spares even if it fails; a design that fails will not be built.
    /// A set of unknown size counts as one belt.
    pub fn count(&mut self, design: &Design) -> Option<()> {
        if !design.is_sound() && design.mode != Mode::Check {
            return None;
        }
        let section = design.section.as_ref()?;
        let (length, wording) = (design.length()?, design.wording);
        let (set, amount) = if section.family() == Family::V && !wording.banded {
            (design.amount().map_or(1.0, Amount::belts), None)
        } else {
            (1.0, design.amount())
        };
        let catalogue = design.catalogue().unwrap_or("not rated").to_owned();
        let plain = section.order_name(
            length,
            amount,
            Wording {
                in_inches: true,
                ..wording
            },
        );
        let in_use = if design.mode == Mode::Check { set } else { 0.0 };
        let first = || Spare {
            name: section.order_name(length, amount, wording),
            catalogue: catalogue.clone(),
            counts: [0.0; 3],
            on_shelf: design.stages.on_shelf,
        };
        let [drives, belts, largest] = &mut self
            .0
            .entry((plain, catalogue.clone()))
            .or_insert_with(first)
            .counts;
        (*drives, *belts, *largest) = (*drives + 1.0, *belts + in_use, largest.max(set));
        Some(())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Spare> {
        self.0.values()
    }

    pub const TITLE: &str = "Belts to keep in stock: one whole set, for the drive with the most";

    pub fn captions(&self) -> &'static [&'static str] {
        if self.iter().any(|spare| spare.on_shelf.is_some()) {
            &CAPTIONS
        } else {
            &CAPTIONS[..5]
        }
    }

    pub fn grid(&self) -> Block {
        let row = |spare: &Spare| {
            [spare.name.clone(), spare.catalogue.clone()]
                .into_iter()
                .chain(spare.counts.map(|count| count.to_string()))
                .chain(spare.shelf_cells().into_iter().flatten())
                .collect()
        };
        Block::Grid(Grid::new(self.captions(), self.iter().map(row)))
    }
}
