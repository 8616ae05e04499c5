//! A lesson or an exercise, between the wizard's own steps and sidebar.

use ratatui::layout::Rect;

use super::form::SIDEBAR_WIDTH;
use super::sidebar::{Value, keys_to_show};
use super::{View, split_left, split_top};
use crate::engine::{Key, Level, Step};
use crate::report::document::Role;
use crate::report::typeset::width_of;
use crate::training::session::{Picture, Session, Task};
use crate::units::Units;
use crate::wizard::entry::Entry;

impl View<'_> {
    pub(super) fn lesson(&mut self, session: &Session, entry: &Entry, steps: Rect, body: Rect) {
        let (design, step) = (&session.design, session.step());
        self.steps(
            steps,
            &Step::ALL.map(|step| step.name(design.family())),
            step as usize,
            &[Level::Note; 8],
        );
        let wide_picture = session
            .cards
            .get(session.at)
            .is_some_and(|card| card.picture == Some(Picture::Steps));
        let [left, right] = split_left(
            body,
            if wide_picture {
                body.width
            } else {
                (body.width - SIDEBAR_WIDTH).min(90)
            },
        );
        let mut inside = self.panel(left, &session.title);
        if !session.is_finished() {
            self.put_right(
                Rect {
                    y: left.bottom() - 1,
                    height: 1,
                    width: 8,
                    ..inside
                },
                Role::Dim,
                &format!(" {}/{} ", session.at + 1, session.cards.len()),
            );
        }
        if session.task() != Task::Read {
            let prompt = self.setter(inside).span(
                Role::Accent,
                &format!(
                    "{}{}",
                    session.prompt(),
                    if session.is_asking() { "?" } else { "" }
                ),
            );
            let [question, rest] = split_top(inside, if session.is_asking() { 3 } else { 2 });
            self.put(question, &[vec![prompt]]);
            if session.is_asking() {
                let marker = vec![self.setter(inside).span(Role::Accent, "▸ ")];
                let [lead, field] = split_left(
                    Rect {
                        y: question.y + 1,
                        height: 1,
                        ..question
                    },
                    width_of(&marker) as u16,
                );
                self.put(lead, &[marker]);
                self.entry(field, entry, "");
            }
            inside = rest;
        }
        self.scrolling(inside, &session.blocks(), "↓");
        if right.is_empty() {
            return;
        }
        let inside = self.panel(right, "Values");
        // The books' tables and formulas are metric, so the lessons are too.
        let shown = design.shown(Units::Metric);
        let value = |key: Key| -> Value {
            let value = shown
                .value(key)
                .filter(|_| !session.hides(key))
                .unwrap_or("?".into());
            (
                key.label(design.family()).into(),
                value,
                session.task() == Task::Value(key),
            )
        };
        let horizon = if matches!(session.task(), Task::Fault(_)) {
            Step::Tension
        } else {
            step
        };
        self.values(
            inside,
            &keys_to_show(design, horizon, inside.height.into())
                .into_iter()
                .map(value)
                .collect::<Vec<Value>>(),
        );
    }
}
