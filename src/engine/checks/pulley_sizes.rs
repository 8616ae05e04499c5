//! The limits on the pulleys' sizes, and whether dealers stock them.

use crate::catalogue::{Family, Section, Size, is_among};
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::{MountedPulley, Pulleys};
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::Record;
use crate::engine::{Level, Side};
use crate::job::Field;

/// No pulley in service is below this share of its section's least diameter.
const LIKELY_INCHES: f64 = 0.15;

pub fn check_least(
    drive: &Candidate,
    pulleys: &Pulleys,
    speeds: Option<&Speeds>,
    record: &mut Record,
) {
    let check = |pulley: &MountedPulley, record: &mut Record| {
        check_size(
            drive.section,
            pulley.size,
            speeds.map(|speeds| speeds.of(pulley)),
            record,
        );
    };
    if pulleys.are_two() {
        return check(pulleys.smallest().1, record);
    }
    for (place, pulley) in pulleys.loaded() {
        record.on_pulley(place, |record| check(pulley, record));
    }
}

fn check_size(section: &Section, size: Size, speed: Option<f64>, record: &mut Record) {
    let name = || section.name.clone();
    match size {
        Size::Teeth(teeth) => {
            let by_speed = speed.and_then(|speed| section.min_teeth.band(speed, "teeth"));
            let (teeth, least) = (
                f64::from(teeth),
                by_speed.map_or(section.min_size, |reading| reading.value),
            );
            match speed {
                _ if teeth >= least => {}
                Some(speed) => record.add_error(|| message::TooFewTeeth {
                    teeth,
                    section: name(),
                    least,
                    speed,
                }),
                None => record.add_error(|| message::TooFewTeethAtAnySpeed {
                    teeth,
                    section: name(),
                    least,
                }),
            }
        }
        Size::Diameter(diameter) => {
            let least = section.min_size;
            if diameter < LIKELY_INCHES * least {
                record.add_error(|| message::PulleyLikelyInInches {
                    diameter,
                    section: name(),
                    least,
                });
            } else if diameter <= least - crate::catalogue::rating::ROUNDING {
                record.add_error(|| message::PulleyTooSmall {
                    diameter,
                    section: name(),
                    least,
                });
            }
        }
    }
}

pub fn check_largest_listed(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    let Some(most) = drive.section.max_size else {
        return;
    };
    let size = pulleys
        .loaded()
        .map(|(_, pulley)| pulley.size.number())
        .fold(0.0, f64::max);
    if size > most {
        record.add(drive.advice_level(), || message::PulleyTooLarge {
            most,
            size,
        });
    }
}

pub fn check_stocked(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    let (brief, section) = (drive.brief, drive.section);
    if drive.is_installed() || section.is_unrated() {
        return;
    }
    let level_if = |is_users_choice: bool| {
        if is_users_choice {
            Level::Note
        } else {
            Level::Warning
        }
    };
    if drive.has_no_stock_pulleys() {
        let is_named = drive.job().has_any(&[Field::Section, Field::Belt]);
        record.add(level_if(is_named), || message::NoStockPulleys {
            section: section.name.clone(),
        });
    }
    if section.family() == Family::Timing && !section.lists_teeth() {
        return;
    }
    for (place, pulley) in pulleys.loaded() {
        let side = brief.arrangement.side_at(place);
        let is_marked = side.is_some_and(|side| brief.marking(side).is_some());
        let is_sheave = drive.has_sheaves() && is_among(&section.sheaves, pulley.size);
        if pulley.is_flat() || is_marked || is_sheave || is_among(drive.sizes(), pulley.size) {
            continue;
        }
        let is_given = side.is_none_or(|side| drive.fixed.sizes[side].is_some());
        record.on_pulley(place, |record| {
            record.add(level_if(is_given), || message::SizeNotStocked {
                size: pulley.size,
            });
        });
    }
}

/// AK sheaves are stocked with one groove, and most of them with two.
pub fn check_light_sheaves(drive: &Candidate, pulleys: &Pulleys, belts: f64, record: &mut Record) {
    if drive.is_installed() || !drive.has_light_sheaves() {
        return;
    }
    let section = drive.section;
    for side in Side::BOTH {
        let size = pulleys[side].size;
        let is_ours = drive.fixed.sizes[side].is_none() && is_among(&section.light_sheaves, size);
        let name = section
            .light_sheave_name(size, belts)
            .or_else(|| section.sheave_name(size, belts));
        if is_ours && name.is_none() {
            record.add_warning(|| message::SizeNotStocked { size });
        }
    }
}

/// A pulley that we choose must keep its rim within the limit. For one that is given, passing it by
/// the rim alone is a warning.
pub fn check_room(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    let Some(limit) = drive.job().number(Field::MaxDiameter) else {
        return;
    };
    let mut worst: Option<(Level, f64)> = None;
    for (place, pulley) in pulleys.iter().enumerate() {
        let rim = pulley.room(drive.section);
        if rim <= limit + 1e-9 {
            continue;
        }
        let side = drive.brief.arrangement.side_at(place);
        let is_open =
            !drive.is_as_saved && side.is_some_and(|side| drive.fixed.sizes[side].is_none());
        let level = if is_open || pulley.diameter > limit + 1e-9 {
            Level::Error
        } else {
            Level::Warning
        };
        if worst.is_none_or(|(worst_level, largest)| (level, -rim) < (worst_level, -largest)) {
            worst = Some((level, rim));
        }
    }
    if let Some((level, rim)) = worst {
        record.add(level, || message::PulleyAboveLimit { rim, limit });
    }
}

pub fn advise_on_flanges(drive: &Candidate, layout: &Layout, record: &mut Record) {
    let rules = drive.rules();
    if drive.section.family() != Family::Timing {
        return;
    }
    if !layout.pulleys.are_two() {
        record.add_note(|| message::FlangeAll);
    } else if rules.flanges_both(layout.centre_distance, layout.least_diameter()) {
        record.add_note(|| message::FlangeBoth {
            times: rules.flange_both_from.unwrap_or_default(),
        });
    } else {
        record.add_note(|| message::FlangeSmall);
    }
}

/// The keys and values that speak of the driven pulley can mean only one.
pub fn name_main_machine(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    if pulleys.loaded().count() > 2 {
        let name = || {
            arrangement::pulley_names(drive.brief.job).swap_remove(pulleys.place_of(Side::Driven))
        };
        record.add_note(|| message::MainMachine { pulley: name() });
    }
}
