//! A lesson or an exercise, between the wizard's own steps and sidebar.

use ratatui::layout::Rect;

use super::bars::notice_lines;
use super::form::SIDEBAR_WIDTH;
use super::sidebar::{Value, keys_to_show};
use super::{Draw, View, split_left, split_top};
use crate::engine::{Design, Key, Level, Step};
use crate::report::document::{Line, Role};
use crate::report::typeset::{Typesetter, width_of};
use crate::training::session::{Picture, Session, Task};
use crate::units::Units;
use crate::wizard::Shared;
use crate::wizard::lesson::Lesson;

const WIDEST_TEXT: u16 = 90;

impl Draw for Lesson {
    fn draw(&self, view: &mut View, area: Rect) {
        let session = &self.session;
        let [steps, body] = split_top(area, 1);
        let names = Step::ALL.map(|step| step.short_name(session.design.family()));
        view.steps(
            steps,
            &names,
            session.step() as usize,
            &Step::ALL.map(|_| Level::Note),
        );
        let picture = session.cards.get(session.at).and_then(|card| card.picture);
        let width = match picture {
            Some(Picture::Steps) => body.width,
            _ => (body.width - SIDEBAR_WIDTH).min(WIDEST_TEXT),
        };
        let [left, right] = split_left(body, width);
        let mut inside = view.panel(left, &session.title);
        if !session.is_finished() {
            let corner = Rect {
                y: left.bottom() - 1,
                height: 1,
                width: 8,
                ..inside
            };
            view.put_right(
                corner,
                Role::Dim,
                &format!(" {}/{} ", session.at + 1, session.cards.len()),
            );
        }
        if session.task() != Task::Read {
            inside = draw_question(self, view, inside);
        }
        view.scrolling(inside, &session.blocks(), self.scroll, "↓");
        if !right.is_empty() {
            draw_values(session, view, right);
        }
    }

    fn subject<'a>(&'a self, shared: &'a Shared) -> Option<&'a str> {
        Some(shared.progress.learner.as_str()).filter(|name| !name.is_empty())
    }

    fn drive(&self) -> Option<&Design> {
        Some(&self.session.design)
    }

    fn status(&self, setter: Typesetter) -> Vec<Line> {
        self.session
            .feedback()
            .map(|feedback| notice_lines(feedback, setter))
            .unwrap_or_default()
    }
}

/// Gives the room below it.
fn draw_question(lesson: &Lesson, view: &mut View, area: Rect) -> Rect {
    let (session, setter) = (&lesson.session, view.setter(area));
    let (mark, rows) = if session.is_asking() {
        ("?", 3)
    } else {
        ("", 2)
    };
    let [question, rest] = split_top(area, rows);
    view.put(
        question,
        &[vec![setter.span(
            Role::Accent,
            &format!("{}{mark}", session.prompt()),
        )]],
    );
    if session.is_asking() {
        let marker = vec![setter.span(Role::Accent, "▸ ")];
        let row = Rect {
            y: question.y + 1,
            height: 1,
            ..question
        };
        let [lead, field] = split_left(row, width_of(&marker) as u16);
        view.put(lead, &[marker]);
        view.entry(field, &lesson.entry, "");
    }
    rest
}

fn draw_values(session: &Session, view: &mut View, area: Rect) {
    let (design, inside) = (&session.design, view.panel(area, "Values"));
    // The books' tables and formulas are metric, so the lessons are too.
    let shown = design.shown(Units::Metric);
    let value = |key: Key| Value {
        label: key.label(design.family()).into(),
        text: shown
            .value(key)
            .filter(|_| !session.hides(key))
            .unwrap_or("?".into()),
        is_marked: session.task() == Task::Value(key),
    };
    let horizon = match session.task() {
        Task::Fault(_) => Step::Tension,
        _ => session.step(),
    };
    let keys = keys_to_show(design, horizon, inside.height.into());
    view.values(inside, &keys.into_iter().map(value).collect::<Vec<Value>>());
}
