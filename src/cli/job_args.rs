//! A job from a file and from flags. The flags are made from the job's own fields.

use std::path::PathBuf;

use clap::{Arg, ArgMatches};

use super::context::Context;
use crate::engine;
use crate::error::{Error, Result};
use crate::job::{Field, Job, Kind, Notation, force_and_depth};
use crate::store;
use crate::text::decode;
use crate::units::{self, Quantity, Units};

const BELT_PARTS: [Field; 4] = [Field::Section, Field::Length, Field::Count, Field::Width];

#[derive(Debug, Clone, Default)]
pub struct JobArgs {
    pub file: Option<PathBuf>,
    flags: Vec<(Field, String)>,
}

fn flag_name(field: Field) -> String {
    field.key().replace('_', "-")
}

fn heading(field: Field) -> &'static str {
    use Field::*;
    match field {
        Power | Torque | StartingTorque | DriverSpeed | DrivenSpeed | MaxDriverSpeed
        | SpeedTolerance | Machine | Duty | Start | Hours | AmbientTemperature | ServiceFactor
        | Load => "Job keys for the duty",
        Family | Catalogue | Section | Belt | Length | Count | Banded | Width | Parts | Rating
        | BeltMass => "Job keys for the belt",
        DriverDiameter | DrivenDiameter | OutsideDiameters | DriverTeeth | DrivenTeeth
        | FlatPulley | Grooves | Idlers | IdlerDiameter | IdlerBack | IdlerPosition => {
            "Job keys for pulleys and idlers"
        }
        CentreDistance | MinCentreDistance | MaxCentreDistance | MaxDiameter | MaxWidth
        | VerticalShafts | DriverShaft | DrivenShaft | MotorRadialLoad | Turns | Overhang
        | BearingSpacing | Twist => "Job keys for the room and the shafts",
        MeasuredFrequency | MeasuredForce | MeasuredDeflection | MeasuredTension | MeasuredSpan
        | ReadingSpan | MeasuredOn | MeasuredDrivenSpeed | NewBelt => "Job keys for readings",
        Ratio | BeltSpeed | Tension => "Job keys for the calculator",
        Name | Notes => "Job keys for the data sheet",
    }
}

/// An error's text, with the flags as they were typed in place of their job keys.
pub fn with_typed_flags(error: &Error, typed: &[String]) -> String {
    let mut flags: Vec<(Field, &str)> = Vec::new();
    for word in typed.iter().filter(|word| word.starts_with("--")) {
        let flag = word.split('=').next().unwrap_or(word);
        flags.extend(Field::find(flag).map(|field| (field, flag)));
    }
    let spelling = |field: Field| {
        flags
            .iter()
            .find(|(typed, _)| *typed == field)
            .map(|(_, flag)| *flag)
    };
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
    let mut text = String::new();
    for piece in error.to_string().split_inclusive(|c| !is_in_word(c)) {
        let word = piece.trim_end_matches(|c| !is_in_word(c));
        let is_key = word.contains('_') || word.starts_with("--");
        let flag = match Field::find(word) {
            Some(field) if is_key && spelling(field).is_some() => {
                spelling(field).map(str::to_owned)
            }
            Some(field) if is_key && error.is_incomplete() && !flags.is_empty() => {
                Some(format!("--{}", flag_name(field)))
            }
            _ => None,
        };
        text += &flag.map_or(piece.to_owned(), |flag| piece.replacen(word, &flag, 1));
    }
    match Field::at_fault(error).and_then(spelling) {
        Some(flag) if !text.contains(flag) => format!("{flag}: {text}"),
        _ => text,
    }
}

/// Bare numbers are metric whatever units are shown, which a user of inches may not expect.
fn ask_if_inches(field: Field, text: &str) -> Result<()> {
    let least_likely = match field {
        Field::Length => 200.0,
        Field::CentreDistance
        | Field::MinCentreDistance
        | Field::MaxCentreDistance
        | Field::MeasuredSpan => 60.0,
        Field::DriverDiameter
        | Field::DrivenDiameter
        | Field::IdlerDiameter
        | Field::MaxDiameter => 16.0,
        Field::Width | Field::MaxWidth | Field::DriverShaft | Field::DrivenShaft => 4.0,
        _ => 0.0,
    };
    match text.trim().parse::<f64>() {
        Ok(number) if number > 0.0 && number < least_likely => Err(field.invalid(format!(
            "Do you mean {number} inches? A bare number in a flag is in mm. Write {number}in or {number}mm."
        ))),
        _ => Ok(()),
    }
}

fn flag(field: Field) -> Arg {
    let name = flag_name(field);
    let other_spellings = [field.key().to_owned(), name.replace("centre", "center")]
        .into_iter()
        .filter(|other| *other != name);
    let arg = Arg::new(field.key())
        .aliases(other_spellings)
        .long(name.clone())
        .help(field.help().trim_end_matches('.'))
        .help_heading(heading(field));
    match field.kind() {
        Kind::Number { quantity, .. } => {
            let unit = Some(quantity.unit(Units::Metric).0)
                .filter(|unit| !unit.is_empty())
                .unwrap_or("NUMBER");
            arg.value_name(unit.replace('·', "").replace('°', "deg"))
                .allow_negative_numbers(true)
        }
        Kind::Whole { .. } => arg.value_name("N").allow_negative_numbers(true),
        Kind::Choice(words) => arg.value_name(words.join("|")),
        Kind::Flag => arg
            .value_name("true|false")
            .num_args(0..=1)
            .default_missing_value("true"),
        Kind::Text => arg.value_name("TEXT").allow_hyphen_values(true),
        Kind::Date => arg.value_name("DATE"),
        Kind::Machine | Kind::Code => arg.value_name("NAME"),
    }
}

impl clap::Args for JobArgs {
    fn augment_args(command: clap::Command) -> clap::Command {
        let file = Arg::new("job")
            .value_name("JOB")
            .value_parser(clap::value_parser!(PathBuf))
            .help("A job file, or - for standard input; flags override it");
        command.arg(file).args(Field::ALL.iter().copied().map(flag))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for JobArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut args = Self {
            file: matches.get_one::<PathBuf>("job").cloned(),
            flags: Vec::new(),
        };
        for (field, text) in Field::ALL
            .iter()
            .filter_map(|field| Some((*field, matches.get_one::<String>(field.key())?)))
        {
            // In `--flat-pulley job.toml` the flag has taken the file for its value.
            let took_file = field.kind() == Kind::Flag
                && args.file.is_none()
                && (text == "-" || std::path::Path::new(text).is_file());
            if took_file {
                args.file = Some(text.into());
            }
            args.flags.push((
                field,
                if took_file {
                    "true".into()
                } else {
                    text.clone()
                },
            ));
        }
        Ok(args)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl JobArgs {
    pub fn job(&self, context: &Context) -> Result<Job> {
        self.laid_over(
            self.file
                .as_deref()
                .map_or(Ok(Job::new()), store::read_job)?,
            context,
        )
    }

    /// Inch where one of these flags was typed in pounds.
    pub fn units_of(&self, fields: &[Field]) -> Units {
        let is_in_pounds = |(field, text): &(Field, String)| {
            let force = force_and_depth(text).map_or(text.as_str(), |(force, _)| force);
            let (_, pound) = Quantity::Force.unit(Units::Inch);
            fields.contains(field)
                && units::read::read(force, Quantity::Force, 1.0)
                    .is_ok_and(|read| read.unit_size == pound)
        };
        if self.flags.iter().any(is_in_pounds) {
            Units::Inch
        } else {
            Units::Metric
        }
    }

    /// `job` with the flags in place of its own answers.
    pub fn laid_over(&self, mut job: Job, context: &Context) -> Result<Job> {
        let catalogues = &context.catalogues;
        if let Some(doubt) = [Field::Name, Field::Notes]
            .into_iter()
            .find_map(|field| decode::garbled(job.text(field)?))
        {
            context.tell(&format!("warning: {doubt}"));
        }
        let text_of = |wanted: Field| self.flags.iter().find(|(field, _)| *field == wanted);
        let has_depth =
            text_of(Field::MeasuredForce).is_some_and(|(_, text)| force_and_depth(text).is_some());
        if has_depth && text_of(Field::MeasuredDeflection).is_some() {
            return Err(Field::MeasuredDeflection.conflict(
                "--measured-force has a depth, and so has --measured-deflection. Give it once.",
            ));
        }
        let mut flags = Job::new();
        for (field, text) in &self.flags {
            if context.presentation.units == Units::Inch {
                ask_if_inches(*field, text)?;
            }
            flags
                .enter(*field, text, Notation::default())
                .map_err(|error| error.within(format!("--{}", flag_name(*field))))?;
            // An empty flag takes the file's answer away.
            job.clear(&[*field]);
        }
        // A flag overrides the file also where one of the two says it through a belt code.
        if flags.has(Field::Belt) {
            let mut coded = flags.clone();
            engine::unfold_belt(catalogues, &mut coded);
            job.clear(
                &BELT_PARTS
                    .into_iter()
                    .filter(|part| coded.has(*part))
                    .collect::<Vec<Field>>(),
            );
        } else if BELT_PARTS.iter().any(|part| flags.has(*part)) {
            let named = job.has(Field::Catalogue);
            if let Some(doubt) = engine::unfold_belt(catalogues, &mut job) {
                context.tell(&format!("warning: {doubt}"));
            }
            job.clear(if flags.has(Field::Section) && !named {
                &[Field::Catalogue]
            } else {
                &[]
            });
        }
        job.overlay(&flags);
        Ok(job)
    }
}
