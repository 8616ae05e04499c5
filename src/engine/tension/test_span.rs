//! The free span on which the tension is set and measured.

use super::reading;
use super::spring::Spring;
use crate::engine::Key;
use crate::engine::drive::arrangement::{self, Arrangement};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Place, Record};
use crate::job::Field;

/// A measured span may differ from the calculated one by this share before it is doubted.
const SPAN_SLACK: f64 = 0.1;

#[derive(Debug, Clone, Copy)]
pub struct TestSpan {
    pub length: f64,
    /// The value that formulas name for it.
    pub key: Key,
    /// The pulley that it leaves.
    pub from: usize,
    /// There are spans of several lengths, and the job does not say which was read.
    pub is_assumed: bool,
}

impl TestSpan {
    pub fn leaving(layout: &Layout, from: usize) -> Self {
        Self {
            length: layout.stations[from].span,
            key: Key::Span,
            from,
            is_assumed: false,
        }
    }

    /// `None` where an idler cuts the span or there is no layout, and nobody has measured it.
    pub fn of(drive: &Candidate, layout: Option<&Layout>, record: &mut Record) -> Option<Self> {
        let measured = drive.job().number(Field::MeasuredSpan);
        let Some(layout) = layout else {
            return Some(Self::measured(measured?, 0, record));
        };
        let named = named_span(drive, layout);
        let calculated = Self::leaving(layout, named.unwrap_or_else(|| layout.longest_span()));
        if !layout.pulleys.are_two() {
            record.take_over(Key::Span, calculated.length, calculated.from);
        }
        if let Some(measured) = measured {
            check_measured(drive, layout, measured, named, record);
            return Some(Self::measured(measured, calculated.from, record));
        }
        if layout.unplaced_idlers(drive) > 0.0 {
            if reading::needs_span(drive) {
                record.add_warning(|| message::ReadingOnUnknownSpan);
            } else {
                record.add_note(|| message::SpanCutByIdler);
            }
            return None;
        }
        if layout.pulleys.are_two() {
            return Some(calculated);
        }
        let is_assumed = named.is_none() && reading::needs_span(drive);
        if !is_assumed && Spring::of(drive).is_none() {
            calculated.name_it(drive, record);
        }
        Some(Self {
            is_assumed,
            ..calculated
        })
    }

    fn measured(length: f64, from: usize, record: &mut Record) -> Self {
        record.at(Place::Span(from), |record| {
            _ = record.given(Key::MeasuredSpan, length)
        });
        Self {
            length,
            key: Key::MeasuredSpan,
            from,
            is_assumed: false,
        }
    }

    pub fn place(self) -> Place {
        Place::Span(self.from)
    }

    /// A formula with `{span}` in it, for this span.
    pub fn restate(self, formula: &str) -> String {
        formula.replace("{span}", &format!("{{{}}}", self.key.name()))
    }

    /// The pulleys that it leaves and meets.
    pub fn ends(self, drive: &Candidate) -> [String; 2] {
        let names = arrangement::pulley_names(drive.brief.job);
        [0, 1].map(|step| names[(self.from + step) % names.len()].clone())
    }

    fn name_it(self, drive: &Candidate, record: &mut Record) {
        record.add_note(|| {
            let [from, to] = self.ends(drive);
            message::SpanToMeasure { from, to }
        });
    }

    /// Says on which span the reading is taken to be. Beside one idler, the long span is the obvious one.
    pub fn tell_assumption(self, drive: &Candidate, record: &mut Record) {
        if drive.brief.arrangement == Arrangement::WithIdler {
            return self.name_it(drive, record);
        }
        record.add_warning(|| {
            let [from, to] = self.ends(drive);
            message::SpanAssumed { from, to }
        });
    }
}

fn named_span(drive: &Candidate, layout: &Layout) -> Option<usize> {
    let number = drive.brief.job.number(Field::ReadingSpan)? as usize;
    if layout.pulleys.are_two() || number > layout.stations.len() {
        return None;
    }
    drive.job().count_as_read(&[Field::ReadingSpan]);
    Some(number - 1)
}

/// Where the job does not name the span, any may be the one that was measured.
fn check_measured(
    drive: &Candidate,
    layout: &Layout,
    measured: f64,
    named: Option<usize>,
    record: &mut Record,
) {
    let mut calculated = layout.stations[named.unwrap_or(0)].span;
    if named.is_none() {
        for station in &layout.stations {
            if (station.span - measured).abs() < (calculated - measured).abs() {
                calculated = station.span;
            }
        }
    }
    let is_long = measured > (1.0 + SPAN_SLACK) * calculated;
    let is_short =
        measured < (1.0 - SPAN_SLACK) * calculated && layout.unplaced_idlers(drive) == 0.0;
    if is_long || is_short {
        record.add_warning(|| message::SpanDisagrees {
            measured,
            calculated,
        });
    }
}
