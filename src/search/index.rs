//! One document's words, in a form that is quick to search. Words that are alike in every field
//! share an entry, so a query tests each entry once, however often it occurs.

use hashbrown::HashMap;
use serde::{Deserialize, Serialize};

use super::attribute::Field;
use crate::corpus::{Column, Provenance, Record, Sentence, TagColumns, Tagset, Word};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SearchIndex {
    /// Each has its fields joined by tabs.
    entries: Vec<String>,
    /// In the order of their IDs.
    sentences: Vec<IndexedSentence>,
    /// These two only save room and time, so a copy that has travelled can do without them.
    #[serde(skip)]
    numbers: HashMap<String, u32>,
    #[serde(skip)]
    numbers_of_lines: HashMap<String, u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct IndexedSentence {
    id: u64,
    /// The number of each word's entry.
    pub words: Vec<u32>,
}

impl SearchIndex {
    /// Adds a sentence, or replaces the one with the same ID.
    pub fn insert(&mut self, id: u64, sentence: &Sentence, records: &[Record]) {
        let mut words = Vec::with_capacity(records.len());
        for (word, record) in sentence.words().zip(records) {
            let entry = entry_of(word, record);
            let next = self.entries.len() as u32;
            words.push(*self.numbers.entry(entry).or_insert_with_key(|entry| {
                self.entries.push(entry.clone());
                next
            }));
        }
        self.put(id, words);
    }

    /// The same for a sentence as its file has it. A line that has been met before is not read
    /// again, so all the sentences must be of one file.
    pub fn insert_as_filed(&mut self, id: u64, sentence: &Sentence, columns: TagColumns) {
        let scheme = columns.first_of(Tagset::ALL);
        let mut words = Vec::new();
        for word in sentence.words() {
            let next = self.entries.len() as u32;
            words.push(
                *self
                    .numbers_of_lines
                    .entry_ref(word.without_id())
                    .or_insert_with(|| {
                        self.entries
                            .push(entry_of(word, &Record::from_word(word, columns, scheme)));
                        next
                    }),
            );
        }
        self.put(id, words);
    }

    fn put(&mut self, id: u64, words: Vec<u32>) {
        match self.position(id) {
            Ok(position) => self.sentences[position].words = words,
            Err(position) => self
                .sentences
                .insert(position, IndexedSentence { id, words }),
        }
    }

    pub fn remove(&mut self, id: u64) {
        if let Ok(position) = self.position(id) {
            self.sentences.remove(position);
        }
    }

    /// The ID of the sentence at a position.
    pub fn sentence_id(&self, position: usize) -> u64 {
        self.sentences[position].id
    }

    pub fn word_count(&self) -> usize {
        self.sentences
            .iter()
            .map(|sentence| sentence.words.len())
            .sum()
    }

    pub(super) fn sentences(&self) -> &[IndexedSentence] {
        &self.sentences
    }

    pub(super) fn field(&self, entry: u32, field: Field) -> &str {
        field_in(&self.entries[entry as usize], field)
    }

    /// One field of every entry.
    pub(super) fn column(&self, field: Field) -> impl Iterator<Item = &str> {
        self.entries.iter().map(move |entry| field_in(entry, field))
    }

    /// Whether its own tags are the universal ones.
    pub(super) fn has_upos_as_tags(&self) -> bool {
        self.column(Field::Tag).eq(self.column(Field::Upos))
    }

    fn position(&self, id: u64) -> Result<usize, usize> {
        self.sentences
            .binary_search_by_key(&id, |sentence| sentence.id)
    }
}

fn entry_of(word: Word, record: &Record) -> String {
    let upos = record.upos.as_deref().unwrap_or_default();
    let national = record
        .national
        .as_deref()
        .or(Tagset::Upos.national_class(upos));
    let subclasses = if record.subclasses.is_empty() {
        record.rule_based_subclasses.join(",")
    } else {
        record.subclasses.join(",")
    };
    let source = if word.guess().is_some() {
        Some(Provenance::Model)
    } else {
        record.source
    };
    let fields = [
        record.form.as_str(),
        record.lemma.as_deref().unwrap_or_default(),
        record.tag.as_deref().unwrap_or_default(),
        upos,
        national.unwrap_or_default(),
        record.feats.as_str(),
        &record.cut.join("+"),
        &subclasses,
        word.get(Column::Relation).unwrap_or_default(),
        source.map_or("", Provenance::name),
    ];
    fields.join("\t")
}

fn field_in(entry: &str, field: Field) -> &str {
    entry.split('\t').nth(field as usize).unwrap_or_default()
}
