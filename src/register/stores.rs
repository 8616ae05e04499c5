//! Reads a list of stores as people keep it: belts among other parts, with or without quantities.

use std::io::Read;

use super::account::name_lines;
use super::captions::vocabulary;
use super::records::CellRow;
use super::{Options, file};
use crate::catalogue::belt::Belt;
use crate::catalogue::stores::{Shelved, Stores};
use crate::catalogue::{Catalogues, Family};
use crate::error::{Error, Result};
use crate::text::slug;

/// Words of a caption over the quantity that is there now.
const ON_HAND: [&str; 22] = [
    "qty",
    "quantity",
    "hand",
    "stock",
    "instock",
    "onhand",
    "count",
    "pcs",
    "pieces",
    "available",
    "balance",
    "have",
    "bestand",
    "lagerbestand",
    "menge",
    "anzahl",
    "quantite",
    "quantita",
    "cantidad",
    "existencias",
    "aantal",
    "voorraad",
];
/// Words that make it another quantity, or a number that is none.
const NOT_ON_HAND: [&str; 16] = [
    "min", "minimum", "max", "maximum", "reorder", "order", "ordered", "price", "cost", "value",
    "no", "number", "code", "id", "location", "teeth",
];

pub struct StoresList {
    pub stores: Stores,
    /// What was read, and what was passed over.
    pub note: String,
}

#[derive(Default)]
struct ShelfTally {
    belts: Vec<Shelved>,
    other_lines: Vec<u64>,
    uncounted_lines: Vec<u64>,
}

pub fn read(source: impl Read, catalogues: &Catalogues) -> Result<StoresList> {
    let mut tally = ShelfTally::default();
    for sheet in file::open(source, &Options::default())? {
        if sheet.about.is_hidden {
            continue;
        }
        let rows: std::io::Result<Vec<CellRow>> = sheet.rows.collect();
        read_sheet(
            &rows.map_err(|error| crate::text::decode::unreadable(&error))?,
            catalogues,
            &mut tally,
        );
    }
    if tally.belts.is_empty() {
        return Err(Error::new(
            "no belt was found in it. A list of stores needs a column of markings, such as XPA 1650 or 1200-8M-30.",
        ));
    }
    let mut note = format!("lines with a belt: {}.", tally.belts.len());
    if !tally.other_lines.is_empty() {
        note += &format!(" Not read as a belt: {}.", name_lines(&tally.other_lines));
    }
    if !tally.uncounted_lines.is_empty() {
        note += &format!(
            " These have no quantity, so we take it that there are none: {}.",
            name_lines(&tally.uncounted_lines)
        );
    }
    Ok(StoresList {
        stores: Stores::new(tally.belts),
        note,
    })
}

fn read_sheet(rows: &[CellRow], catalogues: &Catalogues, tally: &mut ShelfTally) {
    let (mut quantity_column, mut has_header) = (None, false);
    for row in rows.iter().filter(|row| !row.is_blank()) {
        let cells = row.cells();
        let Some(belt) = cells.iter().find_map(|cell| sure_belt(cell, catalogues)) else {
            let column = cells.iter().position(|cell| is_quantity_caption(cell));
            let has_numbers = cells.iter().any(|cell| quantity(cell).is_some());
            if column.is_some() && !has_numbers {
                (quantity_column, has_header) = (column, true);
            } else if tally.belts.is_empty()
                && !has_header
                && !has_numbers
                && cells
                    .iter()
                    .all(|cell| !cell.contains(|c: char| c.is_ascii_digit()))
            {
                has_header = cells.len() > 1;
            } else {
                tally.other_lines.push(row.line);
            }
            continue;
        };
        let counted = match (quantity_column, cells) {
            (Some(column), _) => {
                let counted = cells.get(column).and_then(|cell| quantity(cell));
                if counted.is_none() {
                    tally.uncounted_lines.push(row.line);
                }
                Some(counted.unwrap_or(0.0))
            }
            // Without a header, a bare number after the marking can only be how many there are.
            (None, [_, number]) if !has_header => quantity(number),
            (None, _) => None,
        };
        tally.belts.extend(shelved(belt, counted));
    }
}

/// `Bolt 8x100` could be a belt of section 8, so a short section needs a cell that is all understood.
fn sure_belt(cell: &str, catalogues: &Catalogues) -> Option<Belt> {
    if !cell.contains(char::is_alphabetic) || vocabulary().is_empty(cell) {
        return None;
    }
    let belt = catalogues.identify(cell, None).ok()?;
    let has_telling_section = belt.section.name.len() > 2;
    let has_amount = belt.section.family() == Family::V || belt.amount.is_some();
    let is_sure = !belt.ambiguous && (has_telling_section || !belt.has_unknown_words);
    (is_sure && has_amount && belt.length.is_some()).then_some(belt)
}

fn shelved(belt: Belt, counted: Option<f64>) -> Option<Shelved> {
    let is_set = belt.section.family() == Family::V && !belt.wording.banded;
    let (amount, in_marking) = if is_set {
        (None, belt.amount.map(|amount| amount.number()))
    } else {
        (belt.amount, None)
    };
    let quantity = match (counted, in_marking) {
        (Some(sets), Some(belts)) => sets * belts,
        (counted, in_marking) => counted.or(in_marking).unwrap_or(f64::INFINITY),
    };
    Some(Shelved {
        length: belt.length?,
        section: belt.section,
        amount,
        quantity,
    })
}

fn is_quantity_caption(cell: &str) -> bool {
    let caption = slug(&cell.replace(['é', 'É'], "e").replace(['à', 'À'], "a"), " ");
    let says = |words: &[&str]| caption.split(' ').any(|word| words.contains(&word));
    says(&ON_HAND) && !says(&NOT_ON_HAND)
}

/// Reads a quantity such as `6`, `6,00` or `6 pcs`.
fn quantity(cell: &str) -> Option<f64> {
    let number = cell
        .trim()
        .trim_end_matches(|c: char| c.is_alphabetic() || c == '.')
        .trim();
    let value: f64 = number.replace(',', ".").parse().ok()?;
    (value.is_finite() && value.fract() == 0.0).then_some(value.max(0.0))
}
