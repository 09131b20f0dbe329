//! Word vectors by skip-gram with negative sampling (Mikolov and others, 2013): a word's vector is
//! moved towards those of the words around it, and away from those of words drawn at random.

use std::collections::HashMap;

use fastrand::Rng;

use super::{Speller, Vectors};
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
        Self { size: 100, window: 5, negatives: 5, passes: 5, least_count: 5, seed: 1 }
    }
}

impl SkipGram {
    /// For a text too short for the defaults: every word gets a small vector, from many passes.
    pub fn for_short_text(sentences: &[Vec<&str>], seed: u64) -> Self {
        let tokens: usize = sentences.iter().map(Vec::len).sum();
        Self { size: 32, least_count: 1, passes: (500_000 / tokens.max(1)).clamp(5, 100), seed, ..Self::default() }
    }
}

/// The same text and settings give the same vectors. `progress` gets the share that is done.
pub fn train_vectors(
    sentences: &[Vec<&str>],
    speller: &Speller,
    settings: SkipGram,
    progress: &mut dyn FnMut(f64),
) -> Result<Vectors> {
    let (words, counts, sentences) = numbered(sentences, speller, settings.least_count);
    if words.is_empty() {
        return Err(Error::Corpus(format!(
            "no word occurs {} times, so there is nothing to learn vectors from",
            settings.least_count
        )));
    }
    let total: f64 = counts.iter().sum();
    let kept: Vec<f64> = counts.iter().map(|count| (COMMON * total / count).sqrt() + COMMON * total / count).collect();
    let weights: Vec<f64> = counts.iter().map(|&count| libm::pow(count, FLATTENING)).collect();
    let unit = NOISE_LENGTH / weights.iter().sum::<f64>();
    let noise: Vec<usize> =
        weights.iter().enumerate().flat_map(|(word, weight)| vec![word; (weight * unit).ceil() as usize]).collect();

    let (size, mut rng) = (settings.size, Rng::with_seed(settings.seed));
    let mut inputs: Vec<f32> = (0..words.len() * size).map(|_| (2.0 * rng.f32() - 1.0) / size as f32).collect();
    let (mut outputs, mut change) = (vec![0.0; inputs.len()], vec![0.0; size]);
    let steps = settings.passes * sentences.len();
    for (step, sentence) in sentences.iter().cycle().take(steps).enumerate() {
        progress(step as f64 / steps as f64);
        let rate = FIRST_RATE + (LAST_RATE - FIRST_RATE) * step as f32 / steps as f32;
        let sentence: Vec<usize> = sentence.iter().copied().filter(|&word| rng.f64() < kept[word]).collect();
        for (t, &word) in sentence.iter().enumerate() {
            // A window of random width lets the nearer words count for more.
            let reach = rng.u32(1..=settings.window as u32) as usize;
            for near in (t.saturating_sub(reach)..sentence.len().min(t + reach + 1)).filter(|&near| near != t) {
                let input = &mut inputs[sentence[near] * size..][..size];
                let strangers = (0..settings.negatives).map(|_| noise[rng.u32(..noise.len() as u32) as usize]);
                change.fill(0.0);
                for (target, truth) in
                    [(word, 1.0)].into_iter().chain(strangers.filter(|&other| other != word).map(|other| (other, 0.0)))
                {
                    let output = &mut outputs[target * size..][..size];
                    let error = rate * (truth - 1.0 / (1.0 + libm::expf(-dot(input, output))));
                    add(&mut change, output, error);
                    add(output, input, error);
                }
                add(input, &change, 1.0);
            }
        }
    }
    Ok(Vectors::new(words, size, inputs))
}

/// The words that are common enough, commonest first, their counts, and the sentences as their numbers.
fn numbered(
    sentences: &[Vec<&str>],
    speller: &Speller,
    least_count: usize,
) -> (Vec<String>, Vec<f64>, Vec<Vec<usize>>) {
    let mut forms: HashMap<&str, usize> = HashMap::new();
    sentences.iter().flatten().filter(|form| is_word(form)).for_each(|form| *forms.entry(form).or_default() += 1);
    let spellings: HashMap<&str, String> = forms.keys().map(|&form| (form, speller.spell(form))).collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    forms.iter().for_each(|(form, count)| *counts.entry(&spellings[form]).or_default() += count);
    let mut words: Vec<(&str, usize)> =
        counts.into_iter().filter(|&(word, count)| count >= least_count && !word.is_empty()).collect();
    words.sort_by_key(|&(word, count)| (std::cmp::Reverse(count), word));
    let numbers: HashMap<&str, usize> = words.iter().map(|word| word.0).zip(0..).collect();
    let number = |form: &&str| numbers.get(spellings.get(form)?.as_str()).copied();
    let sentences = sentences.iter().map(|forms| forms.iter().filter_map(number).collect()).collect();
    (words.iter().map(|word| word.0.to_owned()).collect(), words.iter().map(|word| word.1 as f64).collect(), sentences)
}

/// Eight running sums let the compiler use vector instructions.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    a.iter().zip(b).for_each(|(a, b)| (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]));
    sums.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}

fn add(to: &mut [f32], from: &[f32], factor: f32) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to += factor * from);
}
