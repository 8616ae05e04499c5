//! A list on the left and a text on the right: Explain, the glossary and the troubleshooting guide.

use super::entry::Entry;
use crate::engine::{Design, Key};
use crate::reference::Topic;
use crate::units::Units;

#[derive(Debug, Clone)]
pub struct Browser {
    pub title: &'static str,
    /// Each topic, with a value to show beside its title.
    topics: Vec<(Topic, String)>,
    pub filter: Entry,
    /// The filter as of the last Enter. Following every letter would redraw the screen each time, on a slow link.
    wanted: String,
    pub selected: usize,
}

impl Browser {
    pub fn new(title: &'static str, topics: Vec<Topic>) -> Self {
        Self {
            title,
            topics: topics
                .into_iter()
                .map(|topic| (topic, String::new()))
                .collect(),
            filter: Entry::default(),
            wanted: String::new(),
            selected: 0,
        }
    }

    /// Every value of a design, opened at `first` or the value before it.
    pub fn explaining(design: &Design, first: Key, units: Units) -> Self {
        let shown = design.shown(units);
        let topic = |key: Key| {
            (
                Topic {
                    title: key.label(design.family()).into(),
                    blocks: shown.explain(key),
                },
                shown.value(key).unwrap_or_default(),
            )
        };
        let selected = design
            .trace()
            .partition_point(|traced| traced.key <= first)
            .saturating_sub(1);
        Self {
            topics: design
                .trace()
                .iter()
                .map(|traced| topic(traced.key))
                .collect(),
            selected,
            ..Self::new("Explain", Vec::new())
        }
    }

    pub fn has_new_filter(&self) -> bool {
        self.wanted != self.filter.text().trim().to_lowercase()
    }

    pub fn find(&mut self) {
        (self.wanted, self.selected, self.filter.fresh) =
            (self.filter.text().trim().to_lowercase(), 0, true);
    }

    pub fn matching(&self) -> Vec<&(Topic, String)> {
        self.topics
            .iter()
            .filter(|(topic, _)| topic.title.to_lowercase().contains(&self.wanted))
            .collect()
    }
}
