//! A measured speed, against the one that the pulleys give.

use crate::engine::findings::phrase::{percent, rpm, say, text};
use crate::engine::trace::record::Record;
use crate::engine::{Code, Key, Level};

/// Per cent. Every friction belt creeps, and a plate's speed is not exact.
const USUAL_SLIP: f64 = 2.0;

pub fn judge(measured: f64, calculated: f64, has_teeth: bool, record: &mut Record) {
    let slip = 100.0 * (1.0 - measured / calculated);
    record.given(Key::MeasuredDrivenSpeed, measured);
    record
        .put(Key::Slip, slip)
        .derived("100·(1 − {measured_driven_speed}/{driven_speed})");
    let advice = match slip {
        _ if slip.abs() <= USUAL_SLIP => return,
        _ if has_teeth => {
            "A timing belt cannot slip: count the teeth, and measure the motor's speed too."
        }
        ..0.0 => "No belt gains speed: check the diameters, and measure the motor's speed too.",
        _ => {
            "Over 2 % wears belts and grooves. Measure the motor's speed too; then check the \
             tension, and look for worn grooves and oil."
        }
    };
    let phrase = say!(
        "The machine runs at {}, and these pulleys give {}: a slip of {}. {}",
        rpm(measured),
        rpm(calculated),
        percent(slip),
        text(advice)
    );
    record.find(Level::Warning, Code::Slip, phrase);
}
