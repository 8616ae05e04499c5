//! The centre distance: what to aim at, and the limits on it.

use super::layout::Layout;
use super::pulleys::Pulleys;
use super::travel::Travel;
use crate::engine::drive::candidate::Candidate;
use crate::engine::phrase::{mm, say, text};
use crate::engine::trace::record::{Origin, Outcome, Record};
use crate::engine::{Code, Key, Level};
use crate::job::Field;
use crate::text::listed;

/// Shares of the wanted centre distance by which a stock belt may miss it.
const CENTRE_MISS_NOTE: f64 = 0.05;
pub const CENTRE_MISS_WARNING: f64 = 0.1;
const CENTRE_MISS_ERROR: f64 = 0.3;
/// Our usual centres, as a multiple of D + d.
const USUAL_SPACING: f64 = 1.15;
/// What a tape may be off: this share, and at least so many mm.
const TAPE_SHARE: f64 = 0.01;
const TAPE_ERROR: f64 = 3.0;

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
    match drive.brief.flat_side {
        Some(_) => RecommendedCentres::default(),
        None => drive
            .method()
            .recommend_centres(drive, pulleys.open_belt(), record),
    }
}

/// The centre distance to choose a belt by.
pub fn aim(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> f64 {
    let job = drive.job();
    if let Some(wanted) = job.number(Field::CentreDistance) {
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

/// The centre distance at which the rims touch.
pub fn touching(drive: &Candidate, pulleys: &Pulleys) -> f64 {
    let belt = pulleys.open_belt();
    (belt.small + belt.large) / 2.0 + drive.section.rim_addition().max(0.0)
}

pub fn require_room(drive: &Candidate, pulleys: &Pulleys, record: &mut Record) -> Outcome<()> {
    let touching = touching(drive, pulleys);
    match drive.job().number(Field::CentreDistance) {
        Some(wanted) if wanted <= touching => {
            let phrase = say!(
                "The pulleys touch at centres of {}, so {} is too little. Use more, or smaller \
                 pulleys.",
                mm(touching),
                mm(wanted)
            );
            Err(record.stop(Code::PulleysOverlap, phrase))
        }
        _ => Ok(()),
    }
}

pub fn check(
    drive: &Candidate,
    pulleys: &Pulleys,
    layout: &Layout,
    recommended: RecommendedCentres,
    travel: Travel,
    record: &mut Record,
) {
    let centre = layout.centre_distance();
    check_limits(drive, centre, record);
    check_recommended(drive, centre, recommended, record);
    let Some(stated) = drive.job().number(Field::CentreDistance) else {
        return;
    };
    // An idler takes up belt, so the centres that the length gives are not those on the machine.
    let has_unknown_path = drive.is_installed() && drive.idlers() > 0.0;
    let slack = travel.take_up.unwrap_or(0.0).max(tape_error(centre));
    if drive.fixed.length.is_none() && !drive.is_installed() {
        check_chosen_belt(centre, stated, record);
    } else if (centre - stated).abs() > slack && !has_unknown_path {
        report_mismatch(drive, pulleys, centre, stated, record);
    }
}

pub fn tape_error(centre: f64) -> f64 {
    TAPE_ERROR.max(TAPE_SHARE * centre)
}

fn check_limits(drive: &Candidate, centre: f64, record: &mut Record) {
    if let Some(least) = drive.job().number(Field::MinCentreDistance)
        && centre < least - 1e-6
    {
        let phrase = say!(
            "The centres are {}, below your limit of {}. Use a longer belt.",
            mm(centre),
            mm(least)
        );
        record.error(Code::MinCentre, phrase);
    }
    if let Some(most) = drive.job().number(Field::MaxCentreDistance)
        && centre > most + 1e-6
    {
        let phrase = say!(
            "The centres are {}, above your limit of {}. Use a shorter belt, or smaller pulleys.",
            mm(centre),
            mm(most)
        );
        record.error(Code::MaxCentre, phrase);
    }
}

fn check_recommended(
    drive: &Candidate,
    centre: f64,
    recommended: RecommendedCentres,
    record: &mut Record,
) {
    if let Some(least) = recommended.least
        && centre < least
    {
        let phrase = say!(
            "The centres of {} are below the recommended {}. A longer belt wraps more and lasts \
             longer.",
            mm(centre),
            mm(least)
        );
        record.find(drive.advice_level(), Code::CentreDistance, phrase);
    } else if let Some(most) = recommended.most
        && centre > most
    {
        let phrase = say!(
            "The centres of {} are above the recommended {}. Long spans may flap.",
            mm(centre),
            mm(most)
        );
        record.note(Code::CentreDistance, phrase);
    }
}

fn check_chosen_belt(centre: f64, wanted: f64, record: &mut Record) {
    let misses_by = |share: f64| (centre - wanted).abs() > share * wanted;
    let level = if misses_by(CENTRE_MISS_ERROR) {
        Level::Error
    } else if misses_by(CENTRE_MISS_WARNING) {
        Level::Warning
    } else if misses_by(CENTRE_MISS_NOTE) {
        Level::Note
    } else {
        return;
    };
    let phrase = say!(
        "The nearest stock belt gives centres of {}, not the {} wanted. Try another section.",
        mm(centre),
        mm(wanted)
    );
    record.find(level, Code::CentreMissed, phrase);
}

fn report_mismatch(
    drive: &Candidate,
    pulleys: &Pulleys,
    centre: f64,
    stated: f64,
    record: &mut Record,
) {
    let is_far = (centre - stated).abs() > CENTRE_MISS_WARNING * stated;
    let level = if drive.is_installed() || is_far {
        Level::Warning
    } else {
        Level::Note
    };
    let template = if drive.is_installed() {
        "This belt gives centres of {}, but {} were measured. Check the code, the pulleys and the \
         tape: {} would fit."
    } else {
        "This belt gives centres of {}, not the {} given. Nearest to those: {}."
    };
    let fitting = || {
        let near = drive.stock_around(pulleys.open_belt().length(stated), 1);
        listed(near.iter().map(|stock| drive.name_of(stock.length)), "or")
    };
    let phrase = say!(template, mm(centre), mm(stated), text(fitting()));
    record.find(level, Code::CentreMismatch, phrase);
}
