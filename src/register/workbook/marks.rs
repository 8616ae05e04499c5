//! What a sheet's XML says beside its cells, and the library does not pass on.

use std::io::{BufReader, Cursor};

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};

const LAST_COLUMN: u32 = 16_384;
/// More hidden rows in one run than this are the sheet's empty rest.
const LONGEST_RUN: u32 = 10_000;

/// Rows and columns are counted from 0.
#[derive(Default)]
pub struct Marks {
    pub hidden_columns: Vec<usize>,
    pub hidden_rows: Vec<u32>,
    pub merged: Vec<Dimensions>,
    /// Formulas that were never worked out.
    pub without_value: Vec<(u32, u32)>,
}

/// Calls `visit` with each event of one part of the archive.
fn walk(archive: &[u8], part: &str, mut visit: impl FnMut(&Event)) -> Option<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).ok()?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name(part).ok()?));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Eof => return Some(()),
            event => visit(&event),
        }
        buffer.clear();
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes().flatten();
    let value = attributes
        .find(|attribute| attribute.key.local_name().as_ref() == name)?
        .value;
    Some(quick_xml::escape::unescape(&value).ok()?.into_owned())
}

fn number(element: &BytesStart, name: &str) -> Option<u32> {
    attribute(element, name)?.parse().ok()
}

/// The `wanted` attribute of the element whose `key` has this value.
fn look_up(archive: &[u8], part: &str, (key, value): (&str, &str), wanted: &str) -> Option<String> {
    let mut found = None;
    walk(archive, part, |event| {
        if let Event::Start(element) = event
            && found.is_none()
            && attribute(element, key).as_deref() == Some(value)
        {
            found = attribute(element, wanted);
        }
    })?;
    found
}

/// The row and the column of a cell that is named like `B7`.
fn place_of(cell: &str) -> Option<(u32, u32)> {
    let (letters, row) = cell.split_at(cell.find(|c: char| c.is_ascii_digit())?);
    Some((
        row.parse::<u32>().ok()?.checked_sub(1)?,
        crate::register::header::column_of(letters)? as u32,
    ))
}

impl Marks {
    pub fn of_xlsx(archive: &[u8], sheet: &str) -> Option<Self> {
        let id = look_up(archive, "xl/workbook.xml", ("name", sheet), "id")?;
        let target = look_up(archive, "xl/_rels/workbook.xml.rels", ("Id", &id), "Target")?;
        let part = target
            .strip_prefix('/')
            .map_or(format!("xl/{target}"), str::to_owned);
        let mut marks = Self::default();
        // The cell's element, its formula, and whether that has a value.
        let (mut cell, mut has_formula, mut is_in_value, mut has_value) =
            (None, false, false, false);
        walk(archive, &part, |event| match event {
            Event::Start(element) => match element.local_name().as_ref() {
                "c" => {
                    (cell, has_formula, has_value) =
                        (Some(element.clone().into_owned()), false, false)
                }
                "f" => has_formula = true,
                "v" => is_in_value = true,
                "row" | "col" => marks.note_if_hidden(element),
                _ => {}
            },
            Event::Text(_) => has_value |= is_in_value,
            Event::End(element)
                if element.local_name().as_ref() == "c" && has_formula && !has_value =>
            {
                // A formula whose result is the empty text says so by its type.
                let unknown = cell
                    .as_ref()
                    .filter(|cell| attribute(cell, "t").as_deref() != Some("str"));
                marks
                    .without_value
                    .extend(unknown.and_then(|cell| place_of(&attribute(cell, "r")?)));
            }
            _ => is_in_value = false,
        })?;
        Some(marks)
    }

    fn note_if_hidden(&mut self, element: &BytesStart) {
        if !matches!(attribute(element, "hidden").as_deref(), Some("1" | "true")) {
            return;
        }
        if let Some((first, last)) = number(element, "min").zip(number(element, "max")) {
            self.hidden_columns
                .extend((first.max(1)..=last.min(LAST_COLUMN)).map(|column| column as usize - 1));
        }
        self.hidden_rows
            .extend(number(element, "r").and_then(|row| row.checked_sub(1)));
    }

    pub fn of_ods(archive: &[u8], sheet: &str) -> Option<Self> {
        let mut walker = OdsWalker::default();
        walk(archive, "content.xml", |event| match event {
            Event::Start(element) if element.local_name().as_ref() == "table" => {
                walker.is_in_sheet = attribute(element, "name").as_deref() == Some(sheet)
            }
            Event::Start(element) if walker.is_in_sheet => walker.visit(element),
            _ => {}
        })?;
        Some(walker.marks)
    }
}

/// An ODS file numbers nothing, so rows and columns are counted on the way.
#[derive(Default)]
struct OdsWalker {
    marks: Marks,
    is_in_sheet: bool,
    columns_described: u32,
    row: u32,
    next_row: u32,
    column: u32,
}

impl OdsWalker {
    fn visit(&mut self, element: &BytesStart) {
        let count = |name: &str| number(element, name).unwrap_or(1).max(1);
        let is_hidden =
            || attribute(element, "visibility").is_some_and(|visibility| visibility != "visible");
        match element.local_name().as_ref() {
            "table-column" => {
                let end = self
                    .columns_described
                    .saturating_add(count("number-columns-repeated"))
                    .min(LAST_COLUMN);
                if is_hidden() {
                    self.marks
                        .hidden_columns
                        .extend(self.columns_described as usize..end as usize);
                }
                self.columns_described = end;
            }
            "table-row" => {
                let repeated = count("number-rows-repeated");
                (self.row, self.column) = (self.next_row, 0);
                self.next_row = self.row.saturating_add(repeated);
                if is_hidden() && repeated <= LONGEST_RUN {
                    self.marks.hidden_rows.extend(self.row..self.next_row);
                }
            }
            "table-cell" | "covered-table-cell" => {
                let (start, rows) = ((self.row, self.column), count("number-rows-spanned"));
                if rows > 1 {
                    self.marks.merged.push(Dimensions {
                        start,
                        end: (self.row.saturating_add(rows - 1), self.column),
                    });
                }
                self.column = self.column.saturating_add(count("number-columns-repeated"));
            }
            _ => {}
        }
    }
}
