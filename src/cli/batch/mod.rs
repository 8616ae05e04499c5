//! `batch`.

mod progress;
mod work;

use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use progress::Progress;
use work::{Audit, Run, Sink};

use super::context::Context;
use super::{Sound, output};
use crate::error::{Error, Result};
use crate::register::header::Told;
use crate::register::{Options, Register};
use crate::report::Medium;
use crate::report::document::Block;
use crate::report::register::page::Page;
use crate::report::register::rows::{CsvRows, Dialect, JsonRows, Rows};
use crate::report::register::spares::Spares;
use crate::report::register::workbook::ResultBook;
use crate::report::register::{Results, Summary};
use crate::text::decode;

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

    fn write_results(
        &self,
        context: &Context,
        register: &mut Register,
        remarks: &[String],
        out: &mut dyn Write,
    ) -> io::Result<Audit> {
        let (own, presentation) = (register.rows.header.own_names(), context.presentation);
        let run = Run {
            context,
            counts_spares: self.stock || matches!(self.format(), Format::Xlsx | Format::Html),
            progress: Progress::new(self.output.is_some()),
            in_file: &|error| error.within(self.file.display()),
        };
        let dialect = match self.decimal_comma {
            true => Dialect::DecimalComma,
            false => Dialect::DecimalPoint,
        };
        let glyphs = presentation.glyphs;
        let mut results: Box<dyn Results> = match self.format() {
            Format::Csv => return write_rows(run, register, &CsvRows::new(own, dialect), out),
            Format::Json => return write_rows(run, register, &JsonRows { own, glyphs }, out),
            Format::Xlsx => Box::new(ResultBook::new(out, &own, presentation.units)?),
            Format::Html => Box::new(Page::new(out, presentation)),
        };
        let audit = run.through(register, Sink::Whole(&mut *results))?;
        results.finish(&Summary {
            tally: audit.tally,
            spares: &audit.spares,
            remarks,
        })?;
        Ok(audit)
    }
}

fn write_rows(
    run: Run,
    register: &mut Register,
    rows: &dyn Rows,
    out: &mut dyn Write,
) -> io::Result<Audit> {
    out.write_all(rows.head().as_bytes())?;
    let audit = run.through(register, Sink::Rows(rows, out))?;
    out.write_all(rows.tail().as_bytes())?;
    out.flush()?;
    Ok(audit)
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
                .rows
                .header
                .warnings()
                .iter()
                .map(|warning| format!("warning: {warning}")),
        )
        .collect();
    remarks.iter().for_each(|remark| context.tell(remark));
    let finished = output::write(args.output.as_deref(), |out| {
        args.write_results(context, &mut register, &remarks, out)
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
