//! The results of a plant register, a row at a time.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::json;

use crate::engine::{Design, Key};
use crate::error::Result;
use crate::json;
use crate::text::ascii::Glyphs;
use crate::text::printable;
use crate::units::Units;

pub struct ResultRow<'a> {
    pub line: u64,
    pub name: &'a str,
    /// The cells of the user's own columns.
    pub own: Vec<&'a str>,
    pub result: &'a Result<Design>,
}

/// The values before the columns `findings` and `line`, and after them.
pub struct Columns {
    early: Vec<Key>,
    late: Vec<Key>,
}

pub enum Results<W: Write> {
    Csv {
        out: Box<csv::Writer<W>>,
        keys: Columns,
        findings: String,
    },
    Json {
        out: W,
        own: Vec<String>,
        glyphs: Glyphs,
        started: bool,
    },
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

impl<W: Write> Results<W> {
    pub fn csv(out: W, own: &[String]) -> io::Result<Self> {
        let values = Key::ALL.iter().copied().filter(|key| key.in_json());
        let (late, early) = values.partition(|key| key.is_late_column());
        let keys = Columns { early, late };
        let ours: Vec<&str> = ["name", "ok", "catalogue", "section", "belt"]
            .into_iter()
            .chain(keys.early.iter().map(|key| key.name()))
            .chain(["findings", "line"])
            .chain(keys.late.iter().map(|key| key.name()))
            .collect();
        // Two columns of one name would hide one another from a script.
        let theirs = own.iter().map(|name| {
            if ours.contains(&name.as_str()) {
                format!("{name} (input)")
            } else {
                as_text(name).into_owned()
            }
        });
        let mut out = csv::WriterBuilder::new()
            .buffer_capacity(1 << 16)
            .from_writer(out);
        out.write_record(ours.iter().map(|name| (*name).to_owned()).chain(theirs))
            .map_err(io_error)?;
        Ok(Self::Csv {
            out: Box::new(out),
            keys,
            findings: String::new(),
        })
    }

    pub fn json(mut out: W, own: &[String], glyphs: Glyphs) -> io::Result<Self> {
        write!(out, "{{\"format\":{},\"designs\":[", json::FORMAT)?;
        Ok(Self::Json {
            out,
            own: own.to_vec(),
            glyphs,
            started: false,
        })
    }

    pub fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        match self {
            Self::Csv {
                out,
                keys,
                findings,
            } => write_csv(out, keys, findings, row).map_err(io_error),
            Self::Json {
                out,
                own,
                glyphs,
                started,
            } => {
                let mut value = match row.result {
                    Ok(design) => json::design(design),
                    Err(error) => unreadable(&format!("line {}: {error}", row.line)),
                };
                value["name"] = json!(row.name);
                value["line"] = json!(row.line);
                value["columns"] = own
                    .iter()
                    .zip(&row.own)
                    .map(|(name, cell)| (name.clone(), json!(cell)))
                    .collect();
                let joint = if std::mem::replace(started, true) {
                    ","
                } else {
                    ""
                };
                write!(out, "{joint}\n{}", json::text(&value, false, *glyphs))
            }
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Csv { mut out, .. } => out.flush(),
            Self::Json { mut out, .. } => out.write_all(b"\n]}\n").and_then(|()| out.flush()),
        }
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
) -> csv::Result<()> {
    let mut digits = ryu::Buffer::new();
    for key in keys {
        let value = design.and_then(|design| design.get(*key));
        let written = value.map_or("", |value| digits.format_finite(value));
        out.write_field(written.strip_suffix(".0").unwrap_or(written))?;
    }
    Ok(())
}

fn write_csv<W: Write>(
    out: &mut csv::Writer<W>,
    keys: &Columns,
    findings: &mut String,
    row: &ResultRow,
) -> csv::Result<()> {
    let design = row.result.as_ref().ok();
    out.write_field(as_text(row.name).as_bytes())?;
    out.write_field(if design.is_some_and(Design::is_sound) {
        "true"
    } else {
        "false"
    })?;
    out.write_field(design.and_then(Design::catalogue).unwrap_or_default())?;
    out.write_field(as_text(design.and_then(Design::section).unwrap_or_default()).as_bytes())?;
    out.write_field(as_text(&design.and_then(Design::belt).unwrap_or_default()).as_bytes())?;
    write_values(out, &keys.early, design)?;
    findings.clear();
    match row.result {
        Ok(design) => {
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
        }
        Err(error) => findings.push_str(&format!("error input: line {}: {error}", row.line)),
    }
    out.write_field(printable(findings).as_bytes())?;
    out.write_field(row.line.to_string())?;
    write_values(out, &keys.late, design)?;
    out.write_record(row.own.iter().map(|cell| as_text(cell).into_owned()))
}
