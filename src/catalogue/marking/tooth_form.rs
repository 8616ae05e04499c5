//! Words such as HTD or GT name the form of a timing belt's teeth. With the pitch beside them they
//! name its section.

use super::section::{self, By};
use super::tokens::Token;
use super::words::Meaning;
use crate::catalogue::{Catalogues, Family};

#[derive(Clone, Copy, PartialEq)]
enum ToothForm {
    Htd,
    Std,
    Gt,
    PolyChain,
}

impl ToothForm {
    /// The pitches that this tooth form is made in, in mm.
    fn pitches(self) -> &'static [f64] {
        match self {
            Self::Htd => &[3.0, 5.0, 8.0, 14.0, 20.0],
            Self::Std => &[3.0, 5.0, 8.0, 14.0],
            Self::Gt => &[2.0, 3.0, 5.0, 8.0, 14.0],
            Self::PolyChain => &[8.0, 14.0],
        }
    }

    fn section(self, pitch: f64) -> String {
        match self {
            Self::Htd => format!("{pitch}M"),
            Self::Std => format!("S{pitch}M"),
            Self::Gt if pitch < 8.0 => format!("{pitch}GT"),
            Self::Gt | Self::PolyChain => format!("{pitch}MGT"),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Htd => "HTD",
            Self::Std => "STD",
            Self::Gt => "GT",
            Self::PolyChain => "Poly Chain",
        }
    }

    fn example(self) -> &'static str {
        match self {
            Self::Htd => "1200-8M-30",
            Self::Std => "1200-S8M-30",
            Self::Gt => "300-3GT-9",
            Self::PolyChain => "8MGT-1280-21",
        }
    }

    /// Whether a section is of this form. A double-sided one is too.
    fn includes(self, section: &str) -> bool {
        let single = section.strip_prefix('D').unwrap_or(section);
        self.pitches()
            .iter()
            .any(|pitch| self.section(*pitch) == single)
    }

    fn refusal(self) -> String {
        format!(
            "it says {}, but names no section of that kind. Write it like {}.",
            self.name(),
            self.example()
        )
    }
}

/// Rewrites the tokens so that they name the section outright.
pub fn resolve(mut tokens: Vec<Token>, catalogues: &Catalogues) -> Result<Vec<Token>, String> {
    let generation = take_generation(&mut tokens);
    let said = |meaning: Meaning| {
        tokens
            .iter()
            .position(|token| token.meaning == Some(meaning))
    };
    let forms = [
        (Meaning::PolyChain, ToothForm::PolyChain),
        (Meaning::Htd, ToothForm::Htd),
        (Meaning::Std, ToothForm::Std),
    ];
    let worded = forms
        .into_iter()
        .find_map(|(meaning, form)| Some((said(meaning)?, form)));
    let Some((place, form)) = worded.or(generation.map(|(place, _)| (place, ToothForm::Gt))) else {
        return Ok(tokens);
    };
    if form == ToothForm::Htd && generation.is_some() {
        return Err(
            "it says HTD and GT, which are two kinds of belt. Give the one that is fitted.".into(),
        );
    }
    let lettered = section::find(&tokens, catalogues).filter(|found| found.by == By::Letters);
    if let Some(found) = lettered {
        let name = catalogues
            .section_called(&found.written)
            .unwrap_or(&found.written);
        if form.includes(name) {
            return Ok(tokens);
        }
        // `8M` is only the pitch here, as in `8M-1280-21 Poly Chain`.
        let is_timing = catalogues
            .home_of(name)
            .is_some_and(|home| home.range.family() == Family::Timing);
        let pitch = name.strip_suffix('M').and_then(|pitch| pitch.parse().ok());
        let pitch = pitch
            .filter(|pitch| is_timing && form.pitches().contains(pitch))
            .ok_or(form.refusal())?;
        tokens.splice(found.place, [Token::word(&form.section(pitch))]);
        return Ok(tokens);
    }
    match generation.and_then(|(_, number)| number) {
        Some(number) if form == ToothForm::Gt => name_by_generation(&mut tokens, place, number)?,
        _ => {
            let pitch = pitch_near(&tokens, place, form).ok_or(form.refusal())?;
            name_by_pitch(&mut tokens, pitch, form);
        }
    }
    Ok(tokens)
}

/// Makes a plain word of `GT`, `GT2` or `GT3`, and gives its place and its number. `3GT` and `8MGT`
/// are sections, and stay.
fn take_generation(tokens: &mut Vec<Token>) -> Option<(usize, Option<f64>)> {
    let is_in_section = |place: usize| {
        let is_pitch = |before: &Token| {
            before
                .number()
                .is_some_and(|pitch| [2.0, 3.0, 5.0].contains(&pitch))
        };
        tokens[place].gap.is_none() && tokens[..place].last().is_some_and(is_pitch)
    };
    let place = (0..tokens.len())
        .find(|place| matches!(&*tokens[*place].text, "GT" | "GTX") && !is_in_section(*place))?;
    let is_generation = |next: &&Token| {
        let is_pitch = tokens.get(place + 2).is_some_and(|unit| {
            unit.meaning == Some(Meaning::Millimetres) || unit.text.starts_with('M')
        });
        ["2", "3", "4", "5"].contains(&&*next.text) && (next.gap.is_none() || !is_pitch)
    };
    let number = tokens
        .get(place + 1)
        .filter(is_generation)
        .and_then(Token::number);
    if number.is_some() {
        tokens.remove(place + 1);
    }
    // Under its own letters it would join the next number, as `GT 3` does.
    tokens[place] = Token {
        meaning: Some(Meaning::Plain),
        ..Token::word("GT BELT")
    };
    Some((place, number))
}

/// `GT2` alone is the belt of 2 mm pitch, but Gates calls every pitch of that generation so.
fn name_by_generation(tokens: &mut Vec<Token>, place: usize, number: f64) -> Result<(), String> {
    let in_mm = |at: &usize| {
        tokens[*at].number().is_some_and(|value| value <= 30.0)
            && tokens
                .get(at + 1)
                .is_some_and(|unit| unit.meaning == Some(Meaning::Millimetres))
    };
    let small: Vec<usize> = (0..tokens.len()).filter(in_mm).collect();
    let value = |at: usize| tokens[at].number().unwrap_or_default();
    let is_width = |at: usize| {
        tokens
            .get(at + 2)
            .is_some_and(|word| matches!(&*word.text, "WIDE" | "WIDTH"))
    };
    let may_be_pitch = |at: &usize| ToothForm::Gt.pitches().contains(&value(*at)) && !is_width(*at);
    let pitch = match (said_pitch(tokens), small.iter().copied().find(may_be_pitch)) {
        (Some(at), _) => Some(at),
        (None, Some(at)) if small.len() > 1 || value(at) == number => Some(at),
        (None, Some(at)) => {
            return Err(format!(
                "{0} mm may be the pitch or the width. Write {0} mm pitch or {0} mm wide.",
                value(at)
            ));
        }
        (None, None) => None,
    };
    match pitch {
        Some(at) => name_by_pitch(tokens, at, ToothForm::Gt),
        None if ToothForm::Gt.pitches().contains(&number) => {
            tokens[place] = Token::word(&ToothForm::Gt.section(number))
        }
        None => return Err(ToothForm::Gt.refusal()),
    }
    Ok(())
}

/// The number beside the word `pitch`.
fn said_pitch(tokens: &[Token]) -> Option<usize> {
    let word = tokens
        .iter()
        .position(|token| token.meaning == Some(Meaning::Pitch))?;
    let before = tokens[..word]
        .iter()
        .rposition(|token| token.meaning != Some(Meaning::Millimetres));
    let is_pitch = |at: &usize| {
        tokens
            .get(*at)
            .and_then(Token::number)
            .is_some_and(|pitch| pitch <= 20.0)
    };
    before.filter(is_pitch).or(Some(word + 1).filter(is_pitch))
}

/// The pitch that is said to be one, or stands beside the word, or is the only one possible.
fn pitch_near(tokens: &[Token], word: usize, form: ToothForm) -> Option<usize> {
    let is_pitch = |at: &usize| {
        let is_counted = tokens
            .get(at + 1)
            .is_some_and(|unit| matches!(unit.meaning, Some(Meaning::Teeth | Meaning::Count)));
        !is_counted
            && tokens
                .get(*at)
                .and_then(Token::number)
                .is_some_and(|pitch| form.pitches().contains(&pitch))
    };
    if let Some(said) = said_pitch(tokens) {
        return Some(said).filter(is_pitch);
    }
    if is_pitch(&(word + 1)) {
        return Some(word + 1);
    }
    match Vec::from_iter((0..tokens.len()).filter(is_pitch))[..] {
        [only] => Some(only),
        _ => None,
    }
}

fn name_by_pitch(tokens: &mut Vec<Token>, place: usize, form: ToothForm) {
    let pitch = tokens[place].number().unwrap_or_default();
    let has_unit = tokens
        .get(place + 1)
        .is_some_and(|unit| unit.meaning == Some(Meaning::Millimetres));
    tokens.splice(
        place..=place + usize::from(has_unit),
        [Token::word(&form.section(pitch))],
    );
    tokens.retain(|token| token.meaning != Some(Meaning::Pitch));
}
