//! Cures with new pulleys: on the present centres, or else as a new drive.

use super::belts::is_within_travel;
use super::{checked, duty_of};
use crate::catalogue::{Amount, Catalogues, Family};
use crate::engine::choose::{Families, Trial};
use crate::engine::drive::brief::Brief;
use crate::engine::{Change, Code, Design, Key, Mode, Side};
use crate::job::{Field, Job, Notation};

/// In per cent, by which a cure may change the machine's speed.
const SPEED_KEPT: f64 = 3.0;
/// So many of the best drives are looked at, and so many of a kind are kept.
const MOST_TRIED: usize = 40;
const MOST_KEPT: usize = 2;

const OF_THE_OLD_PULLEYS: [Field; 6] = [
    Field::DriverDiameter,
    Field::DrivenDiameter,
    Field::DriverTeeth,
    Field::DrivenTeeth,
    Field::OutsideDiameters,
    Field::Grooves,
];

/// The cures with new pulleys. Those that keep the present centres come first.
pub fn cures(catalogues: &Catalogues, failing: &Design) -> Vec<Design> {
    let mut cures = Vec::from_iter(with_wider_belt(catalogues, failing));
    let Some(mut duty) = duty_to_design(failing) else {
        return cures;
    };
    let mut on_other_centres = None;
    if let Ok(brief) = Brief::new(catalogues, &duty, Mode::Design) {
        for trial in best_drives(&brief) {
            if cures.len() >= MOST_KEPT {
                break;
            }
            let design = trial.listed();
            if !is_within_travel(&design, failing) {
                on_other_centres = on_other_centres
                    .or_else(|| as_ordered(catalogues, failing, &design, Change::Drive));
            } else if !cures.iter().any(|cure| cure.section() == design.section()) {
                cures.extend(as_ordered(catalogues, failing, &design, Change::Pulleys));
            }
        }
    }
    if on_other_centres.is_none() && duty.pulleys.is_empty() {
        duty.clear(&[Field::CentreDistance]);
        on_other_centres = new_drive(catalogues, failing, &duty)
            .or_else(|| new_drive(catalogues, failing, &duty.without(&[Field::Family])));
    }
    if let Some(last) = on_other_centres
        && (cures.is_empty() || last.change == Some(Change::Drive))
    {
        cures.push(last);
    }
    cures
}

fn best_drives<'a>(brief: &'a Brief<'a>) -> Vec<Trial<'a>> {
    let mut trials = brief.promising_trials(Families::UntilSound);
    trials.retain(|trial| trial.rank.is_sound());
    trials.sort_by(|left, right| left.rank.order(&right.rank));
    trials.truncate(MOST_TRIED);
    trials
}

fn new_drive(catalogues: &Catalogues, failing: &Design, duty: &Job) -> Option<Design> {
    let brief = Brief::new(catalogues, duty, Mode::Design).ok()?;
    let design = best_drives(&brief).first()?.listed();
    as_ordered(catalogues, failing, &design, Change::Drive)
        .filter(|cure| !is_within_travel(cure, failing))
        .or_else(|| as_ordered(catalogues, failing, &design, Change::Pulleys))
}

/// The same teeth and length, in the next width that is sound.
fn with_wider_belt(catalogues: &Catalogues, failing: &Design) -> Option<Design> {
    let (section, sizes, length) = (
        failing.section.as_ref()?,
        failing.sizes()?,
        failing.length()?,
    );
    let Amount::Width(width) = failing.amount()? else {
        return None;
    };
    let mut job = duty_of(failing);
    if job.pulleys.is_empty() {
        job.clear(&OF_THE_OLD_PULLEYS);
        for side in Side::BOTH {
            job.put_number(side.teeth_field(), sizes[side].number());
        }
    }
    if !catalogues.is_default(section) {
        job.put_text(Field::Catalogue, &section.range.id);
    }
    let mut wider = section
        .listed_widths()
        .filter(|listed| listed.is_stock() && listed.width > width);
    wider.find_map(|listed| {
        job.put_text(
            Field::Belt,
            &section.belt_name(length, Some(Amount::Width(listed.width))),
        );
        checked(catalogues, &job, Change::Pulleys)
    })
}

/// The failing drive's duty, with its belt and pulleys left open. Listed pulleys keep their sizes.
fn duty_to_design(failing: &Design) -> Option<Job> {
    failing.get(Key::Power)?;
    let mut duty = duty_of(failing);
    duty.put_text(Field::Family, failing.family().key());
    if failing.has_inch_parts() && !duty.has(Field::Parts) {
        duty.put_text(Field::Parts, "inch");
    }
    if !duty.pulleys.is_empty() {
        return Some(duty.without(&[Field::Grooves]));
    }
    duty.clear(&OF_THE_OLD_PULLEYS);
    // A drive that fails by its speed is to get the one that is wanted.
    if !failing.has_finding(Code::SpeedError) {
        duty.put_number(Field::DrivenSpeed, failing.driven_speed()?);
        let tolerance = duty.number(Field::SpeedTolerance).unwrap_or(SPEED_KEPT);
        duty.put_number(Field::SpeedTolerance, tolerance.min(SPEED_KEPT));
    }
    if let Some(centres) = failing.centre_distance() {
        let least = duty.number(Field::MinCentreDistance).unwrap_or(0.0);
        let most = duty.number(Field::MaxCentreDistance).unwrap_or(f64::MAX);
        duty.put_number(Field::CentreDistance, centres.max(least).min(most));
    }
    Some(duty)
}

/// A design as an installed drive, by the names on its order.
fn as_ordered(
    catalogues: &Catalogues,
    failing: &Design,
    design: &Design,
    change: Change,
) -> Option<Design> {
    let (mut job, section) = (duty_of(failing), design.section.as_ref()?);
    job.put_text(Field::Belt, &design.belt()?);
    if !catalogues.is_default(section) {
        job.put_text(Field::Catalogue, &section.range.id);
    }
    job.clear(&[Field::Grooves]);
    if job.pulleys.is_empty() {
        job.clear(&OF_THE_OLD_PULLEYS);
        job.clear(&[Field::CentreDistance]);
        if let Some(centres) = design.stages.parts?.idler_centres {
            job.put_number(Field::CentreDistance, centres);
        }
        for side in Side::BOTH {
            let field = match design.family() {
                Family::Timing => side.teeth_field(),
                Family::V | Family::Ribbed => side.diameter_field(),
            };
            job.enter(
                field,
                design.pulley(side)?.designation(),
                Notation::default(),
            )
            .ok()?;
        }
    }
    let cure = checked(catalogues, &job, change)?;
    let speed_change = 100.0 * (cure.driven_speed()? / failing.driven_speed()? - 1.0).abs();
    (speed_change <= SPEED_KEPT || failing.has_finding(Code::SpeedError)).then_some(cure)
}
