//! A file as a stream of sentences. A large text or CoNLL-U file is read a block at a time.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use panjara::corpus::{Input, PartReader, Sentence, Tokeniser};
use panjara::text::LONGEST_SENTENCE;

use super::files::{fault, open, read_rest};
use super::formats::InputChoice;
use super::progress::progress_bar;
use super::{Outcome, tell};

/// A file of one block is checked whole before anything is written.
const BLOCK: u64 = 4 << 20;
/// A sentence or a line cannot be longer.
const MOST_HELD: usize = 64 << 20;
/// Punctuation and numbers bring this many tokens to each word between spaces.
const TOKENS_PER_WORD: f64 = 1.2;

/// Hands on each sentence of a file in any format.
pub fn for_each_sentence(
    path: &Path,
    choice: &InputChoice,
    tokeniser: &impl Tokeniser,
    mut then: impl FnMut(Sentence) -> Outcome,
) -> Outcome {
    let (mut source, mut held) = (open(path)?, Vec::new());
    let mut read_block = |held: &mut Vec<u8>| -> Outcome<bool> {
        Ok(source.by_ref().take(BLOCK).read_to_end(held).map_err(|error| fault(path, error))? as u64 == BLOCK)
    };
    let mut has_more = read_block(&mut held)?;
    let name = path.to_string_lossy();
    let size = path.metadata().map_or(0, |file| file.len()) as f64;
    let is_watched = io::stderr().is_terminal() && !io::stdout().is_terminal();
    let mut progress = (has_more && size > 0.0 && is_watched).then(|| progress_bar(&name));
    let mut bytes_before = 0;
    // Returns how many sentences there were.
    let mut hand_on = |input: Result<Input, panjara::Error>, bytes: usize| -> Outcome<usize> {
        let input = input.map_err(|error| fault(path, error))?;
        input.notes.iter().for_each(|note| tell(&format!("note: {}", fault(path, note))));
        let expected = progress.as_ref().map_or(0, |_| input.fewest_words()) as f64 * TOKENS_PER_WORD;
        let (mut sentences, mut words) = (0, 0.0);
        input.each(tokeniser, |sentence| {
            sentence.check_length(LONGEST_SENTENCE).map_err(|error| fault(path, error))?;
            sentences += 1;
            if let Some(progress) = &mut progress {
                words += sentence.words().count() as f64;
                progress((bytes_before as f64 + bytes as f64 * f64::min(words / expected, 1.0)) / size);
            }
            then(sentence)
        })?;
        bytes_before += bytes;
        Ok(sentences)
    };
    let Some(mut parts) = has_more.then(|| PartReader::new(&name, &held, choice.reading())).flatten() else {
        read_rest(path, source, &mut held)?;
        return hand_on(Input::read(&name, &held, choice.reading()), held.len()).map(drop);
    };
    let mut sentences = 0;
    loop {
        let end = if has_more { parts.last_break(&held) } else { held.len() };
        sentences += hand_on(parts.read(&held[..end], sentences), end)?;
        held.drain(..end);
        if held.len() > MOST_HELD {
            let cause = format!("a sentence is longer than the limit of {LONGEST_SENTENCE} words; add line breaks");
            return Err(fault(path, cause));
        }
        if !has_more {
            return Ok(());
        }
        has_more = read_block(&mut held)?;
    }
}
