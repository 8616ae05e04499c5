//! The log of readings, which stands beside a register or a job: what was measured, and when each
//! drive is due.

mod date;
pub mod entry;
mod file;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub use self::date::{Date, Order};
use self::entry::{Event, LogEntry, ReadingVerdict};
use crate::engine::Design;
use crate::error::{Error, Result};
use crate::job::{Field, Job};
use crate::store::{self, Store};
use crate::text::{listed, quoted, slug};

/// Optibelt advises a check every 3 to 6 months.
pub const USUAL_ROUND_DAYS: u32 = 90;
const DAYS_AFTER_NEW_BELTS: u32 = 1;
const EXTENSION: &str = "readings.csv";
const MOST_NAMED: usize = 10;

/// Where a log is kept.
#[derive(Debug, Clone, PartialEq)]
pub struct Places {
    pub usual: PathBuf,
    /// In the user's own folder, for a register whose folder cannot be written. It is read too.
    pub spare: Option<PathBuf>,
}

/// The entries of each drive, oldest first.
#[derive(Debug, Clone, Default)]
pub struct Book {
    by_drive: HashMap<String, Vec<LogEntry>>,
    pub today: Date,
    round_days: u32,
    /// False where no file was found.
    pub exists: bool,
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Standing {
    pub last: Option<(Date, ReadingVerdict)>,
    pub due: Date,
    pub is_due: bool,
}

impl Places {
    /// `named` is the file that the user gives in place of the usual one.
    pub fn of(drives: &Path, named: Option<&Path>, store: &Store) -> Self {
        let whole = drives.canonicalize().unwrap_or_else(|_| drives.to_owned());
        let name = slug(&whole.with_extension("").to_string_lossy(), "-");
        // The end of a path tells it from others, and a file's name may not be very long.
        let name: String = name
            .chars()
            .skip(name.chars().count().saturating_sub(60))
            .collect();
        Self {
            usual: named.map_or_else(|| drives.with_extension(EXTENSION), Path::to_owned),
            spare: store.data_path(&format!("logs/{name}.{EXTENSION}")),
        }
    }

    /// Tries the usual place, and leaves nothing behind there.
    pub fn try_usual(&self) -> std::io::Result<()> {
        if self.usual.exists() {
            return std::fs::File::options()
                .append(true)
                .open(&self.usual)
                .map(drop);
        }
        tempfile::tempfile_in(
            self.usual
                .parent()
                .filter(|folder| !folder.as_os_str().is_empty())
                .unwrap_or(Path::new(".")),
        )
        .map(drop)
    }
}

pub fn append(path: &Path, places: &Places, entry: &LogEntry) -> Result<()> {
    if places.spare.as_deref() == Some(path)
        && let Some(folder) = path.parent()
    {
        std::fs::create_dir_all(folder).map_err(|error| store::unwritable(path, &error))?;
    }
    file::append(path, entry).map_err(|error| match error.downcast::<Error>() {
        Ok(error) => error.within(path.display()),
        Err(error) => store::unwritable(path, &error),
    })
}

/// Case and spacing do not tell drives apart, and a spreadsheet drops a number's leading zeros.
pub fn key_of(name: &str) -> String {
    let key = Vec::from_iter(name.split_whitespace())
        .join(" ")
        .to_lowercase();
    if key.bytes().all(|byte| byte.is_ascii_digit()) && key.bytes().any(|byte| byte != b'0') {
        return key.trim_start_matches('0').to_owned();
    }
    key
}

impl Book {
    pub fn open(places: &Places, round_days: u32, today: Date) -> Result<Self> {
        let mut book = Self {
            today,
            round_days,
            ..Self::default()
        };
        let spare = places
            .spare
            .as_ref()
            .filter(|spare| **spare != places.usual);
        for path in [&places.usual]
            .into_iter()
            .chain(spare)
            .filter(|path| path.exists())
        {
            let content = file::read(path, today)?;
            book.exists = true;
            book.warnings.extend(
                content
                    .warnings
                    .iter()
                    .map(|warning| format!("{}: {warning}", path.display())),
            );
            for entry in content.entries {
                book.add(entry);
            }
        }
        Ok(book)
    }

    pub fn add(&mut self, entry: LogEntry) {
        let entries = self.by_drive.entry(key_of(&entry.drive)).or_default();
        entries.insert(
            entries.partition_point(|earlier| earlier.date <= entry.date),
            entry,
        );
    }

    /// A drive's entries, found by its tag, or else by its name.
    pub fn of_drive(&self, tag: Option<&str>, name: &str) -> &[LogEntry] {
        let mut names = tag.into_iter().chain([name]);
        names
            .find_map(|name| self.by_drive.get(&key_of(name)))
            .map_or(&[], Vec::as_slice)
    }

    /// All entries, for the log of one job, whatever that was called on the day.
    pub fn all(&self) -> Vec<LogEntry> {
        let mut drives = Vec::from_iter(self.by_drive.iter());
        drives.sort_by_key(|(key, _)| *key);
        let mut entries = Vec::from_iter(
            drives
                .into_iter()
                .flat_map(|(_, entries)| entries.iter().cloned()),
        );
        entries.sort_by_key(|entry| entry.date);
        entries
    }

    pub fn standing(&self, entries: &[LogEntry]) -> Standing {
        let Some(last) = entries.last() else {
            return Standing {
                last: None,
                due: self.today,
                is_due: true,
            };
        };
        let mut of_last_day = entries
            .iter()
            .rev()
            .take_while(|entry| entry.date == last.date);
        let has_new_belts = of_last_day.any(|entry| entry.event == Event::NewBelts);
        let due = last.date.after(if has_new_belts {
            DAYS_AFTER_NEW_BELTS
        } else {
            self.round_days
        });
        Standing {
            last: Some((last.date, last.outcome)),
            due,
            is_due: due <= self.today,
        }
    }
}

/// Counts a register's drives by their names, to point out where the log and the register part.
#[derive(Debug, Clone, Default)]
pub struct RollCall(HashMap<String, (String, u32)>);

impl RollCall {
    pub fn count(&mut self, book: &Book, tag: Option<&str>, name: &str) {
        let name = book
            .of_drive(tag, name)
            .first()
            .map_or(tag.unwrap_or(name), |entry| &entry.drive);
        if !name.is_empty() {
            self.0
                .entry(key_of(name))
                .or_insert_with(|| (name.to_owned(), 0))
                .1 += 1;
        }
    }

    pub fn is_shared(&self, name: &str) -> bool {
        self.0
            .get(&key_of(name))
            .is_some_and(|(_, count)| *count > 1)
    }

    /// The entries of each drive that the register does not have.
    pub fn gone<'b>(&self, book: &'b Book) -> Vec<&'b [LogEntry]> {
        let mut gone = Vec::from_iter(
            book.by_drive
                .iter()
                .filter(|(key, _)| !self.0.contains_key(*key)),
        );
        gone.sort_by_key(|(key, _)| *key);
        gone.into_iter()
            .map(|(_, entries)| entries.as_slice())
            .collect()
    }

    pub fn warnings(&self, book: &Book) -> Vec<String> {
        let some_of = |mut names: Vec<String>| {
            names.sort();
            let more = names.split_off(names.len().min(MOST_NAMED)).len();
            names.extend((more > 0).then(|| format!("{more} more")));
            (!names.is_empty()).then(|| listed(names, "and"))
        };
        let shared = some_of(
            self.0
                .values()
                .filter(|(_, count)| *count > 1)
                .map(|(name, _)| quoted(name))
                .collect(),
        );
        let gone = some_of(
            self.gone(book)
                .iter()
                .filter_map(|entries| Some(quoted(&entries.first()?.drive)))
                .collect(),
        );
        let shared = shared.map(|names| format!("several drives are called {names}, so the log cannot tell them apart. Give each its own tag or name."));
        let gone = gone.map(|names| format!("the log has readings of {names}, which the register does not have. Was a drive renamed?"));
        shared.into_iter().chain(gone).collect()
    }
}

/// The drive's job with its last reading. `None` where that was of another belt, or the register has
/// a later one.
pub fn with_last_reading(design: &Design, entries: &[LogEntry]) -> Option<Job> {
    let last = entries
        .last()
        .filter(|last| Some(key_of(&last.belt)) == design.belt().map(|belt| key_of(&belt)))?;
    let own_date = design
        .job
        .text(Field::MeasuredOn)
        .and_then(|date| Date::read(date, Order::DayFirst));
    if own_date > Some(last.date) {
        return None;
    }
    let mut job = design.job.without(&Field::OF_A_READING);
    job.put_number(
        Field::MeasuredTension,
        last.tension.filter(|tension| *tension > 0.0)?,
    );
    job.put_text(Field::MeasuredOn, &last.date.to_string());
    if last.event == Event::NewBelts && design.get(crate::engine::Key::NewTension).is_some() {
        job.put_flag(Field::NewBelt);
    }
    Some(job)
}

/// Found slack at the last two visits, and left right in between. New belts bed in, so the visit
/// after them does not count.
pub fn is_slack_again(entries: &[LogEntry]) -> bool {
    let visits = Vec::from_iter(entries.chunk_by(|left, right| left.date == right.date));
    let [before @ .., earlier, latest] = &visits[..] else {
        return false;
    };
    let was_found_slack = |visit: &[LogEntry]| {
        visit
            .iter()
            .find(|entry| entry.event == Event::Found)
            .is_some_and(|found| found.outcome == ReadingVerdict::Low)
    };
    let has_new_belts =
        |visit: &&[LogEntry]| visit.iter().any(|entry| entry.event == Event::NewBelts);
    let was_left_right = earlier
        .last()
        .is_some_and(|left| left.outcome == ReadingVerdict::Right);
    was_found_slack(earlier)
        && was_left_right
        && was_found_slack(latest)
        && ![earlier, latest]
            .into_iter()
            .chain(before.last())
            .any(has_new_belts)
}
