//! `panjara rules`.

use std::io::Write;
use std::path::PathBuf;

use panjara::tagger::{Tally, compare_with_rules, learn_rules};

use super::failure::{Outcome, fault, tell};
use super::formats::InputChoice;
use super::model_arguments::ModelArguments;
use super::progress::progress_bar;
use super::reading::read_treebanks;
use super::supplements::SupplementArguments;

/// Print a model's correction rules, or learn new ones from its errors
///
/// The list can be edited, and used with `--rules FILE`.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    model: ModelArguments,
    /// Score the rules alone, the HMM alone and both on this corpus; may be repeated
    #[arg(long, value_name = "FILE", requires = "files")]
    test: Vec<PathBuf>,
    #[command(flatten)]
    input: InputChoice,
    #[command(flatten)]
    supplements: SupplementArguments,
    /// Tagged corpora to learn from. If the model was trained on them, it is cross-validated
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let mut tagger = self.model.load()?;
        let treebanks = read_treebanks(&self.files, &self.input, None)?;
        let tests = read_treebanks(&self.test, &self.input, None)?;
        if let Some(first) = self.files.first() {
            let supplements = self.supplements.read(&treebanks, None)?;
            let (rules, found) = learn_rules(
                &tagger,
                &treebanks,
                &supplements,
                &mut progress_bar("learning rules"),
            )
            .map_err(|error| fault(first, error))?;
            let verdict = if rules.iter().any(|rule| rule.is_on) {
                "a gain, so they are on"
            } else {
                "no clear gain, so they are off"
            };
            tell(&format!(
                "cross-validated: HMM alone {}, with rules {}: {verdict}",
                percent(found.hmm_alone),
                percent(found.both)
            ));
            tagger = tagger.with_rules(&rules);
        }
        if !tests.is_empty() {
            let found = compare_with_rules(&tagger, &treebanks, &tests);
            let alone = percent(found.rules_alone);
            let hmm = percent(found.hmm_alone);
            let both = percent(found.both);
            tell(&format!(
                "on the test files: rules alone {alone}, HMM alone {hmm}, both {both}"
            ));
        }
        Ok(write!(out, "{}", tagger.write_rules())?)
    }
}

fn percent(tally: Tally) -> String {
    format!("{:.2}%", tally.percent().unwrap_or_default())
}
