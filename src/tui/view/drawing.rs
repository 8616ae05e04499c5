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

    /// Text, and in a large window the drive below it.
    pub(super) fn above_drawing(&mut self, area: Rect, blocks: &[Block], shown: Shown) {
        self.blocks(area, blocks);
        if shown.design.path().is_some()
            && let Some(room) = self.room_below(area, blocks)
        {
            self.drawing(room, Some(shown));
        }
    }

    /// The room for a drawing below a text. It is at most three fifths of the area, so that the
    /// drawing stays in its place while the text changes.
    pub(super) fn room_below(&self, area: Rect, blocks: &[Block]) -> Option<Rect> {
        if !is_roomy(area) {
            return None;
        }
        let (height, text_rows) = (
            usize::from(area.height),
            self.setter(area).lines(blocks).len(),
        );
        let rows = height.saturating_sub(text_rows + 1).min(height * 3 / 5);
        (rows >= LEAST_DRAWING_ROWS).then(|| split_bottom(area, rows)[1])
    }
}
