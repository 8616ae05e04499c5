//! The drive that a saved job records, in place of choosing anew.

use super::brief::Brief;
use super::candidate::{Candidate, Parts};
use super::given::amount_field;
use super::phrase::{Phrase, text};
use super::record::Detail;
use super::{Code, Design, Level, Mode, Pair, Side, Step};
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
        drive.given.sizes[side].or(recorded.map(|size| drive.section.size(size)))
    };
    let parts = Parts {
        sizes: Pair::from_fn(size).complete()?,
        length: drive.given.length.or(kept.number(Field::Length))?,
    };
    let mut design = Design::of(&drive, parts, detail);
    let amount = kept
        .number(amount_field(drive.section.family()))
        .map(|amount| drive.section.amount(amount));
    if drive.given.amount.is_none() && amount.is_some() && amount != design.amount() {
        drive.given.amount = amount;
        design = Design::of(&drive, parts, detail);
    }
    let phrase = Phrase::new(
        "These parts were chosen when the job was saved, and are kept until an answer changes.",
        [],
    );
    design.add_finding(Level::Note, Code::Kept, phrase);
    Some(design)
}

pub fn tell_of_loss(design: &mut Design, kept: &Job) {
    let names =
        [Field::Catalogue, Field::Section].map(|field| text(kept.text(field).unwrap_or("?")));
    let phrase = Phrase::new(
        "The job was saved with parts of {} {}, which cannot be had here. This drive is chosen \
         anew.",
        names,
    );
    design.add_finding(Level::Warning, Code::Kept, phrase);
}

impl Design {
    /// The job as it is saved: with the parts, if the engine chose any.
    pub(crate) fn job_to_save(&self) -> Job {
        let mut job = self.job.clone();
        let mut parts = self.pinned(&Job::new(), Step::Count);
        parts.clear(&[Field::Banded]);
        let is_open =
            |field: &Field| parts.has(*field) && !job.has(*field) && !job.has_any(field.twins());
        let has_chosen =
            self.mode == Mode::Design && self.stages.is_some() && chosen::PARTS.iter().any(is_open);
        job.keep_parts(has_chosen.then_some(parts));
        job
    }
}
