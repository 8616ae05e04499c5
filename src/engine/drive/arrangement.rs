//! The three ways to say where the pulleys stand. They differ only in how a layout is made.

use crate::engine::Side;
use crate::engine::formulas::motion;
use crate::error::{Error, Result};
use crate::job::layout::{ListedPulley, Load, MOST_PULLEYS};
use crate::job::{Field, Job};

#[cfg(feature = "cli")]
pub const IDLER_KEYS: [Field; 3] = [Field::IdlerDiameter, Field::IdlerBack, Field::IdlerPosition];

/// A list of pulleys says these things itself.
const SAID_BY_A_LIST: [Field; 9] = [
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::CentreDistance,
    Field::Idlers,
    Field::IdlerDiameter,
    Field::IdlerBack,
    Field::IdlerPosition,
];

/// In rpm. It only weighs a torque against a power where the job has no speed.
const USUAL_DRIVER_SPEED: f64 = 1450.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Arrangement {
    /// The belt decides the centres.
    TwoShafts,
    /// The centres are fixed, and one idler on the slack span takes up the belt.
    WithIdler,
    /// The job lists its pulleys with their places. `machine` is the one that takes the most power.
    Listed { machine: Option<usize> },
}

impl Arrangement {
    pub fn of(job: &Job) -> Result<Self> {
        if !job.pulleys.is_empty() {
            refuse_keys_beside_a_list(job)?;
            refuse_impossible_list(job)?;
            return Ok(Self::Listed {
                machine: main_machine(job),
            });
        }
        if !job.has(Field::IdlerDiameter) {
            return Ok(Self::TwoShafts);
        }
        if job.number(Field::Idlers) > Some(1.0) || needs_two_pulleys(job).is_some() {
            return Err(Field::IdlerDiameter.conflict(
                "This key places one idler on a plain drive. For more, list all pulleys with their places.",
            ));
        }
        Ok(Self::WithIdler)
    }

    /// Where a side's pulley stands in the belt's order.
    pub fn place_of(self, side: Side) -> usize {
        match (side, self) {
            (Side::Driver, _) => 0,
            (
                Side::Driven,
                Self::Listed {
                    machine: Some(place),
                },
            ) => place,
            (Side::Driven, _) => 1,
        }
    }

    /// False for a list in which no pulley is said to be driven.
    pub fn has_machine(self) -> bool {
        self != Self::Listed { machine: None }
    }

    pub fn side_at(self, place: usize) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .find(|side| self.place_of(*side) == place)
    }
}

/// Of two pulleys the second is driven, whatever the list says of it.
pub fn is_idler(pulleys: &[ListedPulley], place: usize) -> bool {
    place > 0 && pulleys.len() > 2 && pulleys[place].load.is_none()
}

/// The pulleys that have a place of their own, as messages name them. Two shafts alone have none.
pub fn pulley_names(job: &Job) -> Vec<String> {
    let mut names = Vec::new();
    for (number, name) in (1..).zip(own_names(job)) {
        names.push(match name {
            Some(name) => format!("pulley {number} ({name})"),
            None => format!("pulley {number}"),
        });
    }
    names
}

/// What the job calls each pulley that has a place of its own.
pub fn own_names(job: &Job) -> Vec<Option<&str>> {
    if job.pulleys.is_empty() && job.has(Field::IdlerDiameter) {
        return vec![Some("Driver"), Some("Driven"), Some("Idler")];
    }
    job.pulleys
        .iter()
        .map(|pulley| pulley.name.as_deref())
        .collect()
}

/// Equal machines are told apart by where they stand, so that the list's order does not matter.
fn main_machine(job: &Job) -> Option<usize> {
    let pulleys = &job.pulleys;
    let driver_speed = job.number(Field::DriverSpeed).unwrap_or(USUAL_DRIVER_SPEED);
    let weight = |place: usize| {
        let pulley = &pulleys[place];
        let speed = driver_speed * pulleys[0].size.number() / pulley.size.number();
        let power = match pulley.load {
            Some(Load::Power(power)) => power,
            Some(Load::Torque(torque)) => motion::power(torque, speed),
            None => 0.0,
        };
        [power, -pulley.at[0], -pulley.at[1]]
    };
    let driven = (1..pulleys.len()).filter(|place| !is_idler(pulleys, *place));
    driven.reduce(|main, other| {
        if weight(other) > weight(main) {
            other
        } else {
            main
        }
    })
}

/// The makers rate a flat pulley and a twist only between two pulleys.
fn needs_two_pulleys(job: &Job) -> Option<Field> {
    if job.flag(Field::FlatPulley) {
        return Some(Field::FlatPulley);
    }
    (job.number(Field::Twist) > Some(0.0)).then_some(Field::Twist)
}

fn refuse_keys_beside_a_list(job: &Job) -> Result<()> {
    if let Some(field) = SAID_BY_A_LIST.into_iter().find(|field| job.has(*field)) {
        return Err(field.conflict(format!(
            "{} does not apply where the pulleys are listed with their places. Leave it out.",
            field.key()
        )));
    }
    if job.pulleys.len() > 2
        && let Some(field) = needs_two_pulleys(job)
    {
        return Err(field.conflict(format!(
            "{} is rated for two pulleys only. Leave it out.",
            field.key()
        )));
    }
    Ok(())
}

fn refuse_impossible_list(job: &Job) -> Result<()> {
    let pulleys = &job.pulleys;
    let moving = pulleys.iter().filter(|pulley| pulley.motion.is_some());
    let sprung = pulleys.iter().filter(|pulley| pulley.tension.is_some());
    let has_own_power = job.has_any(&[Field::Power, Field::Torque]);
    let cause = if !(2..=MOST_PULLEYS).contains(&pulleys.len()) {
        "List 2 to 20 pulleys."
    } else if moving.count() > 1 || sprung.count() > 1 {
        "Only one pulley may move, and only one may hold the tension."
    } else if pulleys[0].load.is_some() || pulleys[0].back {
        "The first pulley is the driver, and must be inside the belt. Give the powers at the driven pulleys."
    } else if has_own_power && (pulleys.len() > 2 || pulleys[1].load.is_some()) {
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
