//! `belt`.

use serde_json::json;

use super::Sound;
use super::context::Context;
use super::output::OutputArgs;
use crate::catalogue::belt::Identified;
use crate::error::Result;
use crate::json;
use crate::report::belt::Described;
use crate::report::document::Role;

#[derive(clap::Args)]
pub struct BeltArgs {
    /// As marked or ordered: 3 x SPB 2500, B91, 17x2000, 5V1000, 6PJ1321, 1000 H 100
    #[arg(required = true)]
    code: Vec<String>,
    /// The range whose stock lengths count, in place of the section's default
    #[arg(long, value_name = "NAME")]
    catalogue: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(context: &Context, args: &BeltArgs) -> Result<Sound> {
    let catalogue = args
        .catalogue
        .as_ref()
        .map(|id| context.catalogues.named(id))
        .transpose()?;
    match context
        .catalogues
        .identify(&args.code.join(" "), catalogue)?
    {
        Identified::Rated(belt) => {
            let described = Described::new(&belt, &context.catalogues);
            args.output
                .give(
                    context,
                    || described.blocks(context.presentation.units),
                    || described.json(),
                )
                .map(|()| true)
        }
        Identified::Unrated { section, message } => {
            let value = || {
                json!({
                    "format": json::FORMAT,
                    "rated": false,
                    "section": section,
                    "length": null,
                    "notes": [message],
                })
            };
            args.output
                .give(context, || vec![Role::Text.text(&message)], value)
                .map(|()| false)
        }
    }
}
