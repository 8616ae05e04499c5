//! The short help of `-h`: an example, and the few arguments that most users need.

use clap::{Arg, Command};

const TEMPLATE: &str = "{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

/// Each command's example, and the flags that its short help lists.
const SHORT: [(&str, &str, &[&str]); 12] = [
    (
        "design",
        "--power 7.5 --driver-speed 1450 --driven-speed 600",
        &[
            "power",
            "driver-speed",
            "driven-speed",
            "machine",
            "hours",
            "centre-distance",
            "output",
        ],
    ),
    (
        "check",
        "--belt \"3 x SPB 2500\" --driver-diameter 200 \\\n    --driven-diameter 400 --power 22 --driver-speed 1470",
        &[
            "belt",
            "driver-diameter",
            "driven-diameter",
            "power",
            "driver-speed",
            "machine",
            "measured-frequency",
        ],
    ),
    (
        "search",
        "--power 7.5 --driver-speed 1450 --driven-speed 600",
        &[
            "power",
            "driver-speed",
            "driven-speed",
            "machine",
            "family",
            "limit",
        ],
    ),
    (
        "calc",
        "--driver-diameter 125 --driven-diameter 250 --length 1600",
        &[
            "driver-diameter",
            "driven-diameter",
            "length",
            "centre-distance",
            "driver-speed",
            "section",
        ],
    ),
    (
        "batch",
        "plant.xlsx --output results.xlsx",
        &["output", "sheet", "stock", "route"],
    ),
    (
        "log",
        "plant.xlsx --drive F-1 --measured-frequency 30",
        &["drive", "measured-frequency", "measured-force", "note"],
    ),
    ("history", "plant.xlsx --drive F-1", &["drive"]),
    ("open", "plant.xlsx", &["sheet"]),
    ("belt", "B91", &["top-width", "height"]),
    ("pulley", "\"SPB 200x3\"", &["section"]),
    ("train", "--seed 5", &["seed", "learner"]),
    ("catalogue", "list", &[]),
];

fn with_only(command: Command, example: &str, flags: &[&str]) -> Command {
    let shorten = |arg: Arg| {
        if arg.get_long().is_some_and(|long| !flags.contains(&long)) {
            return arg.hide(true);
        }
        let help = match crate::job::Field::find(arg.get_id().as_str()) {
            Some(field) if arg.get_help_heading().is_some() => field.label().to_owned(),
            _ => arg.get_help().map(ToString::to_string).unwrap_or_default(),
        };
        let first_part = help.split([':', ';']).next().unwrap_or_default().to_owned();
        arg.help(first_part).help_heading(None)
    };
    command
        .mut_args(shorten)
        .before_help(format!("beltwright {example}"))
        .help_template(TEMPLATE)
}

pub fn shortened(program: Command) -> Command {
    let example = "design --power 7.5 --driver-speed 1450 --driven-speed 600";
    let mut program = with_only(program, example, &[])
        .disable_help_subcommand(true)
        .help_template("{before-help}Commands:\n{subcommands}{after-help}")
        .after_help("Without a command, the wizard opens. --help lists all options.");
    for (name, example, flags) in SHORT {
        program = program.mut_subcommand(name, |command| {
            with_only(command, &format!("{name} {example}"), flags)
                .after_help("--help lists all options.")
        });
    }
    program
}
