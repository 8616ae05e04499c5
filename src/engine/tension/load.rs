//! A drive under its load: what its maker's law and statics ask of the tension.

use crate::engine::capacity::sizing::Sizing;
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::PerPulley;
use crate::engine::trace::record::Record;

use super::limits::Limits;
use super::running::RunningTensions;
use super::spring::Spring;
use super::target::{Demand, Target, TensionLaw};
use crate::engine::findings::message;
use crate::engine::geometry::rotation::{Rotation, Way};

/// The other sense of rotation is worth a warning where it needs so many times the tension.
const ROTATION_MATTERS: f64 = 1.1;

pub struct TensionLoad<'a> {
    pub drive: &'a Candidate<'a>,
    pub layout: &'a Layout,
    pub sizing: &'a Sizing,
    pub laws: PerPulley<(usize, TensionLaw)>,
    /// How many belts run side by side on the pulleys.
    pub belts: Option<f64>,
    pub belt_mass: Option<f64>,
}

impl TensionLoad<'_> {
    /// The maker's law and the power for it, if the maker has one for every loaded pulley.
    pub fn on_fixed_centres(&self) -> Option<(TensionLaw, Demand)> {
        if self.laws.len() < self.sizing.rated.len() {
            return None;
        }
        let (_, law) = *self.laws.first()?;
        Some((law, Demand::of(self.drive, self.layout, self.sizing)?))
    }

    fn running(&self, way: Way, demand: Demand, spring: Option<Spring>) -> RunningTensions {
        let running = RunningTensions::of(self.layout, way, demand, &self.laws);
        match spring {
            Some(spring) => running.held_by(spring, self.layout, self.drive.section.family()),
            None => running,
        }
    }

    /// Each way that the drive turns. There is at least one, and the one that needs most is first.
    pub fn ways(&self, demand: Demand, spring: Option<Spring>) -> Vec<RunningTensions> {
        let ways = self.layout.rotation.ways().iter();
        let mut ways = Vec::from_iter(ways.map(|way| self.running(*way, demand, spring)));
        ways.sort_by(|one, other| other.need().total_cmp(&one.need()));
        ways
    }

    pub fn target(
        &self,
        law: TensionLaw,
        demand: Demand,
        limits: Limits,
        record: &mut Record,
    ) -> Option<Target> {
        Target::work_out(
            self.drive,
            law,
            demand,
            self.belts?,
            self.belt_mass,
            limits,
            record,
        )
    }

    pub fn target_for(
        &self,
        running: &RunningTensions,
        limits: Limits,
        record: &mut Record,
    ) -> Option<Target> {
        let (mut law, demand) = self.on_fixed_centres()?;
        if !self.layout.pulleys.are_two() {
            law = running.law(law, self.belts?, record);
        }
        self.target(law, demand, limits, record)
    }

    /// Warns where only the list's order says which span is tight, and that matters.
    pub fn doubt_rotation(
        &self,
        listed: &RunningTensions,
        spring: Option<Spring>,
        to_tension: impl Fn(f64) -> f64,
        record: &mut Record,
    ) {
        let is_listed = !self.drive.brief.job.pulleys.is_empty();
        if !is_listed || self.layout.rotation != Rotation::Assumed || !record.is_read() {
            return;
        }
        let reversed = self.running(Way::Reversed, listed.demand, spring);
        let [tension, needed] = [listed.need(), reversed.need()].map(to_tension);
        if needed > ROTATION_MATTERS * tension {
            let turn = self.layout.turn(0);
            record.add_warning(|| message::OtherSenseNeedsMore {
                listed: turn.words().into(),
                tension,
                other: turn.opposite().words().into(),
                needed,
            });
        }
    }
}

/// For each rated pulley that has one, with its place.
pub fn makers_laws(
    drive: &Candidate,
    layout: &Layout,
    sizing: &Sizing,
    record: &mut Record,
) -> PerPulley<(usize, TensionLaw)> {
    let mut laws = PerPulley::new();
    for pulley in &sizing.rated {
        let (place, capacity) = (pulley.contact.place, sizing.capacity_power());
        let read = |record: &mut Record| {
            drive
                .method()
                .tension_law(drive, pulley, &sizing.loads, capacity, record)
        };
        let law = if layout.pulleys.are_two() {
            read(record)
        } else {
            record.on_pulley(place, read)
        };
        if let Ok(law) = law {
            laws.push((place, law));
        }
    }
    laws
}
