//! What a range's own file needs.

use super::tables::require;
use crate::catalogue::load::File;
use crate::catalogue::{Procedure, Range};
use crate::text::listed;

pub fn check_range(range: &Range, file: &mut File) {
    check_keys(range, file);
    let Some(procedure) = range.stated_procedure else {
        let message =
            "a range needs a procedure, or based_on with a built-in range to take it from";
        return file.fault(1, message);
    };
    require(&range.tables(), needed_tables(procedure), file);
    check_tension_columns(range, procedure, file);
    let factors = &range.service_factors;
    if !factors.is_empty() && factors.second_labels.is_empty() {
        let message = "service_factors needs the two first columns start and hours";
        file.fault_in_table(factors, None, message);
    }
}

fn check_keys(range: &Range, file: &mut File) {
    if range.name.is_empty() || range.publication.is_empty() {
        file.fault(
            1,
            "a range needs a name and a publication, so that results can name their source",
        );
    }
    if range.sections.is_empty() || !range.sections.iter().all(|name| is_section_name(name)) {
        file.fault_at_key(
            "sections",
            "sections must list names of letters and digits, such as [\"B\"], each with its file \
             B.toml",
        );
    }
    let is_diameter = |word: &str| {
        word.parse()
            .is_ok_and(|size: f64| (1.0..1e5).contains(&size))
    };
    if !range.diameters.split_whitespace().all(is_diameter) {
        let message = "diameters must be numbers in mm, parted by spaces";
        file.fault_at_key("diameters", message);
    }
}

/// A section's name must be plain, since it becomes the name of a file.
fn is_section_name(name: &str) -> bool {
    name.split('.')
        .all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric()))
}

fn needed_tables(procedure: Procedure) -> &'static [&'static str] {
    match procedure {
        Procedure::ContitechTiming => &[
            "load_factors",
            "acceleration_factors",
            "fatigue_factors",
            "idler_factors",
            "mesh_factors",
        ],
        Procedure::OptibeltTiming
        | Procedure::MulcoTiming
        | Procedure::GatesPowergrip
        | Procedure::GatesPolychain => &[
            "service_factors",
            "acceleration_factors",
            "idler_factors",
            "mesh_factors",
        ],
        Procedure::MegadyneRibbed | Procedure::OptibeltV => {
            &["service_factors", "arc_factors", "allowance_shares"]
        }
        Procedure::MegadyneV => &[
            "service_factors",
            "arc_factors",
            "allowance_shares",
            "tension_factors",
            "idler_factors",
        ],
        Procedure::ContitechV | Procedure::ContitechRibbed => &[
            "service_factors",
            "arc_factors",
            "allowance_shares",
            "tension_factors",
        ],
    }
}

fn check_tension_columns(range: &Range, procedure: Procedure, file: &mut File) {
    let columns: &[&str] = match procedure {
        Procedure::MegadyneV => &["factor"],
        Procedure::ContitechV | Procedure::ContitechRibbed => &["light", "medium", "heavy"],
        _ => return,
    };
    let table = &range.tension_factors;
    if !table.is_empty() && columns.iter().any(|column| table.column(column).is_none()) {
        let columns = listed(columns, "and");
        let message = format!("this procedure needs tension_factors with the columns {columns}");
        file.fault_at_key("procedure", message);
    }
}
