//! Version 2 of saved work, whose summaries and passages hold more, and which keeps the history.
//! Its other records are as in version 1. Once these types are released, no field may be removed,
//! renamed or given another meaning. A field that has its default value is not written.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::v1::{self, Scheme};
use crate::annotate::{dispute, document, frozen, history, note, passage, summary, values};
use crate::corpus::{Feats, Sentence};

/// A summary of version 1 reads as one of these.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Summary {
    #[serde(flatten)]
    first: v1::Summary,
    origin: Option<String>,
    edits: u32,
    next_step: u32,
    is_binned: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Passage {
    id: u64,
    /// In CoNLL-U.
    sentence: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    corrections: BTreeMap<usize, Correction>,
    #[serde(skip_serializing_if = "is_default")]
    is_accepted: bool,
    #[serde(skip_serializing_if = "is_default")]
    is_recut: bool,
    #[serde(skip_serializing_if = "is_default")]
    accepted_by: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Note>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    disputes: BTreeMap<usize, Dispute>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Correction {
    tags: Vec<(Scheme, String)>,
    is_confirmation: bool,
    #[serde(skip_serializing_if = "is_default")]
    values: WordValues,
    #[serde(skip_serializing_if = "Option::is_none")]
    tag_of_values: Option<(Scheme, String)>,
    #[serde(skip_serializing_if = "is_default")]
    root_gloss: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    by: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frozen: Option<FrozenWord>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct WordValues {
    lemma: Option<String>,
    cut: Option<Vec<String>>,
    subclasses: Option<Vec<String>>,
    /// As in CoNLL-U, but empty for none.
    feats: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct FrozenWord {
    upos: Option<String>,
    national: Option<String>,
    values: WordValues,
    #[serde(skip_serializing_if = "is_default")]
    followed: WordValues,
    root: Option<String>,
    dictionary_form: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    read_as: Option<String>,
    seen: bool,
}

#[derive(Serialize, Deserialize)]
struct Note {
    word: Option<usize>,
    text: String,
    is_question: bool,
    by: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Dispute {
    length: usize,
    /// Each one's name and words.
    sides: Vec<(String, Vec<SideWord>)>,
}

#[derive(Serialize, Deserialize)]
struct SideWord {
    form: String,
    is_glued: bool,
    tags: Vec<(Scheme, String)>,
    values: WordValues,
}

#[derive(Serialize, Deserialize)]
pub struct UndoStep {
    splices: Vec<Splice>,
    /// A passage's ID and a word's position.
    cursor: (u64, usize),
}

#[derive(Serialize, Deserialize)]
struct Splice {
    at: usize,
    before: Vec<Passage>,
    after: Vec<Passage>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn convert_all<A: Into<B>, B>(items: impl IntoIterator<Item = A>) -> Vec<B> {
    items.into_iter().map(Into::into).collect()
}

fn convert_map<A: Into<B>, B>(map: BTreeMap<usize, A>) -> BTreeMap<usize, B> {
    map.into_iter()
        .map(|(word, value)| (word, value.into()))
        .collect()
}

fn convert_scheme<A: Into<B>, B>((scheme, tag): (A, String)) -> (B, String) {
    (scheme.into(), tag)
}

impl From<Summary> for summary::Summary {
    fn from(stored: Summary) -> Self {
        Self {
            origin: stored.origin,
            edits: stored.edits,
            next_step: stored.next_step,
            is_binned: stored.is_binned,
            ..stored.first.into()
        }
    }
}

impl From<summary::Summary> for Summary {
    fn from(live: summary::Summary) -> Self {
        Self {
            origin: live.origin.clone(),
            edits: live.edits,
            next_step: live.next_step,
            is_binned: live.is_binned,
            first: live.into(),
        }
    }
}

impl From<Passage> for Rc<passage::Passage> {
    fn from(stored: Passage) -> Self {
        Self::new(passage::Passage {
            id: stored.id,
            sentence: Sentence::from_block(stored.sentence),
            corrections: convert_map(stored.corrections),
            is_accepted: stored.is_accepted,
            is_recut: stored.is_recut,
            accepted_by: stored.accepted_by,
            notes: convert_all(stored.notes),
            disputes: convert_map(stored.disputes),
        })
    }
}

impl From<&Rc<passage::Passage>> for Passage {
    fn from(live: &Rc<passage::Passage>) -> Self {
        Self {
            id: live.id,
            sentence: live.sentence.block().to_owned(),
            corrections: convert_map(live.corrections.clone()),
            is_accepted: live.is_accepted,
            is_recut: live.is_recut,
            accepted_by: live.accepted_by.clone(),
            notes: convert_all(live.notes.clone()),
            disputes: convert_map(live.disputes.clone()),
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
            by: stored.by,
            frozen: stored.frozen.map(|word| Box::new(word.into())),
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
            by: live.by,
            frozen: live.frozen.map(|word| (*word).into()),
        }
    }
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

impl From<FrozenWord> for frozen::FrozenWord {
    fn from(stored: FrozenWord) -> Self {
        Self {
            upos: stored.upos,
            national: stored.national,
            values: stored.values.into(),
            followed: stored.followed.into(),
            root: stored.root,
            dictionary_form: stored.dictionary_form,
            read_as: stored.read_as,
            seen: stored.seen,
        }
    }
}

impl From<frozen::FrozenWord> for FrozenWord {
    fn from(live: frozen::FrozenWord) -> Self {
        Self {
            upos: live.upos,
            national: live.national,
            values: live.values.into(),
            followed: live.followed.into(),
            root: live.root,
            dictionary_form: live.dictionary_form,
            read_as: live.read_as,
            seen: live.seen,
        }
    }
}

impl From<Note> for note::Note {
    fn from(stored: Note) -> Self {
        Self {
            word: stored.word,
            text: stored.text,
            is_question: stored.is_question,
            by: stored.by,
        }
    }
}

impl From<note::Note> for Note {
    fn from(live: note::Note) -> Self {
        Self {
            word: live.word,
            text: live.text,
            is_question: live.is_question,
            by: live.by,
        }
    }
}

impl From<Dispute> for dispute::Dispute {
    fn from(stored: Dispute) -> Self {
        Self {
            length: stored.length,
            sides: stored
                .sides
                .into_iter()
                .map(|(name, words)| dispute::Side {
                    name,
                    words: convert_all(words),
                })
                .collect(),
        }
    }
}

impl From<dispute::Dispute> for Dispute {
    fn from(live: dispute::Dispute) -> Self {
        Self {
            length: live.length,
            sides: live
                .sides
                .into_iter()
                .map(|side| (side.name, convert_all(side.words)))
                .collect(),
        }
    }
}

impl From<SideWord> for dispute::SideWord {
    fn from(stored: SideWord) -> Self {
        Self {
            form: stored.form,
            is_glued: stored.is_glued,
            tags: stored.tags.into_iter().map(convert_scheme).collect(),
            values: stored.values.into(),
        }
    }
}

impl From<dispute::SideWord> for SideWord {
    fn from(live: dispute::SideWord) -> Self {
        Self {
            form: live.form,
            is_glued: live.is_glued,
            tags: live.tags.into_iter().map(convert_scheme).collect(),
            values: live.values.into(),
        }
    }
}

impl From<UndoStep> for history::UndoStep {
    fn from(stored: UndoStep) -> Self {
        let (passage, word) = stored.cursor;
        let splices = stored.splices.into_iter().map(|splice| history::Splice {
            at: splice.at,
            before: convert_all(splice.before),
            after: convert_all(splice.after),
        });
        Self {
            splices: splices.collect(),
            cursor: document::WordRef { passage, word },
        }
    }
}

impl From<&history::UndoStep> for UndoStep {
    fn from(live: &history::UndoStep) -> Self {
        let splices = live.splices.iter().map(|splice| Splice {
            at: splice.at,
            before: convert_all(&splice.before),
            after: convert_all(&splice.after),
        });
        Self {
            splices: splices.collect(),
            cursor: (live.cursor.passage, live.cursor.word),
        }
    }
}
