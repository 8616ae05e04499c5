//! What one belt, one rib or the reference width carries on each pulley that passes power on.

use super::factors;
use super::rating::{self, UnitRating};
use super::service::Loads;
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Family, Size};
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::PerPulley;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::trace::record::{Origin, Outcome, Place, Record};

/// The belt on a pulley that it is rated for.
#[derive(Debug, Clone, Copy)]
pub struct Contact {
    pub place: usize,
    pub point: OperatingPoint,
    /// The wrap, in degrees.
    pub arc: f64,
    pub belt_speed: f64,
    /// The share of the driver's power that this pulley passes on.
    pub power_share: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct RatedPulley {
    pub contact: Contact,
    pub rating: Outcome<UnitRating>,
    /// What the wrap leaves of the rating: the arc factor, or the mesh factor.
    pub grip: Outcome<f64>,
    length_factor: Option<Outcome<f64>>,
    /// The rating with all factors, in kW.
    pub unit_power: Outcome<f64>,
}

impl RatedPulley {
    /// The driver's power that one unit of belt allows here.
    pub fn driver_power_per_unit(&self) -> Outcome<f64> {
        Ok(self.unit_power? / self.contact.power_share)
    }
}

/// Rates each loaded pulley. Of only two, the makers rate the small one alone.
pub fn rate(
    drive: &Candidate,
    layout: &Layout,
    speeds: &Speeds,
    loads: &Loads,
    record: &mut Record,
) -> PerPulley<RatedPulley> {
    let pulleys = &layout.pulleys;
    let mut rated = PerPulley::new();
    if pulleys.are_two() {
        let small = pulleys.place_of(pulleys.small_side());
        let contact = contact(drive, layout, speeds, small);
        rated.push(record.at(Place::Pulley(small), |record| {
            on_pulley(drive, layout.length, contact, record)
        }));
        return rated;
    }
    for (place, _) in pulleys.loaded() {
        let contact = contact(drive, layout, speeds, place);
        rated.push(record.on_pulley(place, |record| {
            restate(layout, contact, record);
            let pulley = on_pulley(drive, layout.length, contact, record);
            record_need(drive, &pulley, loads, record);
            pulley
        }));
    }
    rated
}

fn contact(drive: &Candidate, layout: &Layout, speeds: &Speeds, place: usize) -> Contact {
    let pulleys = &layout.pulleys;
    let is_small_one = pulleys.loaded().count() == 2 && place == pulleys.smallest().0;
    let earns_supplement = is_small_one && (place == 0 || !drive.rules().supplement_only_slowing);
    let wrap = layout.stations[place].wrap;
    Contact {
        place,
        point: OperatingPoint {
            size: pulleys[place].size,
            ratio: if earns_supplement {
                speeds.pulley_ratio()
            } else {
                1.0
            },
            speed: speeds.of(&pulleys[place]),
        },
        arc: if pulleys.are_two() {
            wrap
        } else {
            counted_arc(drive, wrap)
        },
        belt_speed: speeds.belt,
        power_share: pulleys[place].power_share.unwrap_or(1.0),
    }
}

/// Wrap beyond a range's tables earns nothing.
fn counted_arc(drive: &Candidate, wrap: f64) -> f64 {
    let tables = [&drive.range().arc_factors, &drive.range().tension_factors];
    let extents = tables.into_iter().filter_map(|table| table.extent());
    extents.map(|(_, most)| most).fold(wrap, f64::min)
}

/// Every factor is read even if another is missing, so that all that is wrong is told at once.
fn on_pulley(drive: &Candidate, length: f64, contact: Contact, record: &mut Record) -> RatedPulley {
    let section = drive.section;
    let rating = rating::rating(drive, contact.point, record);
    let is_toothed = section.family() == Family::Timing;
    let grip = if is_toothed {
        mesh_factor(drive, contact, record)
    } else {
        factors::arc_factor(drive, contact.arc, record)
    };
    let has_length_factor = !is_toothed || drive.method().rates_by_length(section);
    let length_factor = has_length_factor.then(|| factors::length_factor(section, length, record));
    let unit_power = unit_power(
        drive,
        [rating.map(|rating| rating.kilowatts), grip],
        length_factor,
        record,
    );
    RatedPulley {
        contact,
        rating,
        grip,
        length_factor,
        unit_power,
    }
}

fn unit_power(
    drive: &Candidate,
    [rating, grip]: [Outcome<f64>; 2],
    length_factor: Option<Outcome<f64>>,
    record: &mut Record,
) -> Outcome<f64> {
    let mut power = rating? * grip? * length_factor.unwrap_or(Ok(1.0))?;
    let mut formula = match (drive.section.family(), length_factor) {
        (Family::Timing, None) => "{rating}·{mesh_factor}",
        (Family::Timing, Some(_)) => "{rating}·{mesh_factor}·{length_factor}",
        (Family::V | Family::Ribbed, _) => "{rating}·{arc_factor}·{length_factor}",
    };
    // A timing belt's idlers count in its service factor.
    if drive.section.family() != Family::Timing
        && let Some(idlers) = factors::idler_factor(drive, record)?
    {
        power *= idlers;
        formula = "{rating}·{arc_factor}·{length_factor}·{idler_factor}";
    }
    record.put(Key::UnitPower, power).formula(formula);
    Ok(power)
}

fn teeth_in_mesh(contact: Contact) -> f64 {
    contact.point.size.number() * contact.arc / 360.0
}

fn mesh_factor(drive: &Candidate, contact: Contact, record: &mut Record) -> Outcome<f64> {
    let in_mesh = teeth_in_mesh(contact);
    record
        .put(Key::TeethInMesh, in_mesh)
        .formula("{small_teeth}·{arc}/360");
    factors::mesh_factor(&drive.range().mesh_factors, in_mesh, record)
}

/// The teeth in mesh need no rating, so the calculator gives them without a speed.
pub fn record_mesh(layout: &Layout, record: &mut Record) {
    let (place, pulley) = layout.pulleys.smallest();
    if let Size::Teeth(teeth) = pulley.size {
        let wrap = layout.stations[place].wrap;
        let entry = record.put(Key::TeethInMesh, f64::from(teeth) * wrap / 360.0);
        if layout.pulleys.are_two() {
            entry.formula("{small_teeth}·{arc}/360");
        } else {
            entry.formula_with(|| format!("{teeth}·{wrap:.3}/360"));
        }
    }
}

/// What the makers' formulas name, as it is for this pulley.
fn restate(layout: &Layout, contact: Contact, record: &mut Record) {
    if !record.is_read() {
        return;
    }
    let Contact { point, arc, .. } = contact;
    match point.size {
        Size::Diameter(diameter) => record.put(Key::Small, diameter).derived("{path_diameter}"),
        Size::Teeth(teeth) => record.given(Key::SmallTeeth, teeth.into()),
    };
    record
        .put(Key::SmallSpeed, point.speed)
        .derived("{shaft_speed}");
    record
        .put(Key::TableRatio, point.ratio)
        .origin(Origin::Restated)
        .remark("Only the smaller of two loaded pulleys earns a supplement for the ratio.");
    let counted = record.put(Key::Arc, arc);
    if arc < layout.stations[contact.place].wrap {
        counted.chosen(
            "The wrap is {wrap}. More wrap than the table lists does not raise the rating.",
        );
    } else {
        counted.derived("{wrap}");
    }
    record.restate(Key::Length, layout.length);
}

fn record_need(drive: &Candidate, pulley: &RatedPulley, loads: &Loads, record: &mut Record) {
    let (Some(design_power), Ok(factor)) = (loads.design_power(), loads.service_factor) else {
        return;
    };
    let own = pulley.contact.power_share * design_power;
    record.restate(Key::ServiceFactor, factor);
    record
        .put(Key::DesignPower, own)
        .formula("{power}·{service_factor}");
    if let Ok(unit_power) = pulley.unit_power {
        record
            .put(Key::of_need(drive.section.family()), own / unit_power)
            .formula("{design_power}/{unit_power}");
    }
}

/// The whole drive's values and its deciding pulley's sheet each get what the other has.
pub fn share_values(
    drive: &Candidate,
    layout: &Layout,
    deciding: &RatedPulley,
    required: Option<f64>,
    record: &mut Record,
) {
    if !record.has_pulley_sheets() {
        return;
    }
    let (family, contact) = (drive.section.family(), deciding.contact);
    let in_mesh = (family == Family::Timing).then(|| teeth_in_mesh(contact));
    if layout.pulleys.are_two() {
        record.on_pulley(contact.place, |record| {
            for (key, value) in [
                (Key::TeethInMesh, in_mesh),
                (Key::of_need(family), required),
            ] {
                if let Some(value) = value {
                    record.restate(key, value);
                }
            }
        });
        return;
    }
    let grip_key = if family == Family::Timing {
        Key::MeshFactor
    } else {
        Key::ArcFactor
    };
    let values = [
        (Key::Arc, Some(layout.stations[contact.place].wrap)),
        (
            Key::Rating,
            deciding.rating.ok().map(|rating| rating.kilowatts),
        ),
        (grip_key, deciding.grip.ok()),
        (
            Key::LengthFactor,
            deciding.length_factor.and_then(Result::ok),
        ),
        (Key::TeethInMesh, in_mesh),
        (Key::UnitPower, deciding.unit_power.ok()),
        (
            Key::PowerShare,
            Some(contact.power_share).filter(|share| *share < 1.0),
        ),
    ];
    for (key, value) in values {
        if let Some(value) = value {
            record.take_over(key, value, contact.place);
        }
    }
}
