//! Puts a traced value into words: its formula in symbols and in numbers, and its source.

use super::sheet::{Origin, Traced};
use super::{Design, Key};
use crate::units::arithmetic::evaluate;
use crate::units::{Units, significant};

/// Enough for a colleague with a calculator to arrive at the same result.
const DIGITS: i32 = 5;

/// Values that follow from others by plain arithmetic or physics, and that no catalogue should be credited with.
const OUR_OWN: [Key; 14] = [
    Key::Power,
    Key::Small,
    Key::Large,
    Key::SmallTeeth,
    Key::SmallSpeed,
    Key::TableRatio,
    Key::SpeedError,
    Key::SpeedShare,
    Key::Capacity,
    Key::Margin,
    Key::ActualServiceFactor,
    Key::BeltMass,
    Key::NewFrequency,
    Key::MeasuredTension,
];

/// Replaces each `{key}` in a template.
fn fill(template: &str, mut with: impl FnMut(Key) -> Option<String>) -> String {
    let mut parts = template.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_once('}').unwrap_or((part, ""));
        filled.push_str(
            &Key::named(name)
                .and_then(&mut with)
                .unwrap_or_else(|| format!("{{{name}}}")),
        );
        filled.push_str(rest);
    }
    filled
}

impl Design {
    /// The values that a formula names, each once.
    pub(crate) fn operands(&self, template: &str) -> Vec<Key> {
        let mut keys: Vec<Key> = Vec::new();
        fill(template, |key| {
            keys.extend(
                self.sheet
                    .operand(key)
                    .map(|(key, _)| key)
                    .filter(|key| !keys.contains(key)),
            );
            None
        });
        keys
    }

    pub(crate) fn in_symbols(&self, formula: &str) -> String {
        fill(formula, |key| {
            Some(
                self.sheet
                    .operand(key)?
                    .0
                    .symbol(self.procedure())
                    .to_owned(),
            )
        })
    }

    pub(crate) fn in_numbers(&self, formula: &str) -> String {
        fill(formula, |key| {
            Some(significant(self.sheet.operand(key)?.1, DIGITS))
        })
    }

    /// Works a formula out, with `instead` giving other values for some of its operands.
    pub(crate) fn work_out(
        &self,
        formula: &str,
        instead: impl Fn(Key) -> Option<f64>,
    ) -> Option<f64> {
        evaluate(&fill(formula, |key| {
            Some(format!(
                "({})",
                instead(key).or(Some(self.sheet.operand(key)?.1))?
            ))
        }))
        .ok()
    }

    /// A text with this drive's values in it, each with its unit.
    pub(crate) fn in_words(&self, template: &str, units: Units) -> String {
        fill(template, |key| {
            Some(key.quantity().show(self.get(key)?, units))
        })
    }

    /// The sum of a reading's cells, each times its weight; nothing where it is a single cell.
    pub(crate) fn interpolation(&self, traced: &Traced) -> Option<String> {
        let Origin::Table(table, reading) = &traced.origin else {
            return None;
        };
        let term = |cell: crate::catalogue::Cell| {
            Some(format!(
                "{}·{}",
                significant(cell.weight, 4),
                table.cell(cell.row, cell.column)?
            ))
        };
        let terms: Vec<String> = reading.cells().filter_map(term).collect();
        let in_watts = self
            .get(traced.key)
            .is_some_and(|value| value < reading.value / 2.0);
        let sum = terms.join(" + ").replace("+ -", "− ");
        (terms.len() > 1).then(|| {
            if in_watts {
                format!("({sum})/1000")
            } else {
                sum
            }
        })
    }

    /// The publication and table that a value comes from, or who decided it.
    pub(crate) fn source(&self, traced: &Traced) -> String {
        let (publication, figures) = self.section.as_ref().map_or(("", ""), |section| {
            (&section.range.publication, &section.source)
        });
        match &traced.origin {
            Origin::Given => "given".into(),
            Origin::Chosen => "chosen by Beltwright".into(),
            Origin::Calculated
                if publication.is_empty()
                    || !traced.shortcut.is_empty()
                    || OUR_OWN.contains(&traced.key) =>
            {
                "calculated".into()
            }
            Origin::Calculated => format!("calculated, in the procedure of {publication}"),
            Origin::Section => format!("{publication}, {figures}"),
            Origin::Table(table, _) if table.source.starts_with("ContiTech") => {
                table.source.clone()
            }
            Origin::Table(table, _) => {
                format!(
                    "{}, {}",
                    table.inherited_from.as_deref().unwrap_or(publication),
                    table.source
                )
            }
            Origin::Elsewhere(source) => (*source).into(),
        }
    }

    /// The departures from the print that a value rests on.
    pub(crate) fn corrections(&self, traced: &Traced) -> Vec<String> {
        let Some(section) = &self.section else {
            return Vec::new();
        };
        let mark = self
            .get(Key::Length)
            .and_then(|length| section.stock_at(length))
            .map(|stock| stock.mark.to_string());
        let (list, row) = match (&traced.origin, traced.key) {
            (Origin::Table(table, reading), _) => {
                return table
                    .corrections_of(reading)
                    .map(ToString::to_string)
                    .collect();
            }
            (_, Key::UnitMass) => (&section.corrections, "mass"),
            (_, Key::FlatAddition) => (&section.corrections, "flat_addition"),
            (_, Key::Frequency) => (&section.range.corrections, "frequency formula"),
            (_, Key::TwistCentre) => (&section.range.corrections, "twisted drives"),
            (_, Key::Length) => (
                &section.lengths.corrections,
                mark.as_deref().unwrap_or("none"),
            ),
            _ => return Vec::new(),
        };
        list.iter()
            .filter(|correction| correction.row == row)
            .map(ToString::to_string)
            .collect()
    }
}
