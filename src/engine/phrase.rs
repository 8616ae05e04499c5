//! Words with figures in them, kept apart until the reader's units are known.

use std::borrow::Cow;

use crate::units::Quantity;
#[cfg(feature = "cli")]
use crate::units::Units;

#[derive(Debug, Clone, PartialEq)]
pub enum PhraseFigure {
    Number(f64, Quantity),
    Text(String),
}

macro_rules! figures {
    ($($name:ident $quantity:ident,)*) => {
        $(pub fn $name(value: f64) -> PhraseFigure {
            PhraseFigure::Number(value, Quantity::$quantity)
        })*
    };
}

figures! {
    mm Length,
    fine_mm FineLength,
    count Count,
    degrees Angle,
}

pub fn text(words: impl Into<String>) -> PhraseFigure {
    PhraseFigure::Text(words.into())
}

/// Words with a `{}` for each figure, so that they can be shown in either system of units. They
/// have no other braces.
#[derive(Debug, Clone, PartialEq)]
pub struct Phrase {
    template: Cow<'static, str>,
    figures: Vec<PhraseFigure>,
}

impl Phrase {
    pub fn new(
        template: impl Into<Cow<'static, str>>,
        figures: impl Into<Vec<PhraseFigure>>,
    ) -> Self {
        Self {
            template: template.into(),
            figures: figures.into(),
        }
    }

    #[cfg(feature = "cli")]
    pub fn show(&self, units: Units) -> String {
        let mut words = String::with_capacity(self.template.len() + 32);
        self.push_to(&mut words, units);
        words
    }

    #[cfg(feature = "cli")]
    pub fn push_to(&self, words: &mut String, units: Units) {
        let mut figures = self.figures.iter();
        // A search for one character is much faster than one for two.
        for part in self.template.split('{') {
            words.push_str(part.strip_prefix('}').unwrap_or(part));
            match figures.next() {
                Some(PhraseFigure::Number(value, quantity)) => {
                    words.push_str(&quantity.show(*value, units));
                }
                Some(PhraseFigure::Text(text)) => words.push_str(text),
                None => {}
            }
        }
    }
}
