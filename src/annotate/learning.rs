//! A model and what accepted sentences have taught it, in this document and in earlier ones.

use std::collections::BTreeMap;

use crate::Tagger;
use crate::corpus::{Scheme, TagColumns, Tagset};
use crate::tagger::{Lattice, Rule, Taught};

#[derive(Clone, Debug)]
pub struct Learning {
    /// The model's name in the menu.
    pub name: String,
    base: Tagger,
    current: Tagger,
    /// By the document and the passage that each came from.
    lessons: BTreeMap<String, Taught>,
    unsaved: BTreeMap<String, Option<Taught>>,
    /// The user's rules, in place of the model's.
    rules: Option<Vec<Rule>>,
}

impl Learning {
    pub fn new(name: &str, base: Tagger, lessons: BTreeMap<String, Taught>) -> Self {
        Self {
            name: name.to_owned(),
            current: base.taught(lessons.values()),
            base,
            lessons,
            unsaved: BTreeMap::new(),
            rules: None,
        }
    }

    /// What the lessons of the model called `name` are filed under: its tagsets learn together.
    pub fn family(name: &str) -> &str {
        if name == "uz-upos" { "uz" } else { name }
    }

    /// The same lessons on another model of the family.
    pub fn rebased(&self, name: &str, base: Tagger) -> Self {
        Self { unsaved: self.unsaved.clone(), ..Self::new(name, base, self.lessons.clone()) }
    }

    /// A model of the user's own with both tagsets works in the one that a document has.
    pub fn fitted_to(self, columns: TagColumns) -> Self {
        let tagset = columns
            .first_of(Tagset::ALL)
            .and_then(Scheme::tagset)
            .filter(|_| !Tagger::BUILT_IN.contains(&self.name.as_str()));
        let fitted = |tagger: Tagger| tagset.and_then(|tagset| tagger.with_tagset(tagset).ok()).unwrap_or(tagger);
        Self { base: fitted(self.base), current: fitted(self.current), rules: None, ..self }.with_rules(self.rules)
    }

    pub fn rules(&self) -> Option<&[Rule]> {
        self.rules.as_deref()
    }

    /// `None` brings back the model's own.
    pub fn with_rules(self, rules: Option<Vec<Rule>>) -> Self {
        Self { current: self.current.with_rules(rules.as_deref().unwrap_or(self.base.rules())), rules, ..self }
    }

    /// The model before it was taught anything.
    pub fn base(&self) -> &Tagger {
        &self.base
    }

    pub fn tagger(&self) -> &Tagger {
        &self.current
    }

    pub fn lessons(&self) -> &BTreeMap<String, Taught> {
        &self.lessons
    }

    /// The lessons that were learnt or, as `None`, forgotten since the last call.
    pub fn take_unsaved(&mut self) -> BTreeMap<String, Option<Taught>> {
        std::mem::take(&mut self.unsaved)
    }

    /// Hands back what could not be saved.
    pub fn return_unsaved(&mut self, mut lessons: BTreeMap<String, Option<Taught>>) {
        lessons.append(&mut self.unsaved);
        self.unsaved = lessons;
    }

    /// Learns the best path of a lattice of the current model.
    pub(super) fn learn(&mut self, key: String, lattice: &Lattice) {
        if let Some((tagger, taught)) = lattice.teach() {
            self.current = tagger;
            self.lessons.insert(key.clone(), taught.clone());
            self.unsaved.insert(key, Some(taught));
        }
    }

    pub(super) fn forget(&mut self, keys: impl IntoIterator<Item = String>) {
        let known = self.lessons.len();
        for key in keys {
            if self.lessons.remove(&key).is_some() {
                self.unsaved.insert(key, None);
            }
        }
        if self.lessons.len() < known {
            self.current = self.base.taught(self.lessons.values()).with_rules(self.current.rules());
        }
    }
}
