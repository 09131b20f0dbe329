//! A file as a stream of sentences. A large text or CoNLL-U file is read a block at a time.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use panjara::corpus::{Input, Kind, Reading, Sentence};
use panjara::text::{LONGEST_SENTENCE, lines};
use panjara::{Error, Tagger};

use super::files::{fault, open, read_rest};
use super::formats::InputChoice;
use super::progress::progress_bar;
use super::{Outcome, tell};

/// A file of one block is checked whole before anything is written.
const BLOCK: u64 = 4 << 20;
/// A sentence or a line cannot be longer.
const MOST_HELD: usize = 64 << 20;

/// Hands on each sentence of a file in any format. `tagger` cuts running text.
pub fn for_each_sentence(
    path: &Path,
    choice: &InputChoice,
    tagger: &Tagger,
    mut then: impl FnMut(Sentence) -> Outcome,
) -> Outcome {
    let (mut source, mut held) = (open(path)?, Vec::new());
    let mut read_block = |held: &mut Vec<u8>| {
        Ok::<_, super::Failure>(
            source.by_ref().take(BLOCK).read_to_end(held).map_err(|error| fault(path, error))? as u64 == BLOCK,
        )
    };
    let mut has_more = read_block(&mut held)?;
    let name = path.to_string_lossy();
    let kind = Input::streamable_kind(&name, &held, choice.reading()).filter(|_| has_more);
    let size = path.metadata().map_or(0, |file| file.len()) as f64;
    let mut progress = (has_more && size > 0.0 && !io::stdout().is_terminal()).then(|| progress_bar(&name));
    let (mut lines_before, mut sentences_before, mut bytes_before) = (0, 0, 0);
    let mut hand_on = |bytes: &[u8], reading: Reading| {
        let shifted = |error| match error {
            Error::Line { line, cause } => fault(path, Error::Line { line: line + lines_before, cause }),
            other => fault(path, other),
        };
        let input = if kind.is_some() { Input::read_part(bytes, reading) } else { Input::read(&name, bytes, reading) };
        let input = input.map_err(shifted)?.after(lines_before, sentences_before);
        input.notes.iter().for_each(|note| tell(&format!("note: {}", fault(path, note))));
        let (expected, mut words) = (input.fewest_words() as f64 * 1.2, 0.0);
        input.each(tagger, |sentence| {
            sentence.check_length(LONGEST_SENTENCE).map_err(|error| fault(path, error))?;
            sentences_before += 1;
            if let Some(progress) = &mut progress {
                words += sentence.words().count() as f64;
                progress((bytes_before as f64 + bytes.len() as f64 * f64::min(words / expected, 1.0)) / size);
            }
            then(sentence)
        })?;
        if kind.is_some() {
            lines_before += lines(&(String::from_utf8_lossy(bytes) + ".")).count() - 1;
            bytes_before += bytes.len();
        }
        Ok(())
    };
    if kind.is_none() {
        read_rest(path, source, &mut held)?;
        return hand_on(&held, choice.reading());
    }
    loop {
        let end = if has_more { last_break(&held, kind == Some(Kind::Conllu)) } else { held.len() };
        hand_on(&held[..end], Reading { kind, code_page: None })?;
        held.drain(..end);
        if held.len() > MOST_HELD {
            return Err(fault(
                path,
                format!("a sentence is longer than the limit of {LONGEST_SENTENCE} words; add line breaks"),
            ));
        }
        if !has_more {
            return Ok(());
        }
        has_more = read_block(&mut held)?;
    }
}

/// The last place where a sentence surely ends.
fn last_break(bytes: &[u8], is_conllu: bool) -> usize {
    let after = |mark: &[u8]| bytes.windows(mark.len()).rposition(|found| found == mark).map(|at| at + mark.len());
    // With no line breaks: a full stop between a word too long to be an abbreviation and a capital.
    let is_stop = |around: &[u8]| {
        around[..8].iter().all(|&byte| byte.is_ascii_lowercase() || !byte.is_ascii())
            && &around[8..10] == b". "
            && (around[10].is_ascii_uppercase() || around[10] == 0xd0)
    };
    let found = match is_conllu {
        true => after(b"\n\n").or_else(|| after(b"\n\r\n")).or_else(|| after(b"\r\r")),
        false => after(b"\n").or_else(|| bytes.windows(11).rposition(is_stop).map(|at| at + 10)),
    };
    found.unwrap_or(0)
}
