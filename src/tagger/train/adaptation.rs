//! A trained model plus a corpus. The model's own treebanks are not at hand, so it learns the new
//! sentences one by one, as it does from an annotator.

use super::online::teach;
use crate::corpus::{Scheme, TagId};
use crate::error::{Error, Result};
use crate::tagger::eval::Treebank;
use crate::tagger::model::TrainedModel;
use crate::tagger::pipeline::Tagger;

/// `progress` gets the share of the work that is done.
pub fn adapt(
    base: &Tagger,
    treebanks: &[Treebank],
    progress: &mut dyn FnMut(f64),
) -> Result<TrainedModel> {
    let Some(mut trained) = base.to_trained() else {
        return Err(Error::Model(
            "a table model cannot learn from a corpus".into(),
        ));
    };
    let total: usize = treebanks
        .iter()
        .map(|treebank| treebank.sentences().len())
        .sum();
    let mut done = 0;
    for treebank in treebanks {
        let tagger = in_tags_of(base, treebank).with_rules(&[]);
        for sentence in treebank.sentences() {
            let mut pins: Vec<Option<TagId>> = Vec::new();
            for (t, word) in sentence.words().enumerate() {
                let name = treebank.gold_tag(word, tagger.model());
                let Some(tag) = tagger.model().find_tag(name) else {
                    let cause =
                        format!("the base model has no tag {name:?}; train a model from nothing");
                    return Err(Error::at(sentence.line_of(t), cause));
                };
                pins.push(Some(tag));
            }
            let lattice = tagger.pinned_lattice(&sentence.forms(), &pins);
            teach(&mut trained, &lattice, &lattice.meant_words());
            done += 1;
            progress(done as f64 / total as f64);
        }
    }
    Ok(trained)
}

/// The tagger in a treebank's tagset, if its model has that.
pub fn in_tags_of(tagger: &Tagger, treebank: &Treebank) -> Tagger {
    match treebank.scheme() {
        Scheme::Known(tagset) => tagger
            .with_tagset(tagset)
            .unwrap_or_else(|_| tagger.clone()),
        Scheme::Own => tagger.clone(),
    }
}
