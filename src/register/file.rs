//! Opens a file as sheets of rows: its kind, its encoding and its separator.

use std::io::{self, BufReader, Cursor, Read};

use super::Options;
use super::header::finding;
use super::records::{CellRow, Records};
use super::workbook;
use crate::error::{Error, Result};
use crate::text::decode;

/// How much of a text file is looked at before it is read.
const SNIFFED_BYTES: u64 = 1 << 16;
const SNIFFED_ROWS: usize = 50;
const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];

pub type Rows<'a> = Box<dyn Iterator<Item = io::Result<CellRow>> + 'a>;

/// A text file is one sheet without a name.
pub struct SheetRows<'a> {
    pub about: SheetFacts,
    /// All of a workbook's sheet, and the start of a text file.
    pub preview: Rows<'static>,
    pub rows: Rows<'a>,
}

#[derive(Debug, Clone, Default)]
pub struct SheetFacts {
    pub name: Option<String>,
    pub is_hidden: bool,
    pub hidden_columns: Vec<usize>,
    /// A cell's number format may show a unit that we cannot see.
    pub hides_formats: bool,
    /// A text file's is not known before it is read.
    pub row_count: Option<usize>,
}

fn start_of(source: &mut impl Read, bytes: u64) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    source
        .take(bytes)
        .read_to_end(&mut start)
        .map_err(|error| decode::unreadable(&error))?;
    Ok(start)
}

pub fn open<'a>(mut source: impl Read + 'a, options: &Options) -> Result<Vec<SheetRows<'a>>> {
    let mark = start_of(&mut source, 64)?;
    let whole = Cursor::new(mark.clone()).chain(source);
    if workbook::is_workbook(&mark) {
        return Ok(workbook::sheets(whole, &options.sheets)?
            .into_iter()
            .map(of_workbook)
            .collect());
    }
    decode::refuse_binary(&mark)?;
    if !options.sheets.is_empty() {
        return Err(Error::new(
            "this is a text file, which has no sheets. Leave --sheet out.",
        ));
    }
    let mut decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
        .encoding(decode::utf16(&mark))
        .utf8_passthru(true)
        .strip_bom(true)
        .build(whole);
    let start = start_of(&mut decoded, SNIFFED_BYTES)?;
    refuse_markup(&start)?;
    let (delimiter, columns) = sniff(&start, options);
    let mut preview = Records::new(Cursor::new(start.clone()), delimiter);
    let mut rows = Records::new(
        BufReader::with_capacity(1 << 16, Cursor::new(start).chain(decoded)),
        delimiter,
    );
    (preview.columns, rows.columns) = (columns, columns);
    Ok(vec![SheetRows {
        about: SheetFacts::default(),
        preview: Box::new(preview),
        rows: Box::new(rows),
    }])
}

fn of_workbook<'a>(sheet: workbook::Sheet) -> SheetRows<'a> {
    SheetRows {
        preview: Box::new(sheet.records().map(Ok)),
        rows: Box::new(sheet.records().map(Ok)),
        about: SheetFacts {
            row_count: Some(sheet.row_count()),
            hides_formats: !sheet.has_formats,
            is_hidden: sheet.is_hidden,
            hidden_columns: sheet.hidden_columns,
            name: Some(sheet.name),
        },
    }
}

/// Maintenance systems export a web page, and call it `.xls`.
fn refuse_markup(start: &[u8]) -> Result<()> {
    let text = String::from_utf8_lossy(&start[..start.len().min(2000)])
        .trim_start()
        .to_lowercase();
    let is_markup = text.starts_with('<') || text.starts_with("mime-version");
    if is_markup
        && ["<html", "<table", "<?xml", "<!doctype"]
            .iter()
            .any(|tag| text.contains(tag))
    {
        return Err(Error::new(
            "this is HTML or XML, whatever its name says. Open it in a spreadsheet, and save it as .xlsx or CSV.",
        ));
    }
    Ok(())
}

fn sniff(start: &[u8], options: &Options) -> (u8, usize) {
    let mut best = ((0, 0), DELIMITERS[0], 0);
    // Looking for captions is slow, so the lower rows are searched only if the first have none.
    for rows in [SNIFFED_ROWS, usize::MAX] {
        for delimiter in DELIMITERS {
            let (mut known, mut columns, mut parted) = (0, 0, 0);
            for (place, row) in Records::new(start, delimiter)
                .flatten()
                .take(rows)
                .enumerate()
            {
                let cells = row.cells();
                parted += usize::from(place < SNIFFED_ROWS && cells.len() > 1);
                if finding::may_be_header(cells) {
                    let fields = if cells.len() > 1 {
                        finding::known_fields(cells, &options.columns).len()
                    } else {
                        0
                    };
                    (known, columns) = (known, columns).max((fields, cells.len()));
                }
            }
            let merit = (if known > 1 { known } else { 0 }, parted);
            if merit >= best.0 {
                best = (merit, delimiter, columns);
            }
        }
        let (known, _) = best.0;
        if known > 0 {
            break;
        }
    }
    (best.1, best.2)
}
