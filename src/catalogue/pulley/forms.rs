//! The forms in which pulleys are marked. Each must match the whole text.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

use super::adjustable::Adjustable;
use super::{MarkedSize, PulleyMarking};
use crate::catalogue::marking::{Meaning, meaning_of};
use crate::catalogue::sheaves::{self, ListedAdjustable};
use crate::units::read::read as read_quantity;
use crate::units::{INCH, Quantity};

/// A form's answer: `None` where the text is not of this form after all.
type Read = Option<Result<PulleyMarking, String>>;
type FormReader = fn(&Captures, f64) -> Read;

/// In inches. Two numbers further apart are no range of one sheave.
const WIDEST_RANGE: f64 = 3.0;

/// Shorthands within the patterns.
const PARTS: [(&str, &str); 8] = [
    ("%metric", "(?<section>SP[ZABC]|XP[ZABC]|P[HJKLM])"),
    (
        "%pitch",
        r"(?<section>MXL|XL|XXH|XH|L|H|(?:[235]M?|8M|14M)GT|[235]MR|GT[235]|S?(?:3|5|8|14|20)M|A?T(?:2\.5|3|5|10|20))",
    ),
    ("%size", r"(?<size>\d+(?:\.\d+)?)"),
    ("%grooves", r"(?<grooves>\d{1,2})"),
    // A maker's code for a timing pulley's flanges, hub or metal.
    ("%build", r"(?:[ -]\d{1,2}[A-Z]{1,3}\d?|[ -]?[A-Z]{1,3})?"),
    // Of an adjustable sheave: a datum diameter, or how far it is open.
    (
        "%setting",
        r"(?: (?:AT )?(?<turns>\d(?:\.\d| ?1/2)?) TURNS? OPEN| ?(?:AT|@) ?(?<size>\d.*))?",
    ),
    // A taper bush, or a bore.
    (
        "%bush",
        r"(?:[ /-]*(?:TB|TL)?[ -]*(?:1008|1108|121[05]|1310|161[05]|2012|2517|30[23]0|35[23]5|40[34]0|45[34]5|50[45]0))?(?: ?BORE \d+(?: ?MM)?)?",
    ),
    (
        "%bore",
        r#"(?:[ -]?(?:H|SH|SDS?|SK|SF|JA|[EFJMNRB]|[PQR]\d?))?(?: ?[X-] ?\d+(?:[ -]\d+)?/\d+ ?(?:"|IN)?| ?X ?\d(?:\.\d+)? ?(?:"|IN)?)?"#,
    ),
];

const FORMS: [(&str, FormReader); 20] = [
    (
        r"(?<kind>OD|PD|DD|DA|DW|FLAT)[ :=]*(?<size>\d.*)",
        by_diameter,
    ),
    (
        r"(?<size>\d.*?) ?(?<kind>OD|PD|DD|OUTSIDE|DATUM)",
        by_diameter,
    ),
    (
        r"(?<name>(?<grooves>\d)?[ -]?M?(?<series>V[PLM])[ -]?(?<number>\d{2,3})(?:[BC](?<top>\d+)[PQ]?)?%bore)%setting",
        adjustable,
    ),
    (
        r"(?<name>(?<least>\d{1,2}\.\d+) ?(?:-|TO) ?(?<most>\d{1,2}\.\d+)(?: ?IN)?)%setting",
        adjustable,
    ),
    (
        r"(?<grooves>\d)?[ -]?(?<section>AK|BK)[ -]?(?<size>\d{2,3})%bore",
        light_sheave,
    ),
    (
        r"%grooves[ /-]?(?<section>B5V|TB|TC|B|C)[ -]?(?<size>\d{2,3}|\d{1,2}\.\d)%bore",
        classical_sheave,
    ),
    (
        r"%grooves[ -]?MV(?<section>[BC])[ -]?(?<size>\d{2,3})%bore",
        classical_sheave,
    ),
    (
        r"(?<section>8M|14M)X[ -](?<size>\d+)S[ -](?<width>\d{2,3})%bush",
        poly_chain_sprocket,
    ),
    (
        r"P%grooves (?<section>[A-Z0-9]+) %size%bush",
        own_designation,
    ),
    (
        r"(?:%grooves[ /-]?)?(?<section>[358]V)X?-?%size%bore",
        narrow_sheave,
    ),
    (
        r"%grooves[ /-](?<section>[358]V)X? %size%bore",
        narrow_sheave,
    ),
    (r"P?%grooves[ X-]*%metric[ -]?%size%bush", metric),
    (r"%metric[ -]?%size(?: ?[X/ -] ?%grooves)?%bush", metric),
    (r"%metric[ -]?%grooves ?[X/ -] ?%size%bush", metric),
    (r"%size[ X-]*%metric(?:[ X-]*%grooves)?%bush", metric),
    (r"%size ?[X/-] ?%grooves[ -]*%metric%bush", metric),
    (r"\d+ ?%pitch ?/ ?(?<size>\d+)(?:-[02])?", toothed),
    (
        r"(?:P|TL)?[ -]?(?<size>\d+)(?: ?(?:T|Z|TEETH) )?[ -]?%pitch(?:[ -]?(?<width>\d{1,3}(?:\.\d)?)%build)?(?:[ -]?F)?%bush",
        toothed,
    ),
    (
        r"(?:%pitch[ -]+)?(?<size>\d+) ?(?:T|Z|TEETH|TOOTH)",
        toothed,
    ),
    (
        r"(?<section>[ZABC]X?|D|E|[358]VX?) %size(?: ?[X/] ?%grooves)?%bush",
        metric,
    ),
];

/// Words of pulley names that say nothing of the size.
const PLAIN_WORDS: [&str; 16] = [
    "GROOVE",
    "GROOVES",
    "RILLEN",
    "RILLIG",
    "GORGES",
    "CANALES",
    "PBT",
    "TAPER",
    "TAPERLOCK",
    "TAPER-LOCK",
    "LOCK",
    "BUSH",
    "QD",
    "V-PULLEY",
    "V-BELT",
    "DIN2211",
];

static PATTERNS: LazyLock<Vec<(Regex, FormReader)>> = LazyLock::new(|| {
    let compiled = |(pattern, form): (&str, FormReader)| {
        let pattern = PARTS
            .iter()
            .fold(pattern.to_owned(), |pattern, (name, part)| {
                pattern.replace(name, part)
            });
        Some((Regex::new(&format!("^(?:{pattern})$")).ok()?, form))
    };
    FORMS.into_iter().filter_map(compiled).collect()
});

pub fn read(text: &str, bare_unit: f64) -> Read {
    let text = normalised(text);
    PATTERNS
        .iter()
        .find_map(|(pattern, form)| form(&pattern.captures(&text)?, bare_unit))
}

fn normalised(text: &str) -> String {
    let text = text
        .to_uppercase()
        .replace(['×', '*'], "X")
        .replace('½', " 1/2")
        .replace('–', "-")
        .replace("DIN 2211", "")
        .replace("-GROOVE", " GROOVE")
        .replace("-RILLIG", " RILLIG")
        .replace(", ", " ")
        .replace(',', ".");
    let says_nothing = |word: &&str| {
        *word != "SK"
            && (PLAIN_WORDS.contains(word)
                || meaning_of(word).is_some_and(|meaning| {
                    meaning.names_kind() || matches!(meaning, Meaning::Plain | Meaning::Pulley)
                }))
    };
    let words = text.split_whitespace().filter(|word| !says_nothing(word));
    let text = words.collect::<Vec<_>>().join(" ");
    text.trim_start_matches("TB ")
        .trim_start_matches('-')
        .replace("O.D.", "OD")
        .replace("P.D.", "PD")
}

fn text<'a>(found: &'a Captures, name: &str) -> Option<&'a str> {
    found.name(name).map(|part| part.as_str())
}

fn marked(found: &Captures, section: Option<&str>, size: MarkedSize) -> Read {
    let grooves = text(found, "grooves").and_then(|grooves| grooves.parse().ok());
    (grooves != Some(0)).then(|| {
        Ok(PulleyMarking {
            section: section.map(str::to_owned),
            grooves,
            ..PulleyMarking::of(size)
        })
    })
}

fn length(text: &str, bare_unit: f64) -> Result<f64, String> {
    let parsed = read_quantity(text, Quantity::Length, bare_unit)?;
    if parsed.as_thousands.is_some() && parsed.unit_size == 1.0
        || !(3.0..=10_000.0).contains(&parsed.value)
    {
        return Err("Give the pulley's size with its unit, from 3 to 10000 mm.".into());
    }
    Ok(parsed.value)
}

fn by_diameter(found: &Captures, bare_unit: f64) -> Read {
    let kind = match text(found, "kind")? {
        "OD" | "DA" | "OUTSIDE" => MarkedSize::Outside,
        "FLAT" => MarkedSize::Flat,
        "PD" => MarkedSize::Pitch,
        _ => MarkedSize::Datum,
    };
    Some(
        length(text(found, "size")?, bare_unit)
            .map(kind)
            .map(PulleyMarking::of),
    )
}

fn adjustable(found: &Captures, _: f64) -> Read {
    let number = |name: &str| text(found, name)?.parse::<f64>().ok();
    let in_tenths = |name: &str| Some(number(name)? / 10.0);
    let range = in_tenths("number")
        .zip(in_tenths("top"))
        .or(number("least").zip(number("most")));
    if range.is_some_and(|(least, most)| least >= most || most - least > WIDEST_RANGE) {
        return None;
    }
    let is_it = |listed: &&ListedAdjustable| {
        Some(&*listed.series) == text(found, "series") && Some(listed.number) == number("number")
    };
    let mut sheave = Adjustable {
        name: text(found, "name")?.trim().to_owned(),
        setting: None,
        marked_range: range.map(|(least, most)| [least * INCH, most * INCH]),
        listed: if range.is_none() {
            sheaves::get().adjustable.iter().find(is_it)
        } else {
            None
        },
        rim: in_tenths("number").map(|inches| inches * INCH),
    };
    match setting(found, &sheave).transpose() {
        Ok(setting) => sheave.setting = setting,
        Err(message) => return Some(Err(message)),
    }
    // The diameter for so many turns is that of one kind of belt.
    let seat = if text(found, "turns").is_some() {
        sheave.seat_of_turns()
    } else {
        None
    };
    marked(found, seat, MarkedSize::Adjustable(sheave))
}

fn setting(found: &Captures, sheave: &Adjustable) -> Option<Result<f64, String>> {
    if let Some(turns) = text(found, "turns") {
        let turns = turns.replace(' ', "").replace("1/2", ".5").parse().ok()?;
        return Some(sheave.at_turns_open(turns));
    }
    let size = text(found, "size")?;
    // These sheaves are a few inches across, so a small bare number is inches.
    let is_inches = size.parse().is_ok_and(|size: f64| size < 20.0);
    Some(length(size, if is_inches { INCH } else { 1.0 }))
}

fn sheave(found: &Captures, series: &'static str, datum: f64, outside: Option<f64>) -> Read {
    let mut seats = vec![(series, datum * INCH)];
    seats.extend((series == "B").then(|| ("A", (datum - sheaves::get().a_below_b) * INCH)));
    let size = MarkedSize::Sheave {
        outside: outside.map(|outside| outside * INCH),
        seats,
    };
    let one_if_silent = |pulley: PulleyMarking| PulleyMarking {
        grooves: pulley.grooves.or(Some(1)),
        ..pulley
    };
    Some(marked(found, Some(series), size)?.map(one_if_silent))
}

fn light_sheave(found: &Captures, _: f64) -> Read {
    let (kind, number) = (text(found, "section")?, text(found, "size")?.parse().ok()?);
    let Some([outside, datum]) = sheaves::get().light_diameters(kind, number) else {
        return Some(Err(format!(
            "Our list has no {kind} sheave of this number. Measure it over the rim, and write it \
             like 3.5 in OD."
        )));
    };

    sheave(
        found,
        if kind == "AK" { "A" } else { "B" },
        datum,
        Some(outside),
    )
}

fn classical_sheave(found: &Captures, _: f64) -> Read {
    let (kind, size) = (text(found, "section")?, text(found, "size")?);
    // With spaces, `3 B 200` may as well be 200 mm.
    if found[0].contains(&format!(" {size}")) && size.len() == 3 && !size.contains('.') {
        return Some(Err(format!(
            "That may be {size} mm or tenths of an inch. Write P{0} {kind} {size} for mm, or \
             {0}{kind}{size} for a sheave.",
            text(found, "grooves")?
        )));
    }
    let datum = size.parse::<f64>().ok()? / if size.contains('.') { 1.0 } else { 10.0 };
    let series = if kind.ends_with('C') { "C" } else { "B" };
    let rim = if kind != "B5V" {
        sheaves::get().rims.get(series)
    } else {
        None
    };
    (datum >= 2.0).then(|| sheave(found, series, datum, rim.map(|rim| datum + rim)))?
}

fn narrow_sheave(found: &Captures, _: f64) -> Read {
    let size = text(found, "size")?;
    let inches = match size.parse::<f64>().ok()? {
        written if size.contains('.') => written,
        hundredths if size.len() > 2 => hundredths / 100.0,
        _ => {
            return Some(Err(format!(
                "{size} may be inches or their tenths. Write the outside diameter with its point, \
                 as in 2-3V-8.0."
            )));
        }
    };
    (2.0..=100.0).contains(&inches).then(|| {
        marked(
            found,
            text(found, "section"),
            MarkedSize::Outside(inches * INCH),
        )
    })?
}

fn own_designation(found: &Captures, _: f64) -> Read {
    let section = text(found, "section")
        .filter(|section| !matches!(*section, "MXL" | "XL" | "L" | "H" | "XH" | "XXH"))?;
    let diameter = text(found, "size")?
        .parse()
        .ok()
        .filter(|diameter| (3.0..=10_000.0).contains(diameter))?;
    marked(found, Some(section), MarkedSize::Datum(diameter))
}

fn metric(found: &Captures, _: f64) -> Read {
    let (section, diameter): (_, f64) =
        (text(found, "section")?, text(found, "size")?.parse().ok()?);
    let least = if section.starts_with('P') { 9.0 } else { 37.0 };
    let grooves: f64 = text(found, "grooves")
        .and_then(|grooves| grooves.parse().ok())
        .unwrap_or(0.0);
    // Anything larger is a belt's length in the wrong place.
    ((least..=2000.0).contains(&diameter) && grooves < diameter)
        .then(|| marked(found, Some(section), MarkedSize::Datum(diameter)))?
}

fn toothed(found: &Captures, _: f64) -> Read {
    let teeth = text(found, "size")?
        .parse()
        .ok()
        .filter(|teeth| (6..=500).contains(teeth))?;
    let section = text(found, "section");
    let is_inch = section.is_some_and(|section| section.ends_with(['L', 'H']));
    let width = text(found, "width").and_then(|width| width.parse::<f64>().ok());
    Some(Ok(PulleyMarking {
        section: section.map(str::to_owned),
        width: width.map(|width| if is_inch { width * INCH / 100.0 } else { width }),
        ..PulleyMarking::of(MarkedSize::Teeth(teeth))
    }))
}

/// Reads a Poly Chain sprocket, such as `8MX-30S-21`.
fn poly_chain_sprocket(found: &Captures, bare_unit: f64) -> Read {
    let section = format!("{}GT", text(found, "section")?);
    Some(toothed(found, bare_unit)?.map(|pulley| PulleyMarking {
        section: Some(section),
        ..pulley
    }))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_pattern_compiles() {
        assert_eq!(super::PATTERNS.len(), super::FORMS.len());
    }
}
