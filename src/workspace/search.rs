//! The concordancer's state: the form, the hits, and a change that is proposed for them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::annotate::{Change, Editor, Summary, WordRef};
use crate::remark::Remark;
use crate::search::{
    Attribute, Corpus, Frequency, Hit, Query, SearchIndex, Slot, SortOrder, frequency_csv,
    inconsistencies, to_cql,
};

const PAGE_LENGTH: usize = 50;

#[derive(Clone, Debug)]
pub enum SearchAction {
    /// Past the last slot, it adds one.
    SetSlot(usize, Slot),
    RemoveLastSlot,
    SearchEverywhere(bool),
    Sort(SortOrder),
    Show(SearchTable),
    /// Turns to the page that starts with this row.
    Turn(usize),
    /// Shows what a change to all the open document's hits would do. `None` withdraws it.
    Propose(Option<Change>),
    /// Which word of each hit the change is for.
    ChooseWord(usize),
    ToggleWord(WordRef),
    ApplyProposal,
    /// Goes to the text at this row's hit.
    Follow(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SearchTable {
    #[default]
    Concordance,
    Frequencies(Attribute),
    Inconsistencies,
}

/// A saved document other than the open one, as it was at a revision.
#[derive(Clone, Debug)]
pub struct IndexedDocument {
    pub name: String,
    pub revision: u32,
    pub index: SearchIndex,
}

#[derive(Clone, Debug)]
pub struct Proposal {
    pub change: Change,
    pub left_out: BTreeSet<WordRef>,
}

#[derive(Debug)]
pub struct SearchState {
    pub slots: Vec<Slot>,
    pub is_everywhere: bool,
    pub order: SortOrder,
    pub table: SearchTable,
    pub problem: Option<Remark>,
    /// In the [`corpus`](Self::corpus), whose first document is the open one.
    pub hits: Vec<Hit>,
    /// The rows at which another inconsistency starts.
    pub group_starts: BTreeSet<usize>,
    pub frequencies: Vec<Frequency>,
    pub proposal: Option<Proposal>,
    pub changed_word: usize,
    first_row: usize,
    others: BTreeMap<String, IndexedDocument>,
}

impl Proposal {
    /// The tag or the lemma that the words would get.
    pub fn value<'a>(&'a self, editor: &'a Editor) -> &'a str {
        match &self.change {
            Change::Tag(tag) => editor.model().tag_name(*tag),
            Change::Lemma(lemma) => lemma,
            _ => "",
        }
    }
}

impl Default for SearchState {
    fn default() -> Self {
        Self {
            slots: vec![Slot::default()],
            is_everywhere: true,
            order: SortOrder::default(),
            table: SearchTable::default(),
            problem: None,
            hits: Vec::new(),
            group_starts: BTreeSet::new(),
            frequencies: Vec::new(),
            proposal: None,
            changed_word: 0,
            first_row: 0,
            others: BTreeMap::new(),
        }
    }
}

impl SearchState {
    pub fn cql(&self) -> String {
        to_cql(&self.slots)
    }

    /// It is empty until the open document has been surveyed.
    pub fn corpus<'a>(&'a self, editor: &'a Editor) -> Corpus<'a> {
        let mut corpus = Corpus::default();
        if let Some(index) = editor.review().index() {
            corpus.documents.push((&editor.summary().name, index));
            for (_, other) in self.searched_others(editor) {
                corpus.documents.push((&other.name, &other.index));
            }
        }
        corpus
    }

    pub fn row_count(&self) -> usize {
        match self.table {
            SearchTable::Frequencies(_) => self.frequencies.len(),
            SearchTable::Concordance | SearchTable::Inconsistencies => self.hits.len(),
        }
    }

    /// The rows on show.
    pub fn page(&self) -> Range<usize> {
        let first = if self.first_row < self.row_count() {
            self.first_row
        } else {
            0
        };
        first..self.row_count().min(first + PAGE_LENGTH)
    }

    pub fn previous_page(&self) -> Option<usize> {
        self.page().start.checked_sub(PAGE_LENGTH)
    }

    /// The word of a hit that a change would be made to, if it is in the open document.
    pub fn target(&self, hit: &Hit, editor: &Editor) -> Option<WordRef> {
        let word = hit.words.start + self.changed_word;
        let index = editor.review().index()?;
        (hit.document == 0 && word < hit.words.end).then(|| WordRef {
            passage: index.sentence_id(hit.sentence),
            word,
        })
    }

    pub fn targets(&self, editor: &Editor) -> BTreeSet<WordRef> {
        self.hits
            .iter()
            .filter_map(|hit| self.target(hit, editor))
            .collect()
    }

    pub fn csv(&self, editor: &Editor) -> Vec<u8> {
        match self.table {
            SearchTable::Frequencies(_) => frequency_csv(&self.frequencies),
            _ => self.corpus(editor).csv(&self.hits),
        }
    }

    /// Takes in the actions that change only the search.
    pub(super) fn apply(&mut self, action: SearchAction, editor: &Editor) {
        match action {
            SearchAction::SetSlot(position, slot) => {
                match self.slots.get_mut(position) {
                    Some(known) => *known = slot,
                    None => self.slots.push(slot),
                }
                if self.table == SearchTable::Inconsistencies {
                    self.table = SearchTable::Concordance;
                }
            }
            SearchAction::RemoveLastSlot => self.slots.truncate(self.slots.len().max(2) - 1),
            SearchAction::SearchEverywhere(on) => self.is_everywhere = on,
            SearchAction::Sort(order) => self.order = order,
            SearchAction::Show(table) => self.table = table,
            SearchAction::Turn(row) => {
                self.first_row = row;
                return;
            }
            SearchAction::Propose(change) => return self.propose(change, editor),
            SearchAction::ChooseWord(word) => {
                self.changed_word = word;
                let change = self.proposal.take().map(|proposal| proposal.change);
                return self.propose(change, editor);
            }
            SearchAction::ToggleWord(word) => return self.toggle(word),
            SearchAction::ApplyProposal | SearchAction::Follow(_) => return,
        }
        self.first_row = 0;
        self.changed_word = 0;
        self.proposal = None;
        self.run(editor);
    }

    /// Finds the hits again. It must follow any change to an index, since they point into those.
    pub(super) fn run(&mut self, editor: &Editor) {
        let corpus = self.corpus(editor);
        let mut hits = Vec::new();
        let mut group_starts = BTreeSet::new();
        let mut problem = None;
        if self.table == SearchTable::Inconsistencies {
            for group in inconsistencies(&corpus) {
                group_starts.insert(hits.len());
                hits.extend(group);
            }
        } else if !self.cql().is_empty() {
            match Query::parse(&self.cql()) {
                Ok(query) => hits = corpus.find(&query),
                Err(remark) => problem = Some(remark),
            }
            corpus.sort(&mut hits, self.order);
        }
        self.frequencies = match &self.table {
            SearchTable::Frequencies(by) => corpus.frequencies(&hits, by),
            _ => Vec::new(),
        };
        self.hits = hits;
        self.group_starts = group_starts;
        self.problem = problem;
    }

    /// The ID of the document that a row's hit is in, all of that document's hits, and the place of
    /// the row's among them.
    pub(super) fn hits_beside(
        &self,
        row: usize,
        editor: &Editor,
    ) -> Option<(String, Vec<WordRef>, usize)> {
        let document = self.hits.get(row)?.document;
        let (_, index) = self.corpus(editor).documents[document];
        let id = match document.checked_sub(1) {
            Some(other) => self.searched_others(editor).nth(other)?.0,
            None => &editor.summary().id,
        };
        let mut words = Vec::new();
        for hit in self.hits.iter().filter(|hit| hit.document == document) {
            words.push(WordRef {
                passage: index.sentence_id(hit.sentence),
                word: hit.words.start,
            });
        }
        let number = self.hits[..row]
            .iter()
            .filter(|hit| hit.document == document)
            .count();
        Some((id.clone(), words, number))
    }

    /// The first of the saved `documents` that is to be searched and has no index.
    pub(super) fn next_to_index<'a>(
        &self,
        documents: &'a [Summary],
        editor: &Editor,
    ) -> Option<&'a Summary> {
        if !self.is_everywhere {
            return None;
        }
        documents
            .iter()
            .find(|saved| saved.id != editor.summary().id && !self.others.contains_key(&saved.id))
    }

    pub(super) fn add_index(&mut self, id: String, document: IndexedDocument) {
        self.others.insert(id, document);
    }

    /// Drops the indexes of documents that have changed or gone.
    pub(super) fn keep_indexes_of(&mut self, documents: &[Summary]) {
        self.others.retain(|id, other| {
            documents
                .iter()
                .any(|saved| saved.id == *id && saved.revision == other.revision)
        });
    }

    fn searched_others<'a>(
        &'a self,
        editor: &'a Editor,
    ) -> impl Iterator<Item = (&'a String, &'a IndexedDocument)> {
        self.others
            .iter()
            .filter(move |(id, _)| self.is_everywhere && **id != editor.summary().id)
    }

    /// What the user has already checked is left out until they say otherwise.
    fn propose(&mut self, change: Option<Change>, editor: &Editor) {
        let mut left_out = self.targets(editor);
        left_out.retain(|at| {
            let passage = editor.document().get(at.passage);
            passage.is_some_and(|passage| passage.is_accepted || passage.is_corrected(at.word))
        });
        self.proposal = change.map(|change| Proposal { change, left_out });
    }

    fn toggle(&mut self, word: WordRef) {
        if let Some(proposal) = &mut self.proposal
            && !proposal.left_out.remove(&word)
        {
            proposal.left_out.insert(word);
        }
    }
}
