//! A register's header: how each column is read, going by its caption, its cells and what the user
//! says.

mod column;
mod doubts;
pub mod finding;
mod remarks;
mod sample;
mod told;
mod units;

pub use column::{Column, ColumnUse, InputColumn};
pub use sample::Sample;
pub use told::{Told, column_of};

use super::file::SheetFacts;
use crate::engine::Key;
use crate::error::Result;
use crate::job::Field;

/// The last column that every version's results have.
const LINE: &str = "line";
/// Captions by which a file of our own results is known.
const RESULT_MARKS: [&str; 3] = ["belt", "findings", LINE];

#[derive(Debug, Clone)]
pub struct Header {
    pub columns: Vec<Column>,
    /// Oddities that cost no column its meaning.
    oddities: Vec<String>,
}

impl Header {
    pub fn read(
        mut captions: Vec<String>,
        told: &[Told],
        sample: &Sample,
        sheet: &SheetFacts,
    ) -> Result<Self> {
        let last_told = told.iter().filter_map(|told| told.place).max();
        captions.resize(
            captions.len().max(last_told.map_or(0, |last| last + 1)),
            String::new(),
        );
        let last_named = captions
            .iter()
            .rposition(|caption| !caption.trim().is_empty())
            .max(last_told);
        let line_of_results = line_of_results(&captions);
        let mut columns = Vec::new();
        for (place, caption) in captions.into_iter().enumerate() {
            let is_ours = line_of_results.is_some_and(|line| place <= line || is_late(&caption));
            let reading = match told.iter().rfind(|told| told.is_for(&caption, place)) {
                _ if Some(place) > last_named => ColumnUse::Unused,
                Some(told) => ColumnUse::as_told(&caption, told)?,
                None if is_ours => ColumnUse::among_results(&caption, place, sample),
                None => ColumnUse::by_caption(&caption, place, sample)?,
            };
            columns.push(Column {
                caption,
                reading,
                is_hidden: sheet.hidden_columns.contains(&place),
            });
        }
        let mut header = Self {
            columns,
            oddities: Vec::new(),
        };
        header.settle_rivals()?;
        header.doubt_count(sample);
        header.doubt_rating(sample);
        header.guess_inches(sample);
        header.forget_needless_doubts();
        if sheet.hides_formats {
            header.doubt_unseen_formats(sample);
        }
        Ok(header)
    }

    pub fn place_of(&self, field: Field) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.field() == Some(field))
    }

    /// The column of asset tags, where the register has one beside the names.
    pub fn place_of_tag(&self) -> Option<usize> {
        let is_tag = |column: &Column| {
            let meanings = super::captions::Caption::new(&column.caption).meanings();
            let is_weak_name = meanings.first().is_some_and(|meaning| {
                meaning.field == Field::Name && meaning.strength == super::captions::Strength::Weak
            });
            column.reading == ColumnUse::Own && is_weak_name
        };
        self.columns.iter().position(is_tag)
    }

    pub fn is_of_results(&self) -> bool {
        self.columns
            .iter()
            .any(|column| column.reading == ColumnUse::Result)
    }

    /// The names of the columns that pass through.
    pub fn own_names(&self) -> Vec<String> {
        let name = |(place, column): (usize, &Column)| match column.caption.trim() {
            "" => format!("column {}", place + 1),
            caption => caption.to_owned(),
        };
        let columns = self.columns.iter().enumerate();
        columns
            .filter(|(_, column)| column.passes_through())
            .map(name)
            .collect()
    }

    fn input_at(&self, field: Field) -> Option<(usize, &InputColumn)> {
        let place = self.place_of(field)?;
        Some((place, self.columns[place].input()?))
    }
}

/// Where the column `line` stands, in a file of our own results.
fn line_of_results(captions: &[String]) -> Option<usize> {
    let place_of = |mark: &str| {
        captions
            .iter()
            .position(|caption| caption.eq_ignore_ascii_case(mark))
    };
    let is_of_results = RESULT_MARKS.iter().all(|mark| place_of(mark).is_some());
    if is_of_results { place_of(LINE) } else { None }
}

/// A column that our results have after `line`.
fn is_late(caption: &str) -> bool {
    matches!(
        caption,
        "mode" | "verdict" | "sheet" | "cure" | "last_reading" | "due"
    ) || Key::named(caption).is_some_and(Key::is_late_column)
}
