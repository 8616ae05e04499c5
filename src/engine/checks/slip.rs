//! A measured speed, against the one that the pulleys give.

use crate::catalogue::{Family, Size};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;
use crate::job::Field;

/// Per cent. Every friction belt creeps, and a plate's speed is not exact.
const USUAL_SLIP: f64 = 2.0;

pub fn check(drive: &Candidate, calculated: f64, record: &mut Record) {
    let Some(measured) = drive.job().number(Field::MeasuredDrivenSpeed) else {
        return;
    };
    if drive.fixed.rests_on_measured_speed {
        return;
    }
    let has_teeth = matches!(drive.fixed.sizes.driver, Some(Size::Teeth(_)))
        || drive.section.family() == Family::Timing;
    let slip = 100.0 * (1.0 - measured / calculated);
    record.given(Key::MeasuredDrivenSpeed, measured);
    record
        .put(Key::Slip, slip)
        .derived("100·(1 − {measured_driven_speed}/{driven_speed})");
    if slip.abs() <= USUAL_SLIP {
        return;
    }
    if has_teeth {
        record.add_warning(|| message::TeethCannotSlip {
            measured,
            calculated,
            slip,
        });
    } else if slip < 0.0 {
        record.add_warning(|| message::RunsFaster {
            measured,
            calculated,
            slip,
        });
    } else {
        record.add_warning(|| message::BeltSlips {
            measured,
            calculated,
            slip,
        });
    }
}
