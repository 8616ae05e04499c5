//! The sheets of an `.xlsx`, `.xls` or `.ods` file, as rows of text.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible};

use super::records::Record;
use crate::error::{Error, Result};
use crate::text::{decode, listed, quoted};

/// A workbook is held in memory, unlike a CSV file.
const MOST_PACKED: u64 = 20_000_000;
const MOST_UNPACKED: u64 = 100_000_000;
const ZIP: &[u8] = b"PK\x03\x04";
const OLD_EXCEL: &[u8] = b"\xd0\xcf\x11\xe0";

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Without the empty ones.
    pub rows: Vec<Record>,
}

pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(OLD_EXCEL)
}

fn too_large(limit: u64, state: &str) -> Error {
    Error::new(format!(
        "the workbook is larger than {} MB {state}. Save the sheet as CSV, which may be of any \
         length.",
        limit / 1_000_000
    ))
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "this cannot be read as a workbook ({cause}). Save it as .xlsx without a password, or as \
         CSV."
    ))
}

/// Every sheet, or the one that is named.
pub fn sheets(source: impl Read, wanted: Option<&str>) -> Result<Vec<Sheet>> {
    let mut bytes = Vec::new();
    source
        .take(MOST_PACKED + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| decode::unreadable(&error))?;
    if bytes.len() as u64 > MOST_PACKED {
        return Err(too_large(MOST_PACKED, "as it is stored"));
    }
    if bytes.starts_with(ZIP) {
        require_small_contents(&bytes)?;
    }
    let mut book =
        calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..])).map_err(unreadable)?;
    let mut listed_sheets = book.sheets_metadata().to_vec();
    listed_sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if let Some(wanted) = wanted {
        let names = listed(listed_sheets.iter().map(|sheet| quoted(&sheet.name)), "and");
        listed_sheets
            .retain(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
        if listed_sheets.is_empty() {
            return Err(Error::new(format!(
                "there is no sheet {}. The workbook has {names}.",
                quoted(wanted)
            )));
        }
    }
    let read = |sheet: calamine::Sheet| {
        let range = book.worksheet_range(&sheet.name).map_err(unreadable)?;
        let lines = u64::from(range.start().unwrap_or_default().0) + 1..;
        let filled = lines
            .zip(range.rows())
            .filter(|(_, cells)| cells.iter().any(|cell| *cell != Data::Empty));
        let rows = filled
            .map(|(line, cells)| Record {
                line,
                cells: Ok(texts(cells)),
            })
            .collect();
        Ok(Sheet {
            is_hidden: sheet.visible != SheetVisible::Visible,
            name: sheet.name,
            rows,
        })
    };
    listed_sheets.into_iter().map(read).collect()
}

/// The sizes that an archive states refuse most at once. They may be false, so the rest are
/// counted.
fn require_small_contents(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut left = MOST_UNPACKED;
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(unreadable)?;
        let size = match part.size() {
            stated if stated > left => stated,
            _ => io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(unreadable)?,
        };
        left = left
            .checked_sub(size)
            .ok_or_else(|| too_large(MOST_UNPACKED, "when unpacked"))?;
    }
    Ok(())
}

fn texts(cells: &[Data]) -> Vec<String> {
    let used = cells
        .iter()
        .rposition(|cell| *cell != Data::Empty)
        .map_or(0, |last| last + 1);
    cells[..used].iter().map(text).collect()
}

fn text(cell: &Data) -> String {
    match cell {
        // A formula leaves binary noise that the sheet does not show.
        Data::Float(number) => crate::units::significant(*number, 12),
        // As a serial number, a date would pass for a power or a speed.
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (.., hour, minute, _, _) if moment.is_duration() || moment.as_f64() < 1.0 => {
                format!("{hour:02}:{minute:02}")
            }
            (year, month, day, ..) => format!("{year}-{month:02}-{day:02}"),
        },
        other => other.to_string(),
    }
}
