//! Scores induced classes and stems against a treebank's tags and lemmas.

use std::io::{self, Write};
use std::path::PathBuf;

use panjara::corpus::{Column, Sentence};
use panjara::hmm::State;
use panjara::induce::{Speller, many_to_one, v_measure};
use panjara::tagger::{Share, Treebank};
use panjara::text::is_word;

use super::Learnt;
use crate::cli::Outcome;
use crate::cli::files::fault;

pub struct Gold {
    /// Each token's form, its tag and, if it is a word with a lemma that can be trusted, that.
    tokens: Vec<(String, String, Option<String>)>,
    speller: Speller,
}

impl Gold {
    pub fn new(paths: &[PathBuf], files: &[Vec<Sentence>], speller: Speller) -> Outcome<Self> {
        let mut tokens = Vec::new();
        for (path, sentences) in paths.iter().zip(files) {
            let bank = Treebank::new(sentences.clone(), None).map_err(|error| fault(path, error))?;
            for (word, tag) in bank.sentences().iter().flat_map(Sentence::words).zip(bank.tags()) {
                let lemma = word.get(Column::Lemma).filter(|_| bank.has_lemmas() && is_word(word.form()));
                tokens.push((word.form().to_owned(), tag.to_owned(), lemma.map(|lemma| speller.spell(lemma))));
            }
        }
        Ok(Self { tokens, speller })
    }

    pub fn write(&self, out: &mut impl Write, runs: &[Learnt]) -> io::Result<()> {
        let baseline = vec![self.tokens.iter().map(|token| (0, token.0.len())).collect()];
        writeln!(out, "{:24}{:>14}{:>14}{:>14}", "%, mean ± deviation", "many-to-one", "V-measure", "stems")?;
        for (name, runs) in [(format!("{} seeds", runs.len()), runs), ("one tag, no stemming".into(), &[baseline][..])]
        {
            let scores: Vec<[Option<f64>; 3]> = runs.iter().map(|run| self.score(&run.concat())).collect();
            let cells =
                [0, 1, 2].map(|measure| spread(&scores.iter().filter_map(|score| score[measure]).collect::<Vec<_>>()));
            writeln!(out, "{name:24}{}", cells.map(|cell| format!("{cell:>14}")).concat())?;
        }
        Ok(())
    }

    fn score(&self, learnt: &[(State, usize)]) -> [Option<f64>; 3] {
        let tokens = || learnt.iter().zip(&self.tokens);
        let classes: Vec<(State, &str)> = tokens().map(|(&(class, _), (_, tag, _))| (class, tag.as_str())).collect();
        let stems = tokens()
            .filter_map(|(&(_, joint), (form, _, lemma))| Some(*lemma.as_ref()? == self.speller.spell(&form[..joint])));
        [Some(100.0 * many_to_one(&classes)), Some(100.0 * v_measure(&classes)), stems.collect::<Share>().percent()]
    }
}

fn spread(values: &[f64]) -> String {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    match values.len() {
        0 => "-".into(),
        1 => format!("{mean:.1}"),
        count => format!("{mean:.1} ± {:.1}", (squares / (count - 1) as f64).sqrt()),
    }
}
