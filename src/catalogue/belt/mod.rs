//! What a belt code means: a section, a length, and a count or a width.
//!
//! A reading accounts for every number of the text, and is a belt that could exist.

mod double;
mod ribbed;
#[cfg(test)]
mod tests;
mod timing;
mod v;

use std::sync::Arc;

use double::Scale;

use super::marking::{Marking, Meaning, Number, Token, Unit, tokens, with_spaced_thousands};
use super::naming::Wording;
use super::pulley::PulleyMarking;
use super::{Amount, Catalogue, Catalogues, Family, Section};
use crate::error::{Error, Result};
use crate::text::{listed, quoted};

/// A number up to this may be a count.
const MAX_COUNT: f64 = 60.0;
/// A length is far outside a section's below this share of its shortest, or above this multiple of
/// its longest.
const FAR_BELOW: f64 = 0.55;
const FAR_ABOVE: f64 = 2.5;
/// A list of fewer lengths says too little about the section.
const TELLING_LIST: usize = 7;

#[derive(Debug, Clone)]
pub struct Belt {
    pub section: Arc<Section>,
    pub length: Option<f64>,
    pub amount: Option<Amount>,
    pub wording: Wording,
    /// The scale in which a V-belt's code gave its length.
    pub scale: Option<Scale>,
    /// How the code was read, where that is not obvious.
    pub notes: Vec<String>,
    /// Another reading would give another belt.
    pub ambiguous: bool,
    pub has_unknown_words: bool,
}

type OrRefusal<T = ()> = std::result::Result<T, String>;

impl Catalogues {
    /// Reads a code as a belt of the given range, or else of the default range for its section.
    pub(crate) fn identify(&self, code: &str, catalogue: Option<&Catalogue>) -> Result<Belt> {
        let tokens = tokens(code);
        if tokens
            .iter()
            .any(|token| token.meaning == Some(Meaning::Pulley))
        {
            return Err(Error::new(meant_for_pulley(code)));
        }
        let grouped = with_spaced_thousands(&tokens).and_then(|(number, joined)| {
            let belt = self.read_tokens(&joined, catalogue).ok()?;
            let hint = format!("If {number} is one number, write it without the space.");
            Some((belt, hint))
        });
        match self.read_tokens(&tokens, catalogue) {
            Ok(mut belt) => {
                if let Some((_, hint)) = grouped.filter(|(other, _)| other.is_stocked()) {
                    belt.doubt(format!("It is read as {}. {hint}", belt.name()));
                }
                Ok(belt)
            }
            Err(cause) => {
                let hint = grouped.map_or(String::new(), |(_, hint)| format!(" {hint}"));
                Err(Error::new(refusal(code, &cause) + &hint))
            }
        }
    }

    fn read_tokens(&self, tokens: &[Token], catalogue: Option<&Catalogue>) -> OrRefusal<Belt> {
        self.read_double_name(tokens, catalogue)
            .or_else(|| self.read_two_sections(tokens, catalogue).map(Ok))
            .unwrap_or_else(|| self.read_name(tokens, catalogue))
    }

    fn read_name(&self, tokens: &[Token], catalogue: Option<&Catalogue>) -> OrRefusal<Belt> {
        let mut marking = Marking::read(tokens, self)?;

        let section = self.section_of(&marking, catalogue)?;
        marking
            .other_words
            .retain(|word| section.range.suffix.as_ref() != Some(word));
        let mut belt = Belt::of(section);
        let mut reader = CodeReader {
            belt: &mut belt,
            marking: &marking,
            made: self.lengths_made(section),
        };
        match section.family() {
            Family::V => reader.read_v(),
            Family::Ribbed => reader.read_ribbed(),
            Family::Timing => reader.read_timing(),
        }?;
        if marking.is_gost_b {
            belt.doubt(
                "The Cyrillic В is read as section B, 17 mm wide. On an older belt it means C, 22 \
                 mm wide: measure it."
                    .into(),
            );
        }
        if !marking.other_words.is_empty() {
            belt.has_unknown_words = true;
            let words = listed(marking.other_words.iter().map(|word| quoted(word)), "and");
            belt.notes.push(format!(
                "{words} in the belt code was not understood, and is left out."
            ));
        }
        Ok(belt)
    }

    fn section_of<'a>(
        &'a self,
        marking: &Marking,
        catalogue: Option<&'a Catalogue>,
    ) -> OrRefusal<&'a Arc<Section>> {
        let name = self.variant(marking)?;
        let is_suffixed = |catalogue: &&Catalogue| {
            catalogue
                .range
                .suffix
                .as_ref()
                .is_some_and(|suffix| marking.other_words.contains(suffix))
        };
        let home = self.home_of(&name).ok_or("it names no belt section.")?;
        let is_worded = |catalogue: &&Catalogue| {
            let range = &catalogue.range;
            range.section_named(&name).is_some()
                && marking
                    .range_words
                    .iter()
                    .any(|word| range.words.iter().any(|own| word.starts_with(own)))
        };
        let named = if home.range.is_unrated {
            None
        } else {
            catalogue
                .or_else(|| self.iter().find(is_suffixed))
                .or_else(|| self.iter().find(is_worded))
                .or_else(|| self.by_own_marking(marking, &name))
        };
        named
            .unwrap_or(home)
            .named_section(&name)
            .map_err(|error| error.to_string())
    }

    /// Poly Chain has PowerGrip's sections, and widths of its own. Without a width, it is told by the
    /// section's standing first.
    fn by_own_marking(&self, marking: &Marking, name: &str) -> Option<&Catalogue> {
        let has_it = |catalogue: &&Catalogue| {
            catalogue.range.has_own_marking && catalogue.range.section_named(name).is_some()
        };
        let own = self.iter().find(has_it)?;
        let has_width = |catalogue: &Catalogue| {
            let lists = |number: &Number| {
                catalogue
                    .section(name)
                    .is_some_and(|section| section.listed_width(number.value).is_some())
            };
            marking
                .numbers
                .iter()
                .any(|number| number.unit != Some(Unit::Teeth) && lists(number))
        };
        let stands_first = !marking.numbers.is_empty()
            && marking
                .numbers
                .iter()
                .all(|number| !number.leads || number.times);
        let is_own = match (has_width(own), has_width(self.home_of(name)?)) {
            (true, false) => true,
            (false, true) => false,
            _ => stands_first,
        };
        is_own.then_some(own)
    }

    /// The section's name, changed by a word such as cogged.
    fn variant(&self, marking: &Marking) -> OrRefusal<String> {
        let name = marking.section.as_str();
        let family = self.home_of(name).map(|home| home.range.family());
        let (word, variant) = match family {
            Some(Family::V) if marking.says(Meaning::Cogged) && !name.contains('X') => (
                "cogged",
                name.strip_prefix('S')
                    .map_or(format!("{name}X"), |rest| format!("X{rest}")),
            ),
            _ if marking.says(Meaning::Elastic) && !name.starts_with("EP") => {
                ("elastic", format!("E{name}"))
            }
            _ if marking.says(Meaning::DoubleSided)
                && !self
                    .home_of(name)
                    .is_some_and(|home| home.range.is_double_sided) =>
            {
                (
                    "double-sided",
                    if family == Some(Family::V) {
                        name.repeat(2)
                    } else {
                        format!("D{name}")
                    },
                )
            }
            _ => return Ok(name.to_owned()),
        };
        let known = self.section_called(&variant).map(str::to_owned);
        known.ok_or_else(|| {
            format!(
                "we know no {word} belt of section {name}. Give the code that is printed on it."
            )
        })
    }

    /// The shortest and the longest belt of this section in any list.
    fn lengths_made(&self, section: &Section) -> Option<[f64; 2]> {
        let lists = self
            .with_marking_of(section)
            .map(|section| section.stock.as_slice());
        let ends = lists
            .filter(|list| list.len() >= TELLING_LIST)
            .filter_map(|list| Some([list.first()?.length, list.last()?.length]));
        ends.reduce(|[short, long], [shorter, longer]| [short.min(shorter), long.max(longer)])
    }
}

fn refusal(code: &str, cause: &str) -> String {
    let is_pulley = |pulley: PulleyMarking| pulley.grooves.is_some() || pulley.is_sheave();
    if PulleyMarking::read(code).is_ok_and(is_pulley) {
        meant_for_pulley(code)
    } else {
        format!("{}: {cause}", quoted(code))
    }
}

fn meant_for_pulley(code: &str) -> String {
    format!(
        "{} is a pulley's marking, not a belt's. Give it as a diameter, or to `beltwright pulley`.",
        quoted(code)
    )
}

impl Belt {
    pub fn of(section: &Arc<Section>) -> Self {
        Self {
            section: Arc::clone(section),
            length: None,
            amount: None,
            wording: Wording::default(),
            scale: None,
            notes: Vec::new(),
            ambiguous: false,
            has_unknown_words: false,
        }
    }

    pub fn name(&self) -> String {
        match self.length {
            Some(length) => self.section.order_name(length, self.amount, self.wording),
            None => self.section.name.clone(),
        }
    }

    fn is_stocked(&self) -> bool {
        self.length
            .is_some_and(|length| self.section.stock_at(length).is_some())
    }

    fn doubt(&mut self, note: String) {
        self.ambiguous = true;
        self.notes.push(note);
    }
}

/// Gives a marking's numbers their roles in one section.
struct CodeReader<'a> {
    belt: &'a mut Belt,
    marking: &'a Marking,
    made: Option<[f64; 2]>,
}

impl CodeReader<'_> {
    fn is_within(&self, length: f64) -> bool {
        self.made
            .is_none_or(|[shortest, longest]| (shortest - 1.0..=longest + 1.0).contains(&length))
    }

    fn could_exist(&self, length: f64) -> bool {
        let [least, most] = self.made.map_or([0.0, f64::MAX], |[shortest, longest]| {
            [FAR_BELOW * shortest, FAR_ABOVE * longest]
        });
        (least.max(50.0)..=most.min(50_000.0)).contains(&length)
    }

    fn set_length(&mut self, length: f64) -> OrRefusal {
        if !self.could_exist(length) {
            return Err(self.no_such_length());
        }
        self.belt.length = Some(length);
        Ok(())
    }

    fn no_such_length(&self) -> String {
        let section = &self.belt.section;
        let made = self.made.map(|[shortest, longest]| {
            format!(" They are listed from {shortest:.0} to {longest:.0} mm.")
        });
        let example = section
            .stock
            .get(section.stock.len() / 2)
            .map_or(section.nearest_makeable(1000.0), |stock| stock.length);
        format!(
            "no {} belt has that length.{} Write it like {}.",
            section.name,
            made.unwrap_or_default(),
            section.belt_name(example, None)
        )
    }

    fn set_count(&mut self, count: Option<&Number>) -> OrRefusal {
        let Some(count) = count else { return Ok(()) };
        if count.value.fract() != 0.0 || !(1.0..=MAX_COUNT).contains(&count.value) {
            return Err(format!(
                "the count must be a whole number from 1 to {MAX_COUNT}."
            ));
        }
        if count.is_in_doubt && !count.times {
            self.belt.doubt(format!(
                "{} is read as the count, but may belong to the word before it.",
                count.value
            ));
        }
        self.belt.amount = Some(self.belt.section.amount(count.value));
        Ok(())
    }

    /// Takes out a number of belts to buy, which is no part of a ribbed or timing belt.
    fn without_quantity(&mut self, is_quantity: impl Fn(&Number) -> bool) -> Vec<Number> {
        let mut numbers = self.marking.numbers.clone();
        if let Some(place) = numbers.iter().position(is_quantity) {
            let quantity = numbers.remove(place).value;
            self.belt.notes.push(format!(
                "{quantity} is read as a number of belts to buy; one runs on the drive."
            ));
        }
        numbers
    }
}
