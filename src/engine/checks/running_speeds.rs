//! The limits on the speeds of belt and shafts, and on how often the belt is bent.

use std::f64::consts::TAU;

use crate::catalogue::{Family, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Level, Mode};
use crate::job::Field;

/// Beyond this ratio designers use two stages. The catalogues set no limit.
fn high_ratio(family: Family) -> f64 {
    match family {
        Family::V | Family::Timing => 12.0,
        Family::Ribbed => 30.0,
    }
}

pub fn check_belt_speed(drive: &Candidate, speed: f64, record: &mut Record) {
    let section = drive.section;
    if let Some(limit) = section.max_speed
        && speed > limit
    {
        record.add_error(|| message::BeltTooFast {
            speed,
            section: section.name.clone(),
            limit,
        });
    }
    let Some(balancing) = &drive.range().balancing else {
        return;
    };
    let limit = balancing.dynamic_above;
    if limit == 0.0 || speed <= limit {
        return;
    }
    if balancing.shortens_life {
        record.add_warning(|| message::NeedsBalancingAndWears { speed, limit });
    } else {
        record.add_note(|| message::NeedsBalancing { speed, limit });
    }
}

pub fn check_rim_speed(speed: f64, record: &mut Record) {
    let limit = common::get().grey_iron_speed;
    if speed > limit {
        record.add_warning(|| message::RimsTooFast { speed, limit });
    }
}

pub fn check_speed_error(drive: &Candidate, speeds: &Speeds, record: &mut Record) {
    let (Some(error), Some(wanted)) = (speeds.error, drive.job().number(Field::DrivenSpeed)) else {
        return;
    };
    let (speed, tolerance) = (speeds.driven, drive.tolerance());
    if error.abs() <= tolerance + 1e-9 {
        return;
    }
    if drive.brief.mode == Mode::Check {
        return record.add_warning(|| message::InstalledSpeedMissed {
            speed,
            error,
            wanted,
            tolerance,
        });
    }
    let level = if drive.fixed.sizes.complete().is_some() {
        Level::Warning
    } else {
        Level::Error
    };
    record.add(level, || message::SpeedMissed {
        speed,
        error,
        wanted,
        tolerance,
    });
}

pub fn check_ratio(drive: &Candidate, ratio: f64, record: &mut Record) {
    if ratio > high_ratio(drive.section.family()) {
        record.add(drive.advice_level(), || message::HighRatio { ratio });
    }
}

pub fn check_flexing(drive: &Candidate, layout: &Layout, speeds: &Speeds, record: &mut Record) {
    let section = drive.section;
    let pulleys = layout.pulleys.len() as f64 + layout.unplaced_idlers(drive);
    record.given(Key::PulleyCount, pulleys);
    let (length, formula) = match section.family() {
        Family::Ribbed => (
            layout.length + TAU * section.pitch_offset,
            "1000·{belt_speed}·{pulley_count}/({length} + 2·π·{pitch_offset})",
        ),
        Family::V | Family::Timing => (layout.length, "1000·{belt_speed}·{pulley_count}/{length}"),
    };
    let frequency = motion::flex_frequency(speeds.belt, pulleys, length);
    let entry = record.put(Key::FlexFrequency, frequency).formula(formula);
    match section.max_flex_frequency {
        None => {
            let source = "ContiTech, CONTI V-belts; this range's catalogue sets no limit";
            entry.origin(Origin::Elsewhere(source));
        }
        Some(limit) if frequency > limit => {
            record.add_error(|| message::BentTooOften {
                frequency,
                section: section.name.clone(),
                limit,
            });
        }
        Some(_) => {}
    }
}
