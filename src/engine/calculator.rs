//! The calculator. It works out a missing pulley or speed, runs the pipeline as far as the answers
//! reach, and says what would give more.

use std::sync::Arc;

use super::checks::slip;
use super::drive::brief::Brief;
use super::drive::candidate::{Candidate, Parts};
use super::drive::fixed_parts::{FixedParts, listed_sizes};
use super::findings::message;
use super::formulas::motion;
use super::geometry::pulleys::put_size;
use super::pipeline::{self, Stages};
use super::tension::{self, reading};
use super::trace::record::{Detail, Origin, Record};
use super::{Code, Design, Finding, Key, Pair, Side};
use crate::catalogue::pulley::MarkedSize;
use crate::catalogue::{Family, Section, Size};
use crate::error::{Error, ErrorKind, Result};
use crate::job::{Field, Job};
use crate::units::decimals;

pub fn calculate(brief: &Brief) -> Result<Design> {
    let mut drive = match brief.named_section().or_else(|| section_of_teeth(brief)) {
        Some(section) => Candidate::new(brief, section)?,
        None => Candidate::with(brief, Section::unnamed(), parts_without_section(brief)?),
    };
    let used = complete_driver(&mut drive);
    let exact_teeth = complete_pulleys(&mut drive);
    let drive = complete_speeds(drive);
    let parts = parts_of(&drive)?;
    Ok(Design::made_by(&drive, Detail::Trace, |drive, record| {
        if let Some(exact) = exact_teeth {
            record.add_note(|| message::TeethRounded { exact });
        }
        drive.job().count_as_read(used);
        if takes_ratio(brief) {
            drive.job().count_as_read(&[Field::Ratio]);
        }
        let stages = pipeline::run(drive, parts, record);
        list_belts_for_centres(drive, &stages, record);
        if parts.is_none() {
            without_diameters(drive, record);
        }
        record_driver(drive, record);
        offer_more(drive, &stages, record);
        stages
    }))
}

/// A timing pulley's marking says its pitch.
fn section_of_teeth<'a>(brief: &Brief<'a>) -> Option<&'a Arc<Section>> {
    Side::BOTH.iter().find_map(|side| {
        let (_, marking) = brief.marking(*side)?;
        if marking.nominal_diameter().is_some() {
            return None;
        }
        let name = marking.section.as_ref()?;
        brief.catalogues.home_of(name)?.section(name)
    })
}

fn parts_without_section(brief: &Brief) -> Result<FixedParts> {
    let job = brief.job;
    let size = |side: Side| match brief.marking(side) {
        Some((_, marking)) => match marking.size {
            MarkedSize::Teeth(teeth) => Some(Size::Teeth(teeth)),
            _ => marking.nominal_diameter().map(Size::Diameter),
        },
        None => {
            let teeth = job
                .number(side.teeth_field())
                .map(|teeth| Size::Teeth(teeth as u32));
            job.number(side.diameter_field())
                .map(Size::Diameter)
                .or(teeth)
        }
    };
    let sizes = if job.pulleys.is_empty() {
        Pair::from_fn(size)
    } else {
        listed_sizes(brief, Section::unnamed())?
    };
    if sizes
        .complete()
        .is_some_and(|sizes| is_toothed(sizes.driver) != is_toothed(sizes.driven))
    {
        return Err(Field::Section.missing(
            "One pulley has teeth and the other a diameter. Give the section, or give both as teeth or both as diameters.",
        ));
    }
    Ok(FixedParts {
        sizes,
        length: job.number(Field::Length),
        ..FixedParts::default()
    })
}

fn is_toothed(size: Size) -> bool {
    matches!(size, Size::Teeth(_))
}

/// The wanted speed, or else the measured one.
fn driven_speed(job: &Job) -> Option<f64> {
    job.number(Field::DrivenSpeed)
        .or(job.number(Field::MeasuredDrivenSpeed))
}

/// The ratio counts where neither both pulleys nor both speeds give it.
fn takes_ratio(brief: &Brief) -> bool {
    let has_speeds = brief.job.has(Field::DriverSpeed) && driven_speed(brief.job).is_some();
    let has_any = Side::BOTH.iter().any(|side| brief.has_pulley(*side))
        || brief.job.has(Field::DriverSpeed)
        || driven_speed(brief.job).is_some();
    has_any && !has_speeds && !brief.has_both_pulleys()
}

/// The belt's speed gives the driver's speed or its pulley. Returns the answer, if it was used.
fn complete_driver(drive: &mut Candidate) -> &'static [Field] {
    let Some(belt_speed) = drive.brief.job.number(Field::BeltSpeed) else {
        return &[];
    };
    let (section, addition) = (drive.section, drive.addition(Side::Driver));
    // The belt moves so many mm for each turn of a pulley of 1 mm.
    let diameter_times_speed = 60_000.0 * belt_speed / std::f64::consts::PI;
    match (drive.fixed.sizes.driver, drive.driver_speed()) {
        (Some(size), None) if section.is_named() || !is_toothed(size) => {
            *drive = drive.turning_at(diameter_times_speed / (section.diameter(size) + addition));
        }
        (None, Some(speed)) => {
            let diameter = diameter_times_speed / speed - addition;
            drive.fixed.sizes.driver = Some(match section.family() {
                Family::Timing => {
                    section.size((diameter / section.diameter(Size::Teeth(1))).max(1.0))
                }
                Family::V | Family::Ribbed => Size::Diameter(diameter.max(1.0)),
            });
        }
        _ => return &[],
    }
    &[Field::BeltSpeed]
}

/// Two pulleys and a range of centres give the stock belts that fit in it.
fn list_belts_for_centres(drive: &Candidate, stages: &Stages, record: &mut Record) {
    let (Some(pulleys), None, None) = (&stages.pulleys, &stages.layout, &stages.obstacle) else {
        return;
    };
    if !drive.section.is_named() || !drive.job().has(Field::MaxCentreDistance) {
        return;
    }
    let least = drive
        .job()
        .number(Field::MinCentreDistance)
        .unwrap_or(0.0)
        .max(pulleys.touching_centres());
    let most = drive
        .job()
        .number(Field::MaxCentreDistance)
        .unwrap_or(least);
    let mut belts = Vec::new();
    for stock in drive.stock() {
        if let Some(centres) = pulleys.open_belt().centre(stock.length)
            && centres > pulleys.touching_centres()
            && (least..=most).contains(&centres)
        {
            belts.push((drive.name_of(stock.length), centres));
        }
    }
    if belts.is_empty() {
        record.add_warning(|| message::NoBeltForCentres { least, most });
    } else {
        record.add_note(|| message::BeltsForCentres { belts });
    }
}

/// One pulley and the ratio, or both speeds, give the other pulley. Returns its exact teeth, if they were rounded.
fn complete_pulleys(drive: &mut Candidate) -> Option<f64> {
    let job = drive.brief.job;
    let ratio = match drive.driver_speed().zip(driven_speed(job)) {
        Some((driver, driven)) => driver / driven,
        None => job.number(Field::Ratio)?,
    };
    let side = Side::BOTH
        .into_iter()
        .find(|side| drive.fixed.sizes[*side].is_none())?;
    let other = drive.fixed.sizes[side.other()]?;
    let exact = (other.number() + drive.addition(side.other())) * side.pick(1.0 / ratio, ratio)
        - drive.addition(side);
    let size = match other {
        Size::Diameter(_) => Size::Diameter(exact),
        Size::Teeth(_) => Size::Teeth(exact.round().max(1.0) as u32),
    };
    drive.fixed.sizes[side] = Some(size);
    drive.fixed.rests_on_measured_speed = !job.has_any(&[Field::DrivenSpeed, Field::Ratio]);
    ((size.number() - exact).abs() > 1e-6).then_some(exact)
}

/// Both pulleys and the driven speed give the driver's.
fn complete_speeds(mut drive: Candidate) -> Candidate {
    let job = drive.brief.job;
    if let (None, None, Some(ratio), Some(driven)) = (
        drive.fixed.sizes.complete(),
        drive.driver_speed(),
        job.number(Field::Ratio),
        driven_speed(job),
    ) {
        return drive.turning_at(driven * ratio);
    }
    let (Some(sizes), Some(driven), None) = (
        drive.fixed.sizes.complete(),
        driven_speed(job),
        drive.driver_speed(),
    ) else {
        return drive;
    };
    drive.fixed.rests_on_measured_speed = !job.has(Field::DrivenSpeed);
    drive.turning_at(driven * ratio_of(&drive, sizes))
}

fn ratio_of(drive: &Candidate, sizes: Pair<Size>) -> f64 {
    let pitch = |side: Side| sizes[side].number() + drive.addition(side);
    pitch(Side::Driven) / pitch(Side::Driver)
}

/// `None` where the pulleys' diameters are not both known.
fn parts_of(drive: &Candidate) -> Result<Option<Parts>> {
    let Some(sizes) = drive.fixed.sizes.complete() else {
        return Ok(None);
    };
    if is_toothed(sizes.driver) && !drive.section.is_named() {
        return Ok(None);
    }
    drive.brief.require_complete()?;
    let mut parts = Parts {
        sizes,
        length: drive.fixed.length,
        idler_centres: drive.idler_centres(),
    };
    // Our own first place for an idler means nothing, so it is placed for the nearest stock belt.
    if parts.idler_centres.is_some() && parts.length.is_none() && drive.section.is_named() {
        parts = drive.with_belt_for_path(sizes, parts.idler_centres).parts;
    }
    Ok(Some(parts))
}

/// What follows from one pulley, or from teeth of an unknown pitch.
fn without_diameters(drive: &Candidate, record: &mut Record) {
    let (job, sizes) = (drive.job(), drive.fixed.sizes);
    if let Some(sizes) = sizes.complete() {
        for side in Side::BOTH {
            put_size(drive, side, sizes[side], record);
        }
        let ratio = ratio_of(drive, sizes);
        record
            .put(Key::Ratio, ratio)
            .derived("{driven_teeth}/{driver_teeth}");
        let Some(driven) = drive.driver_speed().map(|driver| driver / ratio) else {
            return;
        };
        record
            .put(Key::DrivenSpeed, driven)
            .derived("{driver_speed}/{ratio}");
        if let Some(wanted) = job.number(Field::DrivenSpeed) {
            record
                .put(Key::SpeedError, motion::percent_above(driven, wanted))
                .derived("100·({driven_speed}/{wanted_speed} − 1)");
        }
        return slip::check(drive, driven, record);
    }
    if let Some(driven) = driven_speed(drive.brief.job)
        && let Some(driver) = drive.driver_speed()
    {
        let operand = put_driven_speed(drive, record);
        record
            .put(Key::Ratio, driver / driven)
            .formula_with(|| format!("{{driver_speed}}/{operand}"))
            .origin(Origin::Derived);
    } else if let (Some(ratio), Some(driver)) =
        (drive.brief.job.number(Field::Ratio), drive.driver_speed())
    {
        record.given(Key::Ratio, ratio);
        record
            .put(Key::DrivenSpeed, driver / ratio)
            .derived("{driver_speed}/{ratio}");
    }
    if let Some(size) = sizes.driven {
        let key = if is_toothed(size) {
            Key::DrivenTeeth
        } else {
            Key::DrivenDiameter
        };
        record.given(key, size.number());
    }
    if let Some(size) = sizes.driver
        && (drive.section.is_named() || !is_toothed(size))
    {
        with_driver_alone(drive, size, record);
    }
}

fn with_driver_alone(drive: &Candidate, size: Size, record: &mut Record) {
    put_size(drive, Side::Driver, size, record);
    let diameter = drive.section.diameter(size);
    if is_toothed(size) {
        record
            .put(Key::DriverDiameter, diameter)
            .derived("{driver_teeth}·{pitch}/π");
    }
    let Some(speed) = drive.driver_speed() else {
        return;
    };
    let addition = drive.addition(Side::Driver);
    let belt_speed = motion::belt_speed(diameter + addition, speed);
    record
        .put(Key::BeltSpeed, belt_speed)
        .formula_with(|| {
            format!(
                "π·({{driver_diameter}} + {})·{{driver_speed}}/60000",
                decimals(addition, 3)
            )
        })
        .origin(Origin::Derived);
    tension::effective_pull(drive, None, belt_speed, record);
}

/// Records the driven speed, and gives the name that it has in a formula.
fn put_driven_speed(drive: &Candidate, record: &mut Record) -> &'static str {
    if drive.job().number(Field::DrivenSpeed).is_some() {
        return "{wanted_speed}";
    }
    if let Some(measured) = drive.job().number(Field::MeasuredDrivenSpeed) {
        record.given(Key::MeasuredDrivenSpeed, measured);
    }
    "{measured_driven_speed}"
}

/// The driver's speed, torque and power, as far as they are not given.
fn record_driver(drive: &Candidate, record: &mut Record) {
    let job = drive.job();
    if !job.has_any(&[Field::Power, Field::Torque]) && job.has(Field::DriverSpeed) {
        return;
    }
    let Some(speed) = drive.driver_speed() else {
        return;
    };
    if !job.has(Field::DriverSpeed)
        && let (Some(belt_speed), true) = (
            drive.brief.job.number(Field::BeltSpeed),
            drive.brief.has_pulley(Side::Driver),
        )
    {
        let diameter = decimals(60_000.0 * belt_speed / (std::f64::consts::PI * speed), 4);
        record
            .put(Key::DriverSpeed, speed)
            .formula_with(|| format!("60000·{belt_speed}/(π·{diameter})"))
            .origin(Origin::Derived);
    } else if !job.has(Field::DriverSpeed) {
        let driven = put_driven_speed(drive, record);
        record
            .put(Key::DriverSpeed, speed)
            .formula_with(|| format!("{driven}·{{ratio}}"))
            .origin(Origin::Derived);
    }
    let Some(power) = drive.power() else { return };
    if job.has(Field::Power) {
        record
            .put(Key::Torque, motion::torque(power, speed))
            .derived("30000·{power}/(π·{driver_speed})");
    } else if job.has(Field::Torque) && !job.has(Field::DriverSpeed) {
        record
            .put(Key::Power, power)
            .derived("π·{torque}·{driver_speed}/30000");
    }
}

/// Tells what a further answer would give. A drive that is rated has all that there is.
fn offer_more(drive: &Candidate, stages: &Stages, record: &mut Record) {
    if stages.sizing.is_some() {
        return;
    }
    let job = drive.brief.job;
    let has_pulleys = drive.fixed.sizes.complete().is_some();
    if !has_pulleys && job.has(Field::DriverSpeed) && driven_speed(job).is_some() {
        record.add_note(|| message::MoreWithOnePulley);
    } else if !has_pulleys {
        record.add_note(|| message::MoreWithThreeOfFour);
    } else if drive.driver_speed().is_none() {
        record.add_note(|| message::MoreWithDriverSpeed);
    }
    let is_named = drive.section.is_named();
    match stages.parts {
        None if !is_named && job.has_any(&[Field::DriverTeeth, Field::DrivenTeeth]) => {
            record.add_note(|| message::MoreWithPitch)
        }
        None => record.add_note(|| message::MoreWithPulleysAndLength),
        Some(_) if stages.obstacle.is_some() || (is_named && job.has(Field::MaxCentreDistance)) => {
        }
        Some(_) if stages.layout.is_none() => record.add_note(|| message::MoreWithLengthOrCentres),
        Some(parts) if parts.length.is_none() && !is_named => {
            record.add_note(|| message::MoreWithSection)
        }
        Some(_) => {}
    }
    offer_frequency(drive, stages, record);
}

fn offer_frequency(drive: &Candidate, stages: &Stages, record: &mut Record) {
    let asks = reading::is_given(drive) || drive.job().has(Field::Tension);
    let (Some(tensioning), true) = (&stages.tensioning, asks) else {
        return record.add_note(|| message::MoreWithReading);
    };
    let mut missing = Vec::new();
    if tensioning.span.is_none() {
        missing.push(Field::MeasuredSpan);
    }
    let is_band = drive.brief.wording.banded && !drive.job().has(Field::BeltMass);
    if tensioning.belt_mass.is_none() || is_band {
        missing.push(Field::BeltMass);
    }
    if !missing.is_empty() {
        record.add_note(|| message::MoreForFrequency { missing });
    }
}

impl Design {
    /// The values that were worked out and are worth showing.
    pub(crate) fn answers(&self) -> Vec<Key> {
        const ALSO: [Key; 3] = [Key::Power, Key::Torque, Key::DriverSpeed];
        let is_exact = self
            .get(Key::SpeedError)
            .is_some_and(|error| error.abs() < 1e-9);
        let says_nothing_new = |key: Key| match key {
            Key::SpeedError | Key::DrivenSpeed => is_exact,
            Key::PathLength => self.get(key) == self.get(Key::Length),
            Key::Deflection => self
                .get(Key::ForceMin)
                .or(self.get(Key::MeasuredForce))
                .is_none(),
            _ => false,
        };
        let mut answers = Vec::new();
        for traced in self.trace() {
            let key = traced.key;
            let is_shown = key.in_json() || ALSO.contains(&key);
            if is_shown && !matches!(traced.origin, Origin::Given) && !says_nothing_new(key) {
                answers.push(key);
            }
        }
        answers
    }

    /// # Errors
    /// Nothing follows from the job; the error says what would do.
    pub(crate) fn require_answers(&self) -> Result<()> {
        if !self.answers().is_empty() || self.chief_fault().is_some() {
            return Ok(());
        }
        let offers = self
            .findings()
            .iter()
            .filter(|finding| finding.code == Code::More);
        let offers: Vec<String> = offers.map(Finding::message).collect();
        Err(
            Error::new(format!("Nothing follows from this. {}", offers.join(" ")))
                .of_kind(ErrorKind::Missing),
        )
    }

    /// The job, with what the calculator has found filled in for a check.
    #[cfg(feature = "cli")]
    pub(crate) fn carried_on(&self) -> Job {
        let mut job = self
            .job
            .without(&[Field::Tension, Field::Ratio, Field::BeltSpeed]);
        let rim = match &self.section {
            Some(section) if job.flag(Field::OutsideDiameters) => section.rim_addition(),
            _ => 0.0,
        };
        let mut fill = |field: Field, value: Option<f64>| {
            if !job.has(field)
                && !job.has_any(field.twins())
                && let Some(value) = value
            {
                job.put_number(field, value);
            }
        };
        for side in Side::BOTH {
            fill(side.teeth_field(), self.get(side.teeth_key()));
            fill(
                side.diameter_field(),
                self.get(side.diameter_key()).map(|diameter| diameter + rim),
            );
        }
        fill(Field::DriverSpeed, self.get(Key::DriverSpeed));
        fill(Field::CentreDistance, self.get(Key::Centre));
        job
    }
}
