//! A drive drawn to scale, in a pane of its own or in the room that a large window has left.

use ratatui_core::layout::Rect;

use super::{View, split_bottom, split_top};
use crate::report::document::{Block, Role};
use crate::report::summary::Shown;

/// In a smaller area, text needs all of the room. A drawing would also cost a slow link too much.
const ROOMY_HEIGHT: u16 = 24;
const LEAST_DRAWING_ROWS: usize = 8;

pub fn is_roomy(area: Rect) -> bool {
    area.height >= ROOMY_HEIGHT
}

impl View<'_> {
    /// Draws the drive as large as the area allows, and in its middle.
    pub(super) fn drawing(&mut self, area: Rect, shown: Option<Shown>) {
        let sketch = shown.and_then(|shown| shown.sketch(area.height.into()));
        let block = sketch.unwrap_or(
            Role::Dim.text("The drive is drawn here, as soon as its pulleys are known."),
        );
        self.in_the_middle(area, block);
    }

    pub(super) fn in_the_middle(&mut self, area: Rect, block: Block) {
        let lines = self.setter(area).lines(&[block]);
        let above = usize::from(area.height).saturating_sub(lines.len()) / 2;
        self.put(split_top(area, above)[1], &lines);
    }

    /// Text, and in a large window the drive below it. The drawing takes at most three fifths, so
    /// that it stays in its place while the text changes.
    pub(super) fn above_drawing(&mut self, area: Rect, blocks: &[Block], shown: Shown) {
        let lines = self.setter(area).lines(blocks);
        self.put(area, &lines);
        let height = usize::from(area.height);
        let rows = height.saturating_sub(lines.len() + 1).min(height * 3 / 5);
        if is_roomy(area) && rows >= LEAST_DRAWING_ROWS && shown.design.path().is_some() {
            self.drawing(split_bottom(area, rows)[1], Some(shown));
        }
    }
}
