//! A decoded sentence, and what there is to say about it: which cells and paths are on show, the
//! steps that fill them, and the terms behind each value.

mod calculation;
mod chain;
mod diagram;
mod learning;
mod sentence;
mod steps;
mod terms;

pub use calculation::{Calculation, times};
pub use chain::likeliest_next;
pub use diagram::{LatticeDiagram, RIVAL_SHARE, SHOWN_PATHS, TagSet};
pub use learning::{ExpectedRow, Parameter, RoundWorking, posteriors_by_round};
pub use sentence::{CurrentSentence, DecodedSentence};
pub use steps::{Step, Steps};
pub use terms::{Term, final_terms, terms};
