//! The parts that the user has fixed in a design, and releasing them.

use super::Form;
use super::picks::{OF_THE_SECTION, PULLEYS, without_pulleys};
use crate::engine::{Mode, Step};
use crate::job::Field;

/// Each step's part in a word, and the answers that fix it.
const PARTS: [(Step, &str, &[Field]); 5] = [
    (Step::Section, "section", &[Field::Section]),
    (
        Step::Diameters,
        "pulleys",
        &[
            Field::DriverDiameter,
            Field::DrivenDiameter,
            Field::DriverTeeth,
            Field::DrivenTeeth,
        ],
    ),
    (Step::Length, "length", &[Field::Length]),
    (Step::Count, "count", &[Field::Count]),
    (Step::Count, "width", &[Field::Width]),
];

impl Form {
    fn fixed_parts(&self) -> impl Iterator<Item = (Step, &'static str)> {
        let is_fixed =
            |fields: &[Field]| self.page.mode() == Mode::Design && self.answers.job.has_any(fields);
        PARTS
            .into_iter()
            .filter(move |(_, _, fields)| is_fixed(fields))
            .map(|(step, word, _)| (step, word))
    }

    /// What the engine is not free to choose.
    pub fn fixed(&self) -> Vec<&'static str> {
        let kept = self.answers.job.saved_parts().map(|_| "saved parts");
        self.fixed_parts()
            .map(|(_, word)| word)
            .chain(kept)
            .collect()
    }

    /// Frees this step's part and those that rest on it; on a step that has none fixed, all of
    /// them.
    pub(super) fn release(&mut self) {
        self.commit();
        let is_here = self.fixed_parts().any(|(step, _)| step == self.page.step());
        let from = if is_here {
            self.page.step()
        } else {
            Step::Section
        };
        let design = &self.derived.design;
        let mut job = if from <= Step::Diameters {
            without_pulleys(design)
        } else {
            design.job.clone()
        };
        match from {
            // A maker that was named without a section is a wish, and stays.
            Step::Section if job.has(Field::Section) => job.clear(&OF_THE_SECTION),
            Step::Count => {}
            _ => job.clear(&[Field::Length]),
        }
        job.clear(&[Field::Count, Field::Width]);
        if design.job.has_any(&PULLEYS) && from <= Step::Diameters {
            job.clear(&[Field::Rating]);
        }
        job.save_parts(None);
        self.adopt(&job);
        self.turn_to(self.page);
    }
}
