//! The travel and the idlers of timing belts, by their pitch. `timing_fitting.toml` explains each.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Family, Section};

#[derive(Default, Deserialize)]
pub struct TimingFitting {
    pub source: String,
    travel: Vec<TravelBand>,
    pitches: Vec<Fitting>,
}

#[derive(Deserialize)]
pub struct TravelBand {
    up_to: f64,
    pub take_up: f64,
    pub installation: f64,
}

#[derive(Deserialize)]
pub struct Fitting {
    pitch: f64,
    pub over_flanges: Option<[f64; 2]>,
    pub idler_teeth: f64,
    pub back_idler: f64,
}

pub fn get() -> &'static TimingFitting {
    static FITTING: LazyLock<TimingFitting> =
        LazyLock::new(|| super::load::embedded("timing_fitting.toml"));
    &FITTING
}

impl TimingFitting {
    pub fn travel_for(&self, length: f64) -> Option<&TravelBand> {
        self.travel.iter().find(|band| length <= band.up_to)
    }
}

impl Section {
    pub fn fitting(&self) -> Option<&'static Fitting> {
        if self.family() != Family::Timing {
            return None;
        }
        get()
            .pitches
            .iter()
            .find(|row| (row.pitch - self.pitch).abs() < 1e-3)
    }
}
