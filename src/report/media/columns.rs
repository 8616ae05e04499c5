//! The columns of a table in text.

use unicode_width::UnicodeWidthStr;

use super::typeset::spaces;
use crate::report::document::{Grid, Line, Span};

const USUAL_GAP: usize = 2;
const NARROW_GAP: usize = 1;
const LEAST_LABEL: usize = 12;

pub struct TextColumns {
    columns: Vec<TextColumn>,
    gap: usize,
}

struct TextColumn {
    /// None is left of a column that is left out.
    width: usize,
    is_flush_right: bool,
}

impl TextColumns {
    pub fn of(grid: &Grid, rows: &[Vec<Span>]) -> Self {
        let count = grid.header.len();
        let column = |(place, (_, is_flush_right)): (usize, (&str, bool))| {
            let cells = rows
                .iter()
                .filter_map(|row| cells_and_remark(row, count).0.get(place));
            TextColumn {
                width: cells.map(|cell| cell.text.width()).max().unwrap_or(0),
                is_flush_right,
            }
        };
        Self {
            columns: grid.captions().enumerate().map(column).collect(),
            gap: USUAL_GAP,
        }
    }

    /// Narrows the gaps, and where that is not enough leaves out optional columns, in their order.
    pub fn squeeze(&mut self, optional: &[usize], room: usize) {
        for place in optional {
            if !self.fits(NARROW_GAP, room) {
                self.columns[*place].width = 0;
            }
        }
        if !self.fits(USUAL_GAP, room) {
            self.gap = NARROW_GAP;
        }
    }

    /// Takes what is still missing from the first column, if that leaves it room for words. Gives
    /// the width at which its labels must then wrap.
    pub fn narrow_labels(&mut self, room: usize) -> Option<usize> {
        let excess = self.width(self.gap).saturating_sub(room);
        let labels = self.columns.first_mut()?;
        let width = labels.width.saturating_sub(excess);
        (excess > 0 && width >= LEAST_LABEL).then(|| {
            labels.width = width;
            width
        })
    }

    fn fits(&self, gap: usize, room: usize) -> bool {
        self.width(gap) <= room
    }

    fn width(&self, gap: usize) -> usize {
        let shown = self.columns.iter().filter(|column| column.width > 0);
        let with_gaps: usize = shown.map(|column| column.width + gap).sum();
        with_gaps.saturating_sub(gap)
    }

    pub fn line(&self, row: &[Span]) -> Line {
        let (cells, remark) = cells_and_remark(row, self.columns.len());
        let mut line = Line::new();
        for (cell, column) in cells.iter().zip(&self.columns) {
            if column.width == 0 {
                continue;
            }
            let padding = spaces(column.width.saturating_sub(cell.text.width()));
            line.extend(if column.is_flush_right {
                [padding, cell.clone()]
            } else {
                [cell.clone(), padding]
            });
            line.push(spaces(self.gap));
        }
        line.extend(remark.cloned());
        while line.last().is_some_and(|span| span.text.trim().is_empty()) {
            line.pop();
        }
        line
    }
}

/// A row with fewer cells than there are columns ends in a remark that runs across the rest.
fn cells_and_remark(row: &[Span], columns: usize) -> (&[Span], Option<&Span>) {
    let count = if row.len() < columns {
        row.len().saturating_sub(1)
    } else {
        columns
    };
    (&row[..count], row.get(count))
}
