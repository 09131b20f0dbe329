use std::io::{self, Write};
use std::path::Path;

use panjara::hmm::State;
use panjara::tagger::Lattice;

use super::files::read_text;
use super::model_choice::ModelChoice;
use super::{Failure, Outcome, tell};

const MOST_WORDS: usize = 10_000;

/// Print the Viterbi lattice of one sentence
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Decoded as one sequence, whatever its punctuation; - is standard input
    #[arg(default_value = "-", allow_hyphen_values = true)]
    sentence: String,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let text = if self.sentence == "-" { read_text(Path::new("-"))? } else { self.sentence };
        let words: Vec<&str> =
            tagger.sentences(&text).flatten().map(|token| &text[token]).take(MOST_WORDS + 1).collect();
        if words.len() > MOST_WORDS {
            return Err(Failure::Input(
                "the sentence".into(),
                format!("it is longer than the limit of {MOST_WORDS} words"),
            ));
        }
        let lattice = Lattice::new(&tagger, &words);
        if let Some(dead_end) = lattice.dead_end() {
            tell(&dead_end.to_string());
        }
        Ok(if self.json { writeln!(out, "{}", lattice.to_json()) } else { write_table(out, &lattice) }?)
    }
}

fn write_table(out: &mut impl Write, lattice: &Lattice) -> io::Result<()> {
    let Lattice { tagger, viterbi, .. } = lattice;
    let tags = tagger.tags();
    let cell = |t: usize, j: State| {
        let mark = if lattice.best_states().get(t) == Some(&j) { "*" } else { " " };
        let from = viterbi.backpointer[t][j].map_or(String::new(), |i| format!(" <{}", tags[i]));
        format!("{mark}{:.2}{from}", viterbi.v[t][j])
    };
    let mut columns = vec![["ln p".to_owned()].into_iter().chain(tags.iter().cloned()).collect::<Vec<_>>()];
    for (t, word) in lattice.words.iter().enumerate() {
        columns.push([format!(" {word}")].into_iter().chain(tagger.chain().states().map(|j| cell(t, j))).collect());
    }
    let widths: Vec<usize> =
        columns.iter().map(|column| column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0)).collect();
    for row in 0..=tags.len() {
        let padded = |(column, width): (&Vec<String>, &usize)| {
            column[row].clone() + &" ".repeat(width + 2 - column[row].chars().count())
        };
        writeln!(out, "{}", columns.iter().zip(&widths).map(padded).collect::<String>().trim_end())?;
    }
    match &viterbi.best {
        Some(path) => writeln!(out, "\n* best path, ln p = {:.2}; <TAG is the backpointer", path.logp),
        None => Ok(()),
    }
}
