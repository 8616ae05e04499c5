//! Texts to look up: the glossary, and the guide to faults and upkeep.

use serde::Deserialize;

use crate::catalogue::{Family, Procedure};
use crate::engine::Key;
use crate::report::document::{Block, Role};

#[derive(Debug, Clone)]
pub struct Article {
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Default, Deserialize)]
struct WrittenArticles {
    topics: Vec<WrittenTopic>,
}

#[derive(Deserialize)]
struct WrittenTopic {
    title: String,
    text: String,
    #[serde(default)]
    points: Vec<String>,
    source: Option<String>,
}

fn topics(text: &str) -> Vec<Article> {
    let topic = |written: WrittenTopic| {
        let mut blocks = vec![Role::Text.text(written.text), Block::Gap];
        blocks.extend(
            written
                .points
                .into_iter()
                .map(|point| Block::Item(Role::Accent.span("•"), point)),
        );
        blocks.extend(
            written
                .source
                .into_iter()
                .flat_map(|source| [Block::Gap, Role::Dim.text(format!("Facts from: {source}."))]),
        );
        Article {
            title: written.title,
            blocks,
        }
    };
    toml::from_str::<WrittenArticles>(text)
        .unwrap_or_default()
        .topics
        .into_iter()
        .map(topic)
        .collect()
}

pub fn guide() -> Vec<Article> {
    topics(include_str!("guide.toml"))
}

/// The terms, and every value of the engine with each maker's symbol for it.
pub fn glossary() -> Vec<Article> {
    let value = |key: &Key| {
        let makers = [
            ("ContiTech", Procedure::ContitechV),
            ("ContiTech, timing", Procedure::ContitechTiming),
            ("Megadyne", Procedure::MegadyneV),
            ("Megadyne, ribbed", Procedure::MegadyneRibbed),
        ];
        let mut symbols: Vec<(String, String)> = makers
            .map(|(maker, procedure)| (maker.to_owned(), key.symbol(procedure).to_owned()))
            .into();
        symbols.dedup_by(|next, kept| next.1 == kept.1 && next.0.starts_with(&kept.0));
        let caveat =
            Role::Dim.text("Where a maker has no symbol of its own, the one shown is ours.");
        let mut short: Vec<&str> = symbols.iter().map(|(_, symbol)| symbol.as_str()).collect();
        short.dedup();
        let title = format!("{} ({})", key.label(Family::V), short.join(", "));
        Article {
            title,
            blocks: vec![
                Role::Text.text(key.meaning()),
                Block::Gap,
                Block::Pairs(symbols),
                Block::Gap,
                caveat,
            ],
        }
    };
    let mut all = topics(include_str!("glossary.toml"));
    all.extend(Key::ALL.iter().map(value));
    all.sort_by_cached_key(|topic| topic.title.to_lowercase());
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_guide_covers_each_symptom_and_the_glossary_has_both_makers_symbols() {
        let titles: String = guide()
            .into_iter()
            .chain(glossary())
            .map(|topic| topic.title)
            .collect();
        for wanted in [
            "slip",
            "wear",
            "crack",
            "vibrat",
            "jump",
            "Alignment",
            "Storage",
            "Datum length",
            "Service factor (c2, c0, Cc)",
        ] {
            assert!(titles.contains(wanted), "{wanted}");
        }
    }
}
