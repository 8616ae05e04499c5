//! ContiTech, CONTI SYNCHROBELT: calculation of timing belt drives.
//!
//! Table 26 takes 0.2 off for load reversal. Reversing a load does not ease it, so that line is not
//! applied.

use std::f64::consts::PI;

use super::Method;
use crate::catalogue::Section;
use crate::engine::Key;
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::service::{Loads, Service, no_service_factor};
use crate::engine::capacity::sizing::Belts;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::geometry::OpenBelt;
use crate::engine::geometry::centres::RecommendedCentres;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::speeds::Speeds;
use crate::engine::geometry::travel::{self, BeltRun, Travel};
use crate::engine::tension::target::{RunningLoad, TensionLaw};
use crate::engine::trace::record::{Outcome, Record};

pub struct ContitechTiming;

/// The service factor: a base with its formula, and what speeding up and idlers add.
pub fn with_additions(
    drive: &Candidate,
    (base, formula): (f64, &str),
    speed_up: f64,
    record: &mut Record,
) -> Outcome<f64> {
    let range = drive.range();
    let readings = [
        range.acceleration_factors.band(speed_up, "factor"),
        range.idler_factors.band(drive.idlers(), "factor"),
    ];
    let [Some(acceleration), Some(idlers)] = readings else {
        return Err(no_service_factor(record));
    };
    record
        .read(
            Key::AccelerationFactor,
            &range.acceleration_factors,
            &acceleration,
        )
        .remark_with(|| {
            format!(
                "The band for driven speed over driver speed, which is {}.",
                crate::units::decimals(speed_up, 2)
            )
        });
    let mut for_idlers = "";
    if idlers.value > 0.0 {
        record.read(Key::IdlerAddition, &range.idler_factors, &idlers);
        for_idlers = " + {idler_addition}";
    }
    // The terms are decimals as printed, so their sum is one too; this only drops the binary noise.
    let sum = ((base + acceleration.value + idlers.value) * 1e9).round() / 1e9;
    record
        .put(Key::ServiceFactor, sum)
        .formula_with(|| format!("{formula} + {{acceleration_factor}}{for_idlers}"));
    Ok(sum)
}

impl Method for ContitechTiming {
    fn service_factor(
        &self,
        drive: &Candidate,
        service: &Service,
        speeds: &Speeds,
        record: &mut Record,
    ) -> Outcome<f64> {
        let range = drive.range();
        let speed_up = (100.0 / speeds.least_ratio).round() / 100.0;
        let mut machines = range.load_factors.rows.iter();
        let row = machines.position(|label| &*label.text == service.class.name);
        let readings = [
            row.and_then(|row| range.load_factors.at(row, service.start)),
            range.fatigue_factors.band(service.hours, "factor"),
        ];
        let [Some(load), Some(fatigue)] = readings else {
            return Err(no_service_factor(record));
        };
        record
            .read(Key::LoadFactor, &range.load_factors, &load)
            .remark_with(|| service.remark());
        record
            .read(Key::FatigueFactor, &range.fatigue_factors, &fatigue)
            .remark_with(|| format!("The band for {} hours a day.", service.hours));
        let base = (
            load.value + fatigue.value,
            "{load_factor} + {fatigue_factor}",
        );
        with_additions(drive, base, speed_up, record)
    }

    fn recommend_centres(
        &self,
        drive: &Candidate,
        belt: OpenBelt,
        record: &mut Record,
    ) -> RecommendedCentres {
        let circumferences = PI * (belt.large + belt.small);
        let formula = "{pitch}·({driver_teeth} + {driven_teeth})";
        RecommendedCentres::by_shares(drive, circumferences, formula, record)
    }

    fn allowances(&self, drive: &Candidate, run: BeltRun, record: &mut Record) -> Travel {
        let table = &drive.range().centre_tolerances;
        if let Some(reading) = table.band(run.length, "tolerance") {
            record
                .read(Key::CentreTolerance, table, &reading)
                .remark("The band that holds {length}.");
        }

        record.add_note(|| message::LetCentresAdjust);
        travel::of_timing_belt(drive, run, None, record)
    }

    fn rates_by_length(&self, _: &Section) -> bool {
        false
    }

    fn advise_on_idlers(
        &self,
        drive: &Candidate,
        _: &Layout,
        _: Option<Belts>,
        record: &mut Record,
    ) {
        match drive.section.fitting().zip(drive.section.outside_idler) {
            Some((fitting, back)) => record.add_note(|| message::SizeTimingIdlers {
                teeth: fitting.idler_teeth,
                back,
            }),
            None => record.add_note(|| message::PlaceTimingIdlers {
                teeth: drive.section.min_size,
            }),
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
            share: 0.5,
            share_at_capacity: None,
            adds_centrifugal_force: false,
            formula: "{effective_pull}/2",
            running_load: RunningLoad::Resultant,
        })
    }
}
