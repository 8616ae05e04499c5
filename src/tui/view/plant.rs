//! A register's columns, and its drives.

use ratatui::layout::Rect;

use super::{Draw, View, inset, split_bottom, split_left, split_top, widened};
use crate::register::header::{Column, Reading};
use crate::report::document::{Block, Grid, Line, Role};
use crate::report::typeset::Typesetter;
use crate::wizard::Shared;
use crate::wizard::plant::{Drive, Plant, Progress, Tab};

const FOOTER_ROWS: usize = 4;
const LONGEST_NAME: usize = 24;
const CORRECTING: &str = "To correct a column, choose it and type its job key, such as power or \
                          power [hp]; - leaves it alone. The file is never written to.";

impl Draw for Plant {
    fn draw(&self, view: &mut View, area: Rect) {
        let (title, prompt) = match self.tab {
            Tab::Columns => ("How the columns were read", "Read it as"),
            Tab::Drives => ("Drives, worst first", "Filter"),
        };
        let [line, rest] = split_top(area, 1);
        let [label, entry] = split_left(inset(line), prompt.len() as u16 + 2);
        view.put(label, &[vec![Role::Accent.span(prompt)]]);
        view.entry(entry, &self.entry, "");
        let [list, footer] = split_bottom(view.panel(rest, title), FOOTER_ROWS);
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
            Progress::Reading => {
                Role::Accent.span(format!("Reading: {} rows so far", self.tally.total()))
            }
            Progress::Done => Role::Text.span(self.tally.to_string()),
            Progress::Stopped(reason) => Role::Warning.span(format!(
                "! {reason}. Only {} rows were read.",
                self.tally.total()
            )),
        }]]
    }
}

fn shortened(text: &str) -> String {
    match text.chars().count() > LONGEST_NAME {
        true => text.chars().take(LONGEST_NAME - 1).chain(['…']).collect(),
        false => text.to_owned(),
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
        Reading::Input(_) => Role::Text,
        Reading::NearMiss(_) => Role::Warning,
        _ => Role::Dim,
    };
    grid.rows
        .iter_mut()
        .zip(columns)
        .for_each(|(row, column)| row[1].role = role(column));
    view.table(area, &grid, plant.selected);
    match &plant.error {
        Some(error) => vec![Role::Error.text(format!("✗ {error}"))],
        None => plant
            .register
            .sheet_note
            .iter()
            .map(|note| Role::Text.text(format!("Note: {note}")))
            .chain([Role::Dim.text(CORRECTING)])
            .collect(),
    }
}

fn draw_drives(plant: &Plant, view: &mut View, area: Rect) -> Vec<Block> {
    // Only the rows near the selection are set, so a long list draws as fast as a short one.
    let reach = usize::from(area.height);
    let first = plant.selected.saturating_sub(reach);
    let near: Vec<&Drive> = plant.shown().skip(first).take(2 * reach + 1).collect();
    let cells = |drive: &&Drive| {
        vec![
            drive.verdict.words().into(),
            drive.line.to_string(),
            shortened(&drive.name),
            shortened(&drive.belt),
            drive.brief.into(),
        ]
    };
    let mut grid = Grid::new(
        &["Verdict", ">Line", "Drive", "Belt", "Why"],
        near.iter().map(cells),
    );
    grid.rows
        .iter_mut()
        .zip(&near)
        .for_each(|(row, drive)| row[0].role = drive.verdict.into());
    view.table(area, &grid, plant.selected - first);
    vec![
        near.get(plant.selected - first)
            .map_or(Role::Dim.text("No drive matches."), |drive| {
                Role::Text.text(&drive.reason)
            }),
    ]
}
