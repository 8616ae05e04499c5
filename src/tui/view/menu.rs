//! The start screen, the examples and the training menu.

use ratatui::layout::Rect;

use super::{Draw, View, split_left, widened};
use crate::report::PROGRAM;
use crate::report::document::{Block, Line, Role};
use crate::wizard::menu::{Menu, MenuKind};

const WIDEST_LIST: u16 = 56;
const ABOUT: &str = "By the catalogues of ContiTech, Megadyne, Optibelt and Mulco. Those editions \
                     are old: confirm a critical drive with the maker.";

impl Draw for Menu {
    fn draw(&self, view: &mut View, area: Rect) {
        let shared = &view.app.shared;
        let (items, learner) = (self.items(shared), shared.progress.learner.as_str());
        let (title, about_title) = match self.kind {
            MenuKind::Start => ("Start", "Design and check belt drives"),
            MenuKind::Examples => ("Examples", "Source"),
            MenuKind::Training if learner.is_empty() => ("Training", "Progress (not kept)"),
            MenuKind::Training => ("Training", learner),
        };
        let [left, right] = split_left(area, (area.width / 2 + 2).min(WIDEST_LIST));
        let rows: Vec<Line> = items
            .iter()
            .map(|item| vec![Role::Text.span(&item.label)])
            .collect();
        let inside = view.panel(left, title);
        view.list(widened(inside), &rows, self.selected);
        let mut blocks = Vec::from_iter(
            items
                .get(self.selected)
                .map(|item| Role::Text.text(&item.about)),
        );
        match self.kind {
            MenuKind::Training => blocks = shared.progress.blocks(),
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
            MenuKind::Examples => {}
        }
        let inside = view.panel(right, about_title);
        view.blocks(inside, &blocks);
    }
}
