//! The makers' data: schema, loading, validation, table look-up and belt codes.

pub(crate) mod belt;
pub(crate) mod common;
mod load;
pub(crate) mod machines;
mod marking;
mod motors;
pub(crate) mod naming;
mod parts;
#[cfg(feature = "cli")]
mod plausibility;
pub(crate) mod pulley;
mod range;
pub(crate) mod rating;
pub(crate) mod rules;
mod section;
mod shape;
pub(crate) mod sheaves;
pub(crate) mod stock;
pub(crate) mod stores;
mod table;
pub(crate) mod tension_charts;
#[cfg(test)]
#[cfg(feature = "cli")]
mod tests;
pub(crate) mod timing_fitting;
mod unrated;
#[cfg(feature = "cli")]
mod validation;
pub(crate) mod widths;

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use self::load::Location;
use crate::error::{Error, Result};
use crate::parallel;
use crate::text::{listed, quoted, slug, suggestion};

pub(crate) use load::Fault;
pub(crate) use parts::{Amount, Size, is_among};
pub(crate) use range::{Family, FlatPulley, Procedure, Range};
pub(crate) use section::{Naming, Section};
pub(crate) use stock::Stock;
pub(crate) use table::{Cell, Correction, Table, TableLookup};
#[cfg(feature = "cli")]
pub(crate) use validation::{Validation, range_folders, validate};

/// A range and its sections, each of which is parsed when first needed.
#[derive(Debug)]
pub(crate) struct Catalogue {
    pub range: Arc<Range>,
    location: Location,
    sections: Vec<OnceLock<Result<Arc<Section>, Vec<Fault>>>>,
}

impl Catalogue {
    fn open(location: Location, bases: &[Arc<Self>]) -> Result<Self, Vec<Fault>> {
        let range = location.range(|id| {
            bases
                .iter()
                .find(|base| base.range.id == id)
                .map(|base| Arc::clone(&base.range))
        })?;
        Ok(Self {
            sections: range.sections.iter().map(|_| OnceLock::new()).collect(),
            range,
            location,
        })
    }

    fn load(&self, index: usize) -> &Result<Arc<Section>, Vec<Fault>> {
        self.sections[index].get_or_init(|| {
            self.location
                .section(&self.range, &self.range.sections[index])
        })
    }

    /// Parses on several cores those of their sections that are not parsed yet.
    pub fn load_together<'a>(catalogues: impl Iterator<Item = &'a Self>) {
        let unparsed = |catalogue: &'a Self| {
            let places = 0..catalogue.sections.len();
            let places = places.filter(|place| catalogue.sections[*place].get().is_none());
            places.map(move |place| (catalogue, place))
        };
        let sections = Vec::from_iter(catalogues.flat_map(unparsed));
        parallel::map(&sections, |(catalogue, place)| {
            catalogue.load(*place).is_ok()
        });
    }

    fn faults(&self) -> Vec<Fault> {
        (0..self.sections.len())
            .filter_map(|index| self.load(index).clone().err())
            .flatten()
            .collect()
    }

    pub fn sections(&self) -> impl Iterator<Item = &Arc<Section>> {
        (0..self.sections.len()).filter_map(|index| self.load(index).as_ref().ok())
    }

    pub fn section(&self, name: &str) -> Option<&Arc<Section>> {
        let name = self.range.section_named(name)?;
        self.load(
            self.range
                .sections
                .iter()
                .position(|section| section == name)?,
        )
        .as_ref()
        .ok()
    }

    pub fn named_section(&self, name: &str) -> Result<&Arc<Section>> {
        self.section(name).ok_or_else(|| {
            let sections = listed(&self.range.sections, "and");
            Error::new(format!(
                "{} has no section {}. It has {sections}.",
                self.range.id,
                quoted(name)
            ))
        })
    }
}

static BUILT_IN: LazyLock<Vec<Arc<Catalogue>>> = LazyLock::new(|| {
    let mut catalogues = Vec::new();
    for id in common::get().built_in_ranges() {
        catalogues
            .extend(Catalogue::open(Location::BuiltIn(id.clone()), &catalogues).map(Arc::new));
    }
    catalogues
});

/// The product ranges to design with: those built in, and any of your own.
#[derive(Debug, Clone, Default)]
pub struct Catalogues {
    added: Vec<Arc<Catalogue>>,
    preferred: Vec<String>,
    /// The belts on the shelf, where the user keeps a list.
    pub(crate) stores: Option<stores::Stores>,
    /// Every name and alias of a section, in upper case, with the section that it means.
    section_names: OnceLock<HashMap<String, String>>,
}

impl Catalogues {
    /// The ranges that come with Beltwright.
    pub fn built_in() -> Self {
        Self::default()
    }

    /// Adds the range in a folder that holds a `catalogue.toml`. The folder's name becomes the
    /// range's id.
    ///
    /// # Errors
    /// The range is malformed, or its id is taken. The error names file and line, and nothing is
    /// added.
    pub fn add_folder(&mut self, folder: impl AsRef<Path>) -> Result<()> {
        let catalogue = Catalogue::open(Location::Folder(folder.as_ref().to_owned()), &BUILT_IN);
        let faults = catalogue
            .as_ref()
            .map_or_else(Clone::clone, Catalogue::faults);
        match (catalogue, faults.first()) {
            (Ok(catalogue), None) if !self.is_taken(&catalogue.range.id) => {
                self.added.push(Arc::new(catalogue));
                self.forget_names();
                Ok(())
            }
            (_, Some(fault)) => Err(Error::new(fault.to_string())),
            _ => Err(Error::new("a range of this name exists; rename the folder")
                .within(folder.as_ref().display())),
        }
    }

    /// What a name or a code means depends on the ranges and their order.
    fn forget_names(&mut self) {
        self.section_names = OnceLock::new();
    }

    fn has_added(&self, id: &str) -> bool {
        self.added.iter().any(|added| added.range.id == id)
    }

    fn is_taken(&self, id: &str) -> bool {
        self.has_added(id) || common::get().ranges.iter().any(|built_in| built_in == id)
    }

    /// The default range for a section, or else the kind of belt that it is, if no range rates it.
    pub(crate) fn home_of(&self, name: &str) -> Option<&Catalogue> {
        let has = |catalogue: &&Catalogue| catalogue.range.section_named(name).is_some();
        let ordinary = self
            .iter()
            .filter(has)
            .min_by_key(|catalogue| catalogue.range.suffix.is_some());
        ordinary.or_else(|| unrated::catalogues().iter().find(has))
    }

    /// The sections of all ranges, also those that have no ratings.
    #[cfg(feature = "cli")]
    pub(crate) fn every_section(&self) -> impl Iterator<Item = &Arc<Section>> {
        self.iter()
            .chain(unrated::catalogues())
            .flat_map(Catalogue::sections)
    }

    /// Parses the built-in sections while the caller goes on.
    #[cfg(feature = "cli")]
    pub(crate) fn load_ahead() {
        parallel::ahead(|| {
            for catalogue in BUILT_IN.iter() {
                catalogue.sections().for_each(drop);
            }
        });
    }

    /// These ranges come first: as the default for a section, and among equally sound drives.
    #[cfg(feature = "cli")]
    pub(crate) fn prefer(&mut self, ids: Vec<String>) {
        self.preferred = ids;
        self.forget_names();
    }

    pub(crate) fn is_preferred(&self, range: &Range) -> bool {
        self.preferred.contains(&range.id)
    }

    /// In the order in which they are the default for a section.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Catalogue> {
        let (leading, yielding) = BUILT_IN.split_at(common::get().ranges.len().min(BUILT_IN.len()));
        let all = move || {
            let yielding = yielding
                .iter()
                .filter(|catalogue| !self.has_added(&catalogue.range.id));
            leading
                .iter()
                .chain(&self.added)
                .chain(yielding)
                .map(|catalogue| &**catalogue)
        };
        let preferred = self
            .preferred
            .iter()
            .filter_map(move |id| all().find(|catalogue| catalogue.range.id == *id));
        preferred.chain(all().filter(|catalogue| !self.is_preferred(&catalogue.range)))
    }

    /// The ranges whose belts of this section are marked alike, the default first.
    fn marked_like(&self, section: &Section) -> impl Iterator<Item = &Catalogue> {
        self.iter().filter(move |catalogue| {
            let range = &catalogue.range;
            range.suffix == section.range.suffix
                && range.has_own_marking == section.range.has_own_marking
                && range.family() == section.family()
                && range.sections.contains(&section.name)
        })
    }

    pub(crate) fn with_marking_of(&self, section: &Section) -> impl Iterator<Item = &Arc<Section>> {
        self.marked_like(section)
            .filter_map(|catalogue| catalogue.section(&section.name))
    }

    /// The range that the section's bare marking stands for.
    pub(crate) fn default_for(&self, section: &Section) -> Option<&Catalogue> {
        self.marked_like(section).next()
    }

    pub(crate) fn is_default(&self, section: &Section) -> bool {
        self.default_for(section)
            .is_none_or(|default| Arc::ptr_eq(&default.range, &section.range))
    }

    pub(crate) fn named(&self, id: &str) -> Result<&Catalogue> {
        let find = |id: &str| self.iter().find(|catalogue| catalogue.range.id == id);
        let by_name = || {
            self.iter()
                .find(|catalogue| slug(&catalogue.range.name, "") == slug(id, ""))
        };
        find(id)
            .or_else(|| find(&slug(id, "-")))
            .or_else(by_name)
            .ok_or_else(|| {
                let ids = || self.iter().map(|catalogue| catalogue.range.id.as_str());
                Error::new(format!(
                    "{} is not a catalogue.{} There are {}.",
                    quoted(id),
                    suggestion(id, ids()),
                    listed(ids(), "and")
                ))
            })
    }
}
