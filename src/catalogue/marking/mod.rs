//! Takes a belt's marking apart: the section, the numbers around it, and what the words say of
//! them.

mod numbers;
mod section;
mod tokens;
mod tooth_form;
mod words;

use std::ops::Range;

use numbers::Stands;
pub use section::By;
pub use tokens::{Token, tokens, with_spaced_thousands};
pub use words::{Meaning, meaning_of};

use super::{Catalogues, Family};
use crate::text::suggestion;

/// A larger number before a slash is no count of joined belts.
const WIDEST_BAND: f64 = 20.0;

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
    /// The words of the marking that name a range.
    pub range_words: Vec<String>,
    /// The section was a Cyrillic В, which GOST has used for two sections.
    pub is_gost_b: bool,
}

impl Marking {
    pub fn read(tokens: &[Token], catalogues: &Catalogues) -> Result<Self, String> {
        let tokens = section::part_affixes(tokens.to_vec(), catalogues);
        if let Some(word) = tokens
            .iter()
            .find(|token| token.meaning == Some(Meaning::UnknownKind))
        {
            return Err(format!(
                "we have no data for that kind of belt ({}). `beltwright calc` works out lengths and speeds without a section.",
                word.text
            ));
        }
        let tokens = tooth_form::resolve(tokens, catalogues)?;
        let found =
            section::find(&tokens, catalogues).ok_or_else(|| no_section(&tokens, catalogues))?;
        let name = catalogues.section_called(&found.written);
        let start = &tokens[found.place.start];
        let mut marking = Self {
            section: name.unwrap_or(&found.written).to_owned(),
            is_gost_b: start.cyrillic.as_deref() == Some("В"),
            written: found.written,
            by: found.by,
            numbers: Vec::new(),
            traits: Vec::new(),
            other_words: Vec::new(),
            range_words: Vec::from_iter(
                tokens
                    .iter()
                    .filter(|token| {
                        matches!(token.meaning, Some(Meaning::Range | Meaning::PolyChain))
                    })
                    .map(|token| token.text.clone()),
            ),
        };
        let place = marking.widened(found.place, &tokens, catalogues);
        let (before, after) = (&tokens[..place.start], &tokens[place.end..]);
        let leading = before.last().and_then(Token::number);
        if tokens[place.start].gap == Some('/') && leading.is_some_and(|count| count <= WIDEST_BAND)
        {
            marking.traits.push(Meaning::Banded);
        }
        marking.take(before, Stands::Before)?;
        marking.take(after, Stands::After)?;
        marking.refuse_second_section(catalogues)?;
        if marking.is_ribbed_in_inch_form() {
            marking.section = format!("P{}", marking.written);
        }
        marking.refuse_other_kind(&tokens, catalogues)?;
        Ok(marking)
    }

    /// A word that names a kind of belt is never passed over.
    fn refuse_other_kind(&self, tokens: &[Token], catalogues: &Catalogues) -> Result<(), String> {
        let family = catalogues
            .home_of(&self.section)
            .map(|home| home.range.family());
        let is_preposition = |pair: &[Token]| pair[0].text == "AT" && pair[1].is_strange_word();
        let is_stray = |word: &String| {
            word == "MR" || (word == "AT" && !tokens.windows(2).any(is_preposition))
        };
        let (kind, example) = if self.says(Meaning::Ribbed) && family != Some(Family::Ribbed) {
            (Family::Ribbed, "6PJ1321 or 390 L 6")
        } else if self.other_words.iter().any(is_stray)
            || (self.says(Meaning::Timing) && family != Some(Family::Timing))
        {
            (Family::Timing, "1200-8M-30, 16 AT5/455 or 1000 H 100")
        } else {
            return Ok(());
        };
        Err(format!(
            "it speaks of a {}, and we find no such section in it. Write it like {example}.",
            kind.name()
        ))
    }

    /// The section's tokens, with a top width or an inch sign that belongs to them: `17/B`.
    fn widened(
        &mut self,
        place: Range<usize>,
        tokens: &[Token],
        catalogues: &Catalogues,
    ) -> Range<usize> {
        let is_top_width = |token: &Token| {
            token.is_number() && catalogues.section_called(&token.text) == Some(&self.section)
        };
        let is_length = |token: &Token| token.number().is_some_and(|value| value > 100.0);
        match (self.by, &tokens[..place.start], &tokens[place.end..]) {
            (By::Letters, [.., width], _) if is_top_width(width) => {
                self.by = By::TopWidth;
                place.start - 1..place.end
            }
            (By::Letters, _, [width, rest @ ..])
                if is_top_width(width)
                    && (width.gap == Some('/') || rest.iter().any(is_length)) =>
            {
                self.by = By::TopWidth;
                place.start..place.end + 1
            }
            (By::InchWidth, _, [unit, ..]) if unit.meaning == Some(Meaning::Inches) => {
                place.start..place.end + 1
            }
            _ => place,
        }
    }

    fn refuse_second_section(&self, catalogues: &Catalogues) -> Result<(), String> {
        let is_section = |word: &&String| word.len() > 2 && catalogues.knows(word);
        match self.other_words.iter().find(is_section) {
            Some(other) => Err(format!(
                "it names two sections, {other} and {}. Give the one that is fitted.",
                self.section
            )),
            None => Ok(()),
        }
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

impl Token {
    fn is_measure(&self) -> bool {
        matches!(
            self.meaning,
            Some(Meaning::Datum | Meaning::Inside | Meaning::Outside)
        )
    }

    fn is_strange_word(&self) -> bool {
        self.meaning.is_none() && !self.is_number() && !self.is_times()
    }
}

fn no_section(tokens: &[Token], catalogues: &Catalogues) -> String {
    let names = catalogues
        .iter()
        .flat_map(|catalogue| &catalogue.range.sections);
    let word = tokens.iter().find(|token| token.is_strange_word());
    let hint = word
        .map(|word| suggestion(&word.text, names.map(String::as_str)))
        .unwrap_or_default();
    format!(
        "it names no belt section.{hint} Write it like SPB 2500, B91, 17x2000, 5V1000, 6PJ1321, \
         1000 H 100 or 1200-8M-30."
    )
}
