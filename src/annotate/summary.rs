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
    /// The ID of the document that this is a copy of. Both file their lessons under it, so that a
    /// sentence is never learnt twice.
    pub origin: Option<String>,
    /// How many edits have ever been made, undone or redone.
    pub edits: u32,
    /// The number of the step of its history that redo would take.
    pub next_step: u32,
    pub is_binned: bool,
}

impl Summary {
    /// What the keys of its lessons start with.
    pub fn lesson_prefix(&self) -> String {
        format!("{}/", self.origin.as_ref().unwrap_or(&self.id))
    }

    /// Makes it that of a new document that has never been saved.
    pub fn become_copy(&mut self, id: String, name: String) {
        self.origin
            .get_or_insert(std::mem::replace(&mut self.id, id));
        self.name = name;
        self.revision = 0;
        self.is_binned = false;
    }
}
