//! The sidebar of intermediate values. A value that is not known is absent, never zero.

use ratatui::layout::Rect;

use super::{View, split_bottom};
use crate::engine::{Design, Key, Step};
use crate::report::document::{Line, Role};
use crate::report::layout::{spaces, width_of};
use crate::units::Quantity;
use crate::wizard::form::Wizard;
use crate::wizard::page::Page;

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

/// A label, its value, and whether that has just changed.
pub type Value = (String, String, bool);

/// The values up to a step, thinned out to fit.
pub fn keys_to_show(design: &Design, step: Step, rows: usize) -> Vec<Key> {
    let mut keys: Vec<Key> =
        design.trace().iter().map(|traced| traced.key).filter(|key| key.in_sidebar() && key.step() <= step).collect();
    while keys.len() > rows {
        keys.remove(keys.iter().position(|key| !ALWAYS.contains(key) && key.step() < step).unwrap_or(0));
    }
    keys
}

impl View<'_> {
    pub(super) fn values(&mut self, area: Rect, values: &[Value]) {
        // The mark stands in the margin, next to the value, so that the two change in one short run.
        let area = Rect { width: area.width + 1, ..area };
        let page = self.page(area);
        let line = |(label, value, changed): &Value| {
            let value = page.span(Role::Text, &format!("{value}{}", if *changed { "*" } else { " " }));
            let room = page.width.saturating_sub(width_of(std::slice::from_ref(&value)) + 1);
            let label = page.with_width(room).clip(vec![page.span(Role::Dim, label)]);
            let gap = spaces(room.saturating_sub(width_of(&label)) + 1);
            label.into_iter().chain([gap, value]).collect()
        };
        self.put(area, &values.iter().map(line).collect::<Vec<Line>>());
    }

    pub(super) fn wizard_sidebar(&mut self, wizard: &Wizard, area: Rect) {
        let (inside, design) = (self.panel(area, "Values"), &wizard.live);
        let [list, order] = split_bottom(inside, 2);
        let shown = design.shown(self.units);
        let value = |key: Key| {
            (key.label(design.family()).to_owned(), shown.value(key).unwrap_or_default(), wizard.changed.contains(&key))
        };
        let mut values: Vec<Value> = Vec::new();
        let mut belt = design.belt();
        if let Some(read) =
            wizard.belt().filter(|_| design.section.is_none() && !matches!(wizard.page, Page::Design(_)))
        {
            let lengths = read.length.map(|length| read.section.lengths_of(length)).unwrap_or_default();
            values.push(("Section".into(), read.section.name.clone(), false));
            values.push(("Range".into(), read.section.range.short_name.clone(), false));
            let short = |label: &str| label.split(" L").next().unwrap_or_default().to_owned();
            values.extend(
                lengths
                    .into_iter()
                    .map(|(_, label, length)| (short(label), Quantity::Length.show(length, self.units), false)),
            );
            belt = read.length.map(|length| read.section.belt_name(length, read.amount));
        }
        let step = if matches!(wizard.page, Page::Design(_)) { wizard.page.step() } else { Step::Count };
        values.extend(keys_to_show(design, step, list.height.into()).into_iter().map(value));
        self.values(list, &values);
        self.put(order, &[Line::new(), vec![Role::Accent.span(belt.unwrap_or_default())]]);
    }
}
