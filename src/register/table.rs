//! Finds the table in a file: its kind, its separator or its sheet, and its header.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::Options;
use super::captions::Caption;
use super::records::{Record, Records};
use super::workbook::{self, Sheet};
use crate::error::{Error, Result};
use crate::text::{decode, listed, quoted};

/// How much of the file is searched for the header.
const SNIFFED_BYTES: u64 = 1 << 16;
const SNIFFED_ROWS: usize = 50;
/// A header has at least so many captions that we know.
const LEAST_KNOWN: usize = 2;
const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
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
    let whole = Cursor::new(mark.clone()).chain(source);
    if workbook::is_workbook(&mark) {
        return in_workbook(whole, options);
    }
    decode::refuse_binary(&mark)?;
    if options.sheet.is_some() {
        return Err(Error::new(
            "this is a text file, which has no sheets. Leave --sheet out.",
        ));
    }
    in_text(decoded(whole, &mark), options)
}

/// `mark` is the start of the file, which tells its encoding.
fn decoded<R: Read>(source: R, mark: &[u8]) -> impl Read + use<R> {
    encoding_rs_io::DecodeReaderBytesBuilder::new()
        .encoding(decode::utf16(mark))
        .utf8_passthru(true)
        .strip_bom(true)
        .build(source)
}

/// The rows of a text file or of each visible sheet, for a list whose captions we cannot foresee.
pub fn all_rows(mut source: impl Read) -> Result<Vec<Vec<Record>>> {
    let mark = start_of(&mut source, 64)?;
    let whole = Cursor::new(mark.clone()).chain(source);
    if workbook::is_workbook(&mark) {
        let sheets = workbook::sheets(whole, None)?.into_iter();
        return Ok(sheets
            .filter(|sheet| !sheet.is_hidden)
            .map(|sheet| sheet.rows)
            .collect());
    }
    decode::refuse_binary(&mark)?;
    let text = start_of(&mut decoded(whole, &mark), u64::MAX)?;
    // A comma may stand inside a cell, so it wins only where it parts more rows.
    let parted_rows = |delimiter: &u8| {
        let rows = Records::new(&text[..], *delimiter)
            .flatten()
            .take(SNIFFED_ROWS);
        rows.filter(|row| row.cells.as_ref().is_ok_and(|cells| cells.len() > 1))
            .count()
    };
    let delimiter = DELIMITERS
        .into_iter()
        .max_by_key(parted_rows)
        .unwrap_or(b',');
    Ok(vec![Records::new(&text[..], delimiter).flatten().collect()])
}

fn in_text<'a>(mut source: impl Read + 'a, options: &Options) -> Result<Table<'a>> {
    let start = start_of(&mut source, SNIFFED_BYTES)?;
    let (header_line, delimiter) = sniff(&start, options)?;
    let whole = Cursor::new(start).chain(source);
    let source: Box<dyn BufRead> = Box::new(BufReader::with_capacity(1 << 16, whole));
    let mut records = Records::new(source, delimiter);
    let captions = captions_at(header_line, records.by_ref().flatten());
    records.columns = captions.len();
    Ok(Table {
        captions,
        header_line,
        records: Box::new(records),
        sheet_note: None,
    })
}

/// The header's line, and the separator with which it has the most known captions.
fn sniff(start: &[u8], options: &Options) -> Result<(u64, u8)> {
    let readings = DELIMITERS.map(|delimiter| {
        let records = Records::new(start, delimiter).flatten();
        Vec::from_iter(records.take(SNIFFED_ROWS))
    });
    let headers = readings.iter().zip(DELIMITERS);
    let best = headers
        .filter_map(|(rows, delimiter)| Some((best_header(rows, options)?, delimiter)))
        .min();
    match best {
        Some((header, delimiter)) => Ok((header.line, delimiter)),
        None => Err(no_header(readings.iter().flatten())),
    }
}

/// Uses up the rows down to this line.
fn captions_at(line: u64, mut rows: impl Iterator<Item = Record>) -> Vec<String> {
    let header = rows.find(|record| record.line >= line);
    header
        .and_then(|record| record.cells.ok())
        .unwrap_or_default()
}

fn in_workbook<'a>(source: impl Read, options: &Options) -> Result<Table<'a>> {
    let mut sheets = workbook::sheets(source, options.sheet.as_deref())?;
    let with_header = |(place, sheet): (usize, &Sheet)| {
        let header = best_header(first_rows(sheet), options)?;
        Some(Promising {
            is_hidden: sheet.is_hidden,
            known: header.known,
            place,
            header_line: header.line,
        })
    };
    let mut found: Vec<Promising> = sheets.iter().enumerate().filter_map(with_header).collect();
    found.sort();
    let [best, others @ ..] = &found[..] else {
        return Err(no_header(sheets.iter().flat_map(first_rows)));
    };
    let name = |found: &Promising| quoted(&sheets[found.place].name);
    let mut note = format!("the sheet {} is read.", name(best));
    if !others.is_empty() {
        let others = listed(others.iter().map(name), "and");
        note += &format!(" {others} may hold drives too; --sheet reads another.");
    }
    let mut rows = sheets.swap_remove(best.place).rows.into_iter();
    Ok(Table {
        captions: captions_at(best.header_line, rows.by_ref()),
        header_line: best.header_line,
        records: Box::new(rows.map(Ok)),
        sheet_note: Some(note),
    })
}

fn first_rows(sheet: &Sheet) -> impl Iterator<Item = &Record> {
    sheet.rows.iter().take(SNIFFED_ROWS)
}

/// A sheet that has a header. Less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Promising {
    is_hidden: bool,
    known: std::cmp::Reverse<usize>,
    place: usize,
    header_line: u64,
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
