//! What a belt code means.

use serde_json::{Value, json};

use super::document::{Block, Role};
use crate::catalogue::belt::Belt;
use crate::catalogue::naming::{NamedLength, Wording};
use crate::catalogue::{Amount, Catalogues, Family, stock};
use crate::engine::amount_field;
use crate::json::{FORMAT, number};
use crate::units::{Quantity, Units, decimals};

/// A belt with all that can be said of it.
pub struct Described<'a> {
    belt: &'a Belt,
    lengths: Vec<NamedLength>,
    spellings: Vec<String>,
    nearest: Vec<String>,
    catalogues: Vec<&'a str>,
    /// A belt that fits in its place.
    equivalent: Option<String>,
}

fn equivalent(belt: &Belt, catalogues: &Catalogues) -> Option<String> {
    let name = belt.section.stands_for.as_ref()?;
    let other = catalogues.home_of(name)?.section(name)?;
    let inside =
        belt.length? + belt.section.outside_offset() - other.outside_offset() - other.inside_offset;
    Some(format!("{name}{:.0}", inside / crate::units::INCH))
}

impl<'a> Described<'a> {
    pub fn new(belt: &'a Belt, catalogues: &'a Catalogues) -> Self {
        let section = &belt.section;
        let equivalent = equivalent(belt, catalogues);
        let makers = catalogues
            .iter()
            .filter(|catalogue| catalogue.range.section_named(&section.name).is_some());
        let catalogues = makers
            .map(|catalogue| catalogue.range.id.as_str())
            .collect();
        let Some(length) = belt.length else {
            return Self {
                belt,
                lengths: Vec::new(),
                spellings: Vec::new(),
                nearest: Vec::new(),
                equivalent,
                catalogues,
            };
        };
        let lengths = section.lengths_of(length);
        let mut spellings = vec![belt.name()];
        let plain = Wording {
            in_inches: false,
            ..belt.wording
        };
        spellings.extend(
            [
                Some(section.order_name(length, belt.amount, plain)),
                section.inch_name(length, belt.amount),
            ]
            .into_iter()
            .flatten()
            .filter(|name| !belt.name().ends_with(name)),
        );
        if section.family() == Family::V {
            let spelling = |named: &NamedLength| {
                format!(
                    "{} {} {}",
                    section.name,
                    decimals(named.length, 0),
                    named.symbol
                )
            };
            spellings.extend(lengths.iter().map(spelling));
        }
        let stock = section
            .stock_in_inches()
            .filter(|_| belt.wording.in_inches)
            .unwrap_or(&section.stock);
        let others = stock::around(stock, length, 2)
            .iter()
            .filter(|stock| (stock.length - length).abs() > 0.5);
        let nearest = others
            .map(|stock| section.order_name(stock.length, None, belt.wording))
            .collect();
        Self {
            belt,
            lengths,
            spellings,
            nearest,
            catalogues,
            equivalent,
        }
    }

    fn teeth(&self) -> Option<f64> {
        self.belt
            .length
            .filter(|_| self.belt.section.family() == Family::Timing)
            .map(|length| (length / self.belt.section.pitch).round())
    }

    fn stock(&self) -> Option<&crate::catalogue::Stock> {
        self.belt.section.stock_at(self.belt.length?)
    }

    pub fn blocks(&self, units: Units) -> Vec<Block> {
        let (belt, section) = (self.belt, &self.belt.section);
        let mut pairs = vec![(
            "Section".to_owned(),
            format!("{}: {}", section.name, section.range.description),
        )];
        let mut add = |label: &str, value: Option<String>| {
            pairs.extend(
                value
                    .filter(|value| !value.is_empty())
                    .map(|value| (label.to_owned(), value)),
            )
        };
        let quantity = if section.family() == Family::Timing {
            Quantity::FineLength
        } else {
            Quantity::Length
        };
        let both = |length: f64| {
            format!(
                "{} ({})",
                quantity.show(length, units),
                quantity.show(length, units.other())
            )
        };
        match belt.amount {
            Some(Amount::Belts(count)) if belt.wording.banded => {
                add("Belts", Some(format!("{count}, joined in one band")))
            }
            None if belt.wording.banded => add("Belts", Some("joined in one band".into())),
            Some(Amount::Belts(count)) => add("Belts", Some(count.to_string())),
            Some(Amount::Ribs(count)) => add("Ribs", Some(count.to_string())),
            Some(Amount::Width(width)) => add("Width", Some(both(width))),
            None => {}
        }
        add("Teeth", self.teeth().map(|teeth| teeth.to_string()));
        for named in &self.lengths {
            add(&named.label(), Some(both(named.length)));
        }
        add(
            "Also written",
            Some(
                self.spellings
                    .iter()
                    .skip(1)
                    .cloned()
                    .collect::<Vec<_>>()
                    .join(", "),
            ),
        );
        let listed = match self.stock() {
            Some(stock) if stock.starred => section.lengths.star_meaning(),
            Some(_) => "a stock length",
            None if section.is_unrated() => "",
            None if section.lengths.partial => "not in our list",
            None => "not a stock length",
        };
        add(&section.range.name, belt.length.map(|_| listed.to_owned()));
        add(
            "Fits in place of",
            self.equivalent
                .as_ref()
                .map(|other| format!("{other}, and carries less")),
        );
        add("Nearest stock belts", Some(self.nearest.join("\n")));
        add("Catalogues", Some(self.catalogues.join(", ")));
        let role = if belt.ambiguous {
            Role::Warning
        } else {
            Role::Dim
        };
        let title = Block::Title(self.spellings.first().unwrap_or(&section.name).clone());
        [title, Block::Pairs(pairs)]
            .into_iter()
            .chain(belt.notes.iter().map(|note| role.text(note)))
            .collect()
    }

    pub fn json(&self) -> Value {
        let (belt, section) = (self.belt, &self.belt.section);
        let mut value = json!({
            "format": FORMAT,
            "rated": !section.is_unrated(),
            "length": null,
            "banded": belt.wording.banded,
            "catalogue": (!section.is_unrated()).then_some(&section.range.id),
            "section": section.name,
            "family": section.family().key(),
            "belt": self.spellings.first(),
        });
        let amount = (
            amount_field(section.family()).key(),
            belt.amount.map(Amount::number),
        );
        let lengths = self
            .lengths
            .iter()
            .map(|named| (named.key, Some(named.length)));
        for (key, known) in lengths
            .chain([amount, ("teeth", self.teeth())])
            .filter_map(|(key, known)| Some((key, known?)))
        {
            value[key] = number(known);
        }
        value["in_stock"] = json!(self.stock().is_some_and(|stock| !stock.starred));
        value["spellings"] = json!(self.spellings);
        value["nearest"] = json!(self.nearest);
        value["catalogues"] = json!(self.catalogues);
        value["ambiguous"] = json!(belt.ambiguous);
        let unrated = section.is_unrated().then(|| section.unrated_message());
        value["notes"] = unrated
            .iter()
            .chain(&belt.notes)
            .map(String::as_str)
            .collect();
        if let Some(equivalent) = &self.equivalent {
            value["equivalent"] = json!(equivalent);
        }
        value
    }
}
