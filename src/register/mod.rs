//! Reads a plant register: a CSV file or a workbook as the plant keeps it, with a drive in each
//! row. CSV rows stream.

mod captions;
pub mod header;
mod records;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

use std::io::{self, Read};

use captions::vocabulary;
use header::{Header, Input, Reading, Sample, Told};
use records::Record;

use crate::catalogue::Catalogues;
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};
use crate::text::decode;

/// So many rows are looked at to judge a doubtful caption.
const SAMPLED_ROWS: usize = 100;
const OF_THE_BELT: [Field; 7] = [
    Field::Belt,
    Field::Section,
    Field::Length,
    Field::Count,
    Field::Width,
    Field::Banded,
    Field::Catalogue,
];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    pub sheet: Option<String>,
    pub columns: Vec<Told>,
}

pub struct Register<'a> {
    records: Box<dyn Iterator<Item = io::Result<Record>> + 'a>,
    pub header: Header,
    /// Only a workbook has one.
    pub sheet_note: Option<String>,
    /// Headings and totals so far.
    pub skipped: u64,
}

pub struct Row {
    pub line: u64,
    pub job: Result<Job>,
    cells: Vec<String>,
}

/// Going by its name, as against a job file.
pub fn is_register(path: &std::path::Path) -> bool {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    matches!(
        extension.as_str(),
        "csv" | "tsv" | "xlsx" | "xlsm" | "xlsb" | "xls" | "ods"
    )
}

fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(|cell| vocabulary().is_empty(cell))
}

impl<'a> Register<'a> {
    pub fn open(
        source: impl Read + 'a,
        options: &Options,
        catalogues: &Catalogues,
    ) -> Result<Self> {
        let table = table::find(source, options)?;
        let mut records = table.records.filter(
            |record| !matches!(record, Ok(Record { cells: Ok(cells), .. }) if is_blank(cells)),
        );
        let mut first: Vec<io::Result<Record>> = records.by_ref().take(SAMPLED_ROWS).collect();
        let cells =
            |record: &io::Result<Record>| record.as_ref().ok()?.cells.as_ref().ok().cloned();
        let rows: Vec<Vec<String>> = first.iter().filter_map(cells).collect();
        let is_telling = |row: &&Vec<String>| {
            **row != table.captions && row.iter().filter(|cell| !cell.trim().is_empty()).count() > 1
        };
        let sample = Sample {
            rows: rows.iter().filter(is_telling).map(Vec::as_slice).collect(),
            catalogues,
        };
        let mut header = Header::read(table.captions.clone(), &options.columns, &sample)
            .map_err(|error| error.within(format!("line {}", table.header_line)))?;
        if first
            .first()
            .and_then(cells)
            .is_some_and(|cells| header.take_units(&cells))
        {
            drop(first.remove(0));
        }
        Ok(Self {
            records: Box::new(first.into_iter().chain(records)),
            header,
            sheet_note: table.sheet_note,
            skipped: 0,
        })
    }

    /// How the file was read.
    pub fn notes(&self) -> Vec<String> {
        self.sheet_note
            .iter()
            .cloned()
            .chain(self.header.notes())
            .collect()
    }

    pub fn own_cells<'e>(&self, row: &'e Row) -> Vec<&'e str> {
        let own = self
            .header
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.passes_through());
        own.map(|(place, _)| row.cells.get(place).map_or("", String::as_str))
            .collect()
    }

    fn cell<'e>(&self, cells: &'e [String], field: Field) -> Option<&'e str> {
        Some(cells.get(self.header.place_of(field)?)?.trim())
            .filter(|cell| !vocabulary().is_empty(cell))
    }

    pub fn name<'e>(&self, row: &'e Row) -> &'e str {
        self.cell(&row.cells, Field::Name).unwrap_or_default()
    }

    fn enter(&self, job: &mut Job, input: &Input, cell: &str) -> Result<()> {
        let notation = Notation {
            bare_unit: input.unit.as_ref().map_or(1.0, |(_, size)| *size),
            decimal_point: self.sheet_note.is_some() || self.header.is_of_results(),
        };
        job.enter(input.field, cell, notation)
            .map_err(|error| error.within(input.field.key()))?;
        if let Some(outside) = job.number(input.field).filter(|_| input.is_outside) {
            job.enter(
                input.field,
                &format!("{outside:.2} mm OD"),
                Notation::default(),
            )?;
        }
        Ok(())
    }

    fn job(&self, cells: &[String]) -> Result<Job> {
        let readings = self
            .header
            .columns
            .iter()
            .map(|column| &column.reading)
            .chain(std::iter::repeat(&Reading::Unused));
        let mut job = Job::new();
        for (cell, reading) in cells
            .iter()
            .zip(readings)
            .filter(|(cell, _)| !vocabulary().is_empty(cell))
        {
            match reading {
                Reading::Input(input) => self.enter(&mut job, input, cell)?,
                // In a workbook such a cell is a remark beside the table, and has shifted nothing.
                Reading::Unused if self.sheet_note.is_none() => {
                    return Err(Error::new(
                        "the row has more cells than the header. Put a cell that holds the \
                         separator, such as a decimal comma, in quotes.",
                    ));
                }
                _ => {}
            }
        }
        if job.has(Field::DriverTeeth) && self.header.is_of_results() {
            job.clear(&[Field::DriverDiameter, Field::DrivenDiameter]);
        }
        Ok(job)
    }

    /// What a row says of its belt, whatever is wrong with its other cells.
    pub fn belt_of(&self, row: &Row) -> Job {
        let mut job = Job::new();
        for (column, cell) in self
            .header
            .columns
            .iter()
            .zip(&row.cells)
            .filter(|(_, cell)| !vocabulary().is_empty(cell))
        {
            if let Some(input) = column
                .input()
                .filter(|input| OF_THE_BELT.contains(&input.field))
            {
                self.enter(&mut job, input, cell).ok();
            }
        }
        job
    }

    /// A heading says nothing of a drive, and a total has sums without a belt.
    fn is_heading_or_total(&self, cells: &[String]) -> bool {
        let mut filled = self
            .header
            .columns
            .iter()
            .zip(cells)
            .filter(|(_, cell)| !vocabulary().is_empty(cell));
        let is_answer = |input: &Input| !matches!(input.field, Field::Name | Field::Notes);
        let answers = filled
            .clone()
            .filter(|(column, _)| column.input().is_some_and(is_answer))
            .count();
        let Some((column, first)) = filled.next() else {
            return cells.len() <= self.header.columns.len();
        };
        let is_lone_word = filled.next().is_none() && !first.contains(|c: char| c.is_ascii_digit());
        if answers == 0 || is_lone_word {
            return cells
                .iter()
                .skip(self.header.columns.len())
                .all(|cell| cell.trim().is_empty());
        }
        let has = |field: Field| {
            self.cell(cells, field)
                .is_some_and(|cell| !vocabulary().says_total(cell))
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

    /// The next row that holds a drive.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        while let Some(record) = self.records.next() {
            let Record { line, cells } = record.map_err(|error| decode::unreadable(&error))?;
            let captions = self.header.columns.iter().map(|column| &column.caption);
            match cells {
                Ok(cells) if cells.iter().eq(captions) => {}
                Ok(cells) if self.is_heading_or_total(&cells) => self.skipped += 1,
                Ok(cells) => {
                    return Ok(Some(Row {
                        line,
                        job: self.job(&cells),
                        cells,
                    }));
                }
                Err(cause) => {
                    return Ok(Some(Row {
                        line,
                        job: Err(Error::new(cause)),
                        cells: Vec::new(),
                    }));
                }
            }
        }
        Ok(None)
    }
}
