//! Lists of words to visit: the queues of the review, the hits of a search, or a cell of the
//! confusion matrix.

use super::document::{Document, WordRef};
use super::passage::{GivenTag, Passage};
use super::survey::{Survey, SurveyedWord};
use crate::corpus::{Provenance, TagId};
use crate::hmm::Matrix;
use crate::tagger::{Model, Tally};

/// A word that is less likely than this to be wrong is not worth a look.
pub(super) const LEAST_DOUBT: f32 = 0.01;
/// It keeps a file's tags that the model would give too behind those that it firmly disputes.
const MOST_DOUBT_OF_AGREED: f32 = 0.5;

/// Which words a list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// The unaccepted tags that the model thinks likeliest to be wrong.
    Doubts,
    /// The questions, and then the other notes.
    Notes,
    /// Where the versions that the document was made from disagree.
    Disputes,
    /// Those that a search found.
    Hits,
    /// The words that are given one tag and that the model gives another.
    Confused { given: TagId, found: TagId },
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
        let words = match selection {
            Selection::Doubts => corpus.doubts(),
            Selection::Notes => noted_words(document),
            Selection::Disputes => disputed_words(document),
            Selection::Hits => Vec::new(),
            Selection::Confused { given, found } => {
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
            let surveyed = surveyed.filter(|surveyed| surveyed.len() == given.len());
            for (t, given) in given.into_iter().enumerate() {
                let predictions = surveyed.map(|surveyed| surveyed[t]);
                visit(ListedWord {
                    at: WordRef {
                        passage: passage.id,
                        word: t,
                    },
                    passage,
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
            // A file's tags may be a model's, so agreeing with them is no reason to trust them.
            Provenance::File => Some((1.0 - free.confidence).min(MOST_DOUBT_OF_AGREED)),
            Provenance::User => None,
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

/// A note on a sentence is listed at its first word.
fn noted_words(document: &Document) -> Vec<WordRef> {
    let mut noted: Vec<(bool, WordRef)> = Vec::new();
    for passage in &document.passages {
        for note in &passage.notes {
            let at = WordRef {
                passage: passage.id,
                word: note.word.unwrap_or(0),
            };
            match noted.last_mut() {
                Some((is_question, last)) if *last == at => *is_question |= note.is_question,
                _ => noted.push((note.is_question, at)),
            }
        }
    }
    noted.sort_by_key(|&(is_question, _)| !is_question);
    noted.into_iter().map(|(_, at)| at).collect()
}

fn disputed_words(document: &Document) -> Vec<WordRef> {
    let mut words = Vec::new();
    for passage in &document.passages {
        words.extend(passage.disputes.keys().map(|&word| WordRef {
            passage: passage.id,
            word,
        }));
    }
    words
}
