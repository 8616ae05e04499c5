//! The loads on the bearings of an overhung pulley.

use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::shaft::bearing_loads;
use crate::engine::phrase::say;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key};
use crate::job::Field;

const SOURCE: Origin = Origin::Elsewhere("Megadyne, PV belts, bearing loads");

pub fn record_loads(drive: &Candidate, running_load: Option<f64>, record: &mut Record) {
    let job = drive.job();
    let (overhang, spacing) = match (
        job.number(Field::Overhang),
        job.number(Field::BearingSpacing),
    ) {
        (Some(overhang), Some(spacing)) => (overhang, spacing),
        (None, None) => return,
        _ => {
            return record.add_note(|| message::BearingFigureMissing);
        }
    };
    let Some(running_load) = running_load else {
        return;
    };
    let loads = bearing_loads(running_load, overhang, spacing);
    record.given(Key::Overhang, overhang);
    record.given(Key::BearingSpacing, spacing);
    record
        .put(Key::NearBearing, loads.near)
        .formula("{dynamic_shaft_load}·({overhang} + {bearing_spacing})/{bearing_spacing}")
        .origin(SOURCE);
    record
        .put(Key::FarBearing, loads.far)
        .formula("{dynamic_shaft_load}·{overhang}/{bearing_spacing}")
        .origin(SOURCE);
}
