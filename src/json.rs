//! Results as JSON. Numbers are metric and unrounded, and the keys are a promise to scripts.

use serde_json::{Map, Value, json};

use crate::catalogue::Cell;
use crate::engine::drive::arrangement;
use crate::engine::geometry::layout::Layout;
use crate::engine::{Design, Finding, Key, Origin, Place, Traced};
use crate::job::Field;
use crate::text::ascii::Glyphs;
use crate::units::Units;

pub const FORMAT: u32 = 1;

/// The values of each pulley of a layout, and of the span that leaves it.
const STATION_VALUES: [(&str, Key); 14] = [
    ("diameter", Key::PathDiameter),
    ("wrap", Key::Wrap),
    ("span", Key::Span),
    ("speed", Key::ShaftSpeed),
    ("power", Key::Power),
    ("teeth_in_mesh", Key::TeethInMesh),
    ("count_required", Key::CountRequired),
    ("width_factor_required", Key::WidthFactorRequired),
    ("span_frequency", Key::Frequency),
    ("deflection", Key::Deflection),
    ("span_tension", Key::SpanTension),
    ("hub_load", Key::HubLoad),
    ("hub_direction", Key::HubDirection),
    ("hub_load_at_rest", Key::HubLoadAtRest),
];

/// A whole number is written without a decimal point.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        json!(value as i64)
    } else {
        json!(value)
    }
}

pub fn finding(level: &str, code: &str, message: &str) -> Value {
    json!({ "level": level, "code": code, "message": message })
}

pub fn findings(findings: &[Finding]) -> Value {
    findings
        .iter()
        .map(|found| finding(found.level.name(), found.code(), &found.message()))
        .collect()
}

impl Design {
    /// The object that `beltwright design --format json` prints, on one line.
    pub fn to_json(&self) -> String {
        text(&design(self), false, Glyphs::Unicode)
    }
}

pub fn design(design: &Design) -> Value {
    let known = design
        .values()
        .map(|(key, value)| (key.to_owned(), number(value)));
    let pulleys = design
        .pulleys()
        .into_iter()
        .map(|pulley| pulley.designation().to_owned());
    let mut value = json!({
        "format": FORMAT,
        "ok": design.is_sound(),
        "name": design.job.text(Field::Name),
        "catalogue": design.catalogue(),
        "section": design.section(),
        "family": design.section.as_ref().map(|section| section.family().key()),
        "belt": design.belt(),
        "belt_inch": design.inch_belt(),
        "pulleys": pulleys.collect::<Value>(),
        "values": known.collect::<Map<String, Value>>(),
        "findings": findings(design.findings()),
        "steps": steps(design),
    });
    for field in [Field::Notes, Field::MeasuredOn] {
        if let Some(text) = design.job.text(field) {
            value[field.key()] = json!(text);
        }
    }
    if let Some(change) = design.change {
        value["change"] = json!(change.key());
    }
    if let Some(is_in_stores) = design.stages.is_in_stores {
        value["in_stores"] = json!(is_in_stores);
    }
    if let Some(layout) = design.layout()
        && !design.pulley_workings.is_empty()
    {
        value["layout"] =
            json!({ "length": layout.path_length, "pulleys": stations(design, layout) });
    }
    value
}

/// With the kWh that it saves in a year against the drive that it cures, where that is known.
#[cfg(feature = "cli")]
pub fn cure(cure: &Design, failing: &Design) -> Value {
    let mut value = design(cure);
    if let Some(saved) = failing
        .section
        .as_ref()
        .and_then(|old| cure.energy_saved_against(old))
    {
        value["energy_saved"] = number(saved.round());
    }
    value
}

fn stations(design: &Design, layout: &Layout) -> Vec<Value> {
    let names = arrangement::own_names(&design.job);
    let mut stations = Vec::new();
    for (place, working) in design.pulley_workings.iter().enumerate() {
        let [x, y] = layout.stations[place].axis;
        let mut value = json!({
            "name": names[place],
            "x": number(x),
            "y": number(y),
            "turns": layout.turn(place).name(),
            "decides": design.deciding_pulley() == Some(place),
        });
        for (name, key) in STATION_VALUES {
            if let Some(figure) = working.get(key) {
                value[name] = number(figure);
            }
        }
        value["steps"] = steps(working);
        stations.push(value);
    }
    stations
}

fn steps(design: &Design) -> Value {
    let step = |values: &[Traced]| {
        let name = values
            .first()
            .map(|first| first.key.step().name(design.family()));
        let values: Value = values.iter().map(|value| traced(design, value)).collect();
        json!({ "step": name, "values": values })
    };
    let is_same_step = |left: &Traced, right: &Traced| left.key.step() == right.key.step();
    design.trace().chunk_by(is_same_step).map(step).collect()
}

fn place(place: Place) -> String {
    match place {
        Place::Drive => "drive".into(),
        Place::Pulley(index) => format!("pulley {}", index + 1),
        Place::Span(index) => format!("span {}", index + 1),
    }
}

fn traced(design: &Design, traced: &Traced) -> Value {
    let text = |text: String| Some(text).filter(|text| !text.is_empty());
    let corrections = design.corrections(traced).into_iter();
    let mut entry = json!({
        "key": traced.key.name(),
        "place": place(traced.place),
        "symbol": traced.key.symbol(design.procedure()),
        "value": number(traced.value),
        "unit": traced.key.quantity().unit(Units::Metric).0,
        "formula": text(design.in_symbols(&traced.formula)),
        "numbers": text(design.in_numbers(&traced.formula)).or(traced.interpolation()),
        "remark": text(design.in_words(&traced.remark, Units::Metric)),
        "source": design.source(traced),
        "corrections": corrections.map(ToString::to_string).collect::<Value>(),
    });
    if let Origin::Table(table, reading) = &traced.origin {
        let cell = |cell: Cell| {
            json!({
                "row": table.row_labels(cell.row).join(" "),
                "column": &*table.columns[cell.column].text,
                "value": table.cell(cell.row, cell.column),
                "weight": cell.weight,
            })
        };
        entry["cells"] = reading.cells().map(cell).collect();
    }
    entry
}

/// Escapes what a terminal would act on, and under `--ascii` all that is not ASCII. A parser reads
/// the same text.
pub fn text(value: &Value, pretty: bool, glyphs: Glyphs) -> String {
    let written = if pretty {
        format!("{value:#}")
    } else {
        value.to_string()
    };
    let is_plain = |c: char| {
        c == '\n'
            || (!crate::text::is_unprintable(c) && (c.is_ascii() || glyphs == Glyphs::Unicode))
    };
    if written.chars().all(is_plain) {
        return written;
    }
    let escape = |c: char| {
        if is_plain(c) {
            c.to_string()
        } else {
            c.encode_utf16(&mut [0; 2])
                .iter()
                .map(|unit| format!("\\u{unit:04x}"))
                .collect()
        }
    };
    written.chars().map(escape).collect()
}
