//! One drive through the steps that all procedures share. Where they differ, `procedure` has the last word.

mod count;
mod length;
mod pulleys;
pub mod rating;
mod service;
mod tension;

use std::sync::Arc;

pub use length::CENTRE_MISS;

use super::Key;
use super::brief::{Brief, Given, Mode};
use super::finding::{Level::*, text};
use super::geometry::Pulleys;
use super::procedure::{self, Method};
use super::sheet::{Detail, Origin, Sheet, find};
use crate::catalogue::{Range, Section};
use crate::job::{Field, Job};
use crate::units::Units;

/// A section together with what the job fixes in it.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub brief: &'a Brief<'a>,
    pub section: &'a Arc<Section>,
    pub given: Given,
}

/// The pulleys and the belt. Sizes are diameters or teeth, the driver's first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parts {
    pub sizes: [f64; 2],
    pub length: f64,
}

impl Parts {
    pub fn small_size(self) -> f64 {
        self.sizes[0].min(self.sizes[1])
    }
}

pub struct Calculation<'a> {
    pub brief: &'a Brief<'a>,
    pub job: &'a Job,
    pub section: &'a Section,
    pub range: &'a Range,
    pub given: Given,
    pub parts: Parts,
    pub pulleys: Pulleys,
    pub sheet: Sheet,
    method: &'static dyn Method,
}

impl<'a> Candidate<'a> {
    fn start(self, parts: Parts, detail: Detail) -> Calculation<'a> {
        let Self {
            brief,
            section,
            given,
        } = self;
        let mut calculation = Calculation {
            brief,
            job: brief.job,
            section,
            range: &section.range,
            given,
            parts,
            pulleys: Pulleys {
                small: 0.0,
                large: 0.0,
            },
            sheet: duty(brief, detail),
            method: procedure::method(section.range.procedure()),
        };
        calculation.pulleys();
        calculation
    }

    /// The pulleys of these sizes, and the centre distance to aim at with them.
    pub fn layout(self, sizes: [f64; 2]) -> (Pulleys, f64) {
        let mut calculation = self.start(Parts { sizes, length: 0.0 }, Detail::Rank);
        (calculation.pulleys, calculation.aim())
    }

    /// Goes as far as it can: a step that fails leaves its reason, and the values so far.
    pub fn calculate(self, parts: Parts, detail: Detail) -> Sheet {
        let mut calculation = self.start(parts, detail);
        calculation.check_pulleys();
        calculation.method.service_factor(&mut calculation);
        calculation.design_power();
        if calculation.length().is_some() {
            calculation.method.size(&mut calculation);
            calculation.check_width();
            calculation.tension();
        }
        if detail > Detail::Rank {
            calculation.echo_belt();
        }
        calculation.sheet
    }
}

/// The first step, which needs no catalogue.
pub fn duty(brief: &Brief, detail: Detail) -> Sheet {
    let (mut sheet, job) = (Sheet::new(detail), brief.job);
    for (key, field) in [
        (Key::Torque, Field::Torque),
        (Key::DriverSpeed, Field::DriverSpeed),
        (Key::WantedSpeed, Field::DrivenSpeed),
    ] {
        if let Some(value) = job.number(field) {
            sheet.put(key, value).origin(Origin::Given);
        }
    }
    if let Some(power) = job.number(Field::Power) {
        sheet.put(Key::Power, power).origin(Origin::Given);
    } else if let Some(power) = brief.power() {
        sheet
            .put(Key::Power, power)
            .formula("π·{torque}·{driver_speed}/30000");
    }
    for (field, written) in job.ambiguous_entries() {
        let understood = || {
            job.get(*field)
                .map(|answer| answer.show(*field, Units::Metric))
                .unwrap_or_default()
        };
        find!(
            sheet,
            Note,
            ReadAs,
            "{}: {} was read as {}.",
            text(field.label()),
            text(crate::text::quoted(written)),
            text(understood())
        );
    }
    sheet
}

impl Calculation<'_> {
    pub fn get(&self, key: Key) -> Option<f64> {
        self.sheet.get(key)
    }

    pub fn is_installed(&self) -> bool {
        self.brief.mode == Mode::Check
    }

    /// A warning for a drive still to be built, and a note for one that already runs.
    pub fn advice_level(&self) -> super::Level {
        if self.is_installed() { Note } else { Warning }
    }

    pub fn idlers(&self) -> f64 {
        self.job.number(Field::Idlers).unwrap_or(0.0)
    }

    /// Puts a figure of the section on the sheet, so that formulas can name it.
    pub fn listed(&mut self, key: Key, value: f64) -> f64 {
        self.sheet.put(key, value).origin(Origin::Section);
        value
    }

    fn echo_belt(&mut self) {
        let (brief, section) = (self.brief, self.section);
        if let Some(belt) = &brief.belt {
            for note in &belt.notes {
                find!(
                    self.sheet,
                    if belt.ambiguous { Warning } else { Note },
                    Marking,
                    "{}",
                    text(note)
                );
            }
        }
        if brief.uses_default_catalogue() {
            let template =
                "No catalogue was named: {} is the default for {}. Ratings differ by maker.";
            find!(
                self.sheet,
                Note,
                DefaultCatalogue,
                template,
                text(&self.range.name),
                text(&section.name)
            );
        }
        if let Some(reason) = section.reserve.as_ref().filter(|_| !self.is_installed()) {
            find!(
                self.sheet,
                Note,
                Reserve,
                "Section {} is {}.",
                text(&section.name),
                text(reason)
            );
        }
    }
}
