//! The maker's static tension, and the loads that it puts on the shafts. Forces are N.

use super::layout::Layout;
use super::loads::Loads;
use super::sizing::{Belts, Contact, Dimensioned};
use super::{bearings, reading, setting};
use crate::catalogue::{Amount, Family};
use crate::engine::candidate::Candidate;
use crate::engine::formulas::{motion, shaft, tension};
use crate::engine::phrase::{kg_per_m, newtons, say, text};
use crate::engine::record::{Origin, Record};
use crate::engine::{Code, Key};
use crate::job::Field;
use crate::units::INCH;

/// How a maker's static tension follows from the effective pull.
#[derive(Debug, Clone, Copy)]
pub struct TensionLaw {
    /// The tension of one span, all belts together, for each newton of pull.
    pub share: f64,
    pub adds_centrifugal_force: bool,
    pub formula: &'static str,
    pub running_load: RunningLoad,
}

#[derive(Debug, Clone, Copy)]
pub enum RunningLoad {
    /// ContiTech's: the pull times this tension factor.
    ByFactor(f64),
    /// The resultant of the tight and the slack span.
    Resultant,
}

/// Each where it can be known.
#[derive(Debug, Clone, Copy)]
pub struct Tensioning {
    /// Of one whole belt, in kg/m.
    pub belt_mass: Option<f64>,
    /// In one span of one belt.
    pub static_tension: Option<f64>,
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
    let amount = belts.map(|belts| belts.amount);
    let belt_mass = belt_mass(drive, layout.length, amount, record);
    let power = loads
        .power
        .or(dimensioned.sizing.ok().map(|sizing| sizing.capacity));
    let pull = power.map(|power| motion::effective_pull(power, contact.belt_speed));
    if let Some(pull) = pull {
        record
            .put(Key::EffectivePull, pull)
            .formula("1000·{power}/{belt_speed}");
        check_cords(drive, belts, pull, record);
    }
    let law = drive
        .method()
        .tension_law(drive, contact, loads, dimensioned.grip, record)
        .ok();
    let pulled = law.zip(pull).map(|(law, pull)| Pulled {
        law,
        pull,
        family: drive.section.family(),
        belts: match drive.section.family() {
            Family::V => amount.map(Amount::belts),
            Family::Ribbed | Family::Timing => Some(1.0),
        },
        sine: layout.half_arc_sine(),
    });
    let static_tension =
        pulled.and_then(|pulled| pulled.static_tension(belt_mass, contact.belt_speed, record));
    let running_load = pulled.and_then(|pulled| pulled.running_load(static_tension, record));
    let tensioning = Tensioning {
        belt_mass,
        static_tension,
    };
    setting::record_settings(drive, layout, tensioning, record);
    bearings::record_loads(drive, running_load, record);
    reading::judge(drive, layout, tensioning, record);
    tensioning
}

fn belt_mass(
    drive: &Candidate,
    length: f64,
    amount: Option<Amount>,
    record: &mut Record,
) -> Option<f64> {
    if let Some(own) = drive.job().number(Field::BeltMass) {
        record
            .given(Key::BeltMass, own)
            .remark("Supplied in place of the catalogue's.");
        let phrase = say!(
            "The belt mass of {} was supplied, and is not the catalogue's.",
            kg_per_m(own)
        );
        record.note(Code::SuppliedMass, phrase);
        return Some(own);
    }
    let section = drive.section;
    let listed = section
        .pointed_at(length)
        .map_or(section.mass, |pointed| pointed.mass);
    let (mass, formula) = match section.family() {
        Family::V => (listed, "{unit_mass}"),
        Family::Ribbed => (listed * amount?.number(), "{unit_mass}·{count}"),
        Family::Timing => (listed * amount?.number() / INCH, "{unit_mass}·{width}/25.4"),
    };
    record.listed(Key::UnitMass, listed);
    record.put(Key::BeltMass, mass).derived(formula);
    if let Some(correction) = section.corrections_of("mass").next() {
        let phrase = say!(
            "The frequency rests on a mass of {} kg/m, not the printed {}. To be sure, weigh the \
             belt and give belt_mass.",
            text(&correction.used),
            text(&correction.printed)
        );
        record.note(Code::CorrectedMass, phrase);
    }
    Some(mass)
}

fn check_cords(drive: &Candidate, belts: Option<Belts>, pull: f64, record: &mut Record) {
    if let Some(allowable) = belts.and_then(|belts| belts.allowable_pull)
        && pull > allowable
    {
        let phrase = say!(
            "The belt pulls {}, and its cords may carry {}. Use a wider belt, or more teeth.",
            newtons(pull),
            newtons(allowable)
        );
        record.find(drive.load_level(), Code::WorkingTension, phrase);
    }
}

/// A drive whose pull and tension law are both known.
#[derive(Clone, Copy)]
struct Pulled {
    law: TensionLaw,
    pull: f64,
    family: Family,
    /// Side by side on the pulleys.
    belts: Option<f64>,
    sine: f64,
}

impl Pulled {
    fn static_tension(
        self,
        belt_mass: Option<f64>,
        belt_speed: f64,
        record: &mut Record,
    ) -> Option<f64> {
        let centrifugal = match self.law.adds_centrifugal_force {
            true => tension::centrifugal_force(belt_mass?, belt_speed),
            false => 0.0,
        };
        let belts = self.belts?;
        let tension = self.law.share * self.pull / belts + centrifugal;
        record
            .put(Key::StaticTension, tension)
            .formula(self.law.formula);
        let formula = match self.family {
            Family::V => "2·{count}·{static_tension}·sin({arc}/2)",
            Family::Ribbed | Family::Timing => "2·{static_tension}·sin({arc}/2)",
        };
        let load = shaft::load_at_rest(belts * tension, self.sine);
        record.put(Key::StaticShaftLoad, load).formula(formula);
        Some(tension)
    }

    fn running_load(self, static_tension: Option<f64>, record: &mut Record) -> Option<f64> {
        if let RunningLoad::ByFactor(factor) = self.law.running_load {
            let load = factor * self.pull * self.sine;
            record
                .put(Key::DynamicShaftLoad, load)
                .formula("{tension_factor}·{effective_pull}·sin({arc}/2)");
            return Some(load);
        }
        let tension = self.belts? * static_tension?;
        let load = shaft::resultant_load(tension, self.pull, self.sine);
        let family = self.family;
        let entry = record
            .put(Key::DynamicShaftLoad, load)
            .formula(match family {
                Family::V => {
                    "√({effective_pull}²/2 + 2·({count}·{static_tension})² − \
                     2·cos({arc})·(({count}·{static_tension})² − {effective_pull}²/4))"
                }
                Family::Ribbed | Family::Timing => {
                    "√({effective_pull}²/2 + 2·{static_tension}² − 2·cos({arc})·({static_tension}² \
                     − {effective_pull}²/4))"
                }
            });
        if family != Family::Ribbed {
            let source = "Megadyne, PV belts; this range's catalogue has no formula for it";
            entry.origin(Origin::Elsewhere(source));
        }
        Some(load)
    }
}
