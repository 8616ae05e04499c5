//! When nothing fits: which of the job's limits is in the way, and how far it would have to give.

use super::Trial;
use crate::engine::Code;
use crate::engine::findings::message;
use crate::engine::trace::record::Record;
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
fn needed(field: Field, trial: &Trial) -> Option<f64> {
    let stages = trial.stages();
    Some(match field {
        Field::MaxDiameter => stages.pulleys?.largest_room(trial.candidate.section).ceil(),
        Field::MaxCentreDistance => stages.layout?.longest_centres().ceil(),
        Field::MaxWidth => stages.belts()?.face_width.ceil(),
        Field::MinCentreDistance => stages.centre_distance()?.floor(),
        Field::SpeedTolerance => (10.0 * stages.speeds?.error?.abs()).ceil() / 10.0,
        _ => stages.centre_distance()?.ceil(),
    })
}

/// The least change of one limit that lets a drive through: its key, and its old and new value.
fn easing(trials: &[Trial], field: Field, code: Code) -> Option<(Field, f64, f64)> {
    let brief = trials.first()?.candidate.brief;
    let limit = match field {
        Field::SpeedTolerance => brief.job.number(field).unwrap_or(brief.tolerance()),
        _ => brief.job.number(field)?,
    };
    let blocked_by_it_alone = trials.iter().filter(|trial| trial.errors == code);
    let values = blocked_by_it_alone.filter_map(|trial| needed(field, trial));
    let nearest =
        values.min_by(|left, right| (left - limit).abs().total_cmp(&(right - limit).abs()))?;
    Some((field, limit, nearest))
}

pub fn explain(trials: &[Trial], record: &mut Record) {
    let easings = LIMITS
        .into_iter()
        .filter_map(|(field, code)| easing(trials, field, code));
    let easings = Vec::from_iter(easings);
    if !easings.is_empty() {
        record.add_error(|| message::NoDriveWithinLimits { easings });
    } else if trials.iter().any(|trial| trial.rank.faults.catalogue == 0) {
        record.add_error(|| message::NoDriveByOneEasing);
    } else {
        record.add_error(|| message::NoSoundDrive);
    }
}
