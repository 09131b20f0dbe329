//! Corpora in and out, keeping everything that Panjara does not itself change.
//!
//! [`Input`] tells a file's format by its content and reads it as [`Sentence`]s, each held as its
//! block of CoNLL-U. [`Writer`] writes them in any [`OutputFormat`].

mod cells;
mod columns;
mod conllu;
mod feats;
mod input;
mod output;
mod parts;
mod reshaping;
mod sentence;
mod slash;
mod spreadsheet;
mod tag_id;
mod tagset;
mod tree;

pub use cells::{Cells, Column, Guess};
pub use columns::{Scheme, TagColumns};
pub use conllu::read_conllu;
pub use feats::Feats;
pub use input::{
    ColumnReading, ColumnRole, Input, InputFormat, LARGEST_FILE_MB, ReadOptions, Report, Tokeniser,
};
pub use output::{OutputFormat, Provenance, Record, Writer};
pub use parts::PartReader;
pub use reshaping::{join_sentences, join_words, respell_word, split_sentence, split_word};
pub use sentence::{Sentence, Word, comment_value};
pub use slash::read_slash;
pub use spreadsheet::{as_text_cell, write_csv};
pub use tag_id::TagId;
pub use tagset::{TagName, Tagset, agree};
pub use tree::ReshapeError;
