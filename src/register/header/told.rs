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
        })
    }

    pub fn is_for(&self, caption: &str) -> bool {
        let words = |text: &str| text.to_lowercase().split_whitespace().collect::<String>();
        words(&self.caption) == words(caption)
    }
}

pub(super) fn require_captions(told: &[Told], captions: &[String]) -> Result<()> {
    let is_stray = |told: &&Told| !captions.iter().any(|caption| told.is_for(caption));
    let Some(stray) = told.iter().find(is_stray) else {
        return Ok(());
    };
    let named = captions.iter().filter(|caption| !caption.trim().is_empty());
    Err(Error::new(format!(
        "there is no column {}. The header has {}.",
        quoted(&stray.caption),
        listed(named.map(|caption| quoted(caption)), "and")
    )))
}
