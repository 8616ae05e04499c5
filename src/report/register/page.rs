//! A register's results as a page to print: the worst drives first, then the spares and the labels.

use std::io::{self, Write};

use super::spares::Spares;
use super::{ResultRow, Results, Summary, margin, reason};
use crate::engine::Key;
use crate::engine::audit::{Handling, Verdict};
use crate::report::document::{Block, Grid, Role, heading};
use crate::report::{Medium, PROGRAM, Presentation};

const CAPTIONS: [&str; 7] = [
    "Verdict",
    ">Line",
    "Drive",
    "Belt",
    ">Power",
    ">Capacity",
    "Why",
];

struct Drive {
    order: (Verdict, f64),
    cells: Vec<String>,
    label: Option<Block>,
}

pub struct Page<W> {
    out: W,
    presentation: Presentation,
    drives: Vec<Drive>,
}

impl<W> Page<W> {
    pub fn new(out: W, presentation: Presentation) -> Self {
        Self {
            out,
            presentation,
            drives: Vec::new(),
        }
    }
}

impl<W: Write> Results for Page<W> {
    fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        let (units, verdict) = (self.presentation.units, Verdict::of(row.result));
        let shown = row.result.as_ref().ok().map(|design| design.shown(units));
        let value = |key: Key| shown.and_then(|shown| shown.value(key)).unwrap_or_default();
        let belt = shown
            .and_then(|shown| shown.design.belt())
            .unwrap_or_default();
        let designed = shown
            .filter(|shown| shown.design.handling() == Handling::Designed)
            .map_or("", |_| " (designed)");
        let cells = [
            verdict.words().into(),
            row.line.to_string(),
            row.name.into(),
            belt + designed,
            value(Key::Power),
            value(Key::Capacity),
            reason(row.result, units),
        ];
        self.drives.push(Drive {
            order: (verdict, margin(row.result)),
            cells: cells.into(),
            label: shown.and_then(|shown| shown.guard_label()),
        });
        Ok(())
    }

    fn finish(mut self: Box<Self>, summary: &Summary) -> io::Result<()> {
        self.drives.sort_by(|left, right| {
            left.order
                .0
                .cmp(&right.order.0)
                .then(left.order.1.total_cmp(&right.order.1))
        });
        let mut grid = Grid::new(
            &CAPTIONS,
            self.drives
                .iter_mut()
                .map(|drive| std::mem::take(&mut drive.cells)),
        );
        for (row, drive) in grid.rows.iter_mut().zip(&self.drives) {
            row[0].role = Role::from(drive.order.0);
        }
        let mut blocks = vec![
            Block::Title("Belt drives of the plant".into()),
            Role::Text.text(summary.tally.to_string()),
            Block::Grid(grid),
        ];
        blocks.extend([
            heading(Spares::TITLE),
            summary.spares.grid(),
            heading("How the register was read"),
        ]);
        blocks.extend(summary.remarks.iter().map(|remark| Role::Text.text(remark)));
        blocks.extend([
            Role::Dim.text(PROGRAM),
            Block::NewPage,
            heading("Labels for the guards"),
        ]);
        blocks.extend(self.drives.into_iter().filter_map(|drive| drive.label));
        self.out
            .write_all(Medium::Html.render(&blocks, self.presentation).as_bytes())
    }
}

impl From<Verdict> for Role {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Fails => Self::Error,
            Verdict::Doubtful => Self::Warning,
            Verdict::NotJudged => Self::Dim,
            Verdict::Sound => Self::Ok,
        }
    }
}
