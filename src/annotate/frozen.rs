//! What the model said of a word when its sentence was accepted. From then on this stands in for
//! the model, so that no lesson, rule or other model can change accepted work.

use serde::{Deserialize, Serialize};

use super::values::WordValues;
use crate::TaggedWord;
use crate::corpus::{Scheme, TagColumns, Tagset, Word};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct FrozenWord {
    pub upos: Option<String>,
    pub national: Option<String>,
    pub values: WordValues,
    /// What took the place of the file's values when the tag changed.
    pub followed: WordValues,
    pub root: Option<String>,
    pub dictionary_form: Option<String>,
    pub read_as: Option<String>,
    pub seen: bool,
}

impl FrozenWord {
    pub fn of_model(word: &TaggedWord, followed: WordValues) -> Self {
        Self {
            upos: word.upos.map(str::to_owned),
            national: word.national.map(str::to_owned),
            values: WordValues::of_model(word),
            followed,
            root: word.root.clone(),
            dictionary_form: word.dictionary_form.clone(),
            read_as: word.read_as.clone(),
            seen: word.seen,
        }
    }

    /// For a sentence that came accepted. Its file says all that was checked.
    pub fn of_file(word: Word, columns: TagColumns) -> Self {
        Self {
            upos: columns.written(word, Scheme::UPOS).map(str::to_owned),
            national: columns.written(word, Scheme::NATIONAL).map(str::to_owned),
            ..Self::default()
        }
    }

    pub fn tag_in(&self, scheme: Scheme) -> Option<&str> {
        match scheme {
            Scheme::UPOS => self.upos.as_deref(),
            Scheme::NATIONAL => self.national.as_deref(),
            Scheme::Own => None,
        }
    }

    /// Puts it in place of what the model says now.
    pub fn restore(&self, word: &mut TaggedWord) {
        let values = self.values.clone();
        word.upos = self.upos.as_ref().and_then(|tag| Tagset::Upos.find(tag));
        word.national = self
            .national
            .as_ref()
            .and_then(|tag| Tagset::National.find(tag));
        word.lemma = values.lemma;
        word.cut = values.cut.unwrap_or_else(|| vec![word.form.clone()]);
        word.feats = values.feats.unwrap_or_default();
        word.subclasses.clear();
        for subclass in values.subclasses.iter().flatten() {
            word.subclasses
                .extend(Tagset::National.name_of(subclass).map(|name| name.tag));
        }
        word.root.clone_from(&self.root);
        word.dictionary_form.clone_from(&self.dictionary_form);
        word.read_as.clone_from(&self.read_as);
        word.seen = self.seen;
        word.rule = None;
    }
}
