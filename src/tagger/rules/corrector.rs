//! Runs a list of rules over a sentence's tags.

use super::condition::WordFacts;
use super::rule::{ANY_TAG, Rule};
use crate::corpus::TagId;

/// The rules that are on, with their tags looked up among a model's.
#[derive(Clone, Debug)]
pub struct Corrector {
    tag_names: Vec<String>,
    rules: Vec<ActiveRule>,
}

#[derive(Clone, Debug)]
struct ActiveRule {
    /// Its place, from 0, among all the rules.
    number: usize,
    /// `None` for any tag.
    from: Option<TagId>,
    to: TagId,
    rule: Rule,
}

impl Corrector {
    /// `None` if no rule could change a tag.
    pub fn new(rules: &[Rule], tag_names: &[String]) -> Option<Self> {
        let mut active = Vec::new();
        for (number, rule) in rules.iter().enumerate() {
            let from = match rule.from.as_str() {
                ANY_TAG => None,
                name => find_tag(tag_names, name),
            };
            if rule.is_on
                && (from.is_some() || rule.from == ANY_TAG)
                && let Some(to) = find_tag(tag_names, &rule.to)
            {
                active.push(ActiveRule {
                    number,
                    from,
                    to,
                    rule: rule.clone(),
                });
            }
        }
        if active.is_empty() {
            return None;
        }
        Some(Self {
            tag_names: tag_names.to_vec(),
            rules: active,
        })
    }

    /// Changes `tags`, except where `is_fixed` says so. Returns the number of the last rule that
    /// changed each.
    pub fn correct(
        &self,
        words: &[WordFacts],
        tags: &mut [TagId],
        is_fixed: impl Fn(usize) -> bool,
    ) -> Vec<Option<usize>> {
        let mut names: Vec<&str> = tags.iter().map(|&tag| self.name(tag)).collect();
        let mut changed_by = vec![None; tags.len()];
        let mut hits = Vec::new();
        for active in &self.rules {
            for (t, &tag) in tags.iter().enumerate() {
                if active.would_change(tag) && active.rule.conditions_hold(words, &names, t) {
                    hits.push(t);
                }
            }
            for t in hits.drain(..).filter(|&t| !is_fixed(t)) {
                tags[t] = active.to;
                names[t] = self.name(active.to);
                changed_by[t] = Some(active.number);
            }
        }
        changed_by
    }

    fn name(&self, tag: TagId) -> &str {
        &self.tag_names[tag.index()]
    }
}

impl ActiveRule {
    fn would_change(&self, tag: TagId) -> bool {
        tag != self.to && self.from.is_none_or(|from| from == tag)
    }
}

fn find_tag(tag_names: &[String], name: &str) -> Option<TagId> {
    tag_names.iter().position(|tag| tag == name).map(TagId::new)
}
