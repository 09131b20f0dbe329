//! Learning with no labels: tags and stems by Gibbs sampling, and the word vectors that two of
//! the samplers lean on.

mod baum_welch;
mod corpus;
mod findings;
mod measures;
mod sampler;
mod settings;
mod skip_gram;
mod vectors;

pub use baum_welch::tags_by_baum_welch;
pub use corpus::{Corpus, Speller};
pub use findings::{Class, Findings};
pub use measures::{many_to_one, v_measure};
pub use sampler::Sampler;
pub use settings::{Method, Settings};
pub use skip_gram::{SkipGram, train_vectors};
pub use vectors::Vectors;
