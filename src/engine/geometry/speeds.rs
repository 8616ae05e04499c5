//! The speeds of the shafts and of the belt, without slip.

use super::pulleys::{MountedPulley, Pulleys, powers_taken};
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Side};
use crate::job::Field;
use crate::units::significant;

/// Shafts turn in rpm, and the belt runs in m/s.
#[derive(Debug, Clone, Copy)]
pub struct Speeds {
    /// Driver speed over driven speed.
    pub ratio: f64,
    /// The same for the fastest driven pulley, which decides whether the drive raises the speed.
    pub least_ratio: f64,
    pub driver: f64,
    pub driven: f64,
    pub belt: f64,
    /// By how many per cent the driven speed is above the wanted one.
    pub error: Option<f64>,
    driver_pitch: f64,
}

impl Speeds {
    /// Large pulley over small pulley.
    pub fn pulley_ratio(&self) -> f64 {
        self.ratio.max(1.0 / self.ratio)
    }

    pub fn of(&self, pulley: &MountedPulley) -> f64 {
        self.driver / (pulley.pitch_diameter / self.driver_pitch)
    }
}

/// `None` where the driver's speed is not known.
pub fn work_out(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> Option<Speeds> {
    let driver = drive.driver_speed()?;
    let (ratio, driver_pitch) = (pulleys.ratio(), pulleys[Side::Driver].pitch_diameter);
    let mut speeds = Speeds {
        ratio,
        least_ratio: ratio,
        driver,
        driven: driver / ratio,
        belt: motion::belt_speed(driver_pitch, driver),
        error: None,
        driver_pitch,
    };
    for (_, pulley) in pulleys.loaded().skip(1) {
        speeds.least_ratio = speeds.least_ratio.min(pulley.pitch_diameter / driver_pitch);
    }
    if drive.brief.arrangement.has_machine() {
        let wanted = drive.job().number(Field::DrivenSpeed);
        speeds.error = wanted.map(|wanted| motion::percent_above(speeds.driven, wanted));
    }
    if record.is_read() {
        record_speeds(drive, pulleys, &speeds, record);
        record_listed_power(drive, pulleys, record);
    }
    Some(speeds)
}

fn record_speeds(drive: &Candidate, pulleys: &Pulleys, speeds: &Speeds, record: &mut Record) {
    record
        .put(Key::BeltSpeed, speeds.belt)
        .formula("π·{driver_pitch}·{driver_speed}/60000");
    if !drive.brief.arrangement.has_machine() {
        return record.take_over(Key::DriverPitch, speeds.driver_pitch, 0);
    }
    let small = pulleys.small_side();
    record
        .put(Key::DrivenSpeed, speeds.driven)
        .formula("{driver_speed}/{ratio}");
    record
        .put(Key::SmallSpeed, speeds.of(&pulleys[small]))
        .derived(small.pick("{driver_speed}", "{driven_speed}"));
    record
        .put(Key::TableRatio, speeds.pulley_ratio())
        .derived(small.pick("{ratio}", "1/{ratio}"));
    if let Some(error) = speeds.error {
        record
            .put(Key::SpeedError, error)
            .derived("100·({driven_speed}/{wanted_speed} − 1)");
    }
}

fn record_listed_power(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    let powers = Vec::from_iter(powers_taken(drive, pulleys).into_iter().flatten());
    if powers.is_empty() {
        return;
    }
    let terms = powers.iter().map(|power| significant(*power, 5));
    record
        .put(Key::Power, powers.iter().sum())
        .formula_with(|| Vec::from_iter(terms).join(" + "))
        .origin(Origin::Derived)
        .remark("The sum of the driven pulleys' powers.");
}
