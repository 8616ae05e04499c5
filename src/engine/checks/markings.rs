//! Holds the pulleys' markings against the belt.

use crate::catalogue::Family;
use crate::catalogue::pulley::adjustable::{Adjustable, SheaveReach};
use crate::catalogue::pulley::{Fit, PulleyMarking};
use crate::catalogue::{Amount, Naming, Section};
use crate::engine::Side;
use crate::engine::drive::brief;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;
use crate::job::layout::PulleySize;
use crate::job::{Field, Job};

/// In mm. A setting that follows from two speeds is no more exact than this.
const SETTING_SLACK: f64 = 1.5;

/// True where an adjustable sheave's setting is worked out from the speeds.
pub fn has_open_setting(job: &Job) -> bool {
    let is_open = |side: &Side| {
        brief::marking(job, *side).is_some_and(|(_, marking)| {
            marking
                .adjustable()
                .is_some_and(|sheave| sheave.setting.is_none())
        })
    };
    Side::BOTH.iter().any(is_open)
}

pub fn check(drive: &Candidate, amount: Option<Amount>, record: &mut Record) {
    tell_bare_diameter(drive, record);
    for side in Side::BOTH {
        let Some((written, marking)) = drive.brief.marking(side) else {
            continue;
        };
        check_section(written, marking, drive.section, record);
        if let Some(amount) = amount {
            check_amount(written, marking, amount, record);
        }
    }
    if let Some(belts) = amount
        && drive.section.family() != Family::Timing
        && let Some(grooves) = drive.job().number(Field::Grooves)
    {
        if belts.number() > grooves {
            record.add_error(|| message::FewerGroovesThanBelts { grooves, belts });
        } else if belts.number() < grooves {
            record.add_note(|| message::MoreGroovesThanBelts { grooves, belts });
        }
    }
}

/// Holds each adjustable sheave's setting against its range.
pub fn check_settings(drive: &Candidate, record: &mut Record) {
    for side in Side::BOTH {
        let sheave = drive
            .brief
            .marking(side)
            .and_then(|(_, marking)| marking.adjustable());
        if let (Some(sheave), Some(size)) = (sheave, drive.fixed.sizes[side]) {
            check_setting(drive, sheave, size.number(), record);
        }
    }
}

fn check_setting(drive: &Candidate, adjustable: &Adjustable, setting: f64, record: &mut Record) {
    let sheave = || adjustable.name.clone();
    let is_outside = |[least, most]: [f64; 2]| {
        !(least - SETTING_SLACK..=most + SETTING_SLACK).contains(&setting)
    };
    match adjustable.reach(drive.section) {
        Some(SheaveReach::Known(range @ [least, most])) if is_outside(range) => {
            return record.add_error(|| message::SettingOutOfRange {
                sheave: sheave(),
                setting,
                least,
                most,
            });
        }
        Some(SheaveReach::AtMost(bounds @ [_, rim])) if is_outside(bounds) => {
            return record.add_error(|| message::SettingImpossible {
                sheave: sheave(),
                setting,
                rim,
            });
        }
        Some(SheaveReach::Known(_)) => {}
        Some(SheaveReach::AtMost(_)) | None => record.add_note(|| message::RangeNotKnown {
            sheave: sheave(),
            setting,
        }),
    }
    if adjustable.setting.is_some() {
        return;
    }
    if drive.job().has(Field::MeasuredDrivenSpeed) {
        record.add_note(|| message::SettingBySpeeds {
            sheave: sheave(),
            setting,
        });
    } else {
        record.add_note(|| message::SettingForSpeed {
            sheave: sheave(),
            setting,
        });
    }
}

/// One maker lists narrow inch sheaves by their datum diameter, and another by their outside.
fn tell_bare_diameter(drive: &Candidate, record: &mut Record) {
    let (job, section) = (drive.brief.job, drive.section);
    let has_bare = Side::BOTH
        .iter()
        .any(|side| job.number(side.diameter_field()).is_some())
        || job
            .pulleys
            .iter()
            .any(|pulley| matches!(pulley.size, PulleySize::Diameter(_)));
    if section.naming == Naming::Rma && has_bare && !job.flag(Field::OutsideDiameters) {
        let taken = if section.rim_addition() == 0.0 {
            "outside"
        } else {
            "datum"
        };
        record.add_note(|| message::BareDiameter {
            section: section.name.clone(),
            taken: taken.into(),
        });
    }
}

pub fn check_section(
    written: &str,
    marking: &PulleyMarking,
    section: &Section,
    record: &mut Record,
) {
    match marking.fit(section) {
        Fit::Right => {}
        Fit::Near => record.add_warning(|| message::GroovesNear {
            pulley: written.into(),
            section: section.name.clone(),
        }),
        Fit::Wrong => record.add_error(|| message::GroovesWrong {
            pulley: written.into(),
            section: section.name.clone(),
        }),
    }
}

fn check_amount(written: &str, marking: &PulleyMarking, amount: Amount, record: &mut Record) {
    if let (Some(needed), Some(grooves)) = (amount.grooves(), marking.grooves.map(f64::from)) {
        if needed > grooves {
            record.add_error(|| message::TooFewGrooves {
                pulley: written.into(),
                grooves,
                belts: amount,
            });
        } else if needed < grooves {
            record.add_note(|| message::EmptyGrooves {
                pulley: written.into(),
                grooves,
                belts: amount,
            });
        }
    }
    if let (Amount::Width(belt), Some(pulley)) = (amount, marking.width)
        && belt > pulley + 1.0
    {
        record.add_error(|| message::PulleyTooNarrow {
            pulley: written.into(),
            most: pulley,
            width: belt,
        });
    }
}
