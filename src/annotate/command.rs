//! Everything that can be asked of an editor, and why it may refuse.

use super::document::WordRef;
use super::listing::Selection;
use super::motion::Motion;
use super::values::WordValues;
use crate::corpus::{Feats, ReshapeError, TagId};
use crate::tagger::Rule;

/// What is shown beside the text.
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
    Gloss,
    /// Every column of the sentence, as accepting would leave it.
    Columns,
}

/// A correction of one word. An empty lemma or cut withdraws the user's own.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Tag(TagId),
    Lemma(String),
    /// The word with `+`, `·` or spaces between its parts.
    Cut(String),
    Subclasses(Vec<String>),
    Feats(Feats),
    /// Sets those that it has.
    Values(WordValues),
    /// What the root means, for an interlinear gloss.
    RootGloss(String),
    /// Says that the user's values are right under the word's new tag too.
    KeepOwnValues,
    /// Brings back the file's values that followed a new tag.
    KeepFilesValues,
}

/// The current word, or the current sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotePlace {
    Word,
    Sentence,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Move(Motion),
    /// Pins the current word and moves on.
    Tag(TagId),
    /// Pins a word of the current sentence, or unpins it if it is pinned there.
    Pin(usize, TagId),
    Change(Change),
    /// The same, for any word of the current sentence.
    ChangeWord(usize, Change),
    /// Removes the user's corrections of the current word.
    Withdraw,
    Accept,
    Reopen,
    /// Takes the lemma and the cut that the user gave the same word elsewhere.
    TakeOffer,
    /// Settles the dispute over the current word, and moves on.
    PickSide(usize),
    Note(NotePlace, String),
    ToggleQuestion(NotePlace),
    /// A comment on each line.
    Comments(String),
    /// The word in another spelling, or with a space where it is to be split.
    RetypeWord(String),
    JoinWords,
    SplitSentence,
    JoinSentences,
    Undo,
    Redo,
    Panel(Panel),
    TogglePane(Pane),
    List(Selection),
    /// Moves through the list.
    Step(isize),
    Visit(usize),
    /// Lists the hits of a search, and goes to one.
    Follow(Vec<WordRef>, usize),
    ChangeAll(Vec<WordRef>, Change),
    Learn(bool),
    ForgetUpdates,
    /// `None` brings back the model's own.
    Rules(Option<Vec<Rule>>),
    Rename(String),
}

/// Why an edit was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditError {
    Reshape(ReshapeError),
    /// The parts do not spell the word.
    Misspelt,
    TooLong,
    NoSuchSide,
    /// The comments would leave the sentence without an ID of its own.
    SentenceId,
    /// A comment such as `text` follows from the work, and cannot be typed.
    DerivedComment,
}

impl From<ReshapeError> for EditError {
    fn from(error: ReshapeError) -> Self {
        Self::Reshape(error)
    }
}
