//! A model with what accepted sentences have taught it, in this document and in earlier ones.

use std::collections::BTreeMap;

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
}

impl AdaptedModel {
    pub fn new(name: &str, base: Tagger, updates: BTreeMap<String, OnlineUpdate>) -> Self {
        Self {
            name: name.to_owned(),
            current: apply_updates(&base, updates.values()),
            base,
            updates,
            rules: None,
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

    /// A model of the user's own that has both tagsets works in the one that a document has.
    pub fn fit_to(&mut self, columns: TagColumns) {
        if !Tagger::BUILT_IN.contains(&self.name.as_str())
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
            self.current = apply_updates(&self.base, self.updates.values());
            self.apply_rules();
        }
        keys
    }

    fn apply_rules(&mut self) {
        self.current = self
            .current
            .with_rules(self.rules().unwrap_or(self.base.rules()));
    }
}
