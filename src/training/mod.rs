//! Lessons and exercises. Every right answer is a traced value of the engine, so a lesson cannot
//! disagree with it.

pub mod course;
pub mod exercise;
mod marking;
pub mod progress;
mod question;
pub mod session;
mod slips;
#[cfg(test)]
mod tests;
pub mod worksheet;
