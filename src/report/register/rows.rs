//! A register's results as CSV or JSON, a row at a time.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;

use super::{ResultRow, Results, Summary};
use crate::engine::audit::Verdict;
use crate::engine::{Design, Key};
use crate::json;
use crate::text::ascii::Glyphs;
use crate::text::printable;
use crate::units::Units;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    DecimalPoint,
    /// With semicolons, and the byte order mark by which Excel knows UTF-8.
    DecimalComma,
}

pub struct CsvRows<W: Write> {
    out: csv::Writer<W>,
    dialect: Dialect,
    /// The values before the columns `findings` and `line`, and after them.
    early: Vec<Key>,
    late: Vec<Key>,
}

pub struct JsonRows<W> {
    out: W,
    own: Vec<String>,
    glyphs: Glyphs,
    started: bool,
}

/// A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe first.
pub fn as_text(cell: &str) -> Cow<'_, str> {
    let cell = match cell.contains('\n') {
        true => cell
            .split('\n')
            .map(printable)
            .collect::<Vec<_>>()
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

impl<W: Write> CsvRows<W> {
    pub fn new(mut out: W, own: &[String], dialect: Dialect) -> io::Result<Self> {
        let values = Key::ALL.iter().copied().filter(|key| key.in_json());
        let (late, early): (Vec<Key>, Vec<Key>) = values.partition(|key| key.is_late_column());
        let ours: Vec<&str> = ["name", "ok", "catalogue", "section", "belt"]
            .into_iter()
            .chain(early.iter().map(|key| key.name()))
            .chain(["findings", "line", "mode", "verdict"])
            .chain(late.iter().map(|key| key.name()))
            .collect();
        // Two columns of one name would hide one another from a script.
        let theirs = own.iter().map(|name| match ours.contains(&name.as_str()) {
            true => format!("{name} (input)"),
            false => as_text(name).into_owned(),
        });
        let mut builder = csv::WriterBuilder::new();
        if dialect == Dialect::DecimalComma {
            out.write_all("\u{feff}".as_bytes())?;
            builder.delimiter(b';');
        }
        let mut out = builder.buffer_capacity(1 << 16).from_writer(out);
        out.write_record(ours.iter().map(|name| (*name).to_owned()).chain(theirs))
            .map_err(io_error)?;
        Ok(Self {
            out,
            dialect,
            early,
            late,
        })
    }

    fn write_row(&mut self, row: &ResultRow) -> csv::Result<()> {
        let (out, design) = (&mut self.out, row.result.as_ref().ok());
        out.write_field(as_text(row.name).as_bytes())?;
        out.write_field(if design.is_some_and(Design::is_sound) {
            "true"
        } else {
            "false"
        })?;
        out.write_field(design.and_then(Design::catalogue).unwrap_or_default())?;
        out.write_field(as_text(design.and_then(Design::section).unwrap_or_default()).as_bytes())?;
        out.write_field(as_text(&design.and_then(Design::belt).unwrap_or_default()).as_bytes())?;
        write_values(out, &self.early, design, self.dialect)?;
        out.write_field(printable(&findings(row)).as_bytes())?;
        out.write_field(row.line.to_string())?;
        out.write_field(design.map_or("", Design::handling))?;
        out.write_field(Verdict::of(row.result).key())?;
        write_values(out, &self.late, design, self.dialect)?;
        out.write_record(row.own.iter().map(|cell| as_text(cell).into_owned()))
    }
}

impl<W: Write> Results for CsvRows<W> {
    fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        self.write_row(row).map_err(io_error)
    }

    fn finish(mut self: Box<Self>, _: &Summary) -> io::Result<()> {
        self.out.flush()
    }
}

impl<W: Write> JsonRows<W> {
    pub fn new(mut out: W, own: &[String], glyphs: Glyphs) -> io::Result<Self> {
        write!(out, "{{\"format\":{},\"designs\":[", json::FORMAT)?;
        Ok(Self {
            out,
            own: own.to_vec(),
            glyphs,
            started: false,
        })
    }
}

impl<W: Write> Results for JsonRows<W> {
    fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        let mut value = match row.result {
            Ok(design) => json::design(design),
            Err(error) => unreadable(&format!("line {}: {error}", row.line)),
        };
        value["name"] = json!(row.name);
        value["line"] = json!(row.line);
        value["mode"] = json!(row.result.as_ref().ok().map(Design::handling));
        value["verdict"] = json!(Verdict::of(row.result).key());
        value["columns"] = self
            .own
            .iter()
            .zip(&row.own)
            .map(|(name, cell)| (name.clone(), json!(cell)))
            .collect();
        let joint = if std::mem::replace(&mut self.started, true) {
            ","
        } else {
            ""
        };
        write!(
            self.out,
            "{joint}\n{}",
            json::text(&value, false, self.glyphs)
        )
    }

    fn finish(mut self: Box<Self>, _: &Summary) -> io::Result<()> {
        self.out.write_all(b"\n]}\n")?;
        self.out.flush()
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

/// Keeps the kind of the error, so that a closed pipe is known for what it is.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

fn write_values<W: Write>(
    out: &mut csv::Writer<W>,
    keys: &[Key],
    design: Option<&Design>,
    dialect: Dialect,
) -> csv::Result<()> {
    let mut digits = ryu::Buffer::new();
    for key in keys {
        let value = design.and_then(|design| design.get(*key));
        let written = value.map_or("", |value| digits.format_finite(value));
        let written = written.strip_suffix(".0").unwrap_or(written);
        match dialect {
            Dialect::DecimalPoint => out.write_field(written)?,
            Dialect::DecimalComma => out.write_field(written.replace('.', ","))?,
        }
    }
    Ok(())
}

fn findings(row: &ResultRow) -> String {
    let design = match row.result {
        Ok(design) => design,
        Err(error) => return format!("error input: line {}: {error}", row.line),
    };
    let mut findings = String::with_capacity(512);
    for finding in design.findings() {
        let joint = if findings.is_empty() { "" } else { " | " };
        findings.extend([
            joint,
            finding.level.name(),
            " ",
            finding.code(),
            ": ",
            &finding.phrase.show(Units::Metric),
        ]);
    }
    findings
}
