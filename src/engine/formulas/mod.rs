//! Formulas as plain functions, each with its units and its source. They know no job and no
//! catalogue.

pub mod geometry;
pub mod motion;
pub mod shaft;
pub mod tension;
