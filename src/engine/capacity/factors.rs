//! The factors that are read from tables by arc, length, idlers and teeth in mesh.

use super::flat_pulley;
use crate::catalogue::rating::LengthFormula;
use crate::catalogue::{Section, Table, TableLookup};
use crate::engine::Key;
use crate::engine::drive::arrangement::Arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::{Outcome, Record, Stopped};
use crate::units::{Quantity, significant};

/// A table covers the drive, but the cell for it is blank.
pub fn blank(table: &Table, factor: &str, at: (f64, Quantity), record: &mut Record) -> Stopped {
    record.stop_with(|| message::BlankFactor {
        table: table.source.clone(),
        factor: factor.into(),
        at,
    })
}

/// A factor for the wrap, from a table by arc.
pub fn by_arc(
    key: Key,
    table: &Table,
    column: &str,
    arc: f64,
    record: &mut Record,
) -> Outcome<f64> {
    if let Some(reading) = table.curve(arc, column).filter(is_usable) {
        record
            .read(key, table, &reading)
            .remark_with(|| match column {
                "factor" => "Read at an arc of {arc}.".into(),
                load => format!("Read at an arc of {{arc}}, for a {load} load."),
            });
        return Ok(reading.value);
    }
    let (least, most) = table.extent().unwrap_or_default();
    if (least..=most).contains(&arc) {
        return Err(blank(
            table,
            &key.name().replace('_', " "),
            (arc, Quantity::Angle),
            record,
        ));
    }
    Err(record.stop_once(|| message::ArcTooSmall {
        arc,
        table: table.source.clone(),
        least,
        most,
    }))
}

/// A factor of zero is a blank that a spreadsheet has filled.
fn is_usable(reading: &TableLookup) -> bool {
    reading.value > 0.0
}

pub fn arc_factor(drive: &Candidate, arc: f64, record: &mut Record) -> Outcome<f64> {
    flat_pulley::require_arc(drive, arc, record)?;
    let range = drive.range();
    let on_flat = drive.brief.flat_side.is_some() && !range.flat_arc_factors.is_empty();
    let table = if on_flat {
        &range.flat_arc_factors
    } else {
        &range.arc_factors
    };
    by_arc(Key::ArcFactor, table, "factor", arc, record)
}

pub fn length_factor(section: &Section, length: f64, record: &mut Record) -> Outcome<f64> {
    if section.is_unrated() {
        record.put(Key::LengthFactor, 1.0).chosen(
            "No catalogue has one for this belt, so a supplied rating must allow for its length.",
        );
        return Ok(1.0);
    }
    match &section.length_formula {
        Some(formula) => length_factor_by_formula(section, formula, length, record),
        None => length_factor_by_table(section, length, record),
    }
}

fn length_factor_by_formula(
    section: &Section,
    formula: &LengthFormula,
    length: f64,
    record: &mut Record,
) -> Outcome<f64> {
    let longest = section.stock.last().map_or(length, |stock| stock.length);
    let counted = section.table_length(length.min(longest));
    let value = formula.factor(counted);
    if value <= 0.0 {
        return Err(record.stop_with(|| message::ShorterThanFormula));
    }
    let operand = || {
        if counted == length {
            "{length}".into()
        } else {
            significant(counted, 5)
        }
    };
    let entry = record
        .put(Key::LengthFactor, value)
        .formula_with(|| formula.write(&operand()))
        .cited(|| formula.citation(&section.range.publication));
    if length > longest {
        entry.remark("The belt is longer than any listed, so the factor of the longest is held.");
    }
    Ok(value)
}

fn length_factor_by_table(
    section: &Section,
    belt_length: f64,
    record: &mut Record,
) -> Outcome<f64> {
    let (table, length) = (&section.length_factors, section.table_length(belt_length));
    let (shortest, longest) = table.extent().unwrap_or_default();
    let last_row = table.rows.len().saturating_sub(1);
    let is_short = !table.is_banded() && length < shortest - 0.5;
    let (reading, remark) = if table.is_banded() {
        let row = table.band_row(length).unwrap_or(last_row);
        (
            table.at(row, "factor"),
            "The band that holds a length of {length}.",
        )
    } else if length > longest + 0.5 {
        let remark = "The belt is longer than the table, so its last factor is held.";
        (table.at(last_row, "factor"), remark)
    } else if is_short {
        let remark = "The belt is shorter than the table, so its curve is continued, on a logarithmic scale of length.";
        (table.continued_in_log(length, "factor"), remark)
    } else {
        let remark = "Read at a length of {length}.";
        (
            table.curve(length.clamp(shortest, longest), "factor"),
            remark,
        )
    };
    if let Some(reading) = reading.filter(is_usable) {
        record
            .read(Key::LengthFactor, table, &reading)
            .remark_with(|| {
                if length == belt_length {
                    remark.into()
                } else {
                    remark.replace(
                        "a length of {length}",
                        &format!("the belt's outside length of {length:.0} mm"),
                    )
                }
            });
        return Ok(reading.value);
    }
    if is_short && (reading.is_some() || last_row == 0) {
        return Err(record.stop_with(|| message::ShorterThanTable { shortest }));
    }
    Err(blank(
        table,
        "length factor",
        (length, Quantity::Length),
        record,
    ))
}

/// `None` where the drive has no idlers, or the range no factor for them.
pub fn idler_factor(drive: &Candidate, record: &mut Record) -> Outcome<Option<f64>> {
    let (table, idlers) = (&drive.range().idler_factors, drive.idlers());
    // A layout counts its idlers in any range, by Optibelt's factor where the range has none.
    let lender = (table.is_empty() && drive.brief.arrangement != Arrangement::TwoShafts)
        .then(|| drive.brief.catalogues.named("optibelt-sk").ok());
    let borrowed = lender.flatten().map(|lender| {
        lender
            .range
            .idler_factors
            .inherited(&lender.range.publication)
    });
    let table = borrowed.as_ref().unwrap_or(table);
    if idlers == 0.0 || table.is_empty() {
        return Ok(None);
    }
    let Some(reading) = table.band(idlers, "factor").filter(is_usable) else {
        return Err(record.stop_with(|| message::NoIdlerFactor { idlers }));
    };
    record.read(Key::IdlerFactor, table, &reading);
    Ok(Some(reading.value))
}

pub fn mesh_factor(table: &Table, in_mesh: f64, record: &mut Record) -> Outcome<f64> {
    let row = table.band_row((in_mesh + 1e-9).floor());
    let Some(reading) = row
        .and_then(|row| table.at(row, "factor"))
        .filter(is_usable)
    else {
        // A blank first band is how a catalogue says that so few teeth will not do.
        if row.is_some_and(|row| row > 0) {
            return Err(blank(
                table,
                "mesh factor",
                (in_mesh, Quantity::Count),
                record,
            ));
        }
        return Err(record.stop_with(|| message::MeshNotRated { teeth: in_mesh }));
    };
    record
        .read(Key::MeshFactor, table, &reading)
        .remark("Of the {teeth_in_mesh} teeth in mesh, only whole ones count.");
    if reading.value < 1.0 {
        record.add_note(|| message::MeshLowersRating {
            teeth: in_mesh,
            factor: reading.value,
        });
    }
    Ok(reading.value)
}
