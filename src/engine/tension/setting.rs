//! The range of tension as a technician sets it: by frequency, or by deflection.

use super::target::Target;
use crate::catalogue::{Amount, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::tension::span_frequency;
use crate::engine::geometry::layout::Layout;
use crate::engine::phrase::{mm, say};
use crate::engine::trace::record::{Origin, Place, Record};
use crate::engine::{Code, Key, Level};
use crate::job::Field;

/// A measured span may differ from the calculated one by this share before it is doubted.
const SPAN_SLACK: f64 = 0.1;

/// The free span on which the tension is set and measured.
#[derive(Debug, Clone, Copy)]
pub struct TestSpan {
    pub length: f64,
    /// The value that formulas name for it.
    pub key: Key,
    pub place: Place,
}

impl TestSpan {
    /// `None` where an idler cuts the span, and nobody has measured it.
    pub fn of(drive: &Candidate, layout: &Layout, record: &mut Record) -> Option<Self> {
        let (job, has_idler) = (drive.job(), drive.idlers() > 0.0);
        let calculated = Self {
            length: layout.longest_span(),
            key: Key::Span,
            place: Place::Span(0),
        };
        if let Some(measured) = job.number(Field::MeasuredSpan) {
            record.at(calculated.place, |record| {
                _ = record.given(Key::MeasuredSpan, measured)
            });
            check_measured(measured, calculated.length, has_idler, record);
            return Some(Self {
                length: measured,
                key: Key::MeasuredSpan,
                ..calculated
            });
        }
        if !has_idler {
            return Some(calculated);
        }
        let has_reading = job.has_any(&[Field::MeasuredFrequency, Field::MeasuredForce]);
        let (level, template) = match has_reading {
            true => (
                Level::Warning,
                "The reading cannot be judged: an idler changes the span. Measure the free span \
                 on which it was taken, and give that.",
            ),
            false => (
                Level::Note,
                "An idler changes the span, so there is no frequency or deflection. Measure the \
                 longest free span, and give that.",
            ),
        };
        record.find(level, Code::SpanUnknown, say!(template));
        None
    }

    /// A formula with `{span}` in it, for this span.
    pub fn restate(self, formula: &str) -> String {
        formula.replace("{span}", &format!("{{{}}}", self.key.name()))
    }
}

fn check_measured(measured: f64, calculated: f64, has_idler: bool, record: &mut Record) {
    let is_long = measured > (1.0 + SPAN_SLACK) * calculated;
    let is_short = measured < (1.0 - SPAN_SLACK) * calculated && !has_idler;
    if is_long || is_short {
        let phrase = say!(
            "The measured span of {} is used, but this belt on these pulleys gives {}. Measure \
             from where the belt leaves one pulley to where it meets the next, and say if there \
             is an idler.",
            mm(measured),
            mm(calculated)
        );
        record.warn(Code::SpanMismatch, phrase);
    }
}

/// What a technician plucks or pushes: one belt, or a whole band.
#[derive(Debug, Clone, Copy)]
pub struct Strand {
    /// The belts that are joined in it.
    pub belts: f64,
    /// Of each of them, in kg/m. A band's tie layer makes the listed mass too low for a frequency.
    pub mass: Option<f64>,
}

impl Strand {
    pub fn joined(drive: &Candidate, amount: Option<Amount>) -> f64 {
        amount
            .filter(|_| drive.brief.wording.banded)
            .map_or(1.0, Amount::belts)
    }

    pub fn of(drive: &Candidate, amount: Option<Amount>, mass: Option<f64>) -> Self {
        let is_known = !drive.brief.wording.banded || drive.job().has(Field::BeltMass);
        Self {
            belts: Self::joined(drive, amount),
            mass: mass.filter(|_| is_known),
        }
    }

    /// The tension of one belt for each newton of test force.
    pub fn tension_per_force(self) -> f64 {
        common::get().tension.tension_per_force / self.belts
    }

    /// What a formula divides one belt's tension by, to get the test force.
    pub fn divisor(self) -> String {
        let per_force = common::get().tension.tension_per_force;
        if self.belts > 1.0 {
            format!("({per_force}/{{count}})")
        } else {
            per_force.to_string()
        }
    }
}

/// One tension of the range, and the keys under which its frequency and its test force stand.
struct Setting {
    tension: f64,
    tension_key: Key,
    frequency_key: Key,
    force_key: Key,
}

fn settings(target: Target) -> impl Iterator<Item = Setting> {
    let rows = [
        (
            Some(target.run_in),
            Key::StaticTension,
            Key::Frequency,
            Key::ForceMin,
        ),
        (
            target.new_belt,
            Key::NewTension,
            Key::NewFrequency,
            Key::NewForce,
        ),
        (
            Some(target.most),
            Key::MaxTension,
            Key::MaxFrequency,
            Key::ForceLimit,
        ),
    ];
    rows.into_iter()
        .filter_map(|(tension, tension_key, frequency_key, force_key)| {
            Some(Setting {
                tension: tension?,
                tension_key,
                frequency_key,
                force_key,
            })
        })
}

pub fn record_settings(
    span: Option<TestSpan>,
    target: Option<Target>,
    strand: Strand,
    record: &mut Record,
) {
    if !record.is_read() {
        return;
    }
    record.at(span.map_or(Place::Drive, |span| span.place), |record| {
        if let Some(span) = span {
            record_deflection(span, record);
        }
        let Some(target) = target else { return };
        record_forces(target, strand, record);
        if let (Some(span), Some(mass)) = (span, strand.mass) {
            settings(target).for_each(|setting| record_frequency(&setting, span, mass, record));
        }
    });
}

fn by_deflection() -> Origin {
    Origin::Elsewhere(&common::get().tension.deflection_source)
}

fn record_deflection(span: TestSpan, record: &mut Record) {
    let divisor = common::get().tension.span_per_deflection;
    record
        .put(Key::Deflection, span.length / divisor)
        .formula_with(|| span.restate(&format!("{{span}}/{divisor}")))
        .origin(by_deflection());
}

fn record_forces(target: Target, strand: Strand, record: &mut Record) {
    let most = common::get().tension.max_force_factor;
    let (per_force, divisor) = (strand.tension_per_force(), strand.divisor());
    for setting in settings(target) {
        record
            .put(setting.force_key, setting.tension / per_force)
            .formula_with(|| format!("{{{}}}/{divisor}", setting.tension_key.name()))
            .origin(by_deflection());
    }
    record
        .put(Key::ForceMax, most * target.run_in / per_force)
        .formula_with(|| format!("{most}·{{static_tension}}/{divisor}"))
        .origin(by_deflection());
}

fn record_frequency(setting: &Setting, span: TestSpan, mass: f64, record: &mut Record) {
    let tension = setting.tension_key.name();
    let entry = record
        .put(
            setting.frequency_key,
            span_frequency(setting.tension, mass, span.length),
        )
        .formula_with(|| {
            span.restate(&format!(
                "√({{{tension}}}/(4·{{belt_mass}}·({{span}}/1000)²))"
            ))
        });
    if setting.frequency_key != Key::Frequency {
        entry.origin(Origin::Derived);
    }
}
