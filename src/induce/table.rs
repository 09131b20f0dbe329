//! What a sampler has learnt, as a first-order table that the lattice can show.

use std::cmp::Reverse;

use super::findings::{SHOWN_WORDS, class_name};
use super::numbered_text::{NumberedText, WordType};
use super::sampler::Sampler;
use super::settings::ClassId;
use crate::hmm::{Chain, Matrix, State, index_or_boundary, ln};
use crate::tagger::TableModel;

/// The table holds the commonest words, and those of the [`opening_sentence`].
pub fn induced_table(sampler: &Sampler, most_words: usize) -> TableModel {
    let text = sampler.text();
    let classes = sampler.settings().tags;
    let mut table = TableModel::from_chain(
        (0..classes).map(class_name).collect(),
        &first_order_chain(sampler),
    );

    let mut uses = vec![0; text.words.len()];
    for &word in text.sentences.iter().flatten() {
        uses[word] += 1;
    }
    let mut words: Vec<usize> = (0..uses.len()).collect();
    words.sort_by_key(|&word| Reverse(uses[word]));
    words.truncate(most_words);
    words.extend(opening_words(text));

    for word in words {
        let word = &text.words[word];
        for class in 0..classes {
            let p = emission(sampler, word, class);
            // Four digits keep a link short.
            let rounded = format!("{p:.3e}").parse().unwrap_or(p);
            table.set_emission(
                State::new(class),
                &TableModel::spelling(&word.form),
                rounded.min(1.0),
            );
        }
    }
    table
}

/// A sentence that the table can tag.
pub fn opening_sentence(sampler: &Sampler) -> String {
    let text = sampler.text();
    let forms = opening_words(text).map(|word| TableModel::spelling(&text.words[word].form));
    forms.collect::<Vec<_>>().join(" ")
}

fn opening_words(text: &NumberedText) -> impl Iterator<Item = usize> {
    text.sentences
        .iter()
        .take(1)
        .flatten()
        .copied()
        .take(SHOWN_WORDS)
}

/// The sampler's trigrams, with the older class left out.
fn first_order_chain(sampler: &Sampler) -> Chain {
    let classes = sampler.settings().tags;
    let pairs = Matrix::from_fn(classes + 1, classes + 1, |i, j| {
        let trigrams = (0..=classes).map(|h| sampler.counts().trigram(h, i, j));
        trigrams.map(f64::from).sum::<f64>() + sampler.settings().alpha
    });
    Chain::from_fn(classes, true, |from, to| {
        // A sentence cannot be empty, so <E> is no outcome of <S>.
        let outcomes = classes + usize::from(from.is_some());
        let row = &pairs[index_or_boundary(from, classes)][..outcomes];
        ln(row[index_or_boundary(to, classes)] / row.iter().sum::<f64>())
    })
}

/// The sampler's own emission, summed over the word's cuts.
fn emission(sampler: &Sampler, word: &WordType, class: ClassId) -> f64 {
    let counts = sampler.counts();
    let settings = sampler.settings();
    let tokens = counts.tags[class];
    let mut sum = 0.0;
    for cut in &word.cuts {
        let mut p = cut.weight * share(&counts.stems, cut.stem, class, tokens, settings.beta);
        if settings.method.emits_suffixes() {
            p *= share(&counts.suffixes, cut.suffix, class, tokens, settings.gamma);
        }
        sum += p;
    }
    sum
}

fn share(counts: &Matrix<u32>, part: usize, class: ClassId, tokens: u32, prior: f64) -> f64 {
    (f64::from(counts[part][class]) + prior) / (f64::from(tokens) + prior * counts.rows() as f64)
}
