//! The tensions round a layout, the loads on its hubs, and the span to measure. Forces are N.

use super::stations::Sized;
use super::{Laid, name_of};
use crate::catalogue::Amount;
use crate::engine::candidate::Candidate;
use crate::engine::formulas::{motion, tension};
use crate::engine::phrase::{newtons, say, text};
use crate::engine::record::{Origin, Record};
use crate::engine::stage::loads::Loads;
use crate::engine::stage::reading;
use crate::engine::stage::setting::{self, Strand, TestSpan};
use crate::engine::stage::sizing::Dimensioned;
use crate::engine::stage::target::{Demand, OUR_RULE, Target, TensionLaw};
use crate::engine::stage::tensioning::{self, Tensioning};
use crate::engine::{Code, Key, Place};
use crate::job::Field;

pub(super) fn work_out(
    drive: &Candidate,
    laid: &mut Laid,
    sized: &[Sized],
    loads: Option<Loads>,
    record: &mut Record,
) {
    let belts = sized
        .first()
        .and_then(|pulley| pulley.dimensioned.belts.ok());
    let amount = belts.map(|belts| belts.amount).or(drive.given.amount);
    let belt_mass = tensioning::belt_mass(drive, laid.path.length, amount, record);
    let strand = Strand::of(drive, amount, belt_mass);
    let target =
        loads.and_then(|loads| target(drive, laid, sized, loads, amount?, belt_mass, record));
    for (station, span) in laid.stations.iter_mut().zip(&laid.path.spans) {
        station.span_frequency = target
            .zip(strand.mass)
            .map(|(target, mass)| tension::span_frequency(target.run_in, mass, span.length));
    }
    let span = test_span(drive, laid, record);
    setting::record_settings(Some(span), target, strand, record);
    let reading = reading::judge(drive, span, target, strand, record);
    laid.tensioning = Some(Tensioning {
        belt_mass,
        target,
        shaft_load: None,
        span: Some(span),
        reading,
    });
}

/// The one that the job names, or else the longest, on which a reading is surest.
fn test_span(drive: &Candidate, laid: &Laid, record: &mut Record) -> TestSpan {
    let (job, spans) = (drive.job(), &laid.path.spans);
    let longest = (0..spans.len())
        .rev()
        .max_by(|left, right| spans[*left].length.total_cmp(&spans[*right].length))
        .unwrap_or(0);
    let place = job
        .number(Field::ReadingSpan)
        .map_or(longest, |number| number as usize - 1);
    record
        .put(Key::Span, spans[place].length)
        .origin(Origin::Derived)
        .remark_with(|| format!("The span that leaves pulley {}.", place + 1));
    if let Some(measured) = job.number(Field::MeasuredSpan) {
        record.given(Key::MeasuredSpan, measured);
        return TestSpan {
            length: measured,
            key: Key::MeasuredSpan,
            place: Place::Span(place),
        };
    }
    let [from, to] =
        [place, (place + 1) % spans.len()].map(|pulley| text(name_of(&job.pulleys, pulley)));
    let is_assumed = job.has_any(&[Field::MeasuredFrequency, Field::MeasuredForce])
        && !job.has(Field::ReadingSpan)
        && spans.len() > 2;
    match is_assumed {
        true => record.warn(
            Code::SpanUnknown,
            say!(
                "The reading is taken to be on the span from {} to {}. Say which it was, with \
                 reading_span.",
                from,
                to
            ),
        ),
        false => record.note(
            Code::Path,
            say!("Measure on the span from {} to {}.", from, to),
        ),
    }
    TestSpan {
        length: spans[place].length,
        key: Key::Span,
        place: Place::Span(place),
    }
}

fn target(
    drive: &Candidate,
    laid: &mut Laid,
    sized: &[Sized],
    loads: Loads,
    amount: Amount,
    mass: Option<f64>,
    record: &mut Record,
) -> Option<Target> {
    let (first, sizing) = (sized.first()?, laid.sizing?);
    let demand = Demand::of(
        drive,
        &first.contact,
        &loads,
        &Dimensioned {
            sizing: Ok(sizing),
            ..first.dimensioned
        },
    )?;
    // An overloaded drive is tensioned for what it can carry.
    let scale = demand.power / loads.power?;
    let pulls: Vec<f64> = laid
        .stations
        .iter()
        .map(|station| {
            motion::effective_pull(
                scale * station.power.unwrap_or(0.0),
                first.contact.belt_speed,
            )
        })
        .collect();
    let above_slack: Vec<f64> = (0..pulls.len())
        .map(|span| pulls[span + 1..].iter().sum())
        .collect();
    let slack_needed = |pulley: &Sized| {
        Some(
            (pulley.law?.share - 0.5) * pulls[pulley.place]
                - if pulley.place == 0 {
                    0.0
                } else {
                    above_slack[pulley.place]
                },
        )
    };
    let least = sized
        .iter()
        .map(slack_needed)
        .try_fold(0.0, |most: f64, needed| Some(most.max(needed?)))?;
    let pulleys = &drive.job().pulleys;
    let spring = pulleys
        .iter()
        .enumerate()
        .find_map(|(place, pulley)| Some((place, pulley.tension?)));
    let slack = spring.map_or(least, |(place, held)| held - above_slack[place]);
    if let Some((place, held)) = spring.filter(|_| slack < least - 1e-6) {
        let phrase = say!(
            "The tension of {} at {} is too little for the load. {} would do.",
            newtons(held),
            text(name_of(pulleys, place)),
            newtons((least + above_slack[place]).ceil())
        );
        record.warn(Code::TensionLow, phrase);
    }
    let tensions: Vec<f64> = above_slack
        .iter()
        .map(|above| (slack + above).max(0.0))
        .collect();
    for (place, station) in laid.stations.iter_mut().enumerate() {
        (station.span_tension, station.hub_load) = (
            Some(tensions[place]),
            Some(laid.path.hub_load(place, &tensions)),
        );
    }
    if let Some((place, held)) = spring {
        record.note(
            Code::Path,
            say!(
                "The tension is held at {} by {}, and is not set by hand.",
                newtons(held),
                text(name_of(pulleys, place))
            ),
        );
        return None;
    }
    let lengths = || laid.path.spans.iter().map(|span| span.length);
    let share = lengths()
        .zip(&tensions)
        .map(|(length, tension)| length * tension)
        .sum::<f64>()
        / lengths().sum::<f64>()
        / pulls[0];
    record
        .put(
            Key::EffectivePull,
            motion::effective_pull(loads.power?, first.contact.belt_speed),
        )
        .derived("1000·{power}/{belt_speed}");
    record
        .put(Key::TensionShare, share / amount.belts())
        .origin(OUR_RULE)
        .remark(
            "The least running tensions that give each pulley its range's slack side, averaged by \
             span length, for one belt and each newton of pull.",
        );
    let law = first.law?;
    let formula = if law.adds_centrifugal_force {
        "{tension_share}·{effective_pull} + {belt_mass}·{belt_speed}²"
    } else {
        "{tension_share}·{effective_pull}"
    };
    Target::work_out(
        drive,
        TensionLaw {
            share,
            share_at_capacity: None,
            formula,
            ..law
        },
        demand,
        amount.belts(),
        mass,
        record,
    )
}
