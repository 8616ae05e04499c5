//! What is kept between runs: settings, drafts, recent jobs and progress. Every write is atomic.

pub mod drafts;
pub mod job_text;
mod registers;
pub mod settings;
mod write;

pub use write::{Durability, write_atomically};

use std::fs::TryLockError;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use directories::{BaseDirs, ProjectDirs};

use crate::error::{Error, Result};
use crate::job::Job;
use crate::text::decode;

const RECENT_JOBS: usize = 5;
const LOCK_TRIES: u32 = 400;
const LOCK_PAUSE: Duration = Duration::from_millis(5);

/// Where things are kept. Without a home there is no such place, and the program runs without.
#[derive(Debug, Clone, Default)]
pub struct Store {
    config: Option<PathBuf>,
    data: Option<PathBuf>,
}

impl Store {
    pub fn locate() -> Self {
        let Some((project, base)) = ProjectDirs::from("", "", "beltwright").zip(BaseDirs::new())
        else {
            return Self::default();
        };
        // A home that is missing is not ours to create.
        let usable = |path: &Path| {
            Some(path.to_owned())
                .filter(|path| base.home_dir().is_dir() || !path.starts_with(base.home_dir()))
        };
        Self {
            config: usable(project.config_dir()),
            data: usable(project.data_local_dir()),
        }
    }

    pub fn config_path(&self, name: &str) -> Option<PathBuf> {
        Some(self.config.as_ref()?.join(name))
    }

    pub fn data_path(&self, name: &str) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join(name))
    }

    /// Writes a file of our own under the data directory.
    fn keep(&self, name: &str, text: &str, durability: Durability) -> io::Result<PathBuf> {
        let path = self
            .data_path(name)
            .ok_or_else(|| io::Error::other("there is no home directory"))?;
        std::fs::create_dir_all(path.parent().unwrap_or(&path))?;
        write_atomically(&path, durability, |file| file.write_all(text.as_bytes()))?;
        Ok(path)
    }

    fn recent_paths(&self) -> Vec<PathBuf> {
        let list = self
            .data_path("recent.txt")
            .and_then(|path| decode::read_file(&path).ok());
        list.unwrap_or_default()
            .lines()
            .take(RECENT_JOBS)
            .map(PathBuf::from)
            .collect()
    }

    /// The jobs last opened or saved that can still be read, the latest first.
    pub fn recent_jobs(&self) -> Vec<(PathBuf, Job)> {
        self.recent_paths()
            .into_iter()
            .filter(|path| path.is_file())
            .filter_map(|path| Some((read_job(&path).ok()?, path)))
            .map(|(job, path)| (path, job))
            .collect()
    }

    /// The list is a convenience, so a failure to write it is not worth a message.
    pub fn remember_job(&self, path: &Path) {
        let Ok(path) = path.canonicalize() else {
            return;
        };
        let older = self
            .recent_paths()
            .into_iter()
            .filter(|other| *other != path);
        let list: String = [path.clone()]
            .into_iter()
            .chain(older)
            .map(|path| format!("{}\n", path.display()))
            .collect();
        self.keep("recent.txt", &list, Durability::Quick).ok();
    }

    fn progress_name(learner: &str) -> String {
        format!("progress/{}.toml", crate::text::slug(learner, "-"))
    }

    /// A learner's progress file, with its path; `None` for a new learner.
    pub fn read_progress(&self, learner: &str) -> Option<(PathBuf, Result<String>)> {
        let path = self
            .data_path(&Self::progress_name(learner))
            .filter(|path| path.exists())?;
        let text = decode::read_file(&path);
        Some((path, text))
    }

    pub fn learners(&self) -> Vec<String> {
        let files = self
            .data_path("progress")
            .and_then(|folder| folder.read_dir().ok())
            .into_iter()
            .flatten()
            .flatten();
        let mut names: Vec<String> = files
            .filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".toml")?.to_owned()))
            .collect();
        names.sort();
        names
    }

    /// Other wizards wait with their progress until the file that this gives is dropped. A disk
    /// that has no locks is used without.
    pub fn lock_progress(&self) -> Option<std::fs::File> {
        let folder = self.data_path("progress")?;
        std::fs::create_dir_all(&folder).ok()?;
        let lock = std::fs::File::open(folder).ok()?;
        let mut tries = 0..LOCK_TRIES;
        // A wizard that was stopped while it held the lock must not hold this one up for ever.
        while matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) && tries.next().is_some() {
            std::thread::sleep(LOCK_PAUSE);
        }
        Some(lock)
    }

    pub fn write_progress(&self, learner: &str, text: &str) -> io::Result<()> {
        self.keep(&Self::progress_name(learner), text, Durability::Synced)
            .map(|_| ())
    }
}

/// Reads a job file; `-` is standard input.
pub fn read_job(path: &Path) -> Result<Job> {
    let (text, name) = match path.to_str() {
        Some("-") => (decode::read(io::stdin().lock()), "standard input".into()),
        _ => (decode::read_file(path), path.display().to_string()),
    };
    text.and_then(|text| Job::from_toml(&text))
        .map_err(|error| error.within(name))
}

/// True where both paths lead to one file, also through a link.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|data| (data.dev(), data.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(one).is_some() && identity(one) == identity(other)
}

pub fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::new(format!(
        "cannot be written: {error}. Choose another name or folder."
    ))
    .within(path.display())
}
