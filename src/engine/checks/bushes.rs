//! Whether the pulleys go on the shafts.

use crate::catalogue::{Section, common};
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::{Pulley, Pulleys};
use crate::engine::phrase::{count, mm, say};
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
            record.add_warning(|| message::ShaftTooThick { shaft, diameter });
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
