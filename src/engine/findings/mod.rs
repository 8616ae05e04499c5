//! What the engine has to say about a drive.

pub mod finding;
pub mod phrase;
