use std::io::Write;
use std::path::PathBuf;

use panjara::tagger::{Share, Treebank, compare, learn_rules};

use super::files::{fault, read_treebank};
use super::formats::InputChoice;
use super::model_choice::ModelChoice;
use super::progress::progress_bar;
use super::{Outcome, tell};

/// Print a model's correction rules, or learn new ones from its errors
///
/// The list can be edited, and used with `--rules FILE`.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    model: ModelChoice,
    /// Score the rules alone, the HMM alone and both on this corpus; may be repeated
    #[arg(long, value_name = "FILE", requires = "files")]
    test: Vec<PathBuf>,
    #[command(flatten)]
    input: InputChoice,
    /// Tagged corpora to learn from. If the model was trained on them, it is cross-validated
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Options {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let mut tagger = self.model.load()?;
        let read = |paths: &[PathBuf]| {
            paths.iter().map(|path| read_treebank(path, &self.input, None)).collect::<Outcome<Vec<Treebank>>>()
        };
        let (treebanks, tests) = (read(&self.files)?, read(&self.test)?);
        let percent = |share: Share| format!("{:.2}%", share.percent().unwrap_or_default());
        if let Some(first) = self.files.first() {
            let (rules, found) = learn_rules(&tagger, &treebanks, &mut progress_bar("learning rules"))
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
            let found = compare(&tagger, &treebanks, &tests);
            let [alone, hmm, both] = [found.rules_alone, found.hmm_alone, found.both].map(percent);
            tell(&format!("on the test files: rules alone {alone}, HMM alone {hmm}, both {both}"));
        }
        Ok(write!(out, "{}", tagger.write_rules())?)
    }
}
