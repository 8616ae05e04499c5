//! Reads a plant register: a CSV file or a workbook as the plant keeps it, with a drive in each
//! row. CSV rows stream.

mod captions;
pub mod header;
mod records;
pub mod row;
pub mod stores;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

use std::io::{self, Read};

use captions::vocabulary;
use header::{Header, Sample, Told};
pub use records::Record;
use row::{Kind, RowReader};

use crate::catalogue::Catalogues;
use crate::error::{Error, Result};
use crate::text::decode;

/// So many rows are looked at to judge a doubtful caption.
const SAMPLED_ROWS: usize = 100;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    pub sheet: Option<String>,
    pub columns: Vec<Told>,
}

pub struct Register<'a> {
    pub source: Source<'a>,
    pub rows: RowReader,
    /// Only a workbook has one.
    pub sheet_note: Option<String>,
    /// The headings and totals that `next_drive` has passed over.
    pub skipped: u64,
}

/// The records below the header.
pub struct Source<'a>(Box<dyn Iterator<Item = io::Result<Record>> + 'a>);

#[derive(Default)]
pub struct Portion {
    /// None at the end.
    pub records: Vec<Record>,
    /// What cut them short.
    pub fault: Option<Error>,
}

impl Source<'_> {
    pub fn portion(&mut self, most: usize) -> Portion {
        let mut portion = Portion::default();
        for record in self.0.by_ref().take(most) {
            match record {
                Ok(record) => portion.records.push(record),
                Err(error) => {
                    portion.fault = Some(decode::unreadable(&error));
                    break;
                }
            }
        }
        portion
    }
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
            source: Source(Box::new(first.into_iter().chain(records))),
            rows: RowReader::new(header, table.sheet_note.is_some()),
            sheet_note: table.sheet_note,
            skipped: 0,
        })
    }

    /// How the file was read.
    pub fn notes(&self) -> Vec<String> {
        self.sheet_note
            .iter()
            .cloned()
            .chain(self.rows.header.notes())
            .collect()
    }

    /// The next record that holds a drive.
    pub fn next_drive(&mut self) -> Result<Option<Record>> {
        for record in self.source.0.by_ref() {
            let record = record.map_err(|error| decode::unreadable(&error))?;
            match self.rows.kind(&record) {
                Kind::Drive => return Ok(Some(record)),
                Kind::HeadingOrTotal => self.skipped += 1,
                Kind::HeaderAgain => {}
            }
        }
        Ok(None)
    }
}
