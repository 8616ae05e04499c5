//! Words beside a number that change nothing of it: `ca. 500`, `2 pcs`, `24/7`.

use super::Quantity;

/// The longer spelling comes first.
const ROUGHLY: [&str; 8] = ["approx.", "approx", "about", "circa", "ca.", "ca", "~", "≈"];
const PIECES: [&str; 12] = [
    "pcs", "pc", "pieces", "off", "x", "belts", "belt", "stk", "stck", "stück", "st", "riemen",
];
/// A shift, and the days of a working week.
const LEAST_HOURS: u32 = 8;
const DAYS: [&str; 3] = ["5", "6", "7"];

/// The text is in lower case.
pub(super) fn without_trimmings(text: &str, quantity: Quantity) -> &str {
    let exact = ROUGHLY.iter().find_map(|word| text.strip_prefix(word));
    let text = exact.unwrap_or(text).trim();
    let figure = match quantity {
        Quantity::Count => without_pieces(text),
        Quantity::Hours => without_days(text),
        _ => None,
    };
    figure.unwrap_or(text)
}

fn without_pieces(text: &str) -> Option<&str> {
    let (count, word) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    PIECES
        .contains(&word.trim_matches([' ', '.']))
        .then_some(count)
}

fn without_days(text: &str) -> Option<&str> {
    let (hours, days) = text.split_once(['/', 'x'])?;
    let is_shift = hours
        .trim()
        .parse()
        .is_ok_and(|hours: u32| hours >= LEAST_HOURS);
    (is_shift && DAYS.contains(&days.trim())).then(|| hours.trim())
}
