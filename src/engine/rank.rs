//! The one ranking of drives: what an experienced designer would order comes first. The manual states the rule.

use std::cmp::Ordering;

use super::calculation::{Candidate, Parts};
use super::sheet::Sheet;
use super::{Code, Key, Level};
use crate::catalogue::{Family, Naming, Section, common};
use crate::job::Field;

/// Errors against the job's own limits, which the user could relax.
pub const JOB_LIMITS: u64 = Code::SpeedError.bit()
    | Code::MaxDiameter.bit()
    | Code::MaxWidth.bit()
    | Code::MinCentre.bit()
    | Code::MaxCentre.bit()
    | Code::CentreMissed.bit();

/// Compared field by field; less is better.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Rank {
    pub faults: Faults,
    pub family: Family,
    pub doubts: Doubts,
    /// The logarithm of the drive's cost, plus a penalty for each thing that a designer avoids.
    pub score: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Faults {
    pub catalogue: u32,
    pub job: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubts {
    pub beyond_table: bool,
    pub warnings: u32,
    pub not_preferred: bool,
}

impl Rank {
    pub fn of(candidate: Candidate, parts: Parts, sheet: &Sheet) -> Self {
        let errors = sheet.codes(Level::Error);
        // A calculation that stopped early has not met all of its faults.
        let stopped = errors != 0 && sheet.get(Key::Capacity).is_none();
        let unfinished = u32::from(stopped) + u32::from(sheet.get(Key::Centre).is_none());
        Self {
            faults: Faults {
                catalogue: (errors & !JOB_LIMITS).count_ones() + 2 * unfinished,
                job: (errors & JOB_LIMITS).count_ones(),
            },
            family: candidate.section.family(),
            // Among drives that fail, only how near they come matters.
            doubts: Doubts {
                beyond_table: errors == 0
                    && sheet.codes(Level::Note) & Code::BeyondTable.bit() != 0,
                warnings: if errors == 0 {
                    (sheet.codes(Level::Warning) & !Code::CentreDistance.bit()).count_ones()
                } else {
                    0
                },
                not_preferred: !candidate
                    .brief
                    .catalogues
                    .is_preferred(&candidate.section.range),
            },
            score: cost(candidate.section, parts, sheet).ln()
                + pulley_penalty(candidate, parts, sheet)
                + belt_penalty(candidate, sheet)
                + if errors == 0 {
                    0.0
                } else {
                    5.0 * shortfall(candidate, sheet)
                },
        }
    }

    pub fn is_sound(&self) -> bool {
        self.faults == Faults::default()
    }

    pub fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

/// In kilograms of cast pulley. A pulley's mass goes with its face and about the 1.4th power of its diameter;
/// belt costs more by the kilogram, and is replaced.
fn cost(section: &Section, parts: Parts, sheet: &Sheet) -> f64 {
    let face = sheet.get(Key::FaceWidth).unwrap_or(20.0 * section.height) + 12.0;
    let pulleys: f64 = parts
        .sizes
        .iter()
        .map(|size| 5.5e-5 * section.diameter(*size).powf(1.4) * face)
        .sum();
    let belts = if section.family() == Family::V {
        sheet.get(Key::Count).unwrap_or(1.0)
    } else {
        1.0
    };
    pulleys
        + belts * (0.25 + 0.012 * sheet.get(Key::BeltMass).unwrap_or(section.mass) * parts.length)
        + 0.5
}

fn above(value: f64, limit: f64) -> f64 {
    (value / limit - 1.0).max(0.0)
}

/// How far a failing drive is from carrying its load and from keeping the job's limits.
fn shortfall(candidate: Candidate, sheet: &Sheet) -> f64 {
    let limit = |field: Field| candidate.brief.job.number(field);
    let pairs = [
        (sheet.get(Key::Power), sheet.get(Key::Capacity)),
        (sheet.get(Key::Large), limit(Field::MaxDiameter)),
        (sheet.get(Key::FaceWidth), limit(Field::MaxWidth)),
        (sheet.get(Key::Centre), limit(Field::MaxCentreDistance)),
        (limit(Field::MinCentreDistance), sheet.get(Key::Centre)),
    ];
    pairs
        .into_iter()
        .filter_map(|(value, most)| Some(above(value?, most?).ln_1p()))
        .sum()
}

fn pulley_penalty(candidate: Candidate, parts: Parts, sheet: &Sheet) -> f64 {
    let (section, value) = (candidate.section, |key: Key| {
        sheet.get(key).unwrap_or_default()
    });
    let (small, timing) = (parts.small_size(), section.family() == Family::Timing);
    let torque = 9550.0 * value(Key::Power) / value(Key::SmallSpeed).max(1e-9);
    // Smaller pulleys than this overload the bearings of a standard motor of that torque.
    let for_bearings = if timing { 20.0 } else { 28.0 } * torque.cbrt();
    let clear_of_minimum = (if timing { 1.35 } else { 1.25 } * section.min_size).max(1.0);
    let unusual: f64 = parts
        .sizes
        .iter()
        .map(|size| unusual_size(section, *size, value(Key::Count)))
        .sum();
    1.5 * above(clear_of_minimum, small)
        + 1.5 * above(for_bearings, value(Key::Small))
        + 2.0 * above(value(Key::BeltSpeed), 30.0)
        + if timing { 0.1 } else { 0.04 } * value(Key::SpeedError).abs()
        + 0.6 * above(value(Key::FaceWidth), 0.8 * value(Key::Small))
        + unusual
}

/// Some standard sizes are on every shelf, and others are not.
fn unusual_size(section: &Section, size: f64, grooves: f64) -> f64 {
    match section.family() {
        Family::Timing if section.has_common_teeth(size) => 0.0,
        Family::Timing => 0.1 + 0.1 * (size % 2.0),
        _ if section.range.diameters.is_empty()
            && !section.standard_pulleys.is_empty()
            && section.standard_pulley(size, grooves).is_none() =>
        {
            0.15
        }
        _ => common::get()
            .preferred_place(size)
            .map_or(0.06, |place| 0.05 * (place % 2) as f64),
    }
}

fn belt_penalty(candidate: Candidate, sheet: &Sheet) -> f64 {
    let (section, value) = (candidate.section, |key: Key| {
        sheet.get(key).unwrap_or_default()
    });
    let (count, centre, sum) = (
        value(Key::Count),
        value(Key::Centre),
        value(Key::Small) + value(Key::Large),
    );
    let amount = match section.family() {
        // A second belt keeps a machine of any size going when the first one breaks.
        Family::V if count == 1.0 => 0.5 * above(value(Key::Power), 2.5).min(1.0),
        Family::V => 0.06 * (count - 2.0).max(0.0) + 0.08 * (count - 6.0).max(0.0),
        Family::Ribbed if section.groove_counts.is_empty() => {
            0.03 * (count - 10.0).max(0.0) + 0.12 + 0.08 * (count % 2.0)
        }
        Family::Ribbed => 0.03 * (count - 10.0).max(0.0),
        Family::Timing => 0.3 * (1.0 - sheet.get(Key::MeshFactor).unwrap_or(1.0)),
    };
    let placed = match sheet
        .get(Key::Centre)
        .and(candidate.brief.job.number(Field::CentreDistance))
    {
        Some(wanted) => 3.0 * (centre / wanted - 1.0).abs(),
        None => 0.0,
    };
    let short = if sheet.codes(Level::Warning) & Code::CentreDistance.bit() == 0 {
        0.0
    } else {
        1.0
    };

    let classical = if matches!(section.naming, Naming::Inside | Naming::Inch) {
        0.3
    } else {
        0.0
    };
    let no_groove_data = if section.groove.is_none() { 0.4 } else { 0.0 };
    let reserve = if section.reserve.is_some() { 0.8 } else { 0.0 };
    amount
        + placed
        + short
        + classical
        + no_groove_data
        + reserve
        + 0.5 * above(centre, 2.0 * sum).min(1.0)
        + 2.0 * above(120.0, value(Key::Arc).max(60.0))
}
