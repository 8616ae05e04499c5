//! The data sheet: a first page to order and fit by, then the whole calculation.

use super::document::{Block, Role, heading};
use super::summary::{Pairs, Shown};
use crate::engine::{Code, Design, Key, Level, Mode, Side};
use crate::job::Field;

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
                headed("Geometry", self.geometry()),
                headed("Capacity", self.capacity()),
            ),
        ]);
        blocks.extend(self.layout_tables());
        blocks.extend(self.tension_section());
        blocks.push(heading("Findings"));
        blocks.extend(if design.findings().is_empty() {
            vec![Role::Text.text("None.")]
        } else {
            self.findings()
        });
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
    pub fn verdict_page(self) -> Vec<Block> {
        let mut load = self.pairs(&[
            Key::Power,
            Key::Capacity,
            Key::Margin,
            Key::ServiceFactor,
            Key::DrivenSpeed,
        ]);
        load.extend(self.centres());
        let mut blocks = vec![
            Block::Text(self.verdict()),
            Block::Gap,
            Block::Beside(
                headed("Load and centres", load),
                headed("Parts", self.order()),
            ),
            Block::Gap,
        ];
        blocks.extend(self.findings());
        blocks
    }

    /// A drive with one pulley changed for another speed, against the drive as it is.
    pub fn change_from(self, old: &Design) -> Vec<Block> {
        let design = self.design;
        let driver = |design: &Design| design.sizes().map(|sizes| sizes.driver);
        let side = if driver(design) == driver(old) {
            Side::Driven
        } else {
            Side::Driver
        };
        let Some(pulley) = design.pulley(side) else {
            return Vec::new();
        };
        let value = |key: Key| self.value(key).unwrap_or("not known".into());
        let belt = if design.belt() == old.belt() {
            "The same belt".into()
        } else {
            format!("New belt {}", design.belt().unwrap_or_default())
        };
        let title = format!(
            "{} pulley {} gives {}",
            side.name(),
            pulley.designation(),
            value(Key::DrivenSpeed)
        );
        let tension = self
            .tension_line()
            .map(|line| format!(" Tension: {line}."))
            .unwrap_or_default();
        let mut blocks = vec![
            Block::Subheading(title),
            Role::Text.text(format!("{belt}, centres {}.{tension}", value(Key::Centre))),
        ];
        blocks.extend(design.is_sound().then(|| Block::Text(self.verdict())));
        let told = design.findings().iter().filter(|finding| {
            finding.level < Level::Note || matches!(finding.code, Code::CubeLaw | Code::Adjustable)
        });
        blocks.extend(told.map(|finding| self.finding(finding)));
        blocks
    }

    pub fn other_speeds(self, changed: &[Design]) -> Vec<Block> {
        if changed.is_empty() {
            return vec![
                Role::Warning
                    .text("No single pulley gives that speed on this drive. Design it anew."),
            ];
        }
        changed
            .iter()
            .flat_map(|design| design.shown(self.units).change_from(self.design))
            .collect()
    }

    pub fn data_sheet(self) -> Vec<Block> {
        let mut blocks = self.first_page();
        blocks.push(Block::NewPage);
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
