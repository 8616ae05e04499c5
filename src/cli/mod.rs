//! The command line: arguments, and one file for each command.

mod args;
mod batch;
mod belt;
mod calc;
mod catalogue;
mod context;
mod drive;
mod help;
mod job_args;
mod log;
mod output;
mod pulley;
mod search;
mod train;
mod values;
mod wizard;

use std::process::ExitCode;

use args::{Args, ProgramCommand};
use clap::{CommandFactory, FromArgMatches};
use context::Context;

use crate::engine::Mode;
use crate::error::Result;

/// The exit status of a command that could run: whether what it looked at is sound.
type Sound = bool;

/// Runs the `beltwright` program with the arguments of this process.
///
/// The status is 0 for a sound drive, 1 for one that breaks a limit, and 2 for wrong input.
pub fn run() -> ExitCode {
    let typed = Vec::from_iter(std::env::args_os().map(|word| word.to_string_lossy().into_owned()));
    let mut program = Args::command();
    if typed.iter().any(|word| word == "-h") {
        program = help::shortened(program);
    }
    let args = Args::from_arg_matches(&program.get_matches()).unwrap_or_else(|error| error.exit());
    let mut context = Context::new(&args.global);
    match context
        .load(&args.global)
        .and_then(|()| dispatch(args, &mut context))
    {
        Ok(sound) => ExitCode::from(u8::from(!sound)),
        Err(error) => {
            context.tell(&format!(
                "error: {}",
                job_args::with_typed_flags(&error, &typed)
            ));
            ExitCode::from(2)
        }
    }
}

fn dispatch(args: Args, context: &mut Context) -> Result<Sound> {
    let interactive = matches!(&args.command, None | Some(ProgramCommand::Open { .. }))
        || matches!(&args.command, Some(ProgramCommand::Train(train)) if train.is_interactive());
    if !interactive {
        context.tell_mistakes();
    }
    match args.command {
        None => wizard::start(context),
        Some(ProgramCommand::Open { job, reading }) => wizard::open(context, &job, &reading),
        Some(ProgramCommand::Train(train)) => train::run(context, train),
        Some(ProgramCommand::Design(drive)) => drive::run(context, &drive, Mode::Design, None),
        Some(ProgramCommand::Check {
            drive,
            what_if_speed,
        }) => drive::run(context, &drive, Mode::Check, what_if_speed.as_deref()),
        Some(ProgramCommand::Search(search)) => search::run(context, &search),
        Some(ProgramCommand::Batch(batch)) => batch::run(context, &batch),
        Some(ProgramCommand::Log(args)) => log::log(context, &args),
        Some(ProgramCommand::History(args)) => log::history(context, &args),
        Some(ProgramCommand::Calc(calc)) => calc::run(context, &calc),
        Some(ProgramCommand::Pulley(pulley)) => pulley::run(context, &pulley),
        Some(ProgramCommand::Belt(belt)) => belt::run(context, &belt),
        Some(ProgramCommand::Catalogue { command, output }) => {
            catalogue::run(context, command, &output)
        }
        Some(ProgramCommand::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "beltwright", &mut script);
            output::write(None, |out| out.write_all(&script)).map(|_| true)
        }
        Some(ProgramCommand::Man) => output::write(None, man_page).map(|_| true),
    }
}

/// One page for the program, with a section for each command.
fn man_page(out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let command = Args::command();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        // The job keys are the same for every command that takes a job, so only `design` lists
        // them.
        let hide_keys = |arg: clap::Arg| {
            if name != "design" && arg.get_help_heading().is_some() {
                arg.hide(true)
            } else {
                arg
            }
        };
        let page = clap_mangen::Man::new(
            subcommand
                .clone()
                .mut_args(hide_keys)
                .bin_name(format!("beltwright {name}")),
        );
        let mut section = Vec::new();
        page.render_synopsis_section(&mut section)?;
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(
            out,
            ".SH \"BELTWRIGHT {}\"\n{}",
            name.to_uppercase(),
            String::from_utf8_lossy(&section).replace(".SH", ".SS")
        )?;
    }
    page.render_extra_section(out)?;
    page.render_version_section(out)
}
