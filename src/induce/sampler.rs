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

use super::numbered_text::{NumberedText, Segmentation};
use super::settings::{ClassId, SamplerSettings};
use crate::hmm::{Matrix, draw, ln};

#[derive(Clone, Debug)]
pub struct Sampler {
    text: NumberedText,
    settings: SamplerSettings,
    sweeps_done: usize,
    /// For each sentence: two boundaries, its tags, and one more boundary. The boundary is numbered
    /// after the tags.
    tags: Vec<Vec<ClassId>>,
    /// Each token's choice among its word's cuts.
    cuts: Vec<Vec<usize>>,
    counts: SamplerCounts,
    powers: Powers,
    rng: Rng,
}

#[derive(Clone, Debug)]
pub(super) struct SamplerCounts {
    /// A row for each pair of tags.
    trigrams: Matrix<u32>,
    pairs: Vec<u32>,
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
    pub fn new(text: NumberedText, settings: SamplerSettings) -> Self {
        let mut rng = Rng::with_seed(settings.seed);
        let boundary = settings.tags;
        let mut tags = Vec::new();
        for words in &text.sentences {
            let mut padded = vec![boundary; words.len() + 3];
            for tag in &mut padded[2..2 + words.len()] {
                *tag = below(&mut rng, boundary);
            }
            tags.push(padded);
        }
        let mut counts = SamplerCounts::new(&text, settings.tags);
        let mut cuts = Vec::new();
        for (words, tags) in text.sentences.iter().zip(&tags) {
            counts.add_trigrams(tags, 1);
            let mut choices = Vec::new();
            for (&word, &tag) in words.iter().zip(&tags[2..]) {
                let ways = &text.words[word].cuts;
                let choice = below(&mut rng, ways.len());
                counts.add_emission(tag, &ways[choice], 1);
                choices.push(choice);
            }
            cuts.push(choices);
        }
        Self {
            text,
            settings,
            sweeps_done: 0,
            tags,
            cuts,
            counts,
            powers: Powers::default(),
            rng,
        }
    }

    pub fn settings(&self) -> &SamplerSettings {
        &self.settings
    }

    pub fn sweeps_done(&self) -> usize {
        self.sweeps_done
    }

    pub fn is_finished(&self) -> bool {
        self.sweeps_done >= self.settings.sweeps
    }

    pub(super) fn text(&self) -> &NumberedText {
        &self.text
    }

    pub(super) fn counts(&self) -> &SamplerCounts {
        &self.counts
    }

    /// Draws every token's tag and cut once.
    pub fn sweep(&mut self) {
        let temperature = self.settings.temperature(self.sweeps_done);
        if temperature != self.powers.temperature {
            self.powers = Powers::new(&self.text, &self.settings, temperature);
        }
        let mut weights = Vec::new();
        for sentence in 0..self.tags.len() {
            for t in 0..self.cuts[sentence].len() {
                self.redraw(sentence, t, &mut weights);
            }
        }
        self.sweeps_done += 1;
    }

    /// Draws one token's tag with its cuts summed out, and then its cut. That is the same as
    /// drawing the two together. `weights` is only working memory.
    fn redraw(&mut self, sentence: usize, t: usize, weights: &mut Vec<f64>) {
        let Self {
            text,
            counts,
            powers,
            rng,
            ..
        } = self;
        let word = text.sentences[sentence][t];
        let ways = &text.words[word].cuts;
        let cosines = &powers.weights[word];
        let cut = &mut self.cuts[sentence][t];
        let end = self.tags[sentence].len().min(t + 5);
        // The token's own tag is the third of these.
        let around = &mut self.tags[sentence][t..end];
        counts.add_trigrams(around, -1);
        counts.add_emission(around[2], &ways[*cut], -1);

        weights.clear();
        weights.resize(counts.tags.len(), 0.0);
        for (way, &cosine) in ways.iter().zip(cosines) {
            let by_tag = counts.stems[way.stem]
                .iter()
                .zip(&counts.suffixes[way.suffix]);
            for (weight, (&stems, &suffixes)) in weights.iter_mut().zip(by_tag) {
                *weight += powers.emission(cosine, stems, suffixes);
            }
        }
        for (tag, weight) in weights.iter_mut().enumerate() {
            around[2] = tag;
            *weight *=
                counts.transitions(around, powers) * powers.over_tag[counts.tags[tag] as usize];
        }
        let tag = draw(rng, weights).unwrap_or(0);

        weights.clear();
        for (way, &cosine) in ways.iter().zip(cosines) {
            weights.push(powers.emission(
                cosine,
                counts.stems[way.stem][tag],
                counts.suffixes[way.suffix][tag],
            ));
        }
        *cut = draw(rng, weights).unwrap_or(0);

        around[2] = tag;
        counts.add_trigrams(around, 1);
        counts.add_emission(tag, &ways[*cut], 1);
    }

    /// Each token's tag, and where its suffix starts.
    pub fn assignments(&self) -> impl Iterator<Item = Vec<(ClassId, usize)>> {
        (0..self.tags.len()).map(|sentence| {
            self.chosen(sentence)
                .map(|(tag, cut)| (tag, cut.joint))
                .collect()
        })
    }

    fn chosen(&self, sentence: usize) -> impl Iterator<Item = (ClassId, &Segmentation)> {
        self.text.sentences[sentence]
            .iter()
            .enumerate()
            .map(move |(t, &word)| {
                let cut = &self.text.words[word].cuts[self.cuts[sentence][t]];
                (self.tags[sentence][t + 2], cut)
            })
    }

    /// ln P(tags, stems, suffixes) with every distribution integrated out, plus the log cosines.
    pub fn log_probability(&self) -> f64 {
        let Self {
            counts, settings, ..
        } = self;
        let outcomes = (settings.tags + 1) as f64;
        let mut logp = log_rising(settings.alpha, counts.trigrams.values())
            - log_rising(settings.alpha * outcomes, &counts.pairs);
        logp += counts.log_emissions(&counts.stems, settings.beta);
        if settings.method.emits_suffixes() {
            logp += counts.log_emissions(&counts.suffixes, settings.gamma);
        }
        let chosen = (0..self.tags.len()).flat_map(|sentence| self.chosen(sentence));
        logp + chosen.map(|(_, cut)| ln(cut.weight)).sum::<f64>()
    }
}

/// Drawn as u64, since draws of usize differ between 32 and 64 bits.
fn below(rng: &mut Rng, end: usize) -> usize {
    rng.u64(..end as u64) as usize
}

/// The logarithm of the product, over the counts n, of prior · (prior + 1) · … · (prior + n − 1).
fn log_rising(prior: f64, counts: &[u32]) -> f64 {
    let used = counts.iter().filter(|&&count| count > 0);
    used.map(|&count| libm::lgamma(prior + f64::from(count)) - libm::lgamma(prior))
        .sum()
}

impl SamplerCounts {
    fn new(text: &NumberedText, tags: usize) -> Self {
        let pairs = (tags + 1).pow(2);
        Self {
            trigrams: Matrix::filled(pairs, tags + 1, 0),
            pairs: vec![0; pairs],
            tags: vec![0; tags],
            stems: Matrix::filled(text.stems.len(), tags, 0),
            suffixes: Matrix::filled(text.suffixes.len(), tags, 0),
        }
    }

    pub fn trigram(&self, h: ClassId, i: ClassId, j: ClassId) -> u32 {
        self.trigrams[self.pair(&[h, i])][j]
    }

    /// `parts` is the table of stems or that of suffixes.
    fn log_emissions(&self, parts: &Matrix<u32>, prior: f64) -> f64 {
        log_rising(prior, parts.values()) - log_rising(prior * parts.rows() as f64, &self.tags)
    }
    fn pair(&self, trigram: &[ClassId]) -> usize {
        trigram[0] * (self.tags.len() + 1) + trigram[1]
    }

    fn add_trigrams(&mut self, tags: &[ClassId], change: i32) {
        for trigram in tags.windows(3) {
            let pair = self.pair(trigram);
            for count in [&mut self.trigrams[pair][trigram[2]], &mut self.pairs[pair]] {
                *count = count.wrapping_add_signed(change);
            }
        }
    }

    fn add_emission(&mut self, tag: ClassId, cut: &Segmentation, change: i32) {
        for count in [
            &mut self.stems[cut.stem][tag],
            &mut self.suffixes[cut.suffix][tag],
            &mut self.tags[tag],
        ] {
            *count = count.wrapping_add_signed(change);
        }
    }

    /// The product of the trigram terms in a run of tags. Each counts those before it as already
    /// added, which matters where they coincide, as in N N N N.
    fn transitions(&self, tags: &[ClassId], powers: &Powers) -> f64 {
        let first = (self.pair(tags), tags[2]);
        let second = (self.pair(&tags[1..]), tags[3]);
        let product = self.term(first, &[], powers) * self.term(second, &[first], powers);
        // A sentence's last word is in two trigrams only.
        let Some(&next) = tags.get(4) else {
            return product;
        };
        let third = (self.pair(&tags[2..]), next);
        product * self.term(third, &[first, second], powers)
    }

    /// A trigram is the number of its first two tags, and its third.
    fn term(
        &self,
        trigram: (usize, ClassId),
        earlier: &[(usize, ClassId)],
        powers: &Powers,
    ) -> f64 {
        let (pair, next) = trigram;
        let same_pairs = earlier.iter().filter(|&&(other, _)| other == pair).count();
        let same_trigrams = earlier.iter().filter(|&&other| other == trigram).count();
        powers.trigram[self.trigrams[pair][next] as usize + same_trigrams]
            * powers.over_pair[self.pairs[pair] as usize + same_pairs]
    }
}

impl Powers {
    fn new(text: &NumberedText, settings: &SamplerSettings, temperature: f64) -> Self {
        let &SamplerSettings {
            alpha, beta, gamma, ..
        } = settings;
        let exponent = 1.0 / temperature;
        let outcomes = (settings.tags + 1) as f64;
        let stems = text.stems.len() as f64;
        let suffixes = text.suffixes.len() as f64;
        let mut powers = Self {
            temperature,
            ..Self::default()
        };
        for count in 0..text.tokens() + text.sentences.len() + 3 {
            let n = count as f64;
            let mut suffix = 1.0;
            let mut over_tag = 1.0 / (n + stems * beta);
            if settings.method.emits_suffixes() {
                suffix = n + gamma;
                over_tag /= n + suffixes * gamma;
            }
            powers.trigram.push(libm::pow(n + alpha, exponent));
            powers
                .over_pair
                .push(libm::pow(1.0 / (n + outcomes * alpha), exponent));
            powers.stem.push(libm::pow(n + beta, exponent));
            powers.suffix.push(libm::pow(suffix, exponent));
            powers.over_tag.push(libm::pow(over_tag, exponent));
        }
        for word in &text.words {
            powers.weights.push(
                word.cuts
                    .iter()
                    .map(|cut| libm::pow(cut.weight, exponent))
                    .collect(),
            );
        }
        powers
    }

    fn emission(&self, cosine: f64, stem_count: u32, suffix_count: u32) -> f64 {
        cosine * self.stem[stem_count as usize] * self.suffix[suffix_count as usize]
    }
}
