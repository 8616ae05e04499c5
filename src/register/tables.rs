//! Parts the rows of a file into tables, each with its own header, and accounts for every row.

use std::collections::VecDeque;
use std::sync::Arc;

use super::account::{Account, Skip};
use super::captions::vocabulary;
use super::file::{Rows, SheetFacts};
use super::header::finding::{self, Captions};
use super::header::{Header, Sample, Told};
use super::records::CellRow;
use super::row::{RegisterTable, Row};
use crate::catalogue::Catalogues;
use crate::error::Result;
use crate::text::{decode, quoted};

/// So many rows are looked at to judge a doubtful caption.
const SAMPLED_ROWS: usize = 100;

pub struct Splitter<'a> {
    catalogues: Catalogues,
    told: Vec<Told>,
    /// The first is being read.
    sheets: VecDeque<(SheetFacts, Rows<'a>)>,
    ahead: VecDeque<CellRow>,
    table: Option<Arc<RegisterTable>>,
    /// The drive above, for ditto marks.
    previous: Option<Arc<CellRow>>,
    /// A table that only lists belts is read where the file has no other.
    pub reads_belt_lists: bool,
    /// A table for each header that differs from those before it.
    pub tables: Vec<Arc<RegisterTable>>,
    pub account: Account,
}

impl<'a> Splitter<'a> {
    pub fn new(
        sheets: impl IntoIterator<Item = (SheetFacts, Rows<'a>)>,
        told: &[Told],
        catalogues: &Catalogues,
    ) -> Self {
        Self {
            catalogues: catalogues.clone(),
            told: told.to_vec(),
            sheets: sheets.into_iter().collect(),
            ahead: VecDeque::new(),
            table: None,
            previous: None,
            reads_belt_lists: true,
            tables: Vec::new(),
            account: Account::default(),
        }
    }

    pub fn next_drive(&mut self) -> Result<Option<Row>> {
        loop {
            self.look_ahead(2)?;
            let Some(record) = self.ahead.pop_front() else {
                if self.sheets.pop_front().is_none() {
                    return Ok(None);
                }
                (self.table, self.previous) = (None, None);
                continue;
            };
            let below = self.ahead.front().map_or(&[][..], CellRow::cells);
            if let Some(captions) =
                finding::captions(record.cells(), below, &self.told, self.table.is_none())
            {
                self.begin_table(record.line, captions)?;
                continue;
            }
            let skip = match &self.table {
                None => Some(Skip::AboveHeader),
                Some(table) if !table.has_drives && !self.reads_belt_lists => {
                    Some(Skip::OtherTable)
                }
                Some(table) => table.reason_to_skip(&record),
            };
            match (skip, self.table.clone()) {
                (None, Some(table)) => {
                    return Ok(Some(Row {
                        record: self.without_dittos(record),
                        table,
                    }));
                }
                (skip, _) => self.account.skip(
                    self.sheet().name,
                    record.line,
                    skip.unwrap_or(Skip::AboveHeader),
                ),
            }
        }
    }

    fn sheet(&self) -> SheetFacts {
        self.sheets
            .front()
            .map(|(about, _)| about.clone())
            .unwrap_or_default()
    }

    /// Empty rows count for nothing.
    fn look_ahead(&mut self, count: usize) -> Result<()> {
        let Some((_, rows)) = self.sheets.front_mut() else {
            return Ok(());
        };
        while self.ahead.len() < count
            && let Some(record) = rows.next()
        {
            let record = record.map_err(|error| decode::unreadable(&error))?;
            if !record.is_blank() {
                self.ahead.push_back(record);
            }
        }
        Ok(())
    }

    fn begin_table(&mut self, line: u64, captions: Captions) -> Result<()> {
        self.ahead.drain(..captions.rows - 1);
        self.account.header_rows += captions.rows as u64;
        for told in &mut self.told {
            told.settle_letter(&captions.words);
        }
        // As at the top of each printed page. Its row of units may be repeated too.
        if let Some(table) = self
            .table
            .as_ref()
            .filter(|table| table.has_captions(&captions.words))
        {
            if self
                .ahead
                .front()
                .is_some_and(|row| table.header.is_row_of_units(row.cells()))
            {
                self.take_units_row();
            }
            return Ok(());
        }
        self.look_ahead(SAMPLED_ROWS)?;
        let sheet = self.sheet();
        let place = sheet.name.as_ref().map_or(format!("line {line}"), |name| {
            format!("sheet {}, line {line}", quoted(name))
        });
        let mut header = Header::read(captions.words, &self.told, &self.sample(), &sheet)
            .map_err(|error| error.within(&place))?;
        if self
            .ahead
            .front()
            .is_some_and(|row| header.take_units(row.cells()))
        {
            self.take_units_row();
        }
        let table = Arc::new(RegisterTable::new(
            header,
            sheet.name,
            place,
            captions.has_drives,
        ));
        if !self
            .tables
            .iter()
            .any(|known| known.sheet == table.sheet && known.header.columns == table.header.columns)
        {
            self.tables.push(Arc::clone(&table));
        }
        (self.table, self.previous) = (Some(table), None);
        Ok(())
    }

    fn take_units_row(&mut self) {
        self.ahead.pop_front();
        self.account.header_rows += 1;
    }

    /// The rows of this table that may be drives.
    fn sample(&self) -> Sample<'_> {
        let rows = self.ahead.iter().map(CellRow::cells);
        let rows = rows.take_while(|row| finding::captions(row, &[], &self.told, false).is_none());
        let is_telling =
            |row: &&[String]| row.iter().filter(|cell| !cell.trim().is_empty()).count() > 1;
        Sample {
            rows: rows.filter(is_telling).collect(),
            catalogues: &self.catalogues,
        }
    }

    fn without_dittos(&mut self, mut record: CellRow) -> Arc<CellRow> {
        if let (Ok(cells), Some(previous)) = (&mut record.cells, &self.previous) {
            for (cell, above) in cells.iter_mut().zip(previous.cells()) {
                if vocabulary().is_ditto(cell) {
                    cell.clone_from(above);
                }
            }
        }
        Arc::clone(self.previous.insert(Arc::new(record)))
    }
}
