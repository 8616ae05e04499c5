//! The questions of a page, each with its answer, its echo or its error.

use ratatui_core::layout::{Position, Rect};

use super::{View, split_left, split_top};
use crate::engine::Key;
use crate::job::{Answer, Field, Kind};
use crate::report::document::{Line, Role};
use crate::report::media::typeset::width_of;
use crate::wizard::entry::Entry;
use crate::wizard::form::Form;
use crate::wizard::form::choices::unanswered;
use crate::wizard::form::page::Page;

const LABEL_WIDTH: u16 = 21;

/// For a page that has no room to list a field's choices.
fn chosen_label(form: &Form) -> String {
    let chosen = form
        .choices()
        .and_then(|choices| choices.into_iter().nth(form.editor.choice));
    chosen
        .map(|choice| format!("{}  (y or n)", choice.label))
        .unwrap_or_default()
}

impl View<'_> {
    /// A line being typed, with the cursor in it and `after` behind it.
    pub(super) fn entry(&mut self, area: Rect, entry: &Entry, after: &str) {
        let setter = self.setter(area);
        let before: String = entry.text().chars().take(entry.input.cursor()).collect();
        let width = |text: &str| width_of(&[setter.span(Role::Text, text)]);
        // A long text slides left, so that the cursor stays in sight.
        let start = before
            .char_indices()
            .map(|(at, _)| at)
            .find(|at| width(&before[*at..]) + 4 <= setter.width)
            .unwrap_or(before.len());
        let role = if entry.fresh {
            Role::Focus
        } else {
            Role::Accent
        };
        let (text, space) = (
            &entry.text()[start..],
            if entry.text().is_empty() { "" } else { " " },
        );
        let fits = width(text) + width(after) < setter.width || text.is_empty();
        self.put(
            area,
            &[vec![
                role.span(text),
                Role::Dim.span(if fits {
                    format!("{space}{after}")
                } else {
                    String::new()
                }),
            ]],
        );
        if !area.is_empty() {
            self.frame.cursor = Some(Position::new(
                area.x + width(&before[start..]) as u16,
                area.y,
            ));
        }
    }

    /// Draws the fields at the top of the area, and gives what is left of it.
    pub(super) fn fields(&mut self, form: &Form, area: Rect, reserved: usize) -> Rect {
        let (fields, setter) = (form.fields(), self.setter(area));
        let error: Vec<Line> = form
            .editor
            .error
            .iter()
            .flat_map(|error| {
                setter.hang(
                    vec![Role::Error.span("  "), setter.span(Role::Error, "✗ ")],
                    Role::Error,
                    error,
                )
            })
            .collect();
        let room = usize::from(area.height)
            .saturating_sub(reserved.max(error.len()))
            .max(1);
        let focused = fields
            .iter()
            .position(|field| Some(*field) == form.editor.focus);
        let mut rest = area;
        for field in fields
            .iter()
            .skip(focused.map_or(0, |place| (place + 1).saturating_sub(room)))
            .take(room)
        {
            let row;
            [row, rest] = split_top(rest, 1);
            self.field(form, *field, row);
            if form.editor.focus == Some(*field) {
                self.put(rest, &error);
                rest = split_top(rest, error.len())[1];
            }
        }
        if focused.is_none() {
            self.put(rest, &error);
            rest = split_top(rest, error.len())[1];
        }
        rest
    }

    pub(super) fn field(&mut self, form: &Form, field: Field, row: Rect) {
        let [label, value] = split_left(row, LABEL_WIDTH);
        let name = match field {
            Field::Count if form.derived.design.section.is_some() => {
                Key::Count.label(form.family())
            }
            Field::DrivenSpeed if form.page == Page::WhatIf => "New driven speed",
            Field::CentreDistance if matches!(form.page, Page::Design(_)) => "Centres wanted",
            Field::CentreDistance => "Centres measured",
            field => field.label(),
        };
        let focused = form.editor.focus == Some(field);
        self.put(
            label,
            &[vec![if focused {
                Role::Accent.span(format!("▸ {name}"))
            } else {
                Role::Text.span(format!("  {name}"))
            }]],
        );
        let answer = self.answer(form, field);
        if !focused {
            let shown = answer.map_or_else(
                || Role::Dim.span(self.in_its_place(form, field)),
                |answer| Role::Text.span(answer),
            );
            return self.put(value, &[vec![shown]]);
        }
        let unit = field
            .quantity()
            .map_or("", |quantity| quantity.unit(self.units).0);
        let after = match (form.editor.entry.text().trim(), form.choices().is_some()) {
            ("", true) if form.page == Page::Card => chosen_label(form),
            ("", true) => answer.unwrap_or_else(|| unanswered(field).into()),
            ("", false) => Some(self.in_its_place(form, field))
                .filter(|text| !text.is_empty() && !form.editor.is_editing)
                .map_or(format!(" {unit}"), |text| format!(" {text}")),
            (_, true) => String::new(),
            (typed, false) => self.echo(form, field, typed).unwrap_or_else(|| {
                if typed.parse::<f64>().is_ok() {
                    unit.into()
                } else {
                    String::new()
                }
            }),
        };
        self.entry(value, &form.editor.entry, &after);
    }

    fn answer(&self, form: &Form, field: Field) -> Option<String> {
        let shown = |field: Field| {
            form.answered_here()
                .get(field)
                .map(|answer| answer.show(field, self.units))
        };
        shown(field).or_else(|| {
            if field == Field::Machine {
                shown(Field::Duty).map(|duty| format!("Any {duty} duty"))
            } else {
                None
            }
        })
    }

    /// What was understood, where that is not just what was typed.
    fn echo(&self, form: &Form, field: Field, typed: &str) -> Option<String> {
        if !form.editor.is_editing || !matches!(field.kind(), Kind::Number { .. }) {
            return None;
        }
        let job = form.proposal().ok()?;
        let answer: &Answer = job.get(field)?;
        (answer.bare(field, self.units) != typed)
            .then(|| format!("= {}", answer.show(field, self.units)))
    }

    /// What the engine takes for a field that is left open.
    fn in_its_place(&self, form: &Form, field: Field) -> String {
        let derived =
            if form.page != Page::WhatIf && !matches!(field, Field::Rating | Field::BeltMass) {
                Key::named(field.key())
            } else {
                None
            };
        match derived.and_then(|key| form.derived.design.shown(self.units).value(key)) {
            Some(value) => format!("({value})"),
            None if field == Field::Belt => form
                .derived
                .design
                .belt()
                .map(|belt| format!("({belt})"))
                .unwrap_or_default(),
            None if field == Field::MeasuredSpan => {
                let shown = form.derived.design.shown(self.units);
                let span = form
                    .derived
                    .design
                    .tensioning()
                    .and_then(|tensioning| tensioning.span);
                span.and_then(|span| shown.value(span.key))
                    .map_or("needed".into(), |span| format!("({span})"))
            }
            None if field == Field::Power && form.page == Page::Motor => "if known".into(),
            None => unanswered(field).into(),
        }
    }
}
