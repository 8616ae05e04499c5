//! `batch`.

use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::context::Context;
use super::{Sound, output};
use crate::engine::Level;
use crate::engine::audit::audit;
use crate::error::{Error, Result};
use crate::register::header::Told;
use crate::register::{Options, Register};
use crate::report::Medium;
use crate::report::document::Block;
use crate::report::register::page::Page;
use crate::report::register::rows::{CsvRows, Dialect, JsonRows};
use crate::report::register::spares::Spares;
use crate::report::register::workbook::ResultBook;
use crate::report::register::{ResultRow, Results, Summary, Tally};
use crate::text::decode;

const PROGRESS_EVERY: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Csv,
    Json,
    Xlsx,
    #[value(alias = "htm")]
    Html,
}

#[derive(clap::Args)]
pub struct ReadingArgs {
    /// The sheet of a workbook, in place of the one that we find
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Read a column as a job key, perhaps with a unit: "Installed=power [hp]". Without a key it is
    /// left alone
    #[arg(long, value_name = "CAPTION=KEY", value_parser = told)]
    column: Vec<Told>,
}

impl ReadingArgs {
    pub fn options(&self) -> Options {
        Options {
            sheet: self.sheet.clone(),
            columns: self.column.clone(),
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
    /// The format; by default that of the output file's extension, or else csv
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
    /// After the summary, list the belts to keep in stock
    #[arg(long)]
    stock: bool,
}

impl BatchArgs {
    fn format(&self) -> Format {
        let by_extension =
            || Format::from_str(&self.output.as_ref()?.extension()?.to_string_lossy(), true).ok();
        self.format.or_else(by_extension).unwrap_or(Format::Csv)
    }

    fn results<'a>(
        &self,
        context: &Context,
        out: &'a mut dyn Write,
        own: &[String],
    ) -> io::Result<Box<dyn Results + 'a>> {
        let dialect = if self.decimal_comma {
            Dialect::DecimalComma
        } else {
            Dialect::DecimalPoint
        };
        Ok(match self.format() {
            Format::Csv => Box::new(CsvRows::new(out, own, dialect)?),
            Format::Json => Box::new(JsonRows::new(out, own, context.presentation.glyphs)?),
            Format::Xlsx => Box::new(ResultBook::new(out, own, context.presentation.units)?),
            Format::Html => Box::new(Page::new(out, context.presentation)),
        })
    }
}

#[derive(Default)]
struct Audit {
    tally: Tally,
    spares: Spares,
    has_errors: bool,
}

pub fn run(context: &Context, args: &BatchArgs) -> Result<Sound> {
    output::protect(Some(&args.file), args.output.as_deref())?;
    if args.format() == Format::Xlsx && args.output.is_none() && io::stdout().is_terminal() {
        return Err(Error::new(
            "a workbook cannot be shown here. Give --output results.xlsx.",
        ));
    }
    output::warn_of_extension(
        context,
        args.output
            .as_deref()
            .filter(|_| args.format() != Format::Xlsx),
    );
    let in_file = |error: Error| error.within(args.file.display());
    let source: Box<dyn Read> = match args.file == Path::new("-") {
        true => Box::new(io::stdin().lock()),
        false => Box::new(
            std::fs::File::open(&args.file).map_err(|error| in_file(decode::unreadable(&error)))?,
        ),
    };
    let mut register =
        Register::open(source, &args.reading.options(), &context.catalogues).map_err(in_file)?;
    let notes = register
        .notes()
        .into_iter()
        .map(|note| format!("note: {note}"));
    let remarks: Vec<String> = notes
        .chain(
            register
                .header
                .warnings()
                .iter()
                .map(|warning| format!("warning: {warning}")),
        )
        .collect();
    remarks.iter().for_each(|remark| context.tell(remark));
    let finished = output::write(args.output.as_deref(), |out| {
        let mut results = args.results(context, out, &register.header.own_names())?;
        let audit = work_through(context, args, &mut register, &mut *results)?;
        results.finish(&Summary {
            tally: audit.tally,
            spares: &audit.spares,
            remarks: &remarks,
        })?;
        Ok(audit)
    })?;
    let Some(audit) = finished else {
        return Ok(true);
    };
    context.tell(&audit.tally.to_string());
    if args.stock {
        let list = Medium::Text.render(
            &[Block::Title(Spares::TITLE.into()), audit.spares.grid()],
            context.presentation,
        );
        list.lines().for_each(|line| context.tell(line));
    }
    Ok(!audit.has_errors)
}

fn work_through(
    context: &Context,
    args: &BatchArgs,
    register: &mut Register,
    results: &mut dyn Results,
) -> io::Result<Audit> {
    let counts_spares = args.stock || matches!(args.format(), Format::Xlsx | Format::Html);
    let (mut done, mut progress, mut has_doubted) = (Audit::default(), Progress::new(args), false);
    while let Some(row) = register
        .next_row()
        .map_err(|error| io::Error::other(error.within(args.file.display())))?
    {
        let result = row
            .job
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|job| audit(&context.catalogues, job));
        let result_row = ResultRow {
            line: row.line,
            name: register.name(&row),
            own: register.own_cells(&row),
            result: &result,
        };
        let mut texts = result_row
            .own
            .iter()
            .chain([&result_row.name])
            .filter(|_| !has_doubted);
        if let Some(doubt) = texts.find_map(|text| decode::garbled(text)) {
            context.tell(&format!("warning: line {}: {doubt}", result_row.line));
            has_doubted = true;
        }
        results.write(&result_row)?;
        done.tally.count(&result);
        done.has_errors |= result
            .as_ref()
            .map_or(true, |design| design.standing() == Level::Error);
        if counts_spares
            && result
                .as_ref()
                .ok()
                .and_then(|design| done.spares.count(design))
                .is_none()
        {
            audit(&context.catalogues, &register.belt_of(&row))
                .ok()
                .and_then(|listed| done.spares.count(&listed));
        }
        progress.show(done.tally.total());
    }
    progress.clear();
    done.tally.skipped = register.skipped;
    Ok(done)
}

struct Progress {
    is_wanted: bool,
    last: Instant,
    is_shown: bool,
}

impl Progress {
    fn new(args: &BatchArgs) -> Self {
        // Rows that scroll past on the same terminal are their own progress.
        let is_wanted =
            io::stderr().is_terminal() && (args.output.is_some() || !io::stdout().is_terminal());
        Self {
            is_wanted,
            last: Instant::now(),
            is_shown: false,
        }
    }

    fn show(&mut self, rows: u64) {
        if self.is_wanted && self.last.elapsed() > PROGRESS_EVERY {
            write!(io::stderr(), "\r{rows} rows done").ok();
            (self.last, self.is_shown) = (Instant::now(), true);
        }
    }

    fn clear(&self) {
        if self.is_shown {
            write!(io::stderr(), "\r\x1b[K").ok();
        }
    }
}
