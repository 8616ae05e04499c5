//! What bounds the tension besides the belts' own capacity: the makers' chart and the motor's shaft.

use crate::catalogue::tension_charts::ChartTension;
use crate::catalogue::{Amount, Family, common};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Origin, Record};
use crate::job::Field;

#[derive(Debug, Clone, Copy, Default)]
pub struct Limits {
    pub chart: Option<ChartTension>,
    pub motor: Option<MotorLimit>,
    pub leverage: Option<Leverage>,
}

/// The radial load that the motor's shaft may take, in N.
#[derive(Debug, Clone, Copy)]
pub struct MotorLimit {
    pub load: f64,
    is_given: bool,
}

/// The load on the driver's shaft at rest, for each newton of tension in one belt.
#[derive(Debug, Clone, Copy)]
pub struct Leverage {
    pub factor: f64,
    /// How the figure is worked out, for the trace.
    pub formula: &'static str,
}

pub fn chart(
    drive: &Candidate,
    layout: &Layout,
    speeds: &Speeds,
    amount: Option<Amount>,
    record: &mut Record,
) -> Option<ChartTension> {
    let (_, small) = layout.pulleys.smallest();
    let (chart, remark) = match drive.section.family() {
        Family::V => (
            drive
                .section
                .chart_tension(small.diameter, speeds.of(small))?,
            "Read for the section and the small pulley. The chart is for a fully loaded belt.",
        ),
        Family::Timing => (
            drive.section.least_tension(amount?.number())?,
            "The least tension of a belt of this width, at any load.",
        ),
        Family::Ribbed => return None,
    };

    record
        .put(Key::ChartTension, chart.used)
        .origin(Origin::Elsewhere(chart.source))
        .remark(remark);
    if let Some(new_belt) = chart.new_belt {
        record
            .put(Key::ChartNewTension, new_belt)
            .origin(Origin::Elsewhere(chart.source))
            .remark(remark);
    }
    Some(chart)
}

impl MotorLimit {
    /// Without the job's figure, only an induction motor has one.
    pub fn of(drive: &Candidate, record: &mut Record) -> Option<Self> {
        if let Some(load) = drive.job().number(Field::MotorRadialLoad) {
            record.given(Key::MotorRadialLoad, load);
            return Some(Self {
                load,
                is_given: true,
            });
        }
        let motors = &common::get().motors;
        let (power, speed) = (drive.power()?, drive.driver_speed()?);
        if !motors.runs_at(speed) {
            return None;
        }
        let factor = motors.radial_load_factor;
        let load = factor * motion::torque(power, speed).sqrt();
        record
            .put(Key::MotorRadialLoad, load)
            .formula_with(|| format!("{factor}·√(30000·{{power}}/(π·{{driver_speed}}))"))
            .origin(Origin::Elsewhere(&motors.radial_load_source))
            .remark("It is within about a quarter of those loads. One maker allows half as much.");
        Some(Self {
            load,
            is_given: false,
        })
    }

    /// Tells of the greater load: that of the tension to set, or that of the reading.
    pub fn check(self, at_target: Option<f64>, as_read: Option<f64>, record: &mut Record) {
        let (cause, load) = match (at_target, as_read) {
            (_, Some(load)) if as_read > at_target => ("The measured tension", load),
            (Some(load), _) => ("The tension that this drive needs", load),
            (None, _) => return,
        };
        let limit = self.load;
        if load <= limit {
            return;
        }
        if self.is_given {
            record.add_warning(|| message::AboveGivenShaftLoad {
                cause: cause.into(),
                load,
                limit,
            });
        } else {
            record.add_note(|| message::AboveUsualShaftLoad {
                cause: cause.into(),
                load,
                limit,
            });
        }
    }
}

impl Leverage {
    /// `belts` lie side by side. `is_by_maker` where the maker's formulas for two pulleys hold.
    pub fn of(drive: &Candidate, layout: &Layout, belts: f64, is_by_maker: bool) -> Self {
        if is_by_maker && drive.rules().shaft_load_ignores_arc {
            return Self {
                factor: 2.0,
                formula: "2",
            };
        }
        let formula = match (drive.section.family(), is_by_maker) {
            (Family::V, true) => "2·{count}·sin({arc}/2)",
            (Family::V, false) => "2·{count}·sin({driver_wrap}/2)",
            (_, true) => "2·sin({arc}/2)",
            (_, false) => "2·sin({driver_wrap}/2)",
        };
        Self {
            factor: 2.0 * belts * layout.half_arc_sine(),
            formula,
        }
    }
}
