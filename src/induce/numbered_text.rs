//! A text as numbers: its distinct words, and every way to cut each into a stem and a suffix.

use std::collections::HashMap;

use super::settings::{Method, SamplerSettings};
use super::speller::Speller;
use super::vectors::Vectors;
use crate::text::{is_apostrophe, is_attached, is_word};

/// A longer suffix is not tried, which keeps the cost of a word bounded.
const LONGEST_SUFFIX: usize = 20;

#[derive(Clone, Debug)]
pub struct NumberedText {
    /// Each token's position in `words`.
    pub(super) sentences: Vec<Vec<usize>>,
    pub(super) words: Vec<WordType>,
    pub(super) stems: Vec<String>,
    pub(super) suffixes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct WordType {
    /// As written.
    pub form: String,
    /// The last leaves the word whole.
    pub cuts: Vec<Segmentation>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Segmentation {
    /// Where the suffix starts in the form.
    pub joint: usize,
    pub stem: usize,
    pub suffix: usize,
    /// The cosine, or 1 for a method without vectors.
    pub weight: f64,
}

impl NumberedText {
    pub fn new(
        sentences: &[Vec<&str>],
        speller: &Speller,
        settings: &SamplerSettings,
        vectors: Option<&Vectors>,
    ) -> Self {
        let mut forms = Interner::default();
        let mut numbered = Vec::new();
        for words in sentences {
            numbered.push(words.iter().map(|word| forms.number(word)).collect());
        }
        let mut stems = Interner::default();
        let mut suffixes = Interner::default();
        let mut words = Vec::new();
        for form in forms.texts {
            let whole = speller.spell(&form);
            let mut cuts = Vec::new();
            for joint in joints(&form, settings) {
                let stem = speller.spell(&form[..joint]);
                let suffix = speller.spell(&form[joint..]);
                let weight = match vectors {
                    Some(vectors) if settings.method.needs_vectors() => {
                        let cosine = vectors.cosine(&stem, &whole).unwrap_or(0.0);
                        cosine.max(settings.cosine_floor)
                    }
                    _ => 1.0,
                };
                cuts.push(Segmentation {
                    joint,
                    stem: stems.number(&stem),
                    suffix: suffixes.number(&suffix),
                    weight,
                });
            }
            words.push(WordType { form, cuts });
        }
        Self {
            sentences: numbered,
            words,
            stems: stems.texts,
            suffixes: suffixes.texts,
        }
    }

    pub fn tokens(&self) -> usize {
        self.sentences.iter().map(Vec::len).sum()
    }
}

/// Numbers texts in the order in which it first meets them.
#[derive(Default)]
struct Interner {
    numbers: HashMap<String, usize>,
    texts: Vec<String>,
}

impl Interner {
    fn number(&mut self, text: &str) -> usize {
        if let Some(&number) = self.numbers.get(text) {
            return number;
        }
        self.numbers.insert(text.to_owned(), self.texts.len());
        self.texts.push(text.to_owned());
        self.texts.len() - 1
    }
}

/// Numbers and signs stay whole, and an accent or an apostrophe stays with its letter.
fn joints(form: &str, settings: &SamplerSettings) -> Vec<usize> {
    if settings.method == Method::Word || !is_word(form) || !form.contains(char::is_alphabetic) {
        return vec![form.len()];
    }
    let letters = form
        .char_indices()
        .filter(|&(_, c)| !is_attached(c) && !is_apostrophe(c));
    let mut joints: Vec<usize> = letters
        .map(|(at, _)| at)
        .skip(settings.shortest_stem)
        .collect();
    joints.push(form.len());
    joints.split_off(joints.len().saturating_sub(LONGEST_SUFFIX + 1))
}
