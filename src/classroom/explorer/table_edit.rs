//! Edits to the model's tables. Each turns the model into a table of the reader's own.

use crate::classroom::wording::Message;
use crate::hmm::State;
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
    Normalise(Distribution),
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
        matches!(self, Self::Transition { .. } | Self::Emission { .. })
    }

    pub(super) fn apply(&self, table: &mut TableModel) -> Result<(), Message> {
        match self {
            Self::Transition { from, to, p } => table.set_transition(*from, *to, *p),
            Self::Emission { state, word, p } => table.set_emission(*state, word, *p),
            Self::Normalise(distribution) => table.normalise(*distribution),
            Self::AddState(name) => {
                if !table.add_state(name) {
                    return Err(Message::new("problem.name", &[name]));
                }
            }
            Self::AddWord(word) => {
                if !table.add_word(word) {
                    return Err(Message::new("problem.name", &[word]));
                }
            }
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
