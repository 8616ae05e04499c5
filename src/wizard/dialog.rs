//! A single question on top of a screen: a file's name, a learner's name, or an exercise's number.

use std::path::{Path, PathBuf};

use super::command::{Command, Commands};
use super::entry::Entry;
use crate::report::Medium;
use crate::training::exercise::ExerciseRequest;

pub const MEDIA: [(&str, Medium, &str); 3] = [
    ("html", Medium::Html, "HTML, to print"),
    ("md", Medium::Markdown, "Markdown"),
    ("txt", Medium::Text, "Plain text"),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Purpose {
    Save,
    Export,
    Open,
    /// With the exercise to begin once the name is known.
    Learner(Option<ExerciseRequest>),
    Seed,
}

#[derive(Debug, Clone)]
pub struct Dialog {
    pub purpose: Purpose,
    pub entry: Entry,
    pub error: Option<String>,
    /// The file exists, and the question is now whether to overwrite it.
    pub confirming: bool,
}

impl Dialog {
    pub fn new(purpose: Purpose, offered: String) -> Self {
        Self {
            purpose,
            entry: Entry::offering(offered),
            error: None,
            confirming: false,
        }
    }

    /// The file's name, with the usual extension where it has none.
    pub fn path(&self) -> PathBuf {
        let path = Path::new(self.entry.text().trim());
        match self.purpose {
            Purpose::Save if path.extension().is_none() => path.with_extension("toml"),
            Purpose::Export if path.extension().is_none() => path.with_extension(MEDIA[0].0),
            _ => path.to_owned(),
        }
    }

    /// The place in `MEDIA` that the file's extension stands for; an unknown one means text.
    pub fn medium(&self) -> usize {
        let extension = self
            .path()
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let extension = extension.replace("markdown", "md");
        MEDIA
            .iter()
            .position(|(known, ..)| {
                *known == extension || known.strip_suffix('l') == Some(&extension)
            })
            .unwrap_or(MEDIA.len() - 1)
    }

    pub fn change_medium(&mut self, command: Command) {
        let extension = MEDIA[super::command::moved(self.medium(), MEDIA.len(), command)].0;
        *self = Self::new(
            self.purpose,
            self.path().with_extension(extension).display().to_string(),
        );
    }

    pub fn commands(&self) -> Commands {
        let formats = [(Command::Up, "format"), (Command::Down, "format")]
            .into_iter()
            .filter(|_| self.purpose == Purpose::Export && !self.confirming);
        let accept = [(Command::Accept, "accept")]
            .into_iter()
            .filter(|_| !self.confirming);
        accept
            .chain(formats)
            .chain([(Command::Back, "cancel")])
            .collect()
    }
}
