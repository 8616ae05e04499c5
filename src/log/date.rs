//! A day, and the ways in which a spreadsheet writes one.

use std::fmt;
use std::time::{Duration, SystemTime};

const SECONDS_A_DAY: u64 = 86_400;
/// A spreadsheet's number for 1970-01-01.
const SERIAL_OF_EPOCH: u64 = 25_569;
const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// Days since 1970 began.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date(u64);

/// Which of `03/04/2026` is the day.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Order {
    DayFirst,
    MonthFirst,
}

impl Date {
    /// Today's date in UTC.
    pub fn today() -> Self {
        Self(
            SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_secs()
                / SECONDS_A_DAY,
        )
    }

    pub fn after(self, days: u32) -> Self {
        Self(self.0 + u64::from(days))
    }

    fn of(year: u32, month: u32, day: u32) -> Option<Self> {
        let year = if year < 100 { 2000 + year } else { year };
        let moment =
            humantime::parse_rfc3339(&format!("{year}-{month:02}-{day:02}T00:00:00Z")).ok()?;
        Some(Self(
            moment
                .duration_since(SystemTime::UNIX_EPOCH)
                .ok()?
                .as_secs()
                / SECONDS_A_DAY,
        ))
    }

    /// A time of day may follow. `order` settles only a date with slashes or dashes, and the year last.
    pub fn read(text: &str, order: Order) -> Option<Self> {
        let mut parts = text
            .trim()
            .split(|c: char| !c.is_alphanumeric())
            .filter(|part| !part.is_empty());
        let first = parts.next()?;
        let (Some(second), Some(third)) = (parts.next(), parts.next()) else {
            return first
                .parse::<u64>()
                .ok()
                .filter(|serial| *serial < 100_000)?
                .checked_sub(SERIAL_OF_EPOCH)
                .map(Self);
        };
        let number = |part: &str| part.split('T').next()?.parse::<u32>().ok();
        let month = |part: &str| {
            (1..)
                .zip(MONTHS)
                .find(|(_, name)| part.to_lowercase().starts_with(name))
                .map(|(month, _)| month)
        };
        if first.len() == 4
            && let Some(year) = number(first)
        {
            return Self::of(year, number(second)?, number(third)?);
        }
        let (day, month) = match (number(first), number(second)) {
            (None, day) => (day?, month(first)?),
            (day, None) => (day?, month(second)?),
            (Some(month), Some(day)) if order == Order::MonthFirst && !text.contains('.') => {
                (day, month)
            }
            (Some(day), Some(month)) => (day, month),
        };
        Self::of(number(third)?, month, day)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let moment = humantime::format_rfc3339(
            SystemTime::UNIX_EPOCH + Duration::from_secs(self.0 * SECONDS_A_DAY),
        )
        .to_string();
        out.pad(moment.split('T').next().unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_is_read_as_spreadsheets_write_it() {
        for written in [
            "2026-03-04",
            "2026/3/4",
            "04.03.2026",
            "4.3.26",
            "04/03/2026 00:00",
            "4-Mar-26",
            "March 4, 2026",
            "46085",
            "2026-03-04T08:00",
        ] {
            assert_eq!(
                Date::read(written, Order::DayFirst).unwrap().to_string(),
                "2026-03-04",
                "{written}"
            );
        }
        assert_eq!(
            Date::read("3/4/26", Order::MonthFirst)
                .unwrap()
                .after(90)
                .to_string(),
            "2026-06-02"
        );
        assert_eq!(Date::read("2026-02-30", Order::DayFirst), None);
    }
}
