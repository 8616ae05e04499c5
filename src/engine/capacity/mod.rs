//! What the belts carry, and how many or how wide they must be.

pub mod count;
pub mod factors;
pub mod flat_pulley;
pub mod greatest_pull;
pub mod rated_pulleys;
pub mod rating;
pub mod service;
pub mod sizing;
mod width;
