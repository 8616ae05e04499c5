//! Explain, the glossary and the troubleshooting guide.

use ratatui::layout::Rect;

use super::{View, split_left, split_top};
use crate::report::document::{Line, Role};
use crate::report::typeset::{spaces, width_of};
use crate::wizard::browser::Browser;

impl View<'_> {
    pub(super) fn browser(&mut self, browser: &Browser, area: Rect) {
        let roomy = area.width >= 110;
        let [left, right] = split_left(
            area,
            if roomy {
                40
            } else if browser.title == "Explain" {
                24
            } else {
                32
            },
        );
        let inside = self.panel(left, browser.title);
        let [filter, list] = split_top(inside, 1);
        self.entry(
            filter,
            &browser.filter,
            if browser.filter.text().is_empty() {
                " type, then Enter"
            } else {
                ""
            },
        );
        let (topics, setter) = (browser.matching(), self.setter(list));
        let row = |(topic, value): &&(crate::reference::Topic, String)| {
            let [title, value] = [&topic.title, value].map(|text| setter.span(Role::Text, text));
            match setter
                .width
                .checked_sub(width_of(&[title.clone(), value.clone()]) + 1)
                .filter(|_| roomy)
            {
                Some(gap) => vec![title, spaces(gap + 1), value],
                None => vec![title],
            }
        };
        self.list(
            Rect {
                x: list.x - 1,
                width: list.width + 2,
                ..list
            },
            &topics.iter().map(row).collect::<Vec<Line>>(),
            browser.selected,
        );
        let Some((topic, value)) = topics.get(browser.selected) else {
            self.panel(right, "Nothing matches");
            return;
        };
        let inside = self.panel(
            right,
            &if value.is_empty() {
                topic.title.clone()
            } else {
                format!("{}: {value}", topic.title)
            },
        );
        self.scrolling(inside, &topic.blocks, "PgDn");
    }
}
