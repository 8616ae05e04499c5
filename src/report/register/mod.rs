//! The results of a plant register.

pub mod page;
pub mod rows;
pub mod spares;
pub mod workbook;

use std::io;

use crate::engine::audit::Verdict;
use crate::engine::{Code, Design, Key};
use crate::error::Result;
use crate::log::Standing;
use crate::register::account::Account;
use crate::register::row::Row;
use crate::units::Units;

pub struct ResultRow<'a> {
    pub row: &'a Row,
    pub result: &'a Result<Design>,
    /// The first, where the drive fails and cures are asked for.
    pub cure: Option<&'a Design>,
    /// What the log says of the drive, where there is a log.
    pub standing: Option<Standing>,
}

/// The columns that not every run has.
#[derive(Debug, Clone, Default)]
pub struct ResultColumns {
    /// The user's own.
    pub own: Vec<String>,
    pub has_sheets: bool,
    pub has_cures: bool,
    pub has_log: bool,
}

impl ResultColumns {
    /// The further columns, each with its name for scripts and its name for people.
    pub fn further(&self) -> Vec<[&'static str; 2]> {
        let all = [
            (self.has_sheets, ["sheet", "Sheet"]),
            (self.has_cures, ["cure", "Cure"]),
            (self.has_log, ["last_reading", "Last reading"]),
            (self.has_log, ["due", "Due"]),
        ];
        all.into_iter()
            .filter(|(is_there, _)| *is_there)
            .map(|(_, names)| names)
            .collect()
    }

    pub fn further_cells(&self, row: &ResultRow, units: Units) -> Vec<String> {
        let mut cells = Vec::new();
        if self.has_sheets {
            cells.push(row.row.table.sheet.clone().unwrap_or_default());
        }
        if self.has_cures {
            cells.push(row.cure_line(units).unwrap_or_default());
        }
        if self.has_log {
            cells.push(
                row.standing
                    .and_then(|standing| standing.last)
                    .map(|(date, _)| date.to_string())
                    .unwrap_or_default(),
            );
            cells.push(
                row.standing
                    .map(|standing| standing.due.to_string())
                    .unwrap_or_default(),
            );
        }
        cells
    }

    /// A table that lacks one of them leaves it empty. Columns of one name keep their order.
    pub fn own_cells<'r>(&self, row: &'r Row) -> Vec<&'r str> {
        let mut cells = Vec::from_iter(row.own_cells());
        let take = |name: &String| {
            cells
                .iter()
                .position(|(own, _)| own == name)
                .map_or("", |place| cells.remove(place).1)
        };
        self.own.iter().map(take).collect()
    }
}

impl ResultRow<'_> {
    pub fn cure_line(&self, units: Units) -> Option<String> {
        Some(
            self.cure?
                .shown(units)
                .cure_line(self.result.as_ref().ok()?),
        )
    }
}

/// A document that takes the rows in the file's order.
pub trait Results {
    fn write(&mut self, row: &ResultRow) -> io::Result<()>;

    fn finish(self: Box<Self>, summary: &Summary) -> io::Result<()>;
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    /// How many drives have each verdict, in the order of `Verdict`.
    drives: [u64; 5],
}

impl Tally {
    pub fn count(&mut self, result: &Result<Design>) {
        self.drives[Verdict::of(result) as usize] += 1;
    }

    pub fn total(&self) -> u64 {
        self.drives.iter().sum()
    }
}

impl FromIterator<Verdict> for Tally {
    fn from_iter<I: IntoIterator<Item = Verdict>>(verdicts: I) -> Self {
        let mut tally = Self::default();
        for verdict in verdicts {
            tally.drives[verdict as usize] += 1;
        }
        tally
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        for (own, others) in self.drives.iter_mut().zip(other.drives) {
            *own += others;
        }
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [failing, wrong_input, doubtful, not_judged, sound] = self.drives;
        let plural = if self.total() == 1 { "" } else { "s" };
        write!(
            out,
            "{} drive{plural}: {sound} sound, {doubtful} doubtful, {failing} failing",
            self.total()
        )?;
        if not_judged > 0 {
            write!(out, ", {not_judged} not judged")?;
        }
        if wrong_input > 0 {
            write!(out, ", {wrong_input} with wrong input")?;
        }
        write!(out, ".")
    }
}

impl Tally {
    /// With the rows that are no drives, where there are more than one header.
    pub fn with_account(self, account: &Account) -> String {
        let Account {
            header_rows,
            skipped_rows,
            ..
        } = account;
        if *skipped_rows == 0 && *header_rows <= 1 {
            return self.to_string();
        }
        let drives = self.total();
        let rows = drives + header_rows + skipped_rows;
        format!(
            "{self} The file has {rows} rows: {drives} for drives, {header_rows} for captions, and {skipped_rows} skipped."
        )
    }
}

pub struct Summary<'a> {
    /// The tally in words.
    pub tally: String,
    /// The kWh a year that cogged belts on the same pulleys would save.
    pub cogged_saving: f64,
    pub spares: &'a spares::Spares,
    /// How the file was read.
    pub remarks: &'a [String],
}

/// In a sentence, why a row is not simply sound.
pub fn reason(result: &Result<Design>, units: Units) -> String {
    let design = match result {
        Ok(design) => design,
        Err(error) => return error.to_string(),
    };
    let says_why =
        |code: Code| matches!(code, Code::Listed | Code::PowerUnknown | Code::CountUnknown);
    let note = || {
        design
            .findings()
            .iter()
            .find(|finding| says_why(finding.code))
    };
    let mut reasons = Vec::from_iter(design.chief_fault().or_else(note));
    // A cell that was left out is named, whatever else is wrong.
    for finding in design.findings() {
        if finding.code == Code::Input && !reasons.contains(&finding) {
            reasons.push(finding);
        }
    }
    Vec::from_iter(reasons.iter().map(|finding| finding.text(units))).join(" ")
}

/// Orders the rows of one verdict: the most overloaded first.
pub fn margin(result: &Result<Design>) -> f64 {
    result
        .as_ref()
        .ok()
        .and_then(|design| design.get(Key::Margin))
        .unwrap_or(f64::MAX)
}
