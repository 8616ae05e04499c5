//! A single question on top of a screen: a file's name, a learner's name, or an exercise's number.

use std::path::{Path, PathBuf};

use tui_input::InputRequest;

use super::command::{ARROWS, Command, Offer, moved};
use super::entry::Entry;
use super::form::Form;
use super::lesson::{self, NO_EXERCISE};
use super::plant::Plant;
use super::screen::{Behaviour, Reply, Transition, Typing};
use super::{Effect, Shared};
use crate::engine::Design;
use crate::job::Job;
use crate::register::is_register;
use crate::report::document::Role;
use crate::report::{Medium, Presentation};
use crate::text::ascii::Glyphs;
use crate::training::exercise::{ExerciseRequest, generate};
use crate::training::progress::Progress;

const MAX_NAME: usize = 40;
const JOB_EXTENSION: &str = "toml";

pub struct SheetFormat {
    /// The first is the one that we write.
    pub extensions: &'static [&'static str],
    /// A drawing has none.
    pub medium: Option<Medium>,
    pub name: &'static str,
}

pub const SHEET_FORMATS: [SheetFormat; 4] = [
    SheetFormat {
        extensions: &["html", "htm"],
        medium: Some(Medium::Html),
        name: "HTML, to print",
    },
    SheetFormat {
        extensions: &["md", "markdown"],
        medium: Some(Medium::Markdown),
        name: "Markdown",
    },
    SheetFormat {
        extensions: &["txt"],
        medium: Some(Medium::Text),
        name: "Plain text",
    },
    SheetFormat {
        extensions: &["dxf"],
        medium: None,
        name: "Pulleys and belt, for CAD",
    },
];

#[derive(Debug, Clone)]
pub enum Purpose {
    Save(Job),
    Export(Box<Design>),
    Open,
    OpenRegister,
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
    /// Somebody has changed it since it was opened here.
    pub has_changed: bool,
    /// The name that was offered. It is taken as it is, whatever its extension.
    offered: String,
    /// The paths that begin as what is typed; those of folders end in a slash.
    pub files: Vec<String>,
    pub selected_file: Option<usize>,
}

fn extension_of(name: &str) -> String {
    Path::new(name)
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

fn format_of(name: &str) -> Option<usize> {
    SHEET_FORMATS
        .iter()
        .position(|format| format.extensions.contains(&&*extension_of(name)))
}

impl Dialog {
    pub fn new(purpose: Purpose, offered: &str) -> Self {
        Self {
            purpose,
            entry: Entry::offering(offered.into()),
            error: None,
            confirming: false,
            has_changed: false,
            offered: offered.into(),
            files: Vec::new(),
            selected_file: None,
        }
    }

    pub fn to_save(job: &Job, path: &Path) -> Self {
        Self::new(Purpose::Save(job.clone()), &path.display().to_string())
    }

    pub fn to_export(design: &Design, beside: &Path) -> Self {
        let path = beside.with_extension(SHEET_FORMATS[0].extensions[0]);
        Self::new(
            Purpose::Export(Box::new(design.clone())),
            &path.display().to_string(),
        )
    }

    /// Logins are shared, so training asks who is learning.
    pub fn for_learner(name: &str, request: Option<ExerciseRequest>) -> Self {
        Self::new(Purpose::Learner(request), name)
    }

    pub fn to_open(purpose: Purpose, shared: &mut Shared) -> Self {
        let mut dialog = Self::new(purpose, "");
        dialog.list_files(shared);
        dialog
    }

    fn opens(&self) -> bool {
        matches!(self.purpose, Purpose::Open | Purpose::OpenRegister)
    }

    fn list_files(&mut self, shared: &mut Shared) {
        if self.opens() {
            self.selected_file = None;
            shared
                .effects
                .push(Effect::ListFiles(self.entry.text().to_owned()));
        }
    }

    /// Takes the selected path, or else as much as all that are listed share.
    fn complete(&mut self, shared: &mut Shared) {
        let shared_start = |start: String, file: &String| {
            start
                .chars()
                .zip(file.chars())
                .take_while(|(own, other)| own == other)
                .map(|(own, _)| own)
                .collect()
        };
        let common = self
            .files
            .first()
            .map(|first| self.files.iter().fold(first.clone(), shared_start));
        let selected = self
            .selected_file
            .and_then(|place| self.files.get(place).cloned());
        if let Some(path) = selected
            .or(common)
            .filter(|path| path.len() >= self.entry.text().len())
        {
            self.entry = Entry {
                fresh: false,
                ..Entry::offering(path)
            };
            self.list_files(shared);
        }
    }

    pub fn exports(&self) -> bool {
        matches!(self.purpose, Purpose::Export(_))
    }

    /// The file's name, with the usual extension added where it has none that suits. `Fan 7.5 kW` has none.
    pub fn path(&self) -> PathBuf {
        let typed = self.entry.text().trim();
        let is_job_name = extension_of(typed) == JOB_EXTENSION
            || (typed == self.offered && !is_register(Path::new(typed)));
        match self.purpose {
            Purpose::Save(_) if !is_job_name => format!("{typed}.{JOB_EXTENSION}").into(),
            Purpose::Export(_) if format_of(typed).is_none() => {
                format!("{typed}.{}", SHEET_FORMATS[0].extensions[0]).into()
            }
            _ => typed.into(),
        }
    }

    /// The place in `SHEET_FORMATS` that the file's extension stands for.
    pub fn format(&self) -> usize {
        format_of(self.entry.text().trim()).unwrap_or(0)
    }

    fn change_format(&mut self, command: Command) {
        let format = &SHEET_FORMATS[moved(self.format(), SHEET_FORMATS.len(), command)];
        let path = self.path().with_extension(format.extensions[0]);
        (self.entry, self.error) = (Entry::offering(path.display().to_string()), None);
    }

    fn refuse(&mut self, reason: impl ToString) -> Transition {
        (self.error, self.confirming) = (Some(reason.to_string()), false);
        Transition::Stay
    }

    fn accept(&mut self, shared: &mut Shared) -> Transition {
        let typed = self.entry.text().trim().to_owned();
        let (path, overwrite) = (self.path(), self.confirming);
        let effect = match &self.purpose {
            Purpose::Learner(_) => return self.name_learner(&typed, shared),
            Purpose::Seed => return self.start_exercise(&typed),
            _ if typed.is_empty() || typed == "-" => return self.refuse("Type the file's name."),
            Purpose::Open if !is_register(&path) => Effect::Open(path),
            Purpose::Open | Purpose::OpenRegister => Effect::OpenRegister(path, None),
            Purpose::Save(job) => Effect::Write {
                path,
                text: job.to_toml(),
                overwrite,
                is_job: true,
            },
            Purpose::Export(design) => {
                // The terminal's limits are not the file's.
                let presentation = Presentation {
                    glyphs: Glyphs::Unicode,
                    ..shared.presentation
                };
                let text = match SHEET_FORMATS[self.format()].medium {
                    Some(medium) => {
                        let shown = design.shown(presentation.units);
                        let cures = shown.cures(&crate::cures(&shared.catalogues, design));
                        let sheet = shown.data_sheet(cures, shared.today.unwrap_or_default());
                        Some(medium.render(&sheet, presentation))
                    }
                    None => crate::report::media::dxf::drawing(design),
                };
                let Some(text) = text else {
                    return self.refuse("The belt has no path, so there is nothing to draw.");
                };
                Effect::Write {
                    path,
                    text,
                    overwrite,
                    is_job: false,
                }
            }
        };
        shared.effects.push(effect);
        Transition::Stay
    }

    fn name_learner(&mut self, name: &str, shared: &mut Shared) -> Transition {
        if name.is_empty() {
            return Transition::Stay.then(Reply::ProgressRead(Ok(Progress::default())));
        }
        if name.chars().count() > MAX_NAME || !name.chars().any(char::is_alphanumeric) {
            return self.refuse(format!("Give a name of up to {MAX_NAME} letters."));
        }
        shared.effects.push(Effect::ReadProgress(name.to_owned()));
        Transition::Stay
    }

    fn start_exercise(&mut self, typed: &str) -> Transition {
        let Some(request) = ExerciseRequest::read(typed) else {
            return self.refuse("Give a whole number and perhaps a kind, such as 42 or 42 open.");
        };
        match generate(request) {
            Some(exercise) => Transition::Replace(lesson::screen_for(exercise)),
            None => self.refuse(NO_EXERCISE),
        }
    }
}

impl Behaviour for Dialog {
    fn offers(&self) -> Vec<Offer> {
        let offers = [
            Offer::new(&[Command::Accept], "accept").only_if(!self.confirming),
            Offer::new(ARROWS, "format").only_if(self.exports() && !self.confirming),
            Offer::new(ARROWS, "choose").only_if(!self.files.is_empty()),
            Offer::new(&[Command::Next], "complete").only_if(self.opens()),
            Some(Offer::new(&[Command::Back], "cancel")),
        ];
        offers.into_iter().flatten().collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition {
        match command {
            Command::Back if self.confirming => self.confirming = false,
            Command::Back => return Transition::Close,
            Command::Accept if self.selected_file.is_some() => {
                self.complete(shared);
                if !self.entry.text().ends_with('/') {
                    return self.accept(shared);
                }
            }
            Command::Accept => return self.accept(shared),
            Command::Next => self.complete(shared),
            _ if self.opens() => {
                self.selected_file = Some(
                    self.selected_file
                        .map_or(0, |place| moved(place, self.files.len(), command)),
                )
            }
            _ => self.change_format(command),
        }
        Transition::Stay
    }

    fn typing(&self) -> Typing {
        Typing::Answer
    }

    /// Only `y` overwrites, so that one Enter too many cannot.
    fn edit(&mut self, requests: &[InputRequest], shared: &mut Shared) -> Transition {
        match requests {
            _ if !self.confirming && self.entry.edit(requests) => self.list_files(shared),
            _ if !self.confirming => {}
            [InputRequest::InsertChar('y' | 'Y')] => return self.accept(shared),
            [InputRequest::InsertChar('n' | 'N')] => self.confirming = false,
            _ => {}
        }
        Transition::Stay
    }

    fn receive(&mut self, reply: Reply, shared: &mut Shared) -> Transition {
        match (reply, &self.purpose) {
            (Reply::Files(mut files), purpose) => {
                files.retain(|file| {
                    !matches!(purpose, Purpose::OpenRegister) || !file.ends_with(JOB_EXTENSION)
                });
                self.files = files;
                Transition::Stay
            }
            (Reply::FileExists { has_changed }, _) => {
                (self.confirming, self.has_changed) = (true, has_changed);
                Transition::Stay
            }
            (Reply::Written(Ok(path)), purpose) => {
                shared.notice = Some(Role::Ok.span(format!("✓ Saved {}", path.display())));
                match purpose {
                    Purpose::Save(job) => {
                        Transition::Close.then(Reply::JobSaved(path, job.clone()))
                    }
                    _ => Transition::Close,
                }
            }
            (Reply::RegisterOpened(Ok(register)), _) => {
                Transition::Replace(Plant::new(register, shared).into())
            }
            (Reply::Opened(Ok(stored)), _) => Form::open(stored, shared),
            (Reply::ProgressRead(Ok(progress)), Purpose::Learner(request)) => {
                shared.progress = progress;
                Transition::Close.then(Reply::LearnerNamed(*request))
            }
            (
                Reply::Written(Err(error))
                | Reply::Opened(Err(error))
                | Reply::RegisterOpened(Err(error))
                | Reply::ProgressRead(Err(error)),
                _,
            ) => self.refuse(error),
            _ => Transition::Stay,
        }
    }
}
