//! The same drive with another maker's belt of the same marking. Stores supply a marking, not a
//! range.

use std::sync::Arc;

use crate::catalogue::{Amount, Family, Naming, Range, Section};
use crate::engine::Pair;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::drive::fixed_parts::FixedParts;
use crate::engine::findings::message::{self, Need};
use crate::engine::pipeline::{self, Stages};
use crate::engine::trace::record::{Detail, Record};
use crate::job::Field;

/// How one range fares on the drive.
#[derive(Clone, Copy)]
struct Showing<'a> {
    range: &'a Range,
    capacity: f64,
    /// How many belts, ribs or reference widths the drive needs.
    required: f64,
    is_sound: bool,
    is_overloaded: bool,
}

impl<'a> Showing<'a> {
    /// `None` where the drive is not rated, or its power is not known.
    fn of(drive: &Candidate<'a>, stages: &Stages, record: &Record) -> Option<Self> {
        let (sizing, capacity) = (stages.sizing.as_ref()?, stages.capacity()?);
        capacity.load_share?;
        Some(Self {
            range: drive.range(),
            capacity: capacity.power,
            required: sizing.required?,
            is_sound: record.found().errors.is_empty(),
            is_overloaded: sizing.is_overloaded(),
        })
    }

    fn needs(self) -> f64 {
        (self.required - 1e-9).ceil()
    }

    fn need(self, section: &Section) -> Need {
        match section.family() {
            Family::Timing => Need::Carries(self.capacity),
            Family::V | Family::Ribbed => Need::Belts(section.amount(self.needs())),
        }
    }
}

/// Notes where the drive depends on whose belt is fitted. Gives the belts or ribs that this range
/// saves against the one that its bare marking stands for.
pub fn compare(drive: &Candidate, stages: &Stages, record: &mut Record) -> Option<Amount> {
    if drive.job().has(Field::Rating) {
        return None;
    }
    let own = Showing::of(drive, stages, record)?;
    let (section, amount) = (drive.section, stages.belts()?.amount);
    let others = other_makers(drive, stages.parts?, amount);
    let by_capacity = |left: &&Showing, right: &&Showing| left.capacity.total_cmp(&right.capacity);
    let weakest = others
        .iter()
        .filter(|other| other.is_overloaded)
        .min_by(by_capacity);
    let strongest = others
        .iter()
        .filter(|other| other.is_sound)
        .max_by(by_capacity);
    if own.is_sound
        && let Some(other) = weakest
    {
        record.add_note(|| message::WeakerMaker {
            own: own.range.name.clone(),
            own_need: own.need(section),
            other: other.range.name.clone(),
            other_need: other.need(section),
        });
    }
    if own.is_overloaded
        && let Some(other) = strongest
    {
        record.add_note(|| message::StrongerMaker {
            own: own.range.name.clone(),
            own_need: own.need(section),
            other: other.range.name.clone(),
            other_need: other.need(section),
        });
    }
    if own.is_sound
        && !drive.is_installed()
        && section.family() == Family::V
        && let Some(premium) = strongest
        && premium.needs() < own.needs()
    {
        record.add_note(|| message::PremiumRange {
            range: premium.range.name.clone(),
            needs: section.amount(premium.needs()),
            own: own.needs(),
        });
    }
    let ordinary = drive.brief.catalogues.default_for(section)?;
    let is_ordinary = |other: &&Showing| std::ptr::eq(other.range, &*ordinary.range);
    let saved = others.iter().find(is_ordinary)?.needs() - amount.grooves()?;
    (saved > 0.0).then(|| section.amount(saved))
}

fn other_makers<'a>(drive: &Candidate<'a>, parts: Parts, amount: Amount) -> Vec<Showing<'a>> {
    let mut showings = Vec::new();
    for section in drive.brief.catalogues.with_marking_of(drive.section) {
        if Arc::ptr_eq(section, drive.section) || FixedParts::new(drive.brief, section).is_err() {
            continue;
        }
        let parts = in_terms_of(section, drive.section, parts);
        let mut other = drive.in_section(section);
        other.fixed.amount = Some(amount);
        other.fixed.length = parts.length;
        let mut record = Record::new(Detail::Rank);
        let stages = pipeline::run(&other, Some(parts), &mut record);
        showings.extend(Showing::of(&other, &stages, &record));
    }
    showings
}

/// An RMA belt and its sheaves are the same by their outside, whichever line a maker calculates
/// with.
pub fn in_terms_of(other: &Section, own: &Section, parts: Parts) -> Parts {
    if own.naming != Naming::Rma {
        return parts;
    }
    let wider = own.rim_addition() - other.rim_addition();
    let longer = own.outside_offset() - other.outside_offset();
    Parts {
        sizes: Pair::from_fn(|side| other.size(parts.sizes[side].number() + wider)),
        length: parts.length.map(|length| length + longer),
        ..parts
    }
}

/// Where the default range does not rate an installed drive: the weakest range of the same marking
/// that does.
pub fn stand_in<'a>(drive: &Candidate<'a>, parts: Parts) -> Option<(Candidate<'a>, Parts)> {
    let mut rated = Vec::new();
    for section in drive.brief.catalogues.with_marking_of(drive.section) {
        if Arc::ptr_eq(section, drive.section)
            || section.range.is_premium
            || FixedParts::new(drive.brief, section).is_err()
        {
            continue;
        }
        let parts = in_terms_of(section, drive.section, parts);
        let mut other = drive.in_section(section);
        other.stands_in_for = Some(drive.range());
        other.fixed.length = parts.length;
        other.fixed.sizes = Pair::from_fn(|side| Some(parts.sizes[side]));
        let stages = pipeline::run(&other, Some(parts), &mut Record::new(Detail::Rank));
        rated.extend(
            stages
                .capacity()
                .map(|capacity| (capacity.power, other, parts)),
        );
    }
    let (_, other, parts) = rated
        .into_iter()
        .min_by(|left, right| left.0.total_cmp(&right.0))?;
    Some((other, parts))
}
