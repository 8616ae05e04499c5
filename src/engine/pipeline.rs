//! The one way from a drive to its result, however the job describes it.
//!
//! A stage is a function from the results before it to its own. One that has no result leaves those
//! before it standing, and the calculator runs the same stages as far as its answers reach.

use super::advice::energy;
use super::capacity::sizing::{self, Belts, Capacity, Sizing};
use super::capacity::{rated_pulleys, service};
use super::checks::{self, markings};
use super::drive::candidate::{Candidate, Parts};
use super::drive::{duty, saved_parts};
use super::findings::code::Codes;
use super::geometry::layout::Layout;
use super::geometry::pulleys::{self, Pulleys};
use super::geometry::speeds::{self, Speeds};
use super::geometry::{self, Obstacle, length};
use super::tension::{self, Tensioning, reading};
use super::trace::record::Detail;
use super::trace::record::Record;
use super::{Code, Key, Mode};
use crate::catalogue::Amount;
use crate::job::Field;

/// The findings that a higher speed can bring.
const OF_SPEED: Codes = enumset::enum_set!(
    Code::BeltSpeed
        | Code::RimSpeed
        | Code::Balancing
        | Code::FlexFrequency
        | Code::Unrated
        | Code::Overloaded
        | Code::PulleyTooSmall
);

/// What each stage gave.
#[derive(Debug, Clone, Default)]
pub struct Stages {
    pub parts: Option<Parts>,
    pub pulleys: Option<Pulleys>,
    pub speeds: Option<Speeds>,
    pub layout: Option<Layout>,
    /// Why there is no layout, where the job says enough for one.
    pub obstacle: Option<Obstacle>,
    pub sizing: Option<Sizing>,
    pub tensioning: Option<Tensioning>,
    /// The belt that is named or chosen. There is none where the pulleys leave no room for any.
    pub length: Option<f64>,
    pub amount: Option<Amount>,
    /// How many such belts are on the shelf, where there is a list.
    pub on_shelf: Option<f64>,
    /// Whether they make a whole set.
    pub is_in_stores: Option<bool>,
}

impl Stages {
    pub fn centre_distance(&self) -> Option<f64> {
        Some(self.layout.as_ref()?.centre_distance)
    }

    pub fn belts(&self) -> Option<Belts> {
        self.sizing.as_ref()?.belts.ok()
    }

    pub fn capacity(&self) -> Option<Capacity> {
        self.sizing.as_ref()?.capacity.ok()
    }
}

/// Runs every stage for one drive. There are no parts where the job has fewer than two pulleys.
pub fn run(drive: &Candidate, parts: Option<Parts>, record: &mut Record) -> Stages {
    duty::record_duty(drive.brief, record);
    duty::record_section(drive, record);
    let mut stages = Stages {
        parts,
        length: parts.map_or(drive.fixed.length, |parts| parts.length),
        ..Stages::default()
    };
    match parts {
        Some(parts) => run_on_pulleys(drive, parts, &mut stages, record),
        None => record_belt_alone(drive, record),
    }
    if stages.sizing.is_none() {
        duty::record_amount(drive, record);
    } else {
        energy::record_efficiency(drive, record);
    }
    if let Some(parts) = parts {
        check_top_speed(drive, parts, &stages, record);
    }
    if !drive.fixed.is_one_unit {
        stages.amount = stages
            .belts()
            .map(|belts| belts.amount)
            .or(drive.fixed.amount);
    }
    if let Some(length) = stages.length {
        let set = match stages.amount {
            Some(amount) if !drive.brief.wording.banded => amount.belts(),
            _ => 1.0,
        };
        stages.on_shelf = drive.count_on_shelf(length, stages.amount);
        stages.is_in_stores = stages.on_shelf.map(|count| count >= set);
    }
    if drive.section.is_named() {
        markings::check(drive, stages.amount, record);
    }
    markings::check_settings(drive, record);
    if asks_for_tension(drive, &stages) {
        let (layout, sizing) = (stages.layout.as_ref(), stages.sizing.as_ref());
        let tensioning = tension::work_out(drive, layout, stages.speeds.as_ref(), sizing, record);
        if let (Some(layout), Some(sizing)) = (layout, sizing) {
            checks::of_tension(drive, layout, sizing, &tensioning, record);
        }
        stages.tensioning = Some(tensioning);
    }
    duty::echo_marking(drive.brief, record);
    saved_parts::tell(drive, record);
    if parts.is_some() && asks_for_capacity(drive) {
        duty::echo_range(drive, record);
    }
    stages
}

fn run_on_pulleys(drive: &Candidate, parts: Parts, stages: &mut Stages, record: &mut Record) {
    let pulleys = pulleys::mount(drive, parts, record);
    let speeds = speeds::work_out(drive, &pulleys, record);
    checks::of_pulleys(drive, &pulleys, speeds.as_ref(), record);
    // The loads need no belt, so they are there to see even if the belt is too short.
    let loads = match &speeds {
        Some(speeds) if asks_for_capacity(drive) => Some(service::of(drive, speeds, record)),
        _ => None,
    };
    checks::of_surroundings(drive, record);
    match geometry::lay_out(drive, &pulleys, parts, record) {
        Some(Ok(layout)) => stages.layout = Some(layout),
        Some(Err(obstacle)) => {
            if !obstacle.is_short_belt {
                stages.length = None;
            }
            stages.obstacle = Some(obstacle);
        }
        None => {}
    }
    if let Some(layout) = &stages.layout {
        checks::of_layout(drive, layout, parts, speeds.as_ref(), record);
        if let (Some(speeds), Some(loads)) = (&speeds, loads) {
            stages.sizing = sizing::size(drive, layout, speeds, loads, record);
        }
        if stages.sizing.is_none() {
            rated_pulleys::record_mesh(layout, record);
        }
    }
    if let Some(speeds) = &speeds
        && stages.obstacle.is_none()
    {
        let pull = tension::effective_pull(drive, stages.sizing.as_ref(), speeds.belt, record);
        if let (Some(layout), Some(sizing)) = (&stages.layout, &stages.sizing) {
            checks::of_belts(drive, layout, sizing, pull, record);
        }
    }
    (stages.pulleys, stages.speeds) = (Some(pulleys), speeds);
}

/// Runs the drive again at an inverter's highest speed, with the same power and the same belts.
fn check_top_speed(drive: &Candidate, parts: Parts, stages: &Stages, record: &mut Record) {
    if stages.speeds.is_none() {
        return;
    }
    let Some(speed) = drive.job().number(Field::MaxDriverSpeed) else {
        return;
    };
    record.given(Key::TopSpeed, speed);
    let mut fast = drive.turning_at(speed);
    fast.fixed.amount = stages
        .belts()
        .map(|belts| belts.amount)
        .or(drive.fixed.amount);
    let mut at_top = Record::new(if record.is_read() {
        Detail::Findings
    } else {
        Detail::Rank
    });
    run_on_pulleys(&fast, parts, &mut Stages::default(), &mut at_top);
    record.adopt(at_top, OF_SPEED, || format!("the inverter's {speed} rpm"));
}

fn record_belt_alone(drive: &Candidate, record: &mut Record) {
    match drive.fixed.length {
        Some(length) if drive.section.is_named() => length::record_belt(drive, length, record),
        Some(length) => _ = record.given(Key::Length, length),
        None => {}
    }
}

/// The calculator rates a belt that has ratings, once it knows the power or how much belt there is.
fn asks_for_capacity(drive: &Candidate) -> bool {
    let section = drive.section;
    let has_rating =
        !section.is_unrated() || (section.is_named() && drive.job().has(Field::Rating));
    if drive.brief.flat_side.is_some() && section.flat_addition.is_none() {
        return false;
    }
    let has_load = drive.has_power() || drive.fixed.amount.is_some();
    drive.brief.mode != Mode::Calc
        || (has_rating && has_load && drive.job().has(Field::DriverSpeed))
}

fn asks_for_tension(drive: &Candidate, stages: &Stages) -> bool {
    if drive.brief.mode != Mode::Calc {
        return stages.layout.is_some();
    }
    let has_spans =
        stages.layout.is_some() && drive.brief.job.has_layout() && drive.section.is_named();
    stages.sizing.is_some()
        || has_spans
        || reading::is_given(drive)
        || drive.job().has(Field::Tension)
}
