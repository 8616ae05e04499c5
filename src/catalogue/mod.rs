//! The makers' data: schema, loading, validation, table look-up and belt codes.

pub(crate) mod belt;
pub(crate) mod common;
mod load;
pub(crate) mod machines;
mod marking;
mod naming;
mod plausibility;
mod range;
mod ratings;
mod section;
mod shape;
mod table;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock};

pub(crate) use load::Fault;
use load::{Origin, RANGE_FILE};
pub(crate) use range::{Family, Procedure, Range};
pub(crate) use section::{Naming, Pointed, Section, Stock};
pub(crate) use table::{Cell, Correction, Reading, Table};

use crate::error::{Error, Result};
use crate::text::{listed, quoted, slug, suggestion};

/// A range and its sections, each of which is parsed when first needed.
#[derive(Debug)]
pub(crate) struct Shelf {
    pub range: Arc<Range>,
    origin: Origin,
    sections: Vec<OnceLock<Result<Arc<Section>, Vec<Fault>>>>,
}

impl Shelf {
    fn open(origin: Origin, bases: &[Arc<Self>]) -> Result<Self, Vec<Fault>> {
        let range = origin.range(|id| {
            bases
                .iter()
                .find(|base| base.range.id == id)
                .map(|base| Arc::clone(&base.range))
        })?;
        Ok(Self {
            sections: range.sections.iter().map(|_| OnceLock::new()).collect(),
            range,
            origin,
        })
    }

    fn load(&self, index: usize) -> &Result<Arc<Section>, Vec<Fault>> {
        self.sections[index].get_or_init(|| {
            self.origin
                .section(&self.range, &self.range.sections[index])
        })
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

    /// Cells and figures that are well formed, but make no physical sense.
    fn doubts(&self) -> Vec<Fault> {
        let mut doubts = Vec::new();
        if let Ok(mut file) = self.origin.open(RANGE_FILE) {
            plausibility::check_range(&self.range, &mut file);
            doubts.append(&mut file.faults);
        }
        for section in self.sections() {
            if let Ok(mut file) = self.origin.open(&format!("{}.toml", section.name)) {
                plausibility::check_section(section, &mut file);
                doubts.append(&mut file.faults);
            }
        }
        doubts
    }
}

static BUILT_IN: LazyLock<Vec<Arc<Shelf>>> = LazyLock::new(|| {
    let mut shelves = Vec::new();
    for id in &common::get().ranges {
        shelves.extend(Shelf::open(Origin::BuiltIn(id.clone()), &shelves).map(Arc::new));
    }
    shelves
});

/// The product ranges to design with: those built in, and any of your own.
#[derive(Debug, Clone, Default)]
pub struct Catalogues {
    added: Vec<Arc<Shelf>>,
    preferred: Vec<String>,
    /// Every name and alias of a section, in upper case, with the section that it means.
    section_names: OnceLock<HashMap<String, String>>,
}

impl Catalogues {
    /// The ranges that come with Beltwright.
    pub fn built_in() -> Self {
        Self::default()
    }

    /// Adds the range in a folder that holds a `catalogue.toml`. The folder's name becomes the range's id.
    ///
    /// # Errors
    /// The range is malformed, or its id is taken. The error names file and line, and nothing is added.
    pub fn add_folder(&mut self, folder: impl AsRef<Path>) -> Result<()> {
        let shelf = Shelf::open(Origin::Folder(folder.as_ref().to_owned()), &BUILT_IN);
        let faults = shelf.as_ref().map_or_else(Clone::clone, Shelf::faults);
        match (shelf, faults.first()) {
            (Ok(shelf), None) if self.shelves().all(|other| other.range.id != shelf.range.id) => {
                self.added.push(Arc::new(shelf));
                self.section_names.take();
                Ok(())
            }
            (_, Some(fault)) => Err(Error::new(fault.to_string())),
            _ => Err(Error::new("a range of this name exists; rename the folder")
                .within(folder.as_ref().display())),
        }
    }

    /// Parses the built-in sections on another thread, from the last, while this one goes on from the first.
    /// Where no thread is to be had, each is still parsed when it is needed.
    pub(crate) fn load_ahead() {
        let load = || {
            BUILT_IN
                .iter()
                .rev()
                .for_each(|shelf| shelf.sections().for_each(drop))
        };
        std::thread::Builder::new().spawn(load).ok();
    }

    /// These ranges come first: as the default for a section, and among equally sound drives.
    pub(crate) fn prefer(&mut self, ids: Vec<String>) {
        self.preferred = ids;
        self.section_names.take();
    }

    pub(crate) fn is_preferred(&self, range: &Range) -> bool {
        self.preferred.contains(&range.id)
    }

    /// In the order in which they are the default for a section.
    pub(crate) fn shelves(&self) -> impl Iterator<Item = &Shelf> {
        let all = || BUILT_IN.iter().chain(&self.added).map(|shelf| &**shelf);
        let preferred = self
            .preferred
            .iter()
            .filter_map(move |id| all().find(|shelf| shelf.range.id == *id));
        preferred.chain(all().filter(|shelf| !self.is_preferred(&shelf.range)))
    }

    pub(crate) fn shelf(&self, id: &str) -> Result<&Shelf> {
        let find = |id: &str| self.shelves().find(|shelf| shelf.range.id == id);
        let by_name = || {
            self.shelves()
                .find(|shelf| slug(&shelf.range.name, "") == slug(id, ""))
        };
        find(id)
            .or_else(|| find(&slug(id, "-")))
            .or_else(by_name)
            .ok_or_else(|| {
                let ids = || self.shelves().map(|shelf| shelf.range.id.as_str());
                Error::new(format!(
                    "{} is not a catalogue.{} There are {}.",
                    quoted(id),
                    suggestion(id, ids()),
                    listed(ids(), "and")
                ))
            })
    }
}

/// The ranges at a path: the folder itself if it is one, or else the folders in it.
pub(crate) fn range_folders(path: &Path) -> Vec<PathBuf> {
    if path.join(RANGE_FILE).exists() {
        return vec![path.to_owned()];
    }
    let entries = path
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut folders: Vec<PathBuf> = entries
        .filter(|folder| folder.join(RANGE_FILE).exists())
        .collect();
    folders.sort();
    folders
}

/// What `catalogue validate` found in one range.
#[derive(Debug, serde::Serialize)]
pub(crate) struct Validation {
    pub range: String,
    pub errors: Vec<Fault>,
    pub warnings: Vec<Fault>,
}

/// Validates the ranges at a path, the range that a file belongs to, or a built-in range by its id.
pub(crate) fn validate(path: &Path) -> Result<Vec<Validation>> {
    let folder = if path.is_file() {
        path.parent()
            .filter(|parent| parent.is_dir())
            .unwrap_or(Path::new("."))
    } else {
        path
    };
    let named = |origin: Origin, name: &Path| (origin, name.display().to_string());
    let mut origins: Vec<_> = range_folders(folder)
        .into_iter()
        .map(|folder| named(Origin::Folder(folder.clone()), &folder))
        .collect();
    if origins.is_empty() {
        let id = common::get().ranges.iter().find(|id| Path::new(id) == path);
        let missing = || {
            Error::new(format!(
                "there is no {RANGE_FILE} here. Name a range's folder."
            ))
            .within(path.display())
        };
        origins.push(named(
            Origin::BuiltIn(id.ok_or_else(missing)?.clone()),
            path,
        ));
    }
    let validation = |(origin, range): (Origin, String)| match Shelf::open(origin, &BUILT_IN) {
        Ok(shelf) => Validation {
            range,
            errors: shelf.faults(),
            warnings: shelf.doubts(),
        },
        Err(errors) => Validation {
            range,
            errors,
            warnings: Vec::new(),
        },
    };
    Ok(origins.into_iter().map(validation).collect())
}
