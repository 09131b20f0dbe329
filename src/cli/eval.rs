use std::io::{self, Write};
use std::path::PathBuf;

use panjara::corpus::Scheme;
use panjara::tagger::{Score, Share, cross_validate};
use serde_json::{Value, json};

use super::Outcome;
use super::files::{fault, read_treebank};
use super::formats::{InputChoice, schemes};
use super::model_choice::ModelChoice;

/// Score a model against the gold tags of a corpus
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// Cross-validate instead: train afresh on all but one of N parts of the files, in turn
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(2..=100))]
    folds: Option<u8>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Which of the files' tags to use [default: upos, national or own, the first that a file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Tagged CoNLL-U, word/TAG or tables; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let treebanks =
            self.files.iter().map(|path| read_treebank(path, &self.input, self.tags)).collect::<Outcome<Vec<_>>>()?;
        let mut score = Score::default();
        if let Some(folds) = self.folds {
            score = cross_validate(&treebanks, &tagger, folds.into()).map_err(|error| fault(&self.files[0], error))?;
        } else {
            for (path, treebank) in self.files.iter().zip(&treebanks) {
                score.add(&tagger, treebank).map_err(|error| fault(path, error))?;
            }
        }
        Ok(if self.json { writeln!(out, "{}", as_json(&score)) } else { write_table(out, &score) }?)
    }
}

/// Each figure's JSON key, its label and its value.
fn figures(score: &Score) -> [(&'static str, &'static str, Share); 7] {
    [
        ("all", "all words", score.all),
        ("seen", "seen words", score.seen),
        ("unseen", "unseen words", score.unseen),
        ("confident", "posterior 0.9 or more", score.confident),
        ("lemmas", "lemmas", score.lemmas),
        ("tokens_from_text", "tokens from raw text", score.from_text.tokens),
        ("tags_from_text", "tags from raw text", score.from_text.tags),
    ]
}

fn as_json(score: &Score) -> Value {
    let share = |share: Share| json!({ "percent": share.percent(), "right": share.right, "total": share.total });
    let tags = score
        .by_tag
        .iter()
        .map(|(tag, of)| (tag, json!({ "precision": share(of.precision), "recall": share(of.recall) })));
    figures(score)
        .into_iter()
        .map(|(key, _, value)| (key, share(value)))
        .chain([("tags", tags.collect()), ("confusion", json!(score.confusion))])
        .collect()
}

fn write_table(out: &mut impl Write, score: &Score) -> io::Result<()> {
    let percent = |share: Share| share.percent().map_or("-".into(), |percent| format!("{percent:.2}%"));
    writeln!(out, "{:22}{:>9}{:>8}{:>8}", "", "accuracy", "right", "total")?;
    for (_, label, share) in figures(score).into_iter().filter(|(.., share)| share.total > 0) {
        writeln!(out, "{label:22}{:>9}{:>8}{:>8}", percent(share), share.right, share.total)?;
    }
    writeln!(out, "\n{:12}{:>10}{:>9}{:>8}{:>8}", "tag", "precision", "recall", "given", "gold")?;
    for (tag, of) in &score.by_tag {
        writeln!(
            out,
            "{tag:12}{:>10}{:>9}{:>8}{:>8}",
            percent(of.precision),
            percent(of.recall),
            of.precision.total,
            of.recall.total
        )?;
    }
    let width = score.by_tag.keys().map(|tag| tag.chars().count() + 1).fold(6, usize::max);
    let line =
        |cells: &mut dyn Iterator<Item = String>| cells.map(|cell| format!("{cell:>width$}")).collect::<String>();
    writeln!(out, "\n{:12}{}", "gold \\ given", line(&mut score.by_tag.keys().cloned()))?;
    for (gold, given) in &score.confusion {
        let mut counts = score.by_tag.keys().map(|tag| given.get(tag).map_or(".".into(), usize::to_string));
        writeln!(out, "{gold:12}{}", line(&mut counts))?;
    }
    Ok(())
}
