//! The three kinds of model, and their files.
//!
//! A [`TableModel`] is probabilities that someone wrote down. A [`CountedModel`] is plain ratios
//! from a small corpus. A [`TrainedModel`] comes from the trainer, and has a [`TagsetHmm`] for each
//! of its tagsets. [`Model`] is any one of them, behind one set of questions.

mod any;
mod counted;
mod counts;
mod evidence;
mod file;
mod fine_states;
mod table;
mod tagset_hmm;
mod trained;
mod transition_counts;
mod vocabulary;

pub use any::Model;
pub use counted::{CountedModel, Unit};
pub use counts::Ratio;
pub use evidence::{EmissionEvidence, GrammarTrust};
pub use file::{is_model_file, read_model_file, write_model_file};
pub use fine_states::{FineState, FineStates, FineTransition, MOST_FINE_STATES};
pub use table::{Distribution, MOST_TAGS, TableModel, TableV1, read_table_file, write_table_file};
pub use tagset_hmm::TagsetHmm;
pub use trained::TrainedModel;
pub use transition_counts::{Smoothing, TransitionCounts};
pub use vocabulary::{EmissionRow, emission_rows, sample_sentence, to_table};
