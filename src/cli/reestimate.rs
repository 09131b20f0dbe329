//! `panjara reestimate`.

use std::path::PathBuf;

use panjara::corpus::Sentence;
use panjara::tagger::{Order, Reestimation, to_table, write_model_file, write_table_file};

use super::failure::{Outcome, fault, tell};
use super::files::{refuse_overwriting, write_model};
use super::formats::InputChoice;
use super::model_arguments::ModelArguments;
use super::reading::read_sentences;

/// Improve a model's fit to untagged text by Baum-Welch
///
/// A table model reads one sequence a line and comes back as a table model. A trained model adds
/// the expected counts to its own. The likelihood is printed after each round. For a trained model
/// it can fall at first, since round 0 credits every unseen word with one sighting.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// How many rounds to run
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=10_000))]
    rounds: u16,
    /// Where to write the new model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    input: InputChoice,
    /// Text, or a corpus whose tags are ignored; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Arguments {
    pub fn run(self) -> Outcome {
        refuse_overwriting(&self.output, [&self.file])?;
        let tagger = self.model.load()?;
        if tagger.order() != Order::Bigram {
            return Err(self
                .model
                .fault("Baum-Welch re-estimates the bigram model only; leave out --order"));
        }
        let sentences = read_sentences(&self.file, &self.input, &tagger)?;
        let words: Vec<Vec<&str>> = sentences.iter().map(Sentence::forms).collect();
        if words.iter().all(Vec::is_empty) {
            return Err(fault(&self.file, "there are no words in it"));
        }
        let mut run = Reestimation::new(&tagger, &words).map_err(|(number, stop)| {
            fault(
                &self.file,
                format!("line {}: {stop}", sentences[number].line_of(stop.position)),
            )
        })?;
        for round in 0..=usize::from(self.rounds) {
            if round > 0 {
                run.round();
            }
            tell(&format!(
                "round {round}: ln P(text) = {:.6}",
                run.log_likelihoods()[round]
            ));
        }
        let model = run.tagger().model();
        let file = match model.trained() {
            Some(trained) => write_model_file(trained),
            None => write_table_file(&to_table(model, &[])).into_bytes(),
        };
        write_model(&self.output, &file)
    }
}
