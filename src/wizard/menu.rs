//! The menus: the start screen, the published examples, and training.

use std::path::PathBuf;
use std::time::Duration;

use super::App;
use super::page::Page;
use crate::catalogue::Family;
use crate::engine::Mode;
use crate::job::{Field, Job, examples};
use crate::training::course::{Lesson, lessons};
use crate::training::progress::Next;
use crate::units::Units;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Menu {
    Start,
    Examples,
    Training,
}

/// A job that an earlier run left behind.
#[derive(Debug, Clone)]
pub struct Stored {
    pub path: PathBuf,
    pub job: Job,
    /// For a draft: its page, and how long ago it was left.
    pub left_at: Option<(Page, Duration)>,
}

#[derive(Debug, Clone)]
pub enum Target {
    Begin(Mode),
    Continue,
    Training,
    Examples,
    Guide,
    OpenFile,
    Example(Job),
    Stored(Stored),
    Lesson(&'static Lesson),
    Exercise(Option<Family>, bool),
    NumberedExercise,
    Learner,
}

pub struct Item {
    pub label: String,
    pub about: String,
    pub target: Target,
}

fn item(label: impl Into<String>, about: impl Into<String>, target: Target) -> Item {
    Item {
        label: label.into(),
        about: about.into(),
        target,
    }
}

/// A job in a few words: its name, or else its belt or its duty.
pub fn describe(job: &Job, units: Units) -> String {
    let answer = |field: Field| job.get(field).map(|answer| answer.show(field, units));
    let duty: Vec<String> = [Field::Power, Field::DriverSpeed]
        .into_iter()
        .filter_map(answer)
        .collect();
    answer(Field::Name)
        .or(answer(Field::Belt))
        .or(Some(duty.join(", ")).filter(|duty| !duty.is_empty()))
        .unwrap_or("a drive".into())
}

fn ago(age: Duration) -> String {
    match age.as_secs() / 60 {
        minutes @ ..120 => format!("{minutes} min"),
        minutes @ ..2880 => format!("{} hours", minutes / 60),
        minutes => format!("{} days", minutes / 1440),
    }
}

impl App {
    pub fn items(&self, menu: Menu) -> Vec<Item> {
        match menu {
            Menu::Start => self.start_items(),
            Menu::Examples => {
                let text = |job: &Job, field: Field| job.text(field).unwrap_or_default().to_owned();
                examples::all()
                    .into_iter()
                    .map(|job| {
                        item(
                            text(&job, Field::Name),
                            text(&job, Field::Notes),
                            Target::Example(job),
                        )
                    })
                    .collect()
            }
            Menu::Training => self.training_items(),
        }
    }

    fn start_items(&self) -> Vec<Item> {
        let mut items = vec![
            item(
                "New design",
                "From a power and two speeds to a belt that you can order and a tension that you \
                 can set.",
                Target::Begin(Mode::Design),
            ),
            item(
                "Check a drive",
                "From a belt's marking, two pulleys and the motor's plate: is it up to its load, \
                 and how tight should it be?",
                Target::Begin(Mode::Check),
            ),
            item(
                "Training",
                "A short course and endless exercises, in which you do the sums.",
                Target::Training,
            ),
            item(
                "Examples",
                "The makers' published examples, to walk through in the wizard.",
                Target::Examples,
            ),
            item(
                "Troubleshooting",
                "Slip, wear, cracks, vibration and jumping; alignment, installation, measuring \
                 and storage.",
                Target::Guide,
            ),
            item(
                "Open a job file",
                "A job that was saved here, or written in an editor.",
                Target::OpenFile,
            ),
        ];
        if let Some(wizard) = self
            .wizard
            .as_ref()
            .filter(|wizard| wizard.job != Job::new())
        {
            items.push(item(
                format!(
                    "Continue {}",
                    describe(&wizard.job, self.presentation.units)
                ),
                "The drive that you were working on.",
                Target::Continue,
            ));
        }
        let stored = |stored: &Stored| {
            let name = describe(&stored.job, self.presentation.units);
            let (label, about) = match stored.left_at {
                Some((page, age)) => (
                    format!("Resume {name}"),
                    format!(
                        "A draft, left at the step {} {} ago.",
                        page.title(Family::V),
                        ago(age)
                    ),
                ),
                None => (format!("Open {name}"), stored.path.display().to_string()),
            };
            item(label, about, Target::Stored(stored.clone()))
        };
        items.extend(self.stored.iter().map(stored));
        items
    }

    fn training_items(&self) -> Vec<Item> {
        let lesson = |lesson: &'static Lesson| {
            item(
                format!(
                    "{} {}",
                    if self.progress.lessons.contains(&lesson.key) {
                        "✓"
                    } else {
                        " "
                    },
                    lesson.title
                ),
                "",
                Target::Lesson(lesson),
            )
        };
        let exercise = |family: Family| {
            item(
                format!("Exercise: a {} drive", family.name()),
                "",
                Target::Exercise(Some(family), false),
            )
        };
        let others = [
            item("Exercise: find the fault", "", Target::Exercise(None, true)),
            item("Exercise by its number", "", Target::NumberedExercise),
            item("Another learner", "", Target::Learner),
        ];
        lessons()
            .iter()
            .map(lesson)
            .chain(Family::ALL.map(exercise))
            .chain(others)
            .collect()
    }

    /// The place in the training menu of what the learner should do next.
    pub fn next_in_training(&self) -> usize {
        match self.progress.next() {
            Next::Lesson(next) | Next::Practise(next) => lessons()
                .iter()
                .position(|lesson| lesson.key == next.key)
                .unwrap_or(0),
            Next::Exercise => lessons().len(),
        }
    }
}
