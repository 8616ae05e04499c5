//! Drafts: one job file for each running wizard, so that people who share a login do not overwrite
//! each other.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::{Durability, Store};
use crate::job::Job;
use crate::text::decode;

const FOLDER: &str = "drafts";
/// The step is a comment, so that a draft is a job file like any other.
const PLACE_MARK: &str = "# Beltwright draft at: ";
const MAX_AGE: Duration = Duration::from_secs(30 * 24 * 3600);
const MAX_KEPT: usize = 20;

#[derive(Debug, Clone)]
pub struct Draft {
    pub path: PathBuf,
    pub job: Job,
    pub place: String,
    pub age: Duration,
    /// Its wizard still runs, perhaps behind a link that has died.
    pub is_open_elsewhere: bool,
}

impl Draft {
    pub fn read(path: &Path, age: Duration) -> Option<Self> {
        let text = decode::read_file(path).ok()?;
        let place = text
            .lines()
            .find_map(|line| line.strip_prefix(PLACE_MARK))
            .unwrap_or_default()
            .to_owned();
        Some(Self {
            path: path.to_owned(),
            job: Job::from_toml(&text).ok()?,
            place,
            age,
            is_open_elsewhere: path
                .file_name()
                .and_then(|name| name.to_str())
                .is_some_and(is_live),
        })
    }
}

/// True while the wizard that writes this draft still runs. Only Linux can tell; elsewhere every
/// draft is offered.
fn is_live(name: &str) -> bool {
    let program = |process: &str| std::fs::read_link(format!("/proc/{process}/exe")).ok();
    let writer = name
        .trim_end_matches(".toml")
        .rsplit('-')
        .next()
        .and_then(program);
    writer.is_some() && writer == program("self")
}

impl Store {
    /// The drafts, the latest first. Old and surplus ones are removed on the way.
    pub fn drafts(&self) -> Vec<Draft> {
        let entries = self
            .data_path(FOLDER)
            .and_then(|folder| folder.read_dir().ok())
            .into_iter()
            .flatten()
            .flatten();
        let left_behind = entries.filter(|entry| {
            entry
                .file_name()
                .to_str()
                .is_some_and(|name| name.ends_with(".toml"))
        });
        let age = |entry: &std::fs::DirEntry| {
            entry
                .metadata()
                .and_then(|data| data.modified())
                .ok()?
                .elapsed()
                .ok()
        };
        let mut files: Vec<(Duration, PathBuf)> = left_behind
            .map(|entry| (age(&entry).unwrap_or_default(), entry.path()))
            .collect();
        files.sort();
        let kept = files
            .partition_point(|(age, _)| *age < MAX_AGE)
            .min(MAX_KEPT);
        let is_left = |(_, path): &(Duration, PathBuf)| !path.to_str().is_some_and(is_live);
        for (_, path) in files.split_off(kept).into_iter().filter(is_left) {
            std::fs::remove_file(path).ok();
        }
        files
            .into_iter()
            .filter_map(|(age, path)| Draft::read(&path, age))
            .collect()
    }
}

/// The draft of the wizard that is running.
#[derive(Debug, Default)]
pub struct DraftFile {
    name: Option<String>,
    /// The draft that this one was resumed from, which goes once this one is on disk.
    resumed: Option<PathBuf>,
    written: Option<PathBuf>,
    /// The last write failed, so the file holds older answers.
    is_stale: bool,
}

impl DraftFile {
    pub fn resuming(resumed: Option<PathBuf>) -> Self {
        Self {
            resumed,
            ..Self::default()
        }
    }

    pub fn write(&mut self, store: &Store, job: &Job, place: &str) -> io::Result<()> {
        let now = || {
            SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_millis()
        };
        let name = self
            .name
            .get_or_insert_with(|| format!("{FOLDER}/draft-{}-{}.toml", now(), std::process::id()));
        self.is_stale = true;
        self.written = Some(store.keep(
            name,
            &format!("{PLACE_MARK}{place}\n{}", job.to_toml()),
            Durability::Quick,
        )?);
        self.is_stale = false;
        if let Some(resumed) = self.resumed.take() {
            std::fs::remove_file(resumed).ok();
        }
        Ok(())
    }

    pub fn is_on_disk(&self) -> bool {
        self.written.is_some() && !self.is_stale
    }

    pub fn discard(&mut self) {
        if let Some(path) = self.written.take() {
            std::fs::remove_file(path).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_whose_last_write_failed_is_not_said_to_be_kept() {
        let home = tempfile::tempdir().unwrap();
        let store = Store {
            config: None,
            data: Some(home.path().to_owned()),
        };
        let mut draft = DraftFile::default();
        draft.write(&store, &Job::new(), "").unwrap();
        assert!(draft.is_on_disk());
        assert!(draft.write(&Store::default(), &Job::new(), "").is_err() && !draft.is_on_disk());
    }

    #[test]
    fn old_drafts_are_tidied_away_and_a_running_wizards_is_marked() {
        let home = tempfile::tempdir().unwrap();
        let store = Store {
            config: None,
            data: Some(home.path().to_owned()),
        };
        let job = crate::testing::job("power=5");
        DraftFile::default()
            .write(&store, &job, "design drive")
            .unwrap();
        let [fresh, old] = ["draft-2-0", "draft-1-0"].map(|name| {
            store
                .keep(
                    &format!("drafts/{name}.toml"),
                    &job.to_toml(),
                    Durability::Quick,
                )
                .unwrap()
        });
        std::fs::File::options()
            .write(true)
            .open(&old)
            .unwrap()
            .set_modified(SystemTime::now() - 2 * MAX_AGE)
            .unwrap();

        let offered: Vec<PathBuf> = store.drafts().into_iter().map(|draft| draft.path).collect();

        assert!(offered.contains(&fresh) && !old.exists());
        let marked = store
            .drafts()
            .iter()
            .filter(|draft| draft.is_open_elsewhere)
            .count();
        assert_eq!(
            (offered.len(), marked),
            (2, usize::from(cfg!(target_os = "linux")))
        );
        assert_eq!(home.path().join(FOLDER).read_dir().unwrap().count(), 2);
    }
}
