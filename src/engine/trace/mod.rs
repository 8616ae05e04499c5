//! Every value, and where it came from.

#[cfg(feature = "cli")]
pub mod curves;
pub mod key;
pub mod record;
pub mod working;
