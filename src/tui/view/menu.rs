//! The start screen, the examples and the training menu.

use ratatui_core::layout::Rect;

use super::drawing::is_roomy;
use super::{Draw, View, split_left, split_top, widened};

use crate::report::PROGRAM;
use crate::report::document::{Block, Line, Role};
use crate::report::drawing::emblem;
use crate::report::summary::answers;
use crate::wizard::menu::{Menu, MenuItem, MenuKind};

const WIDEST_LIST: u16 = 56;
/// The start screen's picture stands below so many lines of text.
const TEXT_ROWS: usize = 12;
const ABOUT: &str = "The figures are from catalogues of ContiTech, Megadyne, Optibelt, Mulco and Gates. \
                     The editions are old, so confirm a critical drive with the maker.";

impl Draw for Menu {
    fn draw(&self, view: &mut View, area: Rect) {
        let shared = &view.app.shared;
        let (items, learner) = (self.items(shared), shared.progress.learner.as_str());
        let (title, about_title) = match self.kind {
            MenuKind::Start => (
                "Design and check belt drives",
                items.get(self.selected).map_or("", |item| &item.label),
            ),
            MenuKind::Examples => ("Examples", "Source and duty"),
            MenuKind::Training if learner.is_empty() => ("Training", "Progress (not kept)"),
            MenuKind::Training => ("Training", learner),
        };
        let [left, right] = split_left(area, (area.width / 2 + 2).min(WIDEST_LIST));
        let (mut rows, mut selected) = (Vec::<Line>::new(), 0);
        for (place, item) in items.iter().enumerate() {
            if let Some(heading) = item.heading {
                if place > 0 {
                    rows.push(Line::new());
                }
                rows.push(vec![Role::Accent.span(heading)]);
            }
            if place == self.selected {
                selected = rows.len();
            }
            let indent = if self.kind == MenuKind::Start {
                "  "
            } else {
                ""
            };
            rows.push(vec![Role::Text.span(format!("{indent}{}", item.label))]);
        }
        let inside = view.panel(left, title);
        view.list(widened(inside), &rows, selected);
        let mut blocks = Vec::from_iter(
            items
                .get(self.selected)
                .map(|item| Role::Text.text(&item.about)),
        );
        match self.kind {
            MenuKind::Training => {
                blocks.push(Block::Gap);
                blocks.extend(shared.progress.blocks());
            }
            MenuKind::Start if shared.mistakes.is_empty() => {
                blocks.extend([
                    Block::Gap,
                    Role::Dim.text(ABOUT),
                    Block::Gap,
                    Role::Dim.text(PROGRAM),
                ]);
            }
            MenuKind::Start => {
                for mistake in &shared.mistakes {
                    blocks.extend([Block::Gap, Role::Warning.text(format!("! {mistake}"))]);
                }
            }
            MenuKind::Examples => {
                blocks.push(Block::Gap);
                blocks.extend(
                    items
                        .get(self.selected)
                        .and_then(MenuItem::example)
                        .map(|job| Block::Pairs(answers(job, None, view.units))),
                );
            }
        }
        let inside = view.panel(right, about_title);
        view.blocks(inside, &blocks);
        if self.kind == MenuKind::Start && shared.mistakes.is_empty() && is_roomy(inside) {
            let [_, below] = split_top(inside, TEXT_ROWS);
            view.in_the_middle(below, emblem(usize::from(below.height) * 3 / 4));
        }
    }
}
