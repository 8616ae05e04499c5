//! `batch`.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::context::Context;
use super::{Sound, output};
use crate::catalogue::Family;
use crate::engine::{self, Design, Detail, Level, Mode};
use crate::error::Result;
use crate::job::Field;
use crate::register::Register;
use crate::report::Medium;
use crate::report::document::{Block, Grid};
use crate::report::register::{ResultRow, Results};
use crate::text::{decode, listed, nearest, quoted};

const PROGRESS_EVERY: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Csv,
    Json,
}

#[derive(clap::Args)]
pub struct BatchArgs {
    /// A CSV file with a job in each row, or - for standard input
    file: PathBuf,
    /// The format; by default json for an output file named .json, or else csv
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// After the summary, list the belts to keep in stock
    #[arg(long)]
    stock: bool,
}

#[derive(Default)]
struct Tally {
    /// Failing, doubtful and sound drives, in the order of `Level`.
    drives: [u64; 3],
    unreadable: u64,
    /// By belt and catalogue: the drives, the belts on them, and the largest set.
    stock: BTreeMap<(String, String), [f64; 3]>,
}

pub fn run(context: &Context, args: &BatchArgs) -> Result<Sound> {
    output::protect(Some(&args.file), args.output.as_deref())?;
    let in_file = |error: crate::Error| error.within(args.file.display());
    let source: Box<dyn Read> = match args.file == Path::new("-") {
        true => Box::new(io::stdin().lock()),
        false => Box::new(
            std::fs::File::open(&args.file).map_err(|error| in_file(decode::unreadable(&error)))?,
        ),
    };
    let mut register = Register::open(source).map_err(in_file)?;
    let own = register.own_columns();
    if !own.is_empty() {
        context.tell(&format!(
            "note: these columns are not job keys, and pass through: {}.",
            listed(own.iter().map(|name| with_hint(name)), "and")
        ));
    }
    let named_json = args
        .output
        .as_ref()
        .and_then(|path| path.extension())
        .is_some_and(|extension| extension == "json");
    let json = args
        .format
        .map_or(named_json, |format| format == Format::Json);
    let finished = output::write(args.output.as_deref(), |out| {
        let mut results = if json {
            Results::json(out, &own, context.presentation.glyphs)
        } else {
            Results::csv(out, &own)
        }?;
        let tally = work_through(context, args, &mut register, &mut results)?;
        results.finish().map(|()| tally)
    })?;
    let Some(tally) = finished else {
        return Ok(true);
    };
    let [failing, doubtful, sound] = tally.drives;
    let unreadable = if tally.unreadable > 0 {
        format!(" ({} with wrong input)", tally.unreadable)
    } else {
        String::new()
    };
    context.tell(&format!(
        "{} drives: {sound} sound, {doubtful} doubtful, {failing} failing{unreadable}.",
        failing + doubtful + sound
    ));
    if args.stock {
        Medium::Text
            .render(&tally.stock_list(), context.presentation)
            .lines()
            .for_each(|line| context.tell(line));
    }
    Ok(failing == 0)
}

/// A mistyped key would otherwise pass for a column of the user's own, and its values be ignored.
fn with_hint(name: &str) -> String {
    let close = |key: &&str| strsim::damerau_levenshtein(key, &crate::text::slug(name, "_")) <= 2;
    let hint = nearest(name, Field::ALL.iter().map(|field| field.key())).filter(close);
    format!(
        "{}{}",
        quoted(name),
        hint.map(|key| format!(" (did you mean {key}?)"))
            .unwrap_or_default()
    )
}

fn work_through<W: Write>(
    context: &Context,
    args: &BatchArgs,
    register: &mut Register,
    results: &mut Results<W>,
) -> io::Result<Tally> {
    // Rows that scroll past on the same terminal are their own progress.
    let shows_progress =
        io::stderr().is_terminal() && (args.output.is_some() || !io::stdout().is_terminal());
    let (mut tally, mut last_shown, mut shown, mut doubted) =
        (Tally::default(), Instant::now(), false, false);
    while let Some(row) = register
        .next_row()
        .map_err(|error| io::Error::other(error.within(args.file.display())))?
    {
        let calculated = row
            .job
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|job| engine::run(&context.catalogues, job, None, Detail::Findings));
        let result_row = ResultRow {
            line: row.line,
            name: register.name(&row),
            own: register.own_cells(&row),
            result: &calculated,
        };
        if let Some(doubt) = result_row
            .own
            .iter()
            .chain([&result_row.name])
            .filter(|_| !doubted)
            .find_map(|text| decode::garbled(text))
        {
            context.tell(&format!("warning: line {}: {doubt}", result_row.line));
            doubted = true;
        }
        results.write(&result_row)?;
        tally.drives[calculated.as_ref().map_or(Level::Error, Design::standing) as usize] += 1;
        tally.unreadable += u64::from(calculated.is_err());
        if let Some(design) = calculated.as_ref().ok().filter(|_| args.stock) {
            tally.count_belts(design);
        }
        if shows_progress && last_shown.elapsed() > PROGRESS_EVERY {
            write!(
                io::stderr(),
                "\r{} rows done",
                tally.drives.iter().sum::<u64>()
            )
            .ok();
            (last_shown, shown) = (Instant::now(), true);
        }
    }
    if shown {
        write!(io::stderr(), "\r\x1b[K").ok();
    }
    Ok(tally)
}

impl Tally {
    /// An installed drive needs its spares even if it fails; a design that fails will not be built.
    fn count_belts(&mut self, design: &Design) -> Option<()> {
        let section = design
            .section
            .as_ref()
            .filter(|_| design.is_sound() || design.mode == Mode::Check)?;
        let (set, amount) = if section.family() == Family::V {
            (design.amount()?.belts(), None)
        } else {
            (1.0, design.amount())
        };
        let [drives, belts, largest] = self
            .stock
            .entry((
                section.belt_name(design.length()?, amount),
                section.range.id.clone(),
            ))
            .or_default();
        (*drives, *belts, *largest) = (*drives + 1.0, *belts + set, largest.max(set));
        Some(())
    }

    fn stock_list(&self) -> Vec<Block> {
        let result_row = |((belt, catalogue), counts): (&(String, String), &[f64; 3])| {
            [belt.clone(), catalogue.clone()]
                .into_iter()
                .chain(counts.map(|count| count.to_string()))
                .collect()
        };
        let grid = Grid::new(
            &["Belt", "Catalogue", ">Drives", ">In use", ">Keep"],
            self.stock.iter().map(result_row),
        );
        vec![
            Block::Title(
                "Belts to keep in stock: one whole set, for the drive with the most".into(),
            ),
            Block::Grid(grid),
        ]
    }
}
