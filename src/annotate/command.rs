//! Everything that can be asked of an editor, and why it may refuse.

use super::document::WordRef;
use super::listing::Selection;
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Words(isize),
    Sentences(isize),
    ToWord(usize),
    ToSentence(usize),
    To(WordRef),
}

/// A correction of one word. An empty lemma or cut withdraws the user's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Tag(TagId),
    Lemma(String),
    /// The word with `+`, `·` or spaces between its parts.
    Cut(String),
    Subclasses(Vec<String>),
    Feats(Feats),
    /// What the root means, for an interlinear gloss.
    RootGloss(String),
    /// Says that the user's values are right under the word's new tag too.
    KeepOwnValues,
    /// Brings back the file's values that followed a new tag.
    KeepFilesValues,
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
    /// The word with a space where it is to be cut.
    SplitWord(String),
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
    ChangeAllListed(Change),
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
}

impl From<ReshapeError> for EditError {
    fn from(error: ReshapeError) -> Self {
        Self::Reshape(error)
    }
}
