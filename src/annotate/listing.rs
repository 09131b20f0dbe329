//! Lists of words to visit: the review queue, the hits of a search, a cell of the confusion matrix.

use std::collections::HashMap;

use super::survey::Opinion;
use super::{Document, Passage, Spot, Survey};
use crate::Tagger;
use crate::corpus::{Column, Provenance};
use crate::hmm::{Matrix, State};
use crate::tagger::Share;
use crate::text::uzbek_key;

/// A word that is less likely than this to be wrong is not worth a look.
pub(super) const LEAST_DOUBT: f32 = 0.01;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// In any spelling. A `*` at either end stands for any letters.
    pub text: String,
    pub is_lemma: bool,
    pub tag: Option<State>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// The model's least certain tags, and the file's that it disputes most firmly.
    Doubts,
    Matches(Query),
    /// The words that are given one tag and that the model gives another.
    Confused {
        given: State,
        found: State,
    },
}

#[derive(Clone, Debug)]
pub struct Listing {
    pub wanted: Wanted,
    pub spots: Vec<Spot>,
    /// The one last visited.
    pub at: Option<usize>,
}

/// The model, left to itself, against the tags of the file and the user.
#[derive(Clone, Debug)]
pub struct Confusion {
    /// `counts[given][found]`.
    pub counts: Matrix<usize>,
    pub score: Share,
    /// Words whose given tag the model lacks.
    pub foreign: usize,
}

/// A word as a list sees it.
struct Seen<'a> {
    spot: Spot,
    passage: &'a Passage,
    form: &'a str,
    lemma: Option<&'a str>,
    source: Provenance,
    /// `None` for a foreign tag, and for the model's until it is surveyed.
    state: Option<State>,
    opinion: Option<Opinion>,
}

fn each_word<'a>(document: &'a Document, survey: &'a Survey, tagger: &Tagger, mut visit: impl FnMut(Seen<'a>)) {
    for passage in &document.passages {
        let given = passage.given(document.columns, tagger);
        let surveyed = survey.0.get(&passage.id).filter(|surveyed| surveyed.words.len() == given.len());
        let mut lemmas = surveyed.map_or("", |surveyed| &surveyed.lemmas).split('\t');
        for (t, (word, given)) in passage.sentence.words().zip(given).enumerate() {
            let opinion = surveyed.map(|surveyed| surveyed.words[t]);
            let bound = opinion.map(|opinion| State::from(opinion.bound.0));
            let own_lemma = passage.corrections.get(&t).and_then(|own| own.lemma.as_deref());
            visit(Seen {
                spot: Spot { passage: passage.id, word: t },
                passage,
                form: word.form(),
                lemma: own_lemma.or(word.get(Column::Lemma)).or(lemmas.next()),
                source: given.as_ref().map_or(Provenance::Model, |given| given.source),
                state: given.map_or(bound, |given| {
                    bound.filter(|bound| given.states.contains(bound)).or(given.states.first().copied())
                }),
                opinion,
            });
        }
    }
}

impl Listing {
    pub fn new(wanted: Wanted, document: &Document, survey: &Survey, tagger: &Tagger) -> Self {
        let mut ranked: Vec<(f32, Spot)> = Vec::new();
        let mut answers: HashMap<&str, bool> = HashMap::new();
        let pattern = if let Wanted::Matches(query) = &wanted { uzbek_key(query.text.trim()) } else { String::new() };
        each_word(document, survey, tagger, |word| {
            let rank = match &wanted {
                Wanted::Doubts => doubt(&word).filter(|&doubt| doubt >= LEAST_DOUBT),
                Wanted::Matches(Query { tag: None, .. }) if pattern.is_empty() => None,
                Wanted::Matches(Query { is_lemma, tag, .. }) => {
                    let text = if *is_lemma { word.lemma.unwrap_or_default() } else { word.form };
                    let is_hit = tag.is_none_or(|tag| word.state == Some(tag))
                        && *answers.entry(text).or_insert_with(|| fits(&uzbek_key(text), &pattern));
                    is_hit.then_some(0.0)
                }
                Wanted::Confused { given, found } => (compared(&word) == Some((*given, *found))).then_some(0.0),
            };
            ranked.extend(rank.map(|rank| (rank, word.spot)));
        });
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        Self { wanted, spots: ranked.into_iter().map(|(_, spot)| spot).collect(), at: None }
    }
}

impl Confusion {
    pub fn new(document: &Document, survey: &Survey, tagger: &Tagger) -> Self {
        let tags = tagger.tags().len();
        let mut confusion = Self { counts: Matrix::filled(tags, tags, 0), score: Share::default(), foreign: 0 };
        each_word(document, survey, tagger, |word| match compared(&word) {
            Some((given, found)) => {
                confusion.counts[given][found] += 1;
                confusion.score.add(given == found);
            }
            None => confusion.foreign += usize::from(word.source != Provenance::Model && word.state.is_none()),
        });
        confusion
    }
}

/// How likely the model thinks it that the word's tag is wrong.
fn doubt(word: &Seen) -> Option<f32> {
    let Opinion { bound, free } = word.opinion.filter(|_| !word.passage.is_accepted)?;
    match word.source {
        Provenance::Model => Some(1.0 - bound.1),
        Provenance::File => (word.state? != State::from(free.0)).then_some(free.1),
        Provenance::User => None,
    }
}

fn compared(word: &Seen) -> Option<(State, State)> {
    Some((word.state.filter(|_| word.source != Provenance::Model)?, word.opinion?.free.0.into()))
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
