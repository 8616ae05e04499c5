//! Parts a marking into numbers and words.

use super::words::{self, Meaning};

/// No listed phrase has more words.
const LONGEST_PHRASE: usize = 3;
/// The thousands of mm that a belt's length can have.
const THOUSANDS: std::ops::Range<f64> = 1.0..16.0;

#[derive(Debug, Clone, Default)]
pub struct Token {
    pub text: String,
    /// The character before it, if that is not part of a token.
    pub gap: Option<char>,
    pub is_bracketed: bool,
    pub meaning: Option<Meaning>,
    /// What it was written as, if that was in Cyrillic letters.
    pub cyrillic: Option<String>,
    /// A number that was written as a fraction.
    pub is_fraction: bool,
}

impl Token {
    pub fn word(text: &str) -> Self {
        Self {
            text: text.into(),
            gap: Some(' '),
            ..Self::default()
        }
    }

    pub fn number(&self) -> Option<f64> {
        self.text
            .starts_with(|c: char| c.is_ascii_digit())
            .then(|| self.text.parse().ok())?
    }

    pub fn is_number(&self) -> bool {
        self.number().is_some()
    }

    pub fn is_times(&self) -> bool {
        self.text == "X"
    }
}

pub fn tokens(code: &str) -> Vec<Token> {
    let mut tokens = join_fractions(ungrouped(split(&normalised(code))));
    for token in &mut tokens {
        if let Some(latin) = words::get().cyrillic.get(&token.text) {
            token.cyrillic = Some(std::mem::replace(&mut token.text, latin.clone()));
        }
    }
    without_standards(join_phrases(&tokens))
}

fn normalised(code: &str) -> Vec<char> {
    let mut code = code.to_uppercase();
    if code.contains('(') {
        for [written, meant] in &words::get().spellings {
            code = code.replace(written, meant);
        }
    }
    let mut plain = String::with_capacity(code.len());
    for c in code.replace("''", "\"").chars() {
        match c {
            '×' | '*' => plain.push_str(" X "),
            '"' | '″' | '”' | '“' => plain.push_str(" IN "),
            '½' => plain.push_str(" 1/2"),
            'Ä' => plain.push_str("AE"),
            'Ü' => plain.push_str("UE"),
            'É' | 'È' | 'Ě' | 'Ę' => plain.push('E'),
            'Ï' | 'Í' => plain.push('I'),
            c => plain.push(c),
        }
    }
    plain.chars().collect()
}

fn split(chars: &[char]) -> Vec<Token> {
    let digit = |at: usize| chars.get(at).is_some_and(char::is_ascii_digit);
    let (mut tokens, mut gap, mut is_bracketed) = (Vec::<Token>::new(), Some(' '), false);
    for (at, &c) in chars.iter().enumerate() {
        let in_number = gap.is_none() && tokens.last().is_some_and(Token::is_number);
        let word_follows = || {
            chars[at..]
                .iter()
                .find(|next| **next != 'O')
                .is_some_and(|next| next.is_alphabetic())
        };
        let c = match c {
            'O' if in_number && !word_follows() => '0',
            '.' | ','
                if in_number
                    && digit(at + 1)
                    && !tokens.last().is_some_and(|last| last.text.contains('.')) =>
            {
                '.'
            }
            c if c.is_alphanumeric() => c,
            c => {
                is_bracketed = matches!(c, '(' | '[') || (is_bracketed && !matches!(c, ')' | ']'));
                gap = gap
                    .filter(|earlier| matches!(earlier, '/' | '=' | ':'))
                    .or(Some(c));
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
                is_bracketed,
                ..Token::default()
            }),
        }
    }
    tokens
}

/// `SPZ 1.250` is 1250 mm long: only a size in inches has three decimals.
fn ungrouped(mut tokens: Vec<Token>) -> Vec<Token> {
    for place in 0..tokens.len() {
        let is_in_inches = tokens
            .get(place + 1)
            .is_some_and(|next| next.text.starts_with("IN"));
        let token = &mut tokens[place];
        let has_three_decimals = token
            .text
            .split_once('.')
            .is_some_and(|(_, rest)| rest.len() == 3);
        let may_be_thousands = token
            .number()
            .is_some_and(|value| THOUSANDS.contains(&value));
        if has_three_decimals && may_be_thousands && !is_in_inches {
            token.text.retain(|c| c != '.');
        }
    }
    tokens
}

/// The other reading of `SPB 2 500`, in which a space groups the thousands: the number, and the
/// tokens with it.
pub fn with_spaced_thousands(tokens: &[Token]) -> Option<(String, Vec<Token>)> {
    let is_one_number = |pair: &[Token]| {
        let [thousands, rest] = pair else {
            return false;
        };
        let value = |token: &Token| token.text.parse::<u16>().ok().map(f64::from);
        thousands.gap.is_some()
            && value(thousands).is_some_and(|value| THOUSANDS.contains(&value))
            && rest.gap.is_some_and(char::is_whitespace)
            && rest.text.len() == 3
            && value(rest).is_some()
    };
    let place = tokens.windows(2).position(is_one_number)?;
    let mut joined = tokens.to_vec();
    let rest = joined.remove(place + 1);
    joined[place].text.push_str(&rest.text);
    Some((joined[place].text.clone(), joined))
}

/// `1/2` and `52 1/2` are one number each, but `3/8V1000` is a band.
fn join_fractions(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = tokens.into_iter().peekable();
    while let Some(token) = rest.next() {
        let stands_free = rest.peek().is_none_or(|next| {
            next.text != "V" && (next.gap.is_some() || matches!(&*next.text, "X" | "IN"))
        });
        let upper = joined
            .last()
            .filter(|upper| upper.gap.is_some())
            .and_then(Token::number);
        let fraction = upper.zip(token.number()).filter(|(upper, lower)| {
            token.gap == Some('/')
                && stands_free
                && upper < lower
                && upper % 2.0 == 1.0
                && [2.0, 4.0, 8.0, 16.0, 32.0].contains(lower)
        });
        let Some((upper, lower)) = fraction else {
            joined.push(token);
            continue;
        };
        let mut number = joined.pop().unwrap_or_default();
        let mut value = upper / lower;
        if let Some(whole) = joined.pop_if(|before| before.is_number()) {
            value += whole.number().unwrap_or_default();
            number = whole;
        }
        joined.push(Token {
            text: value.to_string(),
            is_fraction: true,
            ..number
        });
    }
    joined
}

fn join_phrases(tokens: &[Token]) -> Vec<Token> {
    let mut joined = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let [first, ..] = rest {
        let phrase = |count: usize| {
            if first.is_number() {
                return None;
            }
            let words = rest.get(..count)?;
            // The V of `5V belt` belongs to the section, and the 3 of `Red Power 3V500` too.
            let is_cut = count > 1
                && (first.gap.is_none() || rest.get(count).is_some_and(|next| next.gap.is_none()));
            let text = words
                .iter()
                .map(|word| word.text.as_str())
                .collect::<Vec<_>>()
                .join(" ");
            if is_cut {
                return None;
            }
            Some((count, words::meaning_of(&text)?, text))
        };
        let (count, token) = match (1..=LONGEST_PHRASE).rev().find_map(phrase) {
            Some((count, meaning, text)) => (
                count,
                Token {
                    text,
                    meaning: Some(meaning),
                    ..first.clone()
                },
            ),
            None => (1, first.clone()),
        };
        joined.push(token);
        rest = &rest[count..];
    }
    joined
}

/// Drops `DIN 7753/1` and `GOST 1284.1-89`.
fn without_standards(tokens: Vec<Token>) -> Vec<Token> {
    let mut kept = Vec::with_capacity(tokens.len());
    let mut rest = tokens.into_iter().peekable();
    while let Some(token) = rest.next() {
        if token.meaning != Some(Meaning::Standard) {
            kept.push(token);
        } else if rest.next_if(Token::is_number).is_some() {
            rest.next_if(|part| {
                matches!(part.gap, Some('/' | '-'))
                    && part.number().is_some_and(|part| part < 100.0)
            });
        }
    }
    kept
}
