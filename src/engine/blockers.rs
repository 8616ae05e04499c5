//! When nothing fits: which of the job's limits is in the way, and how far it would have to give.

use super::choose::Trial;
use super::finding::{Figure, Phrase, text};
use super::sheet::{Detail, Sheet};
use super::{Code, Key};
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
fn needed(field: Field, sheet: &Sheet) -> Option<f64> {
    Some(match field {
        Field::MaxDiameter => sheet
            .get(Key::DriverDiameter)?
            .max(sheet.get(Key::DrivenDiameter)?)
            .ceil(),
        Field::MaxWidth => sheet.get(Key::FaceWidth)?.ceil(),
        Field::MinCentreDistance => sheet.get(Key::Centre)?.floor(),
        Field::SpeedTolerance => (10.0 * sheet.get(Key::SpeedError)?.abs()).ceil() / 10.0,
        _ => sheet.get(Key::Centre)?.ceil(),
    })
}

pub fn explain(trials: &[Trial]) -> Phrase {
    let mut figures: Vec<Figure> = Vec::new();
    for (field, code) in LIMITS {
        let only_this = trials.iter().filter(|trial| trial.errors == code.bit());
        let values = only_this.filter_map(|trial| {
            let limit = trial
                .candidate
                .brief
                .job
                .number(field)
                .unwrap_or(trial.candidate.brief.tolerance());
            Some((
                limit,
                needed(field, &trial.candidate.calculate(trial.parts, Detail::Rank))?,
            ))
        });
        let least = values.min_by(|left, right| {
            (left.1 - left.0)
                .abs()
                .total_cmp(&(right.1 - right.0).abs())
        });
        if let Some(((limit, value), quantity)) = least.zip(field.quantity()) {
            figures.extend([
                text(field.key()),
                Figure::Number(limit, quantity),
                Figure::Number(value, quantity),
            ]);
        }
    }
    if !figures.is_empty() {
        let ways = vec!["{} from {} to {}"; figures.len() / 3].join(", or ");
        return Phrase::new(
            format!("No drive fits the limits. One would, if you changed {ways}."),
            figures,
        );
    }
    if trials.iter().any(|trial| trial.rank.faults.catalogue == 0) {
        Phrase::new(
            "No drive fits, and easing any one limit is not enough. The nearest is shown, with \
             what it breaks.",
            [],
        )
    } else {
        Phrase::new(
            "No drive here is sound for this duty. The nearest is shown, with what it breaks.",
            [],
        )
    }
}
