//! The one error type: input that cannot be used, with what would work.

use crate::job::Field;

/// Input that cannot be used. Its text names the cause and says what would work.
///
/// A drive that breaks a limit is not an error: it is a [`Design`](crate::Design) with findings.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    field: Option<Field>,
    /// Nothing is wrong with the answers so far, but more are needed.
    incomplete: bool,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            field: None,
            incomplete: false,
        }
    }

    pub(crate) fn at(field: Field, message: impl Into<String>) -> Self {
        Self {
            field: Some(field),
            ..Self::new(message)
        }
    }

    pub(crate) fn missing(field: Field, message: String) -> Self {
        Self {
            incomplete: true,
            ..Self::at(field, message)
        }
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        self.incomplete
    }

    /// Says where the fault lies: in a file, on a line, under a key.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }

    pub(crate) fn field(&self) -> Option<Field> {
        self.field
    }
}
