//! The section chart as text: a field of one letter for each section, over a logarithmic axis.

use super::document::{Block, Fields, Line, Role, Span};
use super::summary::Shown;
use super::typeset::Typesetter;
use crate::catalogue::Catalogues;
use crate::engine::Key;

const SPEED_WIDTH: usize = 5;
const WIDEST: usize = 60;
/// The axis begins this far below the least limit.
const LEAD_IN: f64 = 3.0;
/// Labels for the axis, as far as they have room: whole powers of ten first.
const TICKS: [f64; 10] = [0.01, 0.1, 1.0, 10.0, 100.0, 1000.0, 0.3, 3.0, 30.0, 300.0];

impl Shown<'_> {
    pub fn section_chart(self, catalogues: &Catalogues) -> Option<Block> {
        let (unit, kilowatts_per_unit) = Key::DesignPower.quantity().unit(self.units);
        Some(Block::Fields(Fields {
            chart: self.design.section_chart(catalogues)?,
            unit,
            kilowatts_per_unit,
        }))
    }
}

/// A section's last letter, or else its first, where that tells them apart; or else its place.
fn letters(sections: &[String]) -> Vec<char> {
    let by = |letter: fn(&String) -> Option<char>| {
        let letters: Vec<char> = sections.iter().filter_map(letter).collect();
        let is_new = |(place, letter): (usize, &char)| !letters[..place].contains(letter);
        letters.iter().enumerate().all(is_new).then_some(letters)
    };
    by(|name| name.chars().last())
        .or_else(|| by(|name| name.chars().next()))
        .unwrap_or_else(|| ('a'..='z').take(sections.len()).collect())
}

pub fn lines(fields: &Fields, setter: Typesetter) -> Vec<Line> {
    let chart = &fields.chart;
    let columns = setter.width.clamp(16, WIDEST) - SPEED_WIDTH - 1;
    let limits = || {
        chart
            .rows
            .iter()
            .flat_map(|row| &row.limits)
            .filter(|limit| **limit > 0.0)
    };
    let low = limits().fold(chart.design_power, |least, limit| least.min(*limit)) / LEAD_IN;
    let high = limits().fold(chart.design_power, |most, limit| most.max(*limit));
    let per_column = (high / low).ln() / columns as f64;
    let column_of = |power: f64| (((power / low).ln() / per_column) as usize).min(columns - 1);
    let letters = letters(&chart.sections);
    let mut lines = setter.hang(
        Vec::new(),
        Role::Accent,
        &format!("Section by rpm and {}", fields.unit),
    );
    for row in &chart.rows {
        let cell = |column: usize| -> Span {
            let power = low * ((column as f64 + 0.5) * per_column).exp();
            match row.limits.iter().position(|limit| *limit >= power) {
                _ if row.is_of_the_drive && column == column_of(chart.design_power) => {
                    setter.span(Role::Accent, "●")
                }
                Some(place) if place % 2 == 0 => Role::Text.span(letters[place]),
                Some(place) => Role::Dim.span(letters[place]),
                None => Role::Text.span(" "),
            }
        };
        let speed = Role::Dim.span(format!("{:>SPEED_WIDTH$.0}", row.speed));
        let lead = [speed, setter.span(Role::Border, "│")];
        lines.push(lead.into_iter().chain((0..columns).map(cell)).collect());
    }
    let is_on_axis = |tick: &f64| (low..=high).contains(&(tick * fields.kilowatts_per_unit));
    let ticks = TICKS.into_iter().filter(is_on_axis);
    let axis = axis(
        ticks.map(|tick| (column_of(tick * fields.kilowatts_per_unit), tick)),
        columns,
    );
    lines.push(vec![Role::Dim.span(format!("{:SPEED_WIDTH$} {axis}", ""))]);
    let key = |(letter, name): (&char, &String)| format!("{letter}={name}");
    let legend = Vec::from_iter(letters.iter().zip(&chart.sections).map(key)).join(" ");
    lines.extend(setter.hang(Vec::new(), Role::Dim, &format!("{legend} ●=this duty")));
    lines
}

/// Each label is centred on its column.
fn axis(ticks: impl Iterator<Item = (usize, f64)>, columns: usize) -> String {
    let mut axis = " ".repeat(columns);
    for (column, tick) in ticks {
        let label = tick.to_string();
        let start = column
            .saturating_sub(label.len() / 2)
            .min(columns - label.len());
        let around = start.saturating_sub(1)..(start + label.len() + 1).min(columns);
        if axis[around].trim().is_empty() {
            axis.replace_range(start..start + label.len(), &label);
        }
    }
    axis
}
