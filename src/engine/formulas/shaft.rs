//! The loads on shafts and bearings, in N. `half_arc_sine` is the sine of half the arc of contact.

/// The load that two spans of equal tension put on a shaft.
pub fn load_at_rest(tension: f64, half_arc_sine: f64) -> f64 {
    2.0 * tension * half_arc_sine
}

/// Megadyne, PV belts: the resultant of a tight and a slack span that differ by `pull` about
/// `tension`.
pub fn resultant_load(tension: f64, pull: f64, half_arc_sine: f64) -> f64 {
    let cosine = 1.0 - 2.0 * half_arc_sine.powi(2);
    let squares = pull.powi(2) / 2.0 + 2.0 * tension.powi(2);
    let product = tension.powi(2) - pull.powi(2) / 4.0;
    (squares - 2.0 * cosine * product).sqrt()
}

#[derive(Debug, Clone, Copy)]
pub struct BearingLoads {
    pub near: f64,
    pub far: f64,
}

/// Megadyne, PV belts: an overhung pulley on a shaft in two bearings. Lengths are in any one unit.
pub fn bearing_loads(shaft_load: f64, overhang: f64, spacing: f64) -> BearingLoads {
    BearingLoads {
        near: shaft_load * (overhang + spacing) / spacing,
        far: shaft_load * overhang / spacing,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Spans of 400 N and 300 N at a right angle give 500 N.
    #[test]
    fn the_resultant_is_a_vector_sum() {
        let sine = 45f64.to_radians().sin();
        assert!((resultant_load(350.0, 100.0, sine) - 500.0).abs() < 1e-9);
        assert!((resultant_load(350.0, 0.0, sine) - load_at_rest(350.0, sine)).abs() < 1e-9);
    }

    /// Megadyne, PV belts, example: 953 N and 318 N, with 20 mm of overhang and bearings 40 mm
    /// apart.
    #[test]
    fn the_mixer_example() {
        let loads = bearing_loads(635.0, 20.0, 40.0);
        assert!((loads.near - 953.0).abs() < 1.0 && (loads.far - 318.0).abs() < 1.0);
    }
}
