//! Tells, for a fraction of a trial's cost, that a pair of pulleys cannot give a sound drive with
//! any belt.

use super::Trial;
use crate::catalogue::rating::OperatingPoint;
use crate::catalogue::{Family, Size, Table};
use crate::engine::Pair;
use crate::engine::capacity::count::MOST_OVER_MAX_COUNT;
use crate::engine::capacity::service;
use crate::engine::drive::candidate::Candidate;
use crate::engine::geometry::pulleys::Pulleys;
use crate::engine::geometry::speeds;
use crate::engine::trace::record::{Detail, Record};
use crate::job::Field;

pub struct RankBound<'a> {
    drive: Candidate<'a>,
    /// The most times its rating that a drive of this section can carry, where there is a limit.
    most_times: Option<f64>,
    /// Of the pairs that were passed over, the one with the most promise.
    nearest: Option<(f64, Pair<Size>)>,
    /// The last pair was sound, so the next one is most likely worth its trial.
    is_among_sound: bool,
}

impl<'a> RankBound<'a> {
    pub fn of(drive: Candidate<'a>) -> Self {
        Self {
            drive,
            most_times: most_units(&drive).map(|units| units * best_correction(&drive)),
            nearest: None,
            is_among_sound: false,
        }
    }

    pub fn learn_from(&mut self, trial: &Trial) {
        self.is_among_sound = trial.rank.is_sound();
    }

    /// True only where every drive on these pulleys fails.
    pub fn passes_over(&mut self, sizes: Pair<Size>) -> bool {
        if self.is_among_sound {
            return false;
        }
        let promise = self.promise(sizes);
        if promise >= 1.0 {
            return false;
        }
        if self.nearest.is_none_or(|(most, _)| promise > most) {
            self.nearest = Some((promise, sizes));
        }
        true
    }

    /// For the partners of one small pulley, smallest first. A small driver carries most with its
    /// largest partner.
    pub fn rules_out_all(&self, pairs: &[Pair<Size>]) -> bool {
        let slows_down = pairs
            .iter()
            .all(|sizes| sizes.driver == pairs[0].driver && sizes.driver == sizes.small());
        slows_down
            && pairs
                .last()
                .is_some_and(|largest| self.promise(*largest) < 1.0)
    }

    pub fn nearest_passed_over(&self) -> Option<Pair<Size>> {
        self.nearest.map(|(_, sizes)| sizes)
    }

    /// The most that the pulleys could carry, as a share of the design power.
    fn promise(&self, sizes: Pair<Size>) -> f64 {
        let (drive, record) = (&self.drive, &mut Record::new(Detail::Rank));
        // A flat pulley's speed depends on the belt, and a supplied rating is not the catalogue's.
        // Listed pulleys are all given, so there is nothing to pass over.
        let is_listed = !drive.brief.job.pulleys.is_empty();
        if drive.brief.flat_side.is_some() || drive.job().has(Field::Rating) || is_listed {
            return f64::MAX;
        }
        let pulleys = Pulleys::of_sizes(drive, sizes);
        let Some(speeds) = speeds::work_out(drive, &pulleys, record) else {
            return f64::MAX;
        };
        let point = OperatingPoint {
            size: sizes.small(),
            ratio: speeds.pulley_ratio(),
            speed: speeds.of(&pulleys[pulleys.small_side()]),
        };
        let is_too_fast = drive
            .section
            .max_speed
            .is_some_and(|most| speeds.belt > most);
        if is_too_fast {
            return 0.0;
        }
        let Some(rating) = drive.section.kilowatts_at(point) else {
            return 0.0;
        };
        match self
            .most_times
            .zip(service::of(drive, &speeds, record).design_power())
        {
            Some((times, needed)) => times * rating / needed,
            None => f64::MAX,
        }
    }
}

fn most_units(drive: &Candidate) -> Option<f64> {
    let section = drive.section;
    match (section.family(), drive.fixed.amount) {
        (Family::Timing, _) => {
            let factors = section.listed_widths().filter_map(|listed| listed.factor());
            factors.map(|factor| factor.value).reduce(f64::max)
        }
        (_, Some(given)) => Some(given.number()),
        (_, None) => Some(section.max_count? * MOST_OVER_MAX_COUNT),
    }
}

/// The factors for wrap, mesh, idlers and length, each at its best.
fn best_correction(drive: &Candidate) -> f64 {
    let (section, range) = (drive.section, drive.range());
    let best = |table: &Table| {
        let factors = (0..table.rows.len()).filter_map(|row| table.named_cell(row, "factor"));
        factors.fold(1.0, f64::max)
    };
    let by_formula = section.length_formula.as_ref().zip(section.stock.last());
    let by_formula = by_formula.map_or(1.0, |(formula, longest)| {
        formula
            .factor(section.table_length(longest.length))
            .max(1.0)
    });
    let tables = [
        &range.arc_factors,
        &range.mesh_factors,
        &range.idler_factors,
        &section.length_factors,
    ];
    by_formula * tables.map(best).iter().product::<f64>()
}
