//! The Compare screen: the alternatives for the form's duty.

use super::Shared;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, moved};
use super::form::picks::{without_pulleys, without_section};
use super::screen::{Behaviour, Reply, Transition};
use crate::catalogue::{Catalogues, Family};
use crate::engine::{self, Design, Sort, Step};
use crate::job::{Field, Job};

const MOST_MARKED: usize = 3;

#[derive(Debug, Clone, Default)]
pub struct Compare {
    /// The duty and its limits, without any part.
    duty: Job,
    /// The alternatives in the order of recommendation.
    ranked: Vec<Design>,
    /// The alternatives in the order that the user chose.
    pub designs: Vec<Design>,
    /// Why there are none.
    pub nearest: Option<Design>,
    pub selected: usize,
    marked: Vec<Design>,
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
        let mut compare = Self {
            duty,
            family,
            ..Self::default()
        };
        compare.search(catalogues);
        compare
    }

    fn search(&mut self, catalogues: &Catalogues) {
        let mut job = self.duty.without(&[Field::Family]);
        if let Some(family) = self.family {
            job.put_text(Field::Family, family.key());
        }
        if let Some(id) = &self.catalogue {
            job.put_text(Field::Catalogue, id);
        }
        self.ranked = engine::search(catalogues, &job).unwrap_or_default();
        self.nearest = if self.ranked.is_empty() {
            engine::design(catalogues, &job).ok()
        } else {
            None
        };
        self.sort_by(self.sort);
    }

    fn sort_by(&mut self, sort: Sort) {
        (self.sort, self.designs) = (sort, self.ranked.clone());
        self.sort.apply(&mut self.designs);
        self.selected = 0;
    }

    pub fn mark_of(&self, design: &Design) -> Option<usize> {
        self.marked
            .iter()
            .position(|marked| marked.agrees_up_to(Step::Count, design))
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

    fn next_family(&mut self, catalogues: &Catalogues) {
        self.family = cycled(Family::ALL, self.family.as_ref());
        self.catalogue = None;
        self.search(catalogues);
    }

    fn next_catalogue(&mut self, catalogues: &Catalogues) {
        let ranges = catalogues.iter().map(|catalogue| &catalogue.range);
        let ranges =
            ranges.filter(|range| self.family.is_none_or(|family| family == range.family()));
        self.catalogue = cycled(
            ranges.map(|range| range.id.clone()),
            self.catalogue.as_ref(),
        );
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

    /// With nothing marked, the selected drive is set beside the first, or the first beside the
    /// second.
    fn toggle_side_by_side(&mut self) {
        if self.marked.is_empty() {
            self.toggle_mark();
            self.selected = match self.selected {
                0 => moved(0, self.designs.len(), Command::Down),
                _ => 0,
            };
        }
        self.side_by_side = !self.side_by_side;
    }

    fn take_selected(&self) -> Transition {
        let Some(design) = self.designs.get(self.selected) else {
            return Transition::Stay;
        };
        let keeps_family = self.duty.text(Field::Family) == Some(design.family().key());
        let duty = self
            .duty
            .without(if keeps_family { &[] } else { &[Field::Family] });
        Transition::Close.then(Reply::Taken(design.pinned(&duty, Step::Diameters)))
    }
}

impl Behaviour for Compare {
    fn offers(&self) -> Vec<Offer> {
        vec![
            Offer::new(&[Command::Accept], "take"),
            Offer::new(&[Command::Sort], "sort"),
            Offer::new(&[Command::Family], "family"),
            Offer::new(&[Command::Catalogue], "range"),
            Offer::new(&[Command::Mark], "mark"),
            Offer::new(
                &[Command::SideBySide],
                if self.side_by_side { "list" } else { "beside" },
            ),
            BACK,
            Offer::new(ARROWS, "choose"),
            PAGES,
        ]
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        match command {
            Command::Accept => return self.take_selected(),
            Command::Back if self.side_by_side => self.side_by_side = false,
            Command::Back => return Transition::Close,
            Command::Sort => self.sort_by(cycled(Sort::ALL, Some(&self.sort)).unwrap_or_default()),
            Command::Family => self.next_family(&shared.catalogues),
            Command::Catalogue => self.next_catalogue(&shared.catalogues),
            Command::Mark => self.toggle_mark(),
            Command::SideBySide => self.toggle_side_by_side(),
            _ => self.selected = moved(self.selected, self.designs.len(), command),
        }
        Transition::Stay
    }
}
