//! Reads a register for the wizard a few rows at a time, so that keys and frames go on between
//! them.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::catalogue::Catalogues;
use crate::error::Result;
use crate::log::{Book, RollCall};
use crate::parallel;
use crate::register::header::{Column, ColumnUse};
use crate::register::row::Row;
use crate::register::{Options, Register};
use crate::units::Units;
use crate::wizard::plant::{ListedDrive, Opened, ReadingState, RowsRead};

const SLICE: Duration = Duration::from_millis(60);
/// So many rows are judged together, on all cores.
const LOT: usize = 64;
/// The list is held in memory.
const MOST_DRIVES: usize = 200_000;

pub struct RegisterReader {
    register: Register<'static>,
    log: Arc<Book>,
    roll: RollCall,
    count: usize,
}

impl RegisterReader {
    pub fn open(
        path: PathBuf,
        options: Options,
        catalogues: &Catalogues,
        log: Arc<Book>,
    ) -> Result<(Self, Opened)> {
        let register = Register::at(&path, &options, catalogues)?;
        let mut columns: Vec<Column> = Vec::new();
        for column in register
            .tables
            .iter()
            .flat_map(|table| &table.header.columns)
        {
            if column.reading != ColumnUse::Unused && !columns.contains(column) {
                columns.push(column.clone());
            }
        }
        let opened = Opened {
            path,
            options,
            columns,
            notes: register.sheet_notes.clone(),
            warnings: log.warnings.clone(),
            log: Arc::clone(&log),
        };
        Ok((
            Self {
                register,
                log,
                roll: RollCall::default(),
                count: 0,
            },
            opened,
        ))
    }

    /// `None` while there is more.
    fn read_lot(&mut self, lot: &mut Vec<Row>) -> Option<ReadingState> {
        while lot.len() < LOT {
            match self.register.next_drive() {
                Ok(Some(_)) if self.count >= MOST_DRIVES => {
                    return Some(ReadingState::Stopped(
                        "Too long for this list; `beltwright batch` reads it all".into(),
                    ));
                }
                Ok(Some(row)) => {
                    self.count += 1;
                    self.roll.count(&self.log, row.tag(), row.name());
                    lot.push(row);
                }
                Ok(None) => return Some(ReadingState::Done),
                Err(error) => return Some(ReadingState::Stopped(error.to_string())),
            }
        }
        None
    }

    pub fn read_on(&mut self, catalogues: &Catalogues, units: Units) -> RowsRead {
        let (start, mut drives, mut end) = (Instant::now(), Vec::new(), None);
        while end.is_none() && start.elapsed() < SLICE {
            let mut lot = Vec::new();
            end = self.read_lot(&mut lot);
            let log = &self.log;
            drives.extend(parallel::map(&lot, |row| {
                ListedDrive::of(catalogues, row, log, units)
            }));
        }
        let mut rows = RowsRead {
            drives,
            progress: end.unwrap_or(ReadingState::Reading),
            ..RowsRead::default()
        };
        if rows.progress != ReadingState::Reading {
            rows.notes = self.register.account().notes();
            rows.warnings = self.roll.warnings(&self.log);
            rows.roll = std::mem::take(&mut self.roll);
        }
        rows
    }
}
