//! What an annotator writes in the margin.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// `None` for a note on the whole sentence.
    pub word: Option<usize>,
    pub text: String,
    /// Whether it is flagged as something to ask about.
    pub is_question: bool,
    pub by: Option<String>,
}

impl Note {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty() && !self.is_question
    }
}
