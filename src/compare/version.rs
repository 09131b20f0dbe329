//! One annotator's version of a text.

use std::collections::BTreeSet;

use crate::corpus::{Scheme, Sentence, TagColumns, Word};

#[derive(Clone, Debug)]
pub struct Version {
    /// Of its file or document.
    pub name: String,
    pub annotator: Option<String>,
    /// None of them is empty.
    pub sentences: Vec<Sentence>,
    pub columns: TagColumns,
    /// The tags that its annotator worked in, if that is known.
    pub working_scheme: Option<Scheme>,
}

impl Version {
    pub fn new(name: &str, mut sentences: Vec<Sentence>) -> Self {
        sentences.retain(Sentence::has_words);
        Self {
            name: name.to_owned(),
            annotator: sentences
                .iter()
                .find_map(|sentence| sentence.comment("annotator"))
                .map(str::to_owned),
            columns: TagColumns::of(&sentences),
            sentences,
            working_scheme: None,
        }
    }

    /// Their annotators' names if those tell them apart, or else their own.
    pub fn names(versions: &[Self]) -> Vec<String> {
        let annotators: Option<Vec<String>> = versions
            .iter()
            .map(|version| version.annotator.clone())
            .collect();
        let own: Vec<String> = versions
            .iter()
            .map(|version| version.name.clone())
            .collect();
        for names in [annotators.unwrap_or_default(), own.clone()] {
            if names.iter().collect::<BTreeSet<_>>().len() == versions.len() {
                return names;
            }
        }
        (1..)
            .zip(own)
            .map(|(number, name)| format!("{name} ({number})"))
            .collect()
    }

    pub fn words(&self) -> Vec<Word<'_>> {
        self.sentences.iter().flat_map(Sentence::words).collect()
    }

    pub fn tag<'a>(&self, word: Word<'a>, scheme: Scheme) -> Option<&'a str> {
        self.columns.tag(word, scheme)
    }
}
