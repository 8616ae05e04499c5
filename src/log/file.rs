//! The log as a CSV file. It is only ever appended to, in the form in which it was last saved.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use encoding_rs::{UTF_16BE, WINDOWS_1252};

use super::entry::{Event, LogEntry, ReadingVerdict};
use super::{Date, Order};
use crate::error::{Error, Result};
use crate::register::account::name_lines;
use crate::register::records::{CellRow, Records};
use crate::report::register::rows::as_text;
use crate::text::{decode, slug};
use crate::units::decimals;

/// The verdict comes after all figures, so a line that is torn before it is known to be torn.
const CAPTIONS: [&str; 11] = [
    "date",
    "drive",
    "event",
    "reading",
    "tension [N]",
    "target [N]",
    "at most [N]",
    "belt",
    "verdict",
    "user",
    "note",
];
/// The columns without which a line is no entry.
const NEEDED: [usize; 4] = [0, 1, 2, 8];
/// Excel reads a file as UTF-8 only if it begins with this mark.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Default)]
pub struct Content {
    pub entries: Vec<LogEntry>,
    pub warnings: Vec<String>,
}

/// How a log is written.
struct LogDialect {
    delimiter: u8,
    header_line: u64,
    width: usize,
    /// The place of each of our captions.
    places: [Option<usize>; CAPTIONS.len()],
}

fn as_utf8(bytes: &[u8]) -> std::borrow::Cow<'_, [u8]> {
    match decode::utf16(bytes) {
        Some(encoding) => encoding.decode(bytes).0.into_owned().into_bytes().into(),
        None => bytes
            .strip_prefix(BYTE_ORDER_MARK.as_bytes())
            .unwrap_or(bytes)
            .into(),
    }
}

impl LogDialect {
    fn of(text: &[u8]) -> Result<Self> {
        for delimiter in [b',', b';', b'\t'] {
            for row in Records::new(text, delimiter).flatten().take(20) {
                let place_of = |caption: &str| {
                    row.cells()
                        .iter()
                        .position(|cell| slug(cell, "") == slug(caption, ""))
                };
                let places = CAPTIONS.map(place_of);
                if NEEDED.iter().all(|column| places[*column].is_some()) {
                    return Ok(Self {
                        delimiter,
                        header_line: row.line,
                        width: row.cells().len(),
                        places,
                    });
                }
            }
        }
        Err(Error::new(format!(
            "this is no log of readings, or its header is changed. It must have the columns {}.",
            CAPTIONS.join(", ")
        )))
    }

    fn cell<'r>(&self, row: &'r CellRow, column: usize) -> &'r str {
        self.places[column]
            .and_then(|place| row.cells().get(place))
            .map_or("", |cell| cell.trim())
    }

    fn entry(&self, row: &CellRow, order: Order) -> Option<LogEntry> {
        let [
            date,
            drive,
            event,
            reading,
            tension,
            target,
            most,
            belt,
            verdict,
            user,
            note,
        ] = std::array::from_fn(|column| self.cell(row, column));
        let is =
            |cell: &str, words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        Some(LogEntry {
            date: Date::read(date, order)?,
            drive: Some(from_text(drive)).filter(|drive| !drive.is_empty())?,
            event: Event::ALL
                .into_iter()
                .find(|known| is(event, [known.key(), known.words()]))?,
            reading: from_text(reading),
            tension: newtons(tension)?,
            target: newtons(target)?,
            most: newtons(most)?,
            belt: from_text(belt),
            outcome: ReadingVerdict::ALL
                .into_iter()
                .find(|known| is(verdict, [known.key(), known.words()]))?,
            user: from_text(user),
            note: from_text(note),
        })
    }

    /// Entries are written in the order of their days, so the reading that keeps that order is right.
    /// `None` where both do, and give other dates.
    fn order_of_dates(&self, rows: &[CellRow], today: Date) -> Option<Order> {
        let dates = |order: Order| {
            Vec::from_iter(rows.iter().map(|row| Date::read(self.cell(row, 0), order)))
        };
        let is_in_doubt = |row: &CellRow| {
            self.cell(row, 0)
                .find(['/', '-'])
                .is_some_and(|end| end <= 2)
        };
        if !rows.iter().any(is_in_doubt) {
            return Some(Order::DayFirst);
        }
        let faults = |dates: &[Option<Date>]| {
            let impossible = dates
                .iter()
                .filter(|date| date.is_none_or(|date| date > today.after(1)))
                .count();
            (
                impossible,
                dates.windows(2).filter(|pair| pair[0] > pair[1]).count(),
            )
        };
        let (day_first, month_first) = (dates(Order::DayFirst), dates(Order::MonthFirst));
        match faults(&day_first).cmp(&faults(&month_first)) {
            std::cmp::Ordering::Less => Some(Order::DayFirst),
            std::cmp::Ordering::Greater => Some(Order::MonthFirst),
            std::cmp::Ordering::Equal => (day_first == month_first).then_some(Order::DayFirst),
        }
    }

    fn line(&self, entry: &LogEntry) -> String {
        let number = |value: Option<f64>| {
            let written = value.map(|value| decimals(value, 1)).unwrap_or_default();
            if self.delimiter == b';' {
                written.replace('.', ",")
            } else {
                written
            }
        };
        // One entry is one line, so that a torn one costs no other.
        let text = |text: &str| as_text(&text.replace(['\r', '\n'], " ")).into_owned();
        let values = [
            entry.date.to_string(),
            text(&entry.drive),
            entry.event.key().into(),
            text(&entry.reading),
            number(entry.tension),
            number(entry.target),
            number(entry.most),
            text(&entry.belt),
            entry.outcome.key().into(),
            text(&entry.user),
            text(&entry.note),
        ];
        let mut cells = vec![String::new(); self.width];
        for (place, value) in self.places.iter().zip(values) {
            let needs_quotes = value.contains(['"', char::from(self.delimiter)]);
            if let Some(place) = place {
                cells[*place] = if needs_quotes {
                    format!("\"{}\"", value.replace('"', "\"\""))
                } else {
                    value
                };
            }
        }
        cells.join(&char::from(self.delimiter).to_string()) + "\r\n"
    }
}

/// Takes off the apostrophe that keeps a spreadsheet from running a text.
fn from_text(cell: &str) -> String {
    cell.strip_prefix('\'')
        .filter(|rest| rest.trim_start().starts_with(['=', '+', '-', '@']))
        .unwrap_or(cell)
        .to_owned()
}

/// `None` where the cell holds no number. We write one decimal, so three digits after a sign are thousands.
fn newtons(cell: &str) -> Option<Option<f64>> {
    if cell.is_empty() {
        return Some(None);
    }
    let (whole, decimals) = cell
        .rsplit_once(['.', ','])
        .filter(|(_, decimals)| decimals.len() != 3)
        .unwrap_or((cell, "0"));
    let whole = whole.replace(['.', ',', ' ', '\'', '\u{a0}', '\u{202f}'], "");
    format!("{whole}.{decimals}")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0)
        .map(Some)
}

/// A log that does not exist is empty.
pub fn read(path: &Path, today: Date) -> Result<Content> {
    let mut bytes = Vec::new();
    let outcome = File::open(path).and_then(|mut file| {
        // Where the file system has no locks, a line that is just being written counts as torn.
        file.lock_shared().ok();
        file.read_to_end(&mut bytes)
    });
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Content::default()),
        Err(error) => return Err(decode::unreadable(&error).within(path.display())),
        Ok(_) => {}
    }
    parse(&bytes, today).map_err(|error| error.within(path.display()))
}

fn parse(bytes: &[u8], today: Date) -> Result<Content> {
    decode::refuse_binary(bytes)?;
    let text = as_utf8(bytes);
    if is_unbegun(&text) {
        return Ok(Content::default());
    }
    let form = LogDialect::of(&text)?;
    let mut records = Records::new(&text[..], form.delimiter);
    records.columns = form.width;
    let rows = Vec::from_iter(
        records
            .flatten()
            .filter(|row| row.line > form.header_line && !row.is_blank()),
    );
    let mut content = Content::default();
    let order = form.order_of_dates(&rows, today).unwrap_or_else(|| {
        let (order, words) = if form.delimiter == b',' { (Order::MonthFirst, "month") } else { (Order::DayFirst, "day") };
        content.warnings.push(format!("its dates can be read in two ways, and are read with the {words} first. Write them like 2026-03-31 to be sure."));
        order
    });
    let mut unread = Vec::new();
    for row in &rows {
        match form.entry(row, order) {
            Some(entry) => content.entries.push(entry),
            None => unread.push(row.line),
        }
    }
    if !unread.is_empty() {
        content.warnings.push(format!(
            "{} cannot be read. The rest of the log is read.",
            name_lines(&unread)
        ));
    }
    Ok(content)
}

fn header() -> String {
    CAPTIONS.join(",") + "\r\n"
}

/// True where the file is empty, or a kill cut it off within its header.
fn is_unbegun(text: &[u8]) -> bool {
    text.len() < header().len()
        && (header().as_bytes().starts_with(text) || text.trim_ascii().is_empty())
}

/// The entry is on the disk when this returns. Where it fails, the log is as it was.
pub fn append(path: &Path, entry: &LogEntry) -> io::Result<()> {
    let mut file = File::options()
        .read(true)
        .append(true)
        .create(true)
        .open(path)?;
    match file.lock() {
        Err(error) if error.kind() != io::ErrorKind::Unsupported => return Err(error),
        _ => {}
    }
    let mut old = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut old)?;
    let addition = addition(&old, entry).map_err(io::Error::other)?;
    if let Err(error) = file.write_all(&addition).and_then(|()| file.sync_all()) {
        file.set_len(old.len() as u64).ok();
        return Err(error);
    }
    // A new file is only safe once its folder knows it. Not every system lets a folder be synced.
    if old.is_empty()
        && let Ok(folder) = File::open(
            path.parent()
                .filter(|folder| folder.is_dir())
                .unwrap_or(Path::new(".")),
        )
    {
        folder.sync_all().ok();
    }
    Ok(())
}

fn addition(old: &[u8], entry: &LogEntry) -> Result<Vec<u8>> {
    decode::refuse_binary(old)?;
    let text = as_utf8(old);
    let mut added = String::new();
    let form = if is_unbegun(&text) {
        added += if old.is_empty() { BYTE_ORDER_MARK } else { "" };
        added += header()
            .strip_prefix(&*String::from_utf8_lossy(&text))
            .unwrap_or(&header());
        LogDialect::of(header().as_bytes())?
    } else {
        let last_line = text
            .rsplit(|byte| matches!(byte, b'\n' | b'\r'))
            .next()
            .unwrap_or_default();
        let has_open_quote = last_line.iter().filter(|byte| **byte == b'"').count() % 2 == 1;
        if !last_line.is_empty() {
            added += if has_open_quote { "\"\r\n" } else { "\r\n" };
        }
        LogDialect::of(&text)?
    };
    added += &form.line(entry);
    Ok(encoded_like(old, &added))
}

fn encoded_like(old: &[u8], text: &str) -> Vec<u8> {
    if let Some(encoding) = decode::utf16(old) {
        let to_bytes = if encoding == UTF_16BE {
            u16::to_be_bytes
        } else {
            u16::to_le_bytes
        };
        return text.encode_utf16().flat_map(to_bytes).collect();
    }
    // Each cell is decoded by itself, so a text that this code page lacks may stay UTF-8.
    let is_code_page =
        !old.starts_with(BYTE_ORDER_MARK.as_bytes()) && std::str::from_utf8(old).is_err();
    match WINDOWS_1252.encode(text) {
        (bytes, _, false) if is_code_page => bytes.into_owned(),
        _ => text.as_bytes().to_vec(),
    }
}
