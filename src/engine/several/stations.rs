//! Each pulley of a layout with the span that leaves it: its size, speed, wrap and power.

use enumset::enum_set;

use super::name_of;
use crate::catalogue::{Family, Section, Size};
use crate::engine::drive::brief::Brief;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::code::Codes;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::{FreeSpan, Layout, Point, Wrapped};
use crate::engine::geometry::path::{Circle, Path, distance};
use crate::engine::geometry::pulleys::{Pulley, Speeds};
use crate::engine::phrase::{Phrase, text};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Design, Finding, Key, Place};
use crate::error::{Error, Result};
use crate::job::layout::{ListedPulley, Load, PulleySize};
use crate::job::{Field, Job};

/// Each loaded pulley finds these alike.
const OF_THE_WHOLE_BELT: Codes =
    enum_set!(Code::TooManyBelts | Code::TooFewRibs | Code::GrooveCount | Code::NotStockWidth);

/// A pulley and its span, finished.
#[derive(Debug, Clone)]
pub struct Station {
    /// Their values, with a trace of their own.
    pub working: Design,
    /// In N along x and y.
    pub hub_load: Option<[f64; 2]>,
    /// As it is ordered. A smooth idler is a flat pulley.
    pub(in crate::engine) mounted: Pulley,
    pub(in crate::engine) speed: Option<f64>,
}

/// A pulley and its span, while they are worked out.
pub struct Column {
    pub mounted: Pulley,
    pub speed: Option<f64>,
    /// Of the driver's power. An idler has none.
    pub share: Option<f64>,
    pub hub_load: Option<[f64; 2]>,
    pub record: Record,
}

pub struct Worksheet {
    pub layout: Layout,
    pub columns: Vec<Column>,
    /// In m/s.
    pub belt_speed: Option<f64>,
    /// The driver's, in kW.
    pub power: Option<f64>,
}

pub fn circles(pulleys: &[ListedPulley], drive: Option<Candidate>) -> Result<Vec<Circle>> {
    let section = drive.map(|drive| &**drive.section);
    let circle = |(place, pulley): (usize, &ListedPulley)| {
        let is_idler = place > 0 && pulley.load.is_none();
        let diameter = path_diameter(pulley, is_idler, section)
            .map_err(|cause| Error::new(cause).within(name_of(pulleys, place)))?;
        Ok(Circle {
            at: pulley.at,
            radius: diameter / 2.0,
            back: pulley.back,
        })
    };
    pulleys.iter().enumerate().map(circle).collect()
}

/// From a pulley's record to the drive's.
fn pass_on(finding: &Finding, pulley: String, record: &mut Record) {
    let (level, code, found) = (finding.level, finding.code, record.found());
    if !OF_THE_WHOLE_BELT.contains(code) {
        let lead = Phrase::new("At {}: ", [text(pulley)]);
        record.find(level, code, || {
            lead.join(Phrase::new("{}", [text(finding.message())]))
        });
    } else if !(found.errors | found.warnings | found.notes).contains(code) {
        record.find(level, code, || Phrase::new("{}", [text(finding.message())]));
    }
}

/// At the line on which the belt's length is listed.
fn path_diameter(
    pulley: &ListedPulley,
    is_idler: bool,
    section: Option<&Section>,
) -> Result<f64, &'static str> {
    let is_timing = section.is_some_and(|section| section.family() == Family::Timing);
    match (pulley.size, section) {
        (PulleySize::Teeth(teeth), Some(section)) if is_timing && !pulley.back => {
            Ok(section.diameter(section.size(teeth)))
        }
        (PulleySize::Teeth(_), _) => Err("teeth need a timing belt's section, and its inside."),
        _ if is_timing && !is_idler => {
            Err("a timing belt's loaded pulleys are given by their teeth.")
        }
        (PulleySize::Diameter(diameter), _) => Ok(diameter),
        (PulleySize::Outside(outside), Some(section)) if pulley.back => {
            Ok(outside + 2.0 * section.depth_below_back())
        }
        (PulleySize::Outside(outside), Some(section)) => {
            Ok((outside - section.rim_addition()).max(1.0))
        }
        (PulleySize::Outside(_), None) => Err("an outside diameter needs the belt's section."),
    }
}

fn mount(pulley: &ListedPulley, diameter: f64, section: Option<&Section>) -> Pulley {
    let plain = Pulley::plain(Size::Diameter(diameter), diameter);
    let Some(section) = section else {
        return plain;
    };
    let smooth = |above_rim: f64, to_cords: f64| Pulley {
        diameter: diameter - above_rim,
        flat_addition: Some(above_rim),
        pitch_diameter: (diameter + to_cords).max(1.0),
        ..plain
    };
    match pulley.size {
        PulleySize::Teeth(teeth) => Pulley::plain(section.size(teeth), diameter),
        _ if pulley.back => smooth(2.0 * section.depth_below_back(), -section.pitch_addition()),
        _ if section.family() == Family::Timing => smooth(-section.rim_addition(), 0.0),
        size => {
            let is_by_rim = matches!(size, PulleySize::Outside(_)) || section.rim_addition() == 0.0;
            let of_sheave = section.sheave_addition().filter(|_| is_by_rim);
            Pulley {
                pitch_diameter: diameter + of_sheave.unwrap_or(section.pitch_addition()),
                ..plain
            }
        }
    }
}

impl Worksheet {
    pub fn of(
        job: &Job,
        drive: Option<Candidate>,
        path: &Path,
        length: f64,
        record: &mut Record,
    ) -> Self {
        let section = drive.map(|drive| &**drive.section);
        if let Some(section) = section.filter(|section| section.pitch_addition() > 0.0) {
            record.listed(Key::PitchOffset, section.pitch_offset);
        }
        let column = |(place, pulley): (usize, &ListedPulley)| {
            let mut column = Column {
                mounted: mount(pulley, 2.0 * path.circles[place].radius, section),
                speed: None,
                share: None,
                hub_load: None,
                record: record.like(),
            };
            column.record_size(place, pulley.size, section);
            column.record_geometry(place, path);
            column
        };
        let columns: Vec<Column> = job.pulleys.iter().enumerate().map(column).collect();
        let wrapped = |(place, column): (usize, &Column)| {
            let [x, y] = path.circles[place].at;
            Wrapped {
                pulley: column.mounted,
                axis: Point { x, y },
                wrap: path.wraps[place].abs().to_degrees(),
            }
        };
        let spans = path.spans.iter().map(|span| span.length);
        let mut sheet = Self {
            layout: Layout {
                length,
                pulleys: columns.iter().enumerate().map(wrapped).collect(),
                spans: spans.map(|length| FreeSpan { length }).collect(),
            },
            columns,
            belt_speed: None,
            power: None,
        };
        if let Some(driver_speed) = job.number(Field::DriverSpeed) {
            sheet.turn(driver_speed, record);
            sheet.load(&job.pulleys, record);
        }
        sheet
    }

    fn turn(&mut self, driver_speed: f64, record: &mut Record) {
        let driver_pitch = self.columns[0].mounted.pitch_diameter;
        let belt_speed = motion::belt_speed(driver_pitch, driver_speed);
        self.belt_speed = Some(belt_speed);
        record
            .put(Key::DriverPitch, driver_pitch)
            .origin(Origin::Derived)
            .remark("That of pulley 1.");
        record
            .put(Key::BeltSpeed, belt_speed)
            .derived("π·{driver_pitch}·{driver_speed}/60000");
        for (place, column) in self.columns.iter_mut().enumerate() {
            let speed = driver_speed * driver_pitch / column.mounted.pitch_diameter;
            column.speed = Some(speed);
            column.record.restate(Key::BeltSpeed, belt_speed);
            column.record.at(Place::Pulley(place), |record| {
                record
                    .put(Key::ShaftSpeed, speed)
                    .derived("60000·{belt_speed}/(π·{pitch_diameter})");
            });
        }
    }

    /// A pulley whose power is not known is the only driven one.
    fn load(&mut self, pulleys: &[ListedPulley], record: &mut Record) {
        let power = |(pulley, column): (&ListedPulley, &mut Column)| match pulley.load? {
            Load::Unknown => None,
            Load::Power(power) => {
                column.record.given(Key::Power, power);
                Some(power)
            }
            Load::Torque(torque) => {
                let power = motion::power(torque, column.speed?);
                column.record.given(Key::Torque, torque);
                column
                    .record
                    .put(Key::Power, power)
                    .derived("π·{torque}·{shaft_speed}/30000");
                Some(power)
            }
        };
        let powers: Vec<Option<f64>> = pulleys.iter().zip(&mut self.columns).map(power).collect();
        self.power = powers
            .iter()
            .flatten()
            .copied()
            .reduce(|sum, one| sum + one);
        for ((column, pulley), power) in self.columns.iter_mut().zip(pulleys).zip(&powers) {
            let known = power.zip(self.power).map(|(own, all)| own / all);
            column.share = pulley.load.map(|_| known.unwrap_or(1.0));
        }
        if pulleys.iter().any(|pulley| pulley.load.is_some()) {
            self.columns[0].share = Some(1.0);
        }
        if let Some(total) = self.power {
            let terms = || powers.iter().flatten().map(|power| format!("{power:.4}"));
            record
                .put(Key::Power, total)
                .formula_with(|| Vec::from_iter(terms()).join(" + "))
                .origin(Origin::Derived)
                .remark("The sum of the driven pulleys' powers.");
            self.columns[0].record.restate(Key::Power, total);
        }
    }

    pub fn loaded(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|place| self.columns[*place].share.is_some())
    }

    /// With the fastest driven pulley, which decides whether the drive raises the speed.
    pub fn speeds(&self) -> Option<Speeds> {
        let driver = self.columns[0].speed?;
        let driven = self.loaded().skip(1);
        let fastest = driven
            .filter_map(|place| self.columns[place].speed)
            .reduce(f64::max)
            .unwrap_or(driver);
        Some(Speeds {
            ratio: driver / fastest,
            driver,
            driven: fastest,
            small_pulley: fastest.max(driver),
            belt: self.belt_speed?,
            error: None,
        })
    }

    /// What was found on a pulley is told of the drive too.
    pub fn finish(
        self,
        brief: &Brief,
        drive: Option<Candidate>,
        record: &mut Record,
    ) -> Vec<Station> {
        let section = drive.map(|drive| drive.section);
        let station = |(place, column): (usize, Column)| {
            let working = Design::of_record(brief, section, column.record);
            for finding in working.findings() {
                pass_on(finding, name_of(&brief.job.pulleys, place), record);
            }
            Station {
                working,
                hub_load: column.hub_load,
                mounted: column.mounted,
                speed: column.speed,
            }
        };
        self.columns.into_iter().enumerate().map(station).collect()
    }
}

impl Column {
    fn record_size(&mut self, place: usize, given: PulleySize, section: Option<&Section>) {
        let mounted = self.mounted;
        let on_path = mounted.path_diameter();
        self.record.at(Place::Pulley(place), |record| {
            let entry = record.put(Key::PathDiameter, on_path);
            match given {
                PulleySize::Diameter(_) => entry.origin(Origin::Given),
                PulleySize::Teeth(teeth) => entry
                    .formula_with(|| {
                        format!("{teeth}·{}/π", section.map_or(0.0, |section| section.pitch))
                    })
                    .origin(Origin::Derived)
                    .remark("Its teeth times the belt's pitch."),
                PulleySize::Outside(outside) => entry
                    .formula_with(|| sum(&outside.to_string(), on_path - outside))
                    .origin(Origin::Derived)
                    .remark(
                        "From its outside diameter, to the line on which the belt's length is \
                         listed.",
                    ),
            };
            record
                .put(Key::PitchDiameter, mounted.pitch_diameter)
                .formula_with(|| sum("{path_diameter}", mounted.pitch_diameter - on_path))
                .origin(Origin::Derived);
        });
    }

    fn record_geometry(&mut self, place: usize, path: &Path) {
        let count = path.circles.len();
        let (own, next) = (path.circles[place], path.circles[(place + 1) % count]);
        let heading = |span: usize| path.spans[span].heading.to_degrees().rem_euclid(360.0);
        self.record.at(Place::Pulley(place), |record| {
            record
                .put(Key::Wrap, path.wraps[place].abs().to_degrees())
                .origin(Origin::Derived)
                .remark_with(|| {
                    format!(
                        "The turn between its two spans, which head {:.1}° and {:.1}° from the x \
                         axis.",
                        heading((place + count - 1) % count),
                        heading(place)
                    )
                });
        });
        let (step, how) = match own.back == next.back {
            true => ((own.radius - next.radius).abs(), "The difference"),
            false => (own.radius + next.radius, "The sum"),
        };
        self.record.at(Place::Span(place), |record| {
            let [across, up] = [0, 1].map(|axis| (next.at[axis] - own.at[axis]).abs());
            record
                .put(Key::AxisDistance, distance(own.at, next.at))
                .formula_with(|| format!("√({across:.2}² + {up:.2}²)"))
                .origin(Origin::Derived);
            record
                .put(Key::RadiusStep, step)
                .origin(Origin::Derived)
                .remark_with(|| {
                    format!(
                        "{how} of the radii {:.2} and {:.2} mm.",
                        own.radius, next.radius
                    )
                });
            record
                .put(Key::Span, path.spans[place].length)
                .derived("√({axis_distance}² − {radius_step}²)");
        });
    }
}

fn sum(first: &str, addition: f64) -> String {
    match addition {
        0.0 => first.to_owned(),
        ..0.0 => format!("{first} − {:.3}", -addition),
        _ => format!("{first} + {addition:.3}"),
    }
}
