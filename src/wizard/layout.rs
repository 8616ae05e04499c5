//! The Layout screen: a table of pulleys beside their drawing.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::browser::Browser;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, Scroll};
use super::compare::Compare;
use super::dialog::Dialog;
use super::entry::Entry;
use super::form::page::Page;
use super::screen::{Behaviour, Reply, Transition, Typing};
use super::{Effect, Shared};
use crate::engine::{self, Design, Detail, Key, Mode, Step};
use crate::error::{Error, Result};
use crate::job::layout::{ListedPulley, MOST_PULLEYS, NumberStyle, PulleySize};
use crate::job::{Field, Job};
use crate::units::Units;

/// How many mm an arrow key moves a pulley.
const NUDGE: f64 = 5.0;
const NEW_DIAMETER: f64 = 100.0;
const NEW_CENTRES: f64 = 500.0;
/// A key such as `min centre distance` may be typed as words.
const MOST_WORDS_OF_A_KEY: usize = 3;

#[derive(Debug, Clone)]
pub struct LayoutEditor {
    pub job: Job,
    pub design: Result<Design>,
    /// What the job lacks for a belt to be sized.
    pub missing: Option<Error>,
    pub selected: usize,
    /// A place, or a key and its value.
    pub entry: Entry,
    pub error: Option<String>,
    pub shows_result: bool,
    pub scroll: Scroll,
    path: PathBuf,
    /// The job as it was opened or last saved.
    saved: Job,
    draft_number: usize,
}

impl LayoutEditor {
    pub fn open(
        mut job: Job,
        path: Option<PathBuf>,
        draft: Option<PathBuf>,
        shared: &mut Shared,
    ) -> Transition {
        if job.pulleys.is_empty() {
            let pulley = |x: f64| ListedPulley::new([x, 0.0], PulleySize::Diameter(NEW_DIAMETER));
            job.pulleys = vec![pulley(0.0), pulley(NEW_CENTRES)];
        }
        shared.drafts_started += 1;
        let (design, missing) = calculate(&job, shared);
        let layout = Self {
            design,
            missing,
            saved: if draft.is_some() {
                Job::new()
            } else {
                job.clone()
            },
            job,
            path: path.unwrap_or("layout.toml".into()),
            selected: 0,
            entry: Entry::default(),
            error: None,
            shows_result: false,
            scroll: Scroll::default(),
            draft_number: shared.drafts_started,
        };
        shared.effects.push(Effect::NewDraft(draft));
        Transition::Begin(layout.into())
    }

    /// Goes back to a layout that was left for the start screen.
    pub fn resume(place: usize, shared: &mut Shared) -> Transition {
        let layout = shared.parked_layouts.remove(place);
        shared
            .effects
            .push(Effect::SwitchDraft(layout.draft_number));
        Transition::open(layout)
    }

    fn changed(&mut self, shared: &mut Shared) {
        (self.design, self.missing) = calculate(&self.job, shared);
        self.error = None;
        let draft = Effect::SaveDraft(self.job.clone(), Page::Design(Step::Drive));
        shared.effects.push(draft);
    }

    fn nudge(&mut self, axis: usize, by: f64, shared: &mut Shared) {
        self.job.pulleys[self.selected].at[axis] += by;
        self.changed(shared);
    }

    fn accept_entry(&mut self, shared: &mut Shared) {
        let mut job = self.job.clone();
        let units = shared.presentation.units;
        match enter(self.entry.text().trim(), &mut job, self.selected, units) {
            Ok(()) => {
                self.job = job;
                self.entry = Entry::default();
                self.changed(shared);
            }
            Err(error) => self.error = Some(error.to_string()),
        }
    }

    /// False where the key is no command of the table.
    fn rearrange(&mut self, key: char) -> bool {
        let (pulleys, at) = (&mut self.job.pulleys, self.selected);
        let last = pulleys.len() - 1;
        match key {
            '+' if pulleys.len() < MOST_PULLEYS => {
                pulleys.insert(at + 1, pulley_after(pulleys, at));
                self.selected += 1;
            }
            '/' if pulleys.len() > 2 => {
                pulleys.remove(at);
                self.selected = at.min(last - 1);
            }
            '<' | '>' => {
                self.selected = match key {
                    '<' => at.saturating_sub(1),
                    _ => (at + 1).min(last),
                };
                pulleys.swap(at, self.selected);
            }
            _ => return false,
        }
        true
    }

    /// Other belts can be compared once the powers and the speed are known.
    fn is_rated(&self) -> bool {
        let design = self.design.as_ref();
        design.is_ok_and(|design| design.mode != Mode::Calc && design.get(Key::Power).is_some())
    }

    fn job_to_save(&self) -> Job {
        let design = self.design.as_ref();
        design.map_or_else(|_| self.job.clone(), Design::job_to_save)
    }
}

/// Outside the span that leaves a pulley, where the belt can reach it.
fn pulley_after(pulleys: &[ListedPulley], place: usize) -> ListedPulley {
    let next = |place: usize| pulleys[(place + 1) % pulleys.len()].at;
    let swept = |place: usize| {
        let ([x, y], [next_x, next_y]) = (pulleys[place].at, next(place));
        x * next_y - next_x * y
    };
    let is_clockwise = (0..pulleys.len()).map(swept).sum::<f64>() < 0.0;
    let aside = if is_clockwise { -0.5 } else { 0.5 };
    let ([x, y], [next_x, next_y]) = (pulleys[place].at, next(place));
    let at = [
        x.midpoint(next_x) + aside * (next_y - y),
        y.midpoint(next_y) - aside * (next_x - x),
    ];
    ListedPulley::new(at.map(f64::round), PulleySize::Diameter(NEW_DIAMETER))
}

/// Two numbers are the pulley's place. Of keys, the pulley's come first; any other is the job's.
fn enter(typed: &str, job: &mut Job, selected: usize, units: Units) -> Result<()> {
    let written = NumberStyle::Freely(units);
    let words: Vec<&str> = typed
        .split([' ', '='])
        .filter(|word| !word.is_empty())
        .collect();
    if !typed.starts_with(char::is_alphabetic) {
        let [x, y] = words[..] else {
            return Err(Error::new("Type a place as x and y, such as 300 -120."));
        };
        job.pulleys[selected].set("x", x.trim_end_matches([',', ';']), written)?;
        return job.pulleys[selected].set("y", y, written);
    }
    for count in (1..=words.len().min(MOST_WORDS_OF_A_KEY)).rev() {
        let (key, text) = (
            words[..count].join("_").to_lowercase(),
            words[count..].join(" "),
        );
        if ListedPulley::KEYS.contains(&key.as_str()) {
            let pulley = &mut job.pulleys[selected];
            pulley.set(&key, &text, written)?;
            // A back idler is smooth, so the only diameter that one can measure or order is its outside one.
            if pulley.back
                && matches!(key.as_str(), "back" | "diameter")
                && let PulleySize::Diameter(size) = pulley.size
            {
                pulley.size = PulleySize::Outside(size);
            }
            return Ok(());
        }
        if let Some(field) = Field::find(&key) {
            return job.enter(field, &text, written.notation(field.quantity()));
        }
    }
    Err(Error::new(format!(
        "A pulley has {}. A job's keys work too, such as driver speed.",
        crate::text::listed(ListedPulley::KEYS, "and")
    )))
}

/// As much as the job allows: a check, a design, or the geometry alone with what is missing.
fn calculate(job: &Job, shared: &Shared) -> (Result<Design>, Option<Error>) {
    let run = |mode: Mode| engine::run(&shared.catalogues, job, mode, Detail::Trace);
    match run(engine::mode_of(&shared.catalogues, job)) {
        Err(error) if error.is_incomplete() => (run(Mode::Calc), Some(error)),
        result => (result, None),
    }
}

impl Behaviour for LayoutEditor {
    fn offers(&self) -> Vec<Offer> {
        let is_editing = !self.shows_result;
        let accept = match self.entry.text() {
            _ if self.shows_result => "layout",
            "" => "result",
            _ => "accept",
        };
        let arrows = if is_editing { "nudge" } else { "scroll" };
        let is_failing = self
            .design
            .as_ref()
            .is_ok_and(|design| design.mode == Mode::Check && design.fails());
        let offers = [
            Offer::new(&[Command::Cures], "what to do").only_if(is_failing && self.shows_result),
            Some(Offer::new(&[Command::Accept], accept)),
            Offer::new(&[Command::Next], "pulley").only_if(is_editing),
            Offer::minor(&[Command::Previous], "previous pulley").only_if(is_editing),
            Some(Offer::minor(ARROWS, arrows)),
            Some(BACK),
            Some(Offer::new(&[Command::Save], "save")),
            Offer::new(&[Command::Explain], "explain").only_if(self.design.is_ok()),
            Offer::new(&[Command::Compare], "compare").only_if(self.is_rated()),
            Offer::new(&[Command::Export], "export").only_if(self.design.is_ok()),
            Offer::minor(&[Command::Release], "release saved parts")
                .only_if(self.job.saved_parts().is_some()),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        let count = self.job.pulleys.len();
        match (command, &self.design) {
            (Command::Accept | Command::Back, _) if self.shows_result => self.shows_result = false,
            (Command::Back, _) => {
                if self.job != self.saved {
                    shared.parked_layouts.push(self.clone());
                }
                return Transition::Close;
            }
            (Command::Accept, design) if self.entry.text().trim().is_empty() => {
                self.shows_result = design.is_ok();
            }
            (Command::Accept, _) => self.accept_entry(shared),
            (Command::Release, _) => {
                self.job.save_parts(None);
                self.changed(shared);
            }
            (Command::Save, _) => {
                return Transition::open(Dialog::to_save(&self.job_to_save(), &self.path));
            }
            (Command::Explain, Ok(design)) => {
                let units = shared.presentation.units;
                return Transition::open(Browser::explaining(design, Key::PathLength, units));
            }
            (Command::Compare, Ok(design)) => {
                return Transition::open(Compare::new(&shared.catalogues, design));
            }
            (Command::Cures, Ok(design)) => {
                return Transition::open(super::cures::Cures::of(&shared.catalogues, design));
            }
            (Command::Export, Ok(design)) => {
                return Transition::open(Dialog::to_export(design, &self.path));
            }
            (Command::Next, _) => self.selected = (self.selected + 1) % count,
            (Command::Previous, _) => self.selected = (self.selected + count - 1) % count,
            (Command::Up, _) if !self.shows_result => self.nudge(1, NUDGE, shared),
            (Command::Down, _) if !self.shows_result => self.nudge(1, -NUDGE, shared),
            _ => self.scroll.follow(command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        if self.shows_result {
            Typing::Off
        } else {
            Typing::Answer
        }
    }

    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Transition {
        match (requests, self.entry.text().is_empty()) {
            ([InputRequest::GoToPrevChar], true) => self.nudge(0, -NUDGE, shared),
            ([InputRequest::GoToNextChar], true) => self.nudge(0, NUDGE, shared),
            ([InputRequest::InsertChar(key)], true) if self.rearrange(*key) => self.changed(shared),
            _ => _ = self.entry.edit(requests),
        }
        Transition::Stay
    }

    fn receive(&mut self, reply: Reply, shared: &mut Shared) -> Transition {
        match reply {
            Reply::JobSaved(path, job) => {
                self.path = path;
                self.saved = job.clone();
                self.job = job;
            }
            Reply::Taken(job) | Reply::Cured(job) => {
                self.job = job;
                self.changed(shared);
            }
            Reply::GoTo(_) => self.shows_result = self.design.is_ok(),
            _ => {}
        }
        Transition::Stay
    }

    fn limit_scroll(&mut self, lines: usize) {
        self.scroll.limit(lines);
    }
}
