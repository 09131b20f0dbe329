//! An open document, and everything that can be done to it.

mod editing;
mod lists;
mod window;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

pub use editing::{Change, Objection};

use super::history::History;
use super::{Confusion, Decoded, Document, Learning, Listing, PassageId, Query, Spot, Summary, Survey, Wanted};
use crate::Tagger;
use crate::hmm::State;
use crate::tagger::Rule;

/// Decoded passages are kept until there are this many.
const REMEMBERED_PASSAGES: usize = 500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Panel {
    #[default]
    Word,
    Review,
    Search,
    Rules,
    Model,
}

/// What is shown under the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Lattice,
    Confusion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Words(isize),
    Sentences(isize),
    ToWord(usize),
    ToSentence(usize),
    To(Spot),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Move(Motion),
    /// Pins the current word and moves on.
    Tag(State),
    /// Pins a word of the current sentence, or unpins it if it is pinned there.
    Pin(usize, State),
    Change(Change),
    /// Removes the user's corrections of the current word.
    Withdraw,
    Accept,
    Reopen,
    /// The word with a space where it is to be cut.
    SplitWord(String),
    JoinWords,
    SplitSentence,
    JoinSentences,
    Undo,
    Redo,
    Panel(Panel),
    TogglePane(Pane),
    List(Wanted),
    /// Moves through the list.
    Step(isize),
    Visit(usize),
    ChangeAllListed(Change),
    Learn(bool),
    ForgetLessons,
    /// `None` brings back the model's own.
    Rules(Option<Vec<Rule>>),
    Rename(String),
}

#[derive(Debug)]
pub struct Bench {
    pub summary: Summary,
    pub document: Document,
    pub learning: Learning,
    pub history: History,
    pub panel: Panel,
    pub pane: Option<Pane>,
    pub query: Query,
    pub listing: Option<Listing>,
    pub confusion: Option<Confusion>,
    /// The positions of the passages that are drawn.
    pub window: Range<usize>,
    survey: Option<Survey>,
    /// Counts the changes of model and of text, after which a survey is out of date.
    pub generation: u32,
    surveyed_generation: Option<u32>,
    decoded: RefCell<HashMap<PassageId, Rc<Decoded>>>,
    /// Passages that changed since the model last learnt.
    unlearnt: BTreeSet<PassageId>,
    /// The chunks to save; `None` when not even the summary has changed.
    pub unsaved: Option<BTreeSet<u64>>,
    pub has_unsaved_rules: bool,
}

impl Bench {
    pub fn new(summary: Summary, document: Document, learning: Learning) -> Self {
        let summary = Summary {
            model: learning.name.clone(),
            cursor: document.nearest(summary.cursor),
            sentences: document.passages.len(),
            accepted: document.passages.iter().filter(|passage| passage.is_accepted).count(),
            columns: document.columns,
            trailer: document.trailer.clone(),
            ..summary
        };
        let (history, panel, pane, query, listing, confusion, window, survey) = Default::default();
        let (generation, surveyed_generation, decoded, unlearnt, unsaved) = Default::default();
        let mut bench = Self {
            summary,
            document,
            learning,
            history,
            panel,
            pane,
            query,
            listing,
            confusion,
            window,
            survey,
            generation,
            surveyed_generation,
            decoded,
            unlearnt,
            unsaved,
            has_unsaved_rules: false,
        };
        bench.follow_cursor();
        bench
    }

    pub fn tagger(&self) -> &Tagger {
        self.learning.tagger()
    }

    pub fn cursor(&self) -> Spot {
        self.summary.cursor
    }

    /// The position of the current sentence.
    pub fn position(&self) -> usize {
        self.document.position(self.cursor().passage)
    }

    /// The passage at a position, under the current model.
    pub fn decoded(&self, position: usize) -> Rc<Decoded> {
        let (passage, mut known) = (&self.document.passages[position], self.decoded.borrow_mut());
        if let Some(decoded) = known.get(&passage.id).filter(|decoded| Rc::ptr_eq(&decoded.passage, passage)) {
            return decoded.clone();
        }
        if known.len() >= REMEMBERED_PASSAGES {
            known.clear();
        }
        let decoded = Rc::new(Decoded::new(passage.clone(), self.document.columns, self.tagger()));
        known.insert(passage.id, decoded.clone());
        decoded
    }

    pub fn current(&self) -> Rc<Decoded> {
        self.decoded(self.position())
    }

    /// A refused command changes nothing.
    pub fn apply(&mut self, command: Command) -> Result<(), Objection> {
        match command {
            Command::Move(motion) => self.move_cursor(motion),
            Command::Tag(state) => {
                self.change(&[self.cursor()], &Change::Tag(state))?;
                if self.panel == Panel::Review { self.step(1) } else { self.move_cursor(Motion::Words(1)) }
            }
            Command::Pin(word, state) => self.toggle_pin(word, state)?,
            Command::Change(change) => self.change(&[self.cursor()], &change)?,
            Command::Withdraw => self.edit_current(|passage, word| drop(passage.corrections.remove(&word))),
            Command::Accept => {
                self.accept();
                if self.panel == Panel::Review { self.step(1) } else { self.move_cursor(Motion::Sentences(1)) }
            }
            Command::Reopen => self.reopen(),
            Command::SplitWord(spaced) => self.split_word(&spaced)?,
            Command::JoinWords => self.join_words()?,
            Command::SplitSentence => self.split_sentence()?,
            Command::JoinSentences => self.join_sentences()?,
            Command::Undo => self.history.undo().iter().for_each(|step| self.perform(step)),
            Command::Redo => self.history.redo().iter().for_each(|step| self.perform(step)),
            Command::Panel(panel) => self.show(panel),
            Command::TogglePane(pane) => self.toggle_pane(pane),
            Command::List(wanted) => self.list(wanted),
            Command::Step(by) => self.step(by),
            Command::Visit(number) => self.visit(number),
            Command::ChangeAllListed(change) => {
                self.change(&self.listing.as_ref().map_or(Vec::new(), |listing| listing.spots.clone()), &change)?;
            }
            Command::Learn(learns) => self.describe(|summary| summary.learns = learns),
            Command::ForgetLessons => {
                self.learning.forget(self.learning.lessons().keys().cloned().collect::<Vec<_>>());
                self.note_new_model();
            }
            Command::Rules(rules) => {
                (self.learning, self.has_unsaved_rules) = (self.learning.clone().with_rules(rules), true);
                self.note_new_model();
            }
            Command::Rename(name) if name.trim().is_empty() => {}
            Command::Rename(name) => self.describe(|summary| summary.name = name.trim().to_owned()),
        }
        self.follow_cursor();
        Ok(())
    }

    pub fn use_model(&mut self, learning: Learning) {
        self.summary.model = learning.name.clone();
        (self.learning, self.survey, self.query.tag) = (learning, None, None);
        (self.listing, self.confusion) = (None, None);
        self.note_new_model();
        self.show(self.panel);
    }

    pub fn has_lessons_to_learn(&self) -> bool {
        !self.unlearnt.is_empty()
    }

    /// Brings the model into line with the accepted sentences, some at a time. This is apart from
    /// [`apply`](Self::apply) so that an edit can be drawn first.
    pub fn learn_some(&mut self) {
        let ids: Vec<PassageId> = (0..4).filter_map(|_| self.unlearnt.pop_first()).collect();
        let key = |id: &PassageId| format!("{}/{id}", self.summary.id);
        self.learning.forget(ids.iter().map(key));
        for id in ids.iter().filter(|_| self.summary.learns) {
            if let Some(passage) = self.document.get(*id).filter(|passage| passage.is_accepted) {
                let decoded = Decoded::new(passage.clone(), self.document.columns, self.learning.tagger());
                if decoded.words.iter().all(|word| word.state.is_some()) {
                    self.learning.learn(key(id), decoded.lattice());
                }
            }
        }
        self.note_new_model();
    }

    fn note_new_model(&mut self) {
        self.decoded.get_mut().clear();
        self.generation += 1;
        self.describe(|_| ());
    }

    fn describe(&mut self, change: impl FnOnce(&mut Summary)) {
        change(&mut self.summary);
        self.unsaved.get_or_insert_default();
    }

    fn move_cursor(&mut self, motion: Motion) {
        let (Spot { passage, word }, position, passages) = (self.cursor(), self.position(), &self.document.passages);
        let start_of = |position: usize| Spot { passage: passages[position.min(passages.len() - 1)].id, word: 0 };
        let spot = match motion {
            Motion::Words(..=-1) if word == 0 && position > 0 => Spot { word: usize::MAX, ..start_of(position - 1) },
            Motion::Words(1..) if word + 1 == passages[position].len() && position + 1 < passages.len() => {
                start_of(position + 1)
            }
            Motion::Words(by) => Spot { passage, word: word.saturating_add_signed(by) },
            Motion::Sentences(by) => start_of(position.saturating_add_signed(by)),
            Motion::ToWord(word) => Spot { passage, word },
            Motion::ToSentence(position) => start_of(position),
            Motion::To(spot) => spot,
        };
        self.summary.cursor = self.document.nearest(spot);
    }
}
