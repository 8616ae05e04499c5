//! Tells a header from the other rows, and joins one of two rows.

use super::Told;
use crate::job::Field;
use crate::register::captions::Caption;

/// A header has at least so many captions that we know.
const LEAST_KNOWN: usize = 2;
/// One of these makes a table one of drives. Without any it may be a list of spares.
const OF_A_DRIVE: [Field; 8] = [
    Field::Name,
    Field::Power,
    Field::Torque,
    Field::DriverSpeed,
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
];

pub struct Captions {
    pub words: Vec<String>,
    /// The header's rows: 2 where the row below belongs to it, and otherwise 1.
    pub rows: usize,
    pub has_drives: bool,
}

fn starts_with_digit(cell: &str) -> bool {
    cell.trim_start().starts_with(|c: char| c.is_ascii_digit())
}

/// Quick, since it is asked of every row. Nearly every drive has two numbers.
pub fn may_be_header(cells: &[String]) -> bool {
    let numbers = cells.iter().filter(|cell| starts_with_digit(cell)).count();
    let words = cells.iter().filter(|cell| !cell.trim().is_empty()).count() - numbers;
    words > 0 && (numbers <= 1 || 3 * numbers <= words)
}

pub fn known_fields(cells: &[String], told: &[Told]) -> Vec<Field> {
    let mut fields = Vec::new();
    for (place, cell) in cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| !cell.trim().is_empty())
    {
        let field = match told.iter().rfind(|told| told.is_for(cell, place)) {
            Some(told) => told.field,
            None => Caption::new(cell)
                .meanings()
                .first()
                .map(|meaning| meaning.field),
        };
        fields.extend(field);
    }
    fields
}

/// `below` is the next row. The first header is taken more readily than one among the drives, where
/// "Motor, belt" may as well be a remark.
pub fn captions(
    cells: &[String],
    below: &[String],
    told: &[Told],
    is_first: bool,
) -> Option<Captions> {
    if !may_be_header(cells) {
        return None;
    }
    let (mut words, mut rows) = (cells.to_vec(), 1);
    let mut known = known_fields(cells, told);
    let has_no_figures = |row: &[String]| {
        !row.iter().any(|cell| {
            cell.contains(|c: char| c.is_ascii_digit()) && Caption::new(cell).meanings().is_empty()
        })
    };
    if may_be_header(below) && has_no_figures(below) {
        let both = joined(cells, below);
        let of_both = known_fields(&both, told);
        if distinct(&of_both) > distinct(&known).max(distinct(&known_fields(below, told))) {
            (words, rows, known) = (both, 2, of_both);
        }
    }
    let filled = words.iter().filter(|cell| !cell.trim().is_empty()).count();
    let is_mostly_known =
        distinct(&known) > LEAST_KNOWN || (known.len() == filled && has_no_figures(cells));
    let names_parts = known
        .iter()
        .any(|field| !matches!(field, Field::Name | Field::Notes | Field::Machine));
    let is_header = known.len() >= LEAST_KNOWN && names_parts && (is_first || is_mostly_known);
    is_header.then(|| Captions {
        words,
        rows,
        has_drives: known.iter().any(|field| OF_A_DRIVE.contains(field)),
    })
}

fn distinct(fields: &[Field]) -> usize {
    (0..fields.len())
        .filter(|place| !fields[..*place].contains(&fields[*place]))
        .count()
}

/// A caption of the upper row stands over all the columns up to the next one.
fn joined(upper: &[String], lower: &[String]) -> Vec<String> {
    let (mut captions, mut group) = (Vec::new(), "");
    for place in 0..upper.len().max(lower.len()) {
        let [above, below] =
            [upper, lower].map(|row| row.get(place).map_or("", |cell| cell.trim()));
        if !above.is_empty() {
            group = above;
        }
        let whole = format!("{group} {below}").trim().to_owned();
        let is_known = |caption: &str| !Caption::new(caption).meanings().is_empty();
        captions.push(if below.is_empty() || below == above {
            above.to_owned()
        } else if !is_known(&whole) && is_known(below) {
            below.to_owned()
        } else {
            whole
        });
    }
    captions
}
