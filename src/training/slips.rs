//! The usual slips, and the answer that each would lead to.

use crate::catalogue::Family;
use crate::engine::{Design, Key, Origin};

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
        }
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
            Slip::RoundedDown,
            only(&[Key::Count], get(Key::CountRequired).map(f64::floor)),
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
            let cell = |cell: crate::catalogue::Cell| {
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
