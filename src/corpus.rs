//! Corpora in and out, keeping everything that Panjara does not itself change.

mod columns;
mod conllu;
mod input;
mod office;
mod output;
mod reshaping;
mod sentence;
mod slash;
mod spreadsheet;
mod table;
mod tagset;
mod tree;

pub use columns::{Columns, Scheme};
pub use conllu::read_conllu;
pub use input::{Input, Kind, LARGEST_FILE_MB, Parts, Reading, Tokeniser};
pub use output::{Format, Record, Source, Writer};
pub use reshaping::Refusal;
pub use sentence::{Cells, Column, Sentence, Word};
pub use slash::read_slash;
pub use spreadsheet::as_text_cell;
pub use tagset::{TagName, Tagset, agree};
