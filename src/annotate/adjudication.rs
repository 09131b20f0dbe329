//! Makes one document of several annotators' versions. It has the first version's words. Where the
//! tags agree they stay, and where they do not the word is left untagged, with each side on record.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::dispute::{Dispute, Side, SideWord};
use super::document::{Document, remove_guesses};
use super::export::exported_sentences;
use super::merged::ExportOptions;
use super::passage::{ANNOTATOR, CHECKED};
use super::values::WordValues;
use crate::Tagger;
use crate::compare::{Alignment, Stretch, Version};
use crate::corpus::{Cells, Guess, Scheme, Sentence, TagColumns, Word};
use crate::text::uzbek_key;

/// Versions that differ over more words than this have different text, and not just different cuts.
const LONGEST_DISPUTE: usize = 8;

/// A document as a version to compare: without the model's guesses, and under its annotator's name
/// if it has one.
pub fn version_of(name: &str, document: &Document, tagger: &Tagger) -> Version {
    let sentences = exported_sentences(document, tagger, ExportOptions::WITHOUT_GUESSES);
    let mut version = Version::new(name, sentences);
    version.annotator = document.annotator().map(str::to_owned);
    let mut corrections = document
        .passages
        .iter()
        .flat_map(|passage| passage.corrections.values());
    version.working_scheme = corrections
        .find_map(|own| own.tags.last())
        .map(|&(scheme, _)| scheme);
    version
}

/// What becomes of some of the first version's words.
enum Verdict {
    /// Only another version has tagged the word.
    Adopted(SideWord),
    Disputed(Dispute),
}

/// The versions must be ones that could be compared in `scheme`.
pub fn adjudicate(versions: &[Version], scheme: Scheme) -> Document {
    let names = Version::names(versions);
    let words: Vec<Vec<Word>> = versions.iter().map(Version::words).collect();
    let mut verdicts = BTreeMap::new();
    for stretch in Alignment::new(&words).stretches {
        let mut sides = Vec::new();
        for (number, range) in stretch.words.iter().enumerate() {
            let found = side_words(&words[number][range.clone()], &versions[number], scheme);
            sides.push(found.map(|words| Side {
                name: names[number].clone(),
                words,
            }));
        }
        if let Some(verdict) = judge(&stretch, sides) {
            verdicts.insert(stretch.words[0].start, verdict);
        }
    }

    let first = &versions[0];
    let mut sentences = first.sentences.clone();
    remove_guesses(&mut sentences);
    let mut disputes = Vec::new();
    let mut start = 0;
    for sentence in &mut sentences {
        let length = sentence.words().count();
        let own = verdicts
            .range(start..start + length)
            .map(|(at, verdict)| (at - start, verdict));
        disputes.push(apply(sentence, own, first.columns));
        *sentence = sentence
            .with_comment(CHECKED, None)
            .with_comment(ANNOTATOR, None)
            .with_comment("annotators", Some(&names.join(", ")));
        start += length;
    }
    let mut document = Document::new(sentences);
    for (passage, disputes) in document.passages.iter_mut().zip(disputes) {
        Rc::make_mut(passage).disputes = disputes;
    }
    document
}

/// `None` unless the annotator has tagged all of the words.
fn side_words(words: &[Word], version: &Version, compared: Scheme) -> Option<Vec<SideWord>> {
    if words.is_empty()
        || words.len() > LONGEST_DISPUTE
        || words.iter().any(|word| word.guess().is_some())
    {
        return None;
    }
    let mut side = Vec::new();
    for &word in words {
        let mut tags = Vec::new();
        for scheme in [Scheme::UPOS, Scheme::NATIONAL] {
            if scheme != compared
                && let Some(tag) = version.columns.written(word, scheme)
            {
                tags.push((scheme, tag.to_owned()));
            }
        }
        tags.push((compared, version.tag(word, compared)?.to_owned()));
        side.push(SideWord {
            form: word.form().to_owned(),
            is_glued: word.is_glued(),
            tags,
            values: WordValues::of_file(word, !word.feats().is_empty()),
        });
    }
    Some(side)
}

/// `None` leaves the first version's words as they are.
fn judge(stretch: &Stretch, sides: Vec<Option<Side>>) -> Option<Verdict> {
    let length = stretch.words[0].len();
    let has_first = sides[0].is_some();
    let mut sides: Vec<Side> = sides.into_iter().flatten().collect();
    let is_agreed = sides.iter().all(|side| reading(side) == reading(&sides[0]));
    if sides.is_empty() || !(1..=LONGEST_DISPUTE).contains(&length) || (is_agreed && has_first) {
        return None;
    }
    if is_agreed && stretch.is_shared {
        return sides.swap_remove(0).words.pop().map(Verdict::Adopted);
    }
    Some(Verdict::Disputed(Dispute { length, sides }))
}

fn reading(side: &Side) -> Vec<(String, &str)> {
    side.words
        .iter()
        .map(|word| (uzbek_key(&word.form), word.tag()))
        .collect()
}

/// Writes the verdicts on a sentence's words into it, and returns its disputes.
fn apply<'a>(
    sentence: &mut Sentence,
    verdicts: impl Iterator<Item = (usize, &'a Verdict)>,
    columns: TagColumns,
) -> BTreeMap<usize, Dispute> {
    let length = sentence.words().count();
    let mut disputes = BTreeMap::new();
    for (start, verdict) in verdicts {
        match verdict {
            Verdict::Adopted(word) => {
                *sentence = sentence.with_words(|t, cells| {
                    if t == start {
                        adopt(word, cells, columns);
                    }
                });
            }
            Verdict::Disputed(dispute) if start + dispute.length <= length => {
                *sentence = sentence.with_words(|t, cells| {
                    if (start..start + dispute.length).contains(&t) {
                        cells.clear(Guess::Whole);
                    }
                });
                disputes.insert(start, dispute.clone());
            }
            // No side can be picked across the end of a sentence.
            Verdict::Disputed(_) => {}
        }
    }
    disputes
}

fn adopt(word: &SideWord, cells: &mut Cells, columns: TagColumns) {
    for (scheme, tag) in &word.tags {
        if let Some(column) = columns.column(*scheme) {
            cells.set(column, tag);
        }
    }
    word.values.write_to(cells);
}
