//! Finds the table in a file: its kind, its separator or its sheet, and its header.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::captions::Caption;
use super::records::{Record, Records};
use super::{Options, workbook};
use crate::error::{Error, Result};
use crate::text::{decode, listed, quoted};

/// How much of the file is searched for the header.
const SNIFFED_BYTES: u64 = 1 << 16;
const SNIFFED_ROWS: usize = 50;
/// A header has at least so many captions that we know.
const LEAST_KNOWN: usize = 2;
const MOST_SHOWN: usize = 12;

pub struct Table<'a> {
    pub captions: Vec<String>,
    pub header_line: u64,
    pub records: Box<dyn Iterator<Item = io::Result<Record>> + 'a>,
    /// For a workbook: which sheet this is, and which others hold drives.
    pub sheet_note: Option<String>,
}

fn start_of(source: &mut impl Read, bytes: u64) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    source
        .take(bytes)
        .read_to_end(&mut start)
        .map_err(|error| decode::unreadable(&error))?;
    Ok(start)
}

pub fn find<'a>(mut source: impl Read + 'a, options: &Options) -> Result<Table<'a>> {
    let mark = start_of(&mut source, 64)?;
    if workbook::is_workbook(&mark) {
        return in_workbook(Cursor::new(mark).chain(source), options);
    }
    decode::refuse_binary(&mark)?;
    if options.sheet.is_some() {
        return Err(Error::new(
            "this is a text file, which has no sheets. Leave --sheet out.",
        ));
    }
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
    let mut source = decoder
        .encoding(decode::utf16(&mark))
        .utf8_passthru(true)
        .strip_bom(true)
        .build(Cursor::new(mark).chain(source));
    let start = start_of(&mut source, SNIFFED_BYTES)?;
    let rows = [b',', b';', b'\t'].map(|delimiter| {
        (
            delimiter,
            Records::new(&start[..], delimiter)
                .flatten()
                .take(SNIFFED_ROWS)
                .collect::<Vec<Record>>(),
        )
    });
    let headers = rows
        .iter()
        .filter_map(|(delimiter, rows)| Some((best_header(rows, options)?, *delimiter)));
    let Some((header, delimiter)) = headers.min() else {
        return Err(no_header(rows.iter().flat_map(|(_, rows)| rows)));
    };
    let source: Box<dyn BufRead> = Box::new(BufReader::with_capacity(
        1 << 16,
        Cursor::new(start).chain(source),
    ));
    let mut records = Records::new(source, delimiter);
    let found = records
        .by_ref()
        .flatten()
        .find(|record| record.line >= header.line);
    let captions = found
        .and_then(|record| record.cells.ok())
        .unwrap_or_default();
    records.columns = captions.len();
    Ok(Table {
        captions,
        header_line: header.line,
        records: Box::new(records),
        sheet_note: None,
    })
}

fn in_workbook<'a>(source: impl Read, options: &Options) -> Result<Table<'a>> {
    let mut sheets = workbook::sheets(source, options.sheet.as_deref())?;
    let mut found: Vec<_> = sheets
        .iter()
        .enumerate()
        .filter_map(|(place, sheet)| {
            let header = best_header(sheet.rows.iter().take(SNIFFED_ROWS), options)?;
            Some((sheet.is_hidden, header.known, place, header.line))
        })
        .collect();
    found.sort();
    let [(_, _, place, line), others @ ..] = &found[..] else {
        return Err(no_header(
            sheets
                .iter()
                .flat_map(|sheet| sheet.rows.iter().take(SNIFFED_ROWS)),
        ));
    };
    let others = match listed(
        others
            .iter()
            .map(|(_, _, place, _)| quoted(&sheets[*place].name)),
        "and",
    ) {
        names if names.is_empty() => names,
        names => format!(" {names} may hold drives too; --sheet reads another."),
    };
    let sheet = sheets.swap_remove(*place);
    let mut rows = sheet.rows.into_iter();
    let captions = rows
        .find(|record| record.line >= *line)
        .and_then(|record| record.cells.ok())
        .unwrap_or_default();
    let sheet_note = Some(format!(
        "the sheet {} is read.{others}",
        quoted(&sheet.name)
    ));
    Ok(Table {
        captions,
        header_line: *line,
        records: Box::new(rows.map(Ok)),
        sheet_note,
    })
}

/// Less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    known: std::cmp::Reverse<usize>,
    line: u64,
}

fn best_header<'a>(
    rows: impl IntoIterator<Item = &'a Record>,
    options: &Options,
) -> Option<Candidate> {
    let is_told = |cell: &str| options.columns.iter().any(|told| told.is_for(cell));
    let is_known = |cell: &&String| is_told(cell) || !Caption::new(cell).meanings().is_empty();
    let may_be_known =
        |cell: &&String| is_told(cell) || cell.trim().starts_with(|c: char| !c.is_ascii_digit());
    // A drive such as "Motor, belt, 5" has words of captions too, but also bare numbers.
    let is_number = |cell: &&String| cell.trim().parse::<f64>().is_ok();
    let mut best: Option<Candidate> = None;
    for record in rows {
        let cells = record.cells.as_deref().unwrap_or_default();
        let to_beat = best.as_ref().map_or(LEAST_KNOWN, |best| best.known.0 + 1);
        // Reading a caption is slow, and most rows are drives.
        if cells.iter().filter(may_be_known).count() < to_beat {
            continue;
        }
        let known = cells.iter().filter(is_known).count();
        if known >= to_beat && cells.iter().filter(is_number).count() <= known {
            best = Some(Candidate {
                known: std::cmp::Reverse(known),
                line: record.line,
            });
        }
    }
    best
}

fn no_header<'a>(rows: impl Iterator<Item = &'a Record>) -> Error {
    let filled = |record: &'a Record| {
        Some(
            record
                .cells
                .as_ref()
                .ok()?
                .iter()
                .filter(|cell| !cell.trim().is_empty())
                .collect::<Vec<_>>(),
        )
    };
    let widest = rows
        .filter_map(filled)
        .min_by_key(|cells| std::cmp::Reverse(cells.len()))
        .unwrap_or_default();
    let seen = match listed(
        widest.iter().take(MOST_SHOWN).map(|cell| quoted(cell)),
        "and",
    ) {
        seen if seen.is_empty() => "It is empty.".into(),
        seen => format!("The widest of the first rows has {seen}."),
    };
    Error::new(format!(
        "no header was found. {seen} A header needs at least two captions such as Name, Belt, \
         Motor pulley, Fan pulley, Motor kW and Motor rpm. Name your own with --column \
         \"CAPTION=KEY\"."
    ))
}
