//! Reads a plant register: a CSV file as spreadsheets save it, with a job in each row. Rows stream.

mod header;
mod records;

use std::io::{BufRead, BufReader, Cursor, Read};

use header::{Column, Header};
use records::{Record, Records};

use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};
use crate::text::decode;

/// How much of the file is searched for the header.
const SNIFFED_BYTES: u64 = 1 << 16;
const SNIFFED_ROWS: usize = 50;

pub struct Register<'a> {
    records: Records<Box<dyn BufRead + 'a>>,
    header: Header,
    at_first_row: bool,
}

pub struct Row {
    pub line: u64,
    pub job: Result<Job>,
    cells: Vec<String>,
}

fn start_of(source: &mut impl Read, bytes: u64) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    source
        .take(bytes)
        .read_to_end(&mut start)
        .map_err(|error| decode::unreadable(&error))?;
    Ok(start)
}

impl<'a> Register<'a> {
    pub fn open(mut source: impl Read + 'a) -> Result<Self> {
        let mark = start_of(&mut source, 64)?;
        decode::refuse_binary(&mark)?;
        let encoding = decode::utf16(&mark);
        let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        let mut source = decoder
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(mark).chain(source));
        let start = start_of(&mut source, SNIFFED_BYTES)?;
        let (delimiter, line) = sniff(&start).ok_or_else(|| {
            Error::new(
                "no header was found. The first lines must hold a row of job keys, such as \
                 name,power,driver_speed,driven_speed, parted by commas, semicolons or tabs.",
            )
        })?;
        let source: Box<dyn BufRead> = Box::new(BufReader::with_capacity(
            1 << 16,
            Cursor::new(start).chain(source),
        ));
        let mut records = Records::new(source, delimiter);
        let found = records
            .by_ref()
            .flatten()
            .find(|record| record.line >= line)
            .and_then(|record| record.cells.ok());
        let header = Header::read(found.unwrap_or_default())
            .map_err(|error| error.within(format!("line {line}")))?;
        records.columns = header.columns.len();
        Ok(Self {
            records,
            header,
            at_first_row: true,
        })
    }

    /// The names of the columns that are not job keys.
    pub fn own_columns(&self) -> Vec<String> {
        self.header.own_names()
    }

    pub fn own_cells<'e>(&self, row: &'e Row) -> Vec<&'e str> {
        let own = self
            .header
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| matches!(column, Column::Own));
        own.map(|(place, _)| row.cells.get(place).map_or("", String::as_str))
            .collect()
    }

    pub fn name<'e>(&self, row: &'e Row) -> &'e str {
        let place = self
            .header
            .columns
            .iter()
            .position(|column| matches!(column, Column::Job(Field::Name, _)));
        place
            .and_then(|place| row.cells.get(place))
            .map_or("", |name| name.trim())
    }

    fn job(&self, cells: &[String]) -> Result<Job> {
        let columns = self
            .header
            .columns
            .iter()
            .chain(std::iter::repeat(&Column::Unused));
        let mut job = Job::new();
        for (cell, column) in cells
            .iter()
            .zip(columns)
            .filter(|(cell, _)| !cell.trim().is_empty())
        {
            match column {
                Column::Job(field, bare_unit) => {
                    job.enter(
                        *field,
                        cell,
                        Notation {
                            bare_unit: *bare_unit,
                            ..Notation::default()
                        },
                    )
                    .map_err(|error| error.within(field.key()))?;
                }
                Column::Own => {}
                Column::Unused => {
                    return Err(Error::new(
                        "the row has more cells than the header. Put a cell that holds the \
                         separator, such as a decimal comma, in quotes.",
                    ));
                }
            }
        }
        Ok(job)
    }

    /// The next row that holds a drive, and not nothing, the header again, its units, or the sums
    /// of the columns.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        while let Some(record) = self.records.next() {
            let Record { line, cells } = record.map_err(|error| decode::unreadable(&error))?;
            match cells {
                Ok(cells)
                    if cells.iter().all(|cell| cell.trim().is_empty())
                        || cells == self.header.names => {}
                Ok(cells)
                    if is_total(&cells)
                        || (std::mem::take(&mut self.at_first_row)
                            && self.header.take_units(&cells)) => {}
                Ok(cells) => {
                    return Ok(Some(Row {
                        line,
                        job: self.job(&cells),
                        cells,
                    }));
                }
                Err(cause) => {
                    return Ok(Some(Row {
                        line,
                        job: Err(Error::new(cause)),
                        cells: Vec::new(),
                    }));
                }
            }
        }
        Ok(None)
    }
}

fn is_total(cells: &[String]) -> bool {
    let first = cells
        .iter()
        .map(|cell| cell.trim().trim_end_matches(':'))
        .find(|cell| !cell.is_empty())
        .unwrap_or_default();
    ["total", "totals", "sum", "summe"]
        .iter()
        .any(|word| first.eq_ignore_ascii_case(word))
}

/// The separator and the line of the header: the row that names the most job keys.
fn sniff(start: &[u8]) -> Option<(u8, u64)> {
    let rows = |delimiter: u8| {
        Records::new(start, delimiter)
            .flatten()
            .take(SNIFFED_ROWS)
            .map(move |record| (delimiter, record))
    };
    let scored =
        [b',', b';', b'\t']
            .into_iter()
            .flat_map(rows)
            .filter_map(|(delimiter, record)| {
                let keys = record
                    .cells
                    .ok()?
                    .iter()
                    .filter(|cell| header::job_key(cell).is_some())
                    .count();
                Some((std::cmp::Reverse(keys), record.line, delimiter))
            });
    scored
        .min()
        .filter(|(keys, ..)| keys.0 >= 2)
        .map(|(_, line, delimiter)| (delimiter, line))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{job, seeded};

    fn rows_of(bytes: &[u8]) -> Vec<(u64, Result<Job>)> {
        let mut register = Register::open(bytes).unwrap();
        std::iter::from_fn(|| register.next_row().unwrap())
            .map(|row| (row.line, row.job))
            .collect()
    }

    #[test]
    fn units_in_the_header_apply_to_bare_numbers_only() {
        let rows = rows_of(b"Power [W];Driver Speed (1/min);max width in\n750;1450;2\n2 kW;960;\n");
        assert_eq!(
            rows[0].1,
            Ok(job("power=0.75, driver_speed=1450, max_width=50.8"))
        );
        assert_eq!(rows[1].1, Ok(job("power=2, driver_speed=960")));
    }

    #[test]
    fn a_row_of_units_applies_and_a_row_of_sums_is_no_drive() {
        let rows = rows_of(b"name,power,driver_speed\n,[W],rpm\nFan,750,1450\nTotal,750,1450\n");
        assert_eq!(
            rows,
            [(3, Ok(job("name=Fan, power=0.75, driver_speed=1450")))]
        );
    }

    #[test]
    fn a_header_that_cannot_be_trusted_is_refused() {
        for (text, cause) in [
            ("power [mm],name\n", "kW, W"),
            ("power,Power [hp]\n", "twice"),
            ("a,b\n1,2\n", "no header"),
        ] {
            assert!(
                Register::open(text.as_bytes())
                    .err()
                    .unwrap()
                    .to_string()
                    .contains(cause),
                "{text}"
            );
        }
    }

    #[test]
    fn a_bad_row_costs_only_itself() {
        let long = "x".repeat(200_000);
        let text = format!(
            "name,power,hours\n\"open,1,2\nb,7,5,8\n{long},1,2\n\"two\nlines\",3,4\nlast,5,6"
        );
        let rows = rows_of(text.as_bytes());
        let outcome: Vec<(u64, String)> = rows
            .into_iter()
            .map(|(line, job)| {
                (
                    line,
                    job.map_or_else(|error| error.to_string(), |job| job.to_toml()),
                )
            })
            .collect();
        let expected = [
            (2, "not closed"),
            (3, "more cells"),
            (4, "longer than"),
            (5, "power = 3"),
            (7, "power = 5"),
        ];
        assert_eq!(outcome.len(), expected.len());
        assert!(
            outcome
                .iter()
                .zip(expected)
                .all(|((line, text), (at, holds))| *line == at && text.contains(holds)),
            "{outcome:?}"
        );
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_dialect_gives_the_same_job(
            separator in "[,;\t]",
            end in "\n|\r\n|\r",
            title in "(Plant 7, hall B; drives|sep=;|)",
            encoding in 0..5usize,
            comma in any::<bool>(),
        ) {
            let power = if comma { "\"7,5\"" } else { "7.5" };
            let text = [
                title.as_str(),
                "",
                "NAME|Asset|Power",
                "||",
                &format!("Lüfter|A1|{power}"),
                "",
            ]
            .join(&end)
            .replace('|', &separator);
            let bytes: Vec<u8> = match encoding {
                0 => text.into(),
                1 => format!("\u{feff}{text}").into(),
                2 => format!("\u{feff}{text}")
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect(),
                3 => format!("\u{feff}{text}")
                    .encode_utf16()
                    .flat_map(u16::to_be_bytes)
                    .collect(),
                _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            };
            prop_assert_eq!(
                rows_of(&bytes),
                vec![(5, Ok(job("name=Lüfter, power=7.5")))]
            );
        }

        #[test]
        fn any_bytes_give_rows_or_a_message(
            tail in proptest::collection::vec(proptest::sample::select(b"\",;\r\n1a\xff\0".to_vec()), 0..200),
        ) {
            let bytes = [&[b' '; 64][..], b"name,power\n", &tail].concat();
            let lines: Vec<u64> = rows_of(&bytes).into_iter().map(|(line, _)| line).collect();
            prop_assert!(lines.is_sorted_by(|earlier, later| earlier < later));
        }
    }
}
