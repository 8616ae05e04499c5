//! A register's results for people: a table on the terminal, a page to print, or a route sheet.

use std::io::{self, Write};

use super::spares::Spares;
use super::{ResultColumns, ResultRow, Results, Summary, margin, reason};
use crate::engine::Key;
use crate::engine::audit::{Handling, Verdict};
use crate::report::changes::kilowatt_hours;
use crate::report::document::{Block, Grid, Role, heading};
use crate::report::{Medium, PROGRAM, Presentation};

/// With its labels, that is some thousand sheets of paper.
pub const MOST_DRIVES: usize = 10_000;
const BOX: &str = "________";

#[derive(Clone, Copy, PartialEq)]
pub enum PageKind {
    /// The worst drives first.
    Table,
    /// The same to print, with the spares and the labels.
    Report,
    /// The drives that are due, in the register's order, with boxes to write in.
    Route,
}

struct PrintedDrive {
    order: (Verdict, f64),
    cells: Vec<String>,
    below: Vec<Block>,
}

pub struct PrintedPage<W> {
    out: W,
    kind: PageKind,
    medium: Medium,
    columns: ResultColumns,
    presentation: Presentation,
    drives: Vec<PrintedDrive>,
}

pub fn too_long() -> crate::error::Error {
    crate::error::Error::new(format!(
        "a page holds at most {MOST_DRIVES} drives. Write csv or xlsx, or give one --sheet at a time."
    ))
}

impl<W> PrintedPage<W> {
    pub fn new(
        out: W,
        kind: PageKind,
        medium: Medium,
        columns: ResultColumns,
        presentation: Presentation,
    ) -> Self {
        Self {
            out,
            kind,
            medium,
            columns,
            presentation,
            drives: Vec::new(),
        }
    }

    fn captions(&self) -> Vec<&'static str> {
        let of_log: &[&str] = if self.columns.has_log { &["Due"] } else { &[] };
        match self.kind {
            PageKind::Table => [&["Verdict", ">Line", "Drive", "Belt", ">Spare"], of_log].concat(),
            PageKind::Report => [
                &[
                    "Verdict",
                    ">Line",
                    "Drive",
                    "Belt",
                    ">Power",
                    ">Capacity",
                    "Why",
                    "Cure",
                ],
                of_log,
            ]
            .concat(),
            PageKind::Route => vec![
                "Drive",
                "Belt",
                "Set to",
                "Last reading",
                "As found",
                "As left",
                "Date, name",
            ],
        }
    }

    fn drive(&self, row: &ResultRow) -> PrintedDrive {
        let (units, verdict) = (self.presentation.units, Verdict::of(row.result));
        let shown = row.result.as_ref().ok().map(|design| design.shown(units));
        let value = |key: Key| shown.and_then(|shown| shown.value(key)).unwrap_or_default();
        let mut belt = shown
            .and_then(|shown| shown.design.belt())
            .unwrap_or_default();
        if shown.is_some_and(|shown| shown.design.handling() == Handling::Designed) {
            belt += " (designed)";
        }
        let name = Vec::from_iter(row.row.tag().into_iter().chain([row.row.name()])).join(" ");
        let (why, cure) = (reason(row.result, units), row.cure_line(units));
        let mut cells = vec![
            verdict.words().into(),
            row.row.line().to_string(),
            name.clone(),
            belt.clone(),
        ];
        let mut below = Vec::new();
        match self.kind {
            PageKind::Table => {
                cells.push(value(Key::Margin));
                if !why.is_empty() {
                    let label = if name.is_empty() {
                        format!("Line {}", row.row.line())
                    } else {
                        name
                    };
                    let cure = cure
                        .map(|cure| format!(" Cure: {cure}."))
                        .unwrap_or_default();
                    below.push(Block::Item(
                        Role::from(verdict).span(format!("{label}:")),
                        why + &cure,
                    ));
                }
            }
            PageKind::Report => {
                cells.extend([
                    value(Key::Power),
                    value(Key::Capacity),
                    why,
                    cure.unwrap_or_default(),
                ]);
                below.extend(shown.and_then(|shown| shown.guard_label()));
            }
            PageKind::Route => {
                let setting = shown.and_then(|shown| shown.tension_line()).unwrap_or(why);
                let last = row
                    .standing
                    .map(|standing| standing.last_words())
                    .unwrap_or_default();
                cells = vec![
                    name,
                    belt,
                    setting,
                    last,
                    BOX.into(),
                    BOX.into(),
                    BOX.into(),
                ];
            }
        }
        if self.columns.has_log && self.kind != PageKind::Route {
            cells.push(
                row.standing
                    .map(|standing| standing.due_words())
                    .unwrap_or_default(),
            );
        }
        PrintedDrive {
            order: (verdict, margin(row.result)),
            cells,
            below,
        }
    }
}

impl<W: Write> Results for PrintedPage<W> {
    fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        let has_belt = row.result.as_ref().is_ok_and(|design| {
            design.handling() != Handling::Designed && design.section.is_some()
        });
        if self.kind == PageKind::Route
            && !(has_belt && row.standing.is_none_or(|standing| standing.is_due))
        {
            return Ok(());
        }
        if self.drives.len() >= MOST_DRIVES {
            return Err(io::Error::other(too_long()));
        }
        self.drives.push(self.drive(row));
        Ok(())
    }

    fn finish(mut self: Box<Self>, summary: &Summary) -> io::Result<()> {
        if self.kind != PageKind::Route {
            self.drives.sort_by(|left, right| {
                left.order
                    .0
                    .cmp(&right.order.0)
                    .then(left.order.1.total_cmp(&right.order.1))
            });
        }
        let mut grid = Grid::new(
            &self.captions(),
            self.drives
                .iter_mut()
                .map(|drive| std::mem::take(&mut drive.cells)),
        );
        for (row, drive) in grid.rows.iter_mut().zip(&self.drives) {
            if self.kind != PageKind::Route {
                row[0].role = Role::from(drive.order.0);
            }
        }
        let due = self.drives.len();
        let mut blocks = match self.kind {
            PageKind::Table => vec![Block::Grid(grid), Block::Gap],
            PageKind::Report => report(grid, summary),
            PageKind::Route => vec![
                Block::Title(format!("Route sheet of {}", crate::log::Date::today())),
                Role::Text.text(format!(
                    "Drives that are due: {due}. Isolate each machine before you open its guard."
                )),
                Block::Grid(grid),
                Role::Dim.text(PROGRAM),
            ],
        };
        blocks.extend(self.drives.into_iter().flat_map(|drive| drive.below));
        self.out
            .write_all(self.medium.render(&blocks, self.presentation).as_bytes())
    }
}

/// The report on a plant, without the labels that follow it.
fn report(grid: Grid, summary: &Summary) -> Vec<Block> {
    let mut blocks = vec![
        Block::Title("Belt drives of the plant".into()),
        Role::Text.text(&summary.tally),
        Block::Grid(grid),
    ];
    if summary.cogged_saving >= 1.0 {
        blocks.push(Role::Text.text(format!(
            "Cogged belts on the same pulleys would save about {} kWh a year. That is an estimate, with every motor at full load.", kilowatt_hours(summary.cogged_saving)
        )));
    }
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
    blocks
}

impl From<Verdict> for Role {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Fails => Self::Error,
            Verdict::WrongInput | Verdict::Doubtful => Self::Warning,
            Verdict::NotJudged => Self::Dim,
            Verdict::Sound => Self::Ok,
        }
    }
}
