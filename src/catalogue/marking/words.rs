//! What the words around a belt's code mean. `words.toml` lists them.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Meaning {
    /// Says nothing that the code does not.
    Plain,
    Cogged,
    Banded,
    Elastic,
    DoubleSided,
    Teeth,
    Count,
    CountFollows,
    Datum,
    Inside,
    Outside,
    Inches,
    Millimetres,
    /// The number of a standard follows.
    Standard,
    Pulley,
    /// A kind of belt of which we know nothing.
    UnknownKind,
    Ribbed,
    Timing,
    Htd,
    Std,
    PolyChain,
    /// The number beside it is the pitch.
    Pitch,
    /// It names one of the ranges.
    Range,
}

impl Meaning {
    /// It says what a belt or a pulley is for, and nothing of its size.
    pub fn names_kind(self) -> bool {
        matches!(
            self,
            Self::Ribbed | Self::Timing | Self::Htd | Self::Std | Self::PolyChain | Self::Range
        )
    }
}

#[derive(Default, Deserialize)]
pub struct Words {
    pub spellings: Vec<[String; 2]>,
    pub cyrillic: HashMap<String, String>,
    meanings: BTreeMap<Meaning, String>,
}

pub fn get() -> &'static Words {
    static WORDS: LazyLock<Words> =
        LazyLock::new(|| crate::catalogue::load::embedded("words.toml"));
    &WORDS
}

/// `phrase` has single spaces between its words.
pub fn meaning_of(phrase: &str) -> Option<Meaning> {
    static INDEX: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
        let lists = get().meanings.iter();
        lists
            .flat_map(|(meaning, list)| list.split(',').map(|phrase| (phrase.trim(), *meaning)))
            .collect()
    });
    INDEX.get(phrase).copied()
}
