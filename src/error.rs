//! The one error type of the library.

/// Why a file or a model could not be used. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One line of a text, a corpus or a grammar is wrong.
    #[error("line {line}: {cause}")]
    Line {
        /// Counted from 1.
        line: usize,
        /// What was found there, and what was expected.
        cause: String,
    },
    /// A model is unknown, damaged or from a later release.
    #[error("{0}")]
    Model(String),
    /// A corpus is well formed but cannot serve its purpose.
    #[error("{0}")]
    Corpus(String),
}

impl Error {
    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self::Line {
            line,
            cause: cause.into(),
        }
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
