//! Physical sense: what a well-formed catalogue may still have wrong, through a misprint or a slip
//! in copying.

use std::f64::consts::PI;

use super::load::File;
use super::rating::RatingTable;
use super::{Family, Naming, Range, Section, Table};
use crate::units::significant;

/// How far a rating may lie from the curve through its neighbours, beyond what rounding explains.
const OUTLIER_SHARE: f64 = 0.08;
/// Pull per belt mass, N/(kg/m). The strongest built-in belt reaches about half of this.
const MAX_SPECIFIC_PULL: f64 = 40_000.0;
const LEAST_SPECIFIC_PULL: f64 = 300.0;

pub fn check_range(range: &Range, file: &mut File) {
    let own = |table: &Table| table.inherited_from.is_none();
    let mut check = |table: &Table, rising: bool, bounds: (f64, f64)| {
        if own(table) {
            (0..table.columns.len())
                .for_each(|column| check_factors(table, column, rising, bounds, file));
        }
    };
    check(&range.arc_factors, true, (0.5, 1.2));
    check(&range.mesh_factors, true, (0.1, 1.0));
    check(&range.acceleration_factors, true, (0.0, 1.0));
    check(&range.fatigue_factors, true, (0.0, 1.0));
    if range.procedure().is_megadyne() {
        check(&range.tension_factors, true, (0.5, 1.0));
    } else {
        check(&range.tension_factors, false, (1.0, 3.2));
    }
    for table in [&range.service_factors, &range.load_factors]
        .into_iter()
        .filter(|table| own(table))
    {
        for row in 0..table.rows.len() {
            let factors: Vec<f64> = (0..table.columns.len())
                .filter_map(|column| table.cell(row, column))
                .collect();
            if !factors.is_sorted() || factors.iter().any(|factor| !(1.0..=2.5).contains(factor)) {
                file.fault_in_table(
                    table,
                    Some(row),
                    "service factors lie between 1 and 2.5, and rise along the row",
                );
            }
        }
    }
}

fn check_factors(
    table: &Table,
    column: usize,
    rising: bool,
    (low, high): (f64, f64),
    file: &mut File,
) {
    let mut before: Option<f64> = None;
    for (row, factor) in
        (0..table.rows.len()).filter_map(|row| Some((row, table.cell(row, column)?)))
    {
        if !(low..=high).contains(&factor) {
            file.fault_in_table(
                table,
                Some(row),
                format!("the factor {factor} is outside the usual {low} to {high}"),
            );
        } else if before.is_some_and(|before| {
            if rising {
                factor < before
            } else {
                factor > before
            }
        }) {
            let trend = if rising { "rise" } else { "fall" };
            file.fault_in_table(
                table,
                Some(row),
                format!(
                    "the factor {factor} breaks the trend: these factors {trend} down the table"
                ),
            );
        }
        before = Some(factor);
    }
}

pub fn check_section(section: &Section, file: &mut File) {
    check_factors(&section.length_factors, 0, true, (0.5, 1.6), file);
    if let Some(column) = section.widths.column("factor") {
        check_factors(&section.widths, column, true, (0.05, 20.0), file);
    }
    let width = match section.family() {
        Family::V => section.top_width.unwrap_or_default(),
        Family::Ribbed => section.pitch,
        Family::Timing => section.mass_width(),
    };
    let density = 1000.0 * section.mass / (width * section.height);
    if !(0.5..2.0).contains(&density) {
        file.fault_at_key(
            "mass",
            format!(
                "the mass makes the belt {} times as dense as water; is it in kg/m?",
                significant(density, 2)
            ),
        );
    }
    let supplements = &section.supplements;
    for row in 0..supplements.rows.len() {
        if !(0..supplements.columns.len())
            .filter_map(|column| supplements.cell(row, column))
            .is_sorted()
        {
            file.fault_in_table(
                supplements,
                Some(row),
                "the supplement falls as the ratio rises",
            );
        }
    }
    check_ratings(section, file);
    check_formula(section, file);
    let is_metric_pitch = (2.0 * section.pitch).fract() == 0.0;
    if section.naming == Naming::Timing && is_metric_pitch {
        file.fault_at_key(
            "naming",
            "the pitch is metric, but this naming reads a belt's length in tenths of an inch; \
             write naming = \"metric\", and list the lengths in mm",
        );
    }
}

/// A slip in a constant shows in the middle of the domain.
fn check_formula(section: &Section, file: &mut File) {
    let Some(formula) = &section.formula else {
        return;
    };
    let ([least, largest], [slowest, fastest]) = (formula.written.sizes, formula.written.speeds);
    let (size, speed) = (
        least.midpoint(largest),
        slowest + (fastest - slowest) / 10.0,
    );
    let belt_speed = PI * section.diameter(section.size(size)) * speed / 60_000.0;
    let pull = 1000.0 * formula.kilowatts(size, speed) / belt_speed;
    let mass = section.mass
        * section
            .reference_width
            .map_or(1.0, |width| width / section.mass_width());
    if !(LEAST_SPECIFIC_PULL..MAX_SPECIFIC_PULL).contains(&(pull / mass)) {
        let message = format!(
            "the formula gives a pull of {} N for size {size} at {speed} rpm, which no belt of \
             this mass has; check the constants",
            significant(pull, 3)
        );
        file.fault_at_key("constants", message);
    }
}

fn check_ratings(section: &Section, file: &mut File) {
    let ratings = &section.ratings;
    let decimals = ratings
        .table
        .written_cells(0)
        .iter()
        .filter_map(|cell| Some(cell.split_once('.')?.1.len()))
        .min();
    let rounding = 0.1f64.powi(decimals.unwrap_or(0).min(9) as i32);
    for (point @ [size, ratio, speed], value) in ratings.points() {
        let belt_speed =
            PI * section.diameter(section.size(ratings.sizes[size])) * ratings.speeds[speed]
                / 60_000.0;
        let pull = 1000.0 * (value - rounding) * section.rating_unit.in_kilowatts() / belt_speed;
        let doubt = if pull / section.mass > MAX_SPECIFIC_PULL {
            "is more than a belt of this mass can pull; is it in kW?"
        } else if ratio > 0
            && ratings
                .cell([size, ratio - 1, speed])
                .is_some_and(|lower| lower > value)
        {
            "is below the rating for a smaller ratio"
        } else if stands_out(ratings, point, value, rounding) {
            "stands out from its neighbours"
        } else {
            continue;
        };
        let message = format!(
            "the rating {value} for size {} at {} rpm {doubt}",
            ratings.sizes[size], ratings.speeds[speed]
        );
        file.fault_in_table(&ratings.table, Some(ratings.place(point).0), message);
    }
}

/// True where a cell lies off the curve through its neighbours along size and along speed, as far
/// as it has them.
fn stands_out(ratings: &RatingTable, point: [usize; 3], value: f64, rounding: f64) -> bool {
    let off_along = |axis: usize, places: &[f64], in_order_suffices: bool| {
        let at = point[axis];
        let beside = |place: usize| {
            let mut neighbour = point;
            neighbour[axis] = place;
            Some((*places.get(place)?, ratings.cell(neighbour)?))
        };
        let ((low, before), (high, after)) = (beside(at.checked_sub(1)?)?, beside(at + 1)?);
        // Past its peak a rating falls too steeply to judge.
        if after < before {
            return None;
        }
        let straight = before + (after - before) * (places[at] - low) / (high - low);
        let curved = before + (after - before) * (places[at] / low).ln() / (high / low).ln();
        let slack = OUTLIER_SHARE * straight + 2.0 * rounding;
        let (least, most) = if in_order_suffices {
            (before, after)
        } else {
            (straight, curved)
        };
        Some(value < least - slack || value > most + slack)
    };
    let along_speed = off_along(2, &ratings.speeds, false);
    // Printed tables have true steps from one size to the next. Without the speeds to tell a step
    // from a misprint, a cell that lies between its neighbours has to pass.
    let verdicts = [
        off_along(0, &ratings.sizes, along_speed.is_none()),
        along_speed,
    ];
    verdicts.contains(&Some(true)) && !verdicts.contains(&Some(false))
}
