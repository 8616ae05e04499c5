//! What is wrong with a job that lists its pulleys, or with their path.

use super::{idler, name_of};
use crate::engine::drive::brief::Brief;
use crate::engine::geometry::path::Fault;
use crate::engine::phrase::text;
use crate::engine::{Mode, Phrase};
use crate::error::{Error, Result};
use crate::job::layout::{ListedPulley, Load, MOST_PULLEYS};
use crate::job::{Field, Job};

/// Keys of a drive on two shafts.
pub const OF_TWO_SHAFTS: [Field; 19] = [
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::DrivenSpeed,
    Field::SpeedTolerance,
    Field::CentreDistance,
    Field::MinCentreDistance,
    Field::MaxCentreDistance,
    Field::MaxDiameter,
    Field::FlatPulley,
    Field::OutsideDiameters,
    Field::Twist,
    Field::Idlers,
    Field::MeasuredDrivenSpeed,
    Field::Torque,
    Field::Overhang,
    Field::BearingSpacing,
    Field::Tension,
];

pub fn refuse_contradictions(job: &Job) -> Result<()> {
    let mut foreign = OF_TWO_SHAFTS.into_iter().chain(idler::KEYS);
    if let Some(field) = foreign.find(|field| job.has(*field)) {
        return Err(field.conflict(format!(
            "{} does not apply where the pulleys are listed with their places. Leave it out.",
            field.key()
        )));
    }
    let pulleys = &job.pulleys;
    let moving = pulleys.iter().filter(|pulley| pulley.motion.is_some());
    let sprung = pulleys.iter().filter(|pulley| pulley.tension.is_some());
    let cause = if !(2..=MOST_PULLEYS).contains(&pulleys.len()) {
        "List 2 to 20 pulleys."
    } else if moving.count() > 1 || sprung.count() > 1 {
        "Only one pulley may move, and only one may hold the tension."
    } else if pulleys[0].load.is_some() || pulleys[0].back {
        "The first pulley drives, on the belt's inside. Give the powers at the driven pulleys."
    } else if job.has(Field::Power) && (pulleys.len() > 2 || pulleys[1].load.is_some()) {
        "Give each driven pulley its power, and leave the job's own out: the driver carries their \
         sum."
    } else if job.number(Field::ReadingSpan) > Some(pulleys.len() as f64) {
        "reading_span is the number of the pulley that the span leaves, and there are fewer \
         pulleys."
    } else {
        return Ok(());
    };
    Err(Error::new(cause))
}

pub fn require_complete(brief: &Brief, mode: Mode) -> Result<()> {
    let is_loaded = |pulley: &ListedPulley| pulley.load.is_some_and(|takes| takes != Load::Unknown);
    match mode {
        _ if !brief.job.has(Field::DriverSpeed) => {
            Err(Field::DriverSpeed.missing("Missing: driver_speed."))
        }
        Mode::Design if !brief.job.pulleys.iter().any(is_loaded) => {
            Err(Field::Power.missing("Missing: a power or torque at a driven pulley."))
        }
        Mode::Check if !brief.has_amount() || brief.named_section().is_none() => {
            Err(Field::Belt.missing("Missing: the belt, with its count or width."))
        }
        Mode::Design | Mode::Check => Ok(()),
    }
}

pub fn tell(fault: Fault, pulleys: &[ListedPulley]) -> Phrase {
    let name = |place: usize| text(name_of(pulleys, place));
    match fault {
        Fault::Touch(one, other) => Phrase::new(
            "There is no room: {} touches {}. Move one of them.",
            [name(one), name(other)],
        ),
        Fault::NotReached(pulley) => Phrase::new(
            "The belt does not reach {}. Move it into the belt, or put it on the belt's other \
             side.",
            [name(pulley)],
        ),
        Fault::Crosses(pulley) => Phrase::new(
            "The belt crosses itself on its way to {}. List the pulleys in their order round the \
             belt.",
            [name(pulley)],
        ),
        Fault::Cuts(pulley) => {
            Phrase::new("A span cuts through {}. Move that pulley.", [name(pulley)])
        }
    }
}
