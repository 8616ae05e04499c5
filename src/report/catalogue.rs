//! The catalogues' data, for looking at.

use serde_json::{Value, json};

use super::document::{Block, Grid, Role, heading};
use crate::catalogue::{
    Catalogue, Catalogues, Correction, Procedure, Section, Table, common, machines,
};
use crate::json::{FORMAT, number};

pub fn list(catalogues: &Catalogues) -> Vec<Block> {
    let row = |catalogue: &Catalogue| {
        vec![
            catalogue.range.id.clone(),
            catalogue.range.family().key().into(),
            catalogue.range.sections.join(" "),
            catalogue.range.description.clone(),
        ]
    };
    vec![Block::Grid(Grid::new(
        &["Catalogue", "Family", "Sections", ""],
        catalogues.iter().map(row),
    ))]
}

pub fn list_json(catalogues: &Catalogues) -> Value {
    let entry = |catalogue: &Catalogue| {
        let range = &catalogue.range;
        json!({
            "id": range.id,
            "name": range.name,
            "description": range.description,
            "family": range.family().key(),
            "procedure": range.procedure(),
            "publication": range.publication,
            "edition": range.edition,
            "sections": range.sections,
        })
    };
    json!({ "format": FORMAT, "catalogues": catalogues.iter().map(entry).collect::<Value>() })
}

pub fn machine_list() -> Vec<Block> {
    let row = |machine: &machines::Machine| {
        let [small, large] =
            [Some(0.0), None].map(|power| machine.class(Procedure::ContitechV, power).name);
        let duty = if small == large {
            small.into()
        } else {
            format!("{small}; above {} kW {large}", machines::get().class_step)
        };
        vec![machine.key.clone(), machine.name.clone(), duty]
    };
    vec![Block::Grid(Grid::new(
        &["Key", "Machine", "Duty at ContiTech"],
        machines::get().machines.iter().map(row),
    ))]
}

pub fn machines_json() -> Value {
    let entries = machines::get()
        .machines
        .iter()
        .map(|machine| json!({ "key": machine.key, "name": machine.name }));
    json!({ "format": FORMAT, "machines": entries.collect::<Value>() })
}

fn whole(name: &str, table: &Table) -> [Block; 2] {
    let captions: Vec<String> = table
        .corner
        .iter()
        .map(String::as_str)
        .chain(table.columns.iter().map(|label| &*label.text))
        .map(|caption| format!(">{caption}"))
        .collect();
    let row = |row: usize| {
        table
            .row_labels(row)
            .into_iter()
            .chain(table.written_cells(row))
            .map(str::to_owned)
            .collect()
    };
    let grid = Grid {
        header: captions,
        ..Grid::new(&[], (0..table.rows.len()).map(row))
    };
    [
        heading(&format!("{} ({})", name.replace('_', " "), table.source)),
        Block::Grid(grid),
    ]
}

fn tables(tables: Vec<(&str, &Table)>) -> impl Iterator<Item = Block> {
    tables
        .into_iter()
        .filter(|(_, table)| !table.is_empty())
        .flat_map(|(name, table)| whole(name, table))
}

pub fn range(catalogue: &Catalogue) -> Vec<Block> {
    let range = &catalogue.range;
    let about = format!(
        "{}. Sections {}. From {}; edition: {}.",
        range.description,
        range.sections.join(", "),
        range.publication,
        range.edition
    );
    [Block::Title(range.name.clone()), Role::Text.text(about)]
        .into_iter()
        .chain(tables(range.tables()))
        .collect()
}

/// JSON key, unit and value of the figures that a section has.
fn figures(section: &Section) -> Vec<(&'static str, &'static str, f64)> {
    let size = if section.reference_width.is_some() {
        "teeth"
    } else {
        "mm"
    };
    let figures = [
        ("top_width", "mm", section.top_width),
        (
            "pitch",
            "mm",
            Some(section.pitch).filter(|pitch| *pitch > 0.0),
        ),
        ("height", "mm", Some(section.height)),
        ("mass", "kg/m", Some(section.mass)),
        ("min_size", size, Some(section.min_size)),
        ("max_speed", "m/s", section.max_speed),
        ("max_flex_frequency", "Hz", section.max_flex_frequency),
        ("reference_width", "mm", section.reference_width),
    ];
    figures
        .into_iter()
        .filter_map(|(key, unit, value)| Some((key, unit, value?)))
        .collect()
}

pub fn section(section: &Section) -> Vec<Block> {
    let pairs = figures(section)
        .into_iter()
        .map(|(key, unit, value)| (key.replace('_', " "), format!("{value} {unit}")));
    let names: Vec<String> = section
        .stock
        .iter()
        .map(|stock| {
            format!(
                "{}{}",
                crate::units::decimals(stock.length, 2),
                if stock.starred { "*" } else { "" }
            )
        })
        .collect();
    let starred = section
        .lengths
        .starred
        .as_ref()
        .map(|meaning| format!(" (* {meaning})"))
        .unwrap_or_default();
    let unit = if section.rating_unit.per_kilowatt() > 1.0 {
        "W"
    } else {
        "kW"
    };
    let ratings = if section.rating().domain().is_none() {
        "Our edition has no ratings for this section.".into()
    } else {
        format!("Ratings are in {unit}.")
    };
    let mut blocks = vec![
        Block::Title(section.title()),
        Role::Dim.text(format!(
            "{}, {}. {ratings}",
            section.range.publication, section.source
        )),
        Block::Pairs(pairs.collect()),
        heading(&format!("stock lengths in mm ({})", section.lengths.source)),
        Role::Text.text(names.join(" ") + &starred),
    ];
    blocks.extend(formulas(section));
    blocks.extend(tables(section.tables()));
    let corrections = section_corrections(section);
    blocks.extend((!corrections.is_empty()).then(|| heading("departures from the print")));
    blocks.extend(corrections.into_iter().map(|(place, correction)| {
        Block::Item(Role::Dim.span("-"), format!("{place}, {correction}"))
    }));
    blocks
}

fn formulas(section: &Section) -> Vec<Block> {
    let publication = &section.range.publication;
    let mut blocks = Vec::new();
    if let Some(formula) = &section.formula {
        let written = &formula.written;
        let between = |[least, most]: [f64; 2]| format!("{least} to {most}");
        let mut pairs = vec![("form".to_owned(), written.form.clone())];
        pairs.extend(
            written
                .constants
                .iter()
                .map(|(name, value)| (name.clone(), value.to_string())),
        );
        pairs.extend(written.supplements.iter().map(|[from, per_speed]| {
            (
                format!("ratios from {from}"),
                format!("add {per_speed} kW for each 1000 rpm"),
            )
        }));
        pairs.push(("sizes".into(), between(written.sizes)));
        pairs.push(("rpm".into(), between(written.speeds)));
        pairs.extend(
            written
                .max_belt_speed
                .map(|most| ("belt speed".into(), format!("up to {most} m/s"))),
        );
        blocks.extend([
            heading("rating formula"),
            Block::Pairs(pairs),
            Role::Dim.text(formula.citation(publication)),
        ]);
    }
    if let Some(formula) = &section.length_formula {
        let source = Role::Dim.text(formula.citation(publication));
        blocks.extend([
            heading("length factor"),
            Role::Text.text(formula.write("L")),
            source,
        ]);
    }
    blocks
}

pub fn section_json(section: &Section) -> Value {
    let (ratings, supplements) = (&section.ratings, &section.supplements);
    let kilowatts = |power: f64| power / section.rating_unit.per_kilowatt();
    let rating = |([size, ratio, speed], power): ([usize; 3], f64)| {
        json!({
            "size": number(ratings.sizes[size]),
            "speed": number(ratings.speeds[speed]),
            "ratio": ratings.ratios.get(ratio),
            "power": kilowatts(power),
        })
    };
    let cells = (0..supplements.rows.len())
        .flat_map(|row| (0..supplements.columns.len()).map(move |column| (row, column)));
    let supplement = |(row, column): (usize, usize)| {
        let power = kilowatts(supplements.cell(row, column)?);
        Some(json!({
            "speed": number(supplements.rows[row].number),
            "from_ratio": supplements.columns[column].number,
            "power": power,
        }))
    };
    let mut value = json!({
        "format": FORMAT,
        "catalogue": section.range.id,
        "section": section.name,
        "publication": section.range.publication,
    });
    for (key, _, figure) in figures(section) {
        value[key] = number(figure);
    }
    if let Some(formula) = &section.formula {
        value["formula"] = json!(formula.written);
    }
    if let Some(formula) = &section.length_formula {
        value["length_formula"] = json!(formula);
    }
    value["ratings"] = ratings.points().map(rating).collect();
    value["supplements"] = cells.filter_map(supplement).collect();
    value["lengths"] = section
        .stock
        .iter()
        .map(|stock| number((stock.length * 1e6).round() / 1e6))
        .collect();
    value["corrections"] = section_corrections(section)
        .into_iter()
        .map(|(_, correction)| json!(correction))
        .collect();
    value
}

fn in_tables<'a>(
    tables: Vec<(&str, &'a Table)>,
) -> impl Iterator<Item = (&'a str, &'a Correction)> {
    let own = tables
        .into_iter()
        .filter(|(_, table)| table.inherited_from.is_none());
    own.flat_map(|(_, table)| {
        table
            .corrections
            .iter()
            .map(|correction| (table.source.as_str(), correction))
    })
}

fn section_corrections(section: &Section) -> Vec<(&str, &Correction)> {
    let figures = section
        .corrections
        .iter()
        .map(|correction| (section.source.as_str(), correction));
    let lengths = section
        .lengths
        .corrections
        .iter()
        .map(|correction| (section.lengths.source.as_str(), correction));
    figures
        .chain(lengths)
        .chain(in_tables(section.tables()))
        .collect()
}

/// Every departure from the print, range by range.
pub fn errata(catalogues: &Catalogues) -> Vec<Block> {
    let mut blocks = vec![
        Block::Title("Departures from the print".into()),
        Role::Text.text(
            "Each entry names section, table, row and column. The command \"beltwright catalogue \
             errata\" prints this list.",
        ),
    ];
    let of_ranges = catalogues
        .iter()
        .map(|catalogue| (catalogue.range.name.as_str(), errata_of(catalogue)));
    for (title, errata) in of_ranges.chain([("Grooves", errata_of_grooves())]) {
        if !errata.is_empty() {
            blocks.push(heading(title));
            blocks.extend(errata);
        }
    }
    blocks
}

fn errata_of(catalogue: &Catalogue) -> Vec<Block> {
    let mut errata = Vec::new();
    for correction in &catalogue.range.corrections {
        errata.push(erratum("", "", correction));
    }
    for (table, correction) in in_tables(catalogue.range.tables()) {
        errata.push(erratum("", table, correction));
    }
    for section in catalogue.sections() {
        for (table, correction) in section_corrections(section) {
            errata.push(erratum(&section.name, table, correction));
        }
    }
    errata
}

fn errata_of_grooves() -> Vec<Block> {
    let mut errata = Vec::new();
    for (name, groove) in &common::get().grooves {
        for correction in &groove.corrections {
            errata.push(erratum(name, &groove.source, correction));
        }
    }
    errata
}

fn erratum(section: &str, table: &str, correction: &Correction) -> Block {
    let mut place = vec![section, table, &correction.row, &correction.column];
    place.retain(|part| !part.is_empty());
    let text = format!(
        "{}: printed {}; used {}. {}",
        place.join(", "),
        correction.printed,
        correction.used,
        correction.reason
    );
    Block::Item(Role::Dim.span("-"), text)
}
