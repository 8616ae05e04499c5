//! Inch sheaves: their sizes, their names, and which belts they take.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::{Family, Naming, Section, Size};
use crate::units::INCH;

/// The stocked inch sheaves. All sizes are in inches, and `sheaves.toml` explains each.
#[derive(Default, Deserialize)]
pub struct Sheaves {
    pub a_below_b: f64,
    pub rims: BTreeMap<String, f64>,
    pub light: BTreeMap<String, Vec<LightBand>>,
    stock: BTreeMap<String, Vec<f64>>,
    pub per_turn: f64,
    pub adjustable: Vec<ListedAdjustable>,
    light_stock: Vec<f64>,
    only_one_groove: Vec<f64>,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct ListedAdjustable {
    pub series: String,
    pub number: f64,
    pub seat: String,
    pub range: [f64; 2],
    pub most_turns: f64,
}

#[derive(Deserialize)]
pub struct LightBand {
    pub numbers: [f64; 2],
    pub outside: f64,
    pub rim: f64,
}

pub fn get() -> &'static Sheaves {
    static SHEAVES: LazyLock<Sheaves> = LazyLock::new(|| super::load::embedded("sheaves.toml"));
    &SHEAVES
}

impl Sheaves {
    /// The outside and the datum diameter in inches of an AK or BK sheave, from its number.
    pub fn light_diameters(&self, kind: &str, number: f64) -> Option<[f64; 2]> {
        let inches = number / 10.0;
        let holds = |band: &&LightBand| (band.numbers[0]..=band.numbers[1]).contains(&inches);
        let band = self.light.get(kind)?.iter().find(holds)?;
        Some([inches + band.outside, inches + band.outside - band.rim])
    }

    /// Each stocked AK sheave's number, with its size.
    fn light_sizes(&self) -> impl Iterator<Item = (f64, Size)> {
        self.light_stock.iter().filter_map(|number| {
            let [_, datum] = self.light_diameters("AK", *number)?;
            Some((*number, Size::Diameter((datum * INCH * 1e4).round() / 1e4)))
        })
    }
}

impl Section {
    pub(super) fn stocked_light_sheaves(&self) -> Vec<Size> {
        if self.seat() != Some("A") {
            return Vec::new();
        }
        get().light_sizes().map(|(_, size)| size).collect()
    }

    /// As `AK74` or `2AK74`, where it is stocked with so many grooves.
    pub fn light_sheave_name(&self, size: Size, grooves: f64) -> Option<String> {
        if self.light_sheaves.is_empty() {
            return None;
        }
        let (number, _) = get()
            .light_sizes()
            .find(|(_, listed)| super::parts::is_among(&[*listed], size))?;
        if grooves == 1.0 {
            return Some(format!("AK{number}"));
        }
        (grooves == 2.0 && !get().only_one_groove.contains(&number)).then(|| format!("2AK{number}"))
    }

    /// A classical, light-duty or RMA profile, as against a metric wedge.
    pub fn is_inch_profile(&self) -> bool {
        matches!(self.naming, Naming::Inside | Naming::Inch | Naming::Rma)
    }

    /// The groove of an inch sheave in which this belt runs.
    pub fn seat(&self) -> Option<&str> {
        if self.family() != Family::V || !self.is_inch_profile() {
            return None;
        }
        let groove = self.groove_name.as_deref()?;
        Some(groove.strip_prefix("SP").unwrap_or(groove))
    }

    /// The series of sheaves that is stocked for it, and by how many mm its diameter is below the
    /// one listed.
    fn sheave_series(&self) -> Option<(&str, f64)> {
        Some(match self.seat()? {
            "A" => ("B", get().a_below_b * INCH),
            seat if seat.ends_with('V') => (seat, self.rim_addition()),
            seat => (seat, 0.0),
        })
    }

    pub(super) fn stocked_sheaves(&self) -> Vec<Size> {
        let Some((series, below)) = self.sheave_series() else {
            return Vec::new();
        };
        let listed = get().stock.get(series).into_iter().flatten();
        listed
            .map(|inches| Size::Diameter(((inches * INCH - below) * 1e4).round() / 1e4))
            .collect()
    }

    /// The name of a stocked sheave, such as `2B74` or `6-5V-925`.
    pub fn sheave_name(&self, size: Size, grooves: f64) -> Option<String> {
        if !super::parts::is_among(&self.sheaves, size) {
            return None;
        }
        let (series, below) = self.sheave_series()?;
        let inches = (size.number() + below) / INCH;
        Some(if series.ends_with('V') {
            format!("{grooves}-{series}-{:.0}", 100.0 * inches)
        } else {
            format!("{grooves}{series}{:.0}", 10.0 * inches)
        })
    }
}
