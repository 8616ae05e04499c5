//! Reads a register for the wizard a few rows at a time, so that keys and frames go on between
//! them.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::catalogue::Catalogues;
use crate::engine::audit::audit;
use crate::error::Result;
use crate::register::header::Reading;
use crate::register::{Options, Register};
use crate::report::register::Tally;
use crate::text::decode;
use crate::units::Units;
use crate::wizard::plant::{Drive, Opened, Progress, Rows};

const SLICE: Duration = Duration::from_millis(60);
/// The list is held in memory.
const MOST_DRIVES: u64 = 200_000;

pub struct Reader {
    register: Register<'static>,
    tally: Tally,
}

impl Reader {
    pub fn open(
        path: PathBuf,
        options: Options,
        catalogues: &Catalogues,
    ) -> Result<(Self, Opened)> {
        let file = std::fs::File::open(&path).map_err(|error| decode::unreadable(&error));
        let register = file
            .and_then(|file| Register::open(file, &options, catalogues))
            .map_err(|error| error.within(path.display()))?;
        let used = register
            .rows
            .header
            .columns
            .iter()
            .filter(|column| column.reading != Reading::Unused);
        let opened = Opened {
            path,
            options,
            columns: used.cloned().collect(),
            sheet_note: register.sheet_note.clone(),
        };
        Ok((
            Self {
                register,
                tally: Tally::default(),
            },
            opened,
        ))
    }

    pub fn read_on(&mut self, catalogues: &Catalogues, units: Units) -> Rows {
        let (start, mut drives) = (Instant::now(), Vec::new());
        let progress = loop {
            let row = match self.register.next_drive() {
                Ok(Some(_)) if self.tally.total() >= MOST_DRIVES => {
                    break Progress::Stopped(
                        "Too long for this list; `beltwright batch` reads it all".into(),
                    );
                }
                Ok(Some(row)) => row,
                Ok(None) => break Progress::Done,
                Err(error) => break Progress::Stopped(error.to_string()),
            };
            let rows = &self.register.rows;
            let job = rows.job(&row);
            let result = job
                .as_ref()
                .map_err(Clone::clone)
                .and_then(|job| audit(catalogues, job));
            let (name, own) = (rows.name(&row), rows.own_cells(&row));
            let job = job.unwrap_or_else(|_| rows.belt_of(&row));
            drives.push(Drive::new(row.line, name, &own, &job, &result, units));
            self.tally.count(&result);
            if start.elapsed() > SLICE {
                break Progress::Reading;
            }
        };
        self.tally.skipped = self.register.skipped;
        Rows {
            drives,
            tally: self.tally,
            progress,
        }
    }
}
