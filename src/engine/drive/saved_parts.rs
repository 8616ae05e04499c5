//! The parts that a saved job records, in place of choosing anew.

use super::arrangement::Arrangement;
use super::brief::Brief;
use super::candidate::{Candidate, Parts};
use super::fixed_parts::amount_field;
use crate::engine::findings::message;
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Design, Mode, Pair, Side, Step};
use crate::job::{Field, Job, chosen};

/// `None` where the recorded parts cannot be had here.
pub fn design(brief: &Brief, saved: &Job, detail: Detail) -> Option<Design> {
    let is_saved = |drive: &Candidate| {
        saved.text(Field::Catalogue) == Some(&drive.range().id)
            && saved.text(Field::Section) == Some(&drive.section.name)
    };
    let mut drive = brief.all_candidates().find(is_saved)?;
    drive.is_as_saved = true;
    let parts = parts_of(&drive, saved)?;
    let amount = saved.number(amount_field(drive.section.family()));
    let amount = amount.map(|amount| drive.section.amount(amount));
    // Where the count still follows from the load, its working is shown.
    if drive.fixed.amount.is_none() && amount != drive.trial(parts).amount {
        drive.fixed.amount = amount;
    }
    Some(Design::with_remarks(&drive, parts, detail, |record| {
        record.add_note(|| message::PartsAsSaved);
    }))
}

fn parts_of(drive: &Candidate, saved: &Job) -> Option<Parts> {
    let size = |side: Side| {
        let teeth = saved.number(side.teeth_field());
        let recorded = teeth.or(saved.number(side.diameter_field()));
        drive.fixed.sizes[side].or(recorded.map(|size| drive.section.size(size)))
    };
    let mut parts = Parts::new(
        Pair::from_fn(size).complete()?,
        drive.fixed.length.or(saved.number(Field::Length))?,
    );
    if drive.brief.arrangement == Arrangement::WithIdler {
        parts.idler_centres = Some(
            drive
                .stated_centres()
                .or(saved.number(Field::CentreDistance))?,
        );
    }
    Some(parts)
}

pub fn tell_of_loss(saved: &Job, record: &mut Record) {
    let name = |field: Field| saved.text(field).unwrap_or("?").to_owned();
    record.add_warning(|| message::SavedPartsLost {
        catalogue: name(Field::Catalogue),
        section: name(Field::Section),
    });
}

fn is_open(job: &Job, field: Field) -> bool {
    !job.has(field) && !job.has_any(field.twins())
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
