//! Why a command stopped, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Something is wrong with the file or model of this name.
    #[error("{0}: {1}")]
    Input(String, String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// Blames a file.
pub fn fault(path: &Path, cause: impl Display) -> Failure {
    let name = if is_standard_input(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    };
    Failure::Input(name, cause.to_string())
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Writes to standard error, which may be closed.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "panjara: {message}");
}
