//! What a section's file needs.

use super::tables::require;
use crate::catalogue::load::File;
use crate::catalogue::{Family, Section, common};
use crate::text::listed;

pub fn check_section(section: &Section, file: &mut File) {
    let (family, named_for) = (section.family(), section.naming.family());
    if named_for != family {
        let (named_for, family) = (named_for.name(), family.name());
        let message = format!("this naming is for a {named_for}, and the procedure for a {family}");
        file.fault_at_key("naming", message);
    }
    check_sizes(section, file);
    if section.groove_name.is_some() && section.groove.is_none() {
        let grooves = listed(common::get().grooves.keys(), "or");
        file.fault_at_key("groove", format!("groove must be one of {grooves}"));
    }
    let needed: &[&str] = match family {
        Family::Timing => &["widths"],
        _ if section.length_formula.is_some() => &[],
        Family::V | Family::Ribbed => &["length_factors"],
    };
    require(&section.tables(), needed, file);
    check_formulas(section, file);
    let is_teeth = |word: &str| word.parse().is_ok_and(|teeth: u16| teeth > 4);
    if !section.teeth.split_whitespace().all(is_teeth) {
        file.fault_at_key("teeth", "teeth must be whole numbers, parted by spaces");
    }
    check_rating_table(section, file);
}

fn check_sizes(section: &Section, file: &mut File) {
    let mut sizes = vec![
        ("mass", Some(section.mass)),
        ("mass_width", Some(section.mass_width())),
        ("height", Some(section.height)),
        ("min_size", Some(section.min_size)),
        ("max_size", section.max_size),
        ("max_speed", section.max_speed),
        ("max_count", section.max_count),
    ];
    let pitch = ("pitch", Some(section.pitch));
    let needed = |key: &'static str, size: Option<f64>| (key, size.or(Some(0.0)));
    match section.family() {
        Family::V => sizes.push(needed("top_width", section.top_width)),
        Family::Ribbed => sizes.push(pitch),
        Family::Timing => sizes.extend([pitch, needed("reference_width", section.reference_width)]),
    }
    for (key, size) in sizes {
        if size.is_some_and(|size| !(1e-6..1e6).contains(&size)) {
            file.fault_at_key(key, format!("{key} must be given, as a number above zero"));
        }
    }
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
