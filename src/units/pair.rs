//! Tells a fraction from two values, as a two-speed motor's plate has them: `3/4 hp`, but `15/18
//! kW`.

use super::{HORSEPOWER, INCH};

/// The parts into which makers divide an inch and a horsepower.
const OF_AN_INCH: [u32; 6] = [2, 4, 8, 16, 32, 64];
const OF_A_HORSEPOWER: [u32; 16] = [2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 30, 40, 50, 60];

/// Written like `4 3/16`, `4-3/16` or `3/4`.
#[derive(Debug, Clone, Copy)]
pub struct Fraction {
    whole: Option<u32>,
    numerator: u32,
    denominator: u32,
}

impl Fraction {
    pub fn parse(text: &str) -> Option<Self> {
        let (before, denominator) = text.split_once('/')?;
        let (whole, numerator) = match before.rsplit_once([' ', '-']) {
            Some((whole, numerator)) => (Some(whole.parse().ok()?), numerator),
            None => (None, before),
        };
        Some(Self {
            whole,
            numerator: numerator.parse().ok()?,
            denominator: denominator.parse().ok()?,
        })
    }

    pub fn value(self) -> f64 {
        f64::from(self.whole.unwrap_or(0)) + f64::from(self.numerator) / f64::from(self.denominator)
    }

    /// True where people write this fraction of a unit of this size.
    pub fn is_usual(self, unit_size: f64) -> bool {
        let Self {
            whole,
            numerator,
            denominator,
        } = self;
        let is_everyday = matches!((numerator, denominator), (1, 2..=4) | (2, 3) | (3, 4));
        if unit_size == INCH {
            // A rule is read in sixteenths, so beside whole inches a fraction need not be reduced.
            let is_reduced = numerator % 2 == 1 || whole.is_some();
            (1..denominator).contains(&numerator) && OF_AN_INCH.contains(&denominator) && is_reduced
        } else if unit_size == HORSEPOWER {
            is_everyday || (numerator == 1 && OF_A_HORSEPOWER.contains(&denominator))
        } else {
            // There are motors of 2/3 kW and 3/4 kW, with two speeds.
            is_everyday && (numerator == 1 || whole.is_some())
        }
    }
}

/// The ways to cut a text into two values, at a slash, a dash or a word.
pub fn halves(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let cuts = ["/", "-", "...", "…", " to ", " or "]
        .into_iter()
        .flat_map(|joint| text.match_indices(joint));
    cuts.map(|(at, joint)| (text[..at].trim(), text[at + joint.len()..].trim()))
}
