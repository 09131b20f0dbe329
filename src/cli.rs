//! The `panjara` command. Each subcommand has a file with its arguments and its `run`. They share
//! `files`, `formats`, `model_arguments`, `reading` and `tagging`, and all report through
//! `failure`.

mod compare;
mod convert;
mod eval;
mod failure;
mod files;
mod formats;
mod gloss;
mod induce;
mod lattice;
mod manual;
mod model_arguments;
mod progress;
mod reading;
mod reestimate;
mod rules;
mod search;
mod stem;
mod supplements;
mod tag;
mod tagging;
mod train;
mod vectors;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::failure::{Failure, tell};

/// An Uzbek part-of-speech tagger that shows its Viterbi lattice
#[derive(Parser)]
#[command(name = "panjara", version)]
enum CliCommand {
    Tag(tag::Arguments),
    Stem(stem::Arguments),
    Gloss(gloss::Arguments),
    Lattice(lattice::Arguments),
    Convert(convert::Arguments),
    Search(search::Arguments),
    Compare(compare::Arguments),
    Train(train::Arguments),
    Eval(eval::Arguments),
    Rules(rules::Arguments),
    Induce(induce::Arguments),
    Vectors(vectors::Arguments),
    Reestimate(reestimate::Arguments),
    Completions(manual::CompletionArguments),
    Manual(manual::ManualArguments),
}

pub fn run() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match CliCommand::parse() {
        CliCommand::Tag(arguments) => arguments.run(&mut out),
        CliCommand::Stem(arguments) => arguments.run(&mut out),
        CliCommand::Gloss(arguments) => arguments.run(&mut out),
        CliCommand::Lattice(arguments) => arguments.run(&mut out),
        CliCommand::Convert(arguments) => arguments.run(&mut out),
        CliCommand::Search(arguments) => arguments.run(&mut out),
        CliCommand::Compare(arguments) => arguments.run(&mut out),
        CliCommand::Train(arguments) => arguments.run(),
        CliCommand::Rules(arguments) => arguments.run(&mut out),
        CliCommand::Induce(arguments) => arguments.run(&mut out),
        CliCommand::Vectors(arguments) => arguments.run(&mut out),
        CliCommand::Reestimate(arguments) => arguments.run(),
        CliCommand::Eval(arguments) => arguments.run(&mut out),
        CliCommand::Completions(arguments) => arguments.run(CliCommand::command(), &mut out),
        CliCommand::Manual(arguments) => arguments.run(CliCommand::command(), &mut out),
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
