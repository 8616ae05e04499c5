//! A job, checked as a whole and resolved against the catalogues.

use std::f64::consts::PI;
use std::sync::Arc;

use crate::catalogue::belt::{Belt, Identified, unrated_kind, unrated_message};
use crate::catalogue::machines::{self, Machine};
use crate::catalogue::{Catalogue, Catalogues, Family, Section};
use crate::error::{Error, Result};
use crate::job::{Field, Job};
use crate::text::{listed, quoted, suggestion};
use crate::units::decimals;

const DEFAULT_TOLERANCE: f64 = 3.0;
/// kW = N·m · rpm / this.
const TORQUE_CONSTANT: f64 = 30_000.0 / PI;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Design,
    /// An installed drive: nothing is chosen.
    Check,
}

/// What the job fixes, in one section's terms. Sizes are diameters or teeth, the driver's first.
#[derive(Debug, Clone, Copy, Default)]
pub struct Given {
    pub sizes: [Option<f64>; 2],
    pub length: Option<f64>,
    /// Belts or ribs, or the width.
    pub amount: Option<f64>,
}

pub struct Brief<'a> {
    pub job: &'a Job,
    pub catalogues: &'a Catalogues,
    pub mode: Mode,
    pub machine: Option<&'static Machine>,
    pub belt: Option<Belt>,
    /// A section that we know of and do not rate, with the sentence that says so.
    pub unrated: Option<(String, String)>,
    catalogue: Option<&'a Catalogue>,
}

impl<'a> Brief<'a> {
    pub fn new(catalogues: &'a Catalogues, job: &'a Job, mode: Mode) -> Result<Self> {
        refuse_contradictions(job)?;
        let at = |field: Field| move |error: Error| field.invalid(error.to_string());
        let catalogue = job
            .text(Field::Catalogue)
            .map(|id| catalogues.named(id))
            .transpose()
            .map_err(at(Field::Catalogue))?;
        let machine = job
            .text(Field::Machine)
            .and_then(|key| machines::named(key).ok());
        let mut brief = Self {
            job,
            catalogues,
            mode,
            machine,
            belt: None,
            unrated: None,
            catalogue,
        };
        match job
            .text(Field::Belt)
            .map(|code| catalogues.identify(code, catalogue))
            .transpose()
            .map_err(at(Field::Belt))?
        {
            Some(Identified::Rated(belt)) => brief.belt = Some(belt),
            Some(Identified::Unrated { section, message }) => {
                brief.unrated = Some((section, message))
            }
            None => {}
        }
        if let Some(name) = job.text(Field::Section) {
            brief.check_section(name).map_err(at(Field::Section))?;
        }
        Ok(brief)
    }

    fn check_section(&mut self, name: &str) -> Result<()> {
        if let Some(belt) = &self.belt {
            if belt.section.range.section_named(name) == Some(&belt.section.name) {
                return Ok(());
            }
            return Err(Error::new(format!(
                "The belt is of section {}, not {}. Give one of the two.",
                belt.section.name,
                quoted(name)
            )));
        }
        if let Some(catalogue) = self.catalogue {
            return catalogue.named_section(name).map(|_| ());
        }
        if self
            .catalogues
            .iter()
            .any(|catalogue| catalogue.range.section_named(name).is_some())
        {
            return Ok(());
        }
        let Some(kind) = unrated_kind(name) else {
            let names = self
                .catalogues
                .iter()
                .flat_map(|catalogue| &catalogue.range.sections)
                .map(String::as_str);
            let hint = suggestion(name, names);
            return Err(Error::new(format!(
                "{} is not a section.{hint} `beltwright catalogue list` names them.",
                quoted(name)
            )));
        };
        self.unrated = Some((
            name.to_uppercase(),
            unrated_message(&name.to_uppercase(), kind),
        ));
        Ok(())
    }

    pub fn power(&self) -> Option<f64> {
        let from_torque = || {
            Some(
                self.job.number(Field::Torque)? * self.job.number(Field::DriverSpeed)?
                    / TORQUE_CONSTANT,
            )
        };
        self.job.number(Field::Power).or_else(from_torque)
    }

    /// The allowed speed error in per cent, with a hair's slack so that a pulley can be made to meet zero.
    pub fn tolerance(&self) -> f64 {
        self.job
            .number(Field::SpeedTolerance)
            .unwrap_or(DEFAULT_TOLERANCE)
            .max(0.05)
    }

    fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.job.has(*field))
    }

    pub fn has_pulleys(&self) -> [bool; 2] {
        [
            self.has_any(&[Field::DriverDiameter, Field::DriverTeeth]),
            self.has_any(&[Field::DrivenDiameter, Field::DrivenTeeth]),
        ]
    }

    fn has_length(&self) -> bool {
        self.job.has(Field::Length) || self.belt.as_ref().is_some_and(|belt| belt.length.is_some())
    }

    fn has_amount(&self) -> bool {
        self.has_any(&[Field::Count, Field::Width])
            || self.belt.as_ref().is_some_and(|belt| belt.amount.is_some())
    }

    /// True where the job says enough to be checked as it stands.
    pub fn describes_installed_drive(&self) -> bool {
        let belt = self.has_length() || (self.has_amount() && self.job.has(Field::CentreDistance));
        self.unrated.is_some()
            || (self.has_pulleys() == [true; 2]
                && self.has_any(&[Field::Belt, Field::Section])
                && belt)
    }

    /// Names everything that the job still needs.
    pub fn require_complete(&self) -> Result<()> {
        let [driver, driven] = self.has_pulleys();
        let speed = (
            self.job.has(Field::DriverSpeed),
            Field::DriverSpeed,
            "driver_speed",
        );
        let needs: &[(bool, Field, &str)] = match self.mode {
            Mode::Design => &[
                (
                    self.has_any(&[Field::Power, Field::Torque]),
                    Field::Power,
                    "power (or torque)",
                ),
                speed,
                (
                    self.job.has(Field::DrivenSpeed) || (driver && driven),
                    Field::DrivenSpeed,
                    "driven_speed (or both pulleys)",
                ),
            ],
            Mode::Check => &[
                (
                    self.has_any(&[Field::Belt, Field::Section]),
                    Field::Belt,
                    "belt (or section)",
                ),
                (
                    self.has_amount(),
                    Field::Count,
                    "count (belts or ribs; width for a timing belt)",
                ),
                (
                    driver,
                    Field::DriverDiameter,
                    "driver_diameter (or driver_teeth)",
                ),
                (
                    driven,
                    Field::DrivenDiameter,
                    "driven_diameter (or driven_teeth)",
                ),
                (
                    self.has_length() || self.job.has(Field::CentreDistance),
                    Field::CentreDistance,
                    "length (or the measured centre_distance)",
                ),
                speed,
            ],
        };
        let mut missing = needs.iter().filter(|(given, ..)| !given).peekable();
        match missing.peek() {
            Some((_, field, _)) => Err(field.missing(format!(
                "Missing: {}.",
                listed(missing.map(|(.., name)| name), "and")
            ))),
            None => Ok(()),
        }
    }

    /// True where the section's default catalogue is used, because the job names a belt and not its maker.
    pub fn uses_default_catalogue(&self) -> bool {
        self.catalogue.is_none() && (self.belt.is_some() || self.mode == Mode::Check)
    }

    /// The sections of a family that the job names or leaves open, each with what the job fixes in it or why it is out.
    pub fn sections(&self, family: Family) -> Vec<(&Arc<Section>, Result<Given>)> {
        let sections: Vec<&Arc<Section>> = match (&self.belt, self.job.text(Field::Section)) {
            (Some(belt), _) => Some(&belt.section)
                .filter(|section| section.family() == family)
                .into_iter()
                .collect(),
            (None, name) => {
                let catalogues = self.catalogues.iter().filter(|catalogue| {
                    self.catalogue
                        .is_none_or(|named| std::ptr::eq(named, *catalogue))
                });
                let catalogues = catalogues.filter(|catalogue| catalogue.range.family() == family);
                match name {
                    Some(name) => catalogues
                        .filter_map(|catalogue| catalogue.section(name))
                        .take(if self.uses_default_catalogue() {
                            1
                        } else {
                            usize::MAX
                        })
                        .collect(),
                    None if self
                        .job
                        .text(Field::Family)
                        .is_some_and(|wanted| wanted != family.key())
                        && self.catalogue.is_none() =>
                    {
                        Vec::new()
                    }
                    None => catalogues.flat_map(Catalogue::sections).collect(),
                }
            }
        };
        sections
            .into_iter()
            .map(|section| (section, self.given(section)))
            .collect()
    }

    fn given(&self, section: &Section) -> Result<Given> {
        self.admit(section)?;
        let timing = section.family() == Family::Timing;
        let coded = self
            .belt
            .as_ref()
            .map_or((None, None), |belt| (belt.length, belt.amount));
        let amount = self.agreed(
            if timing { Field::Width } else { Field::Count },
            coded.1,
            0.2,
        )?;
        let amount = amount.map(|amount| {
            section
                .width_row(amount)
                .and_then(|row| section.widths.named_cell(row, "width"))
                .unwrap_or(amount)
        });
        let mut length = self.agreed(Field::Length, coded.0, 1.0)?;
        if let Some(written) = length.filter(|_| timing) {
            let whole = (written / section.pitch).round() * section.pitch;
            if (whole - written).abs() > (0.25 * section.pitch).min(1.0) {
                return Err(Field::Length.invalid(section.not_whole_teeth(written)));
            }
            length = Some(whole);
        }
        let sizes = [
            self.size(section, Field::DriverDiameter, Field::DriverTeeth)?,
            self.size(section, Field::DrivenDiameter, Field::DrivenTeeth)?,
        ];
        Ok(Given {
            sizes,
            length,
            amount,
        })
    }

    /// Refuses a section for which an answer has no meaning.
    fn admit(&self, section: &Section) -> Result<()> {
        let family = section.family();
        let unfit = [
            (
                Field::Family,
                self.job.text(Field::Family) != Some(family.key()),
                "Leave family out, or name another catalogue or section.",
            ),
            (
                Field::DriverTeeth,
                family != Family::Timing,
                "Give driver_diameter.",
            ),
            (
                Field::DrivenTeeth,
                family != Family::Timing,
                "Give driven_diameter.",
            ),
            (Field::Width, family != Family::Timing, "Give count."),
            (
                Field::Count,
                family == Family::Timing && self.job.number(Field::Count) != Some(1.0),
                "Give width.",
            ),
            (
                Field::Twist,
                family != Family::Ribbed && self.job.number(Field::Twist) != Some(0.0),
                "Only ribbed belts are rated for it.",
            ),
            (
                Field::FlatPulley,
                self.job.flag(Field::FlatPulley) && section.flat_addition.is_none(),
                "Use a classical V-belt from A upwards, or a ribbed belt.",
            ),
        ];
        match unfit
            .iter()
            .find(|(field, unfit, _)| *unfit && self.job.has(*field))
        {
            Some((field, _, cure)) => Err(field.conflict(format!(
                "{} does not apply to the {} {}. {cure}",
                field.key(),
                family.name(),
                section.title()
            ))),
            None => Ok(()),
        }
    }

    /// A value that the belt code and a key of its own may both give.
    fn agreed(&self, field: Field, coded: Option<f64>, slack: f64) -> Result<Option<f64>> {
        match (self.job.number(field), coded) {
            (Some(own), Some(coded)) if (own - coded).abs() > slack => {
                Err(field.conflict(format!(
                    "{} is {own}, but the belt code says {}. Give one of the two.",
                    field.key(),
                    decimals(coded, 1)
                )))
            }
            (own, coded) => Ok(coded.or(own)),
        }
    }

    fn size(&self, section: &Section, field: Field, teeth: Field) -> Result<Option<f64>> {
        let Some(written) = self.job.number(field) else {
            return Ok(self.job.number(teeth));
        };
        let over_rim = self.job.flag(Field::OutsideDiameters)
            && self.flat_side() != Some(usize::from(field == Field::DrivenDiameter));
        let diameter = if over_rim {
            written - section.rim_addition()
        } else {
            written
        };
        if diameter < 1.0 {
            return Err(field.invalid(format!(
                "No {} pulley measures {written} mm over the rim. Check the unit.",
                section.name
            )));
        }
        if section.family() != Family::Timing {
            return Ok(Some(diameter));
        }
        let count = PI * diameter / section.pitch;
        if (count - count.round()).abs() > 0.25 || count < 5.0 {
            let message = format!(
                "{written} mm is {count:.1} teeth of pitch {}. Give {} instead.",
                section.name,
                teeth.key()
            );
            return Err(field.invalid(message));
        }
        Ok(Some(count.round()))
    }

    /// Which pulley is flat: 0 for the driver, 1 for the driven one.
    pub fn flat_side(&self) -> Option<usize> {
        let number = |field: Field| self.job.number(field);
        let driver_is_large = match (number(Field::DriverDiameter), number(Field::DrivenDiameter)) {
            (Some(driver), Some(driven)) => driver > driven,
            _ => number(Field::DrivenSpeed) > number(Field::DriverSpeed),
        };
        self.job
            .flag(Field::FlatPulley)
            .then_some(usize::from(!driver_is_large))
    }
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
    let centres = [
        Field::MinCentreDistance,
        Field::CentreDistance,
        Field::MaxCentreDistance,
    ];
    for (low, high) in [(0, 2), (0, 1), (1, 2)].map(|(low, high)| (centres[low], centres[high])) {
        if job
            .number(low)
            .zip(job.number(high))
            .is_some_and(|(low, high)| low > high)
        {
            return Err(high.conflict(format!(
                "{} is above {}. Change one of them.",
                low.key(),
                high.key()
            )));
        }
    }
    Ok(())
}
