//! What each correction makes of a passage. These functions change nothing: the editor puts their
//! results in place, as one step of its history. `by` is the annotator's name.

use super::command::{Change, EditError};
use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::dispute::Dispute;
use super::note::Note;
use super::passage::{Correction, Passage};
use super::reshaping;
use super::values::WordValues;
use crate::corpus::{Provenance, Scheme, TagColumns, TagId, Tagset};
use crate::tagger::Model;
use crate::text::uzbek_key;

pub fn tag_words(
    passage: &Passage,
    words: &[usize],
    tag: TagId,
    model: &Model,
    by: Option<&str>,
) -> Passage {
    let mut changed = passage.clone();
    for &word in words {
        if word < passage.len() && model.has_tag(tag) {
            changed.correct(word, |own| {
                own.set_tag(model.scheme(), model.tag_name(tag));
                own.by = by.map(str::to_owned);
            });
        }
    }
    changed
}

/// Makes the same change, other than of the tag, to each of some words.
pub fn change_values(
    decoded: &DecodedPassage,
    words: &[usize],
    change: &Change,
    by: Option<&str>,
) -> Result<Passage, EditError> {
    let sentence = &decoded.passage.sentence;
    let scheme = decoded.free.model().scheme();
    let mut changed = Passage::clone(&decoded.passage);
    for (t, word) in sentence
        .words()
        .enumerate()
        .filter(|(t, _)| words.contains(t))
    {
        let mut own = changed.corrections.get(&t).cloned().unwrap_or_default();
        let tag = &decoded.words[t].tag_name;
        let tag_of_values = own.tag_of_values.replace((scheme, tag.clone()));
        match change {
            Change::Lemma(typed) => own.values.lemma = one_line(typed),
            Change::Cut(typed) => own.values.cut = cut(word.form(), typed)?,
            Change::Subclasses(chosen) => set_subclasses(&mut own, chosen, scheme, tag, by),
            Change::Feats(feats) => own.values.feats = Some(feats.clone()),
            Change::Values(given) => own.values = given.clone().or(own.values),
            Change::KeepFilesValues => {
                own.values = own
                    .values
                    .or(WordValues::of_file(word, sentence.has_feats()))
            }
            Change::KeepOwnValues | Change::Tag(_) => {}
            Change::RootGloss(typed) => {
                // A bar would end the note that holds it in CoNLL-U.
                own.root_gloss = one_line(&typed.replace('|', "/"));
                own.tag_of_values = tag_of_values;
            }
        }
        changed.correct(t, |correction| *correction = own);
    }
    Ok(changed)
}

/// A subclass such as NP also decides the word's universal tag. `tag` is its present one.
fn set_subclasses(
    own: &mut Correction,
    chosen: &[String],
    scheme: Scheme,
    tag: &str,
    by: Option<&str>,
) {
    let chosen = Tagset::without_contradictions(chosen);
    let called_for = chosen
        .iter()
        .find_map(|subclass| Tagset::upos_of_subclass(subclass));
    let is_new_choice = called_for.is_some() && called_for != own.upos_of_subclasses();
    if let Some(upos) = called_for
        && is_new_choice
        && upos != tag
    {
        own.set_tag(Scheme::UPOS, upos);
        own.by = by.map(str::to_owned);
        if scheme == Scheme::NATIONAL {
            own.set_tag(scheme, tag);
        } else {
            own.tag_of_values = Some((scheme, upos.to_owned()));
        }
    }
    own.values.subclasses = Some(chosen);
}

pub fn unpin(passage: &Passage, word: usize) -> Passage {
    let mut unpinned = passage.clone();
    unpinned.correct(word, |own| {
        own.tags.clear();
        own.frozen = None;
    });
    unpinned
}

pub fn withdraw(passage: &Passage, word: usize) -> Passage {
    let mut withdrawn = passage.clone();
    withdrawn.corrections.remove(&word);
    withdrawn
}

/// The model's tags become the user's, and values that were flagged count as confirmed.
pub fn accept(decoded: &DecodedPassage, columns: TagColumns, by: Option<&str>) -> Passage {
    let scheme = decoded.free.model().scheme();
    let mut accepted = Passage::clone(&decoded.passage);
    for (t, described) in DescribedWord::all(decoded, columns).into_iter().enumerate() {
        let word = &decoded.words[t];
        accepted.correct(t, |own| {
            if word.provenance == Provenance::Model {
                own.tags = vec![(scheme, word.tag_name.clone())];
                own.is_confirmation = true;
                own.by = by.map(str::to_owned);
            }
            if described.is_outdated {
                own.values.feats = own.values.feats.take().and(Some(described.record.feats));
                own.tag_of_values = Some((scheme, word.tag_name.clone()));
            }
        });
    }
    if !accepted.is_accepted {
        accepted.is_accepted = true;
        accepted.accepted_by = by.map(str::to_owned);
    }
    accepted
}

/// Keeps what the model now says of each word of an accepted passage that has nothing kept.
pub fn freeze(decoded: &DecodedPassage, columns: TagColumns) -> Passage {
    let mut frozen = Passage::clone(&decoded.passage);
    let kept = decoded.passage.frozen_words(columns);
    for (t, word) in DescribedWord::all(decoded, columns).into_iter().enumerate() {
        if kept[t].is_none() {
            frozen.correct(t, |own| own.frozen = Some(Box::new(word.models_part)));
        }
    }
    frozen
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
    reopened.thaw();
    reopened
}

/// Changes the note on a word or, with `None`, on the sentence. An empty note goes.
pub fn change_note(
    passage: &Passage,
    word: Option<usize>,
    by: Option<&str>,
    change: impl FnOnce(&mut Note),
) -> Passage {
    let mut note = passage.note(word).cloned().unwrap_or(Note {
        word,
        ..Note::default()
    });
    let before = note.clone();
    change(&mut note);
    if note.text != before.text || before.is_empty() {
        note.by = by.map(str::to_owned);
    }
    let mut changed = passage.clone();
    changed.notes.retain(|known| known.word != word);
    if !note.is_empty() {
        changed.add_note(note);
    }
    changed
}

/// Gives the words in dispute the cuts, tags and values of one side.
pub fn pick_side(
    passage: &Passage,
    word: usize,
    number: usize,
    by: Option<&str>,
) -> Result<Passage, EditError> {
    let (start, dispute) = passage.dispute_at(word).ok_or(EditError::NoSuchSide)?;
    let side = dispute.sides.get(number).ok_or(EditError::NoSuchSide)?;
    let forms = passage.sentence.forms();
    let present = &forms[start..forms.len().min(start + dispute.length)];
    let wanted = side.words.iter().map(|word| uzbek_key(&word.form));
    let mut picked = passage.clone();
    if !wanted.eq(present.iter().map(|form| uzbek_key(form))) {
        picked = reshaping::recut(passage, start, present.len(), &side.words)?;
    }
    for (position, word) in (start..).zip(&side.words) {
        let correction = Correction {
            tags: word.tags.clone(),
            values: word.values.clone(),
            tag_of_values: word.tags.last().cloned(),
            by: by.map(str::to_owned),
            ..Correction::default()
        };
        picked.correct(position, |own| *own = correction);
    }
    picked.disputes.insert(
        start,
        Dispute {
            length: side.words.len(),
            ..dispute.clone()
        },
    );
    Ok(picked)
}

pub fn one_line(typed: &str) -> Option<String> {
    match typed.trim() {
        "" => None,
        text => Some(text.replace(char::is_control, " ")),
    }
}

/// The parts of `form` as they were `typed`, in the form's own letters; `None` if nothing was.
pub fn cut(form: &str, typed: &str) -> Result<Option<Vec<String>>, EditError> {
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
