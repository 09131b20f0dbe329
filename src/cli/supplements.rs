//! The arguments that give the trainer more to learn from than the treebanks.

use std::path::{Path, PathBuf};

use panjara::corpus::Scheme;
use panjara::tagger::{ANY_TAG, Rule, Supplements, Treebank, read_rules_file};
use panjara::text::uzbek_key;

use super::failure::{Outcome, fault};
use super::files::read_text;
use super::formats::InputChoice;
use super::reading::read_treebanks;

#[derive(clap::Args)]
pub struct SupplementArguments {
    /// A file of rules that mend the corpus's tags before training. Scores keep the tags as they
    /// are
    #[arg(long, value_name = "RULES")]
    mend: Option<PathBuf>,
    /// A tagged corpus that is trained on, but never mended or scored against; may be repeated
    #[arg(long, value_name = "FILE")]
    also: Vec<PathBuf>,
}

impl SupplementArguments {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.mend.iter().chain(&self.also)
    }

    /// `treebanks` are those that the supplements go with.
    pub fn read(&self, treebanks: &[Treebank], scheme: Option<Scheme>) -> Outcome<Supplements> {
        let mut supplements = Supplements {
            corpora: read_treebanks(&self.also, &InputChoice::default(), scheme)?,
            ..Supplements::default()
        };
        if let Some(path) = &self.mend {
            supplements.corrections = read_corrections(path, treebanks)?;
        }
        Ok(supplements)
    }
}

fn read_corrections(path: &Path, treebanks: &[Treebank]) -> Outcome<Vec<Rule>> {
    read_rules_file(&read_text(path)?, |rule| {
        for tagset in treebanks
            .iter()
            .filter_map(|treebank| treebank.scheme().tagset())
        {
            let tags = tagset.tags();
            if !tags.contains(&rule.to.as_str())
                || !(rule.from == ANY_TAG || tags.contains(&rule.from.as_str()))
            {
                return Err(format!("the corpus's tags are {}", tags.join(" ")));
            }
        }
        Ok(rule.with_letters_as(uzbek_key))
    })
    .map_err(|error| fault(path, error))
}
