//! Helpers that the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::Job;
#[cfg(feature = "cli")]
use crate::{Catalogues, Design};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A job from `key=value` pairs, parted by commas.
pub fn job(answers: &str) -> Job {
    let mut job = Job::new();
    for (key, value) in answers.split(',').filter_map(|pair| pair.split_once('=')) {
        job.set(key.trim(), value).unwrap();
    }
    job
}

#[cfg(feature = "cli")]
pub fn designed(answers: &str) -> Design {
    crate::design(&Catalogues::built_in(), &job(answers)).unwrap()
}
