//! The limits that a drive is held against.

pub mod bushes;
pub mod guards;
pub mod markings;
pub mod pulley_limits;
pub mod slip;
pub mod twist;
