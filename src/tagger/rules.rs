//! Rules that correct the HMM's tags, after Brill. They run in order, each on the tags that the
//! earlier ones left, and each on all the words of a sentence at once.

mod learning;
mod notation;

pub use learning::{compare, learn_rules};
use serde::{Deserialize, Serialize};

use super::{Lattice, Tagger};
use crate::hmm::State;
use crate::text::{Casing, casings, standard_spelling};

pub const MOST_RULES: usize = 500;
/// Stands for any tag before the arrow.
pub const ANY_TAG: &str = "*";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Rule {
    pub is_on: bool,
    pub from: String,
    pub to: String,
    /// All must hold.
    pub conditions: Vec<(Test, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Test {
    Unknown,
    Known,
    Capital,
    Word,
    Ends,
    Begins,
    PreviousTag,
    NextTag,
    SecondPreviousTag,
    SecondNextTag,
    PreviousWord,
    NextWord,
    PreviousEnds,
    NextEnds,
}

/// What a test compares with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Nothing,
    Letters,
    Tag,
}

/// What rules can see of a word, apart from its tag.
#[derive(Clone, Debug)]
pub(super) struct Facts {
    pub key: String,
    pub is_known: bool,
    pub has_capital: bool,
}

impl Test {
    #[rustfmt::skip]
    pub const ALL: [(Self, &str); 14] = [
        (Self::Unknown, "unknown"), (Self::Known, "known"), (Self::Capital, "capital"), (Self::Word, "word"),
        (Self::Ends, "ends"), (Self::Begins, "begins"), (Self::PreviousTag, "previous-tag"), (Self::NextTag, "next-tag"),
        (Self::SecondPreviousTag, "second-previous-tag"), (Self::SecondNextTag, "second-next-tag"),
        (Self::PreviousWord, "previous-word"), (Self::NextWord, "next-word"), (Self::PreviousEnds, "previous-ends"),
        (Self::NextEnds, "next-ends"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn argument(self) -> Argument {
        match self {
            Self::Unknown | Self::Known | Self::Capital => Argument::Nothing,
            Self::PreviousTag | Self::NextTag | Self::SecondPreviousTag | Self::SecondNextTag => Argument::Tag,
            _ => Argument::Letters,
        }
    }

    /// Which word it looks at, counted from the one in hand.
    fn offset(self) -> isize {
        match self {
            Self::SecondPreviousTag => -2,
            Self::PreviousTag | Self::PreviousWord | Self::PreviousEnds => -1,
            Self::NextTag | Self::NextWord | Self::NextEnds => 1,
            Self::SecondNextTag => 2,
            _ => 0,
        }
    }

    /// The tag that it looks at; past the sentence's ends, `<S>` or `<E>`.
    fn tag_seen<'a>(self, tags: &[&'a str], t: usize) -> &'a str {
        t.checked_add_signed(self.offset()).map_or("<S>", |at| tags.get(at).copied().unwrap_or("<E>"))
    }

    fn holds(self, value: &str, words: &[Facts], tags: &[&str], t: usize) -> bool {
        if self.argument() == Argument::Tag {
            return self.tag_seen(tags, t) == value;
        }
        t.checked_add_signed(self.offset()).and_then(|at| words.get(at)).is_some_and(|word| match self {
            Self::Unknown => !word.is_known,
            Self::Known => word.is_known,
            Self::Capital => word.has_capital,
            Self::Ends | Self::PreviousEnds | Self::NextEnds => word.key.ends_with(value),
            Self::Begins => word.key.starts_with(value),
            _ => word.key == value,
        })
    }
}

impl Rule {
    /// The words of a sentence that it would change.
    fn hits(&self, words: &[Facts], tags: &[&str]) -> Vec<usize> {
        let is_hit = |&t: &usize| {
            (self.from == tags[t] || self.from == ANY_TAG)
                && self.to != tags[t]
                && self.conditions.iter().all(|(test, value)| test.holds(value, words, tags, t))
        };
        (0..words.len()).filter(is_hit).collect()
    }

    /// The same rule with a tagger's spellings of its tags and words, or why it cannot be that tagger's.
    pub fn fitted_to(&self, tagger: &Tagger) -> Result<Self, String> {
        let tag = |tag: &str, others: &[&str]| match tagger.state_of(tag) {
            Some(state) => Ok(tagger.tags()[state].clone()),
            None if others.contains(&tag.to_uppercase().as_str()) => Ok(tag.to_uppercase()),
            None => Err(format!("the model has no tag {tag:?}; its tags are {}", tagger.tags().join(" "))),
        };
        let condition = |(test, value): &(Test, String)| match test.argument() {
            Argument::Nothing => Ok((*test, String::new())),
            Argument::Tag => Ok((*test, tag(value, &["<S>", "<E>"])?)),
            Argument::Letters => {
                // People write a suffix as -di.
                let bare = Some(value.trim().trim_matches('-')).filter(|bare| !bare.is_empty()).unwrap_or(value.trim());
                Some((*test, tagger.key(bare)))
                    .filter(|(_, key)| !key.is_empty())
                    .ok_or(format!("{} needs some letters after it", test.name()))
            }
        };
        let conditions = self.conditions.iter().map(condition).collect::<Result<_, String>>()?;
        Ok(Self { is_on: self.is_on, from: tag(&self.from, &[ANY_TAG])?, to: tag(&self.to, &[])?, conditions })
    }

    /// A condition's value as people spell it.
    pub fn shown(value: &str, tagger: &Tagger) -> String {
        if tagger.analyser().is_some() { standard_spelling(value) } else { value.to_owned() }
    }
}

#[doc(hidden)]
impl Tagger {
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Those that are not this tagger's are left out.
    pub fn with_rules(&self, rules: &[Rule]) -> Self {
        let rules = rules.iter().take(MOST_RULES).filter_map(|rule| rule.fitted_to(self).ok()).collect();
        Self { rules, ..self.clone() }
    }
}

impl Lattice {
    pub(super) fn facts(&self) -> Vec<Facts> {
        let casings = casings(&self.words.iter().map(String::as_str).collect::<Vec<_>>());
        let facts = |(t, word): (usize, &String)| Facts {
            key: self.observations.get(t).map_or_else(|| self.tagger.key(word), |word| word.key.clone()),
            is_known: self.is_seen(t),
            has_capital: matches!(casings[t], Casing::Capital | Casing::Acronym),
        };
        self.words.iter().enumerate().map(facts).collect()
    }

    /// Each word's tag after the rules, and the last rule that changed it. Pinned words are left alone.
    pub(super) fn apply_rules(&self) -> Vec<(State, Option<usize>)> {
        let mut outcome: Vec<(State, Option<usize>)> = self.best_states().iter().map(|&state| (state, None)).collect();
        let mut rules = self.tagger.rules.iter().enumerate().filter(|(_, rule)| rule.is_on).peekable();
        if rules.peek().is_none() || outcome.is_empty() {
            return outcome;
        }
        let (words, names) = (self.facts(), self.tagger.tags());
        let mut tags: Vec<&str> = outcome.iter().map(|&(state, _)| names[state].as_str()).collect();
        let is_free = |&t: &usize| {
            self.pin(t).is_none() && self.tagger.model().is_none_or(|model| !model.unruled.contains(&words[t].key))
        };
        for (number, rule) in rules {
            for t in rule.hits(&words, &tags).into_iter().filter(is_free) {
                let Some(state) = self.tagger.state_of(&rule.to) else { continue };
                (tags[t], outcome[t]) =
                    (&names[state], (state, Some(number).filter(|_| state != self.best_states()[t])));
            }
        }
        outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tagged(rules: &str, sentence: &str) -> Vec<(String, Option<String>)> {
        let tagger = Tagger::built_in("uz").unwrap();
        let tagger = tagger.with_rules(&tagger.read_rules(rules).unwrap());
        tagger
            .tag(&sentence.split(' ').collect::<Vec<_>>())
            .unwrap()
            .into_iter()
            .map(|word| (word.tag, word.rule))
            .collect()
    }

    #[test]
    fn rules_run_in_order_and_each_word_names_the_last_that_changed_it() {
        let rules = "n -> im if unknown and ends -ДИ\nIM -> UH if next-tag <e>\noff * -> C\nP -> JJ if previous-tag P";
        let words = tagged(rules, "Biz Mirmahmudi");
        assert_eq!(words, [("P".into(), None), ("UH".into(), Some("IM -> UH if next-tag <E>".into()))]);
    }

    #[test]
    fn a_rule_sees_the_tags_from_before_it_ran() {
        let tags: Vec<String> =
            tagged("P -> JJ if previous-tag P", "men sen biz").into_iter().map(|word| word.0).collect();
        assert_eq!(tags, ["P", "JJ", "JJ"]);
    }
}
