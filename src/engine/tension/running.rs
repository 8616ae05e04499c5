//! The tension of each span under load, and the loads on the hubs. They are of all belts together,
//! and without the centrifugal part, which the shafts do not feel.

use super::target::{Demand, OUR_RULE, Target, TensionLaw};
use crate::engine::Key;
use crate::engine::drive::arrangement;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::shaft;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::{PerPulley, Point};
use crate::engine::trace::record::{Origin, Place, Record};
use crate::units::significant;

/// A spring or a weight.
#[derive(Debug, Clone, Copy)]
pub struct Spring {
    pub place: usize,
    pub held: f64,
}

impl Spring {
    pub fn of(drive: &Candidate) -> Option<Self> {
        let mut pulleys = drive.brief.job.pulleys.iter().enumerate();
        pulleys.find_map(|(place, pulley)| {
            Some(Self {
                place,
                held: pulley.tension?,
            })
        })
    }
}

pub struct RunningTensions {
    demand: Demand,
    spring: Option<Spring>,
    /// Of each pulley.
    pulls: PerPulley<f64>,
    /// Of each span, above the last one, which is the slackest.
    above_slack: PerPulley<f64>,
    /// The least tension of that last span.
    least_slack: f64,
    /// The pulley that needs it, and its maker's tension for each newton of pull.
    neediest: (usize, f64),
}

impl RunningTensions {
    /// An overloaded drive is tensioned for what it can carry.
    pub fn of(
        layout: &Layout,
        demand: Demand,
        laws: &[(usize, TensionLaw)],
        spring: Option<Spring>,
    ) -> Self {
        let shares = layout
            .pulleys
            .iter()
            .map(|pulley| pulley.power_share.unwrap_or(0.0));
        let pulls: PerPulley<f64> = shares.map(|share| share * demand.pull()).collect();
        let above_slack = (1..=pulls.len())
            .map(|next| pulls[next..].iter().sum())
            .collect();
        let mut running = Self {
            demand,
            spring,
            pulls,
            above_slack,
            least_slack: f64::MIN,
            neediest: (0, 0.0),
        };
        for (place, law) in laws {
            let need = (law.share - 0.5) * running.pulls[*place] - running.own_slack_side(*place);
            if need >= running.least_slack {
                (running.least_slack, running.neediest) = (need, (*place, law.share));
            }
        }
        running.least_slack = running.least_slack.max(0.0);
        running
    }

    /// The driver's slack side is the last span. Any other pulley's is the one that leaves it.
    fn own_slack_side(&self, place: usize) -> f64 {
        if place == 0 {
            0.0
        } else {
            self.above_slack[place]
        }
    }

    fn slack(&self) -> f64 {
        match self.spring {
            Some(spring) => (spring.held - self.above_slack[spring.place]).max(0.0),
            None => self.least_slack,
        }
    }

    fn tensions(&self) -> PerPulley<f64> {
        self.above_slack
            .iter()
            .map(|above| self.slack() + above)
            .collect()
    }

    /// The size of the force on the driver's shaft.
    pub fn driver_load(&self, layout: &Layout) -> f64 {
        let pull = self.pulls[0];
        let half_wrap_sine = (layout.stations[0].wrap.to_radians() / 2.0).sin();
        shaft::resultant_load(self.slack() + pull / 2.0, pull, half_wrap_sine)
    }

    /// The static tension is the mean of the least running tensions, by the spans' lengths.
    pub fn law(
        &self,
        layout: &Layout,
        makers: TensionLaw,
        belts: f64,
        record: &mut Record,
    ) -> TensionLaw {
        let (mut weighted, mut free_length) = (0.0, 0.0);
        for (station, above) in layout.stations.iter().zip(&self.above_slack) {
            weighted += station.span * above;
            free_length += station.span;
        }
        let (mean, pull) = (self.least_slack + weighted / free_length, self.pulls[0]);
        record
            .put(Key::TensionShare, mean / pull / belts)
            .formula_with(|| {
                format!(
                    "{}/({belts}·{})",
                    significant(mean, 5),
                    significant(pull, 5)
                )
            })
            .origin(OUR_RULE)
            .remark(
                "The mean running tension, weighted by the spans' lengths, over the belts and the \
                 driver's pull.",
            );
        let formula = if makers.adds_centrifugal_force {
            "{tension_share}·{effective_pull} + {belt_mass}·{belt_speed}²"
        } else {
            "{tension_share}·{effective_pull}"
        };
        TensionLaw {
            share: mean / pull,
            share_at_capacity: None,
            formula,
            ..makers
        }
    }

    pub fn judge_spring(
        &self,
        drive: &Candidate,
        spring: Spring,
        on_fixed_centres: Option<Target>,
        record: &mut Record,
    ) {
        let Spring { place, held } = spring;
        let name = || arrangement::pulley_names(drive.brief.job).swap_remove(place);
        let least = self.least_slack + self.above_slack[place];
        let most = on_fixed_centres.map_or(f64::MAX, |target| target.most * target.belts);
        let enough = least.ceil();
        record.given(Key::HeldTension, held);
        if held < least - 1e-6 {
            record.add_warning(|| message::SpringTooWeak {
                held,
                pulley: name(),
                enough,
            });
        } else if held > most.max(least) {
            record.add_warning(|| message::SpringTooStrong {
                held,
                pulley: name(),
                enough,
            });
        }
        record.add_note(|| message::HeldBySpring {
            tension: held,
            pulley: name(),
        });
    }

    /// Gives the force on each hub, along x and y.
    pub fn record_hub_loads(&self, layout: &Layout, record: &mut Record) -> Vec<Point> {
        if !record.has_pulley_sheets() {
            return Vec::new();
        }
        self.record_slack(record);
        let (path, tensions) = (layout.path(), self.tensions());
        let mut loads = Vec::new();
        for (place, pulley) in layout.pulleys.iter().enumerate() {
            let load = path.hub_load(place, &tensions);
            record.on_pulley(place, |record| {
                self.record_span(place, pulley.power_share, &tensions, record);
                record_hub_load(load, record);
            });
            loads.push(load);
        }
        loads
    }

    fn record_slack(&self, record: &mut Record) {
        let number = |value: f64| significant(value, 7);
        let entry = record.put(Key::SlackTension, self.slack()).origin(OUR_RULE);
        if self.slack() == 0.0 {
            entry
                .formula("0")
                .remark("A span cannot push, so it is no slacker than this.");
        } else if let Some(spring) = self.spring {
            entry
                .formula_with(|| {
                    format!(
                        "{{held_tension}} − {}",
                        number(self.above_slack[spring.place])
                    )
                })
                .remark_with(|| {
                    format!(
                        "The tension held at pulley {}, less the pulls that follow it.",
                        spring.place + 1
                    )
                });
        } else {
            let (place, share) = self.neediest;
            let [share, pull, above] =
                [share, self.pulls[place], self.own_slack_side(place)].map(number);
            entry.formula_with(|| format!("({share} − 0.5)·{pull} − {above}")).remark_with(|| {
                format!(
                    "The least that leaves pulley {} the slack side it needs: its range's static \
                     tension, less the centrifugal part and half its pull.",
                    place + 1
                )
            });
        }
    }

    fn record_span(&self, place: usize, share: Option<f64>, tensions: &[f64], record: &mut Record) {
        if let Some(share) = share {
            record
                .put(Key::TensionPower, share * self.demand.power)
                .formula_with(|| {
                    format!(
                        "{}·{}",
                        significant(share, 5),
                        significant(self.demand.power, 5)
                    )
                })
                .origin(OUR_RULE)
                .remark("Its part of the power that the drive is tensioned for.");
            record
                .put(Key::EffectivePull, self.pulls[place])
                .derived("1000·{tension_power}/{belt_speed}");
        }
        record.restate(
            Key::TensionBefore,
            tensions[(place + tensions.len() - 1) % tensions.len()],
        );
        let formula = match share {
            None => "{tension_before}",
            Some(_) if place == 0 => "{tension_before} + {effective_pull}",
            Some(_) => "{tension_before} − {effective_pull}",
        };
        record.at(Place::Span(place), |record| {
            record
                .put(Key::SpanTension, tensions[place])
                .derived(formula);
        });
    }
}

fn record_hub_load([x, y]: Point, record: &mut Record) {
    record.put(Key::HubLoad, x.hypot(y)).derived(
        "√({tension_before}² + {span_tension}² − 2·{tension_before}·{span_tension}·cos({wrap}))",
    );
    let entry = record.put(Key::HubDirection, y.atan2(x).to_degrees().rem_euclid(360.0));
    if x.hypot(y) == 0.0 {
        entry.derived("0").remark("There is no load.");
        return;
    }
    let (along, up) = (significant(x, 7), significant(y.abs(), 7));
    let below = if y < 0.0 { "360 − " } else { "" };
    entry
        .formula_with(|| format!("{below}acos({along}/√(({along})² + {up}²))"))
        .origin(Origin::Derived)
        .remark_with(|| format!("Of {x:.0} N along x and {y:.0} N along y."));
}
