//! The same drive with another maker's belt of the same marking. Stores supply a marking, not a
//! range.

use std::sync::Arc;

use crate::catalogue::{Amount, Naming, Range, Section};
use crate::engine::capacity::sizing::{Belts, Sizing};
use crate::engine::drive::candidate::{Candidate, FixedParts, Parts};
use crate::engine::findings::code::Codes;
use crate::engine::phrase::{count, kw, say, text};
use crate::engine::pipeline::{self, Stages};
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Code, Pair, Phrase, Side};
use crate::job::Field;

/// How one range fares on the drive.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    range: &'a Range,
    capacity: f64,
    /// Belts or ribs, or reference widths.
    required: f64,
    is_sound: bool,
    is_overloaded: bool,
}

impl<'a> Trial<'a> {
    /// `None` where the power is not known.
    pub fn new(drive: &Candidate<'a>, sizing: Sizing, belts: Belts, errors: Codes) -> Option<Self> {
        Some(Self {
            range: drive.range(),
            capacity: sizing.capacity,
            required: belts.rated_units? * sizing.load_share?,
            is_sound: errors.is_empty(),
            is_overloaded: errors.contains(Code::Overloaded),
        })
    }

    fn of(drive: &Candidate<'a>, stages: &Stages, record: &Record) -> Option<Self> {
        Self::new(
            drive,
            stages.sizing()?,
            stages.belts()?,
            record.found().errors,
        )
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

/// For a drive on two shafts.
pub fn compare<'a>(drive: &Candidate<'a>, stages: &Stages, record: &mut Record) -> Option<Amount> {
    let own = Trial::of(drive, stages, record)?;
    let trial = |mut other: Candidate<'a>| {
        let parts = Shift::between(drive.section, other.section).of(stages.parts, other.section);
        other.fixed.length = Some(parts.length);
        let mut record = Record::new(Detail::Rank);
        let stages = pipeline::run(&other, parts, &mut record);
        Trial::of(&other, &stages, &record)
    };
    compare_with(drive, own, stages.belts()?.amount, trial, record)
}

/// Notes where the drive depends on whose belt is fitted. Gives the belts or ribs that this range
/// saves against the one that its bare marking stands for.
pub fn compare_with<'a>(
    drive: &Candidate<'a>,
    own: Trial,
    amount: Amount,
    trial: impl Fn(Candidate<'a>) -> Option<Trial<'a>>,
    record: &mut Record,
) -> Option<Amount> {
    if drive.job().has(Field::Rating) {
        return None;
    }
    let others: Vec<Trial> = other_makers(drive, amount).filter_map(trial).collect();
    let by_capacity = |left: &&Trial, right: &&Trial| left.capacity.total_cmp(&right.capacity);
    let overloaded = others.iter().filter(|other| other.is_overloaded);
    let sound = others.iter().filter(|other| other.is_sound);
    let (weakest, strongest) = (overloaded.min_by(by_capacity), sound.max_by(by_capacity));
    if let Some(weakest) = weakest.filter(|_| own.is_sound) {
        let advice = "Order the range by name, not by the marking alone.";
        tell_dependence(own, *weakest, amount, advice, record);
    }
    if let Some(strongest) = strongest {
        if own.is_overloaded {
            let advice = "Look whose belts are fitted.";
            tell_dependence(*strongest, own, amount, advice, record);
        } else if own.is_sound && !drive.is_installed() {
            tell_saving(own, *strongest, amount, record);
        }
    }
    let ordinary = drive.brief.catalogues.default_for(drive.section)?;
    let is_ordinary = |other: &&Trial| std::ptr::eq(other.range, &*ordinary.range);
    let saved = others.iter().find(is_ordinary)?.needs() - amount.grooves()?;
    (saved > 0.0).then(|| drive.section.amount(saved))
}

fn other_makers<'a>(drive: &Candidate<'a>, amount: Amount) -> impl Iterator<Item = Candidate<'a>> {
    let mut drive = *drive;
    drive.fixed.amount = Some(amount);
    let sections = drive.brief.catalogues.with_marking_of(drive.section);
    sections
        .filter(move |section| !Arc::ptr_eq(section, drive.section))
        .filter(move |section| FixedParts::new(drive.brief, section).is_ok())
        .map(move |section| Candidate { section, ..drive })
}

/// From one maker's sizes to another's, in mm. An RMA belt and its sheaves are the same by their
/// outside, whichever line a maker calculates with.
#[derive(Default)]
pub struct Shift {
    pub diameter: f64,
    pub length: f64,
}

impl Shift {
    pub fn between(own: &Section, other: &Section) -> Self {
        if own.naming != Naming::Rma {
            return Self::default();
        }
        Self {
            diameter: own.rim_addition() - other.rim_addition(),
            length: own.outside_offset() - other.outside_offset(),
        }
    }

    fn of(self, parts: Parts, other: &Section) -> Parts {
        let size = |side: Side| other.size(parts.sizes[side].number() + self.diameter);
        Parts {
            sizes: Pair::from_fn(size),
            length: parts.length + self.length,
        }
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
