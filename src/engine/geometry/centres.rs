//! The centre distance: what the makers recommend, and what to aim at.

use super::pulleys::Pulleys;
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::trace::record::{Origin, Record};
use crate::job::Field;

/// Our usual centres, as a multiple of D + d.
const USUAL_SPACING: f64 = 1.15;

#[derive(Debug, Clone, Copy, Default)]
pub struct RecommendedCentres {
    pub least: Option<f64>,
    pub most: Option<f64>,
}

impl RecommendedCentres {
    /// The procedure's least and most multiple of a measure of both pulleys, which `formula` gives.
    pub fn by_shares(drive: &Candidate, measure: f64, formula: &str, record: &mut Record) -> Self {
        let Some(shares) = drive.rules().centres else {
            return Self::default();
        };
        let mut put = |key: Key, share: f64| {
            record
                .put(key, share * measure)
                .formula_with(|| format!("{share}·{formula}"))
                .origin(
                    drive
                        .rules()
                        .centres_source
                        .as_deref()
                        .map_or(Origin::Calculated, Origin::Elsewhere),
                );
            Some(share * measure)
        };
        Self {
            least: put(Key::MinCentre, shares.least),
            most: put(Key::MaxCentre, shares.most),
        }
    }
}

pub fn recommend(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> RecommendedCentres {
    if drive.brief.flat_side.is_some() || !drive.section.is_named() {
        return RecommendedCentres::default();
    }
    drive
        .method()
        .recommend_centres(drive, pulleys.open_belt(), record)
}

/// The centre distance to choose a belt by.
pub fn aim(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> f64 {
    let job = drive.job();
    if let Some(wanted) = drive.stated_centres() {
        record.given(Key::WantedCentre, wanted);
        return wanted;
    }
    let belt = pulleys.open_belt();
    let for_flat = drive
        .brief
        .flat_side
        .and_then(|_| drive.method().flat_centre(belt));
    let usual = for_flat.map_or(USUAL_SPACING * (belt.large + belt.small), |rule| rule.value);
    let least = job.number(Field::MinCentreDistance).unwrap_or(usual);
    let most = job.number(Field::MaxCentreDistance).unwrap_or(usual);
    let aim = if least > usual {
        least
    } else {
        most.min(usual)
    };
    let entry = record.put(Key::WantedCentre, aim);
    match for_flat {
        _ if aim != usual => {
            entry.chosen("Your limit, which is the nearest to the usual centre distance.")
        }
        Some(rule) => entry.formula(rule.formula),
        None => entry
            .formula_with(|| format!("{USUAL_SPACING}·({{large_diameter}} + {{small_diameter}})"))
            .chosen("Our rule: well inside the range that the makers recommend."),
    };
    aim
}
