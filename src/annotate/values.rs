//! What is said of a word besides its tag. The user, the file and the model can each say it.

use serde::{Deserialize, Serialize};

use crate::TaggedWord;
use crate::corpus::{Cells, Column, Feats, Word};

/// Each is `None` where its source says nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WordValues {
    pub lemma: Option<String>,
    pub cut: Option<Vec<String>>,
    pub subclasses: Option<Vec<String>>,
    pub feats: Option<Feats>,
}

impl WordValues {
    /// `has_feats` says whether the word's sentence uses that column.
    pub(super) fn of_file(word: Word, has_feats: bool) -> Self {
        Self {
            lemma: word.get(Column::Lemma).map(str::to_owned),
            cut: word.cut(),
            subclasses: word.subclasses(),
            feats: (has_feats && word.is_tagged()).then(|| word.feats()),
        }
    }

    pub(super) fn of_model(word: &TaggedWord) -> Self {
        Self {
            lemma: word.lemma.clone(),
            cut: Some(word.cut.clone()),
            subclasses: Some(word.subclasses.iter().map(ToString::to_string).collect()),
            feats: Some(word.feats.clone()),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Its own values, and `other`'s where it has none.
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            lemma: self.lemma.or(other.lemma),
            cut: self.cut.or(other.cut),
            subclasses: self.subclasses.or(other.subclasses),
            feats: self.feats.or(other.feats),
        }
    }

    /// Those of its values that `other` has too, and says otherwise.
    pub(super) fn unlike(self, other: &Self) -> Self {
        Self {
            lemma: unlike(self.lemma, &other.lemma),
            cut: unlike(self.cut, &other.cut),
            subclasses: unlike(self.subclasses, &other.subclasses),
            feats: unlike(self.feats, &other.feats),
        }
    }

    /// Those of its values that `other` says nothing of.
    pub(super) fn unless_in(self, other: &Self) -> Self {
        Self {
            lemma: unless(self.lemma, &other.lemma),
            cut: unless(self.cut, &other.cut),
            subclasses: unless(self.subclasses, &other.subclasses),
            feats: unless(self.feats, &other.feats),
        }
    }

    pub(super) fn write_to(&self, cells: &mut Cells) {
        if let Some(lemma) = &self.lemma {
            cells.set(Column::Lemma, lemma);
        }
        if let Some(cut) = &self.cut {
            cells.set_cut(Some(cut));
        }
        if let Some(subclasses) = &self.subclasses {
            cells.set_subclasses(subclasses);
        }
        if let Some(feats) = &self.feats {
            cells.set(Column::Features, feats.as_str());
        }
    }
}

fn unlike<T: PartialEq>(value: Option<T>, other: &Option<T>) -> Option<T> {
    if other.is_some() && value != *other {
        value
    } else {
        None
    }
}

fn unless<T>(value: Option<T>, other: &Option<T>) -> Option<T> {
    if other.is_none() { value } else { None }
}
