//! A list on the left and a text on the right: Explain, the glossary, the troubleshooting guide and
//! the formula sheet.

use tui_input::InputRequest;

use super::Shared;
use super::command::{ARROWS, BACK, Command, Offer, PAGE_KEYS, Scroll, moved};
use super::entry::Entry;
use super::screen::{Behaviour, Screen, Transition, Typing};
use crate::engine::{Design, Key, Origin, Traced};
use crate::reference::{self, Article};
use crate::report::summary::Shown;
use crate::training::formulas;
use crate::units::Units;

#[derive(Debug, Clone)]
pub enum Subject {
    Values(Box<Design>),
    Glossary,
    Guide,
    Formulas,
}

#[derive(Debug, Clone)]
pub struct BrowserItem {
    pub topic: Article,
    /// A value to show beside the item's title.
    pub value: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Browser {
    pub subject: Subject,
    items: Vec<BrowserItem>,
    pub filter: Entry,
    /// The filter as of the last Enter. Following every letter would redraw the screen each time,
    /// on a slow link.
    wanted: String,
    pub selected: usize,
    pub scroll: Scroll,
}

impl Subject {
    fn items(&self, units: Units) -> Vec<BrowserItem> {
        let plain = |topic: Article| BrowserItem { topic, value: None };
        match self {
            Self::Glossary => reference::glossary().into_iter().map(plain).collect(),
            Self::Guide => reference::guide().into_iter().map(plain).collect(),
            Self::Formulas => formulas::sheet().into_iter().map(plain).collect(),
            Self::Values(design) => {
                let shown = design.shown(units);
                let on_pulley = |(number, station)| values(station, &format!("{number}: "));
                let on_pulleys = (1..).zip(shown.stations()).flat_map(on_pulley);
                values(shown, "").into_iter().chain(on_pulleys).collect()
            }
        }
    }
}

fn values(shown: Shown, prefix: &str) -> Vec<BrowserItem> {
    let item = |traced: &Traced| BrowserItem {
        topic: Article {
            title: format!("{prefix}{}", traced.key.label(shown.design.family())),
            blocks: shown.explain(traced.key),
        },
        value: shown.value(traced.key),
    };
    let trace = shown.design.trace().iter();
    let own = trace.filter(|traced| !matches!(traced.origin, Origin::Restated));
    own.map(item).collect()
}

impl Browser {
    fn new(subject: Subject, units: Units) -> Self {
        Self {
            items: subject.items(units),
            subject,
            filter: Entry::default(),
            wanted: String::new(),
            selected: 0,
            scroll: Scroll::default(),
        }
    }

    pub fn glossary() -> Self {
        Self::new(Subject::Glossary, Units::default())
    }

    pub fn guide() -> Self {
        Self::new(Subject::Guide, Units::default())
    }

    /// The course's formula sheet, opened at a value.
    pub fn formulas(first: Key) -> Self {
        Self {
            selected: formulas::place_of(first),
            ..Self::new(Subject::Formulas, Units::default())
        }
    }

    /// Every value of a design, opened at `first` or the value before it.
    pub fn explaining(design: &Design, first: Key, units: Units) -> Self {
        let after = design.trace().partition_point(|traced| traced.key <= first);
        let subject = Subject::Values(Box::new(design.clone()));
        Self {
            selected: after.saturating_sub(1),
            ..Self::new(subject, units)
        }
    }

    pub fn matching(&self) -> Vec<&BrowserItem> {
        let matches = |item: &&BrowserItem| item.topic.title.to_lowercase().contains(&self.wanted);
        self.items.iter().filter(matches).collect()
    }

    fn select(&mut self, place: usize) {
        (self.selected, self.scroll) = (place, Scroll::default());
    }
}

impl Behaviour for Browser {
    fn offers(&self) -> Vec<Offer> {
        vec![
            Offer::new(ARROWS, "choose"),
            Offer::new(PAGE_KEYS, "scroll"),
            Offer::new(&[Command::Accept], "find"),
            BACK,
        ]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Transition {
        let typed = self.filter.text().trim().to_lowercase();
        match command {
            Command::Accept if typed != self.wanted => {
                (self.wanted, self.filter.fresh) = (typed, true);
                self.select(0);
            }
            Command::Accept | Command::Back => return Transition::Close,
            Command::Up | Command::Down => {
                self.select(moved(self.selected, self.matching().len(), command))
            }
            _ => self.scroll.follow(command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    fn edit(&mut self, requests: &[InputRequest], _: &mut Shared) -> Transition {
        self.filter.edit(requests);
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }

    fn follow_units(&mut self, shared: &mut Shared) {
        self.items = self.subject.items(shared.presentation.units);
    }

    fn gives_way_to(&self, next: &Screen) -> bool {
        let subject = |browser: &Self| std::mem::discriminant(&browser.subject);
        matches!(next, Screen::Browser(next) if subject(next) == subject(self))
    }
}
