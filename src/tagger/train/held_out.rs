//! Whether a new model is any good: its score on sentences that it was not trained on, beside
//! another model's on the same.

use serde::{Deserialize, Serialize};

use super::adaptation::in_tags_of;
use crate::error::Result;
use crate::tagger::eval::Treebank;
use crate::tagger::model::TrainedModel;
use crate::tagger::pipeline::Tagger;

const FOLDS: usize = 5;
/// No more folds are tried once this many words have been scored.
const ENOUGH_WORDS: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeldOutScore {
    /// 0 if there are too few sentences to hold any out.
    pub words: usize,
    pub right_by_new: usize,
    pub right_by_rival: usize,
}

impl HeldOutScore {
    /// Holds out every fifth sentence, and in a small corpus each other fifth in turn.
    pub fn new(
        treebanks: &[Treebank],
        rival: &Tagger,
        train: &mut dyn FnMut(&[Treebank]) -> Result<TrainedModel>,
    ) -> Result<Self> {
        let mut score = Self::default();
        for fold in 0..FOLDS {
            let training = parts(treebanks, |position| position % FOLDS != fold);
            let held_out = parts(treebanks, |position| position % FOLDS == fold);
            if training.is_empty() || held_out.is_empty() || score.words >= ENOUGH_WORDS {
                break;
            }
            let new = Tagger::from_trained(train(&training)?);
            for treebank in &held_out {
                score.words += treebank.words().count();
                score.right_by_new += count_right(&new, treebank);
                score.right_by_rival += count_right(rival, treebank);
            }
        }
        Ok(score)
    }

    /// Such as `94.8%`.
    pub fn percent(self, right: usize) -> String {
        format!("{:.1}%", 100.0 * right as f64 / self.words as f64)
    }
}

fn parts(treebanks: &[Treebank], keep: impl Fn(usize) -> bool) -> Vec<Treebank> {
    let parts = treebanks.iter().map(|treebank| treebank.subset(&keep));
    parts.filter(|part| !part.sentences().is_empty()).collect()
}

fn count_right(tagger: &Tagger, treebank: &Treebank) -> usize {
    let tagger = in_tags_of(tagger, treebank);
    let model = tagger.model();
    let mut right = 0;
    for sentence in treebank.sentences() {
        let lattice = tagger.lattice(&sentence.forms());
        for (word, &tag) in sentence.words().zip(lattice.final_tags()) {
            right += usize::from(model.tag_name(tag) == treebank.gold_tag(word, model));
        }
    }
    right
}
