//! The makers' figures that belong to a procedure. `procedures.toml` explains each.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::Procedure;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rules {
    pub machine_classes: String,
    pub classes_are_ours: bool,
    pub centres_source: Option<String>,
    pub shaft_load_ignores_arc: bool,
    /// A drive that raises the speed earns no supplement for its ratio.
    pub supplement_only_slowing: bool,
    pub starts: String,
    pub duty_rows: BTreeMap<String, String>,
    pub centres: Option<CentreShares>,
    pub flange_both_from: Option<f64>,
    pub outside_idler: Option<OutsideIdler>,
    idler_margins: Vec<IdlerMargin>,
    pub twist: Option<Twist>,
}

#[derive(Debug, Clone, Copy, Deserialize)]
pub struct CentreShares {
    pub least: f64,
    pub most: f64,
}

#[derive(Debug, Clone, Copy, Deserialize)]
pub struct OutsideIdler {
    /// A fraction, as the catalogue gives it.
    per_small: [f64; 2],
    pub margin: f64,
}

#[derive(Debug, Deserialize)]
struct IdlerMargin {
    from_ribs: f64,
    ribs: f64,
}

#[derive(Debug, Deserialize)]
pub struct Twist {
    pub per_large: f64,
    pub width_share: f64,
    pub per_small: f64,
    pub guided_per_width: f64,
    pub idler_tilt: f64,
    pub idler_distance: ByWidth,
    pub idler_width: ByWidth,
}

/// A length that grows with the belt's width.
#[derive(Debug, Clone, Copy, Deserialize)]
pub struct ByWidth {
    pub per_width: f64,
    pub plus: f64,
}

impl ByWidth {
    pub fn at(self, width: f64) -> f64 {
        self.per_width * width + self.plus
    }
}

impl OutsideIdler {
    pub fn diameter(self, small_pulley: f64) -> f64 {
        let [numerator, denominator] = self.per_small;
        small_pulley * numerator / denominator
    }
}

impl Rules {
    /// How many rib pitches a flat idler must be wider than its belt.
    pub fn idler_margin(&self, ribs: f64) -> f64 {
        let margins = self.idler_margins.iter();
        let margin = margins.rev().find(|margin| ribs >= margin.from_ribs);
        margin.map_or(0.0, |margin| margin.ribs)
    }

    pub fn flanges_both(&self, centre: f64, small_pulley: f64) -> bool {
        self.flange_both_from
            .is_some_and(|multiple| centre >= multiple * small_pulley)
    }
}

impl Procedure {
    pub fn rules(self) -> &'static Rules {
        // Every trial asks several times, so they are kept by the procedure's number.
        static RULES: LazyLock<Vec<Rules>> = LazyLock::new(|| {
            let written: BTreeMap<Procedure, Rules> = super::load::embedded("procedures.toml");
            let mut by_number = Vec::new();
            for (procedure, rules) in written {
                by_number.resize_with(procedure as usize, Rules::default);
                by_number.push(rules);
            }
            by_number
        });
        static NONE: LazyLock<Rules> = LazyLock::new(Rules::default);
        RULES.get(self as usize).unwrap_or_else(|| &NONE)
    }
}
