//! The tension card for the machine's side, and the label for its guard.

use super::document::{Block, Grid, Role, heading};
use super::summary::Shown;
use crate::catalogue::Family;
use crate::engine::{Code, Key};
use crate::job::Field;

impl Shown<'_> {
    /// A frequency means nothing without its span, so the two always stand together.
    pub fn frequency_line(self) -> Option<String> {
        self.frequency_and_span(" ")
    }

    fn frequency_and_span(self, joint: &str) -> Option<String> {
        let new = self
            .value(Key::NewFrequency)
            .map(|new| format!(" (new belt {new})"))
            .unwrap_or_default();
        Some(format!(
            "{}{new}{joint}on a span of {}",
            self.value(Key::Frequency)?,
            self.value(Key::Span)?
        ))
    }

    pub fn tension_table(self) -> Option<Block> {
        let value = |key: Key| self.value(key).unwrap_or_default();
        let row = |label: String, run_in: String, new: Key| vec![label, run_in, value(new)];
        let mut rows = vec![row(
            "Tension".into(),
            self.value(Key::StaticTension)?,
            Key::NewTension,
        )];
        rows.extend(self.value(Key::Frequency).map(|frequency| {
            row(
                format!("Pluck {} span", value(Key::Span)),
                frequency,
                Key::NewFrequency,
            )
        }));
        rows.push(row(
            format!("Push in {}", value(Key::Deflection)),
            format!("{} to {}", self.cell(Key::ForceMin), value(Key::ForceMax)),
            Key::NewForce,
        ));
        let header = if self.design.family() == Family::Timing {
            ["", ">Setting", ""]
        } else {
            ["", ">Run-in belt", ">New belt"]
        };
        Some(Block::Grid(Grid::new(&header, rows)))
    }

    /// Whose methods the table uses, where they are not the catalogue's own.
    pub fn tension_credit(self) -> Block {
        Role::Dim.text(match self.design.family() {
            Family::Timing => {
                "Prefer the frequency: Megadyne's deflection method ignores stiff cords."
            }
            _ => "Deflection: Megadyne's method. New belt: 1.3 times, from Optibelt's manual.",
        })
    }

    pub fn tension_steps(self) -> Vec<Block> {
        let recheck = match self.design.family() {
            Family::V => {
                "Refit the guard. New belts: re-check after 15 to 20 minutes at full load."
            }
            Family::Ribbed => {
                "Refit the guard. A new belt: re-check after 30 minutes at full load."
            }
            Family::Timing => "Refit the guard. Once set, a timing belt needs no re-tensioning.",
        };
        let steps = [
            "Isolate the machine, lock it off, and wait until it stands still.",
            "Check the alignment. Turn the drive three times by hand.",
            "Mid-span, pluck one belt and read the frequency, or push it in.",
            "Move the motor, turn by hand and measure again. Never lever a belt.",
            recheck,
        ];
        (1..)
            .zip(steps)
            .map(|(number, step)| Block::Item(Role::Accent.span(format!("{number}.")), step.into()))
            .collect()
    }

    /// The table and the steps, for paper.
    pub fn tension_card(self) -> Vec<Block> {
        let Some(table) = self.tension_table() else {
            return Vec::new();
        };
        [
            vec![heading("Tension"), table, self.tension_credit(), Block::Gap],
            self.tension_steps(),
        ]
        .concat()
    }

    pub fn guard_label(self) -> Option<Block> {
        let (design, value) = (self.design, |key: Key| self.value(key).unwrap_or_default());
        let title = design.job.text(Field::Name).unwrap_or("Belt tension");
        let pairs = vec![
            (
                "Belt".to_owned(),
                format!(
                    "{}, {}",
                    design.belt()?,
                    design.section.as_ref()?.range.name
                ),
            ),
            (
                "Pulleys".to_owned(),
                format!(
                    "{} / {}",
                    value(Key::DriverDiameter),
                    value(Key::DrivenDiameter)
                ),
            ),
            ("Pluck".to_owned(), self.frequency_and_span("\n")?),
            (
                "Or push".to_owned(),
                format!(
                    "{} with {} to {}",
                    value(Key::Deflection),
                    self.cell(Key::ForceMin),
                    value(Key::ForceMax)
                ),
            ),
        ];
        let mut blocks = vec![Role::Accent.text(title), Block::Pairs(pairs)];
        blocks.extend((!design.is_sound()).then(|| Block::Text(self.verdict())));
        blocks.extend(
            design
                .has_finding(Code::SuppliedRating)
                .then(|| Role::Dim.text("Sized with a supplied rating.")),
        );
        blocks.extend([
            Role::Warning.text("Isolate the machine before opening the guard."),
            Role::Dim.text(self.imprint()),
        ]);
        Some(Block::Label(blocks))
    }
}
