//! Optibelt's procedure for OMEGA belts, and Mulco's for SYNCHROFLEX.
//!
//! Mulco gives only the sizing, so all else of its procedure is Optibelt's.

use super::contitech_timing::{self, ContitechTiming};
use super::prelude::*;
use crate::engine::capacity::greatest_pull::GreatestPull;
use crate::engine::capacity::service::{self, Service};
use crate::engine::capacity::{factors, width};
use crate::engine::findings::message;
use crate::engine::geometry::pulleys::Speeds;
use crate::engine::phrase::{count, say};

/// Of the effective pull, in each span at rest.
const TENSION_SHARE: f64 = 0.55;
/// Of the centre distance.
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
            speeds.ratio.recip(),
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

    fn allowances(&self, drive: &Candidate, layout: &Layout, record: &mut Record) -> Travel {
        contitech_timing::advise_on_flanges(drive, layout, " The rule is ContiTech's.", record);
        let take_up = TAKE_UP_SHARE * layout.centre_distance();
        record
            .put(Key::TakeUp, take_up)
            .formula_with(|| format!("{TAKE_UP_SHARE}·{{centre_distance}}"))
            .origin(Origin::Elsewhere(OMEGA));
        record.add_note(|| message::TravelOverFlanges);
        Travel {
            take_up: Some(take_up),
            installation: None,
        }
    }

    fn size(
        &self,
        drive: &Candidate,
        layout: &Layout,
        contact: &Contact,
        loads: &Loads,
        record: &mut Record,
    ) -> Dimensioned {
        let has_length_factors = !drive.section.length_factors.is_empty();
        let further = width::Further {
            length_factor: has_length_factors
                .then(|| factors::length_factor(drive.section, layout.length, record)),
            peak: (*self == Self::Mulco)
                .then(|| GreatestPull::of(drive, layout, contact, loads, record)),
        };
        width::size(drive, contact, loads, further, record)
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
        _: &Contact,
        _: &Loads,
        _: &Dimensioned,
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
