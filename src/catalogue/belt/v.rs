//! The numbers of a V-belt's code.

use super::{CodeReader, MAX_COUNT, OrRefusal, Scale};
use crate::catalogue::marking::{By, Meaning, Measure, Number, Unit};
use crate::catalogue::stock::TENTH_INCH;
use crate::catalogue::{Naming, Section, Stock};
use crate::units::INCH;

/// A number up to this that stands before the section, with no length beside it, is a count.
const LONE_COUNT: f64 = 20.0;
/// By how many mm a marked or measured cross-section may be off the listed one.
const CROSS_SECTION_SLACK: f64 = 1.6;
/// The longest light-duty belt, in inches.
const LONGEST_LIGHT_DUTY: f64 = 200.0;
const MOST_INCHES: f64 = 700.0;
/// The shortest belt that we expect of a section without a list, in mm.
const USUAL_SHORTEST: f64 = 900.0;

/// What a length's number counts.
#[derive(Clone, Copy, PartialEq)]
enum Counted {
    Millimetres,
    Inches,
    TenthsOfAnInch,
}

impl Counted {
    fn size(self) -> f64 {
        match self {
            Self::Millimetres => 1.0,
            Self::Inches => INCH,
            Self::TenthsOfAnInch => TENTH_INCH,
        }
    }
}

impl CodeReader<'_> {
    pub(super) fn read_v(&mut self) -> OrRefusal {
        let banded = self.marking.says(Meaning::Banded);
        let mut numbers = self.without_cross_section()?;
        let is_alone = numbers.len() == 1;
        let first_after = numbers.iter().position(|number| !number.leads);
        let is_count = |(place, number): (usize, &Number)| {
            let is_bare =
                number.measure.is_none() && number.unit.is_none() && number.value <= MAX_COUNT;
            let follows_length = Some(place) > first_after
                || (!number.leads && place > 0 && numbers[0].value > MAX_COUNT);
            let stands_as_count = if number.leads {
                !is_alone || number.value <= LONE_COUNT
            } else {
                follows_length && (number.times || number.is_bracketed || banded)
            };
            number.unit == Some(Unit::Pieces) || (is_bare && stands_as_count)
        };
        let count = numbers
            .iter()
            .enumerate()
            .position(is_count)
            .map(|place| numbers.remove(place));
        self.set_count(count.as_ref())?;
        self.belt.wording.banded = banded;
        let Some((first, again)) = numbers.split_first() else {
            return Ok(());
        };
        let length = self.v_length(first)?;
        if !again.iter().all(|number| self.repeats(length, number)) {
            return Err(
                "it has numbers that are neither its count nor its length. Write it like 3 x SPB \
                 2500."
                    .into(),
            );
        }
        self.set_length(length)
    }

    /// Takes out a width and a height that are the section's, as in `13x8x1000` and `SPZ 1000
    /// 9.7x8`.
    fn without_cross_section(&self) -> OrRefusal<Vec<Number>> {
        let (section, mut numbers) = (&self.belt.section, self.marking.numbers.clone());
        let is_about = |number: &Number, size: f64| {
            number.unit != Some(Unit::Inches) && (number.value - size).abs() <= CROSS_SECTION_SLACK
        };
        let top_width = section.top_width.unwrap_or_default();
        let is_pair = |pair: &[Number]| {
            !pair[0].leads
                && pair[1].times
                && is_about(&pair[0], top_width)
                && is_about(&pair[1], section.height)
        };
        let first_after = numbers.iter().position(|number| !number.leads);
        if let Some(place) = numbers.windows(2).position(is_pair) {
            numbers.drain(place..place + 2);
        } else if let Some(place) = first_after
            .filter(|place| self.marking.by == By::TopWidth && numbers[*place].value <= top_width)
        {
            let height = numbers.remove(place);
            if numbers.len() == place || !is_about(&height, section.height) {
                return Err(format!(
                    "that is a cross-section, and no belt's code. `beltwright belt --top-width \
                     {top_width} --height {}` names the belts that it may be.",
                    height.value
                ));
            }
        }
        Ok(numbers)
    }

    /// A marking often gives its length a second time, in another measure.
    fn repeats(&self, length: f64, number: &Number) -> bool {
        let section = &self.belt.section;
        let is_in_inches = number.unit == Some(Unit::Inches)
            || (section.is_classical() && 10.0 * number.value < length);
        let value = number.value * if is_in_inches { INCH } else { 1.0 };
        let offsets = [
            (Measure::Datum, 0.0),
            (Measure::Inside, -section.inside_offset),
            (Measure::Outside, section.outside_offset()),
        ];
        let mut possible = offsets
            .iter()
            .filter(|(measure, _)| number.measure.is_none_or(|marked| marked == *measure));
        possible.any(|&(measure, offset)| {
            let again = Scale {
                measure,
                is_in_inches,
            };
            let is_near =
                |first: Scale| (length + offset - value).abs() <= first.slack(again, length);
            self.belt.scale.is_some_and(is_near)
        })
    }

    fn v_length(&mut self, number: &Number) -> OrRefusal<f64> {
        if number.unit == Some(Unit::Teeth) {
            return Err("a V-belt is not sold by its teeth. Give its length.".into());
        }
        let counted = self.counted_in(number);
        let measure = number.measure.unwrap_or(self.implied_measure(counted));
        let value = number.value * counted.size();
        self.belt.scale = Some(Scale {
            measure,
            is_in_inches: counted != Counted::Millimetres,
        });
        let is_classical = self.belt.section.is_classical();
        self.belt.wording.in_inches =
            is_classical && counted == Counted::Inches && measure == Measure::Inside;
        if self.marking.by == By::InchWidth {
            let note = "A width with a length in inches is read as a light-duty belt, by its \
                        outside length.";
            self.belt.notes.push(note.into());
        }
        let is_unmarked = self.marking.numbers.iter().all(|any| any.measure.is_none());
        if is_classical && is_unmarked && measure == Measure::Datum {
            self.belt.doubt(format!(
                "{value} is read as the datum length, as ISO marks it. If it is the inside \
                 length, add Li."
            ));
        }
        Ok(listed_length(&self.belt.section, value, measure, counted))
    }

    fn counted_in(&self, number: &Number) -> Counted {
        let (section, marking) = (&self.belt.section, self.marking);
        // 9N, 15N and 25N are the metric names of 3V, 5V and 8V.
        let has_own_name = marking.by == By::Letters && !marking.written.contains('N');
        let is_rma_number =
            section.naming == Naming::Rma && has_own_name && number.measure.is_none();
        match number.unit {
            Some(Unit::Inches) => Counted::Inches,
            Some(_) => Counted::Millimetres,
            None if marking.by == By::InchWidth && number.value < LONGEST_LIGHT_DUTY => {
                Counted::Inches
            }
            None if section.is_classical() && number.value < self.least_in_mm() => Counted::Inches,
            None if is_rma_number => Counted::TenthsOfAnInch,
            None => Counted::Millimetres,
        }
    }

    /// A smaller number is too short to be this section's length in mm.
    fn least_in_mm(&self) -> f64 {
        let listed = self.belt.section.stock.first().map(|stock| stock.length);
        let shortest = self.made.map(|[shortest, _]| shortest).or(listed);
        (0.75 * shortest.unwrap_or(USUAL_SHORTEST)).min(MOST_INCHES)
    }

    fn implied_measure(&self, counted: Counted) -> Measure {
        let section = &self.belt.section;
        let is_old_style = counted == Counted::Inches || self.marking.by == By::TopWidth;
        match section.naming {
            Naming::Rma | Naming::Outside => Measure::Outside,
            _ if section.is_classical() && is_old_style => Measure::Inside,
            _ => Measure::Datum,
        }
    }
}

/// A list's own figure for a belt goes before the section's offsets.
fn listed_length(section: &Section, value: f64, measure: Measure, counted: Counted) -> f64 {
    let (listed, by_offset) = match measure {
        Measure::Datum => return value,
        Measure::Inside => {
            let inside = |stock: &Stock| section.inside_length(stock.length);
            (
                section.stock_near(value, inside),
                value + section.inside_offset,
            )
        }
        Measure::Outside => {
            let outside = |stock: &Stock| match counted {
                Counted::TenthsOfAnInch => stock.mark * TENTH_INCH,
                _ => stock.length + section.outside_offset(),
            };
            (
                section.stock_near(value, outside),
                value - section.outside_offset(),
            )
        }
    };
    listed.map_or(by_offset, |stock| stock.length)
}
