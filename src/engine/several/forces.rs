//! The tensions round a layout, the loads on its hubs, and the span to measure. Forces are N.

use super::name_of;
use super::sizing::{Rated, Sized};
use super::stations::Worksheet;
use crate::engine::capacity::sizing::Dimensioned;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::{motion, tension};
use crate::engine::geometry::path::Path;
use crate::engine::phrase::{newtons, say, text};
use crate::engine::tension::reading;
use crate::engine::tension::setting::{self, Strand, TestSpan};
use crate::engine::tension::target::{Demand, OUR_RULE, Target, TensionLaw};
use crate::engine::tension::tensioning::{self, Tensioning};
use crate::engine::trace::record::{Detail, Origin, Record};
use crate::engine::{Code, Key, Place};
use crate::job::Field;

/// A spring or a weight.
#[derive(Clone, Copy)]
struct Spring {
    place: usize,
    held: f64,
}

impl Spring {
    fn of(drive: &Candidate) -> Option<Self> {
        let mut pulleys = drive.job().pulleys.iter().enumerate();
        pulleys.find_map(|(place, pulley)| {
            let held = pulley.tension?;
            Some(Self { place, held })
        })
    }
}

/// The running tensions, of all belts together and without the centrifugal part.
struct Round {
    demand: Demand,
    /// Of each pulley.
    pulls: Vec<f64>,
    /// Of each span, above the last one, which is the slackest.
    above_slack: Vec<f64>,
    /// The least tension of that last span, and the pulley that needs it.
    least_slack: f64,
    neediest: usize,
}

pub fn work_out(
    drive: &Candidate,
    path: &Path,
    sheet: &mut Worksheet,
    rated: Option<&Rated>,
    record: &mut Record,
) -> Tensioning {
    let fitted = rated.and_then(|rated| rated.belts);
    let amount = fitted.map(|belts| belts.amount).or(drive.fixed.amount);
    let belts = amount.map_or(1.0, |amount| amount.belts());
    let belt_mass = tensioning::belt_mass(drive, sheet.layout.length, amount, record);
    let strand = Strand::of(drive, amount, belt_mass);
    let spring = Spring::of(drive);
    let mut target = None;
    if let Some((rated, round)) =
        rated.and_then(|rated| Some((rated, Round::of(drive, sheet, rated)?)))
    {
        let slack = round.slack(spring, record);
        round.record_tensions(path, sheet, slack);
        let target_in = |record: &mut Record| round.target(drive, path, rated, belt_mass, record);
        match spring {
            None => target = target_in(record),
            Some(spring) => {
                let on_fixed_centres = target_in(&mut Record::new(Detail::Rank));
                round.judge_spring(drive, spring, on_fixed_centres, record);
            }
        }
    }
    let at_rest = match spring {
        Some(spring) => Some(spring.held / belts),
        None => target.map(|target| target.run_in),
    };
    record_spans(sheet, at_rest, strand);
    let span = test_span(drive, path, record);
    setting::record_settings(Some(span), target, strand, record);
    Tensioning {
        belt_mass,
        target,
        shaft_load: sheet.columns[0].hub_load.map(|[x, y]| x.hypot(y)),
        span: Some(span),
        reading: reading::judge(drive, span, target, strand, record),
    }
}

impl Round {
    /// An overloaded drive is tensioned for what it can carry.
    fn of(drive: &Candidate, sheet: &Worksheet, rated: &Rated) -> Option<Self> {
        let first = rated.sized.first()?;
        let whole = Dimensioned {
            sizing: Ok(rated.decided?.sizing),
            ..first.dimensioned
        };
        let demand = Demand::of(drive, &first.contact, &rated.loads, &whole)?;
        let pull =
            |share: f64| motion::effective_pull(share * demand.power, first.contact.belt_speed);
        let shares = sheet.columns.iter().map(|column| column.share);
        let pulls: Vec<f64> = shares.map(|share| share.map_or(0.0, pull)).collect();
        let above_slack: Vec<f64> = (1..=pulls.len())
            .map(|next| pulls[next..].iter().sum())
            .collect();
        // The driver's slack side is the last span; any other pulley's is the one that leaves it.
        let need = |one: &Sized| {
            let own_side = if one.place == 0 {
                0.0
            } else {
                above_slack[one.place]
            };
            Some((
                (one.law?.share - 0.5) * pulls[one.place] - own_side,
                one.place,
            ))
        };
        let needs: Vec<(f64, usize)> = rated.sized.iter().map(need).collect::<Option<_>>()?;
        let (least_slack, neediest) = needs
            .into_iter()
            .max_by(|left, right| left.0.total_cmp(&right.0))?;
        Some(Self {
            demand,
            pulls,
            above_slack,
            least_slack: least_slack.max(0.0),
            neediest,
        })
    }

    fn slack(&self, spring: Option<Spring>, record: &mut Record) -> f64 {
        let slack = spring.map_or(self.least_slack, |spring| {
            (spring.held - self.above_slack[spring.place]).max(0.0)
        });
        record
            .put(Key::SlackTension, slack)
            .origin(OUR_RULE)
            .remark_with(|| match spring {
                Some(spring) => format!("From the tension held at pulley {}.", spring.place + 1),
                None => format!(
                    "The least that leaves pulley {} the slack side it needs: its range's static \
                     tension, less the centrifugal part and half its pull.",
                    self.neediest + 1
                ),
            });
        slack
    }

    fn record_tensions(&self, path: &Path, sheet: &mut Worksheet, slack: f64) {
        let tensions: Vec<f64> = self.above_slack.iter().map(|above| slack + above).collect();
        for (place, column) in sheet.columns.iter_mut().enumerate() {
            let [x, y] = path.hub_load(place, &tensions);
            column.hub_load = Some([x, y]);
            let record = &mut column.record;
            if let Some(share) = column.share {
                record
                    .put(Key::TensionPower, share * self.demand.power)
                    .origin(OUR_RULE)
                    .remark("Its part of the power that the drive is tensioned for.");
                record
                    .put(Key::EffectivePull, self.pulls[place])
                    .derived("1000·{tension_power}/{belt_speed}");
            }
            let before = tensions[(place + tensions.len() - 1) % tensions.len()];
            record.restate(Key::TensionBefore, before);
            let formula = match column.share {
                None => "{tension_before}",
                Some(_) if place == 0 => "{tension_before} + {effective_pull}",
                Some(_) => "{tension_before} − {effective_pull}",
            };
            record.at(Place::Span(place), |record| {
                record
                    .put(Key::SpanTension, tensions[place])
                    .derived(formula);
            });
            record.at(Place::Pulley(place), |record| {
                record.put(Key::HubLoad, x.hypot(y)).derived(
                    "√({tension_before}² + {span_tension}² − \
                     2·{tension_before}·{span_tension}·cos({wrap}))",
                );
                record
                    .put(Key::HubDirection, y.atan2(x).to_degrees().rem_euclid(360.0))
                    .origin(Origin::Derived)
                    .remark_with(|| format!("Of {x:.0} N along x and {y:.0} N along y."));
            });
        }
    }

    /// The static tension is the mean of the least running tensions, by the spans' lengths.
    fn target(
        &self,
        drive: &Candidate,
        path: &Path,
        rated: &Rated,
        belt_mass: Option<f64>,
        record: &mut Record,
    ) -> Option<Target> {
        let (law, belts) = (rated.sized.first()?.law?, rated.belts?.amount.belts());
        let lengths = || path.spans.iter().map(|span| span.length);
        let weighted = lengths()
            .zip(&self.above_slack)
            .map(|(length, above)| length * above);
        let mean = self.least_slack + weighted.sum::<f64>() / lengths().sum::<f64>();
        let share = mean / self.pulls[0];
        record
            .put(Key::TensionShare, share / belts)
            .formula_with(|| format!("{mean:.2}/({belts}·{:.2})", self.pulls[0]))
            .origin(OUR_RULE)
            .remark(
                "The mean running tension, weighted by the spans' lengths, over the belts and the \
                 driver's pull.",
            );
        let formula = match law.adds_centrifugal_force {
            true => "{tension_share}·{effective_pull} + {belt_mass}·{belt_speed}²",
            false => "{tension_share}·{effective_pull}",
        };
        let of_layout = TensionLaw {
            share,
            share_at_capacity: None,
            formula,
            ..law
        };
        Target::work_out(drive, of_layout, self.demand, belts, belt_mass, record)
    }

    fn judge_spring(
        &self,
        drive: &Candidate,
        Spring { place, held }: Spring,
        on_fixed_centres: Option<Target>,
        record: &mut Record,
    ) {
        let name = || text(name_of(&drive.job().pulleys, place));
        let enough = self.least_slack + self.above_slack[place];
        let most = on_fixed_centres.map_or(f64::MAX, |target| target.most * target.belts);
        let would_do = |fault: &'static str| {
            say!(
                "The tension of {} at {} is {}. {} would do.",
                newtons(held),
                name(),
                text(fault),
                newtons(enough.ceil())
            )()
        };
        if held < enough - 1e-6 {
            record.warn(Code::TensionLow, || would_do("too little for the load"));
        } else if held > most.max(enough) {
            record.warn(Code::TensionHigh, || {
                would_do("more than these belts should have")
            });
        }
        let phrase = say!(
            "The tension is held at {} by {}, and is not set by hand.",
            newtons(held),
            name()
        );
        record.note(Code::Path, phrase);
    }
}

/// `at_rest` is the tension of one belt, which is then the same in every span.
fn record_spans(sheet: &mut Worksheet, at_rest: Option<f64>, strand: Strand) {
    for (place, column) in sheet.columns.iter_mut().enumerate() {
        let span = TestSpan {
            length: sheet.layout.spans[place].length,
            key: Key::Span,
            place: Place::Span(place),
        };
        setting::record_settings(Some(span), None, strand, &mut column.record);
        let Some((at_rest, mass)) = at_rest.zip(strand.mass) else {
            continue;
        };
        column.record.restate(Key::StaticTension, at_rest);
        column.record.restate(Key::BeltMass, mass);
        column.record.at(span.place, |record| {
            record
                .put(
                    Key::Frequency,
                    tension::span_frequency(at_rest, mass, span.length),
                )
                .derived("√({static_tension}/(4·{belt_mass}·({span}/1000)²))");
        });
    }
}

/// The one that the job names, or else the longest, on which a reading is surest.
fn test_span(drive: &Candidate, path: &Path, record: &mut Record) -> TestSpan {
    let (job, spans) = (drive.job(), &path.spans);
    let by_length =
        |left: &usize, right: &usize| spans[*left].length.total_cmp(&spans[*right].length);
    let longest = (0..spans.len()).rev().max_by(by_length).unwrap_or(0);
    let named = job.number(Field::ReadingSpan);
    let place = named.map_or(longest, |number| number as usize - 1);
    let calculated = TestSpan {
        length: spans[place].length,
        key: Key::Span,
        place: Place::Span(place),
    };
    record
        .put(Key::Span, calculated.length)
        .origin(Origin::Derived)
        .remark_with(|| format!("The span that leaves pulley {}.", place + 1));
    if let Some(length) = job.number(Field::MeasuredSpan) {
        record.given(Key::MeasuredSpan, length);
        return TestSpan {
            length,
            key: Key::MeasuredSpan,
            ..calculated
        };
    }
    let end = |pulley: usize| text(name_of(&job.pulleys, pulley % spans.len()));
    let has_reading = job.has_any(&[Field::MeasuredFrequency, Field::MeasuredForce]);
    if has_reading && named.is_none() && spans.len() > 2 {
        let phrase = say!(
            "The reading is taken to be on the span from {} to {}. Say which it was, with \
             reading_span.",
            end(place),
            end(place + 1)
        );
        record.warn(Code::SpanUnknown, phrase);
    } else if Spring::of(drive).is_none() {
        let phrase = say!(
            "Measure on the span from {} to {}.",
            end(place),
            end(place + 1)
        );
        record.note(Code::Path, phrase);
    }
    calculated
}
