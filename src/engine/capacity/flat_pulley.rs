//! The conditions for a large pulley without grooves.

use std::f64::consts::PI;

use crate::catalogue::FlatPulley;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::phrase::{count, degrees, factor, pressure, say, text};
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Outcome, Record};
use crate::engine::{Code, Key, Level};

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
        let phrase = say!(
            "A flat pulley needs a ratio of at least {}, and this is {} ({}). Use a grooved \
             pulley.",
            count(flat.min_ratio),
            factor(ratio),
            text(&flat.source)
        );
        record.find(level, Code::FlatPulley, phrase);
    }
}

pub fn require_arc(drive: &Candidate, arc: f64, record: &mut Record) -> Outcome<()> {
    let Some(
        flat @ FlatPulley {
            arc: Some([least, most]),
            ..
        },
    ) = conditions(drive)
    else {
        return Ok(());
    };
    if (*least..=*most).contains(&arc) {
        return Ok(());
    }
    let phrase = say!(
        "With a flat pulley the belt must wrap {} to {} of the small one, and it wraps {} ({}). \
         Use a {} belt.",
        count(*least),
        degrees(*most),
        degrees(arc),
        text(&flat.source),
        text(if arc < *least { "longer" } else { "shorter" })
    );
    if flat.advisory {
        record.warn(Code::FlatPulley, phrase);
        return Ok(());
    }
    Err(record.stop(Code::FlatPulley, phrase))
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
        let flat = layout
            .pulleys
            .iter()
            .find(|wrapped| wrapped.pulley.is_flat())?;
        let wrap = 360.0 - layout.least_wrap();
        let area = PI * flat.pulley.diameter * wrap * bottom_width / 36_000.0;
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
            let phrase = say!(
                "The belts press on the flat pulley with {}, and the limit is {}. Use more belts.",
                pressure(value),
                pressure(self.limit)
            );
            record.find(drive.load_level(), Code::SurfacePressure, phrase);
        }
    }
}
