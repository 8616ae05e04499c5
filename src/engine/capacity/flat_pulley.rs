//! The conditions for a large pulley without grooves.

use std::f64::consts::PI;

use crate::catalogue::FlatPulley;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message::{self, Coded};
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Outcome, Record};
use crate::engine::{Key, Level};

fn conditions<'a>(drive: &Candidate<'a>) -> Option<&'a FlatPulley> {
    drive
        .brief
        .flat_side
        .and(drive.range().flat_pulley.as_ref())
}

pub fn check_ratio(drive: &Candidate, ratio: f64, record: &mut Record) {
    if let Some(flat) = conditions(drive)
        && ratio < flat.min_ratio
    {
        let level = if flat.advisory {
            Level::Warning
        } else {
            Level::Error
        };
        record.add(level, || message::FlatNeedsRatio {
            least: flat.min_ratio,
            ratio,
            source: flat.source.clone(),
        });
    }
}

pub fn require_arc(drive: &Candidate, arc: f64, record: &mut Record) -> Outcome<()> {
    let Some(flat) = conditions(drive) else {
        return Ok(());
    };
    let Some([least, most]) = flat.arc else {
        return Ok(());
    };
    let source = || flat.source.clone();
    if arc < least {
        refuse_wrap(flat, record, || message::FlatNeedsMoreWrap {
            least,
            most,
            arc,
            source: source(),
        })
    } else if arc > most {
        refuse_wrap(flat, record, || message::FlatNeedsLessWrap {
            least,
            most,
            arc,
            source: source(),
        })
    } else {
        Ok(())
    }
}

fn refuse_wrap<M: Coded>(
    flat: &FlatPulley,
    record: &mut Record,
    message: impl FnOnce() -> M,
) -> Outcome<()> {
    if flat.advisory {
        record.add_warning(message);
        return Ok(());
    }
    Err(record.stop_with(message))
}

/// How hard V-belts press on the flat pulley, in N/cm².
#[derive(Debug, Clone, Copy)]
pub struct SurfacePressure {
    on_one_belt: f64,
    limit: f64,
    bottom_width: f64,
}

impl SurfacePressure {
    /// `None` where the drive has no flat pulley, or its catalogue no limit.
    pub fn of(drive: &Candidate, layout: &Layout, pull: f64) -> Option<Self> {
        let limit = conditions(drive)?.max_surface_pressure?;
        let bottom_width = drive.section.bottom_width?;
        let flat = layout.pulleys.iter().find(|pulley| pulley.is_flat())?;
        let wrap = 360.0 - layout.least_wrap();
        let area = PI * flat.diameter * wrap * bottom_width / 36_000.0;
        Some(Self {
            on_one_belt: pull / area,
            limit,
            bottom_width,
        })
    }

    pub fn belts_needed(self) -> f64 {
        (self.on_one_belt / self.limit).ceil()
    }

    pub fn check(self, drive: &Candidate, belts: f64, record: &mut Record) {
        let value = self.on_one_belt / belts;
        record.listed(Key::BottomWidth, self.bottom_width);
        record.put(Key::SurfacePressure, value).formula(
            "36000·{effective_pull}/(π·({large_diameter} − {flat_addition})·(360 − \
             {arc})·{bottom_width}·{count})",
        );
        if value > self.limit {
            record.add(drive.load_level(), || message::PressureTooHigh {
                pressure: value,
                limit: self.limit,
            });
        }
    }
}
