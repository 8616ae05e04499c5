//! A drive of several pulleys at coordinates. No maker gives a whole procedure, so this one is
//! ours, built on each range's own.
//!
//! The list goes from the driver along its tight span. A belt runs from its tight span onto the
//! driver, so it travels against the list's order.

mod forces;
pub mod idler;
mod moving;
pub mod path;
mod stations;
#[cfg(test)]
mod tests;

use moving::Mover;
use path::{Circle, Fault, Path};
pub use stations::Station;

use super::brief::{Brief, Mode};
use super::candidate::{Candidate, Given};
use super::phrase::{Phrase, mm, say, text};
use super::record::{Detail, Origin, Record};
use super::stage::sizing::Sizing;
use super::stage::tensioning::Tensioning;
use super::stage::{duty, guards};
use super::{Code, Design, Key, Level};
use crate::catalogue::belt::Belt;
use crate::catalogue::{Amount, Catalogues, Family, Section};
use crate::error::{Error, Result};
use crate::job::layout::{Across, LaidPulley, MOST_PULLEYS, Takes};
use crate::job::{Field, Job};

/// The share by which a path may differ from its belt, within the tolerances of both.
const LENGTH_SLACK: f64 = 0.005;
/// A belt's cost, as mm of pulley face, when sections are compared.
const FACE_PER_BELT: f64 = 10.0;
/// Keys of a drive on two shafts.
const OF_TWO_SHAFTS: [Field; 16] = [
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::DrivenSpeed,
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
];

#[derive(Debug, Clone)]
pub struct Laid {
    pub pulleys: Vec<LaidPulley>,
    pub path: Path,
    pub stations: Vec<Station>,
    pub(super) sizing: Option<Sizing>,
    pub(super) tensioning: Option<Tensioning>,
}

pub fn name_of(pulleys: &[LaidPulley], place: usize) -> String {
    let name = pulleys[place]
        .name
        .as_ref()
        .map(|name| format!(" ({name})"));
    format!("pulley {}{}", place + 1, name.unwrap_or_default())
}

fn refuse_contradictions(job: &Job) -> Result<()> {
    if let Some(field) = OF_TWO_SHAFTS.into_iter().find(|field| job.has(*field)) {
        return Err(field.conflict(format!(
            "{} does not apply where the pulleys are listed with their places. Leave it out.",
            field.key()
        )));
    }
    let pulleys = &job.pulleys;
    let count =
        |holds: fn(&LaidPulley) -> bool| pulleys.iter().filter(|pulley| holds(pulley)).count();
    let cause = if !(2..=MOST_PULLEYS).contains(&pulleys.len()) {
        "List 2 to 20 pulleys."
    } else if count(|pulley| pulley.motion.is_some()) > 1
        || count(|pulley| pulley.tension.is_some()) > 1
    {
        "Only one pulley may move, and only one may hold the tension."
    } else if pulleys[0].takes.is_some() || pulleys[0].back {
        "The first pulley drives, on the belt's inside. Give the powers at the driven pulleys."
    } else if job.has(Field::Power) && (pulleys.len() > 2 || pulleys[1].takes.is_some()) {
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

fn circles(pulleys: &[LaidPulley], section: Option<&Section>) -> Result<Vec<Circle>> {
    let circle = |(place, pulley): (usize, &LaidPulley)| {
        let is_timing = section.is_some_and(|section| section.family() == Family::Timing);
        let is_idler = place > 0 && pulley.takes.is_none() && pulleys.len() > 2;
        let refuse = |cause: &str| Err(Error::new(cause).within(name_of(pulleys, place)));
        let diameter = match (pulley.size, section) {
            (Across::Teeth(teeth), Some(section)) if is_timing && !pulley.back => {
                section.diameter(section.size(teeth))
            }
            (Across::Teeth(_), _) => {
                return refuse("teeth need a timing belt's section, and its inside.");
            }
            _ if is_timing && !is_idler => {
                return refuse("a timing belt's loaded pulleys are given by their teeth.");
            }
            (Across::Diameter(diameter), _) => diameter,
            (Across::Outside(outside), Some(section)) if pulley.back => {
                outside + 2.0 * section.depth_below_back()
            }
            (Across::Outside(outside), Some(section)) => {
                (outside - section.rim_addition()).max(1.0)
            }
            (Across::Outside(_), None) => {
                return refuse("an outside diameter needs the belt's section.");
            }
        };
        Ok(Circle {
            at: pulley.at,
            radius: diameter / 2.0,
            back: pulley.back,
        })
    };
    pulleys.iter().enumerate().map(circle).collect()
}

/// Without a mode, gives whatever follows.
pub fn run(catalogues: &Catalogues, job: &Job, mode: Option<Mode>) -> Result<Design> {
    refuse_contradictions(job)?;
    let mut own = job.clone();
    if let Some(power) = job.number(Field::Power) {
        own.pulleys[1].takes = Some(Takes::Power(power));
    }
    let idlers = own.pulleys[1..]
        .iter()
        .filter(|pulley| pulley.takes.is_none() && own.pulleys.len() > 2)
        .count();
    own.put_number(Field::Idlers, idlers as f64);
    if let Some(field) = idler::KEYS.into_iter().find(|field| job.has(*field)) {
        return Err(field.conflict("List the idler among the pulleys."));
    }
    let brief = Brief::new(catalogues, &own, Mode::Design)?;
    let has_load = own.pulleys.iter().any(|pulley| pulley.takes.is_some());
    let missing = match mode {
        Some(_) if !job.has(Field::DriverSpeed) => {
            Some(Field::DriverSpeed.missing("Missing: driver_speed."))
        }
        Some(Mode::Design) if !has_load => {
            Some(Field::Power.missing("Missing: a power or torque at a driven pulley."))
        }
        Some(Mode::Check) if !brief.has_amount() || brief.named_section().is_none() => {
            Some(Field::Belt.missing("Missing: the belt, with its count or width."))
        }
        _ => None,
    };
    missing.map_or(Ok(()), Err)?;
    let mut design = match (mode, brief.named_section()) {
        (Some(Mode::Design), _) if brief.belt.is_none() => choose(&brief)?,
        (_, section) => {
            let given = section
                .map(|section| Given::of_belt(&brief, section))
                .transpose()?
                .unwrap_or_default();
            let driver_speed = job.number(Field::DriverSpeed).unwrap_or_default();
            let drive = section.map(|section| Candidate {
                brief: &brief,
                section,
                given,
                driver_speed,
                needs_brand: false,
            });
            lay_out(&brief, drive, mode)?
        }
    };
    (design.job, design.mode) = (job.clone(), mode.unwrap_or(Mode::Check));
    Ok(design)
}

fn choose(brief: &Brief) -> Result<Design> {
    let tried = brief
        .all_candidates()
        .map(|drive| Ok((drive, lay_out(brief, Some(drive), Some(Mode::Design))?)));
    let (designs, refusals): (Vec<Result<_>>, Vec<Result<_>>) = tried.partition(Result::is_ok);
    let rank = |(drive, design): &(Candidate, Design)| {
        let count = |level: Level| {
            design
                .findings()
                .iter()
                .filter(|finding| finding.level == level)
                .count()
        };
        let bulk = design.get(Key::FaceWidth).unwrap_or(f64::MAX)
            + FACE_PER_BELT * design.amount().map_or(0.0, Amount::belts);
        let is_unusual = drive.section.is_inch_profile() || drive.section.reserve.is_some();
        (
            !design.is_sound(),
            count(Level::Error),
            drive.needs_brand,
            count(Level::Warning),
            drive.section.family(),
            is_unusual,
            (1000.0 * bulk) as u64,
        )
    };
    let best = designs
        .into_iter()
        .flatten()
        .min_by_key(rank)
        .map(|(_, design)| design);
    best.ok_or_else(|| {
        refusals
            .into_iter()
            .rev()
            .find_map(Result::err)
            .unwrap_or_else(|| brief.no_candidate())
    })
}

fn lay_out(brief: &Brief, drive: Option<Candidate>, mode: Option<Mode>) -> Result<Design> {
    let (pulleys, section) = (&brief.job.pulleys, drive.map(|drive| drive.section));
    let mut record = Record::new(Detail::Trace);
    let drawn = Path::round(&circles(pulleys, section.map(|section| &**section))?);
    let mover = pulleys.iter().enumerate().find_map(|(place, pulley)| {
        Some(Mover {
            place,
            motion: pulley.motion?,
        })
    });
    let (path, length) = fit_belt(brief, drive, drawn, mover, mode, &mut record);
    let mut laid = Laid {
        pulleys: pulleys.clone(),
        path,
        stations: Vec::new(),
        sizing: None,
        tensioning: None,
    };
    let mut amount = drive.and_then(|drive| drive.given.amount);
    if let Some(fault) = laid.path.fault {
        record.error(Code::Path, || tell(fault, pulleys));
    } else {
        amount = stations::work_out(brief, drive, &mut laid, length, &mut record).or(amount);
    }
    if let Some(drive) = &drive {
        if let Some(mover) = mover.filter(|_| laid.path.fault.is_none()) {
            stations::record_travel(drive, &laid.path, mover, &mut record);
        }
        guards::check_temperature(drive, &mut record);
        duty::echo_belt(drive, &mut record);
    }
    let mut design = Design::of_record(brief, section, record);
    design.listed = section
        .filter(|_| laid.path.fault.is_none())
        .map(|section| Belt {
            length: Some(length),
            amount,
            ..Belt::of(section)
        });
    design.laid = Some(Box::new(laid));
    Ok(design)
}

/// The path as it is with the belt on, and that belt's length.
fn fit_belt(
    brief: &Brief,
    drive: Option<Candidate>,
    drawn: Path,
    mover: Option<Mover>,
    mode: Option<Mode>,
    record: &mut Record,
) -> (Path, f64) {
    let given = drive.map_or(brief.job.number(Field::Length), |drive| drive.given.length);
    let mut lengths = Vec::from_iter(given);
    if let Some(drive) =
        drive.filter(|_| given.is_none() && mode.is_some() && drawn.fault.is_none())
    {
        lengths.extend(
            drive
                .stock_around(drawn.length, 3)
                .iter()
                .map(|stock| stock.length),
        );
        lengths.sort_by(|left, right| {
            (left - drawn.length)
                .abs()
                .total_cmp(&(right - drawn.length).abs())
        });
    }
    let fitted = |length: &f64| {
        Some((
            mover?.moved(&drawn.circles, mover?.way_to(&drawn.circles, *length)?),
            *length,
        ))
    };
    let (path, length) = lengths.iter().find_map(fitted).unwrap_or_else(|| {
        (
            drawn.clone(),
            lengths.first().copied().unwrap_or(drawn.length),
        )
    });
    if path.fault.is_some() {
        return (path, length);
    }
    record
        .put(Key::PathLength, path.length)
        .origin(Origin::Derived)
        .remark("The sum of the spans and the arcs.");
    if !lengths.is_empty() {
        record.put(Key::Length, length).given_or_chosen(
            given.is_some(),
            "The nearest stock belt that the pulleys can be fitted to.",
        );
    }
    let slack = if mode == Some(Mode::Design) {
        0.0
    } else {
        LENGTH_SLACK * length
    };
    if (path.length - length).abs() > slack + 0.5 {
        let level = if mover.is_some() || (path.length - length).abs() > 4.0 * LENGTH_SLACK * length
        {
            Level::Error
        } else {
            Level::Warning
        };
        let cure = if mover.is_some() {
            "The moving pulley cannot make up for that: take another belt."
        } else {
            "Check the places, or let one pulley slide or pivot."
        };
        record.find(
            level,
            Code::CentreMismatch,
            say!(
                "The path is {} long, and the belt {}. {}",
                mm(path.length),
                mm(length),
                text(cure)
            ),
        );
    }
    (path, length)
}

fn tell(fault: Fault, pulleys: &[LaidPulley]) -> Phrase {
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
