//! The menus: the start screen, the published examples, and training.

use std::path::PathBuf;
use std::time::Duration;

use super::Shared;
use super::browser::Browser;
use super::calculator::Calculator;
use super::command::{ARROWS, BACK, Command, Offer, PAGES, moved};
use super::dialog::{Dialog, Purpose};
use super::form::Form;
use super::form::page::Page;
use super::layout::LayoutEditor;
use super::lesson;
use super::screen::{Behaviour, Reply, Transition};
use crate::catalogue::Family;
use crate::engine::Mode;
use crate::job::{Field, Job, examples};
use crate::training::course::{self, lessons};
use crate::training::exercise::{Exercise, ExerciseKind, ExerciseRequest, generate};
use crate::training::open::Topic;
use crate::training::progress::{Next, Progress};
use crate::units::Units;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum MenuKind {
    Start,
    Examples,
    Training,
}

#[derive(Debug, Clone)]
pub struct Menu {
    pub kind: MenuKind,
    pub selected: usize,
}

/// A job that an earlier run left behind.
#[derive(Debug, Clone)]
pub struct Stored {
    pub path: PathBuf,
    pub job: Job,
    /// For a draft: its page, and how long ago it was left.
    pub left_at: Option<(Page, Duration)>,
    /// A draft of a wizard that still runs, of which a copy is taken.
    pub is_open_elsewhere: bool,
}

#[derive(Debug, Clone)]
enum MenuTarget {
    Begin(Mode),
    Continue(usize),
    ContinueLayout(usize),
    Training,
    Examples,
    Guide,
    OpenFile,
    OpenRegister,
    Layout,
    Calculator,
    WornBelt,
    Example(Job),
    Stored(Stored),
    Register(PathBuf),
    Lesson(&'static course::Lesson),
    Exercise(Option<Family>, ExerciseKind),
    NumberedExercise,
    Learner,
}

pub struct MenuItem {
    pub label: String,
    pub about: String,
    /// The heading of the group that begins with this item.
    pub heading: Option<&'static str>,
    target: MenuTarget,
}

impl MenuItem {
    pub fn example(&self) -> Option<&Job> {
        match &self.target {
            MenuTarget::Example(job) => Some(job),
            _ => None,
        }
    }
}

fn item(label: impl Into<String>, about: impl Into<String>, target: MenuTarget) -> MenuItem {
    MenuItem {
        label: label.into(),
        about: about.into(),
        heading: None,
        target,
    }
}

fn group(heading: &'static str, mut items: Vec<MenuItem>) -> Vec<MenuItem> {
    if let Some(first) = items.first_mut() {
        first.heading = Some(heading);
    }
    items
}

impl Menu {
    pub fn start() -> Self {
        Self::of(MenuKind::Start)
    }

    fn of(kind: MenuKind) -> Self {
        Self { kind, selected: 0 }
    }

    pub fn items(&self, shared: &Shared) -> Vec<MenuItem> {
        match self.kind {
            MenuKind::Start => start_items(shared),
            MenuKind::Examples => examples::all()
                .into_iter()
                .chain(examples::layouts())
                .map(example_item)
                .collect(),
            MenuKind::Training => training_items(&shared.progress),
        }
    }
}

impl Behaviour for Menu {
    fn offers(&self) -> Vec<Offer> {
        let offers = [
            Some(Offer::new(&[Command::Accept], "open")),
            Some(Offer::new(ARROWS, "choose")),
            BACK.only_if(self.kind != MenuKind::Start),
            Some(PAGES),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        let items = self.items(shared);
        match command {
            Command::Back => Transition::Close,
            Command::Accept => match items.into_iter().nth(self.selected) {
                Some(item) => follow(item.target, shared),
                None => Transition::Stay,
            },
            _ => {
                self.selected = moved(self.selected, items.len(), command);
                Transition::Stay
            }
        }
    }

    fn receive(&mut self, reply: Reply, shared: &mut Shared) -> Transition {
        match reply {
            Reply::RegisterOpened(Ok(register)) => {
                Transition::open(super::plant::Plant::new(register, shared))
            }
            Reply::RegisterOpened(Err(error)) => {
                shared.tell_error(&error.to_string());
                Transition::Stay
            }
            Reply::Opened(Ok(stored)) => Form::open(stored, shared),
            Reply::LearnerNamed(_) if self.kind != MenuKind::Training => {
                Transition::open(Self::of(MenuKind::Training)).then(reply)
            }
            Reply::LearnerNamed(Some(request)) => {
                self.selected = next_in_training(&shared.progress);
                lesson::open(generate(request), shared)
            }
            Reply::LearnerNamed(None) | Reply::LessonFinished => {
                self.selected = next_in_training(&shared.progress);
                Transition::Stay
            }
            _ => Transition::Stay,
        }
    }
}

fn follow(target: MenuTarget, shared: &mut Shared) -> Transition {
    match target {
        MenuTarget::Begin(mode) => {
            let mut job = Job::new();
            if mode == Mode::Design && shared.presentation.units == Units::Inch {
                job.put_text(Field::Parts, "inch");
            }
            Form::begin(job, mode, shared)
        }
        MenuTarget::OpenRegister => {
            Transition::open(Dialog::to_open(Purpose::OpenRegister, shared))
        }
        MenuTarget::Register(path) => {
            shared.effects.push(super::Effect::OpenRegister(path, None));
            Transition::Stay
        }
        MenuTarget::Layout => LayoutEditor::open(Job::new(), None, None, shared),
        MenuTarget::ContinueLayout(place) => LayoutEditor::resume(place, shared),
        MenuTarget::Calculator => Transition::open(Calculator::for_sums(shared)),
        MenuTarget::WornBelt => Transition::open(Calculator::for_worn_belt(shared)),
        MenuTarget::Continue(place) => Form::resume(place, shared),
        MenuTarget::Training => {
            Transition::open(Dialog::for_learner(&shared.progress.learner, None))
        }
        MenuTarget::Examples => Transition::open(Menu::of(MenuKind::Examples)),
        MenuTarget::Guide => Transition::open(Browser::guide()),
        MenuTarget::OpenFile => Transition::open(Dialog::to_open(Purpose::Open, shared)),
        MenuTarget::Example(job) => Form::begin(job, Mode::Design, shared),
        MenuTarget::Stored(stored) => Form::open(stored, shared),
        MenuTarget::Lesson(lesson) => {
            let session = lesson.begin().map(Box::new);
            lesson::open(session.map(Exercise::Guided), shared)
        }
        MenuTarget::Exercise(family, kind) => {
            let request = ExerciseRequest::after(shared.next_seed, family, kind);
            shared.next_seed = request.seed;
            lesson::open(generate(request), shared)
        }
        MenuTarget::NumberedExercise => Transition::open(Dialog::new(Purpose::Seed, "")),
        MenuTarget::Learner => Transition::open(Dialog::for_learner("", None)),
    }
}

/// A job in a few words: its name, or else its belt or its duty.
fn describe(job: &Job, units: Units) -> String {
    let answer = |field: Field| job.get(field).map(|answer| answer.show(field, units));
    let duty: Vec<String> = [Field::Power, Field::DriverSpeed]
        .into_iter()
        .filter_map(answer)
        .collect();
    let duty = match job.pulleys.len() {
        0 => (!duty.is_empty()).then(|| duty.join(", ")),
        pulleys => Some(format!("{pulleys} pulleys")),
    };
    answer(Field::Name)
        .or(answer(Field::Belt))
        .or(duty)
        .unwrap_or("a drive".into())
}

fn ago(age: Duration) -> String {
    match age.as_secs() / 60 {
        minutes @ ..120 => format!("{minutes} min"),
        minutes @ ..2880 => format!("{} hours", minutes / 60),
        minutes => format!("{} days", minutes / 1440),
    }
}

fn start_items(shared: &Shared) -> Vec<MenuItem> {
    let units = shared.presentation.units;
    let resume = |job: &Job| format!("Continue {}", describe(job, units));
    let mut items = Vec::new();
    for (place, form) in shared.parked.iter().enumerate().rev() {
        if form.has_answers() {
            let help = "The drive that you were working on.";
            items.push(item(
                resume(&form.answers.job),
                help,
                MenuTarget::Continue(place),
            ));
        }
    }
    for (place, layout) in shared.parked_layouts.iter().enumerate().rev() {
        let help = "The layout that you were working on.";
        items.push(item(
            resume(&layout.job),
            help,
            MenuTarget::ContinueLayout(place),
        ));
    }
    for path in &shared.registers {
        let label = format!(
            "Register {}",
            path.file_name().unwrap_or_default().display()
        );
        items.push(item(
            label,
            path.display().to_string(),
            MenuTarget::Register(path.clone()),
        ));
    }
    for stored in &shared.stored {
        items.push(stored_item(stored, units));
    }
    let mut all = tasks();
    all.extend(group("Your work", items));
    all
}

fn tasks() -> Vec<MenuItem> {
    let design = vec![
        item(
            "New design",
            "Give a power and two speeds. You get a belt that you can order, and a tension that you can set.",
            MenuTarget::Begin(Mode::Design),
        ),
        item(
            "Several pulleys",
            "Lay out a drive with idlers or several shafts, and see it to scale.",
            MenuTarget::Layout,
        ),
        item(
            "Calculator",
            "Work out a length, centres, a speed, a pulley, slip or a tension from what you know.",
            MenuTarget::Calculator,
        ),
        item(
            "Open a job file",
            "Go on with a job that was saved here, or written in an editor.",
            MenuTarget::OpenFile,
        ),
    ];
    let plant = vec![
        item(
            "Check a drive",
            "Give the belt's marking, the two pulleys and the motor. You learn whether the belts \
             carry the load, and how tight they should be.",
            MenuTarget::Begin(Mode::Check),
        ),
        item(
            "Open a register",
            "Open the plant's list of drives, as a workbook or a CSV file. You see the worst drives \
             first, and which are due. Your readings are logged.",
            MenuTarget::OpenRegister,
        ),
        item(
            "Identify a worn belt",
            "Measure a belt that has lost its marking. You learn which belt to order.",
            MenuTarget::WornBelt,
        ),
        item(
            "Troubleshooting",
            "Look up the cause of slip, wear, cracks, vibration or jumping. Read how to align, fit \
             and store belts.",
            MenuTarget::Guide,
        ),
    ];
    let learn = vec![
        item(
            "Training",
            "Take a short course, and do exercises in which you do the sums and make the choices.",
            MenuTarget::Training,
        ),
        item(
            "Examples",
            "Walk through the examples that the makers have published.",
            MenuTarget::Examples,
        ),
    ];
    [
        ("Design", design),
        ("In the plant", plant),
        ("Learn", learn),
    ]
    .into_iter()
    .flat_map(|(heading, items)| group(heading, items))
    .collect()
}

fn stored_item(stored: &Stored, units: Units) -> MenuItem {
    let (name, target) = (
        describe(&stored.job, units),
        MenuTarget::Stored(stored.clone()),
    );
    match stored.left_at {
        Some((_, age)) if stored.is_open_elsewhere => {
            let about = format!(
                "A wizard that still runs wrote this draft {} ago. Its connection may be lost. You get a copy.",
                ago(age)
            );
            item(format!("Copy {name} (open elsewhere)"), about, target)
        }
        Some((page, age)) => {
            let about = format!(
                "A draft, left at the step {} {} ago.",
                page.title(Family::V),
                ago(age)
            );
            item(format!("Resume {name}"), about, target)
        }
        None => item(
            format!(
                "Open {}",
                stored.job.text(Field::Name).map_or(
                    stored
                        .path
                        .file_name()
                        .unwrap_or_default()
                        .to_string_lossy(),
                    Into::into
                )
            ),
            stored.path.display().to_string(),
            target,
        ),
    }
}

fn example_item(job: Job) -> MenuItem {
    let text = |field: Field| job.text(field).unwrap_or_default().to_owned();
    item(
        text(Field::Name),
        text(Field::Notes),
        MenuTarget::Example(job),
    )
}

fn training_items(progress: &Progress) -> Vec<MenuItem> {
    let lesson = |lesson: &'static course::Lesson| {
        let mark = if progress.lessons.contains(&lesson.key) {
            "✓"
        } else {
            " "
        };
        item(
            format!("{mark} {}", lesson.title),
            "A lesson: a few screens to read, with questions and hints.",
            MenuTarget::Lesson(lesson),
        )
    };
    let exercise = |label: String, family: Option<Family>, kind: ExerciseKind| {
        let about = match kind {
            ExerciseKind::Design => {
                "You get a duty with its section and pulleys, and work out each value."
            }
            ExerciseKind::Fault => "You get an installed drive, and find what is wrong with it.",
            ExerciseKind::Practice(_) => {
                "You make one choice of a design, and learn how good it was."
            }
            ExerciseKind::Open => {
                "You make every choice of a design yourself, and get marks for each."
            }
        };
        item(label, about, MenuTarget::Exercise(family, kind))
    };
    let sizing = |family: Family| {
        exercise(
            format!("Exercise: a {} drive", family.name()),
            Some(family),
            ExerciseKind::Design,
        )
    };
    let practice = |topic: Topic| {
        exercise(
            format!("Practice: {}", topic.task()),
            None,
            ExerciseKind::Practice(topic),
        )
    };
    let open = |family: Family| {
        exercise(
            format!("Open design: a {} drive", family.name()),
            Some(family),
            ExerciseKind::Open,
        )
    };
    let mut items: Vec<MenuItem> = lessons().iter().map(lesson).collect();
    items.extend(Family::ALL.map(sizing));
    items.push(exercise(
        "Exercise: find the fault".into(),
        None,
        ExerciseKind::Fault,
    ));
    items.extend(Topic::ALL.map(practice));
    items.extend(Family::ALL.map(open));
    items.push(item(
        "Exercise by its number",
        "The same number gives the same exercise to everyone.",
        MenuTarget::NumberedExercise,
    ));
    items.push(item(
        "Another learner",
        "Go on under another name.",
        MenuTarget::Learner,
    ));
    items
}

/// The place in the training menu of what the learner should do next.
fn next_in_training(progress: &Progress) -> usize {
    match progress.next() {
        Next::Lesson(next) | Next::Practise(next) => lessons()
            .iter()
            .position(|lesson| lesson.key == next.key)
            .unwrap_or(0),
        Next::Exercise => lessons().len(),
    }
}
