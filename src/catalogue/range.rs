//! One product range: its procedure, and the tables that serve all of its sections.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::table::{Correction, Table};

/// The kinds of belt, in the order of preference where a job names none.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    V,
    Ribbed,
    Timing,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::V, Self::Ribbed, Self::Timing];

    pub fn key(self) -> &'static str {
        ["v", "ribbed", "timing"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["V-belt", "ribbed belt", "timing belt"][self as usize]
    }

    pub fn named(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.key() == key)
    }
}

#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Deserialize, serde::Serialize,
)]
#[serde(rename_all = "kebab-case")]
pub enum Procedure {
    #[default]
    ContitechV,
    ContitechRibbed,
    ContitechTiming,
    MegadyneV,
    MegadyneRibbed,
    OptibeltV,
    OptibeltTiming,
    MulcoTiming,
    GatesPowergrip,
    GatesPolychain,
}

impl Procedure {
    pub fn family(self) -> Family {
        match self {
            Self::ContitechV | Self::MegadyneV | Self::OptibeltV => Family::V,
            Self::ContitechRibbed | Self::MegadyneRibbed => Family::Ribbed,
            Self::ContitechTiming
            | Self::OptibeltTiming
            | Self::MulcoTiming
            | Self::GatesPowergrip
            | Self::GatesPolychain => Family::Timing,
        }
    }

    pub fn is_megadyne(self) -> bool {
        matches!(self, Self::MegadyneV | Self::MegadyneRibbed)
    }
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Balancing {
    pub source: String,
    pub standard: String,
    pub dynamic: String,
    /// Belt speeds, m/s: above the first always, above the second for pulleys that are wide for
    /// their diameter.
    pub dynamic_above: f64,
    pub wide_above: Option<f64>,
    pub wide_ratio: Option<f64>,
    #[serde(default)]
    pub shortens_life: bool,
}

impl Balancing {
    /// The balancing grade for a pulley of this outside diameter and face, at a belt speed.
    pub fn grade(&self, speed: f64, diameter: f64, face: Option<f64>) -> &str {
        let is_wide = self
            .wide_ratio
            .zip(face)
            .is_some_and(|(ratio, face)| diameter < ratio * face);
        let limit = match self.wide_above {
            Some(limit) if is_wide => limit,
            _ => self.dynamic_above,
        };
        if speed > limit {
            &self.dynamic
        } else {
            &self.standard
        }
    }
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FlatPulley {
    pub source: String,
    pub min_ratio: f64,
    pub arc: Option<[f64; 2]>,
    pub max_surface_pressure: Option<f64>,
    /// The conditions are another maker's, so breaking them is a warning.
    #[serde(default)]
    pub advisory: bool,
}

/// What the belts stand, each as far as the source says.
#[derive(Debug, Clone, Deserialize, serde::Serialize)]
#[serde(deny_unknown_fields)]
pub struct Environment {
    pub source: String,
    /// The coldest and the hottest air, in °C.
    pub temperature: Option<[f64; 2]>,
    pub antistatic: Option<String>,
    pub oil: Option<String>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Range {
    #[serde(skip)]
    pub id: String,
    /// True where this is not a maker's range, but a kind of belt that we know without ratings.
    #[serde(skip)]
    pub(super) is_unrated: bool,
    #[serde(skip)]
    pub(super) is_double_sided: bool,
    /// What every result must say about where its figures are from.
    pub borrowed: Option<String>,
    pub(super) format: Option<u64>,
    pub name: String,
    pub short_name: String,
    pub description: String,
    #[serde(rename = "procedure")]
    pub(super) stated_procedure: Option<Procedure>,
    pub publication: String,
    pub edition: String,
    pub sections: Vec<String>,
    pub aliases: BTreeMap<String, String>,
    pub(super) based_on: Option<String>,
    /// Follows the belt's name in an order.
    pub suffix: Option<String>,
    /// Words in a belt's marking that name this range, in upper case.
    pub words: Vec<String>,
    /// It is proposed only after the ordinary belts, unless the job names it or its section.
    pub is_premium: bool,
    /// It is rated, but proposed only where the job names it or its section.
    pub is_only_on_request: bool,
    /// Its sections have the names of another range's, and are other belts.
    pub has_own_marking: bool,
    pub needs_no_retensioning: bool,
    /// The range to point to where this one has no rating.
    pub rated_instead: Option<String>,
    /// The range's own standard pulley diameters, in place of the preferred numbers.
    pub diameters: String,
    pub corrections: Vec<Correction>,
    pub environment: Option<Environment>,
    /// What an idler on the belt's back calls for.
    pub outside_idlers: Option<String>,
    pub balancing: Option<Balancing>,
    pub flat_pulley: Option<FlatPulley>,
    pub service_factors: Table,
    pub arc_factors: Table,
    pub flat_arc_factors: Table,
    pub tension_factors: Table,
    pub allowance_shares: Table,
    pub idler_factors: Table,
    pub load_factors: Table,
    pub acceleration_factors: Table,
    pub fatigue_factors: Table,
    pub mesh_factors: Table,
    pub centre_tolerances: Table,
    pub radial_runout: Table,
    pub axial_runout: Table,
    pub groove_difference: Table,
    pub diameter_tolerances: Table,
}

macro_rules! each_table {
    ($($name:ident),*) => {
        impl Range {
            pub fn tables(&self) -> Vec<(&'static str, &Table)> {
                vec![$((stringify!($name), &self.$name)),*]
            }

            fn inherit_tables(&mut self, base: &Self) {
                $(if self.$name.is_empty() {
                    self.$name = base.$name.inherited(&base.publication);
                })*
            }
        }
    };
}

each_table! {
    service_factors,
    arc_factors,
    flat_arc_factors,
    tension_factors,
    allowance_shares,
    idler_factors,
    load_factors,
    acceleration_factors,
    fatigue_factors,
    mesh_factors,
    centre_tolerances,
    radial_runout,
    axial_runout,
    groove_difference,
    diameter_tolerances
}

impl Range {
    pub fn procedure(&self) -> Procedure {
        self.stated_procedure.unwrap_or_default()
    }

    pub fn family(&self) -> Family {
        self.procedure().family()
    }

    /// The departures from the print in the formula for a value, by that value's JSON key.
    pub fn corrections_of(&self, key: &'static str) -> impl Iterator<Item = &Correction> {
        self.corrections
            .iter()
            .filter(move |correction| correction.value == key)
    }

    /// Takes from `base` whatever this range leaves out.
    pub(super) fn inherit(&mut self, base: &Self) {
        self.inherit_tables(base);
        self.stated_procedure = self.stated_procedure.or(base.stated_procedure);
        self.rated_instead = self
            .rated_instead
            .take()
            .or_else(|| base.rated_instead.clone());
        self.environment = self.environment.take().or_else(|| base.environment.clone());
        self.balancing = self.balancing.take().or_else(|| base.balancing.clone());
        self.flat_pulley = self.flat_pulley.take().or_else(|| base.flat_pulley.clone());
        if self.publication.is_empty() {
            (self.publication, self.edition) = (base.publication.clone(), base.edition.clone());
        }
        if self.diameters.is_empty() {
            self.diameters = base.diameters.clone();
        }
    }

    /// The section that a name or an alias stands for. `17/B` names one section twice.
    pub fn section_named(&self, name: &str) -> Option<&str> {
        if let Some((first, second)) = name.split_once('/') {
            return self
                .single_name(first)
                .filter(|section| self.single_name(second) == Some(section));
        }
        self.single_name(name)
    }

    fn single_name(&self, name: &str) -> Option<&str> {
        let name = name.trim();
        let aliased = self
            .aliases
            .iter()
            .find(|(alias, _)| alias.eq_ignore_ascii_case(name));
        let name = aliased.map_or(name, |(_, section)| section);
        self.sections
            .iter()
            .map(String::as_str)
            .find(|section| section.eq_ignore_ascii_case(name))
    }
}
