//! The Layout screen: a table of pulleys beside their drawing.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::Effect;
use super::Shared;
use super::browser::Browser;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, Scroll};
use super::dialog::Dialog;
use super::entry::Entry;
use super::form::page::Page;
use super::screen::{Behaviour, Reply, Turn, Typing};
use crate::engine::{self, Design, Key, Mode, Step, several};
use crate::error::{Error, Result};
use crate::job::layout::{Across, LaidPulley, MOST_PULLEYS};
use crate::job::{Field, Job, Notation};
use crate::units::Quantity;

/// In mm.
const NUDGE: f64 = 5.0;
const NEW_DIAMETER: f64 = 100.0;

#[derive(Debug, Clone)]
pub struct Layout {
    pub job: Job,
    pub design: Result<Design>,
    pub selected: usize,
    /// A key and its value.
    pub entry: Entry,
    pub error: Option<String>,
    pub shows_result: bool,
    pub scroll: Scroll,
    path: PathBuf,
}

impl Layout {
    pub fn open(
        mut job: Job,
        path: Option<PathBuf>,
        draft: Option<PathBuf>,
        shared: &mut Shared,
    ) -> Turn {
        if job.pulleys.is_empty() {
            job.pulleys = [0.0, 5.0 * NEW_DIAMETER]
                .map(|x| LaidPulley::new([x, 0.0], Across::Diameter(NEW_DIAMETER)))
                .into();
        }
        shared.drafts_started += 1;
        shared.effects.push(Effect::NewDraft(draft));
        let (design, path) = (
            calculate(&job, shared),
            path.unwrap_or("layout.toml".into()),
        );
        Turn::Begin(
            Self {
                job,
                design,
                path,
                selected: 0,
                entry: Entry::default(),
                error: None,
                shows_result: false,
                scroll: Scroll::default(),
            }
            .into(),
        )
    }

    fn changed(&mut self, shared: &mut Shared) {
        (self.design, self.error) = (calculate(&self.job, shared), None);
        shared.effects.push(Effect::SaveDraft(
            self.job.clone(),
            Page::Design(Step::Drive),
        ));
    }

    fn nudge(&mut self, axis: usize, by: f64, shared: &mut Shared) {
        self.job.pulleys[self.selected].at[axis] += by;
        self.changed(shared);
    }

    /// The pulley's keys come first; any other is the job's.
    fn take_entry(&mut self, shared: &Shared) -> Result<()> {
        let typed = self.entry.text().trim();
        let (key, text) = typed
            .split_once([' ', '='])
            .map_or((typed, ""), |(key, text)| {
                (key, text.trim_start_matches([' ', '=']))
            });
        let unit = |quantity: Quantity| quantity.unit(shared.presentation.units).1;
        match Field::find(key).filter(|field| {
            !matches!(
                field,
                Field::Name | Field::Power | Field::Torque | Field::Tension
            )
        }) {
            Some(field) => self.job.enter(
                field,
                text,
                Notation {
                    bare_unit: field.quantity().map_or(1.0, unit),
                    ..Notation::default()
                },
            ),
            None if matches!(key, "power" | "torque" | "tension")
                && unit(Quantity::Length) != 1.0
                && text.parse::<f64>().is_ok() =>
            {
                Err(Error::new("Add the unit, as in 5 hp."))
            }
            None => self.job.pulleys[self.selected].set(key, text, unit(Quantity::Length)),
        }
    }

    /// False where the key is no command of the table.
    fn rearrange(&mut self, key: char) -> bool {
        let (pulleys, at) = (&mut self.job.pulleys, self.selected);
        match key {
            '+' if pulleys.len() < MOST_PULLEYS => {
                let ([x, y], [next_x, next_y]) =
                    (pulleys[at].at, pulleys[(at + 1) % pulleys.len()].at);
                let beside = [
                    x.midpoint(next_x) + (next_y - y) / 2.0,
                    y.midpoint(next_y) - (next_x - x) / 2.0,
                ];
                pulleys.insert(
                    at + 1,
                    LaidPulley::new(beside.map(f64::round), Across::Diameter(NEW_DIAMETER)),
                );
                self.selected += 1;
            }
            '-' if pulleys.len() > 2 => {
                pulleys.remove(at);
                self.selected = at.min(pulleys.len() - 1);
            }
            '<' | '>' => {
                self.selected = if key == '<' {
                    at.saturating_sub(1)
                } else {
                    (at + 1).min(pulleys.len() - 1)
                };
                pulleys.swap(at, self.selected);
            }
            _ => return false,
        }
        true
    }
}

/// As much as the job allows: a check, a design, or the geometry alone.
fn calculate(job: &Job, shared: &Shared) -> Result<Design> {
    let mode = if job.has(Field::Belt) {
        Mode::Check
    } else {
        Mode::Design
    };
    match engine::run(&shared.catalogues, job, mode, engine::Detail::Trace) {
        Err(error) if error.is_incomplete() => several::run(&shared.catalogues, job, None),
        design => design,
    }
}

impl Behaviour for Layout {
    fn offers(&self) -> Vec<Offer> {
        let accept = match self.entry.text() {
            _ if self.shows_result => "layout",
            "" => "result",
            _ => "accept",
        };
        let offers = [
            Some(Offer::new(&[Command::Accept], accept)),
            Offer::new(&[Command::Next], "pulley").only_if(!self.shows_result),
            Offer::minor(&[Command::Previous], "previous pulley").only_if(!self.shows_result),
            Some(Offer::minor(
                ARROWS,
                if self.shows_result { "scroll" } else { "nudge" },
            )),
            Some(BACK),
            Some(Offer::new(&[Command::Save], "save")),
            Offer::new(&[Command::Explain], "explain").only_if(self.design.is_ok()),
            Offer::new(&[Command::Export], "export").only_if(self.design.is_ok()),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Turn {
        let count = self.job.pulleys.len();
        match (command, &self.design) {
            (Command::Accept | Command::Back, _) if self.shows_result => self.shows_result = false,
            (Command::Back, _) => {
                let left = super::menu::Stored {
                    path: PathBuf::new(),
                    job: self.job.clone(),
                    left_at: Some((Page::Design(Step::Drive), Default::default())),
                    is_open_elsewhere: false,
                };
                shared.stored.insert(0, left);
                return Turn::Close;
            }
            (Command::Accept, _) if self.entry.text().trim().is_empty() => self.shows_result = true,
            (Command::Accept, _) => match self.take_entry(shared) {
                Ok(()) => {
                    self.entry = Entry::default();
                    self.changed(shared);
                }
                Err(error) => self.error = Some(error.to_string()),
            },
            (Command::Save, _) => return Turn::open(Dialog::to_save(&self.job, &self.path)),
            (Command::Explain, Ok(design)) => {
                return Turn::open(Browser::explaining(
                    design,
                    Key::PathLength,
                    shared.presentation.units,
                ));
            }
            (Command::Export, Ok(design)) => {
                return Turn::open(Dialog::to_export(design, &self.path));
            }
            (Command::Next, _) => self.selected = (self.selected + 1) % count,
            (Command::Previous, _) => self.selected = (self.selected + count - 1) % count,
            (Command::Up, _) if !self.shows_result => self.nudge(1, NUDGE, shared),
            (Command::Down, _) if !self.shows_result => self.nudge(1, -NUDGE, shared),
            _ => self.scroll.follow(command),
        }
        Turn::Stay
    }

    fn typing(&self) -> Typing {
        if self.shows_result {
            Typing::Off
        } else {
            Typing::Answer
        }
    }

    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Turn {
        match (requests, self.entry.text().is_empty()) {
            ([InputRequest::GoToPrevChar], true) => self.nudge(0, -NUDGE, shared),
            ([InputRequest::GoToNextChar], true) => self.nudge(0, NUDGE, shared),
            ([InputRequest::InsertChar(key)], true) if self.rearrange(*key) => self.changed(shared),
            _ => _ = self.entry.edit(requests),
        }
        Turn::Stay
    }

    fn receive(&mut self, reply: Reply, _: &mut Shared) -> Turn {
        if let Reply::JobSaved(path, _) = reply {
            self.path = path;
        }
        Turn::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }
}
