//! The registers that were opened last, each with its columns as they were corrected.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Durability, Store};
use crate::job::Field;
use crate::register::Options;
use crate::register::header::Told;
use crate::text::decode;

const FILE: &str = "recent-registers.json";
/// Corrections are kept for more registers than the start screen lists.
const MOST_KEPT: usize = 50;
const MOST_LISTED: usize = 3;

#[derive(Serialize, Deserialize)]
struct Remembered {
    path: PathBuf,
    sheets: Vec<String>,
    columns: Vec<StoredColumn>,
}

#[derive(Serialize, Deserialize)]
struct StoredColumn {
    caption: String,
    key: Option<String>,
    unit: Option<String>,
}

impl Store {
    fn remembered(&self) -> Vec<Remembered> {
        let text = self
            .data_path(FILE)
            .and_then(|path| decode::read_file(&path).ok());
        text.and_then(|text| serde_json::from_str(&text).ok())
            .unwrap_or_default()
    }

    /// The registers that were opened lately and are still there, the latest first.
    pub fn recent_registers(&self) -> Vec<PathBuf> {
        let paths = self.remembered().into_iter().map(|register| register.path);
        paths
            .filter(|path| path.is_file())
            .take(MOST_LISTED)
            .collect()
    }

    pub fn options_of_register(&self, path: &Path) -> Options {
        let is_it = |register: &Remembered| super::is_same_file(&register.path, path);
        let Some(register) = self.remembered().into_iter().find(is_it) else {
            return Options::default();
        };
        let told = |column: StoredColumn| Told {
            field: column.key.as_deref().and_then(Field::find),
            caption: column.caption,
            unit: column.unit,
            place: None,
        };
        Options {
            sheets: register.sheets,
            columns: register.columns.into_iter().map(told).collect(),
        }
    }

    /// The list is a convenience, so a failure to write it is not worth a message.
    pub fn remember_register(&self, path: &Path, options: &Options) {
        let Ok(path) = path.canonicalize() else {
            return;
        };
        let column = |told: &Told| StoredColumn {
            caption: told.caption.clone(),
            key: told.field.map(|field| field.key().to_owned()),
            unit: told.unit.clone(),
        };
        let mut list = self.remembered();
        list.retain(|other| other.path != path);
        list.insert(
            0,
            Remembered {
                path,
                sheets: options.sheets.clone(),
                columns: options.columns.iter().map(column).collect(),
            },
        );
        list.truncate(MOST_KEPT);
        if let Ok(text) = serde_json::to_string_pretty(&list) {
            self.keep(FILE, &text, Durability::Quick).ok();
        }
    }
}
