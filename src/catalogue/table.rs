//! A table as it is printed: a header line, then one line a row, with `-` for a blank cell.

use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use crate::text::quoted;

/// A value that differs from the print, and why.
#[derive(Debug, Clone, Deserialize, serde::Serialize)]
#[serde(deny_unknown_fields)]
pub struct Correction {
    #[serde(default)]
    pub row: String,
    #[serde(default)]
    pub column: String,
    /// For a formula: the JSON key of the value that it gives.
    #[serde(default, skip_serializing)]
    pub value: String,
    pub printed: String,
    pub used: String,
    pub reason: String,
}

impl Correction {
    #[cfg(feature = "cli")]
    pub fn in_a_sentence(&self) -> String {
        format!(
            "The catalogue prints {} here, and we use {}. {}",
            self.printed, self.used, self.reason
        )
    }
}

impl std::fmt::Display for Correction {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let place = [self.row.as_str(), self.column.as_str()]
            .into_iter()
            .filter(|part| !part.is_empty());
        let place = place.collect::<Vec<_>>().join(", ");
        let joint = if place.is_empty() { "" } else { ": " };
        write!(
            out,
            "{place}{joint}printed {}; used {}. {}",
            self.printed, self.used, self.reason
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bound {
    Exactly,
    Below,
    UpTo,
    From,
    Above,
    Word,
}

/// The caption of a row or column: a word, a number, or the edge of a band such as `<=16`.
#[derive(Debug, Clone)]
pub struct Label {
    pub text: Box<str>,
    pub bound: Bound,
    pub number: f64,
}

impl Label {
    fn new(text: &str) -> Self {
        let signs = [
            ("<=", Bound::UpTo),
            (">=", Bound::From),
            ("<", Bound::Below),
            (">", Bound::Above),
        ];
        let signed = signs
            .iter()
            .find_map(|(sign, bound)| Some((text.strip_prefix(sign)?, *bound)));
        let (digits, bound) = signed.unwrap_or((text, Bound::Exactly));
        match cell_value(digits) {
            Some(number) => Self {
                text: text.into(),
                bound,
                number,
            },
            None => Self {
                text: text.into(),
                bound: Bound::Word,
                number: 0.0,
            },
        }
    }

    pub fn admits(&self, value: f64) -> bool {
        let beyond = if (value - self.number).abs() < 1e-9 {
            0.0
        } else {
            value - self.number
        };
        match self.bound {
            Bound::Exactly => beyond == 0.0,
            Bound::Below => beyond < 0.0,
            Bound::UpTo => beyond <= 0.0,
            Bound::From => beyond >= 0.0,
            Bound::Above => beyond > 0.0,
            Bound::Word => false,
        }
    }
}

fn cell_value(text: &str) -> Option<f64> {
    text.parse::<f64>()
        .ok()
        .filter(|value| (0.0..1e9).contains(value))
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub weight: f64,
}

/// A value read from a table: the sum of its cells, each times its weight.
#[derive(Debug, Clone, Copy, Default)]
pub struct TableLookup {
    pub value: f64,
    cells: [(u16, u16, f64); 8],
    used: usize,
}

impl TableLookup {
    /// Adds a cell, or gives `None` where that cell is blank.
    pub(super) fn with(
        mut self,
        table: &Table,
        row: usize,
        column: usize,
        weight: f64,
    ) -> Option<Self> {
        self.value += weight * table.cell(row, column)?;
        *self.cells.get_mut(self.used)? = (
            u16::try_from(row).ok()?,
            u16::try_from(column).ok()?,
            weight,
        );
        self.used += 1;
        Some(self)
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let cell = |(row, column, weight): &(u16, u16, f64)| Cell {
            row: (*row).into(),
            column: (*column).into(),
            weight: *weight,
        };
        self.cells[..self.used].iter().map(cell)
    }
}

/// The one or two places on an ascending axis between which a value lies, each with its weight.
pub(super) fn neighbours<T>(
    axis: &[T],
    number: impl Fn(&T) -> f64,
    value: f64,
) -> Option<[(usize, f64); 2]> {
    let above = axis.partition_point(|place| number(place) < value - 1e-9);
    let high = number(axis.get(above)?);
    if high - value < 1e-9 {
        return Some([(above, 1.0), (above, 0.0)]);
    }
    let low = number(&axis[above.checked_sub(1)?]);
    let share = (value - low) / (high - low);
    Some([(above - 1, 1.0 - share), (above, share)])
}

#[derive(Debug, Default)]
pub struct Cells {
    pub source: String,
    /// The source names a publication of its own, which is not the range's.
    pub elsewhere: bool,
    pub corrections: Vec<Correction>,
    /// The captions over the row labels: one, or two where rows have a second label.
    pub corner: Vec<String>,
    pub columns: Vec<Label>,
    pub rows: Vec<Label>,
    pub second_labels: Vec<Label>,
    /// NaN stands for a blank, which halves what the tables take of memory.
    values: Vec<f64>,
    /// The table as it is written, without the spaces that align it.
    text: String,
    /// For each row, its line within `text`.
    lines: Vec<usize>,
    /// Where `text` ends in its file. Counting back from there finds a line, however the string was
    /// opened.
    end: usize,
    /// What is malformed, by row; `None` is the header.
    pub(super) faults: Vec<(Option<usize>, String)>,
}

/// Shared, so that a traced value can keep the table that it came from.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(from = "WrittenTable")]
pub struct Table {
    cells: Arc<Cells>,
    /// The publication of the range that it was inherited from.
    pub inherited_from: Option<Arc<str>>,
}

impl std::ops::Deref for Table {
    type Target = Cells;

    fn deref(&self) -> &Cells {
        &self.cells
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenTable {
    source: String,
    #[serde(default)]
    elsewhere: bool,
    cells: Spanned<String>,
    #[serde(default)]
    corrections: Vec<Correction>,
}

impl From<WrittenTable> for Table {
    fn from(written: WrittenTable) -> Self {
        let end = written.cells.span().end;
        let mut cells = Cells {
            source: written.source,
            elsewhere: written.elsewhere,
            corrections: written.corrections,
            end,
            ..Cells::default()
        };
        cells.parse(written.cells.get_ref());
        cells.values.shrink_to_fit();
        cells.rows.shrink_to_fit();
        cells.second_labels.shrink_to_fit();
        cells.text = unaligned(written.cells.get_ref());
        Self {
            cells: Arc::new(cells),
            inherited_from: None,
        }
    }
}

fn unaligned(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    bytes.dedup_by(|next, kept| *next == b' ' && *kept == b' ');
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Cells {
    fn parse(&mut self, text: &str) {
        let mut lines = text
            .lines()
            .enumerate()
            .filter(|(_, line)| !line.trim().is_empty());
        let header: Vec<&str> = lines
            .next()
            .map_or(Vec::new(), |(_, line)| line.split_whitespace().collect());
        let labels = if matches!(header.get(1), Some(&("ratio" | "hours" | "size"))) {
            2
        } else {
            1
        };
        self.corner = header
            .iter()
            .take(labels)
            .map(|word| (*word).to_owned())
            .collect();
        self.columns = header
            .iter()
            .skip(labels)
            .map(|word| Label::new(word))
            .collect();
        for (number, line) in lines {
            self.lines.push(number);
            self.parse_row(line, labels);
        }
        if self.rows.is_empty() || self.columns.is_empty() {
            self.faults.push((
                None,
                "a table needs a header line and at least one row below it".into(),
            ));
        }
    }

    fn parse_row(&mut self, line: &str, labels: usize) {
        let row = Some(self.rows.len());
        let mut words = line.split_whitespace();
        self.rows.push(Label::new(words.next().unwrap_or_default()));
        if labels == 2 {
            self.second_labels
                .push(Label::new(words.next().unwrap_or_default()));
        }
        let start = self.values.len();
        for (column, word) in words.enumerate() {
            let value = cell_value(word);
            let holds_words = || {
                self.columns
                    .get(column)
                    .is_some_and(|label| &*label.text == "type")
            };
            if value.is_none() && word != "-" && !holds_words() {
                self.faults.push((
                    row,
                    format!(
                        "{} is not a cell; write a number such as 1.25, or - for a blank",
                        quoted(word)
                    ),
                ));
            }
            self.values.push(value.unwrap_or(f64::NAN));
        }
        let (found, wanted) = (self.values.len() - start, self.columns.len());
        if found != wanted {
            self.faults.push((
                row,
                format!(
                    "the row has {found} cells and the header has {wanted}; write - for a blank"
                ),
            ));
        }
        self.values.resize(start + wanted, f64::NAN);
    }
}

impl Table {
    pub fn inherited(&self, publication: &str) -> Self {
        Self {
            cells: Arc::clone(&self.cells),
            inherited_from: self.inherited_from.clone().or(Some(publication.into())),
        }
    }

    /// Publication and table, for a table of the range that `publication` is about.
    pub fn citation(&self, publication: &str) -> String {
        if self.elsewhere {
            return self.source.clone();
        }
        format!(
            "{}, {}",
            self.inherited_from.as_deref().unwrap_or(publication),
            self.source
        )
    }

    /// A cell that holds a word.
    pub fn word(&self, row: usize, column: &str) -> Option<&str> {
        self.written_cells(row).get(self.column(column)?).copied()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|label| &*label.text == name)
    }

    pub fn cell(&self, row: usize, column: usize) -> Option<f64> {
        let value = self.values.get(row * self.columns.len() + column).copied();
        value.filter(|value| column < self.columns.len() && !value.is_nan())
    }

    pub fn named_cell(&self, row: usize, column: &str) -> Option<f64> {
        self.cell(row, self.column(column)?)
    }

    pub fn at(&self, row: usize, column: &str) -> Option<TableLookup> {
        self.at_place(row, self.column(column)?)
    }

    pub fn at_place(&self, row: usize, column: usize) -> Option<TableLookup> {
        TableLookup::default().with(self, row, column, 1.0)
    }

    /// The row of the first band that holds the value.
    pub fn band_row(&self, value: f64) -> Option<usize> {
        self.rows.iter().position(|label| label.admits(value))
    }

    pub fn band(&self, value: f64, column: &str) -> Option<TableLookup> {
        self.at(self.band_row(value)?, column)
    }

    pub fn is_banded(&self) -> bool {
        self.rows
            .first()
            .is_some_and(|label| label.bound != Bound::Exactly)
    }

    /// Interpolates linearly between rows.
    pub fn curve(&self, value: f64, column: &str) -> Option<TableLookup> {
        self.curve_at(value, self.column(column)?)
    }

    pub fn curve_at(&self, value: f64, column: usize) -> Option<TableLookup> {
        let places = neighbours(&self.rows, |label| label.number, value)?;
        let mut used = places.into_iter().filter(|(_, weight)| *weight > 0.0);
        used.try_fold(TableLookup::default(), |reading, (row, weight)| {
            reading.with(self, row, column, weight)
        })
    }

    /// Continues the first two rows of a curve below its start, in the logarithm of the row label.
    pub fn continued_in_log(&self, value: f64, column: &str) -> Option<TableLookup> {
        let column = self.column(column)?;
        let (first, second) = (self.rows.first()?.number, self.rows.get(1)?.number);
        let share = (value / first).ln() / (second / first).ln();
        TableLookup::default()
            .with(self, 0, column, 1.0 - share)?
            .with(self, 1, column, share)
    }

    /// The first and the last row label.
    pub fn extent(&self) -> Option<(f64, f64)> {
        Some((self.rows.first()?.number, self.rows.last()?.number))
    }

    /// A row's cells as they are written, without its labels.
    pub fn written_cells(&self, row: usize) -> Vec<&str> {
        let line = self
            .lines
            .get(row)
            .and_then(|line| self.text.lines().nth(*line));
        line.unwrap_or_default()
            .split_whitespace()
            .skip(self.corner.len())
            .collect()
    }

    pub fn row_labels(&self, row: usize) -> Vec<&str> {
        self.rows
            .get(row)
            .into_iter()
            .chain(self.second_labels.get(row))
            .map(|label| &*label.text)
            .collect()
    }

    /// The line of `file` that holds a row, or the header.
    pub(super) fn line_in(&self, file: &str, row: Option<usize>) -> usize {
        let within = row
            .and_then(|row| self.lines.get(row))
            .copied()
            .unwrap_or(0);
        (crate::text::line_of(file, self.end) + within)
            .saturating_sub(self.text.matches('\n').count())
            .max(1)
    }

    /// The corrections that touch the cells of a reading.
    pub fn corrections_of(&self, reading: &TableLookup) -> impl Iterator<Item = &Correction> {
        self.corrections.iter().filter(move |correction| {
            reading.cells().any(|cell| {
                let on_row = [
                    String::new(),
                    self.rows[cell.row].text.to_string(),
                    self.row_labels(cell.row).join(" "),
                ];
                on_row.contains(&correction.row)
                    && ["", &self.columns[cell.column].text].contains(&correction.column.as_str())
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn file(cells: &str) -> String {
        format!("source = 'T'\ncells = '''\n{cells}\n'''")
    }

    fn table(cells: &str) -> Table {
        toml::from_str(&file(cells)).unwrap()
    }

    #[test]
    fn a_curve_interpolates_and_never_reads_a_blank_or_beyond_its_ends() {
        let table = table("arc factor\n100 0.7\n120 0.8\n140 -");
        assert!((table.curve(105.0, "factor").unwrap().value - 0.725).abs() < 1e-12);
        assert_eq!(table.curve(120.0, "factor").unwrap().cells().count(), 1);
        assert!(
            [99.0, 121.0, 141.0]
                .iter()
                .all(|arc| table.curve(*arc, "factor").is_none())
        );
    }

    #[test]
    fn a_boundary_belongs_to_the_band_that_includes_it() {
        let table = table("hours factor\n<8 1\n<=16 2\n>16 3");
        assert_eq!(
            [7.9, 8.0, 16.0, 16.1].map(|hours| table.band(hours, "factor").unwrap().value),
            [1.0, 2.0, 2.0, 3.0]
        );
    }

    #[test]
    fn a_fault_knows_its_line() {
        let cells = "arc factor\n100 0.7\n\n120 0,8";
        let table = table(cells);
        assert_eq!(table.line_in(&file(cells), table.faults[0].0), 6);
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn any_text_can_be_looked_up_without_panic(
            cells in "(ratio|[0-9]{1,2}|[<>=.\n -]| |\n){0,40}",
            value in 0.0..100.0f64,
        ) {
            let table = table(&cells);
            for reading in [
                table.curve_at(value, 0),
                table.band_row(value).and_then(|row| table.at_place(row, 1)),
            ]
            .iter()
            .flatten()
            {
                prop_assert!(
                    reading
                        .cells()
                        .all(|cell| !table.written_cells(cell.row).is_empty())
                );
            }
        }
    }
}
