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

/// The ways to write a belt. Its own name comes first.
fn spellings(belt: &Belt, length: f64, lengths: &[NamedLength]) -> Vec<String> {
    let section = &belt.section;
    let metric = Wording {
        in_inches: false,
        ..belt.wording
    };
    let mut spellings = vec![section.order_name(length, belt.amount, metric)];
    spellings.extend(section.inch_name(length, belt.amount));
    spellings.retain(|name| !belt.name().ends_with(name));
    spellings.insert(0, belt.name());
    if section.family() == Family::V {
        spellings.extend(lengths.iter().map(|named| {
            let length = decimals(named.length, 0);
            format!("{} {length} {}", section.name, named.symbol)
        }));
    }
    spellings
}

fn nearest(belt: &Belt, length: f64) -> Vec<String> {
    let section = &belt.section;
    let in_inches = if belt.wording.in_inches {
        section.stock_in_inches()
    } else {
        None
    };
    stock::around(in_inches.unwrap_or(&section.stock), length, 2)
        .iter()
        .filter(|stock| (stock.length - length).abs() > 0.5)
        .map(|stock| section.order_name(stock.length, None, belt.wording))
        .collect()
}

impl<'a> Described<'a> {
    pub fn new(belt: &'a Belt, catalogues: &'a Catalogues) -> Self {
        let section = &belt.section;
        let makers = catalogues
            .iter()
            .filter(|catalogue| catalogue.range.section_named(&section.name).is_some());
        let mut described = Self {
            belt,
            lengths: Vec::new(),
            spellings: Vec::new(),
            nearest: Vec::new(),
            catalogues: makers.map(|maker| maker.range.id.as_str()).collect(),
            equivalent: equivalent(belt, catalogues),
        };
        if let Some(length) = belt.length {
            described.lengths = section.lengths_of(length);
            described.spellings = spellings(belt, length, &described.lengths);
            described.nearest = nearest(belt, length);
        }
        described
    }

    fn teeth(&self) -> Option<f64> {
        if self.belt.section.family() == Family::Timing {
            self.belt
                .length
                .map(|length| (length / self.belt.section.pitch).round())
        } else {
            None
        }
    }

    fn stock(&self) -> Option<&crate::catalogue::Stock> {
        self.belt.section.stock_at(self.belt.length?)
    }

    pub fn blocks(&self, units: Units) -> Vec<Block> {
        let belt = self.belt;
        let name = self.spellings.first().unwrap_or(&belt.section.name);
        let role = if belt.ambiguous {
            Role::Warning
        } else {
            Role::Dim
        };
        let mut blocks = vec![Block::Title(name.clone()), Block::Pairs(self.pairs(units))];
        blocks.extend(belt.notes.iter().map(|note| role.text(note)));
        blocks
    }

    fn pairs(&self, units: Units) -> Vec<(String, String)> {
        let section = &self.belt.section;
        let mut pairs = Vec::new();
        let mut add = |label: &str, value: String| pairs.push((label.to_owned(), value));
        add(
            "Section",
            format!("{}: {}", section.name, section.range.description),
        );
        if let Some((label, amount)) = self.amount(units) {
            add(label, amount);
        }
        if let Some(teeth) = self.teeth() {
            add("Teeth", teeth.to_string());
        }
        for named in &self.lengths {
            add(&named.label(), self.in_both_units(named.length, units));
        }
        if let [_, others @ ..] = &self.spellings[..] {
            add("Also written", others.join(", "));
            add(&section.range.name, self.listing().to_owned());
        }
        if let Some(other) = &self.equivalent {
            add("Fits in place of", format!("{other}, and carries less"));
        }
        add("Nearest stock belts", self.nearest.join("\n"));
        add("Catalogues", self.catalogues.join(", "));
        pairs.retain(|(_, value)| !value.is_empty());
        pairs
    }

    fn amount(&self, units: Units) -> Option<(&'static str, String)> {
        let is_banded = self.belt.wording.banded;
        Some(match self.belt.amount {
            Some(Amount::Belts(count)) if is_banded => {
                ("Belts", format!("{count}, joined in one band"))
            }
            Some(Amount::Belts(count)) => ("Belts", count.to_string()),
            Some(Amount::Ribs(count)) => ("Ribs", count.to_string()),
            Some(Amount::Width(width)) => ("Width", self.in_both_units(width, units)),
            None if is_banded => ("Belts", "joined in one band".into()),
            None => return None,
        })
    }

    fn in_both_units(&self, length: f64, units: Units) -> String {
        let quantity = match self.belt.section.family() {
            Family::Timing => Quantity::FineLength,
            Family::V | Family::Ribbed => Quantity::Length,
        };
        let [own, other] = [units, units.other()].map(|units| quantity.show(length, units));
        format!("{own} ({other})")
    }

    fn listing(&self) -> &str {
        let section = &self.belt.section;
        match self.stock() {
            Some(stock) if stock.starred => section.lengths.star_meaning(),
            Some(_) => "a stock length",
            None if section.is_unrated() => "",
            None if section.lengths.partial => "not in our list",
            None => "not a stock length",
        }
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
