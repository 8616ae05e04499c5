//! Whether the idlers suit the belt, and where to put those that have no place yet.

use crate::catalogue::Family;
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::{MountedPulley, Pulleys};
use crate::engine::trace::record::Record;
use crate::engine::{Level, Mode};

pub fn check_placed(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    if pulleys.are_two() || !drive.section.is_named() {
        return;
    }
    for (place, pulley) in pulleys.iter().enumerate().skip(1) {
        if pulley.power_share.is_none() {
            record.on_pulley(place, |record| check_idler(drive, pulleys, pulley, record));
        }
    }
    let section = drive.section;
    if let Some(teeth) = section.back_bent_teeth
        && pulleys.iter().any(|pulley| pulley.is_on_back)
        && pulleys.smallest().1.size < section.size(teeth)
    {
        record.add_warning(|| message::TeethForBackIdler { teeth });
    }
}

fn check_idler(drive: &Candidate, pulleys: &Pulleys, idler: &MountedPulley, record: &mut Record) {
    let section = drive.section;
    let diameter_of = |size: f64| section.diameter(section.size(size));
    let stated = if idler.is_on_back {
        section
            .outside_idler
            .or(section.back_bent_teeth.map(diameter_of))
    } else {
        section.inside_idler
    };
    let (diameter, least) = (
        idler.diameter,
        stated.unwrap_or(diameter_of(section.min_size)),
    );
    let is_on_timing_back = idler.is_on_back && section.family() == Family::Timing;
    let compared = if is_on_timing_back {
        diameter
    } else {
        idler.path_diameter()
    };
    let small_pulley = pulleys.smallest().1.path_diameter();
    let makers_rule = drive.rules().outside_idler;
    if idler.is_on_back
        && let Some(rule) = makers_rule
        && diameter < rule.diameter(small_pulley) - 1e-6
    {
        record.add_warning(|| message::BackIdlerTooSmall {
            diameter,
            least: rule.diameter(small_pulley).ceil(),
            small_pulley,
        });
    } else if compared < least - 1e-6 {
        record.add_warning(|| message::IdlerTooSmall {
            diameter,
            section: section.name.clone(),
            least,
        });
    }
    if !idler.is_on_back {
        return;
    }
    if section.family() == Family::V && makers_rule.is_none() {
        match &drive.range().outside_idlers {
            Some(advice) => record.add_warning(|| message::BackIdlerAdvice {
                advice: advice.clone(),
            }),
            None => record.add_warning(|| message::BackIdlerNotCovered),
        }
    }
    if section.no_back_bending {
        record.add_warning(|| message::NotMadeForBackIdler {
            belt: section.title(),
        });
    }
}

pub fn tell_of_unplaced(drive: &Candidate, layout: &Layout, record: &mut Record) {
    if layout.unplaced_idlers(drive) > 0.0 {
        // The length and the centres are all that the calculator is asked for.
        let level = if drive.brief.mode == Mode::Calc {
            Level::Warning
        } else {
            Level::Note
        };
        record.add(level, || message::IdlerNotPlaced);
    }
}

pub fn advise_on_unplaced(
    drive: &Candidate,
    layout: &Layout,
    belts: Option<Belts>,
    record: &mut Record,
) {
    if layout.unplaced_idlers(drive) == 0.0 {
        return;
    }
    match (drive.twist(), drive.section.outside_idler) {
        // The note on the twist says where its idler goes, and how wide it is.
        (Some(_), Some(least)) => record.add_note(|| message::TwistIdlerSize { least }),
        _ => drive
            .method()
            .advise_on_idlers(drive, layout, belts, record),
    }
    if let Some(advice) = &drive.range().outside_idlers {
        record.add_note(|| message::RangeOnBackIdlers {
            advice: advice.clone(),
        });
    }
}
