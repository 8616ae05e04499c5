//! `pulley`.

use super::Sound;
use super::context::Context;
use super::output::OutputArgs;
use crate::catalogue::pulley::PulleyMarking;
use crate::error::{Error, Result};
use crate::report::pulley::DescribedPulley;
use crate::text::quoted;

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
    let marking = PulleyMarking::read(&written).map_err(Error::new)?;
    let find = |name: &String| Some(&**context.catalogues.home_of(name)?.section(name)?);
    let unknown = |name: &String| {
        Error::new(format!(
            "{} is not a section. `beltwright catalogue list` names them.",
            quoted(name)
        ))
    };
    let section = match &args.section {
        Some(name) => Some(find(name).ok_or_else(|| unknown(name))?),
        None => marking.section.as_ref().and_then(find),
    };
    if section.is_some_and(|section| marking.lacks_size_for(section)) {
        return Err(Error::new(
            "This sheave takes 5V belts, but our source has no diameter for them. Measure it over \
             the rim.",
        ));
    }
    let described = DescribedPulley {
        written: &written,
        marking: &marking,
        section,
    };
    args.output.give(
        context,
        || described.blocks(context.presentation.units),
        || described.json(),
    )?;
    Ok(described.suits())
}
