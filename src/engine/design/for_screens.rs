//! What only the screens, the reports and the registers ask of a design.

use std::sync::Arc;

use super::Design;
use crate::catalogue::Size;
use crate::engine::capacity::sizing::Sizing;
use crate::engine::drive::brief::Brief;
use crate::engine::drive::duty;
use crate::engine::findings::message::Coded;
use crate::engine::geometry::path::Path;
use crate::engine::tension::Tensioning;
use crate::engine::trace::record::{Detail, Finished, Record, Traced};
use crate::engine::{Finding, Key, Level, Pair, Step};
use crate::job::Job;

impl Design {
    /// The duty alone, for a job that is not complete yet.
    pub(in crate::engine) fn of_duty(brief: &Brief, job: &Job) -> Self {
        let mut record = Record::new(Detail::Trace);
        duty::record_duty(brief, &mut record);
        let Finished {
            trace, findings, ..
        } = record.finish();
        Self {
            trace,
            findings,
            ..Self::empty(job, brief.mode)
        }
    }

    /// Adds a finding that the pipeline cannot know of, such as one about a register's row.
    pub(in crate::engine) fn add_finding<M: Coded>(&mut self, level: Level, message: M) {
        Finding {
            level,
            code: M::CODE,
            place: None,
            content: Arc::new(message),
        }
        .file_in(&mut self.findings);
    }

    /// The belt's way round the pulleys, or the pulleys as they are drawn where it has none.
    pub(crate) fn path(&self) -> Option<Path> {
        match self.layout() {
            Some(layout) => Some(layout.path()),
            None => self.stages.obstacle.as_ref()?.drawn.as_deref().cloned(),
        }
    }

    pub(crate) fn tensioning(&self) -> Option<&Tensioning> {
        self.stages.tensioning.as_ref()
    }

    pub(crate) fn is_overloaded(&self) -> bool {
        self.stages
            .sizing
            .as_ref()
            .is_some_and(Sizing::is_overloaded)
    }

    pub(crate) fn small_size(&self) -> Option<Size> {
        self.sizes().map(Pair::small)
    }

    /// True for a belt that no catalogue rates, on a drive that is not described in full.
    pub(crate) fn is_unrated_belt_alone(&self) -> bool {
        self.stages.parts.is_none()
            && self
                .section
                .as_ref()
                .is_some_and(|section| section.is_unrated())
    }

    pub(crate) fn traced(&self, key: Key) -> Option<&Traced> {
        self.trace().iter().find(|traced| traced.key == key)
    }

    /// True where two drives have made the same choices up to a step.
    pub(crate) fn agrees_up_to(&self, step: Step, other: &Self) -> bool {
        (self.catalogue(), self.section()) == (other.catalogue(), other.section())
            && (step < Step::Diameters || self.sizes() == other.sizes())
            && (step < Step::Length || self.length() == other.length())
            && (step < Step::Count || self.amount() == other.amount())
    }
}
