//! A drive of several pulleys at coordinates. No maker gives a whole procedure, so this one is
//! ours, built on each range's own.
//!
//! The list goes from the driver along its tight span. A belt runs from its tight span onto the
//! driver, so it travels against the list's order.

mod belt;
mod choice;
mod forces;
pub mod idler;
mod limits;
mod makers;
mod refusals;
mod sizing;
mod stations;
#[cfg(test)]
mod tests;

use self::belt::Fit;
use self::sizing::Rated;
use self::stations::Worksheet;
use super::capacity::sizing::{Belts, Sizing};
use super::checks::guards;
use super::drive::brief::{Brief, Mode};
use super::drive::candidate::{Candidate, FixedParts};
use super::drive::duty;
use super::geometry::path::Path;
use super::tension::tensioning::Tensioning;
use super::trace::record::{Detail, Record};
use super::{Code, Design, Pair};
use crate::catalogue::belt::Belt;
use crate::catalogue::{Catalogues, Size};
use crate::error::Result;
use crate::job::layout::{ListedPulley, Load};
use crate::job::{Field, Job};
pub use choice::alternatives;
pub use stations::Station;

#[derive(Debug, Clone)]
pub struct Laid {
    pub pulleys: Vec<ListedPulley>,
    pub path: Path,
    /// Empty where the belt has no path.
    pub stations: Vec<Station>,
    /// The pulley that needs the most belts.
    pub deciding: Option<usize>,
    /// In m/s.
    pub(super) belt_speed: Option<f64>,
    pub(super) belts: Option<Belts>,
    pub(super) sizing: Option<Sizing>,
    pub(super) tensioning: Option<Tensioning>,
    /// For a job that names two shafts and an idler.
    pub(super) shafts: Option<Shafts>,
}

#[derive(Debug, Clone, Copy)]
pub struct Shafts {
    pub sizes: Pair<Size>,
    pub centre_distance: f64,
}

impl Laid {
    fn on(path: Path, job: &Job) -> Self {
        Self {
            pulleys: job.pulleys.clone(),
            path,
            stations: Vec::new(),
            deciding: None,
            belt_speed: None,
            belts: None,
            sizing: None,
            tensioning: None,
            shafts: None,
        }
    }

    pub fn moving(&self) -> Option<usize> {
        self.pulleys
            .iter()
            .position(|pulley| pulley.motion.is_some())
    }

    /// True where the job has no coordinates: its pulleys are those of an ordinary drive.
    pub fn is_on_two_shafts(&self) -> bool {
        self.shafts.is_some()
    }
}

pub fn name_of(pulleys: &[ListedPulley], place: usize) -> String {
    match &pulleys[place].name {
        Some(name) => format!("pulley {} ({name})", place + 1),
        None => format!("pulley {}", place + 1),
    }
}

/// Without a mode, gives whatever follows.
pub fn run(
    catalogues: &Catalogues,
    job: &Job,
    mode: Option<Mode>,
    detail: Detail,
) -> Result<Design> {
    refusals::refuse_contradictions(job)?;
    let own = with_loads_placed(job);
    let brief = Brief::new(catalogues, &own, mode.unwrap_or(Mode::Design))?;
    if let Some(mode) = mode {
        refusals::require_complete(&brief, mode)?;
    }
    let drive = match (mode, brief.named_section()) {
        (Some(Mode::Design), _) if brief.belt.is_none() => Some(choice::best_section(&brief)?),
        (_, Some(section)) => Some(Candidate {
            brief: &brief,
            section,
            fixed: FixedParts::of_belt(&brief, section)?,
            driver_speed: job.number(Field::DriverSpeed).unwrap_or_default(),
            needs_brand: false,
        }),
        (_, None) => None,
    };
    let mut design = lay_out(&brief, drive, mode, detail)?;
    if let Some(drive) = drive.filter(|_| mode.is_some()) {
        makers::compare(&drive, &mut design);
    }
    design.job = job.clone();
    design.mode = mode.unwrap_or(Mode::Check);
    Ok(design)
}

/// Of two pulleys the second is driven, whatever the job says of it. The idlers are counted.
fn with_loads_placed(job: &Job) -> Job {
    let mut own = job.clone();
    if let [_, driven] = own.pulleys.as_mut_slice() {
        let of_the_job = job.number(Field::Power).map(Load::Power);
        driven.load = driven.load.or(of_the_job).or(Some(Load::Unknown));
    }
    own.clear(&[Field::Power]);
    let idlers = own.pulleys[1..]
        .iter()
        .filter(|pulley| pulley.load.is_none());
    own.put_number(Field::Idlers, idlers.count() as f64);
    own
}

fn lay_out(
    brief: &Brief,
    drive: Option<Candidate>,
    mode: Option<Mode>,
    detail: Detail,
) -> Result<Design> {
    let section = drive.map(|drive| drive.section);
    let mut record = Record::new(detail);
    duty::record_duty(brief, &mut record);
    let drawn = Path::round(&stations::circles(&brief.job.pulleys, drive)?);
    let Fit { path, length } = belt::fit(brief, drive, drawn, mode, &mut record);
    let mut laid = Laid::on(path, brief.job);
    match laid.path.fault {
        Some(fault) => record.error(Code::Path, || refusals::tell(fault, &laid.pulleys)),
        None => work_out(brief, drive, length, &mut laid, &mut record),
    }
    if let Some(drive) = &drive {
        guards::check_temperature(drive, &mut record);
        guards::advise_on_vertical_shafts(drive, &mut record);
        duty::echo_belt(drive, &mut record);
    }
    let given = drive.and_then(|drive| drive.fixed.amount);
    let mut design = Design::of_record(brief, section, record);
    design.listed = section
        .filter(|_| laid.path.fault.is_none())
        .map(|section| Belt {
            length: Some(length),
            amount: laid.belts.map(|belts| belts.amount).or(given),
            ..Belt::of(section)
        });
    design.laid = Some(Box::new(laid));
    Ok(design)
}

/// The stages of a belt that has a path.
fn work_out(
    brief: &Brief,
    drive: Option<Candidate>,
    length: f64,
    laid: &mut Laid,
    record: &mut Record,
) {
    let mut sheet = Worksheet::of(brief.job, drive, &laid.path, length, record);
    laid.belt_speed = sheet.belt_speed;
    if let Some((drive, speeds)) = drive.zip(sheet.speeds()) {
        let loaded = Brief {
            power: sheet.power,
            belt: brief.belt.clone(),
            ..*brief
        };
        let drive = Candidate {
            brief: &loaded,
            ..drive
        };
        limits::check_path(&drive, &sheet, &speeds, record);
        let rated = Rated::of(&drive, &mut sheet, &speeds, record);
        let tensioning = forces::work_out(&drive, &laid.path, &mut sheet, rated.as_ref(), record);
        if let Some(rated) = &rated {
            limits::check_load(&drive, &sheet, rated, &tensioning, record);
            laid.belts = rated.belts;
            laid.sizing = rated.decided.map(|decided| decided.sizing);
            laid.deciding = rated.decided.map(|decided| decided.place);
        }
        laid.tensioning = Some(tensioning);
    }
    laid.stations = sheet.finish(brief, drive, record);
}
