//! Treebanks, and a tagger's scores against them.

mod score;
mod tally;
mod treebank;

pub use score::{Score, TagScore, TextScore};
pub use tally::Tally;
pub use treebank::Treebank;
