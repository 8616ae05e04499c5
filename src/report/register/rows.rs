//! A register's results as CSV or JSON. Each row is spelt by itself, on any thread.

use std::borrow::Cow;

use serde_json::json;

use super::ResultRow;
use crate::engine::audit::Verdict;
use crate::engine::{Design, Key};
use crate::json;
use crate::text::ascii::Glyphs;
use crate::text::printable;
use crate::units::Units;

/// A format that is a head, a text for each row, and a tail.
pub trait Rows: Sync {
    fn head(&self) -> String;

    fn push_row(&self, row: &ResultRow, text: &mut String);

    /// What stands between two rows.
    fn joint(&self) -> &'static str {
        ""
    }

    fn tail(&self) -> &'static str {
        ""
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    DecimalPoint,
    /// With semicolons, and the byte order mark by which Excel knows UTF-8.
    DecimalComma,
}

pub struct CsvRows {
    dialect: Dialect,
    own: Vec<String>,
    /// The values before the columns `findings` and `line`, and after them.
    early: Vec<Key>,
    late: Vec<Key>,
}

pub struct JsonRows {
    pub own: Vec<String>,
    pub glyphs: Glyphs,
}

/// A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe first.
pub fn as_text(cell: &str) -> Cow<'_, str> {
    let cell = match cell.contains('\n') {
        true => Vec::from_iter(cell.split('\n').map(printable))
            .join("\n")
            .into(),
        false => printable(cell),
    };
    let is_number = || {
        cell[1..].starts_with(|c: char| c.is_ascii_digit())
            && cell[1..]
                .chars()
                .all(|c| c.is_ascii_digit() || ".,".contains(c))
    };
    match cell.trim_start().chars().next() {
        Some('+' | '-') if cell.starts_with(['+', '-']) && is_number() => cell,
        Some('=' | '+' | '-' | '@') => Cow::Owned(format!("'{cell}")),
        _ => cell,
    }
}

/// One line of CSV as it grows; the `csv` crate's writer would scan every number for quotes.
/// Every cell is followed by the separator, until the line is ended.
struct Line<'a> {
    text: &'a mut String,
    dialect: Dialect,
}

impl Line<'_> {
    fn separator(&self) -> char {
        match self.dialect {
            Dialect::DecimalPoint => ',',
            Dialect::DecimalComma => ';',
        }
    }

    fn push(&mut self, cell: &str) {
        let separator = self.separator();
        let is_special =
            |byte: u8| matches!(byte, b'"' | b'\n' | b'\r') || char::from(byte) == separator;
        if cell
            .bytes()
            .fold(false, |found, byte| found | is_special(byte))
        {
            self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.text.push_str(cell);
        }
        self.text.push(separator);
    }

    fn push_values(&mut self, keys: &[Key], design: Option<&Design>) {
        let (mut digits, mut whole) = (zmij::Buffer::new(), itoa::Buffer::new());
        for key in keys {
            let written = match design.and_then(|design| design.get(*key)) {
                None => "",
                // Many values are whole, and those are spelt much faster.
                Some(value) if value > 0.0 && f64::from(value as u32) == value => {
                    whole.format(value as u32)
                }
                Some(value) => digits.format_finite(value),
            };
            let written = written.strip_suffix(".0").unwrap_or(written);
            match self.dialect {
                Dialect::DecimalPoint => self.text.push_str(written),
                Dialect::DecimalComma => self.text.push_str(&written.replace('.', ",")),
            }
            self.text.push(self.separator());
        }
    }

    fn end(self) {
        self.text.pop();
        self.text.push('\n');
    }
}

impl CsvRows {
    pub fn new(own: Vec<String>, dialect: Dialect) -> Self {
        let values = Key::ALL.iter().copied().filter(|key| key.in_json());
        let early = values.filter(|key| !key.is_late_column()).collect();
        let late = Key::late_columns().collect();
        Self {
            dialect,
            own,
            early,
            late,
        }
    }

    fn line<'a>(&self, text: &'a mut String) -> Line<'a> {
        Line {
            text,
            dialect: self.dialect,
        }
    }
}

impl Rows for CsvRows {
    fn head(&self) -> String {
        let ours: Vec<&str> = ["name", "ok", "catalogue", "section", "belt"]
            .into_iter()
            .chain(self.early.iter().map(|key| key.name()))
            .chain(["findings", "line", "mode", "verdict"])
            .chain(self.late.iter().map(|key| key.name()))
            .collect();
        let mut text =
            String::from_iter((self.dialect == Dialect::DecimalComma).then_some('\u{feff}'));
        let mut line = self.line(&mut text);
        for name in &ours {
            line.push(name);
        }
        for name in &self.own {
            // Two columns of one name would hide one another from a script.
            match ours.contains(&name.as_str()) {
                true => line.push(&format!("{name} (input)")),
                false => line.push(&as_text(name)),
            }
        }
        line.end();
        text
    }

    fn push_row(&self, row: &ResultRow, text: &mut String) {
        let (mut line, design) = (self.line(text), row.result.as_ref().ok());
        line.push(&as_text(row.name));
        line.push(if design.is_some_and(Design::is_sound) {
            "true"
        } else {
            "false"
        });
        line.push(design.and_then(Design::catalogue).unwrap_or_default());
        line.push(&as_text(
            design.and_then(Design::section).unwrap_or_default(),
        ));
        line.push(&as_text(&design.and_then(Design::belt).unwrap_or_default()));
        line.push_values(&self.early, design);
        line.push(&printable(&findings(row)));
        line.push(&row.line.to_string());
        line.push(design.map_or("", |design| design.handling().key()));
        line.push(Verdict::of(row.result).key());
        line.push_values(&self.late, design);
        for cell in &row.own {
            line.push(&as_text(cell));
        }
        line.end();
    }
}

impl Rows for JsonRows {
    fn head(&self) -> String {
        format!("{{\"format\":{},\"designs\":[", json::FORMAT)
    }

    fn push_row(&self, row: &ResultRow, text: &mut String) {
        let mut value = match row.result {
            Ok(design) => json::design(design),
            Err(error) => unreadable(&format!("line {}: {error}", row.line)),
        };
        value["name"] = json!(row.name);
        value["line"] = json!(row.line);
        value["mode"] = json!(
            row.result
                .as_ref()
                .ok()
                .map(|design| design.handling().key())
        );
        value["verdict"] = json!(Verdict::of(row.result).key());
        let own = self.own.iter().zip(&row.own);
        value["columns"] = own
            .map(|(name, cell)| (name.clone(), json!(cell)))
            .collect();
        text.push('\n');
        text.push_str(&json::text(&value, false, self.glyphs));
    }

    fn joint(&self) -> &'static str {
        ","
    }

    fn tail(&self) -> &'static str {
        "\n]}\n"
    }
}

fn unreadable(message: &str) -> serde_json::Value {
    json!({
        "format": json::FORMAT,
        "ok": false,
        "catalogue": null,
        "section": null,
        "belt": null,
        "values": {},
        "findings": [json::finding("error", "input", message)],
    })
}

fn findings(row: &ResultRow) -> String {
    let design = match row.result {
        Ok(design) => design,
        Err(error) => return format!("error input: line {}: {error}", row.line),
    };
    let mut findings = String::with_capacity(512);
    for finding in design.findings() {
        let joint = if findings.is_empty() { "" } else { " | " };
        findings.extend([joint, finding.level.name(), " ", finding.code(), ": "]);
        finding.push_text(&mut findings, Units::Metric);
    }
    findings
}
