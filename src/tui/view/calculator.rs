//! The calculator and the form for a worn belt: the lines to fill in, and what follows from them.

use ratatui::layout::Rect;

use super::{Draw, View, split_left, split_top};
use crate::engine::{Design, Key};
use crate::job::Field;
use crate::report::calculation::worn_belts;
use crate::report::document::{Block, Role};
use crate::wizard::calculator::{Calculator, CalculatorLine, CalculatorResult};

const LABEL_WIDTH: u16 = 21;
const FORM_WIDTH: u16 = 41;

impl Draw for Calculator {
    fn draw(&self, view: &mut View, area: Rect) {
        let (form, answers, blocks) = match &self.found {
            _ if self.lines.iter().all(|line| line.field.is_none()) => {
                let [form, answers] = split_top(area, self.lines.len() + 3);
                (form, answers, None)
            }
            found => {
                let [form, answers] = split_left(area, FORM_WIDTH.max(area.width * 2 / 5));
                let blocks = match found {
                    CalculatorResult::Sums(design) => {
                        Some(design.shown(view.units).calculation_answers())
                    }
                    _ => None,
                };
                (form, answers, blocks)
            }
        };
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
        let help = view
            .setter(help_area)
            .lines(&[Role::Dim.text(self.lines[self.focus].help)]);
        view.put(help_area, &help);
        let blocks: Vec<Block> = blocks.unwrap_or_else(|| match &self.found {
            CalculatorResult::Belts(belts) => worn_belts(belts),
            CalculatorResult::Nothing(cause) => vec![Role::Warning.text(cause)],
            CalculatorResult::Sums(_) => Vec::new(),
        });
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
        let (role, mark) = match (is_focused, &line.error) {
            (true, _) => (Role::Accent, '▸'),
            (false, Some(_)) => (Role::Error, '✗'),
            (false, None) => (Role::Text, ' '),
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
