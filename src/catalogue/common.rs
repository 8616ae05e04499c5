//! Data that serves every range: standard sizes, grooves, bushes, and the rules for setting
//! tension.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::motors::Motors;
use super::table::{Correction, Table};

#[derive(Debug, Default, Deserialize)]
pub struct Common {
    pub ranges: Vec<String>,
    pub yielding_ranges: Vec<String>,
    preferred_numbers: Vec<f64>,
    standard_diameters: [f64; 2],
    pub flat_margin_ribs: f64,
    pub grey_iron_speed: f64,
    pub usual_temperature: [f64; 2],
    pub motors: Motors,
    /// The pulleys that dealers stock, by the name of their groove.
    pub stocked: BTreeMap<String, Stocked>,
    pub tension: Tension,
    pub loss: Loss,

    pub crown: Table,
    pub bushes: BTreeMap<String, Bush>,
    pub grooves: BTreeMap<String, Groove>,
}

#[derive(Debug, Default, Deserialize)]
pub struct Tension {
    pub deflection_source: String,
    pub span_per_deflection: f64,
    pub tension_per_force: f64,
    pub max_force_factor: f64,
    pub new_belt_source: String,
    pub new_belt_factor: f64,
    pub low_reading: f64,
    pub high_reading: f64,
    pub chart_top: f64,
    pub grip: f64,
    pub timing_tension_ratio: f64,
}

#[derive(Debug, Default, Deserialize)]
pub struct Loss {
    pub source: String,
    pub terms: [[f64; 2]; 2],
    pub least: f64,
    pub cogged_sevenths: f64,
    pub timing_sevenths: f64,
}

/// The V-pulleys that dealers stock.
#[derive(Debug, Deserialize)]
pub struct Stocked {
    r40: [f64; 2],
    r20_to: f64,
    also: Vec<f64>,
    pub grooves: Vec<f64>,
}

impl Stocked {
    pub fn diameters(&self) -> impl Iterator<Item = f64> {
        let [least, most_of_r40] = self.r40;
        let is_r20 = |diameter: f64| {
            get()
                .preferred_place(diameter)
                .is_some_and(|place| place % 2 == 0)
        };
        let is_stocked = move |diameter: &f64| {
            (least..=self.r20_to).contains(diameter)
                && (*diameter <= most_of_r40 || is_r20(*diameter))
        };
        get()
            .preferred_diameters()
            .filter(is_stocked)
            .chain(self.also.iter().copied())
    }
}

#[derive(Debug, Deserialize)]
pub struct Bush {
    pub bores: Vec<f64>,
    #[serde(default)]
    pub shallow: Vec<f64>,
}

#[derive(Debug, Deserialize)]
pub struct Groove {
    pub source: String,
    pub spacing: Option<f64>,
    pub edge: Option<f64>,
    pub rim: Option<f64>,
    pub pitch_below_rim: Option<f64>,
    pub angles: Option<[f64; 2]>,
    pub angle_step: Option<f64>,
    pub deep: Option<DeepGroove>,
    pub flange: Option<Flange>,
    pub dimensions: BTreeMap<String, f64>,
    #[serde(default)]
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub corrections: Vec<Correction>,
}

impl Groove {
    /// Of two figures, the one for a pulley up to the step in the groove's angle or the one above
    /// it.
    pub fn for_diameter(&self, [up_to, above]: [f64; 2], diameter: f64) -> f64 {
        if self.angle_step.is_some_and(|step| diameter > step) {
            above
        } else {
            up_to
        }
    }
}

#[derive(Debug, Deserialize)]
pub struct DeepGroove {
    pub top_widths: [f64; 2],
    pub rim: f64,
    pub spacing: f64,
    pub edge: f64,
    pub depth: f64,
}

#[derive(Debug, Deserialize)]
pub struct Flange {
    pub height: f64,
    pub thickness: f64,
}

pub fn get() -> &'static Common {
    static COMMON: LazyLock<Common> = LazyLock::new(|| super::load::embedded("common.toml"));
    &COMMON
}

impl Common {
    pub fn built_in_ranges(&self) -> impl Iterator<Item = &String> {
        self.ranges.iter().chain(&self.yielding_ranges)
    }
    pub fn crown_for(&self, diameter: f64, face: f64) -> Option<f64> {
        let column = self
            .crown
            .columns
            .iter()
            .position(|label| label.admits(face))?;
        self.crown.cell(self.crown.band_row(diameter)?, column)
    }
    pub fn preferred_diameters(&self) -> impl Iterator<Item = f64> {
        let [least, most] = self.standard_diameters;
        let decades = [1.0, 10.0, 100.0].into_iter();
        let all = decades.flat_map(|decade| {
            self.preferred_numbers
                .iter()
                .map(move |number| number * decade / 10.0)
        });
        all.filter(move |diameter| (least..=most).contains(diameter))
    }

    /// A number's place in the R40 series of its decade. Even places are R20, and every fourth is
    /// R10.
    pub fn preferred_place(&self, value: f64) -> Option<usize> {
        let decade = [0.1, 1.0, 10.0]
            .into_iter()
            .find(|decade| value < 999.0 * decade)
            .unwrap_or(100.0);
        let numbers = &self.preferred_numbers;
        let place = numbers.partition_point(|number| number * decade <= value - 0.01);
        (numbers.get(place)? * decade < value + 0.01).then_some(place)
    }
}
