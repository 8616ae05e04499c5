//! The parts that a saved job records, in place of choosing anew.

use std::sync::Arc;

use super::arrangement::Arrangement;
use super::brief::Brief;
use super::candidate::{Candidate, Parts};
use super::fixed_parts::amount_field;
use crate::catalogue::{Catalogues, Section, Size};
use crate::engine::design::pin_sizes;
use crate::engine::findings::message;
use crate::engine::trace::record::{Detail, Record};
use crate::engine::{Design, Pair, Side};
#[cfg(feature = "cli")]
use crate::engine::{Mode, Step};
#[cfg(feature = "cli")]
use crate::job::chosen;
use crate::job::{Field, Job};

/// `None` where the recorded parts cannot be had here.
pub fn design(brief: &Brief, saved: &Job, detail: Detail) -> Option<Design> {
    let section = saved_section(brief.catalogues, saved)?;
    let mut drive = brief
        .all_candidates()
        .find(|drive| Arc::ptr_eq(drive.section, section))?;
    drive.is_as_saved = true;
    let parts = parts_of(&drive, saved)?;
    let amount = saved.number(amount_field(drive.section.family()));
    let amount = amount.map(|amount| drive.section.amount(amount));
    // Where the count still follows from the load, its working is shown.
    if drive.fixed.amount.is_none() && amount != drive.trial(parts).amount {
        drive.fixed.amount = amount;
    }
    Some(Design::of(&drive, parts, detail))
}

fn saved_section<'a>(catalogues: &'a Catalogues, saved: &Job) -> Option<&'a Arc<Section>> {
    let catalogue = catalogues.named(saved.text(Field::Catalogue)?).ok()?;
    catalogue.section(saved.text(Field::Section)?)
}

/// A saved design as a drive to check: its parts answer whatever the job leaves open.
pub struct Built {
    pub job: Job,
    /// The centres that the design aimed at. They are left out, since nobody has measured them.
    pub wanted_centres: Option<f64>,
}

/// `None` where the job has no saved parts, or needs none.
pub fn as_built(catalogues: &Catalogues, job: &Job) -> Option<Built> {
    let chosen = job.chosen()?;
    let mut parts = without_overruled(catalogues, job, &chosen.parts);
    if job.flag(Field::OutsideDiameters)
        && let Some(section) = saved_section(catalogues, &chosen.parts)
    {
        measure_over_rims(&mut parts, job, section);
    }
    let mut built = job.clone();
    for (field, answer) in parts.given() {
        if is_open(job, field) {
            built.put(field, answer.clone());
        }
    }
    if built == *job {
        return None;
    }
    let has_free_centres = !job.has(Field::IdlerDiameter);
    let mut wanted_centres = None;
    if has_free_centres && job.number(Field::CentreDistance) == chosen.wanted_centres {
        wanted_centres = chosen.wanted_centres;
        built.clear(&[Field::CentreDistance]);
    }
    built.save_parts(None);
    Some(Built {
        job: built,
        wanted_centres,
    })
}

/// What the job says of the belt comes first. A belt of another section keeps only the pulleys.
fn without_overruled(catalogues: &Catalogues, job: &Job, saved: &Job) -> Job {
    let mut parts = saved.clone();
    let Some(code) = job.text(Field::Belt).or(job.text(Field::Section)) else {
        return parts;
    };
    let named = catalogues.identify(code, None).ok();
    let saved_name = saved.text(Field::Section).unwrap_or_default();
    let is_same = code.eq_ignore_ascii_case(saved_name)
        || named
            .as_ref()
            .is_some_and(|belt| belt.section.name.eq_ignore_ascii_case(saved_name));
    parts.clear(&[Field::Section]);
    if !is_same {
        parts.clear(&[Field::Catalogue]);
    }
    if !is_same || named.as_ref().is_some_and(|belt| belt.length.is_some()) {
        parts.clear(&[Field::Length]);
    }
    if !is_same || named.is_some_and(|belt| belt.amount.is_some()) {
        parts.clear(&[Field::Count, Field::Width]);
    }
    parts
}

/// Saved diameters are datum diameters, and this job reads every diameter as an outside one.
fn measure_over_rims(parts: &mut Job, job: &Job, section: &Section) {
    let diameter = |side: Side| parts.number(side.diameter_field()).map(Size::Diameter);
    if let Some(sizes) = Pair::from_fn(diameter).complete() {
        let mut pinned = job.clone();
        pin_sizes(&mut pinned, sizes, Some(section));
        for field in Side::BOTH.map(Side::diameter_field) {
            if let Some(outside) = pinned.number(field) {
                parts.put_number(field, outside);
            }
        }
    }
}

/// Says that the parts are not chosen anew.
pub fn tell(drive: &Candidate, record: &mut Record) {
    if !drive.is_as_saved {
        return;
    }
    let Some(built) = drive.brief.built else {
        return record.add_note(|| message::PartsAsSaved);
    };
    record.add_note(|| message::BuiltAsSaved);
    if let Some(wanted) = built.wanted_centres {
        record.add_note(|| message::CentresWereAWish { wanted });
    }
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
    #[cfg(feature = "cli")]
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
