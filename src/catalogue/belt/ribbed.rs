//! The numbers of a ribbed belt's code.

use super::{CodeReader, MAX_COUNT, OrRefusal};
use crate::catalogue::marking::{Number, Unit};
use crate::catalogue::stock::{SAME_BELT, TENTH_INCH};
use crate::units::INCH;

impl CodeReader<'_> {
    pub(super) fn read_ribbed(&mut self) -> OrRefusal {
        let is_small =
            |number: &Number| number.value <= MAX_COUNT && number.unit != Some(Unit::Inches);
        let has_two_counts = self
            .marking
            .numbers
            .iter()
            .filter(|number| is_small(number))
            .count()
            > 1;
        let is_quantity = |number: &Number| {
            has_two_counts
                && is_small(number)
                && (number.times || number.is_bracketed || number.unit.is_some())
        };
        let (ribs, lengths): (Vec<Number>, Vec<Number>) = self
            .without_quantity(is_quantity)
            .into_iter()
            .partition(is_small);
        let malformed =
            || "give one ribbed belt with its ribs and its length, like 6 PJ 1321.".to_owned();
        if ribs.len() > 1
            || lengths
                .iter()
                .any(|number| number.unit == Some(Unit::Teeth))
        {
            return Err(malformed());
        }
        self.set_count(ribs.first())?;
        let length = match lengths[..] {
            [] => return Ok(()),
            [number] => self.ribbed_length(number),
            // The same length in mm, and in inches or their tenths.
            [first, second] => {
                let (short, long) = (first.value.min(second.value), first.value.max(second.value));
                let agree = [1.0, TENTH_INCH, INCH]
                    .iter()
                    .any(|unit| (short * unit - long).abs() <= SAME_BELT);
                agree.then_some(long).ok_or_else(malformed)?
            }
            _ => return Err(malformed()),
        };
        self.set_length(length)
    }

    fn ribbed_length(&mut self, number: Number) -> f64 {
        let section = &self.belt.section;
        let listed = |length: f64| {
            section
                .stock_near(length, |stock| stock.length)
                .map(|stock| stock.length)
        };
        let written = number.value;
        match number.unit {
            Some(Unit::Inches) => return listed(written * INCH).unwrap_or(written * INCH),
            None if self.marking.is_ribbed_in_inch_form() => {}
            _ => return written,
        }
        let listed_in_tenths = listed(written * TENTH_INCH);
        let in_tenths = listed_in_tenths.unwrap_or(written * TENTH_INCH);
        let is_listed_in_mm = section.stock_at(written).is_some();
        let [as_mm, as_tenths] =
            [written, in_tenths].map(|length| section.belt_name(length, self.belt.amount));
        match (self.is_within(in_tenths), self.is_within(written)) {
            (false, true) => {
                self.belt.notes.push(format!(
                    "{written} is read as mm: as tenths of an inch it is longer than any such \
                     belt."
                ));
                return written;
            }
            (true, true) if is_listed_in_mm && listed_in_tenths.is_none() => {
                self.belt.doubt(format!(
                    "The code is ambiguous: {written} is read as mm, as Megadyne writes it. If it \
                     is tenths of an inch, write {as_tenths}."
                ));
                return written;
            }
            (true, true) if is_listed_in_mm || listed_in_tenths.is_none() => {
                self.belt.doubt(format!(
                    "The code is ambiguous: {written} is read as tenths of an inch, but Megadyne \
                     writes mm in this form. For that belt, write {as_mm}."
                ));
            }
            (true, true) => self.belt.notes.push(format!(
                "{written} is read as tenths of an inch. If it is mm, write {as_mm}."
            )),
            _ => {}
        }
        in_tenths
    }
}
