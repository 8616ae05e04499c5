//! What a job must say to be designed or checked, and which of the two it asks for.

use super::arrangement::Arrangement;
use super::brief::{Brief, Mode};
use crate::engine::Side;
use crate::error::Result;
use crate::job::Field;
use crate::text::listed;

/// An answer that a calculation cannot do without.
struct NeededAnswer {
    is_met: bool,
    field: Field,
    words: &'static str,
}

fn need(is_met: bool, field: Field, words: &'static str) -> NeededAnswer {
    NeededAnswer {
        is_met,
        field,
        words,
    }
}

impl Brief<'_> {
    pub fn has_pulley(&self, side: Side) -> bool {
        let fields = [side.diameter_field(), side.teeth_field()];
        self.job.has_any(&fields) || self.is_listed()
    }

    fn is_listed(&self) -> bool {
        !self.job.pulleys.is_empty()
    }

    pub fn has_both_pulleys(&self) -> bool {
        Side::BOTH.iter().all(|side| self.has_pulley(*side))
    }

    fn has_section(&self) -> bool {
        self.job.has_any(&[Field::Belt, Field::Section])
    }

    pub fn has_length(&self) -> bool {
        self.job.has(Field::Length) || self.belt.as_ref().is_some_and(|belt| belt.length.is_some())
    }

    pub fn has_amount(&self) -> bool {
        self.job.has_any(&[Field::Count, Field::Width])
            || self.belt.as_ref().is_some_and(|belt| belt.amount.is_some())
    }

    fn has_length_or_centres(&self) -> bool {
        self.has_length() || self.job.has(Field::CentreDistance) || self.is_listed()
    }

    fn has_power(&self) -> bool {
        self.job.has_any(&[Field::Power, Field::Torque])
            || self.job.pulleys.iter().any(|pulley| pulley.load.is_some())
    }

    fn has_ratio(&self) -> bool {
        self.job.has(Field::DrivenSpeed) || self.has_both_pulleys()
    }

    pub fn implied_mode(&self) -> Mode {
        if self.describes_installed_drive() {
            Mode::Check
        } else {
            Mode::Design
        }
    }

    /// The one definition of an installed drive, for every caller that is not told the mode.
    fn describes_installed_drive(&self) -> bool {
        let has_marking = self.job.has(Field::Belt);
        if self.is_listed() {
            return has_marking && self.has_amount();
        }
        let leaves_no_choice = self.has_section()
            && self.has_both_pulleys()
            && self.has_amount()
            && self.has_length_or_centres();
        let is_read_off_a_machine = has_marking && self.has_length() && self.has_both_pulleys();
        let names_a_belt = has_marking || (self.has_section() && self.has_length());
        let has_duty = self.has_power() && self.has_ratio();
        self.unrated().is_some()
            || leaves_no_choice
            || is_read_off_a_machine
            || (names_a_belt && !has_duty)
    }

    /// Names everything that the job still needs.
    pub fn require_complete(&self) -> Result<()> {
        let speed = need(
            self.job.has(Field::DriverSpeed),
            Field::DriverSpeed,
            "driver_speed",
        );
        let power_words = if self.is_listed() {
            "a driven pulley's power (or torque)"
        } else {
            "power (or torque)"
        };
        let needs: &[NeededAnswer] = match self.mode {
            Mode::Calc => &[],
            Mode::Design => &[
                need(self.has_power(), Field::Power, power_words),
                speed,
                need(
                    self.has_ratio(),
                    Field::DrivenSpeed,
                    "driven_speed (or both pulleys)",
                ),
            ],
            Mode::Check => &[
                need(self.has_section(), Field::Belt, "belt (or section)"),
                need(
                    self.has_pulley(Side::Driver),
                    Field::DriverDiameter,
                    "driver_diameter (or driver_teeth)",
                ),
                need(
                    self.has_pulley(Side::Driven),
                    Field::DrivenDiameter,
                    "driven_diameter (or driven_teeth)",
                ),
                need(
                    self.has_length_or_centres(),
                    Field::CentreDistance,
                    "length (or the measured centre_distance)",
                ),
                speed,
            ],
        };
        let missing = || needs.iter().filter(|need| !need.is_met);
        let Some(first) = missing().next() else {
            return self.require_centres_for_idler();
        };
        let all = listed(missing().map(|need| need.words), "and");
        Err(first.field.missing(format!("Missing: {all}.")))
    }

    /// A belt's length says nothing of the centres, since the idler takes up any rest.
    fn require_centres_for_idler(&self) -> Result<()> {
        let may_choose = self.mode == Mode::Design && !self.has_length();
        if self.arrangement != Arrangement::WithIdler
            || may_choose
            || self.job.has(Field::CentreDistance)
        {
            return Ok(());
        }
        Err(Field::CentreDistance
            .missing("Missing: centre_distance, since an idler takes up belt."))
    }
}
