//! What a model knows of its language, apart from its tags.
//!
//! A [`LanguageSpec`] is what the trainer is given, and a [`Language`] is what it has learnt. Uzbek
//! has a suffix grammar and a lexicon. Any other language has a short description, and stems that
//! come from its treebank's lemmas.

mod closed_classes;
mod described;
mod learnt;
mod observation;
mod spec;
mod subclass;
mod uzbek_features;
mod word_analysis;

pub use closed_classes::{class_by_rule, closed_class_tag};
pub use learnt::Language;
pub use observation::{Observation, ObservationCache, REMEMBERED_WORDS};
pub use spec::{LanguageSpec, recognise_language};
pub use subclass::{ClassifiedWord, SUBCLASS_REACH, subclasses};
pub use word_analysis::{WordAnalysis, WordClass, choose_analysis, rival_analyses};
