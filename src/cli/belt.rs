//! `belt`.

use serde_json::{Value, json};

use super::Sound;
use super::context::Context;
use super::output::OutputArgs;
use crate::engine::advice::worn::{self, WornBelt};
use crate::error::Result;
use crate::json::FORMAT;
use crate::report::belt::Described;
use crate::report::calculation::worn_belts;

#[derive(clap::Args)]
pub struct BeltArgs {
    /// As marked or ordered: 3 x SPB 2500, B91, 17x2000, 5V1000, 6PJ1321, 1000 H 100, 1200-8M-30
    #[arg(required_unless_present_any = ["top_width", "pitch"], conflicts_with = "WornArgs")]
    code: Vec<String>,
    /// The range whose stock lengths count, in place of the section's default
    #[arg(long, value_name = "NAME", conflicts_with = "WornArgs")]
    catalogue: Option<String>,
    #[command(flatten)]
    worn: WornArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(clap::Args)]
struct WornArgs {
    /// Of a belt without a readable code: its width across the top
    #[arg(long, value_name = "MM", value_parser = measurement)]
    top_width: Option<f64>,
    /// Its height
    #[arg(long, value_name = "MM", value_parser = measurement)]
    height: Option<f64>,
    /// From rib to rib, or from tooth to tooth
    #[arg(long, value_name = "MM", value_parser = measurement)]
    pitch: Option<f64>,
    /// A tape round its back
    #[arg(long, value_name = "MM", value_parser = measurement, conflicts_with = "centre_distance")]
    outside_length: Option<f64>,
    /// In place of the tape: one pulley, over its rim
    #[arg(long, value_name = "MM", value_parser = measurement, requires = "driven_diameter")]
    driver_diameter: Option<f64>,
    /// The other pulley, over its rim
    #[arg(long, value_name = "MM", value_parser = measurement, requires = "centre_distance")]
    driven_diameter: Option<f64>,
    /// From shaft centre to shaft centre
    #[arg(long, value_name = "MM", value_parser = measurement, requires = "driver_diameter")]
    centre_distance: Option<f64>,
}

fn measurement(text: &str) -> Result<f64, String> {
    worn::measurement(text, 1.0)
}

pub fn run(context: &Context, args: &BeltArgs) -> Result<Sound> {
    if args.code.is_empty() {
        return identify_worn(context, args);
    }
    let catalogue = args
        .catalogue
        .as_ref()
        .map(|id| context.catalogues.named(id))
        .transpose()?;
    let belt = context
        .catalogues
        .identify(&args.code.join(" "), catalogue)?;
    let described = Described::new(&belt, &context.catalogues);
    args.output.give(
        context,
        || described.blocks(context.presentation.units),
        || described.json(),
    )?;
    Ok(!belt.section.is_unrated())
}

fn identify_worn(context: &Context, BeltArgs { worn, output, .. }: &BeltArgs) -> Result<Sound> {
    let measured = WornBelt {
        top_width: worn.top_width,
        height: worn.height,
        pitch: worn.pitch,
        outside_length: worn.outside_length,
        pulleys: [worn.driver_diameter, worn.driven_diameter],
        centre_distance: worn.centre_distance,
    };
    let candidates = worn::candidates(&context.catalogues, &measured)?;
    let value = || {
        let described = candidates
            .iter()
            .map(|belt| Described::new(belt, &context.catalogues).json());
        json!({ "format": FORMAT, "candidates": described.collect::<Value>() })
    };
    output
        .give(context, || worn_belts(&candidates), value)
        .map(|()| true)
}
