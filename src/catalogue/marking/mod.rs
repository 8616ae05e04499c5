//! Takes a belt's marking apart: the section, the numbers around it, and what the words say of
//! them.

mod section;
mod tokens;
mod words;

pub use section::By;
pub use tokens::{Token, tokens};
pub use words::{Meaning, meaning_of};

use super::Catalogues;
use crate::text::{quoted, suggestion};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Measure {
    Datum,
    Inside,
    Outside,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    Inches,
    Millimetres,
    Teeth,
    Pieces,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Number {
    pub value: f64,
    pub digits: usize,
    pub measure: Option<Measure>,
    pub unit: Option<Unit>,
    /// An `x` stands between it and the section.
    pub times: bool,
    pub is_bracketed: bool,
    /// It stands before the section.
    pub leads: bool,
    /// It follows a word that we do not know, and may belong to that.
    pub is_in_doubt: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Marking {
    /// The section's name in the catalogues.
    pub section: String,
    /// The section as it was written, which may imply the kind of length.
    pub written: String,
    pub by: By,
    pub numbers: Vec<Number>,
    /// Words such as cogged or banded.
    pub traits: Vec<Meaning>,
    pub other_words: Vec<String>,
    /// The section was a Cyrillic В, which GOST has used for two sections.
    pub is_gost_b: bool,
}

impl Marking {
    pub fn read(tokens: &[Token], catalogues: &Catalogues) -> Result<Self, String> {
        let tokens = section::part_affixes(tokens.to_vec(), catalogues);
        let found =
            section::find(&tokens, catalogues).ok_or_else(|| no_section(&tokens, catalogues))?;
        let mut marking = Self {
            section: catalogues
                .section_called(&found.written)
                .unwrap_or(&found.written)
                .to_owned(),
            is_gost_b: tokens[found.place.start].cyrillic.as_deref() == Some("В"),
            written: found.written,
            by: found.by,
            numbers: Vec::new(),
            traits: Vec::new(),
            other_words: Vec::new(),
        };
        let (mut before, mut after) = (&tokens[..found.place.start], &tokens[found.place.end..]);
        let is_top_width = |token: &Token| {
            token.is_number() && catalogues.section_called(&token.text) == Some(&marking.section)
        };
        let is_long = |token: &Token| token.number().is_some_and(|value| value > 100.0);
        let mut is_slashed = tokens[found.place.start].gap == Some('/');
        match (marking.by, before, after) {
            (By::Letters, [rest @ .., width], _) if is_top_width(width) => {
                (before, marking.by, is_slashed) = (rest, By::TopWidth, width.gap == Some('/'));
            }
            (By::Letters, _, [width, rest @ ..])
                if is_top_width(width) && (width.gap == Some('/') || rest.iter().any(is_long)) =>
            {
                (after, marking.by) = (rest, By::TopWidth);
            }
            (By::InchWidth, _, [unit, rest @ ..]) if unit.meaning == Some(Meaning::Inches) => {
                after = rest
            }
            _ => {}
        }
        if is_slashed
            && before
                .last()
                .and_then(Token::number)
                .is_some_and(|count| count <= 20.0)
        {
            marking.traits.push(Meaning::Banded);
        }
        marking.take(before, true)?;
        marking.take(after, false)?;
        if let Some(other) = marking
            .other_words
            .iter()
            .find(|word| word.len() > 2 && catalogues.knows(word))
        {
            return Err(format!(
                "it names two sections, {other} and {}. Give the one that is fitted.",
                marking.section
            ));
        }
        if marking.is_ribbed_in_inch_form() {
            marking.section = format!("P{}", marking.written);
        }
        Ok(marking)
    }

    /// Reads the tokens on one side of the section.
    fn take(&mut self, tokens: &[Token], leads: bool) -> Result<(), String> {
        let first = self.numbers.len();
        let mut next = Number::default();
        for (at, token) in tokens.iter().enumerate() {
            if let Some(value) = token.number() {
                let number = std::mem::take(&mut next);
                let unit = number.unit.or(token.is_fraction.then_some(Unit::Inches));
                self.numbers.push(Number {
                    value,
                    digits: token.text.len(),
                    is_bracketed: token.is_bracketed,
                    leads,
                    unit,
                    ..number
                });
                continue;
            }
            let following = tokens.get(at + 1).filter(|next| next.is_number());
            let is_equated = following.is_some_and(|number| matches!(number.gap, Some('=' | ':')));
            let is_first = self.numbers.len() == first;
            let points_on = (is_equated
                && (is_first || tokens.get(at + 3).is_some_and(Token::is_number)))
                || token.meaning == Some(Meaning::CountFollows)
                || (token.is_times() && !leads)
                || (is_equated && !is_measure(tokens.get(at + 2)));
            let last = self.numbers[first..].last_mut().filter(|_| !points_on);
            let has_last = last.is_some();
            let meaning = token
                .meaning
                .or((token.text == "Z" && points_on).then_some(Meaning::Teeth));
            let is_marked = |number: &&mut Number| number.measure.is_some() && following.is_some();
            let marked = last
                .filter(|number| !is_marked(number) || token.is_times())
                .unwrap_or(&mut next);
            match meaning {
                Some(Meaning::Datum) => marked.measure = marked.measure.or(Some(Measure::Datum)),
                Some(Meaning::Inside) => marked.measure = marked.measure.or(Some(Measure::Inside)),
                Some(Meaning::Outside) => {
                    marked.measure = marked.measure.or(Some(Measure::Outside))
                }
                // Other words may stand between, as in `2500, in stock`.
                Some(Meaning::Inches)
                    if token.text == "IN" && tokens.get(at + 1).is_some_and(is_strange_word) => {}
                Some(Meaning::Inches) => marked.unit = Some(Unit::Inches),
                Some(Meaning::Millimetres) => marked.unit = Some(Unit::Millimetres),
                Some(Meaning::Teeth) if has_last || following.is_some() => {
                    marked.unit = Some(Unit::Teeth)
                }
                Some(Meaning::Count) if has_last => marked.unit = Some(Unit::Pieces),
                Some(Meaning::CountFollows) if following.is_some() => {
                    marked.unit = Some(Unit::Pieces)
                }
                Some(meaning) => self.traits.push(meaning),
                None if token.is_times() => marked.times = true,
                None if token.text == "V" => {}
                None => {
                    let touches_digit = following.is_some_and(|number| number.gap.is_none())
                        || (token.gap.is_none() && at > 0 && tokens[at - 1].is_number());
                    if touches_digit {
                        return Err(format!(
                            "{} touches a number, and is not understood. Leave out what is not \
                             part of the belt's code.",
                            quoted(&token.text)
                        ));
                    }
                    next.is_in_doubt = following.is_some();
                    self.other_words.push(token.text.clone());
                }
            }
        }
        // A measure that has no number on its side of the section, as in `Li B 2000`.
        if let Some(measure) = next.measure {
            match self.numbers.last_mut().filter(|_| !leads) {
                Some(number) => number.measure = number.measure.or(Some(measure)),
                None => {
                    return Err("write Li, Ld or La after the length that it belongs to.".into());
                }
            }
        }
        Ok(())
    }

    pub fn says(&self, meaning: Meaning) -> bool {
        self.traits.contains(&meaning)
    }

    /// `390 L 6` has six ribs, and `390 L 050` is a timing belt half an inch wide.
    pub fn is_ribbed_in_inch_form(&self) -> bool {
        let is_ribs = |number: &Number| {
            number.digits <= 2
                && number.value <= 36.0
                && number.unit.is_none()
                && !number.times
                && !number.is_bracketed
        };
        let has_leading_length = self
            .numbers
            .iter()
            .any(|number| number.leads && number.value > 60.0);
        let ribs_follow = self
            .numbers
            .iter()
            .find(|number| !number.leads)
            .is_some_and(is_ribs);
        matches!(self.written.as_str(), "J" | "K" | "M")
            || (matches!(self.written.as_str(), "H" | "L") && has_leading_length && ribs_follow)
    }
}

fn is_measure(token: Option<&Token>) -> bool {
    let ends_there = |token: &Token| {
        matches!(
            token.meaning,
            Some(Meaning::Datum | Meaning::Inside | Meaning::Outside)
        )
    };
    token.is_some_and(ends_there)
}

fn is_strange_word(token: &Token) -> bool {
    token.meaning.is_none() && !token.is_number() && !token.is_times()
}

fn no_section(tokens: &[Token], catalogues: &Catalogues) -> String {
    let names = catalogues
        .iter()
        .flat_map(|catalogue| &catalogue.range.sections);
    let word = tokens.iter().find(|token| is_strange_word(token));
    let hint = word
        .map(|word| suggestion(&word.text, names.map(String::as_str)))
        .unwrap_or_default();
    format!(
        "it names no belt section.{hint} Write it like SPB 2500, B91, 17x2000, 5V1000, 6PJ1321, \
         1000 H 100 or 1200-8M-30."
    )
}
