//! A model with what accepted sentences have taught it, in this document and in earlier ones.

use std::collections::{BTreeMap, HashSet};

use super::document::Document;
use crate::Tagger;
use crate::corpus::{Scheme, TagColumns, Tagset};
use crate::tagger::{Lattice, OnlineUpdate, Rule, apply_updates, learn_sentence};

#[derive(Clone, Debug)]
pub struct AdaptedModel {
    name: String,
    base: Tagger,
    current: Tagger,
    /// By the document and the passage that each came from.
    updates: BTreeMap<String, OnlineUpdate>,
    /// The user's rules, in place of the model's.
    rules: Option<Vec<Rule>>,
    /// Those that were in storage when this tab last looked.
    stored_rules: Option<Vec<Rule>>,
}

impl AdaptedModel {
    pub fn new(name: &str, base: Tagger, updates: BTreeMap<String, OnlineUpdate>) -> Self {
        Self {
            name: name.to_owned(),
            current: apply_updates(&base, updates.values()),
            base,
            updates,
            rules: None,
            stored_rules: None,
        }
    }

    /// What the updates of the model called `name` are filed under: its tagsets learn together.
    pub fn family(name: &str) -> &str {
        if matches!(name, "uz-upos" | "uz-plain") {
            "uz"
        } else {
            name
        }
    }

    /// The name for a copy of the model called `name` that learns apart from it.
    pub fn name_of_copy(name: &str, id: &str) -> String {
        format!("{}~{id}", Self::base_name(name))
    }

    /// The model that the one called `name` is a copy of, or else that one itself.
    pub fn base_name(name: &str) -> &str {
        name.split_once('~').map_or(name, |(base, _)| base)
    }

    /// Whether the model called `name` is one of the site's, or a copy of one.
    pub fn is_built_in(name: &str) -> bool {
        Tagger::BUILT_IN.contains(&Self::base_name(name))
    }

    /// The model's name in the menu.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The model before it was taught anything.
    pub fn base(&self) -> &Tagger {
        &self.base
    }

    pub fn tagger(&self) -> &Tagger {
        &self.current
    }

    pub fn updates(&self) -> &BTreeMap<String, OnlineUpdate> {
        &self.updates
    }

    pub fn rules(&self) -> Option<&[Rule]> {
        self.rules.as_deref()
    }

    /// `None` brings back the model's own.
    pub fn set_rules(&mut self, rules: Option<Vec<Rule>>) {
        self.rules = rules;
        self.apply_rules();
    }

    pub fn stored_rules(&self) -> Option<&[Rule]> {
        self.stored_rules.as_deref()
    }

    pub fn has_unsaved_rules(&self) -> bool {
        !are_the_same(self.rules(), self.stored_rules.as_deref())
    }

    /// Takes in the stored rules. What another tab has added or removed since this one last looked
    /// is added or removed here too, and this tab's own changes stay.
    pub fn take_stored_rules(&mut self, stored: Option<Vec<Rule>>) {
        if !self.has_unsaved_rules() {
            self.set_rules(stored.clone());
        } else if !are_the_same(stored.as_deref(), self.stored_rules.as_deref()) {
            let own = self.base.rules();
            let before = self.stored_rules.as_deref().unwrap_or(own);
            let theirs = stored.as_deref().unwrap_or(own);
            let mut merged = self.rules().unwrap_or(own).to_vec();
            merged.retain(|rule| has_rule(theirs, rule) || !has_rule(before, rule));
            for rule in theirs {
                if !has_rule(before, rule) && !has_rule(&merged, rule) {
                    merged.push(rule.clone());
                }
            }
            self.set_rules(Some(merged));
        }
        self.stored_rules = stored;
    }

    /// Says what storage holds, after this tab has written it or found it emptied.
    pub fn note_stored_rules(&mut self, stored: Option<Vec<Rule>>) {
        self.stored_rules = stored;
    }

    pub fn set_updates(&mut self, updates: BTreeMap<String, OnlineUpdate>) {
        self.updates = updates;
        self.relearn();
    }

    /// The tagger as it would be had it learnt none of a document's sentences, there or elsewhere.
    pub fn tagger_without(&self, document: &Document, prefix: &str) -> Tagger {
        let sentences: HashSet<String> = document
            .passages
            .iter()
            .map(|passage| passage.sentence.forms().concat())
            .collect();
        let mut updates = self.updates.clone();
        updates.retain(|key, update| {
            !key.starts_with(prefix) && !sentences.contains(&update.words.concat())
        });
        let mut other = self.clone();
        other.set_updates(updates);
        other.current
    }

    /// A model of the user's own that has both tagsets works in the one that a document has.
    pub fn fit_to(&mut self, columns: TagColumns) {
        if !Self::is_built_in(&self.name)
            && let Some(Scheme::Known(tagset)) = columns.first_of(Tagset::ALL)
            && let Ok(base) = self.base.with_tagset(tagset)
            && let Ok(current) = self.current.with_tagset(tagset)
        {
            self.base = base;
            self.current = current;
            self.apply_rules();
        }
    }

    pub(super) fn fit_to_typing(&mut self, document: &Document) {
        self.base = document.fit(&self.base);
        self.current = self.current.with_typing_habits(self.base.typing_habits());
    }

    /// Learns the final tags of a lattice of the current model, and says whether it could.
    pub(super) fn learn(&mut self, key: &str, lattice: &Lattice) -> bool {
        let Some((tagger, update)) = learn_sentence(&self.current, lattice) else {
            return false;
        };
        self.current = tagger;
        self.updates.insert(key.to_owned(), update);
        true
    }

    /// Returns those of the keys that it had an update for.
    pub(super) fn forget(&mut self, mut keys: Vec<String>) -> Vec<String> {
        keys.retain(|key| self.updates.remove(key).is_some());
        if !keys.is_empty() {
            self.relearn();
        }
        keys
    }

    fn relearn(&mut self) {
        self.current = apply_updates(&self.base, self.updates.values());
        self.apply_rules();
    }

    fn apply_rules(&mut self) {
        self.current = self
            .current
            .with_rules(self.rules().unwrap_or(self.base.rules()));
    }
}

/// Rules are compared as they are stored, which is as text.
pub fn are_the_same(one: Option<&[Rule]>, other: Option<&[Rule]>) -> bool {
    one.map(lines_of) == other.map(lines_of)
}

fn lines_of(rules: &[Rule]) -> Vec<String> {
    rules.iter().map(Rule::to_string).collect()
}

fn has_rule(rules: &[Rule], rule: &Rule) -> bool {
    let line = rule.to_string();
    rules.iter().any(|known| known.to_string() == line)
}
