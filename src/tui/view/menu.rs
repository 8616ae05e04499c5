//! The start screen, the examples and the training menu.

use ratatui::layout::Rect;

use super::{View, split_left};
use crate::report::PROGRAM;
use crate::report::document::{Block, Line, Role};
use crate::wizard::menu::Menu;

impl View<'_> {
    pub(super) fn menu(&mut self, menu: Menu, selected: usize, area: Rect) {
        let (items, learner) = (self.app.items(menu), &self.app.progress.learner);
        let [left, right] = split_left(area, (area.width / 2 + 2).min(56));
        let (title, about_title) = match menu {
            Menu::Start => ("Start", "Design and check belt drives"),
            Menu::Examples => ("Examples", "Source"),
            Menu::Training => (
                "Training",
                if learner.is_empty() {
                    "Progress (not kept)"
                } else {
                    learner
                },
            ),
        };
        let inside = self.panel(left, title);
        let rows: Vec<Line> = items
            .iter()
            .map(|item| vec![Role::Text.span(&item.label)])
            .collect();
        self.list(
            Rect {
                x: inside.x - 1,
                width: inside.width + 2,
                ..inside
            },
            &rows,
            selected,
        );
        let mut blocks: Vec<Block> = items
            .get(selected)
            .map(|item| Role::Text.text(&item.about))
            .into_iter()
            .collect();
        match menu {
            Menu::Training => blocks = self.app.progress.blocks(),
            Menu::Start if self.app.mistakes.is_empty() => {
                let about = "V-belts, ribbed belts and timing belts, by the catalogues of \
                             ContiTech and Megadyne. Those editions are old: confirm a critical \
                             drive with the maker.";
                blocks.extend([
                    Block::Gap,
                    Role::Dim.text(about),
                    Block::Gap,
                    Role::Dim.text(PROGRAM),
                ]);
            }
            Menu::Start => blocks.extend(
                self.app
                    .mistakes
                    .iter()
                    .flat_map(|mistake| [Block::Gap, Role::Warning.text(format!("! {mistake}"))]),
            ),
            Menu::Examples => {}
        }
        let inside = self.panel(right, about_title);
        self.blocks(inside, &blocks);
    }
}
