//! The lengths in which a section is made.

use serde::Deserialize;
use toml::Spanned;

use super::table::Correction;
use super::{Family, Naming, Section};
use crate::units::INCH;

pub const TENTH_INCH: f64 = INCH / 10.0;
/// Makers round converted lengths differently, so a stock belt this near, in mm, is the same belt.
pub const SAME_BELT: f64 = 4.0;
/// A run such as `23..132` stands for no more entries than this.
const LONGEST_RUN: u32 = 2000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stock {
    /// Datum, pitch or effective length, mm.
    pub length: f64,
    /// The number that the list has for it: what `Naming` says, or teeth.
    pub mark: f64,
    pub starred: bool,
    /// It is sold, but is not among the common lengths.
    pub is_rare: bool,
    /// A ribbed belt with pointed ribs, which is heavier.
    pub pointed: bool,
}

impl Stock {
    pub fn plain(length: f64, mark: f64) -> Self {
        Self {
            length,
            mark,
            starred: false,
            is_rare: false,
            pointed: false,
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lengths {
    pub source: String,
    /// What a `*` behind a length means.
    pub starred: Option<String>,
    /// The maker has more lengths than these.
    #[serde(default)]
    pub partial: bool,
    pub(super) list: Spanned<String>,
    #[serde(default)]
    pub corrections: Vec<Correction>,
}

impl Default for Lengths {
    fn default() -> Self {
        Self {
            source: String::new(),
            starred: None,
            partial: true,
            list: Spanned::new(0..0, String::new()),
            corrections: Vec::new(),
        }
    }
}

impl Lengths {
    pub fn star_meaning(&self) -> &str {
        self.starred.as_deref().unwrap_or("not from stock")
    }
}

impl Section {
    /// The stock belt of this length, allowing for a length that was rounded.
    pub fn stock_at(&self, length: f64) -> Option<&Stock> {
        belt_at(&self.stock, length).or_else(|| belt_at(&self.inch_stock, length))
    }

    /// The stock belts, without those that dealers seldom keep.
    #[cfg(feature = "cli")]
    pub fn common_stock(&self) -> impl Iterator<Item = &Stock> {
        self.stock.iter().filter(|stock| !stock.is_rare)
    }

    /// Up to `reach` stock belts below a length, and as many from it upwards.
    pub fn stock_around(&self, length: f64, reach: usize) -> &[Stock] {
        around(&self.stock, length, reach)
    }

    /// The belts that are sold by whole inches or RMA numbers, where the section has such.
    pub fn stock_in_inches(&self) -> Option<&[Stock]> {
        match self.naming {
            Naming::Inch | Naming::Rma | Naming::Timing => Some(&self.stock),
            _ => Some(self.inch_stock.as_slice()).filter(|stock| !stock.is_empty()),
        }
    }

    /// The stock belt whose `measure` is the one wanted, allowing for rounding. Every measure
    /// ascends with the length.
    pub fn stock_near(&self, wanted: f64, measure: impl Fn(&Stock) -> f64) -> Option<&Stock> {
        let off = |stock: &Stock| (measure(stock) - wanted.round()).abs();
        let next = self
            .stock
            .partition_point(|stock| measure(stock) < wanted.round());
        let beside = &self.stock[next.saturating_sub(1)..(next + 1).min(self.stock.len())];
        let nearest = beside
            .iter()
            .min_by(|left, right| off(left).total_cmp(&off(right)));
        nearest.filter(|stock| off(stock) <= SAME_BELT)
    }

    /// A classical belt that is listed in mm is also sold by every whole inch in between.
    pub(super) fn whole_inch_belts(&self) -> Vec<Stock> {
        let (Some(shortest), Some(longest)) = (self.stock.first(), self.stock.last()) else {
            return Vec::new();
        };
        if self.naming != Naming::Inside || self.code.is_none() {
            return Vec::new();
        }
        let belt = |inches: u32| {
            let inside = f64::from(inches) * INCH;
            let listed = self.stock_near(inside, |stock| stock.mark).copied();
            listed.unwrap_or(Stock::plain(inside + self.inside_offset, inside))
        };
        let [first, last] = [shortest, longest].map(|stock| (stock.mark / INCH).round() as u32);
        (first..=last).map(belt).collect()
    }

    /// The nearest length that the section could be made in.
    pub fn nearest_makeable(&self, length: f64) -> f64 {
        let (step, offset) = match self.naming {
            _ if self.family() == Family::Timing => (self.pitch, 0.0),
            Naming::Rma => (INCH, -self.outside_offset()),
            Naming::Inch => (INCH, self.inside_offset),
            _ => (1.0, 0.0),
        };
        ((length - offset) / step).round() * step + offset
    }

    /// One entry of the list of lengths, which may be a run of whole numbers.
    pub(super) fn read_stock(&self, entry: &str) -> Option<Vec<Stock>> {
        let Some((first, last)) = entry.split_once("..") else {
            return self.read_one(entry).map(|stock| vec![stock]);
        };
        let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
        if last.checked_sub(first)? > LONGEST_RUN {
            return None;
        }
        (first..=last)
            .map(|mark| self.read_one(&mark.to_string()))
            .collect()
    }

    fn read_one(&self, entry: &str) -> Option<Stock> {
        let number = |text: &str| {
            text.parse::<f64>()
                .ok()
                .filter(|value| (1.0..1e5).contains(value))
        };
        let numbers = entry.trim_end_matches(['*', '+', 'p']);
        let (mark, second) = match numbers.split_once('/') {
            Some((mark, second)) => (number(mark)?, Some(number(second)?)),
            None => (number(numbers)?, None),
        };
        let length = match (self.naming, second) {
            (Naming::Datum | Naming::Ribbed, None) => mark,
            (Naming::Outside, None) => mark - self.outside_offset(),
            (Naming::Timing, None) => mark * self.pitch,
            (Naming::Metric | Naming::MetricWidthFirst | Naming::MetricPitchFirst, None) => {
                Some(mark).filter(|mark| (self.nearest_makeable(*mark) - mark).abs() < 0.01)?
            }
            (Naming::Inside | Naming::Inch, Some(datum)) => datum,
            (Naming::Inch, None) => mark * INCH + self.inside_offset,
            (Naming::Rma, outside) => outside.unwrap_or(mark * TENTH_INCH) - self.outside_offset(),
            _ => return None,
        };
        let marks = &entry[numbers.len()..];
        Some(Stock {
            length,
            mark,
            starred: marks.contains('*'),
            is_rare: marks.contains('+'),
            pointed: marks.contains('p'),
        })
    }
}

fn belt_at(belts: &[Stock], length: f64) -> Option<&Stock> {
    let next = belts.partition_point(|stock| stock.length < length - 0.5);
    belts.get(next).filter(|stock| stock.length <= length + 0.5)
}

pub fn around(belts: &[Stock], length: f64, reach: usize) -> &[Stock] {
    let next = belts.partition_point(|stock| stock.length < length);
    &belts[next.saturating_sub(reach)..(next + reach).min(belts.len())]
}
