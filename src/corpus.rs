//! Corpora in and out, keeping everything that Panjara does not itself change.

mod conllu;
mod spreadsheet;

pub use conllu::{Sentence, Word, is_conllu, read_conllu};
pub use spreadsheet::as_text_cell;
