//! The same drive with another maker's belt of the same marking. Stores supply a marking, not a
//! range.

use super::candidate::{Candidate, Given, Parts};
use super::phrase::{count, kw, say, text};
use super::record::{Detail, Record};
use super::stage::{self, Stages};
use super::{Code, Pair, Phrase, Side};
use crate::catalogue::{Amount, Naming, Range, Section};
use crate::job::Field;

/// How one range fares on the drive.
#[derive(Clone, Copy)]
struct Trial<'a> {
    range: &'a Range,
    capacity: f64,
    /// Belts or ribs, or reference widths.
    required: f64,
    is_sound: bool,
    is_overloaded: bool,
}

impl<'a> Trial<'a> {
    fn of(drive: &Candidate<'a>, stages: &Stages, record: &Record) -> Option<Self> {
        let (sizing, errors) = (stages.sizing()?, record.found().errors);
        Some(Self {
            range: drive.range(),
            capacity: sizing.capacity,
            required: stages.belts()?.rated_units? * sizing.load_share?,
            is_sound: errors.is_empty(),
            is_overloaded: errors.contains(Code::Overloaded),
        })
    }

    fn needs(self) -> f64 {
        (self.required - 1e-9).ceil()
    }

    fn describe(self, amount: Amount) -> Phrase {
        let name = text(&self.range.name);
        match amount {
            Amount::Width(_) => Phrase::new("{} carries {}", [name, kw(self.capacity)]),
            _ => Phrase::new("{} needs {}", [name, text(amount.counted(self.needs()))]),
        }
    }
}

/// Notes where the drive depends on whose belt is fitted. Gives the belts or ribs that this range
/// saves against the one that its bare marking stands for.
pub fn compare(drive: &Candidate, stages: &Stages, record: &mut Record) -> Option<Amount> {
    let own = Trial::of(drive, stages, record).filter(|_| !drive.job().has(Field::Rating))?;
    let amount = stages.belts()?.amount;
    let others = other_makers(drive, stages.parts, amount);
    let by_capacity = |left: &&Trial, right: &&Trial| left.capacity.total_cmp(&right.capacity);
    let weakest = others
        .iter()
        .filter(|other| other.is_overloaded)
        .min_by(by_capacity);
    let strongest = others
        .iter()
        .filter(|other| other.is_sound)
        .max_by(by_capacity);
    match (weakest, strongest) {
        (Some(weakest), _) if own.is_sound => {
            let advice = "Order the range by name, not by the marking alone.";
            tell_dependence(own, *weakest, amount, advice, record);
        }
        (_, Some(strongest)) if own.is_overloaded => {
            tell_dependence(
                *strongest,
                own,
                amount,
                "Look whose belts are fitted.",
                record,
            );
        }
        _ => {}
    }
    if let Some(strongest) = strongest
        && own.is_sound
        && !drive.is_installed()
    {
        tell_saving(own, *strongest, amount, record);
    }
    let ordinary = drive.brief.catalogues.default_for(drive.section)?;
    let ordinary = others
        .iter()
        .find(|other| std::ptr::eq(other.range, &*ordinary.range))?;
    let saved = ordinary.needs() - amount.grooves()?;
    (saved > 0.0).then(|| drive.section.amount(saved))
}

fn other_makers<'a>(drive: &Candidate<'a>, parts: Parts, amount: Amount) -> Vec<Trial<'a>> {
    let sections = drive.brief.catalogues.with_marking_of(drive.section);
    let others = sections.filter(|section| !std::sync::Arc::ptr_eq(section, drive.section));
    let trial = |section: &'a std::sync::Arc<Section>| {
        let parts = in_terms_of(section, drive.section, parts);
        let given = Given {
            amount: Some(amount),
            length: Some(parts.length),
            ..drive.given
        };
        let (other, mut record) = (
            Candidate {
                section,
                given,
                ..*drive
            },
            Record::new(Detail::Rank),
        );
        let stages = stage::run(&other, parts, &mut record);
        Trial::of(&other, &stages, &record)
    };
    let takes_job = |section: &&std::sync::Arc<_>| Given::new(drive.brief, section).is_ok();
    others.filter(takes_job).filter_map(trial).collect()
}

/// An RMA belt and its sheaves are the same by their outside, whichever line a maker calculates
/// with.
fn in_terms_of(other: &Section, own: &Section, parts: Parts) -> Parts {
    if own.naming != Naming::Rma {
        return parts;
    }
    let size = |side: Side| {
        other.size(parts.sizes[side].number() + own.rim_addition() - other.rim_addition())
    };
    Parts {
        sizes: Pair::from_fn(size),
        length: parts.length + own.outside_offset() - other.outside_offset(),
    }
}

fn tell_dependence(
    sound: Trial,
    overloaded: Trial,
    amount: Amount,
    advice: &'static str,
    record: &mut Record,
) {
    record.note(Code::MakerDependent, || {
        Phrase::new("Whose belt it is matters: ", [])
            .join(sound.describe(amount))
            .then(" here, but ")
            .join(overloaded.describe(amount))
            .then(" and is overloaded. ")
            .then(advice)
    });
}

fn tell_saving(own: Trial, premium: Trial, amount: Amount, record: &mut Record) {
    if matches!(amount, Amount::Belts(_)) && premium.needs() < own.needs() {
        let phrase = say!(
            "{} would need {} on these pulleys, not {}, but must then be ordered by name.",
            text(&premium.range.name),
            text(amount.counted(premium.needs())),
            count(own.needs())
        );
        record.note(Code::PremiumRange, phrase);
    }
}
