//! `panjara lattice`.

use std::io::{self, Write};
use std::path::Path;

use panjara::tagger::{Lattice, lattice_json};

use super::failure::{Failure, Outcome, tell};
use super::files::read_text;
use super::model_arguments::ModelArguments;

const MOST_WORDS: usize = 10_000;

/// Print the Viterbi lattice of one sentence
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Decoded as one sequence, whatever its punctuation; - is standard input
    #[arg(default_value = "-", allow_hyphen_values = true)]
    sentence: String,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let text = if self.sentence == "-" {
            read_text(Path::new("-"))?
        } else {
            self.sentence
        };
        let words: Vec<&str> = tagger
            .sentences(&text)
            .flatten()
            .map(|token| &text[token])
            .take(MOST_WORDS + 1)
            .collect();
        if words.len() > MOST_WORDS {
            return Err(Failure::Input(
                "the sentence".into(),
                format!("it is longer than the limit of {MOST_WORDS} words"),
            ));
        }
        let lattice = tagger.for_text(&text).lattice(&words);
        if let Some(dead_end) = lattice.dead_end() {
            tell(&dead_end.to_string());
        }
        if self.json {
            writeln!(out, "{}", lattice_json(&lattice))?;
        } else {
            write_table(out, &lattice)?;
        }
        Ok(())
    }
}

fn write_table(out: &mut impl Write, lattice: &Lattice) -> io::Result<()> {
    let mut labels = vec!["ln p".to_owned()];
    labels.extend_from_slice(lattice.model().tags());
    let mut lines = vec![String::new(); labels.len()];
    add_column(&mut lines, &labels);
    for word in 0..lattice.words().len() {
        add_column(&mut lines, &column(lattice, word));
    }
    for line in lines {
        writeln!(out, "{}", line.trim_end())?;
    }
    if let Some(logp) = lattice.best_logp() {
        writeln!(
            out,
            "\n* best path, ln p = {logp:.2}; <TAG is the backpointer"
        )?;
    }
    Ok(())
}

/// A word, and then its cells.
fn column(lattice: &Lattice, word: usize) -> Vec<String> {
    let mut column = vec![format!(" {}", lattice.words()[word])];
    for cell in lattice.cells(word) {
        let is_best = lattice.best_tags().get(word) == Some(&cell.tag);
        let mark = if is_best { "*" } else { " " };
        let mut text = format!("{mark}{:.2}", lattice.viterbi(cell));
        if let Some(from) = lattice.backpointer(cell) {
            text.extend([" <", lattice.model().tag_name(from)]);
        }
        column.push(text);
    }
    column
}

fn add_column(lines: &mut [String], column: &[String]) {
    let widest = column
        .iter()
        .map(|text| text.chars().count())
        .max()
        .unwrap_or(0);
    for (line, text) in lines.iter_mut().zip(column) {
        // A word can be wider than `format!` can pad to.
        line.extend([text, &" ".repeat(widest + 2 - text.chars().count())].map(String::as_str));
    }
}
