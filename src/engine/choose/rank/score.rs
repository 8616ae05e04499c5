//! The last rule of the ranking: an estimate of cost, marked up for what a designer avoids.

use super::weights::{self, belts, cost, failing, layout, pulleys, section};
use crate::catalogue::{Amount, Naming, Procedure, Section, Size, common};
use crate::engine::Code;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::Pulleys;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::pipeline::Stages;
use crate::engine::trace::record::Found;
use crate::job::Field;

pub fn of(drive: &Candidate, stages: &Stages, found: Found) -> f64 {
    let (Some(pulleys), Some(speeds)) = (&stages.pulleys, &stages.speeds) else {
        return f64::MAX;
    };
    let score = estimated_cost(drive.section, pulleys, stages).ln()
        + pulley_penalty(drive, pulleys, speeds, stages)
        + amount_penalty(drive, stages)
        + layout_penalty(stages, found)
        + section_penalty(drive)
        + only_if(drive.needs_brand, section::NEEDS_BRAND);
    if found.errors.is_empty() {
        score
    } else {
        score + failing::SHORTFALL * shortfall(drive, pulleys, stages)
    }
}

/// The share by which a value exceeds its limit.
fn above(value: f64, limit: f64) -> f64 {
    (value / limit - 1.0).max(0.0)
}

fn only_if(holds: bool, penalty: f64) -> f64 {
    if holds { penalty } else { 0.0 }
}

fn face_width(stages: &Stages) -> Option<f64> {
    Some(stages.belts()?.face_width)
}

fn estimated_cost(section: &Section, pulleys: &Pulleys, stages: &Stages) -> f64 {
    let face = face_width(stages).unwrap_or(cost::UNKNOWN_FACE * section.height) + cost::HUB;
    let pulley = |diameter: f64| cost::PER_PULLEY * diameter.powf(cost::DIAMETER_EXPONENT) * face;
    let pulleys: f64 = pulleys.iter().map(|mounted| pulley(mounted.diameter)).sum();
    let mass = stages
        .tensioning
        .as_ref()
        .and_then(|tensioning| tensioning.belt_mass);
    let length = stages.parts.and_then(|parts| parts.length);
    let grams = mass.unwrap_or(section.mass) * length.unwrap_or(0.0);
    let belts = stages.belts().map_or(1.0, |belts| belts.amount.belts());
    pulleys + belts * (cost::PER_BELT + cost::PER_GRAM_OF_BELT * grams) + cost::PER_DRIVE
}

/// How far a failing drive is from carrying its load and from keeping the job's limits.
fn shortfall(drive: &Candidate, pulleys: &Pulleys, stages: &Stages) -> f64 {
    let limit = |field: Field| drive.job().number(field);
    let against_limits = [
        (
            drive.power(),
            stages.capacity().map(|capacity| capacity.power),
        ),
        (
            Some(pulleys.largest_room(drive.section)),
            limit(Field::MaxDiameter),
        ),
        (face_width(stages), limit(Field::MaxWidth)),
        (
            stages.layout.as_ref().map(Layout::longest_centres),
            limit(Field::MaxCentreDistance),
        ),
        (limit(Field::MinCentreDistance), stages.centre_distance()),
    ];
    let missed = |(value, most): (Option<f64>, Option<f64>)| Some(above(value?, most?).ln_1p());
    against_limits.into_iter().filter_map(missed).sum()
}

fn pulley_penalty(drive: &Candidate, mounted: &Pulleys, speeds: &Speeds, stages: &Stages) -> f64 {
    let (section, (_, small)) = (drive.section, mounted.smallest());
    let grip = weights::grip(section.family());
    let small_diameter = small.path_diameter();
    let clear_of_minimum = grip.clear_of_minimum * section.min_size;
    let power = drive.power().unwrap_or(0.0) * small.power_share.unwrap_or(1.0);
    let torque = motion::torque(power, speeds.of(small));
    let for_bearings = grip.diameter_for_torque * torque.cbrt();
    let face = face_width(stages).unwrap_or(0.0);
    let grooves = stages.belts().and_then(|belts| belts.amount.grooves());
    let unusual = |size: Size| unusual_size(section, size, grooves);
    pulleys::NEAR_MINIMUM * above(clear_of_minimum, small.size.number())
        + pulleys::SMALL_FOR_TORQUE * above(for_bearings, small_diameter)
        + pulleys::FAST * above(speeds.belt, pulleys::EASY_BELT_SPEED)
        + grip.per_percent_of_speed_error * speeds.error.map_or(0.0, f64::abs)
        + pulleys::WIDE * above(face, pulleys::EASY_FACE * small_diameter)
        + mounted
            .loaded()
            .map(|(_, pulley)| unusual(pulley.size))
            .sum::<f64>()
}

/// Some standard sizes are on every shelf, and others are not.
fn unusual_size(section: &Section, size: Size, grooves: Option<f64>) -> f64 {
    let has_bushed_list =
        section.range.diameters.is_empty() && !section.standard_pulleys.is_empty();
    let is_listed =
        || grooves.is_some_and(|grooves| section.standard_pulley(size, grooves).is_some());
    match size {
        Size::Teeth(teeth) if section.has_common_teeth(teeth) => 0.0,
        Size::Teeth(teeth) => pulleys::UNCOMMON_TEETH + only_if(teeth % 2 == 1, pulleys::ODD_TEETH),
        Size::Diameter(_) if has_bushed_list && !is_listed() => pulleys::UNLISTED,
        Size::Diameter(diameter) => match common::get().preferred_place(diameter) {
            Some(place) => only_if(place % 2 == 1, pulleys::NOT_R20),
            None => pulleys::NOT_R40,
        },
    }
}

fn amount_penalty(drive: &Candidate, stages: &Stages) -> f64 {
    let section = drive.section;
    let amount = stages
        .belts()
        .map_or(section.amount(0.0), |belts| belts.amount);
    let beyond = |few: f64| (amount.number() - few).max(0.0);
    match amount {
        Amount::Belts(1) => {
            let power = drive.power().unwrap_or(0.0);
            belts::SINGLE * above(power, belts::POWER_FOR_ONE).min(1.0)
        }
        Amount::Belts(_) => {
            belts::EACH_ABOVE_FEW * beyond(belts::FEW)
                + belts::EACH_ABOVE_MANY * beyond(belts::MANY)
        }
        Amount::Ribs(ribs) => {
            let made_to_order =
                belts::NO_STANDARD_GROOVES + only_if(ribs % 2 == 1, belts::ODD_RIBS);
            belts::EACH_RIB_ABOVE_FEW * beyond(belts::FEW_RIBS)
                + only_if(section.groove_counts.is_empty(), made_to_order)
        }
        Amount::Width(_) => {
            let mesh_factor = stages
                .sizing
                .as_ref()
                .and_then(|sizing| sizing.deciding.grip.ok());
            belts::POOR_MESH * (1.0 - mesh_factor.unwrap_or(1.0))
        }
    }
}

fn layout_penalty(stages: &Stages, found: Found) -> f64 {
    let wrap_penalty =
        |wrap: f64| layout::LITTLE_WRAP * above(layout::EASY_WRAP, wrap.max(layout::LEAST_WRAP));
    let Some(path) = &stages.layout else {
        return wrap_penalty(0.0);
    };
    let (centre, belt) = (path.centre_distance, path.pulleys.open_belt());
    let easy_centre = layout::EASY_SPACING * (belt.small + belt.large);
    layout::CENTRES_MISSED * path.miss()
        + only_if(
            found.warnings.contains(Code::CentreDistance),
            layout::BELOW_RECOMMENDED,
        )
        + layout::LONG * above(centre, easy_centre).min(1.0)
        + wrap_penalty(path.least_wrap())
}

fn section_penalty(drive: &Candidate) -> f64 {
    let section = drive.section;
    let is_sold_in_inches = matches!(section.naming, Naming::Inch | Naming::Rma);
    only_if(section.is_classical(), section::CLASSICAL)
        + only_if(
            is_sold_in_inches && section.formula.is_some() && !drive.has_sheaves(),
            section::INCH_AMONG_METRIC,
        )
        + only_if(
            section.groove.is_none() && !section.lists_teeth(),
            section::NO_GROOVE_DATA,
        )
        + only_if(
            section.range.procedure() == Procedure::MulcoTiming,
            section::POLYURETHANE,
        )
        + only_if(section.reserve.is_some(), section::RESERVE)
        + only_if(
            drive.is_small_inch_drive() && !section.is_classical(),
            section::NARROW_ON_SMALL_FAN,
        )
        + only_if(
            drive.is_small_inch_drive() && !drive.has_light_sheaves(),
            section::NO_LIGHT_SHEAVES,
        )
}
