//! What a standard induction motor asks of its pulley.

use serde::Deserialize;

#[derive(Debug, Default, Deserialize)]
pub struct Motors {
    pub source: String,
    synchronous_speeds: Vec<f64>,
    /// The share by which a motor under load runs below its synchronous speed.
    most_slip: f64,
    pub radial_load_factor: f64,
    pub radial_load_source: String,
    least_pulleys: Vec<LeastPulley>,
}

#[derive(Debug, Clone, Copy, Deserialize)]
struct LeastPulley {
    torque: f64,
    diameter: f64,
}

impl Motors {
    pub fn runs_at(&self, speed: f64) -> bool {
        let holds = |synchronous: &f64| {
            ((1.0 - self.most_slip) * synchronous..=*synchronous).contains(&speed)
        };
        self.synchronous_speeds.iter().any(holds)
    }

    /// In mm, for a rated torque in N·m. The source sets no limit for the smallest motors.
    pub fn least_pulley(&self, torque: f64) -> Option<f64> {
        let (low, exponent) = self.curve_at(torque)?;
        Some(low.diameter * (torque / low.torque).powf(exponent))
    }

    /// The least pulley for this torque, written as a formula.
    pub fn least_pulley_in_numbers(&self, torque: f64) -> String {
        let Some((low, exponent)) = self.curve_at(torque) else {
            return String::new();
        };
        format!(
            "{}·({torque:.3}/{})^{exponent:.4}",
            low.diameter, low.torque
        )
    }

    /// The point below a torque, and the slope from there in log-log.
    fn curve_at(&self, torque: f64) -> Option<(LeastPulley, f64)> {
        let above = self
            .least_pulleys
            .partition_point(|point| point.torque <= torque);
        let low = self.least_pulleys.get(above.checked_sub(1)?)?;
        let exponent = match self.least_pulleys.get(above) {
            Some(high) => (high.diameter / low.diameter).ln() / (high.torque / low.torque).ln(),
            None => 1.0 / 3.0,
        };
        Some((*low, exponent))
    }
}

#[cfg(test)]
mod tests {
    use crate::catalogue::common;

    #[test]
    fn the_curve_is_straight_in_log_log_and_goes_on_with_the_cube_root() {
        let least = |torque: f64| common::get().motors.least_pulley(torque);
        assert_eq!(least(3.9), None);
        assert_eq!(least(61.0), Some(112.0));
        // Halfway in the logarithm, both are geometric means.
        let halfway = least((203.0f64 * 305.0).sqrt()).unwrap();
        assert!((halfway - (173.0f64 * 218.0).sqrt()).abs() < 1e-9);
        assert!((least(8.0 * 407.0).unwrap() - 2.0 * 218.0).abs() < 1e-9);
    }

    #[test]
    fn a_motor_runs_a_little_under_a_synchronous_speed() {
        let motors = &common::get().motors;
        assert!(
            [2900.0, 1395.0, 960.0, 1750.0, 3600.0]
                .iter()
                .all(|speed| motors.runs_at(*speed))
        );
        assert!(
            [2400.0, 1394.0, 1501.0, 6000.0]
                .iter()
                .all(|speed| !motors.runs_at(*speed))
        );
    }
}
