//! The course: lessons as data, a screen at a time.

use std::sync::LazyLock;

use serde::Deserialize;

use super::card::{Card, Picture, Quiz, Task};
use super::formulas::Formula;
use super::session::Session;
use crate::Catalogues;
use crate::engine::{self, Design, Detail, Key, Step};
use crate::job::{Job, examples};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub key: String,
    pub title: String,
    example: Option<String>,
    /// Answers laid over the example's, as a job file.
    #[serde(default)]
    changes: String,
    /// A value of the step that the lesson teaches, for sending a learner back to it.
    teaches: Option<String>,
    /// It comes before the procedure's first step.
    #[serde(default)]
    is_introduction: bool,
    screens: Vec<LessonScreen>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonScreen {
    text: String,
    ask: Option<String>,
    quiz: Option<Quiz>,
    picture: Option<Picture>,
    /// Values whose formulas are written out.
    #[serde(default)]
    shows: Vec<String>,
    /// Further answers, for the formulas of another drive.
    #[serde(default)]
    changes: String,
}

#[derive(Default, Deserialize)]
struct Course {
    lessons: Vec<Lesson>,
}

pub fn lessons() -> &'static [Lesson] {
    static COURSE: LazyLock<Course> =
        LazyLock::new(|| toml::from_str(include_str!("course.toml")).unwrap_or_default());
    &COURSE.lessons
}

fn calculate(job: &Job, changes: &str) -> Option<Design> {
    let (catalogues, mut job) = (Catalogues::built_in(), job.clone());
    job.overlay(&Job::from_toml(changes).ok()?);
    engine::run(&catalogues, &job, engine::Mode::Design, Detail::Trace).ok()
}

impl Lesson {
    pub fn step(&self) -> Option<Step> {
        Some(Key::named(self.teaches.as_deref()?)?.step())
    }

    pub fn begin(&self) -> Option<Session> {
        let example = self
            .example
            .as_deref()
            .map_or(Some(Job::new()), examples::named);
        let design = calculate(&example?, &self.changes)?;
        let cards = self.screens.iter().map(|screen| screen.card(&design));
        let cards = cards.collect::<Option<Vec<Card>>>()?;
        let mut session = Session::new(self.title.clone(), Some(self.key.clone()), design, cards);
        session.horizon = self.step().or(self.is_introduction.then_some(Step::Drive));
        Some(session)
    }
}

impl LessonScreen {
    fn card(&self, design: &Design) -> Option<Card> {
        let task = match (&self.ask, &self.quiz) {
            (Some(name), _) => Task::Value(Key::named(name)?),
            (None, Some(quiz)) => Task::Pick(Quiz {
                why: unwrapped(&quiz.why),
                ..quiz.clone()
            }),
            (None, None) => Task::Read,
        };
        let other = if self.changes.is_empty() {
            None
        } else {
            Some(calculate(&design.job, &self.changes)?)
        };
        let formula =
            |name: &String| Formula::of(other.as_ref().unwrap_or(design), Key::named(name)?);
        Some(Card {
            text: unwrapped(&self.text),
            task,
            picture: self.picture,
            formulas: self.shows.iter().map(formula).collect::<Option<_>>()?,
        })
    }
}

/// In the file a blank line ends a paragraph, and a line break is only a space.
fn unwrapped(text: &str) -> String {
    let paragraphs = text.trim().split("\n\n");
    Vec::from_iter(paragraphs.map(|paragraph| paragraph.replace('\n', " "))).join("\n\n")
}
