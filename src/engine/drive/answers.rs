//! The job as the pipeline reads it. Each reading is noted, so that no answer is dropped in silence.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::job::{Field, Job};

/// The keys whose values went into one result.
pub struct ReadKeys([AtomicBool; Field::ALL.len()]);

impl ReadKeys {
    pub fn none() -> Self {
        Self(std::array::from_fn(|_| AtomicBool::new(false)))
    }

    pub fn contains(&self, field: Field) -> bool {
        self.0[field as usize].load(Ordering::Relaxed)
    }
}

#[derive(Clone, Copy)]
pub struct Answers<'a> {
    job: &'a Job,
    /// The trials of a ranking note nothing.
    read: Option<&'a ReadKeys>,
}

impl<'a> Answers<'a> {
    pub fn new(job: &'a Job, read: Option<&'a ReadKeys>) -> Self {
        Self { job, read }
    }

    /// Notes keys as read whose values reach the pipeline through the brief.
    #[inline]
    pub fn count_as_read(self, fields: &[Field]) {
        if let Some(read) = self.read {
            for field in fields {
                read.0[*field as usize].store(true, Ordering::Relaxed);
            }
        }
    }

    #[inline]
    pub fn number(self, field: Field) -> Option<f64> {
        self.count_as_read(&[field]);
        self.job.number(field)
    }

    pub fn text(self, field: Field) -> Option<&'a str> {
        self.count_as_read(&[field]);
        self.job.text(field)
    }

    pub fn flag(self, field: Field) -> bool {
        self.count_as_read(&[field]);
        self.job.flag(field)
    }

    /// Asking whether an answer is there does not use it.
    pub fn has(self, field: Field) -> bool {
        self.job.has(field)
    }

    pub fn has_any(self, fields: &[Field]) -> bool {
        self.job.has_any(fields)
    }
}
