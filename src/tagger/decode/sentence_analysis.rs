//! From the best path to everything that is said about each word.

use std::sync::Arc;

use super::dead_end::DeadEnd;
use super::lattice::{Cell, Lattice};
use super::tagged_word::TaggedWord;
use crate::corpus::{Feats, TagId, Tagset};
use crate::hmm::{exp, pruned_viterbi};
use crate::morph::{Analyser, Analysis, WordUse};
use crate::tagger::language::{
    ClassifiedWord, ClauseMark, Observation, SUBCLASS_REACH, WordAnalysis, WordClass,
    choose_analysis, ends_clause, rival_analyses, subclasses,
};
use crate::tagger::model::TagsetHmm;
use crate::tagger::projection::tags_of;

/// Every word of a lattice, with its tags, lemma and cut.
pub fn tagged_words(lattice: &Lattice) -> Result<Vec<TaggedWord>, DeadEnd> {
    let analysis = SentenceAnalysis::new(lattice)?;
    Ok((0..lattice.words().len())
        .filter_map(|t| analysis.tagged_word(lattice, t))
        .collect())
}

/// The analyses of a cell's word: first the one that fits a `national` tag best, then its rivals.
/// There are none when the model has no analyser.
pub fn word_analyses<'a>(
    lattice: &'a Lattice,
    cell: Cell,
    national: &'static str,
    is_name: bool,
) -> Vec<WordAnalysis<'a>> {
    let mut analyses = Vec::new();
    if let Some(language) = lattice.model().language()
        && let Some(analyser) = language.analyser()
        && let Some(word) = lattice.meant_word(cell)
    {
        let written = &lattice.words()[cell.word];
        let class = WordClass { national, is_name };
        if let Some(chosen) = choose_analysis(language, written, word, class) {
            analyses.push(WordAnalysis::new(analyser, written, word, chosen, is_name));
        }
        for rival in rival_analyses(language, written, word, class) {
            analyses.push(WordAnalysis::new(analyser, written, word, rival, false));
        }
    }
    analyses
}

/// Lets the other tagset's HMM choose among the tags that agree with the lattice's, so that a word
/// has two tags only where the conventions give it both. `words` are the lattice's meant words.
pub fn agreeing_tags(
    lattice: &Lattice,
    words: &[Arc<Observation>],
    other: &TagsetHmm,
) -> Vec<TagId> {
    let model = lattice.model();
    let (chain, mut emissions) = other.factors(words);
    for (t, &own) in lattice.final_tags().iter().enumerate() {
        other.restrict_to_agreeing(&words[t], model.tag_name(own), &mut emissions[t]);
    }
    match pruned_viterbi(&chain, &emissions) {
        Some(path) => tags_of(&path.states),
        None => Vec::new(),
    }
}

/// What was decided for a whole sentence, from which any of its words can be described.
#[derive(Debug)]
pub struct SentenceAnalysis {
    /// Each list is empty if the model cannot fill it.
    words: Vec<Arc<Observation>>,
    national: Vec<&'static str>,
    upos: Vec<&'static str>,
    analyses: Vec<Analysis>,
}

impl SentenceAnalysis {
    pub fn new(lattice: &Lattice) -> Result<Self, DeadEnd> {
        if let Some(dead_end) = lattice.dead_end() {
            return Err(dead_end);
        }
        let words = lattice.meant_words();
        let mut sentence = Self {
            national: tags_in(lattice, &words, Tagset::National),
            upos: tags_in(lattice, &words, Tagset::Upos),
            words,
            analyses: Vec::new(),
        };
        if let Some(language) = lattice.model().language() {
            for (t, &national) in sentence.national.iter().enumerate() {
                let class = WordClass {
                    national,
                    is_name: sentence.is_name(t),
                };
                let chosen =
                    choose_analysis(language, &lattice.words()[t], &sentence.words[t], class);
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
            feats: Feats::default(),
            read_as: self.read_as(t).map(str::to_owned),
        };
        if let Some(analyser) = model.analyser()
            && let Some(spelled) = self.word_analysis(lattice, t)
        {
            word.subclasses = self.subclasses(analyser, t);
            word.feats = self.feats(analyser, t);
            word.lemma = Some(spelled.lemma());
            word.cut = spelled.cut().into_iter().map(str::to_owned).collect();
            word.root = Some(spelled.root());
            word.dictionary_form = Some(spelled.dictionary_form());
        } else if let Some(language) = model.language()
            && let Some((lemma, cut)) = language.learnt_stem(form, &self.words[t].key, tag)
        {
            word.lemma = Some(lemma);
            word.cut = cut;
        } else {
            word.cut = vec![form.clone()];
        }
        if let Some(language) = model.language()
            && language.analyser().is_none()
        {
            word.feats = language.learnt_feats(&self.words[t].key, tag);
        }
        Some(word)
    }

    /// A word's root and suffixes as written, if the model can cut words.
    pub fn cut(&self, lattice: &Lattice, t: usize) -> Option<Vec<String>> {
        if let Some(spelled) = self.word_analysis(lattice, t) {
            return Some(spelled.cut().into_iter().map(str::to_owned).collect());
        }
        let language = lattice.model().language()?;
        let key = &self.words.get(t)?.key;
        let (_, cut) = language.learnt_stem(&lattice.words()[t], key, lattice.final_tag(t)?)?;
        Some(cut)
    }

    /// A word's chosen analysis, if the model has an analyser.
    pub fn word_analysis<'a>(&'a self, lattice: &'a Lattice, t: usize) -> Option<WordAnalysis<'a>> {
        Some(WordAnalysis::new(
            lattice.model().analyser()?,
            lattice.words().get(t)?,
            self.words.get(t)?,
            self.analyses.get(t)?.clone(),
            self.is_name(t),
        ))
    }

    /// The well-spelt word that one was taken for.
    pub fn read_as(&self, t: usize) -> Option<&str> {
        self.words.get(t)?.read_as()
    }

    /// Whether nothing follows a word in its clause, except perhaps the defective verb.
    pub fn ends_clause(&self, t: usize) -> bool {
        let later = t + 1..self.words.len();
        ends_clause(later.map(|t| ClauseMark::new(&self.words[t], self.analyses.get(t))))
    }

    fn feats(&self, analyser: &Analyser, t: usize) -> Feats {
        let upos = match self.upos.get(t) {
            Some(upos) => upos,
            None => Tagset::usual_upos(self.national[t]),
        };
        let used = WordUse {
            upos,
            ends_clause: self.ends_clause(t),
        };
        analyser.feats(&self.analyses[t], used)
    }

    fn subclasses(&self, analyser: &Analyser, t: usize) -> Vec<&'static str> {
        let first = t.saturating_sub(SUBCLASS_REACH);
        let end = self.analyses.len().min(t + SUBCLASS_REACH + 1);
        let mut nearby = Vec::with_capacity(end - first);
        for near in first..end {
            nearby.push(ClassifiedWord {
                key: &self.words[near].key,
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
fn tags_in(lattice: &Lattice, words: &[Arc<Observation>], tagset: Tagset) -> Vec<&'static str> {
    let model = lattice.model();
    let tags = if model.tagset() == Some(tagset) {
        lattice.final_tags().to_vec()
    } else if let Some(trained) = model.trained()
        && let Some(position) = trained.position_of(tagset)
    {
        agreeing_tags(lattice, words, &trained.hmms()[position])
    } else {
        return Vec::new();
    };
    tags.into_iter().map(|tag| tagset.tag(tag)).collect()
}
