//! The rows of a register that are no drives, so that the summary adds up.

use crate::text::{listed, quoted};

/// Skipped rows beyond this many are counted, but their lines are not kept.
const MOST_KEPT: usize = 10_000;
const MOST_NAMED: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Skip {
    AboveHeader,
    Heading,
    Total,
    Remark,
    OtherTable,
}

impl Skip {
    const ALL: [Self; 5] = [
        Self::AboveHeader,
        Self::Heading,
        Self::Total,
        Self::Remark,
        Self::OtherTable,
    ];

    pub fn reason(self) -> &'static str {
        match self {
            Self::AboveHeader => "above the header",
            Self::Heading => "a heading",
            Self::Total => "a total",
            Self::Remark => "no name, and nothing of a drive",
            Self::OtherTable => "in a table that has no drives",
        }
    }
}

#[derive(Debug, Clone)]
pub struct Skipped {
    pub sheet: Option<String>,
    pub line: u64,
    pub skip: Skip,
}

#[derive(Debug, Clone, Default)]
pub struct Account {
    pub header_rows: u64,
    pub skipped_rows: u64,
    pub skipped: Vec<Skipped>,
}

impl Account {
    pub fn skip(&mut self, sheet: Option<String>, line: u64, skip: Skip) {
        self.skipped_rows += 1;
        if self.skipped.len() < MOST_KEPT {
            self.skipped.push(Skipped { sheet, line, skip });
        }
    }

    /// A note for each sheet and each reason to skip, which names the lines.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for of_sheet in self
            .skipped
            .chunk_by(|left, right| left.sheet == right.sheet)
        {
            let sheet = of_sheet[0]
                .sheet
                .as_ref()
                .map(|name| format!(" of {}", quoted(name)))
                .unwrap_or_default();
            for skip in Skip::ALL {
                let lines = Vec::from_iter(
                    of_sheet
                        .iter()
                        .filter(|row| row.skip == skip)
                        .map(|row| row.line),
                );
                if !lines.is_empty() {
                    notes.push(format!(
                        "skipped {}{sheet}: {}.",
                        name_lines(&lines),
                        skip.reason()
                    ));
                }
            }
        }
        notes
    }
}

pub fn name_lines(lines: &[u64]) -> String {
    let mut named = Vec::from_iter(lines.iter().take(MOST_NAMED).map(u64::to_string));
    if lines.len() > MOST_NAMED {
        named.push(format!("{} more", lines.len() - MOST_NAMED));
    }
    format!(
        "line{} {}",
        if lines.len() == 1 { "" } else { "s" },
        listed(named, "and")
    )
}
