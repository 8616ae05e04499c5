//! The loads that the belts put on the driver's shaft, in N.

use super::running::RunningTensions;
use super::spring::Spring;
use super::target::{Demand, RunningLoad, Target, TensionLaw};
use crate::catalogue::Family;
use crate::engine::Key;
use crate::engine::drive::candidate::Candidate;
use crate::engine::formulas::shaft;
use crate::engine::geometry::layout::Layout;
use crate::engine::trace::record::{Origin, Record};

#[derive(Debug, Clone, Copy, Default)]
pub struct ShaftLoads {
    pub at_rest: Option<f64>,
    pub running: Option<f64>,
}

/// The shaft loads of two pulleys, by the maker's own formulas.
pub fn by_maker(
    drive: &Candidate,
    layout: &Layout,
    law: TensionLaw,
    demand: Demand,
    target: Option<Target>,
    record: &mut Record,
) -> ShaftLoads {
    ShaftLoads {
        at_rest: target.map(|target| at_rest(drive, layout, target, record)),
        running: running(drive, layout, law, demand, target, record),
    }
}

/// With more pulleys or a spring, for which no maker has a formula.
pub fn by_statics(
    layout: &Layout,
    ways: &[RunningTensions],
    target: Option<Target>,
    spring: Option<Spring>,
    record: &mut Record,
) -> ShaftLoads {
    let wrap = layout.stations[0].wrap;
    record.take_over(Key::DriverWrap, wrap, 0);
    let set_by_hand = target.map(|target| target.belts * target.run_in);
    let at_rest = spring
        .map(|spring| spring.held)
        .or(set_by_hand)
        .map(|tension| {
            let load = shaft::load_at_rest(tension, (wrap.to_radians() / 2.0).sin());
            let operand = || match target {
                Some(target) => format!("{}·{{static_tension}}", target.belts),
                None => "{held_tension}".to_owned(),
            };
            record
                .put(Key::StaticShaftLoad, load)
                .formula_with(|| format!("2·{}·sin({{driver_wrap}}/2)", operand()))
                .origin(Origin::Derived)
                .remark("On the driver.");
            load
        });
    if ways.is_empty() {
        return ShaftLoads {
            at_rest,
            running: None,
        };
    }
    let running = ways
        .iter()
        .map(|way| way.driver_load(layout))
        .fold(0.0, f64::max);
    record.take_over(Key::DynamicShaftLoad, running, 0);
    ShaftLoads {
        at_rest,
        running: Some(running),
    }
}

fn at_rest(drive: &Candidate, layout: &Layout, target: Target, record: &mut Record) -> f64 {
    if drive.rules().shaft_load_ignores_arc {
        let origin = drive.method().tension_origin();
        record
            .put(Key::StaticShaftLoad, 2.0 * target.run_in)
            .formula("2·{static_tension}")
            .origin(origin);
        return 2.0 * target.run_in;
    }
    let load = shaft::load_at_rest(target.belts * target.run_in, layout.half_arc_sine());
    record
        .put(Key::StaticShaftLoad, load)
        .formula(match drive.section.family() {
            Family::V => "2·{count}·{static_tension}·sin({arc}/2)",
            Family::Ribbed | Family::Timing => "2·{static_tension}·sin({arc}/2)",
        });
    load
}

/// At the power that the tension rests on: beyond that the belts slip, and pull no harder.
fn running(
    drive: &Candidate,
    layout: &Layout,
    law: TensionLaw,
    demand: Demand,
    target: Option<Target>,
    record: &mut Record,
) -> Option<f64> {
    let (family, sine) = (drive.section.family(), layout.half_arc_sine());
    if let RunningLoad::ByFactor(factor) = law.running_load {
        let load = factor * demand.pull() * sine;
        record
            .put(Key::DynamicShaftLoad, load)
            .formula_with(|| demand.restate("{tension_factor}·{effective_pull}·sin({arc}/2)"));
        return Some(load);
    }
    let target = target?;
    let load = shaft::resultant_load(target.belts * target.run_in, demand.pull(), sine);
    let formula = match family {
        Family::V => {
            "√({effective_pull}²/2 + 2·({count}·{static_tension})² − \
             2·cos({arc})·(({count}·{static_tension})² − {effective_pull}²/4))"
        }
        Family::Ribbed | Family::Timing => {
            "√({effective_pull}²/2 + 2·{static_tension}² − 2·cos({arc})·({static_tension}² − \
             {effective_pull}²/4))"
        }
    };
    let entry = record
        .put(Key::DynamicShaftLoad, load)
        .formula_with(|| demand.restate(formula));
    if family != Family::Ribbed {
        let source = "Megadyne, PV belts; this range's catalogue has no formula for it";
        entry.origin(Origin::Elsewhere(source));
    }
    Some(load)
}
