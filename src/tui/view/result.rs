//! The pages that take the whole width: Result, Verdict, the tension card, and What if.

use ratatui::layout::Rect;

use super::{View, split_left, split_top};
use crate::engine::{Code, Key, Level};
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
                &[&shown.verdict_page()[..], &[Block::Gap, given], &details].concat(),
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
                blocks.extend([Block::Gap].into_iter().chain(shown.tension_table()));
                blocks.extend([Block::Gap, given]);
                blocks.extend(notes.into_iter().map(|finding| shown.finding(finding)));
                blocks.extend(details);
                blocks.extend(shown.pulley_details());
                blocks.extend([Block::Gap, shown.tension_credit()]);
                self.scrolling(area, &blocks, form.scroll, "↓");
            }
        }
    }

    fn card(&mut self, form: &Form, area: Rect) {
        let shown = form.derived.design.shown(self.units);
        let Some(table) = shown.tension_table() else {
            return self.blocks(
                area,
                &[
                    vec![
                        Role::Error.text("There is no tension to give for this drive:"),
                        Block::Gap,
                    ],
                    shown.findings(),
                ]
                .concat(),
            );
        };
        let caveat = match form.derived.design.is_sound() {
            false => "fails its check: see the verdict",
            true if form.derived.design.has_finding(Code::PowerUnknown) => {
                "for the most power that it can carry"
            }
            true => "",
        };
        let name = Block::Item(
            Role::Accent.span(form.derived.design.belt().unwrap_or_default()),
            caveat.into(),
        );
        let blocks = [
            vec![name, table, Block::Gap],
            shown.tension_steps(),
            vec![shown.tension_credit()],
        ]
        .concat();
        let lines = self.setter(area).lines(&blocks);
        let [card, below] = split_top(
            area,
            (lines.len() + 1).min(usize::from(area.height).saturating_sub(4)),
        );
        self.put(card, &lines);
        let rest = self.fields(form, below, 0);
        let verdict = form.derived.live.findings().iter().find(|finding| {
            matches!(
                finding.code,
                Code::TensionLow | Code::TensionHigh | Code::TensionRight
            )
        });
        let role = |level: Level| {
            if level == Level::Note {
                Role::Ok
            } else {
                Role::Warning
            }
        };
        let advice = verdict.map_or(
            Role::Dim.text("Type a reading, to learn whether to tighten, slacken or leave it."),
            |finding| role(finding.level).text(finding.phrase.show(self.units)),
        );
        self.blocks(split_top(rest, usize::from(rest.height > 2))[1], &[advice]);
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
