//! The facts about a word from which its tag is guessed, and the guesser that weighs them. Which
//! features a word has is the business of its language.

mod feature;
mod guesser;

pub use feature::{Feature, Features};
pub use guesser::{Guesser, TagWeight, WEIGHT_UNIT, softmax};
