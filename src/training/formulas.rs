//! The formula sheet: every formula that the course teaches, gathered from the lessons themselves.

use std::sync::LazyLock;

use super::course::lessons;
use super::question::Question;
use super::session::Session;
use crate::engine::{Design, Key, Origin};
use crate::reference::Article;
use crate::report::document::{Block, Role};
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Formula {
    key: Key,
    /// The formula with `{key}` operands. It is the same in any maker's symbols.
    pub template: String,
    title: &'static str,
    symbol: &'static str,
    in_symbols: String,
    legend: Vec<(String, String)>,
    range: String,
}

impl Formula {
    /// The one by which a learner works a value out. A range's constants are given where they are
    /// needed, and are nothing to learn.
    pub fn of(design: &Design, key: Key) -> Option<Self> {
        let template = Question::new(design, key)?.formula();
        if template.is_empty() || matches!(design.traced(key)?.origin, Origin::Cited(_)) {
            return None;
        }
        let (procedure, family) = (design.procedure(), design.family());
        let meaning = |key: Key| {
            let label = match key.quantity().unit(Units::Metric).0 {
                "" => key.label(family).to_owned(),
                unit => format!("{}, {unit}", key.label(family)),
            };
            (key.symbol(procedure).to_owned(), label)
        };
        Some(Self {
            key,
            template: template.to_owned(),
            title: key.label(family),
            symbol: key.symbol(procedure),
            in_symbols: design.in_symbols(template),
            legend: [key]
                .into_iter()
                .chain(design.operands(template))
                .map(meaning)
                .collect(),
            range: design.section.as_ref()?.range.name.clone(),
        })
    }

    pub fn block(&self) -> Block {
        Block::Working(self.symbol.into(), vec![self.in_symbols.clone()])
    }

    fn explained(&self) -> [Block; 4] {
        [
            Role::Dim.text(format!("As for {}:", self.range)),
            self.block(),
            Block::Pairs(self.legend.clone()),
            Block::Gap,
        ]
    }
}

/// What a lesson writes out, and what it asks with a word on how.
pub fn taught_in(lesson: &Session) -> Vec<Formula> {
    let mut taught = Vec::new();
    for card in &lesson.cards {
        taught.extend(card.formulas.iter().cloned());
        let introduced = if card.text.is_empty() {
            None
        } else {
            card.asked()
        };
        taught.extend(introduced.and_then(|key| Formula::of(&lesson.design, key)));
    }
    taught
}

/// The formulas that the course teaches, each once, in the order of the procedure.
pub fn taught() -> &'static [Formula] {
    static TAUGHT: LazyLock<Vec<Formula>> = LazyLock::new(|| {
        let mut all: Vec<Formula> = Vec::new();
        let sessions = lessons().iter().filter_map(|lesson| lesson.begin());
        for formula in sessions.flat_map(|session| taught_in(&session)) {
            let is_same =
                |other: &Formula| other.key == formula.key && other.template == formula.template;
            if !all.iter().any(is_same) {
                all.push(formula);
            }
        }
        all.sort_by_key(|formula| formula.key);
        all
    });
    &TAUGHT
}

/// A topic for each value, with each maker's formula for it.
pub fn sheet() -> Vec<Article> {
    let topic = |variants: &[Formula]| {
        Some(Article {
            title: variants.first()?.title.into(),
            blocks: variants.iter().flat_map(Formula::explained).collect(),
        })
    };
    let by_value = taught().chunk_by(|left, right| left.key == right.key);
    by_value.filter_map(topic).collect()
}

/// The place on the sheet of a value, or of the last one before it.
pub fn place_of(key: Key) -> usize {
    let by_value = taught().chunk_by(|left, right| left.key == right.key);
    let up_to = by_value.filter(|variants| variants.iter().all(|formula| formula.key <= key));
    up_to.count().saturating_sub(1)
}

pub fn printed() -> Vec<Block> {
    let section = |topic: Article| [vec![Block::Heading(topic.title)], topic.blocks].concat();
    let title = Block::Title("The formulas of the course".into());
    [title]
        .into_iter()
        .chain(sheet().into_iter().flat_map(section))
        .collect()
}
