//! Help, made from the key map and the commands of the screen that it was called from.

use ratatui::layout::Rect;

use super::View;
use crate::report::document::{Block, Role, heading};
use crate::wizard::command::{Command, Commands};

impl View<'_> {
    pub(super) fn help(&mut self, commands: &Commands, area: Rect) {
        let pairs = |commands: &[(Command, &str)]| {
            let keys = |same: &[(Command, &str)]| {
                same.iter()
                    .flat_map(|(command, _)| self.keys.keys(*command, None))
                    .map(|key| key.name())
                    .collect::<Vec<_>>()
            };
            Block::Pairs(
                commands
                    .chunk_by(|left, right| left.1 == right.1)
                    .map(|same| (same[0].1.to_owned(), keys(same).join(", ")))
                    .collect(),
            )
        };
        let (own, everywhere) = commands.split_at(
            commands
                .iter()
                .position(|(command, _)| *command == Command::Help)
                .unwrap_or(0),
        );
        let typing = "In a field, letters are typed and Ctrl-U clears it. Numbers may have a \
                      decimal comma, a fraction or a unit. A value in ( ) and a row with * are \
                      the engine's choice. In the sidebar, < marks what has just changed.";
        let blocks = [
            Block::Beside(
                vec![heading("On this screen"), pairs(own)],
                vec![heading("Everywhere"), pairs(everywhere)],
            ),
            Block::Gap,
            Role::Dim.text(typing),
        ];
        let inside = self.panel(area, "Help");
        self.scrolling(inside, &blocks, "↓");
    }
}
