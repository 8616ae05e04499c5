//! The sheets of an `.xlsx`, `.xls` or `.ods` file, as rows of text. Only the filled cells are held,
//! so a stray cell far from the table costs nothing.

mod cell_text;
mod marks;

use std::io::{self, Cursor, Read};
use std::rc::Rc;

use calamine::{Data, Dimensions, Reader, SheetType, SheetVisible, Sheets};

pub use self::cell_text::NO_VALUE;
use self::marks::Marks;
use super::records::{CellRow, RowMark};
use crate::error::{Error, Result};
use crate::text::{decode, listed, quoted};

/// A workbook is held in memory, unlike a CSV file.
const MOST_PACKED: u64 = 20_000_000;
const MOST_UNPACKED: u64 = 100_000_000;
/// Cells further right are read as if they stood in the next free column.
const MOST_COLUMNS: u32 = 1024;
const ZIP: &[u8] = b"PK\x03\x04";
const OLD_EXCEL: &[u8] = b"\xd0\xcf\x11\xe0";

type OpenWorkbook<'a> = Sheets<Cursor<&'a [u8]>>;

#[derive(Clone)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    pub hidden_columns: Vec<usize>,
    /// Whether the cells' number formats could be read, which may show a unit.
    pub has_formats: bool,
    rows: Rc<Vec<FilledRow>>,
}

struct FilledRow {
    /// Counted from 0, as the columns are.
    row: u32,
    cells: Vec<(u32, Box<str>)>,
    mark: Option<RowMark>,
}

#[derive(Default)]
struct Filled(Vec<FilledRow>);

impl Sheet {
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The rows of a sheet, without the empty ones.
    pub fn records(&self) -> impl Iterator<Item = CellRow> + use<> {
        let rows = Rc::clone(&self.rows);
        (0..rows.len()).map(move |place| rows[place].record())
    }
}

impl FilledRow {
    fn record(&self) -> CellRow {
        let mut cells = Vec::new();
        for (column, text) in &self.cells {
            cells.resize(
                cells.len().max((*column).min(MOST_COLUMNS) as usize),
                String::new(),
            );
            cells.push(text.to_string());
        }
        CellRow {
            line: u64::from(self.row) + 1,
            cells: Ok(cells),
            mark: self.mark,
        }
    }
}

impl Filled {
    /// Keeps rows and cells in their order. A cell that is filled already stays as it is.
    fn put(&mut self, (row, column): (u32, u32), text: String) {
        if text.trim().is_empty() {
            return;
        }
        let place = self.0.partition_point(|filled| filled.row < row);
        if self.0.get(place).is_none_or(|filled| filled.row != row) {
            if let Some(last) = self.0.last_mut() {
                last.cells.shrink_to_fit();
            }
            self.0.insert(
                place,
                FilledRow {
                    row,
                    cells: Vec::new(),
                    mark: None,
                },
            );
        }
        let cells = &mut self.0[place].cells;
        if let Err(place) = cells.binary_search_by_key(&column, |(column, _)| *column) {
            cells.insert(place, (column, text.into()));
        }
    }

    fn place_of(&self, row: u32) -> Option<usize> {
        self.0.binary_search_by_key(&row, |filled| filled.row).ok()
    }

    fn mark(&mut self, row: u32, mark: RowMark) {
        if let Some(place) = self.place_of(row) {
            self.0[place].mark = Some(mark);
        }
    }

    /// A cell that is merged downwards holds for each of those rows that has anything of its own.
    fn spread(
        &mut self,
        Dimensions {
            start: (top, column),
            end: (bottom, _),
        }: Dimensions,
    ) {
        let Some(first) = self.place_of(top) else {
            return;
        };
        let Some((_, text)) = self.0[first]
            .cells
            .iter()
            .find(|(at, _)| *at == column)
            .cloned()
        else {
            return;
        };
        let below = self.0[first + 1..].iter().map(|filled| filled.row);
        for row in Vec::from_iter(below.take_while(|row| *row <= bottom)) {
            self.put((row, column), text.to_string());
        }
    }
}

pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(OLD_EXCEL)
}

fn too_large(limit: u64, state: &str) -> Error {
    Error::new(format!(
        "the workbook is larger than {} MB {state}. Save the sheet as CSV, which may be of any length.",
        limit / 1_000_000
    ))
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "this cannot be read as a workbook ({cause}). Save it as .xlsx, or as CSV."
    ))
}

/// Excel wraps such a workbook in a container of the old kind, and LibreOffice lists it in the zip.
fn has_password(bytes: &[u8], cause: &str) -> bool {
    let stream: Vec<u8> = "EncryptedPackage"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    cause.to_lowercase().contains("password")
        || (bytes.starts_with(OLD_EXCEL)
            && bytes.windows(stream.len()).any(|window| window == stream))
}

/// The sheets that are named, or else all.
pub fn sheets(source: impl Read, wanted: &[String]) -> Result<Vec<Sheet>> {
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
    let mut book = match calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..])) {
        Ok(book) => book,
        Err(cause) if has_password(&bytes, &cause.to_string()) => {
            return Err(Error::new(
                "the workbook has a password. Save a copy without one, and give that.",
            ));
        }
        Err(cause) => return Err(unreadable(cause)),
    };
    let mut all = book.sheets_metadata().to_vec();
    all.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let is_called = |sheet: &calamine::Sheet, name: &str| {
        sheet.name.trim().to_lowercase() == name.trim().to_lowercase()
    };
    if let Some(stray) = wanted
        .iter()
        .find(|name| !all.iter().any(|sheet| is_called(sheet, name)))
    {
        let names = listed(all.iter().map(|sheet| quoted(&sheet.name)), "and");
        return Err(Error::new(format!(
            "there is no sheet {}. The workbook has {names}.",
            quoted(stray)
        )));
    }
    all.retain(|sheet| wanted.is_empty() || wanted.iter().any(|name| is_called(sheet, name)));
    all.into_iter()
        .map(|sheet| read_sheet(&mut book, &bytes, sheet))
        .collect()
}

fn read_sheet(book: &mut OpenWorkbook, bytes: &[u8], sheet: calamine::Sheet) -> Result<Sheet> {
    let (name, mut filled) = (sheet.name.as_str(), Filled::default());
    let mut marks = Marks::default();
    match book {
        Sheets::Xlsx(book) => {
            read_with_formats(book, name, &mut filled).map_err(unreadable)?;
            marks = Marks::of_xlsx(bytes, name).unwrap_or_default();
            marks.merged = book.merge_cells_by_sheet_name(name).map_err(unreadable)?;
        }
        Sheets::Xlsb(book) => {
            let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
            while let Some(cell) = cells.next_cell().map_err(unreadable)? {
                filled.put(
                    cell.get_position(),
                    cell_text::of(&cell.get_value().clone().into(), ""),
                );
            }
            drop(cells);
            marks.merged = book.merge_cells_by_sheet_name(name).unwrap_or_default();
        }
        Sheets::Xls(old) => {
            marks.merged = old.merge_cells_by_sheet_name(name).unwrap_or_default();
            read_range(book, name, &mut filled)?;
        }
        Sheets::Ods(_) => {
            read_range(book, name, &mut filled)?;
            marks = Marks::of_ods(bytes, name).unwrap_or_default();
        }
    }
    for place in marks.without_value {
        filled.put(place, NO_VALUE.into());
    }
    for merged in marks.merged {
        filled.spread(merged);
    }
    for row in marks.hidden_rows {
        filled.mark(row, RowMark::Hidden);
    }
    Ok(Sheet {
        is_hidden: sheet.visible != SheetVisible::Visible,
        hidden_columns: marks.hidden_columns,
        has_formats: matches!(book, Sheets::Xlsx(_)),
        name: sheet.name,
        rows: Rc::new(filled.0),
    })
}

fn read_range(book: &mut OpenWorkbook, name: &str, filled: &mut Filled) -> Result<()> {
    let range = book.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, cell) in range.used_cells() {
        filled.put(
            (top + row as u32, left + column as u32),
            cell_text::of(cell, ""),
        );
    }
    Ok(())
}

/// A row is struck out where its first cell is.
fn read_with_formats(
    book: &mut calamine::Xlsx<Cursor<&[u8]>>,
    name: &str,
    filled: &mut Filled,
) -> Result<(), calamine::XlsxError> {
    let mut cells = book.worksheet_cells_reader(name)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id()? {
        let (style, place) = (cells.styles().get(style), cell.get_position());
        let format = style
            .and_then(|style| style.number_format.as_ref())
            .map_or("", |format| &format.format_code);
        let is_first = filled.0.last().is_none_or(|last| last.row != place.0);
        filled.put(
            place,
            cell_text::of(&Data::from(cell.get_value().clone()), format),
        );
        if is_first
            && style
                .and_then(|style| style.font.as_ref())
                .is_some_and(|font| font.strikethrough)
        {
            filled.mark(place.0, RowMark::StruckOut);
        }
    }
    Ok(())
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
