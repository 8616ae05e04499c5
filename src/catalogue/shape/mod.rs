//! What a catalogue must have for the engine to use it. A range that fails here is not loaded.

mod range;
mod section;
mod tables;

pub use range::check_range;
pub use section::check_section;
pub use tables::check_tables;
