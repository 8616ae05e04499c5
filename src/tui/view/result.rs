//! The pages that take the whole width: Result, Verdict, the tension card, and What if.

use ratatui::layout::Rect;

use super::{View, split_left, split_top};
use crate::engine::{Key, Level};
use crate::job::Field;
use crate::report::document::{Block, Role, heading};
use crate::wizard::form::Form;
use crate::wizard::form::page::Page;

impl View<'_> {
    pub(super) fn result(&mut self, form: &Form, area: Rect) {
        let shown = form.derived.design.shown(self.units);
        let details = [
            Block::Gap,
            Block::Beside(
                vec![heading("Geometry"), Block::Pairs(shown.geometry())],
                vec![
                    heading("Capacity and loads"),
                    Block::Pairs([shown.capacity(), shown.loads()].concat()),
                ],
            ),
        ];
        let given: Vec<String> = shown
            .inputs()
            .into_iter()
            .map(|(label, value)| format!("{} {value}", label.to_lowercase()))
            .collect();
        let given = Block::Item(Role::Dim.span("Given"), given.join(", "));
        match form.page {
            Page::Card => self.card(form, area),
            Page::WhatIf => self.what_if(form, area),
            Page::Verdict => self.scrolling(
                area,
                &[
                    &shown.verdict_page()[..],
                    &shown.layout_tables(),
                    &[Block::Gap, given],
                    &details,
                ]
                .concat(),
                form.scroll,
                "↓",
            ),
            _ => {
                let (faults, notes): (Vec<_>, Vec<_>) = form
                    .derived
                    .design
                    .findings()
                    .iter()
                    .partition(|finding| finding.level < Level::Note);
                let speed = shown
                    .value(Key::DrivenSpeed)
                    .map(|speed| ("Speed".to_owned(), speed));
                let parts = [shown.order(), shown.centres(), speed.into_iter().collect()].concat();
                let mut blocks = vec![Block::Text(shown.verdict())];
                blocks.extend(faults.into_iter().map(|finding| shown.finding(finding)));
                blocks.extend([
                    Block::Gap,
                    Block::Beside(
                        vec![Block::Pairs(parts)],
                        shown
                            .sketch(usize::from(area.height / 3).max(7))
                            .into_iter()
                            .collect(),
                    ),
                ]);
                blocks.push(Block::Gap);
                blocks.extend(shown.tension_table());
                blocks.extend(shown.tension_lead());
                blocks.extend(shown.layout_tables());
                blocks.extend([Block::Gap, given]);
                blocks.extend(notes.into_iter().map(|finding| shown.finding(finding)));
                blocks.extend(details);
                blocks.extend([
                    heading("What the belts stand"),
                    Block::Pairs(shown.environment()),
                ]);
                blocks.extend(shown.pulley_details());
                blocks.extend([Block::Gap, shown.tension_credit()]);
                self.scrolling(area, &blocks, form.scroll, "↓");
            }
        }
    }

    fn what_if(&mut self, form: &Form, area: Rect) {
        let shown = form.derived.design.shown(self.units);
        self.put_right(
            split_top(area, 1)[0],
            Role::Dim,
            &shown
                .value(Key::DrivenSpeed)
                .map(|speed| format!("now {speed}"))
                .unwrap_or_default(),
        );
        let below = self.fields(form, split_left(area, area.width - 16)[0], 0);
        let intro = "Type another speed for the machine, and see which pulley and belt would give \
                     it.\n\nThe power of a fan or a centrifugal pump rises with the cube of its \
                     speed: 10 % faster takes a third more.";
        let blocks = if form.answered_here().has(Field::DrivenSpeed) {
            shown.other_speeds(&form.derived.other_speeds)
        } else {
            vec![Role::Dim.text(intro)]
        };
        self.scrolling(
            Rect {
                width: area.width,
                ..split_top(below, 1)[1]
            },
            &blocks,
            form.scroll,
            "↓",
        );
    }
}
