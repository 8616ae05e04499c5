//! Finds the ranges at a path, and says what is wrong with each.

use std::path::{Path, PathBuf};

use super::load::{Fault, Location, RANGE_FILE};
use super::{BUILT_IN, Catalogue, common, plausibility};
use crate::error::{Error, Result};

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
    let named = |location: Location, name: &Path| (location, name.display().to_string());
    let mut locations: Vec<_> = range_folders(folder)
        .into_iter()
        .map(|folder| named(Location::Folder(folder.clone()), &folder))
        .collect();
    if locations.is_empty() {
        let id = common::get()
            .built_in_ranges()
            .find(|id| Path::new(id) == path);
        let missing = || {
            Error::new(format!(
                "there is no {RANGE_FILE} here. Name a range's folder."
            ))
            .within(path.display())
        };
        locations.push(named(
            Location::BuiltIn(id.ok_or_else(missing)?.clone()),
            path,
        ));
    }
    let validation =
        |(location, range): (Location, String)| match Catalogue::open(location, &BUILT_IN) {
            Ok(catalogue) => Validation {
                range,
                errors: catalogue.faults(),
                warnings: catalogue.implausibilities(),
            },
            Err(errors) => Validation {
                range,
                errors,
                warnings: Vec::new(),
            },
        };
    Ok(locations.into_iter().map(validation).collect())
}

impl Catalogue {
    /// Cells and figures that are well formed, but make no physical sense.
    fn implausibilities(&self) -> Vec<Fault> {
        let mut found = Vec::new();
        if let Ok(mut file) = self.location.open(RANGE_FILE) {
            plausibility::check_range(&self.range, &mut file);
            found.append(&mut file.faults);
        }
        for section in self.sections() {
            if let Ok(mut file) = self.location.open(&format!("{}.toml", section.name)) {
                plausibility::check_section(section, &mut file);
                found.append(&mut file.faults);
            }
        }
        found
    }
}
