//! A file as sentences. A large text or CoNLL-U file is read a block at a time.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use panjara::annotate::{ExportOptions, WorkFile, exported_sentences, version_of};
use panjara::compare::Version;
use panjara::corpus::{Input, PartReader, Scheme, Sentence, Tokeniser};
use panjara::induce::Speller;
use panjara::tagger::Treebank;
use panjara::text::{LONGEST_SENTENCE, Span, split_at_spaces};

use super::failure::{Outcome, fault, tell};
use super::files::{open, read_bytes, read_rest};
use super::formats::InputChoice;
use super::model_arguments::built_in;
use super::progress::progress_bar;

/// A file of one block is checked whole before anything is written.
const BLOCK: u64 = 4 << 20;
/// A sentence or a line cannot be longer.
const MOST_HELD: usize = 64 << 20;
/// Punctuation and numbers bring this many tokens to each word between spaces.
const TOKENS_PER_WORD: f64 = 1.2;

pub fn read_sentences(
    path: &Path,
    choice: &InputChoice,
    tokeniser: &impl Tokeniser,
) -> Outcome<Vec<Sentence>> {
    let mut sentences = Vec::new();
    for_each_sentence(path, choice, tokeniser, |sentence| {
        sentences.push(sentence);
        Ok(())
    })?;
    Ok(sentences)
}

pub fn read_treebanks(
    paths: &[PathBuf],
    choice: &InputChoice,
    scheme: Option<Scheme>,
) -> Outcome<Vec<Treebank>> {
    let mut treebanks = Vec::new();
    for path in paths {
        let mut sentences = read_sentences(path, choice, &AtSpaces)?;
        leave_out_guesses(path, &mut sentences);
        treebanks.push(Treebank::new(sentences, scheme).map_err(|error| fault(path, error))?);
    }
    Ok(treebanks)
}

/// A file that holds nothing but guesses is used as it is, with a warning.
fn leave_out_guesses(path: &Path, sentences: &mut Vec<Sentence>) {
    let guessed = sentences
        .iter()
        .filter(|sentence| sentence.has_guesses())
        .count();
    if guessed == 0 {
        return;
    }
    if sentences
        .iter()
        .any(|sentence| sentence.has_words() && !sentence.has_guesses())
    {
        sentences.retain(|sentence| !sentence.has_guesses());
        let cause =
            format!("{guessed} sentences have a model's unchecked guesses, and are left out");
        tell(&format!("note: {}", fault(path, cause)));
    } else {
        tell(&format!(
            "warning: {}",
            fault(path, "every sentence has a model's unchecked guesses")
        ));
    }
}

/// A file is one version, and a work file one for each of its documents.
pub fn read_versions(path: &Path, choice: &InputChoice) -> Outcome<Vec<Version>> {
    let name = path.display().to_string();
    let bytes = read_bytes(path)?;
    if !WorkFile::is_one(&bytes) {
        let mut sentences = Vec::new();
        read_whole(path, choice, &bytes, &built_in("uz")?, &mut |sentence| {
            sentences.push(sentence);
            Ok(())
        })?;
        return Ok(vec![Version::new(&name, sentences)]);
    }
    let work = WorkFile::read(&bytes).map_err(|error| fault(path, error))?;
    let mut versions = Vec::new();
    for (summary, document) in &work.documents {
        let tagger = work
            .tagger_for(summary)
            .map_err(|error| fault(path, error))?;
        let name = if work.documents.len() == 1 {
            &name
        } else {
            &summary.name
        };
        versions.push(version_of(name, document, &tagger));
    }
    Ok(versions)
}

/// Each file's sentences, and the spelling of the language that they are in.
pub fn read_untagged(
    paths: &[PathBuf],
    choice: &InputChoice,
) -> Outcome<(Vec<Vec<Sentence>>, Speller)> {
    let uzbek = built_in("uz")?;
    let mut files = Vec::new();
    for path in paths {
        files.push(read_sentences(path, choice, &uzbek)?);
    }
    if !files.iter().flatten().any(Sentence::has_words) {
        return Err(fault(&paths[0], "there are no words in it"));
    }
    let words = files.iter().flatten().flat_map(Sentence::forms);
    let speller = Speller::of(words, uzbek.model().analyser());
    Ok((files, speller))
}

/// Hands on each sentence of a file in any format.
pub fn for_each_sentence(
    path: &Path,
    choice: &InputChoice,
    tokeniser: &impl Tokeniser,
    mut then: impl FnMut(Sentence) -> Outcome,
) -> Outcome {
    let name = path.to_string_lossy();
    let options = choice.options(tokeniser.language());
    let mut source = open(path)?;
    let mut held = Vec::new();
    let mut has_more = read_block(path, &mut source, &mut held)?;
    let parts = if has_more && !WorkFile::is_one(&held) {
        PartReader::new(&name, &held, &options)
    } else {
        None
    };
    let Some(mut parts) = parts else {
        read_rest(path, source, &mut held)?;
        return read_whole(path, choice, &held, tokeniser, &mut then);
    };
    let mut feed = SentenceFeed::new(path, choice, true);
    loop {
        let end = if has_more {
            parts.last_break(&held)
        } else {
            held.len()
        };
        let input = parts
            .read(&held[..end], feed.sentences)
            .map_err(|error| fault(path, error))?;
        feed.hand_on(input, end, tokeniser, &mut then)?;
        held.drain(..end);
        if held.len() > MOST_HELD {
            let cause = format!(
                "a sentence is longer than the limit of {LONGEST_SENTENCE} words; add line breaks"
            );
            return Err(fault(path, cause));
        }
        if !has_more {
            return Ok(());
        }
        has_more = read_block(path, &mut source, &mut held)?;
    }
}

fn read_whole(
    path: &Path,
    choice: &InputChoice,
    bytes: &[u8],
    tokeniser: &impl Tokeniser,
    then: &mut impl FnMut(Sentence) -> Outcome,
) -> Outcome {
    if WorkFile::is_one(bytes) {
        return sentences_of_work(path, bytes)?
            .into_iter()
            .try_for_each(then);
    }
    let options = choice.options(tokeniser.language());
    let input = Input::read(&path.to_string_lossy(), bytes, &options)
        .map_err(|error| fault(path, error))?;
    let is_large = bytes.len() as u64 >= BLOCK;
    SentenceFeed::new(path, choice, is_large).hand_on(input, bytes.len(), tokeniser, then)
}

/// Those of every document, as the page would export them.
fn sentences_of_work(path: &Path, bytes: &[u8]) -> Outcome<Vec<Sentence>> {
    let work = WorkFile::read(bytes).map_err(|error| fault(path, error))?;
    let mut sentences = Vec::new();
    for (summary, document) in &work.documents {
        let tagger = work
            .tagger_for(summary)
            .map_err(|error| fault(path, error))?;
        sentences.extend(exported_sentences(
            document,
            &tagger,
            ExportOptions::default(),
        ));
    }
    Ok(sentences)
}

/// Says whether there may be more.
fn read_block(path: &Path, source: &mut impl Read, held: &mut Vec<u8>) -> Outcome<bool> {
    let read = source
        .take(BLOCK)
        .read_to_end(held)
        .map_err(|error| fault(path, error))?;
    Ok(read as u64 == BLOCK)
}

/// Hands on the sentences of a file's parts, with its notes and its progress.
struct SentenceFeed<'a> {
    path: &'a Path,
    choice: &'a InputChoice,
    file_size: f64,
    progress: Option<Box<dyn FnMut(f64)>>,
    bytes: usize,
    sentences: usize,
}

impl<'a> SentenceFeed<'a> {
    fn new(path: &'a Path, choice: &'a InputChoice, is_large: bool) -> Self {
        let file_size = path.metadata().map_or(0, |file| file.len()) as f64;
        let is_watched = io::stderr().is_terminal() && !io::stdout().is_terminal();
        let mut progress: Option<Box<dyn FnMut(f64)>> = None;
        if is_large && is_watched && file_size > 0.0 {
            progress = Some(Box::new(progress_bar(&path.to_string_lossy())));
        }
        Self {
            path,
            choice,
            file_size,
            progress,
            bytes: 0,
            sentences: 0,
        }
    }

    /// `input` was read from this many `bytes`.
    fn hand_on(
        &mut self,
        input: Input,
        bytes: usize,
        tokeniser: &impl Tokeniser,
        then: &mut impl FnMut(Sentence) -> Outcome,
    ) -> Outcome {
        if let Some(assumed) = self.choice.assumptions(&input.report) {
            tell(&format!("note: {}", fault(self.path, assumed)));
        }
        for note in input.report.notes() {
            tell(&format!("note: {}", fault(self.path, note)));
        }
        let expected_tokens = match self.progress {
            Some(_) => input.fewest_words() as f64 * TOKENS_PER_WORD,
            None => 0.0,
        };
        let mut tokens = 0.0;
        input.each(tokeniser, |sentence| {
            sentence
                .check_length(LONGEST_SENTENCE)
                .map_err(|error| fault(self.path, error))?;
            self.sentences += 1;
            if let Some(progress) = &mut self.progress {
                tokens += sentence.words().count() as f64;
                let share_of_part = f64::min(tokens / expected_tokens, 1.0);
                progress((self.bytes as f64 + bytes as f64 * share_of_part) / self.file_size);
            }
            then(sentence)
        })?;
        self.bytes += bytes;
        Ok(())
    }
}

/// A treebank brings its own tokens, so the trainer needs no model to cut them.
struct AtSpaces;

impl Tokeniser for AtSpaces {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        Box::new(split_at_spaces(line))
    }
}
