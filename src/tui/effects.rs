//! Carries out what the state machine asks for, and tells it what came of that.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::reader::RegisterReader;
use crate::catalogue::Catalogues;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::log::entry::LogEntry;
use crate::log::{self, Book, Date, Places};
use crate::register::{Options, is_register};
use crate::report::document::Role;
use crate::store::drafts::DraftFile;
use crate::store::{self, Durability, Store};
use crate::text::decode;
use crate::training::progress::{Feat, Progress};
use crate::units::Units;
use crate::wizard::form::page::Page;
use crate::wizard::menu::Stored;
use crate::wizard::plant::{self, Opened};
use crate::wizard::screen::Reply;
use crate::wizard::{Action, Effect};
use std::sync::Arc;

const DRAFTS_OFFERED: usize = 5;

struct LogPlace {
    places: Places,
    written: PathBuf,
}

pub struct Files {
    store: Store,
    catalogues: Catalogues,
    /// The register whose rows are still being read.
    reader: Option<RegisterReader>,
    /// The open register, and where its readings go.
    register: Option<(PathBuf, LogPlace)>,
    pub round_days: u32,
    /// The log that the command line names.
    pub named_log: Option<PathBuf>,
    /// Each job's text as it was opened or saved here.
    seen: Vec<(PathBuf, String)>,
    /// The draft of each form, by the form's number.
    drafts: Vec<DraftFile>,
    current_draft: usize,
    /// What could not be kept, and has been said so once.
    given_up: Vec<&'static str>,
}

pub fn read_progress(store: &Store, learner: &str) -> Result<Progress> {
    match store.read_progress(learner) {
        Some((path, text)) => {
            let mut progress = text
                .and_then(|text| Progress::from_toml(&text))
                .map_err(|error| error.within(path.display()))?;
            // The name decides where the record is written back, so it must be this file's.
            if crate::text::slug(&progress.learner, "-") != crate::text::slug(learner, "-") {
                progress.learner = learner.to_owned();
            }
            Ok(progress)
        }
        None => Ok(Progress::new(learner)),
    }
}

fn record_progress(store: &Store, learner: &str, feats: &[Feat]) -> std::io::Result<Progress> {
    let _lock = store.lock_progress();
    let mut progress = read_progress(store, learner).map_err(std::io::Error::other)?;
    for feat in feats {
        progress.record(feat);
    }
    store.write_progress(learner, &progress.to_toml())?;
    Ok(progress)
}

/// No shell sees what is typed here, so `~/` is ours to expand.
fn expanded(path: PathBuf) -> PathBuf {
    path.strip_prefix("~")
        .ok()
        .zip(std::env::home_dir())
        .map_or(path.clone(), |(rest, home)| home.join(rest))
}

/// The files whose names begin so: jobs and registers first, then folders.
fn files_beginning(typed: &str) -> Vec<String> {
    const MOST_LOOKED_AT: usize = 5000;
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = expanded(PathBuf::from(if folder.is_empty() { "." } else { folder })).read_dir();
    let offered = |entry: std::fs::DirEntry| {
        let (name, path) = (entry.file_name().into_string().ok()?, entry.path());
        let is_wanted =
            name.starts_with(start) && (start.starts_with('.') || !name.starts_with('.'));
        if is_wanted.then(|| path.is_dir())? {
            Some(format!("{folder}{name}/"))
        } else {
            (name.ends_with(".toml") || is_register(&path)).then(|| format!("{folder}{name}"))
        }
    };
    let mut files: Vec<String> = entries
        .into_iter()
        .flatten()
        .flatten()
        .take(MOST_LOOKED_AT)
        .filter_map(offered)
        .collect();
    files.sort_by_cached_key(|file| (file.ends_with('/'), file.to_lowercase()));
    files
}

impl Files {
    pub fn new(store: Store, catalogues: Catalogues) -> Self {
        Self {
            catalogues,
            reader: None,
            register: None,
            round_days: log::USUAL_ROUND_DAYS,
            named_log: None,
            seen: Vec::new(),
            store,
            drafts: vec![DraftFile::default()],
            current_draft: 0,
            given_up: Vec::new(),
        }
    }

    /// The drafts and recent jobs for the start screen.
    pub fn stored(&mut self) -> Vec<Stored> {
        for (path, _) in self.store.recent_jobs() {
            self.note_text(&path);
        }
        let drafts = self.store.drafts().into_iter().take(DRAFTS_OFFERED);
        let drafts = drafts.map(|draft| Stored {
            path: draft.path,
            job: draft.job,
            left_at: Some((Page::with_key(&draft.place), draft.age)),
            is_open_elsewhere: draft.is_open_elsewhere,
        });
        drafts
            .chain(
                self.store
                    .recent_jobs()
                    .into_iter()
                    .map(|(path, job)| Stored {
                        path,
                        job,
                        left_at: None,
                        is_open_elsewhere: false,
                    }),
            )
            .collect()
    }

    pub fn open(&mut self, path: &Path) -> Result<Stored> {
        let job = store::read_job(path)?;
        self.note_text(path);
        self.store.remember_job(path);
        Ok(Stored {
            path: path.to_owned(),
            job,
            left_at: None,
            is_open_elsewhere: false,
        })
    }

    fn note_text(&mut self, path: &Path) {
        if let Some(text) = path
            .is_file()
            .then(|| decode::read_file(path).ok())
            .flatten()
        {
            self.seen.push((path.to_owned(), text));
        }
    }

    fn has_changed(&self, path: &Path) -> bool {
        let seen = self
            .seen
            .iter()
            .rfind(|(seen, _)| store::is_same_file(seen, path));
        seen.is_some_and(|(_, text)| decode::read_file(path).ok().as_ref() != Some(text))
    }

    pub fn recent_registers(&self) -> Vec<PathBuf> {
        self.store.recent_registers()
    }

    pub fn open_register(&mut self, path: PathBuf, options: Option<Options>) -> Result<Opened> {
        let places = Places::of(&path, self.named_log.as_deref(), &self.store);
        let log = Arc::new(Book::open(&places, self.round_days, Date::today())?);
        let open = |options: Options| {
            RegisterReader::open(path.clone(), options, &self.catalogues, Arc::clone(&log))
        };
        let (reader, mut opened) = match options {
            Some(options) => open(options)?,
            // A column that was corrected may have been renamed since.
            None => {
                open(self.store.options_of_register(&path)).or_else(|_| open(Options::default()))?
            }
        };
        self.store.remember_register(&path, &opened.options);
        let mut written = places.usual.clone();
        if let Err(cause) = places.try_usual() {
            opened.warnings.insert(0, match &places.spare {
            Some(spare) => format!("The register's folder cannot be written ({}). Readings go to {}; --log names another place.", cause.kind(), spare.display()),
            None => format!("The register's folder cannot be written ({}). Open it with --log FILE to keep readings.", cause.kind()),
        });
            written = places.spare.clone().unwrap_or(written);
        }
        (self.reader, self.register) = (Some(reader), Some((path, LogPlace { places, written })));
        Ok(opened)
    }

    fn log(&self, entry: Box<LogEntry>) -> Result<(Box<LogEntry>, PathBuf)> {
        let (_, place) = self
            .register
            .as_ref()
            .ok_or_else(|| Error::new("No register is open."))?;
        log::append(&place.written, &place.places, &entry)?;
        Ok((entry, place.written.clone()))
    }

    pub fn has_draft_on_disk(&self) -> bool {
        self.drafts[self.current_draft].is_on_disk()
    }

    pub fn is_reading(&self) -> bool {
        self.reader.is_some()
    }

    pub fn read_on(&mut self, units: Units) -> Option<Action> {
        let rows = self.reader.as_mut()?.read_on(&self.catalogues, units);
        self.reader
            .take_if(|_| rows.progress != plant::ReadingState::Reading);
        Some(Action::Reply(Reply::Rows(rows)))
    }

    pub fn carry_out(&mut self, effect: Effect) -> Option<Action> {
        match effect {
            Effect::NewDraft(resumed) => {
                self.current_draft = self.drafts.len();
                self.drafts.push(DraftFile::resuming(resumed));
            }
            Effect::SwitchDraft(number) => self.current_draft = number.min(self.drafts.len() - 1),
            Effect::ListFiles(typed) => {
                return Some(Action::Reply(Reply::Files(files_beginning(&typed))));
            }
            Effect::SaveDraft(job, page) => {
                let outcome = self.drafts[self.current_draft].write(&self.store, &job, page.key());
                return self.notice_once("Drafts", outcome);
            }
            Effect::RecordProgress(learner, feats) => {
                return match record_progress(&self.store, &learner, &feats) {
                    Ok(progress) => Some(Action::Progress(progress)),
                    Err(error) => self.notice_once("Your progress", Err(error)),
                };
            }
            Effect::Write {
                path,
                text,
                overwrite,
                is_job,
            } => {
                return Some(Action::Reply(self.write(
                    expanded(path),
                    &text,
                    overwrite,
                    is_job,
                )));
            }
            Effect::OpenRegister(path, options) => {
                return Some(Action::Reply(Reply::RegisterOpened(
                    self.open_register(expanded(path), options),
                )));
            }
            Effect::Log(entry) => return Some(Action::Reply(Reply::Logged(self.log(entry)))),
            Effect::CloseRegister => self.reader = None,
            Effect::Open(path) => {
                return Some(Action::Reply(Reply::Opened(self.open(&expanded(path)))));
            }
            Effect::ReadProgress(learner) => {
                let progress = read_progress(&self.store, &learner);
                return Some(Action::Reply(Reply::ProgressRead(progress)));
            }
            Effect::Suspend | Effect::Repaint | Effect::Quit => {}
        }
        None
    }

    fn notice_once(&mut self, what: &'static str, outcome: std::io::Result<()>) -> Option<Action> {
        if self.given_up.contains(&what) {
            return None;
        }
        let error = outcome.err()?;
        self.given_up.push(what);
        Some(Action::Notice(Role::Warning.span(format!(
            "! {what} cannot be kept: {error}. All else works."
        ))))
    }

    fn write(&mut self, path: PathBuf, text: &str, overwrite: bool, is_job: bool) -> Reply {
        if let Some((register, log)) = &self.register
            && [register, &log.written]
                .iter()
                .any(|open| store::is_same_file(open, &path))
        {
            return Reply::Written(Err(Error::new(
                "This is the open register, or its log. Give another name.",
            )));
        }
        if path.is_file() && !overwrite {
            return Reply::FileExists {
                has_changed: self.has_changed(&path),
            };
        }
        let over_old = || {
            store::job_text::updated(&decode::read_file(&path).ok()?, &Job::from_toml(text).ok()?)
        };
        let updated = (is_job && path.is_file()).then(over_old).flatten();
        let text = updated.as_deref().unwrap_or(text);
        let outcome = store::write_atomically(&path, Durability::Synced, |file| {
            file.write_all(text.as_bytes())
        });
        if outcome.is_ok() && is_job {
            self.note_text(&path);
            self.store.remember_job(&path);
            self.drafts[self.current_draft].discard();
        }
        Reply::Written(
            outcome
                .map_err(|error| store::unwritable(&path, &error))
                .map(|()| path),
        )
    }
}
