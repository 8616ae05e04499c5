//! The commands and their flags. Scripts rely on these names.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::batch::{BatchArgs, ReadingArgs};
use super::belt::BeltArgs;
use super::catalogue::CatalogueCommand;
use super::drive::DriveArgs;
use super::output::OutputArgs;
use super::search::SearchArgs;
use super::train::TrainArgs;
use crate::units::Units;

/// Designs and checks V-belt, V-ribbed and timing belt drives. Without a command, it opens the
/// wizard.
#[derive(Parser)]
#[command(
    name = "beltwright",
    version,
    args_override_self = true,
    max_term_width = 120
)]
#[command(
    after_help = "Exit status: 0 a sound drive, 1 a drive that breaks a limit or none found, 2 \
                  wrong input."
)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<ProgramCommand>,
    #[command(flatten)]
    pub global: Global,
}

#[derive(clap::Args)]
pub struct Global {
    /// The units to show; bare numbers in files and flags are always metric
    #[arg(long, global = true, ignore_case = true)]
    pub units: Option<Units>,
    /// default, dark, light, high-contrast, no-colour, or one of your own
    #[arg(long, global = true, value_name = "NAME")]
    pub theme: Option<String>,
    /// Use ASCII characters only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Add your own range from this folder, or all the ranges in it
    #[arg(long, global = true, value_name = "FOLDER")]
    pub catalogue_dir: Vec<PathBuf>,
    /// The belts on your shelf: a CSV file or a workbook. A design prefers them
    #[arg(long, global = true, value_name = "FILE")]
    pub stores: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum ProgramCommand {
    /// Open a job or a register in the wizard
    Open {
        /// A job file, or - for standard input; or a register (.csv, .xlsx, .xls, .ods)
        #[arg(value_name = "FILE")]
        job: PathBuf,
        #[command(flatten)]
        reading: ReadingArgs,
    },
    /// Lessons and exercises
    Train(TrainArgs),
    /// Design one drive, choosing whatever is not given
    Design(DriveArgs),
    /// Check an installed drive, choosing nothing
    Check {
        #[command(flatten)]
        drive: DriveArgs,
        /// Also show which pulley and belt would give this driven speed: rpm, or a change such as +10%
        #[arg(long, value_name = "RPM", allow_hyphen_values = true)]
        what_if_speed: Option<String>,
    },
    /// List the alternatives for a duty, across all makers
    Search(SearchArgs),
    /// Check or design every drive of a CSV file or a workbook
    Batch(BatchArgs),
    /// Judge a reading, and add it to the log of a register or a job
    Log(super::log::LogArgs),
    /// Show the log, and when each drive is due
    History(super::log::HistoryArgs),
    /// Work out a length, centres, a speed or a tension
    Calc(super::calc::CalcArgs),
    /// Say what a belt code means, or which belts a measured one may be
    Belt(BeltArgs),
    /// Say what a pulley's marking means
    Pulley(super::pulley::PulleyArgs),
    /// List, show and validate catalogues
    Catalogue {
        #[command(subcommand)]
        command: CatalogueCommand,
        #[command(flatten)]
        output: OutputArgs,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}
