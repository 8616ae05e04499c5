//! One answer: reading it from text, and showing it again.

use super::{Field, Kind};
use crate::catalogue::machines;
use crate::catalogue::pulley::{MarkedSize, PulleyMarking};
use crate::error::Result;
use crate::text::{listed, quoted, slug, suggestion};
use crate::units::read::{Parsed, read};
use crate::units::{Quantity, Units, decimals, significant};

const MAX_TEXT: usize = 4000;

#[derive(Debug, Clone, PartialEq)]
pub enum Answer {
    Number(f64),
    Flag(bool),
    Text(String),
    /// A pulley's marking as it was written, and what that means.
    Pulley(String, Box<PulleyMarking>),
}

/// How the numbers of one source of answers are written.
#[derive(Debug, Clone, Copy)]
pub struct Notation {
    /// The size of the unit of a bare number.
    pub bare_unit: f64,
    /// The point is a decimal point by the rules of the format, unless only thousands make sense.
    pub decimal_point: bool,
}

impl Default for Notation {
    fn default() -> Self {
        Self {
            bare_unit: 1.0,
            decimal_point: false,
        }
    }
}

/// An answer, and whether it was the only plausible one of two readings.
pub struct Understood {
    pub answer: Answer,
    pub ambiguous: bool,
}

impl Answer {
    pub(super) fn read(field: Field, text: &str, notation: Notation) -> Result<Understood> {
        let certain = |answer: Self| Understood {
            answer,
            ambiguous: false,
        };
        let understood = match field.kind() {
            Kind::Number {
                quantity,
                allowed,
                usual,
            } => read(text, quantity, notation.bare_unit)
                .and_then(|parsed| settle(text, parsed, quantity, allowed, usual, notation)),
            Kind::Whole { allowed } => whole(text, allowed).map(Self::Number).map(certain),
            Kind::Choice(words) => choice(text, words).map(Self::Text).map(certain),
            Kind::Date => date(text).map(Self::Text).map(certain),
            Kind::Flag => flag(text).map(Self::Flag).map(certain),
            Kind::Machine => {
                machines::named(text).map(|machine| certain(Self::Text(machine.key.clone())))
            }
            Kind::Code | Kind::Text if text.chars().count() > MAX_TEXT => Err(format!(
                "The text is too long. Keep it to {MAX_TEXT} characters."
            )),
            Kind::Code | Kind::Text => Ok(certain(Self::Text(text.to_owned()))),
        };
        let as_marking = |cause: String| {
            if field.takes_pulley_marking() {
                pulley(text, notation, cause).map(certain)
            } else {
                Err(cause)
            }
        };
        understood
            .or_else(as_marking)
            .map_err(|message| field.invalid(message))
    }

    /// A number that is known exactly, so that no notation can be in doubt.
    pub(super) fn number(field: Field, value: f64) -> Result<Self> {
        let text = value.to_string();
        let checked = match field.kind() {
            Kind::Number {
                quantity, allowed, ..
            } => within_range(&text, value, quantity, allowed),
            Kind::Whole { allowed } => whole(&text, allowed),
            _ => Err("This key holds no number. Set it from text.".into()),
        };
        checked
            .map(Self::Number)
            .map_err(|message| field.invalid(message))
    }

    /// The answer as a person would write it, with its unit.
    pub fn show(&self, field: Field, units: Units) -> String {
        match (self, field.quantity()) {
            (Self::Number(_), Some(quantity)) => quantity.with_unit(self.bare(field, units), units),
            _ => self.bare(field, units),
        }
    }

    pub fn bare(&self, field: Field, units: Units) -> String {
        match self {
            Self::Number(value) => {
                let unit_size = field
                    .quantity()
                    .map_or(1.0, |quantity| quantity.unit(units).1);
                significant(value / unit_size, 5)
            }
            Self::Flag(yes) => if *yes { "yes" } else { "no" }.into(),
            Self::Text(key) if field == Field::Machine => machines::named(key)
                .map_or(key, |found| &found.name)
                .clone(),
            Self::Text(text) | Self::Pulley(text, _) => text.clone(),
        }
    }
}

/// `cause` says why the text is no number.
fn pulley(text: &str, notation: Notation, cause: String) -> Result<Answer, String> {
    let marking = PulleyMarking::read_in(text, notation.bare_unit).map_err(|refusal| {
        let is_quantity =
            text.starts_with(|c: char| !c.is_alphabetic()) && !text.contains(char::is_uppercase);
        if is_quantity { cause } else { refusal }
    })?;
    // The text is stored, and must mean the same where bare numbers are mm.
    let text = match marking.size {
        _ if PulleyMarking::read(text).as_ref() == Ok(&marking) => text.to_owned(),
        MarkedSize::Outside(outside) => format!("{} mm OD", decimals(outside, 2)),
        MarkedSize::Flat(outside) => format!("flat, {} mm", decimals(outside, 2)),
        _ => format!(
            "{} mm PD",
            decimals(marking.nominal_diameter().unwrap_or_default(), 2)
        ),
    };
    Ok(Answer::Pulley(text, Box::new(marking)))
}

fn settle(
    text: &str,
    parsed: Parsed,
    quantity: Quantity,
    allowed: (f64, f64),
    usual: (f64, f64),
    notation: Notation,
) -> Result<Understood, String> {
    let within = |value: f64, (low, high): (f64, f64)| (low..=high).contains(&value);

    let (value, ambiguous) = match parsed
        .as_thousands
        .filter(|thousands| within(*thousands, allowed))
    {
        None => (parsed.value, false),
        Some(thousands) => match (within(parsed.value, usual), within(thousands, usual)) {
            (true, _) if notation.decimal_point => (parsed.value, false),
            (true, false) => (parsed.value, true),
            (false, true) => (thousands, true),
            _ => return Err(two_meanings(text, parsed, thousands)),
        },
    };
    let answer = Answer::Number(within_range(text, value, quantity, allowed)?);
    Ok(Understood { answer, ambiguous })
}

pub(super) fn two_meanings(text: &str, parsed: Parsed, thousands: f64) -> String {
    let small = parsed.value / parsed.unit_size;
    let large = thousands / parsed.unit_size;
    format!(
        "{} could mean two things. Write {small:.4} or {large:.0}.",
        quoted(text)
    )
}

fn within_range(
    text: &str,
    value: f64,
    quantity: Quantity,
    (low, high): (f64, f64),
) -> Result<f64, String> {
    if (low..=high).contains(&value) {
        return Ok(value);
    }
    let most = quantity.with_unit(significant(high, 6), Units::Metric);
    Err(format!(
        "{} is out of range. Give {} to {most}.",
        quoted(text),
        significant(low, 6)
    ))
}

fn whole(text: &str, (low, high): (f64, f64)) -> Result<f64, String> {
    let value = read(text, Quantity::Count, 1.0)
        .map(|parsed| parsed.value)
        .ok();
    value
        .filter(|value| value.fract() == 0.0 && (low..=high).contains(value))
        .ok_or_else(|| {
            format!(
                "{} will not do. Give a whole number from {low} to {high}.",
                quoted(text)
            )
        })
}

fn choice(text: &str, words: &[&str]) -> Result<String, String> {
    let word = slug(text, "-");
    let word = word
        .trim_end_matches("-belts")
        .trim_end_matches("-belt")
        .trim_end_matches("-duty");
    if words.contains(&word) {
        return Ok(word.to_owned());
    }
    Err(format!(
        "{} is not {}.{}",
        quoted(text),
        listed(words, "or"),
        suggestion(word, words.iter().copied())
    ))
}

/// `3/4/2026` is read in two ways, and is refused.
fn date(text: &str) -> Result<String, String> {
    let iso = match text.split('.').collect::<Vec<_>>()[..] {
        [day, month, year] => format!("{year}-{month:0>2}-{day:0>2}"),
        _ => text.to_owned(),
    };
    let date = iso
        .parse::<toml::value::Datetime>()
        .ok()
        .and_then(|moment| moment.date);
    date.map(|date| date.to_string())
        .ok_or_else(|| format!("{} is not a date. Write it like 2026-03-31.", quoted(text)))
}

fn flag(text: &str) -> Result<bool, String> {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "y" | "1" | "x" | "wahr" | "ja" => Ok(true),
        "false" | "no" | "n" | "0" | "falsch" | "nein" => Ok(false),
        _ => Err(format!(
            "{} is neither yes nor no. Write one of the two.",
            quoted(text)
        )),
    }
}
