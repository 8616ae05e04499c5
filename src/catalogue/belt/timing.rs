//! The numbers of a timing belt's code.

use super::{CodeReader, OrRefusal};
use crate::catalogue::marking::{Number, Unit};
use crate::catalogue::stock::TENTH_INCH;
use crate::catalogue::{Amount, Naming, Section};
use crate::text::listed;
use crate::units::{INCH, decimals};

/// A leading number below this, with an `x`, is a number of belts.
const FEW_BELTS: f64 = 10.0;
/// No stock belt with rounded teeth is wider than so many pitches.
const WIDEST_IN_PITCHES: f64 = 15.0;

impl CodeReader<'_> {
    pub(super) fn read_timing(&mut self) -> OrRefusal {
        let is_metric = self.belt.section.naming.is_metric_timing();
        let has_three = self.marking.numbers.len() > 2;
        let is_quantity = |number: &Number| {
            let is_few = number.value < FEW_BELTS && number.digits == 1 && number.unit.is_none();
            number.unit == Some(Unit::Pieces)
                || (is_few && (number.is_bracketed || (number.times && (has_three || !is_metric))))
        };
        let mut numbers = self.without_quantity(is_quantity);
        self.take_repeated_teeth(&mut numbers)?;
        match numbers[..] {
            [] => Ok(()),
            [only] if self.is_only_a_width(only) => self.set_width(only),
            [length] => self.set_timing_length(length),
            [first, second] => {
                let width_leads = if is_metric {
                    first.value < second.value
                } else {
                    is_padded(first) || first.unit == Some(Unit::Inches)
                };
                let is_swapped = second.unit == Some(Unit::Teeth)
                    || (width_leads && first.unit != Some(Unit::Teeth));
                let (length, width) = if is_swapped {
                    (second, first)
                } else {
                    (first, second)
                };
                let width = self.untangle_tenths(width);
                self.set_width(width)?;
                self.set_timing_length(length)
            }
            _ => Err(
                "give a timing belt as length, pitch and width, like 1000 H 100 or 1200-8M-30."
                    .into(),
            ),
        }
    }

    /// Of `1200-8M-30 150T`, the teeth only say the length again.
    fn take_repeated_teeth(&self, numbers: &mut Vec<Number>) -> OrRefusal {
        let Some(place) = numbers
            .iter()
            .position(|number| number.unit == Some(Unit::Teeth))
        else {
            return Ok(());
        };
        let length = numbers[place].value * self.belt.section.pitch;
        let says_it = |number: &Number| {
            number.unit != Some(Unit::Teeth) && (self.in_mm(*number) - length).abs() <= TENTH_INCH
        };
        if numbers.iter().any(says_it) {
            numbers.remove(place);
        } else if numbers.len() > 2 {
            return Err(
                "its teeth and its length do not agree. Count the teeth, and give one of the two."
                    .into(),
            );
        }
        Ok(())
    }

    /// Japanese makers put the width first, in tenths of a mm: `300 S8M 1200` is 30 mm wide.
    fn untangle_tenths(&mut self, width: Number) -> Number {
        let section = &self.belt.section;
        let is_too_wide = width.value > WIDEST_IN_PITCHES * section.pitch;
        let is_bare_lead = width.leads && width.unit.is_none();
        if !(section.naming == Naming::Metric
            && section.is_unrated()
            && is_bare_lead
            && is_too_wide)
        {
            return width;
        }
        let value = width.value / 10.0;
        self.belt.doubt(format!(
            "{} is read as tenths of a mm, so the belt is {value} mm wide. Measure it.",
            width.value
        ));
        Number { value, ..width }
    }

    fn in_mm(&self, length: Number) -> f64 {
        let section = &self.belt.section;
        length.value
            * match length.unit {
                Some(Unit::Teeth) => section.pitch,
                Some(Unit::Inches) => INCH,
                None if !section.naming.is_metric_timing() => TENTH_INCH,
                _ => 1.0,
            }
    }

    fn width_in_mm(&self, width: Number) -> f64 {
        let section = &self.belt.section;
        match width.unit {
            Some(Unit::Inches) => width.value * INCH,
            None if !section.naming.is_metric_timing() => section
                .widths
                .band(width.value, "width")
                .map_or(width.value * INCH / 100.0, |listed| listed.value),
            _ => width.value,
        }
    }

    fn is_only_a_width(&self, number: Number) -> bool {
        let is_listed = self
            .belt
            .section
            .listed_width(self.width_in_mm(number))
            .is_some();
        number.unit != Some(Unit::Teeth)
            && (is_padded(number) || (is_listed && !self.could_exist(self.in_mm(number))))
    }

    fn set_width(&mut self, width: Number) -> OrRefusal {
        let (section, width) = (&self.belt.section, self.width_in_mm(width));
        if !(1.0..=500.0).contains(&width) {
            let unit = if section.naming.is_metric_timing() {
                "mm"
            } else {
                "hundredths of an inch, such as 050"
            };
            return Err(format!("no belt has that width. Give it in {unit}."));
        }
        self.belt.amount = Some(Amount::Width(section.snapped_width(width)));
        Ok(())
    }

    fn set_timing_length(&mut self, number: Number) -> OrRefusal {
        let (length, section) = (self.in_mm(number), &self.belt.section);
        let pitch = section.pitch;
        let mut teeth = (length / pitch).round();
        let is_metric = section.naming.is_metric_timing();
        // A code is rounded to a whole tenth of an inch, except at the finest pitch.
        let slack = if is_metric {
            0.5
        } else if pitch < TENTH_INCH {
            0.06 * TENTH_INCH
        } else {
            0.55 * TENTH_INCH
        };
        let fits = (teeth * pitch - length).abs() <= slack;
        if !is_metric && pitch < TENTH_INCH && number.value.fract() == 0.0 && number.unit.is_none()
        {
            let (reading, other) = if fits {
                ("tenths of an inch", "teeth")
            } else {
                ("teeth", "tenths of an inch")
            };
            teeth = if fits { teeth } else { number.value };
            self.belt.doubt(format!(
                "The code is ambiguous: {} is read as {reading}, which gives {teeth} teeth; for \
                 some makers it means {other}. Count the teeth.",
                number.value
            ));
        } else if !fits && self.could_exist(length) {
            return Err(section.not_whole_teeth(length));
        }
        self.set_length(teeth * pitch)
    }
}

/// Only a width is written with a leading zero.
fn is_padded(number: Number) -> bool {
    number.digits == 3 && number.value < 100.0 && number.value.fract() == 0.0
}

impl Section {
    pub fn not_whole_teeth(&self, length: f64) -> String {
        let mut lengths: Vec<f64> = self
            .stock_around(length, 1)
            .iter()
            .map(|stock| stock.length)
            .collect();
        if self.lengths.partial {
            lengths = vec![self.nearest_makeable(length)];
        }
        let nearest = lengths.iter().map(|length| {
            format!(
                "{} ({} mm)",
                self.belt_name(*length, None),
                decimals(*length, 2)
            )
        });
        format!(
            "{} mm is not a whole number of {} teeth. Nearest: {}.",
            decimals(length, 1),
            self.name,
            listed(nearest, "and")
        )
    }
}
