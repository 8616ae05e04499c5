//! Answers beyond a verdict: another speed, and what a worn belt may be.

pub mod cures;
pub mod energy;
pub mod what_if;
pub mod worn;
