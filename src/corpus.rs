//! Corpora in and out, keeping everything that Panjara does not itself change.

mod conllu;
mod slash;
mod spreadsheet;

pub use conllu::{Sentence, Word, is_conllu, read_conllu};
pub use slash::read_slash;
pub use spreadsheet::as_text_cell;
