//! Explain, the glossary and the troubleshooting guide.

use ratatui_core::layout::Rect;

use super::{Draw, View, split_left, split_top, widened};
use crate::report::document::{Line, Role};
use crate::report::media::typeset::{Typesetter, spaces, width_of};
use crate::wizard::browser::{Browser, BrowserItem, Subject};

/// From this width the list has room for values.
const ROOMY: u16 = 110;
const ROOMY_LIST: u16 = 40;

impl Draw for Browser {
    fn draw(&self, view: &mut View, area: Rect) {
        let (title, list_width) = match self.subject {
            Subject::Values(_) => ("Explain", 24),
            Subject::Formulas => ("Formulas", 26),
            Subject::Glossary => ("Glossary", 32),
            Subject::Guide => ("Troubleshooting", 32),
        };
        let roomy = area.width >= ROOMY;
        let [left, right] = split_left(area, if roomy { ROOMY_LIST } else { list_width });
        let [filter, list] = split_top(view.panel(left, title), 1);
        let hint = if self.filter.text().is_empty() {
            " type, then Enter"
        } else {
            ""
        };
        view.entry(filter, &self.filter, hint);
        let items = self.matching();
        let rows: Vec<Line> = items
            .iter()
            .map(|item| row(item, roomy, view.setter(list)))
            .collect();
        view.list(widened(list), &rows, self.selected);
        let Some(BrowserItem { topic, value }) = items.get(self.selected) else {
            view.panel(right, "Nothing matches");
            return;
        };
        let title = match value {
            Some(value) => format!("{}: {value}", topic.title),
            None => topic.title.clone(),
        };
        let inside = view.panel(right, &title);
        view.scrolling(inside, &topic.blocks, self.scroll, "PgDn");
    }
}

fn row(item: &BrowserItem, with_value: bool, setter: Typesetter) -> Line {
    let title = setter.span(Role::Text, &item.topic.title);
    let value = setter.span(Role::Text, item.value.as_deref().unwrap_or_default());
    let spare = setter
        .width
        .saturating_sub(width_of(&[title.clone(), value.clone()]));
    if with_value && spare > 0 {
        vec![title, spaces(spare), value]
    } else {
        vec![title]
    }
}
