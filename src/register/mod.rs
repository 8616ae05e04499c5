//! Reads a plant register: a CSV file or a workbook as the plant keeps it, with a drive in each
//! row. CSV rows stream.

pub mod account;
mod captions;
pub mod file;
pub mod header;
pub mod judge;
pub mod records;
pub mod row;
pub mod stores;
mod tables;
#[cfg(test)]
mod tests;
mod workbook;

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use self::account::Account;
use self::file::{Rows, SheetFacts};
use self::header::Told;
use self::records::CellRow;
use self::row::{RegisterTable, Row};
use self::tables::Splitter;
use crate::catalogue::Catalogues;
use crate::error::{Error, Result};
use crate::text::{decode, listed, quoted};

/// So many rows of each sheet are searched for a caption that the user names.
const SEARCHED_ROWS: usize = 2000;
const MOST_SHOWN: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    /// Without any, every visible sheet that has drives is read.
    pub sheets: Vec<String>,
    pub columns: Vec<Told>,
}

pub struct Register<'a> {
    splitter: Splitter<'a>,
    /// All of a workbook's tables, and those near the start of a text file.
    pub tables: Vec<Arc<RegisterTable>>,
    /// Which sheets of a workbook are read, and which are not.
    pub sheet_notes: Vec<String>,
    /// The rows of all of a workbook's sheets together.
    pub row_count: Option<usize>,
}

/// True where a file's name shows it to be a register, and not a job.
pub fn is_register(path: &Path) -> bool {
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

/// A sheet with the tables that a first look has found in it.
struct Surveyed<'a> {
    about: SheetFacts,
    rows: Rows<'a>,
    tables: Vec<Arc<RegisterTable>>,
}

impl Surveyed<'_> {
    /// More is better. The sheets that are read are those with the most.
    fn merit(&self) -> (bool, bool, bool) {
        (
            !self.tables.is_empty(),
            !self.about.is_hidden,
            self.tables.iter().any(|table| table.has_drives),
        )
    }
}

impl Register<'static> {
    pub fn at(path: &Path, options: &Options, catalogues: &Catalogues) -> Result<Self> {
        let file = std::fs::File::open(path).map_err(|error| decode::unreadable(&error));
        file.and_then(|file| Self::open(file, options, catalogues))
            .map_err(|error| error.within(path.display()))
    }
}

impl<'a> Register<'a> {
    pub fn open(
        source: impl Read + 'a,
        options: &Options,
        catalogues: &Catalogues,
    ) -> Result<Self> {
        let mut sheets = file::open(source, options)?;
        let mut tops = Vec::new();
        for sheet in &mut sheets {
            tops.push(Vec::from_iter(
                sheet.preview.by_ref().take(SEARCHED_ROWS).flatten(),
            ));
        }
        let (told, stray) = with_letters(&options.columns, &tops);
        let mut surveyed = Vec::new();
        for (sheet, top) in sheets.into_iter().zip(&tops) {
            let preview: Rows = Box::new(top.clone().into_iter().map(Ok).chain(sheet.preview));
            let mut splitter = Splitter::new([(sheet.about.clone(), preview)], &told, catalogues);
            while splitter.next_drive()?.is_some() {}
            surveyed.push(Surveyed {
                about: sheet.about,
                rows: sheet.rows,
                tables: splitter.tables,
            });
        }
        let best = surveyed
            .iter()
            .map(Surveyed::merit)
            .max()
            .unwrap_or_default();
        let is_read = |sheet: &Surveyed| {
            !sheet.tables.is_empty() && (sheet.merit() == best || !options.sheets.is_empty())
        };
        let (read, others): (Vec<_>, Vec<_>) = surveyed.into_iter().partition(is_read);
        let mut tables = Vec::from_iter(read.iter().flat_map(|sheet| sheet.tables.iter().cloned()));
        let Some(first) = tables.first() else {
            return Err(no_header(tops.iter().flatten()));
        };
        if let Some(stray) = stray {
            return Err(stray.stray(&Vec::from_iter(
                first
                    .header
                    .columns
                    .iter()
                    .map(|column| column.caption.clone()),
            )));
        }
        let reads_belt_lists = !tables.iter().any(|table| table.has_drives);
        tables.retain(|table| table.has_drives || reads_belt_lists);
        let (sheet_notes, row_count) = (
            sheet_notes(&read, &others),
            read.iter().map(|sheet| sheet.about.row_count).sum(),
        );
        let mut splitter = Splitter::new(
            read.into_iter().map(|sheet| (sheet.about, sheet.rows)),
            &told,
            catalogues,
        );
        splitter.reads_belt_lists = reads_belt_lists;
        Ok(Self {
            splitter,
            tables,
            sheet_notes,
            row_count,
        })
    }

    pub fn next_drive(&mut self) -> Result<Option<Row>> {
        self.splitter.next_drive()
    }

    /// The rows so far that were no drives.
    pub fn account(&self) -> &Account {
        &self.splitter.account
    }

    /// The names of the columns that pass through, of all known tables.
    pub fn own_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for table in &self.tables {
            let known = names.clone();
            names.extend(
                table
                    .own
                    .iter()
                    .map(|(_, name)| name.clone())
                    .filter(|name| !known.contains(name)),
            );
        }
        names
    }

    /// How the file will be read.
    pub fn remarks(&self) -> Vec<String> {
        let sheets = self.sheet_notes.iter().map(|note| format!("note: {note}"));
        sheets.chain(remarks_on(&self.tables, &[])).collect()
    }

    /// What has come to light while it was read.
    pub fn late_remarks(&self) -> Vec<String> {
        let is_late = |table: &&Arc<RegisterTable>| {
            table.has_drives
                && !self
                    .tables
                    .iter()
                    .any(|known| known.header.columns == table.header.columns)
        };
        let late = Vec::from_iter(self.splitter.tables.iter().filter(is_late).cloned());
        let (mut remarks, known) = (remarks_on(&late, &self.tables), self.own_names());
        for table in &late {
            for (_, name) in table.own.iter().filter(|(_, name)| !known.contains(name)) {
                remarks.push(format!("warning: {}: the column {} comes too late for a table of results. Only JSON has it.", table.place, quoted(name)));
            }
        }
        remarks.extend(
            self.account()
                .notes()
                .iter()
                .map(|note| format!("note: {note}")),
        );
        remarks
    }
}

/// Each is said once, and with its place unless it is of the first table.
fn remarks_on(tables: &[Arc<RegisterTable>], earlier: &[Arc<RegisterTable>]) -> Vec<String> {
    let of_table = |table: &RegisterTable| {
        let notes = table.header.notes().into_iter().map(|note| ("note", note));
        Vec::from_iter(
            notes.chain(
                table
                    .header
                    .warnings()
                    .into_iter()
                    .map(|warning| ("warning", warning)),
            ),
        )
    };
    let mut said = Vec::from_iter(earlier.iter().flat_map(|table| of_table(table)));
    let mut remarks = Vec::new();
    for (number, table) in (earlier.len()..).zip(tables) {
        let place = if number == 0 {
            String::new()
        } else {
            format!("{}: ", table.place)
        };
        for remark in of_table(table) {
            if !said.contains(&remark) {
                remarks.push(format!("{}: {place}{}", remark.0, remark.1));
                said.push(remark);
            }
        }
    }
    remarks
}

/// A name that is no caption of the file may be a column's letter. Gives the first that is neither.
fn with_letters(told: &[Told], tops: &[Vec<CellRow>]) -> (Vec<Told>, Option<Told>) {
    let (mut told, mut stray) = (told.to_vec(), None);
    let rows = || {
        tops.iter()
            .flatten()
            .map(CellRow::cells)
            .filter(|cells| header::finding::may_be_header(cells))
    };
    for told in &mut told {
        // A header of two rows has captions that stand in no one cell.
        let is_caption = told.place.is_some()
            || rows().flatten().any(|cell| {
                told.has_caption(cell)
                    || (cell.len() > 2 && told.caption.starts_with(&format!("{} ", cell.trim())))
            });
        if !is_caption && !told.take_as_letter() {
            stray = stray.or(Some(told.clone()));
        }
    }
    (told, stray)
}

fn sheet_notes(read: &[Surveyed], others: &[Surveyed]) -> Vec<String> {
    let names = Vec::from_iter(
        read.iter()
            .filter_map(|sheet| sheet.about.name.as_deref())
            .map(quoted),
    );
    let mut notes = match &names[..] {
        [] => Vec::new(),
        [only] => vec![format!("the sheet {only} is read.")],
        several => vec![format!("the sheets {} are read.", listed(several, "and"))],
    };
    for sheet in others
        .iter()
        .filter(|sheet| sheet.about.row_count > Some(0))
    {
        let (name, rows) = (
            quoted(sheet.about.name.as_deref().unwrap_or_default()),
            sheet.about.row_count.unwrap_or(0),
        );
        let cause = match sheet.merit() {
            (false, ..) => "has no header that we know",
            (_, false, _) => "is hidden; --sheet reads it",
            _ => "only lists belts; --sheet reads it",
        };
        notes.push(format!(
            "the sheet {name} is not read: it {cause}. Its filled rows: {rows}."
        ));
    }
    notes
}

fn no_header<'a>(rows: impl Iterator<Item = &'a CellRow>) -> Error {
    let filled = |record: &'a CellRow| {
        Vec::from_iter(record.cells().iter().filter(|cell| !cell.trim().is_empty()))
    };
    let (mut widest, mut count) = (Vec::new(), 0);
    for cells in rows.map(filled) {
        count += 1;
        if cells.len() > widest.len() {
            widest = cells;
        }
    }
    if widest.is_empty() {
        return Error::new("no header was found. It is empty.");
    }
    let seen = listed(
        widest.iter().take(MOST_SHOWN).map(|cell| quoted(cell)),
        "and",
    );
    Error::new(format!(
        "no header was found in the first {count} rows; if it stands further down, delete the rows above it. The widest row has {seen}. A header needs at least two captions such as Name, Belt, Motor pulley, Fan pulley, Motor kW and Motor rpm. Name your own with --column \"CAPTION=KEY\", or by letter, as --column \"D=power\"."
    ))
}
