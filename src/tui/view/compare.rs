//! The Compare screen.

use ratatui::layout::Rect;

use super::{View, inset, split_bottom, split_top};
use crate::catalogue::Family;
use crate::report::comparison::{side_by_side, table, units_note};
use crate::report::document::{Block, Role};
use crate::wizard::compare::Compare;

impl View<'_> {
    pub(super) fn compare(&mut self, compare: &Compare, area: Rect) {
        let [filters, rest] = split_top(area, 1);
        let settings = [
            ("Sorted by ", compare.sort.name()),
            ("   Family ", compare.family.map_or("all", Family::name)),
            ("   Range ", compare.catalogue.as_deref().unwrap_or("all")),
        ];
        self.put(
            inset(filters),
            &[settings
                .into_iter()
                .flat_map(|(label, value)| [Role::Dim.span(label), Role::Text.span(value)])
                .collect()],
        );
        let inside = self.panel(rest, "Compare");
        if compare.side_by_side {
            let taken = compare
                .designs
                .get(compare.selected)
                .and_then(|design| design.belt())
                .map(|belt| Role::Dim.text(format!("Selected in the list: {belt}")));
            let blocks: Vec<Block> = [
                Block::Grid(side_by_side(&compare.compared(), self.units)),
                Block::Gap,
            ]
            .into_iter()
            .chain(taken)
            .collect();
            return self.blocks(inside, &blocks);
        }
        if compare.designs.is_empty() {
            let reasons = compare
                .nearest
                .iter()
                .flat_map(|nearest| nearest.shown(self.units).findings());
            return self.blocks(
                inside,
                &[Role::Error.text("No sound drive here."), Block::Gap]
                    .into_iter()
                    .chain(reasons)
                    .collect::<Vec<Block>>(),
            );
        }
        let [list, footer] = split_bottom(inside, 3);
        let mut grid = table(&compare.designs, self.units);
        for (row, design) in grid.rows.iter_mut().zip(&compare.designs) {
            row[0].text.insert_str(
                0,
                if compare.mark_of(design).is_some() {
                    "• "
                } else {
                    ""
                },
            );
        }
        self.table(
            Rect {
                x: list.x - 1,
                width: list.width + 2,
                ..list
            },
            &grid,
            compare.selected,
        );
        let fault = compare
            .designs
            .get(compare.selected)
            .and_then(|design| Some(design.shown(self.units).finding(design.chief_fault()?)));
        self.blocks(
            split_top(footer, 1)[1],
            &[fault.unwrap_or(Role::Dim.text(units_note(self.units)))],
        );
    }
}
