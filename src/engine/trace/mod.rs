//! Every value, and where it came from.

pub mod curves;
pub mod key;
pub mod record;
pub mod working;
