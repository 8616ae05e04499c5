//! `batch`.

mod progress;
mod work;

use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use progress::ProgressLine;
use work::{Audit, Run, Sink};

use super::context::Context;
use super::{Sound, output};
use crate::error::{Error, Result};
use crate::log::Book;
use crate::register::account::name_lines;
use crate::register::header::Told;
use crate::register::{Options, Register};
use crate::report::Medium;
use crate::report::document::Block;
use crate::report::register::page::{self, PageKind, PrintedPage};
use crate::report::register::rows::{CsvRows, Dialect, JsonRows, RowFormat};
use crate::report::register::spares::Spares;
use crate::report::register::workbook::{self, ResultBook};
use crate::report::register::{ResultColumns, Results, Summary};
use crate::store::Store;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum BatchFormat {
    /// A table for people
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
    Xlsx,
    #[value(alias = "htm")]
    Html,
}

#[derive(clap::Args)]
pub struct ReadingArgs {
    /// Read only this sheet of a workbook. It may be given several times
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// Read a column as a job key, by its caption or its letter: "Installed=power [hp]", "D=belt".
    /// Without a key it is left alone
    #[arg(long, value_name = "CAPTION=KEY", value_parser = told)]
    column: Vec<Told>,
    /// The log of readings, in place of the one beside the file
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
}

impl ReadingArgs {
    pub fn options(&self) -> Options {
        Options {
            sheets: self.sheet.clone(),
            columns: self.column.clone(),
        }
    }

    /// Without flags, the columns are read as they were last corrected in the wizard.
    pub fn options_for(&self, register: &Path, store: &Store) -> Options {
        let given = self.options();
        if given == Options::default() {
            store.options_of_register(register)
        } else {
            given
        }
    }
}

fn told(text: &str) -> Result<Told> {
    let (caption, key) = text
        .rsplit_once('=')
        .ok_or_else(|| Error::new("write it like \"Motor kW=power\"."))?;
    Told::new(caption, key)
}

#[derive(clap::Args)]
pub struct BatchArgs {
    /// A CSV file or a workbook (.xlsx, .xls, .ods) with a drive in each row, or - for standard
    /// input
    file: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The format; by default that of the output file's extension, text on a terminal, or else csv
    #[arg(long, ignore_case = true)]
    format: Option<BatchFormat>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
    /// After the summary, list the belts to keep in stock
    #[arg(long)]
    stock: bool,
    /// Add the first cure of each failing drive to CSV and JSON
    #[arg(long)]
    cures: bool,
    /// List only the drives that are due, with the figure to set and boxes to write in
    #[arg(long)]
    route: bool,
}

impl BatchArgs {
    fn format(&self) -> BatchFormat {
        let extension = self.output.as_ref().and_then(|path| path.extension());
        // A register's results have always gone to `.txt` as CSV.
        let by_extension = extension
            .and_then(|extension| BatchFormat::from_str(&extension.to_string_lossy(), true).ok())
            .filter(|format| *format != BatchFormat::Text);
        let is_for_people = self.route
            || (self.output.is_none() && io::stdout().is_terminal() && !self.decimal_comma);
        self.format.or(by_extension).unwrap_or(if is_for_people {
            BatchFormat::Text
        } else {
            BatchFormat::Csv
        })
    }

    fn is_of_stdin(&self) -> bool {
        self.file == Path::new("-")
    }

    /// Says at once what would fail only at the end.
    fn refuse_impossible(&self, register: &Register) -> Result<()> {
        let format = self.format();
        if self.route && !matches!(format, BatchFormat::Text | BatchFormat::Html) {
            return Err(Error::new(
                "a route sheet is for paper. Give --output route.html.",
            ));
        }
        if format == BatchFormat::Xlsx && self.output.is_none() && io::stdout().is_terminal() {
            return Err(Error::new(
                "a workbook cannot be shown here. Give --output results.xlsx.",
            ));
        }
        // A few of the rows are no drives.
        let rows = || {
            register
                .row_count
                .or_else(|| filled_lines(&self.file))
                .unwrap_or(0)
                * 99
                / 100
        };
        match format {
            BatchFormat::Text | BatchFormat::Html if !self.route && rows() > page::MOST_DRIVES => {
                Err(page::too_long())
            }
            BatchFormat::Xlsx if rows() > workbook::MOST_ROWS => Err(Error::new(format!(
                "a sheet of Excel holds at most {} drives. Write csv.",
                workbook::MOST_ROWS
            ))),
            _ => Ok(()),
        }
    }

    fn write_results(
        &self,
        context: &Context,
        register: &mut Register,
        log: Option<&Book>,
        out: &mut dyn Write,
    ) -> io::Result<(Audit, Vec<String>)> {
        let (format, presentation) = (self.format(), context.presentation);
        let run = Run {
            context,
            log,
            counts_spares: self.stock || matches!(format, BatchFormat::Xlsx | BatchFormat::Html),
            finds_cures: self.cures
                || !(self.route || matches!(format, BatchFormat::Csv | BatchFormat::Json)),
            in_file: &|error| error.within(self.file.display()),
        };
        let progress = ProgressLine::new(self.output.is_some());
        let columns = ResultColumns {
            own: register.own_names(),
            has_sheets: register.row_count.is_some(),
            has_cures: run.finds_cures,
            has_log: log.is_some(),
        };
        let dialect = if self.decimal_comma {
            Dialect::DecimalComma
        } else {
            Dialect::DecimalPoint
        };
        let kind = |usual: PageKind| if self.route { PageKind::Route } else { usual };
        let mut results: Box<dyn Results> = match format {
            BatchFormat::Csv => {
                return write_rows(
                    &run,
                    register,
                    &CsvRows::new(columns, dialect),
                    out,
                    progress,
                );
            }
            BatchFormat::Json => {
                return write_rows(
                    &run,
                    register,
                    &JsonRows {
                        glyphs: presentation.glyphs,
                    },
                    out,
                    progress,
                );
            }
            BatchFormat::Xlsx => Box::new(ResultBook::new(out, columns, presentation.units)?),
            BatchFormat::Html => Box::new(PrintedPage::new(
                out,
                kind(PageKind::Report),
                Medium::Html,
                columns,
                presentation,
            )),
            BatchFormat::Text => Box::new(PrintedPage::new(
                out,
                kind(PageKind::Table),
                Medium::Text,
                columns,
                presentation,
            )),
        };
        let audit = run.through(register, Sink::Whole(&mut *results), progress)?;
        let late = late_remarks(register, &audit, log);
        results.finish(&Summary {
            tally: audit.tally.with_account(register.account()),
            cogged_saving: audit.cogged_saving,
            spares: &audit.spares,
            remarks: &[register.remarks(), late.clone()].concat(),
        })?;
        Ok((audit, late))
    }
}

/// `None` for what cannot be read twice.
fn filled_lines(path: &Path) -> Option<usize> {
    let file = std::fs::File::open(Some(path).filter(|path| path.is_file())?).ok()?;
    let lines = io::BufReader::new(file)
        .split(b'\n')
        .map_while(io::Result::ok);
    Some(
        lines
            .filter(|line| line.iter().any(u8::is_ascii_alphanumeric))
            .count(),
    )
}

fn write_rows(
    run: &Run,
    register: &mut Register,
    rows: &dyn RowFormat,
    out: &mut dyn Write,
    progress: ProgressLine,
) -> io::Result<(Audit, Vec<String>)> {
    out.write_all(rows.head().as_bytes())?;
    let audit = run.through(register, Sink::Rows(rows, out), progress)?;
    out.write_all(rows.tail(register.account()).as_bytes())?;
    out.flush()?;
    let late = late_remarks(register, &audit, run.log);
    Ok((audit, late))
}

fn late_remarks(register: &Register, audit: &Audit, log: Option<&Book>) -> Vec<String> {
    let mut remarks = register.late_remarks();
    if !audit.marked_lines.is_empty() {
        remarks.push(format!(
            "note: these rows are hidden or struck out, but are still judged: {}.",
            name_lines(&audit.marked_lines)
        ));
    }
    let of_log = log.map(|log| audit.roll.warnings(log)).unwrap_or_default();
    remarks.extend(of_log.iter().map(|warning| format!("warning: {warning}")));
    remarks
}

/// Standard input has no folder, so its log must be named.
fn open_log(context: &Context, args: &BatchArgs) -> Result<Option<Book>> {
    if args.is_of_stdin() && args.reading.log.is_none() {
        return Ok(None);
    }
    let (places, book) = context.open_log(&args.file, args.reading.log.as_deref())?;
    output::protect(Some(&places.usual), args.output.as_deref())?;
    Ok(book.exists.then_some(book))
}

pub fn run(context: &Context, args: &BatchArgs) -> Result<Sound> {
    output::protect(Some(&args.file), args.output.as_deref())?;
    output::protect(context.stores_file.as_deref(), args.output.as_deref())?;
    output::warn_of_extension(
        context,
        if args.format() == BatchFormat::Xlsx {
            None
        } else {
            args.output.as_deref()
        },
    );
    let (options, catalogues) = (args.reading.options(), &context.catalogues);
    let mut register = if args.is_of_stdin() {
        Register::open(io::stdin().lock(), &options, catalogues)
            .map_err(|error| error.within(args.file.display()))?
    } else {
        Register::at(&args.file, &options, catalogues)?
    };
    args.refuse_impossible(&register)?;
    for remark in register.remarks() {
        context.tell(&remark);
    }
    let log = open_log(context, args)?;
    let finished = output::write(args.output.as_deref(), |out| {
        args.write_results(context, &mut register, log.as_ref(), out)
    })?;
    let Some((audit, late_remarks)) = finished else {
        return Ok(true);
    };
    for remark in late_remarks {
        context.tell(&remark);
    }
    context.tell(&audit.tally.with_account(register.account()));
    if args.stock {
        let list = Medium::Text.render(
            &[Block::Title(Spares::TITLE.into()), audit.spares.grid()],
            context.presentation,
        );
        list.lines().for_each(|line| context.tell(line));
    }
    Ok(!audit.has_errors)
}
