//! What a belt code means: a section, a length, and a count or a width.

use std::sync::Arc;

pub use super::marking::unrated_kind;
use super::marking::{Marking, Measure, Number};
use super::{Amount, Catalogue, Catalogues, Family, Naming, Section, Stock};
use crate::error::{Error, Result};
use crate::text::{listed, quoted};
use crate::units::{INCH, decimals};

const TENTH_INCH: f64 = INCH / 10.0;
/// Makers round converted lengths differently, so a stock belt this near, in mm, is the same belt.
const SAME_BELT: f64 = 4.0;
/// A number up to this is a count, and above it a length.
const MAX_COUNT: f64 = 60.0;

#[derive(Debug, Clone)]
pub struct Belt {
    pub section: Arc<Section>,
    pub length: Option<f64>,
    pub amount: Option<Amount>,
    /// How the code was read, where that is not obvious.
    pub notes: Vec<String>,
    /// Another reading would give another belt.
    pub ambiguous: bool,
}

#[derive(Debug, Clone)]
pub enum Identified {
    Rated(Belt),
    /// A section that we know of and no range rates, with the sentence that says so.
    Unrated {
        section: String,
        message: String,
    },
}

pub fn unrated_message(section: &str, kind: &str) -> String {
    format!(
        "{section} is {kind}, which no catalogue here rates. Use its maker's data, or add that as \
         your own catalogue."
    )
}

impl Catalogues {
    /// Reads a code as a belt of the given range, or else of the default range for its section.
    pub(crate) fn identify(&self, code: &str, catalogue: Option<&Catalogue>) -> Result<Identified> {
        let mut marking = Marking::read(code, self)?;
        if self
            .section_called(&marking.section.to_uppercase())
            .is_none()
            && let Some(kind) = unrated_kind(&marking.section)
        {
            return Ok(Identified::Unrated {
                message: unrated_message(&marking.section, kind),
                section: marking.section,
            });
        }
        let suffixed = |catalogue: &&Catalogue| {
            catalogue
                .range
                .suffix
                .as_ref()
                .is_some_and(|suffix| marking.other_words.contains(suffix))
        };
        let default = || {
            self.iter().find(|catalogue| {
                catalogue.range.suffix.is_none()
                    && catalogue.range.section_named(&marking.section).is_some()
            })
        };
        let any = || {
            self.iter()
                .find(|catalogue| catalogue.range.section_named(&marking.section).is_some())
        };
        let catalogue = catalogue
            .or_else(|| self.iter().find(suffixed))
            .or_else(default)
            .or_else(any);
        let catalogue = catalogue
            .ok_or_else(|| Error::new(format!("{} names no belt section.", quoted(code))))?;
        let section = Arc::clone(catalogue.named_section(&marking.section)?);
        marking
            .other_words
            .retain(|word| section.range.suffix.as_ref() != Some(word));
        let mut belt = Belt {
            section,
            length: None,
            amount: None,
            notes: Vec::new(),
            ambiguous: false,
        };
        let read = match belt.section.family() {
            Family::V => belt.read_v(&marking),
            Family::Ribbed => belt.read_ribbed(&marking),
            Family::Timing => belt.read_timing(&marking),
        };
        read.and_then(|()| belt.check())
            .map_err(|cause| Error::new(format!("{}: {cause}", quoted(code))))?;
        if !marking.other_words.is_empty() {
            belt.notes.push(format!(
                "{} in the belt code was not understood, and is left out.",
                listed(marking.other_words.iter().map(|word| quoted(word)), "and")
            ));
        }
        Ok(Identified::Rated(belt))
    }
}

impl Belt {
    fn check(&self) -> Result<(), String> {
        if self
            .length
            .is_some_and(|length| !(50.0..=50_000.0).contains(&length))
        {
            let example = self
                .section
                .stock
                .first()
                .map(|stock| self.section.belt_name(stock.length, None))
                .unwrap_or_default();
            return Err(format!("no belt has that length. Write it like {example}."));
        }
        Ok(())
    }

    fn set_amount(&mut self, number: Option<f64>) -> Result<(), String> {
        let Some(number) = number else { return Ok(()) };
        if self.section.family() == Family::Timing {
            if !(1.0..=500.0).contains(&number) {
                return Err(
                    "no belt has that width. Give it in hundredths of an inch, such as 050.".into(),
                );
            }
        } else if number.fract() != 0.0 || !(1.0..=MAX_COUNT).contains(&number) {
            return Err(format!(
                "the count must be a whole number from 1 to {MAX_COUNT}."
            ));
        }
        self.amount = Some(self.section.amount(number));
        Ok(())
    }

    /// The stock belt whose `measure` is that of the code, allowing for rounding.
    fn stock_near(&self, wanted: f64, measure: impl Fn(&Stock) -> f64) -> Option<f64> {
        let off = |stock: &Stock| (measure(stock) - wanted).abs();
        let nearest = self
            .section
            .stock
            .iter()
            .min_by(|left, right| off(left).total_cmp(&off(right)));
        nearest
            .filter(|stock| off(stock) <= SAME_BELT)
            .map(|stock| stock.length)
    }

    fn read_v(&mut self, marking: &Marking) -> Result<(), String> {
        let is_count = |number: &Number| {
            number.value <= MAX_COUNT && number.measure.is_none() && !number.inches
        };
        let (count, length) = match (marking.before.as_slice(), marking.after.as_slice()) {
            ([length], []) if !is_count(length) => (None, Some(length)),
            ([], [length, count]) if is_count(count) && count.times => (Some(count), Some(length)),
            ([] | [_], [] | [_]) => (marking.before.first(), marking.after.first()),
            // A marking often gives one length in two ways.
            ([] | [_], [length, again]) if !is_count(again) => {
                (marking.before.first(), Some(length))
            }
            _ => {
                return Err(
                    "it has numbers that are neither a count nor a length. Write it like 3 x SPB \
                     2500."
                        .into(),
                );
            }
        };
        self.set_amount(count.map(|count| count.value))?;
        self.length = length.map(|length| self.v_length(marking, length));
        Ok(())
    }

    fn v_length(&mut self, marking: &Marking, number: &Number) -> f64 {
        let section = Arc::clone(&self.section);
        let classical = section.is_classical();
        let shortest = section.stock.first().map_or(0.0, |stock| stock.length);
        let inches = number.inches
            || (classical && !number.millimetres && number.value < (0.75 * shortest).min(700.0));
        let tenths = section.naming == Naming::Rma
            && marking.written == section.name
            && !number.millimetres
            && number.measure.is_none();
        let value = number.value
            * if inches {
                INCH
            } else if tenths {
                TENTH_INCH
            } else {
                1.0
            };
        let implied = match section.naming {
            Naming::Rma => Measure::Outside,
            _ if classical && (inches || marking.by_top_width) => Measure::Inside,
            _ => Measure::Datum,
        };
        match number.measure.unwrap_or(implied) {
            Measure::Datum => {
                if classical && number.measure.is_none() {
                    self.ambiguous = true;
                    self.notes.push(format!(
                        "{value} is read as the datum length, as ISO marks it. If it is the \
                         inside length, add Li."
                    ));
                }
                value
            }
            Measure::Inside => self
                .stock_near(value, |stock| section.inside_length(stock.length))
                .unwrap_or(value + section.inside_offset),
            Measure::Outside => {
                let outside = |stock: &Stock| {
                    if tenths {
                        stock.mark * TENTH_INCH
                    } else {
                        stock.length + section.outside_offset()
                    }
                };
                self.stock_near(value, outside)
                    .unwrap_or(value - section.outside_offset())
            }
        }
    }

    fn read_ribbed(&mut self, marking: &Marking) -> Result<(), String> {
        let (counts, lengths): (Vec<&Number>, Vec<&Number>) = marking
            .before
            .iter()
            .chain(&marking.after)
            .partition(|number| number.value <= MAX_COUNT && !number.inches);
        if counts.len() > 1 || lengths.len() > 2 {
            return Err(
                "give one ribbed belt with its ribs and its length, like 6 PJ 1321.".into(),
            );
        }
        self.set_amount(counts.first().map(|ribs| ribs.value))?;
        let Some(number) = lengths.first() else {
            return Ok(());
        };
        if !number.inches && (number.millimetres || !marking.is_ribbed_in_inch_form()) {
            self.length = Some(number.value);
            return Ok(());
        }
        let converted = number.value * if number.inches { INCH } else { TENTH_INCH };
        self.length = Some(
            self.stock_near(converted, |stock| stock.length)
                .unwrap_or(converted),
        );
        if !number.inches && self.section.stock_at(number.value).is_some() {
            self.ambiguous = true;
            self.notes.push(format!(
                "The code is ambiguous: {} is read as tenths of an inch, but Megadyne writes mm \
                 in this form. For that belt, write {}.",
                number.value,
                self.section.belt_name(number.value, self.amount)
            ));
        }
        Ok(())
    }

    fn read_timing(&mut self, marking: &Marking) -> Result<(), String> {
        let mut numbers = marking
            .before
            .iter()
            .chain(&marking.after)
            .filter(|number| !(number.times && number.value < 10.0));
        let (length, width) = (numbers.next(), numbers.next());
        if numbers.next().is_some() {
            return Err("give a timing belt as length, pitch and width, like 1000 H 100.".into());
        }
        let width = width.map(
            |width| match self.section.widths.band(width.value, "width") {
                _ if width.millimetres => width.value,
                _ if width.inches => width.value * INCH,
                Some(listed) => listed.value,
                None => width.value * INCH / 100.0,
            },
        );
        self.set_amount(width)?;
        let Some(number) = length else { return Ok(()) };
        let pitch = self.section.pitch;
        let length = number.value
            * if number.millimetres {
                1.0
            } else if number.inches {
                INCH
            } else {
                TENTH_INCH
            };
        let mut teeth = (length / pitch).round();
        // A code is rounded to a whole tenth of an inch, except at the finest pitch.
        let fits = (teeth * pitch - length).abs()
            <= TENTH_INCH * if pitch < TENTH_INCH { 0.06 } else { 0.55 };
        if pitch < TENTH_INCH
            && number.value.fract() == 0.0
            && !number.millimetres
            && !number.inches
        {
            let (reading, other) = if fits {
                ("tenths of an inch", "teeth")
            } else {
                ("teeth", "tenths of an inch")
            };
            teeth = if fits { teeth } else { number.value };
            self.ambiguous = true;
            self.notes.push(format!(
                "The code is ambiguous: {} is read as {reading}, which gives {teeth} teeth; for \
                 some makers it means {other}. Count the teeth.",
                number.value
            ));
        } else if !fits {
            return Err(self.section.not_whole_teeth(length));
        }
        self.length = Some(teeth * pitch);
        Ok(())
    }
}

impl Section {
    pub fn not_whole_teeth(&self, length: f64) -> String {
        let nearest = self.stock_around(length, 1).iter().map(|stock| {
            format!(
                "{} ({} mm)",
                self.belt_name(stock.length, None),
                decimals(stock.length, 2)
            )
        });
        format!(
            "{} mm is not a whole number of {} teeth. Nearest in the list: {}.",
            decimals(length, 1),
            self.name,
            listed(nearest, "and")
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn belt(code: &str) -> Belt {
        match Catalogues::built_in().identify(code, None) {
            Ok(Identified::Rated(belt)) => belt,
            other => panic!("{code}: {other:?}"),
        }
    }

    #[test]
    fn codes_are_read_as_marked_ordered_and_mistyped() {
        // Datum lengths: inside + 43 mm for B, La - 22 mm for SPB, outside - 27 mm for 5V.
        let cases = [
            ("3 x SPB 2500", "SPB", 2500.0, Some(3.0)),
            ("3xspb2500lw", "SPB", 2500.0, Some(3.0)),
            ("SPB-25OO Ld DIN 7753", "SPB", 2500.0, None),
            ("SPB 2522 La × 2", "SPB", 2500.0, Some(2.0)),
            ("5xXPB1600", "XPB", 1600.0, Some(5.0)),
            ("17x2000", "B", 2043.0, None),
            ("4 x 17 x 2000", "B", 2043.0, Some(4.0)),
            ("17/Bx2000", "B", 2043.0, None),
            ("B/17 2000 Li", "B", 2043.0, None),
            ("B 2043 Ld", "B", 2043.0, None),
            ("b91", "B", 2354.4, None),
            ("5V1000", "5V", 2513.0, None),
            ("2 x 5 v 1000", "5V", 2513.0, Some(2.0)),
            ("15N 2540", "5V", 2513.0, None),
            ("6PJ1321", "PJ", 1321.0, Some(6.0)),
            ("pj 1321/6", "PJ", 1321.0, Some(6.0)),
            ("520J6", "PJ", 1321.0, Some(6.0)),
            ("390 L 6", "PL", 991.0, Some(6.0)),
            ("390 L 050", "L", 990.6, Some(12.7)),
            ("1000h100", "H", 2540.0, Some(25.4)),
            ("507 XH 200", "XH", 1289.05, Some(50.8)),
            ("43,2 MXL 025", "MXL", 109.73, Some(6.35)),
        ];
        for (code, section, length, amount) in cases {
            let belt = belt(code);
            assert_eq!(
                (
                    belt.section.name.as_str(),
                    belt.amount.map(Amount::number),
                    belt.ambiguous
                ),
                (section, amount, false),
                "{code}"
            );
            assert!(
                (belt.length.unwrap() - length).abs() < 0.7,
                "{code}: {:?}",
                belt.length
            );
        }
    }

    #[test]
    fn ambiguous_codes_say_so() {
        assert!(
            ["80 MXL 025", "650 J 12", "B 2000"]
                .iter()
                .all(|code| belt(code).ambiguous)
        );
        assert_eq!(belt("80 MXL").length, Some(100.0 * 2.032));
        assert_eq!(belt("55 MXL").length, Some(55.0 * 2.032));
    }

    #[test]
    fn sections_without_ratings_are_named() {
        for (code, name) in [
            ("5L400", "5L"),
            ("HTD 1200-8M-30", "HTD"),
            ("1200-8M-30", "8M"),
            ("2xAX48", "AX"),
            ("5VX1000", "5VX"),
            ("16 T5 455", "T5"),
        ] {
            let found = Catalogues::built_in().identify(code, None).unwrap();
            assert!(
                matches!(&found, Identified::Unrated { section, .. } if section == name),
                "{code}: {found:?}"
            );
        }
    }

    #[test]
    fn unreadable_codes_are_refused() {
        for code in [
            "",
            "2500",
            "SBP 2500",
            "8 SBP 2500",
            "0 x SPB 2500",
            "SPB 2",
            "1003 H 100",
            "2.5 x B91",
        ] {
            assert!(
                Catalogues::built_in().identify(code, None).is_err(),
                "{code}"
            );
        }
    }

    #[test]
    fn every_stock_belt_is_read_back_from_its_names() {
        let catalogues = Catalogues::built_in();
        for catalogue in catalogues.iter() {
            for section in catalogue.sections() {
                let amount =
                    Some(section.amount(section.widths.named_cell(1, "width").unwrap_or(8.0)));
                for stock in &section.stock {
                    let name = section.belt_name(stock.length, amount);
                    let Ok(Identified::Rated(read)) = catalogues.identify(&name, Some(catalogue))
                    else {
                        panic!("{name}")
                    };
                    assert_eq!(
                        (&read.section.name, read.length, read.amount),
                        (&section.name, Some(stock.length), amount),
                        "{name}"
                    );
                }
            }
        }
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn any_text_gives_a_belt_or_a_message(
            code in "(SPB|B|17|x|X|PJ|J|H|MXL|5V|Li|La|in|mm|O|[0-9]{1,5}|[ /.,(-]|\\PC){0,7}",
        ) {
            if let Ok(Identified::Rated(belt)) = Catalogues::built_in().identify(&code, None) {
                prop_assert!(belt.length.is_none_or(|length| length >= 50.0));
            }
        }
    }
}
