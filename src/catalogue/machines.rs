//! The one list of driven machines, and the class that each has in each catalogue.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::Procedure;
use crate::text::{listed, quoted, slug, suggestion};

#[derive(Debug, Default, Deserialize)]
pub struct Machines {
    /// The power, kW, above which fans and pumps change class.
    pub class_step: f64,

    pub machines: Vec<Machine>,
}

#[derive(Debug, Deserialize)]
pub struct Machine {
    pub key: String,
    pub name: String,
    /// The machine's class of load in each maker's list, by the name of that list.
    classes: BTreeMap<String, Placing>,
    #[serde(default)]
    pub cube_law: bool,
    #[serde(default)]
    aliases: Vec<String>,
}

/// A machine's place in one list, written like `light/medium?`.
#[derive(Debug, Deserialize)]
#[serde(from = "String")]
struct Placing {
    up_to_step: String,
    above_step: String,
    is_ours: bool,
}

impl From<String> for Placing {
    fn from(written: String) -> Self {
        let classes = written.trim_end_matches('?');
        let (small, large) = classes.split_once('/').unwrap_or((classes, classes));
        Self {
            up_to_step: small.into(),
            above_step: large.into(),
            is_ours: written.ends_with('?'),
        }
    }
}

/// A column of a table of service factors, or a row of one that lists machines.
#[derive(Debug, Clone, Copy)]
pub struct Class<'a> {
    pub name: &'a str,
    /// The catalogue does not name this machine or duty, so the mapping is ours.
    pub is_ours: bool,
}

pub fn get() -> &'static Machines {
    static MACHINES: LazyLock<Machines> = LazyLock::new(|| super::load::embedded("machines.toml"));
    &MACHINES
}

pub fn class_of_duty(procedure: Procedure, duty: &str) -> Class<'_> {
    match procedure.rules().duty_rows.get(duty) {
        Some(row) => Class {
            name: row,
            is_ours: true,
        },
        None => Class {
            name: duty,
            is_ours: false,
        },
    }
}

impl Machine {
    /// An unknown power takes the heavier class.
    pub fn class(&self, procedure: Procedure, power: Option<f64>) -> Class<'_> {
        let Some(placing) = self.classes.get(&procedure.rules().machine_classes) else {
            return Class {
                name: "",
                is_ours: true,
            };
        };
        let is_small = power.is_some_and(|power| power <= get().class_step);
        let name = if is_small {
            &placing.up_to_step
        } else {
            &placing.above_step
        };
        Class {
            name,
            is_ours: placing.is_ours || procedure.rules().classes_are_ours,
        }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        [&self.key, &self.name]
            .into_iter()
            .chain(&self.aliases)
            .map(String::as_str)
    }
}

/// The machines whose names hold every word of the text; one that is named exactly comes first.
pub fn matching(text: &str) -> Vec<&'static Machine> {
    let wanted = slug(text, "-");
    let holds_all = |machine: &&Machine| {
        let names = machine.names().collect::<Vec<_>>().join(" ").to_lowercase();
        wanted.split('-').all(|word| names.contains(word))
    };
    let mut found: Vec<&Machine> = get().machines.iter().filter(holds_all).collect();
    found.sort_by_cached_key(|machine| !machine.names().any(|name| slug(name, "-") == wanted));
    found
}

pub fn named(text: &str) -> Result<&'static Machine, String> {
    static BY_NAME: LazyLock<BTreeMap<String, &Machine>> = LazyLock::new(|| {
        get()
            .machines
            .iter()
            .rev()
            .flat_map(|machine| machine.names().map(move |name| (slug(name, "-"), machine)))
            .collect()
    });
    let by_key = get().machines.iter().find(|machine| machine.key == text);
    if let Some(machine) = by_key.or_else(|| BY_NAME.get(&slug(text, "-")).copied()) {
        return Ok(machine);
    }
    match matching(text).as_slice() {
        [only] => Ok(only),
        [] => {
            let hint = suggestion(
                text,
                get().machines.iter().map(|machine| machine.key.as_str()),
            );
            Err(format!(
                "{} is not in the list of machines (`beltwright catalogue machines`).{hint} Or \
                 give a duty.",
                quoted(text)
            ))
        }
        several => {
            let keys = listed(several.iter().take(6).map(|machine| &machine.key), "or");
            Err(format!(
                "{} fits several machines. Say which, such as {keys}.",
                quoted(text)
            ))
        }
    }
}
