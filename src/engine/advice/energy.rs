//! What a belt loses. All of it is an estimate. Powers are kW.

use crate::catalogue::{Family, Section, common};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::trace::record::{Origin, Record};
use crate::units::HORSEPOWER;

/// The share of its power that a wrapped V-belt loses, in per cent.
pub fn wrapped_loss(power: f64) -> f64 {
    let loss = &common::get().loss;
    let terms = loss
        .terms
        .map(|[size, decay]| size * (-decay * power / HORSEPOWER).exp());
    loss.least + terms.iter().sum::<f64>()
}

/// How many sevenths of that a belt of this section loses.
pub fn sevenths(section: &Section) -> Option<f64> {
    let loss = &common::get().loss;
    match section.family() {
        Family::V if section.is_cogged() => Some(loss.cogged_sevenths),
        Family::V => Some(7.0),
        Family::Timing => Some(loss.timing_sevenths),
        Family::Ribbed => None,
    }
}

pub fn record_efficiency(drive: &Candidate, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    let (Some(power), Some(sevenths)) = (drive.power(), sevenths(drive.section)) else {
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
