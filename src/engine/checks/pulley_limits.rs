//! The limits on the pulleys' sizes, the ratio and the belt's speed.

use super::{bushes, guards, markings, slip};
use crate::catalogue::{Family, Size, is_among};
use crate::engine::capacity::flat_pulley;
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::pulleys::{Pulleys, Speeds};
use crate::engine::phrase::{count, factor, m_per_s, mm, percent, rpm, say, size, text};
use crate::engine::trace::record::Record;
use crate::engine::{Code, Level, Side};
use crate::job::Field;

/// Beyond this ratio designers use two stages. The catalogues set no limit.
fn high_ratio(family: Family) -> f64 {
    match family {
        Family::V | Family::Timing => 12.0,
        Family::Ribbed => 30.0,
    }
}

/// No pulley in service is below this share of its section's least diameter.
const LIKELY_INCHES: f64 = 0.15;

pub fn check(drive: &Candidate, pulleys: &Pulleys, speeds: &Speeds, record: &mut Record) {
    let sizes = pulleys.sizes();
    check_small(drive, sizes.small(), speeds.small_pulley, record);
    check_listed(drive, sizes.large(), record);
    check_standard(drive, pulleys, record);
    check_room(drive, sizes.large(), record);
    check_belt_speed(drive, speeds.belt, record);
    guards::check_rim_speed(speeds.belt, record);
    bushes::check_hubs(drive, pulleys, record);
    check_speed_error(drive, speeds, record);
    if let Some(measured) = drive
        .job()
        .number(Field::MeasuredDrivenSpeed)
        .filter(|_| !markings::has_open_setting(drive.job()))
    {
        slip::judge(
            measured,
            speeds.driven,
            drive.section.family() == Family::Timing,
            record,
        );
    }
    check_ratio(drive, speeds.pulley_ratio(), record);
    flat_pulley::check_ratio(drive, speeds.pulley_ratio(), record);
}

pub fn check_small(drive: &Candidate, size: Size, speed: f64, record: &mut Record) {
    let section = drive.section;
    match size {
        Size::Teeth(teeth) => {
            let by_speed = section.min_teeth.band(speed, "teeth");
            let least = by_speed.map_or(section.min_size, |reading| reading.value);
            if f64::from(teeth) < least {
                let phrase = say!(
                    "The small pulley has {} teeth, and {} needs {} at {}. Use more teeth, or a \
                     finer pitch.",
                    count(teeth.into()),
                    text(&section.name),
                    count(least),
                    rpm(speed)
                );
                record.error(Code::PulleyTooSmall, phrase);
            }
        }
        Size::Diameter(diameter) if diameter < section.min_size - 1e-9 => {
            let advice = match diameter < LIKELY_INCHES * section.min_size {
                true => "If that figure is inches, write its unit: in.",
                false => "Use a larger pulley, or a smaller section.",
            };
            let phrase = say!(
                "The small pulley is {}, and {} needs at least {}. {}",
                mm(diameter),
                text(&section.name),
                mm(section.min_size),
                text(advice)
            );
            record.error(Code::PulleyTooSmall, phrase);
        }
        Size::Diameter(_) => {}
    }
}

fn check_listed(drive: &Candidate, large: Size, record: &mut Record) {
    if let Some(most) = drive.section.max_size
        && large.number() > most
    {
        let phrase = say!(
            "The catalogue lists pulleys up to size {}; one of {} has to be made specially.",
            count(most),
            count(large.number())
        );
        record.find(drive.advice_level(), Code::PulleyTooLarge, phrase);
    }
}

fn check_standard(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    if drive.is_installed() || drive.section.is_unrated() {
        return;
    }
    let section = drive.section;
    if section.family() == Family::V && !section.has_stocked_pulleys() && !drive.has_sheaves() {
        let is_named = drive.job().has_any(&[Field::Section, Field::Belt]);
        let level = if is_named {
            Level::Note
        } else {
            Level::Warning
        };
        let phrase = say!(
            "Dealers list no pulleys for section {}: they are made to order.",
            text(&section.name)
        );
        record.find(level, Code::SpecialPulley, phrase);
    }
    for side in Side::BOTH {
        let pulley = pulleys[side];
        let is_listed_kind = section.family() != Family::Timing || section.lists_teeth();
        if is_listed_kind
            && !pulley.is_flat()
            && !is_among(drive.sizes(), pulley.size)
            && drive.brief.marking(side).is_none()
        {
            let given = drive.fixed.sizes[side].is_some();
            let level = if given { Level::Note } else { Level::Warning };
            let phrase = say!(
                "Dealers do not stock a pulley of {}: it has to be made to order.",
                size(pulley.size)
            );
            record.find(level, Code::SpecialPulley, phrase);
        }
    }
}

fn check_room(drive: &Candidate, large: Size, record: &mut Record) {
    let diameter = drive.section.diameter(large);
    if let Some(limit) = drive.job().number(Field::MaxDiameter)
        && diameter > limit + 1e-9
    {
        let phrase = say!(
            "The large pulley is {}, above your limit of {}. Raise the limit, or use a smaller \
             section.",
            mm(diameter),
            mm(limit)
        );
        record.error(Code::MaxDiameter, phrase);
    }
}

pub fn check_belt_speed(drive: &Candidate, speed: f64, record: &mut Record) {
    if let Some(limit) = drive.section.max_speed
        && speed > limit
    {
        let phrase = say!(
            "The belt runs at {}, and {} allows {}. Use smaller pulleys.",
            m_per_s(speed),
            text(&drive.section.name),
            m_per_s(limit)
        );
        record.error(Code::BeltSpeed, phrase);
    }
    if let Some(balancing) = &drive.range().balancing
        && balancing.dynamic_above > 0.0
        && speed > balancing.dynamic_above
    {
        let (level, life) = match balancing.shortens_life {
            true => (Level::Warning, ", and the belts' life is shorter"),
            false => (Level::Note, ""),
        };
        let phrase = say!(
            "At {}, which is above {}, the pulleys need dynamic balancing{}.",
            m_per_s(speed),
            m_per_s(balancing.dynamic_above),
            text(life)
        );
        record.find(level, Code::Balancing, phrase);
    }
}

fn check_speed_error(drive: &Candidate, speeds: &Speeds, record: &mut Record) {
    let tolerance = drive.brief.tolerance();
    if let Some(error) = speeds.error
        && let Some(wanted) = drive.job().number(Field::DrivenSpeed)
        && error.abs() > tolerance + 1e-9
    {
        let both_given = drive.fixed.sizes.complete().is_some();
        let level = if both_given {
            Level::Warning
        } else {
            Level::Error
        };
        let cure = match drive.is_installed() {
            true => {
                "If that speed was measured, give it as measured_driven_speed, to get the slip."
            }
            false => "Change a pulley, or the tolerance.",
        };
        let phrase = say!(
            "These pulleys give {}, which is {} off the wanted {}; the tolerance is {}. {}",
            rpm(speeds.driven),
            percent(error),
            rpm(wanted),
            percent(tolerance),
            text(cure)
        );
        record.find(level, Code::SpeedError, phrase);
    }
}

fn check_ratio(drive: &Candidate, ratio: f64, record: &mut Record) {
    if ratio > high_ratio(drive.section.family()) {
        let phrase = say!(
            "A ratio of {} is very high for one stage. Consider two stages, or a gearbox.",
            factor(ratio)
        );
        record.find(drive.advice_level(), Code::HighRatio, phrase);
    }
}
