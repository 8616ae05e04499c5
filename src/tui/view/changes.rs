//! A list of changes to an installed drive, with the details of the one under the cursor.

use ratatui_core::layout::Rect;

use super::{Draw, View, split_top, widened};
use crate::engine::Design;

use crate::report::comparison::fault_mark;
use crate::report::document::{Block, Line, Role};
use crate::report::media::typeset::Typesetter;
use crate::wizard::cures::Cures;

impl Draw for Cures {
    fn draw(&self, view: &mut View, area: Rect) {
        let inside = view.panel(area, "Cures");
        let verdict = view
            .setter(inside)
            .lines(&[Block::Text(self.failing.shown(view.units).verdict())]);
        let [top, rest] = split_top(inside, verdict.len() + 1);
        view.put(top, &verdict);
        match &self.found {
            Ok(cures) => view.changes(rest, &self.failing, cures, self.selected),
            Err(cause) => {
                let why = Role::Warning.text(cause.to_string());
                view.above_drawing(rest, &[why], self.failing.shown(view.units));
            }
        }
    }

    fn drive(&self) -> Option<&Design> {
        self.listed().get(self.selected)
    }

    fn status(&self, _: Typesetter) -> Vec<Line> {
        let mut lines = self.drive().map(super::form::standing).unwrap_or_default();
        if let Some(line) = lines.first_mut() {
            line.insert(0, Role::Dim.span("With this cure: "));
        }
        lines
    }
}

impl View<'_> {
    pub(super) fn changes(
        &mut self,
        area: Rect,
        old: &Design,
        changed: &[Design],
        selected: usize,
    ) {
        let units = self.units;
        let row = |design: &Design| {
            vec![
                Role::Text.span(design.shown(units).change_title(old) + " "),
                fault_mark(design),
            ]
        };
        let [list, below] = split_top(area, changed.len() + 1);
        self.list(
            widened(list),
            &Vec::from_iter(changed.iter().map(row)),
            selected,
        );
        if let Some(design) = changed.get(selected) {
            let shown = design.shown(units);
            self.above_drawing(below, &shown.change_details(old), shown);
        }
    }
}
