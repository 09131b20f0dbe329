//! Reads what the commands are given, and names the file in every error.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use panjara::corpus::{Sentence, is_conllu, read_conllu};
use panjara::tagger::{Lattice, Tagset, Treebank};
use panjara::text::{decode, is_foreign, lines};
use panjara::{TaggedWord, Tagger};

use super::{Failure, Outcome, tell};

const LARGEST_FILE_MB: u64 = 256;
/// A lattice takes about a kilobyte a word.
const LONGEST_SENTENCE: usize = 100_000;

#[derive(clap::Args)]
pub struct ModelChoice {
    /// uz (national tags), uz-upos, a file from `panjara train`, or a table model in JSON
    #[arg(short, long, value_name = "M", default_value = "uz")]
    model: PathBuf,
    /// Which tagset of a trained model to use [default: its first]
    #[arg(long, value_parser = PossibleValuesParser::new(["national", "upos"]).try_map(|name| Tagset::from_name(&name).ok_or("unknown tagset")))]
    tagset: Option<Tagset>,
}

impl ModelChoice {
    pub fn load(&self) -> Outcome<Tagger> {
        let tagger = match self.model.to_str().filter(|name| Tagger::BUILT_IN.contains(name)) {
            Some(name) => Tagger::built_in(name),
            None if self.model.exists() => Tagger::from_bytes(&read_bytes(&self.model)?),
            None => return Err(self.fault(format!("no such file, and the built-in models are {}", Tagger::BUILT_IN.join(", ")))),
        };
        let tagger = tagger.and_then(|tagger| self.tagset.map_or(Ok(tagger.clone()), |tagset| tagger.with_tagset(tagset)));
        tagger.map_err(|error| self.fault(error))
    }

    pub fn fault(&self, cause: impl Display) -> Failure {
        fault(&self.model, cause)
    }
}

pub fn fault(path: &Path, cause: impl Display) -> Failure {
    Failure::Input(if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }, cause.to_string())
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let limit = LARGEST_FILE_MB << 20;
    let too_large = || fault(path, format!("it is larger than the limit of {LARGEST_FILE_MB} MB; split it into parts"));
    if path.metadata().is_ok_and(|file| file.len() > limit) {
        return Err(too_large());
    }
    let source: Box<dyn Read> = match is_standard_input(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(|error| fault(path, error))?),
    };
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes).map_err(|error| fault(path, error))?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

pub fn read_text(path: &Path) -> Outcome<String> {
    decode(&read_bytes(path)?).map_err(|error| fault(path, error))
}

pub fn read_treebank(path: &Path) -> Outcome<Treebank> {
    Treebank::read(&read_text(path)?).map_err(|error| fault(path, error))
}

/// Tags each sentence of a file of text or CoNLL-U, and hands it on.
pub fn tag_file(path: &Path, tagger: &Tagger, mut then: impl FnMut(Sentence, &Lattice, Vec<TaggedWord>) -> Outcome) -> Outcome {
    let text = read_text(path)?;
    let mut has_warned = tagger.model().and_then(|model| model.analyser()).is_none();
    let mut tag = |sentence: Sentence| {
        let on_line = |position: usize, cause: &dyn Display| {
            fault(path, format!("line {}: {cause}", sentence.words().nth(position).map_or(1, |word| word.line)))
        };
        let forms = sentence.forms();
        if forms.len() > LONGEST_SENTENCE {
            return Err(on_line(0, &format!("a sentence is longer than the limit of {LONGEST_SENTENCE} words; add line breaks")));
        }
        if let Some(position) = forms.iter().position(|form| !has_warned && is_foreign(form)) {
            let cause = format!("{:?} is not in the Latin or Cyrillic script, so its tag is only a guess", forms[position]);
            tell(&format!("warning: {}", on_line(position, &cause)));
            has_warned = true;
        }
        let lattice = Lattice::new(tagger, &forms);
        let tagged = lattice.tagged_words().map_err(|stop| on_line(stop.position, &stop))?;
        then(sentence, &lattice, tagged)
    };
    if is_conllu(&text) {
        return read_conllu(&text).map_err(|error| fault(path, error))?.into_iter().try_for_each(tag);
    }
    let mut ids = 1..;
    for (number, line) in lines(&text) {
        for (tokens, id) in tagger.sentences(line).zip(&mut ids) {
            tag(Sentence::from_tokens(id, number, line, &tokens))?;
        }
    }
    Ok(())
}
