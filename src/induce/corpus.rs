//! A text as numbers: its distinct words, and every way to cut each into a stem and a suffix.

use std::collections::HashMap;

use super::{Method, Settings, Vectors};
use crate::morph::Analyser;
use crate::tagger::{Tongue, recognise};
use crate::text::{Description, is_apostrophe, is_attached, is_word, standard_spelling, uzbek_key};

/// A longer suffix is not tried, which keeps the cost of a word bounded.
const LONGEST_SUFFIX: usize = 20;

/// Brings the spellings of a word together.
#[derive(Clone, Debug)]
pub enum Speller {
    Uzbek,
    Described(Description),
}

#[derive(Clone, Debug)]
pub struct Corpus {
    /// Each token's word.
    pub(super) sentences: Vec<Vec<usize>>,
    pub(super) words: Vec<Word>,
    pub(super) stems: Vec<String>,
    pub(super) suffixes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Word {
    /// As written.
    pub form: String,
    /// The last leaves the word whole.
    pub cuts: Vec<Cut>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    /// Where the suffix starts in the form.
    pub joint: usize,
    pub stem: usize,
    pub suffix: usize,
    /// The cosine, or 1 for a method without vectors.
    pub weight: f64,
}

impl Speller {
    /// For the language that some sentences are in. `uzbek` is what recognises that one.
    pub fn of<'a>(words: impl Iterator<Item = &'a str>, uzbek: Option<&Analyser>) -> Self {
        match recognise(words, uzbek).1 {
            Tongue::Uzbek(_) => Self::Uzbek,
            Tongue::Described(description) => Self::Described(description),
        }
    }

    /// In lower case and with no space, as a file of vectors needs.
    pub fn spell(&self, word: &str) -> String {
        match self {
            Self::Uzbek => standard_spelling(&uzbek_key(word)),
            Self::Described(description) => description.lower(word),
        }
        .replace(char::is_whitespace, "_")
    }
}

impl Corpus {
    pub fn new(sentences: &[Vec<&str>], speller: &Speller, settings: &Settings, vectors: Option<&Vectors>) -> Self {
        let mut corpus = Self { sentences: Vec::new(), words: Vec::new(), stems: Vec::new(), suffixes: Vec::new() };
        let (mut words, mut stems, mut suffixes) = (HashMap::new(), HashMap::new(), HashMap::new());
        let number = |text: String, numbers: &mut HashMap<String, usize>, texts: &mut Vec<String>| {
            *numbers.entry(text).or_insert_with_key(|text| {
                texts.push(text.clone());
                texts.len() - 1
            })
        };
        for forms in sentences {
            let word = |&form: &&str| {
                *words.entry(form.to_owned()).or_insert_with(|| {
                    let whole = speller.spell(form);
                    let cut = |joint: usize| {
                        let (stem, suffix) = (speller.spell(&form[..joint]), speller.spell(&form[joint..]));
                        let cosine =
                            |vectors: &Vectors| vectors.cosine(&stem, &whole).unwrap_or(0.0).max(settings.cosine_floor);
                        let weight = vectors.filter(|_| settings.method.needs_vectors()).map_or(1.0, cosine);
                        let stem = number(stem, &mut stems, &mut corpus.stems);
                        Cut { joint, stem, suffix: number(suffix, &mut suffixes, &mut corpus.suffixes), weight }
                    };
                    corpus.words.push(Word {
                        form: form.to_owned(),
                        cuts: joints(form, settings).into_iter().map(cut).collect(),
                    });
                    corpus.words.len() - 1
                })
            };
            corpus.sentences.push(forms.iter().map(word).collect());
        }
        corpus
    }

    pub fn tokens(&self) -> usize {
        self.sentences.iter().map(Vec::len).sum()
    }
}

/// Numbers and signs stay whole, and an accent or an apostrophe stays with its letter.
fn joints(form: &str, settings: &Settings) -> Vec<usize> {
    let is_cut = settings.method != Method::Word && is_word(form) && form.contains(char::is_alphabetic);
    let starts = form.char_indices().filter(|&(_, c)| is_cut && !is_attached(c) && !is_apostrophe(c)).map(|(at, _)| at);
    let mut joints: Vec<usize> = starts.skip(settings.shortest_stem).chain([form.len()]).collect();
    joints.drain(..joints.len().saturating_sub(LONGEST_SUFFIX + 1));
    joints
}
