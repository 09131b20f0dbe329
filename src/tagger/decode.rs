//! One sentence under one model: the [`Lattice`] that chooses its tags, and what then follows for
//! each word.

mod dead_end;
mod decoder;
mod json;
mod lattice;
mod sentence_analysis;
mod tagged_word;

pub use dead_end::{DeadEnd, Obstacle};
pub use decoder::{Decoder, Order};
pub use json::lattice_json;
pub use lattice::{Cell, Lattice, TagPath};
pub use sentence_analysis::{SentenceAnalysis, agreeing_tags, tagged_words, word_analyses};
pub use tagged_word::{TaggedWord, WordColumns};
