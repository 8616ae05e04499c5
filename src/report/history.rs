//! A drive's readings over time.

use serde_json::{Value, json};

use super::document::{Block, Grid, Role};
use crate::json::number;
use crate::log::entry::{LogEntry, ReadingVerdict};
use crate::log::{Standing, is_slack_again};
use crate::units::{Quantity, Units};

/// The cells of the chart below, within and above the range.
const BELOW: usize = 6;
const WITHIN: usize = 7;
const ABOVE: usize = 3;
const SLACK_AGAIN: &str =
    "! Found slack at two visits in a row. Check the grooves with a gauge, and look at the belts.";

impl From<ReadingVerdict> for Role {
    fn from(outcome: ReadingVerdict) -> Self {
        match outcome {
            ReadingVerdict::Right => Self::Ok,
            ReadingVerdict::Low | ReadingVerdict::High => Self::Warning,
            ReadingVerdict::NotJudged => Self::Dim,
        }
    }
}

impl Standing {
    pub fn due_words(self) -> String {
        if self.is_due {
            "now".into()
        } else {
            self.due.to_string()
        }
    }

    pub fn last_words(self) -> String {
        self.last
            .map(|(date, outcome)| format!("{date} {}", outcome.words()))
            .unwrap_or_default()
    }
}

/// The reading against the range that held on its day. One line below the other, they make a chart.
fn bar(entry: &LogEntry) -> Option<String> {
    let (tension, target, most) = (entry.tension?, entry.target?, entry.most?);
    let share = |from: f64, to: f64, cells: usize| {
        (((tension - from) / (to - from) * cells as f64) as usize).min(cells - 1)
    };
    let place = match entry.outcome {
        ReadingVerdict::Low => share(0.0, target, BELOW),
        ReadingVerdict::Right => BELOW + 1 + share(target, most, WITHIN),
        ReadingVerdict::High => BELOW + WITHIN + 2 + share(most, 2.0 * most, ABOVE),
        ReadingVerdict::NotJudged => return None,
    };
    let empty = format!(
        "{}[{}]{}",
        "─".repeat(BELOW),
        "=".repeat(WITHIN),
        "─".repeat(ABOVE)
    );
    Some(
        empty
            .chars()
            .enumerate()
            .map(|(at, cell)| if at == place { '●' } else { cell })
            .collect(),
    )
}

/// A drive's readings as a table, the oldest first.
pub fn blocks(entries: &[LogEntry], standing: Standing, units: Units) -> Vec<Block> {
    if entries.is_empty() {
        return vec![Role::Dim.text("There is no reading yet. It is due now.")];
    }
    let force = |value: Option<f64>| {
        value
            .map(|value| Quantity::Force.show(value, units))
            .unwrap_or_default()
    };
    let row = |entry: &LogEntry| {
        vec![
            entry.date.to_string(),
            entry.event.words().into(),
            entry.reading.clone(),
            force(entry.tension),
            force(entry.target),
            bar(entry).unwrap_or(entry.outcome.words().into()),
            entry.user.clone(),
        ]
    };
    let mut grid = Grid::new(
        &[
            "Date",
            "",
            ">Reading",
            ">Tension",
            ">Target",
            "slack  right tight",
            "By",
        ],
        entries.iter().map(row),
    );
    grid.optional = vec![6, 4];
    for (row, entry) in grid.rows.iter_mut().zip(entries) {
        row[5].role = entry.outcome.into();
    }
    let mut blocks = vec![Block::Grid(grid)];
    for entry in entries.iter().filter(|entry| !entry.note.is_empty()) {
        blocks.push(Block::Item(
            Role::Dim.span(entry.date.to_string()),
            entry.note.clone(),
        ));
    }
    blocks.extend(is_slack_again(entries).then(|| Role::Warning.text(SLACK_AGAIN)));
    blocks.push(Role::Text.text(format!("Due: {}.", standing.due_words())));
    blocks
}

pub fn json(name: &str, entries: &[LogEntry], standing: Standing) -> Value {
    let of_entry = |entry: &LogEntry| {
        json!({
            "date": entry.date.to_string(), "event": entry.event.key(), "reading": entry.reading, "tension": entry.tension.map(number), "target": entry.target.map(number),
            "max_tension": entry.most.map(number), "belt": entry.belt, "verdict": entry.outcome.key(), "user": entry.user, "note": entry.note,
        })
    };
    json!({ "name": name, "due": standing.due.to_string(), "slack_again": is_slack_again(entries), "entries": entries.iter().map(of_entry).collect::<Value>() })
}
