//! The greatest pull on a polyurethane belt, which its teeth and its cords must bear. Forces are N.

use super::service::Loads;
use crate::catalogue::Procedure;
use crate::catalogue::widths::ListedWidth;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::motion;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::Record;
use crate::engine::{Key, Level, Side};
use crate::job::Field;

#[derive(Debug, Clone, Copy)]
pub struct GreatestPull {
    /// At the design power, or at the start if that is more.
    pull: f64,
    start: Option<Start>,
}

#[derive(Debug, Clone, Copy)]
struct Start {
    pull: f64,
    /// What the teeth of the reference width bear, with all in mesh that count.
    bearable: f64,
}

fn standing_pull(drive: &Candidate) -> Option<f64> {
    if drive.range().procedure() != Procedure::MulcoTiming {
        return None;
    }
    drive.section.formula.as_ref()?.standing_pull()
}

impl GreatestPull {
    pub fn of(
        drive: &Candidate,
        layout: &Layout,
        belt_speed: f64,
        loads: &Loads,
        record: &mut Record,
    ) -> Self {
        let running = motion::effective_pull(loads.design_power().unwrap_or(0.0), belt_speed);
        let start = || {
            let torque = drive.job().number(Field::StartingTorque)?;
            let pull = 2000.0 * torque / layout.pulleys[Side::Driver].diameter;
            Some((
                torque,
                Start {
                    pull,
                    bearable: standing_pull(drive)?,
                },
            ))
        };
        let Some((torque, start)) = start() else {
            return Self {
                pull: running,
                start: None,
            };
        };
        record.given(Key::StartingTorque, torque);
        record
            .put(Key::StartingPull, start.pull)
            .formula("2000·{starting_torque}/{driver_diameter}");
        Self {
            pull: running.max(start.pull),
            start: Some(start),
        }
    }

    /// What the teeth of a width bear at the start, where that is less than the pull.
    fn teeth_fall_short(self, listed: ListedWidth, mesh_factor: f64) -> Option<f64> {
        let start = self.start?;
        Some(start.bearable * mesh_factor * listed.factor()?.value)
            .filter(|bearable| *bearable < start.pull)
    }

    fn cords_fall_short(self, listed: ListedWidth) -> Option<f64> {
        Some(listed.allowable_pull()?.value).filter(|allowable| *allowable < self.pull)
    }

    pub fn is_borne_by(self, listed: ListedWidth, mesh_factor: f64) -> bool {
        self.teeth_fall_short(listed, mesh_factor)
            .or(self.cords_fall_short(listed))
            .is_none()
    }

    pub fn check(self, listed: ListedWidth, mesh_factor: f64, record: &mut Record) {
        if let (Some(start), Some(bearable)) =
            (self.start, self.teeth_fall_short(listed, mesh_factor))
        {
            record.add_error(|| message::TeethOverloadedAtStart {
                pull: start.pull,
                bearable,
            });
        }
        if let Some(allowable) = self.cords_fall_short(listed) {
            record.add_error(|| message::CordsOverloadedAtPeak {
                pull: self.pull,
                allowable,
            });
        }
    }
}

/// A starting torque that no procedure looks at must not pass for checked.
pub fn warn_if_unused(drive: &Candidate, record: &mut Record) {
    if standing_pull(drive).is_none() && drive.job().number(Field::StartingTorque).is_some() {
        let level = if drive.job().has(Field::Start) {
            Level::Note
        } else {
            Level::Warning
        };
        record.add(level, || message::StartNotChecked);
    }
}
