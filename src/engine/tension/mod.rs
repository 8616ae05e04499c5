//! The tension to set, what it does to the shafts, and what a reading says. Forces are N.

mod bearings;
mod hub_loads;
pub mod limits;
mod load;
mod mass;
mod meter;
pub mod reading;
mod running;
pub mod setting;
mod shaft_loads;
mod spring;
pub mod target;
pub mod test_span;

use self::limits::{Leverage, Limits, MotorLimit};
use self::load::{TensionLoad, makers_laws};
use self::reading::JudgedReading;
use self::running::RunningTensions;
use self::setting::Strand;
use self::shaft_loads::ShaftLoads;
use self::spring::Spring;
use self::target::{Demand, Target};
use self::test_span::TestSpan;
use super::capacity::sizing::Sizing;
use super::drive::candidate::Candidate;
use super::findings::message;
use super::formulas::motion;
use super::geometry::layout::Layout;
use super::geometry::path::Point;
use super::geometry::speeds::Speeds;
use super::trace::record::{Detail, Record};
use super::{Key, Mode};
use crate::catalogue::{Amount, Family};
use crate::job::Field;

/// The results of the tension stage. Each is there only where it can be known.
#[derive(Debug, Clone, Default)]
pub struct Tensioning {
    /// The mass of one whole belt, in kg/m.
    pub belt_mass: Option<f64>,
    pub target: Option<Target>,
    pub limits: Limits,
    /// The power that the loads are for, in kW.
    pub load_power: Option<f64>,
    /// The load on the driver's shaft at rest, with the target tension set.
    pub shaft_load: Option<f64>,
    /// The greatest, running or at rest, along x and y, for each pulley that has a place of its own.
    pub hub_loads: Vec<Point>,
    pub span: Option<TestSpan>,
    pub reading: Option<JudgedReading>,
}

/// The calculator may have no layout, speeds or sizing.
pub fn work_out(
    drive: &Candidate,
    layout: Option<&Layout>,
    speeds: Option<&Speeds>,
    sizing: Option<&Sizing>,
    record: &mut Record,
) -> Tensioning {
    let amount = whole_belt(drive, sizing);
    let length = layout.map(|layout| layout.length).or(drive.fixed.length);
    let belt_mass = mass::belt_mass(drive, length.unwrap_or_default(), amount, record);
    let strand = Strand::of(drive, amount, belt_mass);
    let wanted = wanted_tension(drive);
    let mut tensioning = Tensioning {
        belt_mass,
        ..Tensioning::default()
    };
    // A tension that is set by hand suits any drive that the maker's tables cover, so a ranking
    // asks no more than that.
    if !record.is_read() && Spring::of(drive).is_none() && !reading::is_given(drive) {
        if let (Some(layout), Some(sizing)) = (layout, sizing) {
            makers_laws(drive, layout, sizing, record);
        }
        return tensioning;
    }
    if let (Some(layout), Some(speeds), None) = (layout, speeds, wanted)
        && record.is_read()
    {
        if Spring::of(drive).is_none() {
            tensioning.limits.chart = limits::chart(drive, layout, speeds, amount, record);
        }
        tensioning.limits.motor = MotorLimit::of(drive, record);
    }
    if let (Some(layout), Some(sizing), None) = (layout, sizing, wanted) {
        let shaft_loads = tensioning.load(drive, layout, sizing, amount, record);
        tensioning.shaft_load = shaft_loads.at_rest;
        bearings::record_loads(drive, layout, shaft_loads.running, record);
    }
    let span = TestSpan::of(drive, layout, record);
    match wanted {
        Some(wanted) => setting::record_wanted(drive, span, wanted, strand, record),
        None => setting::record_settings(span, &tensioning, strand, record),
    }
    if let Some(layout) = layout {
        let held = Spring::of(drive).map(|spring| spring.held / amount.map_or(1.0, Amount::belts));
        let at_rest = held
            .or(wanted)
            .or(tensioning.target.map(|target| target.run_in));
        setting::record_each_span(layout, at_rest, strand, record);
    }
    tensioning.span = span;
    tensioning.reading = reading::judge(drive, layout, &tensioning, strand, record);
    if let Some(motor) = tensioning.limits.motor {
        let as_read = tensioning.reading.and_then(|reading| reading.shaft_load);
        motor.check(tensioning.shaft_load, as_read, record);
    }
    tensioning
}

/// One V-belt is the same in any set, but the tension of the others goes with their width.
fn whole_belt(drive: &Candidate, sizing: Option<&Sizing>) -> Option<Amount> {
    let is_single_v_belt = drive.section.family() == Family::V && !drive.brief.wording.banded;
    if drive.fixed.is_one_unit && !is_single_v_belt {
        return None;
    }
    let sized = sizing.and_then(|sizing| sizing.belts.ok());
    sized.map(|belts| belts.amount).or(drive.fixed.amount)
}

/// Only the calculator takes a tension in place of the maker's.
fn wanted_tension(drive: &Candidate) -> Option<f64> {
    if drive.brief.mode != Mode::Calc {
        return None;
    }
    drive.job().number(Field::Tension)
}

impl Tensioning {
    /// Finds the target and the hub loads, and gives the loads on the driver's shaft.
    fn load(
        &mut self,
        drive: &Candidate,
        layout: &Layout,
        sizing: &Sizing,
        amount: Option<Amount>,
        record: &mut Record,
    ) -> ShaftLoads {
        let laws = makers_laws(drive, layout, sizing, record);
        let belts = match drive.section.family() {
            Family::V => amount.map(Amount::belts),
            Family::Ribbed | Family::Timing => Some(1.0),
        };
        if amount.is_none() && drive.fixed.is_one_unit {
            return ShaftLoads::default();
        }
        let spring = Spring::of(drive);
        let is_by_maker = layout.pulleys.are_two() && spring.is_none();
        let load = TensionLoad {
            drive,
            layout,
            sizing,
            laws,
            belts,
            belt_mass: self.belt_mass,
        };
        if spring.is_none() && load.on_fixed_centres().is_none() {
            return ShaftLoads::default();
        }
        if !drive.fixed.is_one_unit {
            self.limits.leverage =
                belts.map(|belts| Leverage::of(drive, layout, belts, is_by_maker));
        }
        let ways = match spring {
            Some(spring) => self.hold(&load, spring, record),
            None => self.set_by_hand(&load, record),
        };
        if drive.fixed.is_one_unit {
            return ShaftLoads::default();
        }
        let set_by_hand = self.target.map(|target| target.belts * target.run_in);
        let at_rest = spring.map(|spring| spring.held).or(set_by_hand);
        self.hub_loads = hub_loads::record(layout, &ways, at_rest, record);
        match load.on_fixed_centres() {
            Some((law, demand)) if is_by_maker => {
                shaft_loads::by_maker(drive, layout, law, demand, self.target, record)
            }
            _ => shaft_loads::by_statics(layout, &ways, self.target, spring, record),
        }
    }

    /// Gives the running tensions, where anything needs them.
    fn set_by_hand(&mut self, load: &TensionLoad, record: &mut Record) -> Vec<RunningTensions> {
        let Some((makers_law, demand)) = load.on_fixed_centres() else {
            return Vec::new();
        };
        self.load_power = Some(demand.power);
        if load.layout.pulleys.are_two() {
            self.target = load.target(makers_law, demand, self.limits, record);
            if !record.has_pulley_sheets() {
                return Vec::new();
            }
        }
        let mut ways = load.ways(demand, None);
        let at_rest = ways[0].need();
        for way in &mut ways[1..] {
            way.set_to(at_rest);
        }
        if !load.layout.pulleys.are_two() {
            self.target = load.target_for(&ways[0], self.limits, record);
            if let Some(target) = self.target {
                let per_belt = |need: f64| need / target.belts + target.centrifugal;
                load.doubt_rotation(&ways[0], None, per_belt, record);
            }
        }
        ways
    }

    fn hold(
        &mut self,
        load: &TensionLoad,
        spring: Spring,
        record: &mut Record,
    ) -> Vec<RunningTensions> {
        let drive = load.drive;
        record.given(Key::HeldTension, spring.held);
        record.add_note(|| message::HeldBySpring {
            tension: spring.held,
            pulley: spring.pulley_name(drive),
        });
        let Some(demand) = Demand::on_spring(load.sizing) else {
            return Vec::new();
        };
        self.load_power = Some(demand.power);
        let ways = load.ways(demand, Some(spring));
        let unsprung = load.on_fixed_centres().and_then(|(_, demand)| {
            let unread = &mut Record::new(Detail::Rank);
            load.target_for(&load.ways(demand, None)[0], Limits::default(), unread)
        });
        spring.judge(drive, &ways[0], unsprung, record);
        load.doubt_rotation(&ways[0], Some(spring), |need| need, record);
        self.target = load
            .belts
            .map(|belts| Target::held(drive, demand, spring.held, belts, record));
        ways
    }
}

/// The pull for the power, or for the capacity where the power is not known.
pub fn effective_pull(
    drive: &Candidate,
    sizing: Option<&Sizing>,
    belt_speed: f64,
    record: &mut Record,
) -> Option<f64> {
    let power = sizing.map_or_else(|| drive.power(), |sizing| sizing.loads.power);
    let (power, formula) = match power {
        Some(power) => (power, "1000·{power}/{belt_speed}"),
        None => (sizing?.capacity_power()?, "1000·{capacity}/{belt_speed}"),
    };
    let pull = motion::effective_pull(power, belt_speed);
    record.put(Key::EffectivePull, pull).formula(formula);
    Some(pull)
}
