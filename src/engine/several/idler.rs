//! The common case without coordinates: two shafts, and one idler on the slack span.

use super::path::{Circle, Path};
use crate::catalogue::Catalogues;
use crate::engine::record::Detail;
use crate::engine::{Design, Mode, Side, Step};
use crate::error::Result;
use crate::job::layout::{Across, LaidPulley, Motion, Takes};
use crate::job::{Field, Job};

pub const KEYS: [Field; 3] = [Field::IdlerDiameter, Field::IdlerBack, Field::IdlerPosition];
/// At first the idler bends the span by this share of the centres. It then slides to suit the belt.
const FIRST_DEFLECTION: f64 = 0.08;
const MIDWAY: f64 = 50.0;

/// The pulleys are those of the drive without the idler, and the centres stay fixed.
pub fn run(catalogues: &Catalogues, job: &Job, mode: Mode) -> Result<Design> {
    if job.number(Field::Idlers) > Some(1.0)
        || job.flag(Field::FlatPulley)
        || job.number(Field::Twist) > Some(0.0)
    {
        return Err(Field::IdlerDiameter.conflict(
            "Only one idler on a plain drive is placed so. List the pulleys with their places.",
        ));
    }
    let mut bare = job.without(&KEYS);
    bare.put_number(Field::Idlers, 1.0);
    let mut plain = crate::engine::run(catalogues, &bare, mode, Detail::Trace)?;
    let Some(stages) = plain.stages.as_ref().filter(|stages| stages.fitted.is_ok()) else {
        plain.job = job.clone();
        return Ok(plain);
    };
    let chosen = plain
        .centre_distance()
        .filter(|_| mode == Mode::Design && !job.has_any(&[Field::Length, Field::Belt]));
    let centre = job.number(Field::CentreDistance).or(chosen.map(f64::round));
    let centre = centre.ok_or_else(|| {
        Field::CentreDistance.missing("Missing: centre_distance, since an idler takes up belt.")
    })?;
    let shaft = |side: Side| {
        let size = match stages.pulleys[side].size {
            crate::catalogue::Size::Diameter(diameter) => Across::Diameter(diameter),
            teeth => Across::Teeth(teeth.number()),
        };
        LaidPulley {
            name: Some(side.name().into()),
            ..LaidPulley::new([side.pick(0.0, centre), 0.0], size)
        }
    };
    let circles = Side::BOTH.map(|side| Circle {
        at: shaft(side).at,
        radius: stages.pulleys[side].diameter / 2.0,
        back: false,
    });
    let driven = LaidPulley {
        takes: crate::engine::brief::power(job).map(Takes::Power),
        ..shaft(Side::Driven)
    };
    let mut laid = plain
        .pinned(job, Step::Section)
        .without(&[&KEYS[..], &super::OF_TWO_SHAFTS, &[Field::Power]].concat());
    laid.pulleys = [shaft(Side::Driver), driven]
        .into_iter()
        .chain(idler(job, &Path::round(&circles), centre))
        .collect();
    let mut design = super::run(catalogues, &laid, Some(mode))?;
    let is_of_the_pulleys = |finding: &&crate::engine::Finding| {
        use crate::engine::Code::{
            MaxDiameter, MotorPulley, PulleyMismatch, Slip, SpecialPulley, SpeedError,
        };
        matches!(
            finding.code,
            MaxDiameter | MotorPulley | PulleyMismatch | Slip | SpecialPulley | SpeedError
        )
    };
    for finding in plain.findings().iter().filter(is_of_the_pulleys) {
        design.add_finding(finding.level, finding.code, finding.phrase.clone());
    }
    design.job = job.clone();
    Ok(design)
}

fn idler(job: &Job, without: &Path, centre: f64) -> Option<LaidPulley> {
    let (slack, diameter, back) = (
        without.spans.last()?,
        job.number(Field::IdlerDiameter)?,
        job.flag(Field::IdlerBack),
    );
    let from_driven = 1.0 - job.number(Field::IdlerPosition).unwrap_or(MIDWAY) / 100.0;
    let [x, y] =
        [0, 1].map(|axis| slack.from[axis] + from_driven * (slack.to[axis] - slack.from[axis]));
    let outwards = diameter / 2.0 - FIRST_DEFLECTION * centre;
    let at = [x, if back { y + outwards } else { y - outwards }];
    let size = if back {
        Across::Outside(diameter)
    } else {
        Across::Diameter(diameter)
    };
    Some(LaidPulley {
        name: Some("Idler".into()),
        back,
        motion: Some(Motion::Slide(90.0)),
        ..LaidPulley::new(at, size)
    })
}
