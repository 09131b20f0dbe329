//! The edits. Each is one step of the history.

use std::rc::Rc;

use super::{Bench, Motion};
use crate::annotate::history::{Splice, Step};
use crate::annotate::saved::chunk_of;
use crate::annotate::{Document, Passage, Spot};
use crate::corpus::{Provenance, ReshapeError};
use crate::hmm::State;
use crate::text::uzbek_key;

/// A correction of one word. An empty lemma or cut withdraws the user's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Tag(State),
    Lemma(String),
    /// The word with `+`, `·` or spaces between its parts.
    Cut(String),
    Subclasses(Vec<String>),
}

/// Why an edit was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    Shape(ReshapeError),
    /// The parts do not spell the word.
    Misspelt,
    TooLong,
}

impl From<ReshapeError> for Objection {
    fn from(refusal: ReshapeError) -> Self {
        Self::Shape(refusal)
    }
}

impl Bench {
    pub(super) fn change(&mut self, spots: &[Spot], change: &Change) -> Result<(), Objection> {
        let mut spots = spots.to_vec();
        spots.sort_unstable();
        let mut splices = Vec::new();
        for spots in spots.chunk_by(|a, b| a.passage == b.passage) {
            let Some(before) = self.document.get(spots[0].passage) else { continue };
            let (mut after, forms) = (Passage::clone(before), before.sentence.forms());
            for spot in spots.iter().filter(|spot| spot.word < forms.len()) {
                let cut = if let Change::Cut(typed) = change { parts(forms[spot.word], typed)? } else { None };
                after.correct(spot.word, |own| match change {
                    Change::Tag(state) => self
                        .tagger()
                        .tags()
                        .get(*state)
                        .into_iter()
                        .for_each(|tag| own.set_tag(self.tagger().scheme(), tag)),
                    Change::Lemma(lemma) => {
                        own.lemma = Some(lemma.trim().replace(char::is_control, " ")).filter(|lemma| !lemma.is_empty())
                    }
                    Change::Cut(_) => own.cut = cut,
                    Change::Subclasses(subclasses) => own.subclasses = Some(subclasses.clone()),
                });
            }
            splices.push(self.splice(self.document.position(before.id), 1, [after]));
        }
        self.commit(splices);
        Ok(())
    }

    pub(super) fn toggle_pin(&mut self, word: usize, state: State) -> Result<(), Objection> {
        self.move_cursor(Motion::ToWord(word));
        let (current, word) = (self.current(), self.cursor().word);
        if current.passage.is_pinned(word) && current.words[word].state == Some(state) {
            self.edit_current(|passage, word| passage.correct(word, |own| own.tags.clear()));
            return Ok(());
        }
        self.change(&[self.cursor()], &Change::Tag(state))
    }

    /// Edits the current passage, given the current word. One that is left with a tag of the model's is not accepted.
    pub(super) fn edit_current(&mut self, edit: impl FnOnce(&mut Passage, usize)) {
        let mut passage = Passage::clone(&self.document.passages[self.position()]);
        edit(&mut passage, self.cursor().word);
        passage.is_accepted &= passage.given(self.document.columns, self.tagger()).iter().all(Option::is_some);
        self.commit(vec![self.splice(self.position(), 1, [passage])]);
    }

    /// The model's tags become the user's, so that no later model can change them.
    pub(super) fn accept(&mut self) {
        let (current, scheme) = (self.current(), self.tagger().scheme());
        self.edit_current(|passage, _| {
            for (t, word) in current.words.iter().enumerate().filter(|(_, word)| word.source == Provenance::Model) {
                passage.correct(t, |own| (own.tags, own.is_confirmation) = (vec![(scheme, word.tag.clone())], true));
            }
            passage.is_accepted = true;
        });
    }

    pub(super) fn reopen(&mut self) {
        self.edit_current(|passage, _| {
            for t in 0..passage.len() {
                passage.correct(t, |own| {
                    if std::mem::take(&mut own.is_confirmation) {
                        own.tags.clear();
                    }
                });
            }
            passage.is_accepted = false;
        });
    }

    pub(super) fn split_word(&mut self, spaced: &str) -> Result<(), Objection> {
        let (passage, word) = (self.current().passage.clone(), self.cursor().word);
        let form = passage.sentence.forms()[word];
        let spaced = spaced.trim();
        let is_joint = |&(at, space): &(usize, &str)| {
            spaced == form || [&spaced[..at], &spaced[at + space.len()..]].concat() == form
        };
        let (at, _) = spaced.match_indices(char::is_whitespace).find(is_joint).ok_or(if spaced == form {
            ReshapeError::AtEdge.into()
        } else {
            Objection::Misspelt
        })?;
        check_length(passage.len() + 1)?;
        let split = passage
            .reshaped(crate::corpus::split_word(&passage.sentence, word, at)?, |t| Some(t + usize::from(t > word)));
        self.commit(vec![self.splice(self.position(), 1, [Passage { is_recut: true, ..split }])]);
        Ok(())
    }

    pub(super) fn join_words(&mut self) -> Result<(), Objection> {
        let (passage, word) = (self.current().passage.clone(), self.cursor().word);
        let joined =
            passage.reshaped(crate::corpus::join_words(&passage.sentence, word)?, |t| Some(t - usize::from(t > word)));
        self.commit(vec![self.splice(self.position(), 1, [joined])]);
        Ok(())
    }

    pub(super) fn split_sentence(&mut self) -> Result<(), Objection> {
        let (passage, word) = (self.current().passage.clone(), self.cursor().word);
        let name = self.document.unused_name(passage.sentence.comment("sent_id").unwrap_or_default());
        let [first, second] = crate::corpus::split_sentence(&passage.sentence, word, &name)?;
        let id = self.document.id_for_part(self.cursor()).ok_or(ReshapeError::AtEdge)?;
        let first = passage.reshaped(first, |t| (t < word).then_some(t));
        let second = Passage { id, ..passage.reshaped(second, |t| t.checked_sub(word)) };
        self.commit(vec![self.splice(self.position(), 1, [first, second])]);
        self.move_cursor(Motion::Sentences(1));
        Ok(())
    }

    pub(super) fn join_sentences(&mut self) -> Result<(), Objection> {
        let Some([first, second]) = self.document.passages[self.position()..].first_chunk() else {
            return Err(ReshapeError::AtEdge.into());
        };
        check_length(first.len() + second.len())?;
        let sentence = crate::corpus::join_sentences(&first.sentence, &second.sentence)?;
        let mut joined = first.reshaped(sentence.clone(), Some);
        joined.corrections.extend(second.reshaped(sentence, |t| Some(first.len() + t)).corrections);
        joined.is_recut |= second.is_recut;
        self.commit(vec![self.splice(self.position(), 2, [joined])]);
        Ok(())
    }

    fn splice<const N: usize>(&self, at: usize, count: usize, after: [Passage; N]) -> Splice {
        Splice { at, before: self.document.passages[at..at + count].to_vec(), after: after.map(Rc::new).into() }
    }

    fn commit(&mut self, mut splices: Vec<Splice>) {
        splices.retain(|splice| splice.before != splice.after);
        if !splices.is_empty() {
            let step = Step { splices, spot: self.cursor() };
            self.perform(&step);
            self.history.record(step);
        }
    }

    /// Takes a step forwards or back, and notes what must be saved, learnt and listed again.
    pub(super) fn perform(&mut self, step: &Step) {
        step.apply(&mut self.document);
        self.summary.cursor = self.document.nearest(step.spot);
        self.summary.sentences = self.document.passages.len();
        self.generation += 1;
        let accepted = |passages: &[Rc<Passage>]| passages.iter().filter(|passage| passage.is_accepted).count();
        for Splice { at, before, after } in &step.splices {
            self.summary.accepted = self.summary.accepted + accepted(after) - accepted(before);
            self.unsaved.get_or_insert_default().extend(before.iter().chain(after).map(|passage| chunk_of(passage.id)));
            self.unlearnt
                .extend(before.iter().chain(after).filter(|passage| passage.is_accepted).map(|passage| passage.id));
            if !before.iter().map(|passage| &passage.sentence).eq(after.iter().map(|passage| &passage.sentence)) {
                self.centre_window(*at);
                self.resurvey(*at..at + after.len());
            }
        }
    }
}

fn check_length(words: usize) -> Result<(), Objection> {
    if words > Document::LONGEST_SENTENCE { Err(Objection::TooLong) } else { Ok(()) }
}

/// The parts of `form` as they were `typed`, in the form's own letters; `None` if nothing was.
fn parts(form: &str, typed: &str) -> Result<Option<Vec<String>>, Objection> {
    let mut rest = form;
    let mut parts = Vec::new();
    for part in typed.split(['+', '·', ' ']).filter(|part| !part.is_empty()) {
        // Few keyboards have ʻ, so any apostrophe, letter case or script will do.
        let mut ends = rest.char_indices().map(|(at, c)| at + c.len_utf8()).take(100);
        let end = ends.find(|&end| uzbek_key(&rest[..end]) == uzbek_key(part)).ok_or(Objection::Misspelt)?;
        parts.push(rest[..end].to_owned());
        rest = &rest[end..];
    }
    match parts.is_empty() {
        true => Ok(None),
        false if rest.is_empty() && !form.contains('|') => Ok(Some(parts)),
        false => Err(Objection::Misspelt),
    }
}
