//! `pulley`.

use super::Sound;
use super::context::Context;
use super::output::OutputArgs;
use crate::catalogue::pulley::described::DescribedPulley;
use crate::error::Result;

#[derive(clap::Args)]
pub struct PulleyArgs {
    /// As marked or ordered: SPB 200x3, AK74, 2B74, 6-5V-925, P28 H 100, P36-8M-30
    #[arg(required = true)]
    code: Vec<String>,
    /// The section of the belt that runs on it
    #[arg(long, value_name = "NAME")]
    section: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(context: &Context, args: &PulleyArgs) -> Result<Sound> {
    let written = args.code.join(" ");
    let described = DescribedPulley::read(&context.catalogues, &written, args.section.as_deref())?;
    args.output.give(
        context,
        || described.blocks(context.presentation.units),
        || described.json(),
    )?;
    Ok(described.suits())
}
