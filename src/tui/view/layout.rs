//! The Layout screen.

use ratatui::layout::Rect;

use super::{Draw, View, inset, split_bottom, split_left, split_top, widened};
use crate::engine::{Design, Key};
use crate::job::layout::Across;
use crate::report::document::{Block, Grid, Role};
use crate::units::Quantity;
use crate::wizard::layout::Layout;

const TABLE_WIDTH: u16 = 42;
const FOOTER_ROWS: usize = 7;
const HOW: &str = "Arrows nudge, + adds, - removes, < > reorder. Type x 120, diameter 90, teeth \
                   24, power 4, back yes, slide 90, belt 8PK1020 or driver_speed 1450.";

impl Draw for Layout {
    fn draw(&self, view: &mut View, area: Rect) {
        let shown = self
            .design
            .as_ref()
            .ok()
            .map(|design| design.shown(view.units));
        if let Some(shown) = shown.filter(|_| self.shows_result) {
            let blocks = if shown.design.section.is_some() {
                shown.first_page()
            } else {
                shown.calculation_answers()
            };
            let inside = view.panel(area, "Result");
            return view.scrolling(inside, &blocks, self.scroll, "↓");
        }
        let [line, body] = split_top(area, 1);
        let [label, entry] = split_left(inset(line), 11);
        view.put(
            label,
            &[vec![
                Role::Accent.span(format!("Pulley {}:", self.selected + 1)),
            ]],
        );
        view.entry(entry, &self.entry, "");
        let [left, right] = split_left(body, TABLE_WIDTH);
        let [list, footer] = split_bottom(view.panel(left, "Layout"), FOOTER_ROWS);
        view.table(widened(list), &table(self, view), self.selected);
        let fault = shown.and_then(|shown| Some(shown.finding(shown.design.chief_fault()?)));
        let error = self
            .error
            .clone()
            .or(self.design.as_ref().err().map(ToString::to_string));
        let said = error
            .map(|error| Role::Error.text(format!("✗ {error}")))
            .or(fault)
            .unwrap_or(Role::Dim.text(HOW));
        let belt = shown.and_then(|shown| Some(("Belt".to_owned(), shown.design.belt()?)));
        let values = shown
            .map(|shown| shown.pairs(&[Key::PathLength]))
            .unwrap_or_default();
        view.blocks(
            footer,
            &[Block::Pairs(values.into_iter().chain(belt).collect()), said],
        );
        let inside = view.panel(right, "To scale");
        view.blocks(
            inside,
            &Vec::from_iter(shown.and_then(|shown| shown.sketch(inside.height.into()))),
        );
    }

    fn drive(&self) -> Option<&Design> {
        self.design.as_ref().ok()
    }
}

fn table(layout: &Layout, view: &View) -> Grid {
    let path = layout
        .design
        .as_ref()
        .ok()
        .and_then(|design| Some(&design.laid.as_ref()?.path));
    let length = |value: f64| Quantity::Length.number(value, view.units);
    let row = |(place, pulley): (usize, &crate::job::layout::LaidPulley)| {
        let size = match pulley.size {
            Across::Diameter(size) | Across::Outside(size) => length(size),
            Across::Teeth(teeth) => format!("{teeth} T"),
        };
        let wrap = path
            .filter(|path| path.fault.is_none())
            .map(|path| format!("{:.0}°", path.wraps[place].abs().to_degrees()));
        let role = match (place, pulley.takes, pulley.back) {
            _ if path
                .and_then(|path| path.fault)
                .is_some_and(|fault| fault.pulley() == place) =>
            {
                "✗"
            }
            (0, ..) => "driver",
            (_, _, true) => "back",
            (_, None, _) => "idler",
            _ => "driven",
        };
        vec![
            (place + 1).to_string(),
            length(pulley.at[0]),
            length(pulley.at[1]),
            size,
            wrap.unwrap_or_default(),
            role.into(),
        ]
    };
    Grid::new(
        &["", ">x", ">y", ">Size", ">Wrap", ""],
        layout.job.pulleys.iter().enumerate().map(row),
    )
}
