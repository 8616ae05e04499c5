//! The tension to set, what it does to the shafts, and what a reading says. Forces are N.

mod bearings;
mod mass;
pub mod reading;
mod running;
pub mod setting;
mod shaft_loads;
pub mod target;
pub mod test_span;

use self::reading::JudgedReading;
use self::running::{RunningTensions, Spring};
use self::setting::Strand;
use self::shaft_loads::ShaftLoads;
use self::target::{Demand, Target, TensionLaw};
use self::test_span::TestSpan;
use super::capacity::sizing::Sizing;
use super::drive::candidate::Candidate;
use super::formulas::motion;
use super::geometry::layout::Layout;
use super::geometry::path::{PerPulley, Point};
use super::trace::record::{Detail, Record};
use super::{Key, Mode};
use crate::catalogue::{Amount, Family};
use crate::job::Field;

/// Each where it can be known.
#[derive(Debug, Clone, Default)]
pub struct Tensioning {
    /// Of one whole belt, in kg/m.
    pub belt_mass: Option<f64>,
    pub target: Option<Target>,
    /// On the driver, at rest, with the target set.
    pub shaft_load: Option<f64>,
    /// Running, along x and y, for each pulley that has a place of its own.
    pub hub_loads: Vec<Point>,
    pub span: Option<TestSpan>,
    pub reading: Option<JudgedReading>,
}

/// The calculator may have neither a layout nor a sizing.
pub fn work_out(
    drive: &Candidate,
    layout: Option<&Layout>,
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
    if let (Some(layout), Some(sizing), None) = (layout, sizing, wanted) {
        let shaft_loads = tensioning.load(drive, layout, sizing, amount, record);
        tensioning.shaft_load = shaft_loads.at_rest;
        bearings::record_loads(drive, layout, shaft_loads.running, record);
    }
    let span = TestSpan::of(drive, layout, record);
    match wanted {
        Some(wanted) => setting::record_wanted(drive, span, wanted, strand, record),
        None => setting::record_settings(span, tensioning.target, strand, record),
    }
    if let Some(layout) = layout {
        let held = Spring::of(drive).map(|spring| spring.held / amount.map_or(1.0, Amount::belts));
        let at_rest = held
            .or(wanted)
            .or(tensioning.target.map(|target| target.run_in));
        setting::record_each_span(layout, at_rest, strand, record);
    }
    tensioning.span = span;
    tensioning.reading = reading::judge(drive, span, tensioning.target, strand, record);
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
        let is_whole_belt = amount.is_some() || !drive.fixed.is_one_unit;
        let (Some(laws), Some(demand), true) = (laws, Demand::of(drive, sizing), is_whole_belt)
        else {
            return ShaftLoads::default();
        };
        let belts = match drive.section.family() {
            Family::V => amount.map(Amount::belts),
            Family::Ribbed | Family::Timing => Some(1.0),
        };
        let spring = Spring::of(drive);
        let has_makers_loads = layout.pulleys.are_two() && spring.is_none();
        let belt_mass = self.belt_mass;
        let target_by = |law: TensionLaw, record: &mut Record| {
            Target::work_out(drive, law, demand, belts?, belt_mass, record)
        };
        let (_, makers_law) = laws[0];
        if has_makers_loads {
            self.target = target_by(makers_law, record);
        }
        if drive.fixed.is_one_unit && has_makers_loads {
            return ShaftLoads::default();
        }
        if has_makers_loads && !record.has_pulley_sheets() {
            return shaft_loads::by_maker(drive, layout, makers_law, demand, self.target, record);
        }
        let running = RunningTensions::of(layout, demand, &laws, spring);
        let on_fixed_centres = |record: &mut Record| {
            if layout.pulleys.are_two() {
                return target_by(makers_law, record);
            }
            target_by(running.law(layout, makers_law, belts?, record), record)
        };
        if let Some(spring) = spring {
            let unsprung = on_fixed_centres(&mut Record::new(Detail::Rank));
            running.judge_spring(drive, spring, unsprung, record);
        } else if !has_makers_loads {
            self.target = on_fixed_centres(record);
        }
        if drive.fixed.is_one_unit {
            return ShaftLoads::default();
        }
        self.hub_loads = running.record_hub_loads(layout, record);
        if has_makers_loads {
            return shaft_loads::by_maker(drive, layout, makers_law, demand, self.target, record);
        }
        shaft_loads::by_statics(layout, &running, self.target, spring, record)
    }
}

/// For each rated pulley, with its place.
fn makers_laws(
    drive: &Candidate,
    layout: &Layout,
    sizing: &Sizing,
    record: &mut Record,
) -> Option<PerPulley<(usize, TensionLaw)>> {
    let mut laws = PerPulley::new();
    for pulley in &sizing.rated {
        let read = |record: &mut Record| {
            drive.method().tension_law(
                drive,
                pulley,
                &sizing.loads,
                sizing.capacity_power(),
                record,
            )
        };
        let law = if layout.pulleys.are_two() {
            read(record)
        } else {
            record.on_pulley(pulley.contact.place, read)
        };
        laws.push((pulley.contact.place, law.ok()?));
    }
    Some(laws)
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
