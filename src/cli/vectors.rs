//! `panjara vectors`.

use std::io::Write;
use std::path::PathBuf;

use clap::value_parser;
use panjara::corpus::Sentence;
use panjara::induce::{SkipGram, train_vectors};

use super::failure::{Outcome, fault};
use super::files::{refuse_overwriting, write_model};
use super::formats::InputChoice;
use super::progress::progress_bar;
use super::reading::read_untagged;

/// Train skip-gram word vectors on raw text, and write them in word2vec's text format
///
/// Words are put in lower case, and Uzbek ones in the standard Latin spelling.
#[derive(clap::Args)]
pub struct Arguments {
    /// Where to write the vectors [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The length of a vector
    #[arg(long, default_value_t = SkipGram::default().size as u16)]
    #[arg(value_parser = value_parser!(u16).range(1..=1000))]
    size: u16,
    /// How many words on each side count as a word's company
    #[arg(long, default_value_t = SkipGram::default().window as u8)]
    #[arg(value_parser = value_parser!(u8).range(1..))]
    window: u8,
    /// How many random words are contrasted with each real one
    #[arg(long, default_value_t = SkipGram::default().negatives as u8)]
    #[arg(value_parser = value_parser!(u8).range(1..))]
    negatives: u8,
    /// How many times to go through the text
    #[arg(long, default_value_t = SkipGram::default().passes as u16)]
    #[arg(value_parser = value_parser!(u16).range(1..))]
    passes: u16,
    /// Rarer words get no vector
    #[arg(long, default_value_t = SkipGram::default().least_count)]
    min_count: usize,
    #[arg(long, default_value_t = SkipGram::default().seed)]
    seed: u64,
    #[command(flatten)]
    input: InputChoice,
    /// Texts or corpora; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        if let Some(output) = &self.output {
            refuse_overwriting(output, &self.files)?;
        }
        let (files, speller) = read_untagged(&self.files, &self.input)?;
        let words: Vec<Vec<&str>> = files.iter().flatten().map(Sentence::forms).collect();
        let settings = SkipGram {
            size: self.size.into(),
            window: self.window.into(),
            negatives: self.negatives.into(),
            passes: self.passes.into(),
            least_count: self.min_count,
            seed: self.seed,
        };
        let vectors = train_vectors(
            &words,
            &speller,
            settings,
            &mut progress_bar("training vectors"),
        )
        .map_err(|error| fault(&self.files[0], error))?;
        let Some(output) = &self.output else {
            return Ok(vectors.write(out)?);
        };
        let mut file = Vec::new();
        vectors.write(&mut file)?;
        write_model(output, &file)
    }
}
