//! The exact geometry of an open belt on two pulleys. Lengths are mm, angles degrees.
//!
//! With `a` the centre distance and `sin φ = (D − d)/2a`:
//! `L = 2a·cos φ + π/2·(D + d) + φ·(D − d)`, and the arc on the small pulley is `180° − 2φ`.

use std::f64::consts::FRAC_PI_2;

#[derive(Debug, Clone, Copy)]
pub struct OpenBelt {
    pub small: f64,
    pub large: f64,
}

impl OpenBelt {
    /// The angle between a span and the line of centres, in radians.
    pub fn slope(self, centre: f64) -> f64 {
        ((self.large - self.small) / (2.0 * centre)).min(1.0).asin()
    }

    pub fn arc(self, centre: f64) -> f64 {
        180.0 - 2.0 * self.slope(centre).to_degrees()
    }

    pub fn span(self, centre: f64) -> f64 {
        (centre.powi(2) - ((self.large - self.small) / 2.0).powi(2))
            .max(0.0)
            .sqrt()
    }

    pub fn length(self, centre: f64) -> f64 {
        2.0 * self.span(centre)
            + FRAC_PI_2 * (self.large + self.small)
            + self.slope(centre) * (self.large - self.small)
    }

    /// The centre distance for a belt, or `None` where the belt cannot go round both pulleys.
    pub fn centre(self, length: f64) -> Option<f64> {
        // The books' shortcut starts Newton's method, which then needs two or three steps.
        let straight = length - FRAC_PI_2 * (self.large + self.small);
        let mut centre =
            (straight + (straight.powi(2) - 2.0 * (self.large - self.small).powi(2)).sqrt()) / 4.0;
        for _ in 0..30 {
            let step = (self.length(centre) - length) * centre / (2.0 * self.span(centre));
            centre -= step;
            if step.abs() < 1e-6 {
                return Some(centre).filter(|centre| *centre > (self.large - self.small) / 2.0);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// ContiTech, CONTI SYNCHROBELT, Table 39: centre distance over pitch, by differences in teeth.
    #[test]
    fn agrees_with_the_printed_centre_distance_factors() {
        let printed = [
            (1, 4, 1.743),
            (3, 4, 1.149),
            (5, 10, 3.663),
            (9, 16, 5.565),
            (15, 16, 3.359),
            (2, 20, 9.495),
            (3, 29, 13.742),
            (1, 43, 21.249),
            (39, 43, 9.682),
            (41, 55, 15.890),
            (8, 172, 83.990),
        ];
        for (more_on_large, more_on_belt, factor) in printed {
            let diameter = |teeth: i32| f64::from(teeth) / std::f64::consts::PI;
            let pulleys = OpenBelt {
                small: diameter(20),
                large: diameter(20 + more_on_large),
            };
            let centre = pulleys.centre(f64::from(20 + more_on_belt)).unwrap();
            assert!(
                (centre - factor).abs() <= 0.001,
                "{more_on_large}/{more_on_belt}: {centre}"
            );
        }
    }

    #[test]
    fn a_belt_that_cannot_go_round_has_no_centre_distance() {
        assert_eq!(
            OpenBelt {
                small: 100.0,
                large: 400.0
            }
            .centre(1200.0),
            None
        );
        assert_eq!(
            OpenBelt {
                small: 100.0,
                large: 100.0
            }
            .centre(300.0),
            None
        );
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn length_and_centre_distance_invert_each_other(
            small in 5.0..1000.0f64,
            ratio in 1.0..40.0f64,
            gap in 1.0..10.0f64,
        ) {
            let pulleys = OpenBelt {
                small,
                large: small * ratio,
            };
            let centre = gap * (pulleys.small + pulleys.large) / 2.0;
            prop_assert!((pulleys.centre(pulleys.length(centre)).unwrap() - centre).abs() < 1e-6);
        }
    }
}
