//! Names a belt as a supplier would take the order.

#[cfg(feature = "cli")]
use std::f64::consts::PI;

#[cfg(feature = "cli")]
use super::Family;
use super::stock::{SAME_BELT, TENTH_INCH};
use super::{Amount, Naming, Section};
use crate::units::{INCH, decimals};

#[cfg(feature = "cli")]
const DATUM_SYMBOL: &str = "Ld";

/// How a job wants its belts named.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Wording {
    pub in_inches: bool,
    pub banded: bool,
}

/// One of the ways to measure a belt.
#[derive(Debug, Clone, Copy)]
#[cfg(feature = "cli")]
pub struct NamedLength {
    /// The length's key in JSON.
    pub key: &'static str,
    pub name: &'static str,
    /// As markings write it; empty for a belt that is marked without one.
    pub symbol: &'static str,
    pub length: f64,
}

#[cfg(feature = "cli")]
impl NamedLength {
    pub fn label(&self) -> String {
        match self.symbol {
            "" => self.name.into(),
            DATUM_SYMBOL => format!("{} {DATUM_SYMBOL} (Lw)", self.name),
            symbol => format!("{} {symbol}", self.name),
        }
    }
}

impl Section {
    pub fn belt_name(&self, length: f64, amount: Option<Amount>) -> String {
        self.order_name(length, amount, Wording::default())
    }

    fn single_name(&self, length: f64) -> String {
        let name = &self.name;
        let inside = self.inside_length(length);
        match self.naming {
            Naming::Datum | Naming::Ribbed => format!("{name} {}", decimals(length, 0)),
            Naming::Inside => format!(
                "{} x {} Li",
                self.code.as_ref().unwrap_or(name),
                decimals(inside, 0)
            ),
            Naming::Inch => match &self.code {
                Some(code) => format!("{code}{}", decimals(inside / INCH, 2)),
                None => format!("{name} {}", decimals(inside / INCH, 2)),
            },
            Naming::Rma => {
                let mark = self.stock_at(length).map(|stock| stock.mark);
                format!(
                    "{name}{}",
                    decimals(mark.unwrap_or(self.table_length(length) / TENTH_INCH), 0)
                )
            }
            Naming::Outside => format!("{name} x {}", decimals(length + self.outside_offset(), 0)),
            Naming::Timing => format!("{} {name}", self.timing_length_code(length)),
            Naming::Metric => format!("{}-{name}", decimals(length, 1)),
            Naming::MetricWidthFirst => format!("{name}/{}", decimals(length, 1)),
            Naming::MetricPitchFirst => format!("{name}-{}", decimals(length, 1)),
        }
    }

    pub fn order_name(&self, length: f64, amount: Option<Amount>, wording: Wording) -> String {
        let in_inches = if wording.in_inches {
            self.whole_inch_name(length)
        } else {
            None
        };
        let belt = in_inches.unwrap_or_else(|| self.single_name(length));
        let belt = match (amount, self.naming) {
            (None, _) => belt,
            (Some(Amount::Belts(count)), _) if wording.banded => format!("{count}/{belt}"),
            (Some(Amount::Belts(count)), _) => format!("{count} x {belt}"),
            (Some(Amount::Ribs(ribs)), _) => format!("{ribs} {belt}"),
            (Some(Amount::Width(width)), Naming::Metric | Naming::MetricPitchFirst) => {
                format!("{belt}-{}", self.width_code(width))
            }
            (Some(Amount::Width(width)), Naming::MetricWidthFirst) => {
                format!("{} {belt}", self.width_code(width))
            }
            (Some(Amount::Width(width)), _) => format!("{belt} {}", self.width_code(width)),
        };
        self.range
            .suffix
            .iter()
            .fold(belt, |belt, suffix| format!("{belt} {suffix}"))
    }

    /// A belt that is listed in mm and is also a whole-inch belt, as `B91`.
    fn whole_inch_name(&self, length: f64) -> Option<String> {
        let inside = self.inside_length(length);
        let inches = (inside / INCH).round();
        let has_inch_form = self.naming == Naming::Inside && self.code.is_some();
        (has_inch_form && ((inches * INCH).round() - inside).abs() <= SAME_BELT)
            .then(|| format!("{}{inches}", self.name))
    }

    /// The same belt in the inch form, where its name is not that already.
    pub fn inch_name(&self, length: f64, amount: Option<Amount>) -> Option<String> {
        match self.naming {
            Naming::Inside if self.code.is_some() => self.whole_inch_name(length).or_else(|| {
                Some(format!(
                    "{}{}",
                    self.name,
                    (4.0 * self.inside_length(length) / INCH).round() / 4.0
                ))
            }),
            Naming::Ribbed if !self.is_unrated() => {
                let ribs = amount
                    .map(|ribs| format!(" {}", ribs.number()))
                    .unwrap_or_default();
                Some(format!(
                    "{} {}{ribs}",
                    decimals(length / TENTH_INCH, 0),
                    self.name.trim_start_matches('P')
                ))
            }
            _ => None,
        }
    }

    /// All the lengths of one belt. The first is the one that the engine calculates with.
    #[cfg(feature = "cli")]
    pub fn lengths_of(&self, length: f64) -> Vec<NamedLength> {
        let named = |key, name, symbol, length| NamedLength {
            key,
            name,
            symbol,
            length,
        };
        match self.family() {
            Family::V => vec![
                named("length", "Datum length", DATUM_SYMBOL, length),
                named(
                    "inside_length",
                    "Inside length",
                    "Li",
                    self.inside_length(length),
                ),
                named(
                    "outside_length",
                    "Outside length",
                    "La",
                    length + self.outside_offset(),
                ),
            ],
            Family::Ribbed => vec![
                named("length", "Effective length", "", length),
                named(
                    "pitch_length",
                    "Pitch length",
                    "",
                    length + PI * self.pitch_addition(),
                ),
            ],
            Family::Timing => vec![named("length", "Pitch length", "", length)],
        }
    }

    pub(super) fn inside_length(&self, length: f64) -> f64 {
        match (self.naming, self.stock_at(length)) {
            (Naming::Inside, Some(stock)) => stock.mark,
            (Naming::Inch, Some(stock)) => stock.mark * INCH,
            _ => length - self.inside_offset,
        }
    }

    /// Tenths of an inch, with a half rounded down as the makers do. Fine pitches need a decimal to
    /// tell belts apart.
    fn timing_length_code(&self, length: f64) -> String {
        decimals(
            length / TENTH_INCH - 1e-6,
            usize::from(self.pitch < TENTH_INCH),
        )
    }

    pub fn width_code(&self, width: f64) -> String {
        match self.listed_width(width) {
            Some(listed) => listed.code().to_owned(),
            None if self.naming.is_metric_timing() => decimals(width, 1),
            None => format!("{:03.0}", 100.0 * width / INCH),
        }
    }
}
