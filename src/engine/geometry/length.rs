//! The belt's length: the one needed, and the one taken.

use super::centres;
use super::pulleys::Pulleys;
use crate::catalogue::{Family, Section};
use crate::engine::Key;
use crate::engine::drive::arrangement::Arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::trace::record::{Origin, Record};
use crate::job::Field;

/// The share by which a path may differ from its belt, within the tolerances of both.
pub const TOLERANCE: f64 = 0.005;
/// A path that is placed to the mm is taken to equal its belt.
pub const SAME: f64 = 0.5;

const FORMULA: &str = "√(4·{wanted_centre}² − ({large_diameter} − {small_diameter})²) + π/2·({large_diameter} + \
     {small_diameter}) + π/180·asin(({large_diameter} − \
     {small_diameter})/(2·{wanted_centre}))·({large_diameter} − {small_diameter})";

/// The length round two pulleys, at the centres that a key holds.
pub fn formula_at(centres: Key) -> String {
    FORMULA.replace(Key::WantedCentre.name(), centres.name())
}

/// A belt that the job names, or that was chosen from stock.
pub fn record_belt(drive: &Candidate, length: f64, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    record_teeth(drive.section, length, record);
    if drive.fixed.length.is_some() {
        drive.job().count_as_read(&[Field::Length]);
        record.given(Key::Length, length);
        return;
    }
    record
        .put(Key::Length, length)
        .origin(Origin::Chosen)
        .remark_with(|| {
            let source = &drive.section.lengths.source;
            let needed = match drive.brief.arrangement {
                Arrangement::TwoShafts => "{calculated_length} needed",
                Arrangement::WithIdler | Arrangement::Listed { .. } => "length of the path",
            };
            format!("A stock belt ({source}) near the {needed}, that keeps within the limits.")
        });
}

/// The length that the centres aimed at would need, unless the job names the belt.
pub fn record_needed(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    if !record.is_read() || drive.fixed.length.is_some() {
        return;
    }
    let needed = pulleys
        .open_belt()
        .length(centres::aim(drive, pulleys, record));
    record.put(Key::CalculatedLength, needed).exact(
        FORMULA,
        "2·{wanted_centre} + π/2·({large_diameter} + {small_diameter}) + ({large_diameter} − \
         {small_diameter})²/(4·{wanted_centre})",
    );
}

/// No belt is named or chosen, so the length is that of two pulleys at their centres.
pub fn record_for_centres(drive: &Candidate, length: f64, record: &mut Record) {
    record_teeth(drive.section, length, record);
    record
        .put(Key::Length, length)
        .formula_with(|| formula_at(Key::Centre))
        .origin(Origin::Derived);
}

/// Records the length that the path round three or more pulleys needs.
pub fn record_for_path(drive: &Candidate, length: f64, record: &mut Record) {
    record_teeth(drive.section, length, record);
    record.put(Key::Length, length).derived("{path_length}");
}

fn record_teeth(section: &Section, length: f64, record: &mut Record) {
    if section.family() == Family::Timing {
        // Rounding drops the binary noise from a whole number.
        let teeth = (1e4 * length / section.pitch).round() / 1e4;
        record
            .put(Key::BeltTeeth, teeth)
            .formula("{length}/{pitch}");
    }
}
