//! Edits to the model's tables. Each turns the model into a table of the reader's own.

use crate::classroom::wording::Message;
use crate::hmm::{Chain, State, ln};
use crate::tagger::{Distribution, TableModel, read_table_file};
use crate::text::decode_briefly;

#[derive(Clone, Debug)]
pub enum TableEdit {
    /// No state means `<S>` before and `<E>` after.
    Transition {
        from: Option<State>,
        to: Option<State>,
        p: f64,
    },
    Emission {
        state: State,
        word: String,
        p: f64,
    },
    /// These two scale the rest of the row to make room.
    SlideTransition {
        from: Option<State>,
        to: Option<State>,
        p: f64,
    },
    SlideEmission {
        state: State,
        word: String,
        p: f64,
    },
    Normalise(Distribution),
    RenameState(State, String),
    MoveStateUp(State),
    RemoveState(State),
    /// From the old spelling to the new.
    RenameWord(String, String),
    MoveWordUp(String),
    RemoveWord(String),
    End(bool),
    /// Starts again, with two states and two words that are all equally likely.
    Blank,
    AddState(String),
    AddWord(String),
    /// Copies a counted or trained model, with the words of the sentence on show.
    Copy,
    Import {
        file_name: String,
        bytes: Vec<u8>,
    },
}

impl TableEdit {
    /// Whether it is a keystroke in a field, which must not be written back to that field.
    pub(super) fn is_typed(&self) -> bool {
        matches!(
            self,
            Self::Transition { .. }
                | Self::Emission { .. }
                | Self::SlideTransition { .. }
                | Self::SlideEmission { .. }
        )
    }

    /// The name to give a table that this edit starts from nothing.
    pub(super) fn new_name(&self) -> Option<&str> {
        match self {
            Self::Blank => Some("A, B"),
            Self::Import { file_name, .. } => Some(file_name.trim_end_matches(".json")),
            _ => None,
        }
    }

    pub(super) fn apply(&self, table: &mut TableModel) -> Result<(), Message> {
        match self {
            Self::Transition { from, to, p } => table.set_transition(*from, *to, *p),
            Self::Emission { state, word, p } => table.set_emission(*state, word, *p),
            Self::Normalise(distribution) => table.normalise(*distribution),
            Self::SlideTransition { from, to, p } => table.slide_transition(*from, *to, *p),
            Self::SlideEmission { state, word, p } => table.slide_emission(*state, word, *p),
            Self::AddState(name) => check_name(table.add_state(name), name)?,
            Self::AddWord(word) => check_name(table.add_word(word), word)?,
            Self::RenameState(state, name) => check_name(table.rename_state(*state, name), name)?,
            Self::RenameWord(old, word) => check_name(table.rename_word(old, word), word)?,
            Self::MoveStateUp(state) => table.move_state_up(*state),
            Self::MoveWordUp(word) => table.move_word_up(word),
            Self::RemoveState(state) => table.remove_state(*state),
            Self::RemoveWord(word) => table.remove_word(word),
            Self::End(is_on) => table.set_end(*is_on),
            Self::Blank => *table = blank_table(),
            Self::Copy => {}
            Self::Import { file_name, bytes } => {
                let imported = decode_briefly(bytes).and_then(|json| read_table_file(&json));
                *table = imported
                    .map_err(|error| Message::new("problem.import", &[file_name, &error]))?;
            }
        }
        Ok(())
    }
}

fn check_name(was_taken_up: bool, name: &str) -> Result<(), Message> {
    if was_taken_up {
        Ok(())
    } else {
        Err(Message::new("problem.name", &[&name]))
    }
}

fn blank_table() -> TableModel {
    let chain = Chain::from_fn(2, false, |_, _| ln(0.5));
    let mut table = TableModel::from_chain(vec!["A".into(), "B".into()], &chain);
    for state in State::all(2) {
        table.set_emission(state, "x", 0.5);
        table.set_emission(state, "y", 0.5);
    }
    table
}
