//! `log` and `history`.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::Sound;
use super::batch::ReadingArgs;
use super::context::Context;
use super::job_args::JobArgs;
use super::output::OutputArgs;
use crate::engine::{self, audit};
use crate::error::{Error, Result};
use crate::job::{Field, Job};
use crate::log::entry::{Event, LogEntry};
use crate::log::{self, Book, RollCall, key_of};
use crate::register::judge::judge;
use crate::register::row::Row;
use crate::register::{Register, is_register};
use crate::report::document::{Block, Role, heading};
use crate::report::history;
use crate::text::{quoted, suggestion};
use crate::{json, store};

#[derive(clap::Args)]
pub struct LogArgs {
    /// The tag or the name of a register's drive
    #[arg(long, value_name = "NAME")]
    drive: Option<String>,
    /// What the reading is of
    #[arg(long, value_enum, default_value = "found", ignore_case = true)]
    event: Event,
    /// A remark for the log
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    note: Option<String>,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    job: JobArgs,
}

#[derive(clap::Args)]
pub struct HistoryArgs {
    /// A register or a job
    file: PathBuf,
    /// Only the drive with this tag or name
    #[arg(long, value_name = "NAME")]
    drive: Option<String>,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    output: OutputArgs,
}

fn rows_of(context: &Context, path: &Path, reading: &ReadingArgs) -> Result<Vec<Row>> {
    let mut register = Register::at(
        path,
        &reading.options_for(path, &context.store),
        &context.catalogues,
    )?;
    std::iter::from_fn(|| register.next_drive().transpose()).collect()
}

/// What the log calls a register's drive.
fn name_of(row: &Row) -> &str {
    row.tag().unwrap_or(row.name())
}

fn name_of_job(job: &Job, path: &Path) -> String {
    job.text(Field::Name).map_or_else(
        || {
            path.file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        },
        str::to_owned,
    )
}

fn find<'r>(rows: &'r [Row], wanted: Option<&str>) -> Result<&'r Row> {
    let Some(wanted) = wanted else {
        let [only] = rows else {
            return Err(Error::new(
                "Say which drive of the register it is, with --drive NAME.",
            ));
        };
        return Ok(only);
    };
    let is_wanted = |name: &str| key_of(name) == key_of(wanted);
    let mut found = Vec::from_iter(rows.iter().filter(|row| is_wanted(name_of(row))));
    if found.is_empty() {
        found.extend(rows.iter().filter(|row| is_wanted(row.name())));
    }
    match found[..] {
        [only] => Ok(only),
        [] => Err(Error::new(format!(
            "The register has no drive {}.{}",
            quoted(wanted),
            suggestion(
                wanted,
                rows.iter().flat_map(|row| [name_of(row), row.name()])
            )
        ))),
        _ => {
            let lines = crate::register::account::name_lines(&Vec::from_iter(
                found.iter().map(|row| row.line()),
            ));
            Err(Error::new(format!(
                "Several drives are called {}, on {lines}. Give each its own tag or name.",
                quoted(wanted)
            )))
        }
    }
}

/// The drive's name in the log, and its job without any reading.
fn drive_to_log(context: &Context, path: &Path, args: &LogArgs) -> Result<(String, Job)> {
    if !is_register(path) {
        let job = store::read_job(path)?;
        let name = name_of_job(&job, path);
        if let Some(other) = args
            .drive
            .as_ref()
            .filter(|other| key_of(other) != key_of(&name))
        {
            return Err(Error::new(format!(
                "This job is of {}, not of {}. Leave --drive out.",
                quoted(&name),
                quoted(other)
            )));
        }
        return Ok((name, job.without(&Field::OF_A_READING)));
    }
    let rows = rows_of(context, path, &args.reading)?;
    let row = find(&rows, args.drive.as_deref())?;
    if name_of(row).is_empty() {
        return Err(Error::new(
            "The drive has no tag or name, so the log could not find it again. Give it one.",
        ));
    }
    let judged = judge(&context.catalogues, row, None);
    judged
        .result
        .map_err(|error| error.within(format!("line {}", row.line())))?;
    Ok((
        name_of(row).to_owned(),
        judged.job.without(&Field::OF_A_READING),
    ))
}

pub fn log(context: &Context, args: &LogArgs) -> Result<Sound> {
    let path = args
        .job
        .file
        .as_deref()
        .filter(|path| *path != Path::new("-"));
    let path = path.ok_or_else(|| {
        Error::new("Name the register or the job file. The log is kept beside it.")
    })?;
    let (places, mut book) = context.open_log(path, args.reading.log.as_deref())?;
    args.output.protect(Some(path))?;
    args.output.protect(Some(&places.usual))?;
    let (name, job) = drive_to_log(context, path, args)?;
    let mut job = args.job.laid_over(job, context)?;
    if args.event == Event::NewBelts {
        job.put_flag(Field::NewBelt);
    }
    let design = engine::check(&context.catalogues, &job).or_else(|error| {
        audit::audit(&context.catalogues, &job)
            .ok()
            .filter(|listed| listed.mode == engine::Mode::Check)
            .ok_or(error)
    })?;
    let typed_units = args.job.units_of(&Field::READINGS);
    let mut entry = LogEntry::of(&design, &name, args.event, book.today, typed_units)?;
    entry.note = args.note.clone().unwrap_or_default();
    if let (Err(cause), Some(spare), false) = (
        places.try_usual(),
        &places.spare,
        places.spare.as_ref() == Some(&places.usual),
    ) {
        let cause = store::unwritable(&places.usual, &cause);
        return Err(Error::new(format!(
            "{cause} Nothing is logged. Give another place, such as --log {}, which is read too.",
            spare.display()
        )));
    }
    log::append(&places.usual, &places, &entry)?;
    book.add(entry.clone());
    let entries = if is_register(path) {
        book.of_drive(None, &name).to_vec()
    } else {
        book.all()
    };
    let (shown, standing) = (
        design.shown(context.presentation.units),
        book.standing(&entries),
    );
    let blocks = || {
        let mut blocks = Vec::from_iter(
            shown
                .reading_advice()
                .or(Some(Block::Text(shown.verdict()))),
        );
        blocks.push(Role::Ok.text(format!(
            "✓ Logged for {name}, {}, in {}.",
            entry.event.words(),
            places.usual.display()
        )));
        blocks.extend(history::blocks(&entries, standing, shown.units).pop());
        blocks
    };
    let value = || {
        let mut value = json::design(&design);
        value["history"] = history::json(&name, &entries, standing);
        value
    };
    args.output.give(context, blocks, value)?;
    if log::is_slack_again(&entries) {
        context.tell("warning: found slack at two visits in a row. Check the grooves with a gauge, and look at the belts.");
    }
    Ok(!design.fails())
}

/// Each drive with its entries. Those that only the log knows come last.
fn drives_of(
    context: &Context,
    args: &HistoryArgs,
    book: &Book,
) -> Result<Vec<(String, Vec<LogEntry>)>> {
    if !is_register(&args.file) {
        return Ok(vec![(
            name_of_job(&store::read_job(&args.file)?, &args.file),
            book.all(),
        )]);
    }
    let rows = rows_of(context, &args.file, &args.reading)?;
    let of_row = |row: &Row| {
        (
            name_of(row).to_owned(),
            book.of_drive(row.tag(), row.name()).to_vec(),
        )
    };
    if let Some(wanted) = &args.drive {
        return match (find(&rows, Some(wanted)), book.of_drive(None, wanted)) {
            (Ok(row), _) => Ok(vec![of_row(row)]),
            (Err(error), []) => Err(error),
            (Err(error), entries) => {
                context.tell(&format!("warning: {error}"));
                Ok(vec![(wanted.clone(), entries.to_vec())])
            }
        };
    }
    let mut roll = RollCall::default();
    for row in &rows {
        roll.count(book, row.tag(), row.name());
    }
    for warning in roll.warnings(book) {
        context.tell(&format!("warning: {warning}"));
    }
    let gone = roll
        .gone(book)
        .into_iter()
        .filter_map(|entries| Some((entries.first()?.drive.clone(), entries.to_vec())));
    Ok(rows.iter().map(of_row).chain(gone).collect())
}

pub fn history(context: &Context, args: &HistoryArgs) -> Result<Sound> {
    let (places, book) = context.open_log(&args.file, args.reading.log.as_deref())?;
    args.output.protect(Some(&args.file))?;
    args.output.protect(Some(&places.usual))?;
    let drives = drives_of(context, args, &book)?;
    let blocks = || {
        let mut blocks = Vec::new();
        for (name, entries) in &drives {
            blocks.push(heading(name));
            blocks.extend(history::blocks(
                entries,
                book.standing(entries),
                context.presentation.units,
            ));
        }
        blocks
    };
    let of_drive = |(name, entries): &(String, Vec<LogEntry>)| {
        history::json(name, entries, book.standing(entries))
    };
    args.output.give(context, blocks, || json!({ "format": json::FORMAT, "drives": drives.iter().map(of_drive).collect::<Value>() }))?;
    Ok(true)
}
