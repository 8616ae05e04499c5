//! Holds the pulleys' markings against the belt.

use crate::catalogue::pulley::{Fit, MarkedSize, PulleyMarking};
use crate::catalogue::{Amount, Section};
use crate::engine::drive::brief;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::phrase::{count, fine_mm, mm, say, text};
use crate::engine::trace::record::Record;
use crate::engine::{Code, Level, Side};
use crate::job::{Field, Job};

/// True where an adjustable sheave's setting is worked out from the speeds.
pub fn has_open_setting(job: &Job) -> bool {
    let is_open = |side: &Side| {
        brief::marking(job, *side)
            .is_some_and(|(_, marking)| marking.size == MarkedSize::Adjustable(None))
    };
    Side::BOTH.iter().any(is_open)
}

pub fn check(drive: &Candidate, amount: Option<Amount>, record: &mut Record) {
    for side in Side::BOTH {
        let Some((written, marking)) = drive.brief.marking(side) else {
            continue;
        };
        check_section(written, marking, drive.section, record);
        if let Some(amount) = amount.filter(|_| !drive.fixed.is_one_unit) {
            check_amount(written, marking, amount, record);
        }
        if let (MarkedSize::Adjustable(None), Some(size)) = (&marking.size, drive.fixed.sizes[side])
        {
            let template = match drive.job().has(Field::MeasuredDrivenSpeed) {
                true => {
                    "By the speeds, {} is set to a datum diameter of {}. Slip cannot be told from \
                     the setting."
                }
                false => {
                    "For the wanted speed, set {} to a datum diameter of {}, if its range reaches \
                     that."
                }
            };
            record.note(
                Code::Adjustable,
                say!(template, text(written), fine_mm(size.number())),
            );
        }
    }
}

pub fn check_section(
    written: &str,
    marking: &PulleyMarking,
    section: &Section,
    record: &mut Record,
) {
    let (level, template) = match marking.fit(section) {
        Fit::Right => return,
        Fit::Near => (
            Level::Warning,
            "The grooves of {} are near those for {}, but not the same. Ask the belt's maker.",
        ),
        Fit::Wrong => (
            Level::Error,
            "The pulley {} is not made for {} belts. Check both markings, or change one of the \
             two.",
        ),
    };
    record.find(
        level,
        Code::PulleyMismatch,
        say!(template, text(written), text(&section.name)),
    );
}

fn check_amount(written: &str, marking: &PulleyMarking, amount: Amount, record: &mut Record) {
    if let (Some(needed), Some(grooves)) = (amount.grooves(), marking.grooves.map(f64::from))
        && needed != grooves
    {
        let (level, advice) = match needed > grooves {
            true => (
                Level::Error,
                "They do not fit: use a wider pulley, or a stronger belt.",
            ),
            false => (Level::Note, "Is a belt missing?"),
        };
        let phrase = say!(
            "The pulley {} has grooves for {}, and the drive has {}. {}",
            text(written),
            count(grooves),
            text(amount.counted(needed)),
            text(advice)
        );
        record.find(level, Code::PulleyMismatch, phrase);
    }
    if let (Amount::Width(belt), Some(pulley)) = (amount, marking.width)
        && belt > pulley + 1.0
    {
        let phrase = say!(
            "The pulley {} is for belts up to {}, and this one is {} wide. Use a wider pulley.",
            text(written),
            mm(pulley),
            mm(belt)
        );
        record.error(Code::PulleyMismatch, phrase);
    }
}
