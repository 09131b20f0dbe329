//! What a reader, or a lesson, can do to the lattice and its model.

use super::shelf::Shelf;
use super::table_edit::TableEdit;
use crate::classroom::models::ModelChoice;
use crate::classroom::settings::{Quantity, Sheet, Tool};
use crate::classroom::wording::Message;
use crate::tagger::{Cell, Rule, Tagger};

#[derive(Clone, Debug)]
pub enum Action {
    /// The text box's new content, and its caret in bytes.
    Type {
        text: String,
        caret: usize,
    },
    /// Replaces the text.
    Example(String),
    Notify(Option<Message>),
    ChooseModel(ModelChoice),
    /// Changes the typed corpus or the way that it is counted.
    Recount(ModelChoice),
    /// The edited table is kept among the reader's own.
    EditTable(TableEdit),
    /// The same, but the table is not kept.
    TryEdit(TableEdit),
    /// The reader's own tables, as the browser now has them.
    ShelfRead(Shelf),
    ChooseOwnTable(String),
    /// Keeps the table on show under a name.
    NameTable(String),
    DeleteOwnTable,
    TypeUntagged(String),
    Rounds(usize),
    /// `None` brings back the model's own rules.
    Rules(Option<Vec<Rule>>),
    Sheet(Sheet),
    ShowCounts(bool),
    ShowGlosses(bool),
    /// Says what the root with a key means.
    GlossRoot {
        key: String,
        meaning: String,
    },
    Logarithms(bool),
    Quantity(Quantity),
    Tool(Tool),
    HideImpossible(bool),
    HideDeadEnds(bool),
    ShowGreedy(bool),
    Select(Option<Cell>),
    SelectEnd,
    FoldRows(bool),
    MoveSelection {
        words: isize,
        tags: isize,
    },
    /// Pins a word to a tag, or unpins it if it is pinned there.
    Pin(Cell),
    UnpinAll,
    /// Steps forwards or back.
    Advance(isize),
    /// Hands over a model of the catalogue that is not built into the page.
    ModelLoaded(&'static str, Tagger),
    /// The awaited model could not be fetched.
    ModelUnavailable,
}
