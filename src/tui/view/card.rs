//! The tension card, for the machine's side.

use ratatui_core::layout::Rect;

use super::form::WIDE;
use super::{View, split_left, split_top};
use crate::engine::Key;
use crate::report::document::{Block, Role};
use crate::wizard::form::Form;

/// The gauge and the advice keep their room while empty, so that typing a reading moves nothing
/// else.
const READING_ROWS: usize = 4;
/// With its frame. That is all that a window of 24 lines has.
const CARD_ROWS: usize = 20;
const LEAST_DRAWING_ROWS: u16 = 10;
const PROMPT: &str = "Type a reading, to learn whether to tighten, slacken or leave it.";

impl View<'_> {
    /// In a large window, draws the drive and its loads. Gives the room for the card.
    pub(super) fn above_loads(&mut self, form: &Form, body: Rect) -> Rect {
        let shown = form.derived.live.shown(self.units);
        let [card, below] = split_top(body, CARD_ROWS);
        if body.width < WIDE || below.height < LEAST_DRAWING_ROWS || shown.design.path().is_none() {
            return body;
        }
        let [left, right] = split_left(below, below.width * 3 / 5);
        let inside = self.panel(left, "To scale");
        self.drawing(inside, Some(shown));
        let inside = self.panel(right, "Travel and loads");
        let figures = [shown.figures(&[Key::TakeUp, Key::BeltSpeed]), shown.loads()].concat();
        self.blocks(inside, &[Block::Pairs(figures)]);
        card
    }

    pub(super) fn card(&mut self, form: &Form, area: Rect) {
        let design = &form.derived.design;
        let shown = design.shown(self.units);
        let mut top = vec![Block::Item(
            Role::Accent.span(format!("{} ·", design.belt().unwrap_or_default())),
            shown
                .tension_basis()
                .unwrap_or("There is no tension to aim for: see the verdict.".into()),
        )];
        if !design.is_sound() && !design.is_overloaded() {
            top.push(Role::Error.text("✗ The drive fails its check: see the verdict."));
        }
        top.extend(shown.tension_table());
        top.extend(shown.chart_remark().map(|remark| Role::Dim.text(remark)));
        let lines = self.setter(area).lines(&top);
        let [table, rest] = split_top(
            area,
            lines.len() + usize::from(shown.chart_remark().is_none()),
        );
        self.put(table, &lines);
        let rest = self.fields_in_two_columns(form, rest);

        let live = form.derived.live.shown(self.units);
        let advice = match &form.editor.error {
            Some(error) => Role::Error.text(format!("✗ {error}")),
            None => live.reading_advice().unwrap_or(Role::Dim.text(PROMPT)),
        };
        let [gauge, below] = split_top(rest, 1);
        self.blocks(gauge, &Vec::from_iter(live.gauge()));
        let advice = self.setter(below).lines(&[advice]);
        let [reading, steps] = split_top(below, advice.len().max(READING_ROWS - 1));
        self.put(reading, &advice);
        self.scrolling(steps, &shown.tension_steps(), form.scroll, "PgDn");
    }

    /// Draws the fields in two columns, and gives what is left of the area.
    fn fields_in_two_columns(&mut self, form: &Form, area: Rect) -> Rect {
        let fields = form.fields();
        let rows = fields.len().div_ceil(2).max(1);
        let [top, rest] = split_top(area, rows);
        for (column, fields) in split_left(top, top.width / 2)
            .into_iter()
            .zip(fields.chunks(rows))
        {
            for (row, field) in column.rows().zip(fields) {
                self.field(form, *field, row);
            }
        }
        rest
    }
}
