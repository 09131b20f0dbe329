//! Version 2 of saved work, whose corrections hold more. Its other records are as in version 1.
//! Once these types are released, no field may be removed, renamed or given another meaning.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::v1::Scheme;
use crate::annotate::{passage, values};
use crate::corpus::{Feats, Sentence};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Passage {
    id: u64,
    /// In CoNLL-U.
    sentence: String,
    corrections: BTreeMap<usize, Correction>,
    is_accepted: bool,
    is_recut: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Correction {
    tags: Vec<(Scheme, String)>,
    is_confirmation: bool,
    values: WordValues,
    tag_of_values: Option<(Scheme, String)>,
    root_gloss: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct WordValues {
    lemma: Option<String>,
    cut: Option<Vec<String>>,
    subclasses: Option<Vec<String>>,
    /// As in CoNLL-U, but empty for none.
    feats: Option<String>,
}

impl From<Passage> for Rc<passage::Passage> {
    fn from(stored: Passage) -> Self {
        let mut live = passage::Passage::new(stored.id, Sentence::from_block(stored.sentence));
        for (word, correction) in stored.corrections {
            live.corrections.insert(word, correction.into());
        }
        live.is_accepted = stored.is_accepted;
        live.is_recut = stored.is_recut;
        Self::new(live)
    }
}

impl From<&Rc<passage::Passage>> for Passage {
    fn from(live: &Rc<passage::Passage>) -> Self {
        let corrections = live.corrections.iter();
        Self {
            id: live.id,
            sentence: live.sentence.block().to_owned(),
            corrections: corrections
                .map(|(&word, own)| (word, own.clone().into()))
                .collect(),
            is_accepted: live.is_accepted,
            is_recut: live.is_recut,
        }
    }
}

impl From<Correction> for passage::Correction {
    fn from(stored: Correction) -> Self {
        Self {
            tags: stored.tags.into_iter().map(convert_scheme).collect(),
            is_confirmation: stored.is_confirmation,
            values: stored.values.into(),
            tag_of_values: stored.tag_of_values.map(convert_scheme),
            root_gloss: stored.root_gloss,
        }
    }
}

impl From<passage::Correction> for Correction {
    fn from(live: passage::Correction) -> Self {
        Self {
            tags: live.tags.into_iter().map(convert_scheme).collect(),
            is_confirmation: live.is_confirmation,
            values: live.values.into(),
            tag_of_values: live.tag_of_values.map(convert_scheme),
            root_gloss: live.root_gloss,
        }
    }
}

fn convert_scheme<A: Into<B>, B>((scheme, tag): (A, String)) -> (B, String) {
    (scheme.into(), tag)
}

impl From<WordValues> for values::WordValues {
    fn from(stored: WordValues) -> Self {
        Self {
            lemma: stored.lemma,
            cut: stored.cut,
            subclasses: stored.subclasses,
            feats: stored.feats.as_deref().map(Feats::parse),
        }
    }
}

impl From<values::WordValues> for WordValues {
    fn from(live: values::WordValues) -> Self {
        Self {
            lemma: live.lemma,
            cut: live.cut,
            subclasses: live.subclasses,
            feats: live.feats.as_ref().map(Feats::to_string),
        }
    }
}
