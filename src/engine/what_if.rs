//! Another speed for an installed drive, by changing one pulley.

use super::finding::{Figure, Level};
use super::sheet::find;
use super::{Design, Key, Step};
use crate::catalogue::{Catalogues, machines};
use crate::job::Field;
use crate::units::Quantity;

/// The drive with a new driver pulley, and with a new driven one; the better first. Each keeps the belt where the
/// motor's travel allows it.
pub fn other_speed(catalogues: &Catalogues, drive: &Design, speed: f64) -> Vec<Design> {
    let mut designs: Vec<Design> = [0, 1]
        .into_iter()
        .filter_map(|side| with_new_pulley(catalogues, drive, speed, side))
        .collect();
    designs.sort_by_key(|design| std::cmp::Reverse(design.standing()));
    designs
}

fn with_new_pulley(
    catalogues: &Catalogues,
    drive: &Design,
    speed: f64,
    side: usize,
) -> Option<Design> {
    let (centre, old_speed) = (drive.get(Key::Centre)?, drive.get(Key::DrivenSpeed)?);
    let pulleys = [
        Field::DriverDiameter,
        Field::DrivenDiameter,
        Field::DriverTeeth,
        Field::DrivenTeeth,
    ];
    let mut job = drive.pinned(&drive.job.without(&pulleys), Step::Count);
    let changed = drive.size_fields()[side];
    job.clear(&[
        changed,
        Field::Belt,
        Field::Length,
        Field::Rating,
        Field::MeasuredFrequency,
        Field::MeasuredForce,
        Field::Torque,
    ]);
    job.clear(&[Field::MinCentreDistance, Field::MaxCentreDistance]);
    job.put_number(Field::DrivenSpeed, speed);
    job.put_number(Field::CentreDistance, centre);
    // Without a known power, the question is whether the new drive carries what the old one can.
    let power = drive.sheet.operand(Key::Power)?.1;
    job.put_number(Field::Power, power);
    let mut design = super::design(catalogues, &job).ok()?;
    let cube = (design.get(Key::DrivenSpeed)? / old_speed).powi(3);
    let cube_law = job
        .text(Field::Machine)
        .and_then(|key| machines::named(key).ok())
        .map(|machine| machine.cube_law);
    job = design.pinned(&job, Step::Diameters);
    if cube_law == Some(true) && cube > 1.0 {
        job.put_number(Field::Power, power * cube);
        design = super::design(catalogues, &job).ok()?;
    }
    job.put_number(Field::Length, drive.get(Key::Length)?);
    job.clear(&[Field::CentreDistance]);
    let same_belt = super::design(catalogues, &job).ok()?;
    // Half of the travel stays free, for fitting and for stretch.
    let travel = drive
        .get(Key::TakeUp)
        .unwrap_or_default()
        .min(drive.get(Key::Installation).unwrap_or_default())
        / 2.0;
    let moved = |design: &Design| {
        design
            .get(Key::Centre)
            .map_or(f64::MAX, |new| (new - centre).abs())
    };
    if moved(&same_belt) <= travel.max(moved(&design)) {
        design = same_belt;
    }
    let factor = || Figure::Number(cube, Quantity::Factor);
    match cube_law {
        Some(true) if cube > 1.0 => {
            let template = "Power rises with the cube of speed: {} times, from full load to {}. \
                            The belts are checked for that; check the motor too.";
            find!(
                design.sheet,
                Level::Warning,
                CubeLaw,
                template,
                factor(),
                Key::Power
            );
        }
        Some(true) => find!(
            design.sheet,
            Level::Note,
            CubeLaw,
            "Power goes with the cube of speed, and falls to {} times what it was.",
            factor()
        ),
        None => find!(
            design.sheet,
            Level::Note,
            CubeLaw,
            "If this is a fan or a centrifugal pump, its power goes with the cube of speed: {} \
             times.",
            factor()
        ),
        Some(false) => {}
    }
    Some(design)
}
