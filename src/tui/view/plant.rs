//! A register's columns, and its drives.

use ratatui_core::layout::Rect;

use super::{Draw, View, inset, split_bottom, split_left, split_top, widened};
use crate::register::header::{Column, ColumnUse};
use crate::report::document::{Block, Grid, Line, Role};
use crate::report::media::typeset::Typesetter;
use crate::wizard::Shared;
use crate::wizard::plant::{ListedDrive, Plant, ReadingState, Tab};

const FOOTER_ROWS: usize = 4;
const LONGEST_NAME: usize = 24;
const CORRECTING: &str = "To correct a column, choose it and type its job key, such as power or \
                          power [hp]; - leaves it alone. The file is never written to.";

impl Draw for Plant {
    fn draw(&self, view: &mut View, area: Rect) {
        let (title, prompt) = match self.tab {
            Tab::Columns => ("How the columns were read", "Read it as"),
            Tab::Drives if self.is_by_due => ("Drives, due first", "Filter"),
            Tab::Drives => ("Drives, worst first", "Filter"),
        };
        let [line, rest] = split_top(area, 1);
        let [label, entry] = split_left(inset(line), prompt.len() as u16 + 2);
        view.put(label, &[vec![Role::Accent.span(prompt)]]);
        view.entry(entry, &self.entry, "");
        let [list, footer] = split_bottom(
            view.panel(rest, title),
            FOOTER_ROWS
                + if self.tab == Tab::Columns {
                    self.register.warnings.len().min(2) * 2
                } else {
                    1
                },
        );
        let said = match self.tab {
            Tab::Columns => draw_columns(self, view, widened(list)),
            Tab::Drives => draw_drives(self, view, widened(list)),
        };
        view.blocks(split_top(footer, 1)[1], &said);
    }

    fn subject<'a>(&'a self, _: &'a Shared) -> Option<&'a str> {
        self.register.path.file_name()?.to_str()
    }

    fn status(&self, _: Typesetter) -> Vec<Line> {
        vec![vec![match &self.progress {
            ReadingState::Reading => {
                Role::Accent.span(format!("Reading: {} rows so far", self.tally().total()))
            }
            ReadingState::Done => {
                Role::Text.span(format!("{} Due: {}.", self.tally(), self.due_count()))
            }
            ReadingState::Stopped(reason) => Role::Warning.span(format!(
                "! {reason}. Only {} rows were read.",
                self.tally().total()
            )),
        }]]
    }
}

fn shortened(text: &str) -> String {
    if text.chars().count() > LONGEST_NAME {
        text.chars().take(LONGEST_NAME - 1).chain(['…']).collect()
    } else {
        text.to_owned()
    }
}

fn draw_columns(plant: &Plant, view: &mut View, area: Rect) -> Vec<Block> {
    let columns = &plant.register.columns;
    let mut grid = Grid::new(
        &["Caption", "Read as"],
        columns
            .iter()
            .map(|column| vec![shortened(&column.caption), column.describe()]),
    );
    let role = |column: &Column| match column.reading {
        ColumnUse::Input(_) => Role::Text,
        ColumnUse::NearMiss(_) => Role::Warning,
        _ => Role::Dim,
    };
    grid.rows
        .iter_mut()
        .zip(columns)
        .for_each(|(row, column)| row[1].role = role(column));
    view.table(area, &grid, plant.selected);
    match &plant.error {
        Some(error) => vec![Role::Error.text(format!("✗ {error}"))],
        None => {
            let warnings = plant
                .register
                .warnings
                .iter()
                .map(|warning| Role::Warning.text(format!("! {warning}")));
            let notes = Some(plant.register.notes.join(" ")).filter(|notes| !notes.is_empty());
            warnings
                .chain(notes.map(|notes| Role::Text.text(format!("Note: {notes}"))))
                .chain([Role::Dim.text(CORRECTING)])
                .collect()
        }
    }
}

fn draw_drives(plant: &Plant, view: &mut View, area: Rect) -> Vec<Block> {
    // Only the rows near the selection are set, so a long list draws as fast as a short one.
    let reach = usize::from(area.height);
    let first = plant.selected.saturating_sub(reach);
    let near: Vec<&ListedDrive> = plant.shown().skip(first).take(2 * reach + 1).collect();
    let cells = |drive: &&ListedDrive| {
        vec![
            drive.verdict.words().into(),
            drive.line().to_string(),
            shortened(drive.name()),
            shortened(&drive.belt),
            drive
                .standing
                .map(|standing| standing.last_words())
                .unwrap_or_default(),
            drive
                .standing
                .map(|standing| standing.due_words())
                .unwrap_or_default(),
            drive.brief.into(),
        ]
    };
    let has_readings = near.iter().any(|drive| {
        drive
            .standing
            .is_some_and(|standing| standing.last.is_some())
    });
    let last = if has_readings { "Last reading" } else { "" };
    let mut grid = Grid::new(
        &["Verdict", ">Line", "Drive", "Belt", last, "Due", "Why"],
        near.iter().map(cells),
    );
    grid.optional = vec![1, 6, 3];
    grid.rows
        .iter_mut()
        .zip(&near)
        .for_each(|(row, drive)| row[0].role = drive.verdict.into());
    view.table(area, &grid, plant.selected - first);
    let Some(drive) = near.get(plant.selected - first) else {
        return vec![Role::Dim.text("No drive matches.")];
    };
    let cure = plant
        .cure
        .iter()
        .map(|cure| Role::Accent.text(format!("Cure: {cure}")));
    cure.chain([Role::Text.text(&drive.reason)]).collect()
}

impl Draw for crate::wizard::history::History {
    fn draw(&self, view: &mut View, area: Rect) {
        let inside = view.panel(area, "History");
        let blocks = crate::report::history::blocks(&self.entries, self.standing, view.units);
        view.scrolling(inside, &blocks, self.scroll, "↓");
    }

    fn subject<'a>(&'a self, _: &'a Shared) -> Option<&'a str> {
        Some(&self.name)
    }
}
