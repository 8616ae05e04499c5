//! Answers beyond a verdict: cures, another speed, energy, and what a worn belt may be.

pub mod cures;
pub mod energy;
#[cfg(feature = "cli")]
mod savings;
pub mod what_if;
#[cfg(feature = "cli")]
pub mod worn;
