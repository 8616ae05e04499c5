//! The list of steps to go to, beside the form's values.

use ratatui_core::layout::Rect;

use super::{Draw, View, split_top, widened};
use crate::report::document::{Line, Role};
use crate::wizard::screen::Screen;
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
        let [steps, mut body] = split_top(area, 1);
        if let Some(Screen::Form(form)) = view.app.screen_below() {
            view.pages(form, steps);
            body = view.beside_sidebar(form, body);
        }
        let inside = view.panel(body, "Go to a step: press its number");
        view.list(widened(inside), &rows, self.selected);
    }
}
