//! What the makers' procedures do not look at, and can still harm a machine.

use crate::catalogue::{Family, common};
use crate::engine::capacity::sizing::Sizing;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::geometry::pulleys::Pulley;
use crate::engine::phrase::{Phrase, celsius, kw, m_per_s, mm, newtons, say, text};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key, Level};
use crate::job::Field;

/// A running drive whose motor pulley is below this share of the least gets a warning.
const INSTALLED_PULLEY_SHARE: f64 = 0.85;
/// A margin of 1000 %.
const IMPLAUSIBLE_CAPACITY: f64 = 11.0;

/// A small pulley needs a high pull, which a standard motor's bearings and shaft are not made for.
pub fn check_motor_pulley(
    drive: &Candidate,
    pulley: Pulley,
    shaft_load: Option<f64>,
    record: &mut Record,
) {
    let motors = &common::get().motors;
    let Some(power) = drive.brief.power else {
        return;
    };
    if drive.section.family() == Family::Timing || !motors.runs_at(drive.driver_speed) {
        return;
    }
    let torque = motion::torque(power, drive.driver_speed);
    let Some(least) = motors.least_pulley(torque) else {
        return;
    };
    record
        .put(Key::MotorPulley, least)
        .origin(Origin::Elsewhere(&motors.source))
        .remark_with(|| {
            format!(
                "Read for a torque of {torque:.0} N·m, as {{driver_speed}} is an induction \
                 motor's speed."
            )
        });
    // The curve is a table of inch sizes, rounded to the mm.
    if pulley.diameter >= least - 0.5 {
        return;
    }
    let is_slight = drive.is_installed() && pulley.diameter > INSTALLED_PULLEY_SHARE * least;
    let level = if is_slight {
        Level::Note
    } else {
        Level::Warning
    };
    record.find(level, Code::MotorPulley, || {
        let figures = [kw(power), mm(least.round()), mm(pulley.diameter)];
        let cause = Phrase::new(
            "A standard motor of {} wants a pulley of at least {}, and this is {}",
            figures,
        );
        let load = match shaft_load {
            Some(load) => Phrase::new(": it puts {} on the shaft", [newtons(load)]),
            None => Phrase::new("", []),
        };
        cause
            .join(load)
            .then(". Use larger pulleys, or ask the motor's maker what its bearings take.")
    });
}

pub fn check_rim_speed(belt_speed: f64, record: &mut Record) {
    let limit = common::get().grey_iron_speed;
    if belt_speed > limit {
        let phrase = say!(
            "The rims run at {}. Stock pulleys are grey iron, which is for up to {}: confirm the \
             pulleys' material and rated speed, or use smaller ones.",
            m_per_s(belt_speed),
            m_per_s(limit)
        );
        record.warn(Code::RimSpeed, phrase);
    }
}

pub fn check_temperature(drive: &Candidate, record: &mut Record) {
    let Some(ambient) = drive.job().number(Field::AmbientTemperature) else {
        return;
    };
    let range = drive.range();
    let Some([coldest, hottest]) = range
        .environment
        .as_ref()
        .and_then(|stated| stated.temperature)
    else {
        let [coldest, hottest] = common::get().usual_temperature;
        let level = if (coldest..=hottest).contains(&ambient) {
            Level::Note
        } else {
            Level::Warning
        };
        let phrase = say!(
            "Our source gives no working temperature for {}, so {} is not judged. Most belts take \
             {} to {}.",
            text(&range.name),
            celsius(ambient),
            celsius(coldest),
            celsius(hottest)
        );
        return record.find(level, Code::Temperature, phrase);
    };
    if !(coldest..=hottest).contains(&ambient) {
        let phrase = say!(
            "{} works from {} to {}, not at {}. {}, or ask the maker for a special belt.",
            text(&range.name),
            celsius(coldest),
            celsius(hottest),
            celsius(ambient),
            text(if ambient > hottest {
                "Cool the drive"
            } else {
                "Warm the drive"
            })
        );
        record.error(Code::Temperature, phrase);
    }
}

/// A drive that is out by so much has most likely had W for kW, or the reverse.
pub fn check_margin(drive: &Candidate, sizing: Sizing, record: &mut Record) {
    let Some(power) = drive.brief.power else {
        return;
    };
    let template = if sizing.capacity > IMPLAUSIBLE_CAPACITY * power {
        "The belts could carry {}, over ten times the {} given. Is that power right, and its unit?"
    } else if drive.is_installed() && power > IMPLAUSIBLE_CAPACITY * sizing.capacity {
        "The belts carry {}, not a tenth of the {} given. Is that power right, and its unit?"
    } else {
        return;
    };
    let phrase = || Phrase::new(template, [kw(sizing.capacity), kw(power)]);
    record.note(Code::ImplausibleMargin, phrase);
}

pub fn advise_on_vertical_shafts(drive: &Candidate, record: &mut Record) {
    if !drive.job().flag(Field::VerticalShafts) {
        return;
    }
    let advice = match drive.section.family() {
        Family::V => {
            "On vertical shafts, use pulleys with deep grooves, so that the belts neither turn \
             over nor run off (ContiTech, CONTI V-belts)."
        }
        Family::Ribbed | Family::Timing => {
            "The catalogue has no rule for vertical shafts. Ask the maker how to guide the belt."
        }
    };
    record.note(Code::VerticalShafts, say!(advice));
}
