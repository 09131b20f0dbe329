//! What a model knows of its language, apart from its tags.
//!
//! A [`LanguageSpec`] is what the trainer is given, and a [`Language`] is what it has learnt. Uzbek
//! has a suffix grammar and a lexicon. Any other language has a short description, and stems that
//! come from its treebank's lemmas.

mod clause;
mod conventions;
mod described;
mod learnt;
mod memory;
mod observation;
mod readings;
mod spec;
mod spellings;
mod subclass;
mod typing_habits;
mod uzbek_features;
mod word_analysis;

pub use clause::{ClauseMark, ends_clause};
pub use conventions::{listed_tag, national_tags, possible_national_tags, word_agrees};
pub use described::stem_and_ending;
pub use learnt::Language;
pub use memory::{Memory, MemoryChange};
pub use observation::{Observation, ObservationCache, REMEMBERED_WORDS, memories};
pub use readings::{Readings, Verdict};
pub use spec::{LanguageSpec, recognise_language};
pub use subclass::{ClassifiedWord, SUBCLASS_REACH, subclasses};
pub use typing_habits::{TypingHabits, WORDS_JUDGED};
pub use word_analysis::{WordAnalysis, WordClass, choose_analysis, rival_analyses};
