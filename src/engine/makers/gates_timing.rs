//! Gates' procedures for PowerGrip GT and Poly Chain belts. They differ only in the tension.

use super::Method;
use super::contitech_timing::ContitechTiming;
use super::metric_timing::MetricTiming;
use crate::catalogue::Section;
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::{Loads, Service};
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::centres::RecommendedCentres;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::{Bedding, RunningLoad, TensionLaw};
use crate::engine::trace::record::{Outcome, Record};

/// Belts of a finer pitch than this many mm go by SDP/SI's handbook.
const LARGE_PITCH: f64 = 8.0;
/// Below this service factor, a small belt gets more tension for each newton of pull.
const LOW_SERVICE_FACTOR: f64 = 1.3;
/// The manuals' formulas are in lbf, hp and 1000 ft/min, at which one hp pulls 33 lbf.
const POUNDS_PER_HORSEPOWER: f64 = 33.0;

pub enum GatesTiming {
    PowerGrip,
    PolyChain,
}

impl Method for GatesTiming {
    fn service_factor(
        &self,
        drive: &Candidate,
        service: &Service,
        speeds: &Speeds,
        record: &mut Record,
    ) -> Outcome<f64> {
        MetricTiming::Optibelt.service_factor(drive, service, speeds, record)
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
        travel::of_timing_belt(drive, run, None, record)
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        layout: &Layout,
        belts: Option<Belts>,
        record: &mut Record,
    ) {
        ContitechTiming.advise_on_idlers(drive, layout, belts, record);
    }

    fn tension_law(
        &self,
        drive: &Candidate,
        _: &RatedPulley,
        loads: &Loads,
        _: Option<f64>,
        _: &mut Record,
    ) -> Outcome<TensionLaw> {
        let factor = loads.service_factor?;
        let (share, formula) = match self {
            Self::PolyChain => (
                1.2 * 17.4 / POUNDS_PER_HORSEPOWER * factor,
                "1.2·17.4/33·{service_factor}·{effective_pull} + {belt_mass}·{belt_speed}²",
            ),
            Self::PowerGrip if drive.section.pitch >= LARGE_PITCH => (
                0.7 * 20.0 / POUNDS_PER_HORSEPOWER,
                "0.7·20/33·{effective_pull} + {belt_mass}·{belt_speed}²",
            ),
            Self::PowerGrip if factor < LOW_SERVICE_FACTOR => (
                0.525 * factor,
                "0.525·{service_factor}·{effective_pull} + {belt_mass}·{belt_speed}²",
            ),
            Self::PowerGrip => (
                0.41 * factor,
                "0.41·{service_factor}·{effective_pull} + {belt_mass}·{belt_speed}²",
            ),
        };
        Ok(TensionLaw {
            share,
            share_at_capacity: None,
            adds_centrifugal_force: true,
            formula,
            running_load: RunningLoad::Resultant,
        })
    }

    fn bedding(&self, section: &Section) -> Option<Bedding> {
        let (run_in, new_belt) = match self {
            Self::PolyChain => (1.2, Some(1.4)),
            Self::PowerGrip if section.pitch >= LARGE_PITCH => (0.7, Some(1.0)),
            Self::PowerGrip => (1.0, None),
        };
        Some(Bedding { run_in, new_belt })
    }
}
