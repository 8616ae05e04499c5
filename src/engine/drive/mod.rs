//! The job, resolved against the catalogues: what it fixes, and what it leaves open.

pub mod answers;
pub mod arrangement;
pub mod brief;
pub mod candidate;
mod completeness;
pub mod duty;
pub mod fixed_parts;
pub mod saved_parts;
pub mod side;
