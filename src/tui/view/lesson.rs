//! A lesson or an exercise, between the wizard's own steps and sidebar.

use ratatui_core::layout::Rect;

use super::bars::notice_lines;
use super::form::SIDEBAR_WIDTH;
use super::sidebar::{SidebarValue, keys_to_show};
use super::{Draw, View, split_left, split_top};
use crate::catalogue::Family;
use crate::engine::{Design, Key, Level, Step};
use crate::report::document::{Line, Role};
use crate::report::drawing::outline;
use crate::report::media::typeset::{Typesetter, width_of};
use crate::training::card::{Picture, Task};
use crate::training::session::Session;
use crate::units::Units;
use crate::wizard::Shared;
use crate::wizard::entry::Entry;
use crate::wizard::lesson::GuidedSession;

const WIDEST_TEXT: u16 = 90;

impl Draw for GuidedSession {
    fn draw(&self, view: &mut View, area: Rect) {
        let session = &self.session;
        let body = view.procedure_steps(area, session.design.family(), session.step());
        let picture = session.cards.get(session.at).and_then(|card| card.picture);
        // A lesson that asks for no value has no use for them.
        let has_sidebar = picture != Some(Picture::Steps) && session.value_at_hand().is_some();
        let [left, right] = text_and_sidebar(body, has_sidebar);
        let mut inside = view.panel(left, &session.title);
        if !session.is_finished() {
            let corner = Rect {
                y: left.bottom() - 1,
                height: 1,
                width: 8,
                ..inside
            };
            let place = format!(" {}/{} ", session.at + 1, session.cards.len());
            view.put_right(corner, Role::Dim, &place);
        }
        if *session.task() != Task::Read {
            let entry = if session.is_asking() {
                Some(&self.entry)
            } else {
                None
            };
            inside = view.question(inside, &session.prompt(), entry);
        }
        let blocks = session.blocks();
        view.scrolling(inside, &blocks, self.scroll, "↓");
        // Its figures would give answers away, so the drive is drawn without them.
        if picture.is_none()
            && let Some(path) = session.design.path()
            && let Some(room) = view.room_below(inside, &blocks)
        {
            view.in_the_middle(room, outline(path, room.height.into()));
        }
        if !right.is_empty() {
            draw_values(session, view, right);
        }
    }

    fn subject<'a>(&'a self, shared: &'a Shared) -> Option<&'a str> {
        learner(shared)
    }

    fn drive(&self) -> Option<&Design> {
        Some(&self.session.design)
    }

    fn status(&self, setter: Typesetter) -> Vec<Line> {
        let feedback = self.session.feedback();
        feedback.map_or(Vec::new(), |feedback| notice_lines(feedback, setter))
    }
}

pub(super) fn learner(shared: &Shared) -> Option<&str> {
    Some(shared.progress.learner.as_str()).filter(|name| !name.is_empty())
}

/// Parts the area into text and sidebar. Where no sidebar is wanted, its part is empty.
pub(super) fn text_and_sidebar(body: Rect, has_sidebar: bool) -> [Rect; 2] {
    if has_sidebar {
        split_left(body, (body.width - SIDEBAR_WIDTH).min(WIDEST_TEXT))
    } else {
        [split_left(body, body.width.min(WIDEST_TEXT))[0], Rect::ZERO]
    }
}

impl View<'_> {
    /// Draws the line of steps, and gives the room below it.
    pub(super) fn procedure_steps(&mut self, area: Rect, family: Family, step: Step) -> Rect {
        let [steps, body] = split_top(area, 1);
        let names = Step::ALL.map(|step| step.short_name(family));
        self.steps(
            steps,
            &names,
            step as usize,
            &Step::ALL.map(|_| Level::Note),
        );
        body
    }

    /// One that is settled has no entry. Gives the room below it.
    pub(super) fn question(&mut self, area: Rect, prompt: &str, entry: Option<&Entry>) -> Rect {
        let [line, rest] = split_top(area, 1);
        let mark = if entry.is_some() { "?" } else { "" };
        self.put(line, &[vec![Role::Accent.span(format!("{prompt}{mark}"))]]);
        let Some(entry) = entry else {
            return split_top(rest, 1)[1];
        };
        let marker = vec![self.setter(area).span(Role::Accent, "▸ ")];
        let [lead, field] = split_left(split_top(rest, 1)[0], width_of(&marker) as u16);
        self.put(lead, &[marker]);
        self.entry(field, entry, "");
        split_top(rest, 2)[1]
    }
}

fn draw_values(session: &Session, view: &mut View, area: Rect) {
    let (design, inside) = (&session.design, view.panel(area, "Values"));
    // The books' tables and formulas are metric, so the lessons are too.
    let shown = design.shown(Units::Metric);
    let value = |key: Key| SidebarValue {
        label: key.label(design.family()).into(),
        text: match shown.value(key) {
            Some(value) if !session.hides(key) => value,
            _ => "?".into(),
        },
        is_marked: *session.task() == Task::Value(key),
    };
    let mut keys = keys_to_show(design, session.step(), inside.height.into());
    keys.extend(session.values_ahead());
    view.values(
        inside,
        &keys.into_iter().map(value).collect::<Vec<SidebarValue>>(),
    );
}
