//! Finds a word that stands between the same two neighbours with different tags. One of them is
//! then likely to be a slip (Dickinson and Meurers 2003).

use super::attribute::Field;
use super::concordance::{Corpus, Hit};
use crate::corpus::Provenance;

/// The rank of a sentence's edge, which no word has.
const EDGE: u32 = 0;

struct Occurrence<'a> {
    /// The ranks of the word, of the one before and of the one after.
    surroundings: [u32; 3],
    tag: &'a str,
    hit: Hit,
}

/// Each group has one word in one context, with its rarest tag first. The model's guesses are
/// passed over.
pub fn inconsistencies(corpus: &Corpus) -> Vec<Vec<Hit>> {
    let mut occurrences = occurrences(corpus);
    occurrences.sort_by_key(|occurrence| (occurrence.surroundings, occurrence.tag));
    let mut groups = Vec::new();
    for alike in occurrences.chunk_by(|a, b| a.surroundings == b.surroundings) {
        let mut variants: Vec<&[Occurrence]> = alike.chunk_by(|a, b| a.tag == b.tag).collect();
        if variants.len() > 1 {
            variants.sort_by_key(|variant| variant.len());
            groups.push(
                variants
                    .into_iter()
                    .flatten()
                    .map(|found| found.hit.clone())
                    .collect(),
            );
        }
    }
    groups
}

fn occurrences<'a>(corpus: &Corpus<'a>) -> Vec<Occurrence<'a>> {
    let ranks = corpus.alphabetical_ranks();
    let field = shared_tags(corpus);
    let mut occurrences = Vec::new();
    for (document, &(_, index)) in corpus.documents.iter().enumerate() {
        for (position, sentence) in index.sentences().iter().enumerate() {
            let mut padded = vec![EDGE];
            padded.extend(
                sentence
                    .words
                    .iter()
                    .map(|&entry| ranks[document][entry as usize]),
            );
            padded.push(EDGE);
            for (t, &entry) in sentence.words.iter().enumerate() {
                let tag = index.field(entry, field);
                if !tag.is_empty() && index.field(entry, Field::Source) != Provenance::Model.name()
                {
                    occurrences.push(Occurrence {
                        surroundings: [padded[t + 1], padded[t], padded[t + 2]],
                        tag,
                        hit: Hit {
                            document,
                            sentence: position,
                            words: t..t + 1,
                        },
                    });
                }
            }
        }
    }
    occurrences
}

/// Documents in different tagsets are compared by their national tags.
fn shared_tags(corpus: &Corpus) -> Field {
    let in_upos = corpus
        .documents
        .iter()
        .filter(|(_, index)| index.has_upos_as_tags())
        .count();
    if in_upos == 0 || in_upos == corpus.documents.len() {
        Field::Tag
    } else {
        Field::National
    }
}
