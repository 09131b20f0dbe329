//! Lists of words to visit: the review queue, the hits of a search, or a cell of the confusion
//! matrix.

use std::collections::HashMap;

use super::document::{Document, WordRef};
use super::passage::{GivenTag, Passage};
use super::survey::{Survey, SurveyedWord};
use crate::corpus::{Column, Feats, Provenance, TagId};
use crate::hmm::Matrix;
use crate::tagger::{Model, Tally};
use crate::text::uzbek_key;

/// A word that is less likely than this to be wrong is not worth a look.
pub(super) const LEAST_DOUBT: f32 = 0.01;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub text: String,
    pub field: SearchField,
    pub tag: Option<TagId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SearchField {
    /// In any spelling. A `*` at either end stands for any letters.
    #[default]
    Form,
    Lemma,
    /// Any number of `Case=Dat`, `Case` or `Dat`, in any letter case. A word must have them all.
    Feats,
}

/// Which words a list holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    /// The model's least certain tags, and the file's that it disputes most firmly.
    Doubts,
    Matches(Query),
    /// The words that are given one tag and that the model gives another.
    Confused {
        given: TagId,
        found: TagId,
    },
}

#[derive(Clone, Debug)]
pub struct Listing {
    pub selection: Selection,
    pub words: Vec<WordRef>,
    /// The position of the one last visited.
    pub visited: Option<usize>,
}

impl Listing {
    pub fn new(
        selection: Selection,
        document: &Document,
        survey: Option<&Survey>,
        model: &Model,
    ) -> Self {
        let corpus = SurveyedDocument {
            document,
            survey,
            model,
        };
        let words = match &selection {
            Selection::Doubts => corpus.doubts(),
            Selection::Matches(query) => corpus.matches(query),
            &Selection::Confused { given, found } => {
                corpus.words_where(|word| word.compared() == Some((given, found)))
            }
        };
        Self {
            selection,
            words,
            visited: None,
        }
    }
}

/// The model, left to itself, against the tags of the file and the user.
#[derive(Clone, Debug)]
pub struct Confusion {
    counts: Matrix<usize>,
    pub score: Tally,
    /// Words whose given tag the model lacks.
    pub foreign: usize,
}

impl Confusion {
    pub fn new(document: &Document, survey: &Survey, model: &Model) -> Self {
        let tags = model.tags().len();
        let mut confusion = Self {
            counts: Matrix::filled(tags, tags, 0),
            score: Tally::default(),
            foreign: 0,
        };
        let corpus = SurveyedDocument {
            document,
            survey: Some(survey),
            model,
        };
        corpus.visit_words(|word| {
            if let Some((given, found)) = word.compared() {
                confusion.counts[given.index()][found.index()] += 1;
                confusion.score.add(given == found);
            } else if word.provenance != Provenance::Model && word.tag.is_none() {
                confusion.foreign += 1;
            }
        });
        confusion
    }

    /// How many words are given one tag where the model finds another, or the same.
    pub fn count(&self, given: TagId, found: TagId) -> usize {
        self.counts[given.index()][found.index()]
    }
}

struct SurveyedDocument<'a> {
    document: &'a Document,
    survey: Option<&'a Survey>,
    model: &'a Model,
}

impl<'a> SurveyedDocument<'a> {
    /// The most doubtful first.
    fn doubts(&self) -> Vec<WordRef> {
        let mut ranked = Vec::new();
        self.visit_words(|word| {
            if let Some(doubt) = word.doubt()
                && doubt >= LEAST_DOUBT
            {
                ranked.push((word.with_second_opinion(doubt), word.at));
            }
        });
        ranked.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        ranked.into_iter().map(|(_, at)| at).collect()
    }

    fn matches(&self, query: &Query) -> Vec<WordRef> {
        let pattern = uzbek_key(query.text.trim());
        if pattern.is_empty() && query.tag.is_none() {
            return Vec::new();
        }
        let mut answers: HashMap<&str, bool> = HashMap::new();
        self.words_where(|word| {
            if query.tag.is_some() && word.tag != query.tag {
                return false;
            }
            let text = match query.field {
                SearchField::Form => word.form,
                SearchField::Lemma => word.lemma.unwrap_or_default(),
                SearchField::Feats => word.feats,
            };
            *answers.entry(text).or_insert_with(|| match query.field {
                SearchField::Feats => has_all_feats(text, &pattern),
                _ => fits(&uzbek_key(text), &pattern),
            })
        })
    }

    fn words_where(&self, mut is_wanted: impl FnMut(&ListedWord<'a>) -> bool) -> Vec<WordRef> {
        let mut found = Vec::new();
        self.visit_words(|word| {
            if is_wanted(&word) {
                found.push(word.at);
            }
        });
        found
    }

    fn visit_words(&self, mut visit: impl FnMut(ListedWord<'a>)) {
        for passage in &self.document.passages {
            let given = passage.given_tags(self.document.columns, self.model);
            let surveyed = self.survey.and_then(|survey| survey.get(passage.id));
            // A survey from before a split or a join no longer fits the passage.
            let surveyed = surveyed.filter(|surveyed| surveyed.words.len() == given.len());
            let mut surveyed_lemmas = surveyed.map_or("", |surveyed| &surveyed.lemmas).split('\t');
            for (t, (word, given)) in passage.sentence.words().zip(given).enumerate() {
                let predictions = surveyed.map(|surveyed| surveyed.words[t]);
                let own = passage.corrections.get(&t).map(|own| &own.values);
                let own_lemma = own.and_then(|own| own.lemma.as_deref());
                let surveyed_lemma = surveyed_lemmas.next().filter(|lemma| !lemma.is_empty());
                let own_feats = own.and_then(|own| own.feats.as_ref());
                let surveyed_feats = predictions.and_then(|word| self.survey?.feats(word));
                let feats = own_feats.or(surveyed_feats).map(Feats::as_str);
                visit(ListedWord {
                    at: WordRef {
                        passage: passage.id,
                        word: t,
                    },
                    passage,
                    form: word.form(),
                    lemma: own_lemma.or(surveyed_lemma).or(word.get(Column::Lemma)),
                    feats: feats.or(word.get(Column::Features)).unwrap_or_default(),
                    provenance: given
                        .as_ref()
                        .map_or(Provenance::Model, |given| given.provenance),
                    tag: current_tag(given, predictions),
                    predictions,
                });
            }
        }
    }
}

fn current_tag(given: Option<GivenTag>, predictions: Option<SurveyedWord>) -> Option<TagId> {
    let predicted = predictions.map(|word| word.constrained.tag());
    match given {
        Some(given) if !predicted.is_some_and(|tag| given.allowed.contains(&tag)) => {
            given.allowed.first().copied()
        }
        _ => predicted,
    }
}

/// A word as a list sees it.
struct ListedWord<'a> {
    at: WordRef,
    passage: &'a Passage,
    form: &'a str,
    lemma: Option<&'a str>,
    /// As in CoNLL-U.
    feats: &'a str,
    provenance: Provenance,
    /// `None` for a tag that the model lacks, and for the model's own until it is surveyed.
    tag: Option<TagId>,
    predictions: Option<SurveyedWord>,
}

impl ListedWord<'_> {
    /// How likely the model thinks it that the word's tag is wrong.
    fn doubt(&self) -> Option<f32> {
        let SurveyedWord {
            constrained, free, ..
        } = self.predictions?;
        match self.provenance {
            _ if self.passage.is_accepted => None,
            Provenance::Model => Some(1.0 - constrained.confidence),
            Provenance::File if self.tag? != free.tag() => Some(free.confidence),
            Provenance::File | Provenance::User => None,
        }
    }

    /// Finer states can be too sure of a tag, so one that plain tags doubt moves up the queue.
    fn with_second_opinion(&self, doubt: f32) -> f32 {
        match self.predictions {
            Some(word) if self.provenance == Provenance::Model => {
                1.0 - (1.0 - doubt) * word.second_opinion
            }
            _ => doubt,
        }
    }

    /// The word's given tag, and the one that the model finds.
    fn compared(&self) -> Option<(TagId, TagId)> {
        if self.provenance == Provenance::Model {
            return None;
        }
        Some((self.tag?, self.predictions?.free.tag()))
    }
}

fn fits(key: &str, pattern: &str) -> bool {
    let core = pattern.trim_matches('*');
    match (pattern.starts_with('*'), pattern.ends_with('*')) {
        (true, true) => key.contains(core),
        (true, false) => key.ends_with(core),
        (false, true) => key.starts_with(core),
        (false, false) => core.is_empty() || key == core,
    }
}

fn has_all_feats(column: &str, wanted: &str) -> bool {
    let feats = Feats::parse(&column.to_lowercase());
    let mut terms = wanted.split([' ', '|']).filter(|term| !term.is_empty());
    terms.all(|term| match term.split_once('=') {
        Some((name, value)) => feats.values(name).any(|known| known == value),
        None => feats
            .iter()
            .any(|(name, value)| name == term || value == term),
    })
}
