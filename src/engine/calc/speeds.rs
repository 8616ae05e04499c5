//! Two pulleys and two speeds, of which any three give the fourth.

use std::f64::consts::PI;

use super::{Known, offer};
use crate::catalogue::pulley::MarkedSize;
use crate::catalogue::{Family, Size};
use crate::engine::checks::{markings, slip};
use crate::engine::drive::brief;
use crate::engine::formulas::motion;
use crate::engine::phrase::{count, say};
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Code, Key, Pair, Side};
use crate::error::Result;
use crate::job::Field;

/// Gives the diameters that the belt's length is calculated with, if both are known.
pub fn solve(known: &Known, power: Option<f64>, record: &mut Record) -> Result<Option<Pair<f64>>> {
    let job = known.job;
    let mut sizes = given_sizes(known)?;
    for side in Side::BOTH {
        if let Some(size) = sizes[side] {
            record.given(size_key(side, size), size.number());
        }
    }
    let measured = job.number(Field::MeasuredDrivenSpeed);
    let speeds = Pair {
        driver: job.number(Field::DriverSpeed),
        driven: job.number(Field::DrivenSpeed).or(measured),
    };
    // A pulley that is worked out from the measured speed cannot show a slip.
    let shows_slip = sizes.complete().is_some() && !markings::has_open_setting(job);
    if let Some(speeds) = speeds.complete() {
        complete_sizes(known, &mut sizes, speeds.driver / speeds.driven, record);
    }
    let diameters = Pair::from_fn(|side| diameter(known, side, sizes[side]?, record));
    let driver_speed = match sizes.complete() {
        Some(sizes) => {
            let measured = measured.filter(|_| shows_slip);
            with_pulleys(known, sizes, speeds, measured, record)
        }
        None => without_pulleys(speeds, record),
    };
    if let Some(speed) = driver_speed {
        loads(known, power, speed, diameters.driver, record);
    }
    Ok(diameters.complete())
}

/// Gives the driver's speed.
fn with_pulleys(
    known: &Known,
    sizes: Pair<Size>,
    speeds: Pair<Option<f64>>,
    measured: Option<f64>,
    record: &mut Record,
) -> Option<f64> {
    let ratio = ratio(known, sizes, record);
    let Some(driver) = speeds.driver else {
        return driver_speed_for(speeds.driven, ratio, record);
    };
    let driven = driver / ratio;
    record
        .put(Key::DrivenSpeed, driven)
        .derived("{driver_speed}/{ratio}");
    if let Some(measured) = measured {
        let is_toothed = matches!(sizes.driver, Size::Teeth(_));
        slip::judge(measured, driven, is_toothed, record);
    }
    let wanted = known.job.number(Field::DrivenSpeed);
    if let Some(wanted) = wanted.filter(|wanted| (wanted - driven).abs() > 1e-6) {
        record
            .put(Key::SpeedError, motion::percent_above(driven, wanted))
            .derived("100·({driven_speed}/{wanted_speed} − 1)");
    }
    Some(driver)
}

fn ratio(known: &Known, sizes: Pair<Size>, record: &mut Record) -> f64 {
    let pitch = Pair::from_fn(|side| sizes[side].number() + addition(known, side));
    let ratio = pitch.driven / pitch.driver;
    let [driver, driven] = Side::BOTH.map(|side| operand(known, side, sizes[side]));
    record
        .put(Key::Ratio, ratio)
        .formula_with(|| format!("{driven}/{driver}"))
        .origin(Origin::Derived);
    ratio
}

fn driver_speed_for(driven: Option<f64>, ratio: f64, record: &mut Record) -> Option<f64> {
    let Some(driven) = driven else {
        offer("driver_speed", "the driven speed", record);
        return None;
    };
    record.given(Key::DrivenSpeed, driven);
    record
        .put(Key::DriverSpeed, driven * ratio)
        .derived("{driven_speed}·{ratio}");
    Some(driven * ratio)
}

/// Gives the driver's speed.
fn without_pulleys(speeds: Pair<Option<f64>>, record: &mut Record) -> Option<f64> {
    if let Some(speeds) = speeds.complete() {
        record
            .put(Key::Ratio, speeds.driver / speeds.driven)
            .origin(Origin::Derived)
            .remark("Of the two speeds.");
        offer("one pulley", "the other", record);
    } else {
        let wanted = "three of the two pulleys and the two speeds";
        offer(wanted, "the fourth", record);
    }
    speeds.driver
}

fn given_sizes(known: &Known) -> Result<Pair<Option<Size>>> {
    if let Some(drive) = known.drive {
        return Ok(drive.fixed.sizes);
    }
    let job = known.job;
    let size = |side: Side| match brief::marking(job, side) {
        Some((_, marking)) => match marking.size {
            MarkedSize::Teeth(teeth) => Some(Size::Teeth(teeth)),
            _ => marking.nominal_diameter().map(Size::Diameter),
        },
        None => {
            let teeth = job
                .number(side.teeth_field())
                .map(|teeth| Size::Teeth(teeth as u32));
            job.number(side.diameter_field())
                .map(Size::Diameter)
                .or(teeth)
        }
    };
    let sizes = Pair::from_fn(size);
    if sizes.complete().is_some_and(|sizes| {
        std::mem::discriminant(&sizes.driver) != std::mem::discriminant(&sizes.driven)
    }) {
        return Err(Field::Section.missing(
            "One pulley has teeth and the other a diameter. Give the section, or both in one way.",
        ));
    }
    Ok(sizes)
}

fn size_key(side: Side, size: Size) -> Key {
    match size {
        Size::Diameter(_) => side.diameter_key(),
        Size::Teeth(_) => side.teeth_key(),
    }
}

/// From the size that is named to the one that the ratio goes by.
fn addition(known: &Known, side: Side) -> f64 {
    known.drive.map_or(0.0, |drive| drive.addition(side))
}

/// That second size, as a formula writes it.
fn operand(known: &Known, side: Side, size: Size) -> String {
    let name = size_key(side, size).name();
    match addition(known, side) {
        0.0 => format!("{{{name}}}"),
        addition => format!("({{{name}}} + {addition:.3})"),
    }
}

fn complete_sizes(known: &Known, sizes: &mut Pair<Option<Size>>, ratio: f64, record: &mut Record) {
    for side in Side::BOTH {
        let (None, Some(other)) = (sizes[side], sizes[side.other()]) else {
            continue;
        };
        let exact = (other.number() + addition(known, side.other()))
            * side.pick(1.0 / ratio, ratio)
            - addition(known, side);
        let size = match other {
            Size::Diameter(_) => Size::Diameter(exact),
            Size::Teeth(_) => Size::Teeth(exact.round().max(1.0) as u32),
        };
        let entry = record
            .put(size_key(side, size), size.number())
            .origin(Origin::Derived);
        entry.remark_with(|| {
            format!(
                "The other pulley, {} the ratio of the two speeds.",
                side.pick("over", "times")
            )
        });
        if (size.number() - exact).abs() > 1e-6 {
            record.note(
                Code::SpeedError,
                say!(
                    "The speeds would need {} teeth; the nearest whole number is taken.",
                    count(exact)
                ),
            );
        }
        sizes[side] = Some(size);
    }
}

fn diameter(known: &Known, side: Side, size: Size, record: &mut Record) -> Option<f64> {
    let Size::Teeth(teeth) = size else {
        return Some(size.number());
    };
    let pitch = known.section()?.pitch;
    let diameter = f64::from(teeth) * pitch / PI;
    record
        .put(side.diameter_key(), diameter)
        .formula_with(|| format!("{{{}}}·{pitch}/π", side.teeth_key().name()))
        .origin(Origin::Derived);
    Some(diameter)
}

fn loads(
    known: &Known,
    power: Option<f64>,
    speed: f64,
    diameter: Option<f64>,
    record: &mut Record,
) {
    if let Some(power) = known.job.number(Field::Power) {
        record
            .put(Key::Torque, motion::torque(power, speed))
            .derived("30000·{power}/(π·{driver_speed})");
    }
    let Some(diameter) = diameter else { return };
    let is_toothed = known
        .section()
        .is_some_and(|section| section.family() == Family::Timing);
    let pitch = if is_toothed {
        "{driver_diameter}".into()
    } else {
        operand(known, Side::Driver, Size::Diameter(diameter))
    };
    let belt_speed = motion::belt_speed(diameter + addition(known, Side::Driver), speed);
    record
        .put(Key::BeltSpeed, belt_speed)
        .formula_with(|| format!("π·{pitch}·{{driver_speed}}/60000"))
        .origin(Origin::Derived);
    if let Some(power) = power {
        record
            .put(
                Key::EffectivePull,
                motion::effective_pull(power, belt_speed),
            )
            .derived("1000·{power}/{belt_speed}");
    }
}
