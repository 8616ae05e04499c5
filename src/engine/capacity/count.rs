//! Sizes a V-belt or ribbed drive: how many belts or ribs.

use super::flat_pulley::SurfacePressure;
use super::service::Loads;
use super::sizing::Belts;
use crate::catalogue::{Amount, Section};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Origin, Outcome, Record};

/// Beyond the catalogue's most belts or ribs a drive is still offered, with a warning, up to this
/// multiple.
pub const MOST_OVER_MAX_COUNT: f64 = 5.0 / 3.0;
/// Without groove data, a face is taken as so many belt widths for each groove, and for the two
/// edges.
const SPACING_ESTIMATE: f64 = 1.2;
const EDGES_ESTIMATE: f64 = 0.6;

/// `need` gives the number that the design power needs.
pub fn belts(
    drive: &Candidate,
    layout: &Layout,
    speeds: &Speeds,
    loads: &Loads,
    need: impl FnOnce(&mut Record) -> Outcome<f64>,
    record: &mut Record,
) -> Outcome<Belts> {
    let amount = match drive.fixed.amount {
        Some(fixed) => {
            record.put(Key::Count, fixed.number()).given_or_chosen(
                !drive.fixed.is_one_unit,
                "The count is not known, so one is worked out.",
            );
            fixed
        }
        None => {
            let pressure = loads.power.and_then(|power| {
                SurfacePressure::of(drive, layout, motion::effective_pull(power, speeds.belt))
            });
            choose(drive.section, need(record)?, pressure, record)
        }
    };
    Ok(Belts {
        amount,
        rated_units: Ok(amount.number()),
        face_width: face_width(drive.section, amount.number(), record),
        allowable_pull: None,
    })
}

fn choose(
    section: &Section,
    required: f64,
    pressure: Option<SurfacePressure>,
    record: &mut Record,
) -> Amount {
    let rounded = (required - 1e-9).ceil().max(1.0);
    let for_pressure = pressure.map_or(0.0, SurfacePressure::belts_needed);
    let least = rounded
        .max(for_pressure)
        .max(section.min_count.unwrap_or(1.0));
    let mut made = section.groove_counts.iter().copied();
    let standard = made.find(|grooves| *grooves >= least).unwrap_or(least);
    let entry = record.put(Key::Count, standard);
    if standard == rounded {
        entry
            .formula("ceil({count_required})")
            .remark("Always rounded up.");
    } else if for_pressure > rounded {
        entry.chosen("More than the power needs, to keep the pressure on the flat pulley down.");
    } else {
        entry.chosen("{count_required} are needed; this is the next standard number of grooves.");
        record.add_note(|| message::NextGrooveCount {
            enough: section.amount(rounded),
            grooves: standard,
        });
    }
    section.amount(standard)
}

fn face_width(section: &Section, grooves: f64, record: &mut Record) -> f64 {
    if let Some(groove) = section.groove
        && let (Some(spacing), Some(edge)) = (groove.spacing, groove.edge)
    {
        let spacings = grooves - 1.0;
        let face = spacings * spacing + 2.0 * edge;
        record
            .put(Key::FaceWidth, face)
            .formula_with(|| format!("({{count}} − 1)·{spacing} + 2·{edge}"))
            .origin(Origin::Elsewhere(&groove.source))
            .remark_with(|| {
                format!("{spacings} groove spacings of {spacing} mm, and two edges of {edge} mm.")
            });
        return face;
    }
    let belt_width = section.top_width.unwrap_or(section.pitch);
    let estimate = (SPACING_ESTIMATE * grooves + EDGES_ESTIMATE) * belt_width;
    record
        .put(Key::FaceWidth, estimate)
        .chosen("Our estimate from the belts' width: the catalogue has no groove dimensions.");
    estimate
}
