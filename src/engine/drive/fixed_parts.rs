//! Puts what a job fixes into one section's terms, or says why the section cannot serve it.

use std::f64::consts::PI;

use super::arrangement;
use super::brief::{Brief, Mode};
use crate::catalogue::pulley::{MarkedSize, PulleyMarking};
use crate::catalogue::stock::SAME_BELT;
use crate::catalogue::{Amount, Family, Section, Size};
use crate::engine::{Pair, Side};
use crate::error::{Error, Result};
use crate::job::layout::PulleySize;
use crate::job::{Field, Job};
use crate::text::quoted;
use crate::units::decimals;

/// By how much a key and a belt code may differ and still agree: a count or mm of width, and mm of
/// length.
const AMOUNT_SLACK: f64 = 0.2;
const LENGTH_SLACK: f64 = 1.0;
/// The makers' offsets from an inch belt's name to its pitch length differ by up to this.
const INCH_LENGTH_SLACK: f64 = 10.0;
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

/// What the job fixes, in one section's terms.
#[derive(Debug, Clone, Copy, Default)]
pub struct FixedParts {
    pub sizes: Pair<Option<Size>>,
    pub length: Option<f64>,
    pub amount: Option<Amount>,
    /// A check does not know the amount, so `amount` is one belt, one rib or the reference width.
    pub is_one_unit: bool,
    /// A size or a speed was worked out from the measured speed, which then cannot show a slip.
    pub rests_on_measured_speed: bool,
}

impl FixedParts {
    /// The belt alone.
    pub fn of_belt(brief: &Brief, section: &Section) -> Result<Self> {
        admit(brief, section)?;
        Ok(Self {
            amount: amount(brief, section)?,
            length: length(brief, section)?,
            ..Self::default()
        })
    }

    pub fn new(brief: &Brief, section: &Section) -> Result<Self> {
        let mut fixed = Self::of_belt(brief, section)?;
        if fixed.amount.is_none() && brief.mode == Mode::Check {
            fixed.is_one_unit = true;
            fixed.amount = Some(section.amount(section.reference_width.unwrap_or(1.0)));
        }
        if !brief.job.pulleys.is_empty() {
            fixed.sizes = listed_sizes(brief, section)?;
            return Ok(fixed);
        }
        for side in Side::BOTH {
            fixed.sizes[side] = size(brief, section, side)?;
        }
        for side in Side::BOTH {
            if brief.has_pulley(side) && fixed.sizes[side].is_none() {
                fixed.sizes[side] = Some(sheave_setting(brief, side, fixed.sizes[side.other()])?);
                fixed.rests_on_measured_speed = brief.job.has(Field::MeasuredDrivenSpeed);
            }
        }
        Ok(fixed)
    }
}

/// Those of the driver and the machine, once every pulley of the list is found to suit the section.
pub fn listed_sizes(brief: &Brief, section: &Section) -> Result<Pair<Option<Size>>> {
    let mut sizes = Pair::default();
    for place in 0..brief.job.pulleys.len() {
        let size = listed_size(brief, section, place).map_err(|cause| {
            Error::new(cause).within(&arrangement::pulley_names(brief.job)[place])
        })?;
        if let Some(side) = brief.arrangement.side_at(place) {
            sizes[side] = Some(size);
        }
    }
    Ok(sizes)
}

/// At the line on which the belt's length is listed; of a flat pulley, the outside diameter.
pub fn listed_size(brief: &Brief, section: &Section, place: usize) -> Result<Size, &'static str> {
    let pulley = &brief.job.pulleys[place];
    let is_timing = section.family() == Family::Timing;
    let is_flat = brief.flat_side.is_some() && brief.flat_side == brief.arrangement.side_at(place);
    let size = match pulley.size {
        PulleySize::Diameter(outside)
            if section.is_named() && brief.job.flag(Field::OutsideDiameters) =>
        {
            PulleySize::Outside(outside)
        }
        size => size,
    };
    let diameter = match size {
        PulleySize::Teeth(teeth) if is_timing && !pulley.back => return Ok(section.size(teeth)),
        PulleySize::Teeth(_) => {
            return Err(
                "a pulley with teeth needs a timing belt's section, and must be inside the belt.",
            );
        }
        PulleySize::Diameter(diameter) => diameter,
        PulleySize::Outside(_) if !section.is_named() => {
            return Err("an outside diameter needs the belt's section.");
        }
        PulleySize::Outside(outside) if is_flat => outside,
        PulleySize::Outside(outside) if pulley.back => outside + 2.0 * section.depth_below_back(),
        PulleySize::Outside(outside) => (outside - section.rim_addition()).max(1.0),
    };
    if !is_timing || arrangement::is_idler(&brief.job.pulleys, place) {
        return Ok(Size::Diameter(diameter));
    }
    match whole_teeth(section, diameter) {
        Some(teeth) if !pulley.back => Ok(teeth),
        _ => Err("a timing belt's loaded pulleys are given by their teeth."),
    }
}

fn whole_teeth(section: &Section, diameter: f64) -> Option<Size> {
    let teeth = PI * diameter / section.pitch;
    let is_whole = (teeth - teeth.round()).abs() <= TOOTH_SLACK && teeth >= FEWEST_TEETH;
    is_whole.then(|| section.size(teeth))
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

fn admit(brief: &Brief, section: &Section) -> Result<()> {
    let job = brief.job;
    for field in OF_SOME_SECTIONS.into_iter().filter(|field| job.has(*field)) {
        // The calculator gives the speeds of a drive that no catalogue rates.
        if field == Field::FlatPulley && brief.mode == Mode::Calc && section.flat_rise().is_some() {
            continue;
        }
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
    let slack = match section.family() {
        Family::V if section.is_inch_profile() => INCH_LENGTH_SLACK,
        Family::V | Family::Ribbed => SAME_BELT,
        Family::Timing => LENGTH_SLACK,
    };
    let written = agreed(Field::Length, brief.job.number(Field::Length), coded, slack)?;
    let (Some(length), Family::Timing) = (written, section.family()) else {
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
    whole_teeth(section, diameter).ok_or_else(|| {
        field.invalid(format!(
            "{written} mm is {:.1} teeth of pitch {}. Give {} instead.",
            PI * diameter / section.pitch,
            section.name,
            side.teeth_field().key()
        ))
    })
}
