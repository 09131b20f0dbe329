//! Hits in their context: finding, sorting, counting and printing them.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;

use super::attribute::{Attribute, Field};
use super::index::SearchIndex;
use super::query::Query;
use crate::corpus::write_csv;
use crate::text::uzbek_key;

/// The words shown on each side of a hit.
const CONTEXT: usize = 12;
/// How many of them decide the order.
const SORTED_WORDS: usize = 3;

/// The documents that are searched, each with its name.
#[derive(Clone, Debug, Default)]
pub struct Corpus<'a> {
    pub documents: Vec<(&'a str, &'a SearchIndex)>,
}

/// It has positions: of a document in the corpus, of a sentence in that, and of words in that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    pub document: usize,
    pub sentence: usize,
    pub words: Range<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SortOrder {
    #[default]
    Text,
    /// By the words before, the nearest first.
    Left,
    Match,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConcordanceLine {
    pub document: String,
    /// From 1.
    pub sentence: usize,
    pub left: String,
    pub words: String,
    pub right: String,
    pub tags: String,
    pub lemmas: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frequency {
    pub value: String,
    pub count: usize,
}

impl Corpus<'_> {
    /// In the order of the text.
    pub fn find(&self, query: &Query) -> Vec<Hit> {
        let mut hits = Vec::new();
        for (document, (_, index)) in self.documents.iter().enumerate() {
            for (sentence, words) in query.find(index) {
                hits.push(Hit {
                    document,
                    sentence,
                    words,
                });
            }
        }
        hits
    }

    pub fn word_count(&self) -> usize {
        self.documents
            .iter()
            .map(|(_, index)| index.word_count())
            .sum()
    }

    /// Hits that tie keep their order.
    pub fn sort(&self, hits: &mut [Hit], order: SortOrder) {
        if order == SortOrder::Text {
            return;
        }
        let ranks = self.alphabetical_ranks();
        hits.sort_by_cached_key(|hit| {
            let sentence = self.sentence_of(hit);
            let deciding: Vec<&u32> = match order {
                SortOrder::Left => sentence[..hit.words.start]
                    .iter()
                    .rev()
                    .take(SORTED_WORDS)
                    .collect(),
                SortOrder::Right => sentence[hit.words.end..]
                    .iter()
                    .take(SORTED_WORDS)
                    .collect(),
                SortOrder::Match | SortOrder::Text => sentence[hit.words.clone()].iter().collect(),
            };
            let ranks = &ranks[hit.document];
            deciding
                .into_iter()
                .map(|&entry| ranks[entry as usize])
                .collect::<Vec<_>>()
        });
    }

    pub fn line(&self, hit: &Hit) -> ConcordanceLine {
        let Range { start, end } = hit.words;
        let length = self.sentence_of(hit).len();
        ConcordanceLine {
            document: self.documents[hit.document].0.to_owned(),
            sentence: hit.sentence + 1,
            left: self.text(hit, start.saturating_sub(CONTEXT)..start, &Attribute::Word),
            words: self.text(hit, start..end, &Attribute::Word),
            right: self.text(hit, end..length.min(end + CONTEXT), &Attribute::Word),
            tags: self.text(hit, start..end, &Attribute::Tag),
            lemmas: self.text(hit, start..end, &Attribute::Lemma),
        }
    }

    /// The commonest first. Spellings of one word count together, under the first that occurs.
    pub fn frequencies(&self, hits: &[Hit], by: &Attribute) -> Vec<Frequency> {
        let mut list: Vec<Frequency> = Vec::new();
        let mut positions = HashMap::new();
        for hit in hits {
            let value = self.text(hit, hit.words.clone(), by);
            let key = if by.is_spelt() {
                uzbek_key(&value)
            } else {
                value.clone()
            };
            let position = *positions.entry(key).or_insert(list.len());
            match list.get_mut(position) {
                Some(known) => known.count += 1,
                None => list.push(Frequency { value, count: 1 }),
            }
        }
        list.sort_by_key(|frequency| Reverse(frequency.count));
        list
    }

    pub fn csv(&self, hits: &[Hit]) -> Vec<u8> {
        let heading = [
            "document", "sentence", "left", "match", "right", "tags", "lemmas",
        ];
        let rows = hits.iter().map(|hit| {
            let line = self.line(hit);
            let number = line.sentence.to_string();
            vec![
                line.document,
                number,
                line.left,
                line.words,
                line.right,
                line.tags,
                line.lemmas,
            ]
        });
        write_csv([heading.map(String::from).to_vec()].into_iter().chain(rows))
    }

    /// For each entry of each document, the place of its word in the alphabet.
    pub(super) fn alphabetical_ranks(&self) -> Vec<Vec<u32>> {
        let mut keyed = Vec::new();
        let mut ranks = Vec::new();
        for (document, (_, index)) in self.documents.iter().enumerate() {
            let before = keyed.len();
            for (entry, form) in index.column(Field::Form).enumerate() {
                keyed.push((uzbek_key(form), document, entry));
            }
            ranks.push(vec![0; keyed.len() - before]);
        }
        keyed.sort_unstable();
        for (rank, alike) in (1..).zip(keyed.chunk_by(|a, b| a.0 == b.0)) {
            for &(_, document, entry) in alike {
                ranks[document][entry] = rank;
            }
        }
        ranks
    }

    fn sentence_of(&self, hit: &Hit) -> &[u32] {
        let (_, index) = self.documents[hit.document];
        &index.sentences()[hit.sentence].words
    }

    /// An attribute of some words of a hit's sentence.
    fn text(&self, hit: &Hit, words: Range<usize>, attribute: &Attribute) -> String {
        let (_, index) = self.documents[hit.document];
        let mut values = Vec::new();
        for &entry in &self.sentence_of(hit)[words] {
            match attribute.value_in(index.field(entry, attribute.field())) {
                "" => values.push("_"),
                value => values.push(value),
            }
        }
        values.join(" ")
    }
}

pub fn frequency_csv(list: &[Frequency]) -> Vec<u8> {
    let heading = vec!["value".to_owned(), "count".to_owned()];
    let rows = list
        .iter()
        .map(|row| vec![row.value.clone(), row.count.to_string()]);
    write_csv([heading].into_iter().chain(rows))
}
