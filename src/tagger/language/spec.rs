//! What the trainer is given about a language, and how to tell which language a text is in.

use crate::morph::{Analyser, Origin};
use crate::text::{Description, is_word, uzbek_key};

/// A corpus is taken for Uzbek when the lexicon knows this share of its words.
const UZBEK_SHARE: f64 = 0.75;
const SAMPLE: usize = 5000;

/// What is known of a language before any tagged sentence is seen.
#[derive(Clone, Debug)]
pub enum LanguageSpec {
    Uzbek(Box<Analyser>),
    Described(Description),
}

/// The code and the specification of the language that some words are in. That is one with a
/// description, or Uzbek if the analyser knows most of them, or else one of which nothing is known.
pub fn recognise_language<'a>(
    words: impl Iterator<Item = &'a str>,
    uzbek: Option<&Analyser>,
) -> (Option<&'static str>, LanguageSpec) {
    let sample: Vec<&str> = words.filter(|word| is_word(word)).take(SAMPLE).collect();
    if let Some((code, description)) = Description::detect(sample.iter().copied()) {
        return (Some(code), LanguageSpec::Described(description));
    }
    if let Some(analyser) = uzbek
        && knows_most(analyser, &sample)
    {
        return (Some("uz"), LanguageSpec::Uzbek(Box::new(analyser.clone())));
    }
    (None, LanguageSpec::Described(Description::default()))
}

fn knows_most(analyser: &Analyser, words: &[&str]) -> bool {
    let analyses = words
        .iter()
        .map(|word| analyser.likeliest_analysis(&uzbek_key(word)));
    let known = analyses
        .filter(|analysis| analysis.origin != Origin::New)
        .count();
    known as f64 >= UZBEK_SHARE * words.len() as f64
}
