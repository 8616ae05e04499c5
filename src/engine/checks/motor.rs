//! What a standard motor's bearings and shaft are made for.

use crate::catalogue::{Family, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::pulleys::MountedPulley;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Level};

/// A running drive whose motor pulley is below this share of the least gets a warning.
const INSTALLED_PULLEY_SHARE: f64 = 0.85;

/// A small pulley needs a high pull.
pub fn check_pulley(
    drive: &Candidate,
    pulley: MountedPulley,
    shaft_load: Option<f64>,
    record: &mut Record,
) {
    let motors = &common::get().motors;
    let (Some(power), Some(speed)) = (drive.power(), drive.driver_speed()) else {
        return;
    };
    if drive.section.family() == Family::Timing || !motors.runs_at(speed) {
        return;
    }
    let torque = motion::torque(power, speed);
    let Some(least) = motors.least_pulley(torque) else {
        return;
    };
    record
        .put(Key::MotorPulley, least)
        .formula_with(|| motors.least_pulley_in_numbers(torque))
        .origin(Origin::Elsewhere(&motors.source))
        .remark_with(|| {
            format!(
                "Read for a torque of {torque:.0} N·m, as {{driver_speed}} is an induction \
             motor's speed."
            )
        });
    let diameter = pulley.diameter;
    // The curve is a table of inch sizes, rounded to the mm.
    if diameter >= least - 0.5 {
        return;
    }
    let is_slight = drive.is_installed() && diameter > INSTALLED_PULLEY_SHARE * least;
    let level = if is_slight {
        Level::Note
    } else {
        Level::Warning
    };
    let least = least.round();
    match shaft_load {
        Some(load) => record.add(level, || message::SmallMotorPulleyUnderLoad {
            power,
            least,
            diameter,
            load,
        }),
        None => record.add(level, || message::SmallMotorPulley {
            power,
            least,
            diameter,
        }),
    }
}
