//! A file that has been opened for correction, as a list of passages.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::passage::{ANNOTATOR, Passage, PassageId};
use crate::Tagger;
use crate::corpus::{Input, Report, Scheme, Sentence, TagColumns, Tagset, Word};
use crate::remark::{Read, Remark};

/// The room that each sentence has for the IDs of its parts. It keeps every ID small enough to be
/// exact as a JavaScript number.
const ID_ROOM: PassageId = 1 << 31;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Document {
    pub columns: TagColumns,
    /// At least one, none of them empty, in the order of their IDs.
    pub passages: Vec<Rc<Passage>>,
    /// Comments after the last sentence.
    pub trailer: Option<Sentence>,
}

/// A word of a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct WordRef {
    pub passage: PassageId,
    pub word: usize,
}

impl Document {
    pub const MOST_WORDS: usize = 2_000_000;
    pub const LONGEST_SENTENCE: usize = 2000;

    /// `tokeniser` cuts running text, and `progress` gets the share that is done.
    pub fn open(
        input: Input,
        tokeniser: &Tagger,
        progress: &mut dyn FnMut(f64),
    ) -> Read<(Self, Report)> {
        let mut report = input.report.clone();
        let expected = input.fewest_words();
        check_size(expected)?;
        let mut sentences = Vec::new();
        let mut words = 0;
        input.each(tokeniser, |sentence| {
            sentence.check_length(Self::LONGEST_SENTENCE)?;
            words += sentence.words().count();
            sentences.push(sentence);
            progress(words as f64 / (expected + words / 4 + 1) as f64);
            check_size(words)
        })?;
        if words == 0 {
            return Err(Remark::new("remark.no-words", &[]));
        }
        let guesses = remove_guesses(&mut sentences);
        if guesses > 0 {
            report.remark(Remark::new("remark.guesses", &[&guesses]));
        }
        Ok((Self::new(sentences), report))
    }

    /// Needs a sentence with words. Only the last may have none.
    pub(super) fn new(mut sentences: Vec<Sentence>) -> Self {
        let trailer = sentences.pop_if(|last| !last.has_words());
        let columns = TagColumns::of(&sentences);
        let mut passages = Vec::new();
        for (number, sentence) in (0..).zip(sentences) {
            let mut passage = Passage::new(number * ID_ROOM, sentence);
            let sentence = &passage.sentence;
            if passage.is_checked_in_file()
                && sentence.words().all(Word::is_tagged)
                && !sentence.has_guesses()
            {
                passage.is_accepted = true;
                passage.accepted_by = sentence.comment(ANNOTATOR).map(str::to_owned);
            }
            passages.push(Rc::new(passage));
        }
        Self {
            columns,
            passages,
            trailer,
        }
    }

    /// Whether passages that come from outside keep the rules that the editor relies on.
    pub(super) fn is_sound(&self) -> bool {
        let last_id = self.passages.last().map(|passage| passage.id);
        last_id.is_some_and(|id| id < ID_ROOM * Self::MOST_WORDS as PassageId)
            && self.passages.is_sorted_by(|a, b| a.id < b.id)
            && self.passages.iter().all(|passage| !passage.is_empty())
    }

    /// The name that most of its work was done under.
    pub fn annotator(&self) -> Option<&str> {
        let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
        for passage in &self.passages {
            let names = passage.corrections.values().map(|own| &own.by);
            for name in names.chain([&passage.accepted_by]).flatten() {
                *uses.entry(name).or_default() += 1;
            }
        }
        let (name, _) = uses.into_iter().max_by_key(|&(_, count)| count)?;
        Some(name)
    }

    pub fn undecided_disputes(&self) -> usize {
        let mut count = 0;
        for passage in &self.passages {
            count += passage
                .disputes
                .keys()
                .filter(|&&word| passage.is_undecided(word))
                .count();
        }
        count
    }

    /// The tagger, fitted to the way that this document is typed.
    pub fn fit(&self, tagger: &Tagger) -> Tagger {
        tagger.for_sentences(self.passages.iter().map(|passage| passage.sentence.forms()))
    }

    /// Whether the file came with no tags at all.
    pub fn is_untagged(&self) -> bool {
        self.columns == TagColumns::default()
    }

    /// Whether its tags are neither national nor universal.
    pub fn has_own_tagset(&self) -> bool {
        self.columns.first_of(Tagset::ALL) == Some(Scheme::Own)
    }

    /// The position of the passage with this ID or, if it was joined to another, of that one.
    pub fn position(&self, id: PassageId) -> usize {
        self.passages
            .partition_point(|passage| passage.id <= id)
            .saturating_sub(1)
    }

    pub fn get(&self, id: PassageId) -> Option<&Rc<Passage>> {
        self.passages
            .get(self.position(id))
            .filter(|passage| passage.id == id)
    }

    /// The nearest word that exists.
    pub fn nearest(&self, at: WordRef) -> WordRef {
        let passage = &self.passages[self.position(at.passage)];
        WordRef {
            passage: passage.id,
            word: at.word.min(passage.len() - 1),
        }
    }

    /// An ID for the part of a passage that starts at a word. Sharing the room out by words means
    /// that splitting one sentence again and again does not use it up.
    pub(super) fn id_for_part(&self, at: WordRef) -> Option<PassageId> {
        let position = self.position(at.passage);
        let next = self
            .passages
            .get(position + 1)
            .map_or(at.passage + ID_ROOM, |next| next.id);
        let share = (next - at.passage) / self.passages[position].len() as PassageId;
        if share == 0 {
            return None;
        }
        Some(at.passage + share * at.word as PassageId)
    }

    /// A `sent_id` like `id` that no sentence has.
    pub(super) fn unused_name(&self, id: &str) -> String {
        let names = self
            .passages
            .iter()
            .filter_map(|passage| passage.sentence.comment("sent_id"));
        let used = names.filter_map(|name| {
            name.strip_prefix(id)?
                .strip_prefix('-')?
                .parse::<u32>()
                .ok()
        });
        format!("{id}-{}", u64::from(used.max().unwrap_or(1)) + 1)
    }
}

/// Gives the words that a file marks as guessed back to the model, and counts them. Guesses in a
/// tagset of the file's own stay, since no model here could make them again.
pub(super) fn remove_guesses(sentences: &mut [Sentence]) -> usize {
    if TagColumns::of(sentences).first_of(Tagset::ALL) == Some(Scheme::Own) {
        return 0;
    }
    let mut count = 0;
    for sentence in sentences
        .iter_mut()
        .filter(|sentence| sentence.has_guesses())
    {
        let guesses: Vec<_> = sentence.words().map(Word::guess).collect();
        count += guesses.iter().flatten().count();
        *sentence = sentence.with_words(|t, cells| {
            if let Some(extent) = guesses[t] {
                cells.clear(extent);
            }
        });
    }
    count
}

fn check_size(words: usize) -> Read<()> {
    let limit = Document::MOST_WORDS;
    if words > limit {
        return Err(Remark::new("refusal.many-words", &[&limit]));
    }
    Ok(())
}
