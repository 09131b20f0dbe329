//! The list in the side panel, and the survey that it rests on.

use std::ops::Range;

use super::{Bench, Motion, Pane, Panel};
use crate::annotate::listing::LEAST_DOUBT;
use crate::annotate::{Confusion, Listing, Spot, Survey, Wanted};
use crate::corpus::Provenance;

/// How many settled words one step passes over, which bounds the sentences that it decodes.
const MOST_SKIPPED: usize = 50;

impl Bench {
    pub fn is_surveyed(&self) -> bool {
        self.survey.is_some()
    }

    /// Whether the model or the document has changed since the survey.
    pub fn is_survey_stale(&self) -> bool {
        self.surveyed_generation != Some(self.generation)
    }

    /// Takes a survey that was begun at `generation`.
    pub fn take_survey(&mut self, survey: Survey, generation: u32) {
        (self.survey, self.surveyed_generation) = (Some(survey), Some(generation));
        let is_waiting = self.listing.as_ref().is_some_and(|listing| listing.spots.is_empty());
        self.relist();
        if is_waiting && self.panel == Panel::Review {
            self.step(1);
            self.follow_cursor();
        }
    }

    /// Whether a listed word has been dealt with, or the model has since become sure of it.
    pub fn is_settled(&self, spot: Spot) -> bool {
        let decoded = self.decoded(self.document.position(spot.passage));
        decoded.passage.is_accepted
            || decoded.words.get(spot.word).is_none_or(|word| match word.source {
                Provenance::Model => 1.0 - word.confidence < f64::from(LEAST_DOUBT),
                Provenance::File => !word.is_disputed(),
                Provenance::User => true,
            })
    }

    pub(super) fn show(&mut self, panel: Panel) {
        self.panel = panel;
        let wanted = match panel {
            Panel::Review => Wanted::Doubts,
            Panel::Search => Wanted::Matches(self.query.clone()),
            // A list stays, so that one can step through it while editing lemmas.
            Panel::Word | Panel::Rules | Panel::Model => return,
        };
        self.list(wanted);
        if panel == Panel::Review {
            self.step(1);
        }
    }

    pub(super) fn toggle_pane(&mut self, pane: Pane) {
        self.pane = Some(pane).filter(|_| self.pane != Some(pane));
        self.recount();
    }

    pub(super) fn list(&mut self, wanted: Wanted) {
        match &wanted {
            Wanted::Matches(query) => self.query = query.clone(),
            Wanted::Confused { .. } => self.panel = Panel::Model,
            Wanted::Doubts => {}
        }
        let is_cell = matches!(wanted, Wanted::Confused { .. });
        self.listing = Some(Listing::new(
            wanted,
            &self.document,
            self.survey.as_ref().unwrap_or(&Survey::default()),
            self.tagger(),
        ));
        if is_cell {
            self.visit(0);
        }
    }

    pub(super) fn step(&mut self, by: isize) {
        let Some(listing) = &self.listing else { return self.show(Panel::Review) };
        let mut next = listing.at.map_or(0, |at| at.saturating_add_signed(by));
        if listing.wanted == Wanted::Doubts && by > 0 {
            next +=
                listing.spots.iter().skip(next).take(MOST_SKIPPED).take_while(|&&spot| self.is_settled(spot)).count();
        }
        self.visit(next);
    }

    pub(super) fn visit(&mut self, number: usize) {
        if let Some(listing) = self.listing.as_mut().filter(|listing| number < listing.spots.len()) {
            listing.at = Some(number);
            let spot = listing.spots[number];
            self.move_cursor(Motion::To(spot));
        }
    }

    /// After a split or a join, the words have other places.
    pub(super) fn resurvey(&mut self, positions: Range<usize>) {
        for decoded in positions.map(|position| self.decoded(position)).collect::<Vec<_>>() {
            self.survey.iter_mut().for_each(|survey| survey.update(&decoded, self.document.columns));
        }
        self.relist();
    }

    fn relist(&mut self) {
        if let Some(Listing { wanted, at, spots }) = self.listing.take() {
            let survey = self.survey.as_ref();
            let mut listing = Listing::new(wanted, &self.document, survey.unwrap_or(&Survey::default()), self.tagger());
            listing.at = at.and_then(|at| listing.spots.iter().position(|&spot| spot == spots[at]));
            self.listing = Some(listing);
        }
        self.recount();
    }

    fn recount(&mut self) {
        let survey = self.survey.as_ref().filter(|_| self.pane == Some(Pane::Confusion));
        self.confusion = survey.map(|survey| Confusion::new(&self.document, survey, self.tagger()));
    }
}
