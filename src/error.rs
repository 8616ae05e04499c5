//! The one error type: input that cannot be used, with what would work.

/// Input that cannot be used. Its text names the cause and says what would work.
///
/// A drive that breaks a limit is not an error: it is a [`Design`](crate::Design) with findings.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    key: Option<&'static str>,
    message: String,
}

/// What is wrong with the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Nothing is wrong with the answers so far, but more are needed.
    Missing,
    /// A value, a name or a file will not do.
    Invalid,
    /// A job has no such key.
    UnknownKey,
    /// Answers that would each do alone contradict one another.
    Conflict,
    /// A file comes from a later version of Beltwright.
    NewerFormat,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What is wrong, for a program to act on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The job key at fault or missing, such as `driver_speed`. Of several, it is the first.
    pub fn key(&self) -> Option<&str> {
        self.key
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            key: None,
            message: message.into(),
        }
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn under(self, key: &'static str) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn is_incomplete(&self) -> bool {
        self.kind == ErrorKind::Missing
    }

    /// Says where the fault lies: in a file, on a line, under a key.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }
}
