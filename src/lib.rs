//! Designs and checks V-belt, V-ribbed and timing belt drives by the makers' catalogue procedures.
//!
//! Load the [`Catalogues`], describe a drive as a [`Job`] under the keys of a job file, and
//! [`design`], [`check`] or [`search`]. The result is a [`Design`], whose values are metric.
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

mod catalogue;
mod cli;
mod engine;
mod error;
mod job;
mod reference;
mod register;
mod report;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod training;
mod tui;
mod units;
mod wizard;

pub use catalogue::Catalogues;
pub use cli::run;
pub use engine::{Design, Finding, Level, Pulley, check, design, search};
pub use error::{Error, ErrorKind};
pub use job::Job;
