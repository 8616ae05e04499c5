//! The list of steps to go to.

use ratatui::layout::Rect;

use super::{Draw, View, widened};
use crate::report::document::{Line, Role};
use crate::wizard::steps::Steps;

impl Draw for Steps {
    fn draw(&self, view: &mut View, area: Rect) {
        let numbered = (1..).zip(&self.pages);
        let rows: Vec<Line> = numbered
            .map(|(number, page)| {
                vec![
                    Role::Accent.span(format!("{number} ")),
                    Role::Text.span(page.title(self.family)),
                ]
            })
            .collect();
        let inside = view.panel(area, "Go to a step: press its number");
        view.list(widened(inside), &rows, self.selected);
    }
}
