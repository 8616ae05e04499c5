//! The energy that another belt would save in a year. All of it is an estimate.

use super::energy::{sevenths, wrapped_loss};
use crate::catalogue::{Catalogues, Family, Section, common};
use crate::engine::Design;
use crate::engine::capacity::service::USUAL_HOURS;
use crate::job::Field;

const DAYS_A_YEAR: f64 = 365.0;

impl Design {
    /// In kWh, with the motor at full load for the job's hours every day.
    fn yearly_energy(&self, sevenths: f64) -> Option<f64> {
        let power = self.stages.sizing.as_ref()?.loads.power?;
        let hours = self.job.number(Field::Hours).unwrap_or(USUAL_HOURS);
        Some(sevenths / 7.0 * wrapped_loss(power) / 100.0 * power * hours * DAYS_A_YEAR)
    }

    /// The kWh that this drive saves in a year against one with another belt. It may be below zero.
    pub(crate) fn energy_saved_against(&self, other: &Section) -> Option<f64> {
        self.yearly_energy(sevenths(other)? - sevenths(self.section.as_ref()?)?)
    }

    pub(crate) fn energy_saved_against_wrapped(&self) -> Option<f64> {
        self.yearly_energy(7.0 - sevenths(self.section.as_ref()?)?)
    }

    /// The kWh that cogged belts on the same pulleys would save in a year, where such are made.
    pub(crate) fn energy_saved_by_cogged(&self, catalogues: &Catalogues) -> Option<f64> {
        let section = self
            .section
            .as_ref()
            .filter(|section| section.family() == Family::V)?;
        let twin = catalogues.home_of(&section.cogged_name()?)?;
        twin.section(&section.cogged_name()?)
            .filter(|twin| !twin.is_unrated())?;
        self.yearly_energy(7.0 - common::get().loss.cogged_sevenths)
    }
}
