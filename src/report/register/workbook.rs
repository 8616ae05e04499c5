//! A register's results as an `.xlsx` workbook. Text is always written as text, so none of it runs
//! as a formula.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::spares::Spares;
use super::{ResultColumns, ResultRow, Results, Summary};
use crate::catalogue::Family;
use crate::engine::audit::Verdict;
use crate::engine::{Code, Design, Key, Level};
use crate::report::PROGRAM;
use crate::units::Units;

const WORDS: [(&str, f64); 5] = [
    ("Verdict", 12.0),
    ("Name", 24.0),
    ("Mode", 10.0),
    ("Belt", 22.0),
    ("Catalogue", 22.0),
];
const VALUES: [Key; 17] = [
    Key::Power,
    Key::Capacity,
    Key::Margin,
    Key::ServiceFactor,
    Key::DriverDiameter,
    Key::DrivenDiameter,
    Key::DriverSpeed,
    Key::DrivenSpeed,
    Key::Centre,
    Key::StaticTension,
    Key::MaxTension,
    Key::Span,
    Key::Frequency,
    Key::MaxFrequency,
    Key::MeasuredTension,
    Key::ChartTension,
    Key::MeasuredShaftLoad,
];
/// The width of a column of values, in characters.
const VALUE_WIDTH: f64 = 11.0;
const FINDINGS_WIDTH: f64 = 80.0;
const OWN_WIDTH: f64 = 16.0;
/// The height of the header row in points. It holds three lines.
const HEADER_HEIGHT: f64 = 46.0;
/// The colour of each verdict, in the order of `Verdict`.
const COLOURS: [u32; 5] = [0xF8_CB_CB, 0xE0_D0_F0, 0xFF_EB_9C, 0xE4_E4_E4, 0xC6_EF_CE];
/// What a sheet of Excel holds below its header.
pub const MOST_ROWS: usize = 1_048_575;
/// What a cell of Excel holds.
const LONGEST_TEXT: usize = 32_767;

pub struct ResultBook<W> {
    out: W,
    units: Units,
    book: Workbook,
    /// Each of its rows goes to a temporary file as soon as the next begins.
    drives: Worksheet,
    rows: u32,
    width: u16,
    columns: ResultColumns,
}

fn failed(error: XlsxError) -> io::Error {
    io::Error::other(format!("{error}; CSV has no such limit"))
}

fn put_header(
    sheet: &mut Worksheet,
    captions: impl IntoIterator<Item = (String, f64)>,
) -> Result<u16, XlsxError> {
    let bold = Format::new()
        .set_bold()
        .set_text_wrap()
        .set_align(FormatAlign::Top);
    let mut columns = 0;
    for (caption, width) in captions {
        sheet
            .write_string_with_format(0, columns, caption, &bold)?
            .set_column_width(columns, width)?;
        columns += 1;
    }
    sheet
        .set_freeze_panes(1, 0)?
        .set_row_height(0, HEADER_HEIGHT)?;
    Ok(columns)
}

/// Errors and warnings, and the notes on which a verdict or a tension depends.
fn findings(design: &Design, units: Units) -> String {
    let matters = |code: Code| {
        matches!(
            code,
            Code::Listed
                | Code::PowerUnknown
                | Code::CountUnknown
                | Code::MakerDependent
                | Code::SpanUnknown
                | Code::SuppliedRating
                | Code::AssumedService
                | Code::Input
        )
    };
    let told = design
        .findings()
        .iter()
        .filter(|finding| finding.level < Level::Note || matters(finding.code));
    told.map(|finding| finding.text(units))
        .collect::<Vec<_>>()
        .join(" ")
}

impl<W> ResultBook<W> {
    pub fn new(out: W, columns: ResultColumns, units: Units) -> io::Result<Self> {
        let caption = |key: Key| match key.quantity().unit(units).0 {
            "" => key.label(Family::V).to_owned(),
            unit => format!("{} [{unit}]", key.label(Family::V)),
        };
        let captions = WORDS
            .map(|(caption, width)| (caption.to_owned(), width))
            .into_iter()
            .chain(VALUES.map(|key| (caption(key), VALUE_WIDTH)))
            .chain([
                ("Findings".to_owned(), FINDINGS_WIDTH),
                ("Line".to_owned(), VALUE_WIDTH),
            ])
            .chain(
                columns
                    .own
                    .iter()
                    .map(|caption| (caption.clone(), OWN_WIDTH)),
            )
            .chain(
                columns
                    .further()
                    .into_iter()
                    .map(|[_, caption]| (caption.to_owned(), OWN_WIDTH)),
            );
        let mut book = Workbook::new();
        let mut drives = book.new_worksheet_with_constant_memory().map_err(failed)?;
        let width = put_header(&mut drives, captions).map_err(failed)?;
        Ok(Self {
            out,
            units,
            book,
            drives,
            rows: 0,
            width,
            columns,
        })
    }

    fn put_row(&mut self, row: &ResultRow) -> Result<(), XlsxError> {
        self.rows += 1;
        let (design, verdict) = (row.result.as_ref().ok(), Verdict::of(row.result));
        let colour = Format::new().set_background_color(COLOURS[verdict as usize]);
        self.drives
            .write_string_with_format(self.rows, 0, verdict.words(), &colour)?;
        let belt = design.and_then(Design::belt).unwrap_or_default();
        let words = [
            row.row.name(),
            design.map_or("", |design| design.handling().key()),
            &belt,
            design.and_then(Design::catalogue).unwrap_or_default(),
        ];
        let mut column = 1;
        self.put_texts(&mut column, words)?;
        for key in VALUES {
            let rounded =
                design.and_then(|design| design.shown(self.units).cell(key).parse::<f64>().ok());
            if let Some(rounded) = rounded {
                self.drives.write_number(self.rows, column, rounded)?;
            }
            column += 1;
        }
        let findings = row
            .result
            .as_ref()
            .map_or_else(ToString::to_string, |design| findings(design, self.units));
        self.put_texts(&mut column, [findings.as_str()])?;
        self.drives.set_cell_format(
            self.rows,
            column - 1,
            &Format::new().set_text_wrap().set_indent(1),
        )?;
        self.drives
            .write_number(self.rows, column, row.row.line() as f64)?;
        let (own, further) = (
            self.columns.own_cells(row.row),
            self.columns.further_cells(row, self.units),
        );
        self.put_texts(
            &mut (column + 1),
            own.into_iter().chain(further.iter().map(String::as_str)),
        )
    }

    fn put_texts<'a>(
        &mut self,
        column: &mut u16,
        texts: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), XlsxError> {
        for text in texts {
            self.drives.write_string(
                self.rows,
                *column,
                text.chars().take(LONGEST_TEXT).collect::<String>(),
            )?;
            *column += 1;
        }
        Ok(())
    }
}

fn spares_sheet(spares: &Spares) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    let caption = |caption: &str| {
        caption
            .strip_prefix('>')
            .map_or((caption.to_owned(), 24.0), |caption| {
                (caption.to_owned(), VALUE_WIDTH)
            })
    };
    put_header(
        sheet.set_name("Spares")?,
        spares.captions().iter().copied().map(caption),
    )?;
    for (row, spare) in (1..).zip(spares.iter()) {
        sheet
            .write_string(row, 0, &spare.name)?
            .write_string(row, 1, &spare.catalogue)?
            .write_row(row, 2, spare.counts)?;
        for (column, cell) in (5..).zip(spare.shelf_cells().into_iter().flatten()) {
            match cell.parse::<f64>() {
                Ok(count) => sheet.write_number(row, column, count)?,
                Err(_) => sheet.write_string(row, column, cell)?,
            };
        }
    }
    Ok(sheet)
}

fn about_sheet(summary: &Summary) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet
        .set_name("About")?
        .set_column_width(0, FINDINGS_WIDTH)?;
    let lines = [
        PROGRAM.to_owned(),
        summary.tally.clone(),
        format!("{}.", Spares::TITLE),
    ];
    for (row, line) in (0..).zip(lines.iter().chain(summary.remarks)) {
        sheet.write_string_with_format(
            row,
            0,
            line.chars().take(LONGEST_TEXT).collect::<String>(),
            &Format::new().set_text_wrap(),
        )?;
    }
    Ok(sheet)
}

impl<W: Write> Results for ResultBook<W> {
    fn write(&mut self, row: &ResultRow) -> io::Result<()> {
        self.put_row(row).map_err(failed)
    }

    fn finish(self: Box<Self>, summary: &Summary) -> io::Result<()> {
        let Self {
            mut out,
            mut book,
            mut drives,
            rows,
            width,
            ..
        } = *self;
        let mut file = tempfile::tempfile()?;
        let save = || {
            drives
                .set_name("Drives")?
                .autofilter(0, 0, rows, width - 1)?
                .set_landscape()
                .set_print_fit_to_pages(1, 0);
            for sheet in [drives, spares_sheet(summary.spares)?, about_sheet(summary)?] {
                book.push_worksheet(sheet);
            }
            book.save_to_writer(&mut file)
        };
        save().map_err(failed)?;
        io::Seek::rewind(&mut file)?;
        io::copy(&mut file, &mut out).map(drop)
    }
}
