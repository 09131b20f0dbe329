//! Trains on all but one part of some treebanks and tests on that part, for each part in turn.

use super::supplements::Supplements;
use super::trainer::train;
use crate::error::{Error, Result};
use crate::tagger::eval::{Score, Treebank};
use crate::tagger::pipeline::Tagger;

/// Scores each of `folds` parts of the treebanks with a tagger like `pattern`, trained on the
/// others. It has no rules, since those would have seen every part.
pub fn cross_validate(
    treebanks: &[Treebank],
    supplements: &Supplements,
    pattern: &Tagger,
    folds: usize,
) -> Result<Score> {
    let mut score = Score::default();
    for_each_fold(
        treebanks,
        supplements,
        pattern,
        folds,
        &mut |_| (),
        |tagger, held_out| {
            for treebank in held_out {
                score.add(tagger, treebank)?;
            }
            Ok(())
        },
    )?;
    Ok(score)
}

/// Hands `test` each fold's tagger, with the sentences that it was not trained on.
pub fn for_each_fold(
    treebanks: &[Treebank],
    supplements: &Supplements,
    pattern: &Tagger,
    folds: usize,
    progress: &mut dyn FnMut(f64),
    mut test: impl FnMut(&Tagger, &[Treebank]) -> Result<()>,
) -> Result<()> {
    let Some(language) = pattern.model().language() else {
        return Err(Error::Model(
            "a table model is not trained, so it cannot be cross-validated".into(),
        ));
    };
    if treebanks
        .iter()
        .all(|treebank| treebank.sentences().len() < folds)
    {
        return Err(Error::Corpus(format!(
            "{folds} folds need a file of at least {folds} sentences"
        )));
    }
    let spec = language.spec();
    for fold in 0..folds {
        let mut training = Vec::new();
        let mut held_out = Vec::new();
        for treebank in treebanks {
            training.push(treebank.subset(|position| position % folds != fold));
            held_out.push(treebank.subset(|position| position % folds == fold));
        }
        let trained = train(&training, supplements, &spec, &mut |share| {
            progress((fold as f64 + share) / folds as f64)
        })?;
        let is_plain = pattern.model().fine_states().is_none();
        let tagger = Tagger::from_trained(if is_plain {
            trained.with_plain_tags()
        } else {
            trained
        });
        let tagger = tagger
            .with_tagset(pattern.model().tagset())
            .unwrap_or(tagger);
        test(&tagger.with_order(pattern.order()), &held_out)?;
    }
    Ok(())
}
