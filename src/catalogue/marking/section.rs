//! Finds the tokens that name a belt's section.

use std::ops::Range;

use super::tokens::Token;
use super::words::Meaning;
use crate::catalogue::{Catalogues, Family, unrated};

/// Letters that belong to a number of the section, even across a space.
const LOOSE_LETTERS: [&str; 5] = ["AV", "AVX", "AT", "T", "GT"];
/// Light-duty belts by their top width in inches.
const BY_INCH_WIDTH: [(f64, &str); 5] = [
    (0.25, "2L"),
    (0.375, "3L"),
    (0.5, "4L"),
    (0.625, "5L"),
    (0.65625, "5L"),
];

#[derive(Debug, Clone)]
pub struct FoundSection {
    pub place: Range<usize>,
    pub written: String,
    pub by: By,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum By {
    Letters,
    /// The section is named by its top width in mm, as in `17x2000`.
    TopWidth,
    /// The section is named by its top width in inches, as in `1/2" x 41"`.
    InchWidth,
}

impl Catalogues {
    /// `name` is in upper case. A code asks this of every run of its tokens, so it is worth an
    /// index.
    pub(in crate::catalogue) fn section_called(&self, name: &str) -> Option<&str> {
        let index = self.section_names.get_or_init(|| {
            let ranges = || {
                self.iter()
                    .chain(unrated::catalogues())
                    .map(|catalogue| &catalogue.range)
            };
            let names =
                ranges().flat_map(|range| range.sections.iter().chain(range.aliases.keys()));
            let section = |name: &str| ranges().find_map(|range| range.section_named(name));
            names
                .filter_map(|name| Some((name.to_uppercase(), section(name)?.to_owned())))
                .collect()
        });
        index.get(name).map(String::as_str)
    }

    pub(super) fn knows(&self, word: &str) -> bool {
        self.section_called(word).is_some() || matches!(word, "J" | "K" | "M")
    }

    fn is_v_section(&self, word: &str) -> bool {
        self.home_of(word)
            .is_some_and(|home| home.range.family() == Family::V)
    }
}

/// Parts an `x` or a band's `R` from the section that it touches, as in `3xSPB`, `17/Bx2000` and
/// `3RB75`.
pub fn part_affixes(tokens: Vec<Token>, catalogues: &Catalogues) -> Vec<Token> {
    let mut parted: Vec<Token> = Vec::with_capacity(tokens.len() + 2);
    let mut rest = tokens.into_iter().peekable();
    while let Some(mut token) = rest.next() {
        let is_unknown =
            |word: &str| word.len() > 1 && token.meaning.is_none() && !catalogues.knows(word);
        let touches_number = rest.peek().is_some_and(|next| next.gap.is_none());
        if let Some(word) = token.text.strip_prefix('X')
            && is_unknown(&token.text)
            && (catalogues.knows(word) || LOOSE_LETTERS.contains(&word))
        {
            parted.push(Token::word("X"));
            token.text.remove(0);
        } else if let Some(word) = token.text.strip_prefix('R')
            && ((word.is_empty() && touches_number)
                || (is_unknown(&token.text) && catalogues.is_v_section(word)))
        {
            parted.push(Token {
                meaning: Some(Meaning::Banded),
                ..Token::word("R")
            });
            token.text.remove(0);
            if token.text.is_empty() {
                continue;
            }
        }
        let section = token
            .text
            .strip_suffix('X')
            .and_then(|word| catalogues.section_called(word));
        let after_width = parted.last().is_some_and(|last| {
            last.is_number() && catalogues.section_called(&last.text) == section
        });
        let is_stray = token.meaning.is_none() && !catalogues.knows(&token.text);
        let trailing = section.is_some() && (after_width || is_stray);
        if trailing {
            token.text.pop();
        }
        parted.push(token);
        parted.extend(trailing.then(|| Token::word("X")));
    }
    parted
}

pub fn find(tokens: &[Token], catalogues: &Catalogues) -> Option<FoundSection> {
    let lettered = by_letters(tokens, catalogues);
    // In `a belt 17x2000` the article names no section.
    match lettered {
        Some((closeness, found)) if closeness > Closeness::Apart => Some(found),
        _ => by_number(tokens, catalogues).or(lettered.map(|(_, found)| found)),
    }
}

/// How a name stands to the numbers. The closest is the section, and any other a stray word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Apart,
    AfterNumber,
    BeforeNumber,
    Touching,
}

fn by_letters(tokens: &[Token], catalogues: &Catalogues) -> Option<(Closeness, FoundSection)> {
    let runs = (0..tokens.len()).flat_map(|start| (1..=3).map(move |count| start..start + count));
    let named = runs.filter_map(|place| {
        let parts = tokens.get(place.clone())?;
        let is_loose = parts[0].gap.is_some() && LOOSE_LETTERS.contains(&parts[0].text.as_str());
        let hangs_together = is_loose
            || parts[1..]
                .iter()
                .all(|part| part.gap.is_none() || part.text == "V");
        if !hangs_together || parts.iter().all(Token::is_number) {
            return None;
        }
        let written: String = parts.iter().map(|part| part.text.as_str()).collect();
        catalogues.knows(&written).then(|| {
            (
                closeness(tokens, &place),
                FoundSection {
                    place,
                    written,
                    by: By::Letters,
                },
            )
        })
    });
    // `max_by_key` takes the last of equals, and the first is wanted.
    named
        .rev()
        .max_by_key(|(closeness, found)| (*closeness, found.place.len(), found.written.len() > 1))
}

fn closeness(tokens: &[Token], place: &Range<usize>) -> Closeness {
    let (before, after) = (&tokens[..place.start], &tokens[place.end..]);
    let touches_before =
        tokens[place.start].gap.is_none() && before.last().is_some_and(Token::is_number);
    let is_content = |token: &&Token| !token.is_times();
    if place.len() > 1
        || touches_before
        || after
            .first()
            .is_some_and(|next| next.gap.is_none() && next.is_number())
    {
        Closeness::Touching
    } else if after.iter().find(is_content).is_some_and(Token::is_number) {
        Closeness::BeforeNumber
    } else if before
        .iter()
        .rfind(is_content)
        .is_some_and(Token::is_number)
    {
        Closeness::AfterNumber
    } else {
        Closeness::Apart
    }
}

fn by_number(tokens: &[Token], catalogues: &Catalogues) -> Option<FoundSection> {
    let is_mistyped_section = |token: &Token| {
        token.meaning.is_none() && token.text.starts_with(['S', 'P']) && token.text.len() <= 3
    };
    if tokens.iter().any(is_mistyped_section) {
        return None;
    }
    let found = |at: usize, written: &str, by: By| FoundSection {
        place: at..at + 1,
        written: written.into(),
        by,
    };
    let numbers: Vec<(usize, f64)> = tokens
        .iter()
        .enumerate()
        .filter_map(|(at, token)| Some((at, token.number()?)))
        .collect();
    let by_inches = numbers.iter().take(2).find_map(|(at, width)| {
        let (_, name) = BY_INCH_WIDTH
            .iter()
            .find(|(listed, _)| (listed - width).abs() < 0.006)?;
        Some(found(*at, name, By::InchWidth))
    });
    // GOST's smallest section is written with a letter or with a zero.
    let as_gost = || {
        let at = tokens
            .windows(2)
            .position(|pair| matches!(&*pair[0].text, "O" | "0") && pair[1].is_number())?;
        Some(found(at, "Z", By::Letters))
    };
    // `8 x 5 x 160` is eight belts of section 5, but nobody runs thirteen of section 8.
    let is_cross_section =
        |width: f64, height: f64| width >= 10.0 && height < width && height > width / 2.0;
    let by_width = || {
        let counted = match numbers[..] {
            [(at, _), _, ..] if tokens[at].is_bracketed => true,
            [(_, first), (_, second), _, ..] => second <= 40.0 && !is_cross_section(first, second),
            _ => false,
        };
        let (at, _) = *numbers.get(usize::from(counted))?;
        catalogues
            .section_called(&tokens[at].text)
            .map(|_| found(at, &tokens[at].text, By::TopWidth))
    };
    by_inches.or_else(as_gost).or_else(by_width)
}
