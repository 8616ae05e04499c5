//! Marks an answer, allowing for rounding and for the books' shortcuts.

use super::slips::{self, Slip, slips};
use crate::engine::{Design, Key, Origin};
use crate::report::document::{Role, Span};
use crate::units::arithmetic::evaluate;
use crate::units::read::read;
use crate::units::{Units, significant};

/// Shares of the right value: for a result worked from rounded figures, for a reading between
/// cells, and for one cell.
const WORKED: f64 = 0.01;
const INTERPOLATED: f64 = 0.015;
pub const EXACT: f64 = 0.002;
/// An answer rounded to few digits is right up to this share.
const ROUNDED: f64 = 0.03;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mark {
    Right,
    Slipped(Slip),
    Wrong,
}

/// A sum or a number, with or without its unit.
pub fn value_of(text: &str, key: Key) -> Result<f64, String> {
    let unit = key.quantity().unit(Units::Metric).0;
    evaluate(text.trim().trim_end_matches(unit)).or_else(|error| {
        read(text, key.quantity(), 1.0)
            .map(|reading| reading.value)
            .map_err(|_| error)
    })
}

/// A sum with `=` before it is worked out for the learner, and is no answer.
pub fn on_the_side(text: &str) -> Option<Span> {
    let sum = text.trim().strip_prefix('=')?.trim();
    Some(match evaluate(sum) {
        Ok(value) => Role::Accent.span(format!("{sum} = {}", significant(value, 5))),
        Err(advice) => Role::Warning.span(format!("! {advice}")),
    })
}

fn off(answer: f64, right: f64) -> f64 {
    (answer - right).abs() / right.abs().max(1e-9)
}

pub fn mark(design: &Design, key: Key, answer: f64) -> Mark {
    let (Some(right), Some(traced)) = (design.get(key), design.traced(key)) else {
        return Mark::Wrong;
    };
    if slips::is_bare_cell(traced, answer) {
        return Mark::Slipped(Slip::NotInterpolated);
    }
    // What the table would print there is right, whatever else gives the same figure.
    let half_digit = 0.501 * slips::last_digit(traced) / traced.cells_per_unit;
    if traced.interpolation().is_some() && (answer - right).abs() <= half_digit {
        return Mark::Right;
    }
    let tolerance = match &traced.origin {
        Origin::Table(_, reading) if reading.cells().count() > 1 => INTERPOLATED,
        Origin::Table(..) | Origin::Chosen => EXACT,
        _ if matches!(key, Key::Count | Key::BeltTeeth | Key::ServiceFactor) => EXACT,
        _ => WORKED,
    };
    let rounds_to = |value: f64| {
        (0..4).any(|places| {
            ((value * 10f64.powi(places)).round() / 10f64.powi(places) - answer).abs() < 1e-9
        })
    };
    let accepted = [Some(right), design.work_out(traced.shortcut, |_| None)];
    let distance = |value: f64| {
        if tolerance > EXACT && rounds_to(value) && off(answer, value) < ROUNDED {
            0.0
        } else {
            off(answer, value)
        }
    };
    let nearest = accepted
        .into_iter()
        .flatten()
        .map(distance)
        .fold(f64::MAX, f64::min);
    let slip = slips(design, key)
        .into_iter()
        .map(|(slip, value)| (slip, off(answer, value)))
        .filter(|(_, off)| *off <= WORKED);
    match slip.min_by(|left, right| left.1.total_cmp(&right.1)) {
        // A small slip, such as the outside diameter for the pitch diameter, may lie within the
        // tolerance.
        Some((slip, off)) if off < nearest / 3.0 && nearest > WORKED / 2.0 => Mark::Slipped(slip),
        _ if nearest <= tolerance => Mark::Right,
        Some((slip, _)) => Mark::Slipped(slip),
        None => slips::of_amount(design, key, answer).map_or(Mark::Wrong, Mark::Slipped),
    }
}
