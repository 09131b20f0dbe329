//! Transformation-based learning: find the rule that mends the most errors less those that it
//! makes, apply it, and look again.

use std::collections::{BTreeMap, HashMap};

use super::{Facts, Rule, Test};
use crate::error::Result;
use crate::tagger::score::gold_tag;
use crate::tagger::train::for_each_fold;
use crate::tagger::{Lattice, Share, Tagger, Treebank};
use crate::text::is_word;

const FOLDS: usize = 5;
/// How many rules at most, and how many more words each must mend than it breaks. After the HMM
/// only a firm pattern is worth a rule. Alone, rules have everything to learn.
const AFTER_HMM: (usize, i32) = (20, 4);
const ALONE: (usize, i32) = (300, 2);
/// More words than this change little, and take long.
const MOST_WORDS: usize = 100_000;

/// A sentence with a tagger's tags and the right ones.
#[derive(Clone, Debug)]
struct Trial {
    words: Vec<Facts>,
    tags: Vec<String>,
    gold: Vec<String>,
}

/// Accuracy on words that neither the HMM nor the rules have learnt from.
#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    pub rules_alone: Share,
    pub hmm_alone: Share,
    pub both: Share,
}

type Conditions<'a> = [Option<(Test, &'a str)>; 2];
/// Of a tag and some conditions: the words that each new tag would mend, and those that any would break.
type Effect<'a> = (BTreeMap<&'a str, i32>, i32);

impl Trial {
    fn all(tagger: &Tagger, treebanks: &[Treebank]) -> Vec<Self> {
        let sentences = treebanks.iter().flat_map(|bank| bank.sentences.iter().map(move |sentence| (bank, sentence)));
        let trials = sentences.map(|(bank, sentence)| {
            let lattice = Lattice::new(tagger, &sentence.forms());
            let tags = lattice.best_states().iter().map(|&state| tagger.tags()[state].clone()).collect();
            // No treebank has modal or imitative words, and a rule must not learn that they are errors.
            let gold = |word| match tagger.tagset() {
                Some(_) => bank.tag_to_learn(word, tagger.scheme(), tagger.analyser()),
                None => gold_tag(tagger, bank, word),
            };
            let gold = sentence.words().map(gold).map(str::to_owned).collect();
            Self { words: lattice.facts(), tags, gold }
        });
        trials.filter(|trial| trial.tags.len() == trial.gold.len()).collect()
    }

    fn tags(&self) -> Vec<&str> {
        self.tags.iter().map(String::as_str).collect()
    }

    fn apply(&mut self, rule: &Rule) {
        rule.hits(&self.words, &self.tags()).into_iter().for_each(|t| self.tags[t].clone_from(&rule.to));
    }

    /// The conditions that hold of word `t`, in the combinations that a rule may have.
    fn conditions<'a>(&'a self, tags: &[&'a str], t: usize) -> Vec<Conditions<'a>> {
        let word = &self.words[t];
        let at = |test: Test| t.checked_add_signed(test.offset()).and_then(|at| self.words.get(at));
        let tag = |test: Test| Some((test, test.tag_seen(tags, t)));
        let whole = |test: Test| at(test).map(|word| (test, word.key.as_str()));
        let ending = |test: Test, letters: usize| {
            let key = &at(test)?.key;
            key.char_indices()
                .rev()
                .nth(letters - 1)
                .filter(|&(start, _)| start > 0)
                .map(|(start, _)| (test, &key[start..]))
        };
        let neighbours = [
            tag(Test::PreviousTag),
            tag(Test::NextTag),
            whole(Test::PreviousWord),
            whole(Test::NextWord),
            ending(Test::NextEnds, 1),
            ending(Test::NextEnds, 2),
            ending(Test::PreviousEnds, 2),
        ];
        let mut found = vec![[whole(Test::Word), None], [tag(Test::PreviousTag), tag(Test::NextTag)]];
        found.extend([
            [tag(Test::SecondPreviousTag), tag(Test::PreviousTag)],
            [tag(Test::NextTag), tag(Test::SecondNextTag)],
        ]);
        found.extend(
            neighbours.into_iter().filter(Option::is_some).flat_map(|near| [[near, None], [whole(Test::Word), near]]),
        );
        let unknown = (!word.is_known).then_some((Test::Unknown, ""));
        let own =
            (1..=4).map(|letters| ending(Test::Ends, letters)).chain([word.has_capital.then_some((Test::Capital, ""))]);
        for own in own.filter(Option::is_some) {
            found.extend([[own, None], [own, tag(Test::NextTag)]].into_iter().chain(unknown.map(|_| [unknown, own])));
        }
        found
    }
}

/// Rules for a tagger's errors on some treebanks, and its accuracy without and with them. The rules
/// are on only if cross-validation shows a gain. `progress` gets the share that is done.
pub fn learn_rules(
    tagger: &Tagger,
    treebanks: &[Treebank],
    progress: &mut dyn FnMut(f64),
) -> Result<(Vec<Rule>, Comparison)> {
    let folds = honest_trials(tagger, treebanks, &mut |share| progress(0.8 * share))?;
    let (mut comparison, mut changed) = (Comparison::default(), 0);
    for (held_out, trials) in folds.iter().enumerate() {
        let after = corrected(trials, &learn(other_folds(&folds, held_out), AFTER_HMM));
        let tags = |trials: &[Trial]| trials.iter().flat_map(|trial| trial.tags.clone()).collect::<Vec<_>>();
        changed += tags(trials).iter().zip(tags(&after)).filter(|(before, after)| *before != after).count();
        score(trials, &mut comparison.hmm_alone);
        score(&after, &mut comparison.both);
        progress(0.8 + 0.2 * (held_out + 1) as f64 / (FOLDS + 1) as f64);
    }
    // Changes at random would gain or lose about the root of their number.
    let is_on = comparison.both.right as f64 > comparison.hmm_alone.right as f64 + 2.0 * (changed as f64).sqrt();
    let rules = learn(folds.concat(), AFTER_HMM).into_iter().map(|rule| Rule { is_on, ..rule }).collect();
    Ok((rules, comparison))
}

/// The three taggers on `tests`: `tagger` without and with its rules, and Brill's own, which starts
/// from each word's commonest tag in `treebanks`.
pub fn compare(tagger: &Tagger, treebanks: &[Treebank], tests: &[Treebank]) -> Comparison {
    let (taught, tested) = (Trial::all(tagger, treebanks), Trial::all(tagger, tests));
    let folds = dealt(&taught);
    let starts = (0..FOLDS).flat_map(|fold| commonest_tags(&other_folds(&folds, fold), &folds[fold]));
    let mut comparison = Comparison::default();
    score(&corrected(&commonest_tags(&taught, &tested), &learn(starts.collect(), ALONE)), &mut comparison.rules_alone);
    score(&tested, &mut comparison.hmm_alone);
    score(&corrected(&tested, tagger.rules()), &mut comparison.both);
    comparison
}

/// The tagger's answers in folds. One that was trained on these sentences hardly errs on them, so
/// it is then trained afresh for each fold.
fn honest_trials(tagger: &Tagger, treebanks: &[Treebank], progress: &mut dyn FnMut(f64)) -> Result<Vec<Vec<Trial>>> {
    let trials = Trial::all(tagger, treebanks);
    let words = || trials.iter().flat_map(|trial| &trial.words);
    if tagger.model().is_none() || words().filter(|word| !word.is_known).count() * 100 > words().count() {
        return Ok(dealt(&trials));
    }
    let mut folds = Vec::new();
    for_each_fold(treebanks, tagger, FOLDS, progress, |tagger, held_out| {
        folds.push(Trial::all(tagger, held_out));
        Ok(())
    })?;
    Ok(folds)
}

fn dealt(trials: &[Trial]) -> Vec<Vec<Trial>> {
    (0..FOLDS).map(|fold| trials.iter().skip(fold).step_by(FOLDS).cloned().collect()).collect()
}

fn other_folds(folds: &[Vec<Trial>], held_out: usize) -> Vec<Trial> {
    [folds[..held_out].concat(), folds[held_out + 1..].concat()].concat()
}

fn corrected(trials: &[Trial], rules: &[Rule]) -> Vec<Trial> {
    let mut trials = trials.to_vec();
    rules.iter().for_each(|rule| trials.iter_mut().for_each(|trial| trial.apply(rule)));
    trials
}

fn score(trials: &[Trial], share: &mut Share) {
    trials.iter().flat_map(|trial| trial.tags.iter().zip(&trial.gold)).for_each(|(tag, gold)| share.add(tag == gold));
}

/// `trials` with each word's commonest tag in `taught`, and the commonest of all for an unknown word.
fn commonest_tags(taught: &[Trial], trials: &[Trial]) -> Vec<Trial> {
    let mut counts: HashMap<Option<&str>, BTreeMap<&String, usize>> = HashMap::new();
    for (word, tag) in taught.iter().flat_map(|trial| trial.words.iter().zip(&trial.gold)) {
        for key in [Some(word.key.as_str())].into_iter().chain(is_word(&word.key).then_some(None)) {
            *counts.entry(key).or_default().entry(tag).or_default() += 1;
        }
    }
    let mut trials = trials.to_vec();
    for (word, tag) in trials.iter_mut().flat_map(|trial| trial.words.iter_mut().zip(&mut trial.tags)) {
        let own = counts.get(&Some(word.key.as_str()));
        *tag = own
            .or(counts.get(&None))
            .and_then(|tags| tags.iter().max_by_key(|tag| tag.1))
            .map_or(String::new(), |tag| (*tag.0).clone());
        word.is_known = own.is_some();
    }
    trials
}

fn learn(mut trials: Vec<Trial>, (most_rules, least_gain): (usize, i32)) -> Vec<Rule> {
    let mut words = 0;
    trials.retain(|trial| {
        words += trial.words.len();
        words <= MOST_WORDS
    });
    let next = || {
        let rule = best_rule(&trials, least_gain)?;
        trials.iter_mut().for_each(|trial| trial.apply(&rule));
        Some(rule)
    };
    std::iter::from_fn(next).take(most_rules).collect()
}

fn best_rule(trials: &[Trial], least_gain: i32) -> Option<Rule> {
    let tags: Vec<Vec<&str>> = trials.iter().map(Trial::tags).collect();
    let places = |is_right: bool| {
        let words = trials.iter().zip(&tags).flat_map(|(trial, tags)| (0..tags.len()).map(move |t| (trial, tags, t)));
        words.filter(move |(trial, tags, t)| (tags[*t] == trial.gold[*t]) == is_right)
    };
    let mut candidates: HashMap<(&str, Conditions), Effect> = HashMap::new();
    for (trial, tags, t) in places(false) {
        for conditions in trial.conditions(tags, t) {
            *candidates.entry((tags[t], conditions)).or_default().0.entry(&trial.gold[t]).or_default() += 1;
        }
    }
    candidates.retain(|_, (mended, _)| mended.values().any(|&count| count >= least_gain));
    for (trial, tags, t) in places(true) {
        for conditions in trial.conditions(tags, t) {
            candidates.entry((tags[t], conditions)).and_modify(|(_, broken)| *broken += 1);
        }
    }
    // Ties go to the rule that breaks fewer, then to the simpler, then by spelling, so the result is always the same.
    let ranked = candidates.iter().flat_map(|(&(from, conditions), (mended, broken))| {
        mended
            .iter()
            .map(move |(&to, mended)| (broken - mended, *broken, conditions[1].is_some(), conditions, from, to))
    });
    let (.., conditions, from, to) = ranked.min().filter(|best| -best.0 >= least_gain)?;
    let conditions = conditions.into_iter().flatten().map(|(test, value)| (test, value.to_owned())).collect();
    Some(Rule { is_on: true, from: from.to_owned(), to: to.to_owned(), conditions })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_pattern_is_found_and_each_rule_gains_what_it_must() {
        let mut rng = fastrand::Rng::with_seed(9);
        let mut trial = |_| {
            let keys: Vec<String> =
                (0..8).map(|_| format!("{}{}", rng.alphabetic(), ["di", "ga", "ni"][rng.usize(..3)])).collect();
            let words: Vec<Facts> =
                keys.into_iter().map(|key| Facts { key, is_known: rng.bool(), has_capital: false }).collect();
            let gold = |word: &Facts| {
                if !word.is_known && word.key.ends_with("di") {
                    "V"
                } else if rng.u8(..20) == 0 {
                    "A"
                } else {
                    "N"
                }
            };
            Trial { gold: words.iter().map(gold).map(String::from).collect(), tags: vec!["N".into(); 8], words }
        };
        let trials: Vec<Trial> = (0..100).map(&mut trial).collect();
        let rules = learn(trials.clone(), ALONE);
        assert_eq!(rules[0].to_string(), "N -> V if unknown and ends di");
        let right = |count: usize| {
            let mut share = Share::default();
            score(&corrected(&trials, &rules[..count]), &mut share);
            share.right
        };
        assert!((0..rules.len()).all(|count| right(count + 1) >= right(count) + 2));
    }
}
