//! The static tension as a technician sets it: by frequency, or by deflection.

use super::layout::Layout;
use super::tensioning::Tensioning;
use crate::catalogue::Family;
use crate::catalogue::common::{self, Tension};
use crate::engine::Key;
use crate::engine::candidate::Candidate;
use crate::engine::formulas::tension::span_frequency;
use crate::engine::record::{Origin, Place, Record};

pub fn record_settings(
    drive: &Candidate,
    layout: &Layout,
    tensioning: Tensioning,
    record: &mut Record,
) {
    if record.is_read() {
        record.at(Place::Span(0), |record| {
            on_span(drive, layout.longest_span(), tensioning, record)
        });
    }
}

fn on_span(drive: &Candidate, span: f64, tensioning: Tensioning, record: &mut Record) {
    let rules = &common::get().tension;
    let Tension {
        span_per_deflection,
        tension_per_force,
        max_force_factor,
        new_belt_factor,
        ..
    } = rules;
    let by_deflection = || Origin::Elsewhere(&rules.deflection_source);
    record
        .put(Key::Deflection, span / span_per_deflection)
        .formula_with(|| format!("{{span}}/{span_per_deflection}"))
        .origin(by_deflection());
    let Some(tension) = tensioning.static_tension else {
        return;
    };
    let force = tension / tension_per_force;
    record
        .put(Key::ForceMin, force)
        .formula_with(|| format!("{{static_tension}}/{tension_per_force}"))
        .origin(by_deflection());
    record
        .put(Key::ForceMax, max_force_factor * force)
        .formula_with(|| format!("{max_force_factor}·{{static_tension}}/{tension_per_force}"))
        .origin(by_deflection());
    let Some(mass) = tensioning.belt_mass else {
        return;
    };
    record
        .put(Key::Frequency, span_frequency(tension, mass, span))
        .formula("√({static_tension}/(4·{belt_mass}·({span}/1000)²))");
    if drive.section.family() == Family::Timing {
        return;
    }
    let new_tension = new_belt_factor * tension;
    record
        .put(Key::NewTension, new_tension)
        .formula_with(|| format!("{new_belt_factor}·{{static_tension}}"))
        .origin(Origin::Elsewhere(&rules.new_belt_source));
    record
        .put(Key::NewFrequency, span_frequency(new_tension, mass, span))
        .derived("√({new_belt_tension}/(4·{belt_mass}·({span}/1000)²))");
    record
        .put(Key::NewForce, new_belt_factor * force)
        .formula_with(|| format!("{{new_belt_tension}}/{tension_per_force}"))
        .origin(by_deflection());
}
