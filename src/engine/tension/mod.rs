//! The tension to set, what it does to the shafts, and what a reading says.

pub mod bearings;
pub mod reading;
pub mod setting;
pub mod shaft_loads;
pub mod target;
pub mod tensioning;
