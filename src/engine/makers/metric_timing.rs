//! Optibelt's procedure for OMEGA belts, and Mulco's for SYNCHROFLEX.
//!
//! Mulco gives only the sizing, so all else of its procedure is Optibelt's.

use super::Method;
use super::contitech_timing::{self, ContitechTiming};
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::{self, Loads, Service};
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::centres::RecommendedCentres;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::{RunningLoad, TensionLaw};
use crate::engine::trace::record::{Origin, Outcome, Record};
use crate::engine::{Key, Level};

/// The tension of each span at rest, as a share of the effective pull.
const TENSION_SHARE: f64 = 0.55;
/// The take-up, as a share of the centre distance.
const TAKE_UP_SHARE: f64 = 0.004;
const OMEGA: &str = "Optibelt, Technical Manual Rubber Timing Belt Drives";

#[derive(PartialEq)]
pub enum MetricTiming {
    Optibelt,
    Mulco,
}

impl Method for MetricTiming {
    fn service_factor(
        &self,
        drive: &Candidate,
        service: &Service,
        speeds: &Speeds,
        record: &mut Record,
    ) -> Outcome<f64> {
        let load = service::factor_by_class(Key::LoadFactor, drive, service, record)?;
        contitech_timing::with_additions(
            drive,
            (load, "{load_factor}"),
            speeds.least_ratio.recip(),
            record,
        )
    }

    fn recommend_centres(
        &self,
        drive: &Candidate,
        belt: OpenBelt,
        record: &mut Record,
    ) -> RecommendedCentres {
        ContitechTiming.recommend_centres(drive, belt, record)
    }

    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        let take_up = TAKE_UP_SHARE * run.centres;
        record
            .put(Key::TakeUp, take_up)
            .formula_with(|| format!("{TAKE_UP_SHARE}·{{centre_distance}}"))
            .origin(Origin::Elsewhere(OMEGA));
        travel::of_timing_belt(drive, run, Some(take_up), record)
    }

    fn bears_greatest_pull(&self) -> bool {
        *self == Self::Mulco
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        layout: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    ) {
        ContitechTiming.advise_on_idlers(drive, layout, belts, record);
        if let Some(least) = drive.section.back_bent_teeth {
            let has_enough =
                layout.least_diameter() + 1e-6 >= drive.section.diameter(drive.section.size(least));
            let level = if has_enough {
                Level::Note
            } else {
                Level::Warning
            };
            record.add(level, || message::TeethForBackIdler { teeth: least });
        }
    }

    fn tension_law(
        &self,
        _: &Candidate,
        _: &RatedPulley,
        _: &Loads,
        _: Option<f64>,
        _: &mut Record,
    ) -> Outcome<TensionLaw> {
        Ok(TensionLaw {
            share: TENSION_SHARE,
            share_at_capacity: None,
            adds_centrifugal_force: false,
            formula: "0.55·{effective_pull}",
            running_load: RunningLoad::Resultant,
        })
    }

    fn tension_origin(&self) -> Origin {
        Origin::Elsewhere(OMEGA)
    }
}
