//! The format version that every stored file begins with.

use super::quoted;
use crate::error::{Error, ErrorKind, Result};

/// Refuses a stored file whose format this version does not know.
pub fn check_format(written: &str, known: u64) -> Result<()> {
    match written.parse::<f64>() {
        Ok(format) if format.fract() == 0.0 && (1.0..=known as f64).contains(&format) => Ok(()),
        Ok(format) if format > known as f64 => {
            let message = format!(
                "format {format} comes from a newer Beltwright; this one reads format {known}. \
                 Update Beltwright to open it."
            );
            Err(Error::new(message).of_kind(ErrorKind::NewerFormat))
        }
        _ => Err(Error::new(format!(
            "{} is not a format version. Write format = 1.",
            quoted(written)
        ))),
    }
}
