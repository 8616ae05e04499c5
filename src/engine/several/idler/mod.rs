//! The common case without coordinates: two shafts, and one idler on the slack span.

mod choice;
mod placing;

pub use choice::alternatives;
use enumset::enum_set;

use super::Shafts;
use super::refusals::OF_TWO_SHAFTS;
use crate::catalogue::Catalogues;
use crate::engine::findings::code::Codes;
use crate::engine::trace::record::Detail;
use crate::engine::{self, Code, Design, Key, Level, Mode, Step};
use crate::error::Result;
use crate::job::{Field, Job};

pub const KEYS: [Field; 3] = [Field::IdlerDiameter, Field::IdlerBack, Field::IdlerPosition];
/// What is found of the two shafts and their pulleys holds with the idler too.
const OF_THE_SHAFTS: Codes = enum_set!(
    Code::ReadAs
        | Code::DefaultCatalogue
        | Code::MaxDiameter
        | Code::PulleyMismatch
        | Code::PulleyTooLarge
        | Code::Adjustable
        | Code::HighRatio
        | Code::Bush
        | Code::Slip
        | Code::SpecialPulley
        | Code::SpeedError
);

/// The centres stay fixed. The pulleys are those of the drive without the idler, unless an
/// alternative suits it better.
pub fn run(catalogues: &Catalogues, job: &Job, mode: Mode, detail: Detail) -> Result<Design> {
    let is_plain = job.number(Field::Idlers) <= Some(1.0)
        && !job.flag(Field::FlatPulley)
        && job.number(Field::Twist) <= Some(0.0);
    if !is_plain {
        return Err(Field::IdlerDiameter.conflict(
            "Only one idler on a plain drive is placed so. List the pulleys with their places.",
        ));
    }
    let detail = if detail == Detail::Rank {
        Detail::Findings
    } else {
        detail
    };
    let plain = engine::run(catalogues, &without_path(job), mode, detail)?;
    let may_choose = mode == Mode::Design && plain.is_sound();
    let design = add_to(catalogues, job, plain, detail)?;
    match may_choose && design.standing() < Level::Note {
        true => choice::or_better(catalogues, job, design, detail),
        false => Ok(design),
    }
}

/// The job with its idler counted, and left out of the belt's path.
pub fn without_path(job: &Job) -> Job {
    let mut bare = job.without(&KEYS);
    bare.put_number(Field::Idlers, 1.0);
    bare
}

/// Puts the job's idler on a drive that was calculated without it.
pub fn add_to(
    catalogues: &Catalogues,
    job: &Job,
    mut plain: Design,
    detail: Detail,
) -> Result<Design> {
    let Some(stages) = plain.stages.as_ref().filter(|stages| stages.fitted.is_ok()) else {
        plain.job = job.clone();
        return Ok(plain);
    };
    let centre_distance = centre_distance(job, &plain)?;
    let of_two_shafts = [&KEYS[..], &OF_TWO_SHAFTS, &[Field::Power]].concat();
    let mut listed = plain.pinned(job, Step::Section).without(&of_two_shafts);
    listed.pulleys = placing::pulleys(job, &stages.pulleys, centre_distance);
    if !job.has(Field::ReadingSpan) {
        listed.put_number(Field::ReadingSpan, 1.0);
    }
    let mut design = super::run(catalogues, &listed, Some(plain.mode), detail)?;
    if let Some(laid) = &mut design.laid {
        laid.shafts = Some(Shafts {
            sizes: stages.parts.sizes,
            centre_distance,
        });
    }
    design.take_from(&plain, OF_THE_SHAFTS, |key| {
        matches!(key.step(), Step::Drive | Step::Section | Step::Diameters)
    });
    design.put_given(Key::Centre, centre_distance, job.has(Field::CentreDistance));
    design.job = job.clone();
    Ok(design)
}

/// A belt's length says nothing of the centres, since the idler takes up any rest.
fn centre_distance(job: &Job, plain: &Design) -> Result<f64> {
    let is_open = plain.mode == Mode::Design && !job.has_any(&[Field::Length, Field::Belt]);
    let chosen = plain.centre_distance().filter(|_| is_open).map(f64::round);
    job.number(Field::CentreDistance).or(chosen).ok_or_else(|| {
        Field::CentreDistance.missing("Missing: centre_distance, since an idler takes up belt.")
    })
}
