//! The pulleys' diameters, and the share of the power that each passes on.

use std::ops::{Deref, Index};

use super::path::{Circle, PerPulley, Point};
use crate::catalogue::{Family, Section, Size};
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::{Candidate, Parts};
use crate::engine::drive::fixed_parts::listed_size;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::formulas::motion;
use crate::engine::trace::record::{Annotation, Origin, Place, Record};
use crate::engine::{Key, Pair, Side};
use crate::job::Field;
use crate::job::layout::Load;

const CHOSEN_SIZE: &str = "These standard pulleys give the speed. They are small, but not so small that they harm the belts or the bearings.";

/// Diameters are mm.
#[derive(Debug, Clone, Copy)]
pub struct MountedPulley {
    pub size: Size,
    /// The datum, effective or pitch diameter; of a flat pulley, the outside one.
    pub diameter: f64,
    /// How much higher the belt runs, as a diameter, if the pulley is flat.
    pub flat_addition: Option<f64>,
    /// The diameter on which the cords run.
    pub pitch_diameter: f64,
    /// The room that it takes beside another pulley, with the belt on.
    clearance_diameter: f64,
    pub is_on_back: bool,
    /// The share of the driver's power that it passes on. An idler has none.
    pub power_share: Option<f64>,
}

impl MountedPulley {
    /// A pulley on which the belt's inside runs.
    fn inside(drive: &Candidate, place: usize, size: Size, flat_addition: Option<f64>) -> Self {
        let section = drive.section;
        let diameter = section.diameter(size);
        let path_diameter = diameter + flat_addition.unwrap_or(0.0);
        Self {
            size,
            diameter,
            flat_addition,
            pitch_diameter: path_diameter + drive.pitch_addition(place),
            clearance_diameter: path_diameter + section.rim_addition().max(0.0),
            is_on_back: false,
            power_share: Some(1.0),
        }
    }

    /// A roller on the belt's back, or inside a timing belt. `size` is at the belt's own line.
    fn smooth(section: &Section, size: Size, is_on_back: bool) -> Self {
        let path_diameter = size.number();
        let (above_rim, to_cords) = if is_on_back {
            (2.0 * section.depth_below_back(), -section.pitch_addition())
        } else {
            (-section.rim_addition(), 0.0)
        };
        Self {
            size,
            diameter: path_diameter - above_rim,
            flat_addition: Some(above_rim),
            pitch_diameter: (path_diameter + to_cords).max(1.0),
            clearance_diameter: path_diameter,
            is_on_back,
            power_share: None,
        }
    }

    fn new(
        drive: &Candidate,
        place: usize,
        size: Size,
        is_on_back: bool,
        length: Option<f64>,
    ) -> Self {
        let section = drive.section;
        let lacks_teeth = section.family() == Family::Timing && matches!(size, Size::Diameter(_));
        if is_on_back || lacks_teeth {
            return Self::smooth(section, size, is_on_back);
        }
        let flat_side = drive.brief.flat_side;
        if flat_side.is_none() || flat_side != drive.brief.arrangement.side_at(place) {
            return Self::inside(drive, place, size, None);
        }
        // The belt's length decides the shape of its ribs, and so how it sits on a flat pulley.
        let pointed = length.and_then(|length| section.pointed_at(length));
        let addition = pointed.map(|pointed| pointed.flat_addition);
        Self::inside(drive, place, size, addition.or(section.flat_rise()))
    }

    pub fn is_flat(&self) -> bool {
        self.flat_addition.is_some()
    }

    /// The diameter that the belt's length is calculated with.
    pub fn path_diameter(&self) -> f64 {
        self.diameter + self.flat_addition.unwrap_or(0.0)
    }

    pub fn outside_diameter(&self, section: &Section) -> f64 {
        if self.is_flat() {
            self.diameter
        } else {
            self.diameter + section.rim_addition()
        }
    }

    /// The diameter that must be free for it. A timing belt's cords run above the rim.
    pub fn room(&self, section: &Section) -> f64 {
        self.outside_diameter(section).max(self.diameter)
    }

    pub fn circle_at(&self, at: Point) -> Circle {
        Circle {
            at,
            radius: self.path_diameter() / 2.0,
            reach: self.clearance_diameter / 2.0,
            back: self.is_on_back,
        }
    }
}

/// A drive's pulleys in the belt's order, beginning with the driver.
#[derive(Debug, Clone)]
pub struct Pulleys {
    all: PerPulley<MountedPulley>,
    /// The place of the machine's pulley.
    machine: usize,
}

impl Deref for Pulleys {
    type Target = [MountedPulley];

    fn deref(&self) -> &[MountedPulley] {
        &self.all
    }
}

impl Index<Side> for Pulleys {
    type Output = MountedPulley;

    fn index(&self, side: Side) -> &MountedPulley {
        &self.all[self.place_of(side)]
    }
}

impl Index<usize> for Pulleys {
    type Output = MountedPulley;

    fn index(&self, place: usize) -> &MountedPulley {
        &self.all[place]
    }
}

impl Pulleys {
    pub fn new(drive: &Candidate, parts: Parts) -> Self {
        let machine = drive.brief.arrangement.place_of(Side::Driven);
        if !drive.brief.job.pulleys.is_empty() {
            return Self {
                all: listed(drive, parts),
                machine,
            };
        }
        let mut all = PerPulley::new();
        for (place, side) in Side::BOTH.into_iter().enumerate() {
            all.push(MountedPulley::new(
                drive,
                place,
                parts.sizes[side],
                false,
                parts.length,
            ));
        }
        if parts.idler_centres.is_some() {
            all.extend(idler(drive));
        }
        Self { all, machine }
    }

    /// The driver's and the machine's, before any belt is chosen.
    pub fn of_sizes(drive: &Candidate, sizes: Pair<Size>) -> Self {
        Self::new(
            drive,
            Parts {
                sizes,
                length: None,
                idler_centres: None,
            },
        )
    }

    pub fn are_two(&self) -> bool {
        self.all.len() == 2
    }

    pub fn place_of(&self, side: Side) -> usize {
        side.pick(0, self.machine)
    }

    /// The pulleys that pass power on, each with its place.
    pub fn loaded(&self) -> impl Iterator<Item = (usize, &MountedPulley)> {
        let placed = self.all.iter().enumerate();
        placed.filter(|(_, pulley)| pulley.power_share.is_some())
    }

    /// Driver speed over driven speed.
    pub fn ratio(&self) -> f64 {
        self[Side::Driven].pitch_diameter / self[Side::Driver].pitch_diameter
    }

    /// The side with the smaller pulley. If both are equal, it is the driver.
    pub fn small_side(&self) -> Side {
        if self[Side::Driver].path_diameter() > self[Side::Driven].path_diameter() {
            Side::Driven
        } else {
            Side::Driver
        }
    }

    /// The smallest that passes power on, with its place. Of equal ones, the first.
    pub fn smallest(&self) -> (usize, &MountedPulley) {
        let mut smallest = (0, &self.all[0]);
        for (place, pulley) in self.loaded() {
            if pulley.path_diameter() < smallest.1.path_diameter() {
                smallest = (place, pulley);
            }
        }
        smallest
    }

    /// The driver's and the machine's pulley alone.
    pub fn open_belt(&self) -> OpenBelt {
        let small = self.small_side();
        OpenBelt {
            small: self[small].path_diameter(),
            large: self[small.other()].path_diameter(),
        }
    }

    pub fn largest_room(&self, section: &Section) -> f64 {
        self.all
            .iter()
            .map(|pulley| pulley.room(section))
            .fold(0.0, f64::max)
    }

    /// The centre distance at which the rims of those two touch.
    pub fn touching_centres(&self) -> f64 {
        self[Side::Driver]
            .clearance_diameter
            .midpoint(self[Side::Driven].clearance_diameter)
    }
}

fn idler(drive: &Candidate) -> Option<MountedPulley> {
    let is_on_back = drive.job().flag(Field::IdlerBack);
    let mut diameter = drive.job().number(Field::IdlerDiameter)?;
    if is_on_back {
        diameter += 2.0 * drive.section.depth_below_back();
    }
    let idler = MountedPulley::new(drive, 2, Size::Diameter(diameter), is_on_back, None);
    Some(MountedPulley {
        power_share: None,
        ..idler
    })
}

fn listed(drive: &Candidate, parts: Parts) -> PerPulley<MountedPulley> {
    let (brief, list) = (drive.brief, &drive.brief.job.pulleys);
    let mut all = PerPulley::new();
    for (place, pulley) in list.iter().enumerate() {
        let size = match brief.arrangement.side_at(place) {
            Some(side) => parts.sizes[side],
            // A section that cannot take the pulley is no candidate.
            None => listed_size(brief, drive.section, place)
                .unwrap_or(Size::Diameter(pulley.size.number())),
        };
        all.push(MountedPulley::new(
            drive,
            place,
            size,
            pulley.back,
            parts.length,
        ));
    }
    let powers = powers_taken(drive, &all);
    let total: f64 = powers.iter().flatten().sum();
    for (place, pulley) in all.iter_mut().enumerate() {
        let is_loaded = brief.arrangement.has_machine() && !arrangement::is_idler(list, place);
        pulley.power_share = is_loaded.then(|| powers[place].map_or(1.0, |power| power / total));
    }
    all
}

/// In kW, for each listed pulley that has a power or a torque of its own.
pub fn powers_taken(drive: &Candidate, mounted: &[MountedPulley]) -> Vec<Option<f64>> {
    let mut powers = Vec::new();
    for (listed, pulley) in drive.brief.job.pulleys.iter().zip(mounted) {
        let speed = |driver: f64| driver * mounted[0].pitch_diameter / pulley.pitch_diameter;
        powers.push(match listed.load {
            None => None,
            Some(Load::Power(power)) => Some(power),
            Some(Load::Torque(torque)) => drive
                .driver_speed()
                .map(|driver| motion::power(torque, speed(driver))),
        });
    }
    powers
}

/// What the listed pulleys take together.
pub fn listed_power(drive: &Candidate) -> Option<f64> {
    if drive.brief.job.pulleys.is_empty() {
        return None;
    }
    let pulleys = Pulleys::of_sizes(drive, drive.fixed.sizes.complete()?);
    let powers = powers_taken(drive, &pulleys).into_iter().flatten();
    powers.reduce(|sum, power| sum + power)
}

pub fn mount(drive: &Candidate, parts: Parts, record: &mut Record) -> Pulleys {
    let pulleys = Pulleys::new(drive, parts);
    if !record.is_read() || !drive.brief.arrangement.has_machine() {
        return pulleys;
    }
    for side in Side::BOTH {
        record.at(Place::Pulley(pulleys.place_of(side)), |record| {
            record_size(drive, side, pulleys[side], record);
            record_pitch_diameter(drive.section, side, pulleys[side], record);
        });
    }
    record_small_and_large(&pulleys, record);
    record
        .put(Key::Ratio, pulleys.ratio())
        .formula("{driven_pitch}/{driver_pitch}");
    pulleys
}

/// Puts a size down as given, chosen, or worked out by the calculator.
pub fn put_size<'r>(
    drive: &Candidate,
    side: Side,
    size: Size,
    record: &'r mut Record,
) -> Annotation<'r> {
    drive
        .job()
        .count_as_read(&[side.diameter_field(), side.teeth_field()]);
    let key = match size {
        Size::Diameter(_) => side.diameter_key(),
        Size::Teeth(_) => side.teeth_key(),
    };
    let entry = record.put(key, size.number());
    if drive.fixed.sizes[side].is_none() {
        entry.chosen(CHOSEN_SIZE)
    } else if drive.brief.has_pulley(side) {
        entry.origin(Origin::Given)
    } else if side == Side::Driver && drive.brief.job.has(Field::BeltSpeed) {
        entry
            .origin(Origin::Derived)
            .remark("The pulley that gives the belt's speed.")
    } else {
        entry.origin(Origin::Derived).remark(side.pick(
            "The other pulley, divided by the ratio of the two speeds.",
            "The other pulley, times the ratio of the two speeds.",
        ))
    }
}

fn record_size(drive: &Candidate, side: Side, pulley: MountedPulley, record: &mut Record) {
    let (brief, section) = (drive.brief, drive.section);
    let is_toothed = matches!(pulley.size, Size::Teeth(_));
    let size = if is_toothed {
        pulley.size
    } else {
        Size::Diameter(pulley.diameter)
    };
    let entry = put_size(drive, side, size, record);
    let is_given_as_diameter =
        brief.job.number(side.diameter_field()).is_some() || brief.listed(side).is_some();
    if let Some(addition) = pulley.flat_addition {
        drive.job().count_as_read(&[Field::FlatPulley]);
        if section.flat_addition.is_some() {
            record.listed(Key::FlatAddition, addition);
        } else {
            record
                .put(Key::FlatAddition, addition)
                .chosen("Our estimate, from the belt's height.");
            record.add_note(|| message::FlatNotRated);
        }
    } else if let Some((written, _)) = brief.marking(side) {
        entry.remark_with(|| {
            format!(
                "From the marking {}, for this belt.",
                written.replace(['{', '}'], "")
            )
        });
    } else if is_given_as_diameter
        && section.is_named()
        && drive.job().flag(Field::OutsideDiameters)
    {
        let rim = section.rim_addition();
        entry.remark_with(|| format!("Measured over the rim, less {rim:.1} mm for the rim."));
    }
    if is_toothed {
        let formula = side.pick("{driver_teeth}·{pitch}/π", "{driven_teeth}·{pitch}/π");
        record
            .put(side.diameter_key(), pulley.diameter)
            .formula(formula);
    }
}

/// A side's diameter at the belt's own line, as a formula.
fn on_path(side: Side, pulley: MountedPulley) -> &'static str {
    if pulley.is_flat() {
        side.pick(
            "{driver_diameter} + {flat_addition}",
            "{driven_diameter} + {flat_addition}",
        )
    } else {
        side.pick("{driver_diameter}", "{driven_diameter}")
    }
}

fn record_pitch_diameter(
    section: &Section,
    side: Side,
    pulley: MountedPulley,
    record: &mut Record,
) {
    let on_path = on_path(side, pulley);
    let entry = record.put(side.pitch_key(), pulley.pitch_diameter);
    let addition = pulley.pitch_diameter - pulley.path_diameter();
    let below_rim = section.groove.and_then(|groove| groove.pitch_below_rim);
    if section.pitch_addition() > 0.0 {
        let sign = if pulley.is_on_back { '−' } else { '+' };
        entry.formula_with(|| format!("{on_path} {sign} 2·{{pitch_offset}}"));
    } else if let Some(below) = below_rim
        && addition.abs() > 1e-9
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

fn record_small_and_large(pulleys: &Pulleys, record: &mut Record) {
    let small = pulleys.small_side();
    for (key, side) in [(Key::Small, small), (Key::Large, small.other())] {
        let pulley = pulleys[side];
        record
            .put(key, pulley.path_diameter())
            .derived(on_path(side, pulley));
    }
    if let Size::Teeth(teeth) = pulleys[small].size {
        let formula = small.pick("{driver_teeth}", "{driven_teeth}");
        record.put(Key::SmallTeeth, teeth.into()).derived(formula);
    }
}
