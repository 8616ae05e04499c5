//! What the job says, as it was understood.

use super::brief::Brief;
use super::candidate::Candidate;
use crate::catalogue::Family;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;
use crate::engine::{Key, Level};
use crate::job::Field;
use crate::text::quoted;
use crate::units::Units;

/// The section and the belt's name follow from these.
const NAMING_THE_BELT: [Field; 8] = [
    Field::Family,
    Field::Catalogue,
    Field::Section,
    Field::Belt,
    Field::Banded,
    Field::Length,
    Field::Count,
    Field::Width,
];

const GIVEN: [(Key, Field); 3] = [
    (Key::Torque, Field::Torque),
    (Key::DriverSpeed, Field::DriverSpeed),
    (Key::WantedSpeed, Field::DrivenSpeed),
];

/// The first step, which needs no catalogue.
pub fn record_duty(brief: &Brief, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    let job = brief.job;
    for (key, field) in GIVEN {
        if let Some(value) = job.number(field) {
            record.given(key, value);
        }
    }
    if let Some(power) = job.number(Field::Power) {
        record.given(Key::Power, power);
    } else if let Some(power) = brief.power {
        record
            .put(Key::Power, power)
            .derived("π·{torque}·{driver_speed}/30000");
    }
    for (field, written) in job.ambiguous_entries() {
        let understood = job
            .get(*field)
            .map(|answer| answer.show(*field, Units::Metric));
        record.add_note(|| message::ReadAs {
            label: field.label().into(),
            written: quoted(written),
            understood: understood.unwrap_or_default(),
        });
    }
}

pub fn echo_marking(brief: &Brief, record: &mut Record) {
    let Some(belt) = &brief.belt else { return };
    let level = if belt.ambiguous {
        Level::Warning
    } else {
        Level::Note
    };
    for note in &belt.notes {
        record.add(level, || message::HowCodeWasRead { note: note.clone() });
    }
}

/// The section's own figures, so that formulas can name them.
pub fn record_section(drive: &Candidate, record: &mut Record) {
    let section = drive.section;
    if !record.is_read() || !section.is_named() {
        return;
    }
    drive.job().count_as_read(&NAMING_THE_BELT);
    let has_inch_names = section.stock_in_inches().is_some() || !section.sheaves.is_empty();
    if drive.brief.named_section().is_none() || has_inch_names {
        drive.job().count_as_read(&[Field::Parts]);
    }
    if section.family() != Family::V {
        record.listed(Key::Pitch, section.pitch);
    }
    if section.pitch_addition() > 0.0 {
        record.listed(Key::PitchOffset, section.pitch_offset);
    }
}

/// Records the given belts, ribs or width, for a drive whose capacity is not worked out.
pub fn record_amount(drive: &Candidate, record: &mut Record) {
    if let Some(amount) = drive.fixed.amount
        && !drive.fixed.is_one_unit
    {
        record.given(Key::of_amount(amount), amount.number());
    }
}

/// Whose belt it is taken to be. This has no part in the ranking.
pub fn echo_range(drive: &Candidate, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    let section = drive.section;
    for borrowed in [&section.range.borrowed, &section.borrowed]
        .into_iter()
        .flatten()
    {
        record.add_note(|| message::BorrowedFigures {
            note: borrowed.clone(),
        });
    }
    if drive.brief.wording.banded {
        record.add_note(|| message::Banded);
    }
    if let Some(default) = drive.stands_in_for {
        record.add_note(|| message::RatedByAnother {
            default: default.name.clone(),
            range: section.range.name.clone(),
        });
    } else if drive.brief.uses_default_catalogue()
        && !section.is_unrated()
        && (drive.brief.catalogues.is_default(section) || !section.range.is_premium)
    {
        record.add_note(|| message::DefaultCatalogue {
            range: section.range.name.clone(),
            section: section.name.clone(),
        });
    }
    if let Some(reason) = &section.reserve
        && !drive.is_installed()
    {
        record.add_note(|| message::ReserveSection {
            section: section.name.clone(),
            reason: reason.clone(),
        });
    }
}
