//! Lessons and exercises. Every right answer is a traced value of the engine, so a lesson cannot
//! disagree with it.

pub mod card;
pub mod course;
mod dice;
mod duty;
pub mod exercise;
mod fault;
pub mod formulas;
mod marking;
pub mod open;
pub mod progress;
mod question;
pub mod session;
mod slips;
#[cfg(test)]
pub mod tests;
mod worksheet;
