//! One record of a register as a job, or as a heading or a total. Rows are independent, so several
//! threads may read them.

use super::captions::vocabulary;
use super::header::{Column, Header, Input, Reading};
use super::records::Record;
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};

const OF_THE_BELT: [Field; 7] = [
    Field::Belt,
    Field::Section,
    Field::Length,
    Field::Count,
    Field::Width,
    Field::Banded,
    Field::Catalogue,
];

pub struct RowReader {
    pub header: Header,
    is_workbook: bool,
    /// The columns that pass through to the results.
    own: Vec<usize>,
}

pub enum Kind {
    Drive,
    HeadingOrTotal,
    /// As at the top of each printed page.
    HeaderAgain,
}

fn cells_of(record: &Record) -> &[String] {
    record.cells.as_deref().unwrap_or_default()
}

impl RowReader {
    pub(super) fn new(header: Header, is_workbook: bool) -> Self {
        let places = 0..header.columns.len();
        Self {
            own: places
                .filter(|place| header.columns[*place].passes_through())
                .collect(),
            header,
            is_workbook,
        }
    }

    pub fn kind(&self, record: &Record) -> Kind {
        let captions = self.header.columns.iter().map(|column| &column.caption);
        match &record.cells {
            Ok(cells) if cells.iter().eq(captions) => Kind::HeaderAgain,
            Ok(cells) if self.is_heading_or_total(cells) => Kind::HeadingOrTotal,
            _ => Kind::Drive,
        }
    }

    pub fn own_cells<'r>(&self, record: &'r Record) -> Vec<&'r str> {
        let cell = |place: &usize| cells_of(record).get(*place).map_or("", String::as_str);
        self.own.iter().map(cell).collect()
    }

    pub fn name<'r>(&self, record: &'r Record) -> &'r str {
        self.cell(cells_of(record), Field::Name).unwrap_or_default()
    }

    pub fn job(&self, record: &Record) -> Result<Job> {
        let cells = record.cells.as_ref().map_err(|cause| Error::new(*cause))?;
        let readings = self.header.columns.iter().map(|column| &column.reading);
        let readings = readings.chain(std::iter::repeat(&Reading::Unused));
        let mut job = Job::new();
        for (cell, reading) in cells.iter().zip(readings) {
            match reading {
                _ if vocabulary().is_empty(cell) => {}
                Reading::Input(input) => self.enter(&mut job, input, cell)?,
                // In a workbook such a cell is a remark beside the table, and has shifted nothing.
                Reading::Unused if !self.is_workbook => {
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
    pub fn belt_of(&self, record: &Record) -> Job {
        let mut job = Job::new();
        for (column, cell) in self.filled(cells_of(record)) {
            if let Some(input) = column
                .input()
                .filter(|input| OF_THE_BELT.contains(&input.field))
            {
                self.enter(&mut job, input, cell).ok();
            }
        }
        job
    }

    fn filled<'a>(&'a self, cells: &'a [String]) -> impl Iterator<Item = (&'a Column, &'a String)> {
        let all = self.header.columns.iter().zip(cells);
        all.filter(|(_, cell)| !vocabulary().is_empty(cell))
    }

    fn cell<'r>(&self, cells: &'r [String], field: Field) -> Option<&'r str> {
        Some(cells.get(self.header.place_of(field)?)?.trim())
            .filter(|cell| !vocabulary().is_empty(cell))
    }

    fn enter(&self, job: &mut Job, input: &Input, cell: &str) -> Result<()> {
        let notation = Notation {
            bare_unit: input.unit.as_ref().map_or(1.0, |unit| unit.size),
            decimal_point: self.is_workbook || self.header.is_of_results(),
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

    /// A heading says nothing of a drive, and a total has sums without a belt.
    fn is_heading_or_total(&self, cells: &[String]) -> bool {
        let is_answer = |input: &Input| !matches!(input.field, Field::Name | Field::Notes);
        let has_answers = self
            .filled(cells)
            .any(|(column, _)| column.input().is_some_and(is_answer));
        let mut filled = self.filled(cells);
        let Some((column, first)) = filled.next() else {
            return cells.len() <= self.header.columns.len();
        };
        let is_lone_word = filled.next().is_none() && !first.contains(|c: char| c.is_ascii_digit());
        if !has_answers || is_lone_word {
            let mut beyond = cells.iter().skip(self.header.columns.len());
            return beyond.all(|cell| cell.trim().is_empty());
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
}
