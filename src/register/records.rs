//! CSV records in bounded memory. An over-long row or a stray quote costs one row, not the rest of
//! the file.

use std::collections::VecDeque;
use std::io::{self, BufRead};

use csv_core::ReadRecordResult;

use crate::text::decode;

const MAX_ROW_BYTES: usize = 1 << 16;
const MAX_CELLS: usize = 1024;

#[derive(Debug, Clone)]
pub struct CellRow {
    /// The line on which the row starts, counted from 1.
    pub line: u64,
    pub cells: Result<Vec<String>, &'static str>,
    pub mark: Option<RowMark>,
}

/// How a workbook sets a row apart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RowMark {
    Hidden,
    StruckOut,
}

impl CellRow {
    /// The row's cells. There are none where the row cannot be read.
    pub fn cells(&self) -> &[String] {
        self.cells.as_deref().unwrap_or_default()
    }

    pub fn is_blank(&self) -> bool {
        self.cells
            .as_ref()
            .is_ok_and(|cells| cells.iter().all(|cell| cell.trim().is_empty()))
    }
}

pub struct Records<R> {
    source: R,
    delimiter: u8,
    /// The header's width, once it is known.
    pub columns: usize,
    parser: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
    /// Lines that were read in search of a closing quote.
    ahead: VecDeque<Vec<u8>>,
    lines_taken: u64,
    after_return: bool,
}

impl<R: BufRead> Records<R> {
    pub fn new(source: R, delimiter: u8) -> Self {
        Self {
            source,
            delimiter,
            columns: 0,
            parser: csv_core::ReaderBuilder::new().delimiter(delimiter).build(),
            text: vec![0; MAX_ROW_BYTES + 1],
            ends: vec![0; MAX_CELLS],
            ahead: VecDeque::new(),
            lines_taken: 0,
            after_return: false,
        }
    }

    /// Reads one more line into `ahead`, ending in `\n` whatever it ended in. What is over the
    /// limit is dropped.
    fn read_line(&mut self) -> io::Result<bool> {
        let mut line = Vec::new();
        loop {
            let buffer = self.source.fill_buf()?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            if buffer.is_empty() && line.iter().all(|byte| matches!(byte, 0 | 0x1a)) {
                return Ok(false);
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let (taken, finished) = (
                end.unwrap_or(buffer.len()),
                end.is_some() || buffer.is_empty(),
            );
            line.extend_from_slice(&buffer[..taken.min(MAX_ROW_BYTES - line.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.source.consume(taken + usize::from(end.is_some()));
            if finished {
                line.push(b'\n');
                self.ahead.push_back(line);
                return Ok(true);
            }
        }
    }

    /// Parses the record that starts at the first line ahead, and says how many lines it took.
    fn parse(&mut self) -> io::Result<Result<(Vec<String>, usize), &'static str>> {
        const OPEN_QUOTE: &str = "a quote is opened and not closed. Close it, or remove it.";
        match self.ahead[0].len() {
            1 => return Ok(Ok((Vec::new(), 1))),
            length if length > MAX_ROW_BYTES => {
                return Ok(Err("the row is longer than 64 kB. Shorten its text."));
            }
            _ => self.parser.reset(),
        }
        let (mut written, mut cells) = (0, 0);
        for taken in 1.. {
            if self.ahead.len() < taken && !self.read_line()? {
                break;
            }
            let (result, _, bytes, ends) = self.parser.read_record(
                &self.ahead[taken - 1],
                &mut self.text[written..],
                &mut self.ends[cells..],
            );
            (written, cells) = (written + bytes, cells + ends);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputEndsFull => {
                    return Ok(Err(
                        "the row has more than 1024 cells. Remove the unused columns.",
                    ));
                }
                ReadRecordResult::Record if taken == 1 || !self.swallows_rows(taken, cells) => {
                    let starts = [0].into_iter().chain(self.ends.iter().copied());
                    let cells = starts
                        .zip(&self.ends[..cells])
                        .map(|(start, end)| decode::narrow(&self.text[start..*end]).into_owned());
                    return Ok(Ok((cells.collect(), taken)));
                }
                _ => break,
            }
        }
        Ok(Err(OPEN_QUOTE))
    }

    /// True where a cell of several lines is more likely a stray quote that a later row happened to
    /// close.
    fn swallows_rows(&self, lines: usize, cells: usize) -> bool {
        let is_whole_row = |line: &&Vec<u8>| {
            let cells = || line.split(|byte| *byte == self.delimiter);
            // A note may have as many commas as a row, but not the numbers.
            let is_number = |cell: &&[u8]| cell.first().is_some_and(u8::is_ascii_digit);
            cells().count() >= self.columns && cells().filter(is_number).count() >= 2
        };
        self.columns > 0
            && (cells > self.columns
                || self.ahead.iter().take(lines).filter(is_whole_row).count() > 1)
    }
}

impl<R: BufRead> Iterator for Records<R> {
    type Item = io::Result<CellRow>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut read = || {
            if self.ahead.is_empty() && !self.read_line()? {
                return Ok(None);
            }
            let parsed = self.parse()?;
            let (line, taken) = (
                self.lines_taken + 1,
                parsed.as_ref().map_or(1, |(_, taken)| *taken),
            );
            self.ahead.drain(..taken);
            self.lines_taken += taken as u64;
            Ok(Some(CellRow {
                line,
                cells: parsed.map(|(cells, _)| cells),
                mark: None,
            }))
        };
        read().transpose()
    }
}
