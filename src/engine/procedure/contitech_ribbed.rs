//! ContiTech, CONTI-V MULTIRIB Power: calculation of two-pulley, flat-pulley and twisted drives.
//!
//! The print's frequency formula lacks its root and its square; the examples have both.

use super::contitech_v::{ContitechV, tension_by_factor};
use super::{Method, twist};
use crate::engine::Key;
use crate::engine::calculation::Calculation;
use crate::engine::finding::{Level::Note, mm};
use crate::engine::sheet::find;

pub struct ContitechRibbed;

impl Method for ContitechRibbed {
    fn recommend_centres(&self, drive: &mut Calculation) {
        ContitechV.recommend_centres(drive);
    }

    fn flat_centre(&self, drive: &Calculation) -> Option<(f64, &'static str)> {
        let (large, for_arc) = (
            drive.pulleys.large,
            (drive.pulleys.large - drive.pulleys.small) / 0.85,
        );
        Some(if for_arc > large {
            (for_arc, "({large_diameter} − {small_diameter})/0.85")
        } else {
            (large, "{large_diameter}")
        })
    }

    fn allowances(&self, drive: &mut Calculation) {
        drive.allowances_by_formula();
    }

    fn size(&self, drive: &mut Calculation) -> Option<()> {
        drive.size_by_count();
        let width = drive.get(Key::Count)? * drive.section.pitch;
        if width > drive.pulleys.small {
            let (level, template) = (
                drive.advice_level(),
                "The belt is {} wide, which is more than the small pulley's diameter of {}. Use \
                 larger pulleys.",
            );
            find!(
                drive.sheet,
                level,
                BeltTooWide,
                template,
                mm(width),
                Key::Small
            );
        }
        twist::check(drive, width, width + 75.0)
    }

    fn advise_on_idlers(&self, drive: &mut Calculation) -> Option<()> {
        let (inside, outside) = (drive.section.inside_idler?, drive.section.outside_idler?);
        let face = (drive.get(Key::Count)? + 2.0) * drive.section.pitch;
        let template = "Put idlers on the slack span. Inside: grooved, at least {}, near the \
                        large pulley. Outside: smooth, at least {} and {} wide, near the small \
                        pulley.";
        find!(
            drive.sheet,
            Note,
            Idlers,
            template,
            mm(inside),
            mm(outside),
            mm(face)
        );
        Some(())
    }

    fn tension(&self, drive: &mut Calculation) -> Option<()> {
        tension_by_factor(
            drive,
            "{tension_factor}·{effective_pull}/2 + {belt_mass}·{belt_speed}²",
        )
    }
}
