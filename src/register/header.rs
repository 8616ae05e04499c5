//! A register's header: which columns are job keys, in which units, and which are the user's own.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::error::{Error, Result};
use crate::job::Field;
use crate::text::{quoted, slug};
use crate::units::read::{is_unit, unit_advice, unit_size};

pub enum Column {
    /// With the size of the unit of its bare numbers.
    Job(Field, f64),
    Own,
    /// Beyond the header's last name.
    Unused,
}

pub struct Header {
    pub names: Vec<String>,
    pub columns: Vec<Column>,
}

fn field(name: &str) -> Option<Field> {
    static BY_NAME: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
        Field::ALL
            .iter()
            .flat_map(|field| [field.key(), field.label()].map(|name| (slug(name, ""), *field)))
            .collect()
    });
    Field::find(name).or_else(|| BY_NAME.get(&slug(name, "")).copied())
}

/// The field that a caption names, and its unit: `Power [hp]`, `power_kW`, `Centre distance in mm`.
pub fn job_key(caption: &str) -> Option<(Field, &str)> {
    let caption = caption.trim();
    if caption.len() > 60 || caption.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    if let Some((name, unit)) = caption.split_once(['[', '(']) {
        return Some((field(name)?, unit.trim_end_matches([']', ')']).trim()));
    }
    let mut splits = caption
        .match_indices([' ', '_', '/'])
        .map(|(at, _)| (&caption[..at], caption[at + 1..].trim()));
    let with_unit = splits.find_map(|(name, unit)| {
        Some(unit)
            .filter(|unit| is_unit(unit))
            .and_then(|unit| Some((field(name.trim_end_matches(" in"))?, unit)))
    });
    with_unit.or_else(|| Some((field(caption)?, "")))
}

impl Header {
    pub fn read(names: Vec<String>) -> Result<Self> {
        let used = names
            .iter()
            .rposition(|name| !name.trim().is_empty())
            .map_or(0, |last| last + 1);
        let mut columns: Vec<Column> = Vec::new();
        for (place, name) in names.iter().enumerate() {
            let Some((field, unit)) = job_key(name) else {
                columns.push(if place < used {
                    Column::Own
                } else {
                    Column::Unused
                });
                continue;
            };
            if columns
                .iter()
                .any(|column| matches!(column, Column::Job(earlier, _) if *earlier == field))
            {
                return Err(Error::new(format!(
                    "the header has {} twice. Keep one, or rename the other.",
                    field.key()
                )));
            }
            let size = match field.quantity().filter(|quantity| {
                !quantity.unit(Default::default()).0.is_empty() && !matches!(unit, "" | "-")
            }) {
                Some(quantity) => unit_size(unit, quantity).ok_or_else(|| {
                    Error::new(format!(
                        "the column {} has a unit that does not fit it. {}",
                        quoted(name),
                        unit_advice(quantity)
                    ))
                })?,
                None => 1.0,
            };
            columns.push(Column::Job(field, size));
        }
        Ok(Self { names, columns })
    }

    /// Takes a row that holds nothing but units, as some registers have below their header. False
    /// for any other row.
    pub fn take_units(&mut self, cells: &[String]) -> bool {
        let size = |(column, cell): (&Column, &String)| match (
            column,
            cell.trim().trim_matches(['[', ']', '(', ')']),
        ) {
            (Column::Job(field, _), unit) if !matches!(unit, "" | "-") => {
                unit_size(unit, field.quantity()?).map(Some)
            }
            _ => Some(None),
        };
        let sizes: Option<Vec<Option<f64>>> = self.columns.iter().zip(cells).map(size).collect();
        let Some(sizes) = sizes.filter(|sizes| sizes.iter().any(Option::is_some)) else {
            return false;
        };
        for (column, size) in self.columns.iter_mut().zip(sizes) {
            if let (Column::Job(_, bare_unit), Some(size)) = (column, size) {
                *bare_unit = size;
            }
        }
        true
    }

    pub fn own_names(&self) -> Vec<String> {
        let own = self
            .names
            .iter()
            .enumerate()
            .filter(|(place, _)| matches!(self.columns[*place], Column::Own));
        own.map(|(place, name)| {
            if name.trim().is_empty() {
                format!("column {}", place + 1)
            } else {
                name.trim().to_owned()
            }
        })
        .collect()
    }
}
