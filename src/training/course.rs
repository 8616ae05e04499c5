//! The course: lessons as data, a screen at a time.

use std::sync::LazyLock;

use serde::Deserialize;

use super::session::{Card, Picture, Session, Task};
use crate::engine::{Key, Step};
use crate::job::{Job, examples};
use crate::{Catalogues, design};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub key: String,
    pub title: String,
    example: String,
    /// Answers laid over the example's, as a job file.
    #[serde(default)]
    changes: String,
    /// A value of the step that the lesson teaches, for sending a learner back to it.
    teaches: Option<String>,
    screens: Vec<Screen>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Screen {
    text: String,
    ask: Option<String>,
    picture: Option<Picture>,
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

impl Lesson {
    pub fn step(&self) -> Option<Step> {
        Some(Key::named(self.teaches.as_deref()?)?.step())
    }

    pub fn begin(&self) -> Option<Session> {
        let mut job = examples::named(&self.example)?;
        job.overlay(&Job::from_toml(&self.changes).ok()?);
        let card = |screen: &Screen| {
            let task = screen
                .ask
                .as_deref()
                .map_or(Some(Task::Read), |name| Key::named(name).map(Task::Value))?;
            // In the file a blank line ends a paragraph, and a line break is only a space.
            let paragraphs: Vec<String> = screen
                .text
                .trim()
                .split("\n\n")
                .map(|paragraph| paragraph.replace('\n', " "))
                .collect();
            Some(Card {
                text: paragraphs.join("\n\n"),
                task,
                picture: screen.picture,
            })
        };
        let cards = self
            .screens
            .iter()
            .map(card)
            .collect::<Option<Vec<Card>>>()?;
        Some(Session::new(
            self.title.clone(),
            Some(self.key.clone()),
            design(&Catalogues::built_in(), &job).ok()?,
            cards,
        ))
    }
}
