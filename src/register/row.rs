//! One row of a register under its header: whether it is a drive, and what its cells say.

use std::sync::Arc;

use super::account::Skip;
use super::captions::vocabulary;
use super::header::{Column, ColumnUse, Header, InputColumn};
use super::records::CellRow;
use super::workbook::NO_VALUE;
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};

#[derive(Debug)]
pub struct RegisterTable {
    pub header: Header,
    /// The name of the table's sheet. Only a workbook has sheets.
    pub sheet: Option<String>,
    /// Where the table's header stands, in words.
    pub place: String,
    pub has_drives: bool,
    /// The columns that pass through to the results, each with its name.
    pub own: Vec<(usize, String)>,
    tag: Option<usize>,
}

/// A drive's row. Rows are independent, so several threads may read them.
#[derive(Debug, Clone)]
pub struct Row {
    pub record: Arc<CellRow>,
    pub table: Arc<RegisterTable>,
}

/// A row's answers, and the cells that gave none.
pub struct RowAnswers<'a> {
    pub job: Job,
    pub odd_cells: Vec<OddCell<'a>>,
}

pub struct OddCell<'a> {
    pub field: Field,
    pub caption: &'a str,
    pub text: &'a str,
    pub cause: Error,
}

impl RegisterTable {
    pub(super) fn new(
        header: Header,
        sheet: Option<String>,
        place: String,
        has_drives: bool,
    ) -> Self {
        let places =
            (0..header.columns.len()).filter(|place| header.columns[*place].passes_through());
        Self {
            own: places.zip(header.own_names()).collect(),
            tag: header.place_of_tag(),
            header,
            sheet,
            place,
            has_drives,
        }
    }

    pub(super) fn has_captions(&self, captions: &[String]) -> bool {
        let own = self
            .header
            .columns
            .iter()
            .map(|column| column.caption.trim());
        let named = |caption: &(usize, &str)| !caption.1.is_empty();
        own.enumerate().filter(named).eq(captions
            .iter()
            .map(|caption| caption.trim())
            .enumerate()
            .filter(named))
    }

    fn filled<'a>(&'a self, cells: &'a [String]) -> impl Iterator<Item = (&'a Column, &'a String)> {
        let all = self.header.columns.iter().zip(cells);
        all.filter(|(_, cell)| !vocabulary().is_empty(cell))
    }

    fn written<'r>(&self, cells: &'r [String], field: Field) -> Option<&'r str> {
        Some(cells.get(self.header.place_of(field)?)?.trim())
    }

    fn cell<'r>(&self, cells: &'r [String], field: Field) -> Option<&'r str> {
        self.written(cells, field)
            .filter(|cell| !vocabulary().is_empty(cell))
    }

    /// `None` for a drive, and for a row that cannot be read, which may be one.
    pub(super) fn reason_to_skip(&self, record: &CellRow) -> Option<Skip> {
        let cells = record.cells.as_ref().ok()?;
        let is_answer = |input: &InputColumn| !matches!(input.field, Field::Name | Field::Notes);
        let has_answers = self
            .filled(cells)
            .any(|(column, _)| column.input().is_some_and(is_answer));
        let mut written = cells.iter().filter(|cell| !cell.trim().is_empty());
        let (first, is_alone) = (written.next()?, written.next().is_none());
        let is_lone_word = is_alone && !first.contains(|c: char| c.is_ascii_digit());
        if has_answers && !is_lone_word {
            return self.is_total(cells).then_some(Skip::Total);
        }
        let beyond = cells.iter().skip(self.header.columns.len());
        if self.sheet.is_none() && !is_alone && beyond.clone().any(|cell| !cell.trim().is_empty()) {
            return None;
        }
        let name = self.cell(cells, Field::Name).or(self
            .tag
            .and_then(|place| cells.get(place))
            .map(|tag| tag.trim())
            .filter(|tag| !tag.is_empty()));
        match name {
            _ if first.split_whitespace().count() <= 2 && vocabulary().says_total(first) => {
                Some(Skip::Total)
            }
            // A drive that is not surveyed yet.
            Some(name) if !is_alone || looks_like_tag(name) => None,
            _ if is_alone && beyond.len() == 0 => Some(Skip::Heading),
            _ => Some(Skip::Remark),
        }
    }

    /// A total has sums without a belt.
    fn is_total(&self, cells: &[String]) -> bool {
        let has = |field: Field| {
            self.cell(cells, field)
                .is_some_and(|cell| !vocabulary().says_total(cell))
        };
        let Some((column, first)) = self.filled(cells).next() else {
            return false;
        };
        if has(Field::Belt) || has(Field::Section) {
            return false;
        }
        let has_duty = has(Field::DriverSpeed)
            && (has(Field::DrivenSpeed) || has(Field::DrivenDiameter) || has(Field::DrivenTeeth));
        let lacks_name = self.header.place_of(Field::Name).is_some() && !has(Field::Name);
        let is_named_so =
            (column.input().is_some() || lacks_name) && first.split_whitespace().count() == 1;
        let says_total = cells.iter().any(|cell| vocabulary().says_total(cell));
        says_total && (!has_duty || (is_named_so && vocabulary().says_total(first)))
    }

    fn enter(&self, job: &mut Job, input: &InputColumn, cell: &str) -> Result<()> {
        if cell == NO_VALUE {
            return Err(input.field.invalid("The formula was never worked out. Open the workbook in a spreadsheet, and save it again."));
        }
        let notation = Notation {
            bare_unit: input.unit.as_ref().map_or(1.0, |unit| unit.size),
            decimal_point: self.sheet.is_some() || self.header.is_of_results(),
        };
        let is_count = input.field == Field::Count;
        let counted = if is_count {
            ["pcs", "pc", "x", "stk"]
                .iter()
                .find_map(|word| cell.trim().strip_suffix(word))
        } else {
            None
        };
        job.enter(input.field, counted.unwrap_or(cell), notation)?;
        if input.is_outside
            && let Some(outside) = job.number(input.field)
        {
            job.enter(
                input.field,
                &format!("{outside:.2} mm OD"),
                Notation::default(),
            )?;
        }
        Ok(())
    }
}

/// True for a tag such as `AHU-9` or `P101`, and false for a place such as `Hall 2`.
fn looks_like_tag(name: &str) -> bool {
    !name.contains(' ')
        && name.contains(|c: char| c.is_ascii_digit())
        && name.contains(char::is_alphabetic)
}

impl Row {
    pub fn line(&self) -> u64 {
        self.record.line
    }

    fn cell_at(&self, place: usize) -> &str {
        self.record.cells().get(place).map_or("", String::as_str)
    }

    pub fn name(&self) -> &str {
        self.table
            .cell(self.record.cells(), Field::Name)
            .unwrap_or_default()
    }

    /// The asset's tag, where the register has one beside the name.
    pub fn tag(&self) -> Option<&str> {
        Some(self.cell_at(self.table.tag?).trim()).filter(|tag| !vocabulary().is_empty(tag))
    }

    /// The cells that pass through, each with its column's name.
    pub fn own_cells(&self) -> impl Iterator<Item = (&str, &str)> {
        self.table
            .own
            .iter()
            .map(|(place, name)| (name.as_str(), self.cell_at(*place)))
    }

    /// The belt's cell as it is written, even if it says nothing.
    pub fn belt_cell(&self) -> Option<&str> {
        self.table
            .header
            .place_of(Field::Belt)
            .map(|place| self.cell_at(place).trim())
    }

    /// The filled cells of the columns that are not read.
    pub fn unread_cells(&self) -> impl Iterator<Item = (&Column, &String)> {
        self.table
            .filled(self.record.cells())
            .filter(|(column, _)| matches!(column.reading, ColumnUse::Own | ColumnUse::NearMiss(_)))
    }

    /// # Errors
    /// The cells cannot be told apart, or do not stand under their captions.
    pub fn answers(&self) -> Result<RowAnswers<'_>> {
        let (table, cells) = (
            &self.table,
            self.record
                .cells
                .as_ref()
                .map_err(|cause| Error::new(*cause))?,
        );
        let mut answers = RowAnswers {
            job: Job::new(),
            odd_cells: Vec::new(),
        };
        for (place, text) in cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !vocabulary().is_empty(cell))
        {
            let column = table
                .header
                .columns
                .get(place)
                .filter(|column| column.reading != ColumnUse::Unused);
            // In a workbook a cell beyond the header is a remark, and has shifted nothing.
            if column.is_none() && table.sheet.is_none() {
                return Err(Error::new(
                    "the row has more cells than the header. Put a cell that holds the separator, such as a decimal comma, in quotes.",
                ));
            }
            if let Some(column) = column
                && let Some(input) = column.input()
                && let Err(cause) = table.enter(&mut answers.job, input, text)
            {
                answers.odd_cells.push(OddCell {
                    field: input.field,
                    caption: column.caption.trim(),
                    text,
                    cause,
                });
            }
        }
        if answers.job.has(Field::DriverTeeth) && table.header.is_of_results() {
            answers
                .job
                .clear(&[Field::DriverDiameter, Field::DrivenDiameter]);
        }
        Ok(answers)
    }
}
