//! One section of a range: its dimensions, limits, stock lengths and tables.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use serde::Deserialize;

use super::Size;
use super::common::{self, Groove, Stocked};
use super::range::{Family, Range};
use super::rating::{LengthFormula, RatingFormula, RatingTable};
use super::stock::{Lengths, Stock};
use super::table::{Correction, Table};

/// Which length a belt of this section is ordered by.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Naming {
    #[default]
    Datum,
    Inside,
    /// The inside length in inches.
    Inch,
    /// The outside length in tenths of an inch.
    Rma,
    /// The outside length in mm.
    Outside,
    Ribbed,
    /// The length in tenths of an inch, the section, and the width in hundredths of an inch.
    Timing,
    /// Length, section and width, such as `1200-8M-30`.
    Metric,
    /// Width, section and length, such as `16 T5/455`.
    MetricWidthFirst,
    /// Section, length and width, such as `8MGT-1280-21`.
    MetricPitchFirst,
}

impl Naming {
    pub fn family(self) -> Family {
        match self {
            Self::Datum | Self::Inside | Self::Inch | Self::Rma | Self::Outside => Family::V,
            Self::Ribbed => Family::Ribbed,
            Self::Timing | Self::Metric | Self::MetricWidthFirst | Self::MetricPitchFirst => {
                Family::Timing
            }
        }
    }

    pub fn is_metric_timing(self) -> bool {
        matches!(
            self,
            Self::Metric | Self::MetricWidthFirst | Self::MetricPitchFirst
        )
    }
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pointed {
    pub mass: f64,
    pub flat_addition: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
pub enum RatingUnit {
    #[default]
    #[serde(rename = "kW")]
    Kilowatt,
    #[serde(rename = "W")]
    Watt,
}

impl RatingUnit {
    pub fn per_kilowatt(self) -> f64 {
        match self {
            Self::Kilowatt => 1.0,
            Self::Watt => 1000.0,
        }
    }

    pub fn in_kilowatts(self) -> f64 {
        self.per_kilowatt().recip()
    }
}

/// Lengths are mm. A size is a pulley's datum or effective diameter, or its teeth.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Section {
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    pub range: Arc<Range>,
    #[serde(default)]
    pub source: String,
    pub naming: Naming,
    /// The section as an order writes it, where that is not its name.
    pub code: Option<String>,
    pub top_width: Option<f64>,
    pub bottom_width: Option<f64>,
    #[serde(default)]
    pub height: f64,
    /// kg/m: of a belt, of a rib, or of `mass_width` of a timing belt. Only a section without
    /// ratings may leave it at zero.
    #[serde(default)]
    pub mass: f64,
    pub(super) mass_width: Option<f64>,
    #[serde(default)]
    pub is_mass_estimated: bool,
    /// The share of the mass that the maker's formula for the tension counts.
    pub centrifugal_share: Option<f64>,
    /// What every result must say about where this section's figures are from.
    pub borrowed: Option<String>,
    #[serde(default)]
    pub min_size: f64,
    /// The least teeth where the belt is also bent backwards.
    pub back_bent_teeth: Option<f64>,
    /// The timing pulleys that dealers keep.
    #[serde(default)]
    pub(super) teeth: String,
    /// The section that this one fits in place of, at the same outside length.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub stands_for: Option<String>,
    pub max_size: Option<f64>,
    pub max_speed: Option<f64>,
    pub max_flex_frequency: Option<f64>,
    pub min_count: Option<f64>,
    pub max_count: Option<f64>,
    /// Datum length less inside length.
    #[serde(default)]
    pub inside_offset: f64,
    #[serde(rename = "outside_offset")]
    pub(super) stated_outside_offset: Option<f64>,
    /// Added to a flat pulley's outside diameter.
    pub flat_addition: Option<f64>,
    #[serde(rename = "groove")]
    pub(super) groove_name: Option<String>,
    /// Why the section is not a first choice for a new drive.
    pub reserve: Option<String>,
    /// The distance from rib to rib, or from tooth to tooth.
    #[serde(default)]
    pub pitch: f64,
    /// The distance from the pulley's rim out to the cords.
    #[serde(default)]
    pub pitch_offset: f64,
    pub allowance_height: Option<f64>,
    #[serde(default)]
    pub groove_counts: Vec<f64>,
    pub inside_idler: Option<f64>,
    pub outside_idler: Option<f64>,
    /// The maker has no type of this section that stands an idler on its back.
    #[serde(default)]
    pub no_back_bending: bool,
    pub pointed: Option<Pointed>,
    pub reference_width: Option<f64>,
    #[serde(default)]
    pub rating_unit: RatingUnit,
    #[serde(default)]
    pub corrections: Vec<Correction>,
    #[serde(default)]
    pub lengths: Lengths,
    pub formula: Option<RatingFormula>,
    pub length_formula: Option<LengthFormula>,
    #[serde(default, rename = "ratings")]
    pub(super) rating_table: Table,
    #[serde(default)]
    pub supplements: Table,
    #[serde(default)]
    pub length_factors: Table,
    #[serde(default)]
    pub allowances: Table,
    #[serde(default)]
    pub length_tolerances: Table,
    #[serde(default)]
    pub standard_pulleys: Table,
    /// A built-in range whose standard pulleys of this section serve here too.
    pub(super) standard_pulleys_from: Option<String>,
    #[serde(default)]
    pub widths: Table,
    #[serde(default)]
    pub min_teeth: Table,
    #[serde(skip)]
    pub ratings: RatingTable,
    #[serde(skip)]
    pub stock: Vec<Stock>,
    #[serde(skip)]
    pub(super) inch_stock: Vec<Stock>,
    /// The standard pulley sizes, ascending.
    #[serde(skip)]
    pub sizes: Vec<Size>,
    /// Those of the inch sheaves that are stocked for it, ascending.
    #[serde(skip)]
    pub sheaves: Vec<Size>,
    /// The light AK sheaves in which this belt runs, smallest first.
    #[serde(skip)]
    pub light_sheaves: Vec<Size>,
    #[serde(skip)]
    pub groove: Option<&'static Groove>,
}

impl Section {
    /// Joins a section that was just read to its range.
    pub(super) fn join(&mut self, range: &Arc<Range>, name: &str) {
        self.name = name.to_owned();
        self.range = Arc::clone(range);
        self.groove = self
            .groove_name
            .as_ref()
            .and_then(|groove| common::get().grooves.get(groove));
        self.ratings = RatingTable::new(&self.rating_table, &self.supplements, self.rating_unit);
        let rim = self.rim_addition();
        if let Some(formula) = &mut self.formula {
            formula.fit_to(self.pitch, rim);
        }
        if let Some(fitting) = self.fitting() {
            self.inside_idler
                .get_or_insert(fitting.idler_teeth * self.pitch / PI);
            self.outside_idler
                .get_or_insert(fitting.back_idler * crate::units::INCH);
        }
    }

    /// The width of timing belt, in mm, that `mass` is for.
    pub fn mass_width(&self) -> f64 {
        self.mass_width.unwrap_or(crate::units::INCH)
    }

    /// Pitch diameter less `diameter`, for a sheave that is known by its outside diameter.
    pub fn sheave_addition(&self) -> Option<f64> {
        Some(self.rim_addition() - self.groove?.pitch_below_rim?)
    }

    pub fn family(&self) -> Family {
        self.range.family()
    }

    pub fn groove_name(&self) -> Option<&str> {
        self.groove_name.as_deref()
    }

    pub fn title(&self) -> String {
        format!("{} {}", self.range.name, self.name)
    }

    pub fn tables(&self) -> Vec<(&'static str, &Table)> {
        vec![
            ("ratings", &self.rating_table),
            ("supplements", &self.supplements),
            ("length_factors", &self.length_factors),
            ("allowances", &self.allowances),
            ("length_tolerances", &self.length_tolerances),
            ("standard_pulleys", &self.standard_pulleys),
            ("widths", &self.widths),
            ("min_teeth", &self.min_teeth),
        ]
    }

    pub fn is_classical(&self) -> bool {
        matches!(self.naming, Naming::Inside | Naming::Inch)
    }

    /// The departures from the print in one of the section's figures, by its key in the file.
    pub fn corrections_of(&self, key: &'static str) -> impl Iterator<Item = &Correction> {
        self.corrections
            .iter()
            .filter(move |correction| correction.row == key)
    }

    pub fn corrections_of_length(&self, length: f64) -> impl Iterator<Item = &Correction> {
        let mark = self.stock_at(length).map(|stock| stock.mark);
        let corrections = self.lengths.corrections.iter();
        corrections.filter(move |correction| mark.is_some() && correction.row.parse().ok() == mark)
    }

    /// Outside length less datum length. Where no source gives it, it follows from the belt's
    /// height.
    pub fn outside_offset(&self) -> f64 {
        self.stated_outside_offset
            .unwrap_or(TAU * self.height - self.inside_offset)
    }

    /// From the belt's back to the line on which its length is listed. For ribbed and timing belts
    /// it is our estimate.
    pub fn depth_below_back(&self) -> f64 {
        match self.family() {
            Family::V => self.outside_offset() / TAU,
            Family::Ribbed => (self.height / 2.0).max(self.pitch_offset),
            Family::Timing => self.height / 4.0,
        }
    }

    /// How much higher a V-belt runs on a flat pulley, as a diameter. It is our estimate, from the
    /// belt's height, where the catalogue has no figure.
    pub fn flat_rise(&self) -> Option<f64> {
        let is_v_belt = self.family() == Family::V && self.is_named();
        self.flat_addition
            .or(is_v_belt.then(|| 2.0 * (self.height - self.depth_below_back())))
    }

    /// The length by which this section's own tables are indexed.
    pub fn table_length(&self, length: f64) -> f64 {
        if self.naming == Naming::Rma {
            length + self.outside_offset()
        } else {
            length
        }
    }

    /// A pulley's outside diameter less its datum, effective or pitch diameter.
    pub fn rim_addition(&self) -> f64 {
        match self.family() {
            Family::V => self
                .groove
                .and_then(|groove| groove.rim)
                .map_or(self.outside_offset() / PI, |rim| 2.0 * rim),
            Family::Ribbed => 0.0,
            Family::Timing => -2.0 * self.pitch_offset,
        }
    }

    /// The diameter that the length is calculated with.
    pub fn diameter(&self, size: Size) -> f64 {
        match size {
            Size::Diameter(diameter) => diameter,
            Size::Teeth(teeth) => f64::from(teeth) * self.pitch / PI,
        }
    }

    /// Pitch diameter less `diameter`; only ribbed belts run above their pulley.
    pub fn pitch_addition(&self) -> f64 {
        if self.family() == Family::Ribbed {
            2.0 * self.pitch_offset
        } else {
            0.0
        }
    }

    pub fn pitch_diameter(&self, size: Size) -> f64 {
        self.diameter(size) + self.pitch_addition()
    }

    /// The figures of a belt with pointed ribs, if that of this length has them.
    pub fn pointed_at(&self, length: f64) -> Option<Pointed> {
        if self.stock_at(length).is_some_and(|stock| stock.pointed) {
            self.pointed
        } else {
            None
        }
    }

    /// Timing pulleys that dealers keep: those listed, or else those of the rating table and the
    /// multiples of 12.
    pub fn has_common_teeth(&self, teeth: u32) -> bool {
        if self.lists_teeth() {
            return super::is_among(&self.sizes, Size::Teeth(teeth));
        }
        teeth.is_multiple_of(12) || self.ratings.sizes.contains(&teeth.into())
    }

    pub fn lists_teeth(&self) -> bool {
        !self.teeth.is_empty()
    }

    /// The row of `standard_pulleys` for a size and a number of grooves.
    pub fn standard_pulley(&self, size: Size, grooves: f64) -> Option<usize> {
        let table = &self.standard_pulleys;
        table
            .rows
            .iter()
            .zip(&table.second_labels)
            .position(|(count, diameter)| count.admits(grooves) && diameter.admits(size.number()))
    }

    pub(super) fn stocked_pulleys(&self) -> Option<&'static Stocked> {
        common::get().stocked.get(self.groove_name.as_ref()?)
    }

    /// True where dealers list pulleys for this V-belt, or its range names its own.
    pub fn has_stocked_pulleys(&self) -> bool {
        !self.range.diameters.is_empty() || self.stocked_pulleys().is_some()
    }

    pub(super) fn standard_sizes(&self) -> Vec<Size> {
        let mut sizes: Vec<f64> = self
            .range
            .diameters
            .split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect();
        if self.lists_teeth() {
            sizes = self
                .teeth
                .split_whitespace()
                .filter_map(|word| word.parse().ok())
                .collect();
        } else if self.family() == Family::Timing {
            sizes = (self.min_size as u32..=self.max_size.unwrap_or(150.0).min(500.0) as u32)
                .map(f64::from)
                .collect();
        } else if sizes.is_empty()
            && let Some(stocked) = self.stocked_pulleys()
        {
            sizes.extend(stocked.diameters());
        } else if sizes.is_empty() {
            sizes.extend(common::get().preferred_diameters());
            sizes.extend(&self.ratings.sizes);
            sizes.extend(
                self.standard_pulleys
                    .second_labels
                    .iter()
                    .map(|label| label.number),
            );
        }
        sizes.sort_by(f64::total_cmp);
        sizes.dedup_by(|next, kept| *next - *kept < 0.05);
        sizes.into_iter().map(|number| self.size(number)).collect()
    }
}
