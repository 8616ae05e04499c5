//! The pages that take the whole width: Result, Verdict and What if.

use ratatui_core::layout::Rect;

use super::{View, split_left, split_top};
use crate::catalogue::Family;
use crate::engine::Key;
use crate::job::Field;
use crate::report::changes::NO_OTHER_SPEED;
use crate::report::data_sheet::LOAD_AND_CENTRES;
use crate::report::document::{Block, Role, heading};
use crate::report::summary::{CAPACITY, GEOMETRY, Shown};
use crate::wizard::form::Form;
use crate::wizard::form::page::Page;

const LEAST_SKETCH_HEIGHT: usize = 7;
/// The figures beside a design's sketch.
const BESIDE_SKETCH: [Key; 3] = [Key::Centre, Key::TakeUp, Key::DrivenSpeed];
/// The verdict's sentence has these figures.
const IN_VERDICT: [Key; 2] = [Key::ServiceFactor, Key::Margin];

impl View<'_> {
    pub(super) fn result(&mut self, form: &Form, area: Rect) {
        let shown = form.derived.design.shown(self.units);
        let blocks = match form.page {
            Page::WhatIf => return self.what_if(form, area),
            Page::Verdict => checked(shown),
            _ => designed(shown, usize::from(area.height / 3).max(LEAST_SKETCH_HEIGHT)),
        };
        self.scrolling(area, &blocks, form.scroll, "↓");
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
        let intro = "Type another speed for the machine, or a change such as +10%. You will see \
                     which setting, pulley and belt would give it.\n\nThe power of a fan or a centrifugal pump rises with the cube of its \
                     speed: 10 % faster takes a third more.";
        let below = Rect {
            width: area.width,
            ..split_top(below, 1)[1]
        };
        let changed = &form.derived.other_speeds;
        if !form.answered_here().has(Field::DrivenSpeed) {
            self.above_drawing(below, &[Role::Dim.text(intro)], shown);
        } else if changed.is_empty() {
            self.above_drawing(below, &[Role::Warning.text(NO_OTHER_SPEED)], shown);
        } else {
            self.changes(below, shown.design, changed, form.derived.chosen_speed);
        }
    }
}

fn checked(shown: Shown) -> Vec<Block> {
    let mut blocks = shown.verdict_page(Vec::new());
    blocks.extend(shown.layout_tables());
    blocks.extend([
        Block::Gap,
        given(shown),
        Block::Gap,
        details(shown, &LOAD_AND_CENTRES),
    ]);
    blocks.extend(shown.minor_notes());
    blocks
}

fn designed(shown: Shown, sketch_height: usize) -> Vec<Block> {
    let mut blocks = Vec::from_iter(shown.order_line());
    blocks.push(Block::Text(shown.verdict()));
    blocks.extend(shown.faults());

    let parts = [shown.order_besides_belt(), shown.figures(&BESIDE_SKETCH)].concat();
    let sketch = Vec::from_iter(shown.sketch(sketch_height));
    blocks.extend([
        Block::Gap,
        Block::Beside(vec![Block::Pairs(parts)], sketch),
        Block::Gap,
    ]);
    blocks.extend(shown.tension_table());
    blocks.extend(shown.tension_lead());
    blocks.extend(shown.layout_tables());
    blocks.extend([Block::Gap, given(shown)]);
    blocks.extend(shown.notes());
    let mut above = BESIDE_SKETCH.to_vec();
    if shown.design.is_sound() {
        above.extend(IN_VERDICT);
    }
    if shown.design.family() == Family::Timing {
        above.push(Key::Length);
    }
    blocks.extend([Block::Gap, details(shown, &above)]);
    blocks.push(heading("What the belts stand"));
    blocks.push(Block::Pairs(shown.environment()));
    blocks.extend(shown.pulley_details());
    blocks.extend(shown.minor_notes());
    blocks
}

fn given(shown: Shown) -> Block {
    let words = |(label, value): (String, String)| format!("{} {value}", label.to_lowercase());
    let given: Vec<String> = shown.inputs().into_iter().map(words).collect();
    Block::Item(Role::Dim.span("Given"), given.join(", "))
}

/// The figures that do not stand further up on the page.
fn details(shown: Shown, above: &[Key]) -> Block {
    let rest_of = |keys: &[Key]| {
        let rest = keys.iter().copied().filter(|key| !above.contains(key));
        shown.figures(&Vec::from_iter(rest))
    };
    let loads = [rest_of(&CAPACITY), shown.loads()].concat();
    Block::Beside(
        vec![heading("Geometry"), Block::Pairs(rest_of(&GEOMETRY))],
        vec![heading("Capacity and loads"), Block::Pairs(loads)],
    )
}
