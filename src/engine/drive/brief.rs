//! A job, checked as a whole and resolved against the catalogues.

use std::sync::Arc;

use super::arrangement::Arrangement;
use super::candidate::Candidate;
use super::fixed_parts::FixedParts;
use super::saved_parts::Built;
use crate::catalogue::belt::Belt;
use crate::catalogue::machines::{self, Machine};
use crate::catalogue::naming::Wording;
use crate::catalogue::pulley::PulleyMarking;
use crate::catalogue::{Catalogue, Catalogues, Family, Section};
use crate::engine::Side;
use crate::engine::formulas::motion;
use crate::error::{Error, Result};
use crate::job::layout::{ListedPulley, PulleySize};
use crate::job::{Field, Job};
use crate::text::{quoted, suggestion};

/// By how many per cent the driven speed may be off, unless the job says.
const DEFAULT_TOLERANCE: f64 = 3.0;
/// A hair's slack, so that a pulley can be made to meet a tolerance of zero.
const LEAST_TOLERANCE: f64 = 0.05;

/// Answers that name a kind of belt.
const NAMING_A_KIND: [Field; 7] = [
    Field::Family,
    Field::Catalogue,
    Field::Section,
    Field::Belt,
    Field::Width,
    Field::DriverTeeth,
    Field::DrivenTeeth,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Design,
    /// An installed drive: nothing is chosen.
    Check,
    /// Every value that the given answers allow. No part is chosen.
    Calc,
}

pub struct Brief<'a> {
    pub job: &'a Job,
    pub catalogues: &'a Catalogues,
    pub mode: Mode,
    pub arrangement: Arrangement,
    /// In kW, also where the job gives a torque. Listed pulleys may have their own instead.
    pub power: Option<f64>,
    pub machine: Option<&'static Machine>,
    pub belt: Option<Belt>,
    pub wording: Wording,
    /// The pulley that has no grooves.
    pub flat_side: Option<Side>,
    pub catalogue: Option<&'a Catalogue>,
    /// The job is a saved design, with its parts filled in.
    pub built: Option<&'a Built>,
}

impl<'a> Brief<'a> {
    pub fn new(catalogues: &'a Catalogues, job: &'a Job, mode: Mode) -> Result<Self> {
        refuse_contradictions(job)?;
        let under = |field: Field| move |error: Error| error.under(field.key());
        let catalogue = job.text(Field::Catalogue).map(|id| catalogues.named(id));
        let catalogue = catalogue.transpose().map_err(under(Field::Catalogue))?;
        let mut brief = Self {
            job,
            catalogues,
            mode,
            arrangement: Arrangement::of(job)?,
            power: power(job),
            machine: job
                .text(Field::Machine)
                .and_then(|key| machines::named(key).ok()),
            belt: None,
            wording: Wording {
                in_inches: wants_inch_parts(job),
                banded: job.flag(Field::Banded),
            },
            flat_side: flat_side(job),
            catalogue,
            built: None,
        };
        if let Some(code) = job.text(Field::Belt) {
            let belt = catalogues
                .identify(code, catalogue)
                .map_err(under(Field::Belt))?;
            if belt.wording.banded && job.has(Field::Banded) && !job.flag(Field::Banded) {
                return Err(
                    Field::Banded.conflict("The belt's code is that of a band. Leave banded out.")
                );
            }
            brief.wording.banded |= belt.wording.banded;
            brief.wording.in_inches |= belt.wording.in_inches;
            brief.belt = Some(belt);
        }
        if let Some(name) = job.text(Field::Section) {
            brief.check_section(name).map_err(under(Field::Section))?;
        }
        Ok(brief)
    }

    fn check_section(&mut self, name: &str) -> Result<()> {
        if let Some(belt) = &self.belt {
            if belt.section.range.section_named(name) == Some(&belt.section.name) {
                return Ok(());
            }
            return Err(Field::Section.conflict(format!(
                "The belt is of section {}, not {}. Give one of the two.",
                belt.section.name,
                quoted(name)
            )));
        }
        if let Some(catalogue) = self.catalogue {
            return catalogue.named_section(name).map(|_| ());
        }
        let Some(home) = self.catalogues.home_of(name) else {
            let names = self
                .catalogues
                .iter()
                .flat_map(|catalogue| &catalogue.range.sections);
            let hint = suggestion(name, names.map(String::as_str));
            return Err(Error::new(format!(
                "{} is not a section.{hint} `beltwright catalogue list` names them.",
                quoted(name)
            )));
        };
        self.belt = home
            .section(name)
            .filter(|section| section.is_unrated())
            .map(Belt::of);
        Ok(())
    }

    /// The one section that the job names, in its default range unless it names another.
    pub fn named_section(&self) -> Option<&Arc<Section>> {
        let by_name = |name: &str| {
            self.catalogue
                .or(self.catalogues.home_of(name))?
                .section(name)
        };
        self.belt
            .as_ref()
            .map(|belt| &belt.section)
            .or_else(|| by_name(self.job.text(Field::Section)?))
    }

    /// The job's section, if it is one that we know and do not rate.
    pub fn unrated(&self) -> Option<&Arc<Section>> {
        Some(&self.belt.as_ref()?.section).filter(|section| section.is_unrated())
    }

    /// A side's pulley, where the job lists its pulleys.
    pub fn listed(&self, side: Side) -> Option<&'a ListedPulley> {
        self.job.pulleys.get(self.arrangement.place_of(side))
    }

    pub fn marking(&self, side: Side) -> Option<(&'a str, &'a PulleyMarking)> {
        marking(self.job, side)
    }

    /// Where the job names no section, belts of the other system of parts are left out, as far as
    /// there is a choice.
    fn proposes(&self, section: &Section) -> bool {
        match (wants_inch_parts(self.job), section.family()) {
            _ if self.catalogue.is_some() => true,
            _ if section.range.is_only_on_request => false,
            (true, Family::V) => !section.sheaves.is_empty(),
            (true, Family::Timing) => !section.naming.is_metric_timing(),
            _ => true,
        }
    }

    /// The allowed speed error in per cent.
    pub fn tolerance(&self) -> f64 {
        let tolerance = self.job.number(Field::SpeedTolerance);
        tolerance.unwrap_or(DEFAULT_TOLERANCE).max(LEAST_TOLERANCE)
    }

    /// True where the section's default catalogue is used, because the job names a belt and not its
    /// maker.
    pub fn uses_default_catalogue(&self) -> bool {
        self.catalogue.is_none() && (self.belt.is_some() || self.mode != Mode::Design)
    }

    /// The sections of a family that the job names or leaves open.
    fn sections(&self, family: Family) -> Vec<&Arc<Section>> {
        if let Some(belt) = &self.belt {
            return Vec::from_iter((belt.section.family() == family).then_some(&belt.section));
        }
        let is_open = |catalogue: &&Catalogue| {
            catalogue.range.family() == family
                && self
                    .catalogue
                    .is_none_or(|named| std::ptr::eq(named, *catalogue))
        };
        let open = self.catalogues.iter().filter(is_open);
        if let Some(name) = self.job.text(Field::Section) {
            // A range with a marking of its own is another belt, though its section has the same name.
            let open = open
                .filter(|catalogue| self.catalogue.is_some() || !catalogue.range.has_own_marking);
            let most = if self.uses_default_catalogue() {
                1
            } else {
                usize::MAX
            };
            return open
                .filter_map(|catalogue| catalogue.section(name))
                .take(most)
                .collect();
        }
        let wants_another = self
            .job
            .text(Field::Family)
            .is_some_and(|wanted| wanted != family.key());
        if wants_another && self.catalogue.is_none() {
            return Vec::new();
        }
        let open = Vec::from_iter(open);
        Catalogue::load_together(open.iter().copied());
        open.into_iter()
            .flat_map(Catalogue::sections)
            .filter(|section| self.proposes(section))
            .collect()
    }

    pub fn candidates(&'a self, family: Family) -> impl Iterator<Item = Candidate<'a>> {
        // Diameters that happen to be whole teeth do not ask for a timing belt.
        let is_toothed = |side: &Side| {
            let listed = self.listed(*side).map(|pulley| pulley.size);
            let marking = self.marking(*side);
            matches!(listed, Some(PulleySize::Teeth(_)))
                || marking.is_some_and(|(_, marking)| marking.nominal_diameter().is_none())
        };
        let by_diameter = Side::BOTH.iter().any(|side| self.has_pulley(*side))
            && !Side::BOTH.iter().any(is_toothed)
            && !self.job.has_any(&NAMING_A_KIND);
        let is_left_out = by_diameter && family == Family::Timing;
        let sections = if is_left_out {
            Vec::new()
        } else {
            self.sections(family)
        };
        sections
            .into_iter()
            .filter_map(|section| Candidate::new(self, section).ok())
    }

    pub fn all_candidates(&'a self) -> impl Iterator<Item = Candidate<'a>> {
        Family::ALL
            .into_iter()
            .flat_map(|family| self.candidates(family))
    }

    /// Why no section is left to try.
    pub fn no_candidate(&self) -> Error {
        let wanted = self.job.text(Field::Family).and_then(Family::named);
        let families = wanted.into_iter().chain(Family::ALL);
        let mut sections = families.flat_map(|family| self.sections(family));
        let reason = sections.find_map(|section| FixedParts::new(self, section).err());
        reason.unwrap_or_else(|| {
            Field::DrivenSpeed.invalid("No pulleys give this ratio. Check the two speeds.")
        })
    }
}

pub fn power(job: &Job) -> Option<f64> {
    let from_torque = || {
        Some(motion::power(
            job.number(Field::Torque)?,
            job.number(Field::DriverSpeed)?,
        ))
    };
    job.number(Field::Power).or_else(from_torque)
}

pub fn wants_inch_parts(job: &Job) -> bool {
    job.text(Field::Parts) == Some("inch")
}

pub fn marking(job: &Job, side: Side) -> Option<(&str, &PulleyMarking)> {
    job.pulley(side.diameter_field())
        .or(job.pulley(side.teeth_field()))
}

fn flat_side(job: &Job) -> Option<Side> {
    let diameter = |side: Side| {
        job.number(side.diameter_field())
            .or_else(|| marking(job, side)?.1.nominal_diameter())
            .or_else(|| Some(job.pulleys.get(side.pick(0, 1))?.size.number()))
    };
    let driver_is_large = match Side::BOTH.map(diameter) {
        [Some(driver), Some(driven)] => driver > driven,
        _ => job.number(Field::DrivenSpeed) > job.number(Field::DriverSpeed),
    };
    let large = if driver_is_large {
        Side::Driver
    } else {
        Side::Driven
    };
    job.flag(Field::FlatPulley).then_some(large)
}

fn refuse_contradictions(job: &Job) -> Result<()> {
    for (field, _) in job.given() {
        if let Some(twin) = field.twins().iter().find(|twin| job.has(**twin)) {
            return Err(field.conflict(format!(
                "Give {} or {}, not both.",
                field.key(),
                twin.key()
            )));
        }
    }
    let ascending = [
        (Field::DriverSpeed, Field::MaxDriverSpeed),
        (Field::MinCentreDistance, Field::MaxCentreDistance),
        (Field::MinCentreDistance, Field::CentreDistance),
        (Field::CentreDistance, Field::MaxCentreDistance),
    ];
    for (low, high) in ascending {
        if let (Some(least), Some(most)) = (job.number(low), job.number(high))
            && least > most
        {
            let message = format!("{} is above {}. Change one of them.", low.key(), high.key());
            return Err(high.conflict(message));
        }
    }
    Ok(())
}
