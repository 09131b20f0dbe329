//! One rule, and the words that it changes.

use serde::{Deserialize, Serialize};

use super::condition::{Argument, Condition, WordFacts};

pub const MOST_RULES: usize = 500;
/// Stands for any tag before the arrow.
pub const ANY_TAG: &str = "*";

/// Changes one tag to another wherever all its conditions hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rule {
    pub is_on: bool,
    pub from: String,
    pub to: String,
    pub conditions: Vec<Condition>,
}

impl Rule {
    /// The positions of the words that it would change.
    pub fn hits(&self, words: &[WordFacts], tags: &[&str]) -> Vec<usize> {
        let mut hits = Vec::new();
        for (t, &tag) in tags.iter().enumerate() {
            let would_change = (self.from == tag || self.from == ANY_TAG) && self.to != tag;
            if would_change && self.conditions_hold(words, tags, t) {
                hits.push(t);
            }
        }
        hits
    }

    pub(super) fn conditions_hold(&self, words: &[WordFacts], tags: &[&str], t: usize) -> bool {
        let mut conditions = self.conditions.iter();
        conditions.all(|condition| condition.holds(words, tags, t))
    }

    /// The same rule, with the letters in its conditions as `key` spells them.
    pub fn with_letters_as(&self, key: fn(&str) -> String) -> Self {
        let mut rule = self.clone();
        for condition in &mut rule.conditions {
            if condition.predicate.argument() == Argument::Letters {
                condition.value = key(&condition.value);
            }
        }
        rule
    }

    /// Whether the two differ at most in being on or off.
    pub fn says_the_same_as(&self, other: &Self) -> bool {
        self.from == other.from && self.to == other.to && self.conditions == other.conditions
    }
}
