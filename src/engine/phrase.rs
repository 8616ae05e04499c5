//! Words with figures in them, kept apart until the reader's units are known.

use std::borrow::Cow;

use crate::catalogue::Size;
use crate::units::{Quantity, Units};

#[derive(Debug, Clone, PartialEq)]
pub enum Figure {
    Number(f64, Quantity),
    Text(String),
}

macro_rules! figures {
    ($($name:ident $quantity:ident,)*) => {
        $(pub fn $name(value: f64) -> Figure {
            Figure::Number(value, Quantity::$quantity)
        })*
    };
}

figures! {
    mm Length,
    fine_mm FineLength,
    count Count,
    factor Factor,
    kw Power,
    rpm Speed,
    m_per_s BeltSpeed,
    degrees Angle,
    newtons Force,
    hertz Frequency,
    percent Percent,
    kg_per_m MassPerLength,
    pressure Pressure,
    celsius Temperature,
}

pub fn text(words: impl Into<String>) -> Figure {
    Figure::Text(words.into())
}

pub fn size(size: Size) -> Figure {
    match size {
        Size::Diameter(diameter) => mm(diameter),
        Size::Teeth(teeth) => text(format!("{teeth} teeth")),
    }
}

/// Words with a `{}` for each figure, so that they can be shown in either system of units. They
/// have no other braces.
#[derive(Debug, Clone, PartialEq)]
pub struct Phrase {
    template: Cow<'static, str>,
    figures: Vec<Figure>,
}

impl Phrase {
    pub fn new(template: impl Into<Cow<'static, str>>, figures: impl Into<Vec<Figure>>) -> Self {
        Self {
            template: template.into(),
            figures: figures.into(),
        }
    }

    pub fn join(mut self, next: Self) -> Self {
        self.template.to_mut().push_str(&next.template);
        self.figures.extend(next.figures);
        self
    }

    pub fn then(self, words: &'static str) -> Self {
        self.join(Self::new(words, []))
    }

    pub fn show(&self, units: Units) -> String {
        let mut words = String::with_capacity(self.template.len() + 32);
        self.push_to(&mut words, units);
        words
    }

    pub fn push_to(&self, words: &mut String, units: Units) {
        let mut figures = self.figures.iter();
        // A search for one character is much faster than one for two.
        for part in self.template.split('{') {
            words.push_str(part.strip_prefix('}').unwrap_or(part));
            match figures.next() {
                Some(Figure::Number(value, quantity)) => {
                    words.push_str(&quantity.show(*value, units));
                }
                Some(Figure::Text(text)) => words.push_str(text),
                None => {}
            }
        }
    }
}

/// A phrase that is only put together if somebody will read it.
macro_rules! say {
    ($template:expr $(, $figure:expr)* $(,)?) => {
        || $crate::engine::Phrase::new($template, vec![$($figure),*])
    };
}
pub(crate) use say;

impl super::findings::message::Message for Phrase {
    fn push_statement(&self, words: &mut String, units: Units) {
        self.push_to(words, units);
    }

    fn push_remedy(&self, _: &mut String, _: Units) {}
}
