//! The range of tension to set, in N for one span of one belt.
//!
//! The makers' formulas are for a drive that was sized for its load. They would ruin an overloaded
//! belt, and leave a lightly loaded one no reserve, so the belts' capacity bounds them at both
//! ends. The makers' chart may raise the upper end, and a small motor's shaft may lower it.

use super::limits::Limits;
use crate::catalogue::tension_charts::ChartTension;
use crate::catalogue::{Family, common};
use crate::engine::capacity::rated_pulleys::RatedPulley;
use crate::engine::capacity::sizing::Sizing;
use crate::engine::drive::candidate::Candidate;
use crate::engine::findings::message;
use crate::engine::formulas::{motion, tension};
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Origin, Record};
use crate::engine::{Key, Side};
use crate::job::Field;
use crate::units::significant;

/// A drive whose capacity is over so many times its power is lightly loaded.
const LIGHT_LOAD: f64 = 2.0;
pub const OUR_RULE: Origin = Origin::Elsewhere("Beltwright's own rule, not the maker's");

/// How a maker's static tension follows from the effective pull.
#[derive(Debug, Clone, Copy)]
pub struct TensionLaw {
    /// The tension of one span, all belts together, for each newton of pull.
    pub share: f64,
    /// The same at the belts' capacity, where that is in a heavier class of load.
    pub share_at_capacity: Option<f64>,
    pub adds_centrifugal_force: bool,
    /// The formula for the trace. It names the operand `power` or `effective_pull`.
    pub formula: &'static str,
    pub running_load: RunningLoad,
}

/// Multiples of a maker's base tension. A `TensionLaw`'s share has `run_in` in it already.
#[derive(Debug, Clone, Copy)]
pub struct Bedding {
    pub run_in: f64,
    pub new_belt: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub enum RunningLoad {
    /// ContiTech's: the pull times this tension factor.
    ByFactor(f64),
    /// The resultant of the tight and the slack span.
    Resultant,
}

/// Which power the tension rests on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Power,
    /// The power, which is far below the capacity.
    LightLoad,
    /// The capacity, which is below the power.
    Overload,
    /// The capacity, as a ceiling and not as a target.
    PowerUnknown,
    /// The power, with no rating to say that the belts can take it.
    Unrated,
    /// The most that an unrated drive could carry, which is below the power.
    Bound,
    /// What the starting torque would give at full speed, which is more than the power.
    Start,
    /// The power, whatever the belts can carry: a spring holds the tension.
    Spring,
}

/// What sets the upper end of the range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UpperEnd {
    /// A fixed multiple of the target.
    Usual,
    Capacity,
    Chart,
    ChartForNewBelts,
    Motor,
}

/// The power to tension for. Powers are kW.
#[derive(Debug, Clone, Copy)]
pub struct Demand {
    pub basis: Basis,
    pub power: f64,
    pub capacity: Option<f64>,
    belt_speed: f64,
}

impl Demand {
    pub fn of(drive: &Candidate, layout: &Layout, sizing: &Sizing) -> Option<Self> {
        let running = Self::while_running(drive, sizing)?;
        if drive.section.family() == Family::Timing
            && let Some(torque) = drive.job().number(Field::StartingTorque)
        {
            let power = 2.0 * torque / layout.pulleys[Side::Driver].diameter * running.belt_speed;
            if power > running.power.max(sizing.loads.power.unwrap_or(0.0)) {
                return Some(Self {
                    basis: Basis::Start,
                    power,
                    ..running
                });
            }
        }
        Some(running)
    }

    /// The spans' tensions follow from the powers and the spring, and need no rating.
    pub fn on_spring(sizing: &Sizing) -> Option<Self> {
        Some(Self {
            basis: Basis::Spring,
            power: sizing.loads.power?,
            capacity: sizing.capacity_power(),
            belt_speed: sizing.deciding.contact.belt_speed,
        })
    }

    fn while_running(drive: &Candidate, sizing: &Sizing) -> Option<Self> {
        let capacity = sizing.capacity_power();
        let (basis, power) = match (sizing.loads.power, capacity) {
            (Some(power), Some(capacity)) if power > capacity => (Basis::Overload, capacity),
            (Some(power), Some(capacity)) if capacity > LIGHT_LOAD * power => {
                (Basis::LightLoad, power)
            }
            (Some(power), Some(_)) => (Basis::Power, power),
            (None, Some(capacity)) => (Basis::PowerUnknown, capacity),
            // Another kind of belt's formula is no ground for a tension.
            (Some(_), None) if drive.section.is_unrated() => return None,
            (Some(power), None) => match capacity_bound(drive, sizing) {
                Some(bound) if bound < power => (Basis::Bound, bound),
                _ => (Basis::Unrated, power),
            },
            (None, None) => return None,
        };
        Some(Self {
            basis,
            power,
            capacity,
            belt_speed: sizing.deciding.contact.belt_speed,
        })
    }

    pub fn pull(self) -> f64 {
        motion::effective_pull(self.power, self.belt_speed)
    }

    /// A maker's formula, with this power in it.
    pub fn restate(self, formula: &str) -> String {
        match self.basis {
            Basis::Power | Basis::LightLoad | Basis::Unrated | Basis::Spring => formula.to_owned(),
            Basis::Overload | Basis::PowerUnknown | Basis::Bound | Basis::Start => {
                at_power(formula, "{tension_power}")
            }
        }
    }

    fn record_power(self, drive: &Candidate, record: &mut Record) {
        let entry = record.put(Key::TensionPower, self.power).origin(OUR_RULE);
        match self.basis {
            Basis::Power | Basis::LightLoad | Basis::Unrated | Basis::Spring => {
                entry.derived("{power}")
            }
            Basis::Start => {
                let torque = drive
                    .job()
                    .number(Field::StartingTorque)
                    .unwrap_or_default();
                entry
                    .formula_with(|| format!("2·{torque}/{{driver_diameter}}·{{belt_speed}}"))
                    .remark("The pull of the starting torque, at the belt's full speed.")
            }
            Basis::Overload => entry
                .formula("{capacity}")
                .remark("The belts cannot carry {power}, and more tension would only ruin them."),
            Basis::PowerUnknown => entry
                .formula("{capacity}")
                .remark("The power is not known."),
            Basis::Bound => entry.remark(
                "What these belts would carry with full wrap, and on a pulley large enough to be \
                 rated.",
            ),
        };
    }
}

/// How many times m·v² the maker adds.
fn centrifugal_factor(drive: &Candidate) -> f64 {
    let bedding = drive.method().bedding(drive.section);
    bedding.map_or(1.0, |bedding| bedding.run_in) * drive.section.centrifugal_share.unwrap_or(1.0)
}

pub fn with_centrifugal_factor(drive: &Candidate, formula: &str) -> String {
    let factor = centrifugal_factor(drive);
    if factor == 1.0 {
        return formula.to_owned();
    }
    formula.replace(
        "{belt_mass}",
        &format!("{}·{{belt_mass}}", significant(factor, 6)),
    )
}

fn at_power(formula: &str, power: &str) -> String {
    let pull = format!("(1000·{power}/{{belt_speed}})");
    formula
        .replace("{power}", power)
        .replace("{effective_pull}", &pull)
}

/// An unrated drive may still be known to carry no more than this.
fn capacity_bound(drive: &Candidate, sizing: &Sizing) -> Option<f64> {
    let per_unit = |pulley: &RatedPulley| {
        let supplied = drive.job().number(Field::Rating);
        let rating = supplied.or_else(|| drive.section.rating_bound(pulley.contact.point))?;
        Some(rating / pulley.contact.power_share)
    };
    let least = sizing.rated.iter().filter_map(per_unit).reduce(f64::min)?;
    let units = sizing.belts.ok()?.rated_units.ok()?;
    Some(units * least / sizing.loads.service_factor.ok()?)
}

#[derive(Debug, Clone, Copy)]
pub struct Target {
    pub demand: Demand,
    pub run_in: f64,
    /// The maker's formula gives less than its least tension, so that is set.
    pub is_at_least: bool,
    /// The tension for a new belt. Most timing belts have none, since they do not bed in.
    pub new_belt: Option<f64>,
    /// The highest good tension. A belt above it is to be slackened.
    pub most: f64,
    pub upper_end: UpperEnd,
    /// What the belts alone would take, whatever the chart and the motor say.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub belts_most: f64,
    /// The part of `run_in` that carries no power.
    pub centrifugal: f64,
    /// How many belts run side by side on the pulleys.
    pub belts: f64,
}

impl Target {
    pub fn work_out(
        drive: &Candidate,
        law: TensionLaw,
        demand: Demand,
        belts: f64,
        belt_mass: Option<f64>,
        limits: Limits,
        record: &mut Record,
    ) -> Option<Self> {
        let rules = &common::get().tension;
        let bedding = drive.method().bedding(drive.section);
        let mut centrifugal = 0.0;
        if law.adds_centrifugal_force {
            centrifugal = centrifugal_factor(drive)
                * tension::centrifugal_force(belt_mass?, demand.belt_speed);
        }
        let at = |share: f64, power: f64| {
            share * motion::effective_pull(power, demand.belt_speed) / belts + centrifugal
        };
        let by_formula = at(law.share, demand.power);
        let floor = bedding
            .zip(limits.chart)
            .map_or(0.0, |(bedding, least)| bedding.run_in.max(1.0) * least.used);
        let run_in = by_formula.max(floor);
        let new_belt = match bedding {
            Some(bedding) => bedding.new_belt.map(|factor| {
                (factor / bedding.run_in * by_formula).max(factor / bedding.run_in.max(1.0) * floor)
            }),
            None if drive.section.family() == Family::Timing => None,
            None => Some(rules.new_belt_factor * run_in),
        };
        let top_share = law.share_at_capacity.unwrap_or(law.share);
        let at_capacity = demand
            .capacity
            .map_or(0.0, |capacity| at(top_share, capacity));

        let mut target = Self {
            demand,
            run_in,
            new_belt,
            is_at_least: floor > by_formula,
            most: rules.high_reading * run_in,
            upper_end: UpperEnd::Usual,
            belts_most: at_capacity.max(rules.high_reading * run_in),
            centrifugal,
            belts,
        };
        target.raise_top(at_capacity, UpperEnd::Capacity);
        target.apply(drive, limits);
        if record.is_read() {
            target.record_range(drive, law, record);
            target.record_top(drive, law, limits, record);
            target.note_light_load(drive, limits, record);
        }
        Some(target)
    }

    /// What a spring holds is shared by the belts, and does not change as they bed in.
    pub fn held(
        drive: &Candidate,
        demand: Demand,
        held: f64,
        belts: f64,
        record: &mut Record,
    ) -> Self {
        let factor = common::get().tension.high_reading;
        let run_in = held / belts;
        demand.record_power(drive, record);
        record
            .put(Key::StaticTension, run_in)
            .formula_with(|| format!("{{held_tension}}/{belts}"))
            .origin(Origin::Derived);
        record
            .put(Key::MaxTension, factor * run_in)
            .formula_with(|| format!("{factor}·{{static_tension}}"))
            .origin(OUR_RULE);
        Self {
            demand,
            run_in,
            new_belt: None,
            is_at_least: false,
            most: factor * run_in,
            upper_end: UpperEnd::Usual,
            belts_most: factor * run_in,
            centrifugal: 0.0,
            belts,
        }
    }

    fn raise_top(&mut self, most: f64, cause: UpperEnd) {
        if most > self.most {
            (self.most, self.upper_end) = (most, cause);
        }
    }

    fn apply(&mut self, drive: &Candidate, limits: Limits) {
        if let Some(chart) = limits.chart {
            self.raise_top(
                common::get().tension.chart_top * chart.used,
                UpperEnd::Chart,
            );
            if let Some(new_belt) = chart.new_belt
                && drive.brief.job.flag(Field::NewBelt)
            {
                self.raise_top(new_belt, UpperEnd::ChartForNewBelts);
            }
        }
        let can_slip = drive.section.family() != Family::Timing;
        if let (Some(motor), Some(leverage)) = (limits.motor, limits.leverage)
            && can_slip
            && self.demand.basis == Basis::LightLoad
        {
            let bearable = motor.load / leverage.factor;
            if bearable < self.most {
                (self.most, self.upper_end) = (bearable.max(self.usual_most()), UpperEnd::Motor);
            }
        }
    }

    /// The tension for the belts as the job says they are: new, or run in.
    pub fn wanted(self, drive: &Candidate) -> f64 {
        match self.new_belt {
            Some(tension) if drive.job().flag(Field::NewBelt) => tension,
            _ => self.run_in,
        }
    }

    /// The upper end that a drive sized for its load would have.
    pub fn usual_most(self) -> f64 {
        common::get().tension.high_reading * self.run_in
    }

    fn record_range(self, drive: &Candidate, law: TensionLaw, record: &mut Record) {
        let (rules, origin) = (&common::get().tension, drive.method().tension_origin());
        self.demand.record_power(drive, record);
        let bedding = drive.method().bedding(drive.section);
        let entry = record.put(Key::StaticTension, self.run_in).origin(origin);
        match bedding {
            Some(bedding) if self.is_at_least => entry
                .formula_with(|| format!("{}·{{chart_tension}}", bedding.run_in.max(1.0)))
                .remark("The formula gives less than the maker's least tension."),
            _ => entry
                .formula_with(|| with_centrifugal_factor(drive, &self.demand.restate(law.formula))),
        };
        let Some(new_belt) = self.new_belt else {
            return;
        };
        let entry = record.put(Key::NewTension, new_belt);
        if bedding.is_some() {
            let factor = significant(new_belt / self.run_in, 6);
            entry
                .formula_with(|| format!("{factor}·{{static_tension}}"))
                .remark("The maker sets used and new belts to multiples of one base tension.");
        } else {
            entry
                .formula_with(|| format!("{}·{{static_tension}}", rules.new_belt_factor))
                .origin(Origin::Elsewhere(&rules.new_belt_source));
        }
    }

    fn record_top(self, drive: &Candidate, law: TensionLaw, limits: Limits, record: &mut Record) {
        let rules = &common::get().tension;
        let entry = record.put(Key::MaxTension, self.most).origin(OUR_RULE);
        let usual = || format!("{}·{{static_tension}}", rules.high_reading);
        match (self.upper_end, limits.leverage) {
            (UpperEnd::Capacity, _) => entry
                .formula_with(|| {
                    let formula =
                        with_centrifugal_factor(drive, &at_power(law.formula, "{capacity}"));
                    match law.share_at_capacity {
                        Some(_) => formula.replace("{tension_factor}", "{top_tension_factor}"),
                        None => formula,
                    }
                })
                .remark("The maker's tension for all that the belts can carry."),
            (UpperEnd::Chart, _) => entry
                .formula_with(|| format!("{}·{{chart_tension}}", rules.chart_top))
                .remark("A belt that is set by the makers' chart is not too tight."),
            (UpperEnd::ChartForNewBelts, _) => entry
                .formula("{chart_new_tension}")
                .remark("A new belt that is set by the makers' chart is not too tight."),
            (UpperEnd::Motor, Some(leverage)) if self.most > self.usual_most() => entry
                .formula_with(|| format!("{{motor_radial_load}}/({})", leverage.formula))
                .remark("The belts could take more, but the motor's shaft could not."),
            (UpperEnd::Motor, _) => entry
                .formula_with(usual)
                .remark("The belts could take more, but the motor's shaft could not."),
            (UpperEnd::Usual, _) => entry.formula_with(usual),
        };
    }

    /// The makers' least tension, where a lightly loaded timing belt would be set below it.
    pub fn least_for_teeth(self, family: Family, chart: Option<ChartTension>) -> Option<f64> {
        let least = chart?.used;
        let is_light = family == Family::Timing && self.demand.basis == Basis::LightLoad;
        (is_light && self.run_in < least).then_some(least)
    }

    fn note_light_load(self, drive: &Candidate, limits: Limits, record: &mut Record) {
        if self.demand.basis != Basis::LightLoad {
            return;
        }
        let (tension, power, most) = (self.run_in, self.demand.power, self.most);
        if let Some(least) = self.least_for_teeth(drive.section.family(), limits.chart) {
            record.add_note(|| message::BelowLeastTension {
                tension,
                power,
                least,
            });
        } else if self.upper_end == UpperEnd::Motor {
            record.add_note(|| message::LightLoadOnSmallMotor {
                tension,
                power,
                most,
            });
        } else {
            record.add_note(|| message::LightLoad {
                tension,
                power,
                most,
            });
        }
    }
}
