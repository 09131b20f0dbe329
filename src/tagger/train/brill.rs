//! Brill's transformation-based learning: find the rule that mends the most errors less those that
//! it makes, apply it, and look again.

use std::collections::{BTreeMap, HashMap};

use crate::tagger::eval::Tally;
use crate::tagger::rules::{Condition, Predicate, Rule, WordFacts};

/// More words than this change little, and take long.
const MOST_WORDS: usize = 100_000;

/// When learning stops.
#[derive(Clone, Copy)]
pub struct RuleLimits {
    pub most_rules: usize,
    /// How many more words each rule must mend than it breaks.
    pub least_gain: i32,
}

/// A sentence with a tagger's tags and the right ones.
#[derive(Clone, Debug)]
pub struct Trial {
    pub words: Vec<WordFacts>,
    pub tags: Vec<String>,
    pub gold: Vec<String>,
}

impl Trial {
    fn tag_refs(&self) -> Vec<&str> {
        self.tags.iter().map(String::as_str).collect()
    }
}

pub fn learn(mut trials: Vec<Trial>, limits: RuleLimits) -> Vec<Rule> {
    let mut words = 0;
    trials.retain(|trial| {
        words += trial.words.len();
        words <= MOST_WORDS
    });
    let mut rules = Vec::new();
    while rules.len() < limits.most_rules
        && let Some(rule) = best_rule(&trials, limits.least_gain)
    {
        apply(&rule, &mut trials);
        rules.push(rule);
    }
    rules
}

/// The trials after all the rules, whether those are on or off.
pub fn corrected(trials: &[Trial], rules: &[Rule]) -> Vec<Trial> {
    let mut trials = trials.to_vec();
    for rule in rules {
        apply(rule, &mut trials);
    }
    trials
}

pub fn accuracy(trials: &[Trial]) -> Tally {
    let pairs = trials
        .iter()
        .flat_map(|trial| trial.tags.iter().zip(&trial.gold));
    pairs.map(|(tag, gold)| tag == gold).collect()
}

fn apply(rule: &Rule, trials: &mut [Trial]) {
    for trial in trials {
        for t in rule.hits(&trial.words, &trial.tag_refs()) {
            trial.tags[t].clone_from(&rule.to);
        }
    }
}

/// A condition that borrows its value, or none.
type Found<'a> = Option<(Predicate, &'a str)>;
/// A learnt rule has one condition or two.
type Template<'a> = [Found<'a>; 2];

/// What the rules that share a tag and a template would do.
#[derive(Default)]
struct Consequences<'a> {
    /// By the new tag.
    mended: BTreeMap<&'a str, i32>,
    broken: i32,
}

/// The best is the least. Ties go to the rule that breaks fewer, then to the simpler, and then by
/// spelling, so that the result is always the same.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<'a> {
    loss: i32,
    broken: i32,
    has_two_conditions: bool,
    template: Template<'a>,
    from: &'a str,
    to: &'a str,
}

fn best_rule(trials: &[Trial], least_gain: i32) -> Option<Rule> {
    let tagged: Vec<(&Trial, Vec<&str>)> = trials
        .iter()
        .map(|trial| (trial, trial.tag_refs()))
        .collect();
    let mut effects: HashMap<(&str, Template), Consequences> = HashMap::new();
    for (trial, tags) in &tagged {
        for t in (0..tags.len()).filter(|&t| tags[t] != trial.gold[t]) {
            for template in templates(&trial.words, tags, t) {
                let effect = effects.entry((tags[t], template)).or_default();
                *effect.mended.entry(&trial.gold[t]).or_default() += 1;
            }
        }
    }
    effects.retain(|_, effect| effect.mended.values().any(|&count| count >= least_gain));
    for (trial, tags) in &tagged {
        for t in (0..tags.len()).filter(|&t| tags[t] == trial.gold[t]) {
            for template in templates(&trial.words, tags, t) {
                if let Some(effect) = effects.get_mut(&(tags[t], template)) {
                    effect.broken += 1;
                }
            }
        }
    }

    let mut candidates = Vec::new();
    for ((from, template), Consequences { mended, broken }) in effects {
        for (to, mended) in mended {
            candidates.push(Candidate {
                loss: broken - mended,
                broken,
                has_two_conditions: template[1].is_some(),
                template,
                from,
                to,
            });
        }
    }
    let best = candidates.into_iter().min()?;
    if -best.loss < least_gain {
        return None;
    }
    let conditions = best.template.into_iter().flatten();
    Some(Rule {
        is_on: true,
        from: best.from.to_owned(),
        to: best.to.to_owned(),
        conditions: conditions
            .map(|(predicate, value)| Condition::new(predicate, value))
            .collect(),
    })
}

/// The conditions that hold of word `t`, in the combinations that a rule may have.
fn templates<'a>(words: &'a [WordFacts], tags: &[&'a str], t: usize) -> Vec<Template<'a>> {
    let word = whole_word(Predicate::Word, words, t);
    let previous_tag = tag(Predicate::PreviousTag, tags, t);
    let next_tag = tag(Predicate::NextTag, tags, t);
    let mut found = vec![
        [word, None],
        [previous_tag, next_tag],
        [tag(Predicate::SecondPreviousTag, tags, t), previous_tag],
        [next_tag, tag(Predicate::SecondNextTag, tags, t)],
    ];

    let of_neighbours = [
        previous_tag,
        next_tag,
        whole_word(Predicate::PreviousWord, words, t),
        whole_word(Predicate::NextWord, words, t),
        ending(Predicate::NextEnds, 1, words, t),
        ending(Predicate::NextEnds, 2, words, t),
        ending(Predicate::PreviousEnds, 2, words, t),
    ];
    for near in of_neighbours.into_iter().filter(Option::is_some) {
        found.push([near, None]);
        found.push([word, near]);
    }

    let endings = (1..=4).map(|letters| ending(Predicate::Ends, letters, words, t));
    let capital = words[t].has_capital.then_some((Predicate::Capital, ""));
    for own in endings.chain([capital]).filter(Option::is_some) {
        found.push([own, None]);
        found.push([own, next_tag]);
        if !words[t].is_known {
            found.push([Some((Predicate::Unknown, "")), own]);
        }
    }
    found
}

fn tag<'a>(predicate: Predicate, tags: &[&'a str], t: usize) -> Found<'a> {
    Some((predicate, predicate.tag_seen(tags, t)))
}

fn whole_word(predicate: Predicate, words: &[WordFacts], t: usize) -> Found<'_> {
    Some((predicate, &predicate.word_seen(words, t)?.key))
}

/// An ending is never the whole word.
fn ending(predicate: Predicate, letters: usize, words: &[WordFacts], t: usize) -> Found<'_> {
    let key = &predicate.word_seen(words, t)?.key;
    match key.char_indices().nth_back(letters - 1)? {
        (0, _) => None,
        (start, _) => Some((predicate, &key[start..])),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Unknown words in -di are verbs, and a few others are adjectives at random.
    fn planted_trial(rng: &mut fastrand::Rng) -> Trial {
        let mut trial = Trial {
            words: Vec::new(),
            tags: vec!["N".into(); 8],
            gold: Vec::new(),
        };
        for _ in 0..8 {
            let key = format!("{}{}", rng.alphabetic(), ["di", "ga", "ni"][rng.usize(..3)]);
            let is_known = rng.bool();
            let gold = if !is_known && key.ends_with("di") {
                "V"
            } else if rng.u8(..20) == 0 {
                "A"
            } else {
                "N"
            };
            trial.gold.push(gold.into());
            trial.words.push(WordFacts {
                key: key.into(),
                is_known,
                has_capital: false,
            });
        }
        trial
    }

    #[test]
    fn a_planted_pattern_is_found_and_each_rule_gains_what_it_must() {
        let mut rng = fastrand::Rng::with_seed(9);
        let trials: Vec<Trial> = (0..100).map(|_| planted_trial(&mut rng)).collect();
        let rules = learn(
            trials.clone(),
            RuleLimits {
                most_rules: 300,
                least_gain: 2,
            },
        );
        assert_eq!(rules[0].to_string(), "N -> V if unknown and ends di");
        for count in 0..rules.len() {
            let before = accuracy(&corrected(&trials, &rules[..count]));
            let after = accuracy(&corrected(&trials, &rules[..=count]));
            assert!(after.right >= before.right + 2);
        }
    }
}
