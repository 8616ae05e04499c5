//! The calculator and the form for a worn belt: the lines to fill in, and what follows from them.

use ratatui_core::layout::Rect;

use super::drawing::is_roomy;
use super::form::WIDE;
use super::{Draw, View, split_left, split_top};
use crate::engine::{Design, Key};
use crate::job::Field;
use crate::report::calculation::worn_belts;
use crate::report::document::{Block, Role};
use crate::wizard::calculator::{Calculator, CalculatorLine, CalculatorResult};

const LABEL_WIDTH: u16 = 21;
const FORM_WIDTH: u16 = 41;
const HELP_ROWS: usize = 2;
const FRAME_ROWS: usize = 2;
const WHERE_TO_MEASURE: &str = r"A V-belt, cut across:

  |<- top width ->|
   _______________  ___
   \             /   |
    \           /  height
     \_________/    _|_

A ribbed or a timing belt:

   _________________
  |  _   _   _   _  |
  |_| |_| |_| |_| |_|
      |<->|
      pitch";

impl Draw for Calculator {
    fn draw(&self, view: &mut View, area: Rect) {
        let is_for_worn_belt = self.lines.iter().all(|line| line.field.is_none());
        // A list of belts needs the whole width of a small window.
        let [form, mut answers] = if is_for_worn_belt && area.width < WIDE {
            split_top(area, self.lines.len() + HELP_ROWS + FRAME_ROWS)
        } else {
            split_left(area, FORM_WIDTH.max(area.width * 2 / 5))
        };
        if !is_for_worn_belt && is_roomy(answers) {
            let below;
            [answers, below] = split_top(answers, usize::from(answers.height) * 3 / 5);
            let inside = view.panel(below, "To scale");
            view.drawing(inside, self.design().map(|design| design.shown(view.units)));
        }
        let inside = view.panel(form, self.title);
        let mut rest = Rect {
            x: inside.x.saturating_sub(1),
            width: inside.width + 1,
            ..inside
        };
        let hidden = (self.focus + 1).saturating_sub(rest.height.into());
        for (place, line) in self.lines.iter().enumerate().skip(hidden) {
            let row;
            [row, rest] = split_top(rest, 1);
            view.calculator_line(line, place == self.focus, self.design(), row);
        }
        let help_area = split_left(split_top(rest, usize::from(rest.height > 2))[1], 2)[1];
        view.blocks(help_area, &[Role::Dim.text(self.lines[self.focus].help)]);
        let [_, picture] = split_top(help_area, HELP_ROWS + 2);
        if is_for_worn_belt && usize::from(picture.height) >= WHERE_TO_MEASURE.lines().count() {
            view.blocks(picture, &[Block::Figure(WHERE_TO_MEASURE)]);
        }
        let blocks = match &self.found {
            CalculatorResult::Belts(belts) => worn_belts(belts),
            CalculatorResult::Nothing(cause) => vec![Role::Warning.text(cause)],
            CalculatorResult::Sums(design) => design.shown(view.units).calculation_answers(),
        };
        let inside = view.panel(answers, "What follows");
        view.scrolling(inside, &blocks, self.scroll, "PgDn");
    }
}

impl View<'_> {
    fn calculator_line(
        &mut self,
        line: &CalculatorLine,
        is_focused: bool,
        design: Option<&Design>,
        row: Rect,
    ) {
        let [label, value] = split_left(row, LABEL_WIDTH);
        let (role, mark) = if is_focused {
            (Role::Accent, '▸')
        } else if line.error.is_some() {
            (Role::Error, '✗')
        } else {
            (Role::Text, ' ')
        };
        self.put(label, &[vec![role.span(format!("{mark} {}", line.label))]]);
        let typed = line.entry.text();
        let unit = line
            .quantity()
            .map_or("", |quantity| quantity.unit(line.units).0);
        let found = design
            .zip(line.field.and_then(key_of))
            .and_then(|(design, key)| design.shown(self.units).value(key));
        let after = match (typed.trim(), found) {
            ("", Some(found)) => format!("({found})"),
            ("", None) if is_focused => format!(" {unit}"),
            (number, _) if number.replace(',', ".").parse::<f64>().is_ok() => unit.into(),
            _ => String::new(),
        };
        if is_focused {
            return self.entry(value, &line.entry, &after);
        }
        let space = if typed.is_empty() { "" } else { " " };
        self.put(
            value,
            &[vec![
                Role::Text.span(typed),
                Role::Dim.span(format!("{space}{after}")),
            ]],
        );
    }
}

/// The value that fills an empty line.
fn key_of(field: Field) -> Option<Key> {
    match field {
        Field::Tension => Some(Key::MeasuredTension),
        Field::MeasuredFrequency => Some(Key::Frequency),
        Field::MeasuredSpan => Some(Key::Span),
        field => Key::named(field.key()),
    }
}
