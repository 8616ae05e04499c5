//! Numbers as people type them: `7,5 kW`, `4 3/16 in`, `1 450 1/min`.

use super::pair::{Fraction, halves};
use super::trimmings::without_trimmings;
use super::{FOOT, HORSEPOWER, INCH, POUND, POUND_FORCE, Quantity, Units};
use crate::text::{listed, quoted};

/// Each unit's spellings in lower case, and its size in the metric unit. The first spelling is for
/// messages.
const UNITS: &[(Quantity, &[&str], f64)] = &[
    (Quantity::Power, &["kW", "kw", "kilowatt", "kilowatts"], 1.0),
    (Quantity::Power, &["W", "w", "watt", "watts"], 0.001),
    (Quantity::Power, &["hp", "bhp", "h.p."], HORSEPOWER),
    (Quantity::Power, &["PS", "ps", "cv"], 0.735_498_75),
    (
        Quantity::Torque,
        &["Nm", "nm", "n·m", "n.m", "n*m", "n-m", "n m"],
        1.0,
    ),
    (Quantity::Torque, &["kNm", "knm"], 1000.0),
    (
        Quantity::Torque,
        &[
            "lbf ft", "lbf·ft", "lbf*ft", "lb ft", "lb-ft", "lbft", "ft lb", "ft-lb", "ft lbf",
        ],
        POUND_FORCE * FOOT,
    ),
    (
        Quantity::Torque,
        &["lbf in", "lbf·in", "lb in", "lb-in", "in lb", "in-lb"],
        POUND_FORCE * INCH / 1000.0,
    ),
    (
        Quantity::Speed,
        &[
            "rpm", "r.p.m.", "r/min", "u/min", "rev/min", "tr/min", "upm",
        ],
        1.0,
    ),
    (
        Quantity::Speed,
        &["1/min", "/min", "min-1", "min^-1", "min⁻¹"],
        1.0,
    ),
    (Quantity::Length, &["mm"], 1.0),
    (Quantity::Length, &["cm"], 10.0),
    (Quantity::Length, &["m"], 1000.0),
    (
        Quantity::Length,
        &["in", "in.", "inch", "inches", "\"", "''", "″", "”", "“"],
        INCH,
    ),
    (Quantity::Length, &["ft", "feet"], FOOT * 1000.0),
    (Quantity::BeltSpeed, &["m/s"], 1.0),
    (
        Quantity::Angle,
        &["deg", "°", "º", "degree", "degrees"],
        1.0,
    ),
    (Quantity::Force, &["N", "n", "newton"], 1.0),
    (Quantity::Force, &["daN", "dan"], 10.0),
    (Quantity::Force, &["kN", "kn"], 1000.0),
    (Quantity::Force, &["lbf", "lb", "lbs"], POUND_FORCE),
    (Quantity::Force, &["kgf", "kp", "kg"], 9.806_65),
    (Quantity::Frequency, &["Hz", "hz", "1/s"], 1.0),
    (Quantity::Percent, &["%", "percent"], 1.0),
    (
        Quantity::Hours,
        &["h", "hr", "hrs", "hour", "hours", "h/d", "h/day"],
        1.0,
    ),
    (
        Quantity::Temperature,
        &["°C", "°c", "ºc", "c", "degc", "deg c", "℃"],
        1.0,
    ),
    (Quantity::MassPerLength, &["kg/m"], 1.0),
    (Quantity::MassPerLength, &["g/m"], 0.001),
    (Quantity::MassPerLength, &["lb/ft"], POUND / FOOT),
];

/// It is no multiple of a degree Celsius, so it has no place among the units.
const FAHRENHEIT: [&str; 6] = ["°f", "ºf", "f", "degf", "deg f", "℉"];

/// What a text may mean, in the metric unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parsed {
    pub value: f64,
    /// The other meaning of `1.450` or `1,450`, where the mark groups thousands.
    pub as_thousands: Option<f64>,
    /// The size of the unit that it was written in.
    pub unit_size: f64,
}

/// The size of a named unit, if it measures this quantity.
#[cfg(feature = "cli")]
pub fn unit_size(name: &str, quantity: Quantity) -> Option<f64> {
    let name = name.trim().to_lowercase();
    find_unit(&name)
        .or_else(|| find_unit(&name.replace(' ', "")))
        .filter(|(measures, _)| *measures == quantity)
        .map(|(_, size)| size)
}

#[cfg(feature = "cli")]
pub fn is_unit(name: &str) -> bool {
    find_unit(&name.to_lowercase()).is_some()
}

fn find_unit(name: &str) -> Option<(Quantity, f64)> {
    UNITS
        .iter()
        .find(|(_, names, _)| names.contains(&name))
        .map(|(quantity, _, size)| (*quantity, *size))
}

/// What to write instead of a wrong unit.
pub fn unit_advice(quantity: Quantity) -> String {
    let names = UNITS
        .iter()
        .filter(|(measures, ..)| *measures == quantity)
        .map(|(_, names, _)| names[0]);
    match listed(names, "or") {
        none if none.is_empty() => "Give a plain number.".into(),
        names => format!("Use {names}."),
    }
}

/// Reads a number with an optional unit. A bare number is in a unit of size `bare`.
pub fn read(text: &str, quantity: Quantity, bare: f64) -> Result<Parsed, String> {
    if let Some(plain) = number(text.trim()) {
        return Ok(Parsed::scaled(plain, bare));
    }
    let tidy = tidy(text);
    let figure = without_trimmings(&tidy, quantity);
    let (digits, unit) = split_unit(figure);
    let unit_size = match find_unit(unit) {
        _ if unit.is_empty() => Some(bare),
        Some((measures, size)) if measures == quantity => Some(size),
        _ => None,
    };
    // One character such as ¾ is a fraction of whatever follows it.
    let is_usual = |fraction: &Fraction| {
        text.contains(['½', '¼', '¾']) || fraction.is_usual(unit_size.unwrap_or(bare))
    };
    let fraction = || Some((Fraction::parse(digits).filter(is_usual)?.value(), None));
    let is_fahrenheit = quantity == Quantity::Temperature && FAHRENHEIT.contains(&unit);
    match (number(digits).or_else(fraction), unit_size) {
        (Some(amount), Some(size)) => Ok(Parsed::scaled(amount, size)),
        (Some((degrees, _)), None) if is_fahrenheit => {
            Ok(Parsed::scaled(((degrees - 32.0) / 1.8, None), 1.0))
        }
        (amount, _) => Err(refusal(text, figure, amount.map(|_| unit), quantity)),
    }
}

/// `strange_unit` is what follows a number that was understood.
fn refusal(text: &str, figure: &str, strange_unit: Option<&str>, quantity: Quantity) -> String {
    let text = quoted(text);
    if let Some([first, second]) = two_values(figure, quantity) {
        format!("{text} holds two values. Which one applies here: {first} or {second}?")
    } else if let Some(unit) = strange_unit {
        format!(
            "{} is not a unit for this value. {}",
            quoted(unit),
            unit_advice(quantity)
        )
    } else {
        let example = quantity.with_unit("12.5".into(), Units::Metric);
        format!("{text} is not a number. Write it like {example}.")
    }
}

impl Parsed {
    fn scaled((value, as_thousands): (f64, Option<f64>), unit_size: f64) -> Self {
        Self {
            value: value * unit_size,
            as_thousands: as_thousands.map(|other| other * unit_size),
            unit_size,
        }
    }
}

/// The two values of a text such as `15/18 kW` or `15 kW - 18 kW`, each as it should be written.
fn two_values(tidy: &str, quantity: Quantity) -> Option<[String; 2]> {
    let spelling = |unit: &str| {
        let mut units = UNITS.iter().filter(|(measures, ..)| *measures == quantity);
        units
            .find(|(_, names, _)| names.contains(&unit))
            .map(|(_, names, _)| names[0])
    };
    halves(tidy).find_map(|(first, second)| {
        let halves = [first, second].map(split_unit);
        let [_, (_, last_unit)] = halves;
        let [first, second] = halves.map(|(digits, unit)| {
            number(digits)?;
            match if unit.is_empty() { last_unit } else { unit } {
                "" => Some(digits.to_owned()),
                unit => Some(format!("{digits} {}", spelling(unit)?)),
            }
        });
        Some([first?, second?])
    })
}

fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    for c in text.to_lowercase().chars() {
        match c {
            '½' => tidy.push_str(" 1/2"),
            '¼' => tidy.push_str(" 1/4"),
            '¾' => tidy.push_str(" 3/4"),
            '−' | '–' => tidy.push('-'),
            '’' => tidy.push('\''),
            c => tidy.push(c),
        }
    }
    tidy.trim()
        .trim_start_matches(['ø', '⌀', '±'])
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

fn split_unit(text: &str) -> (&str, &str) {
    if let Some((digits, unit)) = text
        .rsplit_once(' ')
        .filter(|(_, unit)| unit.starts_with("1/") && find_unit(unit).is_some())
    {
        return (digits, unit);
    }
    let is_number_mark = |c: char| c.is_ascii_digit() || " .,'/+-".contains(c);
    let exponent_at = |at: usize| {
        text[at..]
            .strip_prefix('e')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
    };
    let end = text
        .char_indices()
        .find(|(at, c)| !is_number_mark(*c) && !exponent_at(*at))
        .map_or(text.len(), |(at, _)| at);
    let digits = text[..end].trim_end_matches([' ', '/', '\'']);
    (digits, text[digits.len()..].trim())
}

/// A number without a unit, and its other reading where it has one.
fn number(text: &str) -> Option<(f64, Option<f64>)> {
    if let Some(positive) = text.strip_prefix('-') {
        return unsigned(positive).map(|(value, other)| (-value, other.map(|other| -other)));
    }
    unsigned(text.strip_prefix('+').unwrap_or(text))
}

fn unsigned(text: &str) -> Option<(f64, Option<f64>)> {
    let Some((whole, fraction)) = text.rsplit_once(['.', ',']) else {
        return plain(text)
            .or_else(|| grouped(text))
            .map(|value| (value, None));
    };
    let mark = text[whole.len()..].chars().next()?;
    if whole.contains(mark) {
        return grouped(text).map(|value| (value, None));
    }
    if !whole.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some((grouped(whole)? + plain(&format!("0.{fraction}"))?, None));
    }
    let value = if mark == '.' {
        plain(text)
    } else {
        plain(&format!("{whole}.{fraction}"))
    }?;
    Some((
        value,
        if fraction.len() == 3 {
            grouped(text)
        } else {
            None
        },
    ))
}

fn plain(text: &str) -> Option<f64> {
    let starts_well = text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    text.parse::<f64>()
        .ok()
        .filter(|value| starts_well && value.is_finite())
}

/// Digits in groups of three, as in `12 500`.
fn grouped(text: &str) -> Option<f64> {
    let mark = text.chars().find(|c| " .,'".contains(*c))?;
    let groups: Vec<&str> = text.split(mark).collect();
    let (first, rest) = groups.split_first()?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.iter().all(|group| group.len() == 3);
    if !is_grouped {
        return None;
    }
    let digits: u64 = groups.concat().parse().ok()?;
    Some(digits as f64)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn usual_spellings_are_read() {
        let cases = [
            ("7,5 kW", Quantity::Power, 7.5),
            ("750W", Quantity::Power, 0.75),
            ("10 HP", Quantity::Power, 7.457),
            ("10 ps", Quantity::Power, 7.355),
            ("1½ hp", Quantity::Power, 1.1185),
            ("1 450 1/min", Quantity::Speed, 1450.0),
            ("1451/min", Quantity::Speed, 1451.0),
            ("1'450\u{a0}RPM", Quantity::Speed, 1450.0),
            ("4 3/16 in", Quantity::Length, 106.3625),
            ("4-3/16\"", Quantity::Length, 106.3625),
            ("7.4''", Quantity::Length, 187.96),
            ("Ø250", Quantity::Length, 250.0),
            ("1.250,5", Quantity::Length, 1250.5),
            ("1,250.5 mm", Quantity::Length, 1250.5),
            ("0,5 m", Quantity::Length, 500.0),
            ("1e3mm", Quantity::Length, 1000.0),
            ("10 lbf", Quantity::Force, 44.482),
            ("ca. 0,5 m", Quantity::Length, 500.0),
            ("~4", Quantity::Power, 4.0),
            ("24/7", Quantity::Hours, 24.0),
            ("16 x 5", Quantity::Hours, 16.0),
            ("2 Stk.", Quantity::Count, 2.0),
            ("3x", Quantity::Count, 3.0),
        ];
        for (text, quantity, expected) in cases {
            let parsed = read(text, quantity, 1.0).unwrap();
            assert!(
                (parsed.value - expected).abs() < 1e-3 && parsed.as_thousands.is_none(),
                "{text}: {parsed:?}"
            );
        }
    }

    #[test]
    fn only_usual_fractions_are_fractions() {
        let cases = [
            ("3/4 hp", Quantity::Power, 0.75 * 0.7457),
            ("1/12 hp", Quantity::Power, 0.7457 / 12.0),
            ("7 1/2 kW", Quantity::Power, 7.5),
            ("¾ kW", Quantity::Power, 0.75),
            ("1/2", Quantity::Power, 0.5),
            ("15/16 in", Quantity::Length, 23.8125),
            ("4 2/16 in", Quantity::Length, 104.775),
            ("104 °F", Quantity::Temperature, 40.0),
            ("-20 °C", Quantity::Temperature, -20.0),
        ];
        for (text, quantity, expected) in cases {
            assert!(
                (read(text, quantity, 1.0).unwrap().value - expected).abs() < 1e-3,
                "{text}"
            );
        }
    }

    #[test]
    fn two_values_get_a_question_that_offers_both() {
        let cases = [
            ("15/18 kW", Quantity::Power, "15 kW or 18 kW"),
            ("3/4 kW", Quantity::Power, "3 kW or 4 kW"),
            ("15/16", Quantity::Power, "15 or 16"),
            ("7,5/9kW", Quantity::Power, "7,5 kW or 9 kW"),
            ("15/20 hp", Quantity::Power, "15 hp or 20 hp"),
            ("15 kW / 20 HP", Quantity::Power, "15 kW or 20 hp"),
            (
                "1450/1750 1/min",
                Quantity::Speed,
                "1450 1/min or 1750 1/min",
            ),
            ("1450-1750 rpm", Quantity::Speed, "1450 rpm or 1750 rpm"),
            ("50/60 Hz", Quantity::Frequency, "50 Hz or 60 Hz"),
            ("8/16 h", Quantity::Hours, "8 h or 16 h"),
            ("4/6", Quantity::Hours, "4 or 6"),
            ("24/7", Quantity::Power, "24 or 7"),
            ("8/16 in", Quantity::Length, "8 in or 16 in"),
            ("20/30 N", Quantity::Force, "20 N or 30 N"),
            ("40/50", Quantity::Torque, "40 or 50"),
            ("20 to 40 °C", Quantity::Temperature, "20 °C or 40 °C"),
        ];
        for (text, quantity, offer) in cases {
            let question = read(text, quantity, 1.0).unwrap_err();
            assert!(question.contains(offer), "{text}: {question}");
        }
    }

    #[test]
    fn three_decimals_may_be_thousands() {
        assert_eq!(
            read("1.450", Quantity::Speed, 1.0).unwrap().as_thousands,
            Some(1450.0)
        );
        assert_eq!(
            read("1,450 rpm", Quantity::Speed, 1.0)
                .unwrap()
                .as_thousands,
            Some(1450.0)
        );
        assert_eq!(
            read("0.450", Quantity::Power, 1.0).unwrap().as_thousands,
            None
        );
    }

    #[test]
    fn nonsense_is_refused() {
        for text in [
            "", "abc", "nan", "inf", "1e999", "1/0", "1450/960", "1.2.3", "7 5", "--5", "5 mm",
            "1,2,3",
        ] {
            assert!(read(text, Quantity::Power, 1.0).is_err(), "{text}");
        }
        assert!(
            read("5 mm", Quantity::Power, 1.0)
                .unwrap_err()
                .contains("kW, W, hp or PS")
        );
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_gives_a_number_or_a_message(text in "[0-9 .,/'eE+½Ø\"inmkW-]{0,12}|\\PC{0,8}") {
            if let Ok(parsed) = read(&text, Quantity::Length, 1.0) {
                prop_assert!(!parsed.value.is_nan());
            }
        }

        #[test]
        fn a_comma_reads_like_a_point(whole in 0..99_999u32, cents in 0..100u32) {
            let parsed = read(&format!("{whole},{cents:02} MM"), Quantity::Length, 1.0).unwrap();
            prop_assert!((parsed.value - f64::from(whole * 100 + cents) / 100.0).abs() < 1e-9);
        }
    }
}
