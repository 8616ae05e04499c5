//! What the user is told of how the columns were read.

use super::{Column, ColumnUse, Header};
use crate::text::{listed, quoted, slug};

impl Header {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(read) = self.list(Column::if_translated) {
            notes.push(format!("read {read}."));
        }
        if let Some(own) = self.list(Column::if_own) {
            notes.push(format!(
                "these columns are not job keys, and pass through: {own}."
            ));
        }
        if self.is_of_results() {
            notes.push(
                "this is a file of results, so its calculated columns are not read; nor is the \
                 service factor."
                    .to_owned(),
            );
        }
        notes
    }

    pub fn warnings(&self) -> Vec<String> {
        let missed = self.columns.iter().filter_map(Column::if_missed);
        let hidden = self
            .columns
            .iter()
            .filter(|column| column.is_hidden && column.input().is_some());
        missed
            .chain(hidden.map(|column| {
                format!(
                    "the column {} is hidden, and is read.",
                    quoted(&column.caption)
                )
            }))
            .chain(self.oddities.iter().cloned())
            .collect()
    }

    fn list(&self, words: fn(&Column) -> Option<String>) -> Option<String> {
        let list = listed(self.columns.iter().filter_map(words), "and");
        (!list.is_empty()).then_some(list)
    }
}

impl Column {
    fn if_translated(&self) -> Option<String> {
        let input = self.input()?;
        let is_bare_key = slug(&self.caption, "_") == slug(&self.describe(), "_")
            || (input.unit.is_none() && slug(&self.caption, "_") == input.field.key());
        (!is_bare_key).then(|| format!("{} as {}", quoted(&self.caption), self.describe()))
    }

    fn if_own(&self) -> Option<String> {
        let is_named = !self.caption.trim().is_empty();
        (self.reading == ColumnUse::Own && is_named).then(|| quoted(&self.caption))
    }

    fn if_missed(&self) -> Option<String> {
        let ColumnUse::NearMiss(field) = self.reading else {
            return None;
        };
        let (caption, key) = (self.caption.trim(), field.key());
        Some(format!(
            "{} is not read; did you mean {key}? Settle it with --column \"{caption}={key}\" or \
             --column \"{caption}=\".",
            quoted(caption)
        ))
    }
}
