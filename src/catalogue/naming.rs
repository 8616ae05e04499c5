//! Names a belt as a supplier would take the order.

use std::f64::consts::PI;

use super::{Amount, Family, Naming, Section};
use crate::units::{INCH, decimals};

const DATUM_SYMBOL: &str = "Ld";
const TENTH_INCH: f64 = INCH / 10.0;

/// One of the ways to measure a belt.
#[derive(Debug, Clone, Copy)]
pub struct NamedLength {
    /// In JSON.
    pub key: &'static str,
    pub name: &'static str,
    /// As markings write it; empty for a belt that is marked without one.
    pub symbol: &'static str,
    pub length: f64,
}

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
        let name = &self.name;
        let mark = self.stock_at(length).map(|stock| stock.mark);
        let inside = self.inside_length(length);
        let belt = match self.naming {
            Naming::Datum | Naming::Ribbed => format!("{name} {}", decimals(length, 0)),
            Naming::Inside => format!(
                "{} x {} Li",
                self.code.as_ref().unwrap_or(name),
                decimals(inside, 0)
            ),
            Naming::Inch => format!("{name} {}", decimals(inside / INCH, 2)),
            Naming::Rma => format!(
                "{name}{}",
                decimals(mark.unwrap_or(self.table_length(length) / TENTH_INCH), 0)
            ),
            Naming::Timing => format!("{} {name}", self.timing_length_code(length)),
        };
        let belt = match amount {
            None => belt,
            Some(Amount::Belts(count)) => format!("{count} x {belt}"),
            Some(Amount::Ribs(ribs)) => format!("{ribs} {belt}"),
            Some(Amount::Width(width)) => format!("{belt} {}", self.width_code(width)),
        };
        self.range
            .suffix
            .iter()
            .fold(belt, |belt, suffix| format!("{belt} {suffix}"))
    }

    /// The same belt in the inch form, where its name is not that already.
    pub fn inch_name(&self, length: f64, amount: Option<Amount>) -> Option<String> {
        match self.naming {
            Naming::Inside if self.code.is_some() => Some(format!(
                "{} {}",
                self.name,
                (4.0 * self.inside_length(length) / INCH).round() / 4.0
            )),
            Naming::Ribbed => {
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
            None => format!("{:03.0}", 100.0 * width / INCH),
        }
    }
}
