//! The range of tension as a technician sets it: by frequency, or by deflection.

use super::Tensioning;
use super::target::Target;
use super::test_span::TestSpan;
use crate::catalogue::tension_charts::ChartTension;
use crate::catalogue::{Amount, Family, common};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::tension::span_frequency;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Origin, Place, Record};
use crate::job::Field;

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
        match amount {
            Some(amount) if drive.brief.wording.banded => amount.belts(),
            _ => 1.0,
        }
    }

    pub fn of(drive: &Candidate, amount: Option<Amount>, mass: Option<f64>) -> Self {
        let is_known = !drive.brief.wording.banded || drive.job().has(Field::BeltMass);
        Self {
            belts: Self::joined(drive, amount),
            mass: if is_known { mass } else { None },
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

impl Setting {
    fn run_in(tension: f64) -> Self {
        Self {
            tension,
            tension_key: Key::StaticTension,
            frequency_key: Key::Frequency,
            force_key: Key::ForceMin,
        }
    }
}

fn settings(target: Target) -> impl Iterator<Item = Setting> {
    let new_belt = target.new_belt.map(|tension| Setting {
        tension,
        tension_key: Key::NewTension,
        frequency_key: Key::NewFrequency,
        force_key: Key::NewForce,
    });
    let most = Setting {
        tension: target.most,
        tension_key: Key::MaxTension,
        frequency_key: Key::MaxFrequency,
        force_key: Key::ForceLimit,
    };
    [Some(Setting::run_in(target.run_in)), new_belt, Some(most)]
        .into_iter()
        .flatten()
}

fn chart_settings(chart: ChartTension) -> impl Iterator<Item = Setting> {
    let used = Setting {
        tension: chart.used,
        tension_key: Key::ChartTension,
        frequency_key: Key::ChartFrequency,
        force_key: Key::ChartForce,
    };
    let new_belt = chart.new_belt.map(|tension| Setting {
        tension,
        tension_key: Key::ChartNewTension,
        frequency_key: Key::ChartNewFrequency,
        force_key: Key::ChartNewForce,
    });
    std::iter::once(used).chain(new_belt)
}

pub fn record_settings(
    span: Option<TestSpan>,
    tensioning: &Tensioning,
    strand: Strand,
    record: &mut Record,
) {
    if !record.is_read() {
        return;
    }
    let ours = tensioning.target.into_iter().flat_map(settings);
    let makers = tensioning.limits.chart.into_iter().flat_map(chart_settings);
    record.at(span.map_or(Place::Drive, TestSpan::place), |record| {
        if let Some(span) = span {
            record_deflection(span, record);
        }
        for setting in ours.chain(makers) {
            record_force(&setting, strand, record);
            if let (Some(span), Some(mass)) = (span, strand.mass) {
                record_frequency(&setting, span, mass, record);
            }
        }
        if let Some(target) = tensioning.target {
            record_makers_most_force(target, strand, record);
        }
    });
}

/// For the calculator: the settings for a tension that the job names.
pub fn record_wanted(
    drive: &Candidate,
    span: Option<TestSpan>,
    tension: f64,
    strand: Strand,
    record: &mut Record,
) {
    record.given(Key::StaticTension, tension);
    let setting = Setting::run_in(tension);
    if drive.section.family() != Family::Timing {
        record_force(&setting, strand, record);
    }
    let Some(span) = span else { return };
    record_deflection(span, record);
    if let Some(mass) = strand.mass {
        record_frequency(&setting, span, mass, record);
    }
}

/// `at_rest` is the tension of one belt, which is the same in every span.
pub fn record_each_span(
    layout: &Layout,
    at_rest: Option<f64>,
    strand: Strand,
    record: &mut Record,
) {
    if !record.has_pulley_sheets() {
        return;
    }
    for place in 0..layout.stations.len() {
        let span = TestSpan::leaving(layout, place);
        let on_span = |record: &mut Record| {
            record_deflection(span, record);
            if let Some((tension, mass)) = at_rest.zip(strand.mass) {
                record.restate(Key::StaticTension, tension);
                record.restate(Key::BeltMass, mass);
                record_frequency(&Setting::run_in(tension), span, mass, record);
            }
        };
        record.on_pulley(place, |record| record.at(span.place(), on_span));
    }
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

fn record_force(setting: &Setting, strand: Strand, record: &mut Record) {
    record
        .put(
            setting.force_key,
            setting.tension / strand.tension_per_force(),
        )
        .formula_with(|| format!("{{{}}}/{}", setting.tension_key.name(), strand.divisor()))
        .origin(by_deflection());
}

fn record_makers_most_force(target: Target, strand: Strand, record: &mut Record) {
    let most = common::get().tension.max_force_factor;
    record
        .put(
            Key::ForceMax,
            most * target.run_in / strand.tension_per_force(),
        )
        .formula_with(|| format!("{most}·{{static_tension}}/{}", strand.divisor()))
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
