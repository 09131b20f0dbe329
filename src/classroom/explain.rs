//! A decoded sentence, and what there is to say about it: which cells and paths are on show, the
//! steps that fill them, and the terms behind each value.

mod chain;
mod diagram;
mod sentence;
mod steps;
mod terms;

pub use chain::likeliest_next;
pub use diagram::{LatticeDiagram, SHOWN_PATHS};
pub use sentence::{CurrentSentence, DecodedSentence};
pub use steps::{Step, Steps};
pub use terms::{Term, terms};
