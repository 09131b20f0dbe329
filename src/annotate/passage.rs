//! A sentence of a document, with the user's corrections.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::dispute::Dispute;
use super::frozen::FrozenWord;
use super::note::Note;
use super::values::WordValues;
use crate::TaggedWord;
use crate::corpus::{Provenance, Scheme, Sentence, TagColumns, TagId, Tagset, Word, agree};
use crate::tagger::Model;

/// Rises through a document, with room between for the sentences that a split makes.
pub type PassageId = u64;

/// The comments by which CoNLL-U says that a sentence was accepted, and by whom.
pub(super) const CHECKED: &str = "checked";
pub(super) const ANNOTATOR: &str = "annotator";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Passage {
    pub id: PassageId,
    pub sentence: Sentence,
    /// By the word's position. None of them is empty.
    pub(super) corrections: BTreeMap<usize, Correction>,
    pub is_accepted: bool,
    /// Whether words were split or joined, which leaves gaps in what the file says of them.
    pub(super) is_recut: bool,
    pub accepted_by: Option<String>,
    /// At most one for each word, and one for the sentence.
    pub notes: Vec<Note>,
    /// By the position of the first word of each.
    pub disputes: BTreeMap<usize, Dispute>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Correction {
    /// At most one in each scheme, all in agreement.
    pub tags: Vec<(Scheme, String)>,
    /// The tag is the model's, and the user accepted its sentence.
    pub is_confirmation: bool,
    pub values: WordValues,
    /// The tag that the word had when the user last gave or confirmed one of those.
    pub tag_of_values: Option<(Scheme, String)>,
    pub root_gloss: Option<String>,
    /// Who gave the tag.
    pub by: Option<String>,
    /// Only in an accepted sentence.
    pub frozen: Option<Box<FrozenWord>>,
}

/// A tag that the model may not overrule.
pub(super) struct GivenTag<'a> {
    pub name: &'a str,
    pub provenance: Provenance,
    /// The model's tags that it allows: none if the model lacks it, and several if it is coarser.
    pub allowed: Vec<TagId>,
}

/// A tag as the user or the file wrote it.
struct WrittenTag<'a> {
    name: &'a str,
    scheme: Scheme,
    provenance: Provenance,
}

impl Passage {
    pub fn new(id: PassageId, sentence: Sentence) -> Self {
        Self {
            id,
            sentence,
            ..Self::default()
        }
    }

    pub fn len(&self) -> usize {
        self.sentence.words().count()
    }

    pub fn is_empty(&self) -> bool {
        !self.sentence.has_words()
    }

    /// Whether the user chose this word's tag, rather than just accepting it.
    pub fn is_pinned(&self, position: usize) -> bool {
        self.corrections
            .get(&position)
            .is_some_and(|own| !own.tags.is_empty() && !own.is_confirmation)
    }

    pub fn is_corrected(&self, position: usize) -> bool {
        self.corrections.contains_key(&position)
    }

    /// The name of whoever gave or accepted a word's tag.
    pub fn tagged_by(&self, position: usize) -> Option<&str> {
        self.corrections.get(&position)?.by.as_deref()
    }

    pub fn note(&self, word: Option<usize>) -> Option<&Note> {
        self.notes.iter().find(|note| note.word == word)
    }

    /// The dispute that covers a word, and the position at which it starts.
    pub fn dispute_at(&self, position: usize) -> Option<(usize, &Dispute)> {
        let (&start, dispute) = self.disputes.range(..=position).next_back()?;
        (position - start < dispute.length).then_some((start, dispute))
    }

    /// Whether a word is in dispute, and the user has yet to give it a tag.
    pub fn is_undecided(&self, position: usize) -> bool {
        self.dispute_at(position).is_some() && !self.has_users_tag(position)
    }

    pub(super) fn has_users_tag(&self, position: usize) -> bool {
        self.corrections
            .get(&position)
            .is_some_and(|own| !own.tags.is_empty())
    }

    pub(super) fn is_checked_in_file(&self) -> bool {
        self.sentence.comment(CHECKED) == Some("yes")
    }

    /// For each word, what stands in for the model.
    pub(super) fn frozen_words(&self, columns: TagColumns) -> Vec<Option<Cow<'_, FrozenWord>>> {
        let came_accepted = self.is_accepted && self.is_checked_in_file();
        let mut words = Vec::new();
        for (t, word) in self.sentence.words().enumerate() {
            words.push(match self.frozen(t) {
                Some(frozen) => Some(Cow::Borrowed(frozen)),
                None if came_accepted && !self.has_users_tag(t) => {
                    Some(Cow::Owned(FrozenWord::of_file(word, columns)))
                }
                None => None,
            });
        }
        words
    }

    /// Whether it is accepted, and some of its words still depend on the model.
    pub(super) fn needs_freezing(&self) -> bool {
        self.is_accepted && self.frozen_words(TagColumns::default()).contains(&None)
    }

    pub(super) fn frozen(&self, position: usize) -> Option<&FrozenWord> {
        self.corrections.get(&position)?.frozen.as_deref()
    }

    /// Takes the acceptance back. The tags that were accepted stay.
    pub(super) fn thaw(&mut self) {
        self.is_accepted = false;
        self.accepted_by = None;
        for position in 0..self.len() {
            self.correct(position, |own| own.frozen = None);
        }
    }

    pub(super) fn correct(&mut self, position: usize, change: impl FnOnce(&mut Correction)) {
        let correction = self.corrections.entry(position).or_default();
        change(correction);
        if correction.values.is_empty() {
            correction.tag_of_values = None;
        }
        if correction.tags.is_empty() {
            correction.by = None;
        }
        if *correction == Correction::default() {
            self.corrections.remove(&position);
        }
    }

    /// Each word's tag from the user or else from the file, as `model` sees it.
    pub(super) fn given_tags<'a>(
        &'a self,
        columns: TagColumns,
        model: &Model,
    ) -> Vec<Option<GivenTag<'a>>> {
        let forms = self.sentence.forms();
        let mut given = Vec::new();
        for (written, form) in self.written_tags(columns, model).into_iter().zip(forms) {
            given.push(written.map(|written| GivenTag {
                name: written.name,
                provenance: written.provenance,
                allowed: model.tags_meant_by(written.name, written.scheme, form),
            }));
        }
        given
    }

    /// Whether every word has a tag from the user or the file.
    pub(super) fn is_fully_tagged(&self, columns: TagColumns, model: &Model) -> bool {
        self.written_tags(columns, model)
            .iter()
            .all(Option::is_some)
    }

    fn written_tags(&self, columns: TagColumns, model: &Model) -> Vec<Option<WrittenTag<'_>>> {
        // Another scheme's tags count only where the file has none in the model's own.
        let file_scheme = match columns.column(model.scheme()) {
            Some(_) => Some(model.scheme()),
            None => columns.first_of(Tagset::ALL),
        };
        let mut written = Vec::new();
        for (position, word) in self.sentence.words().enumerate() {
            let from_user = self.users_tag(position, model);
            let mut tag = from_user.or_else(|| files_tag(word, columns, file_scheme?));
            if let Some(tag) = &mut tag
                && tag.scheme != model.scheme()
                && let Some(name) = self
                    .frozen(position)
                    .and_then(|word| word.tag_in(model.scheme()))
            {
                tag.name = name;
                tag.scheme = model.scheme();
            }
            written.push(tag);
        }
        written
    }

    /// The same passage with another `sentence`, where `moved` says what became of each word.
    pub(super) fn reshaped(
        &self,
        sentence: Sentence,
        moved: impl Fn(usize) -> Option<usize>,
    ) -> Self {
        let before = self.sentence.forms();
        let after = sentence.forms();
        let mut corrections = BTreeMap::new();
        // Going backwards, the first of two joined words has the last say.
        for (&from, correction) in self.corrections.iter().rev() {
            if let Some(to) = moved(from) {
                let mut correction = correction.clone();
                if before.get(from) != after.get(to) {
                    correction.values.lemma = None;
                    correction.values.cut = None;
                    correction.values.feats = None;
                }
                corrections.insert(to, correction);
            }
        }
        let sentence = if self.is_checked_in_file() {
            sentence
                .with_comment(CHECKED, None)
                .with_comment(ANNOTATOR, None)
        } else {
            sentence
        };
        let mut reshaped = Self {
            corrections,
            is_recut: self.is_recut,
            ..Self::new(self.id, sentence)
        };
        for (&from, dispute) in &self.disputes {
            if let Some(to) = moved(from) {
                reshaped.disputes.insert(to, dispute.clone());
            }
        }
        for note in &self.notes {
            let word = note.word.and_then(&moved);
            if word.is_some() || (note.word.is_none() && moved(0).is_some()) {
                reshaped.add_note(Note {
                    word,
                    ..note.clone()
                });
            }
        }
        reshaped.thaw();
        reshaped
    }

    /// A note that meets another in the same place is joined to it.
    pub(super) fn add_note(&mut self, note: Note) {
        match self.notes.iter_mut().find(|known| known.word == note.word) {
            Some(known) => {
                known.text = format!("{} {}", known.text, note.text).trim().to_owned();
                known.is_question |= note.is_question;
            }
            None => self.notes.push(note),
        }
        self.notes.sort_by_key(|note| note.word);
    }

    fn users_tag(&self, position: usize, model: &Model) -> Option<WrittenTag<'_>> {
        let tags = &self.corrections.get(&position)?.tags;
        let in_models_scheme = tags.iter().find(|(scheme, _)| *scheme == model.scheme());
        let (scheme, name) = in_models_scheme.or(tags.last())?;
        Some(WrittenTag {
            name,
            scheme: *scheme,
            provenance: Provenance::User,
        })
    }
}

fn files_tag(word: Word<'_>, columns: TagColumns, scheme: Scheme) -> Option<WrittenTag<'_>> {
    Some(WrittenTag {
        name: columns.tag(word, scheme)?,
        scheme,
        provenance: Provenance::File,
    })
}

impl Correction {
    pub fn tag_in(&self, scheme: Scheme) -> Option<&str> {
        let (_, tag) = self.tags.iter().find(|(of, _)| *of == scheme)?;
        Some(tag)
    }

    /// The universal tag that its subclasses call for.
    pub fn upos_of_subclasses(&self) -> Option<&'static str> {
        let mut subclasses = self.values.subclasses.iter().flatten();
        subclasses.find_map(|subclass| Tagset::upos_of_subclass(subclass))
    }

    /// Whether its values were given under another tag than the word has `now`.
    pub fn is_outdated(&self, now: &TaggedWord) -> bool {
        match &self.tag_of_values {
            Some((Scheme::UPOS, then)) => now.upos.is_some_and(|upos| upos != then),
            Some((Scheme::NATIONAL, then)) => now.national.is_some_and(|national| national != then),
            Some((Scheme::Own, then)) => now.upos.or(now.national).is_none() && now.tag != *then,
            None => false,
        }
    }

    /// Drops the subclasses, and the tag in the other scheme, that no longer fit.
    pub fn set_tag(&mut self, scheme: Scheme, tag: &str) {
        if let Some(subclasses) = &mut self.values.subclasses {
            let class = scheme
                .tagset()
                .and_then(|tagset| tagset.national_class(tag))
                .unwrap_or_default();
            subclasses.retain(|subclass| {
                let upos = Tagset::upos_of_subclass(subclass);
                let is_contrary = scheme == Scheme::UPOS && upos.is_some_and(|upos| upos != tag);
                !is_contrary && Tagset::subclasses(class).any(|name| name.tag == subclass)
            });
        }
        self.tags.retain(|(other, written)| match (*other, scheme) {
            (Scheme::NATIONAL, Scheme::UPOS) => agree(written, tag),
            (Scheme::UPOS, Scheme::NATIONAL) => agree(tag, written),
            _ => false,
        });
        self.tags.push((scheme, tag.to_owned()));
        self.is_confirmation = false;
        self.frozen = None;
    }
}
