//! The calculator: whatever follows from what is given, and what would give more.

mod belt_path;
mod span;
mod speeds;

use std::sync::Arc;

use super::checks::markings;
use super::drive::brief::{Brief, Mode};
use super::drive::candidate::{Candidate, FixedParts};
use super::drive::duty;
use super::phrase::{say, text};
use super::trace::record::{Detail, Origin, Record};
use super::{Code, Design, Key, Side};
use crate::catalogue::{Catalogues, Section};
use crate::error::{Error, ErrorKind, Result};
use crate::job::{Field, Job};

/// A job, with its section's terms where it has one.
struct Known<'a> {
    job: &'a Job,
    drive: Option<Candidate<'a>>,
}

impl Known<'_> {
    fn section(&self) -> Option<&Arc<Section>> {
        self.drive.map(|drive| drive.section)
    }
}

/// Tells what a further answer would give.
fn offer(wanted: &'static str, gives: &'static str, record: &mut Record) {
    record.note(
        Code::More,
        say!("Give {} for {}.", text(wanted), text(gives)),
    );
}

/// A job that says enough for a check gets one.
pub fn calculate(catalogues: &Catalogues, job: &Job) -> Result<Design> {
    if !job.pulleys.is_empty() {
        return super::several::run(catalogues, job, None, Detail::Trace);
    }
    if job.has(Field::IdlerDiameter) {
        return super::check(catalogues, job).map_err(|error| {
            let advice = "An idler is placed on a whole drive. For less, list the pulleys with \
                          their places.";
            Field::IdlerDiameter.conflict(format!("{error} {advice}"))
        });
    }
    let brief = Brief::new(catalogues, job, Mode::Check)?;
    let is_rated = brief.unrated().is_none() || job.has(Field::Rating);
    if is_rated
        && brief.has_amount()
        && brief.has_length()
        && !job.has(Field::Tension)
        && brief.require_complete().is_ok()
    {
        return super::check(catalogues, job);
    }
    let brief = Brief {
        mode: Mode::Design,
        ..brief
    };
    let section = brief.named_section().or_else(|| section_of_teeth(&brief));
    let candidate = |section| -> Result<Candidate> {
        Ok(Candidate {
            brief: &brief,
            section,
            fixed: FixedParts::new(&brief, section)?,
            driver_speed: job.number(Field::DriverSpeed).unwrap_or_default(),
            needs_brand: false,
        })
    };
    let known = Known {
        job,
        drive: section.map(candidate).transpose()?,
    };
    let mut record = Record::new(Detail::Trace);
    duty::record_duty(&brief, &mut record);
    let path = speeds::solve(&known, brief.power, &mut record)?;
    let span = belt_path::solve(&known, path, &mut record);
    span::solve(&known, span, &mut record);
    if let Some(drive) = &known.drive {
        markings::check(drive, drive.fixed.amount, &mut record);
        duty::echo_marking(&brief, &mut record);
    }
    Ok(Design::of_record(&brief, known.section(), record))
}

/// A timing pulley's marking says its pitch.
fn section_of_teeth<'a>(brief: &Brief<'a>) -> Option<&'a Arc<Section>> {
    Side::BOTH.iter().find_map(|side| {
        let (_, marking) = brief
            .marking(*side)
            .filter(|(_, marking)| marking.nominal_diameter().is_none())?;
        let name = marking.section.as_ref()?;
        brief.catalogues.home_of(name)?.section(name)
    })
}

impl Design {
    /// The values that were worked out and are worth showing.
    pub(crate) fn answers(&self) -> Vec<Key> {
        const ALSO: [Key; 3] = [Key::Power, Key::Torque, Key::DriverSpeed];
        let is_answer = |key: &Key| key.in_json() || ALSO.contains(key);
        let worked = self
            .trace()
            .iter()
            .filter(|traced| !matches!(traced.origin, Origin::Given));
        worked.map(|traced| traced.key).filter(is_answer).collect()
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
        let offers: Vec<String> = offers.map(super::Finding::message).collect();
        Err(
            Error::new(format!("Nothing follows from this. {}", offers.join(" ")))
                .of_kind(ErrorKind::Missing),
        )
    }

    /// The job, with what the calculator has found filled in for a check.
    pub(crate) fn carried_on(&self) -> Job {
        let mut job = self.job.without(&[Field::Tension]);
        let rim = self
            .section
            .as_ref()
            .filter(|_| job.flag(Field::OutsideDiameters))
            .map_or(0.0, |section| section.rim_addition());
        let mut fill = |field: Field, value: Option<f64>| {
            if let Some(value) = value.filter(|_| !job.has(field) && !job.has_any(field.twins())) {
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
