//! What the stages write down for people: values, where each came from, and findings.
//!
//! No stage reads a value back. Stages hand their results on as types.

use std::borrow::Cow;
use std::sync::Arc;

use super::key::Key;
use crate::catalogue::{Table, TableLookup};
use crate::engine::findings::code::{Code, Codes};
use crate::engine::findings::message::{Coded, Message};
use crate::engine::{Finding, Level};

/// How much to keep. Ranking thousands of drives must not pay for words that nobody reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Detail {
    /// Keeps only the codes of the findings.
    Rank,
    /// Keeps the findings with their words, and the values.
    Findings,
    /// Keeps the findings, the values, and where each value came from.
    Trace,
}

/// A stage has no result. Only [`Record::stop_with`] makes one, so an error finding always says why.
#[derive(Debug, Clone, Copy)]
pub struct Stopped(());

pub type Outcome<T> = Result<T, Stopped>;

/// What a value belongs to. Pulleys and spans count from the driver, in the belt's order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Drive,
    Pulley(usize),
    Span(usize),
}

#[derive(Debug, Clone)]
pub enum Origin {
    Given,
    Chosen,
    /// It is calculated by the range's procedure.
    Calculated,
    /// By plain arithmetic or physics, with which no catalogue should be credited.
    Derived,
    /// Taken over from another part of the same drive.
    Restated,
    /// A figure of the section, from the tables that its `source` names.
    Section,
    Table(Table, Box<TableLookup>),
    /// A rule from outside this range's catalogue.
    Elsewhere(&'static str),
    /// A formula that a catalogue's file gives, with its source.
    Cited(String),
}

/// How a value came about. Formulas and remarks name other values as `{key}`.
#[derive(Debug, Clone)]
pub struct Traced {
    pub key: Key,
    pub place: Place,
    pub value: f64,
    pub origin: Origin,
    pub formula: Cow<'static, str>,
    /// The book's approximation, where we calculate exactly.
    pub shortcut: &'static str,
    pub remark: Cow<'static, str>,
    /// The table's cells are this many times the value, as watts are of kilowatts.
    pub cells_per_unit: f64,
}

/// Describes the value that was just put down. It does nothing unless the record is traced.
pub struct Annotation<'a>(Option<&'a mut Traced>);

impl Annotation<'_> {
    #[inline]
    fn edit(mut self, change: impl FnOnce(&mut Traced)) -> Self {
        if let Some(traced) = self.0.as_deref_mut() {
            change(traced);
        }
        self
    }

    #[inline]
    pub fn formula(self, formula: &'static str) -> Self {
        self.edit(|traced| traced.formula = formula.into())
    }

    /// For a formula that holds a figure from the data.
    pub fn formula_with(self, formula: impl FnOnce() -> String) -> Self {
        self.edit(|traced| traced.formula = formula().into())
    }

    /// A formula that is no catalogue's.
    #[inline]
    pub fn derived(self, formula: &'static str) -> Self {
        self.formula(formula).origin(Origin::Derived)
    }

    /// Exact geometry, beside the book's approximation of it.
    #[inline]
    pub fn exact(self, formula: &'static str, shortcut: &'static str) -> Self {
        self.derived(formula)
            .edit(|traced| traced.shortcut = shortcut)
    }

    #[inline]
    pub fn remark(self, remark: &'static str) -> Self {
        self.edit(|traced| traced.remark = remark.into())
    }

    pub fn remark_with(self, remark: impl FnOnce() -> String) -> Self {
        self.edit(|traced| traced.remark = remark().into())
    }

    #[inline]
    pub fn origin(self, origin: Origin) -> Self {
        self.edit(|traced| traced.origin = origin)
    }

    pub fn cited(self, source: impl FnOnce() -> String) -> Self {
        self.edit(|traced| traced.origin = Origin::Cited(source()))
    }

    #[inline]
    pub fn chosen(self, rule: &'static str) -> Self {
        self.origin(Origin::Chosen).remark(rule)
    }

    pub fn given_or_chosen(self, given: bool, rule: &'static str) -> Self {
        if given {
            self.origin(Origin::Given)
        } else {
            self.chosen(rule)
        }
    }

    pub fn table(self, table: &Table, reading: &TableLookup) -> Self {
        self.edit(|traced| traced.origin = Origin::Table(table.clone(), Box::new(*reading)))
    }

    pub fn cells_per_unit(self, multiple: f64) -> Self {
        self.edit(|traced| traced.cells_per_unit = multiple)
    }
}

/// The values of a finished calculation, for reports to show.
#[derive(Debug, Clone, Default)]
pub struct Trace {
    /// By key. NaN stands for a value that is not known.
    values: Vec<f64>,
    /// Where each value came from, in the order of the procedure.
    pub entries: Vec<Traced>,
}

impl Trace {
    fn blank(detail: Detail) -> Self {
        let values = match detail {
            Detail::Rank => Vec::new(),
            Detail::Findings | Detail::Trace => vec![f64::NAN; Key::COUNT],
        };
        Self {
            values,
            entries: Vec::new(),
        }
    }

    pub fn get(&self, key: Key) -> Option<f64> {
        self.values
            .get(key as usize)
            .copied()
            .filter(|value| value.is_finite())
    }
}

/// The codes found, by level.
#[derive(Debug, Clone, Copy, Default)]
pub struct Found {
    pub errors: Codes,
    pub warnings: Codes,
    pub notes: Codes,
}

#[derive(Debug, Clone)]
pub struct Record {
    detail: Detail,
    place: Place,
    trace: Trace,
    /// The working of each pulley that has a place of its own.
    pulley_sheets: Vec<Trace>,
    /// For findings to name their pulley, where there are more than two.
    pulley_names: Vec<String>,
    /// The pulley whose sheet is being written.
    pulley: Option<usize>,
    found: Found,
    findings: Vec<Finding>,
}

impl Record {
    pub fn new(detail: Detail) -> Self {
        Self {
            detail,
            place: Place::Drive,
            trace: Trace::blank(detail),
            pulley_sheets: Vec::new(),
            pulley_names: Vec::new(),
            pulley: None,
            found: Found::default(),
            findings: Vec::new(),
        }
    }

    /// A record with a sheet for each of these pulleys.
    pub fn with_pulleys(detail: Detail, names: Vec<String>) -> Self {
        let mut record = Self::new(detail);
        if record.is_read() {
            record.pulley_sheets = vec![Trace::blank(detail); names.len()];
        }
        if names.len() > 2 {
            record.pulley_names = names;
        }
        record
    }

    pub fn has_pulley_sheets(&self) -> bool {
        !self.pulley_sheets.is_empty()
    }

    /// What `work` puts down goes on one pulley's sheet, and what it finds names that pulley.
    pub fn on_pulley<T>(&mut self, place: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.swap_sheet(place);
        self.pulley = Some(place);
        let result = self.at(Place::Pulley(place), work);
        self.pulley = None;
        self.swap_sheet(place);
        result
    }

    fn swap_sheet(&mut self, place: usize) {
        if let Some(sheet) = self.pulley_sheets.get_mut(place) {
            std::mem::swap(&mut self.trace, sheet);
        }
    }

    /// Keeps what `work` finds, and none of its values.
    pub fn without_values<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let trace = std::mem::take(&mut self.trace);
        let result = work(self);
        self.trace = trace;
        result
    }

    /// A value that is worked out on one pulley's sheet.
    pub fn take_over(&mut self, key: Key, value: f64, place: usize) {
        self.put(key, value)
            .origin(Origin::Restated)
            .remark_with(|| format!("From the working of pulley {}.", place + 1));
    }

    /// False while ranking, where work that only gives words or values can be left out.
    pub fn is_read(&self) -> bool {
        self.detail > Detail::Rank
    }

    /// What `work` puts down belongs to `place`.
    pub fn at<T>(&mut self, place: Place, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = work(self);
        self.place = outer;
        result
    }

    #[inline]
    pub fn put(&mut self, key: Key, value: f64) -> Annotation<'_> {
        if let Some(slot) = self.trace.values.get_mut(key as usize) {
            *slot = value;
        }
        if self.detail < Detail::Trace || !value.is_finite() {
            return Annotation(None);
        }
        self.begin_entry(key, value)
    }

    #[cold]
    fn begin_entry(&mut self, key: Key, value: f64) -> Annotation<'_> {
        let (place, entries) = (self.place, &mut self.trace.entries);
        let index = entries.partition_point(|entry| (entry.key, entry.place) < (key, place));
        #[cfg(test)]
        assert!(
            entries
                .get(index)
                .is_none_or(|entry| (entry.key, entry.place) != (key, place)),
            "{key:?} is put down twice"
        );
        let entry = Traced {
            key,
            place,
            value,
            origin: Origin::Calculated,
            formula: "".into(),
            shortcut: "",
            remark: "".into(),
            cells_per_unit: 1.0,
        };
        entries.insert(index, entry);
        Annotation(entries.get_mut(index))
    }

    #[inline]
    pub fn given(&mut self, key: Key, value: f64) -> Annotation<'_> {
        self.put(key, value).origin(Origin::Given)
    }

    /// A value of the whole drive, so that the formulas of one of its pulleys can name it.
    pub fn restate(&mut self, key: Key, value: f64) {
        self.put(key, value).origin(Origin::Restated);
    }

    /// A figure of the section, so that formulas can name it.
    #[inline]
    pub fn listed(&mut self, key: Key, value: f64) {
        self.put(key, value).origin(Origin::Section);
    }

    #[inline]
    pub fn read(&mut self, key: Key, table: &Table, reading: &TableLookup) -> Annotation<'_> {
        self.put(key, reading.value).table(table, reading)
    }

    /// The message is only built if somebody will read it.
    #[inline]
    pub fn add<M: Coded>(&mut self, level: Level, message: impl FnOnce() -> M) {
        if self.count(level, M::CODE) {
            self.file(level, M::CODE, Arc::new(message()));
        }
    }

    pub fn add_error<M: Coded>(&mut self, message: impl FnOnce() -> M) {
        self.add(Level::Error, message);
    }

    pub fn add_warning<M: Coded>(&mut self, message: impl FnOnce() -> M) {
        self.add(Level::Warning, message);
    }

    pub fn add_note<M: Coded>(&mut self, message: impl FnOnce() -> M) {
        self.add(Level::Note, message);
    }

    /// An error after which the stage has no result.
    pub fn stop_with<M: Coded>(&mut self, message: impl FnOnce() -> M) -> Stopped {
        self.add_error(message);
        Stopped(())
    }

    /// Notes the code, and says whether the words are wanted too.
    fn count(&mut self, level: Level, code: Code) -> bool {
        match level {
            Level::Error => self.found.errors |= code,
            Level::Warning => self.found.warnings |= code,
            Level::Note => self.found.notes |= code,
        }
        self.is_read()
    }

    fn file(&mut self, level: Level, code: Code, content: Arc<dyn Message>) {
        let finding = Finding {
            level,
            code,
            place: self
                .pulley
                .and_then(|place| self.pulley_names.get(place).cloned()),
            content,
        };
        finding.file_in(&mut self.findings);
    }

    /// As [`Self::stop_with`], for a cause that several stages may meet and that is told once.
    pub fn stop_once<M: Coded>(&mut self, message: impl FnOnce() -> M) -> Stopped {
        if self.found.errors.contains(M::CODE) {
            return Stopped(());
        }
        self.stop_with(message)
    }

    /// Takes over the errors and warnings of another run, as far as they are of these codes and new.
    pub fn adopt(&mut self, other: Self, codes: Codes, place: impl Fn() -> String) {
        let errors = (other.found.errors & codes) - self.found.errors;
        let warnings = (other.found.warnings & codes) - self.found.errors - self.found.warnings;
        self.found.errors |= errors;
        self.found.warnings |= warnings;
        for mut finding in other.findings {
            let is_new = match finding.level {
                Level::Error => errors.contains(finding.code),
                Level::Warning => warnings.contains(finding.code),
                Level::Note => false,
            };
            if is_new {
                finding.place = Some(place());
                finding.file_in(&mut self.findings);
            }
        }
    }

    pub fn found(&self) -> Found {
        self.found
    }

    pub fn finish(self) -> Finished {
        Finished {
            trace: self.trace,
            pulley_sheets: self.pulley_sheets,
            findings: self.findings,
        }
    }
}

pub struct Finished {
    pub trace: Trace,
    pub pulley_sheets: Vec<Trace>,
    pub findings: Vec<Finding>,
}
