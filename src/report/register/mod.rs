//! The results of a plant register.

pub mod page;
pub mod rows;
pub mod spares;
pub mod workbook;

use std::io;

use crate::engine::audit::Verdict;
use crate::engine::{Code, Design, Key};
use crate::error::Result;
use crate::units::Units;

pub struct ResultRow<'a> {
    pub line: u64,
    pub name: &'a str,
    /// The cells of the user's own columns.
    pub own: Vec<&'a str>,
    pub result: &'a Result<Design>,
}

/// A document that takes the rows in the file's order.
pub trait Results {
    fn write(&mut self, row: &ResultRow) -> io::Result<()>;

    fn finish(self: Box<Self>, summary: &Summary) -> io::Result<()>;
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    /// In the order of `Verdict`.
    drives: [u64; 4],
    unreadable: u64,
    pub skipped: u64,
}

impl Tally {
    pub fn count(&mut self, result: &Result<Design>) {
        self.drives[Verdict::of(result) as usize] += 1;
        self.unreadable += u64::from(result.is_err());
    }

    pub fn total(&self) -> u64 {
        self.drives.iter().sum()
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        for (own, others) in self.drives.iter_mut().zip(other.drives) {
            *own += others;
        }
        self.unreadable += other.unreadable;
        self.skipped += other.skipped;
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [failing, doubtful, not_judged, sound] = self.drives;
        let if_any = |count: u64, words: String| if count > 0 { words } else { String::new() };
        let unreadable = if_any(
            self.unreadable,
            format!(" ({} with wrong input)", self.unreadable),
        );
        let not_judged = if_any(not_judged, format!(", {not_judged} not judged"));
        let skipped = if_any(
            self.skipped,
            format!(" Headings and totals skipped: {}.", self.skipped),
        );
        let plural = if self.total() == 1 { "" } else { "s" };
        write!(
            out,
            "{} drive{plural}: {sound} sound, {doubtful} doubtful, {failing} \
             failing{unreadable}{not_judged}.{skipped}",
            self.total()
        )
    }
}

pub struct Summary<'a> {
    pub tally: Tally,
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
    design
        .chief_fault()
        .or_else(note)
        .map(|finding| finding.text(units))
        .unwrap_or_default()
}

/// Orders the rows of one verdict: the most overloaded first.
pub fn margin(result: &Result<Design>) -> f64 {
    result
        .as_ref()
        .ok()
        .and_then(|design| design.get(Key::Margin))
        .unwrap_or(f64::MAX)
}
