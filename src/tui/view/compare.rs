//! The Compare screen.

use ratatui_core::layout::Rect;

use super::{Draw, View, inset, split_bottom, split_top, widened};
use crate::catalogue::Family;
use crate::engine::Design;
use crate::report::comparison::{side_by_side, table, units_note};
use crate::report::document::{Block, Line, Role};
use crate::wizard::compare::Compare;

impl Draw for Compare {
    fn draw(&self, view: &mut View, area: Rect) {
        let [filters, rest] = split_top(area, 1);
        view.put(inset(filters), &[filter_line(self)]);
        let inside = view.panel(rest, "Compare");
        if self.side_by_side {
            let mut blocks = vec![
                Block::Grid(side_by_side(&self.compared(), view.units)),
                Block::Gap,
            ];
            let selected = self.designs.get(self.selected).and_then(Design::belt);
            blocks.extend(
                selected.map(|belt| Role::Dim.text(format!("Selected in the list: {belt}"))),
            );
            view.blocks(inside, &blocks);
        } else if self.designs.is_empty() {
            let mut blocks = vec![Role::Error.text("No sound drive here."), Block::Gap];
            blocks.extend(
                self.nearest
                    .iter()
                    .flat_map(|nearest| nearest.shown(view.units).findings()),
            );
            view.blocks(inside, &blocks);
        } else {
            draw_list(self, view, inside);
        }
    }
}

fn filter_line(compare: &Compare) -> Line {
    let settings = [
        ("Sorted by ", compare.sort.name()),
        ("   Family ", compare.family.map_or("all", Family::name)),
        ("   Range ", compare.catalogue.as_deref().unwrap_or("all")),
    ];
    let spans = |(label, value): (&str, &str)| [Role::Dim.span(label), Role::Text.span(value)];
    settings.into_iter().flat_map(spans).collect()
}

fn draw_list(compare: &Compare, view: &mut View, area: Rect) {
    let [list, footer] = split_bottom(area, 3);
    let mut grid = table(&compare.designs, view.units);
    for (row, design) in grid.rows.iter_mut().zip(&compare.designs) {
        if compare.mark_of(design).is_some() {
            row[0].text.insert_str(0, "• ");
        }
    }
    view.table(widened(list), &grid, compare.selected);
    let selected = compare.designs.get(compare.selected);
    let fault =
        selected.and_then(|design| Some(design.shown(view.units).finding(design.chief_fault()?)));
    let note = fault.unwrap_or(Role::Dim.text(units_note(view.units)));
    view.blocks(split_top(footer, 1)[1], &[note]);
}
