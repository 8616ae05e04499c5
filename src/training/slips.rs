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
                "You are wrong by a factor of 1000 or a million. Check where the formula wants m \
                 and where mm, or W and kW."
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
                "That many would do, but no standard pulley has that many grooves. Take the next standard number."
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

/// How many rows or columns a careless reading is off, nearest first.
const MISREAD_BY: [isize; 6] = [-1, 1, -2, 2, -3, 3];
const UNIT_MIX_UPS: [f64; 4] = [1e3, 1e-3, 1e6, 1e-6];

/// The likelier slip comes first.
pub fn slips(design: &Design, key: Key) -> Vec<(Slip, f64)> {
    let (Some(right), Some(traced)) = (design.get(key), design.traced(key)) else {
        return Vec::new();
    };
    let mut sum = Sum {
        design,
        key,
        traced,
        right,
        slips: Vec::new(),
    };
    sum.mistake_service_factor();
    sum.mistake_pulley();
    sum.mistake_ratio();
    sum.mistake_diameter();
    sum.mistake_step();
    sum.mistake_mass();
    sum.mistake_unit();
    sum.misread_table();
    sum.slips
}

/// One question, worked out again with each mistake.
struct Sum<'a> {
    design: &'a Design,
    key: Key,
    traced: &'a Traced,
    right: f64,
    slips: Vec<(Slip, f64)>,
}

impl Sum<'_> {
    fn add(&mut self, slip: Slip, answer: Option<f64>) {
        let differs = |answer: &f64| (answer - self.right).abs() > 1e-6 * self.right.abs();
        if let Some(answer) = answer.filter(|answer| answer.is_finite()).filter(differs) {
            self.slips.push((slip, answer));
        }
    }

    /// The right formula, with a wrong value for one operand.
    fn substitute(&mut self, slip: Slip, operand: Key, wrong: Option<f64>) {
        let value_of = |key: Key| if key == operand { wrong } else { None };
        self.add(slip, self.design.work_out(&self.traced.formula, value_of));
    }

    fn get(&self, key: Key) -> Option<f64> {
        self.design.get(key)
    }

    fn mistake_service_factor(&mut self) {
        let slip = Slip::ServiceFactorLeftOut;
        self.substitute(slip, Key::ServiceFactor, Some(1.0));
        self.substitute(slip, Key::DesignPower, self.get(Key::Power));
        if self.key == Key::EffectivePull {
            let design_power = self.get(Key::DesignPower);
            self.substitute(Slip::ServiceFactorInPull, Key::Power, design_power);
        }
    }

    fn mistake_pulley(&mut self) {
        let slip = Slip::LargePulleySpeed;
        match self.key {
            Key::BeltSpeed => {
                self.substitute(slip, Key::DriverSpeed, self.get(Key::DrivenSpeed));
                self.substitute(slip, Key::DriverPitch, self.get(Key::DrivenPitch));
            }
            Key::Rating | Key::BasicRating => self.add(slip, self.rating_at_large_speed()),
            _ => {}
        }
    }

    fn rating_at_large_speed(&self) -> Option<f64> {
        let speed = self.get(Key::SmallSpeed)? / self.get(Key::TableRatio)?;
        self.design.rating_at(self.design.small_size()?, speed)
    }

    fn mistake_ratio(&mut self) {
        let upside_down = self.get(Key::Ratio).map(f64::recip);
        match self.key {
            Key::Ratio => self.add(Slip::RatioUpsideDown, upside_down),
            _ => self.substitute(Slip::RatioUpsideDown, Key::Ratio, upside_down),
        }
    }

    fn mistake_diameter(&mut self) {
        let design = self.design;
        let over_rim = |key: Key| {
            let diameter = match key {
                Key::DriverPitch => Key::DriverDiameter,
                Key::DrivenPitch => Key::DrivenDiameter,
                _ => return None,
            };
            Some(design.get(diameter)? + design.section.as_ref()?.rim_addition())
        };
        let slip = Slip::OutsideForPitch;
        self.add(slip, design.work_out(&self.traced.formula, over_rim));
        self.add(slip, over_rim(self.key));
    }

    fn mistake_step(&mut self) {
        if self.key == Key::CountRequired {
            self.add(Slip::OneStepAhead, Some(self.right.ceil()));
        }
        let (slip, other) = match self.key {
            Key::CountRequired => (Slip::OneStepAhead, Key::Count),
            Key::CalculatedLength => (Slip::OneStepAhead, Key::Length),
            Key::WidthFactorRequired => (Slip::OneStepAhead, Key::WidthFactor),
            Key::Centre => (Slip::WantedForReal, Key::WantedCentre),
            Key::DrivenSpeed => (Slip::WantedForReal, Key::WantedSpeed),
            _ => return,
        };
        self.add(slip, self.get(other));
    }

    fn mistake_mass(&mut self) {
        let of_one_rib = self.get(Key::UnitMass);
        match self.key {
            _ if self.design.family() != Family::Ribbed => {}
            Key::BeltMass => self.add(Slip::MassOfOneRib, of_one_rib),
            _ => self.substitute(Slip::MassOfOneRib, Key::BeltMass, of_one_rib),
        }
    }

    fn mistake_unit(&mut self) {
        for factor in UNIT_MIX_UPS {
            self.add(Slip::MillimetresForMetres, Some(self.right * factor));
        }
    }

    fn misread_table(&mut self) {
        for columns in MISREAD_BY {
            self.add(Slip::WrongColumn, self.read_beside(0, columns));
        }
        for rows in MISREAD_BY {
            self.add(Slip::WrongRow, self.read_beside(rows, 0));
        }
    }

    fn read_beside(&self, rows: isize, columns: isize) -> Option<f64> {
        let Origin::Table(table, reading) = &self.traced.origin else {
            return None;
        };
        let weighted = |cell: Cell| {
            let row = cell.row.checked_add_signed(rows)?;
            let column = cell.column.checked_add_signed(columns)?;
            Some(cell.weight * table.cell(row, column)?)
        };
        let value: f64 = reading.cells().map(weighted).sum::<Option<f64>>()?;
        Some(value * self.right / reading.value)
    }
}
