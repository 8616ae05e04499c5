//! A register's results as CSV or JSON. Each row is spelt by itself, on any thread.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::json;

use super::{ResultColumns, ResultRow};
use crate::engine::audit::Verdict;
use crate::engine::{Design, Key};
use crate::json;
use crate::register::account::Account;
use crate::text::ascii::Glyphs;
use crate::text::printable;
use crate::units::Units;

/// Room for a usual line. A longer one grows.
const LINE_BYTES: usize = 2048;

/// A format that is a head, a text for each row, and a tail.
pub trait RowFormat: Sync {
    fn head(&self) -> String;

    fn push_row(&self, row: &ResultRow, text: &mut String);

    /// What stands between two rows.
    fn joint(&self) -> &'static str {
        ""
    }

    fn tail(&self, _account: &Account) -> String {
        String::new()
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
    columns: ResultColumns,
    /// The values before the column `findings`, after `verdict`, and after the user's own.
    values: [Vec<Key>; 3],
}

pub struct JsonRows {
    pub glyphs: Glyphs,
}

/// A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe first.
pub fn as_text(cell: &str) -> Cow<'_, str> {
    let cell = if cell.contains('\n') {
        Vec::from_iter(cell.split('\n').map(printable))
            .join("\n")
            .into()
    } else {
        printable(cell)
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

/// The cells of one line.
struct CsvLine {
    cells: csv::StringRecord,
    dialect: Dialect,
}

impl CsvLine {
    fn new(dialect: Dialect) -> Self {
        Self {
            cells: csv::StringRecord::with_capacity(LINE_BYTES, 128),
            dialect,
        }
    }

    fn push(&mut self, cell: &str) {
        self.cells.push_field(cell);
    }

    fn push_values(&mut self, keys: &[Key], design: Option<&Design>) {
        let mut written = String::new();
        for key in keys {
            written.clear();
            if let Some(value) = design.and_then(|design| design.get(*key)) {
                // Writing to a string cannot fail.
                _ = write!(written, "{value}");
            }
            match self.dialect {
                Dialect::DecimalPoint => self.push(&written),
                Dialect::DecimalComma => self.push(&written.replace('.', ",")),
            }
        }
    }

    fn add_to(self, text: &mut String) {
        let separator = match self.dialect {
            Dialect::DecimalPoint => b',',
            Dialect::DecimalComma => b';',
        };
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator)
            .buffer_capacity(LINE_BYTES)
            .from_writer(Vec::new());
        // Writing to memory cannot fail.
        if writer
            .write_byte_record(self.cells.as_byte_record())
            .is_ok()
            && let Ok(line) = writer.into_inner()
            && let Ok(line) = str::from_utf8(&line)
        {
            text.push_str(line);
        }
    }
}

impl CsvRows {
    pub fn new(columns: ResultColumns, dialect: Dialect) -> Self {
        Self {
            dialect,
            columns,
            values: Key::columns(),
        }
    }
}

impl RowFormat for CsvRows {
    fn head(&self) -> String {
        let [early, late, latest] = self
            .values
            .each_ref()
            .map(|keys| keys.iter().map(|key| key.name()));
        let ours = Vec::from_iter(
            ["name", "ok", "catalogue", "section", "belt"]
                .into_iter()
                .chain(early)
                .chain(["findings", "line", "mode", "verdict"])
                .chain(late),
        );
        let mut text =
            String::from_iter((self.dialect == Dialect::DecimalComma).then_some('\u{feff}'));
        let (mut line, own) = (CsvLine::new(self.dialect), &self.columns.own);
        for name in &ours {
            line.push(name);
        }
        // Two columns of one name would hide one another from a script, so the later one is renamed.
        for name in own {
            if ours.contains(&name.as_str()) {
                line.push(&format!("{name} (input)"));
            } else {
                line.push(&as_text(name));
            }
        }
        for name in latest.chain(self.columns.further().into_iter().map(|[name, _]| name)) {
            if own.iter().any(|own| own == name) {
                line.push(&format!("{name} (result)"));
            } else {
                line.push(name);
            }
        }
        line.add_to(&mut text);
        text
    }

    fn push_row(&self, row: &ResultRow, text: &mut String) {
        let (mut line, design) = (CsvLine::new(self.dialect), row.result.as_ref().ok());
        line.push(&as_text(row.row.name()));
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
        line.push_values(&self.values[0], design);
        line.push(&printable(&findings(row)));
        line.push(&row.row.line().to_string());
        line.push(design.map_or("", |design| design.handling().key()));
        line.push(Verdict::of(row.result).key());
        line.push_values(&self.values[1], design);
        for cell in self.columns.own_cells(row.row) {
            line.push(&as_text(cell));
        }
        line.push_values(&self.values[2], design);
        for cell in self.columns.further_cells(row, Units::Metric) {
            line.push(&as_text(&cell));
        }
        line.add_to(text);
    }
}

impl RowFormat for JsonRows {
    fn head(&self) -> String {
        format!("{{\"format\":{},\"designs\":[", json::FORMAT)
    }

    fn push_row(&self, row: &ResultRow, text: &mut String) {
        let mut value = match row.result {
            Ok(design) => json::design(design),
            Err(error) => unreadable(&format!("line {}: {error}", row.row.line())),
        };
        value["name"] = json!(row.row.name());
        value["line"] = json!(row.row.line());
        value["mode"] = json!(
            row.result
                .as_ref()
                .ok()
                .map(|design| design.handling().key())
        );
        value["verdict"] = json!(Verdict::of(row.result).key());
        value["columns"] = row
            .row
            .own_cells()
            .map(|(name, cell)| (name.to_owned(), json!(cell)))
            .collect();
        if let Some(sheet) = &row.row.table.sheet {
            value["sheet"] = json!(sheet);
        }
        if let (Some(cure), Ok(failing)) = (row.cure, row.result) {
            value["cure"] = json::cure(cure, failing);
        }
        if let Some(standing) = row.standing {
            value["last_reading"] = json!(standing.last.map(|(date, _)| date.to_string()));
            value["due"] = json!(standing.due.to_string());
        }
        text.push('\n');
        text.push_str(&json::text(&value, false, self.glyphs));
    }

    fn joint(&self) -> &'static str {
        ","
    }

    fn tail(&self, account: &Account) -> String {
        let skipped = account.skipped.iter().map(
            |row| json!({ "sheet": row.sheet, "line": row.line, "reason": row.skip.reason() }),
        );
        format!(
            "\n],\"skipped\":{}}}\n",
            json::text(&skipped.collect(), false, self.glyphs)
        )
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
        Err(error) => return format!("error input: line {}: {error}", row.row.line()),
    };
    let mut findings = String::with_capacity(512);
    for finding in design.findings() {
        let joint = if findings.is_empty() { "" } else { " | " };
        findings.extend([joint, finding.level.name(), " ", finding.code(), ": "]);
        finding.push_text(&mut findings, Units::Metric);
    }
    findings
}
