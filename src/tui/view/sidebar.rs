//! The sidebar of intermediate values. A value that is not known is absent, never zero.

use ratatui_core::layout::Rect;

use super::{View, split_bottom};
use crate::engine::{Design, Key, Step};
use crate::report::document::{Block, Line, Role};
use crate::report::media::typeset::{spaces, width_of};
use crate::units::Quantity;
use crate::wizard::form::Form;
use crate::wizard::form::page::Page;

/// Values that stay when the sidebar is too short for all, because every later step leans on them.
const ALWAYS: [Key; 7] = [
    Key::ServiceFactor,
    Key::DesignPower,
    Key::DriverDiameter,
    Key::DrivenDiameter,
    Key::BeltSpeed,
    Key::Length,
    Key::Centre,
];

const OF_A_CHECK: [Key; 6] = [
    Key::Power,
    Key::DrivenSpeed,
    Key::Centre,
    Key::ServiceFactor,
    Key::Capacity,
    Key::Margin,
];

/// The section chart gives way where it would leave fewer rows for values.
const LEAST_VALUES: usize = 3;

pub struct SidebarValue {
    pub label: String,
    pub text: String,
    /// It has just changed, or is the one being asked for.
    pub is_marked: bool,
}

/// The values up to a step, thinned out to fit.
pub fn keys_to_show(design: &Design, step: Step, rows: usize) -> Vec<Key> {
    let mut keys: Vec<Key> = design
        .trace()
        .iter()
        .map(|traced| traced.key)
        .filter(|key| key.in_sidebar() && key.step() <= step)
        .collect();
    while keys.len() > rows {
        keys.remove(
            keys.iter()
                .position(|key| !ALWAYS.contains(key) && key.step() < step)
                .unwrap_or(0),
        );
    }
    keys
}

impl View<'_> {
    pub(super) fn values(&mut self, area: Rect, values: &[SidebarValue]) {
        // The mark stands in the margin, next to the value, so that the two change in one short
        // run.
        let area = Rect {
            width: area.width + 1,
            ..area
        };
        let setter = self.setter(area);
        let line = |SidebarValue {
                        label,
                        text,
                        is_marked,
                    }: &SidebarValue| {
            let value = setter.span(
                Role::Text,
                &format!("{text}{}", if *is_marked { "<" } else { " " }),
            );
            let room = setter
                .width
                .saturating_sub(width_of(std::slice::from_ref(&value)) + 1);
            let label = setter
                .with_width(room)
                .clip(vec![setter.span(Role::Text, label)]);
            let gap = spaces(room.saturating_sub(width_of(&label)) + 1);
            label.into_iter().chain([gap, value]).collect()
        };
        self.put(area, &values.iter().map(line).collect::<Vec<Line>>());
    }

    pub(super) fn sidebar(&mut self, form: &Form, area: Rect, chart: Option<Block>) {
        let (inside, design) = (self.panel(area, "Values"), &form.derived.live);
        let [list, order] = split_bottom(inside, 2);
        let chart = self.setter(list).lines(&Vec::from_iter(chart));
        let has_room = chart.len() + LEAST_VALUES <= list.height.into();
        let [list, below] = split_bottom(list, if has_room { chart.len() } else { 0 });
        self.put(below, &chart);
        let shown = design.shown(self.units);
        let value = |key: Key| SidebarValue {
            label: key.label(design.family()).to_owned(),
            text: shown.value(key).unwrap_or_default(),
            is_marked: form.derived.changed.contains(&key),
        };
        let (values, belt) = if let Page::Design(step) = form.page {
            // The rows are those of the accepted design, so that they stand still while a number is
            // half typed.
            let rows = if form.derived.design.section.is_some() {
                &form.derived.design
            } else {
                design
            };
            (
                keys_to_show(rows, step, list.height.into())
                    .into_iter()
                    .map(value)
                    .collect(),
                design.belt(),
            )
        } else {
            let (mut values, belt) = self.belt_as_read(form);
            values.extend(
                OF_A_CHECK
                    .into_iter()
                    .filter(|key| design.get(*key).is_some())
                    .map(value),
            );
            (values, design.belt().or(belt))
        };
        if values.is_empty() {
            self.blocks(
                list,
                &[Role::Dim.text("What follows from your answers is shown here, as you type.")],
            );
        }
        self.values(list, &values);
        self.put(
            order,
            &[
                Line::new(),
                vec![Role::Accent.span(belt.unwrap_or_default())],
            ],
        );
    }

    fn belt_as_read(&self, form: &Form) -> (Vec<SidebarValue>, Option<String>) {
        let Some(belt) = form.belt() else {
            return (Vec::new(), None);
        };
        let section = &belt.section;
        let lengths = belt
            .length
            .map(|length| section.lengths_of(length))
            .unwrap_or_default();
        let lengths = lengths
            .into_iter()
            .map(|named| (named.name, Quantity::Length.show(named.length, self.units)));
        let facts = [
            ("Section", section.name.clone()),
            ("Range", section.range.short_name.clone()),
        ]
        .into_iter()
        .chain(lengths);
        (
            facts
                .map(|(label, text)| SidebarValue {
                    label: label.to_owned(),
                    text,
                    is_marked: false,
                })
                .collect(),
            belt.length
                .map(|length| section.belt_name(length, belt.amount)),
        )
    }
}
