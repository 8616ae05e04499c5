//! The tension that a belt needs, and the note that it gives. Forces are N, masses kg/m, speeds
//! m/s.

/// The pull of a belt's own mass as it rounds the pulleys.
pub fn centrifugal_force(mass: f64, belt_speed: f64) -> f64 {
    mass * belt_speed.powi(2)
}

/// ContiTech, CONTI V-belts: a span's static tension for each newton of effective pull, from k1.
pub fn contitech_share(tension_factor: f64) -> f64 {
    tension_factor / 2.0
}

/// Megadyne, V-belts: the same from the arc factor. Unlike ContiTech's, it grows with the service
/// factor.
pub fn megadyne_share(arc_factor: f64, service_factor: f64) -> f64 {
    0.5 * (2.5 - arc_factor) / arc_factor * service_factor
}

/// The fundamental in Hz of a string of this span in mm. A belt's own stiffness is left out.
pub fn span_frequency(tension: f64, mass: f64, span: f64) -> f64 {
    (tension / (4.0 * mass)).sqrt() * 1000.0 / span
}

/// The inverse of [`span_frequency`].
pub fn tension_at_frequency(frequency: f64, mass: f64, span: f64) -> f64 {
    4.0 * mass * (span / 1000.0 * frequency).powi(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// ContiTech, CONTI V-belts: the printout has 558.50 N and 52.81 Hz for XPB on a span of 510.67
    /// mm.
    #[test]
    fn the_string_formula_goes_both_ways() {
        assert!((span_frequency(558.5, 0.192, 510.67) - 52.81).abs() < 0.005);
        assert!((tension_at_frequency(52.81, 0.192, 510.67) - 558.5).abs() < 0.1);
    }

    /// ContiTech, CONTI V-belts: Table 59 has 486 N for 10 kW at 18 m/s, and Table 60 has 62 N for
    /// XPB.
    #[test]
    fn contitechs_tables() {
        assert!((contitech_share(1.75) * 10_000.0 / 18.0 - 486.0).abs() < 0.5);
        assert!((centrifugal_force(0.192, 18.0) - 62.0).abs() < 0.5);
    }

    /// At full wrap the spans pull 5 to 1, so their mean is 3/4 of their difference.
    #[test]
    fn megadynes_share_at_full_wrap() {
        assert!((megadyne_share(1.0, 1.0) - 0.75).abs() < 1e-12);
    }
}
