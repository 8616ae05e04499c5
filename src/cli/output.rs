//! Where a result goes, and in which format.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::context::Context;
use crate::error::{Error, Result};
use crate::json;
use crate::report::document::Block;
use crate::report::{Medium, Presentation};
use crate::store::{self, Durability};
use crate::text::ascii::Glyphs;

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "htm")]
    Html,
    /// A drive's pulleys and belt, for CAD
    Dxf,
}

#[derive(clap::Args)]
pub struct OutputArgs {
    /// The format; by default that of the output file's extension, or else text
    #[arg(long, global = true, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    /// The format, if the user has asked for one in any way.
    pub fn wanted(&self) -> Option<Format> {
        let by_extension = |path: &PathBuf| {
            clap::ValueEnum::from_str(
                &path.extension().unwrap_or_default().to_string_lossy(),
                true,
            )
            .unwrap_or(Format::Text)
        };
        self.format.or(self.output.as_ref().map(by_extension))
    }

    /// True where a person reads the result as it appears, findings and all.
    pub fn is_seen(&self) -> bool {
        self.wanted().is_none_or(|format| format == Format::Text)
            && self.output.is_none()
            && io::IsTerminal::is_terminal(&io::stdout())
    }

    pub fn protect(&self, input: Option<&Path>) -> Result<()> {
        protect(input, self.output.as_deref())
    }

    /// As `give`, for a result that can also be drawn.
    pub fn give_drive(
        &self,
        context: &Context,
        design: &crate::Design,
        blocks: impl FnOnce() -> Vec<Block>,
        value: impl FnOnce() -> Value,
    ) -> Result<()> {
        if self.wanted() != Some(Format::Dxf) {
            return self.give(context, blocks, value);
        }
        let Some(drawing) = crate::report::media::dxf::drawing(design) else {
            return Err(Error::new(
                "the belt has no path, so there is nothing to draw. Run it without dxf to see why.",
            ));
        };
        self.write_text(&drawing)
    }

    pub fn give(
        &self,
        context: &Context,
        blocks: impl FnOnce() -> Vec<Block>,
        value: impl FnOnce() -> Value,
    ) -> Result<()> {
        protect(context.stores_file.as_deref(), self.output.as_deref())?;
        warn_of_extension(context, self.output.as_deref());
        let format = self.wanted().unwrap_or(Format::Text);
        // The locale speaks for the terminal, not for files.
        let for_file = context.presentation.glyphs == Glyphs::AsciiSymbols
            && (format != Format::Text || self.output.is_some());
        let presentation = Presentation {
            glyphs: if for_file {
                Glyphs::Unicode
            } else {
                context.presentation.glyphs
            },
            ..context.presentation
        };
        let text = match format {
            Format::Dxf => {
                return Err(Error::new(
                    "only design, check and calc can draw. Choose another format.",
                ));
            }
            Format::Json => json::text(&value(), true, presentation.glyphs) + "\n",
            Format::Text => Medium::Text.render(&blocks(), presentation),
            Format::Markdown => Medium::Markdown.render(&blocks(), presentation),
            Format::Html => Medium::Html.render(&blocks(), presentation),
        };
        self.write_text(&text)
    }

    fn write_text(&self, text: &str) -> Result<()> {
        write(self.output.as_deref(), |out| out.write_all(text.as_bytes()))?;
        Ok(())
    }
}

/// A name that promises a format which is not written gives a file that will not open.
pub fn warn_of_extension(context: &Context, output: Option<&Path>) {
    const NOT_WRITTEN: [&str; 11] = [
        "pdf", "doc", "docx", "odt", "rtf", "xls", "xlsx", "ods", "png", "svg", "dxf",
    ];
    let extension = output
        .and_then(Path::extension)
        .map(|extension| extension.to_string_lossy().to_lowercase());
    if let Some(extension) = extension.filter(|extension| NOT_WRITTEN.contains(&extension.as_str()))
    {
        context.tell(&format!(
            "warning: this is not written as .{extension}, whatever its name. For paper or PDF, \
             write .html and print that."
        ));
    }
}

/// Refuses to write a result over the file that it came from, or over any job.
pub fn protect(input: Option<&Path>, output: Option<&Path>) -> Result<()> {
    let Some(output) = output.filter(|output| output.is_file()) else {
        return Ok(());
    };
    let input = input.map(|input| {
        if input == Path::new("-") {
            Path::new("/dev/stdin")
        } else {
            input
        }
    });
    if input.is_some_and(|input| store::is_same_file(input, output)) {
        return Err(
            Error::new("is the input. Give --output another name.").within(output.display())
        );
    }
    let has_job_extension = output
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    if has_job_extension {
        return Err(Error::new("is a job file, and a result would replace it. Give --output another name, such as sheet.html.").within(output.display()));
    }
    Ok(())
}

/// Writes to a file or to standard output. Gives `None` where the reader has closed the pipe, which
/// is no fault.
pub fn write<T>(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<Option<T>> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let result = content(&mut out)?;
        out.flush().map(|()| result)
    };
    let path = path.filter(|path| *path != Path::new("-"));
    let outcome = match path {
        Some(path) => store::write_atomically(path, Durability::Synced, |file| buffered(file)),
        None => buffered(&mut io::stdout().lock()),
    };
    match outcome {
        Ok(result) => Ok(Some(result)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(None),
        Err(error) => Err(error.downcast::<Error>().unwrap_or_else(|error| {
            store::unwritable(path.unwrap_or(Path::new("standard output")), &error)
        })),
    }
}
