//! When nothing fits: which of the job's limits is in the way, and how far it would have to give.

use super::Trial;
use crate::engine::Code;
use crate::engine::phrase::{Figure, Phrase, text};
use crate::engine::pipeline::Stages;
use crate::job::Field;

const LIMITS: [(Field, Code); 6] = [
    (Field::MaxDiameter, Code::MaxDiameter),
    (Field::MaxWidth, Code::MaxWidth),
    (Field::MaxCentreDistance, Code::MaxCentre),
    (Field::MinCentreDistance, Code::MinCentre),
    (Field::SpeedTolerance, Code::SpeedError),
    (Field::CentreDistance, Code::CentreMissed),
];

/// What the limit would have to be to let this drive through, rounded to the safe side.
fn needed(field: Field, stages: &Stages) -> Option<f64> {
    let pulleys = &stages.pulleys;
    Some(match field {
        Field::MaxDiameter => pulleys.driver.diameter.max(pulleys.driven.diameter).ceil(),
        Field::MaxWidth => stages.belts()?.face_width.ceil(),
        Field::MinCentreDistance => stages.centre_distance()?.floor(),
        Field::SpeedTolerance => (10.0 * stages.speeds.error?.abs()).ceil() / 10.0,
        _ => stages.centre_distance()?.ceil(),
    })
}

/// The least change of one limit that lets a drive through: its key, and its old and new value.
fn easing(trials: &[Trial], field: Field, code: Code) -> Option<[Figure; 3]> {
    let brief = trials.first()?.candidate.brief;
    let limit = brief.job.number(field).unwrap_or(brief.tolerance());
    let blocked_by_it_alone = trials.iter().filter(|trial| trial.errors == code);
    let values = blocked_by_it_alone.filter_map(|trial| needed(field, &trial.stages()));
    let nearest =
        values.min_by(|left, right| (left - limit).abs().total_cmp(&(right - limit).abs()))?;
    let quantity = field.quantity()?;
    Some([
        text(field.key()),
        Figure::Number(limit, quantity),
        Figure::Number(nearest, quantity),
    ])
}

pub fn explain(trials: &[Trial]) -> Phrase {
    let easings = LIMITS
        .into_iter()
        .filter_map(|(field, code)| easing(trials, field, code));
    let easings: Vec<[Figure; 3]> = easings.collect();
    if !easings.is_empty() {
        let ways = vec!["{} from {} to {}"; easings.len()].join(", or ");
        let template = format!("No drive fits the limits. One would, if you changed {ways}.");
        return Phrase::new(template, easings.concat());
    }
    let template = if trials.iter().any(|trial| trial.rank.faults.catalogue == 0) {
        "No drive fits, and easing any one limit is not enough. The nearest is shown, with what it \
         breaks."
    } else {
        "No drive here is sound for this duty. The nearest is shown, with what it breaks."
    };
    Phrase::new(template, [])
}
