//! What a catalogue must have for the engine to use it. A range that fails here is not loaded.

use super::load::File;
use super::table::{Bound, Label, Table};
use super::{Family, Procedure, Range, Section, common};
use crate::text::{listed, quoted};

#[derive(Clone, Copy, PartialEq)]
enum Rows {
    Numbers,
    Bands,
    NumbersOrBands,
    Words,
}

/// The kind of rows and the columns that each table needs.
fn layout(name: &str) -> (Rows, &'static [&'static str]) {
    match name {
        "service_factors" => (Rows::Words, &["light", "medium", "heavy", "extra-heavy"]),
        "load_factors" => (Rows::Words, &["low", "normal", "high"]),
        "arc_factors" | "flat_arc_factors" => (Rows::Numbers, &["factor"]),
        "length_factors" => (Rows::NumbersOrBands, &["factor"]),
        "allowance_shares" | "allowances" => (Rows::Bands, &["take_up", "installation"]),
        "idler_factors" | "acceleration_factors" | "fatigue_factors" | "mesh_factors" => {
            (Rows::Bands, &["factor"])
        }
        "centre_tolerances" | "diameter_tolerances" | "length_tolerances" => {
            (Rows::Bands, &["tolerance"])
        }
        "radial_runout" | "axial_runout" | "groove_difference" => {
            (Rows::Bands, &["base", "per", "above"])
        }
        "min_teeth" => (Rows::Bands, &["teeth"]),
        "widths" => (
            Rows::Numbers,
            &["width", "factor", "allowable", "stock", "flanged", "plain"],
        ),
        "standard_pulleys" => (
            Rows::Numbers,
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
        _ => (Rows::Numbers, &[]),
    }
}

pub fn check_tables(tables: &[(&str, &Table)], file: &mut File) {
    for (name, table) in tables {
        for (row, message) in table.faults.iter().take(20) {
            file.fault_in_table(table, *row, format!("{name}: {message}"));
        }
        if table.faults.is_empty() && !table.is_empty() {
            check_table(name, table, file);
        }
    }
}

fn check_table(name: &str, table: &Table, file: &mut File) {
    let (rows, columns) = layout(name);
    if columns.iter().any(|column| table.column(column).is_none()) {
        file.fault_in_table(
            table,
            None,
            format!("{name} needs the columns {}", listed(columns, "and")),
        );
    }
    if matches!(name, "ratings" | "supplements") {
        let numbers = table
            .columns
            .iter()
            .all(|label| label.bound == Bound::Exactly && label.number > 0.0);
        if !numbers
            || !table
                .columns
                .is_sorted_by(|left, right| left.number < right.number)
        {
            file.fault_in_table(
                table,
                None,
                format!("{name}: the columns must be numbers that ascend"),
            );
        }
    }
    let banded = rows == Rows::Bands || (rows == Rows::NumbersOrBands && table.is_banded());
    let fits = |label: &Label| match label.bound {
        Bound::Word => false,
        Bound::Exactly => !banded && label.number > 0.0,
        _ => banded,
    };
    let order = |row: usize| {
        let label = &table.rows[row];
        (
            label.number,
            table
                .second_labels
                .get(row)
                .map_or(f64::from(label.bound as u8), |second| second.number),
        )
    };
    for row in (0..table.rows.len()).filter(|_| rows != Rows::Words) {
        let label = || quoted(&table.row_labels(row).join(" "));
        if !fits(&table.rows[row]) {
            let wanted = if banded {
                "a band such as <=1000"
            } else {
                "a number above zero"
            };
            file.fault_in_table(
                table,
                Some(row),
                format!("{name}: the row {} must begin with {wanted}", label()),
            );
        } else if row > 0 && order(row) <= order(row - 1) {
            file.fault_in_table(
                table,
                Some(row),
                format!(
                    "{name}: the row {} is out of order; rows must ascend",
                    label()
                ),
            );
        }
    }
}

pub fn check_range(range: &Range, file: &mut File) {
    let plain = |name: &String| {
        name.split('.')
            .all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric()))
    };
    if range.name.is_empty() || range.publication.is_empty() {
        file.fault(
            1,
            "a range needs a name and a publication, so that results can name their source",
        );
    }
    if range.sections.is_empty() || !range.sections.iter().all(plain) {
        file.fault_at_key(
            "sections",
            "sections must list names of letters and digits, such as [\"B\"], each with its file \
             B.toml",
        );
    }
    if range.diameters.split_whitespace().any(|word| {
        !word
            .parse::<f64>()
            .is_ok_and(|size| (1.0..1e5).contains(&size))
    }) {
        file.fault_at_key(
            "diameters",
            "diameters must be numbers in mm, parted by spaces",
        );
    }
    let Some(procedure) = range.stated_procedure else {
        return file.fault(
            1,
            "a range needs a procedure, or based_on with a built-in range to take it from",
        );
    };
    let (needed, tension_columns): (&[&str], &[&str]) = match procedure {
        Procedure::ContitechTiming => (
            &[
                "load_factors",
                "acceleration_factors",
                "fatigue_factors",
                "idler_factors",
                "mesh_factors",
            ],
            &[],
        ),
        Procedure::OptibeltTiming | Procedure::MulcoTiming => (
            &[
                "service_factors",
                "acceleration_factors",
                "idler_factors",
                "mesh_factors",
            ],
            &[],
        ),
        Procedure::MegadyneRibbed | Procedure::OptibeltV => {
            (&["service_factors", "arc_factors", "allowance_shares"], &[])
        }
        Procedure::MegadyneV => (
            &[
                "service_factors",
                "arc_factors",
                "allowance_shares",
                "tension_factors",
                "idler_factors",
            ],
            &["factor"],
        ),
        _ => (
            &[
                "service_factors",
                "arc_factors",
                "allowance_shares",
                "tension_factors",
            ],
            &["light", "medium", "heavy"],
        ),
    };
    require(&range.tables(), needed, file);
    if !range.tension_factors.is_empty()
        && tension_columns
            .iter()
            .any(|column| range.tension_factors.column(column).is_none())
    {
        file.fault_at_key(
            "procedure",
            format!(
                "this procedure needs tension_factors with the columns {}",
                listed(tension_columns, "and")
            ),
        );
    }
    if !range.service_factors.is_empty() && range.service_factors.second_labels.is_empty() {
        file.fault_in_table(
            &range.service_factors,
            None,
            "service_factors needs the two first columns start and hours",
        );
    }
}

fn require(tables: &[(&str, &Table)], needed: &[&str], file: &mut File) {
    for (name, _) in tables.iter().filter(|(name, table)| {
        table.is_empty() && table.faults.is_empty() && needed.contains(name)
    }) {
        file.fault(1, format!("this procedure needs the table [{name}]"));
    }
}

pub fn check_section(section: &Section, file: &mut File) {
    let family = section.family();
    let named_for = section.naming.family();
    if named_for != family {
        file.fault_at_key(
            "naming",
            format!(
                "this naming is for a {}, and the procedure for a {}",
                named_for.name(),
                family.name()
            ),
        );
    }
    let positive = [
        ("mass", Some(section.mass)),
        ("mass_width", Some(section.mass_width())),
        ("height", Some(section.height)),
        ("min_size", Some(section.min_size)),
        ("max_size", section.max_size),
        ("max_speed", section.max_speed),
        ("max_count", section.max_count),
        ("pitch", (family != Family::V).then_some(section.pitch)),
        (
            "top_width",
            (family == Family::V).then_some(section.top_width.unwrap_or(0.0)),
        ),
        (
            "reference_width",
            (family == Family::Timing).then_some(section.reference_width.unwrap_or(0.0)),
        ),
    ];
    for (key, _) in positive
        .iter()
        .filter(|(_, value)| value.is_some_and(|value| !(1e-6..1e6).contains(&value)))
    {
        file.fault_at_key(key, format!("{key} must be given, as a number above zero"));
    }
    if section.groove_name.is_some() && section.groove.is_none() {
        file.fault_at_key(
            "groove",
            format!(
                "groove must be one of {}",
                listed(common::get().grooves.keys(), "or")
            ),
        );
    }
    let needed: &[&str] = match family {
        Family::Timing => &["widths"],
        _ if section.length_formula.is_some() => &[],
        Family::V | Family::Ribbed => &["length_factors"],
    };
    require(&section.tables(), needed, file);
    check_formulas(section, file);
    if !section
        .teeth
        .split_whitespace()
        .all(|word| word.parse().is_ok_and(|teeth: u16| teeth > 4))
    {
        file.fault_at_key("teeth", "teeth must be whole numbers, parted by spaces");
    }
    check_rating_table(section, file);
}

fn check_formulas(section: &Section, file: &mut File) {
    if let Some(formula) = &section.formula {
        if !section.ratings.table.is_empty() {
            file.fault_at_key("form", "give [formula] or [ratings], not both");
        } else if formula.is_toothed() != (section.family() == Family::Timing) {
            file.fault_at_key(
                "form",
                format!("this form is not for a {}", section.family().name()),
            );
        }
    }
    if let Some(formula) = &section.length_formula
        && !((0.0..1.0).contains(&formula.slope) && (10.0..1e5).contains(&formula.reference))
    {
        file.fault_at_key(
            "slope",
            "slope must lie between 0 and 1, and reference must be a length in mm",
        );
    }
}

fn check_rating_table(section: &Section, file: &mut File) {
    let ratings = &section.ratings;
    let per_size = ratings.ratios.len();
    let strays = |row: &usize| {
        let (size, ratio) = (
            &ratings.table.rows[*row],
            &ratings.table.second_labels[*row],
        );
        !size.admits(ratings.sizes[row / per_size]) || !ratio.admits(ratings.ratios[row % per_size])
    };
    let rows = ratings.table.second_labels.len();
    let short = (rows != ratings.sizes.len() * per_size).then(|| rows.saturating_sub(1));
    if let Some(row) = (0..rows).find(strays).or(short) {
        file.fault_in_table(
            &ratings.table,
            Some(row),
            "ratings: every size needs the same ratio rows as the first",
        );
    }
    if ratings
        .table
        .corner
        .first()
        .is_some_and(|caption| caption != if per_size == 0 { "speed" } else { "size" })
    {
        file.fault_in_table(
            &ratings.table,
            None,
            "ratings: the header must begin with `speed`, or with `size ratio`",
        );
    }
}
