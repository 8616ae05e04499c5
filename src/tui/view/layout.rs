//! The Layout screen.

use ratatui_core::layout::Rect;

use super::{Draw, View, inset, split_bottom, split_left, split_top, widened};
use crate::engine::geometry::rotation::Rotation;
use crate::engine::{Design, Key};
use crate::job::Field;
use crate::job::layout::{ListedPulley, Load, Motion, PulleySize};
use crate::report::document::{Block, Grid, Line, Role};
use crate::report::media::typeset::Typesetter;
use crate::report::summary::Shown;
use crate::units::{Quantity, Units};
use crate::wizard::Shared;
use crate::wizard::layout::LayoutEditor;

const TABLE_WIDTH: u16 = 44;
const LABEL_WIDTH: u16 = 11;
const FOOTER_ROWS: usize = 10;
const ROTATION_ROWS: usize = 3;
const HINT: &str = " a place as 300 120, or a key and its value";
const KEYS: &str = "Arrows nudge, + adds, / removes, < > reorder.";
const EXAMPLES: &str = "Type diameter 90, teeth 24, power 4, back yes, slide 90, tension 350, name \
                        Fan, driver speed 1450 or belt 8PK1020.";

impl Draw for LayoutEditor {
    fn draw(&self, view: &mut View, area: Rect) {
        let shown = self.drive().map(|design| design.shown(view.units));
        if self.shows_result
            && let Some(shown) = shown
        {
            let blocks = match shown.design.section {
                Some(_) => shown.first_page(),
                None => shown.calculation_answers(),
            };
            let inside = view.panel(area, "Result");
            return view.scrolling(inside, &blocks, self.scroll, "↓");
        }
        let [line, body] = split_top(area, 1);
        let [label, entry] = split_left(inset(line), LABEL_WIDTH);
        let prompt = Role::Accent.span(format!("Pulley {}:", self.selected + 1));
        view.put(label, &[vec![prompt]]);
        let hint = if self.entry.text().is_empty() {
            HINT
        } else {
            ""
        };
        view.entry(entry, &self.entry, hint);

        let [left, right] = split_left(body, TABLE_WIDTH);
        let [list, below] = split_bottom(view.panel(left, "Layout"), FOOTER_ROWS);
        view.table(widened(list), &table(self, view.units), self.selected);
        view.blocks(below, &footer(self, shown, view.units));
        let inside = view.panel(right, "To scale");
        let [above, below] = split_bottom(inside, ROTATION_ROWS);
        view.drawing(above, shown);
        view.blocks(below, &Vec::from_iter(shown.and_then(rotation)));
    }

    fn subject<'a>(&'a self, _: &'a Shared) -> Option<&'a str> {
        self.job.text(Field::Name)
    }

    fn drive(&self) -> Option<&Design> {
        self.design.as_ref().ok()
    }

    fn status(&self, _: Typesetter) -> Vec<Line> {
        Vec::from_iter((!self.shows_result).then(|| vec![Role::Dim.span(KEYS)]))
    }
}

/// Says how the driver turns, or asks.
fn rotation(shown: Shown) -> Option<Block> {
    let layout = shown.design.layout()?;
    if layout.rotation != Rotation::Assumed {
        return Some(Role::Text.text(shown.rotation_line()?));
    }
    let question = format!(
        "Does the driver turn {}, with span 1 to 2 tight? Type turns cw, ccw or both.",
        layout.turn(0).words()
    );
    Some(Role::Warning.text(question))
}

fn footer(layout: &LayoutEditor, shown: Option<Shown>, units: Units) -> Vec<Block> {
    let mut values = shown.map_or(Vec::new(), |shown| shown.pairs(&[Key::PathLength]));
    values.extend(shown.and_then(|shown| Some(("Belt".to_owned(), shown.design.belt()?))));
    values.extend(shown.map_or(Vec::new(), Shown::moved_place));
    let refusal = layout.design.as_ref().err().map(ToString::to_string);
    let error = layout.error.clone().or(refusal);
    let error = error.map(|error| Role::Error.text(format!("✗ {}", Field::in_plain_words(error))));
    let missing = layout
        .missing
        .as_ref()
        .map(|error| Field::in_plain_words(error.to_string()));
    let fault = shown.and_then(|shown| Some(shown.finding(shown.design.chief_fault()?)));
    vec![
        Role::Text.text(describe(&layout.job.pulleys[layout.selected], units)),
        Block::Pairs(values),
        Role::Accent.text(missing.unwrap_or_default()),
        error.or(fault).unwrap_or(Role::Dim.text(EXAMPLES)),
    ]
}

/// What the table has no room for.
fn describe(pulley: &ListedPulley, units: Units) -> String {
    let length = |value: f64| Quantity::Length.number(value, units);
    let load = pulley.load.map(|load| match load {
        Load::Power(power) => Quantity::Power.show(power, units),
        Load::Torque(torque) => Quantity::Torque.show(torque, units),
    });
    let motion = pulley.motion.map(|motion| match motion {
        Motion::Slide(angle) => format!("slides at {angle}°"),
        Motion::Pivot([x, y]) => format!("pivots at {} {}", length(x), length(y)),
    });
    let held = |tension: f64| format!("holds {}", Quantity::Force.show(tension, units));
    let facts = [pulley.name.clone(), load, motion, pulley.tension.map(held)];
    Vec::from_iter(facts.into_iter().flatten()).join(", ")
}

fn table(layout: &LayoutEditor, units: Units) -> Grid {
    let path = layout.drive().and_then(Design::path);
    let path = path.as_ref();
    let at_fault = path.and_then(|path| Some(path.fault?.pulley()));
    let length = |value: f64| Quantity::Length.number(value, units);
    let row = |(place, pulley): (usize, &ListedPulley)| {
        let size = match pulley.size {
            PulleySize::Diameter(size) | PulleySize::Outside(size) => length(size),
            PulleySize::Teeth(teeth) => format!("{teeth} T"),
        };
        let wrap = if at_fault.is_none() {
            path.map(|path| format!("{:.0}°", path.wraps[place].abs().to_degrees()))
        } else {
            None
        };
        let role = match place {
            _ if at_fault == Some(place) => "✗",
            0 => "driver",
            _ if pulley.back => "back",
            _ if pulley.load.is_some() || layout.job.pulleys.len() == 2 => "driven",
            _ => "idler",
        };
        let [x, y] = pulley.at.map(length);
        vec![
            (place + 1).to_string(),
            x,
            y,
            size,
            wrap.unwrap_or_default(),
            role.into(),
        ]
    };
    let header = ["", ">x", ">y", ">Size", ">Wrap", ""];
    Grid::new(&header, layout.job.pulleys.iter().enumerate().map(row))
}
