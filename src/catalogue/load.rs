//! Reads a range from its files. Built-in and users' ranges take the same way.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use include_dir::{Dir, include_dir};
use serde::de::DeserializeOwned;

use super::{Range, Section, shape};
use crate::text::{decode, line_of, printable, quoted, toml_fault};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/catalogues");
pub const RANGE_FILE: &str = "catalogue.toml";
const FORMAT: u64 = 1;

/// One of our own data files. The tests make sure that each of them parses.
pub fn embedded<T: DeserializeOwned + Default>(name: &str) -> T {
    let text = text_of(&BUILT_IN, name);
    text.and_then(|text| toml::from_str(text).ok())
        .unwrap_or_default()
}

/// The crate's own look-up would search every folder below too.
fn text_of(folder: &'static Dir, path: &str) -> Option<&'static str> {
    folder
        .files()
        .find(|file| file.path().as_os_str() == path)?
        .contents_utf8()
}

/// Something wrong with a catalogue, and where.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
pub struct Fault {
    pub file: String,
    pub line: usize,
    pub message: String,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "{}:{}: {}",
            printable(&self.file),
            self.line,
            printable(&self.message)
        )
    }
}

#[derive(Debug, Clone)]
pub enum Location {
    BuiltIn(String),
    Folder(PathBuf),
}

/// A file's text, and the faults found in it so far.
pub struct File {
    name: String,
    text: Cow<'static, str>,
    pub faults: Vec<Fault>,
}

impl File {
    pub fn fault(&mut self, line: usize, message: impl Into<String>) {
        self.faults.push(Fault {
            file: self.name.clone(),
            line,
            message: message.into(),
        });
    }

    pub fn fault_at_key(&mut self, key: &str, message: impl Into<String>) {
        let sets_key = |line: &str| {
            line.trim_start()
                .strip_prefix(key)
                .is_some_and(|rest| rest.trim_start().starts_with('='))
        };
        let line = self
            .text
            .lines()
            .position(sets_key)
            .map_or(1, |index| index + 1);
        self.fault(line, message);
    }

    pub fn fault_in_table(
        &mut self,
        table: &super::Table,
        row: Option<usize>,
        message: impl Into<String>,
    ) {
        self.fault(table.line_in(&self.text, row), message);
    }

    fn parse<T: DeserializeOwned>(&self) -> Result<T, Vec<Fault>> {
        toml::from_str(&self.text).map_err(|error| {
            let (line, message) = toml_fault(&self.text, &error);
            vec![Fault {
                file: self.name.clone(),
                line,
                message,
            }]
        })
    }

    fn finish<T>(self, loaded: T) -> Result<Arc<T>, Vec<Fault>> {
        if self.faults.is_empty() {
            Ok(Arc::new(loaded))
        } else {
            Err(self.faults)
        }
    }
}

impl Location {
    fn id(&self) -> String {
        match self {
            Self::BuiltIn(id) => id.clone(),
            Self::Folder(path) => {
                let path = path.canonicalize().unwrap_or_else(|_| path.clone());
                crate::text::slug(&path.file_name().unwrap_or_default().to_string_lossy(), "-")
            }
        }
    }

    pub fn open(&self, name: &str) -> Result<File, Vec<Fault>> {
        let (name, text) = match self {
            Self::BuiltIn(id) => {
                let name = format!("{id}/{name}");
                let folder = BUILT_IN
                    .dirs()
                    .find(|folder| folder.path().as_os_str() == id.as_str());
                let text = folder.and_then(|folder| text_of(folder, &name));
                (
                    name,
                    text.map(Cow::Borrowed)
                        .ok_or_else(|| "is not built in".to_owned()),
                )
            }
            Self::Folder(folder) => {
                let path = folder.join(name);
                (
                    path.display().to_string(),
                    decode::read_file(&path)
                        .map(Cow::Owned)
                        .map_err(|error| error.to_string()),
                )
            }
        };
        match text {
            Ok(text) => Ok(File {
                name,
                text,
                faults: Vec::new(),
            }),
            Err(message) => Err(vec![Fault {
                file: name,
                line: 1,
                message,
            }]),
        }
    }

    /// `find` gives the ranges that this one may be based on.
    pub fn range(
        &self,
        find: impl Fn(&str) -> Option<Arc<Range>>,
    ) -> Result<Arc<Range>, Vec<Fault>> {
        let mut file = self.open(RANGE_FILE)?;
        let parsed = file.parse::<Range>();
        // A later format may have keys that we do not know, so its version is the cause to name.
        let format = match &parsed {
            Ok(range) => Some(range.format.unwrap_or(FORMAT).to_string()),
            Err(_) => file
                .parse::<toml::Table>()?
                .get("format")
                .map(ToString::to_string),
        };
        if let Some(Err(error)) =
            format.map(|format| crate::text::version::check_format(&format, FORMAT))
        {
            file.fault_at_key("format", error.to_string());
            return Err(file.faults);
        }
        let mut range = parsed?;
        range.id = self.id();
        shape::check_tables(&range.tables(), &mut file);
        if let Some(id) = range.based_on.clone() {
            let Some(base) = find(&id) else {
                file.fault_at_key(
                    "based_on",
                    format!(
                        "{} is not a built-in range; `beltwright catalogue list` names them",
                        quoted(&id)
                    ),
                );
                return Err(file.faults);
            };
            range.inherit(&base);
        }
        if range.short_name.is_empty() {
            range.short_name = range.name.chars().take(11).collect();
        }
        shape::check_range(&range, &mut file);
        file.finish(range)
    }

    pub fn section(&self, range: &Arc<Range>, name: &str) -> Result<Arc<Section>, Vec<Fault>> {
        let mut file = self.open(&format!("{name}.toml"))?;
        let mut section: Section = file.parse()?;
        section.join(range, name);
        shape::check_tables(&section.tables(), &mut file);
        shape::check_section(&section, &mut file);
        if let Some(id) = &section.standard_pulleys_from {
            match super::BUILT_IN
                .iter()
                .find(|catalogue| catalogue.range.id == *id)
                .and_then(|catalogue| catalogue.section(name))
            {
                Some(lender) => {
                    section.standard_pulleys =
                        lender.standard_pulleys.inherited(&lender.range.publication)
                }
                None => file.fault_at_key(
                    "standard_pulleys_from",
                    format!("no built-in range {} has this section", quoted(id)),
                ),
            }
        }
        if file.faults.is_empty() {
            section.sizes = section.standard_sizes();
            section.sheaves = section.stocked_sheaves();
            section.light_sheaves = section.stocked_light_sheaves();
            if let Some(stocked) = section.stocked_pulleys()
                && section.groove_counts.is_empty()
            {
                section.groove_counts.clone_from(&stocked.grooves);
            }
            read_lengths(&mut section, &mut file);
            section.stock.shrink_to_fit();
            section.inch_stock = section.whole_inch_belts();
        }
        file.finish(section)
    }
}

fn read_lengths(section: &mut Section, file: &mut File) {
    let list = section.lengths.list.clone();
    let first_line =
        line_of(&file.text, list.span().end).saturating_sub(list.get_ref().matches('\n').count());
    for (index, line) in list.get_ref().lines().enumerate() {
        for entry in line.split_whitespace() {
            let longest = section.stock.last().map_or(0.0, |stock| stock.length);
            match section.read_stock(entry) {
                Some(belts) if belts.iter().all(|stock| stock.length >= longest) => {
                    section.stock.extend(belts)
                }
                Some(_) => file.fault(
                    first_line + index,
                    format!(
                        "the length {} is out of order; list them ascending",
                        quoted(entry)
                    ),
                ),
                None => file.fault(
                    first_line + index,
                    format!(
                        "{} is not a length; write 2500, a run such as 23..132, or a pair such as \
                         91/2355. A timing belt has whole teeth",
                        quoted(entry)
                    ),
                ),
            }
        }
    }
    if section.stock.is_empty() && file.faults.is_empty() {
        file.fault(first_line, "the list of lengths is empty");
    }
}
