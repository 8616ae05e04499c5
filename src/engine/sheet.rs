//! The record of one calculation: values, findings, and where each value came from.

use std::borrow::Cow;

use super::finding::{Code, Figure, Finding, Level, Phrase};
use super::key::Key;
use crate::catalogue::{Reading, Table};

/// How much to keep. Ranking thousands of drives must not pay for words that nobody reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Detail {
    Rank,
    Findings,
    Trace,
}

#[derive(Debug, Clone)]
pub enum Origin {
    Given,
    Chosen,
    Calculated,
    /// A figure of the section, from the tables that its `source` names.
    Section,
    Table(Table, Box<Reading>),
    /// A rule from outside this range's catalogue.
    Elsewhere(&'static str),
}

/// How a value came about. Formulas and remarks name other values as `{key}`.
#[derive(Debug, Clone)]
pub struct Traced {
    pub key: Key,
    pub origin: Origin,
    pub formula: &'static str,
    /// The book's approximation, where we calculate exactly.
    pub shortcut: &'static str,
    pub remark: Cow<'static, str>,
}

/// Describes the value that was just put down. It does nothing unless the sheet is traced.
pub struct Entry<'a>(Option<&'a mut Traced>);

impl Entry<'_> {
    fn edit(mut self, change: impl FnOnce(&mut Traced)) -> Self {
        if let Some(traced) = self.0.as_deref_mut() {
            change(traced);
        }
        self
    }

    pub fn formula(self, formula: &'static str) -> Self {
        self.edit(|traced| traced.formula = formula)
    }

    pub fn shortcut(self, shortcut: &'static str) -> Self {
        self.edit(|traced| traced.shortcut = shortcut)
    }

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

    pub fn given_or_chosen(self, given: bool, rule: &'static str) -> Self {
        if given {
            self.origin(Origin::Given)
        } else {
            self.origin(Origin::Chosen).remark(rule)
        }
    }

    pub fn table(self, table: &Table, reading: &Reading) -> Self {
        self.edit(|traced| traced.origin = Origin::Table(table.clone(), Box::new(*reading)))
    }
}

#[derive(Debug, Clone)]
pub struct Sheet {
    detail: Detail,
    /// NaN stands for a value that is not known.
    values: [f64; Key::COUNT],
    /// The codes found at each level, as bits.
    codes: [u64; 3],
    pub findings: Vec<Finding>,
    pub trace: Vec<Traced>,
}

impl Sheet {
    pub fn new(detail: Detail) -> Self {
        Self {
            detail,
            values: [f64::NAN; Key::COUNT],
            codes: [0; 3],
            findings: Vec::new(),
            trace: Vec::new(),
        }
    }

    pub fn get(&self, key: Key) -> Option<f64> {
        Some(self.values[key as usize]).filter(|value| value.is_finite())
    }

    /// The value that a formula means by `key`. Where the power is unknown, formulas use the capacity.
    pub fn operand(&self, key: Key) -> Option<(Key, f64)> {
        let key = if key == Key::Power && self.get(key).is_none() {
            Key::Capacity
        } else {
            key
        };
        Some((key, self.get(key)?))
    }

    #[inline]
    pub fn put(&mut self, key: Key, value: f64) -> Entry<'_> {
        self.values[key as usize] = value;
        if self.detail < Detail::Trace || !value.is_finite() {
            return Entry(None);
        }
        self.begin_trace(key)
    }

    #[cold]
    fn begin_trace(&mut self, key: Key) -> Entry<'_> {
        self.trace.retain(|traced| traced.key != key);
        let place = self.trace.partition_point(|traced| traced.key < key);
        self.trace.insert(
            place,
            Traced {
                key,
                origin: Origin::Calculated,
                formula: "",
                shortcut: "",
                remark: "".into(),
            },
        );
        Entry(self.trace.get_mut(place))
    }

    pub fn read(&mut self, key: Key, table: &Table, reading: &Reading) -> Entry<'_> {
        self.put(key, reading.value).table(table, reading)
    }

    /// `phrase` runs only where findings are kept.
    pub fn find(&mut self, level: Level, code: Code, phrase: impl FnOnce(&Self) -> Phrase) {
        self.codes[level as usize] |= code.bit();
        if self.detail >= Detail::Findings {
            let finding = Finding {
                level,
                code,
                phrase: phrase(self),
            };
            // The reason that nothing fits leads; the rest stand by level, in the order found.
            let ahead = |other: &Finding| {
                other.code == Code::NoDrive || (code != Code::NoDrive && other.level <= level)
            };
            self.findings
                .insert(self.findings.partition_point(ahead), finding);
        }
    }

    pub fn codes(&self, level: Level) -> u64 {
        self.codes[level as usize]
    }

    /// A value with its quantity, for a finding.
    pub fn figure(&self, key: Key) -> Figure {
        Figure::Number(self.get(key).unwrap_or_default(), key.quantity())
    }
}

/// Records a finding. Its figures are keys of the sheet, or anything that gives a `Figure`.
macro_rules! find {
    ($sheet:expr, $level:expr, $code:ident, $template:expr $(, $figure:expr)* $(,)?) => {
        $sheet.find($level, $crate::engine::Code::$code, |_sheet| {
            $crate::engine::Phrase::new($template, vec![$($crate::engine::sheet::ToFigure::on($figure, _sheet)),*])
        })
    };
}
pub(super) use find;

pub trait ToFigure {
    fn on(self, sheet: &Sheet) -> Figure;
}

impl ToFigure for Key {
    fn on(self, sheet: &Sheet) -> Figure {
        sheet.figure(self)
    }
}

/// Another value of the key's quantity, such as its limit.
impl ToFigure for (Key, f64) {
    fn on(self, _: &Sheet) -> Figure {
        Figure::Number(self.1, self.0.quantity())
    }
}

impl ToFigure for Figure {
    fn on(self, _: &Sheet) -> Figure {
        self
    }
}
