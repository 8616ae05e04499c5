//! The drive that a saved job records, in place of choosing anew.

use super::brief::Brief;
use super::candidate::{Candidate, Parts};
use super::fixed_parts::amount_field;
use crate::engine::phrase::{Phrase, text};
use crate::engine::trace::record::Detail;
use crate::engine::{Code, Design, Key, Level, Mode, Pair, Side, Step};
use crate::error::Result;
use crate::job::{Field, Job, chosen};

/// `None` where the recorded parts cannot be had here.
pub fn design(brief: &Brief, kept: &Job, detail: Detail) -> Option<Design> {
    let is_kept = |drive: &Candidate| {
        kept.text(Field::Catalogue) == Some(&drive.range().id)
            && kept.text(Field::Section) == Some(&drive.section.name)
    };
    let mut drive = brief.all_candidates().find(is_kept)?;
    let size = |side: Side| {
        let recorded = kept
            .number(side.teeth_field())
            .or(kept.number(side.diameter_field()));
        drive.fixed.sizes[side].or(recorded.map(|size| drive.section.size(size)))
    };
    let parts = Parts {
        sizes: Pair::from_fn(size).complete()?,
        length: drive.fixed.length.or(kept.number(Field::Length))?,
    };
    let mut design = Design::of(&drive, parts, detail);
    let amount = kept
        .number(amount_field(drive.section.family()))
        .map(|amount| drive.section.amount(amount));
    if drive.fixed.amount.is_none() && amount.is_some() && amount != design.amount() {
        drive.fixed.amount = amount;
        design = Design::of(&drive, parts, detail);
    }
    tell_of_keeping(&mut design);
    Some(design)
}

/// A drive with an idler or several pulleys is calculated with the recorded parts as if given.
pub fn layout(job: &Job, kept: &Job, lay_out: impl Fn(&Job) -> Result<Design>) -> Result<Design> {
    let mut pinned = job.clone();
    let open = || kept.given().filter(|(field, _)| is_open(job, *field));
    for (field, answer) in open() {
        pinned.put(field, answer.clone());
    }
    let Ok(mut design) = lay_out(&pinned) else {
        let mut design = lay_out(job)?;
        tell_of_loss(&mut design, kept);
        return Ok(design);
    };
    let keys = open().filter_map(|(field, _)| Key::named(field.key()));
    design.mark_as_chosen(&Vec::from_iter(keys));
    design.job = job.clone();
    tell_of_keeping(&mut design);
    Ok(design)
}

fn is_open(job: &Job, field: Field) -> bool {
    !job.has(field) && !job.has_any(field.twins())
}

fn tell_of_keeping(design: &mut Design) {
    let phrase = Phrase::new(
        "These parts were chosen when the job was saved, and are kept until an answer changes.",
        [],
    );
    design.add_finding(Level::Note, Code::SavedParts, phrase);
}

pub fn tell_of_loss(design: &mut Design, kept: &Job) {
    let names =
        [Field::Catalogue, Field::Section].map(|field| text(kept.text(field).unwrap_or("?")));
    let phrase = Phrase::new(
        "The job was saved with parts of {} {}, which cannot be had here. This drive is chosen \
         anew.",
        names,
    );
    design.add_finding(Level::Warning, Code::SavedParts, phrase);
}

impl Design {
    /// The job as it is saved: with the parts, if the engine chose any.
    pub(crate) fn job_to_save(&self) -> Job {
        let mut job = self.job.clone();
        let mut parts = self.pinned(&Job::new(), Step::Count);
        parts.clear(&[Field::Banded]);
        let is_chosen = |field: &Field| parts.has(*field) && is_open(&job, *field);
        let has_chosen = self.mode == Mode::Design
            && self.length().is_some()
            && chosen::PARTS.iter().any(is_chosen);
        job.save_parts(has_chosen.then_some(parts));
        job
    }
}
