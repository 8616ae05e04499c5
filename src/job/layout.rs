//! The pulleys of a drive that is laid out by coordinates.

use toml::de::{DeTable, DeValue};

use super::{Answer, Field, Notation};
use crate::error::{Error, Result};
use crate::text::{listed, quoted};
use crate::units::Quantity;
use crate::units::read::read;

pub const MOST_PULLEYS: usize = 20;

const FARTHEST: f64 = 20_000.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Across {
    /// At the line on which the belt's length is listed.
    Diameter(f64),
    Outside(f64),
    Teeth(f64),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Takes {
    Power(f64),
    Torque(f64),
    /// The only driven pulley of a job that does not say its power.
    Unknown,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Motion {
    /// In degrees from the x axis.
    Slide(f64),
    Pivot([f64; 2]),
}

#[derive(Debug, Clone, PartialEq)]
pub struct LaidPulley {
    pub name: Option<String>,
    pub at: [f64; 2],
    pub size: Across,
    pub back: bool,
    /// An idler takes nothing.
    pub takes: Option<Takes>,
    pub motion: Option<Motion>,
    /// In N, held by a spring or a weight.
    pub tension: Option<f64>,
}

/// A coordinate or an angle, which may be negative.
fn signed(text: &str, quantity: Quantity, bare_unit: f64) -> Result<f64> {
    let (sign, size) = text
        .trim()
        .strip_prefix('-')
        .map_or((1.0, text.trim()), |size| (-1.0, size));
    let size = read(size, quantity, bare_unit).map_err(Error::new)?.value;
    (size <= FARTHEST).then_some(sign * size).ok_or_else(|| {
        Error::new(format!(
            "{} is too far. Keep within {FARTHEST}.",
            quoted(text)
        ))
    })
}

impl LaidPulley {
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

    pub fn new(at: [f64; 2], size: Across) -> Self {
        Self {
            name: None,
            at,
            size,
            back: false,
            takes: None,
            motion: None,
            tension: None,
        }
    }

    /// An empty text takes an optional answer away. `bare` gives the unit of a bare number.
    pub fn set(&mut self, key: &str, text: &str, bare: impl Fn(Quantity) -> f64) -> Result<()> {
        let answer = |field: Field| {
            let notation = Notation {
                bare_unit: field.quantity().map_or(1.0, &bare),
                decimal_point: true,
            };
            Answer::read(field, text, notation).map(|understood| understood.answer)
        };
        let number = |field: Field| match answer(field)? {
            Answer::Number(number) => Ok(number),
            _ => Err(Error::new(format!("{key} must be a number."))),
        };
        let optional = |field: Field| (!text.is_empty()).then(|| number(field)).transpose();
        let length = |text: &str| signed(text, Quantity::Length, bare(Quantity::Length));
        match key.to_lowercase().as_str() {
            "name" => self.name = Some(text.to_owned()).filter(|name| !name.is_empty()),
            "x" => self.at[0] = length(text)?,
            "y" => self.at[1] = length(text)?,
            "diameter" => self.size = Across::Diameter(number(Field::DriverDiameter)?),
            "outside_diameter" => self.size = Across::Outside(number(Field::DriverDiameter)?),
            "teeth" => self.size = Across::Teeth(number(Field::DriverTeeth)?),
            "back" => self.back = answer(Field::FlatPulley)? == Answer::Flag(true),
            "power" => self.takes = optional(Field::Power)?.map(Takes::Power),
            "torque" => self.takes = optional(Field::Torque)?.map(Takes::Torque),
            "tension" => self.tension = optional(Field::Tension)?,
            "slide" | "pivot" if text.is_empty() => self.motion = None,
            "slide" => self.motion = Some(Motion::Slide(signed(text, Quantity::Angle, 1.0)?)),
            "pivot" => {
                let (x, y) = text
                    .split_once(' ')
                    .ok_or_else(|| Error::new("pivot needs an x and a y."))?;
                self.motion = Some(Motion::Pivot([
                    length(x.trim_end_matches([',', ';']))?,
                    length(y)?,
                ]));
            }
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

    pub(super) fn from_table(table: &DeTable) -> Result<Self> {
        let count = |keys: &[&str]| {
            table
                .keys()
                .filter(|key| keys.contains(&key.get_ref().to_lowercase().as_str()))
                .count()
        };
        let has_one_of_each = [
            &["x"][..],
            &["y"],
            &["diameter", "outside_diameter", "teeth"],
        ]
        .map(count)
            == [1; 3];
        let mut pulley = Self::new([0.0; 2], Across::Diameter(0.0));
        for (key, value) in table {
            let text = match value.get_ref() {
                DeValue::Array(items) => items
                    .iter()
                    .filter_map(|item| super::file::scalar(item.get_ref()))
                    .collect::<Vec<_>>()
                    .join(" "),
                value => super::file::scalar(value).unwrap_or_default(),
            };
            pulley
                .set(key.get_ref(), &text, |_| 1.0)
                .map_err(|error| error.within(key.get_ref()))?;
        }
        if !has_one_of_each || count(&["power", "torque"]) > 1 || count(&["slide", "pivot"]) > 1 {
            return Err(Error::new(
                "give x, y, and one of diameter, outside_diameter and teeth; at most one of power \
                 and torque, and of slide and pivot.",
            ));
        }
        Ok(pulley)
    }

    pub(super) fn to_toml(&self) -> String {
        let lines = [
            self.name
                .as_deref()
                .map(|name| format!("name = {}", toml::Value::from(name))),
            Some(format!("x = {}\ny = {}", self.at[0], self.at[1])),
            Some(match self.size {
                Across::Diameter(size) => format!("diameter = {size}"),
                Across::Outside(size) => format!("outside_diameter = {size}"),
                Across::Teeth(teeth) => format!("teeth = {teeth}"),
            }),
            self.back.then(|| "back = true".into()),
            self.takes.and_then(|takes| match takes {
                Takes::Power(power) => Some(format!("power = {power}")),
                Takes::Torque(torque) => Some(format!("torque = {torque}")),
                Takes::Unknown => None,
            }),
            self.motion.map(|motion| match motion {
                Motion::Slide(angle) => format!("slide = {angle}"),
                Motion::Pivot([x, y]) => format!("pivot = [{x}, {y}]"),
            }),
            self.tension.map(|tension| format!("tension = {tension}")),
        ];
        format!(
            "\n[[pulley]]\n{}\n",
            lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
        )
    }
}
