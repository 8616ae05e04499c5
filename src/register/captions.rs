//! What a caption may mean, going by its words alone. `captions.toml` has the words.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use serde::Deserialize;

use crate::job::Field;
use crate::text::slug;
use crate::units::Quantity;
use crate::units::read::{is_unit, unit_size};

const LONGEST_CAPTION: usize = 60;
/// A word in brackets that is shorter than this is taken for a unit, even one that we do not know.
const SHORTEST_REMARK: usize = 5;

#[derive(Default, Deserialize)]
pub struct Vocabulary {
    filler: String,
    empty: Vec<String>,
    none: Vec<String>,
    ditto: Vec<String>,
    totals: Vec<String>,
    outside: String,
    doubtful: String,
    later_keys: String,
    units: BTreeMap<String, String>,
    sides: BTreeMap<String, String>,
    columns: Vec<Pattern>,
}

#[derive(Deserialize)]
struct Pattern {
    key: String,
    needs: Vec<String>,
    #[serde(default)]
    may: String,
    #[serde(default)]
    weak: bool,
    #[serde(default)]
    needs_unit: bool,
}

pub fn vocabulary() -> &'static Vocabulary {
    static VOCABULARY: LazyLock<Vocabulary> =
        LazyLock::new(|| toml::from_str(include_str!("captions.toml")).unwrap_or_default());
    &VOCABULARY
}

fn lists(list: &str, word: &str) -> bool {
    let list = list
        .strip_prefix('@')
        .and_then(|side| vocabulary().sides.get(side))
        .map_or(list, String::as_str);
    list.split_whitespace().any(|listed| listed == word)
}

fn is_among(words: &[String], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

impl Vocabulary {
    pub fn is_empty(&self, cell: &str) -> bool {
        if cell.starts_with(|c: char| c.is_ascii_digit()) {
            return false;
        }
        let cell = cell.trim();
        cell.is_empty() || is_among(&self.empty, cell) || is_among(&self.none, cell)
    }

    /// In a belt's cell, it says that the machine has no belt.
    pub fn says_none(&self, cell: &str) -> bool {
        is_among(&self.none, cell.trim())
    }

    pub fn is_ditto(&self, cell: &str) -> bool {
        !cell.starts_with(|c: char| c.is_ascii_digit()) && is_among(&self.ditto, cell.trim())
    }

    pub fn says_total(&self, cell: &str) -> bool {
        let is_total = |word: &str| {
            self.totals
                .iter()
                .any(|total| total.eq_ignore_ascii_case(word))
        };
        cell.split(|c: char| !c.is_alphanumeric()).any(is_total)
    }

    pub fn is_doubtful(&self, field: Field) -> bool {
        lists(&self.doubtful, field.key())
    }

    pub fn is_later_key(&self, field: Field) -> bool {
        lists(&self.later_keys, field.key())
    }
}

/// How surely a caption names its key. The surest comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    /// The user said so.
    Told,
    /// A job key, or the wizard's label for it.
    Key,
    Usual,
    Weak,
}

#[derive(Debug, Clone)]
pub struct CaptionMeaning {
    pub field: Field,
    pub strength: Strength,
    pub needs_unit: bool,
}

/// A caption, taken apart.
#[derive(Debug, Clone, Default)]
pub struct Caption {
    /// The name with any unit that it holds, in one word.
    whole: String,
    name: Vec<String>,
    remarks: Vec<String>,
    /// As written; it may be one that we do not know.
    pub unit: Option<String>,
    pub is_outside: bool,
}

fn words(text: &str) -> Vec<String> {
    let text = text
        .to_lowercase()
        .replace('ä', "ae")
        .replace('ö', "oe")
        .replace('ü', "ue")
        .replace('#', " no ");
    slug(&deunicode::deunicode(&text.replace('ø', "o")), " ")
        .split_whitespace()
        .map(str::to_owned)
        .collect()
}

pub fn as_unit(text: &str) -> Option<String> {
    let text = text
        .trim()
        .trim_matches(['[', ']', '(', ')'])
        .to_lowercase();
    let text = text.strip_prefix("in ").unwrap_or(&text);
    let text = if is_unit(text) {
        text
    } else {
        text.trim_end_matches('.')
    };
    vocabulary()
        .units
        .get(text)
        .cloned()
        .or_else(|| is_unit(text).then(|| text.to_owned()))
}

fn by_key(name: &[String]) -> Option<Field> {
    static BY_NAME: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
        let names =
            |field: &Field| [field.key(), field.label()].map(|name| (slug(name, ""), *field));
        Field::ALL.iter().flat_map(names).collect()
    });
    Field::find(&name.join("_")).or_else(|| BY_NAME.get(&name.concat()).copied())
}

impl Caption {
    pub fn new(text: &str) -> Self {
        let text = text.trim().trim_end_matches(" (input)");
        if text.len() > LONGEST_CAPTION || text.starts_with(|c: char| c.is_ascii_digit()) {
            return Self::default();
        }
        let (name, bracketed) = text.split_once(['[', '(']).unwrap_or((text, ""));
        let mut caption = Self::default();
        caption.take_name(name.trim());
        bracketed
            .split(['[', ']', '(', ')', ',', ';'])
            .for_each(|part| caption.take_remark(part.trim()));
        for list in [&mut caption.name, &mut caption.remarks] {
            let before = list.len();
            list.retain(|word| {
                !lists(&vocabulary().outside, word)
                    || by_key(&words(name)).is_some() && words(name).contains(word)
            });
            caption.is_outside |= list.len() < before;
        }
        caption
    }

    /// A unit may stand first or last: `kW motor`, `power_kW`, `Centre distance in mm`.
    fn take_name(&mut self, name: &str) {
        self.name = words(name);
        self.whole = self.name.concat();
        if by_key(&self.name).is_some() || self.matches(&self.name).next().is_some() {
            return;
        }
        let cuts = name
            .match_indices([' ', '_', '/', '\n', ','])
            .map(|(at, _)| (&name[..at], &name[at + 1..]));
        let either_way = cuts.clone().chain(cuts.map(|(first, rest)| (rest, first)));
        let mut splits = [("", name)].into_iter().chain(either_way);
        if let Some((rest, unit)) = splits.find_map(|(rest, unit)| {
            Some((
                rest,
                as_unit(unit).or_else(|| as_unit(&unit.replace([' ', '_'], "")))?,
            ))
        }) {
            (self.name, self.unit) = (words(rest), Some(unit));
        }
    }

    fn take_remark(&mut self, part: &str) {
        if let Some(unit) = as_unit(part).or_else(|| as_unit(&part.replace(' ', ""))) {
            self.unit = Some(unit);
            return;
        }
        for word in part.split_whitespace().filter(|word| *word != "-") {
            let plain = words(word);
            let is_word = |word: &String| {
                word.len() >= SHORTEST_REMARK
                    || is_listed(word)
                    || lists(&vocabulary().outside, word)
            };
            match as_unit(word) {
                Some(unit) if word != "in" || part.ends_with("in") => self.unit = Some(unit),
                _ if plain.iter().all(is_word) || part.contains(' ') => self.remarks.extend(plain),
                _ => self.unit = Some(word.to_owned()),
            }
        }
    }

    /// The word that the unit stands for.
    fn quantity_word(&self) -> Option<&'static str> {
        let named = [
            (Quantity::Power, "power"),
            (Quantity::Speed, "speed"),
            (Quantity::Frequency, "frequency"),
        ];
        let unit = self.unit.as_deref()?;
        named
            .into_iter()
            .find(|(quantity, _)| unit_size(unit, *quantity).is_some())
            .map(|(_, word)| word)
    }

    fn matches<'a>(&self, words: &'a [String]) -> impl Iterator<Item = CaptionMeaning> + 'a {
        vocabulary().columns.iter().filter_map(move |pattern| {
            let has_needed = pattern
                .needs
                .iter()
                .all(|list| words.iter().any(|word| lists(list, word)));
            let is_allowed = |word: &String| {
                pattern
                    .needs
                    .iter()
                    .chain([&pattern.may, &vocabulary().filler])
                    .any(|list| lists(list, word))
            };
            let strength = if pattern.weak {
                Strength::Weak
            } else {
                Strength::Usual
            };
            (has_needed && words.iter().all(is_allowed)).then(|| {
                Some(CaptionMeaning {
                    field: Field::find(&pattern.key)?,
                    strength,
                    needs_unit: pattern.needs_unit,
                })
            })?
        })
    }

    /// Best first. A remark of words that we know counts as part of the name: `Speed (fan)`.
    pub fn meanings(&self) -> Vec<CaptionMeaning> {
        let known = self.remarks.iter().filter(|word| is_listed(word)).cloned();
        let all: Vec<String> = self
            .name
            .iter()
            .cloned()
            .chain(known)
            .chain(self.quantity_word().map(String::from))
            .collect();
        let mut meanings: Vec<CaptionMeaning> = self.matches(&all).collect();
        // The calculator's tension is no reading, which is what a register's would be.
        if let Some(field) = by_key(&self.name).filter(|field| !field.is_only_for_calculator()) {
            let strength = if self.remarks.is_empty() && !self.is_outside {
                Strength::Key
            } else {
                Strength::Usual
            };
            meanings.push(CaptionMeaning {
                field,
                strength,
                needs_unit: false,
            });
        }
        // A slip of the pen is mended only where the unit bears it out.
        let fits_unit = |field: &Field| {
            self.unit
                .as_ref()
                .zip(field.quantity())
                .is_some_and(|(unit, quantity)| unit_size(unit, quantity).is_some())
        };
        if meanings.is_empty() && self.quantity_word().is_some() {
            let meaning = |field| CaptionMeaning {
                field,
                strength: Strength::Weak,
                needs_unit: true,
            };
            meanings.extend(self.misspelt_keys().filter(fits_unit).map(meaning));
        }
        meanings.sort_by_key(|meaning| meaning.strength);
        meanings
    }

    pub fn says(&self, word: &str) -> bool {
        self.name.iter().any(|own| own == word)
    }

    pub fn misspelt_keys(&self) -> impl Iterator<Item = Field> {
        let names = [self.name.concat(), self.whole.clone()];
        let is_misspelt = move |field: &Field| {
            [field.key(), field.label()]
                .iter()
                .any(|known| names.iter().any(|name| is_near(&slug(known, ""), name)))
        };
        Field::ALL.iter().copied().filter(is_misspelt)
    }

    /// The keys that a caption which is not understood may have been meant for.
    pub fn near_misses(&self) -> Vec<Field> {
        let mut fields: Vec<Field> = self.misspelt_keys().collect();
        let words: Vec<&str> = self
            .name
            .iter()
            .map(String::as_str)
            .chain(self.quantity_word())
            .collect();
        let is_touched = |pattern: &&Pattern| {
            let is_met = |list: &String| {
                list.split_whitespace().any(|known| {
                    words.iter().any(|word| {
                        known == *word
                            || (word.len() > 5 && is_near(known, word) && !is_listed(word))
                    })
                })
            };
            let mut telling = pattern.needs.iter().filter(|list| !list.starts_with('@'));
            !pattern.weak && !matches!(&*pattern.key, "name" | "notes") && telling.all(is_met)
        };
        fields.extend(
            vocabulary()
                .columns
                .iter()
                .filter(is_touched)
                .filter_map(|pattern| Field::find(&pattern.key)),
        );
        if self.says("tension") || self.says("spannung") {
            fields.splice(
                ..,
                [
                    Field::MeasuredTension,
                    Field::MeasuredForce,
                    Field::MeasuredFrequency,
                ],
            );
        }
        fields
    }
}

fn is_near(known: &str, word: &str) -> bool {
    let slips = if word.len() > 5 { 2 } else { 1 };
    word.len() > 3 && strsim::damerau_levenshtein(known, word) <= slips
}

fn is_listed(word: &str) -> bool {
    let mut known = vocabulary()
        .columns
        .iter()
        .flat_map(|pattern| pattern.needs.iter().chain([&pattern.may]));
    known.any(|list| lists(list, word))
}
