//! The rows and columns that each table needs.

use crate::catalogue::load::File;
use crate::catalogue::table::{Bound, Label, Table};
use crate::text::{listed, quoted};

const MOST_FAULTS_OF_A_TABLE: usize = 20;

#[derive(Clone, Copy, PartialEq)]
enum RowShape {
    Numbers,
    Bands,
    NumbersOrBands,
    Words,
}

/// The kind of rows and the columns that each table needs.
fn layout(name: &str, table: &Table) -> (RowShape, &'static [&'static str]) {
    match name {
        "service_factors" if table.column("class-1").is_some() => (
            RowShape::Words,
            &[
                "class-2", "class-3", "class-4", "class-5", "class-6", "class-7", "class-8",
            ],
        ),
        "service_factors" => (
            RowShape::Words,
            &["light", "medium", "heavy", "extra-heavy"],
        ),
        "load_factors" => (RowShape::Words, &["low", "normal", "high"]),
        "arc_factors" | "flat_arc_factors" => (RowShape::Numbers, &["factor"]),
        "length_factors" => (RowShape::NumbersOrBands, &["factor"]),
        "allowance_shares" | "allowances" => (RowShape::Bands, &["take_up", "installation"]),
        "idler_factors" | "acceleration_factors" | "fatigue_factors" | "mesh_factors" => {
            (RowShape::Bands, &["factor"])
        }
        "centre_tolerances" | "diameter_tolerances" | "length_tolerances" => {
            (RowShape::Bands, &["tolerance"])
        }
        "radial_runout" | "axial_runout" | "groove_difference" => {
            (RowShape::Bands, &["base", "per", "above"])
        }
        "min_teeth" => (RowShape::Bands, &["teeth"]),
        "widths" => (
            RowShape::Numbers,
            &["width", "factor", "allowable", "stock", "flanged", "plain"],
        ),
        "standard_pulleys" => (
            RowShape::Numbers,
            &[
                "face",
                "hub",
                "hub_width",
                "bush",
                "min_bore",
                "max_bore",
                "type",
            ],
        ),
        _ => (RowShape::Numbers, &[]),
    }
}

pub fn check_tables(tables: &[(&str, &Table)], file: &mut File) {
    for (name, table) in tables {
        for (row, message) in table.faults.iter().take(MOST_FAULTS_OF_A_TABLE) {
            file.fault_in_table(table, *row, format!("{name}: {message}"));
        }
        if table.faults.is_empty() && !table.is_empty() {
            check_table(name, table, file);
        }
    }
}

pub(super) fn require(tables: &[(&str, &Table)], needed: &[&str], file: &mut File) {
    for (name, table) in tables {
        if needed.contains(name) && table.is_empty() && table.faults.is_empty() {
            file.fault(1, format!("this procedure needs the table [{name}]"));
        }
    }
}

fn check_table(name: &str, table: &Table, file: &mut File) {
    let (rows, columns) = layout(name, table);
    if columns.iter().any(|column| table.column(column).is_none()) {
        let message = format!("{name} needs the columns {}", listed(columns, "and"));
        file.fault_in_table(table, None, message);
    }
    if matches!(name, "ratings" | "supplements") && !has_ascending_columns(table) {
        let message = format!("{name}: the columns must be numbers that ascend");
        file.fault_in_table(table, None, message);
    }
    let is_banded = match rows {
        RowShape::Words => return,
        RowShape::Numbers => false,
        RowShape::Bands => true,
        RowShape::NumbersOrBands => table.is_banded(),
    };
    for row in 0..table.rows.len() {
        if let Some(fault) = fault_of_row(table, row, is_banded) {
            let label = quoted(&table.row_labels(row).join(" "));
            file.fault_in_table(table, Some(row), format!("{name}: the row {label} {fault}"));
        }
    }
}

fn is_positive_number(label: &Label) -> bool {
    label.bound == Bound::Exactly && label.number > 0.0
}

fn has_ascending_columns(table: &Table) -> bool {
    let columns = &table.columns;
    columns.iter().all(is_positive_number)
        && columns.is_sorted_by(|left, right| left.number < right.number)
}

fn fault_of_row(table: &Table, row: usize, is_banded: bool) -> Option<&'static str> {
    let label = &table.rows[row];
    if is_banded && matches!(label.bound, Bound::Word | Bound::Exactly) {
        Some("must begin with a band such as <=1000")
    } else if !is_banded && !is_positive_number(label) {
        Some("must begin with a number above zero")
    } else if row > 0 && order(table, row) <= order(table, row - 1) {
        Some("is out of order; rows must ascend")
    } else {
        None
    }
}

/// Rows of one number go by their second label, or else by their bound.
fn order(table: &Table, row: usize) -> (f64, f64) {
    let label = &table.rows[row];
    match table.second_labels.get(row) {
        Some(second) => (label.number, second.number),
        None => (label.number, f64::from(label.bound as u8)),
    }
}
