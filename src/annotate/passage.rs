//! A sentence of a document, with the user's corrections. Saved work holds these, so a released
//! field keeps its name and its meaning, and a new one needs a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::Tagger;
use crate::corpus::{Provenance, Scheme, Sentence, TagColumns, Tagset, Word, agree};
use crate::hmm::State;

/// Rises through a document, with room between for the sentences that a split makes.
pub type PassageId = u64;

const NATIONAL: Scheme = Scheme::Known(Tagset::National);
const UPOS: Scheme = Scheme::Known(Tagset::Upos);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Passage {
    pub id: PassageId,
    pub sentence: Sentence,
    /// By the word's position.
    pub(super) corrections: BTreeMap<usize, Correction>,
    pub is_accepted: bool,
    /// Whether a word was split, which leaves a part that the file has no tag for.
    pub(super) is_recut: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Correction {
    /// At most one in each scheme, all in agreement.
    pub tags: Vec<(Scheme, String)>,
    /// The tag is the model's, and the user accepted its sentence.
    pub is_confirmation: bool,
    pub lemma: Option<String>,
    pub cut: Option<Vec<String>>,
    pub subclasses: Option<Vec<String>>,
}

/// A tag that the model may not overrule.
pub(super) struct Given<'a> {
    pub tag: &'a str,
    pub source: Provenance,
    /// The model's tags that it allows: none if it is foreign to the model, several if it is coarser.
    pub states: Vec<State>,
}

impl Passage {
    pub fn len(&self) -> usize {
        self.sentence.words().count()
    }

    pub fn is_empty(&self) -> bool {
        self.sentence.words().next().is_none()
    }

    /// Whether the user chose this word's tag, rather than just accepting it.
    pub fn is_pinned(&self, position: usize) -> bool {
        self.corrections.get(&position).is_some_and(|own| !own.tags.is_empty() && !own.is_confirmation)
    }

    pub(super) fn correct(&mut self, position: usize, change: impl FnOnce(&mut Correction)) {
        change(self.corrections.entry(position).or_default());
        self.corrections.retain(|_, correction| *correction != Correction::default());
    }

    /// Each word's tag from the user or else from the file, as `tagger` sees it.
    pub(super) fn given<'a>(&'a self, columns: TagColumns, tagger: &Tagger) -> Vec<Option<Given<'a>>> {
        let scheme = tagger.scheme();
        // Another scheme's tags count only where there are none in the tagger's own.
        let in_file = match columns.column(scheme) {
            Some(_) => Some(scheme),
            None => columns.first_of(Tagset::ALL),
        };
        let given = |(position, word): (usize, Word<'a>)| {
            let own = self.corrections.get(&position).map_or(&[][..], |correction| &correction.tags);
            let own = own.iter().find(|tag| tag.0 == scheme).or(own.last());
            let from_file = || in_file.and_then(|scheme| Some((scheme, columns.tag(word, scheme)?, Provenance::File)));
            let (written_in, tag, source) =
                own.map(|(scheme, tag)| (*scheme, tag.as_str(), Provenance::User)).or_else(from_file)?;
            let states = match (written_in, scheme) {
                (UPOS, NATIONAL) => {
                    Tagset::Upos.national_class(tag).and_then(|class| tagger.state_of(class)).into_iter().collect()
                }
                (NATIONAL, UPOS) => {
                    tagger.chain().states().filter(|&state| agree(tag, &tagger.tags()[state])).collect()
                }
                _ => tagger.state_of(tag).into_iter().collect(),
            };
            Some(Given { tag, source, states })
        };
        self.sentence.words().enumerate().map(given).collect()
    }

    /// The same passage with another `sentence`, where `moved` says what became of each word.
    pub(super) fn reshaped(&self, sentence: Sentence, moved: impl Fn(usize) -> Option<usize>) -> Self {
        let (before, after) = (self.sentence.forms(), sentence.forms());
        let mut corrections = BTreeMap::new();
        // Going backwards, the first of two joined words has the last say.
        for (&from, correction) in self.corrections.iter().rev() {
            if let Some(to) = moved(from) {
                let cut = correction.cut.clone().filter(|_| before.get(from) == after.get(to));
                corrections.insert(to, Correction { cut, ..correction.clone() });
            }
        }
        Self { id: self.id, sentence, corrections, is_accepted: false, is_recut: self.is_recut }
    }
}

impl Correction {
    pub fn set_tag(&mut self, scheme: Scheme, tag: &str) {
        let class = |scheme: Scheme, tag: &str| scheme.tagset().and_then(|tagset| tagset.national_class(tag));
        if let Some(subclasses) = &mut self.subclasses {
            let fitting: Vec<_> = Tagset::subclasses(class(scheme, tag).unwrap_or_default()).collect();
            subclasses.retain(|subclass| fitting.iter().any(|name| name.tag == subclass));
        }
        self.tags.retain(|(other, written)| match (*other, scheme) {
            (NATIONAL, UPOS) => agree(written, tag),
            (UPOS, NATIONAL) => agree(tag, written),
            _ => false,
        });
        self.tags.push((scheme, tag.to_owned()));
        self.is_confirmation = false;
    }
}
