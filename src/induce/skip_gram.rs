//! Word vectors by skip-gram with negative sampling (Mikolov and others, 2013): a word's vector is
//! moved towards those of the words around it, and away from those of words drawn at random.

use std::cmp::Reverse;
use std::collections::HashMap;

use fastrand::Rng;

use super::speller::Speller;
use super::vectors::Vectors;
use crate::error::{Error, Result};
use crate::text::is_word;

const FIRST_RATE: f32 = 0.025;
const LAST_RATE: f32 = 0.0001;
/// Words that are commoner than this share of the text are skipped some of the time.
const COMMON: f64 = 1e-3;
/// Random words are drawn from a list in which each stands by its count to this power.
const FLATTENING: f64 = 0.75;
const NOISE_LENGTH: f64 = 1e6;

/// The defaults are word2vec's.
#[derive(Clone, Copy, Debug)]
pub struct SkipGram {
    pub size: usize,
    pub window: usize,
    pub negatives: usize,
    pub passes: usize,
    pub least_count: usize,
    pub seed: u64,
}

impl Default for SkipGram {
    fn default() -> Self {
        Self {
            size: 100,
            window: 5,
            negatives: 5,
            passes: 5,
            least_count: 5,
            seed: 1,
        }
    }
}

impl SkipGram {
    /// For a text too short for the defaults: every word gets a small vector, from many passes.
    pub fn for_short_text(sentences: &[Vec<&str>], seed: u64) -> Self {
        let tokens: usize = sentences.iter().map(Vec::len).sum();
        Self {
            size: 32,
            least_count: 1,
            passes: (500_000 / tokens.max(1)).clamp(5, 100),
            seed,
            ..Self::default()
        }
    }
}

/// The same text and settings give the same vectors. `progress` gets the share that is done.
pub fn train_vectors(
    sentences: &[Vec<&str>],
    speller: &Speller,
    settings: SkipGram,
    progress: &mut dyn FnMut(f64),
) -> Result<Vectors> {
    let Vocabulary {
        words,
        counts,
        sentences,
    } = Vocabulary::new(sentences, speller, settings.least_count);
    if words.is_empty() {
        return Err(Error::Corpus(format!(
            "no word occurs {} times, so there is nothing to learn vectors from",
            settings.least_count
        )));
    }
    let chances = chances_of_being_kept(&counts);
    let mut network = Network::new(&counts, settings);
    let steps = settings.passes * sentences.len();
    for (step, sentence) in sentences.iter().cycle().take(steps).enumerate() {
        progress(step as f64 / steps as f64);
        let rate = FIRST_RATE + (LAST_RATE - FIRST_RATE) * step as f32 / steps as f32;
        let kept: Vec<usize> = sentence
            .iter()
            .copied()
            .filter(|&word| network.rng.f64() < chances[word])
            .collect();
        network.learn_sentence(&kept, rate);
    }
    Ok(Vectors::new(words, settings.size, network.inputs))
}

fn chances_of_being_kept(counts: &[f64]) -> Vec<f64> {
    let total: f64 = counts.iter().sum();
    let rarities = counts.iter().map(|count| COMMON * total / count);
    rarities.map(|rarity| rarity.sqrt() + rarity).collect()
}

/// Two vectors for each word: its own, and the one that it has as another word's company.
struct Network {
    settings: SkipGram,
    inputs: Vec<f32>,
    outputs: Vec<f32>,
    /// What is about to be added to an input vector.
    change: Vec<f32>,
    /// The words that negative examples are drawn from, the common ones many times over.
    noise: Vec<usize>,
    rng: Rng,
}

impl Network {
    fn new(counts: &[f64], settings: SkipGram) -> Self {
        let weights: Vec<f64> = counts
            .iter()
            .map(|&count| libm::pow(count, FLATTENING))
            .collect();
        let unit = NOISE_LENGTH / weights.iter().sum::<f64>();
        let mut noise = Vec::new();
        for (word, weight) in weights.iter().enumerate() {
            noise.resize(noise.len() + (weight * unit).ceil() as usize, word);
        }
        let size = settings.size;
        let mut rng = Rng::with_seed(settings.seed);
        let inputs: Vec<f32> = (0..counts.len() * size)
            .map(|_| (2.0 * rng.f32() - 1.0) / size as f32)
            .collect();
        Self {
            settings,
            outputs: vec![0.0; inputs.len()],
            inputs,
            change: vec![0.0; size],
            noise,
            rng,
        }
    }

    fn learn_sentence(&mut self, sentence: &[usize], rate: f32) {
        for (t, &word) in sentence.iter().enumerate() {
            // A window of random width lets the nearer words count for more.
            let reach = self.rng.u32(1..=self.settings.window as u32) as usize;
            let first = t.saturating_sub(reach);
            for (near, &neighbour) in sentence.iter().enumerate().take(t + reach + 1).skip(first) {
                if near != t {
                    self.learn_pair(neighbour, word, rate);
                }
            }
        }
    }

    fn learn_pair(&mut self, word: usize, company: usize, rate: f32) {
        self.change.fill(0.0);
        self.compare(word, company, 1.0, rate);
        for _ in 0..self.settings.negatives {
            let stranger = self.noise[self.rng.u32(..self.noise.len() as u32) as usize];
            if stranger != company {
                self.compare(word, stranger, 0.0, rate);
            }
        }
        let size = self.settings.size;
        add(&mut self.inputs[word * size..][..size], &self.change, 1.0);
    }

    /// `truth` is 1 if the two words were seen together, and 0 if `other` was drawn at random.
    fn compare(&mut self, word: usize, other: usize, truth: f32, rate: f32) {
        let size = self.settings.size;
        let input = &self.inputs[word * size..][..size];
        let output = &mut self.outputs[other * size..][..size];
        let error = rate * (truth - 1.0 / (1.0 + libm::expf(-dot(input, output))));
        add(&mut self.change, output, error);
        add(output, input, error);
    }
}

/// The words that are common enough, commonest first, and the sentences as their numbers.
struct Vocabulary {
    words: Vec<String>,
    counts: Vec<f64>,
    sentences: Vec<Vec<usize>>,
}

impl Vocabulary {
    fn new(sentences: &[Vec<&str>], speller: &Speller, least_count: usize) -> Self {
        let mut form_counts: HashMap<&str, usize> = HashMap::new();
        for form in sentences.iter().flatten().filter(|form| is_word(form)) {
            *form_counts.entry(form).or_default() += 1;
        }
        let spellings: HashMap<&str, String> = form_counts
            .keys()
            .map(|&form| (form, speller.spell(form)))
            .collect();
        let mut word_counts: HashMap<&str, usize> = HashMap::new();
        for (form, count) in form_counts {
            *word_counts.entry(&spellings[form]).or_default() += count;
        }
        let mut ranked: Vec<(&str, usize)> = word_counts.into_iter().collect();
        ranked.retain(|&(word, count)| count >= least_count && !word.is_empty());
        ranked.sort_by_key(|&(word, count)| (Reverse(count), word));

        let numbers: HashMap<&str, usize> = ranked.iter().map(|&(word, _)| word).zip(0..).collect();
        let mut numbered = Vec::new();
        for forms in sentences {
            let words = forms.iter().filter_map(|form| spellings.get(form));
            numbered.push(
                words
                    .filter_map(|word| numbers.get(word.as_str()).copied())
                    .collect(),
            );
        }
        Self {
            words: ranked.iter().map(|&(word, _)| word.to_owned()).collect(),
            counts: ranked.iter().map(|&(_, count)| count as f64).collect(),
            sentences: numbered,
        }
    }
}

/// Eight running sums let the compiler use vector instructions.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let (a_eights, a_rest) = a.as_chunks::<8>();
    let (b_eights, b_rest) = b.as_chunks::<8>();
    let mut sums = [0.0; 8];
    for (a, b) in a_eights.iter().zip(b_eights) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}

fn add(to: &mut [f32], from: &[f32], factor: f32) {
    for (to, from) in to.iter_mut().zip(from) {
        *to += factor * from;
    }
}
