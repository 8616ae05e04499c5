//! How far the motor must be able to move, to fit the belt and to take up its stretch.

use std::f64::consts::PI;

use super::layout::Layout;
use super::moving_pulley::MovingPulley;
use super::path::{Path, distance};
use crate::catalogue::timing_fitting;
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::trace::record::{Annotation, Origin, Record};

/// How far a shaft must be able to move, in mm. Each way is known only where the catalogue gives
/// it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Travel {
    pub take_up: Option<f64>,
    pub installation: Option<f64>,
    /// How much the centres from driver to machine grow with the take-up.
    pub centres_growth: f64,
    /// The moving pulley cannot go as far as the maker asks.
    pub is_short: bool,
}

impl Travel {
    /// The travel of a shaft that moves along the line of centres.
    pub fn along_centres(take_up: Option<f64>, installation: Option<f64>) -> Self {
        Self {
            take_up,
            installation,
            centres_growth: take_up.unwrap_or(0.0),
            is_short: false,
        }
    }
}

/// A belt between two shafts, which is what the makers' allowances are for.
#[derive(Debug, Clone, Copy)]
pub struct BeltRun {
    pub length: f64,
    pub centres: f64,
    /// The wrap on the small pulley, in degrees.
    arc: f64,
    half_arc_sine: f64,
    pulleys: OpenBelt,
}

impl BeltRun {
    pub fn of(layout: &Layout) -> Self {
        Self {
            length: layout.length,
            centres: layout.centre_distance,
            arc: layout.least_wrap(),
            half_arc_sine: layout.half_arc_sine(),
            pulleys: layout.pulleys.open_belt(),
        }
    }

    /// A belt's run round two pulleys, or `None` where it is too short for them.
    pub fn round(pulleys: OpenBelt, length: f64) -> Option<Self> {
        let centres = pulleys.centre(length)?;
        Some(Self {
            length,
            centres,
            arc: pulleys.arc(centres),
            half_arc_sine: pulleys.span(centres) / centres,
            pulleys,
        })
    }

    /// Stands in for more than two pulleys: each mm of an allowance is then two mm of belt.
    pub fn parallel(length: f64) -> Self {
        Self {
            length,
            centres: length / 2.0,
            arc: 180.0,
            half_arc_sine: 1.0,
            pulleys: OpenBelt {
                small: 0.0,
                large: 0.0,
            },
        }
    }

    /// How much longer the belt's path gets where the centres grow by so much.
    fn lengthening(self, growth: f64) -> f64 {
        self.pulleys.length(self.centres + growth) - self.length
    }
}

/// The maker's allowances as they are.
pub fn of_shaft(drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
    if !drive.section.is_named() {
        return Travel::default();
    }
    drive.method().allowances(drive, run, record)
}

/// The pulley's way for the lengths of belt that the maker's allowances stand for.
pub fn of_moving_pulley(
    drive: &Candidate,
    run: BeltRun,
    moving: MovingPulley,
    path: &Path,
    machine: usize,
    record: &mut Record,
) -> Travel {
    let of_shaft = record.without_values(|record| of_shaft(drive, run, record));
    let way_for =
        |key: Key, change: f64, record: &mut Record| {
            let way = moving.way_to(path, run.length + change)?;
            record
            .put(key, way.abs())
            .formula_with(|| moving.way_in_numbers(path, way))
            .origin(Origin::Derived)
            .remark_with(|| format!(
                "The way of pulley {} for {change:+.1} mm of belt, which is what the maker's \
                 allowance on two shafts stands for.",
                moving.place + 1
            ));
            Some(way)
        };
    let mut travel = Travel::default();
    if let Some(outwards) = of_shaft.take_up {
        let stretch = run.lengthening(outwards);
        if let Some(way) = way_for(Key::TakeUp, stretch, record) {
            let centres = |path: &Path| distance(path.circles[0].at, path.circles[machine].at);
            travel.take_up = Some(way.abs());
            if [0, machine].contains(&moving.place) {
                travel.centres_growth = centres(&moving.moved(path, way)) - centres(path);
            }
        } else {
            travel.is_short = true;
            record.add(drive.advice_level(), || message::CannotTakeUp { stretch });
        }
    }
    if let Some(inwards) = of_shaft.installation {
        let change = run.lengthening(-inwards);
        travel.installation = way_for(Key::Installation, change, record).map(f64::abs);
        if travel.installation.is_none() {
            travel.is_short = true;
            record.add(drive.advice_level(), || message::CannotFreeBelt {
                slack: -change,
            });
        }
    }
    travel
}

/// ContiTech's allowances: shares of the length, and the lift over the rim.
pub fn by_formula(drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
    completed(Travel::default(), drive, run, record)
}

/// Megadyne's allowances, which are listed by length.
pub fn by_table(drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
    let table = &drive.section.allowances;
    let length = drive.section.table_length(run.length);
    let mut read = |key: Key, column: &str| {
        let reading = table.band(length, column)?;
        record
            .read(key, table, &reading)
            .remark("The band that holds the belt's length.");
        Some(reading.value)
    };
    let listed = Travel::along_centres(
        read(Key::TakeUp, "take_up"),
        read(Key::Installation, "installation"),
    );
    if listed.take_up.is_some() && listed.installation.is_some() {
        return listed;
    }
    record.add_note(|| message::TravelBeyondTable);
    completed(listed, drive, run, record)
}

/// Fills in by formula what is not listed.
fn completed(listed: Travel, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
    let (section, table) = (drive.section, &drive.range().allowance_shares);
    let (length, sine) = (run.length, run.half_arc_sine);
    let shares = ["take_up", "installation"].map(|column| table.band(length, column));
    let [Some(stretch), Some(tolerance)] = shares else {
        record.add_note(|| message::TravelBlank {
            table: table.source.clone(),
        });
        return listed;
    };
    let credit = |entry: Annotation| {
        if table.elsewhere {
            entry.cited(|| table.source.clone());
        }
    };
    let take_up = listed.take_up.unwrap_or_else(|| {
        let take_up = stretch.value * length / sine;
        record.read(Key::TakeUpShare, table, &stretch);
        credit(
            record
                .put(Key::TakeUp, take_up)
                .formula("{take_up_share}·{length}/sin({arc}/2)"),
        );
        take_up
    });
    let installation = listed.installation.unwrap_or_else(|| {
        let height = section.allowance_height.unwrap_or(section.height);
        let lift = PI * height * run.arc / 360.0;
        let installation = (tolerance.value * length + lift) / sine;
        record.listed(Key::Height, height);
        record.read(Key::InstallationShare, table, &tolerance);
        let formula = "({installation_share}·{length} + π·{height}·{arc}/360)/sin({arc}/2)";
        credit(record.put(Key::Installation, installation).formula(formula));
        installation
    });
    Travel::along_centres(Some(take_up), Some(installation))
}

/// Gates' allowances, which serve every timing belt. `own_take_up` is the range's, if it has one.
pub fn of_timing_belt(
    drive: &Candidate,
    run: BeltRun,
    own_take_up: Option<f64>,
    record: &mut Record,
) -> Travel {
    let data = timing_fitting::get();
    let Some(band) = data.travel_for(run.length) else {
        record.add_note(|| message::TravelOverFlanges);
        return Travel::along_centres(own_take_up, None);
    };
    if own_take_up.is_none() {
        record
            .put(Key::TakeUp, band.take_up)
            .origin(Origin::Elsewhere(&data.source))
            .remark("The band that holds {length}.");
    }
    // Among more than two pulleys, the belt goes on last over a smooth idler or the moving pulley.
    let is_on_two = run.pulleys.small > 0.0;
    let over_flanges = drive
        .section
        .fitting()
        .and_then(|fitting| fitting.over_flanges);
    let lift = match over_flanges {
        Some([_, both])
            if is_on_two && drive.rules().flanges_both(run.centres, run.pulleys.small) =>
        {
            both
        }
        Some([one, _]) if is_on_two => one,
        _ => {
            record.add_note(|| message::TravelOverFlanges);
            0.0
        }
    };
    record
        .put(Key::Installation, band.installation + lift)
        .formula_with(|| format!("{} + {lift}", band.installation))
        .origin(Origin::Elsewhere(&data.source))
        .remark("For the belt's length, and to lift it over the flanges.");
    Travel::along_centres(
        own_take_up.or(Some(band.take_up)),
        Some(band.installation + lift),
    )
}
