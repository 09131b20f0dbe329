//! The edits that change a passage's words or comments. Corrections and notes stay on their words.

use super::command::EditError;
use super::dispute::SideWord;
use super::document::{Document, WordRef};
use super::passage::{ANNOTATOR, CHECKED, Passage};
use crate::corpus::{self, ReshapeError, Word, comment_value};
use crate::text::composed;

/// The comments that follow from the words and from the work, and so are not typed.
const DERIVED_COMMENTS: [&str; 3] = ["text", CHECKED, ANNOTATOR];

/// With a space in it, `typed` splits the word, and without one it corrects its spelling.
pub fn retype_word(passage: &Passage, word: usize, typed: &str) -> Result<Passage, EditError> {
    let typed = composed(typed.trim().to_owned());
    if typed.is_empty() || typed.contains(char::is_whitespace) {
        return split_word(passage, word, &typed);
    }
    if typed == passage.sentence.forms()[word] {
        return Ok(passage.clone());
    }
    respell(passage, word, &typed.replace(char::is_control, ""))
}

fn respell(passage: &Passage, word: usize, form: &str) -> Result<Passage, EditError> {
    let sentence = corpus::respell_word(&passage.sentence, word, form)?;
    let mut respelt = passage.reshaped(sentence, Some);
    respelt.is_recut |= passage.sentence.words().all(Word::is_tagged);
    Ok(respelt)
}

/// Makes `length` words, from one on, into those that another version has.
pub fn recut(
    passage: &Passage,
    start: usize,
    length: usize,
    words: &[SideWord],
) -> Result<Passage, EditError> {
    let mut recut = passage.clone();
    for _ in 1..length {
        recut = join_words(&recut, start)?;
    }
    let mut text = String::new();
    for word in words {
        text.extend([word.form.as_str(), if word.is_glued { "" } else { " " }]);
    }
    recut = respell(&recut, start, text.trim_end())?;
    for (position, word) in (start..).zip(&words[..words.len().saturating_sub(1)]) {
        recut = split_at(&recut, position, word.form.len())?;
    }
    Ok(recut)
}

/// The lines of comment that the user may change.
pub fn editable_comments(passage: &Passage) -> Vec<&str> {
    passage
        .sentence
        .comment_lines()
        .filter(|line| !is_derived(line))
        .collect()
}

/// `typed` has a comment on each line, with or without its `#`.
pub fn set_comments(
    document: &Document,
    passage: &Passage,
    typed: &str,
) -> Result<Passage, EditError> {
    let mut lines = Vec::new();
    for line in typed.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let line = composed(line.replace(char::is_control, " "));
        lines.push(if line.starts_with('#') {
            line
        } else {
            format!("# {line}")
        });
    }
    if lines.iter().any(|line| is_derived(line)) {
        return Err(EditError::DerivedComment);
    }
    let mut comments: Vec<&str> = lines.iter().map(String::as_str).collect();
    check_id(document, passage, &comments)?;
    for (position, line) in passage.sentence.comment_lines().enumerate() {
        if is_derived(line) {
            comments.insert(position.min(comments.len()), line);
        }
    }
    Ok(Passage {
        sentence: passage.sentence.with_comment_lines(&comments),
        ..passage.clone()
    })
}

fn is_derived(line: &str) -> bool {
    DERIVED_COMMENTS
        .iter()
        .any(|name| comment_value(line, name).is_some())
}

/// A sentence that had an ID must keep one, which has no space and is no other's.
fn check_id(document: &Document, passage: &Passage, comments: &[&str]) -> Result<(), EditError> {
    let old = passage.sentence.comment("sent_id");
    let ids: Vec<&str> = comments
        .iter()
        .filter_map(|line| comment_value(line, "sent_id"))
        .collect();
    let is_sound = match ids[..] {
        [] => old.is_none(),
        [id] if Some(id) == old => true,
        [id] => {
            let mut others = document
                .passages
                .iter()
                .map(|other| other.sentence.comment("sent_id"));
            !id.is_empty()
                && !id.contains(char::is_whitespace)
                && others.all(|other| other != Some(id))
        }
        _ => false,
    };
    if is_sound {
        Ok(())
    } else {
        Err(EditError::SentenceId)
    }
}

/// `spaced` is the word with a space where it is to be cut.
fn split_word(passage: &Passage, word: usize, spaced: &str) -> Result<Passage, EditError> {
    split_at(
        passage,
        word,
        joint(passage.sentence.forms()[word], spaced)?,
    )
}

fn split_at(passage: &Passage, word: usize, at: usize) -> Result<Passage, EditError> {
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
    let later = second
        .sentence
        .with_comment(CHECKED, None)
        .with_comment(ANNOTATOR, None);
    let sentence = corpus::join_sentences(&first.sentence, &later)?;
    let mut joined = first.reshaped(sentence.clone(), Some);
    let later = second.reshaped(sentence, |t| Some(offset + t));
    joined.corrections.extend(later.corrections);
    joined.disputes.extend(later.disputes);
    for note in later.notes {
        joined.add_note(note);
    }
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
