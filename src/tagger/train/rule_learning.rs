//! Learns correction rules from a tagger's errors, and measures whether they help.

use std::collections::{BTreeMap, HashMap};

use super::brill::{RuleLimits, Trial, accuracy, corrected, learn};
use super::cross_validation::for_each_fold;
use super::supplements::Supplements;
use crate::error::Result;
use crate::tagger::eval::{Tally, Treebank};
use crate::tagger::pipeline::Tagger;
use crate::tagger::rules::Rule;
use crate::text::is_word;

/// In standard deviations. Rules overrule the lattice, so they must earn their place beyond doubt.
const SURE_GAIN: f64 = 3.0;
const FOLDS: usize = 5;
/// After the HMM only a firm pattern is worth a rule.
const AFTER_HMM: RuleLimits = RuleLimits {
    most_rules: 20,
    least_gain: 4,
};
/// Alone, rules have everything to learn.
const ALONE: RuleLimits = RuleLimits {
    most_rules: 300,
    least_gain: 2,
};

/// Accuracy on words that neither the HMM nor the rules have learnt from.
#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    pub rules_alone: Tally,
    pub hmm_alone: Tally,
    pub both: Tally,
}

/// Rules for a tagger's errors on some treebanks, and its accuracy without and with them. The rules
/// are on only if cross-validation shows a gain. `progress` gets the share that is done.
pub fn learn_rules(
    tagger: &Tagger,
    treebanks: &[Treebank],
    supplements: &Supplements,
    progress: &mut dyn FnMut(f64),
) -> Result<(Vec<Rule>, Comparison)> {
    let folds = held_out_trials(tagger, treebanks, supplements, &mut |share| {
        progress(0.8 * share)
    })?;
    let before = folds.concat();
    let mut after = Vec::new();
    for (held_out, trials) in folds.iter().enumerate() {
        let rules = learn(other_folds(&folds, held_out), AFTER_HMM);
        after.extend(corrected(trials, &rules));
        progress(0.8 + 0.2 * (held_out + 1) as f64 / (FOLDS + 1) as f64);
    }
    let comparison = Comparison {
        hmm_alone: accuracy(&before),
        both: accuracy(&after),
        ..Comparison::default()
    };

    // Changes at random would gain or lose about the root of their number.
    let chance = (count_changes(&before, &after) as f64).sqrt();
    let is_gain =
        comparison.both.right as f64 > comparison.hmm_alone.right as f64 + SURE_GAIN * chance;
    let mut rules = learn(before, AFTER_HMM);
    for rule in &mut rules {
        rule.is_on = is_gain;
    }
    Ok((rules, comparison))
}

/// The three taggers on `tests`: `tagger` without and with its rules, and Brill's own, which starts
/// from each word's commonest tag in `treebanks`.
pub fn compare_with_rules(
    tagger: &Tagger,
    treebanks: &[Treebank],
    tests: &[Treebank],
) -> Comparison {
    let training = trials(tagger, treebanks);
    let tested = trials(tagger, tests);
    let folds = deal(&training);
    let mut starts = Vec::new();
    for (held_out, trials) in folds.iter().enumerate() {
        starts.extend(with_commonest_tags(trials, &other_folds(&folds, held_out)));
    }
    let brills_rules = learn(starts, ALONE);
    Comparison {
        rules_alone: accuracy(&corrected(
            &with_commonest_tags(&tested, &training),
            &brills_rules,
        )),
        hmm_alone: accuracy(&tested),
        both: accuracy(&corrected(&tested, tagger.rules())),
    }
}

/// The HMM's answers on every sentence that has a possible path.
fn trials(tagger: &Tagger, treebanks: &[Treebank]) -> Vec<Trial> {
    let model = tagger.model();
    let mut trials = Vec::new();
    for treebank in treebanks {
        for sentence in treebank.sentences() {
            let lattice = tagger.lattice(&sentence.forms());
            if lattice.best_tags().is_empty() {
                continue;
            }
            let tags = lattice.best_tags().iter().map(|&tag| model.tag_name(tag));
            // The conventions depart from UPOS, and a rule must not take that for an error.
            let gold = match model.tagset() {
                Some(_) => treebank.tags_to_learn(sentence, model.scheme(), model.language()),
                None => sentence
                    .words()
                    .map(|word| treebank.gold_tag(word, model))
                    .collect(),
            };
            trials.push(Trial {
                words: lattice.word_facts(),
                tags: tags.map(str::to_owned).collect(),
                gold: gold.into_iter().map(str::to_owned).collect(),
            });
        }
    }
    trials
}

/// The tagger's answers in folds. One that was trained on these sentences hardly errs on them, so
/// it is then trained afresh for each fold.
fn held_out_trials(
    tagger: &Tagger,
    treebanks: &[Treebank],
    supplements: &Supplements,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Vec<Trial>>> {
    let all = trials(tagger, treebanks);
    let known: Tally = all
        .iter()
        .flat_map(|trial| &trial.words)
        .map(|word| word.is_known)
        .collect();
    let has_new_words = (known.total - known.right) * 100 > known.total;
    if tagger.model().trained().is_none() || has_new_words {
        return Ok(deal(&all));
    }
    let mut folds = Vec::new();
    for_each_fold(
        treebanks,
        supplements,
        tagger,
        FOLDS,
        progress,
        |tagger, held_out| {
            // Rules must not learn to put back the slips that were mended.
            folds.push(trials(tagger, &supplements.corrected(held_out)));
            Ok(())
        },
    )?;
    Ok(folds)
}

fn deal(trials: &[Trial]) -> Vec<Vec<Trial>> {
    let mut folds = vec![Vec::new(); FOLDS];
    for (position, trial) in trials.iter().enumerate() {
        folds[position % FOLDS].push(trial.clone());
    }
    folds
}

fn other_folds(folds: &[Vec<Trial>], held_out: usize) -> Vec<Trial> {
    [folds[..held_out].concat(), folds[held_out + 1..].concat()].concat()
}

fn count_changes(before: &[Trial], after: &[Trial]) -> usize {
    let old_tags = before.iter().flat_map(|trial| &trial.tags);
    let new_tags = after.iter().flat_map(|trial| &trial.tags);
    old_tags
        .zip(new_tags)
        .filter(|(old, new)| old != new)
        .count()
}

/// `trials` with each word's commonest tag in `training`, and the commonest of all for a new word.
fn with_commonest_tags(trials: &[Trial], training: &[Trial]) -> Vec<Trial> {
    let mut by_word: HashMap<&str, BTreeMap<&str, usize>> = HashMap::new();
    let mut overall: BTreeMap<&str, usize> = BTreeMap::new();
    for trial in training {
        for (word, tag) in trial.words.iter().zip(&trial.gold) {
            *by_word
                .entry(&word.key)
                .or_default()
                .entry(tag)
                .or_default() += 1;
            if is_word(&word.key) {
                *overall.entry(tag).or_default() += 1;
            }
        }
    }
    let mut trials = trials.to_vec();
    for trial in &mut trials {
        for (word, tag) in trial.words.iter_mut().zip(&mut trial.tags) {
            let own = by_word.get(word.key.as_str());
            let commonest = own
                .unwrap_or(&overall)
                .iter()
                .max_by_key(|&(_, count)| count);
            *tag = commonest.map_or(String::new(), |(&tag, _)| tag.to_owned());
            word.is_known = own.is_some();
        }
    }
    trials
}
