//! What the trainer can learn from besides the treebanks.

use crate::tagger::eval::Treebank;
use crate::tagger::rules::Rule;

/// Cross-validation trains every fold on all of these, and never scores against them.
#[derive(Clone, Debug, Default)]
pub struct Supplements {
    /// Rules that mend the treebanks' own tags.
    pub corrections: Vec<Rule>,
    /// More tagged sentences.
    pub corpora: Vec<Treebank>,
}

impl Supplements {
    pub fn corrected(&self, treebanks: &[Treebank]) -> Vec<Treebank> {
        treebanks
            .iter()
            .map(|treebank| treebank.corrected(&self.corrections))
            .collect()
    }
}
