//! The `panjara` command.

mod convert;
mod eval;
mod files;
mod formats;
mod induce;
mod lattice;
mod model_choice;
mod progress;
mod reading;
mod reestimate;
mod rules;
mod stem;
mod tag;
mod tagging;
mod train;
mod vectors;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

/// An Uzbek part-of-speech tagger that shows its Viterbi lattice
#[derive(Parser)]
#[command(name = "panjara", version)]
enum Command {
    Tag(tag::Options),
    Stem(stem::Options),
    Lattice(lattice::Options),
    Convert(convert::Options),
    Train(train::Options),
    Eval(eval::Options),
    Rules(rules::Options),
    Induce(induce::Options),
    Vectors(vectors::Options),
    Reestimate(reestimate::Options),
}

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
enum Failure {
    /// Something is wrong with the file or model of this name.
    #[error("{0}: {1}")]
    Input(String, String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

type Outcome<T = ()> = Result<T, Failure>;

pub fn run() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Command::parse() {
        Command::Tag(options) => options.run(&mut out),
        Command::Stem(options) => options.run(&mut out),
        Command::Lattice(options) => options.run(&mut out),
        Command::Convert(options) => options.run(&mut out),
        Command::Train(options) => options.run(),
        Command::Rules(options) => options.run(&mut out),
        Command::Induce(options) => options.run(&mut out),
        Command::Vectors(options) => options.run(&mut out),
        Command::Reestimate(options) => options.run(),
        Command::Eval(options) => options.run(&mut out),
    };
    match outcome.and(out.flush().map_err(Failure::from)) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all it wants, as `head` does.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            tell(&failure.to_string());
            ExitCode::FAILURE
        }
    }
}

/// Writes to standard error, which may be closed.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "panjara: {message}");
}
