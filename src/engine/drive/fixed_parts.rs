//! Puts what a job fixes into one section's terms, or says why the section cannot serve it.

use std::f64::consts::PI;

use super::brief::{Brief, Mode};
use super::candidate::FixedParts;
use crate::catalogue::pulley::{MarkedSize, PulleyMarking};
use crate::catalogue::{Amount, Family, Section, Size};
use crate::engine::{Pair, Side};
use crate::error::Result;
use crate::job::{Field, Job};
use crate::text::quoted;
use crate::units::decimals;

/// By how much a key and a belt code may differ and still agree: a count or mm of width, and mm of
/// length.
const AMOUNT_SLACK: f64 = 0.2;
const LENGTH_SLACK: f64 = 1.0;
/// A size this near to a whole number of teeth, in teeth, means that number.
const TOOTH_SLACK: f64 = 0.25;
const FEWEST_TEETH: f64 = 5.0;

/// Answers that have no meaning for some sections. The first that does not apply is told.
const OF_SOME_SECTIONS: [Field; 8] = [
    Field::Banded,
    Field::Family,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::Width,
    Field::Count,
    Field::Twist,
    Field::FlatPulley,
];

impl FixedParts {
    /// The belt alone.
    pub fn of_belt(brief: &Brief, section: &Section) -> Result<Self> {
        admit(brief.job, section)?;
        Ok(Self {
            amount: amount(brief, section)?,
            length: length(brief, section)?,
            ..Self::default()
        })
    }
    pub fn new(brief: &Brief, section: &Section) -> Result<Self> {
        admit(brief.job, section)?;
        let amount = amount(brief, section)?;
        let is_one_unit = amount.is_none() && brief.mode == Mode::Check;
        let one_unit = || section.amount(section.reference_width.unwrap_or(1.0));
        let mut sizes = Pair {
            driver: size(brief, section, Side::Driver)?,
            driven: size(brief, section, Side::Driven)?,
        };
        for side in Side::BOTH
            .into_iter()
            .filter(|side| brief.has_pulley(*side))
        {
            if sizes[side].is_none() {
                let setting = sheave_setting(brief, side, sizes[side.other()])?;
                sizes = Pair::with(side, Some(setting), sizes[side.other()]);
            }
        }
        Ok(Self {
            amount: amount.or(is_one_unit.then(one_unit)),
            is_one_unit,
            length: length(brief, section)?,
            sizes,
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
        _ if job.pulley(field).is_some() => None,
        Field::DriverTeeth if !is_timing => Some("Give driver_diameter."),
        Field::DrivenTeeth if !is_timing => Some("Give driven_diameter."),
        Field::Width if !is_timing => Some("Give count."),
        Field::Count if is_timing && job.number(field) != Some(1.0) => Some("Give width."),
        Field::Banded if family != Family::V && job.flag(field) => {
            Some("Only V-belts are joined in a band.")
        }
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
fn agreed(field: Field, own: Option<f64>, coded: Option<f64>, slack: f64) -> Result<Option<f64>> {
    match (own, coded) {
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
    let field = amount_field(section.family());
    let [own, coded] =
        [brief.job.number(field), coded].map(|number| Some(section.snapped_width(number?)));
    Ok(agreed(field, own, coded, AMOUNT_SLACK)?.map(|number| section.amount(number)))
}

fn length(brief: &Brief, section: &Section) -> Result<Option<f64>> {
    let coded = brief.belt.as_ref().and_then(|belt| belt.length);
    let written = agreed(
        Field::Length,
        brief.job.number(Field::Length),
        coded,
        LENGTH_SLACK,
    )?;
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
    if let Some((written, marking)) = brief.marking(side) {
        return marked_size(brief, section, side, written, marking);
    }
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
    size_of(section, side, diameter, written).map(Some)
}

fn marked_size(
    brief: &Brief,
    section: &Section,
    side: Side,
    written: &str,
    marking: &PulleyMarking,
) -> Result<Option<Size>> {
    let field = if brief.job.has(side.teeth_field()) {
        side.teeth_field()
    } else {
        side.diameter_field()
    };
    let refuse = |cause: &str| Err(field.conflict(format!("{} {cause}", quoted(written))));
    let is_timing = section.family() == Family::Timing;
    match marking.size_for(section) {
        _ if marking.lacks_size_for(section) => refuse(
            "takes 5V belts, but our source has no diameter for them. Measure it over the rim, \
             and write it like 7.7 in OD.",
        ),
        _ if matches!(marking.size, MarkedSize::Flat(_)) && brief.flat_side != Some(side) => {
            refuse("is flat. Give flat_pulley too; only the large pulley may be flat.")
        }
        Some(Size::Teeth(_)) if !is_timing => refuse(&format!(
            "is a timing pulley, and {} is no timing belt.",
            section.name
        )),
        Some(Size::Diameter(_)) | None
            if is_timing && (marking.section.is_some() || marking.is_sheave()) =>
        {
            refuse(&format!(
                "has no teeth for the timing belt {}.",
                section.name
            ))
        }
        Some(Size::Diameter(diameter)) => size_of(
            section,
            side,
            diameter,
            marking.nominal_diameter().unwrap_or(diameter),
        )
        .map(Some),
        size => Ok(size),
    }
}

/// The datum diameter of an adjustable sheave, from the other pulley and the speeds.
fn sheave_setting(brief: &Brief, side: Side, other: Option<Size>) -> Result<Size> {
    let job = brief.job;
    let wanted = job.number(Field::DrivenSpeed);
    let ratio = job
        .number(Field::DriverSpeed)
        .zip(job.number(Field::MeasuredDrivenSpeed).or(wanted))
        .map(|(driver, driven)| driver / driven);
    let setting = other
        .zip(ratio)
        .map(|(other, ratio)| other.number() * side.pick(1.0 / ratio, ratio));
    setting.map(Size::Diameter).ok_or_else(|| {
        let written = brief.marking(side).map_or("", |(written, _)| written);
        side.diameter_field().missing(format!(
            "{} is adjustable, and its marking does not say how it is set. Add the datum \
             diameter, like {written} at 3.6 in, or give measured_driven_speed.",
            quoted(written)
        ))
    })
}

/// `written` is the diameter as the job has it.
fn size_of(section: &Section, side: Side, diameter: f64, written: f64) -> Result<Size> {
    let field = side.diameter_field();
    if diameter < 1.0 {
        return Err(field.invalid(format!(
            "No {} pulley measures {written} mm over the rim. Check the unit.",
            section.name
        )));
    }
    if section.family() != Family::Timing {
        return Ok(Size::Diameter(diameter));
    }
    let teeth = PI * diameter / section.pitch;
    if (teeth - teeth.round()).abs() > TOOTH_SLACK || teeth < FEWEST_TEETH {
        return Err(field.invalid(format!(
            "{written} mm is {teeth:.1} teeth of pitch {}. Give {} instead.",
            section.name,
            side.teeth_field().key()
        )));
    }
    Ok(section.size(teeth))
}
