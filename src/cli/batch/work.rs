//! Works through a register on every core, in the file's order and in bounded memory.

use std::io::{self, Write};

use super::progress::ProgressLine;
use crate::cli::context::Context;
use crate::engine::Design;
use crate::engine::advice::cures::first_cure;
use crate::engine::audit::{Handling, audit};
use crate::error::{Error, Result};
use crate::job::Field;
use crate::log::{Book, RollCall};
use crate::parallel;
use crate::register::Register;
use crate::register::judge::{Judged, judge};
use crate::register::row::Row;
use crate::report::register::rows::RowFormat;
use crate::report::register::spares::Spares;
use crate::report::register::{ResultRow, Results, Tally};
use crate::text::decode;

/// A thread takes so many rows at a time, and so many such lots for each core are read ahead.
const LOT: usize = 16;
const LOTS_AHEAD: usize = 16;

const OF_THE_BELT: [Field; 7] = [
    Field::Belt,
    Field::Section,
    Field::Length,
    Field::Count,
    Field::Width,
    Field::Banded,
    Field::Catalogue,
];

/// Where the results go.
pub enum Sink<'a> {
    Rows(&'a dyn RowFormat, &'a mut dyn Write),
    /// A document, which takes each row in its turn.
    Whole(&'a mut dyn Results),
}

#[derive(Default)]
pub struct Audit {
    pub tally: Tally,
    pub spares: Spares,
    /// What cogged belts would save, in kWh a year.
    pub cogged_saving: f64,
    pub roll: RollCall,
    pub has_errors: bool,
    /// Lines that the workbook hides or strikes out.
    pub marked_lines: Vec<u64>,
    /// Garbled text is told of once.
    has_doubted: bool,
}

struct Done<'r> {
    row: &'r Row,
    judged: Judged,
    cure: Option<Design>,
}

/// What a thread has made of some rows.
#[derive(Default)]
struct Lot<'r> {
    text: String,
    tally: Tally,
    has_errors: bool,
    /// The first text that looks garbled.
    doubt: Option<String>,
    /// The judged rows. They are kept only where the output needs them again.
    done: Vec<Done<'r>>,
}

pub struct Run<'a> {
    pub context: &'a Context,
    pub log: Option<&'a Book>,
    pub counts_spares: bool,
    pub finds_cures: bool,
    /// Names the file in an error.
    pub in_file: &'a (dyn Fn(Error) -> Error + Sync),
}

impl Done<'_> {
    fn result_row(&self) -> ResultRow<'_> {
        ResultRow {
            row: self.row,
            result: &self.judged.result,
            cure: self.cure.as_ref(),
            standing: self.judged.standing,
        }
    }
}

/// Fewer where the file ends. The error is what cut them short.
fn read_rows(register: &mut Register, most: usize) -> (Vec<Row>, Result<()>) {
    let mut rows = Vec::new();
    while rows.len() < most {
        match register.next_drive() {
            Ok(Some(row)) => rows.push(row),
            Ok(None) => break,
            Err(error) => return (rows, Err(error)),
        }
    }
    (rows, Ok(()))
}

impl Run<'_> {
    pub fn through(
        &self,
        register: &mut Register,
        mut sink: Sink,
        mut progress: ProgressLine,
    ) -> io::Result<Audit> {
        let (mut audit, format) = (Audit::default(), sink.rows());
        let size = LOT * LOTS_AHEAD * parallel::use_every_core();
        let (mut rows, mut outcome) = read_rows(register, size);
        while !rows.is_empty() {
            let read_on = || outcome.is_ok().then(|| read_rows(register, size));
            let lots = Vec::from_iter(rows.chunks(LOT));
            let (lots, next) =
                parallel::map_meanwhile(&lots, |lot| self.work(lot, format), read_on);
            for lot in lots {
                sink.write(&lot, audit.tally.total() > 0)?;
                self.count(lot, &mut audit);
            }
            for row in &rows {
                self.count_row(row, &mut audit);
            }
            progress.show(audit.tally.total());
            (rows, outcome) = next.unwrap_or((Vec::new(), outcome));
        }
        progress.clear();
        outcome
            .map(|()| audit)
            .map_err(|error| io::Error::other((self.in_file)(error)))
    }

    fn work<'r>(&self, rows: &'r [Row], format: Option<&dyn RowFormat>) -> Lot<'r> {
        let (catalogues, mut lot) = (&self.context.catalogues, Lot::default());
        for row in rows {
            let judged = judge(catalogues, row, self.log);
            let failing = if self.finds_cures {
                judged.result.as_ref().ok()
            } else {
                None
            };
            let done = Done {
                row,
                cure: failing.and_then(|design| first_cure(catalogues, design)),
                judged,
            };
            if lot.doubt.is_none() {
                let mut texts = row.own_cells().map(|(_, cell)| cell).chain([row.name()]);
                lot.doubt = texts
                    .find_map(decode::garbled)
                    .map(|doubt| format!("line {}: {doubt}", row.line()));
            }
            if let Some(format) = format {
                if lot.tally.total() > 0 {
                    lot.text.push_str(format.joint());
                }
                format.push_row(&done.result_row(), &mut lot.text);
            }
            lot.tally.count(&done.judged.result);
            lot.has_errors |= done.judged.has_odd_cells
                || done.judged.result.as_ref().map_or(true, Design::fails);
            if self.counts_spares || format.is_none() {
                lot.done.push(done);
            }
        }
        lot
    }

    fn count(&self, lot: Lot, audit: &mut Audit) {
        if !audit.has_doubted
            && let Some(doubt) = lot.doubt
        {
            self.context.tell(&format!("warning: {doubt}"));
            audit.has_doubted = true;
        }
        if self.counts_spares {
            for done in &lot.done {
                self.count_belts(&done.judged, audit);
            }
        }
        audit.tally += lot.tally;
        audit.has_errors |= lot.has_errors;
    }

    fn count_row(&self, row: &Row, audit: &mut Audit) {
        if let Some(log) = self.log {
            audit.roll.count(log, row.tag(), row.name());
        }
        audit
            .marked_lines
            .extend(row.record.mark.map(|_| row.line()));
    }

    /// A row that cannot be judged may still name its belt.
    fn count_belts(&self, judged: &Judged, totals: &mut Audit) {
        let (catalogues, design) = (&self.context.catalogues, judged.result.as_ref().ok());
        let installed = design.filter(|design| design.handling() == Handling::Checked);
        totals.cogged_saving += installed
            .and_then(|design| design.energy_saved_by_cogged(catalogues))
            .unwrap_or(0.0);
        if design
            .and_then(|design| totals.spares.count(design))
            .is_some()
        {
            return;
        }
        let others = Vec::from_iter(
            Field::ALL
                .iter()
                .copied()
                .filter(|field| !OF_THE_BELT.contains(field)),
        );
        if let Ok(listed) = audit(catalogues, &judged.job.without(&others)) {
            totals.spares.count(&listed);
        }
    }
}

impl<'a> Sink<'a> {
    fn rows(&self) -> Option<&'a dyn RowFormat> {
        match self {
            Self::Rows(rows, _) => Some(*rows),
            Self::Whole(_) => None,
        }
    }

    fn write(&mut self, lot: &Lot, follows_others: bool) -> io::Result<()> {
        match self {
            Self::Rows(rows, out) => {
                if follows_others {
                    out.write_all(rows.joint().as_bytes())?;
                }
                out.write_all(lot.text.as_bytes())
            }
            Self::Whole(results) => lot
                .done
                .iter()
                .try_for_each(|done| results.write(&done.result_row())),
        }
    }
}
