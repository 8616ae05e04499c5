//! The count of rows that a long register shows on a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const EVERY: Duration = Duration::from_millis(300);

pub struct ProgressLine {
    is_wanted: bool,
    last: Instant,
    is_shown: bool,
}

impl ProgressLine {
    pub fn new(writes_to_file: bool) -> Self {
        // Rows that scroll past on the same terminal are their own progress.
        let rows_are_elsewhere = writes_to_file || !io::stdout().is_terminal();
        Self {
            is_wanted: io::stderr().is_terminal() && rows_are_elsewhere,
            last: Instant::now(),
            is_shown: false,
        }
    }

    pub fn show(&mut self, rows: u64) {
        if self.is_wanted && self.last.elapsed() > EVERY {
            write!(io::stderr(), "\r{rows} rows done").ok();
            (self.last, self.is_shown) = (Instant::now(), true);
        }
    }

    pub fn clear(&self) {
        if self.is_shown {
            write!(io::stderr(), "\r\x1b[K").ok();
        }
    }
}
