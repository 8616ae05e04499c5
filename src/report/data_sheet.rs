//! The data sheet: a first page to order and fit by, then the whole calculation.

use super::document::{Block, Role, heading};
use super::summary::{CAPACITY, GEOMETRY, Pairs, Shown};
use crate::engine::{Key, Mode};
use crate::job::Field;
use crate::log::Date;

/// The figures below a check's verdict.
pub const LOAD_AND_CENTRES: [Key; 7] = [
    Key::Power,
    Key::Capacity,
    Key::Margin,
    Key::ServiceFactor,
    Key::DrivenSpeed,
    Key::Centre,
    Key::TakeUp,
];

fn headed(title: &str, pairs: Pairs) -> Vec<Block> {
    if pairs.is_empty() {
        Vec::new()
    } else {
        vec![heading(title), Block::Pairs(pairs)]
    }
}

impl Shown<'_> {
    pub fn first_page(self) -> Vec<Block> {
        let design = self.design;
        let untitled = if design.mode == Mode::Check {
            "Belt drive check"
        } else {
            "Belt drive"
        };
        let mut blocks = vec![
            Block::Title(design.job.text(Field::Name).unwrap_or(untitled).into()),
            Block::Text(self.verdict()),
        ];
        blocks.extend(
            design
                .job
                .text(Field::Notes)
                .map(|notes| Role::Dim.text(notes)),
        );
        let parts = if design.is_sound() {
            "To order"
        } else {
            "Parts (not a sound drive)"
        };
        let right = [
            headed(parts, self.order()),
            headed("Shaft loads", self.loads()),
        ]
        .concat();
        blocks.extend([
            Block::Gap,
            Block::Beside(headed("Duty, as given", self.inputs()), right),
            Block::Gap,
        ]);
        blocks.extend(self.sketch(10));
        blocks.extend([
            Block::Gap,
            Block::Beside(
                headed("Geometry", self.figures(&GEOMETRY)),
                headed("Capacity", self.figures(&CAPACITY)),
            ),
        ]);
        blocks.extend(self.layout_tables());
        blocks.extend(self.tension_section());
        blocks.push(heading("Findings"));
        blocks.extend(if design.findings().is_empty() {
            vec![Role::Text.text("None.")]
        } else {
            [self.faults(), self.notes()].concat()
        });
        blocks.extend(self.way_to_minor_notes());
        blocks.extend([
            Block::Gap,
            Role::Dim.text(format!(
                "{} Confirm a critical drive with the maker.",
                self.imprint()
            )),
        ]);
        blocks
    }

    /// What a technician at the machine wants first.
    /// `cures` stand after what is wrong, and before the notes.
    pub fn verdict_page(self, cures: Vec<Block>) -> Vec<Block> {
        let mut blocks = vec![
            Block::Text(self.verdict()),
            Block::Gap,
            Block::Beside(
                headed("Load and centres", self.figures(&LOAD_AND_CENTRES)),
                headed("Parts", self.order()),
            ),
            Block::Gap,
        ];
        let notes = self.notes();
        blocks.extend(self.faults());
        if !cures.is_empty() {
            blocks.extend(cures);
            blocks.extend((!notes.is_empty()).then(|| heading("Notes")));
        }
        blocks.extend(notes);
        blocks
    }

    fn lines_to_sign(self, today: Date) -> Pairs {
        const LINE: &str = "______________________";
        let name = self.design.job.text(Field::Name).unwrap_or(LINE);
        vec![
            ("Drive".into(), format!("{name}, calculated on {today}")),
            ("Made by".into(), format!("{LINE}  Checked by  {LINE}")),
        ]
    }

    pub fn data_sheet(self, cures: Vec<Block>, today: Date) -> Vec<Block> {
        let mut blocks = self.first_page();
        blocks.extend([Block::Gap, Block::Pairs(self.lines_to_sign(today))]);
        // Cures use what is left of the first page, or the sheet would need a fourth.
        if cures.is_empty() {
            blocks.push(Block::NewPage);
        }
        blocks.extend(cures);
        blocks.extend(self.minor_notes());
        blocks.extend(headed("What the belts stand", self.environment()));
        blocks.extend(self.pulley_details());
        if let Some(label) = self.guard_label() {
            let steps = [vec![heading("Setting the tension")], self.tension_steps()].concat();
            blocks.extend([
                Block::Gap,
                Block::Sheet(steps, vec![heading("Label for the guard"), label]),
            ]);
        }
        blocks.extend(self.calculation());
        for (number, station) in (1..).zip(self.stations()) {
            blocks.push(heading(&format!("Pulley {number} and its span")));
            blocks.extend(station.calculation().into_iter().skip(1));
        }
        blocks
    }
}
