//! Puts what a job fixes into one section's terms, or says why the section cannot serve it.

use std::f64::consts::PI;

use super::brief::Brief;
use super::candidate::Given;
use super::{Pair, Side};
use crate::catalogue::{Amount, Family, Section, Size};
use crate::error::Result;
use crate::job::{Field, Job};
use crate::units::decimals;

/// By how much a key and a belt code may differ and still agree: a count or mm of width, and mm of
/// length.
const AMOUNT_SLACK: f64 = 0.2;
const LENGTH_SLACK: f64 = 1.0;
/// A size this near to a whole number of teeth, in teeth, means that number.
const TOOTH_SLACK: f64 = 0.25;
const FEWEST_TEETH: f64 = 5.0;

/// Answers that have no meaning for some sections. The first that does not apply is told.
const OF_SOME_SECTIONS: [Field; 7] = [
    Field::Family,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::Width,
    Field::Count,
    Field::Twist,
    Field::FlatPulley,
];

impl Given {
    pub fn new(brief: &Brief, section: &Section) -> Result<Self> {
        admit(brief.job, section)?;
        Ok(Self {
            amount: amount(brief, section)?,
            length: length(brief, section)?,
            sizes: Pair {
                driver: size(brief, section, Side::Driver)?,
                driven: size(brief, section, Side::Driven)?,
            },
        })
    }
}

/// The job's field for a family's amount of belt.
pub fn amount_field(family: Family) -> Field {
    match family {
        Family::V | Family::Ribbed => Field::Count,
        Family::Timing => Field::Width,
    }
}

/// What to do instead, where an answer has no meaning for a section.
fn objection(job: &Job, section: &Section, field: Field) -> Option<&'static str> {
    let family = section.family();
    let is_timing = family == Family::Timing;
    match field {
        Field::Family if job.text(field) != Some(family.key()) => {
            Some("Leave family out, or name another catalogue or section.")
        }
        Field::DriverTeeth if !is_timing => Some("Give driver_diameter."),
        Field::DrivenTeeth if !is_timing => Some("Give driven_diameter."),
        Field::Width if !is_timing => Some("Give count."),
        Field::Count if is_timing && job.number(field) != Some(1.0) => Some("Give width."),
        Field::Twist if family != Family::Ribbed && job.number(field) != Some(0.0) => {
            Some("Only ribbed belts are rated for it.")
        }
        Field::FlatPulley if job.flag(field) && section.flat_addition.is_none() => {
            Some("Use a classical V-belt from A upwards, or a ribbed belt.")
        }
        _ => None,
    }
}

fn admit(job: &Job, section: &Section) -> Result<()> {
    for field in OF_SOME_SECTIONS.into_iter().filter(|field| job.has(*field)) {
        if let Some(cure) = objection(job, section, field) {
            return Err(field.conflict(format!(
                "{} does not apply to the {} {}. {cure}",
                field.key(),
                section.family().name(),
                section.title()
            )));
        }
    }
    Ok(())
}

/// A value that the belt code and a key of its own may both give.
fn agreed(job: &Job, field: Field, coded: Option<f64>, slack: f64) -> Result<Option<f64>> {
    match (job.number(field), coded) {
        (Some(own), Some(coded)) if (own - coded).abs() > slack => Err(field.conflict(format!(
            "{} is {own}, but the belt code says {}. Give one of the two.",
            field.key(),
            decimals(coded, 1)
        ))),
        (own, coded) => Ok(coded.or(own)),
    }
}

fn amount(brief: &Brief, section: &Section) -> Result<Option<Amount>> {
    let coded = brief
        .belt
        .as_ref()
        .and_then(|belt| belt.amount)
        .map(Amount::number);
    let written = agreed(
        brief.job,
        amount_field(section.family()),
        coded,
        AMOUNT_SLACK,
    )?;
    let snapped = |number: f64| {
        section
            .listed_width(number)
            .map_or(number, |listed| listed.width)
    };
    Ok(written.map(|number| section.amount(snapped(number))))
}

fn length(brief: &Brief, section: &Section) -> Result<Option<f64>> {
    let coded = brief.belt.as_ref().and_then(|belt| belt.length);
    let written = agreed(brief.job, Field::Length, coded, LENGTH_SLACK)?;
    let Some(length) = written.filter(|_| section.family() == Family::Timing) else {
        return Ok(written);
    };
    let whole = (length / section.pitch).round() * section.pitch;
    if (whole - length).abs() > (TOOTH_SLACK * section.pitch).min(LENGTH_SLACK) {
        return Err(Field::Length.invalid(section.not_whole_teeth(length)));
    }
    Ok(Some(whole))
}

fn size(brief: &Brief, section: &Section, side: Side) -> Result<Option<Size>> {
    let (job, field) = (brief.job, side.diameter_field());
    let Some(written) = job.number(field) else {
        return Ok(job
            .number(side.teeth_field())
            .map(|teeth| section.size(teeth)));
    };
    let over_rim = job.flag(Field::OutsideDiameters) && brief.flat_side != Some(side);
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
        return Ok(Some(Size::Diameter(diameter)));
    }
    let teeth = PI * diameter / section.pitch;
    if (teeth - teeth.round()).abs() > TOOTH_SLACK || teeth < FEWEST_TEETH {
        return Err(field.invalid(format!(
            "{written} mm is {teeth:.1} teeth of pitch {}. Give {} instead.",
            section.name,
            side.teeth_field().key()
        )));
    }
    Ok(Some(section.size(teeth)))
}
