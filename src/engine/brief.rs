//! A job, checked as a whole and resolved against the catalogues.

use std::sync::Arc;

use super::Side;
use super::candidate::{Candidate, Given};
use super::formulas::motion;
use crate::catalogue::belt::{Belt, Identified, unrated_kind, unrated_message};
use crate::catalogue::machines::{self, Machine};
use crate::catalogue::{Catalogue, Catalogues, Family, Section};
use crate::error::{Error, Result};
use crate::job::{Field, Job};
use crate::text::{quoted, suggestion};

/// Per cent of speed.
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
}

/// A section that we know of and do not rate.
#[derive(Debug, Clone)]
pub struct UnratedSection {
    pub name: String,
    pub message: String,
}

pub struct Brief<'a> {
    pub job: &'a Job,
    pub catalogues: &'a Catalogues,
    pub mode: Mode,
    /// In kW, also where the job gives a torque.
    pub power: Option<f64>,
    pub machine: Option<&'static Machine>,
    pub belt: Option<Belt>,
    pub unrated: Option<UnratedSection>,
    /// The pulley that has no grooves.
    pub flat_side: Option<Side>,
    catalogue: Option<&'a Catalogue>,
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
            power: power(job),
            machine: job
                .text(Field::Machine)
                .and_then(|key| machines::named(key).ok()),
            belt: None,
            unrated: None,
            flat_side: flat_side(job),
            catalogue,
        };
        if let Some(code) = job.text(Field::Belt) {
            match catalogues
                .identify(code, catalogue)
                .map_err(under(Field::Belt))?
            {
                Identified::Rated(belt) => brief.belt = Some(belt),
                Identified::Unrated { section, message } => {
                    brief.unrated = Some(UnratedSection {
                        name: section,
                        message,
                    });
                }
            }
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
        let ranges = || self.catalogues.iter().map(|catalogue| &catalogue.range);
        if ranges().any(|range| range.section_named(name).is_some()) {
            return Ok(());
        }
        let Some(kind) = unrated_kind(name) else {
            let names = ranges().flat_map(|range| &range.sections);
            let hint = suggestion(name, names.map(String::as_str));
            return Err(Error::new(format!(
                "{} is not a section.{hint} `beltwright catalogue list` names them.",
                quoted(name)
            )));
        };
        let name = name.to_uppercase();
        let message = unrated_message(&name, kind);
        self.unrated = Some(UnratedSection { name, message });
        Ok(())
    }

    /// The allowed speed error in per cent.
    pub fn tolerance(&self) -> f64 {
        let tolerance = self.job.number(Field::SpeedTolerance);
        tolerance.unwrap_or(DEFAULT_TOLERANCE).max(LEAST_TOLERANCE)
    }

    /// True where the section's default catalogue is used, because the job names a belt and not its
    /// maker.
    pub fn uses_default_catalogue(&self) -> bool {
        self.catalogue.is_none() && (self.belt.is_some() || self.mode == Mode::Check)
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
        open.flat_map(Catalogue::sections).collect()
    }

    pub fn candidates(&'a self, family: Family) -> impl Iterator<Item = Candidate<'a>> {
        // Diameters that happen to be whole teeth do not ask for a timing belt.
        let by_diameter = Side::BOTH.iter().any(|side| self.has_pulley(*side))
            && !self.job.has_any(&NAMING_A_KIND);
        let is_left_out = by_diameter && family == Family::Timing;
        let sections = if is_left_out {
            Vec::new()
        } else {
            self.sections(family)
        };
        sections.into_iter().filter_map(|section| {
            Some(Candidate {
                brief: self,
                section,
                given: Given::new(self, section).ok()?,
                driver_speed: self.job.number(Field::DriverSpeed)?,
                needs_brand: self.catalogue.is_none() && !self.catalogues.is_default(section),
            })
        })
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
        let reason = sections.find_map(|section| Given::new(self, section).err());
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

fn flat_side(job: &Job) -> Option<Side> {
    let driver_is_large = match Side::BOTH.map(|side| job.number(side.diameter_field())) {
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
