//! The units of a register's bare numbers: in a row of their own, or by American custom.

use super::{Column, Header, Sample};
use crate::job::Field;
use crate::register::captions::{Caption, Strength, as_unit, vocabulary};
use crate::text::quoted;
use crate::units::read::unit_size;
use crate::units::{INCH, Quantity, Units};

/// In a register in horsepower, no such length is fewer mm than this, and none more inches.
const MOST_INCHES: [(Field, f64); 3] = [
    (Field::DriverDiameter, 40.0),
    (Field::DrivenDiameter, 40.0),
    (Field::CentreDistance, 130.0),
];

#[derive(Debug, Clone, PartialEq)]
pub struct ColumnUnit {
    pub name: String,
    /// The size of this unit in the metric one.
    pub size: f64,
}

impl ColumnUnit {
    /// Fails with the quantity that the unit does not fit.
    pub(super) fn of(field: Field, name: Option<&str>) -> Result<Option<Self>, Quantity> {
        let has_units = |quantity: &Quantity| !quantity.unit(Units::Metric).0.is_empty();
        let (Some(name), Some(quantity)) = (name, field.quantity().filter(has_units)) else {
            return Ok(None);
        };
        let size = unit_size(name, quantity).ok_or(quantity)?;
        let name = name.to_owned();
        Ok(Some(Self { name, size }))
    }
}

impl Header {
    /// A register in horsepower that names no unit for its sheaves has them in inches.
    pub(super) fn guess_inches(&mut self, sample: &Sample) {
        if !self.is_american(sample) {
            return;
        }
        let has_inch_sheaves = self.has_inch_sheaves(sample);
        for (field, most) in MOST_INCHES {
            let Some(place) = self.place_of(field) else {
                continue;
            };
            let input = self.columns[place].input_mut();
            // A job key is metric, but no inch sheaves stand so few mm apart.
            let may_be_inches = |strength: Strength| {
                strength != Strength::Key || (field == Field::CentreDistance && has_inch_sheaves)
            };
            let open = input.filter(|input| input.unit.is_none() && may_be_inches(input.strength));
            let (Some(input), Some(largest)) = (open, sample.largest(place)) else {
                continue;
            };
            if largest >= most {
                return;
            }
            let name = "in".into();
            input.unit = Some(ColumnUnit { name, size: INCH });
        }
    }

    fn has_inch_sheaves(&self, sample: &Sample) -> bool {
        let is_sheave = |cell: &str| {
            crate::catalogue::pulley::PulleyMarking::read(cell)
                .is_ok_and(|marking| marking.is_sheave())
                || cell.ends_with("in")
        };
        self.input_at(Field::DriverDiameter)
            .is_some_and(|(place, input)| {
                input.unit.as_ref().is_some_and(|unit| unit.size == INCH)
                    || sample.cells(place).any(is_sheave)
            })
    }

    fn is_american(&self, sample: &Sample) -> bool {
        let is_hp = |text: &str| text.to_lowercase().ends_with("hp");
        let has_horsepower = self.input_at(Field::Power).is_some_and(|(place, input)| {
            let is_captioned = input.unit.as_ref().is_some_and(|unit| is_hp(&unit.name));
            is_captioned || sample.cells(place).any(is_hp)
        });
        let says_sheave = |column: &Column| Caption::new(&column.caption).says("sheave");
        has_horsepower || self.columns.iter().any(says_sheave)
    }

    /// Takes a row of units, as some registers have below their header. False for any other row.
    pub fn take_units(&mut self, cells: &[String]) -> bool {
        if !self.is_row_of_units(cells) {
            return false;
        }
        for (column, cell) in self.columns.iter_mut().zip(cells) {
            if !vocabulary().is_empty(cell) && column.take_unit(cell).is_err() {
                self.oddities.push(format!(
                    "{} below {} is no unit for it, and is not used.",
                    quoted(cell),
                    quoted(&column.caption)
                ));
            }
        }
        true
    }

    pub fn is_row_of_units(&self, cells: &[String]) -> bool {
        let (mut has_unit, mut has_number) = (false, false);
        for (column, cell) in self.columns.iter().zip(cells) {
            let of_numbers = column.field().filter(|field| field.quantity().is_some());
            let Some(field) = of_numbers else {
                continue;
            };
            if vocabulary().is_empty(cell) {
                continue;
            }
            match as_unit(cell) {
                Some(name) => has_unit |= matches!(ColumnUnit::of(field, Some(&name)), Ok(Some(_))),
                None => has_number |= cell.contains(|c: char| c.is_ascii_digit()),
            }
        }
        has_unit && !has_number
    }
}

impl Column {
    fn take_unit(&mut self, cell: &str) -> Result<(), Quantity> {
        let Some(input) = self.input_mut() else {
            return Ok(());
        };
        let bare = cell.trim().trim_matches(['[', ']', '(', ')']);
        let written = Caption::new(&format!("({bare})"));
        input.is_outside |= written.is_outside && input.field.takes_pulley_marking();
        if let Some(unit) = ColumnUnit::of(input.field, written.unit.as_deref())? {
            input.unit = Some(unit);
        }
        Ok(())
    }
}
