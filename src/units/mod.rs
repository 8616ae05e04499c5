//! Quantities, and how they are shown. Every number in the program is metric; inch is only a way of
//! showing it.

#[cfg(feature = "cli")]
pub mod arithmetic;
mod pair;
pub mod read;
mod trimmings;

pub const INCH: f64 = 25.4;
pub const HORSEPOWER: f64 = 0.745_699_871_582_27;
pub const POUND_FORCE: f64 = 4.448_221_615_260_5;
const FOOT: f64 = 0.3048;
const POUND: f64 = 0.453_592_37;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Units {
    #[default]
    Metric,
    Inch,
}

impl Units {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 2] = [Self::Metric, Self::Inch];

    #[cfg(feature = "cli")]
    pub fn key(self) -> &'static str {
        match self {
            Self::Metric => "metric",
            Self::Inch => "inch",
        }
    }

    #[cfg(feature = "cli")]
    pub fn named(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|units| units.key().eq_ignore_ascii_case(word))
    }
    #[cfg(feature = "cli")]
    pub fn other(self) -> Self {
        if self == Self::Metric {
            Self::Inch
        } else {
            Self::Metric
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Power,
    Torque,
    Speed,
    Length,
    /// A length that is machined, and so shown with more decimals.
    FineLength,
    BeltSpeed,
    Angle,
    Force,
    Frequency,
    Percent,
    Hours,
    MassPerLength,
    Pressure,
    /// Shown in °C in both systems.
    Temperature,
    Factor,
    Count,
}

impl Quantity {
    /// The unit's symbol, and its size in the metric unit.
    pub fn unit(self, units: Units) -> (&'static str, f64) {
        let (metric, inch) = match self {
            Self::Power => ("kW", Some(("hp", HORSEPOWER))),
            Self::Torque => ("N·m", Some(("lbf·ft", POUND_FORCE * FOOT))),
            Self::Speed => ("rpm", None),
            Self::Length | Self::FineLength => ("mm", Some(("in", INCH))),
            Self::BeltSpeed => ("m/s", Some(("ft/min", FOOT / 60.0))),
            Self::Angle => ("°", None),
            Self::Force => ("N", Some(("lbf", POUND_FORCE))),
            Self::Frequency => ("Hz", None),
            Self::Percent => ("%", None),
            Self::Temperature => ("°C", None),
            Self::Hours => ("h", None),
            Self::MassPerLength => ("kg/m", Some(("lb/ft", POUND / FOOT))),
            Self::Pressure => ("N/cm²", Some(("psi", POUND_FORCE / (2.54 * 2.54)))),
            Self::Factor | Self::Count => ("", None),
        };
        match (units, inch) {
            (Units::Inch, Some(inch)) => inch,
            _ => (metric, 1.0),
        }
    }

    /// The value without its unit, with as many decimals as are worth reading.
    pub fn number(self, value: f64, units: Units) -> String {
        let shown = value / self.unit(units).1;
        let inch = units == Units::Inch;
        match self {
            Self::Factor if shown.abs() < 0.1 => significant(shown, 3),
            Self::Factor => format!("{shown:.2}"),
            Self::Count | Self::Hours | Self::Temperature => decimals(shown, 2),
            Self::FineLength => decimals(shown, if inch { 4 } else { 2 }),
            Self::Length if inch => decimals(shown, 2),
            Self::Length | Self::Angle | Self::Percent => decimals(shown, 1),
            Self::Frequency if shown >= 10.0 => decimals(shown, 1),
            Self::Power if shown >= 10.0 => significant(shown, 4),
            _ => significant(shown, 3),
        }
    }

    /// The value with a fixed number of decimals, for a column.
    #[cfg(feature = "cli")]
    pub fn aligned(self, value: f64, units: Units) -> String {
        let places = if self == Self::Length && units == Units::Inch {
            2
        } else {
            1
        };
        format!("{:.places$}", value / self.unit(units).1)
    }

    pub fn show(self, value: f64, units: Units) -> String {
        self.with_unit(self.number(value, units), units)
    }

    pub fn with_unit(self, mut number: String, units: Units) -> String {
        let unit = self.unit(units).0;
        if !unit.is_empty() && self != Self::Angle {
            number.push(' ');
        }
        number.push_str(unit);
        number
    }
}

/// At most `places` decimals, without trailing zeros.
pub fn decimals(value: f64, places: usize) -> String {
    let scale = 10f64.powi(places as i32);
    // Adding zero turns a rounded -0 into 0.
    let rounded = (value * scale).round() / scale + 0.0;
    rounded.to_string()
}

/// About `digits` significant digits; whole digits are never dropped.
pub fn significant(value: f64, digits: i32) -> String {
    let whole_digits = if value == 0.0 {
        1
    } else {
        value.abs().log10().floor() as i32 + 1
    };
    decimals(value, (digits - whole_digits).clamp(0, 9) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_shown_in_either_system() {
        assert_eq!(Quantity::Length.show(512.393, Units::Metric), "512.4 mm");
        assert_eq!(Quantity::Length.show(254.0, Units::Inch), "10 in");
        assert_eq!(Quantity::Power.show(7.457, Units::Inch), "10 hp");
        assert_eq!(Quantity::Force.show(5566.26, Units::Metric), "5566 N");
        assert_eq!(Quantity::Angle.show(170.6, Units::Inch), "170.6°");
        assert_eq!(Quantity::Percent.show(-0.01, Units::Metric), "0 %");
    }
}
