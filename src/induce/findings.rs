//! What a sampler has found so far, for people and for the lattice.

use serde::{Deserialize, Serialize};

use super::Sampler;
use crate::hmm::{Chain, Matrix, State, ln};
use crate::tagger::Table;

const SHOWN_PARTS: usize = 6;
const SHOWN_WORDS: usize = 70;
/// A table holds the commonest words, and those of the first sentence.
const TABLE_WORDS: usize = 600;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub sweeps_done: usize,
    pub temperature: f64,
    pub log_probability: f64,
    pub classes: Vec<Class>,
    /// The first sentences: each word's stem, suffix and class.
    pub opening: Vec<Vec<(String, String, State)>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub name: String,
    pub tokens: u32,
    /// The commonest first. The lack of a suffix is an empty one.
    pub stems: Vec<String>,
    pub suffixes: Vec<String>,
}

impl Sampler {
    pub fn class_name(tag: State) -> String {
        format!("C{}", tag + 1)
    }

    pub fn findings(&self) -> Findings {
        let commonest = |counts: &Matrix<u32>, names: &[String], tag: State| {
            let mut used: Vec<usize> = (0..names.len()).filter(|&part| counts[part][tag] > 0).collect();
            used.sort_by_key(|&part| std::cmp::Reverse(counts[part][tag]));
            used.into_iter().take(SHOWN_PARTS).map(|part| names[part].clone()).collect()
        };
        let class = |tag: State| Class {
            name: Self::class_name(tag),
            tokens: self.counts.tags[tag],
            stems: commonest(&self.counts.stems, &self.corpus.stems, tag),
            suffixes: commonest(&self.counts.suffixes, &self.corpus.suffixes, tag),
        };
        let mut room = SHOWN_WORDS;
        let opening = self.corpus.sentences.iter().zip(self.assignments()).map_while(|(words, chosen)| {
            let shown = words.iter().zip(chosen).take(room).map(|(&word, (tag, joint))| {
                let (stem, suffix) = self.corpus.words[word].form.split_at(joint);
                (stem.to_owned(), suffix.to_owned(), tag)
            });
            let shown: Vec<_> = shown.collect();
            room -= shown.len();
            (!shown.is_empty()).then_some(shown)
        });
        Findings {
            sweeps_done: self.sweeps_done,
            temperature: self.settings.temperature(self.sweeps_done.saturating_sub(1)),
            log_probability: self.log_probability(),
            classes: (0..self.settings.tags).map(class).collect(),
            opening: opening.collect(),
        }
    }

    /// The learnt model as a first-order table, and a sentence that it can tag. A word's emission is
    /// the sampler's own summed over its cuts, and the transitions leave out the older tag.
    pub fn to_table(&self, most_words: Option<usize>) -> (Table, String) {
        let Self { corpus, counts, settings, .. } = self;
        let tags = settings.tags;
        let follows = |i: State, j: State| {
            (0..=tags).map(|h| f64::from(counts.trigrams[h * (tags + 1) + i][j])).sum::<f64>() + settings.alpha
        };
        let row = |i: State, outcomes: usize| {
            let total: f64 = (0..outcomes).map(|j| follows(i, j)).sum();
            (0..outcomes).map(|j| ln(follows(i, j) / total)).collect::<Vec<f64>>()
        };
        let rows: Vec<Vec<f64>> = (0..tags).map(|i| row(i, tags + 1)).collect();
        let chain = Chain {
            start: row(tags, tags),
            transition: Matrix::from_fn(tags, tags, |i, j| rows[i][j]),
            end: Some(rows.iter().map(|row| row[tags]).collect()),
        };
        let mut table = Table::from_chain(&(0..tags).map(Self::class_name).collect::<Vec<_>>(), &chain);

        let first = corpus.sentences.first().map_or(&[][..], |words| &words[..words.len().min(SHOWN_WORDS)]);
        let mut uses = vec![0; corpus.words.len()];
        corpus.sentences.iter().flatten().for_each(|&word| uses[word] += 1);
        let mut words: Vec<usize> = (0..uses.len()).collect();
        words.sort_by_key(|&word| std::cmp::Reverse(uses[word]));
        let share = |table: &Matrix<u32>, part: usize, tag: State, prior: f64| {
            (f64::from(table[part][tag]) + prior) / (f64::from(counts.tags[tag]) + prior * table.rows() as f64)
        };
        for word in words.iter().take(most_words.unwrap_or(usize::MAX)).chain(first).map(|&word| &corpus.words[word]) {
            for tag in 0..tags {
                let suffix = |part| {
                    if settings.method.emits_suffixes() {
                        share(&counts.suffixes, part, tag, settings.gamma)
                    } else {
                        1.0
                    }
                };
                let emission: f64 = word
                    .cuts
                    .iter()
                    .map(|cut| cut.weight * share(&counts.stems, cut.stem, tag, settings.beta) * suffix(cut.suffix))
                    .sum();
                // Four digits keep a link short.
                table.set_emission(
                    tag,
                    &Table::spelling(&word.form),
                    format!("{emission:.3e}").parse().unwrap_or(emission).min(1.0),
                );
            }
        }
        (table, first.iter().map(|&word| Table::spelling(&corpus.words[word].form)).collect::<Vec<_>>().join(" "))
    }

    /// A table that is small enough for the page.
    pub fn to_small_table(&self) -> (Table, String) {
        self.to_table(Some(TABLE_WORDS))
    }
}
