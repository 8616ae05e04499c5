//! Several drives in one table, or side by side.

use super::changes::kilowatt_hours;
use super::document::{Grid, Role, Span};
use super::summary::mark;
use crate::engine::{Design, Key, Level};
use crate::units::{Quantity, Units};

const COMPARED: [Key; 13] = [
    Key::DriverDiameter,
    Key::DrivenDiameter,
    Key::FaceWidth,
    Key::DrivenSpeed,
    Key::BeltSpeed,
    Key::Centre,
    Key::Arc,
    Key::Capacity,
    Key::ActualServiceFactor,
    Key::StaticTension,
    Key::StaticShaftLoad,
    Key::DynamicShaftLoad,
    Key::Efficiency,
];

/// A mark and a few words for what is wrong with a drive; nothing for a good one.
pub fn fault_cell(design: &Design) -> Span {
    design.chief_fault().map_or_else(Span::default, |fault| {
        Role::from(fault.level).span(format!("{} {}", mark(fault.level).text, fault.heading()))
    })
}

/// What is wrong with a drive, or else what its range saves.
fn remark(design: &Design) -> Span {
    match (design.chief_fault(), design.saving) {
        (Some(fault), _) => Role::from(fault.level).span(fault.heading()),
        (None, _) if design.is_in_stores() => Role::Ok.span("in stores"),
        (None, Some(saved)) => Role::Dim.span(format!("saves {}", saved.counted(saved.number()))),
        (None, None) => Span::default(),
    }
}

/// One character for a column too narrow for words. S is for a set that is in stores.
pub fn fault_mark(design: &Design) -> Span {
    if design.standing() < Level::Note {
        mark(design.standing())
    } else if design.is_in_stores() {
        Role::Ok.span("S")
    } else {
        Span::default()
    }
}

pub fn short_name(design: &Design) -> String {
    design
        .section
        .as_ref()
        .map(|section| section.range.short_name.clone())
        .unwrap_or_default()
}

pub fn units_note(units: Units) -> String {
    let unit = |quantity: Quantity| quantity.unit(units).0;
    format!(
        "Sizes are in {} or teeth (T), and the load in {}. The kWh are saved in a year against wrapped V-belts, and belts against ordinary ones.",
        unit(Quantity::Length),
        unit(Quantity::Force)
    )
}

pub fn table(designs: &[Design], units: Units) -> Grid {
    let row = |design: &Design| {
        let shown = design.shown(units);
        let error = design
            .get(Key::SpeedError)
            .map(|error| format!("{:+.1}%", (10.0 * error).round() / 10.0 + 0.0))
            .unwrap_or_default();
        let cells = [
            design.belt().unwrap_or_default(),
            short_name(design),
            shown.pulley_cell(),
            shown.aligned(Key::Centre),
            shown.aligned(Key::FaceWidth),
        ];
        let cells = cells
            .into_iter()
            .chain([
                shown.cell(Key::StaticShaftLoad),
                error,
                shown.cell(Key::ActualServiceFactor),
            ])
            .map(Span::from);
        let saved = design
            .energy_saved_against_wrapped()
            .filter(|saved| *saved >= 1.0);
        let energy = Span::from(saved.map(kilowatt_hours).unwrap_or_default());
        cells
            .chain([energy, fault_mark(design), remark(design)])
            .collect()
    };
    let header = [
        "Belt", "Range", ">Pulleys", ">Centres", ">Face", ">Load", ">Speed", ">Factor", ">kWh", "",
        "",
    ];
    let rows: Vec<Vec<Span>> = designs.iter().map(row).collect();
    // A layout has no centres and no shaft load at rest.
    let is_empty = |column: usize| rows.iter().all(|row| row[column].text.is_empty());
    let header: [&str; 11] =
        std::array::from_fn(|column| if is_empty(column) { "" } else { header[column] });
    Grid {
        rows,
        optional: vec![10, 7, 8, 3],
        ..Grid::new(&header, [])
    }
}

pub fn side_by_side(designs: &[Design], units: Units) -> Grid {
    let row = |label: &str, cell: &dyn Fn(&Design) -> Span| {
        [Role::Dim.span(label)]
            .into_iter()
            .chain(designs.iter().map(cell))
            .collect::<Vec<Span>>()
    };
    let mut rows = vec![row("Range", &|design| short_name(design).into())];
    let is_known = |key: &Key| designs.iter().any(|design| design.get(*key).is_some());
    for key in COMPARED.into_iter().filter(is_known) {
        rows.push(row(key.label(crate::catalogue::Family::V), &|design| {
            design.shown(units).value(key).unwrap_or_default().into()
        }));
    }
    rows.push(row("Findings", &|design| {
        if design.chief_fault().is_some() {
            fault_cell(design)
        } else {
            Role::Ok.span("✓ sound")
        }
    }));
    let header = [String::new()].into_iter().chain(
        designs
            .iter()
            .map(|design| format!(">{}", design.belt().unwrap_or_default())),
    );
    Grid {
        header: header.collect(),
        rows,
        optional: Vec::new(),
    }
}
