//! Scores induced classes and stems against a treebank's tags and lemmas.

use std::io::{self, Write};
use std::path::PathBuf;

use panjara::corpus::Sentence;
use panjara::induce::{ClassId, Speller, many_to_one, v_measure};
use panjara::tagger::{Tally, Treebank};
use panjara::text::is_word;

use crate::cli::failure::{Outcome, fault};

/// For each token of each sentence, its class and the length of its stem.
pub type Assignments = Vec<Vec<(ClassId, usize)>>;

pub struct Gold {
    tokens: Vec<GoldToken>,
    speller: Speller,
}

struct GoldToken {
    form: String,
    tag: String,
    /// Only a word has one, and only if its file's lemmas can be trusted.
    lemma: Option<String>,
}

impl Gold {
    pub fn new(paths: &[PathBuf], files: &[Vec<Sentence>], speller: Speller) -> Outcome<Self> {
        let mut tokens = Vec::new();
        for (path, sentences) in paths.iter().zip(files) {
            let treebank =
                Treebank::new(sentences.clone(), None).map_err(|error| fault(path, error))?;
            for word in treebank.words() {
                let lemma = if is_word(word.form()) {
                    treebank.lemma(word)
                } else {
                    None
                };
                tokens.push(GoldToken {
                    form: word.form().to_owned(),
                    tag: treebank.own_tag(word).to_owned(),
                    lemma: lemma.map(|lemma| speller.spell(lemma)),
                });
            }
        }
        Ok(Self { tokens, speller })
    }

    pub fn write(&self, out: &mut impl Write, runs: &[Assignments]) -> io::Result<()> {
        let baseline = vec![
            self.tokens
                .iter()
                .map(|token| (0, token.form.len()))
                .collect(),
        ];
        writeln!(
            out,
            "{:24}{:>14}{:>14}{:>14}",
            "%, mean ± deviation", "many-to-one", "V-measure", "stems"
        )?;
        self.write_row(out, &format!("{} seeds", runs.len()), runs)?;
        self.write_row(out, "one tag, no stemming", &[baseline])
    }

    fn write_row(&self, out: &mut impl Write, name: &str, runs: &[Assignments]) -> io::Result<()> {
        let mut accuracies = Vec::new();
        let mut v_measures = Vec::new();
        let mut stem_scores = Vec::new();
        for run in runs {
            let mut classes = Vec::new();
            let mut stems = Tally::default();
            for (&(class, joint), token) in run.iter().flatten().zip(&self.tokens) {
                classes.push((class, token.tag.as_str()));
                if let Some(lemma) = &token.lemma {
                    stems.add(*lemma == self.speller.spell(&token.form[..joint]));
                }
            }
            accuracies.push(100.0 * many_to_one(&classes));
            v_measures.push(100.0 * v_measure(&classes));
            stem_scores.extend(stems.percent());
        }
        writeln!(
            out,
            "{name:24}{:>14}{:>14}{:>14}",
            spread(&accuracies),
            spread(&v_measures),
            spread(&stem_scores)
        )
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
