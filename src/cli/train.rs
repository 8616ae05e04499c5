//! `train`.

use serde_json::json;

use super::context::Context;
use super::output::{Format, OutputArgs};
use super::{Sound, wizard};
use crate::catalogue::Family;
use crate::error::{Error, Result};
use crate::report::document::{Block, Role};
use crate::training::exercise::{ExerciseKind, ExerciseRequest, generate};
use crate::tui::effects::read_progress;
use crate::wizard::Action;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("printed").args(["worksheet", "solution", "progress", "formulas"]))]
pub struct TrainArgs {
    /// Whose progress to keep or to print
    #[arg(long, value_name = "NAME")]
    learner: Option<String>,
    /// Begin with the exercise of this number, which is the same for everybody
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The exercise's belt family, in place of the seed's
    #[arg(long, requires = "seed", value_parser = Family::ALL.map(Family::key))]
    family: Option<String>,
    /// Sums to do, a fault to find, an open design or one choice of it, in place of the seed's
    #[arg(long, requires = "seed", value_parser = ExerciseKind::ALL.map(ExerciseKind::key))]
    kind: Option<String>,
    /// Print the exercise
    #[arg(long, requires = "seed")]
    worksheet: bool,
    /// Print its solution
    #[arg(long, requires = "seed")]
    solution: bool,
    /// Print the learner's progress, or everybody's
    #[arg(long)]
    progress: bool,
    /// Print the formula sheet
    #[arg(long)]
    formulas: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl TrainArgs {
    pub fn is_interactive(&self) -> bool {
        let prints = self.worksheet || self.solution || self.progress || self.formulas;
        !prints && self.output.wanted().is_none()
    }
}

pub fn run(context: &mut Context, args: TrainArgs) -> Result<Sound> {
    let request = args.seed.map(|seed| ExerciseRequest {
        seed,
        family: args.family.as_deref().and_then(Family::named),
        kind: args.kind.as_deref().and_then(ExerciseKind::named),
    });
    if args.is_interactive() {
        let advice = |error: Error| {
            Error::new(format!(
                "{error}. An exercise prints with: beltwright train --seed 1 --worksheet"
            ))
        };
        crate::tui::require_terminal().map_err(advice)?;
        return wizard::run(context, |_| Ok(Action::Train(args.learner, request)));
    }
    if args.output.wanted() == Some(Format::Json) {
        return Err(Error::new("training prints as text, markdown or html."));
    }
    let blocks = match request {
        Some(request) if !args.progress && !args.formulas => {
            let exercise = generate(request)
                .ok_or_else(|| Error::new("that seed gives no exercise. Try the next one."))?;
            if args.solution {
                exercise.solution()
            } else {
                exercise.worksheet()
            }
        }
        _ if args.formulas => crate::training::formulas::printed(),
        _ if args.progress => progress(context, args.learner)?,
        _ => {
            return Err(Error::new(
                "say what to print: --seed N with --worksheet or --solution, --formulas or --progress.",
            ));
        }
    };
    args.output
        .give(context, || blocks, || json!(null))
        .map(|()| true)
}

fn progress(context: &Context, learner: Option<String>) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    for name in learner
        .clone()
        .map_or_else(|| context.store.learners(), |name| vec![name])
    {
        match read_progress(&context.store, &name) {
            Ok(progress) => blocks.extend(progress.report()),
            Err(error) if learner.is_some() => return Err(error),
            Err(error) => context.tell(&format!("warning: {error}")),
        }
    }
    Ok(if blocks.is_empty() {
        vec![Role::Text.text("Nobody has trained under this login yet.")]
    } else {
        blocks
    })
}
