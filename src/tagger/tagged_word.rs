//! From the best path to everything that is said about each word.

use super::subclass::{Decided, REACH, subclasses};
use super::{DeadEnd, Lattice, Layer, Reading, Tagset};
use crate::corpus::{Cells, Column, Provenance, Record, agree};
use crate::hmm::{IMPOSSIBLE, MaxPlus, State, exp};
use crate::morph::Analysis;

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
            source: Some(Provenance::Model),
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

/// What was decided for a whole sentence, from which any of its words can be described.
#[derive(Debug)]
pub struct Decisions {
    national: Vec<&'static str>,
    upos: Vec<&'static str>,
    /// Empty without an analyser.
    analyses: Vec<Analysis>,
}

impl Decisions {
    fn is_name(&self, t: usize) -> bool {
        self.upos.get(t) == Some(&"PROPN")
    }
}

impl Lattice {
    pub fn tagged_words(&self) -> Result<Vec<TaggedWord>, DeadEnd> {
        let decisions = self.decide()?;
        Ok((0..self.words.len()).filter_map(|t| self.tagged_word(&decisions, t)).collect())
    }

    pub fn decide(&self) -> Result<Decisions, DeadEnd> {
        if let Some(dead_end) = self.dead_end() {
            return Err(dead_end);
        }
        let (national, upos) = (self.tags_in(Tagset::National), self.tags_in(Tagset::Upos));
        let decisions = Decisions { national, upos, analyses: Vec::new() };
        let analysis = |(t, class): (usize, &&str)| self.best_analysis(t, class, decisions.is_name(t));
        Ok(Decisions { analyses: decisions.national.iter().enumerate().map_while(analysis).collect(), ..decisions })
    }

    /// `None` past the last word.
    pub fn tagged_word(&self, decisions: &Decisions, t: usize) -> Option<TaggedWord> {
        let (state, form, Decisions { national, upos, analyses }) = (self.final_state(t)?, &self.words[t], decisions);
        let analysed = self.tagger.analyser().zip(analyses.get(t));
        let reading =
            analysed.map(|(analyser, analysis)| Reading::new(analyser, form, analysis.clone(), decisions.is_name(t)));
        let decided = |t: usize| Decided {
            key: &self.observations[t].key,
            class: national[t],
            is_name: decisions.is_name(t),
            analysis: &analyses[t],
        };
        let near = t.saturating_sub(REACH)..analyses.len().min(t + REACH + 1);
        let subclasses = analysed.map_or(Vec::new(), |(analyser, _)| {
            subclasses(analyser, &near.clone().map(decided).collect::<Vec<_>>(), t - near.start)
        });
        let described = self.tagger.model().and_then(|model| model.described());
        let (stem, parts) =
            described.and_then(|language| language.stem(form, &self.observations[t].key, state)).unzip();
        let cut = reading.as_ref().map(|reading| reading.cut().into_iter().map(str::to_owned).collect());
        Some(TaggedWord {
            form: form.clone(),
            tag: self.tagger.tags()[state].clone(),
            rule: self.rule_at(t).map(|number| self.tagger.rules()[number].to_string()),
            confidence: exp(self.sums.posterior(t, state)),
            seen: self.is_seen(t),
            upos: upos.get(t).copied(),
            national: national.get(t).copied(),
            subclasses,
            lemma: reading.as_ref().map(Reading::lemma).or(stem),
            cut: cut.or(parts).unwrap_or_else(|| vec![form.clone()]),
            root: reading.as_ref().map(Reading::root),
            dictionary_form: reading.as_ref().map(Reading::dictionary_form),
        })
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
        let agrees = |own: State, other: State| {
            let (own, other) = (&self.tagger.tags()[own], &layer.tags[other]);
            if is_national { agree(own, other) } else { agree(other, own) }
        };
        let mut emissions = layer.emission_matrix(&self.observations);
        let mut barred = vec![None; self.tagger.tags().len()];
        for (t, own) in self.final_states().into_iter().enumerate() {
            let others = || layer.chain().states().filter(|&other| !agrees(own, other)).collect::<Vec<_>>();
            barred[own].get_or_insert_with(others).iter().for_each(|&other| emissions[t][other] = IMPOSSIBLE);
        }
        MaxPlus::new(layer.chain()).best_path(emissions.values()).map_or(Vec::new(), |path| path.states)
    }
}
