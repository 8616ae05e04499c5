//! `search`.

use serde_json::{Value, json};

use super::Sound;
use super::context::Context;
use super::drive::tell_errors;
use super::job_args::JobArgs;
use super::output::OutputArgs;

use crate::engine::{self, Code, Sort};
use crate::error::Result;
use crate::job::Field;
use crate::json;
use crate::report::comparison::{table, units_note};
use crate::report::document::{Block, Role};

#[derive(clap::Args)]
pub struct SearchArgs {
    #[command(flatten)]
    output: OutputArgs,
    /// The order of the list
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    sort: Sort,
    /// The most drives to list
    #[arg(long, value_name = "N", default_value_t = 15)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
    #[command(flatten)]
    job: JobArgs,
}

pub fn run(context: &Context, args: &SearchArgs) -> Result<Sound> {
    args.output.protect(args.job.file.as_deref())?;
    let (job, units) = (args.job.job(context)?, context.presentation.units);
    let mut designs = engine::search(&context.catalogues, &job)?;
    args.sort.apply(&mut designs);
    designs.truncate(args.limit as usize);
    let nearest = designs
        .is_empty()
        .then(|| engine::design(&context.catalogues, &job))
        .transpose()?;
    let blocks = || {
        let title = Block::Title(job.text(Field::Name).unwrap_or("Alternatives").into());
        if let Some(nearest) = &nearest {
            return [vec![title], nearest.shown(units).in_short()].concat();
        }
        if designs.iter().any(|design| design.change.is_some())
            && let Ok(failing) = engine::check(&context.catalogues, &job)
        {
            let shown = failing.shown(units);
            return [
                vec![title, Block::Text(shown.verdict())],
                shown.changes(&designs),
            ]
            .concat();
        }
        let mut blocks = vec![
            title,
            Block::Gap,
            Block::Grid(table(&designs, units)),
            Block::Gap,
            Role::Dim.text(units_note(units)),
        ];
        let of_the_job = designs
            .iter()
            .take(1)
            .flat_map(|first| first.findings().iter().map(move |finding| (first, finding)));
        let of_the_job = of_the_job.filter(|(_, finding)| {
            matches!(
                finding.code,
                Code::AssumedService | Code::ReadAs | Code::SuppliedRating | Code::Unused
            )
        });
        blocks.extend(of_the_job.map(|(first, finding)| first.shown(units).finding(finding)));
        blocks
    };
    let value = || {
        let findings = json::findings(nearest.as_ref().map_or(&[], |nearest| nearest.findings()));
        json!({
            "format": json::FORMAT,
            "designs": designs.iter().map(json::design).collect::<Value>(),
            "findings": findings,
        })
    };
    args.output.give(context, blocks, value)?;
    nearest
        .iter()
        .for_each(|nearest| tell_errors(context, nearest, &args.output));
    Ok(nearest.is_none())
}
