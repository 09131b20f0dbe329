//! Training: counting, then fitting the guesser. The same files always give the same bytes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::examples::{ObservedSentence, corpus_examples, lexicon_examples};
use super::ftrl::fit;
use super::refinement::choose_states;
use super::supplements::Supplements;
use crate::corpus::{Scheme, Sentence, TagId};
use crate::error::{Error, Result};
use crate::morph::{Analyser, FeatsExample, FeatsTable, Stemmer};
use crate::string_map::{StringMap, StringSet};
use crate::tagger::eval::Treebank;
use crate::tagger::language::{
    Language, LanguageSpec, Observation, ObservationCache, stem_and_ending,
};
use crate::tagger::model::{
    GrammarTrust, MOST_TAGS, Smoothing, TagsetHmm, TrainedModel, TransitionCounts,
};
use crate::text::{Description, NoiseSet, is_word, uzbek_key};

// Chosen by cross-validation, as are the settings in `examples`, `ftrl` and `refinement`.
const EXTRA_TRANSITIONS: f64 = 200.0;
const EXTRA_TRIPLES: f64 = 1000.0;
const EXTRA_SIGHTINGS: f64 = 10.0;
const SENTENCES_PER_SIGHTING: f64 = 50.0;
const UZBEK_TRUST: GrammarTrust = GrammarTrust {
    fair_share: 0.12,
    penalty: 4.0,
};
const STEM_FOLDS: usize = 10;

/// Trains on the tags that all the treebanks share. In Uzbek, UPOS also gives the national tagset.
/// `progress` gets the share of the work that is done.
pub fn train(
    treebanks: &[Treebank],
    supplements: &Supplements,
    spec: &LanguageSpec,
    progress: &mut dyn FnMut(f64),
) -> Result<TrainedModel> {
    let mut treebanks = supplements.corrected(treebanks);
    treebanks.extend_from_slice(&supplements.corpora);
    match spec {
        LanguageSpec::Uzbek(analyser) => train_uzbek(&treebanks, analyser, progress),
        LanguageSpec::Described(description) => train_described(&treebanks, description, progress),
    }
}

fn train_uzbek(
    treebanks: &[Treebank],
    analyser: &Analyser,
    progress: &mut dyn FnMut(f64),
) -> Result<TrainedModel> {
    let mut lemmas = StringSet::default();
    for treebank in treebanks {
        lemmas.extend(
            treebank
                .words()
                .filter_map(|word| treebank.lemma(word))
                .map(uzbek_key),
        );
    }
    let language = Language::Uzbek {
        analyser: analyser.clone(),
        lemmas,
    };
    let schemes = match shared_scheme(treebanks) {
        Scheme::UPOS => vec![Scheme::NATIONAL, Scheme::UPOS],
        only => vec![only],
    };
    let cache = ObservationCache::default();
    let mut hmms = Vec::new();
    for (done, &scheme) in schemes.iter().enumerate() {
        let corpus = GoldCorpus::new(treebanks, scheme, Some(&language))?;
        let observed = corpus
            .sentences
            .iter()
            .map(|sentence| sentence.observed(&language, &cache));
        hmms.push(train_hmm(
            &corpus,
            &language,
            &observed.collect::<Vec<_>>(),
            &mut |share| {
                progress((done as f64 + share) / schemes.len() as f64);
            },
        ));
    }
    Ok(untaught_model(language, hmms))
}

/// Every stem of a treebank is in that treebank's own list of stems, which a new text's are not. So
/// the guesser meets each sentence with the stems that were learnt from the other folds only.
fn train_described(
    treebanks: &[Treebank],
    description: &Description,
    progress: &mut dyn FnMut(f64),
) -> Result<TrainedModel> {
    let corpus = GoldCorpus::new(treebanks, shared_scheme(treebanks), None)?;
    let mut observed = vec![ObservedSentence::default(); corpus.sentences.len()];
    for fold in 0..STEM_FOLDS {
        let language = corpus.learn_stems(description, Some(fold));
        let cache = ObservationCache::default();
        for position in (fold..observed.len()).step_by(STEM_FOLDS) {
            observed[position] = corpus.sentences[position].observed(&language, &cache);
        }
    }
    let language = corpus.learn_stems(description, None);
    let hmm = train_hmm(&corpus, &language, &observed, progress);
    Ok(untaught_model(language, vec![hmm]))
}

fn untaught_model(language: Language, hmms: Vec<TagsetHmm>) -> TrainedModel {
    TrainedModel::new(Arc::new(language), hmms, Vec::new(), StringSet::default())
}

/// The finest scheme that every treebank can be read in.
fn shared_scheme(treebanks: &[Treebank]) -> Scheme {
    for scheme in [Scheme::Own, Scheme::NATIONAL] {
        if treebanks.iter().any(|treebank| treebank.scheme() == scheme) {
            return scheme;
        }
    }
    Scheme::UPOS
}

fn train_hmm(
    corpus: &GoldCorpus,
    language: &Language,
    observed: &[ObservedSentence],
    progress: &mut dyn FnMut(f64),
) -> TagsetHmm {
    let mut hmm = count(corpus, language, observed);
    let mut examples = corpus_examples(&hmm, language, observed);
    examples.extend(lexicon_examples(&hmm, language));
    let mut name_tags: Vec<TagId> = TagId::all(corpus.tags.len()).collect();
    // Of a corpus's own tags, any may be the one for names.
    if corpus.scheme != Scheme::Own {
        name_tags.retain(|tag| corpus.tags[tag.index()] == "PROPN");
    }
    hmm.set_guesser(fit(&examples, corpus.tags.len(), &name_tags, progress));
    hmm
}

fn count(corpus: &GoldCorpus, language: &Language, observed: &[ObservedSentence]) -> TagsetHmm {
    // A corpus of a few sentences must not drown in its own smoothing, or in its weak guesses.
    let sentences = observed.len() as f64;
    let extra_sightings = (sentences / SENTENCES_PER_SIGHTING).clamp(1.0, EXTRA_SIGHTINGS);
    let smoothing = Smoothing::Interpolated(sentences.clamp(1.0, EXTRA_TRANSITIONS));
    let transitions = TransitionCounts::new(corpus.tags.len(), smoothing, EXTRA_TRIPLES);
    let mut hmm = TagsetHmm::new(
        corpus.scheme.tagset(),
        corpus.tags.clone(),
        transitions,
        StringMap::default(),
        extra_sightings,
    );
    hmm.set_fine_states(choose_states(&hmm, language, observed));
    if language.analyser().is_some() {
        hmm.set_trust(UZBEK_TRUST);
    }
    for ObservedSentence { words, tags } in observed {
        hmm.count_sentence(words, tags);
        if let Some(length) = length_without_final_marks(words) {
            hmm.count_ending(&words[..length], &tags[..length]);
        }
    }
    hmm
}

/// People often type no full stop, so the last word before one counts as an ending too.
fn length_without_final_marks(words: &[Arc<Observation>]) -> Option<usize> {
    let length = words.iter().rposition(|word| is_word(&word.key))? + 1;
    (length < words.len()).then_some(length)
}

/// The sentences of all the treebanks, with their tags in one scheme.
struct GoldCorpus<'a> {
    scheme: Scheme,
    tags: Vec<String>,
    sentences: Vec<GoldSentence<'a>>,
}

struct GoldSentence<'a> {
    treebank: &'a Treebank,
    sentence: &'a Sentence,
    tags: Vec<TagId>,
}

impl<'a> GoldCorpus<'a> {
    fn new(treebanks: &'a [Treebank], scheme: Scheme, language: Option<&Language>) -> Result<Self> {
        let tags = match scheme {
            Scheme::Known(tagset) => tagset.tags().into_iter().map(str::to_owned).collect(),
            Scheme::Own => own_tags(treebanks)?,
        };
        let lower_case = tags.iter().map(|tag| tag.to_lowercase());
        let ids: BTreeMap<String, TagId> = lower_case.zip(TagId::all(tags.len())).collect();
        let mut sentences = Vec::new();
        for treebank in treebanks {
            for sentence in treebank.sentences() {
                let names = treebank.tags_to_learn(sentence, scheme, language);
                let tags = names
                    .into_iter()
                    .map(|name| ids[&name.to_lowercase()])
                    .collect();
                sentences.push(GoldSentence {
                    treebank,
                    sentence,
                    tags,
                });
            }
        }
        Ok(Self {
            scheme,
            tags,
            sentences,
        })
    }

    fn learn_stems(&self, description: &Description, held_out_fold: Option<usize>) -> Language {
        let mut lemmatised = Vec::new();
        for (position, gold) in self.sentences.iter().enumerate() {
            if held_out_fold == Some(position % STEM_FOLDS) {
                continue;
            }
            for (word, &tag) in gold.sentence.words().zip(&gold.tags) {
                let key = description.lower(word.form());
                if is_word(&key)
                    && let Some(lemma) = gold.treebank.lemma(word)
                {
                    lemmatised.push((key, tag, description.lower(lemma)));
                }
            }
        }
        let stemmer = Stemmer::learn(lemmatised, &self.tags);
        // The guesser, which the folds are for, never looks at grammatical features.
        let feats = match held_out_fold {
            Some(_) => FeatsTable::default(),
            None => self.learn_feats(description, &stemmer),
        };
        Language::Described {
            description: description.clone(),
            stemmer,
            feats,
        }
    }

    fn learn_feats(&self, description: &Description, stemmer: &Stemmer) -> FeatsTable {
        let mut examples = Vec::new();
        for gold in self
            .sentences
            .iter()
            .filter(|gold| gold.sentence.has_feats())
        {
            for (word, &tag) in gold.sentence.words().zip(&gold.tags) {
                let key = description.lower(word.form());
                examples.push(FeatsExample {
                    spelling: stem_and_ending(description, stemmer, &key, tag),
                    tag,
                    feats: word.feats(),
                });
            }
        }
        FeatsTable::learn(&examples)
    }
}

impl GoldSentence<'_> {
    fn observed(&self, language: &Language, cache: &ObservationCache) -> ObservedSentence {
        ObservedSentence {
            words: cache.observe(language, &self.sentence.forms(), NoiseSet::default()),
            tags: self.tags.clone(),
        }
    }
}

/// The treebanks' own tags: commonest first, each in its commonest letter case.
fn own_tags(treebanks: &[Treebank]) -> Result<Vec<String>> {
    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    for treebank in treebanks {
        for word in treebank.words() {
            *uses.entry(treebank.own_tag(word)).or_default() += 1;
        }
    }
    let mut tags: Vec<&str> = uses.keys().copied().collect();
    tags.sort_by_key(|tag| Reverse(uses[tag]));
    let mut listed = BTreeSet::new();
    tags.retain(|tag| listed.insert(tag.to_lowercase()));
    let count = tags.len();
    if !(1..=MOST_TAGS).contains(&count) {
        return Err(Error::Corpus(format!(
            "a model has 1 to {MOST_TAGS} different tags, and this corpus has {count}"
        )));
    }
    Ok(tags.into_iter().map(str::to_owned).collect())
}
