//! The makers' charts of tension, which need no power. `tension_charts.toml` explains the rows.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Section, common};
use crate::units::{INCH, POUND_FORCE};

/// In inches. A sheave's size is rounded, and may fall just short of its row.
const SHEAVE_ROUNDING: f64 = 0.02;
/// By how many mm a pulley's diameter or a belt's width may be rounded.
const METRIC_ROUNDING: f64 = 0.05;

/// The chart's tension for one span of one belt, in N.
#[derive(Debug, Clone, Copy)]
pub struct ChartTension {
    /// Of a belt that is run in. For a timing belt it is the least.
    pub used: f64,
    pub new_belt: Option<f64>,
    pub source: &'static str,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Charts {
    as_cogged: Vec<String>,
    inch: Vec<TensionChart<InchRow>>,
    metric: TensionChart<MetricRow>,
    timing: TensionChart<TimingRow>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct TensionChart<Row> {
    source: String,
    rows: Vec<Row>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct InchRow {
    section: String,
    sheaves: [f64; 2],
    rpm: Option<[f64; 2]>,
    wrapped: Option<[f64; 2]>,
    cogged: Option<[f64; 2]>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct MetricRow {
    section: String,
    up_to: f64,
    wrapped: [f64; 2],
    cogged: [f64; 2],
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct TimingRow {
    section: String,
    range: Option<String>,
    #[serde(default)]
    widths: Vec<[f64; 2]>,
    per_mm: Option<f64>,
    per_inch: Option<f64>,
}

fn charts() -> &'static Charts {
    static CHARTS: LazyLock<Charts> =
        LazyLock::new(|| super::load::embedded("tension_charts.toml"));
    &CHARTS
}

impl InchRow {
    /// The chart's speeds are whole numbers, so a row reaches down to the one before it.
    fn holds_speed(&self, speed: f64) -> bool {
        self.rpm
            .is_none_or(|[least, most]| speed > least - 1.0 && speed <= most)
    }
}

impl Section {
    /// A raw-edge belt with notches inside. The trade puts an X in its name.
    pub fn is_cogged(&self) -> bool {
        self.family() == super::Family::V && self.name.contains('X')
    }

    /// The name of a wrapped belt's cogged twin: XPB for SPB, and BX for B.
    #[cfg(feature = "cli")]
    pub fn cogged_name(&self) -> Option<String> {
        if self.is_cogged() {
            return None;
        }
        Some(match self.name.strip_prefix('S') {
            Some(rest) => format!("X{rest}"),
            None => format!("{}X", self.name),
        })
    }

    /// For a V-belt, by its small pulley's datum diameter in mm and its speed in rpm.
    pub fn chart_tension(&self, diameter: f64, speed: f64) -> Option<ChartTension> {
        let is_cogged = self.is_cogged() || charts().as_cogged.contains(&self.range.id);
        let name = match self.seat() {
            _ if self.is_light_duty() => &self.name,
            Some(seat) => seat,
            None => self.groove_name.as_deref()?,
        };
        // Narrow and light-duty sheaves are known by their outside diameter.
        let mut sheave = diameter;
        if name.ends_with(['V', 'L']) {
            sheave += self.rim_addition();
        }
        inch_figure(name, is_cogged, sheave / INCH, speed)
            .or_else(|| metric_figure(name, is_cogged, diameter))
    }

    /// True for the sections 3L, 4L and 5L.
    pub fn is_light_duty(&self) -> bool {
        self.family() == super::Family::V && self.name.ends_with('L')
    }

    /// For a timing belt of a width in mm. A width between two rows takes the narrower.
    pub fn least_tension(&self, width: f64) -> Option<ChartTension> {
        let chart = &charts().timing;
        let is_for_this = |row: &&TimingRow| {
            row.section == self.name && row.range.as_ref().is_none_or(|id| *id == self.range.id)
        };
        let row = chart.rows.iter().find(is_for_this)?;
        let pounds = match row.per_mm.or(row.per_inch.map(|pounds| pounds / INCH)) {
            Some(per_mm) => per_mm * width,
            None => {
                let [widest, _] = row.widths.last()?;
                if width > widest + METRIC_ROUNDING {
                    return None;
                }
                let is_within = |[listed, _]: &&[f64; 2]| *listed <= width + METRIC_ROUNDING;
                row.widths.iter().rfind(is_within)?[1]
            }
        };
        Some(ChartTension {
            used: pounds * POUND_FORCE,
            new_belt: None,
            source: &chart.source,
        })
    }
}

fn inch_figure(name: &str, is_cogged: bool, sheave: f64, speed: f64) -> Option<ChartTension> {
    for chart in &charts().inch {
        let rows = || chart.rows.iter().filter(|row| row.section == name);
        if !rows().any(|row| sheave <= row.sheaves[1] + SHEAVE_ROUNDING) {
            continue;
        }
        let band = rows()
            .rfind(|row| sheave >= row.sheaves[0] - SHEAVE_ROUNDING)?
            .sheaves;
        let row = rows().find(|row| row.sheaves == band && row.holds_speed(speed))?;
        let forces = if is_cogged { row.cogged } else { row.wrapped };
        let per_pound = POUND_FORCE * common::get().tension.tension_per_force;
        let [used, new_belt] = forces?.map(|pounds| pounds * per_pound);
        return Some(ChartTension {
            used,
            new_belt: Some(new_belt),
            source: &chart.source,
        });
    }
    None
}

fn metric_figure(name: &str, is_cogged: bool, diameter: f64) -> Option<ChartTension> {
    let chart = &charts().metric;
    let holds = |row: &&MetricRow| row.section == name && diameter <= row.up_to + METRIC_ROUNDING;
    let row = chart.rows.iter().find(holds)?;
    let [used, new_belt] = if is_cogged { row.cogged } else { row.wrapped };
    Some(ChartTension {
        used,
        new_belt: Some(new_belt),
        source: &chart.source,
    })
}
