//! The tension of each span under load, for one way round. Tensions are N, of all belts together,
//! and without the centrifugal part, which the shafts do not feel.

use super::spring::Spring;
use super::target::{Demand, OUR_RULE, TensionLaw};
use crate::catalogue::{Family, common};
use crate::engine::Key;
use crate::engine::formulas::shaft;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::PerPulley;
use crate::engine::geometry::rotation::Way;
use crate::engine::trace::record::Record;
use crate::units::significant;

#[derive(Clone)]
pub struct RunningTensions {
    pub demand: Demand,
    pub way: Way,
    spring: Option<Spring>,
    /// The effective pull at each pulley.
    pub pulls: PerPulley<f64>,
    /// How much each span's tension is above that of the slackest span.
    above_slack: PerPulley<f64>,
    /// The mean of those, by the spans' lengths.
    mean_above_slack: f64,
    /// The least tension of the slackest span.
    least_slack: f64,
    /// The pulley that needs it, and its maker's tension for each newton of pull.
    neediest: (usize, f64),
    /// How much more the belt is set to, for the sake of the other way round.
    surplus: f64,
}

impl RunningTensions {
    /// `laws` are the makers', for the pulleys that they rate.
    pub fn of(layout: &Layout, way: Way, demand: Demand, laws: &[(usize, TensionLaw)]) -> Self {
        let shares = layout
            .pulleys
            .iter()
            .map(|pulley| pulley.power_share.unwrap_or(0.0));
        let pulls: PerPulley<f64> = shares.map(|share| share * demand.pull()).collect();
        let mut above_slack = PerPulley::new();
        let (mut weighted, mut free_length) = (0.0, 0.0);
        for (span, station) in layout.stations.iter().enumerate() {
            let above: f64 = match way {
                Way::AsListed => pulls[span + 1..].iter().sum(),
                Way::Reversed => pulls[1..=span].iter().sum(),
            };
            above_slack.push(above);
            weighted += station.span * above;
            free_length += station.span;
        }
        let mut running = Self {
            demand,
            way,
            spring: None,
            pulls,
            above_slack,
            mean_above_slack: weighted / free_length,
            least_slack: f64::MIN,
            neediest: (0, 0.0),
            surplus: 0.0,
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

    /// Fixed centres tighten a belt as it pulls. A spring does not, so statics must be met as well.
    pub fn held_by(mut self, spring: Spring, layout: &Layout, family: Family) -> Self {
        let rules = &common::get().tension;
        for (place, _) in layout.pulleys.loaded() {
            let tight_over_slack = match family {
                Family::Timing => rules.timing_tension_ratio,
                Family::V | Family::Ribbed => {
                    (rules.grip * layout.stations[place].wrap.to_radians()).exp()
                }
            };
            let need = self.pulls[place] / (tight_over_slack - 1.0) - self.own_slack_side(place);
            self.least_slack = self.least_slack.max(need);
        }
        self.spring = Some(spring);
        self
    }

    /// How far the span that runs onto a pulley is above the slackest.
    pub fn pull_at(&self, place: usize) -> f64 {
        let spans = self.above_slack.len();
        match self.way {
            Way::AsListed => self.above_slack[place],
            Way::Reversed => self.above_slack[(place + spans - 1) % spans],
        }
    }

    /// The driver's slack side is the slackest span. Any other pulley's is the one that runs onto it.
    fn own_slack_side(&self, place: usize) -> f64 {
        if place == 0 { 0.0 } else { self.pull_at(place) }
    }

    /// What the spring must hold, or on fixed centres the tension at rest.
    pub fn need(&self) -> f64 {
        match self.spring {
            Some(spring) => self.least_slack + self.pull_at(spring.place),
            None => self.least_slack + self.mean_above_slack,
        }
    }

    /// For a belt that is set tighter than this way round needs.
    pub fn set_to(&mut self, at_rest: f64) {
        self.surplus = at_rest - self.need();
    }

    fn slack(&self) -> f64 {
        match self.spring {
            Some(spring) => (spring.held - self.pull_at(spring.place)).max(0.0),
            None => self.least_slack + self.surplus,
        }
    }

    pub fn tensions(&self) -> PerPulley<f64> {
        self.above_slack
            .iter()
            .map(|above| self.slack() + above)
            .collect()
    }

    /// The size of the force on the driver's shaft.
    pub fn driver_load(&self, layout: &Layout) -> f64 {
        let pull = self.pulls[0];
        shaft::resultant_load(self.slack() + pull / 2.0, pull, layout.half_arc_sine())
    }

    /// The static tension is the mean of the least running tensions, by the spans' lengths.
    pub fn law(&self, makers: TensionLaw, belts: f64, record: &mut Record) -> TensionLaw {
        let (mean, pull) = (self.least_slack + self.mean_above_slack, self.pulls[0]);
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

    pub fn record_slack(&self, record: &mut Record) {
        let number = |value: f64| significant(value, 7);
        let entry = record.put(Key::SlackTension, self.slack()).origin(OUR_RULE);
        if self.slack() == 0.0 {
            entry
                .formula("0")
                .remark("A span cannot push, so it is no slacker than this.");
        } else if let Some(spring) = self.spring {
            entry
                .formula_with(|| {
                    format!("{{held_tension}} − {}", number(self.pull_at(spring.place)))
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
}
