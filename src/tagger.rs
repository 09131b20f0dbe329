//! Models, and the tagging of words with them.
//!
//! Each part uses only those above it:
//!
//! | Part | Its job |
//! |---|---|
//! | `projection` | The one link between hidden states and tags |
//! | `rules` | Correction rules and their notation |
//! | `features` | Facts about a word, and the guesser that weighs them |
//! | `language` | What is known of a language: keys, features, analyses, subclasses |
//! | `model` | The three kinds of model, and their files |
//! | `decode` | One sentence under one model: the lattice and its tagged words |
//! | `pipeline` | [`Tagger`]: a model, an order and rules |
//! | `batch` | Large texts, quickly and without a lattice |
//! | `eval` | Treebanks and scores |
//! | `train` | Every way of learning a model or improving one |

mod batch;
mod decode;
mod eval;
mod features;
mod language;
mod model;
mod pipeline;
mod projection;
mod rules;
mod train;

pub use batch::BatchTagger;
pub use decode::{
    Cell, DeadEnd, Lattice, Obstacle, Order, SentenceAnalysis, TagPath, TaggedWord, lattice_json,
    tagged_words, word_analyses,
};
pub use eval::{Score, TagScore, Tally, TextScore, Treebank};
pub use features::Feature;
pub use language::{LanguageSpec, Memory, WordAnalysis, recognise_language};
pub use model::{
    CountedModel, Distribution, EmissionEvidence, EmissionRow, FineState, FineTransition,
    MOST_TAGS, Model, Ratio, TableModel, TableV1, TrainedModel, TransitionCounts, Unit,
    emission_rows, read_model_file, read_table_file, sample_sentence, to_table, write_model_file,
    write_table_file,
};
pub use pipeline::Tagger;
pub use projection::{state_of, tag_of};
pub use rules::{ANY_TAG, Argument, Condition, MOST_RULES, Predicate, Rule, read_rules_file};
pub use train::{
    HeldOutScore, OnlineUpdate, Reestimation, Supplements, UpdatedTag, adapt, apply_updates,
    compare_with_rules, cross_validate, learn_rules, learn_sentence, train,
};

pub use crate::corpus::{TagId, TagName, Tagset};
