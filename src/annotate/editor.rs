//! An open document, with its cursor, its history, its review and its model.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

use super::adapted_model::AdaptedModel;
use super::command::{Change, Command, EditError, NotePlace, Pane, Panel};
use super::decoded::DecodedPassage;
use super::described::DescribedWord;
use super::document::{Document, WordRef};
use super::history::{History, Splice, UndoStep};
use super::listing::Selection;
use super::merged::{ExportOptions, MergedPassage};
use super::motion::Motion;
use super::note::Note;
use super::offers::Offers;
use super::passage::{Passage, PassageId};
use super::review::{self, Review};
use super::saved::{PendingSave, SavedDocument, Unsaved};
use super::summary::Summary;
use super::survey::Survey;
use super::values::WordValues;
use super::{edits, reshaping, window};
use crate::Tagger;
use crate::corpus::{ReshapeError, TagId};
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
    /// The name that new work is recorded under.
    annotator: Option<String>,
    panel: Panel,
    pane: Option<Pane>,
    review: Review,
    offers: Offers,
    /// The positions of the passages that are drawn.
    window: Range<usize>,
    decoded: RefCell<HashMap<PassageId, Rc<DecodedPassage>>>,
    /// Passages that changed since the model last learnt.
    unlearnt: BTreeSet<PassageId>,
    unsaved: Unsaved,
    /// What the save that is under way holds.
    being_saved: Unsaved,
}

impl Editor {
    pub fn new(saved: SavedDocument, mut adapted: AdaptedModel) -> Self {
        let SavedDocument {
            summary,
            document,
            history,
        } = saved;
        adapted.fit_to(document.columns);
        adapted.fit_to_typing(&document);
        let cursor = document.nearest(summary.cursor);
        let mut editor = Self {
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
            history,
            annotator: None,
            panel: Panel::default(),
            pane: None,
            review: Review::default(),
            offers: Offers::new(&document),
            window: window::window_around(&document.passages, document.position(cursor.passage)),
            decoded: RefCell::default(),
            unlearnt: BTreeSet::new(),
            unsaved: Unsaved::default(),
            being_saved: Unsaved::default(),
            document,
        };
        if editor.summary.revision == 0 {
            editor.unsaved = Unsaved::whole(&editor.document, &editor.history);
        }
        editor.freeze_older_work();
        editor
    }

    /// The first release kept only the tags of an accepted sentence.
    fn freeze_older_work(&mut self) {
        for position in 0..self.document.passages.len() {
            let passage = &self.document.passages[position];
            if passage.needs_freezing() {
                self.unsaved.add_passage(passage.id);
                self.document.passages[position] = Rc::new(self.settled(Passage::clone(passage)));
            }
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

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn review(&self) -> &Review {
        &self.review
    }

    pub fn panel(&self) -> Panel {
        self.panel
    }

    pub fn pane(&self) -> Option<Pane> {
        self.pane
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
        let decoded = Rc::new(self.decode(passage.clone()));
        known.insert(passage.id, decoded.clone());
        decoded
    }

    fn decode(&self, passage: impl Into<Rc<Passage>>) -> DecodedPassage {
        DecodedPassage::new(passage.into(), self.document.columns, self.tagger())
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

    /// The current sentence as it would be exported once it was accepted.
    pub fn current_as_accepted(&self) -> MergedPassage {
        let accepted = self.decode(self.settled(self.accepted()));
        MergedPassage::new(&accepted, self.document.columns, ExportOptions::default())
    }

    /// The words of a passage that the user has given another lemma or cut elsewhere.
    pub fn offers(&self, position: usize) -> Vec<(usize, WordValues)> {
        self.offers
            .for_passage(&self.decoded(position), self.document.columns)
    }

    pub fn current_offer(&self) -> Option<WordValues> {
        let mut offers = self.offers(self.position()).into_iter();
        offers.find_map(|(word, values)| (word == self.cursor().word).then_some(values))
    }

    pub fn set_annotator(&mut self, name: &str) {
        self.annotator = edits::one_line(name);
    }

    /// A refused command changes nothing.
    pub fn apply(&mut self, command: Command) -> Result<(), EditError> {
        let passage = self.document.passages[self.position()].clone();
        let cursor = self.cursor();
        let word = cursor.word;
        match command {
            Command::Move(motion) => self.move_cursor(motion),
            Command::Tag(tag) => {
                self.change(vec![cursor], &Change::Tag(tag))?;
                self.move_on(Motion::Words(1));
            }
            Command::Pin(word, tag) => self.toggle_pin(word, tag)?,
            Command::Change(change) => self.change(vec![cursor], &change)?,
            Command::ChangeWord(word, change) => {
                self.change(vec![WordRef { word, ..cursor }], &change)?
            }
            Command::ChangeAll(words, change) => self.change(words, &change)?,
            Command::Withdraw => self.replace_current(edits::withdraw(&passage, word)),
            Command::Accept => {
                self.replace_current(self.accepted());
                self.move_on(Motion::Sentences(1));
            }
            Command::Reopen => self.replace_current(edits::reopen(&passage)),
            Command::TakeOffer => {
                if let Some(values) = self.current_offer() {
                    self.change(vec![cursor], &Change::Values(values))?;
                }
            }
            Command::PickSide(side) => {
                self.replace_current(edits::pick_side(&passage, word, side, self.by())?);
                self.move_on(Motion::Words(1));
            }
            Command::Note(place, text) => {
                self.change_note(place, |note| {
                    note.text = edits::one_line(&text).unwrap_or_default()
                });
            }
            Command::ToggleQuestion(place) => {
                self.change_note(place, |note| note.is_question = !note.is_question)
            }
            Command::Comments(typed) => {
                self.replace_current(reshaping::set_comments(&self.document, &passage, &typed)?)
            }
            Command::RetypeWord(typed) => {
                self.replace_current(reshaping::retype_word(&passage, word, &typed)?)
            }
            Command::JoinWords => self.replace_current(reshaping::join_words(&passage, word)?),
            Command::SplitSentence => {
                self.replace(1, reshaping::split_sentence(&self.document, cursor)?);
                self.move_cursor(Motion::Sentences(1));
            }
            Command::JoinSentences => {
                let next = self.document.passages.get(self.position() + 1);
                let next = next.ok_or(ReshapeError::AtEdge)?;
                self.replace(2, vec![reshaping::join_sentences(&passage, next)?]);
            }
            Command::Undo => self.travel(History::undo),
            Command::Redo => self.travel(History::redo),
            Command::Panel(panel) => self.show(panel),
            Command::TogglePane(pane) => {
                self.pane = (self.pane != Some(pane)).then_some(pane);
                self.count_confusion();
            }
            Command::List(selection) => self.list(selection),
            Command::Step(by) => self.step(by),
            Command::Visit(number) => self.visit(number),
            Command::Follow(hits, number) => {
                self.panel = Panel::Word;
                self.review.list_hits(hits);
                self.visit(number);
            }
            Command::Learn(learns) => {
                self.summary.learns = learns;
                self.unsaved.add_summary();
            }
            Command::ForgetUpdates => {
                self.forget(self.adapted.updates().keys().cloned().collect());
                self.note_new_model();
            }
            Command::Rules(rules) => self.change_model(|adapted| adapted.set_rules(rules)),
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
        self.summary.cursor = motion.target(&self.document, self.cursor());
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

    fn by(&self) -> Option<&str> {
        self.annotator.as_deref()
    }

    fn accepted(&self) -> Passage {
        edits::accept(&self.current(), self.document.columns, self.by())
    }

    fn change(&mut self, mut words: Vec<WordRef>, change: &Change) -> Result<(), EditError> {
        words.sort_unstable();
        let mut splices = Vec::new();
        for in_passage in words.chunk_by(|a, b| a.passage == b.passage) {
            if let Some(passage) = self.document.get(in_passage[0].passage) {
                let position = self.document.position(passage.id);
                let words: Vec<usize> = in_passage.iter().map(|at| at.word).collect();
                let changed = match change {
                    &Change::Tag(tag) => {
                        edits::tag_words(passage, &words, tag, self.model(), self.by())
                    }
                    _ => edits::change_values(&self.decoded(position), &words, change, self.by())?,
                };
                splices.push(Splice::new(
                    &self.document,
                    position,
                    1,
                    vec![self.settled(changed)],
                ));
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

    fn change_note(&mut self, place: NotePlace, change: impl FnOnce(&mut Note)) {
        let word = (place == NotePlace::Word).then_some(self.cursor().word);
        self.replace_current(edits::change_note(
            &self.current().passage,
            word,
            self.by(),
            change,
        ));
    }

    /// An accepted passage owes nothing to the model. One that is left with a tag of the model's is
    /// no longer accepted, and any other has its changed words frozen.
    fn settled(&self, mut passage: Passage) -> Passage {
        if passage.is_accepted && !passage.is_fully_tagged(self.document.columns, self.model()) {
            passage.thaw();
        }
        if passage.needs_freezing() {
            return edits::freeze(&self.decode(passage), self.document.columns);
        }
        passage
    }

    fn replace_current(&mut self, passage: Passage) {
        self.replace(1, vec![self.settled(passage)]);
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
            self.unsaved.add_steps(self.history.record(step));
        }
    }

    fn travel(&mut self, direction: fn(&mut History) -> Option<UndoStep>) {
        match direction(&mut self.history) {
            Some(step) if step.fits(&self.document) => self.perform(&step),
            Some(_) => self
                .unsaved
                .add_steps(std::mem::take(&mut self.history).numbers()),
            None => {}
        }
    }

    /// Takes a step forwards or back, and notes what must be saved, learnt and listed again.
    fn perform(&mut self, step: &UndoStep) {
        step.apply(&mut self.document);
        self.summary.cursor = self.document.nearest(step.cursor);
        self.summary.sentences = self.document.passages.len();
        self.summary.edits = self.summary.edits.saturating_add(1);
        let mut changes_offers = false;
        for splice in &step.splices {
            self.summary.accepted += count_accepted(&splice.after);
            self.summary.accepted -= count_accepted(&splice.before);
            for passage in splice.before.iter().chain(&splice.after) {
                self.unsaved.add_passage(passage.id);
                self.review.note_edit(passage.id);
                changes_offers |= Offers::come_from(passage);
                if passage.is_accepted {
                    self.unlearnt.insert(passage.id);
                }
            }
        }
        if changes_offers {
            self.offers = Offers::new(&self.document);
        }
        // After a split or a join, the words have other positions.
        if let Some(splice) = step.splices.iter().find(|splice| splice.reshapes()) {
            self.centre_window(splice.at);
            self.refresh_review();
        } else if self.selection() == Some(Selection::Notes) {
            self.review
                .relist(&self.document, self.adapted.tagger().model());
        }
    }

    // The model

    pub fn use_model(&mut self, mut adapted: AdaptedModel) {
        adapted.fit_to(self.document.columns);
        adapted.fit_to_typing(&self.document);
        // Unsaved updates are filed under their model's family, so they cannot follow to another.
        if AdaptedModel::family(adapted.name()) != AdaptedModel::family(self.adapted.name()) {
            self.unsaved.drop_updates();
        }
        self.summary.model = adapted.name().to_owned();
        self.adapted = adapted;
        self.review.clear();
        self.note_new_model();
        self.show(self.panel);
    }

    /// For a change to the model's rules or lessons, which are saved apart from the document.
    pub fn change_model(&mut self, change: impl FnOnce(&mut AdaptedModel)) {
        change(&mut self.adapted);
        self.decoded.get_mut().clear();
        self.review.note_new_model();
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
        let decoded = match self.document.get(id) {
            Some(passage) if passage.is_accepted => self.decode(passage.clone()),
            _ => return,
        };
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
        format!("{}{id}", self.summary.lesson_prefix())
    }

    fn note_new_model(&mut self) {
        self.change_model(|_| ());
        self.unsaved.add_summary();
    }

    // The review

    pub fn selection(&self) -> Option<Selection> {
        Some(self.review.listing()?.selection)
    }

    /// Takes a survey that was begun at `generation`.
    pub fn take_survey(&mut self, survey: Survey, generation: u32) {
        let was_waiting = self
            .review
            .listing()
            .is_some_and(|listing| listing.words.is_empty());
        self.review.take_survey(survey, generation);
        self.refresh_review();
        if was_waiting && self.panel == Panel::Review {
            self.step(1);
            self.keep_cursor_in_window();
        }
    }

    /// Brings the search index, the list and the matrix up to date with the edits.
    pub fn refresh_review(&mut self) {
        let tagger = self.adapted.tagger();
        self.review.catch_up(&self.document, tagger);
        self.review.relist(&self.document, tagger.model());
        self.count_confusion();
    }

    /// Whether a listed word needs no more looking at.
    pub fn is_settled(&self, at: WordRef) -> bool {
        let decoded = self.decoded(self.document.position(at.passage));
        self.selection()
            .is_some_and(|selection| review::is_settled(selection, &decoded, at.word))
    }

    /// Other panels leave the list, so that one can step through it while editing lemmas.
    fn show(&mut self, panel: Panel) {
        self.panel = panel;
        if panel == Panel::Review {
            let is_undecided = self.document.undecided_disputes() > 0;
            self.list(if is_undecided {
                Selection::Disputes
            } else {
                Selection::Doubts
            });
        }
    }

    fn list(&mut self, selection: Selection) {
        self.review
            .list(selection, &self.document, self.adapted.tagger().model());
        if let Selection::Confused { .. } = selection {
            self.panel = Panel::Model;
        }
        self.step(1);
    }

    fn step(&mut self, by: isize) {
        let Some(listing) = self.review.listing() else {
            return self.show(Panel::Review);
        };
        let mut next = listing
            .visited
            .map_or(0, |visited| visited.saturating_add_signed(by));
        if by > 0 {
            let ahead = listing.words.iter().skip(next);
            let reach = if listing.selection == Selection::Doubts {
                MOST_SKIPPED
            } else {
                usize::MAX
            };
            next += ahead
                .take(reach)
                .take_while(|&&at| self.is_settled(at))
                .count();
        }
        self.visit(next);
    }

    fn visit(&mut self, number: usize) {
        if let Some(at) = self.review.visit(number) {
            self.move_cursor(Motion::To(at));
        }
    }

    fn count_confusion(&mut self) {
        if self.pane == Some(Pane::Confusion) {
            self.review
                .count_confusion(&self.document, self.adapted.tagger().model());
        }
    }

    // Saving

    pub fn has_unsaved_changes(&self) -> bool {
        !self.unsaved.is_empty() || self.adapted.has_unsaved_rules()
    }

    /// The document's changes since the last save, as they would be saved at a time.
    pub fn pending_save(&self, now: f64) -> Option<PendingSave> {
        if self.unsaved.is_empty() {
            return None;
        }
        let summary = Summary {
            revision: self.summary.revision + 1,
            saved_at: now,
            next_step: self.history.next_number(),
            ..self.summary.clone()
        };
        let mut pending = PendingSave::new(&summary, &self.document, &self.unsaved);
        pending.add_steps(&self.history, &self.unsaved);
        pending.add_updates(&self.adapted, &self.unsaved);
        Some(pending)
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
        self.summary.become_copy(id, name);
        self.unsaved
            .merge(Unsaved::whole(&self.document, &self.history));
    }

    /// Storage has lost the document, so all that this tab holds must be saved again.
    pub fn note_lost(&mut self) {
        self.note_not_saved();
        self.summary.revision = 0;
        self.unsaved
            .merge(Unsaved::whole(&self.document, &self.history));
        for key in self.adapted.updates().keys() {
            self.unsaved.add_update(key.clone());
        }
        self.adapted.note_stored_rules(None);
    }
}

fn count_accepted(passages: &[Rc<Passage>]) -> usize {
    passages
        .iter()
        .filter(|passage| passage.is_accepted)
        .count()
}
