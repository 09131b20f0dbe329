//! An open document, with its cursor, its history, its list of words and its model.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

use super::adapted_model::AdaptedModel;
use super::command::{Change, Command, EditError, Motion, Pane, Panel};
use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::document::{Document, WordRef};
use super::history::{History, Splice, UndoStep};
use super::listing::{Confusion, LEAST_DOUBT, Listing, Query, Selection};
use super::passage::{Passage, PassageId};
use super::saved::{PendingSave, Unsaved};
use super::summary::Summary;
use super::survey::Survey;
use super::{edits, window};
use crate::Tagger;
use crate::corpus::{Provenance, ReshapeError, TagId};
use crate::tagger::Model;

/// Decoded passages are kept until there are this many.
const REMEMBERED_PASSAGES: usize = 500;
/// How many passages the model learns from at a time.
const LEARNING_BATCH: usize = 4;
/// How many settled words one step passes over, which bounds the sentences that it decodes.
const MOST_SKIPPED: usize = 50;

#[derive(Clone, Debug)]
pub struct Editor {
    summary: Summary,
    document: Document,
    adapted: AdaptedModel,
    history: History,
    panel: Panel,
    pane: Option<Pane>,
    query: Query,
    listing: Option<Listing>,
    confusion: Option<Confusion>,
    /// The positions of the passages that are drawn.
    window: Range<usize>,
    survey: Option<Survey>,
    /// Counts the changes of model and of text, after which a survey is out of date.
    generation: u32,
    surveyed_generation: Option<u32>,
    decoded: RefCell<HashMap<PassageId, Rc<DecodedPassage>>>,
    /// Passages that changed since the model last learnt.
    unlearnt: BTreeSet<PassageId>,
    unsaved: Unsaved,
    /// What the save that is under way holds.
    being_saved: Unsaved,
}

impl Editor {
    pub fn new(summary: Summary, document: Document, mut adapted: AdaptedModel) -> Self {
        adapted.fit_to_typing(&document);
        let cursor = document.nearest(summary.cursor);
        let is_new = summary.revision == 0;
        Self {
            summary: Summary {
                model: adapted.name().to_owned(),
                cursor,
                sentences: document.passages.len(),
                accepted: count_accepted(&document.passages),
                columns: document.columns,
                trailer: document.trailer.clone(),
                ..summary
            },
            adapted,
            history: History::default(),
            panel: Panel::default(),
            pane: None,
            query: Query::default(),
            listing: None,
            confusion: None,
            window: window::window_around(&document.passages, document.position(cursor.passage)),
            survey: None,
            generation: 0,
            surveyed_generation: None,
            decoded: RefCell::default(),
            unlearnt: BTreeSet::new(),
            unsaved: if is_new {
                Unsaved::whole(&document)
            } else {
                Unsaved::default()
            },
            being_saved: Unsaved::default(),
            document,
        }
    }

    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn adapted(&self) -> &AdaptedModel {
        &self.adapted
    }

    pub fn tagger(&self) -> &Tagger {
        self.adapted.tagger()
    }

    pub fn model(&self) -> &Model {
        self.tagger().model()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn panel(&self) -> Panel {
        self.panel
    }

    pub fn pane(&self) -> Option<Pane> {
        self.pane
    }

    pub fn query(&self) -> &Query {
        &self.query
    }

    pub fn listing(&self) -> Option<&Listing> {
        self.listing.as_ref()
    }

    pub fn confusion(&self) -> Option<&Confusion> {
        self.confusion.as_ref()
    }

    /// The positions of the passages to draw.
    pub fn window(&self) -> Range<usize> {
        self.window.clone()
    }

    pub fn cursor(&self) -> WordRef {
        self.summary.cursor
    }

    /// The position of the current passage.
    pub fn position(&self) -> usize {
        self.document.position(self.cursor().passage)
    }

    /// The passage at a position, under the current model.
    pub fn decoded(&self, position: usize) -> Rc<DecodedPassage> {
        let passage = &self.document.passages[position];
        let mut known = self.decoded.borrow_mut();
        if let Some(decoded) = known.get(&passage.id)
            && Rc::ptr_eq(&decoded.passage, passage)
        {
            return decoded.clone();
        }
        if known.len() >= REMEMBERED_PASSAGES {
            known.clear();
        }
        let decoded = Rc::new(DecodedPassage::new(
            passage.clone(),
            self.document.columns,
            self.tagger(),
        ));
        known.insert(passage.id, decoded.clone());
        decoded
    }

    pub fn current(&self) -> Rc<DecodedPassage> {
        self.decoded(self.position())
    }

    /// Everything about the word under the cursor.
    pub fn current_word(&self) -> DescribedWord {
        let words = DescribedWord::all(&self.current(), self.document.columns);
        words
            .into_iter()
            .nth(self.cursor().word)
            .unwrap_or_default()
    }

    /// A refused command changes nothing.
    pub fn apply(&mut self, command: Command) -> Result<(), EditError> {
        let passage = self.document.passages[self.position()].clone();
        let word = self.cursor().word;
        match command {
            Command::Move(motion) => self.move_cursor(motion),
            Command::Tag(tag) => {
                self.change(vec![self.cursor()], &Change::Tag(tag))?;
                self.move_on(Motion::Words(1));
            }
            Command::Pin(word, tag) => self.toggle_pin(word, tag)?,
            Command::Change(change) => self.change(vec![self.cursor()], &change)?,
            Command::ChangeWord(word, change) => {
                self.change(
                    vec![WordRef {
                        word,
                        ..self.cursor()
                    }],
                    &change,
                )?;
            }
            Command::Withdraw => self.replace_current(edits::withdraw(&passage, word)),
            Command::Accept => {
                self.replace_current(edits::accept(&self.current(), self.model().scheme()));
                self.move_on(Motion::Sentences(1));
            }
            Command::Reopen => self.replace_current(edits::reopen(&passage)),
            Command::SplitWord(spaced) => {
                self.replace_current(edits::split_word(&passage, word, &spaced)?)
            }
            Command::JoinWords => self.replace_current(edits::join_words(&passage, word)?),
            Command::SplitSentence => {
                self.replace(1, edits::split_sentence(&self.document, self.cursor())?);
                self.move_cursor(Motion::Sentences(1));
            }
            Command::JoinSentences => {
                let next = self
                    .document
                    .passages
                    .get(self.position() + 1)
                    .ok_or(ReshapeError::AtEdge)?;
                self.replace(2, vec![edits::join_sentences(&passage, next)?]);
            }
            Command::Undo => {
                if let Some(step) = self.history.undo() {
                    self.perform(&step);
                }
            }
            Command::Redo => {
                if let Some(step) = self.history.redo() {
                    self.perform(&step);
                }
            }
            Command::Panel(panel) => self.show(panel),
            Command::TogglePane(pane) => {
                self.pane = if self.pane == Some(pane) {
                    None
                } else {
                    Some(pane)
                };
                self.count_confusion();
            }
            Command::List(selection) => self.list(selection),
            Command::Step(by) => self.step(by),
            Command::Visit(number) => self.visit(number),
            Command::ChangeAllListed(change) => {
                let listed = self
                    .listing()
                    .map_or(Vec::new(), |listing| listing.words.clone());
                self.change(listed, &change)?;
            }
            Command::Learn(learns) => {
                self.summary.learns = learns;
                self.unsaved.add_summary();
            }
            Command::ForgetUpdates => {
                self.forget(self.adapted.updates().keys().cloned().collect());
                self.note_new_model();
            }
            Command::Rules(rules) => {
                self.adapted.set_rules(rules);
                self.unsaved.add_rules();
                self.note_new_model();
            }
            Command::Rename(name) if name.trim().is_empty() => {}
            Command::Rename(name) => {
                self.summary.name = name.trim().to_owned();
                self.unsaved.add_summary();
            }
        }
        self.keep_cursor_in_window();
        Ok(())
    }

    // The cursor and the window

    /// Draws the passages around one, wherever the cursor is.
    pub fn centre_window(&mut self, position: usize) {
        self.window = window::window_around(&self.document.passages, position);
    }

    fn keep_cursor_in_window(&mut self) {
        if window::needs_to_move(&self.window, self.position(), self.document.passages.len()) {
            self.centre_window(self.position());
        }
    }

    fn move_cursor(&mut self, motion: Motion) {
        let WordRef { passage, word } = self.cursor();
        let position = self.position();
        let is_last_word = word + 1 == self.document.passages[position].len();
        let has_next = position + 1 < self.document.passages.len();
        let target = match motion {
            Motion::Words(..=-1) if word == 0 && position > 0 => WordRef {
                word: usize::MAX,
                ..self.start_of(position - 1)
            },
            Motion::Words(1..) if is_last_word && has_next => self.start_of(position + 1),
            Motion::Words(by) => WordRef {
                passage,
                word: word.saturating_add_signed(by),
            },
            Motion::Sentences(by) => self.start_of(position.saturating_add_signed(by)),
            Motion::ToWord(word) => WordRef { passage, word },
            Motion::ToSentence(position) => self.start_of(position),
            Motion::To(target) => target,
        };
        self.summary.cursor = self.document.nearest(target);
    }

    fn start_of(&self, position: usize) -> WordRef {
        let last = self.document.passages.len() - 1;
        WordRef {
            passage: self.document.passages[position.min(last)].id,
            word: 0,
        }
    }

    /// Under review, the next word to look at is the next in the queue.
    fn move_on(&mut self, otherwise: Motion) {
        if self.panel == Panel::Review {
            self.step(1);
        } else {
            self.move_cursor(otherwise);
        }
    }

    // Edits

    fn change(&mut self, mut words: Vec<WordRef>, change: &Change) -> Result<(), EditError> {
        words.sort_unstable();
        let mut splices = Vec::new();
        for in_passage in words.chunk_by(|a, b| a.passage == b.passage) {
            if let Some(passage) = self.document.get(in_passage[0].passage) {
                let position = self.document.position(passage.id);
                let words: Vec<usize> = in_passage.iter().map(|at| at.word).collect();
                let changed = match change {
                    &Change::Tag(tag) => edits::tag_words(passage, &words, tag, self.model()),
                    _ => edits::change_values(&self.decoded(position), &words, change)?,
                };
                splices.push(Splice::new(&self.document, position, 1, vec![changed]));
            }
        }
        self.commit(splices);
        Ok(())
    }

    fn toggle_pin(&mut self, word: usize, tag: TagId) -> Result<(), EditError> {
        self.move_cursor(Motion::ToWord(word));
        let current = self.current();
        let word = self.cursor().word;
        if current.passage.is_pinned(word) && current.words[word].tag == Some(tag) {
            self.replace_current(edits::unpin(&current.passage, word));
            return Ok(());
        }
        self.change(vec![self.cursor()], &Change::Tag(tag))
    }

    /// A passage that is left with a tag of the model's is no longer accepted.
    fn replace_current(&mut self, mut passage: Passage) {
        passage.is_accepted &= passage.is_fully_tagged(self.document.columns, self.model());
        self.replace(1, vec![passage]);
    }

    /// Replaces `count` passages, from the current one on.
    fn replace(&mut self, count: usize, after: Vec<Passage>) {
        self.commit(vec![Splice::new(
            &self.document,
            self.position(),
            count,
            after,
        )]);
    }

    fn commit(&mut self, mut splices: Vec<Splice>) {
        splices.retain(|splice| splice.before != splice.after);
        if !splices.is_empty() {
            let step = UndoStep {
                splices,
                cursor: self.cursor(),
            };
            self.perform(&step);
            self.history.record(step);
        }
    }

    /// Takes a step forwards or back, and notes what must be saved, learnt and listed again.
    fn perform(&mut self, step: &UndoStep) {
        step.apply(&mut self.document);
        self.summary.cursor = self.document.nearest(step.cursor);
        self.summary.sentences = self.document.passages.len();
        self.generation += 1;
        for splice in &step.splices {
            self.summary.accepted += count_accepted(&splice.after);
            self.summary.accepted -= count_accepted(&splice.before);
            for passage in splice.before.iter().chain(&splice.after) {
                self.unsaved.add_passage(passage.id);
                if passage.is_accepted {
                    self.unlearnt.insert(passage.id);
                }
            }
            if splice.reshapes() {
                self.centre_window(splice.at);
                self.resurvey(splice.at..splice.at + splice.after.len());
            }
        }
    }

    // The model

    pub fn use_model(&mut self, mut adapted: AdaptedModel) {
        adapted.fit_to_typing(&self.document);
        // Unsaved updates are filed under their model's family, so they cannot follow to another.
        if AdaptedModel::family(adapted.name()) != AdaptedModel::family(self.adapted.name()) {
            self.unsaved.drop_updates();
        }
        self.summary.model = adapted.name().to_owned();
        self.adapted = adapted;
        self.survey = None;
        self.query.tag = None;
        self.listing = None;
        self.confusion = None;
        self.note_new_model();
        self.show(self.panel);
    }

    pub fn has_more_to_learn(&self) -> bool {
        !self.unlearnt.is_empty()
    }

    /// Brings the model into line with the accepted sentences, some at a time. This is apart from
    /// [`apply`](Self::apply) so that an edit can be drawn first.
    pub fn learn_some(&mut self) {
        let ids: Vec<PassageId> = (0..LEARNING_BATCH)
            .filter_map(|_| self.unlearnt.pop_first())
            .collect();
        self.forget(ids.iter().map(|&id| self.update_key(id)).collect());
        if self.summary.learns {
            for id in ids {
                self.learn(id);
            }
        }
        self.note_new_model();
    }

    fn learn(&mut self, id: PassageId) {
        let passage = match self.document.get(id) {
            Some(passage) if passage.is_accepted => passage.clone(),
            _ => return,
        };
        let decoded = DecodedPassage::new(passage, self.document.columns, self.tagger());
        let key = self.update_key(id);
        if decoded.words.iter().all(|word| word.tag.is_some())
            && self.adapted.learn(&key, decoded.lattice())
        {
            self.unsaved.add_update(key);
        }
    }

    fn forget(&mut self, keys: Vec<String>) {
        for key in self.adapted.forget(keys) {
            self.unsaved.add_update(key);
        }
    }

    fn update_key(&self, id: PassageId) -> String {
        format!("{}/{id}", self.summary.id)
    }

    fn note_new_model(&mut self) {
        self.decoded.get_mut().clear();
        self.generation += 1;
        self.unsaved.add_summary();
    }

    // The survey and the list

    pub fn generation(&self) -> u32 {
        self.generation
    }

    pub fn is_surveyed(&self) -> bool {
        self.survey.is_some()
    }

    /// Whether the model or the document has changed since the survey.
    pub fn is_survey_stale(&self) -> bool {
        self.surveyed_generation != Some(self.generation)
    }

    /// Takes a survey that was begun at `generation`.
    pub fn take_survey(&mut self, survey: Survey, generation: u32) {
        self.survey = Some(survey);
        self.surveyed_generation = Some(generation);
        let was_waiting = self
            .listing()
            .is_some_and(|listing| listing.words.is_empty());
        self.relist();
        if was_waiting && self.panel == Panel::Review {
            self.step(1);
            self.keep_cursor_in_window();
        }
    }

    /// Whether a listed word has been dealt with, or the model has since become sure of it.
    pub fn is_settled(&self, at: WordRef) -> bool {
        let decoded = self.decoded(self.document.position(at.passage));
        let Some(word) = decoded.words.get(at.word) else {
            return true;
        };
        match word.provenance {
            _ if decoded.passage.is_accepted => true,
            Provenance::Model => 1.0 - word.confidence < f64::from(LEAST_DOUBT),
            Provenance::File => !word.is_disputed(),
            Provenance::User => true,
        }
    }

    fn show(&mut self, panel: Panel) {
        self.panel = panel;
        match panel {
            Panel::Review => {
                self.list(Selection::Doubts);
                self.step(1);
            }
            Panel::Search => self.list(Selection::Matches(self.query.clone())),
            // A list stays, so that one can step through it while editing lemmas.
            Panel::Word | Panel::Rules | Panel::Model => {}
        }
    }

    fn list(&mut self, selection: Selection) {
        self.listing = Some(self.listing_of(selection.clone()));
        match selection {
            Selection::Matches(query) => self.query = query,
            Selection::Confused { .. } => {
                self.panel = Panel::Model;
                self.visit(0);
            }
            Selection::Doubts => {}
        }
    }

    fn listing_of(&self, selection: Selection) -> Listing {
        Listing::new(
            selection,
            &self.document,
            self.survey.as_ref(),
            self.model(),
        )
    }

    fn step(&mut self, by: isize) {
        let Some(listing) = &self.listing else {
            return self.show(Panel::Review);
        };
        let mut next = listing
            .visited
            .map_or(0, |visited| visited.saturating_add_signed(by));
        if listing.selection == Selection::Doubts && by > 0 {
            let ahead = listing.words.iter().skip(next).take(MOST_SKIPPED);
            next += ahead.take_while(|&&at| self.is_settled(at)).count();
        }
        self.visit(next);
    }

    fn visit(&mut self, number: usize) {
        if let Some(listing) = &mut self.listing
            && let Some(&at) = listing.words.get(number)
        {
            listing.visited = Some(number);
            self.move_cursor(Motion::To(at));
        }
    }

    /// After a split or a join, the words have other positions.
    fn resurvey(&mut self, positions: Range<usize>) {
        for position in positions {
            let decoded = self.decoded(position);
            if let Some(survey) = &mut self.survey {
                survey.update(&decoded, self.document.columns);
            }
        }
        self.relist();
    }

    fn relist(&mut self) {
        if let Some(old) = self.listing.take() {
            let mut listing = self.listing_of(old.selection);
            if let Some(visited) = old.visited {
                listing.visited = listing
                    .words
                    .iter()
                    .position(|&at| at == old.words[visited]);
            }
            self.listing = Some(listing);
        }
        self.count_confusion();
    }

    fn count_confusion(&mut self) {
        self.confusion = match &self.survey {
            Some(survey) if self.pane == Some(Pane::Confusion) => {
                Some(Confusion::new(&self.document, survey, self.model()))
            }
            _ => None,
        };
    }

    // Saving

    pub fn has_unsaved_changes(&self) -> bool {
        !self.unsaved.is_empty()
    }

    /// The changes since the last save, as they would be saved at a time.
    pub fn pending_save(&self, now: f64) -> PendingSave {
        let summary = Summary {
            revision: self.summary.revision + 1,
            saved_at: now,
            ..self.summary.clone()
        };
        PendingSave::new(&summary, &self.document, &self.adapted, &self.unsaved)
    }

    /// Notes that the [`pending_save`](Self::pending_save) is being written.
    pub fn begin_saving(&mut self) {
        self.being_saved = std::mem::take(&mut self.unsaved);
    }

    pub fn note_saved(&mut self) {
        if !std::mem::take(&mut self.being_saved).is_empty() {
            self.summary.revision += 1;
        }
    }

    pub fn note_not_saved(&mut self) {
        self.unsaved.merge(std::mem::take(&mut self.being_saved));
    }

    /// Makes this a new document that has never been saved.
    pub fn become_copy(&mut self, id: String, name: String) {
        self.note_not_saved();
        self.summary.id = id;
        self.summary.name = name;
        self.summary.revision = 0;
        self.unsaved.merge(Unsaved::whole(&self.document));
    }
}

fn count_accepted(passages: &[Rc<Passage>]) -> usize {
    passages
        .iter()
        .filter(|passage| passage.is_accepted)
        .count()
}
