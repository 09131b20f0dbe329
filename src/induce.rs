//! Learning with no labels: word classes and stems by Gibbs sampling, and the word vectors that two
//! of the samplers lean on.

mod baum_welch;
mod findings;
mod measures;
mod numbered_text;
mod sampler;
mod settings;
mod skip_gram;
mod speller;
mod table;
mod vectors;

pub use baum_welch::tags_by_baum_welch;
pub use findings::{Findings, InducedClass, InducedWord, class_name};
pub use measures::{many_to_one, v_measure};
pub use numbered_text::NumberedText;
pub use sampler::Sampler;
pub use settings::{ClassId, Method, SamplerSettings};
pub use skip_gram::{SkipGram, train_vectors};
pub use speller::Speller;
pub use table::{induced_table, opening_sentence};
pub use vectors::Vectors;
