//! Interlinear glosses by the Leipzig rules: `kitob-lar-imiz-dan` over `book-PL-1PL.POSS-ABL`.
//!
//! The model knows what each suffix does. What a root means is for the user to say, and until then
//! the root stands for itself.

mod interlinear;
mod labels;
mod layout;

pub use interlinear::{GlossedWord, Interlinear};
pub use layout::GlossFormat;
