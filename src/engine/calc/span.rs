//! A span's tension from its frequency or its test force, and back.

use super::{Known, offer};
use crate::catalogue::{Family, common};
use crate::engine::Key;
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::tension::setting::Strand;
use crate::engine::tension::tensioning;
use crate::engine::trace::record::{Origin, Record};
use crate::job::{Field, Job};

const TENSION_OR_READING: [Field; 3] = [
    Field::MeasuredFrequency,
    Field::MeasuredForce,
    Field::Tension,
];

/// The free span, and its name in a formula.
#[derive(Clone, Copy)]
struct Span {
    length: f64,
    name: &'static str,
}

/// `calculated` is the span between the pulleys.
pub fn solve(known: &Known, calculated: Option<f64>, record: &mut Record) {
    let job = known.job;
    if !job.has_any(&TENSION_OR_READING) {
        let missing = "measured_frequency or tension";
        return offer(missing, "the other of the two", record);
    }
    let span = span(job, calculated, record);
    let strand = strand(known, record);
    if let Some(wanted) = job.number(Field::Tension) {
        record.given(Key::StaticTension, wanted);
    }
    if known.section().map(|section| section.family()) != Some(Family::Timing) {
        by_deflection(known, span, strand, record);
    }
    let missing = match (span, strand.mass) {
        (Some(span), Some(mass)) => return by_frequency(job, span, mass, record),
        (None, None) => "measured_span and belt_mass",
        (None, Some(_)) => "measured_span",
        (Some(_), None) => "belt_mass, or the whole belt's code,",
    };
    offer(missing, "a tension from a frequency and back", record);
}

fn span(job: &Job, calculated: Option<f64>, record: &mut Record) -> Option<Span> {
    let has_idlers = job.number(Field::Idlers) > Some(0.0);
    let (length, name) = match job.number(Field::MeasuredSpan) {
        Some(measured) => {
            record.given(Key::MeasuredSpan, measured);
            (measured, "{measured_span}")
        }
        None if has_idlers => return None,
        None => (calculated?, "{span}"),
    };
    Some(Span { length, name })
}

fn strand(known: &Known, record: &mut Record) -> Strand {
    let Some(drive) = &known.drive else {
        let mass = known.job.number(Field::BeltMass);
        if let Some(mass) = mass {
            record.given(Key::BeltMass, mass);
        }
        return Strand { belts: 1.0, mass };
    };
    let amount = drive.fixed.amount;
    if let Some(amount) = amount {
        let key = match drive.section.family() {
            Family::Timing => Key::Width,
            Family::V | Family::Ribbed => Key::Count,
        };
        record.given(key, amount.number());
    }
    let length = drive.fixed.length.unwrap_or_default();
    let mass = tensioning::belt_mass(drive, length, amount, record);
    Strand::of(drive, amount, mass)
}

fn by_frequency(job: &Job, Span { length, name }: Span, mass: f64, record: &mut Record) {
    if let Some(frequency) = job.number(Field::MeasuredFrequency) {
        record.given(Key::MeasuredFrequency, frequency);
        let tension = tension_at_frequency(frequency, mass, length);
        record
            .put(Key::MeasuredTension, tension)
            .formula_with(|| format!("4·{{belt_mass}}·({name}/1000)²·{{measured_frequency}}²"))
            .origin(Origin::Derived);
    }
    if let Some(wanted) = job.number(Field::Tension) {
        record
            .put(Key::Frequency, span_frequency(wanted, mass, length))
            .formula_with(|| format!("√({{static_tension}}/(4·{{belt_mass}}·({name}/1000)²))"))
            .origin(Origin::Derived);
    }
}

fn by_deflection(known: &Known, span: Option<Span>, strand: Strand, record: &mut Record) {
    let rules = &common::get().tension;
    let source = || Origin::Elsewhere(&rules.deflection_source);
    let (force, wanted) = (
        known.job.number(Field::MeasuredForce),
        known.job.number(Field::Tension),
    );
    if let Some(Span { length, name }) = span.filter(|_| force.or(wanted).is_some()) {
        record
            .put(Key::Deflection, length / rules.span_per_deflection)
            .formula_with(|| format!("{name}/{}", rules.span_per_deflection))
            .origin(source());
    }
    if let Some(force) = force {
        record.given(Key::MeasuredForce, force);
        record
            .put(Key::MeasuredTension, force * strand.tension_per_force())
            .formula_with(|| format!("{}·{{measured_force}}", strand.divisor()))
            .origin(source());
    }
    if let Some(wanted) = wanted {
        record
            .put(Key::ForceMin, wanted / strand.tension_per_force())
            .formula_with(|| format!("{{static_tension}}/{}", strand.divisor()))
            .origin(source());
    }
}
