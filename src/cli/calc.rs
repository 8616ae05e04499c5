//! `calc`.

use super::Sound;
use super::context::Context;
use super::drive::tell_errors;
use super::job_args::JobArgs;
use super::output::OutputArgs;
use crate::engine::Level;
use crate::error::Result;
use crate::report::calculation::calculation_json;

#[derive(clap::Args)]
pub struct CalcArgs {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    job: JobArgs,
}

pub fn run(context: &Context, args: &CalcArgs) -> Result<Sound> {
    args.output.protect(args.job.file.as_deref())?;
    let design = crate::calc(&context.catalogues, &args.job.job(context)?)?;
    let blocks = || {
        design
            .shown(context.presentation.units)
            .calculation_answers()
    };
    args.output
        .give_drive(context, &design, blocks, || calculation_json(&design))?;
    tell_errors(context, &design, &args.output);
    Ok(design.standing() != Level::Error)
}
