//! A word's possible analyses: root, derivation and inflection.
//!
//! The [`Analyser`] cuts suffixes off the end as the grammar allows, undoes the sound change at
//! each joint, and looks the rest up in the lexicon. It works on look-up keys.

mod analyser;
mod analysis;
mod class;
mod endings;
mod feats_rules;
mod feats_table;
mod form;
mod grammar;
mod habit_counts;
mod habits;
mod learn;
mod lexicon;
mod new_stems;
mod respell;
#[cfg(test)]
mod round_trip;
mod sorted_stems;
mod sources;
mod stemmer;
mod strays;
mod suffix;
mod word_list;

pub use analyser::{Analyser, is_intensive};
pub use analysis::{Analysis, Origin, SuffixAt};
pub use class::{Class, ClassSet};
pub use feats_rules::{FeatsGrounds, WordUse};
pub use feats_table::{FeatsExample, FeatsTable};
pub use form::Form;
pub use habits::Habit;
pub use learn::learn_uzbek;
pub use lexicon::{Lexicon, LexiconEntry};
pub use respell::respellings;
pub use sources::StemLists;
pub use stemmer::{Ending, Stemmer, StemmerTables, TagUses};
pub use suffix::{Suffix, SuffixFunction};
pub use word_list::listed_subclasses;
