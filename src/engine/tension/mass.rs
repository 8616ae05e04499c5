//! The mass of a metre of belt, on which its frequency and its centrifugal force rest.

use super::setting::Strand;
use crate::catalogue::{Amount, Family, Section};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::{Origin, Record};
use crate::job::Field;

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
    if section.is_named() && (drive.brief.wording.banded || !is_listed) {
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
    if section.is_mass_estimated {
        record.add_note(|| message::MassEstimated);
    }
    if let Some(correction) = section.corrections_of("mass").next() {
        record.add_note(|| message::CorrectedMass {
            used: correction.used.clone(),
            printed: correction.printed.clone(),
        });
    }
    Some(mass)
}
