//! Designs and checks V-belt, V-ribbed and timing belt drives by the makers' catalogue procedures.
//!
//! Load the [`Catalogues`], describe a drive as a [`Job`] under the keys of a job file, and
//! [`design`], [`check`] or [`search`]. The result is a [`Design`], whose values are metric.
//! [`calc`] gives what follows from fewer answers. For a checked drive, [`cures`] says what to do if
//! it fails, and [`what_if`] how to reach another speed.
//!
//! ```
//! use beltwright::{Catalogues, Job, design};
//!
//! let mut job = Job::from_toml("catalogue = 'contitech-foz'\nsection = 'XPB'")?;
//! job.set_number("hours", 24.0)?;
//! job.set("power", "50 kW")?;
//! job.set("driver_speed", "2400")?;
//! job.set("driven_speed", "1500")?;
//! job.set("driven_diameter", "224")?;
//! job.set("centre_distance", "0,5 m")?;
//!
//! let drive = design(&Catalogues::built_in(), &job)?;
//!
//! assert!(drive.is_sound());
//! assert_eq!(drive.belt().as_deref(), Some("5 x XPB 1600"));
//! assert_eq!(drive.value("centre_distance").map(f64::round), Some(512.0));
//! for finding in drive.findings() {
//!     println!("{}: {}", finding.code(), finding.message());
//! }
//! # Ok::<(), beltwright::Error>(())
//! ```
//!
//! The default feature `cli` holds the wizard and the command line. With `default-features = false`
//! the crate is the engine alone.

mod catalogue;
mod engine;
mod error;
mod job;
mod json;
mod library;
mod parallel;
#[cfg(test)]
mod testing;
mod text;
mod units;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod log;
#[cfg(feature = "cli")]
mod reference;
#[cfg(feature = "cli")]
mod register;
#[cfg(feature = "cli")]
mod report;
#[cfg(feature = "cli")]
mod store;
#[cfg(feature = "cli")]
mod training;
#[cfg(feature = "cli")]
mod tui;
#[cfg(feature = "cli")]
mod wizard;

pub use catalogue::Catalogues;
#[cfg(feature = "cli")]
pub use cli::run;
pub use engine::advice::cures::{NoCure, cures};
pub use engine::{Design, Finding, Level, Pulley, check, design, search};
pub use error::{Error, ErrorKind};
pub use job::Job;
pub use library::{MarkedBelt, MarkedPulley, WorkedValue, calc, what_if};
