//! The first rows below the header, by which doubtful captions are judged.

use crate::catalogue::Catalogues;
use crate::job::{Field, Job, Notation};
use crate::register::captions::{CaptionMeaning, Strength, as_unit, vocabulary};

pub struct Sample<'a> {
    pub rows: Vec<&'a [String]>,
    pub catalogues: &'a Catalogues,
}

impl Sample<'_> {
    /// Without empty cells, and without a row of units. One letter may be a section.
    pub(super) fn cells(&self, place: usize) -> impl Iterator<Item = &str> {
        let is_unit = |cell: &str| as_unit(cell).is_some_and(|unit| unit.len() != 1);
        self.rows
            .iter()
            .filter_map(move |row| Some(row.get(place)?.trim()))
            .filter(move |cell| {
                !vocabulary().is_empty(cell)
                    && !is_unit(cell)
                    && !vocabulary().is_ditto(cell)
                    && *cell != crate::register::workbook::NO_VALUE
            })
    }

    /// At least half of the cells must suit the meaning.
    pub(super) fn bears_out(&self, place: usize, meaning: &CaptionMeaning, has_unit: bool) -> bool {
        let field = meaning.field;
        if meaning.strength == Strength::Key && !vocabulary().is_doubtful(field) {
            return true;
        }
        let suits = |cell: &&str| match field {
            Field::Section => self.catalogues.home_of(cell).is_some(),
            Field::Catalogue => self.catalogues.named(cell).is_ok(),
            Field::Machine => !crate::catalogue::machines::matching(cell).is_empty(),
            Field::Belt => cell.len() > 2 || cell.contains(char::is_alphabetic),
            _ if meaning.needs_unit && !has_unit && !cell.contains(char::is_alphabetic) => false,
            _ => Job::new().enter(field, cell, Notation::default()).is_ok(),
        };
        2 * self.cells(place).filter(suits).count() >= self.cells(place).count()
    }

    /// The largest bare number. It may be a fraction, as `14 1/4`.
    pub(super) fn largest(&self, place: usize) -> Option<f64> {
        self.cells(place)
            .filter(|cell| !cell.contains(|c: char| c.is_alphabetic() || c == '"'))
            .filter_map(|cell| {
                let plain = cell.replace(',', ".").parse().ok();
                plain.or_else(|| {
                    Some(
                        crate::units::read::read(cell, crate::units::Quantity::Length, 1.0)
                            .ok()?
                            .value,
                    )
                })
            })
            .reduce(f64::max)
    }
}
