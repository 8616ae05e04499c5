//! One line of the log: a reading, and what held on its day.

use super::Date;
use crate::engine::{Code, Design, Key};
use crate::error::{Error, Result};
use crate::job::{Field, Job};
use crate::units::Units;

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Event {
    /// As the drive was found
    Found,
    /// As it was left
    Left,
    /// New belts were fitted and set
    NewBelts,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ReadingVerdict {
    Low,
    Right,
    High,
    NotJudged,
}

/// Tensions are N.
#[derive(Debug, Clone, PartialEq)]
pub struct LogEntry {
    pub date: Date,
    /// The drive's tag, or else its name.
    pub drive: String,
    pub event: Event,
    /// The reading as it was typed, with its unit.
    pub reading: String,
    pub tension: Option<f64>,
    pub target: Option<f64>,
    pub most: Option<f64>,
    pub belt: String,
    pub outcome: ReadingVerdict,
    pub user: String,
    pub note: String,
}

impl Event {
    pub const ALL: [Self; 3] = [Self::Found, Self::Left, Self::NewBelts];

    pub fn key(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::Left => "left",
            Self::NewBelts => "new-belts",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Found => "as found",
            Self::Left => "as left",
            Self::NewBelts => "new belts",
        }
    }
}

impl ReadingVerdict {
    pub const ALL: [Self; 4] = [Self::Low, Self::Right, Self::High, Self::NotJudged];

    pub fn key(self) -> &'static str {
        match self {
            Self::Low => "low",
            Self::Right => "ok",
            Self::High => "high",
            Self::NotJudged => "not-judged",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Low => "slack",
            Self::Right => "right",
            Self::High => "too tight",
            Self::NotJudged => "not judged",
        }
    }

    fn of(design: &Design) -> Self {
        let Some(reading) = design
            .tensioning()
            .and_then(|tensioning| tensioning.reading)
        else {
            return Self::NotJudged;
        };
        if reading.tension > reading.most {
            Self::High
        } else if design.has_finding(Code::TensionRight) {
            Self::Right
        } else if reading.least.is_some() {
            Self::Low
        } else {
            Self::NotJudged
        }
    }
}

impl LogEntry {
    /// `units` are those in which the reading was typed.
    ///
    /// # Errors
    /// The job has no reading, or its date is still to come.
    pub fn of(
        design: &Design,
        drive: &str,
        event: Event,
        today: Date,
        units: Units,
    ) -> Result<Self> {
        let job = &design.job;
        let reading = reading_of(job, units).ok_or_else(|| {
            Field::MeasuredFrequency.missing(
                "Give a reading: --measured-frequency, --measured-force or --measured-tension.",
            )
        })?;
        let date = job
            .text(Field::MeasuredOn)
            .and_then(|date| Date::read(date, super::Order::DayFirst))
            .unwrap_or(today);
        // East of Greenwich it is tomorrow already for some hours.
        if date > today.after(1) {
            return Err(Error::new(format!(
                "{date} is still to come. Give the day of the reading."
            )));
        }
        let target = match event {
            Event::NewBelts => design
                .get(Key::NewTension)
                .or(design.get(Key::StaticTension)),
            Event::Found | Event::Left => design.get(Key::StaticTension),
        };
        Ok(Self {
            date,
            drive: drive.to_owned(),
            event,
            reading,
            tension: design.get(Key::MeasuredTension),
            target,
            most: design.get(Key::MaxTension),
            belt: design.belt().unwrap_or_default(),
            outcome: ReadingVerdict::of(design),
            user: ["USER", "LOGNAME", "USERNAME"]
                .iter()
                .find_map(|name| std::env::var(name).ok())
                .unwrap_or_default(),
            note: String::new(),
        })
    }

    /// The field in which such a reading is typed.
    pub fn instrument(&self) -> Field {
        if self.reading.contains("Hz") {
            Field::MeasuredFrequency
        } else if self.reading.ends_with(BY_GAUGE) {
            Field::MeasuredTension
        } else {
            Field::MeasuredForce
        }
    }
}

const BY_GAUGE: &str = " by gauge";

fn reading_of(job: &Job, units: Units) -> Option<String> {
    let shown = |field: Field| Some(job.get(field)?.show(field, units));
    let at_depth = shown(Field::MeasuredDeflection)
        .map(|depth| format!(" at {depth}"))
        .unwrap_or_default();
    let force = shown(Field::MeasuredForce).map(|force| force + &at_depth);
    shown(Field::MeasuredFrequency)
        .or(force)
        .or(shown(Field::MeasuredTension).map(|tension| tension + BY_GAUGE))
}
