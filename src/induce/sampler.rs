//! The collapsed Gibbs sampler that all five models share.
//!
//! Tags follow a trigram chain. Each token in turn is taken out of the counts, and its tag and cut
//! are drawn together in proportion to
//!
//! ```text
//! (n(t″,t′,t) + α) / (n(t″,t′) + Tα)   for each of the three trigrams that hold its tag
//! (n(t,s) + β) / (n(t) + Sβ)           for its stem, or for the whole word
//! (n(t,m) + γ) / (n(t) + Mγ)           for its suffix, if the model has those
//! cos(stem, word)                      if the model has vectors
//! ```
//!
//! T counts the tags and the sentence boundary. S and M count every stem and suffix that any cut
//! of any word gives, for all tags alike: they never change, so the draws have an exact posterior.

use fastrand::Rng;

use super::corpus::Cut;
use super::{Corpus, Settings};
use crate::hmm::{Matrix, State, draw, ln};

#[derive(Clone, Debug)]
pub struct Sampler {
    pub(super) corpus: Corpus,
    pub settings: Settings,
    pub sweeps_done: usize,
    /// For each sentence: two boundaries, its tags, and a boundary, which is numbered after the tags.
    pub(super) tags: Vec<Vec<State>>,
    /// Each token's choice among its word's cuts.
    pub(super) cuts: Vec<Vec<usize>>,
    pub(super) counts: Counts,
    powers: Powers,
    rng: Rng,
}

#[derive(Clone, Debug)]
pub(super) struct Counts {
    /// A row for each pair of tags.
    pub trigrams: Matrix<u32>,
    pub pairs: Vec<u32>,
    pub tags: Vec<u32>,
    /// A row for each stem, and for each suffix.
    pub stems: Matrix<u32>,
    pub suffixes: Matrix<u32>,
}

/// Each factor at the present temperature, by its count, so that a draw computes no power.
#[derive(Clone, Debug, Default)]
struct Powers {
    temperature: f64,
    trigram: Vec<f64>,
    over_pair: Vec<f64>,
    stem: Vec<f64>,
    suffix: Vec<f64>,
    over_tag: Vec<f64>,
    /// For each word, its cuts' cosines.
    weights: Vec<Vec<f64>>,
}

impl Sampler {
    /// Starts from random tags and cuts. The settings must have been checked.
    pub fn new(corpus: Corpus, settings: Settings) -> Self {
        let (mut rng, boundary) = (Rng::with_seed(settings.seed), settings.tags);
        // Drawn as u64, since draws of usize differ between 32 and 64 bits.
        let mut below = |end: usize| rng.u64(..end as u64) as usize;
        let padded = |words: &Vec<usize>| {
            [boundary; 2].into_iter().chain(words.iter().map(|_| below(boundary))).chain([boundary]).collect()
        };
        let tags: Vec<Vec<State>> = corpus.sentences.iter().map(padded).collect();
        let cuts: Vec<Vec<usize>> = corpus
            .sentences
            .iter()
            .map(|words| words.iter().map(|&word| below(corpus.words[word].cuts.len())).collect())
            .collect();
        let pairs = (boundary + 1).pow(2);
        let mut counts = Counts {
            trigrams: Matrix::filled(pairs, boundary + 1, 0),
            pairs: vec![0; pairs],
            tags: vec![0; boundary],
            stems: Matrix::filled(corpus.stems.len(), boundary, 0),
            suffixes: Matrix::filled(corpus.suffixes.len(), boundary, 0),
        };
        for ((words, tags), cuts) in corpus.sentences.iter().zip(&tags).zip(&cuts) {
            counts.add_trigrams(tags, 1);
            words
                .iter()
                .zip(&tags[2..])
                .zip(cuts)
                .for_each(|((&word, &tag), &cut)| counts.add_emission(tag, &corpus.words[word].cuts[cut], 1));
        }
        Self { corpus, settings, sweeps_done: 0, tags, cuts, counts, powers: Powers::default(), rng }
    }

    pub fn is_finished(&self) -> bool {
        self.sweeps_done >= self.settings.sweeps
    }

    /// Draws every token's tag and cut once.
    pub fn sweep(&mut self) {
        let temperature = self.settings.temperature(self.sweeps_done);
        if temperature != self.powers.temperature {
            self.powers = Powers::new(&self.corpus, &self.settings, temperature);
        }
        let Self { corpus, counts, powers, rng, .. } = self;
        let (mut by_tag, mut by_cut) = (vec![0.0; counts.tags.len()], Vec::new());
        for ((words, tags), cuts) in corpus.sentences.iter().zip(&mut self.tags).zip(&mut self.cuts) {
            for (t, (&word, cut)) in words.iter().zip(cuts).enumerate() {
                let end = tags.len().min(t + 5);
                let (around, ways) = (&mut tags[t..end], &corpus.words[word].cuts);
                counts.add_trigrams(around, -1);
                counts.add_emission(around[2], &ways[*cut], -1);

                // Drawing the tag with the cuts summed out, and then the cut, is drawing the two together.
                let emission = |weight: f64, stems: u32, suffixes: u32| {
                    weight * powers.stem[stems as usize] * powers.suffix[suffixes as usize]
                };
                let weighted = || {
                    ways.iter()
                        .zip(&powers.weights[word])
                        .map(|(way, &weight)| (weight, &counts.stems[way.stem], &counts.suffixes[way.suffix]))
                };
                by_tag.fill(0.0);
                for (weight, stems, suffixes) in weighted() {
                    by_tag
                        .iter_mut()
                        .zip(stems.iter().zip(suffixes))
                        .for_each(|(total, (&stems, &suffixes))| *total += emission(weight, stems, suffixes));
                }
                for (tag, total) in by_tag.iter_mut().enumerate() {
                    around[2] = tag;
                    *total *= counts.transitions(around, powers) * powers.over_tag[counts.tags[tag] as usize];
                }
                around[2] = draw(rng, &by_tag).unwrap_or(0);
                by_cut.clear();
                by_cut.extend(
                    weighted().map(|(weight, stems, suffixes)| emission(weight, stems[around[2]], suffixes[around[2]])),
                );
                *cut = draw(rng, &by_cut).unwrap_or(0);

                counts.add_trigrams(around, 1);
                counts.add_emission(around[2], &ways[*cut], 1);
            }
        }
        self.sweeps_done += 1;
    }

    /// Each token's tag, and where its suffix starts.
    pub fn assignments(&self) -> impl Iterator<Item = Vec<(State, usize)>> {
        (0..self.tags.len()).map(|sentence| self.chosen(sentence).map(|(tag, cut)| (tag, cut.joint)).collect())
    }

    pub(super) fn chosen(&self, sentence: usize) -> impl Iterator<Item = (State, &Cut)> {
        let tokens = self.corpus.sentences[sentence].iter().zip(&self.cuts[sentence]).zip(&self.tags[sentence][2..]);
        tokens.map(|((&word, &cut), &tag)| (tag, &self.corpus.words[word].cuts[cut]))
    }

    /// ln P(tags, stems, suffixes) with every distribution integrated out, plus the log cosines.
    pub fn log_probability(&self) -> f64 {
        let Self { counts, settings, .. } = self;
        let rising = |prior: f64, counts: &[u32]| -> f64 {
            counts
                .iter()
                .filter(|&&count| count > 0)
                .map(|&count| libm::lgamma(prior + f64::from(count)) - libm::lgamma(prior))
                .sum()
        };
        let emissions = |prior: f64, table: &Matrix<u32>| {
            rising(prior, table.values()) - rising(prior * table.rows() as f64, &counts.tags)
        };
        let cosines = (0..self.tags.len()).flat_map(|sentence| self.chosen(sentence)).map(|(_, cut)| ln(cut.weight));
        rising(settings.alpha, counts.trigrams.values())
            - rising(settings.alpha * (settings.tags + 1) as f64, &counts.pairs)
            + emissions(settings.beta, &counts.stems)
            + if settings.method.emits_suffixes() { emissions(settings.gamma, &counts.suffixes) } else { 0.0 }
            + cosines.sum::<f64>()
    }
}

impl Counts {
    fn pair(&self, trigram: &[State]) -> usize {
        trigram[0] * (self.tags.len() + 1) + trigram[1]
    }

    fn add_trigrams(&mut self, tags: &[State], change: i32) {
        for trigram in tags.windows(3) {
            let pair = self.pair(trigram);
            for count in [&mut self.trigrams[pair][trigram[2]], &mut self.pairs[pair]] {
                *count = count.wrapping_add_signed(change);
            }
        }
    }

    fn add_emission(&mut self, tag: State, cut: &Cut, change: i32) {
        for count in [&mut self.stems[cut.stem][tag], &mut self.suffixes[cut.suffix][tag], &mut self.tags[tag]] {
            *count = count.wrapping_add_signed(change);
        }
    }

    /// The product of the trigram terms in a run of tags. Each counts those before it as already
    /// added, which matters where they coincide, as in N N N N.
    fn transitions(&self, tags: &[State], powers: &Powers) -> f64 {
        let term = |pair: usize, next: State, earlier: &[(usize, State)]| {
            let same_pairs = earlier.iter().filter(|earlier| earlier.0 == pair).count();
            let same_trigrams = earlier.iter().filter(|&&earlier| earlier == (pair, next)).count();
            powers.trigram[self.trigrams[pair][next] as usize + same_trigrams]
                * powers.over_pair[self.pairs[pair] as usize + same_pairs]
        };
        let (first, second) = ((self.pair(tags), tags[2]), (self.pair(&tags[1..]), tags[3]));
        // A sentence's last word is in two trigrams only.
        let third = tags.get(4).map_or(1.0, |&next| term(self.pair(&tags[2..]), next, &[first, second]));
        term(first.0, first.1, &[]) * term(second.0, second.1, &[first]) * third
    }
}

impl Powers {
    fn new(corpus: &Corpus, settings: &Settings, temperature: f64) -> Self {
        let power = |value: f64| libm::pow(value, 1.0 / temperature);
        let table = |factor: &dyn Fn(f64) -> f64| {
            (0..corpus.tokens() + corpus.sentences.len() + 3).map(|count| power(factor(count as f64))).collect()
        };
        let &Settings { alpha, beta, gamma, .. } = settings;
        let (outcomes, stems, suffixes) =
            ((settings.tags + 1) as f64, corpus.stems.len() as f64, corpus.suffixes.len() as f64);
        let if_suffixes = |factor: f64| if settings.method.emits_suffixes() { factor } else { 1.0 };
        Self {
            temperature,
            trigram: table(&|n| n + alpha),
            over_pair: table(&|n| 1.0 / (n + outcomes * alpha)),
            stem: table(&|n| n + beta),
            suffix: table(&|n| if_suffixes(n + gamma)),
            over_tag: table(&|n| 1.0 / (n + stems * beta) / if_suffixes(n + suffixes * gamma)),
            weights: corpus.words.iter().map(|word| word.cuts.iter().map(|cut| power(cut.weight)).collect()).collect(),
        }
    }
}
