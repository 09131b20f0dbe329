//! The survey of an open document, and the list and the matrix that are drawn from it.

use std::collections::BTreeMap;

use super::decoded::DecodedPassage;
use super::document::{Document, WordRef};
use super::listing::{Confusion, LEAST_DOUBT, Listing, Selection};
use super::passage::PassageId;
use super::survey::Survey;
use crate::Tagger;
use crate::corpus::Provenance;
use crate::search::SearchIndex;
use crate::tagger::Model;

/// With more edited passages than this, it is quicker to wait for a new survey.
const MOST_CAUGHT_UP: usize = 500;

#[derive(Clone, Debug, Default)]
pub struct Review {
    survey: Option<Survey>,
    /// Counts the changes of model and of text, after which a survey is out of date.
    generation: u32,
    surveyed_generation: Option<u32>,
    /// The generation in which each passage was last edited, if no survey has begun since.
    edited: BTreeMap<PassageId, u32>,
    /// The generation up to which edits have been written into the survey.
    caught_up: u32,
    listing: Option<Listing>,
    confusion: Option<Confusion>,
}

impl Review {
    pub fn listing(&self) -> Option<&Listing> {
        self.listing.as_ref()
    }

    pub fn confusion(&self) -> Option<&Confusion> {
        self.confusion.as_ref()
    }

    pub fn index(&self) -> Option<&SearchIndex> {
        Some(&self.survey.as_ref()?.index)
    }

    pub fn generation(&self) -> u32 {
        self.generation
    }

    pub fn is_surveyed(&self) -> bool {
        self.survey.is_some()
    }

    /// Whether the model or the document has changed since the survey.
    pub fn is_stale(&self) -> bool {
        self.surveyed_generation != Some(self.generation)
    }

    pub(super) fn note_new_model(&mut self) {
        self.generation += 1;
    }

    pub(super) fn note_edit(&mut self, id: PassageId) {
        self.generation += 1;
        self.edited.insert(id, self.generation);
    }

    /// For a model with other tags.
    pub(super) fn clear(&mut self) {
        *self = Self {
            generation: self.generation + 1,
            ..Self::default()
        };
    }

    /// Takes a survey that was begun at `generation`.
    pub(super) fn take_survey(&mut self, survey: Survey, generation: u32) {
        self.survey = Some(survey);
        self.surveyed_generation = Some(generation);
        self.caught_up = generation;
        self.edited.retain(|_, edited| *edited > generation);
    }

    /// Writes the latest edits into the survey.
    pub(super) fn catch_up(&mut self, document: &Document, tagger: &Tagger) {
        let Some(survey) = &mut self.survey else {
            return;
        };
        let pending = self
            .edited
            .iter()
            .filter(|&(_, &edited)| edited > self.caught_up);
        for (&id, _) in pending.take(MOST_CAUGHT_UP) {
            match document.get(id) {
                Some(passage) => {
                    let decoded = DecodedPassage::new(passage.clone(), document.columns, tagger);
                    survey.update(&decoded, document.columns);
                }
                None => survey.remove(id),
            }
        }
        self.caught_up = self.generation;
    }

    pub(super) fn list(&mut self, selection: Selection, document: &Document, model: &Model) {
        self.listing = Some(Listing::new(
            selection,
            document,
            self.survey.as_ref(),
            model,
        ));
    }

    pub(super) fn list_hits(&mut self, words: Vec<WordRef>) {
        self.listing = Some(Listing {
            selection: Selection::Hits,
            words,
            visited: None,
        });
    }

    /// Makes the list again, and keeps its place.
    pub(super) fn relist(&mut self, document: &Document, model: &Model) {
        let Some(old) = self.listing.take_if(|old| old.selection != Selection::Hits) else {
            return;
        };
        let mut listing = Listing::new(old.selection, document, self.survey.as_ref(), model);
        if let Some(visited) = old.visited {
            listing.visited = listing
                .words
                .iter()
                .position(|&at| at == old.words[visited]);
        }
        self.listing = Some(listing);
    }

    /// The word at a place in the list, which then counts as the one last visited.
    pub(super) fn visit(&mut self, number: usize) -> Option<WordRef> {
        let listing = self.listing.as_mut()?;
        let at = *listing.words.get(number)?;
        listing.visited = Some(number);
        Some(at)
    }

    pub(super) fn count_confusion(&mut self, document: &Document, model: &Model) {
        self.confusion = self
            .survey
            .as_ref()
            .map(|survey| Confusion::new(document, survey, model));
    }
}

/// Whether a word in a queue has been dealt with, or the model has since become sure of it.
pub fn is_settled(selection: Selection, decoded: &DecodedPassage, position: usize) -> bool {
    let Some(word) = decoded.words.get(position) else {
        return true;
    };
    let least_doubt = f64::from(LEAST_DOUBT);
    match (selection, word.provenance) {
        (Selection::Disputes, _) => !decoded.passage.is_undecided(position),
        (Selection::Notes | Selection::Hits | Selection::Confused { .. }, _) => false,
        (Selection::Doubts, _) if decoded.passage.is_accepted => true,
        (Selection::Doubts, Provenance::Model) => 1.0 - word.confidence < least_doubt,
        (Selection::Doubts, Provenance::File) => {
            !word.is_disputed() && 1.0 - word.free_confidence < least_doubt
        }
        (Selection::Doubts, Provenance::User) => true,
    }
}
