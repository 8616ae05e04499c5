//! The loads on the bearings of an overhung pulley.

use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::shaft::bearing_loads;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Origin, Record};
use crate::job::Field;

const SOURCE: Origin = Origin::Elsewhere("Megadyne, PV belts, bearing loads");

pub fn record_loads(
    drive: &Candidate,
    layout: &Layout,
    running_load: Option<f64>,
    record: &mut Record,
) {
    let Some(running_load) = running_load else {
        return;
    };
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
    if !layout.pulleys.are_two() {
        record.add_note(|| message::BearingsOfDriver);
    }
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
