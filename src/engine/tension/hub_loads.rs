//! Each pulley's own working of its spans' tensions and of the load on its hub. Forces are N.

use super::running::RunningTensions;
use super::target::OUR_RULE;
use crate::engine::Key;
use crate::engine::formulas::shaft;
use crate::engine::geometry::layout::Layout;
use crate::engine::geometry::path::{Path, Point};
use crate::engine::geometry::rotation::Way;
use crate::engine::trace::record::{Origin, Place, Record};
use crate::units::significant;

const WORSE_WAY: &str = "The greater of the two senses of rotation.";

/// Gives the greatest force on each hub, running or at rest, along x and y. `ways` has the one that
/// decides first, and `at_rest` is the tension of all belts together.
pub fn record(
    layout: &Layout,
    ways: &[RunningTensions],
    at_rest: Option<f64>,
    record: &mut Record,
) -> Vec<Point> {
    let (Some(first), true) = (ways.first(), record.has_pulley_sheets()) else {
        return Vec::new();
    };
    first.record_slack(record);
    let path = layout.path();
    let mut loads = Vec::new();
    for (place, pulley) in layout.pulleys.iter().enumerate() {
        record.on_pulley(place, |record| {
            if let Some(share) = pulley.power_share {
                record_pull(first, place, share, record);
            }
            let mut load = match ways {
                [one, other] => record_worse(&path, [one, other], place, record),
                _ => record_running(layout, &path, first, place, record),
            };
            record_direction(load, record);
            if let Some(tension) = at_rest
                && record_at_rest(layout, place, tension, record) > size(load)
            {
                load = path.hub_load(place, &vec![tension; layout.stations.len()]);
            }
            loads.push(load);
        });
    }
    loads
}

fn size([x, y]: Point) -> f64 {
    x.hypot(y)
}

fn before(place: usize, tensions: &[f64]) -> f64 {
    tensions[(place + tensions.len() - 1) % tensions.len()]
}

fn record_pull(running: &RunningTensions, place: usize, share: f64, record: &mut Record) {
    let power = running.demand.power;
    record
        .put(Key::TensionPower, share * power)
        .formula_with(|| format!("{}·{}", significant(share, 5), significant(power, 5)))
        .origin(OUR_RULE)
        .remark("Its part of the power that the drive is tensioned for.");
    record
        .put(Key::EffectivePull, running.pulls[place])
        .derived("1000·{tension_power}/{belt_speed}");
}

fn record_running(
    layout: &Layout,
    path: &Path,
    running: &RunningTensions,
    place: usize,
    record: &mut Record,
) -> Point {
    let tensions = running.tensions();
    record.restate(Key::TensionBefore, before(place, &tensions));
    let is_tighter_after = (place == 0) == (running.way == Way::AsListed);
    let formula = match layout.pulleys[place].power_share {
        None => "{tension_before}",
        Some(_) if is_tighter_after => "{tension_before} + {effective_pull}",
        Some(_) => "{tension_before} − {effective_pull}",
    };
    record.at(Place::Span(place), |record| {
        record
            .put(Key::SpanTension, tensions[place])
            .derived(formula);
    });
    let load = path.hub_load(place, &tensions);
    record.put(Key::HubLoad, size(load)).derived(
        "√({tension_before}² + {span_tension}² − 2·{tension_before}·{span_tension}·cos({wrap}))",
    );
    load
}

/// The span and the hub may each be loaded most in another sense.
fn record_worse(
    path: &Path,
    ways: [&RunningTensions; 2],
    place: usize,
    record: &mut Record,
) -> Point {
    let [one, other] = ways.map(RunningTensions::tensions);
    let (less, more) = (one[place].min(other[place]), one[place].max(other[place]));
    record.at(Place::Span(place), |record| {
        record
            .put(Key::SpanTension, more)
            .formula_with(|| format!("{} + {}", significant(less, 7), significant(more - less, 7)))
            .origin(Origin::Derived)
            .remark("In one sense of rotation, and what the other adds to that.");
    });
    let load_with = |tensions: &[f64]| path.hub_load(place, tensions);
    let worse = if size(load_with(&other)) > size(load_with(&one)) {
        other
    } else {
        one
    };
    let [first, second] =
        [before(place, &worse), worse[place]].map(|tension| significant(tension, 7));
    record
        .put(Key::HubLoad, size(load_with(&worse)))
        .formula_with(|| format!("√({first}² + {second}² − 2·{first}·{second}·cos({{wrap}}))"))
        .origin(Origin::Derived)
        .remark(WORSE_WAY);
    load_with(&worse)
}

fn record_at_rest(layout: &Layout, place: usize, tension: f64, record: &mut Record) -> f64 {
    let load = shaft::load_at_rest(
        tension,
        (layout.stations[place].wrap.to_radians() / 2.0).sin(),
    );
    record
        .put(Key::HubLoadAtRest, load)
        .formula_with(|| format!("2·{}·sin({{wrap}}/2)", significant(tension, 7)))
        .origin(Origin::Derived)
        .remark("At rest, every span has the static tension of all belts together.");
    load
}

fn record_direction([x, y]: Point, record: &mut Record) {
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
