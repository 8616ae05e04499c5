//! The common case without coordinates: two shafts, and one idler on the slack span.

use enumset::enum_set;

use super::Shafts;
use super::path::{Circle, Path};
use super::refusals::OF_TWO_SHAFTS;
use crate::catalogue::{Catalogues, Size};
use crate::engine::finding::Codes;
use crate::engine::record::Detail;
use crate::engine::stage::pulleys::Pulleys;
use crate::engine::{self, Code, Design, Key, Mode, Side, Step, brief};
use crate::error::Result;
use crate::job::layout::{Across, LaidPulley, Motion, Takes};
use crate::job::{Field, Job};

pub const KEYS: [Field; 3] = [Field::IdlerDiameter, Field::IdlerBack, Field::IdlerPosition];
/// At first the idler bends the span by this share of the centres. It then slides to suit the belt.
const FIRST_DEFLECTION: f64 = 0.08;
const MIDWAY: f64 = 50.0;
/// What is found of the two shafts and their pulleys holds with the idler too.
const OF_THE_SHAFTS: Codes = enum_set!(
    Code::ReadAs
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

/// The pulleys are those of the drive without the idler, and the centres stay fixed.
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
    add_to(catalogues, job, plain, detail)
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
    listed.pulleys = pulleys(job, &stages.pulleys, centre_distance);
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

fn pulleys(job: &Job, shafts: &Pulleys, centre: f64) -> Vec<LaidPulley> {
    let circle = |side: Side| Circle {
        at: [side.pick(0.0, centre), 0.0],
        radius: shafts[side].diameter / 2.0,
        back: false,
    };
    let shaft = |side: Side| {
        let size = match shafts[side].size {
            Size::Diameter(diameter) => Across::Diameter(diameter),
            Size::Teeth(teeth) => Across::Teeth(teeth.into()),
        };
        LaidPulley {
            name: Some(side.name().into()),
            ..LaidPulley::new(circle(side).at, size)
        }
    };
    let driven = LaidPulley {
        takes: Some(brief::power(job).map_or(Takes::Unknown, Takes::Power)),
        ..shaft(Side::Driven)
    };
    let idler = idler(job, &Path::round(&Side::BOTH.map(circle)), centre);
    [shaft(Side::Driver), driven]
        .into_iter()
        .chain(idler)
        .collect()
}

fn idler(job: &Job, without: &Path, centre: f64) -> Option<LaidPulley> {
    let slack = without.spans.last()?;
    let diameter = job.number(Field::IdlerDiameter)?;
    let from_driven = 1.0 - job.number(Field::IdlerPosition).unwrap_or(MIDWAY) / 100.0;
    let [x, y] =
        [0, 1].map(|axis| slack.from[axis] + from_driven * (slack.to[axis] - slack.from[axis]));
    let clear = diameter / 2.0 - FIRST_DEFLECTION * centre;
    let back = job.flag(Field::IdlerBack);
    let (y, size) = match back {
        true => (y + clear, Across::Outside(diameter)),
        false => (y - clear, Across::Diameter(diameter)),
    };
    Some(LaidPulley {
        name: Some("Idler".into()),
        back,
        motion: Some(Motion::Slide(90.0)),
        ..LaidPulley::new([x.round(), y], size)
    })
}
