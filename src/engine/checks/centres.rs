//! The centres against the job's limits and the maker's advice, and the belt against its path.

use crate::catalogue::Family;
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::{Departure, Layout, TAPE_ERROR};
use crate::engine::geometry::length;
use crate::engine::trace::record::Record;
use crate::engine::{Key, Level, Mode};
use crate::job::Field;

/// Shares of the wanted centre distance by which a stock belt may miss it.
const MISS_NOTE: f64 = 0.05;
pub const MISS_WARNING: f64 = 0.1;
const MISS_ERROR: f64 = 0.3;
/// A belt that has used this share of the take-up is near its end.
const STRETCHED: f64 = 2.0 / 3.0;
/// Beyond this share no belt of that length can be on these pulleys.
const LENGTH_FAULT: f64 = 0.02;
/// The share by which a timing belt, which hardly stretches, may differ from a fixed path.
const TIMING_TOLERANCE: f64 = 0.001;

pub fn check_limits(drive: &Candidate, layout: &Layout, record: &mut Record) {
    if !drive.brief.arrangement.has_machine() {
        return;
    }
    let centres = layout.centre_distance;
    if let Some(limit) = drive.job().number(Field::MinCentreDistance)
        && centres < limit - 1e-6
    {
        record.add_error(|| message::CentresBelowLimit { centres, limit });
    }
    let Some(limit) = drive.job().number(Field::MaxCentreDistance) else {
        return;
    };
    let longest = layout.longest_centres();
    if centres > limit + 1e-6 {
        record.add_error(|| message::CentresAboveLimit { centres, limit });
    } else if longest > limit + 1e-6 {
        let is_open = !drive.is_installed() && !drive.is_as_saved && drive.fixed_parts().is_none();
        let level = if is_open {
            Level::Error
        } else {
            Level::Warning
        };
        record.add(level, || message::TakeUpAboveLimit {
            centres,
            longest,
            limit,
        });
    }
}

pub fn check_recommended(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let centres = layout.centre_distance;
    if let Some(least) = layout.recommended.least
        && centres < least
    {
        record.add(drive.advice_level(), || message::BelowRecommended {
            centres,
            least,
        });
    } else if let Some(most) = layout.recommended.most
        && centres > most
    {
        record.add_note(|| message::AboveRecommended { centres, most });
    }
}

pub fn check_fit(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let is_our_belt = drive.fixed.length.is_none();
    let (path, length) = (layout.path_length, layout.length);
    match layout.departure {
        Departure::None => {}
        Departure::FromWanted(wanted) if is_our_belt && !drive.is_installed() => {
            check_wanted(layout, wanted, record)
        }
        Departure::FromWanted(given) => check_given(drive, layout, given, record),
        Departure::FromMeasured(measured) => check_measured(drive, layout, measured, record),
        Departure::Moved { place, way } => check_way(drive, layout, place, way, record),
        Departure::NothingMoves => check_fixed_path(drive, layout, record),
        Departure::OutOfReach if is_our_belt => {
            record.add_error(|| message::NoStockBeltInReach { path, length })
        }
        Departure::OutOfReach => record.add_error(|| message::BeltOutOfReach { path, length }),
    }
}

/// How serious it is that a pulley stands so far from its place. Within its take-up, not at all.
fn level_of_miss(layout: &Layout, way: f64, centres: f64) -> Option<Level> {
    let unremarkable = layout
        .travel
        .take_up
        .unwrap_or(f64::MAX)
        .min(MISS_NOTE * centres);
    if way > MISS_ERROR * centres {
        Some(Level::Error)
    } else if way > MISS_WARNING * centres {
        Some(Level::Warning)
    } else {
        (way > unremarkable).then_some(Level::Note)
    }
}

fn check_wanted(layout: &Layout, wanted: f64, record: &mut Record) {
    let centres = layout.centre_distance;
    if let Some(level) = level_of_miss(layout, (centres - wanted).abs(), wanted) {
        record.add(level, || message::CentresMissed { centres, wanted });
    }
}

fn check_way(drive: &Candidate, layout: &Layout, place: usize, way: f64, record: &mut Record) {
    let Some(mut level) = level_of_miss(layout, way, layout.centre_distance) else {
        return;
    };
    // A tensioner is drawn only roughly, and a belt that is named is not ours to change.
    if layout.pulleys[place].power_share.is_none() || drive.fixed.length.is_some() {
        level = Level::Note;
    }
    let name = || arrangement::pulley_names(drive.brief.job).swap_remove(place);
    record.add(level, || message::PulleyMoved {
        pulley: name(),
        way,
    });
}

fn check_given(drive: &Candidate, layout: &Layout, given: f64, record: &mut Record) {
    if layout.agrees_with(given) {
        return;
    }
    let centres = layout.centre_distance;
    let is_far = (centres - given).abs() > MISS_WARNING * given;
    let level = if is_far { Level::Warning } else { Level::Note };
    let (belts, needed) = (
        nearest_belts(drive, layout, given),
        layout.pulleys.open_belt().length(given),
    );
    if belts.is_empty() {
        return record.add(level, || message::CentresNeedOtherLength {
            centres,
            given,
            needed,
        });
    }
    record.add(level, || message::GivenCentresDisagree {
        centres,
        given,
        belts,
    });
}

fn check_measured(drive: &Candidate, layout: &Layout, measured: f64, record: &mut Record) {
    // An idler takes up belt, so the centres that the length gives are not those on the machine.
    if layout.agrees_with(measured) || layout.unplaced_idlers(drive) > 0.0 {
        return;
    }
    let centres = layout.centre_distance;
    let belts = nearest_belts(drive, layout, measured);
    if drive.brief.mode == Mode::Calc || belts.is_empty() {
        return record.add_warning(|| message::CentresNeedOtherLength {
            centres,
            given: measured,
            needed: layout.path_length,
        });
    }
    record.add_warning(|| message::MeasuredCentresDisagree {
        centres,
        measured,
        belts,
    });
}

/// Measured centres tell how far a named belt has stretched, or sunk into worn grooves.
pub fn check_stretch(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let (Some(measured), Some(_)) = (layout.trusted_centres(drive), drive.fixed.length) else {
        return;
    };
    let stretch = 100.0 * (layout.path_length / layout.length - 1.0);
    record
        .put(Key::Stretch, stretch)
        .derived("100·({path_length}/{length} − 1)");
    let used = measured - layout.centre_distance;
    if let Some(take_up) = layout.travel.take_up
        && drive.section.family() != Family::Timing
        && used > TAPE_ERROR.max(STRETCHED * take_up)
    {
        record.add_warning(|| message::Stretched {
            stretch,
            left: (take_up - used).max(0.0),
            take_up,
        });
    }
}

/// Other stock belts that go round the pulleys at about these centres.
fn nearest_belts(drive: &Candidate, layout: &Layout, centres: f64) -> Vec<String> {
    let (belt, touching) = (
        layout.pulleys.open_belt(),
        layout.pulleys.touching_centres(),
    );
    let mut names = Vec::new();
    for stock in drive.stock_around(belt.length(centres), 1) {
        let is_fitted = (stock.length - layout.length).abs() <= length::SAME;
        if !is_fitted
            && belt
                .centre(stock.length)
                .is_some_and(|centres| centres > touching)
        {
            names.push(drive.name_of(stock.length));
        }
    }
    names
}

fn check_fixed_path(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let (path, length) = (layout.path_length, layout.length);
    let (doubt_from, fault_from) = match drive.section.family() {
        _ if drive.is_installed() => (length::TOLERANCE, LENGTH_FAULT),
        Family::Timing => (0.0, TIMING_TOLERANCE),
        Family::V | Family::Ribbed => (0.0, length::TOLERANCE),
    };
    let excess = (path - length).abs() - length::SAME;
    if excess > fault_from * length {
        record.add_error(|| message::BeltDoesNotFit { path, length });
    } else if excess > doubt_from * length {
        record.add_warning(|| message::BeltDoesNotFit { path, length });
    }
}
