//! Careless typing as noise between a word and the page: which words a written one stands for, and
//! how likely each is.

use super::learnt::Language;
use crate::hmm::exp;
use crate::morph::{Analyser, Analysis, Class, Origin, respellings};
use crate::sorting::sort_by;
use crate::string_map::StringSet;
use crate::text::{Casing, Noise, NoiseSet, Respelling, is_address, is_word, uzbek_key};

// Costs in the analyser's nats, chosen on raw text and the train files with noise added.
const SLIP: f64 = 0.3;
/// For each kind of slip that the text has shown no habit of.
const UNEXPECTED_NOISE: f64 = 6.0;
/// Names have all manner of spellings, so one is respelled less readily.
const UNEXPECTED_IN_A_NAME: f64 = 3.0;
const FAMILIAR_LEMMA: f64 = 2.0;
/// The analyser's costs understate how frequent `ham` and `yoki` are.
const FUNCTION_WORD: f64 = 3.0;
/// The analyser asks nothing for a word that it cannot cut at all.
const CHEAPEST_UNKNOWN_WORD: f64 = 14.0;
/// A word that costs this much more than the likeliest is not offered to the lattice.
const MARGIN: f64 = 4.0;
/// The lists and the raw text have misspelt words too, but not up to this level of the lexicon.
const WELL_USED: u8 = 3;
const MOST_SPELLINGS: usize = 3;

/// A word that the written one may stand for.
pub struct PossibleSpelling {
    /// `None` for the word as it is written.
    pub respelling: Option<Respelling>,
    /// P(this word | what is written).
    pub share: f64,
}

/// Likeliest first, and none if the word can only be what it seems. `analyses` are those of the
/// word as it is written, and `habits` are the kinds of noise that its text shows.
pub fn possible_spellings(
    language: &Language,
    word: &str,
    casing: Casing,
    analyses: &[Analysis],
    habits: NoiseSet,
) -> Vec<PossibleSpelling> {
    let Language::Uzbek { analyser, lemmas } = language else {
        return Vec::new();
    };
    let judge = Judge {
        analyser,
        lemmas,
        casing,
        habits,
    };
    let possible = if judge.is_used(&analyses[0], WELL_USED) {
        habits
    } else {
        Noise::ALL.into_iter().collect()
    };
    if possible.is_empty() || casing == Casing::Acronym || !is_word(word) || is_address(word) {
        return Vec::new();
    }
    let mut priced = vec![(judge.cost_of_word(analyses), None)];
    for respelling in respellings(analyser.lexicon(), word, possible) {
        if let Some(cost) = judge.cost_of_respelling(&respelling) {
            priced.push((cost, Some(respelling)));
        }
    }
    likeliest(priced)
}

fn likeliest(mut priced: Vec<(f64, Option<Respelling>)>) -> Vec<PossibleSpelling> {
    sort_by(&mut priced, |(a, _), (b, _)| a.total_cmp(b));
    let least = priced[0].0;
    priced.retain(|&(cost, _)| cost < least + MARGIN);
    priced.truncate(MOST_SPELLINGS);
    if let [(_, None)] = priced[..] {
        return Vec::new();
    }
    let total: f64 = priced.iter().map(|(cost, _)| exp(least - cost)).sum();
    let mut spellings = Vec::new();
    for (cost, respelling) in priced {
        let share = exp(least - cost) / total;
        spellings.push(PossibleSpelling { respelling, share });
    }
    spellings
}

struct Judge<'a> {
    analyser: &'a Analyser,
    lemmas: &'a StringSet,
    casing: Casing,
    habits: NoiseSet,
}

impl Judge<'_> {
    /// Whether raw text uses a stem up to some level of the lexicon, or surer sources have it.
    fn is_used(&self, best: &Analysis, level: u8) -> bool {
        let is_in_use = match best.origin {
            Origin::Listed(entry) => entry.vouched != 0 || entry.level(best.class) >= level,
            Origin::Formed => true,
            Origin::New => false,
        };
        is_in_use || self.lemmas.contains(&best.stem)
    }

    fn cost_of_word(&self, analyses: &[Analysis]) -> f64 {
        let mut least = f64::INFINITY;
        for analysis in analyses {
            let mut cost = analysis.cost;
            if analysis.origin == Origin::New {
                cost = cost.max(CHEAPEST_UNKNOWN_WORD);
            }
            if self.lemmas.contains(&analysis.stem) {
                cost -= FAMILIAR_LEMMA;
            }
            if is_function_word(analysis) {
                cost -= FUNCTION_WORD;
            }
            least = least.min(cost);
        }
        least
    }

    /// `None` unless the lexicon and the grammar make a word of it.
    fn cost_of_respelling(&self, respelling: &Respelling) -> Option<f64> {
        let mut analyses = self.analyser.analyse(&uzbek_key(&respelling.word));
        analyses.retain(|analysis| analysis.origin != Origin::New);
        let best = analyses.first()?;
        if self.casing == Casing::Capital && !self.is_used(best, 1) {
            return None;
        }
        let mut cost = self.cost_of_word(&analyses) + SLIP * respelling.slips as f64;
        for noise in respelling.noise.iter() {
            if !self.habits.has(noise) {
                cost += UNEXPECTED_NOISE;
                if self.casing == Casing::Capital {
                    cost += UNEXPECTED_IN_A_NAME;
                }
            }
        }
        Some(cost)
    }
}

fn is_function_word(analysis: &Analysis) -> bool {
    let is_closed = matches!(
        analysis.class,
        Class::Conjunction | Class::Postposition | Class::Particle | Class::Modal
    );
    let is_vouched = analysis
        .entry()
        .is_some_and(|entry| entry.is_vouched(analysis.class));
    is_closed && is_vouched && analysis.suffixes.is_empty()
}
