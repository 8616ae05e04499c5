//! What the user says of a column.

use crate::error::{Error, Result};
use crate::job::Field;
use crate::register::captions::as_unit;
use crate::text::{listed, quoted};

#[derive(Debug, Clone, PartialEq)]
pub struct Told {
    pub caption: String,
    /// `None` leaves the column alone.
    pub field: Option<Field>,
    pub unit: Option<String>,
    /// The column's place, where the user named it by its letter.
    pub place: Option<usize>,
}

impl Told {
    /// `key` is a job key, perhaps with a unit, or empty.
    pub fn new(caption: &str, key: &str) -> Result<Self> {
        let (key, unit) = match key.split_once(['[', '(']) {
            Some((key, unit)) => (key, Some(as_unit(unit).unwrap_or_else(|| unit.to_owned()))),
            None => (key, None),
        };
        let field = match key.trim() {
            "" | "-" => None,
            key => Some(Field::named(key)?),
        };
        Ok(Self {
            caption: caption.trim().to_owned(),
            field,
            unit,
            place: None,
        })
    }

    /// A letter that is not settled yet is for whatever stands in its column.
    pub fn is_for(&self, caption: &str, place: usize) -> bool {
        match self.place {
            Some(own) => own == place && (self.caption.is_empty() || self.has_caption(caption)),
            None => self.has_caption(caption),
        }
    }

    pub fn has_caption(&self, caption: &str) -> bool {
        let words = |text: &str| text.to_lowercase().split_whitespace().collect::<String>();
        words(&self.caption) == words(caption)
    }

    /// Takes the caption as a column's letter. False where it is none.
    pub fn take_as_letter(&mut self) -> bool {
        self.place = column_of(&self.caption);
        if self.place.is_some() {
            self.caption.clear();
        }
        self.place.is_some()
    }

    /// A letter holds for the first table, and for later ones that have the same caption there.
    pub fn settle_letter(&mut self, captions: &[String]) {
        if let Some(place) = self.place
            && self.caption.is_empty()
        {
            self.caption = captions.get(place).cloned().unwrap_or_default();
        }
    }

    pub fn stray(&self, captions: &[String]) -> Error {
        let named = captions.iter().filter(|caption| !caption.trim().is_empty());
        Error::new(format!(
            "there is no column {}. The header has {}.",
            quoted(&self.caption),
            listed(named.map(|caption| quoted(caption)), "and")
        ))
    }
}

/// The place of the column with letters such as `D` or `AB`, counted from 0.
pub fn column_of(letters: &str) -> Option<usize> {
    if !(1..=3).contains(&letters.len())
        || !letters.bytes().all(|letter| letter.is_ascii_uppercase())
    {
        return None;
    }
    Some(
        letters.bytes().fold(0, |place, letter| {
            26 * place + usize::from(letter - b'A') + 1
        }) - 1,
    )
}
