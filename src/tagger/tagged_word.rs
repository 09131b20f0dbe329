//! From the best path to everything that is said about each word.

use super::subclass::{Decided, subclasses};
use super::{DeadEnd, Lattice, Layer, Reading, Tagset};
use crate::corpus::{Cells, Column, Record, Source, agree};
use crate::hmm::{IMPOSSIBLE, State, exp, viterbi};

/// What the tagger says about one word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TaggedWord {
    /// The word as it was written.
    pub form: String,
    /// Its tag, in the tagger's own tagset: the best path's, unless a rule changed it.
    pub tag: String,
    /// That rule, as it is written in a file of rules.
    pub rule: Option<String>,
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

    /// Changes only the columns of CoNLL-U that the model has something to say about.
    #[doc(hidden)]
    pub fn write_to(&self, cells: &mut Cells) {
        let xpos = self.national.or(self.upos.is_none().then_some(&self.tag));
        for (column, value) in [(Column::Lemma, self.lemma.as_deref()), (Column::Upos, self.upos), (Column::Xpos, xpos)]
        {
            value.into_iter().filter(|value| !value.is_empty()).for_each(|value| cells.set(column, value));
        }
    }
}

#[doc(hidden)]
impl From<TaggedWord> for Record {
    fn from(word: TaggedWord) -> Self {
        Self {
            form: word.form,
            tag: Some(word.tag),
            source: Some(Source::Model),
            rule: word.rule,
            confidence: Some(word.confidence),
            seen: Some(word.seen),
            upos: word.upos.map(str::to_owned),
            national: word.national.map(str::to_owned),
            lemma: word.lemma,
            cut: word.cut,
            subclasses: Vec::new(),
            rule_based_subclasses: word.subclasses,
            root: word.root,
            dictionary_form: word.dictionary_form,
        }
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
            let described = self.tagger.model().and_then(|model| model.additions.described.as_ref());
            let (stem, parts) =
                described.and_then(|language| language.stem(&self.words[t], &self.observations[t].key, state)).unzip();
            let cut = reading.map(|reading| reading.cut().into_iter().map(str::to_owned).collect());
            TaggedWord {
                form: self.words[t].clone(),
                tag: self.tagger.tags()[state].clone(),
                rule: self.rule_at(t).map(|number| self.tagger.rules()[number].to_string()),
                confidence: exp(self.sums.posterior(t, state)),
                seen: self.is_seen(t),
                upos: upos.get(t).copied(),
                national: national.get(t).copied(),
                subclasses: analyser.map_or(Vec::new(), |analyser| subclasses(analyser, &decided, t)),
                lemma: reading.map(Reading::lemma).or(stem),
                cut: cut.or(parts).unwrap_or_else(|| vec![self.words[t].clone()]),
                root: reading.map(Reading::root),
                dictionary_form: reading.map(Reading::dictionary_form),
            }
        };
        Ok(self.final_states().iter().enumerate().map(word).collect())
    }

    /// The words' tags in `tagset`, or none if the model lacks it.
    fn tags_in(&self, tagset: Tagset) -> Vec<&'static str> {
        let tags = tagset.tags();
        let states = match self.tagger.model().and_then(|model| model.layers.get(model.layer_number(tagset)?)) {
            Some(_) if self.tagger.tagset() == Some(tagset) => self.final_states(),
            Some(layer) => self.agreeing_states(layer),
            None => Vec::new(),
        };
        states.into_iter().map(|state| tags[state]).collect()
    }

    /// The other tagset's HMM chooses among the tags that agree with this lattice's, so a word is
    /// never both an N and an ADJ.
    pub(super) fn agreeing_states(&self, layer: &Layer) -> Vec<State> {
        let is_national = self.tagger.tagset() == Some(Tagset::National);
        let mut emissions = layer.emission_matrix(&self.observations);
        for (t, &state) in self.final_states().iter().enumerate() {
            let chosen = self.tagger.tags()[state].as_str();
            for (logp, other) in emissions[t].iter_mut().zip(&layer.tags) {
                if !if is_national { agree(chosen, other) } else { agree(other, chosen) } {
                    *logp = IMPOSSIBLE;
                }
            }
        }
        viterbi(layer.chain(), &emissions).best.map_or(Vec::new(), |path| path.states)
    }
}
