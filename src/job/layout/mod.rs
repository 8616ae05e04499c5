//! The pulleys of a drive that is laid out by coordinates.

mod file;
#[cfg(test)]
mod tests;

use super::answer::two_meanings;
use super::{Answer, Field, Notation};
use crate::error::{Error, Result};
use crate::text::{listed, quoted};
use crate::units::read::read;
use crate::units::{Quantity, Units};

pub const MOST_PULLEYS: usize = 20;

const FARTHEST: f64 = 20_000.0;
const FULL_TURN: f64 = 360.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum PulleySize {
    /// At the line on which the belt's length is listed.
    Diameter(f64),
    Outside(f64),
    Teeth(f64),
}

impl PulleySize {
    pub fn number(self) -> f64 {
        let (Self::Diameter(number) | Self::Outside(number) | Self::Teeth(number)) = self;
        number
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Load {
    Power(f64),
    Torque(f64),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Motion {
    /// It slides along a line, at this many degrees from the x axis.
    Slide(f64),
    Pivot([f64; 2]),
}

#[derive(Debug, Clone, PartialEq)]
pub struct ListedPulley {
    pub name: Option<String>,
    pub at: [f64; 2],
    pub size: PulleySize,
    pub back: bool,
    /// An idler takes nothing.
    pub load: Option<Load>,
    pub motion: Option<Motion>,
    /// The tension that a spring or a weight holds here, in N.
    pub tension: Option<f64>,
}

/// How the numbers of a pulley's answers are written.
#[derive(Debug, Clone, Copy)]
pub enum NumberStyle {
    /// By a person, in whose units a bare number is. `1.200` may mean two things.
    Freely(Units),
    /// As metric numbers of a file format, whose point is a decimal point.
    AsNumbers,
}

impl NumberStyle {
    pub fn notation(self, quantity: Option<Quantity>) -> Notation {
        match self {
            Self::Freely(units) => Notation {
                bare_unit: quantity.map_or(1.0, |quantity| quantity.unit(units).1),
                decimal_point: false,
            },
            Self::AsNumbers => Notation {
                bare_unit: 1.0,
                decimal_point: true,
            },
        }
    }

    /// A coordinate or an angle, which may be negative.
    fn signed(self, text: &str, quantity: Quantity, most: f64) -> Result<f64> {
        let text = text.trim();
        let (sign, size) = match text.strip_prefix(['-', '−']) {
            Some(size) => (-1.0, size),
            None => (1.0, text),
        };
        let notation = self.notation(Some(quantity));
        let parsed = read(size, quantity, notation.bare_unit).map_err(Error::new)?;
        let thousands = parsed.as_thousands.filter(|thousands| *thousands <= most);
        if !notation.decimal_point
            && let Some(thousands) = thousands
        {
            return Err(Error::new(two_meanings(size, parsed, thousands)));
        }
        if parsed.value > most {
            let most = quantity.with_unit(most.to_string(), Units::Metric);
            let message = format!("{} is too far. Keep within {most}.", quoted(text));
            return Err(Error::new(message));
        }
        Ok(sign * parsed.value)
    }

    fn coordinate(self, text: &str) -> Result<f64> {
        self.signed(text, Quantity::Length, FARTHEST)
    }

    fn angle(self, text: &str) -> Result<f64> {
        self.signed(text, Quantity::Angle, FULL_TURN)
    }

    /// An x and a y, with a space between them.
    fn point(self, text: &str) -> Result<[f64; 2]> {
        let (x, y) = text
            .split_once(' ')
            .ok_or_else(|| Error::new("pivot needs an x and a y."))?;
        let x = x.trim_end_matches([',', ';']);
        Ok([self.coordinate(x)?, self.coordinate(y)?])
    }
}

impl ListedPulley {
    pub const KEYS: [&str; 12] = [
        "name",
        "x",
        "y",
        "diameter",
        "outside_diameter",
        "teeth",
        "back",
        "power",
        "torque",
        "slide",
        "pivot",
        "tension",
    ];

    pub fn new(at: [f64; 2], size: PulleySize) -> Self {
        Self {
            name: None,
            at,
            size,
            back: false,
            load: None,
            motion: None,
            tension: None,
        }
    }

    /// An empty text takes an optional answer away.
    pub fn set(&mut self, key: &str, text: &str, written: NumberStyle) -> Result<()> {
        let answer = |field: Field| {
            let notation = written.notation(field.quantity());
            Answer::read(field, text, notation).map(|understood| understood.answer)
        };
        let number = |field: Field| match answer(field)? {
            Answer::Number(number) => Ok(number),
            _ => Err(Error::new(format!("{key} must be a number."))),
        };
        let optional = |field: Field| (!text.is_empty()).then(|| number(field)).transpose();

        match key.to_lowercase().as_str() {
            "name" => self.name = Some(text.to_owned()).filter(|name| !name.is_empty()),
            "x" => self.at[0] = written.coordinate(text)?,
            "y" => self.at[1] = written.coordinate(text)?,
            "diameter" => self.size = PulleySize::Diameter(number(Field::DriverDiameter)?),
            "outside_diameter" => self.size = PulleySize::Outside(number(Field::DriverDiameter)?),
            "teeth" => self.size = PulleySize::Teeth(number(Field::DriverTeeth)?),
            "back" => self.back = answer(Field::FlatPulley)? == Answer::Flag(true),
            "power" => self.load = optional(Field::Power)?.map(Load::Power),
            "torque" => self.load = optional(Field::Torque)?.map(Load::Torque),
            "tension" => self.tension = optional(Field::Tension)?,
            "slide" | "pivot" if text.is_empty() => self.motion = None,
            "slide" => self.motion = Some(Motion::Slide(written.angle(text)?)),
            "pivot" => self.motion = Some(Motion::Pivot(written.point(text)?)),
            _ => {
                return Err(Error::new(format!(
                    "{} is not a pulley's key. There are {}; a job's keys stand above the first \
                     pulley.",
                    quoted(key),
                    listed(Self::KEYS, "and")
                )));
            }
        }
        Ok(())
    }
}
