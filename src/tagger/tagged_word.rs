//! From the best path to everything that is said about each word.

use super::subclass::{Decided, subclasses};
use super::tagset::agree;
use super::{DeadEnd, Lattice, Reading, Tagset};
use crate::hmm::{IMPOSSIBLE, exp, viterbi};

/// What the tagger says about one word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TaggedWord {
    /// The word as it was written.
    pub form: String,
    /// Its tag on the best path, in the tagger's own tagset.
    pub tag: String,
    /// The probability of that tag, summed over all paths.
    pub confidence: f64,
    /// Whether the word was in the training files.
    pub seen: bool,
    /// Its universal tag, if the model has those.
    pub upos: Option<&'static str>,
    /// Its national tag, if the model has those.
    pub national: Option<&'static str>,
    /// National subclasses, suggested by rules.
    pub subclasses: Vec<&'static str>,
    /// The lemma as Universal Dependencies writes it, if the model can analyse words.
    pub lemma: Option<String>,
    /// The root and the suffixes as written. They join to `form`.
    pub cut: Vec<String>,
    /// The root in the standard Latin spelling, if the model can analyse words.
    pub root: Option<String>,
    /// The dictionary's headword in the standard Latin spelling, if the model can analyse words.
    pub dictionary_form: Option<String>,
}

impl TaggedWord {
    /// Whether the word was taken for a proper noun.
    pub fn is_name(&self) -> bool {
        self.upos == Some("PROPN")
    }
}

impl Lattice {
    pub fn tagged_words(&self) -> Result<Vec<TaggedWord>, DeadEnd> {
        if let Some(dead_end) = self.dead_end() {
            return Err(dead_end);
        }
        let (national, upos) = (self.tags_in(Tagset::National), self.tags_in(Tagset::Upos));
        let is_name = |t: usize| upos.get(t) == Some(&"PROPN");
        let readings: Vec<Reading> = national
            .iter()
            .enumerate()
            .filter_map(|(t, class)| self.readings(t, class, is_name(t)).into_iter().next())
            .collect();
        let decided: Vec<Decided> = (readings.iter().zip(&national).zip(&self.observations).enumerate())
            .map(|(t, ((reading, class), word))| Decided {
                key: &word.key,
                class,
                is_name: is_name(t),
                analysis: &reading.analysis,
            })
            .collect();
        let analyser = self.tagger.analyser().filter(|_| !decided.is_empty());
        let word = |(t, &state): (usize, &usize)| {
            let reading = readings.get(t);
            TaggedWord {
                form: self.words[t].clone(),
                tag: self.tagger.tags()[state].clone(),
                confidence: exp(self.sums.posterior(t, state)),
                seen: self.is_seen(t),
                upos: upos.get(t).copied(),
                national: national.get(t).copied(),
                subclasses: analyser.map_or(Vec::new(), |analyser| subclasses(analyser, &decided, t)),
                lemma: reading.map(Reading::lemma),
                cut: reading
                    .map_or(vec![self.words[t].as_str()], Reading::cut)
                    .into_iter()
                    .map(str::to_owned)
                    .collect(),
                root: reading.map(Reading::root),
                dictionary_form: reading.map(Reading::dictionary_form),
            }
        };
        Ok(self.best_states().iter().enumerate().map(word).collect())
    }

    /// The words' tags in `tagset`, or none if the model lacks it. The other tagset's HMM chooses
    /// among the tags that agree with this lattice's, so a word is never both an N and an ADJ.
    fn tags_in(&self, tagset: Tagset) -> Vec<&'static str> {
        let tags = tagset.tags();
        let Some(own) = self.tagger.tagset() else { return Vec::new() };
        if own == tagset {
            return self.best_states().iter().map(|&state| tags[state]).collect();
        }
        let layer = self.tagger.model().and_then(|model| model.layers.get(model.layer_number(tagset)?));
        let Some(layer) = layer else { return Vec::new() };
        let mut emissions = layer.emission_matrix(&self.observations);
        for (t, &state) in self.best_states().iter().enumerate() {
            let chosen = self.tagger.tags()[state].as_str();
            for (logp, &other) in emissions[t].iter_mut().zip(&tags) {
                if !if own == Tagset::National { agree(chosen, other) } else { agree(other, chosen) } {
                    *logp = IMPOSSIBLE;
                }
            }
        }
        viterbi(layer.chain(), &emissions)
            .best
            .into_iter()
            .flat_map(|path| path.states)
            .map(|state| tags[state])
            .collect()
    }
}
