//! The tension stage: what to set, what it does to the shafts, and what a reading says. Forces are
//! N.

use super::reading::{self, JudgedReading};
use super::setting::{self, Strand, TestSpan};
use super::target::{Demand, Target};
use super::{bearings, shaft_loads};
use crate::catalogue::{Amount, Family, Section};
use crate::engine::capacity::service::Loads;
use crate::engine::capacity::sizing::{Belts, Contact, Dimensioned};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::phrase::{kg_per_m, newtons, say, text};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key};
use crate::job::Field;

/// Each where it can be known.
#[derive(Debug, Clone, Copy)]
pub struct Tensioning {
    /// Of one whole belt, in kg/m.
    pub belt_mass: Option<f64>,
    pub target: Option<Target>,
    /// At rest, with the target set.
    pub shaft_load: Option<f64>,
    pub span: Option<TestSpan>,
    pub reading: Option<JudgedReading>,
}

pub fn tension(
    drive: &Candidate,
    layout: &Layout,
    contact: &Contact,
    loads: &Loads,
    dimensioned: &Dimensioned,
    record: &mut Record,
) -> Tensioning {
    let belts = dimensioned.belts.ok();
    // One V-belt is the same in any set, but the tension of the others goes with their width.
    let is_whole_belt = !drive.fixed.is_one_unit
        || (drive.section.family() == Family::V && !drive.brief.wording.banded);
    let amount = belts.filter(|_| is_whole_belt).map(|belts| belts.amount);
    let belt_mass = belt_mass(drive, layout.length, amount, record);
    let capacity = dimensioned.sizing.ok().map(|sizing| sizing.capacity);
    effective_pull(
        drive,
        loads.power,
        capacity,
        contact.belt_speed,
        belts,
        record,
    );

    let law = drive
        .method()
        .tension_law(drive, contact, loads, dimensioned, record)
        .ok();
    let demand = Demand::of(drive, contact, loads, dimensioned).filter(|_| is_whole_belt);
    let belt_count = match drive.section.family() {
        Family::V => amount.map(Amount::belts),
        Family::Ribbed | Family::Timing => Some(1.0),
    };
    let target = match (law, demand, belt_count) {
        (Some(law), Some(demand), Some(belts)) => {
            Target::work_out(drive, law, demand, belts, belt_mass, record)
        }
        _ => None,
    };
    let law = law.filter(|_| !drive.fixed.is_one_unit);
    let shaft_load = law
        .and(target)
        .map(|target| shaft_loads::at_rest(drive, layout, target, record));
    let running_load = law
        .zip(demand)
        .and_then(|(law, demand)| shaft_loads::running(drive, layout, law, demand, target, record));

    let span = TestSpan::of(drive, layout, record);
    let strand = Strand::of(drive, amount, belt_mass);
    setting::record_settings(span, target, strand, record);
    bearings::record_loads(drive, running_load, record);
    let reading = span.and_then(|span| reading::judge(drive, span, target, strand, record));
    Tensioning {
        belt_mass,
        target,
        shaft_load,
        span,
        reading,
    }
}

pub fn effective_pull(
    drive: &Candidate,
    power: Option<f64>,
    capacity: Option<f64>,
    belt_speed: f64,
    belts: Option<Belts>,
    record: &mut Record,
) {
    let (power, formula) = match (power, capacity) {
        (Some(power), _) => (power, "1000·{power}/{belt_speed}"),
        (None, Some(capacity)) => (capacity, "1000·{capacity}/{belt_speed}"),
        (None, None) => return,
    };
    let pull = motion::effective_pull(power, belt_speed);
    record.put(Key::EffectivePull, pull).formula(formula);
    if let Some(allowable) = belts.and_then(|belts| belts.allowable_pull)
        && pull > allowable
    {
        record.add(drive.load_level(), || message::CordsOverloaded {
            pull,
            allowable,
        });
    }
}

pub fn belt_mass(
    drive: &Candidate,
    length: f64,
    amount: Option<Amount>,
    record: &mut Record,
) -> Option<f64> {
    if let Some(own) = drive.job().number(Field::BeltMass) {
        return Some(supplied_mass(own, Strand::joined(drive, amount), record));
    }
    let section = drive.section;
    let is_listed = section.mass != 0.0;
    if drive.brief.wording.banded || !is_listed {
        record.add_note(|| message::MassNotKnown);
    }
    is_listed.then(|| listed_mass(section, length, amount, record))?
}

/// A band is weighed whole, and its belts share that mass.
fn supplied_mass(own: f64, joined: f64, record: &mut Record) -> f64 {
    if joined > 1.0 {
        record.given(Key::BandMass, own);
        record
            .put(Key::BeltMass, own / joined)
            .derived("{band_mass}/{count}");
    } else {
        record
            .given(Key::BeltMass, own)
            .remark("Supplied in place of the catalogue's.");
    }
    record.add_note(|| message::SuppliedMass { mass: own });
    own / joined
}

fn listed_mass(
    section: &Section,
    length: f64,
    amount: Option<Amount>,
    record: &mut Record,
) -> Option<f64> {
    let listed = section
        .pointed_at(length)
        .map_or(section.mass, |pointed| pointed.mass);
    let per_width = section.mass_width();
    let mass = match section.family() {
        Family::V => listed,
        Family::Ribbed => listed * amount?.number(),
        Family::Timing => listed * amount?.number() / per_width,
    };
    record.listed(Key::UnitMass, listed);
    record
        .put(Key::BeltMass, mass)
        .origin(Origin::Derived)
        .formula_with(|| match section.family() {
            Family::V => "{unit_mass}".into(),
            Family::Ribbed => "{unit_mass}·{count}".into(),
            Family::Timing => format!("{{unit_mass}}·{{width}}/{per_width}"),
        });
    if let Some(correction) = section.corrections_of("mass").next() {
        record.add_note(|| message::CorrectedMass {
            used: correction.used.clone(),
            printed: correction.printed.clone(),
        });
    }
    Some(mass)
}
