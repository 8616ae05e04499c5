//! Splits a belt code into its section and the numbers around it. What the numbers mean is left to
//! `belt`.

use super::{Catalogues, common};
use crate::error::{Error, Result};
use crate::text::{quoted, suggestion};

/// The word beside a number that says which length it is, or its unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Measure {
    Datum,
    Inside,
    Outside,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Number {
    pub value: f64,
    pub digits: usize,
    pub measure: Option<Measure>,
    pub inches: bool,
    pub millimetres: bool,
    /// An `x` stands between it and the section.
    pub times: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Marking {
    /// The section's name in the catalogues.
    pub section: String,
    /// The section as it was written, which may imply the kind of length.
    pub written: String,
    /// A number named the section, as in `17x2000` or `17/B`.
    pub by_top_width: bool,
    pub before: Vec<Number>,
    pub after: Vec<Number>,
    pub other_words: Vec<String>,
}

#[derive(Debug)]
struct Token {
    text: String,
    /// The character before it, if that is not part of a token.
    gap: Option<char>,
}

impl Token {
    fn number(&self) -> Option<f64> {
        self.text
            .parse()
            .ok()
            .filter(|_| self.text.starts_with(|c: char| c.is_ascii_digit()))
    }
}

/// What kind of belt a section is that no range rates.
pub fn unrated_kind(name: &str) -> Option<&'static str> {
    let kinds = &common::get().unrated_sections;
    kinds
        .iter()
        .find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)))
        .map(|(kind, _)| kind.as_str())
}

impl Catalogues {
    /// `name` is in upper case. A code asks this of every run of its tokens, so it is worth an
    /// index.
    pub(super) fn section_called(&self, name: &str) -> Option<&str> {
        let index = self.section_names.get_or_init(|| {
            let names = self.iter().flat_map(|catalogue| {
                catalogue
                    .range
                    .sections
                    .iter()
                    .chain(catalogue.range.aliases.keys())
            });
            let section = |name: &str| {
                self.iter()
                    .find_map(|catalogue| catalogue.range.section_named(name))
            };
            names
                .filter_map(|name| Some((name.to_uppercase(), section(name)?.to_owned())))
                .collect()
        });
        index.get(name).map(String::as_str)
    }

    fn knows(&self, word: &str) -> bool {
        self.section_called(word).is_some()
            || matches!(word, "J" | "K" | "M")
            || unrated_kind(word).is_some()
    }
}

fn tokens(code: &str) -> Vec<Token> {
    let code = code
        .split_once('(')
        .map_or(code, |(name, _)| name)
        .to_uppercase();
    let chars: Vec<char> = code
        .replace(['×', '*'], " X ")
        .replace(['"', '″'], " IN ")
        .replace('½', ".5")
        .chars()
        .collect();
    let digit = |at: usize| chars.get(at).is_some_and(char::is_ascii_digit);
    let (mut tokens, mut gap) = (Vec::<Token>::new(), Some(' '));
    for (at, &c) in chars.iter().enumerate() {
        let in_number =
            gap.is_none() && tokens.last().is_some_and(|token| token.number().is_some());
        let word_follows = chars[at..]
            .iter()
            .find(|next| **next != 'O')
            .is_some_and(|next| next.is_alphabetic());
        let c = match c {
            'O' if in_number && (!word_follows || digit(at.wrapping_sub(1))) => '0',
            '.' | ',' if in_number && digit(at + 1) => '.',
            c if c.is_alphanumeric() => c,
            c => {
                gap = gap.filter(|earlier| *earlier == '/').or(Some(c));
                continue;
            }
        };
        match tokens.last_mut() {
            Some(token) if gap.is_none() && in_number == (c.is_ascii_digit() || c == '.') => {
                token.text.push(c)
            }
            _ => tokens.push(Token {
                text: c.into(),
                gap: gap.take(),
            }),
        }
    }
    tokens
}

/// Parts an `x` from the section that it touches, as in `3xSPB` or `17/Bx2000`.
fn part_times(tokens: Vec<Token>, catalogues: &Catalogues) -> Vec<Token> {
    let mut parted: Vec<Token> = Vec::with_capacity(tokens.len() + 2);
    let times = || Token {
        text: "X".into(),
        gap: Some(' '),
    };
    for mut token in tokens {
        let is_unknown = |word: &str| word.len() > 1 && !catalogues.knows(word);
        if token.text.starts_with('X')
            && is_unknown(&token.text)
            && catalogues.knows(&token.text[1..])
        {
            token.text.remove(0);
            parted.push(times());
        }
        let section = token
            .text
            .strip_suffix('X')
            .and_then(|word| catalogues.section_called(word));
        let after_width = parted.last().is_some_and(|last| {
            section.is_some() && catalogues.section_called(&last.text) == section
        });
        let trailing = section.is_some() && (after_width || is_unknown(&token.text));
        if trailing {
            token.text.pop();
        }
        parted.push(token);
        parted.extend(trailing.then(times));
    }
    parted
}

/// The tokens that name the section, as a range of places, and the name that they make.
fn find_section(
    tokens: &[Token],
    catalogues: &Catalogues,
) -> Option<(std::ops::Range<usize>, String)> {
    let runs =
        (0..tokens.len()).flat_map(|start| (1..=3).rev().map(move |count| start..start + count));
    let touching = |run: &[Token]| {
        run[1..]
            .iter()
            .all(|token| token.gap.is_none() || token.text == "V")
    };
    let lettered = runs.filter_map(|run| {
        let parts = tokens
            .get(run.clone())
            .filter(|parts| touching(parts) && parts.iter().any(|part| part.number().is_none()))?;
        Some((
            run,
            parts
                .iter()
                .map(|part| part.text.as_str())
                .collect::<String>(),
        ))
    });
    lettered
        .into_iter()
        .find(|(_, name)| catalogues.knows(name))
        .or_else(|| {
            if tokens.iter().any(|token| {
                token.number().is_none()
                    && token.text.starts_with(['S', 'P'])
                    && token.text.len() <= 3
            }) {
                return None;
            }
            let numbers: Vec<usize> = (0..tokens.len())
                .filter(|at| tokens[*at].number().is_some())
                .collect();
            let counted = numbers.len() > 2
                && tokens[numbers[1]]
                    .number()
                    .is_some_and(|second| second <= 40.0);
            let at = *numbers.get(usize::from(counted))?;
            catalogues
                .section_called(&tokens[at].text)
                .map(|_| (at..at + 1, tokens[at].text.clone()))
        })
}

fn numbers(tokens: &[Token], before: bool, other_words: &mut Vec<String>) -> Vec<Number> {
    let (mut numbers, mut next) = (Vec::<Number>::new(), Number::default());
    let mut tokens = tokens.iter();
    while let Some(token) = tokens.next() {
        if let Some(value) = token.number() {
            numbers.push(Number {
                value,
                digits: token.text.len(),
                ..std::mem::take(&mut next)
            });
            continue;
        }
        if token.text == "X" && !before {
            next.times = true;
            continue;
        }
        let marked = numbers.last_mut().unwrap_or(&mut next);
        match token.text.as_str() {
            "X" => marked.times = true,
            "LD" | "LW" | "LP" | "LB" => marked.measure = marked.measure.or(Some(Measure::Datum)),
            "LI" => marked.measure = marked.measure.or(Some(Measure::Inside)),
            "LA" | "LE" | "LO" => marked.measure = marked.measure.or(Some(Measure::Outside)),
            "IN" | "INCH" => marked.inches = true,
            "MM" => marked.millimetres = true,
            "DIN" | "ISO" => drop(tokens.next()),
            "BELT" | "BELTS" | "RIBS" | "PCS" | "V" => {}
            word => other_words.push(word.to_owned()),
        }
    }
    numbers
}

impl Marking {
    pub fn read(code: &str, catalogues: &Catalogues) -> Result<Self> {
        let tokens = part_times(tokens(code), catalogues);
        let Some((mut place, written)) = find_section(&tokens, catalogues) else {
            let names = catalogues
                .iter()
                .flat_map(|catalogue| &catalogue.range.sections)
                .map(String::as_str);
            let word = tokens
                .iter()
                .find(|token| token.number().is_none() && token.text != "X");
            let hint = word
                .map(|word| suggestion(&word.text, names))
                .unwrap_or_default();
            let examples = "Write it like SPB 2500, B91, 17x2000, 5V1000, 6PJ1321 or 1000 H 100.";
            return Err(Error::new(format!(
                "{} names no belt section.{hint} {examples}",
                quoted(code)
            )));
        };
        let section = catalogues
            .section_called(&written)
            .unwrap_or(&written)
            .to_owned();
        let mut by_top_width = written.bytes().all(|byte| byte.is_ascii_digit());
        let is_top_width = |token: &Token| {
            token.number().is_some() && catalogues.section_called(&token.text) == Some(&section)
        };
        if !by_top_width && tokens[..place.start].last().is_some_and(is_top_width) {
            (place.start, by_top_width) = (place.start - 1, true);
        } else if !by_top_width
            && let [width, rest @ ..] = &tokens[place.end..]
            && is_top_width(width)
            && (width.gap == Some('/')
                || rest
                    .iter()
                    .any(|token| token.number().is_some_and(|value| value > 100.0)))
        {
            (place.end, by_top_width) = (place.end + 1, true);
        }
        let mut other_words = Vec::new();
        let before = numbers(&tokens[..place.start], true, &mut other_words);
        let after = numbers(&tokens[place.end..], false, &mut other_words);
        let mut marking = Self {
            section,
            written,
            by_top_width,
            before,
            after,
            other_words,
        };
        if marking.is_ribbed_in_inch_form() {
            marking.section = format!("P{}", marking.written);
        }
        Ok(marking)
    }

    /// `390 L 6` has six ribs, and `390 L 050` is a timing belt half an inch wide.
    pub fn is_ribbed_in_inch_form(&self) -> bool {
        let ribs =
            |number: &Number| number.digits <= 2 && number.value <= 36.0 && !number.millimetres;
        matches!(self.written.as_str(), "J" | "K" | "M")
            || (matches!(self.written.as_str(), "H" | "L")
                && !self.before.is_empty()
                && self.after.first().is_some_and(ribs))
    }
}
