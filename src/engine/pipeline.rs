//! One drive through the stages that all procedures share. Where they differ, `procedure` has the
//! last word.
//!
//! A stage is a function from the results before it to its own, or to `Stopped`.

pub use super::geometry::centres::{CENTRE_MISS_WARNING, RecommendedCentres, aim};

use super::capacity::greatest_pull;
use super::capacity::service::{self, Loads};
use super::capacity::sizing::{self, Belts, Contact, Dimensioned, Sizing};
use super::checks::{guards, markings, pulley_limits};
use super::drive::candidate::{Candidate, Parts};
use super::drive::duty;
use super::geometry::layout::{self, Layout};
use super::geometry::pulleys::{self, Pulleys, Speeds};
use super::geometry::travel::Travel;
use super::geometry::{centres, length};
use super::tension::tensioning::{self, Tensioning};
use super::trace::record::{Outcome, Record};

/// What each stage gave. One that stopped leaves the results before it standing.
#[derive(Debug, Clone)]
pub struct Stages {
    pub parts: Parts,
    pub pulleys: Pulleys,
    pub speeds: Speeds,
    pub fitted: Outcome<Fitted>,
}

/// A drive whose belt goes round its pulleys.
#[derive(Debug, Clone)]
pub struct Fitted {
    pub layout: Layout,
    pub travel: Travel,
    pub dimensioned: Dimensioned,
    pub tensioning: Tensioning,
}

impl Stages {
    pub fn fitted(&self) -> Option<&Fitted> {
        self.fitted.as_ref().ok()
    }

    pub fn layout(&self) -> Option<&Layout> {
        Some(&self.fitted()?.layout)
    }

    pub fn centre_distance(&self) -> Option<f64> {
        self.layout().map(Layout::centre_distance)
    }

    pub fn belts(&self) -> Option<Belts> {
        self.fitted()?.dimensioned.belts.ok()
    }

    pub fn sizing(&self) -> Option<Sizing> {
        self.fitted()?.dimensioned.sizing.ok()
    }
}

pub fn run(drive: &Candidate, parts: Parts, record: &mut Record) -> Stages {
    duty::record_duty(drive.brief, record);
    let pulleys = pulleys::mount(drive, parts, record);
    let speeds = pulleys::speeds(drive, &pulleys, record);
    pulley_limits::check(drive, &pulleys, &speeds, record);
    // The loads need no belt, so they are there to see even if the belt is too short.
    let loads = service::of(drive, &speeds, record);
    guards::check_temperature(drive, record);
    greatest_pull::warn_if_unused(drive, record);
    guards::advise_on_vertical_shafts(drive, record);
    let fitted = fit(drive, &pulleys, parts.length, &speeds, &loads, record);
    duty::echo_belt(drive, record);
    Stages {
        parts,
        pulleys,
        speeds,
        fitted,
    }
}

fn fit(
    drive: &Candidate,
    pulleys: &Pulleys,
    length: f64,
    speeds: &Speeds,
    loads: &Loads,
    record: &mut Record,
) -> Outcome<Fitted> {
    let recommended = centres::recommend(drive, pulleys, record);
    centres::require_room(drive, pulleys, record)?;
    let needed = length::record_length(drive, pulleys, length, record);
    let layout = layout::between_shafts(drive, pulleys, length, record)?;
    length::check_flexing(drive, &layout, speeds, record);
    let travel = drive.method().allowances(drive, &layout, record);
    centres::check(drive, pulleys, &layout, recommended, travel, record);
    length::check_stock(drive, pulleys, length, needed, record);

    let contact = Contact::on_small_pulley(pulleys, &layout, speeds);
    let duty = *loads;
    // The power says nothing of one belt out of an unknown number.
    let loads = &Loads {
        power: duty.power.filter(|_| !drive.fixed.is_one_unit),
        ..duty
    };
    let dimensioned = sizing::size(drive, &layout, &contact, loads, record);
    if drive.fixed.is_one_unit {
        sizing::tell_of_one_unit(drive, dimensioned.sizing.ok(), duty.power, record);
    }
    markings::check(
        drive,
        dimensioned.belts.ok().map(|belts| belts.amount),
        record,
    );
    let tensioning = tensioning::tension(drive, &layout, &contact, loads, &dimensioned, record);
    guards::check_motor_pulley(drive, pulleys.driver, tensioning.shaft_load, record);
    if let Ok(sizing) = dimensioned.sizing
        && !drive.fixed.is_one_unit
    {
        guards::check_margin(drive, sizing, record);
    }
    Ok(Fitted {
        layout,
        travel,
        dimensioned,
        tensioning,
    })
}
