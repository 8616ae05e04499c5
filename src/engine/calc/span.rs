//! A span's tension from its frequency or its test force, and back.

use super::{Known, offer};
use crate::catalogue::{Family, common};
use crate::engine::Key;
use crate::engine::formulas::tension::{span_frequency, tension_at_frequency};
use crate::engine::record::{Origin, Record};
use crate::engine::stage::setting::Strand;
use crate::engine::stage::tensioning;
use crate::job::Field;

/// `calculated` is the span between the pulleys.
pub fn solve(known: &Known, calculated: Option<f64>, record: &mut Record) {
    let job = known.job;
    if !job.has_any(&[
        Field::MeasuredFrequency,
        Field::MeasuredForce,
        Field::Tension,
    ]) {
        return offer(
            "measured_frequency or tension",
            "the other of the two",
            record,
        );
    }
    let calculated =
        calculated.filter(|_| job.number(Field::Idlers).is_none_or(|idlers| idlers == 0.0));
    let measured = job
        .number(Field::MeasuredSpan)
        .inspect(|span| _ = record.given(Key::MeasuredSpan, *span));
    let (span, name) = if measured.is_some() {
        (measured, "{measured_span}")
    } else {
        (calculated, "{span}")
    };
    let strand = strand(known, record);
    if let Some(wanted) = job.number(Field::Tension) {
        record.given(Key::StaticTension, wanted);
    }
    if known
        .section()
        .is_none_or(|section| section.family() != Family::Timing)
    {
        by_deflection(known, span, name, strand, record);
    }
    let (Some(span), Some(mass)) = (span, strand.mass) else {
        let wanted = match (span, strand.mass) {
            (None, None) => "measured_span and belt_mass",
            (None, _) => "measured_span",
            _ => "belt_mass, or the whole belt's code,",
        };
        return offer(wanted, "a tension from a frequency and back", record);
    };
    if let Some(frequency) = job.number(Field::MeasuredFrequency) {
        record.given(Key::MeasuredFrequency, frequency);
        record
            .put(
                Key::MeasuredTension,
                tension_at_frequency(frequency, mass, span),
            )
            .formula_with(|| format!("4·{{belt_mass}}·({name}/1000)²·{{measured_frequency}}²"))
            .origin(Origin::Derived);
    }
    if let Some(wanted) = job.number(Field::Tension) {
        record
            .put(Key::Frequency, span_frequency(wanted, mass, span))
            .formula_with(|| format!("√({{static_tension}}/(4·{{belt_mass}}·({name}/1000)²))"))
            .origin(Origin::Derived);
    }
}

fn strand(known: &Known, record: &mut Record) -> Strand {
    let Some(drive) = &known.drive else {
        let mass = known
            .job
            .number(Field::BeltMass)
            .inspect(|mass| _ = record.given(Key::BeltMass, *mass));
        return Strand { belts: 1.0, mass };
    };
    let amount = drive.given.amount;
    if let Some(amount) = amount {
        record.given(
            if drive.section.family() == Family::Timing {
                Key::Width
            } else {
                Key::Count
            },
            amount.number(),
        );
    }
    Strand::of(
        drive,
        amount,
        tensioning::belt_mass(
            drive,
            drive.given.length.unwrap_or_default(),
            amount,
            record,
        ),
    )
}

fn by_deflection(
    known: &Known,
    span: Option<f64>,
    name: &str,
    strand: Strand,
    record: &mut Record,
) {
    let rules = &common::get().tension;
    let source = || Origin::Elsewhere(&rules.deflection_source);
    let (force, wanted) = (
        known.job.number(Field::MeasuredForce),
        known.job.number(Field::Tension),
    );
    if let Some(span) = span.filter(|_| force.or(wanted).is_some()) {
        record
            .put(Key::Deflection, span / rules.span_per_deflection)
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
