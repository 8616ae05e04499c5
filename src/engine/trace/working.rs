//! Puts a traced value into words: its formula in symbols and in numbers, and its source.

use super::record::{Origin, Traced};
use crate::catalogue::{Cell, Correction};
use crate::engine::{Design, Key};
#[cfg(feature = "cli")]
use crate::units::arithmetic::evaluate;
use crate::units::{Units, significant};

/// So many digits let a colleague with a calculator arrive at the same result.
const DIGITS: i32 = 5;

/// Replaces each `{key}` in a template.
fn fill(template: &str, mut with: impl FnMut(Key) -> Option<String>) -> String {
    let mut parts = template.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_once('}').unwrap_or((part, ""));
        let value = Key::named(name).and_then(&mut with);
        filled.push_str(&value.unwrap_or_else(|| format!("{{{name}}}")));
        filled.push_str(rest);
    }
    filled
}

impl Design {
    /// The values that a formula names, each once.
    #[cfg(feature = "cli")]
    pub(crate) fn operands(&self, template: &str) -> Vec<Key> {
        let mut keys: Vec<Key> = Vec::new();
        fill(template, |key| {
            if self.get(key).is_some() && !keys.contains(&key) {
                keys.push(key);
            }
            None
        });
        keys
    }

    pub(crate) fn in_symbols(&self, formula: &str) -> String {
        fill(formula, |key| Some(key.symbol(self.procedure()).to_owned()))
    }

    pub(crate) fn in_numbers(&self, formula: &str) -> String {
        fill(formula, |key| Some(significant(self.get(key)?, DIGITS)))
    }

    /// Works a formula out, with `instead` giving other values for some of its operands.
    #[cfg(feature = "cli")]
    pub(crate) fn work_out(
        &self,
        formula: &str,
        instead: impl Fn(Key) -> Option<f64>,
    ) -> Option<f64> {
        let number = |key: Key| {
            let own = self.get(key)?;
            Some(format!("({})", instead(key).unwrap_or(own)))
        };
        evaluate(&fill(formula, number)).ok()
    }

    /// A text with this drive's values in it, each with its unit.
    pub(crate) fn in_words(&self, template: &str, units: Units) -> String {
        fill(template, |key| {
            Some(key.quantity().show(self.get(key)?, units))
        })
    }

    /// The publication and table that a value comes from, or who decided it.
    pub(crate) fn source(&self, traced: &Traced) -> String {
        let publication = self
            .section
            .as_ref()
            .map(|section| &section.range.publication);
        match (&traced.origin, publication) {
            (Origin::Given, _) => "given".into(),
            (Origin::Chosen, _) => "chosen by Beltwright".into(),
            (Origin::Restated, _) => "taken over from the rest of the drive".into(),
            (Origin::Elsewhere(source), _) => (*source).into(),
            (Origin::Cited(source), _) => source.clone(),
            (Origin::Derived, _) | (_, None) => "calculated".into(),
            (Origin::Calculated, Some(publication)) => {
                format!("calculated, in the procedure of {publication}")
            }
            (Origin::Section, Some(publication)) => match &self.section {
                Some(section) if !section.is_unrated() => {
                    format!("{publication}, {}", section.source)
                }
                Some(section) if traced.key == Key::UnitMass => section.source.clone(),
                _ => "the usual size of this section".into(),
            },
            (Origin::Table(table, _), Some(publication)) => table.citation(publication),
        }
    }

    /// The departures from the print that a value rests on.
    pub(crate) fn corrections<'a>(&'a self, traced: &'a Traced) -> Vec<&'a Correction> {
        if let Origin::Table(table, reading) = &traced.origin {
            return table.corrections_of(reading).collect();
        }
        let Some(section) = &self.section else {
            return Vec::new();
        };
        match traced.key {
            Key::UnitMass => section.corrections_of("mass").collect(),
            Key::FlatAddition => section.corrections_of("flat_addition").collect(),
            Key::Length => section.corrections_of_length(traced.value).collect(),
            key => section.range.corrections_of(key.name()).collect(),
        }
    }
}

impl Traced {
    /// An interpolation in words, along the first axis in which its cells differ.
    #[cfg(feature = "cli")]
    pub fn between(&self) -> Option<String> {
        let Origin::Table(table, reading) = &self.origin else {
            return None;
        };
        let labels = |cell: &Cell| {
            let mut labels = table.row_labels(cell.row);
            labels.extend(table.columns.get(cell.column).map(|label| &*label.text));
            labels
        };
        let cells = Vec::from_iter(reading.cells());
        let first = labels(cells.first()?);
        let axis = (0..first.len())
            .find(|axis| cells.iter().any(|cell| labels(cell)[*axis] != first[*axis]))?;
        let (near, far): (Vec<Cell>, Vec<Cell>) = cells
            .iter()
            .partition(|cell| labels(cell)[axis] == first[axis]);
        let (noun, unit) = match (self.key, table.second_labels.len(), axis) {
            (Key::Rating | Key::BasicRating | Key::Supplement, 0, 0)
            | (Key::Rating | Key::BasicRating, 1.., 2) => ("", " rpm"),
            (Key::Supplement, ..) | (Key::Rating | Key::BasicRating, 1.., 1) => ("ratio ", ""),
            (Key::Rating | Key::BasicRating, ..) => ("size ", ""),
            _ => ("", ""),
        };
        let end = |cells: &[Cell]| {
            let (mut sum, mut weight) = (0.0, 0.0);
            for cell in cells {
                sum += cell.weight * table.cell(cell.row, cell.column)?;
                weight += cell.weight;
            }
            Some(format!(
                "{} at {noun}{}",
                significant(sum / weight, 4),
                labels(cells.first()?)[axis]
            ))
        };
        let is_outside = cells.iter().any(|cell| cell.weight < 0.0);
        let relation = if is_outside {
            "in line with"
        } else {
            "between"
        };
        Some(format!(
            "{relation} {}{unit} and {}",
            end(&near)?,
            end(&far)?
        ))
    }

    /// The sum of a reading's cells, each times its weight; nothing where it is a single cell.
    pub fn interpolation(&self) -> Option<String> {
        let Origin::Table(table, reading) = &self.origin else {
            return None;
        };
        let term = |cell: Cell| {
            let value = table.cell(cell.row, cell.column)?;
            let sign = if cell.weight < 0.0 { '−' } else { '+' };
            Some((
                sign,
                format!("{}·{value}", significant(cell.weight.abs(), 4)),
            ))
        };
        let mut terms = reading.cells().filter_map(term);
        let (sign, first) = terms.next()?;
        let rest: String = terms
            .map(|(sign, term)| format!(" {sign} {term}"))
            .collect();
        let sum = format!("{}{first}{rest}", if sign == '+' { "" } else { "-" });
        match self.cells_per_unit {
            _ if rest.is_empty() => None,
            1.0 => Some(sum),
            multiple => Some(format!("({sum})/{multiple}")),
        }
    }
}
