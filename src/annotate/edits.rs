//! What each edit makes of a passage. These functions change nothing: the editor puts their results
//! in place, as one step of its history.

use super::command::{Change, EditError};
use super::decoded::DecodedPassage;
use super::document::{Document, WordRef};
use super::passage::Passage;
use super::values::WordValues;
use crate::corpus::{self, Provenance, ReshapeError, Scheme, TagId, Word};
use crate::tagger::Model;
use crate::text::uzbek_key;

pub fn tag_words(passage: &Passage, words: &[usize], tag: TagId, model: &Model) -> Passage {
    let mut changed = passage.clone();
    for &word in words {
        if word < passage.len() && model.has_tag(tag) {
            changed.correct(word, |own| own.set_tag(model.scheme(), model.tag_name(tag)));
        }
    }
    changed
}

/// Makes the same change, other than of the tag, to each of some words.
pub fn change_values(
    decoded: &DecodedPassage,
    words: &[usize],
    change: &Change,
) -> Result<Passage, EditError> {
    let sentence = &decoded.passage.sentence;
    let mut changed = Passage::clone(&decoded.passage);
    for (t, word) in sentence
        .words()
        .enumerate()
        .filter(|(t, _)| words.contains(t))
    {
        let mut values = changed
            .corrections
            .get(&t)
            .cloned()
            .unwrap_or_default()
            .values;
        match change {
            Change::Lemma(typed) => values.lemma = one_line(typed),
            Change::Cut(typed) => values.cut = cut(word.form(), typed)?,
            Change::Subclasses(chosen) => values.subclasses = Some(chosen.clone()),
            Change::Feats(feats) => values.feats = Some(feats.clone()),
            Change::KeepFilesValues => {
                values = values.or(WordValues::of_file(word, sentence.has_feats()))
            }
            Change::KeepOwnValues | Change::Tag(_) => {}
            Change::RootGloss(typed) => {
                // A bar would end the note that holds it in CoNLL-U.
                changed.correct(t, |own| own.root_gloss = one_line(&typed.replace('|', "/")));
                continue;
            }
        }
        let tag = (
            decoded.free.model().scheme(),
            decoded.words[t].tag_name.clone(),
        );
        changed.correct(t, |own| {
            own.values = values;
            own.tag_of_values = Some(tag);
        });
    }
    Ok(changed)
}

pub fn unpin(passage: &Passage, word: usize) -> Passage {
    let mut unpinned = passage.clone();
    unpinned.correct(word, |own| own.tags.clear());
    unpinned
}

pub fn withdraw(passage: &Passage, word: usize) -> Passage {
    let mut withdrawn = passage.clone();
    withdrawn.corrections.remove(&word);
    withdrawn
}

/// The model's tags become the user's, so that no later model can change them.
pub fn accept(decoded: &DecodedPassage, scheme: Scheme) -> Passage {
    let mut accepted = Passage::clone(&decoded.passage);
    for (t, word) in decoded.words.iter().enumerate() {
        if word.provenance == Provenance::Model {
            accepted.correct(t, |own| {
                own.tags = vec![(scheme, word.tag_name.clone())];
                own.is_confirmation = true;
            });
        }
    }
    accepted.is_accepted = true;
    accepted
}

/// Gives the model back the tags that were only accepted.
pub fn reopen(passage: &Passage) -> Passage {
    let mut reopened = passage.clone();
    for t in 0..passage.len() {
        reopened.correct(t, |own| {
            if own.is_confirmation {
                own.tags.clear();
                own.is_confirmation = false;
            }
        });
    }
    reopened.is_accepted = false;
    reopened
}

/// `spaced` is the word with a space where it is to be cut.
pub fn split_word(passage: &Passage, word: usize, spaced: &str) -> Result<Passage, EditError> {
    let at = joint(passage.sentence.forms()[word], spaced.trim())?;
    check_length(passage.len() + 1)?;
    let sentence = corpus::split_word(&passage.sentence, word, at)?;
    let mut split = passage.reshaped(sentence, |t| Some(if t > word { t + 1 } else { t }));
    split.is_recut = true;
    Ok(split)
}

pub fn join_words(passage: &Passage, word: usize) -> Result<Passage, EditError> {
    let sentence = corpus::join_words(&passage.sentence, word)?;
    let mut joined = passage.reshaped(sentence, |t| Some(if t > word { t - 1 } else { t }));
    joined.is_recut |= passage.sentence.words().all(Word::is_tagged);
    Ok(joined)
}

/// The two passages that there are once a new one starts at a word.
pub fn split_sentence(document: &Document, at: WordRef) -> Result<Vec<Passage>, EditError> {
    let passage = &document.passages[document.position(at.passage)];
    let name = document.unused_name(passage.sentence.comment("sent_id").unwrap_or_default());
    let [first, second] = corpus::split_sentence(&passage.sentence, at.word, &name)?;
    let first = passage.reshaped(first, |t| (t < at.word).then_some(t));
    let mut second = passage.reshaped(second, |t| t.checked_sub(at.word));
    second.id = document.id_for_part(at).ok_or(ReshapeError::AtEdge)?;
    Ok(vec![first, second])
}

pub fn join_sentences(first: &Passage, second: &Passage) -> Result<Passage, EditError> {
    let offset = first.len();
    check_length(offset + second.len())?;
    let sentence = corpus::join_sentences(&first.sentence, &second.sentence)?;
    let mut joined = first.reshaped(sentence.clone(), Some);
    joined
        .corrections
        .extend(second.reshaped(sentence, |t| Some(offset + t)).corrections);
    joined.is_recut |= second.is_recut;
    Ok(joined)
}

fn check_length(words: usize) -> Result<(), EditError> {
    if words > Document::LONGEST_SENTENCE {
        return Err(EditError::TooLong);
    }
    Ok(())
}

/// Where the user put a space into `form`. A form that has a space of its own is cut there.
fn joint(form: &str, spaced: &str) -> Result<usize, EditError> {
    for (at, space) in spaced.match_indices(char::is_whitespace) {
        let without_space = [&spaced[..at], &spaced[at + space.len()..]].concat();
        if spaced == form || without_space == form {
            return Ok(at);
        }
    }
    if spaced == form {
        Err(ReshapeError::AtEdge.into())
    } else {
        Err(EditError::Misspelt)
    }
}

fn one_line(typed: &str) -> Option<String> {
    match typed.trim() {
        "" => None,
        text => Some(text.replace(char::is_control, " ")),
    }
}

/// The parts of `form` as they were `typed`, in the form's own letters; `None` if nothing was.
fn cut(form: &str, typed: &str) -> Result<Option<Vec<String>>, EditError> {
    let mut rest = form;
    let mut parts = Vec::new();
    for part in typed.split(['+', '·', ' ']).filter(|part| !part.is_empty()) {
        // Few keyboards have ʻ, so any apostrophe, letter case or script will do.
        let key = uzbek_key(part);
        let mut ends = rest
            .char_indices()
            .map(|(at, c)| at + c.len_utf8())
            .take(100);
        let end = ends
            .find(|&end| uzbek_key(&rest[..end]) == key)
            .ok_or(EditError::Misspelt)?;
        parts.push(rest[..end].to_owned());
        rest = &rest[end..];
    }
    if parts.is_empty() {
        return Ok(None);
    }
    // A bar would end the note that holds the cut in CoNLL-U.
    if !rest.is_empty() || form.contains('|') {
        return Err(EditError::Misspelt);
    }
    Ok(Some(parts))
}
