//! `design` and `check`.

use super::Sound;
use super::context::Context;
use super::job_args::JobArgs;
use super::output::OutputArgs;
use crate::engine::advice::{cures, what_if};
use crate::engine::{self, Design, Detail, Level, Mode};
use crate::error::Result;
use crate::json;
use crate::log::Date;
use crate::report::changes::NO_OTHER_SPEED;
use crate::report::document::{Block, Role, heading};
use crate::report::summary::Shown;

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
    let job = args.job.job(context)?;
    let design = engine::run(&context.catalogues, &job, mode, Detail::Trace)?;
    let changed = what_if_speed
        .map(|speed| other_speed(context, &design, speed))
        .transpose()?;
    let shown = design.shown(context.presentation.units);
    let cures = cures::cures(&context.catalogues, &design);
    let blocks = || document(shown, args, shown.cures(&cures), changed.as_deref());
    let value = || {
        let mut value = json::design(&design);
        match &cures {
            Ok(cures) if cures.is_empty() => {}
            Ok(cures) => {
                value["cures"] = cures.iter().map(|cure| json::cure(cure, &design)).collect()
            }
            Err(cause) => {
                value["cures"] = serde_json::json!([]);
                value["no_cure"] = cause.to_string().into();
            }
        }
        if let Some(changed) = &changed {
            value["what_if"] = changed.iter().map(json::design).collect();
        }
        value
    };
    args.output.give_drive(context, &design, blocks, value)?;
    tell_errors(context, &design, &args.output);
    Ok(design.is_sound())
}

fn document(
    shown: Shown,
    args: &DriveArgs,
    cures: Vec<Block>,
    changed: Option<&[Design]>,
) -> Vec<Block> {
    if args.label {
        let label = shown.guard_label();
        return label.map_or_else(|| shown.in_short(), |label| vec![label]);
    }
    let is_whole_sheet = args.output.wanted().is_some();
    let mut blocks = match shown.design.mode {
        _ if is_whole_sheet => shown.data_sheet(cures, Date::today()),
        Mode::Design => shown.first_page(),
        Mode::Check | Mode::Calc => [
            shown.verdict_page(cures),
            Vec::from_iter(shown.way_to_minor_notes()),
            shown.layout_tables(),
            shown.tension_card(),
        ]
        .concat(),
    };
    if let Some(changed) = changed {
        blocks.push(heading("What if"));
        blocks.extend(shown.changes(changed));
        blocks.extend(
            changed
                .is_empty()
                .then(|| Role::Warning.text(NO_OTHER_SPEED)),
        );
    }
    if !is_whole_sheet {
        let hint = "For the pulleys and the whole calculation, add --format text.";
        blocks.extend([Block::Gap, Role::Dim.text(hint)]);
    }
    blocks
}

fn other_speed(context: &Context, design: &Design, speed: &str) -> Result<Vec<Design>> {
    let speed =
        what_if::wanted_speed(design, speed).map_err(|error| error.within("--what-if-speed"))?;
    Ok(what_if::other_speed(&context.catalogues, design, speed))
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
            finding.text(context.presentation.units)
        ));
    }
}
