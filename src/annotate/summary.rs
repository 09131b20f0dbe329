//! All that is saved of a document apart from its passages.

use super::document::WordRef;
use crate::corpus::{Sentence, TagColumns};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub id: String,
    pub name: String,
    /// The model's name in the menu.
    pub model: String,
    /// Whether accepted sentences teach the model.
    pub learns: bool,
    /// Rises with every save, which is how a tab finds that another has saved since.
    pub revision: u32,
    /// Milliseconds since 1970.
    pub saved_at: f64,
    pub cursor: WordRef,
    pub sentences: usize,
    pub accepted: usize,
    pub columns: TagColumns,
    pub trailer: Option<Sentence>,
}
