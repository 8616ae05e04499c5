//! The makers' published examples. Their job files are those of the manual.

use include_dir::{Dir, include_dir};

use super::Job;

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/docs/examples");

pub fn all() -> Vec<Job> {
    jobs_in(&FOLDER)
}

pub fn layouts() -> Vec<Job> {
    FOLDER.get_dir("layouts").map(jobs_in).unwrap_or_default()
}

fn jobs_in(folder: &Dir) -> Vec<Job> {
    let jobs = folder.files().filter(|file| {
        file.path()
            .extension()
            .is_some_and(|extension| extension == "toml")
    });
    jobs.filter_map(|file| Job::from_toml(file.contents_utf8()?).ok())
        .collect()
}

pub fn named(stem: &str) -> Option<Job> {
    Job::from_toml(FOLDER.get_file(format!("{stem}.toml"))?.contents_utf8()?).ok()
}
