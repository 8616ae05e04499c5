//! Each pulley of a layout: its speed and wrap, and the belts that it needs, by its range's own
//! stages.

use super::moving::Mover;
use super::path::Path;
use super::{Laid, forces, name_of};
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Amount, Family, Size};
use crate::engine::brief::Brief;
use crate::engine::candidate::{Candidate, Given};
use crate::engine::formulas::motion;
use crate::engine::phrase::{Phrase, kw, mm, say, text};
use crate::engine::record::{Detail, Origin, Record};
use crate::engine::stage::layout::{FreeSpan, Layout, Point, Wrapped};
use crate::engine::stage::loads::{self, Loads};
use crate::engine::stage::pulleys::{Pulley, Speeds};
use crate::engine::stage::sizing::{Contact, Dimensioned};
use crate::engine::stage::target::TensionLaw;
use crate::engine::stage::{guards, length, pulley_limits};
use crate::engine::{Code, Design, Key, Level, Place};
use crate::job::Field;
use crate::job::layout::{Across, Takes};

/// A pulley and the span that leaves it. Each figure is there where it can be known.
#[derive(Debug, Clone, Default)]
pub struct Station {
    pub speed: Option<f64>,
    pub power: Option<f64>,
    /// Running, of all belts together, without the centrifugal part.
    pub span_tension: Option<f64>,
    pub hub_load: Option<[f64; 2]>,
    pub span_frequency: Option<f64>,
    /// The sizing on this pulley, with its own trace.
    pub working: Option<Design>,
}

/// A loaded pulley, sized.
pub(super) struct Sized {
    pub place: usize,
    pub contact: Contact,
    pub dimensioned: Dimensioned,
    pub law: Option<TensionLaw>,
}

/// Gives the belts, ribs or width.
pub fn work_out(
    brief: &Brief,
    drive: Option<Candidate>,
    laid: &mut Laid,
    length: f64,
    record: &mut Record,
) -> Option<Amount> {
    let (pulleys, path) = (&brief.job.pulleys, laid.path.clone());
    laid.stations = vec![Station::default(); pulleys.len()];
    let driver_speed = brief.job.number(Field::DriverSpeed)?;
    let addition = drive.map_or(0.0, |drive| drive.section.pitch_addition());
    let pitch = |place: usize| {
        2.0 * path.circles[place].radius
            + if pulleys[place].back {
                -addition
            } else {
                addition
            }
    };
    let speed = |place: usize| driver_speed * pitch(0) / pitch(place).max(1.0);
    let belt_speed = motion::belt_speed(pitch(0), driver_speed);
    record.given(Key::DriverSpeed, driver_speed);
    record
        .put(Key::BeltSpeed, belt_speed)
        .formula_with(|| format!("π·{:.2}·{{driver_speed}}/60000", pitch(0)))
        .origin(Origin::Derived);
    for (place, station) in laid.stations.iter_mut().enumerate() {
        station.speed = Some(speed(place));
        station.power = pulleys[place].takes.map(|takes| match takes {
            Takes::Power(power) => power,
            Takes::Torque(torque) => motion::power(torque, speed(place)),
        });
    }
    let total = laid
        .stations
        .iter()
        .filter_map(|station| station.power)
        .reduce(|sum, power| sum + power);
    laid.stations[0].power = total;
    let brief = Brief {
        power: total,
        belt: brief.belt.clone(),
        ..*brief
    };
    let drive = Candidate {
        brief: &brief,
        ..drive?
    };
    let size = |place: usize| match pulleys[place].size {
        Across::Teeth(teeth) => drive.section.size(teeth),
        _ => Size::Diameter(2.0 * path.circles[place].radius),
    };
    let layout = layout_of(&path, length, size);
    let loaded: Vec<usize> = (0..pulleys.len())
        .filter(|place| laid.stations[*place].power.is_some())
        .collect();
    let fastest = loaded
        .iter()
        .skip(1)
        .map(|place| speed(*place))
        .reduce(f64::max)
        .unwrap_or(driver_speed);
    let speeds = Speeds {
        ratio: driver_speed / fastest,
        driver: driver_speed,
        driven: fastest,
        small_pulley: fastest.max(driver_speed),
        belt: belt_speed,
        error: None,
    };
    pulley_limits::check_belt_speed(&drive, belt_speed, record);
    guards::check_rim_speed(belt_speed, record);
    length::check_flexing(&drive, &layout, &speeds, record);
    (0..pulleys.len())
        .filter(|place| !loaded.contains(place))
        .for_each(|place| check_idler(&drive, place, size(place), record));
    let Some(total) = total else {
        record.warn(
            Code::PowerUnknown,
            say!(
                "No pulley has a power, so the drive is not judged. Give each driven pulley its \
                 power."
            ),
        );
        forces::work_out(&drive, laid, &[], None, record);
        return None;
    };
    record
        .put(Key::Power, total)
        .origin(Origin::Derived)
        .remark("The sum of the driven pulleys' powers.");
    let loads = loads::of(&drive, &speeds, record);
    // On two shafts the makers rate the small pulley alone.
    let rated = if pulleys.len() == 2 {
        vec![usize::from(size(0) > size(1))]
    } else {
        loaded.clone()
    };
    let size_on = |place: usize, amount: Option<Amount>, record: &mut Record| {
        let point = OperatingPoint {
            size: size(place),
            ratio: if loaded.len() == 2 {
                speeds.pulley_ratio()
            } else {
                1.0
            },
            speed: speed(place),
        };
        let contact = Contact {
            place: Place::Pulley(place),
            point,
            arc: counted_arc(&drive, layout.pulleys[place].wrap),
            belt_speed,
        };
        let loads = Loads {
            power: laid.stations[place].power,
            ..loads
        };
        let drive = Candidate {
            given: Given {
                amount,
                ..drive.given
            },
            ..drive
        };
        restate(&layout, &contact, &loads, record);
        pulley_limits::check_small(&drive, point.size, point.speed, record);
        let dimensioned = drive
            .method()
            .size(&drive, &layout, &contact, &loads, record);
        let law = drive
            .method()
            .tension_law(&drive, &contact, &loads, &dimensioned, record)
            .ok();
        Sized {
            place,
            contact,
            dimensioned,
            law,
        }
    };
    let needs = rated.iter().filter_map(|place| {
        size_on(*place, None, &mut Record::new(Detail::Rank))
            .dimensioned
            .belts
            .ok()
    });
    let amount = drive.given.amount.or_else(|| {
        needs
            .map(|belts| belts.amount)
            .reduce(|most, amount| if amount > most { amount } else { most })
    });
    let mut records: Vec<Record> = rated.iter().map(|_| Record::new(Detail::Trace)).collect();
    let sized: Vec<Sized> = rated
        .iter()
        .zip(&mut records)
        .map(|(place, record)| size_on(*place, amount, record))
        .collect();
    for (place, own) in rated.iter().zip(records) {
        let working = Design::of_record(&brief, Some(drive.section), own);
        for finding in working.findings() {
            record.find(finding.level, finding.code, || {
                Phrase::new("At {}: ", [text(name_of(pulleys, *place))])
                    .join(finding.phrase.clone())
            });
        }
        laid.stations[*place].working = Some(working);
    }
    for place in loaded.iter().filter(|place| pulleys[**place].back) {
        record.error(
            Code::Unrated,
            say!(
                "No catalogue rates the power that {} takes from the belt's back.",
                text(name_of(pulleys, *place))
            ),
        );
    }
    record_deciding(&drive, laid, &sized, total, amount, record);
    forces::work_out(&drive, laid, &sized, Some(loads), record);
    amount
}

/// Wrap beyond a range's tables earns nothing.
fn counted_arc(drive: &Candidate, wrap: f64) -> f64 {
    let tables = [&drive.range().arc_factors, &drive.range().tension_factors];
    let ends = tables
        .into_iter()
        .filter_map(|table| table.extent())
        .map(|(_, most)| most);
    ends.fold(wrap, f64::min)
}

fn layout_of(path: &Path, length: f64, size: impl Fn(usize) -> Size) -> Layout {
    let wrapped = |(place, circle): (usize, &super::path::Circle)| {
        let diameter = 2.0 * circle.radius;
        let pulley = Pulley {
            size: size(place),
            diameter,
            flat_addition: None,
            pitch_diameter: diameter,
        };
        Wrapped {
            pulley,
            axis: Point {
                x: circle.at[0],
                y: circle.at[1],
            },
            wrap: path.wraps[place].abs().to_degrees(),
        }
    };
    let spans = path
        .spans
        .iter()
        .map(|span| FreeSpan {
            length: span.length,
        })
        .collect();
    Layout {
        length,
        pulleys: path.circles.iter().enumerate().map(wrapped).collect(),
        spans,
    }
}

/// What the stages' formulas name, as it is for this pulley.
fn restate(layout: &Layout, contact: &Contact, loads: &Loads, record: &mut Record) {
    let size = match contact.point.size {
        Size::Diameter(diameter) => (Key::Small, diameter),
        Size::Teeth(teeth) => (Key::SmallTeeth, teeth.into()),
    };
    let always = [
        size,
        (Key::SmallSpeed, contact.point.speed),
        (Key::TableRatio, contact.point.ratio),
        (Key::BeltSpeed, contact.belt_speed),
        (Key::Length, layout.length),
        (Key::Arc, contact.arc),
    ];
    let of_load = [
        (Key::Power, loads.power),
        (Key::ServiceFactor, loads.service_factor.ok()),
        (Key::DesignPower, loads.design_power()),
    ];
    for (key, value) in always.into_iter().chain(
        of_load
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?))),
    ) {
        record.put(key, value).origin(Origin::Derived);
    }
}

fn check_idler(drive: &Candidate, place: usize, size: Size, record: &mut Record) {
    let (section, pulleys) = (drive.section, &drive.job().pulleys);
    let usual = section.diameter(section.size(section.min_size));
    let least = match pulleys[place].back {
        true => section.outside_idler.or(section
            .back_bent_teeth
            .map(|teeth| section.diameter(section.size(teeth)))),
        false => section.inside_idler,
    };
    let (name, least) = (name_of(pulleys, place), least.unwrap_or(usual));
    if section.diameter(size) < least - 1e-6 {
        record.warn(
            Code::Idlers,
            say!(
                "The belt is bent too sharply: {} is {}, and {} needs at least {}.",
                text(&name),
                mm(section.diameter(size)),
                text(&section.name),
                mm(least)
            ),
        );
    }
    if pulleys[place].back && section.family() == Family::V && drive.rules().outside_idler.is_none()
    {
        let advice = drive
            .range()
            .outside_idlers
            .as_deref()
            .unwrap_or("Ask the maker whether this belt may be bent backwards.");
        record.warn(
            Code::Idlers,
            say!("The belt's back runs on {}. {}", text(&name), text(advice)),
        );
    }
}

fn record_deciding(
    drive: &Candidate,
    laid: &mut Laid,
    sized: &[Sized],
    total: f64,
    amount: Option<Amount>,
    record: &mut Record,
) -> Option<()> {
    let key = if drive.section.family() == Family::Timing {
        Key::Width
    } else {
        Key::Count
    };
    record.put(key, amount?.number()).given_or_chosen(
        drive.given.amount.is_some(),
        "The most that any pulley needs.",
    );
    let shares: Option<Vec<(f64, usize)>> = sized
        .iter()
        .map(|pulley| Some((pulley.dimensioned.sizing.ok()?.load_share?, pulley.place)))
        .collect();
    let (share, place) = shares?
        .into_iter()
        .max_by(|left, right| left.0.total_cmp(&right.0))?;
    let (name, working) = (
        name_of(&drive.job().pulleys, place),
        laid.stations[place].working.as_ref()?,
    );
    let values = [
        Key::CountRequired,
        Key::Margin,
        Key::ActualServiceFactor,
        Key::FaceWidth,
    ]
    .map(|key| (key, working.get(key)));
    for (key, value) in values
        .into_iter()
        .chain([(Key::Capacity, Some(total / share))])
        .filter_map(|(key, value)| Some((key, value?)))
    {
        record
            .put(key, value)
            .origin(Origin::Derived)
            .remark_with(|| format!("By the working of pulley {}, which decides.", place + 1));
    }
    record.find(
        Level::Note,
        Code::Path,
        say!(
            "The one that decides is {}; with every power raised alike, the drive carries {}.",
            text(name),
            kw(total / share)
        ),
    );
    laid.sizing = Some(crate::engine::stage::sizing::Sizing {
        capacity: total / share,
        load_share: Some(share),
    });
    Some(())
}

/// On two equal pulleys, each mm of the makers' allowances is two mm of belt.
pub fn record_travel(drive: &Candidate, path: &Path, mover: Mover, record: &mut Record) {
    let mut parallel = layout_of(path, path.length, |_| Size::Diameter(0.0));
    for (place, wrapped) in parallel.pulleys.iter_mut().enumerate() {
        (wrapped.axis, wrapped.wrap) = (
            Point {
                x: place as f64 * path.length / 2.0,
                y: 0.0,
            },
            180.0,
        );
    }
    parallel.spans[0].length = path.length / 2.0;
    let travel = drive
        .method()
        .allowances(drive, &parallel, &mut Record::new(Detail::Rank));
    for (key, change) in [
        (Key::TakeUp, travel.take_up),
        (
            Key::Installation,
            travel.installation.map(|inwards| -inwards),
        ),
    ] {
        let Some(change) = change.map(|change| 2.0 * change) else {
            continue;
        };
        match mover.way_to(&path.circles, path.length + change) {
            Some(way) => {
                _ = record
                    .put(key, way.abs())
                    .origin(Origin::Derived)
                    .remark_with(|| {
                        format!(
                            "Of pulley {}, for {change:+.1} mm of belt.",
                            mover.place + 1
                        )
                    })
            }
            None => {
                let purpose = if change > 0.0 {
                    "take up a stretch"
                } else {
                    "free, for fitting, a length"
                };
                record.note(
                    Code::Allowance,
                    say!(
                        "The moving pulley alone cannot {} of {}. Let a shaft move too.",
                        text(purpose),
                        mm(change.abs())
                    ),
                );
            }
        }
    }
}
