//! Reads and writes the commands' files, and names the file in every error.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use panjara::corpus::{LARGEST_FILE_MB, Scheme, Sentence, Tokeniser};
use panjara::induce::Speller;
use panjara::tagger::Treebank;
use panjara::text::{Span, decode, split_at_spaces};

use super::formats::InputChoice;
use super::model_choice::built_in;
use super::reading::for_each_sentence;
use super::{Failure, Outcome};

pub fn fault(path: &Path, cause: impl Display) -> Failure {
    Failure::Input(
        if is_standard_input(path) { "standard input".into() } else { path.display().to_string() },
        cause.to_string(),
    )
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    Ok(if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| fault(path, error))?)
    })
}

/// Adds the rest of a file to the `bytes` that were read of it.
pub fn read_rest(path: &Path, source: impl Read, bytes: &mut Vec<u8>) -> Outcome {
    let limit = LARGEST_FILE_MB << 20;
    let too_large = || fault(path, format!("it is larger than the limit of {LARGEST_FILE_MB} MB; split it into parts"));
    if path.metadata().is_ok_and(|file| file.len() > limit) {
        return Err(too_large());
    }
    source.take(limit + 1).read_to_end(bytes).map_err(|error| fault(path, error))?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(()) }
}

pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    read_rest(path, open(path)?, &mut bytes).map(|()| bytes)
}

pub fn read_text(path: &Path) -> Outcome<String> {
    decode(&read_bytes(path)?).map_err(|error| fault(path, error))
}

/// A treebank brings its own tokens, so the trainer needs no model to cut them.
struct AtSpaces;

impl Tokeniser for AtSpaces {
    fn cut<'a>(&'a self, line: &'a str) -> Box<dyn Iterator<Item = Vec<Span>> + 'a> {
        Box::new(split_at_spaces(line))
    }
}

pub fn read_treebank(path: &Path, choice: &InputChoice, scheme: Option<Scheme>) -> Outcome<Treebank> {
    Treebank::new(read_sentences(path, choice, &AtSpaces)?, scheme).map_err(|error| fault(path, error))
}

pub fn read_sentences(path: &Path, choice: &InputChoice, tokeniser: &impl Tokeniser) -> Outcome<Vec<Sentence>> {
    let mut sentences = Vec::new();
    for_each_sentence(path, choice, tokeniser, |sentence| {
        sentences.push(sentence);
        Ok(())
    })?;
    Ok(sentences)
}

/// Each file's sentences, and the spelling of the language that they are in.
pub fn read_untagged(paths: &[PathBuf], choice: &InputChoice) -> Outcome<(Vec<Vec<Sentence>>, Speller)> {
    let uzbek = built_in("uz")?;
    let files = paths.iter().map(|path| read_sentences(path, choice, &uzbek)).collect::<Outcome<Vec<_>>>()?;
    let mut words = files.iter().flatten().flat_map(Sentence::forms).peekable();
    words.peek().ok_or_else(|| fault(&paths[0], "there are no words in it"))?;
    let speller = Speller::of(words, uzbek.analyser());
    Ok((files, speller))
}

pub fn refuse_overwriting<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Outcome {
    let output = output.canonicalize().ok();
    match inputs.into_iter().find(|input| output.is_some() && input.canonicalize().ok() == output) {
        Some(input) => Err(fault(input, "the model would overwrite this input; give -o another name")),
        None => Ok(()),
    }
}

/// A failed write leaves any earlier model as it was.
pub fn write_model(path: &Path, bytes: &[u8]) -> Outcome {
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.part", std::process::id()));
    let written = match path.symlink_metadata() {
        // Renaming would replace a link or a device instead of writing to it.
        Ok(existing) if !existing.is_file() => fs::write(path, bytes),
        _ => fs::write(&draft, bytes)
            .and_then(|()| fs::rename(&draft, path))
            .inspect_err(|_| drop(fs::remove_file(&draft))),
    };
    written.map_err(|error| fault(path, error))
}
