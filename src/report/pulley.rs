//! What a pulley's marking means.

use serde_json::{Value, json};

use super::document::{Block, Role};
use crate::catalogue::pulley::MarkedSize;
use crate::catalogue::pulley::described::DescribedPulley;
use crate::json::{FORMAT, number};
use crate::units::{Quantity, Units};

impl DescribedPulley<'_> {
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.suits()
            && let Some(section) = self.section
        {
            notes.push(format!("It is not made for {} belts.", section.name));
        }
        match &self.marking.size {
            MarkedSize::Adjustable(sheave) if sheave.setting.is_none() => notes.push(format!(
                "Its marking does not say how it is set. In a job, write {} at 3.6 in with its \
                 datum diameter, or give measured_driven_speed.",
                self.written
            )),
            MarkedSize::Sheave { seats, .. } if seats.len() > 1 => notes.push(
                "It takes A and B belts; an A belt runs 0.4 in lower. --section says which.".into(),
            ),
            _ => {}
        }
        notes
    }

    /// The pulley's grooves and teeth, each with its JSON key and its label.
    fn counts(&self) -> [(&'static str, &'static str, Option<f64>); 2] {
        [
            ("grooves", "Grooves", self.marking.grooves.map(f64::from)),
            ("teeth", "Teeth", self.teeth()),
        ]
    }

    fn sizes(&self) -> [(&'static str, &'static str, Option<f64>); 3] {
        let label = if self.teeth().is_some() {
            "Pitch diameter"
        } else {
            "Datum diameter"
        };
        [
            ("diameter", label, self.diameter()),
            (
                "outside_diameter",
                "Outside diameter",
                self.outside_diameter(),
            ),
            ("width", "For a belt of", self.marking.width),
        ]
    }

    pub fn blocks(&self, units: Units) -> Vec<Block> {
        let both = |size: f64| {
            format!(
                "{} ({})",
                Quantity::FineLength.show(size, units),
                Quantity::FineLength.show(size, units.other())
            )
        };
        let section = self
            .section_name()
            .map(|name| ("Section".to_owned(), name.to_owned()));
        let counts = self
            .counts()
            .into_iter()
            .filter_map(|(_, label, count)| Some((label.to_owned(), count?.to_string())));
        let sizes = self
            .sizes()
            .into_iter()
            .filter_map(|(_, label, size)| Some((label.to_owned(), both(size?))));
        let pairs = Block::Pairs(section.into_iter().chain(counts).chain(sizes).collect());
        let notes = self.notes().into_iter().map(|note| Role::Text.text(note));
        [Block::Title(self.written.into()), pairs]
            .into_iter()
            .chain(notes)
            .collect()
    }

    pub fn json(&self) -> Value {
        let mut value = json!({
            "format": FORMAT,
            "section": self.section_name(),
            "adjustable": matches!(self.marking.size, MarkedSize::Adjustable(_)),
            "notes": self.notes(),
        });
        for (key, _, known) in self.counts().into_iter().chain(self.sizes()) {
            if let Some(known) = known {
                value[key] = number((known * 1e6).round() / 1e6);
            }
        }
        value
    }
}
