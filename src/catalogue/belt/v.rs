//! The numbers of a V-belt's code.

use std::sync::Arc;

use super::{MAX_COUNT, Reader, Reading, Scale};
use crate::catalogue::marking::{By, Meaning, Measure, Number, Unit};
use crate::catalogue::stock::TENTH_INCH;
use crate::catalogue::{Naming, Stock};
use crate::units::INCH;

/// A number up to this that stands before the section, with no length beside it, is a count.
const LONE_COUNT: f64 = 20.0;
/// By how many mm a marked or measured cross-section may be off the listed one.
const CROSS_SECTION_SLACK: f64 = 1.6;

impl Reader<'_> {
    pub(super) fn read_v(&mut self) -> Reading {
        let banded = self.marking.says(Meaning::Banded);
        let mut numbers = self.without_cross_section()?;
        let is_alone = numbers.len() == 1;
        let first_after = numbers.iter().position(|number| !number.leads);
        let is_count = |(place, number): (usize, &Number)| {
            let is_bare =
                number.measure.is_none() && number.unit.is_none() && number.value <= MAX_COUNT;
            let follows_length = Some(place) > first_after
                || (!number.leads && place > 0 && numbers[0].value > MAX_COUNT);
            let stands_as_count = match number.leads {
                true => !is_alone || number.value <= LONE_COUNT,
                false => follows_length && (number.times || number.is_bracketed || banded),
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
    fn without_cross_section(&self) -> Reading<Vec<Number>> {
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

    fn v_length(&mut self, number: &Number) -> Reading<f64> {
        let (section, marking) = (Arc::clone(&self.belt.section), self.marking);
        if number.unit == Some(Unit::Teeth) {
            return Err("a V-belt is not sold by its teeth. Give its length.".into());
        }
        let classical = section.is_classical();
        let shortest = self.made.map_or(
            section.stock.first().map_or(900.0, |stock| stock.length),
            |[shortest, _]| shortest,
        );
        let is_bare = number.unit.is_none();
        let inches = number.unit == Some(Unit::Inches)
            || (is_bare && marking.by == By::InchWidth && number.value < 200.0)
            || (is_bare && classical && number.value < (0.75 * shortest).min(700.0));
        let is_own_name = marking.by == By::Letters && !marking.written.contains('N');
        let tenths =
            section.naming == Naming::Rma && is_own_name && is_bare && number.measure.is_none();
        let unit = if inches {
            INCH
        } else if tenths {
            TENTH_INCH
        } else {
            1.0
        };
        let value = number.value * unit;
        let implied = match section.naming {
            Naming::Rma | Naming::Outside => Measure::Outside,
            _ if classical && (inches || marking.by == By::TopWidth) => Measure::Inside,
            _ => Measure::Datum,
        };
        let measure = number.measure.unwrap_or(implied);
        self.belt.scale = Some(Scale {
            measure,
            is_in_inches: inches || tenths,
        });
        self.belt.wording.in_inches = classical && inches && measure == Measure::Inside;
        if marking.by == By::InchWidth {
            self.belt.notes.push(
                "A width with a length in inches is read as a light-duty belt, by its outside \
                 length."
                    .into(),
            );
        }
        let length_of = |stock: &Stock| stock.length;
        Ok(match measure {
            Measure::Datum => {
                let is_unmarked = marking.numbers.iter().all(|any| any.measure.is_none());
                if classical && is_unmarked {
                    self.belt.doubt(format!(
                        "{value} is read as the datum length, as ISO marks it. If it is the \
                         inside length, add Li."
                    ));
                }
                value
            }
            Measure::Inside => {
                let listed = section.stock_near(value, |stock| section.inside_length(stock.length));
                listed.map_or(value + section.inside_offset, length_of)
            }
            Measure::Outside => {
                let outside = |stock: &Stock| {
                    if tenths {
                        stock.mark * TENTH_INCH
                    } else {
                        stock.length + section.outside_offset()
                    }
                };
                section
                    .stock_near(value, outside)
                    .map_or(value - section.outside_offset(), length_of)
            }
        })
    }
}
