//! `design` and `check`.

use super::Sound;
use super::context::Context;
use super::job_args::JobArgs;
use super::output::OutputArgs;
use crate::engine::{self, Design, Detail, Level, Mode};
use crate::error::{Error, Result};
use crate::job::{Field, Job, Notation};
use crate::json;
use crate::report::document::{Block, Role, heading};

#[derive(clap::Args)]
pub struct DriveArgs {
    #[command(flatten)]
    output: OutputArgs,
    /// Print only the label for the belt guard
    #[arg(long)]
    label: bool,
    #[command(flatten)]
    job: JobArgs,
}

pub fn run(
    context: &Context,
    args: &DriveArgs,
    mode: Mode,
    what_if_speed: Option<&str>,
) -> Result<Sound> {
    args.output.protect(args.job.file.as_deref())?;
    let design = engine::run(
        &context.catalogues,
        &args.job.job(context)?,
        mode,
        Detail::Trace,
    )?;
    let changed = what_if_speed
        .map(|speed| other_speed(context, &design, speed))
        .transpose()?;
    let shown = design.shown(context.presentation.units);
    let blocks = || {
        let mut blocks = match (args.output.wanted(), mode) {
            _ if args.label => {
                return shown
                    .guard_label()
                    .map_or_else(|| shown.in_short(), |label| vec![label]);
            }
            (Some(_), _) => shown.data_sheet(),
            (None, Mode::Design) => shown.first_page(),
            (None, Mode::Check) => [
                shown.verdict_page(),
                shown.layout_tables(),
                shown.tension_card(),
            ]
            .concat(),
        };
        if let Some(changed) = &changed {
            blocks.push(heading("What if"));
            blocks.extend(shown.other_speeds(changed));
        }
        if args.output.wanted().is_none() {
            blocks.extend([
                Block::Gap,
                Role::Dim.text("For the pulleys and the whole calculation, add --format text."),
            ]);
        }
        blocks
    };
    let value = || {
        let mut value = json::design(&design);
        if let Some(changed) = &changed {
            value["what_if"] = changed.iter().map(json::design).collect();
        }
        value
    };
    args.output.give_drive(context, &design, blocks, value)?;
    tell_errors(context, &design, &args.output);
    Ok(design.is_sound())
}

fn other_speed(context: &Context, design: &Design, speed: &str) -> Result<Vec<Design>> {
    let mut wanted = Job::new();
    wanted
        .enter(Field::DrivenSpeed, speed, Notation::default())
        .map_err(|error| error.within("--what-if-speed"))?;
    let speed = wanted
        .number(Field::DrivenSpeed)
        .ok_or_else(|| Error::new("--what-if-speed needs a speed."))?;
    Ok(engine::what_if::other_speed(
        &context.catalogues,
        design,
        speed,
    ))
}

/// A result that goes to a file or a program must not fail in silence.
pub fn tell_errors(context: &Context, design: &Design, output: &OutputArgs) {
    for finding in design
        .findings()
        .iter()
        .filter(|finding| finding.level == Level::Error && !output.is_seen())
    {
        context.tell(&format!(
            "{}: {}",
            finding.code(),
            finding.phrase.show(context.presentation.units)
        ));
    }
}
