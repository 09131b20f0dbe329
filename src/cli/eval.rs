//! `panjara eval`.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use panjara::corpus::Scheme;
use panjara::tagger::{Score, TagScore, Tally, cross_validate};
use serde_json::{Map, Value, json};

use super::failure::{Outcome, fault};
use super::formats::{InputChoice, schemes};
use super::model_arguments::ModelArguments;
use super::reading::read_treebanks;
use super::supplements::SupplementArguments;

/// Score a model against the gold tags of a corpus
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Cross-validate instead: train afresh on all but one of N parts of the files, in turn
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(2..=100))]
    folds: Option<u8>,
    #[command(flatten)]
    supplements: SupplementArguments,
    /// Where a file has only UPOS, take its national tags from that by the school conventions, as
    /// training does [default: map each tag alike on every word]
    #[arg(long)]
    conventions: bool,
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

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let tagger = self.model.load()?;
        let mut treebanks = read_treebanks(&self.files, &self.input, self.tags)?;
        if self.conventions {
            for (path, treebank) in self.files.iter().zip(&mut treebanks) {
                *treebank = treebank
                    .with_national_tags(tagger.model())
                    .map_err(|error| fault(path, error))?;
            }
        }
        let mut score = Score::default();
        if let Some(folds) = self.folds {
            let supplements = self.supplements.read(&treebanks, self.tags)?;
            score = cross_validate(&treebanks, &supplements, &tagger, folds.into())
                .map_err(|error| fault(&self.files[0], error))?;
        } else {
            for (path, treebank) in self.files.iter().zip(&treebanks) {
                score
                    .add(&tagger, treebank)
                    .map_err(|error| fault(path, error))?;
            }
        }
        if self.json {
            writeln!(out, "{}", as_json(&score))?;
        } else {
            write_figures(out, &score)?;
            write_scores(out, "tag", &score.by_tag)?;
            write_confusion(out, &score)?;
            if !score.by_feat.is_empty() {
                write_scores(out, "feature", &score.by_feat)?;
            }
        }
        Ok(())
    }
}

/// Each figure's JSON key, its label and its value.
fn figures(score: &Score) -> [(&'static str, &'static str, Tally); 8] {
    [
        ("all", "all words", score.all),
        ("seen", "seen words", score.seen),
        ("unseen", "unseen words", score.unseen),
        ("confident", "posterior 0.9 or more", score.confident),
        ("lemmas", "lemmas", score.lemmas),
        ("feats", "features, F1", score.feats.f1()),
        (
            "tokens_from_text",
            "tokens from raw text",
            score.from_text.tokens,
        ),
        ("tags_from_text", "tags from raw text", score.from_text.tags),
    ]
}

fn as_json(score: &Score) -> Value {
    let mut object = Map::new();
    for (key, _, tally) in figures(score) {
        object.insert(key.into(), tally_json(tally));
    }
    object.insert("tags".into(), scores_json(&score.by_tag));
    object.insert("by_feat".into(), scores_json(&score.by_feat));
    object.insert("confusion".into(), json!(score.confusion));
    object.into()
}

fn scores_json(scores: &BTreeMap<impl ToString, TagScore>) -> Value {
    let mut object = Map::new();
    for (name, score) in scores {
        let precision = tally_json(score.precision);
        let recall = tally_json(score.recall);
        object.insert(
            name.to_string(),
            json!({ "precision": precision, "recall": recall }),
        );
    }
    object.into()
}

fn tally_json(tally: Tally) -> Value {
    json!({ "percent": tally.percent(), "right": tally.right, "total": tally.total })
}

fn write_figures(out: &mut impl Write, score: &Score) -> io::Result<()> {
    writeln!(
        out,
        "{:22}{:>9}{:>8}{:>8}",
        "", "accuracy", "right", "total"
    )?;
    for (_, label, tally) in figures(score) {
        if tally.total > 0 {
            writeln!(
                out,
                "{label:22}{:>9}{:>8}{:>8}",
                percent(tally),
                tally.right,
                tally.total
            )?;
        }
    }
    Ok(())
}

fn write_scores(
    out: &mut impl Write,
    heading: &str,
    scores: &BTreeMap<impl Display, TagScore>,
) -> io::Result<()> {
    writeln!(
        out,
        "\n{:12}{:>10}{:>9}{:>8}{:>8}",
        heading, "precision", "recall", "given", "gold"
    )?;
    for (tag, of_tag) in scores {
        let precision = percent(of_tag.precision);
        let recall = percent(of_tag.recall);
        let given = of_tag.precision.total;
        let gold = of_tag.recall.total;
        writeln!(out, "{tag:12}{precision:>10}{recall:>9}{given:>8}{gold:>8}")?;
    }
    Ok(())
}

fn write_confusion(out: &mut impl Write, score: &Score) -> io::Result<()> {
    let width = score
        .by_tag
        .keys()
        .map(|tag| tag.chars().count() + 1)
        .fold(6, usize::max);
    write!(out, "\n{:12}", "gold \\ given")?;
    for tag in score.by_tag.keys() {
        write!(out, "{tag:>width$}")?;
    }
    writeln!(out)?;
    for (gold, given) in &score.confusion {
        write!(out, "{gold:12}")?;
        for tag in score.by_tag.keys() {
            let count = given.get(tag).map_or(".".into(), usize::to_string);
            write!(out, "{count:>width$}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn percent(tally: Tally) -> String {
    tally
        .percent()
        .map_or("-".into(), |percent| format!("{percent:.2}%"))
}
