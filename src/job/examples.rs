//! The makers' published examples. Their job files are those of the manual.

use include_dir::{Dir, include_dir};

use super::Job;

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/docs/examples");

pub fn all() -> Vec<Job> {
    let jobs = FOLDER.files().filter(|file| {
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
