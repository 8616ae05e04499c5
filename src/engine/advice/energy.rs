//! What a belt loses, and what another would save. All of it is an estimate. Powers are kW.

use crate::catalogue::{Catalogues, Family, Section, common};
use crate::engine::capacity::service::USUAL_HOURS;
use crate::engine::drive::candidate::Candidate;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Design, Key};
use crate::job::Field;
use crate::units::HORSEPOWER;

const DAYS_A_YEAR: f64 = 365.0;

/// In per cent, of a wrapped V-belt.
fn wrapped_loss(power: f64) -> f64 {
    let loss = &common::get().loss;
    let terms = loss
        .terms
        .map(|[size, decay]| size * (-decay * power / HORSEPOWER).exp());
    loss.least + terms.iter().sum::<f64>()
}

/// How many sevenths of that a belt of this section loses.
fn sevenths(section: &Section) -> Option<f64> {
    let loss = &common::get().loss;
    match section.family() {
        Family::V if section.is_cogged() => Some(loss.cogged_sevenths),
        Family::V => Some(7.0),
        Family::Timing => Some(loss.timing_sevenths),
        Family::Ribbed => None,
    }
}

pub fn record_efficiency(drive: &Candidate, record: &mut Record) {
    let (true, Some(power), Some(sevenths)) =
        (record.is_read(), drive.power(), sevenths(drive.section))
    else {
        return;
    };
    let loss = &common::get().loss;
    let formula = || {
        let [first, second] = loss
            .terms
            .map(|[size, decay]| format!("{size}/2.71828^({decay}·{{power}}/0.7457)"));
        format!("100 − {sevenths}/7·({first} + {second} + {})", loss.least)
    };
    record
        .put(
            Key::Efficiency,
            100.0 - sevenths / 7.0 * wrapped_loss(power),
        )
        .formula_with(formula)
        .origin(Origin::Elsewhere(&loss.source));
}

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
