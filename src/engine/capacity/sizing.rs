//! What the drive carries: the results that all families share.

use super::service::Loads;
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Amount, Family};
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::pulleys::{Pulleys, Speeds};
use crate::engine::phrase::{Phrase, count, kw, mm, say, text};
use crate::engine::trace::record::{Origin, Outcome, Place, Record};
use crate::engine::{Code, Key, Level};
use crate::job::Field;

/// The belt on the pulley that it is rated for.
#[derive(Debug, Clone, Copy)]
pub struct Contact {
    pub place: Place,
    pub point: OperatingPoint,
    /// In degrees.
    pub arc: f64,
    pub belt_speed: f64,
}

impl Contact {
    pub fn on_small_pulley(pulleys: &Pulleys, layout: &Layout, speeds: &Speeds) -> Self {
        Self {
            place: pulleys.small_side().place(),
            point: OperatingPoint {
                size: pulleys.sizes().small(),
                ratio: speeds.pulley_ratio(),
                speed: speeds.small_pulley,
            },
            arc: layout.least_wrap(),
            belt_speed: speeds.belt,
        }
    }
}

/// The belts on the drive, given or chosen.
#[derive(Debug, Clone, Copy)]
pub struct Belts {
    pub amount: Amount,
    /// How many times the rating they carry: their count, or their width's factor.
    pub rated_units: Option<f64>,
    /// Of the pulleys, in mm.
    pub face_width: f64,
    /// The most effective pull that the cords may carry, in N, where the catalogue limits it.
    pub allowable_pull: Option<f64>,
}

/// The proof that a drive was rated. No drive is sound without one.
#[derive(Debug, Clone, Copy)]
pub struct Sizing {
    /// The largest power in kW that the belts carry at this service factor.
    pub capacity: f64,
    /// The power as a share of that, where it is known.
    pub load_share: Option<f64>,
}

/// An unrated drive may still have its belts, from the job, and its grip. Those are enough for a
/// tension.
#[derive(Debug, Clone, Copy)]
pub struct Dimensioned {
    /// What the wrap leaves of the rating: the arc factor, or the mesh factor.
    pub grip: Outcome<f64>,
    pub belts: Outcome<Belts>,
    pub sizing: Outcome<Sizing>,
}

pub fn size(
    drive: &Candidate,
    layout: &Layout,
    contact: &Contact,
    loads: &Loads,
    record: &mut Record,
) -> Dimensioned {
    let method = drive.method();
    let dimensioned = method.size(drive, layout, contact, loads, record);
    let belts = dimensioned.belts.ok();
    if let Some(belts) = belts {
        method.check_belts(drive, layout, belts, record);
    }
    if drive.idlers() > 0.0 {
        match (drive.twist(), drive.section.outside_idler) {
            // The note on the twist says where its idler goes, and how wide it is.
            (Some(_), Some(least)) => {
                record.note(
                    Code::Idlers,
                    say!("The idler must be at least {} across.", mm(least)),
                );
            }
            _ => method.advise_on_idlers(drive, layout, belts, record),
        }
        if let Some(advice) = &drive.range().outside_idlers {
            record.note(Code::Idlers, say!("{}", text(advice)));
        }
        let phrase =
            say!("Length, centres and arc are for the two pulleys alone: add the idler's path.");
        record.note(Code::Idlers, phrase);
    }
    if let Some(belts) = belts {
        check_face(drive, belts.face_width, record);
    }
    dimensioned
}

pub fn check_face(drive: &Candidate, face: f64, record: &mut Record) {
    if let Some(limit) = drive.job().number(Field::MaxWidth)
        && face > limit + 1e-9
    {
        let phrase = say!(
            "The pulleys are {} wide, above your limit of {}. Raise the limit, or use larger \
             pulleys.",
            mm(face),
            mm(limit)
        );
        record.error(Code::MaxWidth, phrase);
    }
}

/// `carried` is the power at a service factor of 1, and `formula` says how it comes about.
pub fn capacity(
    drive: &Candidate,
    carried: f64,
    formula: &'static str,
    loads: &Loads,
    record: &mut Record,
) -> Outcome<Sizing> {
    let capacity = carried / loads.service_factor?;
    record
        .put(Key::Capacity, capacity)
        .formula_with(|| format!("{formula}/{{service_factor}}"))
        .origin(Origin::Derived);
    match loads.power {
        Some(power) => {
            let margin = motion::percent_above(capacity, power);
            record
                .put(Key::Margin, margin)
                .derived("100·({capacity}/{power} − 1)");
            record
                .put(Key::ActualServiceFactor, carried / power)
                .formula_with(|| format!("{formula}/{{power}}"))
                .origin(Origin::Derived);
        }
        None => {
            let phrase = say!(
                "The power is not known. The drive can carry {}, and the tension for that is a \
                 ceiling, not a target.",
                kw(capacity)
            );
            if !drive.fixed.is_one_unit {
                record.note(Code::PowerUnknown, phrase);
            }
        }
    }
    Ok(Sizing {
        capacity,
        load_share: loads.power.map(|power| power / capacity),
    })
}

/// For a check that does not know the belts, ribs or width.
pub fn tell_of_one_unit(
    drive: &Candidate,
    sizing: Option<Sizing>,
    power: Option<f64>,
    record: &mut Record,
) {
    let family = drive.section.family();
    let (unknown, unit) = match family {
        Family::V => ("number of belts", "one belt"),
        Family::Ribbed => ("number of ribs", "one rib"),
        Family::Timing => ("width", "the reference width"),
    };
    let Some(sizing) = sizing else {
        let phrase = say!(
            "The {} is not known, so the figures are those of {}.",
            text(unknown),
            text(unit)
        );
        return record.note(Code::CountUnknown, phrase);
    };
    let mut phrase = Phrase::new(
        "The {} is not known, so the capacity is that of {}.",
        [text(unknown), text(unit)],
    );
    if let Some(power) = power {
        let required = power / sizing.capacity;
        let key = if family == Family::Timing {
            Key::WidthFactorRequired
        } else {
            Key::CountRequired
        };
        record
            .put(key, required)
            .formula("{design_power}/{unit_power}");
        phrase = phrase.join(Phrase::new(
            " {} need {} times that.",
            [kw(power), count(required)],
        ));
    }
    let level = if power.is_some() {
        Level::Warning
    } else {
        Level::Note
    };
    record.find(level, Code::CountUnknown, || {
        phrase.then(" Give it, to have the drive judged.")
    });
}

/// How many belts, ribs or reference widths the design power needs.
pub fn required(unit_power: Outcome<f64>, loads: &Loads, record: &mut Record) -> Outcome<f64> {
    let unit_power = unit_power?;
    let service_factor = loads.service_factor?;
    let Some(power) = loads.power else {
        let phrase = say!("Neither the power nor the belts are known. Give one of them.");
        return Err(record.stop(Code::PowerUnknown, phrase));
    };
    Ok(power * service_factor / unit_power)
}
