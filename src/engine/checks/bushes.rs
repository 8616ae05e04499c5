//! Whether the pulleys go on the shafts.

use crate::catalogue::{Section, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::phrase::{count, mm, say};
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::{Pulley, Pulleys};
use crate::engine::trace::record::Record;
use crate::engine::{Code, Side};

/// A thicker shaft than this share of the diameter leaves no hub. The catalogues set no limit.
const MAX_SHAFT_SHARE: f64 = 0.65;

pub fn check_hubs(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    for side in Side::BOTH {
        let diameter = pulleys[side].diameter;
        if let Some(shaft) = drive.job().number(side.shaft_field())
            && shaft > MAX_SHAFT_SHARE * diameter
        {
            let phrase = say!(
                "A shaft of {} leaves hardly any hub in a pulley of {}. Use a larger pulley.",
                mm(shaft),
                mm(diameter)
            );
            record.warn(Code::Bush, phrase);
        }
    }
}

/// Holds the standard pulleys' taper bushes against the shafts, once the number of grooves is
/// known.
pub fn check_bushes(drive: &Candidate, layout: &Layout, grooves: f64, record: &mut Record) {
    for (side, wrapped) in Side::BOTH.into_iter().zip(&layout.pulleys) {
        if let Some(shaft) = drive.job().number(side.shaft_field())
            && !wrapped.pulley.is_flat()
        {
            check_bush(drive.section, wrapped.pulley, grooves, shaft, record);
        }
    }
}

fn check_bush(section: &Section, pulley: Pulley, grooves: f64, shaft: f64, record: &mut Record) {
    let row = section.standard_pulley(pulley.size, grooves);
    let cell = |column: &str| section.standard_pulleys.named_cell(row?, column);
    let [Some(name), Some(least), Some(most)] = ["bush", "min_bore", "max_bore"].map(cell) else {
        let phrase = say!(
            "The catalogue lists no bush for the {} pulley. Order it to suit the {} shaft.",
            mm(pulley.diameter),
            mm(shaft)
        );
        return record.note(Code::Bush, phrase);
    };
    let bush = common::get().bushes.get(&name.to_string());
    let has_shaft = |bores: &[f64]| bores.iter().any(|bore| (bore - shaft).abs() < 0.01);
    let fits = bush.map_or((least..=most).contains(&shaft), |bush| {
        has_shaft(&bush.bores)
    });
    if bush.is_some_and(|bush| has_shaft(&bush.shallow)) {
        let phrase = say!(
            "Bush {} takes the {} shaft with a shallow keyway only.",
            count(name),
            mm(shaft)
        );
        record.note(Code::Bush, phrase);
    } else if !fits {
        let phrase = say!(
            "Bush {} of the {} pulley has no bore of {}; its standard bores run from {} to {}. \
             Use another pulley, or have one bored.",
            count(name),
            mm(pulley.diameter),
            mm(shaft),
            mm(least),
            mm(most)
        );
        record.warn(Code::Bush, phrase);
    }
}
