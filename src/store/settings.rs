//! `settings.toml`. A mistake costs one setting and is reported with its line; the rest still hold.

use std::path::Path;

use toml::de::{DeTable, DeValue};

use super::Store;
use crate::text::{decode, line_of, quoted, slug, suggestion, toml_fault};
use crate::units::Units;

const FORMAT: u64 = 1;
const KEYS: [&str; 8] = [
    "format",
    "theme",
    "units",
    "ascii",
    "catalogues",
    "stores",
    "round_days",
    "keys",
];

/// A value that only another module can judge, with the place to blame.
#[derive(Debug, Clone, PartialEq)]
pub struct Placed<T> {
    pub place: String,
    pub value: T,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings {
    pub theme: Option<Placed<String>>,
    pub units: Units,
    pub ascii: Option<bool>,
    pub catalogues: Vec<Placed<String>>,
    /// The path of the list of belts on the shelf.
    pub stores: Option<Placed<String>>,
    /// The days after which a drive is due again.
    pub round_days: Option<u32>,
    /// A command's name, and its keys.
    pub keys: Vec<Placed<(String, Vec<String>)>>,
    pub mistakes: Vec<String>,
}

impl Store {
    pub fn settings(&self) -> Settings {
        self.config_path("settings.toml")
            .filter(|path| path.exists())
            .map(|path| Settings::read(&path))
            .unwrap_or_default()
    }
}

/// Calls `entry` with each key, value and place of a TOML file, and gives the mistakes, each with
/// its place.
pub fn read_entries(
    name: &str,
    text: &str,
    mut entry: impl FnMut(&str, &DeValue, &dyn Fn(usize) -> String, usize) -> Result<(), String>,
) -> Vec<String> {
    let place = |offset: usize| format!("{name}, line {}", line_of(text, offset));
    let (mended, mut faults) = without_broken_lines(text);
    let (table, _) = DeTable::parse_recoverable(&mended);
    let mut entries: Vec<_> = table.get_ref().iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    for (key, value) in entries {
        let (offset, name) = (key.span().start, slug(key.get_ref(), "_"));
        let line = line_of(text, offset);
        let outcome = match (name.as_str(), value.get_ref()) {
            _ if faults.iter().any(|(broken, _)| *broken == line) => Ok(()),
            ("format", value) => {
                let format = value
                    .as_integer()
                    .map(|number| number.as_str())
                    .or(value.as_str())
                    .unwrap_or_default();
                crate::text::version::check_format(format, FORMAT)
                    .map_err(|error| error.to_string())
            }
            (name, value) => entry(name, value, &place, offset),
        };
        faults.extend(outcome.err().map(|cause| (line, cause)));
    }
    faults.sort();
    faults.dedup_by_key(|(line, _)| *line);
    faults
        .into_iter()
        .map(|(line, cause)| {
            format!(
                "{name}, line {line}: {}. The default is used.",
                cause.trim_end_matches('.')
            )
        })
        .collect()
}

/// The parser gives up on what follows some faults, so each broken line is blanked and the rest
/// read again. Blanks keep the offsets.
fn without_broken_lines(text: &str) -> (String, Vec<(usize, String)>) {
    const MOST_FAULTS: usize = 50;
    let mut lines: Vec<String> = text.split('\n').map(String::from).collect();
    let mut faults = Vec::new();
    while faults.len() < MOST_FAULTS {
        let whole = lines.join("\n");
        let Err(error) = DeTable::parse(&whole) else {
            break;
        };
        let (reported, cause) = toml_fault(&whole, &error);
        // A bracket that is never closed is only noticed further down.
        let parses_up_to = |end: &usize| DeTable::parse(&lines[..*end].join("\n")).is_ok();
        let broken = (0..reported.min(lines.len()))
            .rev()
            .find(parses_up_to)
            .unwrap_or(0);
        lines[broken] = " ".repeat(lines[broken].len());
        faults.push((broken + 1, cause));
    }
    (lines.join("\n"), faults)
}

/// One word or a list of words.
fn words(value: &DeValue) -> Option<Vec<String>> {
    match value {
        DeValue::Array(items) => items
            .iter()
            .map(|item| item.get_ref().as_str().map(|word| word.trim().to_owned()))
            .collect(),
        single => Some(vec![single.as_str()?.trim().to_owned()]),
    }
}

impl Settings {
    pub fn read(path: &Path) -> Self {
        let mut settings = Self::default();
        let name = path.display().to_string();
        let mistakes = match decode::read_file(path) {
            Ok(text) => read_entries(&name, &text, |key, value, place, offset| {
                settings.take(key, value, place, offset)
            }),
            Err(error) => vec![format!("{name}: {error} The defaults are used.")],
        };
        settings.mistakes.splice(0..0, mistakes);
        settings
    }

    fn take(
        &mut self,
        key: &str,
        value: &DeValue,
        place: &dyn Fn(usize) -> String,
        offset: usize,
    ) -> Result<(), String> {
        let placed = |value: String| Placed {
            place: place(offset),
            value,
        };
        let word = value.as_str().map(|word| word.trim().to_lowercase());
        match key {
            "theme" => {
                let name = value.as_str().ok_or("theme must be a name in quotes")?;
                self.theme = Some(placed(name.trim().into()));
            }
            "stores" => {
                let path = value
                    .as_str()
                    .ok_or("stores must be the path of a file, in quotes")?;
                self.stores = Some(placed(path.trim().into()));
            }
            "round_days" => {
                let days = value
                    .as_integer()
                    .map(|days| days.as_str())
                    .or(value.as_str())
                    .and_then(|days| days.trim().parse().ok());
                self.round_days = Some(
                    days.filter(|days| (1..=3650).contains(days))
                        .ok_or("round_days must be a whole number of days, such as 90")?,
                );
            }
            "units" => {
                let units = word.and_then(|word| Units::named(&word));
                self.units = units.ok_or("units must be \"metric\" or \"inch\"")?;
            }
            "ascii" => {
                let flag = value.as_bool().or(word.and_then(|word| word.parse().ok()));
                self.ascii = Some(flag.ok_or("ascii must be true or false")?);
            }
            "catalogues" => {
                let ids =
                    words(value).ok_or("catalogues must be a list such as [\"megadyne-extra\"]")?;
                self.catalogues = ids.into_iter().map(placed).collect();
            }
            "keys" => {
                let table = value
                    .as_table()
                    .ok_or("keys must be a table, headed [keys]")?;
                for (command, keys) in table {
                    self.take_keys(
                        command.get_ref(),
                        keys.get_ref(),
                        place(command.span().start),
                    );
                }
            }
            unknown => {
                return Err(format!(
                    "{} is not a setting.{} There are {}",
                    quoted(unknown),
                    suggestion(unknown, KEYS),
                    KEYS.join(", ")
                ));
            }
        }
        Ok(())
    }

    fn take_keys(&mut self, command: &str, keys: &DeValue, place: String) {
        match words(keys) {
            Some(keys) => self.keys.push(Placed {
                place,
                value: (slug(command, "_"), keys),
            }),
            None => self.mistakes.push(format!(
                "{place}: give keys in quotes, such as [\"F2\", \"Ctrl-E\"]. The default is used."
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_line_costs_only_itself() {
        for broken in [
            "theme: \"dark\"",
            "catalogues = [\"a\",",
            "theme = \"dark",
            "[keys",
        ] {
            let mut read = Vec::new();
            let mistakes = read_entries(
                "settings",
                &format!("ascii = true\n{broken}\nunits = \"inch\"\n"),
                |key, _, _, _| {
                    read.push(key.to_owned());
                    Ok(())
                },
            );
            assert_eq!(read, ["ascii", "units"], "{broken}");
            assert!(
                matches!(&mistakes[..], [only] if only.contains("line 2")),
                "{mistakes:?}"
            );
        }
    }
}
