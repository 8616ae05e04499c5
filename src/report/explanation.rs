//! Where a number came from: meaning, formula, numbers, source, and the cells that were used.

use std::ops::Range;

use super::document::{Block, Chart, Fields, Grid, Role, Span};
use super::summary::Shown;
use crate::catalogue::{Catalogues, Table, TableLookup};
use crate::engine::{Curve, Key, Origin, Traced};
use crate::units::{Units, significant};

/// A table with no more rows or columns than this is shown whole.
const SMALL_TABLE: usize = 7;

impl Shown<'_> {
    /// Formulas are always metric, so an inch reader gets both.
    pub(super) fn result(self, key: Key, value: f64) -> String {
        let metric = key
            .quantity()
            .with_unit(significant(value, 5), Units::Metric);
        match self.value(key) {
            Some(inch) if key.quantity().unit(self.units).1 != 1.0 => format!("{metric} ({inch})"),
            _ => metric,
        }
    }

    pub fn working(self, traced: &Traced) -> Vec<Block> {
        let (design, symbol) = (self.design, traced.key.symbol(self.design.procedure()));
        let Some(value) = design.get(traced.key) else {
            return Vec::new();
        };
        let worked = |formula: &str, value: f64| {
            let (result, numbers) = (self.result(traced.key, value), design.in_numbers(formula));
            let symbols = design.in_symbols(formula);
            let is_new = |numbers: &String| numbers.parse::<f64>().is_err() && *numbers != symbols;
            let numbers = Some(numbers).filter(is_new);
            [symbols]
                .into_iter()
                .chain(numbers)
                .chain([result])
                .collect::<Vec<String>>()
        };
        let steps = match &*traced.formula {
            "" => traced
                .between()
                .into_iter()
                .chain([self.result(traced.key, value)])
                .collect(),
            formula => worked(formula, value),
        };
        let mut blocks = vec![Block::Working(symbol.into(), steps)];
        if let Some(shortcut) = self.shortcut(traced) {
            blocks.extend([Role::Dim.text("The book's shortcut:"), shortcut]);
        }
        blocks
    }

    pub fn shortcut(self, traced: &Traced) -> Option<Block> {
        let (design, formula) = (self.design, traced.shortcut);
        let result = self.result(traced.key, design.work_out(formula, |_| None)?);
        let steps = vec![
            format!("≈ {}", design.in_symbols(formula)),
            design.in_numbers(formula),
            result,
        ];
        Some(Block::Working(
            traced.key.symbol(design.procedure()).into(),
            steps,
        ))
    }

    fn provenance(self, traced: &Traced) -> Vec<Block> {
        let remark = self.design.in_words(&traced.remark, self.units);
        let source = Role::Dim.text(format!(
            "{remark}{}Source: {}.",
            if remark.is_empty() { "" } else { " " },
            self.design.source(traced)
        ));
        let corrections = self
            .design
            .corrections(traced)
            .into_iter()
            .map(|correction| Role::Warning.text(correction.in_a_sentence()));
        [source].into_iter().chain(corrections).collect()
    }

    /// What each symbol of a formula stands for.
    pub fn legend(self, formula: &str, withheld: &dyn Fn(Key) -> bool) -> Block {
        let design = self.design;
        let operand = |key: Key| {
            let value = if withheld(key) {
                "your answer".into()
            } else {
                self.result(key, design.get(key)?)
            };
            Some((
                key.symbol(design.procedure()).to_owned(),
                format!("{}: {value}", key.label(design.family())),
            ))
        };
        Block::Pairs(
            design
                .operands(formula)
                .into_iter()
                .filter_map(operand)
                .collect(),
        )
    }

    /// A value's meaning, formula and source, without its table and its charts.
    fn explain_briefly(self, key: Key) -> Vec<Block> {
        let Some(traced) = self.design.traced(key) else {
            return Vec::new();
        };
        let mut blocks = vec![Role::Text.text(key.meaning()), Block::Gap];
        blocks.extend(self.working(traced));
        blocks.extend([
            Block::Gap,
            self.legend(&traced.formula, &|_| false),
            Block::Gap,
        ]);
        blocks.extend(self.provenance(traced));
        blocks
    }

    /// What a value means, and then the others of its step that the sidebar shows.
    pub fn meanings(self, first: Key) -> Vec<Block> {
        let is_beside_it = |key: &Key| {
            *key != first
                && key.step() == first.step()
                && key.in_sidebar()
                && self.design.get(*key).is_some()
        };
        let mut blocks = Vec::new();
        for key in [first]
            .into_iter()
            .chain(Key::ALL.iter().copied().filter(is_beside_it))
        {
            let label = Role::Accent.span(format!("{}:", key.label(self.design.family())));
            blocks.extend([Block::Item(label, key.meaning().into()), Block::Gap]);
        }
        blocks
    }

    pub fn explain(self, key: Key) -> Vec<Block> {
        let mut blocks = self.explain_briefly(key);
        if let Some(traced) = self.design.traced(key) {
            blocks.extend(self.excerpt(traced, true));
        }
        if matches!(
            key,
            Key::Rating
                | Key::BasicRating
                | Key::DriverDiameter
                | Key::DrivenDiameter
                | Key::BeltSpeed
        ) {
            blocks.extend(
                self.charts()
                    .into_iter()
                    .flat_map(|chart| [Block::Gap, chart]),
            );
        }
        blocks
    }

    /// The part of the table that a value was read from; for a value made of several, that of its
    /// first part.
    pub fn excerpt(self, traced: &Traced, marked: bool) -> Vec<Block> {
        let Origin::Table(table, reading) = &traced.origin else {
            if !matches!(traced.key, Key::Rating | Key::ServiceFactor) {
                return Vec::new();
            }
            let parts = self.design.operands(&traced.formula).into_iter();
            return parts
                .filter_map(|key| self.design.traced(key))
                .flat_map(|part| self.excerpt(part, marked))
                .collect();
        };
        let axes = match (traced.key, table.second_labels.is_empty()) {
            (Key::Rating | Key::BasicRating, false) => {
                ": small pulley and ratio down, its rpm across"
            }
            (Key::Rating | Key::BasicRating, true) => ": rpm down, small pulley across",
            (Key::Supplement, _) => ": rpm down, ratio across",
            _ => "",
        };
        let caption = format!(
            "{}{axes}{}",
            table.source,
            if marked {
                "; [ ] marks the cells used"
            } else {
                ""
            }
        );
        vec![
            Block::Gap,
            Role::Dim.text(caption),
            Block::Grid(excerpt(table, reading, marked)),
        ]
    }

    pub fn section_chart(self, catalogues: &Catalogues) -> Option<Block> {
        let (unit, kilowatts_per_unit) = Key::DesignPower.quantity().unit(self.units);
        Some(Block::Fields(Fields {
            chart: self.design.section_chart(catalogues)?,
            unit,
            kilowatts_per_unit,
        }))
    }

    pub fn charts(self) -> Vec<Block> {
        let chart = |curve: Curve| {
            let (quantity, family) = (curve.along.quantity(), self.design.family());
            let highest = curve.points.iter().map(|point| point.1).fold(0.0, f64::max);
            Some(Block::Chart(Chart {
                title: format!("Rating ● by {}", curve.along.label(family).to_lowercase()),
                x_labels: [curve.points.first()?, curve.points.last()?]
                    .map(|point| quantity.show(point.0, self.units)),
                top_label: Key::Rating.quantity().show(highest, self.units),
                marked: curve.drive,
                points: curve.points,
            }))
        };
        self.design
            .rating_curves()
            .into_iter()
            .filter_map(chart)
            .collect()
    }
}

/// The places to show along one axis: those used, and their neighbours.
fn window(used: impl Iterator<Item = usize>, count: usize, reach: usize) -> std::ops::Range<usize> {
    let used: Vec<usize> = used.collect();
    match used.iter().min().zip(used.iter().max()) {
        Some((first, last)) if count > SMALL_TABLE => {
            first.saturating_sub(reach)..(last + 2).min(count)
        }
        _ => 0..count,
    }
}

fn excerpt(table: &Table, reading: &TableLookup, marked: bool) -> Grid {
    // A learner's excerpt is off centre, so that its middle does not give the answer away.
    let reach = if marked { 1 } else { 2 };
    let row_reach = if table.second_labels.is_empty() {
        reach
    } else {
        1
    };
    let used_rows = reading.cells().map(|cell| cell.row);
    let used_columns = reading.cells().map(|cell| cell.column);
    let rows = window(used_rows, table.rows.len(), row_reach);
    let columns = window(used_columns, table.columns.len(), reach);
    let corner = table.corner.iter().map(|caption| format!(">{caption}"));
    let captions = table.columns[columns.clone()]
        .iter()
        .map(|label| format!(">{} ", label.text));
    let marks = if marked { Some(reading) } else { None };
    let in_grid = |column: usize| table.corner.len() + column - columns.start;
    Grid {
        header: corner.chain(captions).collect(),
        rows: rows
            .map(|row| excerpt_row(table, row, columns.clone(), marks))
            .collect(),
        optional: unused(columns.clone(), reading).map(in_grid).collect(),
    }
}

fn excerpt_row(
    table: &Table,
    row: usize,
    columns: Range<usize>,
    marks: Option<&TableLookup>,
) -> Vec<Span> {
    let written = table.written_cells(row);
    let cell = |column: usize| {
        let text = written.get(column).copied().unwrap_or("-");
        let text = match (&*table.columns[column].text, text) {
            ("stock", "1") => "yes",
            ("stock", "0") => "no",
            _ => text,
        };
        let mut used = marks.into_iter().flat_map(TableLookup::cells);
        if used.any(|cell| (cell.row, cell.column) == (row, column)) {
            Role::Accent.span(format!("[{text}]"))
        } else {
            Span::from(format!("{text} "))
        }
    };
    let labels = table.row_labels(row).into_iter();
    labels
        .map(|label| Role::Dim.span(label))
        .chain(columns.map(cell))
        .collect()
}

/// Where room is short, the columns furthest from those used go first.
fn unused(columns: Range<usize>, reading: &TableLookup) -> impl Iterator<Item = usize> {
    let distance = |column: usize| {
        let distances = reading.cells().map(|cell| cell.column.abs_diff(column));
        distances.min().unwrap_or(0)
    };
    let mut unused: Vec<usize> = columns.filter(|column| distance(*column) > 0).collect();
    unused.sort_by_key(|column| std::cmp::Reverse(distance(*column)));
    unused.into_iter()
}
