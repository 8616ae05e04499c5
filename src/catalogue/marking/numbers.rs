//! The numbers on one side of a marking's section, with what the words beside them say.

use super::{Marking, Meaning, Measure, Number, Token, Unit};
use crate::text::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stands {
    Before,
    After,
}

/// A word, with its neighbours.
#[derive(Clone, Copy)]
struct Word<'a> {
    tokens: &'a [Token],
    at: usize,
}

impl<'a> Word<'a> {
    fn token(self) -> &'a Token {
        &self.tokens[self.at]
    }

    fn ahead(self, steps: usize) -> Option<&'a Token> {
        self.tokens.get(self.at + steps)
    }

    fn following_number(self) -> Option<&'a Token> {
        self.ahead(1).filter(|token| token.is_number())
    }

    /// True where the word names the number after it, as in `Li=1000`. In `1000 Li = 1030 Ld` it
    /// does not.
    fn is_label(self, has_number_before: bool) -> bool {
        let gap = self.following_number().and_then(|number| number.gap);
        let is_equated = matches!(gap, Some('=' | ':'));
        let has_own_measure = self.ahead(2).is_some_and(Token::is_measure);
        let labels_go_on = self.ahead(3).is_some_and(Token::is_number);
        is_equated && (!has_number_before || labels_go_on || !has_own_measure)
    }

    /// True where `in` is an English word and not inches, as in `2500, in stock`.
    fn is_preposition(self) -> bool {
        self.token().text == "IN" && self.ahead(1).is_some_and(Token::is_strange_word)
    }

    fn touches_number(self) -> bool {
        let follows_number = self.tokens[..self.at].last().is_some_and(Token::is_number);
        let touches_next = self
            .following_number()
            .is_some_and(|next| next.gap.is_none());
        touches_next || (follows_number && self.token().gap.is_none())
    }
}

struct NumberReader<'a> {
    marking: &'a mut Marking,
    stands: Stands,
    /// Where this side's numbers start in the marking.
    first: usize,
    /// What has been said of the number to come.
    next: Number,
}

impl Marking {
    pub(super) fn take(&mut self, tokens: &[Token], stands: Stands) -> Result<(), String> {
        let mut reader = NumberReader {
            first: self.numbers.len(),
            marking: self,
            stands,
            next: Number::default(),
        };
        for (at, token) in tokens.iter().enumerate() {
            match token.number() {
                Some(value) => reader.take_number(token, value),
                None => reader.take_word(Word { tokens, at })?,
            }
        }
        reader.finish()
    }
}

impl NumberReader<'_> {
    fn take_number(&mut self, token: &Token, value: f64) {
        let said = std::mem::take(&mut self.next);
        self.marking.numbers.push(Number {
            value,
            digits: token.text.len(),
            is_bracketed: token.is_bracketed,
            leads: self.stands == Stands::Before,
            unit: said.unit.or(token.is_fraction.then_some(Unit::Inches)),
            ..said
        });
    }

    fn take_word(&mut self, word: Word) -> Result<(), String> {
        let token = word.token();
        let has_number_before = self.marking.numbers.len() > self.first;
        let points_on = word.is_label(has_number_before)
            || token.meaning == Some(Meaning::CountFollows)
            || (token.is_times() && self.stands == Stands::After);
        let points_back = has_number_before && !points_on;
        let has_following = word.following_number().is_some();
        let is_teeth_label = token.text == "Z" && points_on;
        let number = self.number_meant(word, points_back);
        match token.meaning.or(is_teeth_label.then_some(Meaning::Teeth)) {
            Some(Meaning::Datum) => number.mark(Measure::Datum),
            Some(Meaning::Inside) => number.mark(Measure::Inside),
            Some(Meaning::Outside) => number.mark(Measure::Outside),
            Some(Meaning::Inches) if word.is_preposition() => {}
            Some(Meaning::Inches) => number.unit = Some(Unit::Inches),
            Some(Meaning::Millimetres) => number.unit = Some(Unit::Millimetres),
            Some(Meaning::Teeth) if points_back || has_following => number.unit = Some(Unit::Teeth),
            Some(Meaning::Count) if points_back => number.unit = Some(Unit::Pieces),
            Some(Meaning::CountFollows) if has_following => number.unit = Some(Unit::Pieces),
            Some(Meaning::Pitch) => return self.take_strange_word(word),
            Some(meaning) => self.marking.traits.push(meaning),
            None if token.is_times() => number.times = true,
            None if token.text == "V" => {}
            None => return self.take_strange_word(word),
        }
        Ok(())
    }

    /// A number that has its measure leaves a further word to the number after it.
    fn number_meant(&mut self, word: Word, points_back: bool) -> &mut Number {
        let is_open = |number: &Number| {
            number.measure.is_none() || word.following_number().is_none() || word.token().is_times()
        };
        match self.marking.numbers.last_mut() {
            Some(last) if points_back && is_open(last) => last,
            _ => &mut self.next,
        }
    }

    fn take_strange_word(&mut self, word: Word) -> Result<(), String> {
        let text = &word.token().text;
        if word.touches_number() {
            return Err(format!(
                "{} touches a number, and is not understood. Leave out what is not part of the \
                 belt's code.",
                quoted(text)
            ));
        }
        self.next.is_in_doubt = word.following_number().is_some();
        self.marking.other_words.push(text.clone());
        Ok(())
    }

    /// A measure may have no number on its side of the section, as in `Li B 2000`.
    fn finish(self) -> Result<(), String> {
        let Some(measure) = self.next.measure else {
            return Ok(());
        };
        match self.marking.numbers.last_mut() {
            Some(number) if self.stands == Stands::After => number.mark(measure),
            _ => return Err("write Li, Ld or La after the length that it belongs to.".into()),
        }
        Ok(())
    }
}

impl Number {
    /// The first measure that is named holds.
    fn mark(&mut self, measure: Measure) {
        self.measure.get_or_insert(measure);
    }
}
