//! The usual slips, and the answer that each would lead to.

use super::marking::EXACT;
use crate::catalogue::{Cell, Family};
use crate::engine::{Design, Key, Origin, Traced};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slip {
    ServiceFactorLeftOut,
    ServiceFactorInPull,
    LargePulleySpeed,
    RatioUpsideDown,
    OutsideForPitch,
    WrongColumn,
    WrongRow,
    RoundedDown,
    MillimetresForMetres,
    MassOfOneRib,
    NotInterpolated,
    OneStepAhead,
    WantedForReal,
    NotWhole,
    NoSuchPulley,
    MoreThanNeeded,
    TooNarrow,
}

impl Slip {
    pub fn diagnosis(self) -> &'static str {
        match self {
            Self::ServiceFactorLeftOut => {
                "You left the service factor out. Belts are sized for the design power, not for \
                 the motor's."
            }
            Self::ServiceFactorInPull => {
                "You used the design power. The pull comes from the power that is really passed on."
            }
            Self::LargePulleySpeed => {
                "You used the other pulley's speed. A diameter goes with the speed of its own \
                 shaft, and a rating with the small pulley's."
            }
            Self::RatioUpsideDown => {
                "The ratio is upside down. It is driver speed over driven speed, so driven pulley \
                 over driver pulley."
            }
            Self::OutsideForPitch => {
                "You used the outside diameter. Speed and ratio come from the pitch diameter, \
                 where the cords run."
            }
            Self::WrongColumn => {
                "That is from the right row, but from another column. Read the captions again."
            }
            Self::WrongRow => {
                "That is from the right column, but from another row. Read the captions again."
            }
            Self::RoundedDown => {
                "You rounded down, which overloads every belt. A count is always rounded up."
            }
            Self::MillimetresForMetres => {
                "You are out by a power of 1000: check where the formula wants m and where mm, or \
                 W and kW."
            }
            Self::MassOfOneRib => {
                "You used the mass of one rib. The whole belt moves, so multiply by the number of \
                 ribs."
            }
            Self::NotInterpolated => {
                "That is one cell, and your drive lies between cells. Take a value in proportion."
            }
            Self::OneStepAhead => {
                "That is what you will order, which is the next step. First give the exact figure, \
                 not rounded to a stock size."
            }
            Self::WantedForReal => {
                "That is what was wanted. Stock parts give something else: work that out."
            }
            Self::NotWhole => "Belts and ribs come whole. Round up.",
            Self::NoSuchPulley => {
                "That many would do, but no standard pulley has that many grooves. Go on up."
            }
            Self::MoreThanNeeded => "That would carry the load, but less will do.",
            Self::TooNarrow => "That width's factor does not reach the one needed.",
        }
    }
}

/// One unit of the last digit that a reading's cells are printed with.
pub fn last_digit(traced: &Traced) -> f64 {
    let Origin::Table(table, reading) = &traced.origin else {
        return 0.0;
    };
    let places = |cell: Cell| {
        let written = *table.written_cells(cell.row).get(cell.column)?;
        Some(written.split_once('.')?.1.len())
    };
    let most = reading.cells().filter_map(places).max().unwrap_or(0);
    0.1f64.powi(most as i32)
}

/// A cell of a reading between cells, unless that is as near as the table's digits or a pencil go.
pub fn is_bare_cell(traced: &Traced, answer: f64) -> bool {
    let Origin::Table(table, reading) = &traced.origin else {
        return false;
    };
    let answer = answer * traced.cells_per_unit;
    let mut cells = reading
        .cells()
        .filter_map(|cell| table.cell(cell.row, cell.column));
    let near = (0.501 * last_digit(traced)).max(EXACT * reading.value);
    (answer - reading.value).abs() > near && cells.any(|cell| (cell - answer).abs() < 1e-9)
}

/// Why a count or a width is not the one to order.
pub fn of_amount(design: &Design, key: Key, answer: f64) -> Option<Slip> {
    let right = design.get(key)?;
    match key {
        Key::Count if answer.fract() != 0.0 => Some(Slip::NotWhole),
        Key::Count | Key::Width if answer > right => Some(Slip::MoreThanNeeded),
        Key::Count if answer >= design.get(Key::CountRequired)? => Some(Slip::NoSuchPulley),
        Key::Count => Some(Slip::RoundedDown),
        Key::Width => {
            let factor = design
                .section
                .as_ref()?
                .listed_width(answer)?
                .factor()?
                .value;
            (factor < design.get(Key::WidthFactorRequired)?).then_some(Slip::TooNarrow)
        }
        _ => None,
    }
}

pub fn slips(design: &Design, key: Key) -> Vec<(Slip, f64)> {
    let (Some(right), Some(traced), Some(section)) =
        (design.get(key), design.traced(key), &design.section)
    else {
        return Vec::new();
    };
    let get = |key: Key| design.get(key);
    let with = |operand: Key, value: Option<f64>| {
        design.work_out(&traced.formula, |key| value.filter(|_| key == operand))
    };
    let outside = |diameter: Key| Some(get(diameter)? + section.rim_addition());
    let over_rim = |key: Key| match key {
        Key::DriverPitch => outside(Key::DriverDiameter),
        Key::DrivenPitch => outside(Key::DrivenDiameter),
        _ => None,
    };
    let large_speed = || Some(get(Key::SmallSpeed)? / get(Key::TableRatio)?);
    let only = |keys: &[Key], value: Option<f64>| value.filter(|_| keys.contains(&key));
    let mut slips = vec![
        (
            Slip::ServiceFactorLeftOut,
            with(Key::ServiceFactor, Some(1.0)),
        ),
        (
            Slip::ServiceFactorLeftOut,
            with(Key::DesignPower, get(Key::Power)),
        ),
        (
            Slip::ServiceFactorInPull,
            only(
                &[Key::EffectivePull],
                with(Key::Power, get(Key::DesignPower)),
            ),
        ),
        (
            Slip::LargePulleySpeed,
            only(
                &[Key::BeltSpeed],
                with(Key::DriverSpeed, get(Key::DrivenSpeed)),
            ),
        ),
        (
            Slip::LargePulleySpeed,
            only(
                &[Key::BeltSpeed],
                with(Key::DriverPitch, get(Key::DrivenPitch)),
            ),
        ),
        (
            Slip::LargePulleySpeed,
            only(
                &[Key::Rating, Key::BasicRating],
                design
                    .small_size()
                    .zip(large_speed())
                    .and_then(|(size, speed)| design.rating_at(size, speed)),
            ),
        ),
        (
            Slip::RatioUpsideDown,
            only(&[Key::Ratio], Some(1.0 / right)),
        ),
        (
            Slip::RatioUpsideDown,
            with(Key::Ratio, get(Key::Ratio).map(f64::recip)),
        ),
        (
            Slip::OutsideForPitch,
            design.work_out(&traced.formula, over_rim),
        ),
        (
            Slip::OutsideForPitch,
            only(&[Key::DriverPitch, Key::DrivenPitch], over_rim(key)),
        ),
        (
            Slip::OneStepAhead,
            only(&[Key::CountRequired], Some(right.ceil())),
        ),
        (
            Slip::OneStepAhead,
            only(&[Key::CountRequired], get(Key::Count)),
        ),
        (
            Slip::OneStepAhead,
            only(&[Key::CalculatedLength], get(Key::Length)),
        ),
        (
            Slip::OneStepAhead,
            only(&[Key::WidthFactorRequired], get(Key::WidthFactor)),
        ),
        (
            Slip::WantedForReal,
            only(&[Key::Centre], get(Key::WantedCentre)),
        ),
        (
            Slip::WantedForReal,
            only(&[Key::DrivenSpeed], get(Key::WantedSpeed)),
        ),
        (
            Slip::MassOfOneRib,
            with(Key::BeltMass, get(Key::UnitMass)).filter(|_| design.family() == Family::Ribbed),
        ),
        (
            Slip::MassOfOneRib,
            only(&[Key::BeltMass], get(Key::UnitMass))
                .filter(|_| design.family() == Family::Ribbed),
        ),
    ];
    slips.extend(
        [1e3, 1e-3, 1e6, 1e-6].map(|factor| (Slip::MillimetresForMetres, Some(right * factor))),
    );
    if let Origin::Table(table, reading) = &traced.origin {
        let shifted = |rows: isize, columns: isize| {
            let cell = |cell: Cell| {
                Some(
                    cell.weight
                        * table.cell(
                            cell.row.checked_add_signed(rows)?,
                            cell.column.checked_add_signed(columns)?,
                        )?,
                )
            };
            reading
                .cells()
                .map(cell)
                .sum::<Option<f64>>()
                .map(|value| value * right / reading.value)
        };
        slips.extend([-1, 1, -2, 2, -3, 3].map(|columns| (Slip::WrongColumn, shifted(0, columns))));
        slips.extend([-1, 1, -2, 2, -3, 3].map(|rows| (Slip::WrongRow, shifted(rows, 0))));
    }
    let differs = |value: &f64| value.is_finite() && (value - right).abs() > 1e-6 * right.abs();
    slips
        .into_iter()
        .filter_map(|(slip, value)| Some((slip, value.filter(differs)?)))
        .collect()
}
