//! Speeds, and the power and pull that go with them. This is plain mechanics, without slip.

use std::f64::consts::PI;

/// kW from a torque in N·m at a speed in rpm.
pub fn power(torque: f64, speed: f64) -> f64 {
    torque * speed / (30_000.0 / PI)
}

/// N·m from a power in kW at a speed in rpm.
pub fn torque(power: f64, speed: f64) -> f64 {
    power * (30_000.0 / PI) / speed
}

/// m/s from a pitch diameter in mm and its speed in rpm.
pub fn belt_speed(pitch_diameter: f64, speed: f64) -> f64 {
    PI * pitch_diameter * speed / 60_000.0
}

/// The tight span's pull less the slack span's, in N, from kW and m/s.
pub fn effective_pull(power: f64, belt_speed: f64) -> f64 {
    1000.0 * power / belt_speed
}

/// How often in a second a belt of this length in mm passes over a pulley, at a speed in m/s.
pub fn flex_frequency(belt_speed: f64, pulleys: f64, length: f64) -> f64 {
    1000.0 * belt_speed * pulleys / length
}

/// By how many per cent a value lies above its reference.
pub fn percent_above(value: f64, reference: f64) -> f64 {
    100.0 * (value / reference - 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// ContiTech, CONTI V-belts: the printout of the two-pulley example.
    #[test]
    fn the_generator_example() {
        let speed = belt_speed(140.0, 2400.0);
        assert!((speed - 17.59).abs() < 0.005);
        assert!((effective_pull(50.0, speed) - 2842.05).abs() < 0.005);
        assert!((flex_frequency(speed, 2.0, 1600.0) - 21.99).abs() < 0.005);
    }

    /// One radian a second is 60/2π rpm, at which 1000 N·m do 1 kW.
    #[test]
    fn power_is_torque_times_angular_speed() {
        let speed = 60.0 / std::f64::consts::TAU;
        assert!((power(1000.0, speed) - 1.0).abs() < 1e-12);
        assert!((torque(1.0, speed) - 1000.0).abs() < 1e-9);
    }
}
