//! `catalogue`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::Sound;
use super::context::Context;
use super::output::{Format, OutputArgs};
use crate::catalogue::{Fault, validate};
use crate::error::{Error, Result};
use crate::json;
use crate::report::catalogue as report;
use crate::report::document::Role;

#[derive(clap::Subcommand)]
pub enum CatalogueCommand {
    /// List the ranges and their sections
    List,
    /// Show a section's data, or without a section the range's own tables
    Show {
        /// The range, as `catalogue list` names it
        id: String,
        /// One of its sections
        section: Option<String>,
    },
    /// Check a range's files for faults and for implausible cells
    Validate {
        /// A range's folder, or a folder of ranges
        path: PathBuf,
    },
    /// List the driven machines
    Machines,
    /// List every departure from the printed catalogues
    Errata,
}

pub fn run(context: &Context, command: CatalogueCommand, output: &OutputArgs) -> Result<Sound> {
    let catalogues = &context.catalogues;
    let refuse_json = |what: &str| match output.wanted() {
        Some(Format::Json) => Err(Error::new(format!(
            "{what} has no JSON form; `catalogue show ID SECTION` has one."
        ))),
        _ => Ok(()),
    };
    match command {
        CatalogueCommand::List => output.give(
            context,
            || report::list(catalogues),
            || report::list_json(catalogues),
        ),
        CatalogueCommand::Machines => {
            output.give(context, report::machine_list, report::machines_json)
        }
        CatalogueCommand::Errata => refuse_json("This list")
            .and_then(|()| output.give(context, || report::errata(catalogues), || json!(null))),
        CatalogueCommand::Show { id, section: None } => {
            let catalogue = catalogues.named(&id)?;
            refuse_json("A range")
                .and_then(|()| output.give(context, || report::range(catalogue), || json!(null)))
        }
        CatalogueCommand::Show {
            id,
            section: Some(name),
        } => {
            let section = catalogues.named(&id)?.named_section(&name)?;
            output.give(
                context,
                || report::section(section),
                || report::section_json(section),
            )
        }
        CatalogueCommand::Validate { path } => validate_path(context, &path, output),
    }
    .map(|()| true)
}

fn validate_path(context: &Context, path: &Path, output: &OutputArgs) -> Result<()> {
    let validations = validate(path)?;
    // One fault a line, unwrapped, so that an editor can jump to it.
    let tell = |kind: &str, faults: &[Fault]| {
        faults
            .iter()
            .for_each(|fault| context.tell(&format!("{kind}: {fault}")))
    };
    for validation in &validations {
        tell("error", &validation.errors);
        tell("warning", &validation.warnings);
    }
    let errors: usize = validations
        .iter()
        .map(|validation| validation.errors.len())
        .sum();
    let verdict = |validation: &crate::catalogue::Validation| match (
        validation.errors.len(),
        validation.warnings.len(),
    ) {
        (0, 0) => Role::Text.text(format!("{}: valid", validation.range)),
        (0, warnings) => Role::Text.text(format!(
            "{}: valid, with {warnings} implausible values",
            validation.range
        )),
        _ => Role::Text.text(format!("{}: malformed", validation.range)),
    };
    output.give(
        context,
        || validations.iter().map(verdict).collect(),
        || json!({ "format": json::FORMAT, "ok": errors == 0, "ranges": validations }),
    )?;
    if errors == 0 {
        Ok(())
    } else {
        Err(Error::new(
            "the catalogue cannot be used until its errors are mended.",
        ))
    }
}
