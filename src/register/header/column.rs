//! How one column is read, before its neighbours are looked at.

use super::units::ColumnUnit;
use super::{Sample, Told};
use crate::error::{Error, Result};
use crate::job::Field;
use crate::register::captions::{Caption, Strength, vocabulary};
use crate::text::quoted;
use crate::units::Units;
use crate::units::read::unit_advice;

/// What a file of our results still says of the drives. All else of ours in it was calculated.
const STILL_INPUT: [Field; 9] = [
    Field::Name,
    Field::Catalogue,
    Field::Belt,
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::Power,
    Field::DriverSpeed,
];
/// A longer cell under "Section" is a part of the plant.
const LONGEST_SECTION: usize = 4;

#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    pub caption: String,
    pub reading: ColumnUse,
    pub is_hidden: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ColumnUse {
    Input(InputColumn),
    Own,
    /// Not read, though it may be meant for this key.
    NearMiss(Field),
    /// One of our own results, which is calculated anew.
    Result,
    /// The column lies beyond the header's last caption.
    Unused,
}

#[derive(Debug, Clone, PartialEq)]
pub struct InputColumn {
    pub field: Field,
    pub(super) strength: Strength,
    /// The unit of the column's bare numbers, where the register names one.
    pub unit: Option<ColumnUnit>,
    pub is_outside: bool,
}

impl Column {
    pub fn input(&self) -> Option<&InputColumn> {
        match &self.reading {
            ColumnUse::Input(input) => Some(input),
            _ => None,
        }
    }

    pub(super) fn input_mut(&mut self) -> Option<&mut InputColumn> {
        match &mut self.reading {
            ColumnUse::Input(input) => Some(input),
            _ => None,
        }
    }

    pub(super) fn field(&self) -> Option<Field> {
        Some(self.input()?.field)
    }

    /// A column that version 1.0 did not read stays among the results.
    pub fn passes_through(&self) -> bool {
        match &self.reading {
            ColumnUse::Input(input) => {
                input.strength != Strength::Key || vocabulary().is_later_key(input.field)
            }
            ColumnUse::Own | ColumnUse::NearMiss(_) => true,
            ColumnUse::Result | ColumnUse::Unused => false,
        }
    }

    pub fn describe(&self) -> String {
        match &self.reading {
            ColumnUse::Input(input) => input.describe(),
            ColumnUse::NearMiss(field) => format!("not read; did you mean {}?", field.key()),
            ColumnUse::Result => "our own result; calculated anew".into(),
            ColumnUse::Own => "your own column".into(),
            ColumnUse::Unused => "not read".into(),
        }
    }
}

impl InputColumn {
    fn describe(&self) -> String {
        let unit = match (&self.unit, self.field.quantity()) {
            (Some(unit), _) if unit.size != 1.0 => &unit.name,
            (_, Some(quantity)) => quantity.unit(Units::Metric).0,
            (_, None) => "",
        };
        let mut words = self.field.key().to_owned();
        if !unit.is_empty() {
            words += &format!(" [{unit}]");
        }
        if self.is_outside {
            words += " over the rim";
        }
        words
    }
}

impl ColumnUse {
    fn input(text: &str, caption: &Caption, field: Field, strength: Strength) -> Result<Self> {
        let unit = ColumnUnit::of(field, caption.unit.as_deref()).map_err(|quantity| {
            Error::new(format!(
                "the column {} has a unit that does not fit it. {}",
                quoted(text),
                unit_advice(quantity)
            ))
        })?;
        Ok(Self::Input(InputColumn {
            field,
            strength,
            unit,
            is_outside: caption.is_outside && field.takes_pulley_marking(),
        }))
    }

    pub(super) fn as_told(text: &str, told: &Told) -> Result<Self> {
        let Some(field) = told.field else {
            return Ok(Self::Own);
        };
        let mut caption = Caption::new(text);
        caption.unit = told.unit.clone().or(caption.unit);
        Self::input(text, &caption, field, Strength::Told)
    }

    pub(super) fn among_results(text: &str, place: usize, sample: &Sample) -> Self {
        let is_still_input = |input: &InputColumn| {
            STILL_INPUT.contains(&input.field) && input.strength == Strength::Key
        };
        match Self::by_caption(text, place, sample) {
            Ok(Self::Input(input)) if is_still_input(&input) => Self::Input(input),
            _ => Self::Result,
        }
    }

    pub(super) fn by_caption(text: &str, place: usize, sample: &Sample) -> Result<Self> {
        let caption = Caption::new(text);
        let meanings = caption.meanings();
        for meaning in &meanings {
            if !sample.bears_out(place, meaning, caption.unit.is_some()) {
                continue;
            }
            let read = Self::input(text, &caption, meaning.field, meaning.strength);
            if read.is_ok() || meaning.strength == Strength::Key {
                return read;
            }
        }
        let is_part_of_plant = || sample.cells(place).all(|cell| cell.len() > LONGEST_SECTION);
        Ok(match meanings.first().map(|meaning| meaning.field) {
            // What is not a kind of machine is that machine's name.
            Some(Field::Machine) if caption.says("machine") && !caption.says("type") => {
                Self::input(text, &caption, Field::Name, Strength::Weak)?
            }
            Some(Field::Section) if is_part_of_plant() => Self::Own,
            Some(field) => Self::NearMiss(field),
            None => match caption.near_misses().first() {
                Some(field) => Self::NearMiss(*field),
                None => Self::Own,
            },
        })
    }
}
