//! Problems to work by hand, on any model.

mod checker;
mod generator;
mod latex;
mod practice;
mod problem;
mod sums;
mod worksheet;

pub use checker::{Verdict, judge_cell, judge_number};
pub use generator::Recipe;
pub use latex::latex_document;
pub use practice::Practice;
pub use problem::{Grid, Problem};
pub use worksheet::Worksheet;
