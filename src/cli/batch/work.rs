//! Works through a register on every core, in the file's order and in bounded memory.

use std::io::{self, Write};

use super::progress::Progress;
use crate::catalogue::Catalogues;
use crate::cli::context::Context;
use crate::engine::audit::audit;
use crate::engine::{Design, Level};
use crate::error::{Error, Result};
use crate::parallel;
use crate::register::row::{Kind, RowReader};
use crate::register::{Record, Register};
use crate::report::register::rows::Rows;
use crate::report::register::spares::Spares;
use crate::report::register::{ResultRow, Results, Tally};
use crate::text::decode;

/// A thread takes so many rows at a time, and so many such lots for each core are read ahead.
const LOT: usize = 16;
const LOTS_AHEAD: usize = 16;

/// Where the results go.
pub enum Sink<'a> {
    Rows(&'a dyn Rows, &'a mut dyn Write),
    /// A document, which takes each row in its turn.
    Whole(&'a mut dyn Results),
}

#[derive(Default)]
pub struct Audit {
    pub tally: Tally,
    pub spares: Spares,
    pub has_errors: bool,
    /// Garbled text is told of once.
    has_doubted: bool,
}

/// What a thread has made of some records.
#[derive(Default)]
struct Lot<'r> {
    text: String,
    tally: Tally,
    has_errors: bool,
    /// The first text that looks garbled.
    doubt: Option<String>,
    /// Only where they are needed again.
    results: Vec<(&'r Record, Result<Design>)>,
}

struct Worker<'a> {
    catalogues: &'a Catalogues,
    reader: &'a RowReader,
    rows: Option<&'a dyn Rows>,
    keeps_results: bool,
}

impl Worker<'_> {
    fn row<'r>(&self, record: &'r Record, result: &'r Result<Design>) -> ResultRow<'r> {
        ResultRow {
            line: record.line,
            name: self.reader.name(record),
            own: self.reader.own_cells(record),
            result,
        }
    }

    fn work<'r>(&self, records: &'r [Record]) -> Lot<'r> {
        let mut lot = Lot::default();
        for record in records {
            match self.reader.kind(record) {
                Kind::Drive => self.add_drive(record, &mut lot),
                Kind::HeadingOrTotal => lot.tally.skipped += 1,
                Kind::HeaderAgain => {}
            }
        }
        lot
    }

    fn add_drive<'r>(&self, record: &'r Record, lot: &mut Lot<'r>) {
        let result = self
            .reader
            .job(record)
            .and_then(|job| audit(self.catalogues, &job));
        let row = self.row(record, &result);
        let doubt = || {
            let doubt = row
                .own
                .iter()
                .chain([&row.name])
                .find_map(|text| decode::garbled(text))?;
            Some(format!("line {}: {doubt}", row.line))
        };
        lot.doubt = lot.doubt.take().or_else(doubt);
        if let Some(rows) = self.rows {
            if lot.tally.total() > 0 {
                lot.text.push_str(rows.joint());
            }
            rows.push_row(&row, &mut lot.text);
        }
        lot.tally.count(&result);
        lot.has_errors |= result
            .as_ref()
            .map_or(true, |design| design.standing() == Level::Error);
        if self.keeps_results {
            lot.results.push((record, result));
        }
    }

    /// A row that cannot be judged may still name its belt.
    fn count_spare(&self, record: &Record, result: &Result<Design>, spares: &mut Spares) {
        if result
            .as_ref()
            .ok()
            .and_then(|design| spares.count(design))
            .is_none()
            && let Ok(listed) = audit(self.catalogues, &self.reader.belt_of(record))
        {
            spares.count(&listed);
        }
    }
}

pub struct Run<'a> {
    pub context: &'a Context,
    pub counts_spares: bool,
    pub progress: Progress,
    /// Names the file in an error.
    pub in_file: &'a dyn Fn(Error) -> Error,
}

impl Run<'_> {
    pub fn through(mut self, register: &mut Register, mut sink: Sink) -> io::Result<Audit> {
        let mut audit = Audit::default();
        let size = LOT * LOTS_AHEAD * parallel::use_every_core();
        let worker = Worker {
            catalogues: &self.context.catalogues,
            reader: &register.rows,
            rows: sink.rows(),
            keeps_results: self.counts_spares || sink.rows().is_none(),
        };
        let mut portion = register.source.portion(size);
        loop {
            let is_last = portion.records.is_empty() || portion.fault.is_some();
            let read_on = || (!is_last).then(|| register.source.portion(size));
            let lots = Vec::from_iter(portion.records.chunks(LOT));
            let (lots, next) = parallel::map_meanwhile(&lots, |lot| worker.work(lot), read_on);
            for lot in lots {
                sink.write(&lot, &worker, audit.tally.total() > 0)?;
                self.count(lot, &worker, &mut audit);
            }
            self.progress.show(audit.tally.total());
            match next {
                Some(next) => portion = next,
                None => break,
            }
        }
        self.progress.clear();
        match portion.fault {
            Some(error) => Err(io::Error::other((self.in_file)(error))),
            None => Ok(audit),
        }
    }

    fn count(&self, lot: Lot, worker: &Worker, audit: &mut Audit) {
        if let Some(doubt) = lot.doubt.filter(|_| !audit.has_doubted) {
            self.context.tell(&format!("warning: {doubt}"));
            audit.has_doubted = true;
        }
        for (record, result) in lot.results.iter().filter(|_| self.counts_spares) {
            worker.count_spare(record, result, &mut audit.spares);
        }
        audit.tally += lot.tally;
        audit.has_errors |= lot.has_errors;
    }
}

impl<'a> Sink<'a> {
    fn rows(&self) -> Option<&'a dyn Rows> {
        match self {
            Self::Rows(rows, _) => Some(*rows),
            Self::Whole(_) => None,
        }
    }

    fn write(&mut self, lot: &Lot, worker: &Worker, follows_others: bool) -> io::Result<()> {
        match self {
            Self::Rows(rows, out) => {
                if follows_others && lot.tally.total() > 0 {
                    out.write_all(rows.joint().as_bytes())?;
                }
                out.write_all(lot.text.as_bytes())
            }
            Self::Whole(results) => {
                let mut rows = lot.results.iter();
                rows.try_for_each(|(record, result)| results.write(&worker.row(record, result)))
            }
        }
    }
}
