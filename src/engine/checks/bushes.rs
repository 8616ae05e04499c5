//! Whether the pulleys go on the shafts.

use crate::catalogue::{Amount, Section, common};
use crate::engine::Side;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::pulleys::{MountedPulley, Pulleys};
use crate::engine::trace::record::Record;

/// A thicker shaft than this share of the diameter leaves no hub. The catalogues set no limit.
const MAX_SHAFT_SHARE: f64 = 0.65;

pub fn check_hubs(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    for side in Side::BOTH {
        let diameter = pulleys[side].diameter;
        if let Some(shaft) = shaft_of(drive, side)
            && shaft > MAX_SHAFT_SHARE * diameter
        {
            record.add_warning(|| message::ShaftTooThick { shaft, diameter });
        }
    }
}

fn shaft_of(drive: &Candidate, side: Side) -> Option<f64> {
    if side == Side::Driven && !drive.brief.arrangement.has_machine() {
        return None;
    }
    drive.job().number(side.shaft_field())
}

/// Holds the standard pulleys' taper bushes against the shafts, once the number of grooves is
/// known.
pub fn check_bushes(drive: &Candidate, pulleys: &Pulleys, amount: Amount, record: &mut Record) {
    let Some(grooves) = amount.grooves() else {
        return;
    };
    for side in Side::BOTH {
        if let Some(shaft) = shaft_of(drive, side)
            && !pulleys[side].is_flat()
        {
            check_bush(drive.section, pulleys[side], grooves, shaft, record);
        }
    }
}

fn check_bush(
    section: &Section,
    pulley: MountedPulley,
    grooves: f64,
    shaft: f64,
    record: &mut Record,
) {
    let row = section.standard_pulley(pulley.size, grooves);
    let cell = |column: &str| section.standard_pulleys.named_cell(row?, column);
    let [Some(name), Some(least), Some(most)] = ["bush", "min_bore", "max_bore"].map(cell) else {
        return record.add_note(|| message::NoBushListed {
            diameter: pulley.diameter,
            shaft,
        });
    };
    let bush = common::get().bushes.get(&name.to_string());
    let has_shaft = |bores: &[f64]| bores.iter().any(|bore| (bore - shaft).abs() < 0.01);
    let fits = bush.map_or((least..=most).contains(&shaft), |bush| {
        has_shaft(&bush.bores)
    });
    if bush.is_some_and(|bush| has_shaft(&bush.shallow)) {
        record.add_note(|| message::ShallowKeyway { bush: name, shaft });
    } else if !fits {
        record.add_warning(|| message::NoSuchBore {
            bush: name,
            diameter: pulley.diameter,
            shaft,
            least,
            most,
        });
    }
}
