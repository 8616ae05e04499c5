//! The Compare screen: the alternatives for the wizard's duty.

use super::command::{Command, Commands, moved};
use super::picks::{without_pulleys, without_section};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Design, Sort};
use crate::job::{Field, Job};

const MOST_MARKED: usize = 3;

#[derive(Debug, Clone)]
pub struct Compare {
    /// The duty and its limits, without any part.
    pub duty: Job,
    /// In the order of recommendation, and as sorted.
    ranked: Vec<Design>,
    pub designs: Vec<Design>,
    /// Why there are none.
    pub nearest: Option<Design>,
    pub selected: usize,
    pub marked: Vec<Design>,
    pub sort: Sort,
    pub family: Option<Family>,
    pub catalogue: Option<String>,
    pub side_by_side: bool,
}

/// The item after `current`, and `None` after the last.
fn cycled<T: PartialEq>(items: impl IntoIterator<Item = T>, current: Option<&T>) -> Option<T> {
    let mut items = items.into_iter();
    if let Some(current) = current {
        items.find(|item| item == current);
    }
    items.next()
}

impl Compare {
    pub fn new(catalogues: &Catalogues, design: &Design) -> Self {
        let duty = without_section(design, &without_pulleys(design));
        let family = duty.text(Field::Family).and_then(Family::named);
        let [ranked, designs, marked] = Default::default();
        let mut compare = Self {
            duty,
            ranked,
            designs,
            nearest: None,
            selected: 0,
            marked,
            sort: Sort::default(),
            family,
            catalogue: None,
            side_by_side: false,
        };
        compare.search(catalogues);
        compare
    }

    fn search(&mut self, catalogues: &Catalogues) {
        let mut job = self.duty.without(&[Field::Family]);
        for (field, filter) in [
            (Field::Family, self.family.map(Family::key)),
            (Field::Catalogue, self.catalogue.as_deref()),
        ] {
            filter
                .into_iter()
                .for_each(|filter| job.put_text(field, filter));
        }
        self.ranked = engine::search(catalogues, &job).unwrap_or_default();
        self.nearest = self
            .ranked
            .is_empty()
            .then(|| engine::design(catalogues, &job).ok())
            .flatten();
        self.sort_by(self.sort);
    }

    fn sort_by(&mut self, sort: Sort) {
        (self.sort, self.designs) = (sort, self.ranked.clone());
        self.sort.apply(&mut self.designs);
        self.selected = 0;
    }

    pub fn mark_of(&self, design: &Design) -> Option<usize> {
        self.marked.iter().position(|marked| {
            (marked.catalogue(), marked.belt(), marked.sizes())
                == (design.catalogue(), design.belt(), design.sizes())
        })
    }

    /// The marked drives, and the selected one while there is room.
    pub fn compared(&self) -> Vec<Design> {
        let selected = self
            .designs
            .get(self.selected)
            .filter(|design| self.mark_of(design).is_none());
        self.marked
            .iter()
            .chain(selected)
            .take(MOST_MARKED)
            .cloned()
            .collect()
    }

    pub fn commands(&self) -> Commands {
        let view = if self.side_by_side { "list" } else { "beside" };
        vec![
            (Command::Accept, "take"),
            (Command::Sort, "sort"),
            (Command::Family, "family"),
            (Command::Catalogue, "range"),
            (Command::Mark, "mark"),
            (Command::SideBySide, view),
            (Command::Back, "back"),
            (Command::Up, "choose"),
            (Command::Down, "choose"),
            (Command::PageUp, "page"),
            (Command::PageDown, "page"),
        ]
    }

    pub fn take(&mut self, command: Command, catalogues: &Catalogues) {
        match command {
            Command::Sort => {
                return self.sort_by(cycled(Sort::ALL, Some(&self.sort)).unwrap_or_default());
            }
            Command::Family => {
                (self.family, self.catalogue) = (cycled(Family::ALL, self.family.as_ref()), None)
            }
            Command::Catalogue => {
                let ranges = catalogues.iter().filter(|catalogue| {
                    self.family
                        .is_none_or(|family| family == catalogue.range.family())
                });
                self.catalogue = cycled(
                    ranges.map(|catalogue| catalogue.range.id.clone()),
                    self.catalogue.as_ref(),
                );
            }
            Command::Mark => return self.toggle_mark(),
            Command::SideBySide => {
                if self.marked.is_empty() {
                    self.toggle_mark();
                    self.selected = if self.selected == 0 {
                        moved(0, self.designs.len(), Command::Down)
                    } else {
                        0
                    };
                }
                self.side_by_side = !self.side_by_side;
                return;
            }
            _ => {
                self.selected = moved(self.selected, self.designs.len(), command);
                return;
            }
        }
        self.search(catalogues);
    }

    fn toggle_mark(&mut self) {
        let Some(design) = self.designs.get(self.selected) else {
            return;
        };
        match self.mark_of(design) {
            Some(place) => drop(self.marked.remove(place)),
            None => self.marked.push(design.clone()),
        }
        self.marked
            .drain(..self.marked.len().saturating_sub(MOST_MARKED));
    }
}
