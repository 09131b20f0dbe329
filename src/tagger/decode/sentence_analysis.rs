//! From the best path to everything that is said about each word.

use super::dead_end::DeadEnd;
use super::lattice::{Cell, Lattice};
use super::tagged_word::TaggedWord;
use crate::corpus::{TagId, Tagset};
use crate::hmm::{PrunedViterbi, exp};
use crate::morph::{Analyser, Analysis};
use crate::tagger::language::{
    ClassifiedWord, SUBCLASS_REACH, WordAnalysis, WordClass, choose_analysis, rival_analyses,
    subclasses, word_agrees,
};
use crate::tagger::model::TagsetHmm;
use crate::tagger::projection::{restrict, tags_of};

/// Every word of a lattice, with its tags, lemma and cut.
pub fn tagged_words(lattice: &Lattice) -> Result<Vec<TaggedWord>, DeadEnd> {
    let analysis = SentenceAnalysis::new(lattice)?;
    Ok((0..lattice.words().len())
        .filter_map(|t| analysis.tagged_word(lattice, t))
        .collect())
}

/// The analyses of word `t`: first the one that fits a `national` tag best, then its rivals. There
/// are none when the model has no analyser.
pub fn word_analyses<'a>(
    lattice: &'a Lattice,
    t: usize,
    national: &'static str,
    is_name: bool,
) -> Vec<WordAnalysis<'a>> {
    let mut analyses = Vec::new();
    if let Some(language) = lattice.model().language()
        && let Some(analyser) = language.analyser()
    {
        let word = &lattice.words()[t];
        let observation = &lattice.observations()[t];
        let class = WordClass { national, is_name };
        if let Some(chosen) = choose_analysis(language, word, observation, class) {
            analyses.push(WordAnalysis::new(analyser, word, chosen, is_name));
        }
        for rival in rival_analyses(language, word, observation, class) {
            analyses.push(WordAnalysis::new(analyser, word, rival, false));
        }
    }
    analyses
}

/// Lets the other tagset's HMM choose among the tags that agree with the lattice's, so that a word
/// has two tags only where the conventions give it both.
pub fn agreeing_tags(lattice: &Lattice, other: &TagsetHmm) -> Vec<TagId> {
    let model = lattice.model();
    let is_national = model.tagset() == Some(Tagset::National);
    let (chain, mut emissions) = other.factors(lattice.observations());
    for (t, &own) in lattice.final_tags().iter().enumerate() {
        let word = &lattice.observations()[t].readings;
        let own = model.tag_name(own);
        restrict(&mut emissions[t], |tag| {
            let name = &other.tags()[tag.index()];
            if is_national {
                word_agrees(word, own, name)
            } else {
                word_agrees(word, name, own)
            }
        });
    }
    match PrunedViterbi::default().best_path(&chain, emissions.values()) {
        Some(path) => tags_of(&path.states),
        None => Vec::new(),
    }
}

/// What was decided for a whole sentence, from which any of its words can be described.
#[derive(Debug)]
pub struct SentenceAnalysis {
    /// Each list is empty if the model cannot fill it.
    national: Vec<&'static str>,
    upos: Vec<&'static str>,
    analyses: Vec<Analysis>,
}

impl SentenceAnalysis {
    pub fn new(lattice: &Lattice) -> Result<Self, DeadEnd> {
        if let Some(dead_end) = lattice.dead_end() {
            return Err(dead_end);
        }
        let mut sentence = Self {
            national: tags_in(lattice, Tagset::National),
            upos: tags_in(lattice, Tagset::Upos),
            analyses: Vec::new(),
        };
        if let Some(language) = lattice.model().language() {
            for (t, &national) in sentence.national.iter().enumerate() {
                let class = WordClass {
                    national,
                    is_name: sentence.is_name(t),
                };
                let chosen = choose_analysis(
                    language,
                    &lattice.words()[t],
                    &lattice.observations()[t],
                    class,
                );
                sentence.analyses.extend(chosen);
            }
        }
        Ok(sentence)
    }

    /// `lattice` must be the one that this was made from. `None` past the last word.
    pub fn tagged_word(&self, lattice: &Lattice, t: usize) -> Option<TaggedWord> {
        let tag = lattice.final_tag(t)?;
        let model = lattice.model();
        let form = &lattice.words()[t];
        let mut word = TaggedWord {
            form: form.clone(),
            tag: model.tag_name(tag).to_owned(),
            rule: lattice
                .rule_at(t)
                .map(|number| lattice.rules()[number].to_string()),
            confidence: exp(lattice.posterior(Cell { word: t, tag })),
            seen: lattice.is_seen(t),
            upos: self.upos.get(t).copied(),
            national: self.national.get(t).copied(),
            subclasses: Vec::new(),
            lemma: None,
            cut: Vec::new(),
            root: None,
            dictionary_form: None,
        };
        if let Some(analyser) = model.analyser()
            && let Some(analysis) = self.analyses.get(t)
        {
            let spelled = WordAnalysis::new(analyser, form, analysis.clone(), self.is_name(t));
            word.subclasses = self.subclasses(lattice, analyser, t);
            word.lemma = Some(spelled.lemma());
            word.cut = spelled.cut().into_iter().map(str::to_owned).collect();
            word.root = Some(spelled.root());
            word.dictionary_form = Some(spelled.dictionary_form());
        } else if let Some(language) = model.language()
            && let Some((lemma, cut)) =
                language.learnt_stem(form, &lattice.observations()[t].key, tag)
        {
            word.lemma = Some(lemma);
            word.cut = cut;
        } else {
            word.cut = vec![form.clone()];
        }
        Some(word)
    }

    fn subclasses(&self, lattice: &Lattice, analyser: &Analyser, t: usize) -> Vec<&'static str> {
        let first = t.saturating_sub(SUBCLASS_REACH);
        let end = self.analyses.len().min(t + SUBCLASS_REACH + 1);
        let mut nearby = Vec::with_capacity(end - first);
        for near in first..end {
            nearby.push(ClassifiedWord {
                key: &lattice.observations()[near].key,
                class: self.national[near],
                is_name: self.is_name(near),
                analysis: &self.analyses[near],
            });
        }
        subclasses(analyser, &nearby, t - first)
    }

    fn is_name(&self, t: usize) -> bool {
        self.upos.get(t) == Some(&"PROPN")
    }
}

/// The words' tags in `tagset`, or none if the model lacks it.
fn tags_in(lattice: &Lattice, tagset: Tagset) -> Vec<&'static str> {
    let model = lattice.model();
    let tags = if model.tagset() == Some(tagset) {
        lattice.final_tags().to_vec()
    } else if let Some(trained) = model.trained()
        && let Some(position) = trained.position_of(tagset)
    {
        agreeing_tags(lattice, &trained.hmms()[position])
    } else {
        return Vec::new();
    };
    let names = tagset.tags();
    tags.into_iter().map(|tag| names[tag.index()]).collect()
}
