//! The two pulleys' diameters, and the speeds that follow from them.

use crate::catalogue::{Family, Section, Size};
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::formulas::motion;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Pair, Side};
use crate::job::Field;

const CHOSEN_SIZE: &str =
    "The least standard pulleys that give the speed with few belts, and spare belt and bearings.";

/// Diameters are mm.
#[derive(Debug, Clone, Copy)]
pub struct Pulley {
    pub size: Size,
    /// The datum, effective or pitch diameter; of a flat pulley, the outside one.
    pub diameter: f64,
    /// How much higher the belt runs, as a diameter, if the pulley is flat.
    pub flat_addition: Option<f64>,
    /// Where the cords run.
    pub pitch_diameter: f64,
}

impl Pulley {
    fn new(drive: &Candidate, side: Side, size: Size, flat_addition: Option<f64>) -> Self {
        let diameter = drive.section.diameter(size);
        let path_diameter = diameter + flat_addition.unwrap_or(0.0);
        let pitch_diameter = path_diameter + drive.pitch_addition(side);
        Self {
            size,
            diameter,
            flat_addition,
            pitch_diameter,
        }
    }

    /// One on which the cords run at the diameter that it is known by.
    pub fn plain(size: Size, diameter: f64) -> Self {
        Self {
            size,
            diameter,
            flat_addition: None,
            pitch_diameter: diameter,
        }
    }

    pub fn is_flat(&self) -> bool {
        self.flat_addition.is_some()
    }

    /// The diameter that the belt's length is calculated with.
    pub fn path_diameter(&self) -> f64 {
        self.diameter + self.flat_addition.unwrap_or(0.0)
    }
}

pub type Pulleys = Pair<Pulley>;

impl Pulleys {
    /// The belt's length, where it is known, decides the shape of its ribs and so how it sits on a
    /// flat pulley.
    pub fn new(drive: &Candidate, sizes: Pair<Size>, length: Option<f64>) -> Self {
        let section = drive.section;
        let flat_addition = || {
            let pointed = length.and_then(|length| section.pointed_at(length));
            let addition = pointed.map(|pointed| pointed.flat_addition);
            addition.or(section.flat_addition).unwrap_or_default()
        };
        Self::from_fn(|side| {
            let is_flat = drive.brief.flat_side == Some(side);
            Pulley::new(drive, side, sizes[side], is_flat.then(flat_addition))
        })
    }

    pub fn sizes(&self) -> Pair<Size> {
        Pair::from_fn(|side| self[side].size)
    }

    /// Of equal pulleys, the driver.
    pub fn small_side(&self) -> Side {
        let driver_is_large = self.driver.path_diameter() > self.driven.path_diameter();
        if driver_is_large {
            Side::Driven
        } else {
            Side::Driver
        }
    }

    pub fn open_belt(&self) -> OpenBelt {
        let small = self.small_side();
        OpenBelt {
            small: self[small].path_diameter(),
            large: self[small.other()].path_diameter(),
        }
    }
}

pub fn mount(drive: &Candidate, parts: Parts, record: &mut Record) -> Pulleys {
    let pulleys = Pulleys::new(drive, parts.sizes, Some(parts.length));
    if !record.is_read() {
        return pulleys;
    }
    let section = drive.section;
    if section.family() != Family::V {
        record.listed(Key::Pitch, section.pitch);
    }
    if section.pitch_addition() > 0.0 {
        record.listed(Key::PitchOffset, section.pitch_offset);
    }
    for side in Side::BOTH {
        record.at(side.place(), |record| {
            record_size(drive, side, pulleys[side], record);
            record_pitch_diameter(section, side, pulleys[side], record);
        });
    }
    record_small_and_large(drive, &pulleys, record);
    pulleys
}

fn record_size(drive: &Candidate, side: Side, pulley: Pulley, record: &mut Record) {
    let given = drive.fixed.sizes[side].is_some();
    if let Size::Teeth(teeth) = pulley.size {
        record
            .put(side.teeth_key(), teeth.into())
            .given_or_chosen(given, CHOSEN_SIZE);
        let formula = side.pick("{driver_teeth}·{pitch}/π", "{driven_teeth}·{pitch}/π");
        record
            .put(side.diameter_key(), pulley.diameter)
            .formula(formula);
        return;
    }
    let entry = record
        .put(side.diameter_key(), pulley.diameter)
        .given_or_chosen(given, CHOSEN_SIZE);
    if let Some(addition) = pulley.flat_addition {
        record.listed(Key::FlatAddition, addition);
    } else if let Some((written, _)) = drive.brief.marking(side) {
        entry.remark_with(|| {
            format!(
                "From the marking {}, for this belt.",
                written.replace(['{', '}'], "")
            )
        });
    } else if given && drive.job().flag(Field::OutsideDiameters) {
        let rim = drive.section.rim_addition();
        entry.remark_with(|| format!("Measured over the rim, less {rim:.1} mm for the rim."));
    }
}

fn record_pitch_diameter(section: &Section, side: Side, pulley: Pulley, record: &mut Record) {
    let on_path = match pulley.is_flat() {
        true => "{large_diameter}",
        false => side.pick("{driver_diameter}", "{driven_diameter}"),
    };
    let entry = record.put(side.pitch_key(), pulley.pitch_diameter);
    let addition = pulley.pitch_diameter - pulley.path_diameter();
    if section.pitch_addition() > 0.0 {
        entry.formula_with(|| format!("{on_path} + 2·{{pitch_offset}}"));
    } else if let Some(below) = section
        .groove
        .and_then(|groove| groove.pitch_below_rim)
        .filter(|_| addition != 0.0)
    {
        let to_rim = match section.rim_addition() {
            0.0 => String::new(),
            rim => format!(" + {rim:.3}"),
        };
        entry
            .formula_with(|| format!("{on_path}{to_rim} − {below}"))
            .origin(Origin::Derived)
            .remark(
                "This sheave is known by its outside diameter, and the cords run a little below \
                 that.",
            );
    } else {
        entry.formula(on_path);
    }
}

fn record_small_and_large(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) {
    let (small, belt) = (pulleys.small_side(), pulleys.open_belt());
    let diameter = |side: Side| side.pick("{driver_diameter}", "{driven_diameter}");
    record.put(Key::Small, belt.small).derived(diameter(small));
    let large = match drive.brief.flat_side {
        Some(flat) => flat.pick(
            "{driver_diameter} + {flat_addition}",
            "{driven_diameter} + {flat_addition}",
        ),
        None => diameter(small.other()),
    };
    record.put(Key::Large, belt.large).derived(large);
    if let Size::Teeth(teeth) = pulleys[small].size {
        let formula = small.pick("{driver_teeth}", "{driven_teeth}");
        record.put(Key::SmallTeeth, teeth.into()).derived(formula);
    }
}

/// Shafts turn in rpm, and the belt runs in m/s.
#[derive(Debug, Clone, Copy)]
pub struct Speeds {
    /// Driver speed over driven speed.
    pub ratio: f64,
    pub driver: f64,
    pub driven: f64,
    pub small_pulley: f64,
    pub belt: f64,
    /// Per cent above the wanted speed.
    pub error: Option<f64>,
}

impl Speeds {
    /// Large pulley over small pulley.
    pub fn pulley_ratio(&self) -> f64 {
        self.ratio.max(1.0 / self.ratio)
    }
}

pub fn speeds(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> Speeds {
    let small = pulleys.small_side();
    let ratio = pulleys.driven.pitch_diameter / pulleys.driver.pitch_diameter;
    let driven = drive.driver_speed / ratio;
    let wanted = drive.job().number(Field::DrivenSpeed);
    let speeds = Speeds {
        ratio,
        driver: drive.driver_speed,
        driven,
        small_pulley: small.pick(drive.driver_speed, driven),
        belt: motion::belt_speed(pulleys.driver.pitch_diameter, drive.driver_speed),
        error: wanted.map(|wanted| motion::percent_above(driven, wanted)),
    };
    record
        .put(Key::Ratio, ratio)
        .formula("{driven_pitch}/{driver_pitch}");
    record
        .put(Key::DrivenSpeed, driven)
        .formula("{driver_speed}/{ratio}");
    record
        .put(Key::SmallSpeed, speeds.small_pulley)
        .derived(small.pick("{driver_speed}", "{driven_speed}"));
    record
        .put(Key::TableRatio, speeds.pulley_ratio())
        .derived(small.pick("{ratio}", "1/{ratio}"));
    record
        .put(Key::BeltSpeed, speeds.belt)
        .formula("π·{driver_pitch}·{driver_speed}/60000");
    if let Some(error) = speeds.error {
        record
            .put(Key::SpeedError, error)
            .derived("100·({driven_speed}/{wanted_speed} − 1)");
    }
    speeds
}
